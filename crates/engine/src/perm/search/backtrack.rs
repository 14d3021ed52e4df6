//! The one backtrack search, after Leon ("Permutation group algorithms based on partitions, I", 1991), with the
//! partitions held as colours. The frame is that of Holt, Eick and O'Brien, section 4.6.
//!
//! A solution is an element of the group that maps a left object to a right one. The search has three phases.
//!
//! 1. It chooses a base on the left, a point at a time, and colours all the points after each choice (`reach`).
//! 2. It tries images for those points on the right, depth first, and colours the points in the same way. A branch dies
//!    when the two colourings differ (`explore`).
//! 3. At a leaf the images decide one element, and the constraint checks it.
//!
//! For a subgroup the two objects are one, and phases 2 and 3 run once for each orbit that is not yet settled, from the
//! last base point up (`subgroup`).
//!
//! Colours are hashes, so a collision costs time but never a solution. A node costs a few passes over the points, and
//! there may be exponentially many nodes. The caller says how many it will pay for: see `schedule`.

use std::cmp::Reverse;

use super::colors::Cells;
use super::tree::{Cursor, Tree};
use crate::perm::orbits::Forest;
use crate::perm::{Partition, Perm, PermGroup};
use algebra::control::deeper;
use algebra::random::{digest, mix};
use algebra::{Control, Result};

/// How a search ended.
pub enum Outcome<T> {
    Found(T),
    /// Every branch was followed, which proves that there is no solution.
    Exhausted,
    /// The search was given up, and proves nothing.
    OutOfBudget,
}

impl<T> Outcome<T> {
    /// A find counts even if it took the last of the budget.
    pub(crate) fn of(found: Option<T>, has_spent_budget: bool) -> Outcome<T> {
        match found {
            Some(found) => Outcome::Found(found),
            None if has_spent_budget => Outcome::OutOfBudget,
            None => Outcome::Exhausted,
        }
    }
}

/// A number of nodes of the search tree.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Nodes(pub usize);

/// Which cells the base points come from, once the cells of one point are used up.
#[derive(Clone, Copy, PartialEq)]
pub enum BaseRule {
    SmallestCell,
    LargestCell,
}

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

    /// Spreads colours along the object's structure for one round, and says whether there is any to follow.
    fn refine(&mut self, _: Side, _: &Self::State, _colors: &mut [u64]) -> bool {
        false
    }

    /// Whether `g` maps the left object to the one on this side.
    fn maps(&self, g: &Perm, to: Side, cx: &Control) -> Result<bool>;
}

/// Colours have nearly always settled by this many rounds, and a long cycle could otherwise take one for each point.
const MOST_ROUNDS: usize = 8;
/// A dead end that took more nodes than this is worth a base change, to skip its like.
const COSTLY_NODES: usize = 12;

