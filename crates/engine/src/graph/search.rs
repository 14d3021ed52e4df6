//! The search tree. A node is an equitable partition, and its children each single out one vertex of a target cell.
//!
//! One path from the root to a leaf is the *reference*. The *trace* of a path is what its refinements did, and an
//! automorphism takes the reference to a path with the same trace. The tree is gone through from the reference's leaf up.
//!
//! - A branch ends as soon as its trace differs. For a canonical order it ends only if its trace is lower; if that is higher,
//!   it becomes the reference. The last reference is then the greatest, by its trace and then by its leaf's edges.
//! - A branch with the same trace may give an automorphism. The search then goes back to where it left the reference.
//! - A node is no image of the reference's if a child of it fails as none of that one's did (Junttila and Kaski, 2011).
//! - Of the children in one orbit of the automorphisms that fix a node, only one is tried.
//!
//! When a node of the reference is done, the orbit of its own child is whole. The order is the product of those orbits.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::cells::{Cells, Step};
use super::found::{Checker, Found};
use super::parts::{Parts, Thinned};
use super::{Graph, Moves, Solution, Wanted};
use algebra::{Control, Result};

/// Below the root, a node is solved by its parts if there are so many and none has over half the vertices. Each leaf then
/// costs searches of its own, so less would not pay.
const FEWEST_PARTS: usize = 4;

/// A node of the reference that has children.
#[derive(Clone, Copy)]
struct Level {
    target: u32,
    child: u32,
    /// Where the child's steps start in the trace.
    trace_start: usize,
    /// That of the child, once the node is done.
    orbit: usize,
}

#[derive(Default)]
struct Reference {
    levels: Vec<Level>,
    trace: Vec<u64>,
    /// The vertices, in the order of its leaf.
    order: Vec<u32>,
    /// The factors of the order of the leaf's own group.
    factors: Vec<u64>,
    /// The failures of its nodes' children, in a search for automorphisms.
    failures: FxHashSet<Failure>,
}

/// A hash of the step at which a path left the reference's trace, and of its place there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Failure(u64);

/// A node of the path that is being followed.
struct Node {
    trail_length: usize,
    /// The last is on the path, while the search is below this node.
    tried: Vec<u32>,
    /// One child from each orbit that has not been tried, as those were when so many generators were known.
    waiting: Vec<u32>,
    known: Option<usize>,
}

/// Holds the steps of one node to the reference's.
struct Tracer<'a> {
    trace: &'a mut Vec<u64>,
    at: usize,
    may_lead: bool,
    /// Whether the path has become the reference, so that its steps are recorded.
    leads: bool,
    failure: Option<Failure>,
}

impl Tracer<'_> {
    #[inline]
    fn accepts(&mut self, step: &Step) -> bool {
        if !self.leads {
            match step.iter().cmp(self.trace[self.at..].iter().take(step.len())) {
                Ordering::Equal => self.at += step.len(),
                Ordering::Greater if self.may_lead => {
                    self.trace.truncate(self.at);
                    self.leads = true;
                }
                _ => {
                    self.failure = Some(Failure(FxBuildHasher.hash_one((self.at, step))));
                    return false;
                }
            }
        }
        if self.leads {
            self.trace.extend_from_slice(step);
        }
        true
    }
}

/// A child, beside the reference's node at its depth.
enum Child {
    Lower(Failure),
    /// Each of these has the child's parts, if it is solved by those.
    Alike(Option<Parts>),
    Higher(Option<Parts>),
}

struct Search<'a> {
    graph: &'a Graph,
    wanted: Wanted,
    cells: Cells,
    thinned: Thinned<'a>,
    checker: Checker<'a>,
    found: Found,
    reference: Reference,
    path: Vec<Node>,
    /// The depth of the last node that the path shares with the reference.
    fork: usize,
    cx: &'a Control,
}

pub fn solve(graph: &Graph, wanted: Wanted, cx: &Control) -> Result<Solution> {
    if graph.len() == 0 {
        return Ok(Solution::default());
    }
    let mut cells = Cells::by_color(graph);
    cells.refine(graph, |_| true, cx)?;
    if cells.is_discrete() {
        return Ok(Solution { order: cells.order, ..Solution::default() });
    }
    let mut thinned = Thinned::new(graph);
    if let Some(parts) = thinned.parts(&cells, |all| all - 1) {
        return thinned.solve(&cells, parts, wanted, cx);
    }
    let (checker, found) = (Checker::new(graph), Found::new(graph.len()));
    let reference = Reference::default();
    Search { graph, wanted, cells, thinned, checker, found, reference, path: Vec::new(), fork: 0, cx }.run()
}

