//! The stabilisers of all sequences of points, up to conjugacy, found as they are asked for.
//!
//! A node is a group, and it has one child for each orbit: the stabiliser of one chosen point in it. So the
//! stabiliser of any sequence is a node, seen through a permutation, and a base is changed once for each node.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::engine::perm::chain::level::Level;
use crate::engine::perm::orbits::{self, NONE};
use crate::engine::perm::{Partition, Perm, PermGroup};
use crate::engine::random::mix;
use crate::engine::{Control, Result};

pub struct Tree {
    nodes: Vec<Node>,
    /// How many orbits the nodes have between them.
    pub orbit_count: usize,
    /// Block systems of the root's group, once they are asked for.
    blocks: Option<Vec<Partition>>,
}

pub struct Node {
    pub group: PermGroup,
    pub orbits: Partition,
    /// Added to the number of an orbit, this tells it from the orbits of every other node.
    pub offset: usize,
    /// By orbit: the child, and the way to its point. A giant needs no stored way.
    children: FxHashMap<usize, (usize, Option<Arc<Level>>)>,
}

/// The stabiliser of some sequence: `frame` carries it onto the node's group.
#[derive(Clone)]
pub struct Cursor {
    node: usize,
    pub frame: Perm,
}

impl Tree {
    pub fn new(group: &PermGroup) -> Tree {
        let mut tree = Tree { nodes: Vec::new(), orbit_count: 0, blocks: None };
        tree.add(group.clone());
        tree
    }

    fn add(&mut self, group: PermGroup) -> usize {
        let (orbits, offset) = (group.orbits(), self.orbit_count);
        self.orbit_count += orbits.len();
        self.nodes.push(Node { group, orbits, offset, children: FxHashMap::default() });
        self.nodes.len() - 1
    }

    pub fn group(&self) -> &PermGroup {
        &self.nodes[0].group
    }

    /// Drops the stabilisers if they have piled up over many searches.
    pub fn prune(&mut self) {
        if self.nodes.len() * self.group().degree() > 1 << 18 {
            *self = Tree { blocks: self.blocks.take(), ..Tree::new(self.group()) };
        }
    }

    pub fn find_blocks(&mut self, cx: &Control) -> Result<()> {
        if self.blocks.is_none() {
            let (group, mut systems) = (self.group(), Vec::new());
            for orbit in
                self.nodes[0].orbits.proper_lists().iter().filter(|orbit| orbit.len() > 3 && group.giant().is_none())
            {
                for (depth, blocks) in
                    orbits::block_tower(group.degree(), group.gens(), orbit, cx)?.into_iter().skip(1).enumerate()
                {
                    systems.resize(systems.len().max(depth + 1), vec![NONE; group.degree()]);
                    orbit.iter().for_each(|&point| systems[depth][point] = blocks.firsts[blocks.part(point)]);
                }
            }
            self.blocks = Some(systems.iter().map(|labels| Partition::from_labels(labels)).collect());
        }
        Ok(())
    }

    /// Gives each point the colours of the others in its blocks. False if there are none.
    pub fn refine(&self, colors: &mut [u64]) -> bool {
        for blocks in self.blocks.iter().flatten() {
            let mut sums: SmallVec<[u64; 32]> = smallvec::smallvec![0; blocks.len() + 1];
            let place = |block: u32| (block as usize).min(blocks.len());
            colors
                .iter()
                .zip(&blocks.part_of)
                .for_each(|(&color, &block)| sums[place(block)] = sums[place(block)].wrapping_add(mix(color, 3)));
            colors.iter_mut().zip(&blocks.part_of).for_each(|(color, &block)| *color = mix(*color, sums[place(block)]));
        }
        self.blocks.as_ref().is_some_and(|systems| !systems.is_empty())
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
        let (orbit, point) = (self.orbit(cursor, point), cursor.frame.image(point));
        let mut frame = cursor.frame.clone();
        let node = self.step_down(cursor.node, orbit, point, |step| frame.premultiply(step), cx)?;
        Ok(Cursor { node, frame })
    }

    /// The child for an orbit. `visit` gets the factors of an element that takes `point` to the child's own.
    fn step_down(
        &mut self,
        from: usize,
        orbit: usize,
        point: usize,
        mut visit: impl FnMut(&Perm),
        cx: &Control,
    ) -> Result<usize> {
        if !self.nodes[from].children.contains_key(&orbit) {
            let (group, level) = self.nodes[from].stabilizer(orbit, cx)?;
            let child = self.add(group);
            self.nodes[from].children.insert(orbit, (child, level));
        }
        let (node, level) = &self.nodes[from].children[&orbit];
        if let Some(level) = level {
            level.each_step_back(point, visit);
        } else if let Some(giant) = self.nodes[from].group.giant() {
            visit(&giant.to_first(point));
        }
        Ok(*node)
    }

    /// A hash of the group's orbit on a sequence of points, which holds until the tree is pruned.
    pub fn signature(&mut self, mut points: &mut [u32], cx: &Control) -> Result<u64> {
        let (mut node, mut hash) = (0, 0);
        while let Some((&mut point, rest)) = points.split_first_mut() {
            let (orbits, point) = (&self.nodes[node].orbits, point as usize);
            hash = mix(hash, orbits.part(point) as u64);
            if orbits.size_at(point) > 1 && !rest.is_empty() {
                node = self.step_down(node, orbits.part(point), point, |step| step.map_points(rest), cx)?;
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
        self.children.contains_key(&orbit)
            || (self.offset > 0 && self.group.known_chain().is_some_and(|chain| chain.levels[0].reaches(first)))
    }

    fn stabilizer(&self, orbit: usize, cx: &Control) -> Result<(PermGroup, Option<Arc<Level>>)> {
        if let Some(giant) = self.group.giant() {
            return Ok((giant.without(&giant.points[..1]).group(), None));
        }
        let (first, mut chain) = (self.orbits.firsts[orbit] as usize, self.group.chain(cx)?);
        let rebased;
        if !chain.levels[0].reaches(first) {
            rebased = self.group.based_at(&[first], cx)?;
            chain = &rebased;
        }
        Ok((PermGroup::from_chain(chain.tail(1)), Some(chain.levels[0].clone())))
    }
}
