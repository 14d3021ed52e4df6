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
use algebra::random::mix;
use algebra::{Control, Result};

/// An index is held modulo this prime. A collision only loses a block, and on both sides.
const MODULUS: u64 = 4_294_967_291;
/// Each stabiliser costs a chain. A group that needs more has short bases, and no use for this.
const MOST_STABILIZERS: usize = 300;
/// With more blocks than this for each point of the group, they would be most of the cost of a node.
const BLOCKS_PER_POINT: usize = 2;

/// The subsets that have one index.
struct Kind {
    count: usize,
    /// The first of them.
    blocks: Vec<Block>,
    /// How many each point of the set is in.
    through: Vec<u32>,
}

/// The subsets of one size, by their indices.
struct Census<'a> {
    tree: &'a mut Tree,
    points: &'a [u32],
    /// By their places among the points.
    chosen: SmallVec<[usize; 4]>,
    found: FxHashMap<u32, Kind>,
    most_nodes: usize,
    cx: &'a Control,
}

impl Census<'_> {
    fn count_chosen(&mut self, index: u32) {
        let new = || Kind { count: 0, blocks: Vec::new(), through: vec![0; self.points.len()] };
        let kind = self.found.entry(index).or_insert_with(new);
        kind.count += 1;
        self.chosen.iter().for_each(|&at| kind.through[at] = kind.through[at].wrapping_add(1));
        if kind.count <= BLOCKS_PER_POINT * self.tree.group().degree() {
            kind.blocks.push(Block { label: index, points: self.chosen.iter().map(|&at| self.points[at]).collect() });
        }
    }

    /// `rest` has the last of the points, as the node's group sees them. False if there are too many stabilisers.
    fn extend(&mut self, node: usize, rest: &[u32], index: u64, missing: usize) -> Result<bool> {
        self.cx.check()?;
        for (at, &place) in rest.iter().enumerate().take((rest.len() + 1).saturating_sub(missing)) {
            let index = index * self.tree.orbits_at(node).size_at(place as usize) as u64 % MODULUS;
            self.chosen.push(self.points.len() - rest.len() + at);
            if missing == 1 {
                self.count_chosen(index as u32);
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

/// Adds the subsets of this size with the rarest indices, as many as there is room for. The others label each point by
/// how many it is in. The points ascend. False if that would cost too much.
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
    let mut kinds = Vec::from_iter(census.found);
    kinds.sort_unstable_by_key(|(index, kind)| (kind.count, *index));
    kinds.pop();
    let mut labels = vec![0; points.len()];
    for (_, kind) in kinds {
        if blocks.len() + kind.count <= BLOCKS_PER_POINT * census.tree.group().degree() {
            blocks.extend(kind.blocks);
        } else {
            labels.iter_mut().zip(kind.through).for_each(|(label, count)| *label = mix(*label, count.into()));
        }
    }
    if labels.iter().any(|&label| label != labels[0]) {
        let single =
            |(&point, label): (&u32, u64)| Block { label: label as u32, points: SmallVec::from_slice(&[point]) };
        blocks.extend(points.iter().zip(labels).map(single));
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
    fn a_set_of_vectors_is_carried_to_its_images() {
        let (cx, mut rng, group) = (&Control::default(), Random::seeded(2), linear(10));
        // The larger has too many lines to keep.
        for size in [20, 280] {
            let (from, g) = (random_set(1023, size, &mut rng), group.random(&mut rng, cx).unwrap());
            let to = Vec::from_iter(g.images().map(|image| from[image]));
            let found = group.coloring_transporter(&from, &to, cx).unwrap().unwrap();
            assert!(found.images().zip(&from).all(|(image, &color)| to[image] == color));
            let [before, after] =
                [&from, &to].map(|colors| group.coloring_stabilizer(colors, cx).unwrap().order().clone());
            assert_eq!(before, after);
            assert_eq!(group.coloring_transporter(&from, &random_set(1023, size, &mut rng), cx), Ok(None));
        }
    }
}
