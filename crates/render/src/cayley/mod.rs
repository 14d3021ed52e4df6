//! The Cayley graph. Several layouts are tried, for several sets of generators, and the tidiest is kept.

mod ball;
mod generators;
mod picture;
mod planar;
mod rings;

pub use ball::Ball;
pub use picture::Names;
use rayon::prelude::*;

use super::figure::{Figure, Spot};
use algebra::{Control, Result};
use engine::parallel::attended;
use engine::table::Indexed;

/// Past this order the vertices are dots, and a layout is not searched for, since that costs the square of the order.
const DETAILED_ORDER: usize = 128;
/// A layout overlaps unless each vertex has this share of the room that an even spread would give it.
const LEAST_ROOM: f64 = 0.3;

pub struct Graph<'a> {
    group: &'a Indexed,
    /// None is the identity, and none comes twice.
    gens: Vec<u32>,
    /// Each once, without direction.
    edges: Vec<(usize, usize)>,
}

pub struct Layout<'a> {
    pub graph: Graph<'a>,
    spots: Vec<Spot>,
}

/// The best is the least.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Score {
    overlaps: bool,
    crossings: usize,
    /// The reciprocal of the room, which is in proportion to the width of the picture.
    size: f64,
}

impl Score {
    fn of(figure: &Figure) -> Score {
        let order = figure.spots.len();
        let room = if order <= DETAILED_ORDER { figure.room() } else { figure.spacing() };
        // A polygon has the least room that any group should have to bear.
        let least = (LEAST_ROOM / (order as f64).sqrt()).min(5.0 / order as f64);
        Score { overlaps: room < least, crossings: figure.crossings(), size: 1.0 / room }
    }

    fn is_perfect(self) -> bool {
        !self.overlaps && self.crossings == 0
    }
}

type Scored = (Score, Vec<Spot>);

fn scored(figure: Figure) -> Scored {
    (Score::of(&figure), figure.spots)
}

/// The first of the best.
fn best(layouts: impl IntoIterator<Item = Scored>) -> Option<Scored> {
    layouts.into_iter().reduce(|best, next| if next.0 < best.0 { next } else { best })
}

impl<'a> Graph<'a> {
    /// `gens` must generate the group.
    pub fn new(group: &'a Indexed, gens: Vec<u32>) -> Graph<'a> {
        let ends = |x: u32, g: u32| (x.min(group.mul(x, g)) as usize, x.max(group.mul(x, g)) as usize);
        let mut edges: Vec<_> = gens.iter().flat_map(|&g| group.elements().map(move |x| ends(x, g))).collect();
        edges.sort_unstable();
        edges.dedup();
        Graph { group, gens, edges }
    }

    pub fn gens(&self) -> &[u32] {
        &self.gens
    }

    fn figure(&self) -> Figure<'_> {
        Figure { spots: vec![Spot::ZERO; self.group.order], edges: &self.edges }
    }

    fn is_detailed(&self) -> bool {
        self.group.order <= DETAILED_ORDER
    }

    /// The layouts that cost little, among which is a planar one if the graph has any.
    fn direct_layout(&self) -> Scored {
        let planar = self.planar_layouts();
        best(planar.into_iter().chain([self.concentric(), self.necklace()].map(scored)))
            .expect("there are two at least")
    }

    fn searched_layout(&self, direct: Scored, cx: &Control) -> Scored {
        best([direct].into_iter().chain(self.turning_layouts(cx))).expect("there is one at least")
    }

    pub fn laid_out(self, cx: &Control) -> Result<Layout<'a>> {
        Layout::best_of(vec![self], cx)
    }
}