/// One side, with some points fixed.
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
    pub tree: &'a mut Tree,
    constraint: C,
    stages: Vec<Stage<C::State>>,
    /// The images chosen so far.
    path: Vec<usize>,
    /// Elements that keep the right object. A choice that they map to a dead end is a dead end.
    known: PermGroup,
    /// The object that a solution maps the left one to. For a subgroup it is the left one again.
    side: Side,
    /// The nodes that this run has visited.
    nodes: usize,
    budget: Nodes,
    base_rule: BaseRule,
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
            budget: Nodes(0),
            base_rule: BaseRule::SmallestCell,
            cx,
        }
    }

    /// Forgets the base, so that the next run chooses one by this rule.
    pub fn set_base_rule(&mut self, rule: BaseRule) {
        self.base_rule = rule;
        self.stages.clear();
    }

    /// Gives a search for an element the subgroup that keeps the right object, by which it prunes.
    pub fn set_symmetry(&mut self, symmetry: PermGroup) {
        self.known = symmetry;
    }

    /// Finds an element that maps the left object to the right one.
    pub fn element(&mut self, budget: Nodes) -> Result<Outcome<Perm>> {
        let _task = self.cx.task("searching");
        (self.side, self.nodes, self.budget) = (Side::Right, 0, budget);
        let root = self.start(Side::Right)?;
        self.explore(0, root)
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

    /// Picks a moved point by the base rule. Ties go to one that needs no base change, and then to the longest orbit.
    fn next_base_point(&self, cursor: &Cursor, cells: &Cells) -> usize {
        let node = self.tree.node(cursor);
        let lengths = &node.orbits.sizes;
        let at_hand: Vec<_> = (0..lengths.len()).map(|orbit| lengths[orbit] > 1 && node.is_at_hand(orbit)).collect();
        let rank = |&(point, orbit): &(usize, usize)| {
            // Where the cell is the whole orbit nothing is known yet, and a choice there teaches the least.
            let is_whole_orbit = cells.sizes[point] == lengths[orbit];
            let size = cells.sizes[point];
            if self.base_rule == BaseRule::LargestCell && size > 1 {
                return (true, u32::MAX - size, !at_hand[orbit], Reverse(lengths[orbit]));
            }
            (is_whole_orbit, size, !at_hand[orbit], Reverse(lengths[orbit]))
        };
        let orbits = cursor.frame.images().map(|place| node.orbits.part(place)).enumerate();
        let (point, _) = orbits.filter(|&(_, orbit)| lengths[orbit] > 1).min_by_key(rank).expect("a moved point");
        point
    }

    /// Chooses the base as far as this depth, and says whether it is that long.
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

    /// Repeats the left side's rounds on the right, and says whether the colours agree after each.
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

    /// Finds a solution that takes the base point at this depth to `image`, below the right position `from`.
    fn try_image(&mut self, depth: usize, from: &Position<C::State>, image: usize) -> Result<Outcome<Perm>> {
        if Nodes(self.nodes) > self.budget {
            return Ok(Outcome::OutOfBudget);
        }
        let right = self.step(self.side, from, image)?;
        self.path.push(image);
        let found = deeper(|| self.explore(depth + 1, right));
        self.path.pop();
        found
    }

    /// Finds a solution below a right position, depth first.
    fn explore(&mut self, depth: usize, mut right: Position<C::State>) -> Result<Outcome<Perm>> {
        if !self.reach(depth)? || !self.matches(depth, &mut right) {
            return Ok(Outcome::Exhausted);
        }
        let Some(point) = self.stages[depth].next else {
            let g = right.cursor.frame.inverse().mul(&self.stages[depth].position.cursor.frame);
            let is_solution = self.constraint.maps(&g, self.side, self.cx)?;
            return Ok(if is_solution { Outcome::Found(g) } else { Outcome::Exhausted });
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
            if alike.is_none() && self.nodes - started > COSTLY_NODES && !self.known.is_trivial() {
                alike = Some(self.known.stabilizer(&self.path, self.cx)?.orbits());
            }
            let is_repeat = |orbits: &Partition| candidates[..at].iter().any(|&c| orbits.part(c) == orbits.part(image));
            if alike.as_ref().is_some_and(is_repeat) {
                continue;
            }
            match self.try_image(depth, &right, image)? {
                Outcome::Exhausted => {}
                ending => return Ok(ending),
            }
        }
        Ok(Outcome::Exhausted)
    }

    /// Finds the subgroup that keeps the left object, by Sims's method: one element for each new orbit, from the last
    /// base point up.
    pub fn subgroup(&mut self, budget: Nodes) -> Result<Outcome<PermGroup>> {
        let _task = self.cx.task("searching");
        (self.side, self.nodes, self.budget) = (Side::Left, 0, budget);
        self.reach(usize::MAX)?;
        let base: Vec<_> = self.stages.iter().filter_map(|stage| stage.next).collect();
        if base.is_empty() {
            return Ok(Outcome::Found(self.tree.group().clone()));
        }
        let last = &self.stages[base.len()].position.cursor;
        self.known = self.tree.node(last).group.conjugate_by(&last.frame.inverse());
        let mut orbits = Forest::new(self.known.degree());
        self.known.gens().iter().for_each(|g| orbits.join_along(g));
        for (depth, &point) in base.iter().enumerate().rev() {
            if let Outcome::OutOfBudget = self.complete_orbit(depth, point, &mut orbits)? {
                return Ok(Outcome::OutOfBudget);
            }
        }
        Ok(Outcome::Found(self.known.clone()))
    }

    /// Grows the known group from the solutions that fix the base point at this depth to those that may move it.
    fn complete_orbit(&mut self, depth: usize, point: usize, orbits: &mut Forest) -> Result<Outcome<()>> {
        let position = self.stages[depth].position.clone();
        let candidates = self.candidates(depth, point, &position);
        let stabilizer_order = self.known.order().clone();
        // One point from each orbit that needs no more search.
        let mut settled = vec![point];
        for &image in &candidates {
            if settled.iter().any(|&other| orbits.are_joined(other, image)) {
                continue;
            }
            match self.try_image(depth, &position, image)? {
                Outcome::Exhausted => settled.push(image),
                Outcome::OutOfBudget => return Ok(Outcome::OutOfBudget),
                Outcome::Found(g) => {
                    orbits.join_along(&g);
                    let length = candidates.iter().filter(|&&other| orbits.are_joined(other, point)).count();
                    self.known = self.known.extended(&[g], &stabilizer_order * length);
                }
            }
        }
        Ok(Outcome::Exhausted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::search::constraints::Coloring;
    use crate::perm::test_groups::{assorted, elements};
    use algebra::random::Random;

    /// Whatever the budget and the base, a search either gives up or agrees with a look at every element.
    #[test]
    fn a_search_that_is_cut_short_claims_nothing() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        let mut endings = [0; 3];
        for group in assorted() {
            let members = elements(&group);
            let from: Vec<_> = (0..group.degree()).map(|_| rng.below(2) as u32).collect();
            let mut to = from.clone();
            to.rotate_left(1);
            let carries = |g: &Perm, to: &[u32]| (0..from.len()).all(|point| to[g.image(point)] == from[point]);
            for rule in [BaseRule::SmallestCell, BaseRule::LargestCell] {
                for budget in [0, 1, 2, 4, 8, 16, usize::MAX].map(Nodes) {
                    let mut tree = Tree::new(&group);
                    let mut search = Search::new(&mut tree, Coloring([&from, &to]), &cx);
                    search.set_base_rule(rule);
                    match search.element(budget).unwrap() {
                        Outcome::Found(g) => {
                            assert!(members.contains(&g) && carries(&g, &to));
                            endings[0] += 1;
                        }
                        Outcome::Exhausted => {
                            assert!(!members.iter().any(|g| carries(g, &to)));
                            endings[1] += 1;
                        }
                        Outcome::OutOfBudget => endings[2] += 1,
                    }
                    if let Outcome::Found(subgroup) = search.subgroup(budget).unwrap() {
                        assert_eq!(
                            elements(&subgroup),
                            members.iter().filter(|g| carries(g, &from)).cloned().collect()
                        );
                    }
                }
            }
        }
        assert!(!endings.contains(&0), "{endings:?}");
    }
}
