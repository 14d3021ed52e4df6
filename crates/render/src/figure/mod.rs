//! A graph with its vertices at points of the plane and its edges straight: how good it is, and ways to better it.

mod annealing;
mod drawing;
mod spreading;
mod stress;

pub use drawing::{Arrow, Vertex, arrow, draw};
pub use num_complex::Complex64 as Spot;

#[derive(Clone)]
pub struct Figure<'a> {
    pub spots: Vec<Spot>,
    pub edges: &'a [(usize, usize)],
}

/// Vertices that move together: each is the one before, turned about the origin by an equal share of a full turn. A
/// vertex with no symmetry to keep is a ring by itself.
pub type Ring = Vec<usize>;

/// The spot at a radius and a turn, with the turn 0 straight up, going clockwise.
pub fn polar(radius: f64, turn: f64) -> Spot {
    Spot::from_polar(radius, (turn - 0.25) * std::f64::consts::TAU)
}

/// Twice the signed area of a triangle.
fn side(a: Spot, b: Spot, c: Spot) -> f64 {
    (b.re - a.re) * (c.im - a.im) - (b.im - a.im) * (c.re - a.re)
}

fn cross(a: Spot, b: Spot, c: Spot, d: Spot) -> bool {
    side(a, b, c) * side(a, b, d) < -1e-18 && side(c, d, a) * side(c, d, b) < -1e-18
}

/// How far along the segment from `a` to `b` its nearest point to `p` is, and the way from there to `p`.
fn offset(p: Spot, a: Spot, b: Spot) -> (f64, Spot) {
    let along = (((p - a) * (b - a).conj()).re / (b - a).norm_sqr().max(1e-18)).clamp(0.0, 1.0);
    (along, p - (a + (b - a) * along))
}

impl Figure<'_> {
    pub fn crossings(&self) -> usize {
        let ends = |&(a, b): &(usize, usize)| (self.spots[a], self.spots[b]);
        let with_earlier = |(at, edge)| {
            let (a, b) = ends(edge);
            self.edges[..at].iter().map(ends).filter(|&(c, d)| cross(a, b, c, d)).count()
        };
        self.edges.iter().enumerate().map(with_earlier).sum()
    }

    /// The edges that do not end at a vertex.
    fn foreign_edges(&self, x: usize) -> impl Iterator<Item = (usize, usize)> {
        self.edges.iter().copied().filter(move |&(a, b)| a != x && b != x)
    }

    pub fn radius(&self) -> f64 {
        let middle = self.spots.iter().sum::<Spot>() / self.spots.len() as f64;
        self.spots.iter().map(|spot| (spot - middle).norm()).fold(f64::MIN_POSITIVE, f64::max)
    }

    /// The least distance between two vertices, as a share of the figure's radius.
    pub fn spacing(&self) -> f64 {
        let gaps = (0..self.spots.len()).flat_map(|x| (0..x).map(move |y| (self.spots[x] - self.spots[y]).norm_sqr()));
        gaps.fold(f64::INFINITY, f64::min).sqrt() / self.radius()
    }

    /// The width of the largest discs about the vertices that overlap no other and no passing edge, as a share of the
    /// figure's radius.
    pub fn room(&self) -> f64 {
        let gaps = (0..self.spots.len()).flat_map(|x| {
            self.foreign_edges(x).map(move |(a, b)| offset(self.spots[x], self.spots[a], self.spots[b]).1.norm_sqr())
        });
        self.spacing().min(2.0 * gaps.fold(f64::INFINITY, f64::min).sqrt() / self.radius())
    }

    pub fn neighbors(&self) -> Vec<Vec<usize>> {
        let mut neighbors = vec![Vec::new(); self.spots.len()];
        for &(a, b) in self.edges {
            neighbors[a].push(b);
            neighbors[b].push(a);
        }
        neighbors
    }

    /// Puts the first vertex of a ring here, and the others where they follow.
    pub fn place(&mut self, ring: &[usize], first: Spot) {
        let step = Spot::cis(std::f64::consts::TAU / ring.len() as f64);
        ring.iter().fold(first, |spot, &x| {
            self.spots[x] = spot;
            spot * step
        });
    }
}

/// The number of edges from a vertex to each other, breadth first. One that is not reached, or is `avoided`, has
/// `None`.
pub fn distances(neighbors: &[Vec<usize>], from: usize, avoided: Option<usize>) -> Vec<Option<usize>> {
    let mut distances = vec![None; neighbors.len()];
    distances[from] = Some(0);
    let mut queue = std::collections::VecDeque::from([(from, 0)]);
    while let Some((x, distance)) = queue.pop_front() {
        for &y in &neighbors[x] {
            if distances[y].is_none() && Some(y) != avoided {
                distances[y] = Some(distance + 1);
                queue.push_back((y, distance + 1));
            }
        }
    }
    distances
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_complete_graph_on_a_pentagon_has_five_crossings() {
        let edges: Vec<_> = (0..5).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        let figure = Figure { spots: (0..5).map(|k| polar(1.0, f64::from(k) / 5.0)).collect(), edges: &edges };
        assert_eq!(figure.crossings(), 5);
        assert!((figure.spacing() - 1.1756).abs() < 1e-3);
    }

    #[test]
    fn a_vertex_on_an_edge_leaves_no_room() {
        let figure = Figure { spots: [0.0, 1.0, 2.0].map(Spot::from).into(), edges: &[(0, 2)] };
        assert_eq!(figure.room(), 0.0);
    }
}
