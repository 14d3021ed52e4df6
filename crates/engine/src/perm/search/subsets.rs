//! What the small subsets of a set of points tell of it.
//!
//! In a group with a long base, such as a linear one, any few points look alike, and a search learns nothing until it has
//! fixed many. But the index of the subgroup that fixes each point of a subset is kept by the group, and the subsets with an
//! unusual index make a hypergraph that refines well. For vectors they are the dependent sets, as in Leon's method for codes
//! ("Computing automorphism groups of error-correcting codes", 1982). A subset costs a few steps on the set's own points.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::backtrack::{Constraint, Side};
use super::constraints::{Block, Hypergraph};
use super::tree::Tree;
use crate::perm::Perm;
use algebra::{Control, Result};

/// An index is held modulo this prime. A collision only loses a block, and on both sides.
const MODULUS: u64 = 4_294_967_291;
/// Each stabiliser costs a chain. A group that needs more has short bases, and no use for this.
const MOST_STABILIZERS: usize = 300;
/// With more blocks than this for each point of the group, they would be most of the cost of a node.
const BLOCKS_PER_POINT: usize = 2;

/// The subsets of one size, by their indices.
struct Census<'a> {
    tree: &'a mut Tree,
    points: &'a [u32],
    chosen: SmallVec<[u32; 4]>,
    /// For each index: how many subsets have it, and the first of them.
    found: FxHashMap<u32, (usize, Vec<Block>)>,
    most_nodes: usize,
    cx: &'a Control,
}

impl Census<'_> {
    /// `rest` has the last of the points, as the node's group sees them. False if there are too many stabilisers.
    fn extend(&mut self, node: usize, rest: &[u32], index: u64, missing: usize) -> Result<bool> {
        self.cx.check()?;
        for (at, &place) in rest.iter().enumerate().take((rest.len() + 1).saturating_sub(missing)) {
            let index = index * self.tree.orbits_at(node).size_at(place as usize) as u64 % MODULUS;
            self.chosen.push(self.points[self.points.len() - rest.len() + at]);
            if missing == 1 {
                let most = BLOCKS_PER_POINT * self.tree.group().degree();
                let (count, blocks) = self.found.entry(index as u32).or_default();
                *count += 1;
                blocks.extend((*count <= most).then(|| Block { label: index as u32, points: self.chosen.clone() }));
            } else {
                let mut later = SmallVec::<[u32; 32]>::from_slice(&rest[at + 1..]);
                let child = self.tree.descend_with(node, place as usize, &mut later, self.cx)?;
                if self.tree.len() > self.most_nodes || !self.extend(child, &later, index, missing - 1)? {
                    return Ok(false);
                }
            }
            self.chosen.pop();
        }
        Ok(true)
    }
}

/// Adds the subsets of this size with the rarest indices, as many as there is room for. The points ascend. False if that
/// would cost too much.
pub fn add_unusual(
    tree: &mut Tree,
    points: &[u32],
    size: usize,
    blocks: &mut FxHashSet<Block>,
    cx: &Control,
) -> Result<bool> {
    let most_nodes = tree.len() + MOST_STABILIZERS;
    let mut census = Census { tree, points, chosen: SmallVec::new(), found: FxHashMap::default(), most_nodes, cx };
    if !census.extend(0, points, 1, size)? {
        return Ok(false);
    }
    let mut kinds = Vec::from_iter(census.found.iter().map(|(&index, (count, _))| (*count, index)));
    kinds.sort_unstable();
    kinds.pop();
    for (count, index) in kinds {
        if blocks.len() + count <= BLOCKS_PER_POINT * census.tree.group().degree() {
            blocks.extend(census.found.remove(&index).expect("it was counted").1);
        }
    }
    Ok(true)
}

/// A constraint, with hypergraphs that any solution is known to map one to the other.
pub struct Aided<'a, C>(pub C, pub Hypergraph<'a>);

impl<C: Constraint<State = ()>> Constraint for Aided<'_, C> {
    type State = ();

    fn start(&mut self, side: Side, colors: &mut [u64], cx: &Control) -> Result<()> {
        self.0.start(side, colors, cx)
    }

    fn refine(&mut self, side: Side, _: &(), colors: &mut [u64]) -> bool {
        let has_blocks = !self.1.0[0].is_empty();
        self.0.refine(side, &(), colors) | (has_blocks && self.1.refine(side, &(), colors))
    }

    fn maps(&self, g: &Perm, to: Side, cx: &Control) -> Result<bool> {
        self.0.maps(g, to, cx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::search::backtrack::Search;
    use crate::perm::search::constraints::Coloring;
    use crate::perm::{Giant, PermGroup};
    use algebra::random::Random;

    /// On the vectors that are not 0, where point k has the bits of k + 1.
    fn linear(d: usize) -> PermGroup {
        let n = (1 << d) - 1;
        let maps: [&dyn Fn(usize) -> usize; 2] = [&|v| (v << 1 | v >> (d - 1)) & n, &|v| v ^ (v & 1) << 1];
        let order = (0..d).map(|k| n + 1 - (1 << k)).product();
        PermGroup::with_order(n, maps.map(|map| Perm::from_fn(n, |k| map(k + 1) - 1)).into(), order)
    }

    fn random_set(degree: usize, size: usize, rng: &mut Random) -> Vec<u32> {
        Giant::on_all(degree, false).random(rng).images().map(|image| u32::from(image < size)).collect()
    }

    #[test]
    fn the_subsets_change_no_answer() {
        let (cx, mut rng, group) = (&Control::default(), Random::seeded(1), linear(5));
        for size in (3..16).flat_map(|size| [size; 4]) {
            let colors = random_set(31, size, &mut rng);
            let points = Vec::from_iter((0..31).filter(|&point| colors[point as usize] == 1));
            let (mut tree, mut blocks) = (Tree::new(&group), FxHashSet::default());
            (2..5).for_each(|size| assert!(add_unusual(&mut tree, &points, size, &mut blocks, cx).unwrap()));
            let aided =
                Search::new(&mut tree, Aided(Coloring([&colors; 2]), Hypergraph([&blocks; 2])), cx).whole_subgroup();
            let plain = Search::new(&mut tree, Coloring([&colors; 2]), cx).whole_subgroup();
            assert_eq!(aided.unwrap().order(), plain.unwrap().order());
        }
    }

    #[test]
    fn a_set_of_twenty_vectors_is_carried_to_its_images() {
        let (cx, mut rng, group) = (&Control::default(), Random::seeded(2), linear(10));
        let (from, g) = (random_set(1023, 20, &mut rng), group.random(&mut rng, cx).unwrap());
        let to = Vec::from_iter(g.images().map(|image| from[image]));
        let found = group.coloring_transporter(&from, &to, cx).unwrap().unwrap();
        assert!(found.images().zip(&from).all(|(image, &color)| to[image] == color));
        let [before, after] = [&from, &to].map(|colors| group.coloring_stabilizer(colors, cx).unwrap().order().clone());
        assert_eq!(before, after);
        assert_eq!(group.coloring_transporter(&from, &random_set(1023, 20, &mut rng), cx), Ok(None));
    }
}
