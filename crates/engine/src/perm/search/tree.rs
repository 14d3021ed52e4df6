//! The stabilisers of all sequences of points, up to conjugacy, found as they are asked for.
//!
//! A node is a group, and it has one child for each orbit: the stabiliser of one chosen point in it. So the
//! stabiliser of any sequence is a node, seen through a permutation, and a base is changed once for each node.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::backtrack::BaseRule;
use super::colors::recolor;
use crate::perm::chain::level::Level;
use crate::perm::{Partition, Perm, PermGroup};
use algebra::random::mix;
use algebra::{Control, Result};

/// Past this many nodes times the degree, a tree is dropped between two searches.
const MOST_KEPT_POINTS: usize = 1 << 18;
/// A point's colour is scattered with this before it is added to its block's.
const BLOCK_SALT: u64 = 3;

/// On fewer points, even a linear group is searched quickly from its smallest cells.
const LINEAR_DEGREE: usize = 60;

pub struct Tree {
    nodes: Vec<Node>,
    /// How many orbits the nodes have between them.
    pub orbit_count: usize,
    /// The rule that did better in the last search that tried both.
    pub base_rule: BaseRule,
}

pub struct Node {
    pub group: PermGroup,
    pub orbits: Partition,
    /// Added to the number of an orbit, this tells it from the orbits of every other node.
    pub offset: usize,
    /// The nodes below, by orbit.
    children: FxHashMap<usize, Child>,
}

struct Child {
    node: usize,
    /// The way from each point of the orbit to the one that the child fixes. A giant needs none stored.
    level: Option<Arc<Level>>,
}

/// The stabiliser of some sequence: `frame` carries it onto the node's group.
#[derive(Clone)]
pub struct Cursor {
    node: usize,
    pub frame: Perm,
}

impl Tree {
    pub fn new(group: &PermGroup) -> Tree {
        let mut tree = Tree { nodes: Vec::new(), orbit_count: 0, base_rule: BaseRule::SmallestCell };
        tree.add(group.clone());
        tree
    }

    fn add(&mut self, group: PermGroup) -> usize {
        let orbits = group.orbits();
        let offset = self.orbit_count;
        self.orbit_count += orbits.len();
        self.nodes.push(Node { group, orbits, offset, children: FxHashMap::default() });
        self.nodes.len() - 1
    }

    pub fn group(&self) -> &PermGroup {
        &self.nodes[0].group
    }

    /// Drops the stabilisers if they have piled up over many searches.
    pub fn prune(&mut self) {
        if self.nodes.len().saturating_mul(self.group().degree()) > MOST_KEPT_POINTS {
            *self = Tree { base_rule: self.base_rule, ..Tree::new(self.group()) };
        }
    }

    /// Makes ready for [`Tree::refine`].
    pub fn find_blocks(&self, cx: &Control) -> Result<()> {
        self.group().block_systems(cx).map(drop)
    }

    /// Whether the group is primitive and no giant, on so many points that it may be a linear group.
    pub fn may_be_linear(&self, cx: &Control) -> Result<bool> {
        let is_transitive = self.nodes[0].orbits.len() == 1 && self.group().giant().is_none();
        Ok(is_transitive && self.group().degree() >= LINEAR_DEGREE && self.group().block_systems(cx)?.is_empty())
    }

    /// Gives each point the colours of the others in its blocks. False if there are none.
    pub fn refine(&self, colors: &mut [u64]) -> bool {
        let systems = self.group().known_block_systems().expect("a search starts by finding the blocks");
        for blocks in systems {
            // The last sum is for the points in no block.
            let mut sums: SmallVec<[u64; 32]> = smallvec![0; blocks.len() + 1];
            let places = || blocks.part_of.iter().map(|&block| (block as usize).min(blocks.len()));
            for (&color, place) in colors.iter().zip(places()) {
                sums[place] = sums[place].wrapping_add(mix(color, BLOCK_SALT));
            }
            recolor(colors, places().map(|place| sums[place]));
        }
        !systems.is_empty()
    }

    pub fn root(&self) -> Cursor {
        Cursor { node: 0, frame: self.group().identity() }
    }