impl Search<'_> {
    fn run(mut self) -> Result<Solution> {
        self.lead_on(None)?;
        while !self.path.is_empty() {
            self.cx.check()?;
            match self.next_child() {
                Some(vertex) => self.try_child(vertex)?,
                None => self.leave_node(),
            }
        }
        let Reference { levels, order, mut factors, .. } = self.reference;
        factors.extend(levels.iter().map(|level| level.orbit as u64));
        Ok(Solution { gens: self.found.gens, factors, order })
    }

    fn enter_node(&mut self) {
        self.path.push(Node {
            trail_length: self.cells.trail.len(),
            tried: Vec::new(),
            waiting: Vec::new(),
            known: None,
        });
    }

    /// Goes back from a child to the last node of the path.
    fn leave_child(&mut self) {
        if let Some(node) = self.path.last() {
            self.cells.go_back(node.trail_length);
            self.found.change_path(*node.tried.last().expect("a child has been entered"), -1);
        }
    }

    fn leave_node(&mut self) {
        let depth = self.path.len() - 1;
        if depth == self.fork {
            let level = &mut self.reference.levels[depth];
            self.found.start_orbits();
            level.orbit = self.found.new_orbit(level.child);
            self.fork = depth.saturating_sub(1);
        }
        self.path.pop();
        self.leave_child();
    }

    fn next_child(&mut self) -> Option<u32> {
        let depth = self.path.len() - 1;
        let (node, level) = (&mut self.path[depth], self.reference.levels[depth]);
        let members = self.cells.members(level.target);
        if node.tried.is_empty() {
            // The reference's own vertex leads to an automorphism that moves little.
            return Some(if self.cells.cell_of(level.child) == level.target { level.child } else { members[0] });
        }
        // An image of the reference's node would have as many children that fail as that has.
        if self.wanted == Wanted::Automorphisms && depth > self.fork && node.tried.len() + level.orbit > members.len() {
            return None;
        }
        if node.known.replace(self.found.gens.len()) != Some(self.found.gens.len()) {
            self.found.start_orbits();
            node.tried.iter().for_each(|&v| _ = self.found.new_orbit(v));
            node.waiting.clear();
            node.waiting.extend(members.iter().filter(|&&v| self.found.new_orbit(v) > 0));
        }
        node.waiting.pop()
    }

    /// Goes down from the last node of the path. With `leads`, the reference is known to go this way.
    fn enter_child(&mut self, vertex: u32, leads: bool) -> Result<Child> {
        let depth = self.path.len();
        self.path[depth - 1].tried.push(vertex);
        self.found.change_path(vertex, 1);
        self.cells.individualize(vertex);
        // A short reference is cheap to replace. A higher one splits cells sooner, so that other branches end sooner.
        let Reference { levels, trace, .. } = &mut self.reference;
        let may_lead = self.wanted == Wanted::CanonicalOrder || levels.len() == 1;
        let mut tracer = Tracer { trace, at: levels[depth - 1].trace_start, may_lead, leads, failure: None };
        self.cells.refine(self.graph, |step| tracer.accepts(step), self.cx)?;
        if let Some(failure) = tracer.failure {
            return Ok(Child::Lower(failure));
        }
        // Looking for parts costs a pass over the edges, so it is done at few depths.
        let may_have_parts = depth.is_power_of_two() && !self.cells.is_discrete();
        let parts = may_have_parts.then(|| self.thinned.parts(&self.cells, |all| all / 2)).flatten();
        let parts = parts.filter(|parts| parts.ranges.len() >= FEWEST_PARTS);
        // This is lower than any step of a refinement, so it marks the node's end.
        tracer.accepts(&[parts.is_some().into()]);
        Ok(match (tracer.failure, tracer.leads) {
            (Some(failure), _) => Child::Lower(failure),
            (None, false) => Child::Alike(parts),
            (None, true) => Child::Higher(parts),
        })
    }

    fn leave_failed_child(&mut self, failure: Failure) {
        self.leave_child();
        if self.wanted == Wanted::CanonicalOrder {
            return;
        }
        if self.path.len() - 1 == self.fork {
            self.reference.failures.insert(failure);
        } else if !self.reference.failures.contains(&failure) {
            self.leave_node();
        }
    }

    fn try_child(&mut self, vertex: u32) -> Result<()> {
        match self.enter_child(vertex, false)? {
            Child::Lower(failure) => self.leave_failed_child(failure),
            Child::Higher(parts) => {
                self.adopt_path();
                self.lead_on(parts)?;
            }
            Child::Alike(parts) => {
                let is_leaf = self.path.len() == self.reference.levels.len();
                let may_be_decided = is_leaf || (self.path.len() - self.fork).is_power_of_two();
                match may_be_decided.then(|| self.guess()).flatten() {
                    Some(moves) => self.return_with(moves),
                    None if is_leaf => self.compare_leaf(parts)?,
                    None => self.enter_node(),
                }
            }
        }
        Ok(())
    }

    /// Makes the reference follow the path, and end there.
    fn adopt_path(&mut self) {
        self.reference.levels.truncate(self.path.len());
        for (level, node) in self.reference.levels.iter_mut().zip(&self.path).skip(self.fork) {
            level.child = *node.tried.last().expect("a child has been entered");
        }
    }

    /// Takes the reference on from the child that has been entered, or from the root, to a leaf.
    fn lead_on(&mut self, mut parts: Option<Parts>) -> Result<()> {
        while parts.is_none() && !self.cells.is_discrete() {
            let target = self.cells.target();
            let child = self.cells.members(target)[0];
            self.reference.levels.push(Level { target, child, trace_start: self.reference.trace.len(), orbit: 0 });
            self.enter_node();
            let Child::Higher(found) = self.enter_child(child, true)? else { unreachable!("the path leads") };
            parts = found;
        }
        let leaf = self.leaf(parts)?;
        self.adopt_leaf(leaf);
        Ok(())
    }

    fn leaf(&mut self, parts: Option<Parts>) -> Result<Solution> {
        match parts {
            Some(parts) => self.thinned.solve(&self.cells, parts, Wanted::CanonicalOrder, self.cx),
            None => Ok(Solution { order: self.cells.order.clone(), ..Solution::default() }),
        }
    }

    fn adopt_leaf(&mut self, leaf: Solution) {
        leaf.gens.into_iter().for_each(|moves| self.found.add(moves));
        self.reference.order = leaf.order;
        self.reference.factors = leaf.factors;
        self.fork = self.path.len() - 1;
        self.leave_child();
    }

    /// An automorphism, if the cells that have become single since the fork decide one that leaves the rest in place
    /// (Darga, Sakallah and Markov, 2008). The cost is that of those cells.
    fn guess(&mut self) -> Option<Moves> {
        let cells = &self.cells;
        let is_single = |place: u32| cells.size(cells.cell_of(cells.order[place as usize])) == 1;
        let new = &cells.trail[self.path[self.fork].trail_length..];
        let mut moves = Moves::new();
        for place in new.iter().flat_map(|&cell| [cell - 1, cell]).filter(|&place| is_single(place)) {
            let (from, to) = (self.reference.order[place as usize], cells.order[place as usize]);
            moves.extend((from != to).then_some((from, to)));
        }
        self.checker.close(&mut moves);
        self.checker.is_automorphism(&moves).then_some(moves)
    }

    /// For a leaf with the reference's trace.
    fn compare_leaf(&mut self, parts: Option<Parts>) -> Result<()> {
        let leaf = self.leaf(parts)?;
        let pairs = self.reference.order.iter().copied().zip(leaf.order.iter().copied());
        let moves = Moves::from_iter(pairs.filter(|(from, to)| from != to));
        if self.checker.is_automorphism(&moves) {
            self.return_with(moves);
        } else if self.wanted == Wanted::CanonicalOrder
            && self.graph.edges_in(&leaf.order) > self.graph.edges_in(&self.reference.order)
        {
            self.adopt_path();
            self.adopt_leaf(leaf);
        } else {
            self.leave_child();
        }
        Ok(())
    }

    /// The automorphism takes the reference's branch at the fork to this one, which so has nothing new.
    fn return_with(&mut self, moves: Moves) {
        self.leave_child();
        while self.path.len() > self.fork + 1 {
            self.path.pop();
            self.leave_child();
        }
        self.found.add(moves);
    }
}
