//! Spreading a figure out by forces while no vertex passes an edge, so that its crossings stay as they are (after
//! Bertault's PrEd, 2000). All vertices move at once, which keeps any symmetry that the figure has.

use super::{Figure, Spot, offset};

const ROUNDS: usize = 300;
/// How hard an edge pulls, against the push between two vertices that are as far apart as there is room for.
const PULL: f64 = 0.35;

impl Figure<'_> {
    /// The figure keeps within its radius about the origin. A round costs a step for each vertex and edge.
    pub fn spread(&mut self, pinned: &[usize]) {
        let count = self.spots.len();
        let radius = self.spots.iter().map(|spot| spot.norm()).fold(f64::MIN_POSITIVE, f64::max);
        let spacing = 1.5 * radius / (count as f64).sqrt();
        // Falling with the fifth power, so that the closest pairs decide.
        let push = |gap: Spot| gap / spacing * (spacing * spacing / gap.norm_sqr().max(1e-18)).powi(3);
        for round in 0..ROUNDS {
            let mut forces = vec![Spot::ZERO; count];
            let mut clearances = vec![f64::INFINITY; count];
            for x in 0..count {
                let here = self.spots[x];
                forces[x] += (0..count).filter(|&y| y != x).map(|y| push(here - self.spots[y])).sum::<Spot>();
                for (a, b) in self.foreign_edges(x) {
                    let (along, gap) = offset(here, self.spots[a], self.spots[b]);
                    let force = push(gap * 2.0);
                    forces[x] += force;
                    forces[a] -= force * (1.0 - along);
                    forces[b] -= force * along;
                    for end in [x, a, b] {
                        clearances[end] = clearances[end].min(gap.norm_sqr());
                    }
                }
            }
            for &(a, b) in self.edges {
                let force = (self.spots[b] - self.spots[a]) * (PULL / spacing);
                forces[a] += force;
                forces[b] -= force;
            }
            let stride = 0.25 * (1.0 - round as f64 / ROUNDS as f64).powi(2) + 0.002;
            for x in (0..count).filter(|x| !pinned.contains(x)) {
                // Less than half its clearance, so that it cannot meet an edge that is coming its way.
                let reach = stride * clearances[x].sqrt().min(spacing);
                let moved = self.spots[x] + forces[x] * (reach / forces[x].norm().max(1.0));
                self.spots[x] = moved * (radius / moved.norm()).min(1.0);
            }
        }
    }
}