    pub fn node(&self, cursor: &Cursor) -> &Node {
        &self.nodes[cursor.node]
    }

    /// The number of the orbit of `point`. Sequences that the group maps to each other get the same numbers.
    pub fn orbit(&self, cursor: &Cursor, point: usize) -> usize {
        self.node(cursor).orbits.part(cursor.frame.image(point))
    }

    pub fn orbit_size(&self, cursor: &Cursor, point: usize) -> usize {
        self.node(cursor).orbits.size_at(cursor.frame.image(point))
    }

    /// Fixes one more point.
    pub fn descend(&mut self, cursor: &Cursor, point: usize, cx: &Control) -> Result<Cursor> {
        if self.orbit_size(cursor, point) == 1 {
            return Ok(cursor.clone());
        }
        let place = cursor.frame.image(point);
        let mut frame = cursor.frame.clone();
        let node = self.step_down(cursor.node, place, |step| frame.premultiply(step), cx)?;
        Ok(Cursor { node, frame })
    }

    /// How many stabilisers have been found.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The orbits of a node's group. The root is node 0.
    pub fn orbits_at(&self, node: usize) -> &Partition {
        &self.nodes[node].orbits
    }

    /// As [`Tree::descend`], for a caller that follows only some points. It gives the node that they are then seen by.
    pub fn descend_with(&mut self, node: usize, point: usize, others: &mut [u32], cx: &Control) -> Result<usize> {
        match self.orbits_at(node).size_at(point) {
            1 => Ok(node),
            _ => self.step_down(node, point, |step| step.map_points(others), cx),
        }
    }

    /// The child for the orbit of a point. `visit` gets the factors of an element that takes it to the child's own.
    fn step_down(&mut self, from: usize, point: usize, mut visit: impl FnMut(&Perm), cx: &Control) -> Result<usize> {
        let orbit = self.nodes[from].orbits.part(point);
        if !self.nodes[from].children.contains_key(&orbit) {
            let (group, level) = self.nodes[from].stabilizer(orbit, cx)?;
            let node = self.add(group);
            self.nodes[from].children.insert(orbit, Child { node, level });
        }
        let parent = &self.nodes[from];
        let child = &parent.children[&orbit];
        match &child.level {
            Some(level) => level.each_step_back(point, visit),
            None => visit(&parent.group.giant().expect("only a giant has no level").to_first(point)),
        }
        Ok(child.node)
    }

    /// A hash of the group's orbit on a sequence of points, which holds until the tree is pruned.
    pub fn signature(&mut self, mut points: &mut [u32], cx: &Control) -> Result<u64> {
        let mut node = 0;
        let mut hash = 0;
        while let Some((&mut point, rest)) = points.split_first_mut() {
            hash = mix(hash, self.orbits_at(node).part(point as usize) as u64);
            if !rest.is_empty() {
                node = self.descend_with(node, point as usize, rest, cx)?;
            }
            points = rest;
        }
        Ok(hash)
    }
}

impl Node {
    /// Whether fixing a point of this orbit needs no base change. The root's chain is not looked at: an earlier
    /// question may have built it, and that must not steer this one.
    pub fn is_at_hand(&self, orbit: usize) -> bool {
        let first = self.orbits.firsts[orbit] as usize;
        let is_root = self.offset == 0;
        self.children.contains_key(&orbit)
            || (!is_root && self.group.known_chain().is_some_and(|chain| chain.levels[0].reaches(first)))
    }

    fn stabilizer(&self, orbit: usize, cx: &Control) -> Result<(PermGroup, Option<Arc<Level>>)> {
        if let Some(giant) = self.group.giant() {
            return Ok((giant.without(&giant.points[..1]).group(), None));
        }
        let first = self.orbits.firsts[orbit] as usize;
        let mut chain = self.group.chain(cx)?;
        let rebased;
        if !chain.levels[0].reaches(first) {
            rebased = self.group.based_at(&[first], cx)?;
            chain = &rebased;
        }
        Ok((PermGroup::from_chain(chain.tail(1)), Some(chain.levels[0].clone())))
    }
}
