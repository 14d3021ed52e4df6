//! The one backtrack search, after Leon's partition method (1991), with the partitions held as colours. A node costs
//! a few passes over the points, and there may be exponentially many nodes.
//!
//! A solution maps a left object to a right one. On the left a base is chosen once, and the points are coloured
//! after each base point; on the right the same is done for each choice of images, and a branch dies when the two
//! colourings differ. Colours are hashes, so a collision costs time but never a solution, and the constraint
//! checks each finished answer.

use std::cmp::Reverse;

use super::colors::Cells;
use super::tree::{Cursor, Tree};
use crate::engine::control::deeper;
use crate::engine::perm::orbits::Forest;
use crate::engine::perm::{Partition, Perm, PermGroup};
use crate::engine::random::{digest, mix};
use crate::engine::{Control, Result};

#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

/// What a solution must do. Every colouring must be one that a solution carries from the left to the right.
pub trait Constraint {
    type State: Clone;

    fn start(&mut self, side: Side, colors: &mut [u64], cx: &Control) -> Result<Self::State>;

    /// Takes note that `point` is the next of the base, or its image.
    fn fix(&mut self, _: Side, _: &mut Self::State, _point: usize, _colors: &mut [u64], _: &Control) -> Result<()> {
        Ok(())
    }

    /// One round of spreading colours along the object's structure. False if there is none to follow.
    fn refine(&mut self, _: Side, _: &Self::State, _colors: &mut [u64]) -> bool {
        false
    }

    /// Whether `g` maps the left object to the one on this side.
    fn maps(&self, g: &Perm, to: Side, cx: &Control) -> Result<bool>;
}

/// Colours have nearly always settled by this many rounds, and a long cycle could otherwise take one for each point.
const MOST_ROUNDS: usize = 8;
/// A dead end that took more nodes than this is worth a base change, to skip its like.
const COSTLY: usize = 12;
/// The nodes that a search for one element may take before it asks for the symmetries: so many, and so many a point.
const EASY_NODES: usize = 64;
const EASY_NODES_PER_POINT: usize = 4;
/// The nodes that one kind of base may take before the other has a turn.
const FIRST_TURN: usize = 600;

#[derive(Clone)]
struct Position<S> {
    cursor: Cursor,
    colors: Vec<u64>,
    state: S,
}

/// The left side after some base points.
struct Stage<S> {
    position: Position<S>,
    /// The digest of the colours before and after each round.
    trace: Vec<u64>,
    /// The next base point, or `None` where all that is left of the group keeps the left object.
    next: Option<usize>,
}

pub struct Search<'a, C: Constraint> {
    tree: &'a mut Tree,
    constraint: C,
    stages: Vec<Stage<C::State>>,
    /// The images chosen so far.
    path: Vec<usize>,
    /// Elements that keep the right object. A choice that they map to a dead end is a dead end.
    known: PermGroup,
    /// Whether the right side is the left side again.
    side: Side,
    nodes: usize,
    /// Past so many nodes every branch is given up.
    budget: usize,
    /// Whether base points come from the largest cells, once the single points are used up.
    is_generic: bool,
    cx: &'a Control,
}

impl<'a, C: Constraint> Search<'a, C> {
    pub fn new(tree: &'a mut Tree, constraint: C, cx: &'a Control) -> Self {
        tree.prune();
        let known = PermGroup::trivial(tree.group().degree());
        Search {
            tree,
            constraint,
            stages: Vec::new(),
            path: Vec::new(),
            known,
            side: Side::Left,
            nodes: 0,
            budget: usize::MAX,
            is_generic: false,
            cx,
        }
    }

    fn start(&mut self, side: Side) -> Result<Position<C::State>> {
        self.tree.find_blocks(self.cx)?;
        let cursor = self.tree.root();
        let mut colors: Vec<_> = self.tree.node(&cursor).orbits.part_of.iter().map(|&orbit| orbit.into()).collect();
        let state = self.constraint.start(side, &mut colors, self.cx)?;
        Ok(Position { cursor, colors, state })
    }

    /// Fixes one more point.
    fn step(&mut self, side: Side, from: &Position<C::State>, point: usize) -> Result<Position<C::State>> {
        self.cx.check()?;
        self.nodes += 1;
        let cursor = self.tree.descend(&from.cursor, point, self.cx)?;
        let orbits = &self.tree.node(&cursor).orbits;
        let recolor = |(&color, place)| mix(color, orbits.part(place) as u64);
        let mut colors: Vec<_> = from.colors.iter().zip(cursor.frame.images()).map(recolor).collect();
        let mut state = from.state.clone();
        self.constraint.fix(side, &mut state, point, &mut colors, self.cx)?;
        Ok(Position { cursor, colors, state })
    }

