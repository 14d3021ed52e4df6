//! Generators whose graph is likely to look well: few of them, and with short relations.

use super::Graph;
use crate::figure::distances;
use algebra::random::Random;
use engine::table::{Indexed, Subgroup};

const SAMPLES: usize = 400;
/// Each is laid out in full.
const MOST_TRIED: usize = 3;

/// The most promising first, after the group's own generators if those are as few as any.
pub fn promising(group: &Indexed, own: Vec<u32>) -> Vec<Graph<'_>> {
    let mut by_order: Vec<_> = group.elements().collect();
    by_order.sort_by_key(|&x| group.order_of(x));
    let kinds: Vec<_> = by_order.chunk_by(|&a, &b| group.order_of(a) == group.order_of(b)).collect();
    let mut rng = Random::fixed();
    let mut sample = |_| {
        let mut subgroup = Subgroup::trivial(group);
        let mut gens = Vec::new();
        while subgroup.order() < group.order {
            let kind = *rng.pick(&kinds);
            let g = *rng.pick(kind);
            gens.extend(subgroup.extend(group, g).then_some(g));
        }
        gens.sort_by_key(|&g| (std::cmp::Reverse(group.order_of(g)), g));
        gens
    };
    let mut sets: Vec<Vec<u32>> = (0..SAMPLES).map(&mut sample).collect();
    sets.sort();
    sets.dedup();
    let fewest = sets.iter().map(Vec::len).min().expect("there are samples");
    // Two involutions give a bare polygon, where a rotation and a reflection show the dihedral group.
    let is_polygon = |gens: &[u32]| gens.len() == 2 && group.order > 4 && gens.iter().all(|&g| group.order_of(g) == 2);
    let ranked = |gens: Vec<u32>| {
        let graph = Graph::new(group, gens);
        let orders: Vec<_> = graph.gens.iter().map(|&g| group.order_of(g)).collect();
        (std::cmp::Reverse((graph.curvature(), usize::MAX - graph.edges.len(), orders)), graph)
    };
    let mut graphs: Vec<_> =
        sets.into_iter().filter(|gens| gens.len() == fewest && !is_polygon(gens)).map(ranked).collect();
    graphs.sort_by(|a, b| a.0.cmp(&b.0));
    graphs.dedup_by(|a, b| a.0 == b.0);
    let is_own_fit =
        graphs.is_empty() || (own.len() <= fewest && group.subgroup(own.iter().copied()).order() == group.order);
    let own = is_own_fit.then(|| Graph::new(group, own));
    own.into_iter().chain(graphs.into_iter().map(|(_, graph)| graph).take(MOST_TRIED)).collect()
}

impl Graph<'_> {
    /// Euler's characteristic for each vertex, in millionths, if the shortest cycles at it were the faces of a surface.
    /// The higher it is, the nearer the graph is to being planar.
    fn curvature(&self) -> i64 {
        const UNIT: i64 = 1_000_000;
        let neighbors = self.figure().neighbors();
        let identity = self.group.identity as usize;
        let ends = &neighbors[identity];
        let mut lengths = Vec::new();
        for (at, &a) in ends.iter().enumerate() {
            let around = distances(&neighbors, a, Some(identity));
            lengths.extend(ends[..at].iter().filter_map(|&b| around[b]).map(|distance| distance as i64 + 2));
        }
        lengths.sort_unstable();
        UNIT - UNIT * ends.len() as i64 / 2 + lengths.iter().take(ends.len()).map(|length| UNIT / length).sum::<i64>()
    }
}
