//! The one backtrack search, after Leon's partition method, with the partitions held as colours.
//!
//! A solution maps a left object to a right one. On the left a base is chosen once, and the points are coloured
//! after each base point; on the right the same is done for each choice of images, and a branch dies when the two
//! colourings differ. Colours are hashes, so a collision costs time but never a solution, and the constraint
//! checks each finished answer.

use smallvec::SmallVec;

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

const MOST_ROUNDS: usize = 8;
/// A dead end that took more nodes than this is worth a base change, to skip its like.
const COSTLY: usize = 12;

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
    pub nodes: usize,
    budget: usize,
    cx: &'a Control,
}

impl<'a, C: Constraint> Search<'a, C> {
    pub fn new(tree: &'a mut Tree, constraint: C, cx: &'a Control) -> Self {
        tree.prune();
        let known = PermGroup::trivial(tree.group().degree());
        let (stages, path) = (Vec::new(), Vec::new());
        Search { tree, constraint, stages, path, known, side: Side::Left, nodes: 0, budget: usize::MAX, cx }
    }

    fn start(&mut self, side: Side) -> Result<Position<C::State>> {
        self.tree.find_blocks(self.cx)?;
        let cursor = self.tree.root();
        let mut colors: Vec<_> = self.tree.node(&cursor).orbits.part_of.iter().map(|&orbit| orbit.into()).collect();
        let state = self.constraint.start(side, &mut colors, self.cx)?;
        Ok(Position { cursor, colors, state })
    }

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

    /// Refines a left position until it settles, and picks the next base point from a smallest cell.
    fn add_stage(&mut self, mut position: Position<C::State>) -> Result<()> {
        let mut trace = vec![digest(position.colors.iter().copied())];
        let (mut count, mut sizes) = cell_sizes(&position.colors);
        while count < sizes.len() && trace.len() <= MOST_ROUNDS && self.refine(Side::Left, &mut position) {
            let before = count;
            (count, sizes) = cell_sizes(&position.colors);
            trace.push(digest(position.colors.iter().copied()));
            if count == before {
                break;
            }
        }
        let (node, frame, mut next) = (self.tree.node(&position.cursor), &position.cursor.frame, None);
        let back = frame.inverse();
        for g in node.group.gens() {
            if !self.constraint.maps(&back.mul(g).mul(frame), Side::Left, self.cx)? {
                let at_hand: Vec<_> = (0..node.orbits.len())
                    .map(|orbit| node.orbits.sizes[orbit] > 1 && node.is_at_hand(orbit))
                    .collect();
                let orbits = frame.images().map(|place| node.orbits.part(place)).enumerate();
                // Where the cell is the whole orbit nothing is known yet, and a choice there teaches the least.
                let rank = |&(point, orbit): &(usize, usize)| {
                    let length = node.orbits.sizes[orbit];
                    (sizes[point] == length, sizes[point], !at_hand[orbit], std::cmp::Reverse(length))
                };
                next = orbits.filter(|&(_, orbit)| node.orbits.sizes[orbit] > 1).min_by_key(rank).map(|pair| pair.0);
                break;
            }
        }
        self.stages.push(Stage { position, trace, next });
        Ok(())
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

    fn candidates(&self, depth: usize, point: usize, right: &Position<C::State>) -> Vec<usize> {
        let left = &self.stages[depth].position;
        let (color, orbit) = (left.colors[point], self.tree.orbit(&left.cursor, point));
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
        let (started, mut alike) = (self.nodes, None::<Partition>);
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

    /// All that keeps the left object, found from the last base point up, one element for each new orbit.
    pub fn subgroup(&mut self) -> Result<PermGroup> {
        let _task = self.cx.task("searching");
        self.reach(usize::MAX)?;
        let (degree, last) = (self.known.degree(), &self.stages[self.stages.len() - 1].position.cursor);
        if self.stages.len() == 1 {
            return Ok(self.tree.group().clone());
        }
        self.known = self.tree.node(last).group.conjugate_by(&last.frame.inverse());
        let (mut gens, mut forest) = (self.known.gens().to_vec(), Forest::new(degree));
        gens.iter().for_each(|g| forest.join_along(g));
        for depth in (0..self.stages.len() - 1).rev() {
            let (Some(point), position) = (self.stages[depth].next, self.stages[depth].position.clone()) else {
                continue;
            };
            let (candidates, below) = (self.candidates(depth, point, &position), self.known.order().clone());
            let mut settled = vec![point];
            for &image in &candidates {
                if settled.iter().any(|&other| forest.root(other) == forest.root(image)) {
                    continue;
                }
                let Some(g) = self.try_image(depth, &position, image)? else {
                    settled.push(image);
                    continue;
                };
                forest.join_along(&g);
                gens.push(g);
                let orbit = candidates.iter().filter(|&&other| forest.root(other) == forest.root(point)).count();
                self.known = PermGroup::with_order(degree, gens.clone(), &below * orbit);
            }
        }
        Ok(self.known.clone())
    }

    /// An element that maps the left object to the right one. `symmetry` gives the subgroup that keeps the right
    /// one, and is called only if the search turns out to be hard.
    pub fn element(&mut self, symmetry: impl FnOnce(&mut Tree) -> Result<PermGroup>) -> Result<Option<Perm>> {
        let _task = self.cx.task("searching");
        self.side = Side::Right;
        let root = self.start(Side::Right)?;
        self.budget = 64 + 4 * root.colors.len();
        let found = self.explore(0, root.clone())?;
        if found.is_some() || self.nodes <= self.budget {
            return Ok(found);
        }
        self.known = symmetry(&mut Tree::new(self.tree.group()))?;
        self.budget = usize::MAX;
        self.explore(0, root)
    }
}

/// How many colours there are, and for each point how many have its colour. Colours are their own hashes.
fn cell_sizes(colors: &[u64]) -> (usize, Vec<u32>) {
    let mask = (2 * colors.len()).next_power_of_two() - 1;
    let (mut slots, mut count): (SmallVec<[(u64, u32); 128]>, _) = (smallvec::smallvec![(0, 0); mask + 1], 0);
    let slot_of = |&color: &u64| {
        let mut at = color as usize & mask;
        while slots[at].1 > 0 && slots[at].0 != color {
            at = (at + 1) & mask;
        }
        count += usize::from(slots[at].1 == 0);
        slots[at] = (color, slots[at].1 + 1);
        at as u32
    };
    let mut sizes: Vec<_> = colors.iter().map(slot_of).collect();
    sizes.iter_mut().for_each(|at| *at = slots[*at as usize].1);
    (count, sizes)
}