    /// Refines a left position until it settles, and picks the next base point.
    fn add_stage(&mut self, mut position: Position<C::State>) -> Result<()> {
        let mut trace = vec![digest(position.colors.iter().copied())];
        let mut cells = Cells::of(&position.colors);
        while !cells.are_single_points() && trace.len() <= MOST_ROUNDS && self.refine(Side::Left, &mut position) {
            let before = cells.count;
            cells = Cells::of(&position.colors);
            trace.push(digest(position.colors.iter().copied()));
            if cells.count == before {
                break;
            }
        }
        let next = match self.all_solve(&position.cursor)? {
            true => None,
            false => Some(self.next_base_point(&position.cursor, &cells)),
        };
        self.stages.push(Stage { position, trace, next });
        Ok(())
    }

    /// Whether all that is left of the group keeps the left object.
    fn all_solve(&self, cursor: &Cursor) -> Result<bool> {
        let back = cursor.frame.inverse();
        for g in self.tree.node(cursor).group.gens() {
            if !self.constraint.maps(&back.mul(g).mul(&cursor.frame), Side::Left, self.cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A moved point from a smallest cell; then one that needs no base change; then one from a longest orbit.
    fn next_base_point(&self, cursor: &Cursor, cells: &Cells) -> usize {
        let node = self.tree.node(cursor);
        let lengths = &node.orbits.sizes;
        let at_hand: Vec<_> = (0..lengths.len()).map(|orbit| lengths[orbit] > 1 && node.is_at_hand(orbit)).collect();
        let rank = |&(point, orbit): &(usize, usize)| {
            // Where the cell is the whole orbit nothing is known yet, and a choice there teaches the least.
            let is_whole_orbit = cells.sizes[point] == lengths[orbit];
            let size = cells.sizes[point];
            if self.is_generic && size > 1 {
                return (true, u32::MAX - size, !at_hand[orbit], Reverse(lengths[orbit]));
            }
            (is_whole_orbit, size, !at_hand[orbit], Reverse(lengths[orbit]))
        };
        let orbits = cursor.frame.images().map(|place| node.orbits.part(place)).enumerate();
        let (point, _) = orbits.filter(|&(_, orbit)| lengths[orbit] > 1).min_by_key(rank).expect("a moved point");
        point
    }

    /// Chooses the base as far as this depth. False if it ends sooner.
    fn reach(&mut self, depth: usize) -> Result<bool> {
        while self.stages.len() <= depth {
            let position = match self.stages.last() {
                None => self.start(Side::Left)?,
                Some(Stage { next: None, .. }) => return Ok(false),
                Some(Stage { position, next: Some(point), .. }) => self.step(Side::Left, &position.clone(), *point)?,
            };
            self.add_stage(position)?;
        }
        Ok(true)
    }

    /// Repeats the left side's rounds on the right. False as soon as they differ.
    fn matches(&mut self, depth: usize, right: &mut Position<C::State>) -> bool {
        (0..self.stages[depth].trace.len()).all(|round| {
            (round == 0 || self.refine(self.side, right))
                && digest(right.colors.iter().copied()) == self.stages[depth].trace[round]
        })
    }

    fn refine(&mut self, side: Side, position: &mut Position<C::State>) -> bool {
        self.constraint.refine(side, &position.state, &mut position.colors) | self.tree.refine(&mut position.colors)
    }

    /// The possible images of the base point at this depth, ascending.
    fn candidates(&self, depth: usize, point: usize, right: &Position<C::State>) -> Vec<usize> {
        let left = &self.stages[depth].position;
        let color = left.colors[point];
        let orbit = self.tree.orbit(&left.cursor, point);
        let fits = |&image: &usize| right.colors[image] == color && self.tree.orbit(&right.cursor, image) == orbit;
        (0..right.colors.len()).filter(fits).collect()
    }

    /// A solution that takes the base point at this depth to `image`, below the right position `from`.
    fn try_image(&mut self, depth: usize, from: &Position<C::State>, image: usize) -> Result<Option<Perm>> {
        let right = self.step(self.side, from, image)?;
        self.path.push(image);
        let found = deeper(|| self.explore(depth + 1, right));
        self.path.pop();
        found
    }

    /// A solution below a right position, depth first.
    fn explore(&mut self, depth: usize, mut right: Position<C::State>) -> Result<Option<Perm>> {
        if !self.reach(depth)? || !self.matches(depth, &mut right) {
            return Ok(None);
        }
        let Some(point) = self.stages[depth].next else {
            let g = right.cursor.frame.inverse().mul(&self.stages[depth].position.cursor.frame);
            return Ok(self.constraint.maps(&g, self.side, self.cx)?.then_some(g));
        };
        let mut candidates = self.candidates(depth, point, &right);
        // Trying the point itself first finds solutions that move few points.
        if let Ok(at) = candidates.binary_search(&point) {
            candidates.swap(0, at);
        }
        let started = self.nodes;
        // The orbits of the known symmetries that fix the images so far.
        let mut alike: Option<Partition> = None;
        for (at, &image) in candidates.iter().enumerate() {
            if alike.is_none() && self.nodes - started > COSTLY && !self.known.is_trivial() {
                alike = Some(self.known.stabilizer(&self.path, self.cx)?.orbits());
            }
            let is_repeat = |orbits: &Partition| candidates[..at].iter().any(|&c| orbits.part(c) == orbits.part(image));
            if self.nodes <= self.budget
                && !alike.as_ref().is_some_and(is_repeat)
                && let Some(g) = self.try_image(depth, &right, image)?
            {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    /// All that keeps the left object, found from the last base point up, one element for each new orbit (Sims).
    pub fn subgroup(&mut self) -> Result<PermGroup> {
        let _task = self.cx.task("searching");
        self.reach(usize::MAX)?;
        let base: Vec<_> = self.stages.iter().filter_map(|stage| stage.next).collect();
        if base.is_empty() {
            return Ok(self.tree.group().clone());
        }
        let last = &self.stages[base.len()].position.cursor;
        self.known = self.tree.node(last).group.conjugate_by(&last.frame.inverse());
        let mut orbits = Forest::new(self.known.degree());
        self.known.gens().iter().for_each(|g| orbits.join_along(g));
        for (depth, &point) in base.iter().enumerate().rev() {
            if self.nodes > self.budget {
                break;
            }
            self.complete_orbit(depth, point, &mut orbits)?;
        }
        Ok(self.known.clone())
    }

    /// Grows the known group from the solutions that fix the base point at this depth to those that may move it.
    fn complete_orbit(&mut self, depth: usize, point: usize, orbits: &mut Forest) -> Result<()> {
        let position = self.stages[depth].position.clone();
        let candidates = self.candidates(depth, point, &position);
        let stabilizer_order = self.known.order().clone();
        // One point from each orbit that needs no more search.
        let mut settled = vec![point];
        for &image in &candidates {
            if self.nodes > self.budget {
                break;
            }
            if settled.iter().any(|&other| orbits.are_joined(other, image)) {
                continue;
            }
            match self.try_image(depth, &position, image)? {
                None => settled.push(image),
                // Past the budget a miss proves nothing, and the order would be wrong.
                Some(_) if self.nodes > self.budget => {}
                Some(g) => {
                    orbits.join_along(&g);
                    let length = candidates.iter().filter(|&&other| orbits.are_joined(other, point)).count();
                    self.known = self.known.extended(&[g], &stabilizer_order * length);
                }
            }
        }
        Ok(())
    }

    /// An element that maps the left object to the right one, if a short search finds it.
    pub fn easy_element(&mut self) -> Result<Option<Perm>> {
        let _task = self.cx.task("searching");
        self.side = Side::Right;
        let root = self.start(Side::Right)?;
        self.budget = EASY_NODES + EASY_NODES_PER_POINT * root.colors.len();
        self.explore(0, root)
    }

    /// The same, at any cost. `symmetry` gives the subgroup that keeps the right object, and is called only if the
    /// search turns out to be hard.
    pub fn element(&mut self, symmetry: impl FnOnce(&mut Tree) -> Result<PermGroup>) -> Result<Option<Perm>> {
        let found = self.easy_element()?;
        if found.is_some() || self.nodes <= self.budget {
            return Ok(found);
        }
        self.known = symmetry(&mut Tree::new(self.tree.group()))?;
        self.budget = usize::MAX;
        self.element_by_known()
    }

    fn element_by_known(&mut self) -> Result<Option<Perm>> {
        let _task = self.cx.task("searching");
        self.side = Side::Right;
        let root = self.start(Side::Right)?;
        self.explore(0, root)
    }

    /// For a primitive group. Small cells give few branches. But in a linear group their points are
    /// special vectors, of which a wrong image shows only deep down, while any image of a generic vector goes on to a
    /// solution. So the two kinds of base take turns, with a growing budget, and the tree keeps the one that won.
    fn by_either_base<T>(&mut self, attempt: impl Fn(&mut Self) -> Result<T>) -> Result<T> {
        self.budget = FIRST_TURN;
        loop {
            self.is_generic = self.tree.prefers_generic_base;
            self.stages.clear();
            self.nodes = 0;
            let found = attempt(self)?;
            if self.nodes <= self.budget {
                return Ok(found);
            }
            self.tree.prefers_generic_base ^= true;
            self.budget = self.budget.saturating_mul(2);
        }
    }

    pub fn subgroup_by_either_base(&mut self) -> Result<PermGroup> {
        self.by_either_base(Search::subgroup)
    }

    pub fn element_by_either_base(&mut self, symmetry: PermGroup) -> Result<Option<Perm>> {
        self.known = symmetry;
        self.by_either_base(Search::element_by_known)
    }
}