impl<'a> Layout<'a> {
    /// The layout with the generators that give the tidiest picture. The group's own are kept if they are as good as
    /// any.
    pub fn choosing_generators(group: &'a Indexed, own: Vec<u32>, cx: &Control) -> Result<Layout<'a>> {
        Layout::best_of(generators::promising(group, own), cx)
    }

    /// As [`Layout::choosing_generators`], in a fraction of the time: it searches with one set of generators at most.
    pub fn sketched(group: &'a Indexed, own: Vec<u32>, cx: &Control) -> Result<Layout<'a>> {
        const MOST_EDGES: usize = 180;
        let direct = |graph: Graph<'a>| (graph.direct_layout(), graph);
        let all: Vec<_> = generators::promising(group, own).into_par_iter().map(direct).collect();
        let rank = |((score, _), _): &(Scored, Graph)| (score.overlaps, score.crossings);
        let (mut layout, graph) = all.into_iter().min_by_key(rank).expect("there is a set of generators");
        if !layout.0.is_perfect() && graph.edges.len() <= MOST_EDGES {
            layout = graph.searched_layout(layout, cx);
        }
        cx.check()?;
        Ok(Layout { graph, spots: layout.1 })
    }

    fn best_of(mut graphs: Vec<Graph<'a>>, cx: &Control) -> Result<Layout<'a>> {
        let _task = cx.task("laying out a graph");
        let mut layouts: Vec<_> = graphs.par_iter().map(Graph::direct_layout).collect();
        if !layouts.iter().any(|(score, _)| score.is_perfect()) {
            layouts = attended(|| {
                graphs.par_iter().zip(layouts).map(|(graph, direct)| graph.searched_layout(direct, cx)).collect()
            });
        }
        cx.check()?;
        // Among equals the first is kept, and else the one with the fewest edges and the largest rings.
        let rank = |&at: &usize| {
            let longest = graphs[at].gens.iter().map(|&g| graphs[at].group.order_of(g)).max();
            (
                layouts[at].0.overlaps,
                layouts[at].0.crossings,
                at > 0,
                graphs[at].edges.len(),
                std::cmp::Reverse(longest),
            )
        };
        let at = (0..layouts.len()).min_by_key(rank).expect("there is a set of generators");
        Ok(Layout { graph: graphs.swap_remove(at), spots: layouts.swap_remove(at).1 })
    }

    fn figure(&self) -> Figure<'_> {
        Figure { spots: self.spots.clone(), edges: &self.graph.edges }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::of_order;
    use engine::group::{Group, Namer};

    fn score(group: &Group, orders: Option<&[usize]>) -> Score {
        let cx = Control::default();
        let table = &*group.listing(&cx).unwrap().table;
        let layout = match orders {
            None => Layout::choosing_generators(table, table.gens.clone(), &cx),
            Some(orders) => {
                let pairs = table.elements().flat_map(|a| table.elements().map(move |b| [a, b, table.mul(a, b)]));
                let mut fitting = pairs.filter(|triple| triple.map(|x| table.order_of(x)) == orders);
                let [a, b, _] = fitting.find(|triple| table.subgroup(*triple).order() == table.order).unwrap();
                Graph::new(table, vec![a, b]).laid_out(&cx)
            }
        };
        Score::of(&layout.unwrap().figure())
    }

    #[test]
    fn the_archimedean_graphs_have_no_crossings() {
        let [a4, s4, a5] = [(12, 3), (24, 12), (60, 5)].map(|(order, number)| &of_order(order)[number - 1]);
        let solids: [(_, &[usize]); 7] = [
            (a4, &[2, 3, 3]),
            (a4, &[3, 3, 2]),
            (s4, &[2, 3, 4]),
            (s4, &[2, 4, 3]),
            (s4, &[3, 4, 2]),
            (a5, &[2, 5, 3]),
            (a5, &[2, 3, 5]),
        ];
        for (group, orders) in solids {
            assert!(score(group, Some(orders)).is_perfect(), "{orders:?}");
        }
        assert!(score(a5, None).is_perfect());
    }

    /// Maschke (1896): just the finite groups of isometries of the sphere have planar Cayley graphs.
    fn is_planar(name: &str) -> bool {
        let is_one = |name: &str| {
            !name.contains([' ', 'i', '^']) && (name.starts_with(['C', 'D']) || ["S3", "A4", "S4"].contains(&name))
        };
        let other = name.strip_prefix("C2 x ").or(name.strip_suffix(" x C2"));
        is_one(name) || other.is_some_and(is_one) || ["C2 x C2 x C2", "C2 x C2 x S3"].contains(&name)
    }

    #[test]
    fn every_group_to_order_32_is_drawn_tidily() {
        let groups: Vec<_> = (1..=32).flat_map(of_order).collect();
        let faults = groups.into_iter().filter_map(|group| {
            let name = Namer::default().name(group, &Control::default()).unwrap();
            let Score { overlaps, crossings, .. } = score(group, None);
            // Vertices at random on a circle would give about a sixth of the square of this.
            let edges =
                generators::promising(&group.listing(&Control::default()).unwrap().table, Vec::new())[0].edges.len();
            let is_tidy = !overlaps && (crossings == 0) == is_planar(&name) && crossings <= edges * edges / 24;
            (!is_tidy).then(|| format!("{name}: {crossings} crossings, overlaps {overlaps}"))
        });
        assert_eq!(faults.collect::<Vec<_>>(), Vec::<String>::new());
    }
}
