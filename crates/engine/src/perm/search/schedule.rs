//! The budgets of backtrack search: how long a run may take, and what is tried when it runs out.
//!
//! They decide only the cost. Each function here but `short_element` goes on until a run ends by itself.

use rustc_hash::FxHashSet;

use super::backtrack::{BaseRule, Constraint, Nodes, Outcome, Search};
use super::constraints::Hypergraph;
use super::subsets::{Aided, add_unusual};
use super::tree::Tree;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

/// A short search takes at most so many nodes, and so many more for each point.
const SHORT_NODES: usize = 64;
const SHORT_NODES_PER_POINT: usize = 4;
/// One base rule may take so many nodes before the other has a turn.
const FIRST_TURN: Nodes = Nodes(600);
const UNLIMITED: Nodes = Nodes(usize::MAX);

impl<C: Constraint> Search<'_, C> {
    /// Looks for an element at about the cost of a few paths from the root.
    pub fn short_element(&mut self) -> Result<Outcome<Perm>> {
        self.element(Nodes(SHORT_NODES + SHORT_NODES_PER_POINT * self.tree.group().degree()))
    }

    /// Finds an element or proves that there is none. `symmetry` gives the subgroup that keeps the right object, and is
    /// called only if a short search does not settle it.
    pub fn any_element(&mut self, symmetry: impl FnOnce(&mut Tree) -> Result<PermGroup>) -> Result<Option<Perm>> {
        let mut outcome = self.short_element()?;
        if let Outcome::OutOfBudget = outcome {
            self.set_symmetry(symmetry(&mut Tree::new(self.tree.group()))?);
            outcome = self.element(UNLIMITED)?;
        }
        Ok(settled(outcome))
    }

    pub fn whole_subgroup(&mut self) -> Result<PermGroup> {
        Ok(settled(self.subgroup(UNLIMITED)?).expect("the identity keeps any object"))
    }

    pub fn subgroup_by_either_base(&mut self) -> Result<PermGroup> {
        Ok(self.by_either_base(Search::subgroup)?.expect("the identity keeps any object"))
    }

    pub fn element_by_either_base(&mut self, symmetry: PermGroup) -> Result<Option<Perm>> {
        self.set_symmetry(symmetry);
        self.by_either_base(Search::element)
    }

    /// This is for a primitive group. Small cells give few branches. But in a linear group their points are special
    /// vectors, of which a wrong image shows only deep down, while any image of a generic vector goes on to a solution.
    /// So the two rules take turns, with a budget that doubles, and the tree keeps the one that won.
    fn by_either_base<T>(&mut self, run: impl Fn(&mut Self, Nodes) -> Result<Outcome<T>>) -> Result<Option<T>> {
        let mut budget = FIRST_TURN;
        loop {
            self.set_base_rule(self.tree.base_rule);
            match run(self, budget)? {
                Outcome::OutOfBudget => budget = Nodes(budget.0.saturating_mul(2)),
                outcome => return Ok(settled(outcome)),
            }
            self.tree.base_rule = match self.tree.base_rule {
                BaseRule::SmallestCell => BaseRule::LargestCell,
                BaseRule::LargestCell => BaseRule::SmallestCell,
            };
        }
    }
}

impl Tree {
    /// Searches for what keeps some points together, or takes those of one side to those of the other. While the search runs
    /// out of its budget, that doubles, and as much goes on the next sizes of the points' subsets.
    pub(super) fn aided_by_subsets<C: Constraint<State = ()> + Copy, T>(
        &mut self,
        constraint: C,
        sides: &[Vec<u32>],
        mut run: impl FnMut(&mut Search<Aided<C>>, Nodes) -> Result<Outcome<T>>,
        cx: &Control,
    ) -> Result<Option<T>> {
        /// A subset costs about what so many points of a node do.
        const POINTS_PER_SUBSET: usize = 8;
        let (degree, count) = (self.group().degree(), sides[0].len());
        let mut blocks = vec![FxHashSet::default(); sides.len()];
        // With no dead end at all, the nodes may be as many as the square of the base's length.
        let mut budget =
            Nodes(FIRST_TURN.0.saturating_add((self.group().order().bits() as usize / 2).saturating_pow(2)));
        // The next size, and how many subsets have it.
        let mut next = Some((2, count.saturating_mul(count.saturating_sub(1)) / 2));
        loop {
            let aided = Aided(constraint, Hypergraph([&blocks[0], &blocks[sides.len() - 1]]));
            match run(&mut Search::new(self, aided, cx), if next.is_some() { budget } else { UNLIMITED })? {
                Outcome::OutOfBudget => budget = Nodes(budget.0.saturating_mul(2)),
                outcome => return Ok(settled(outcome)),
            }
            let affordable = budget.0.saturating_mul(degree) / POINTS_PER_SUBSET;
            let known = blocks[0].len();
            while let Some((size, subsets)) =
                next.filter(|&(_, subsets)| subsets <= affordable && blocks[0].len() == known)
            {
                let mut more = blocks.clone();
                let mut is_whole = size <= count;
                for (points, blocks) in sides.iter().zip(&mut more) {
                    is_whole = is_whole && add_unusual(self, points, size, blocks, cx)?;
                }
                next = is_whole.then(|| (size + 1, subsets.saturating_mul(count - size) / (size + 1)));
                if is_whole {
                    blocks = more;
                }
            }
        }
    }
}

fn settled<T>(outcome: Outcome<T>) -> Option<T> {
    match outcome {
        Outcome::Found(solution) => Some(solution),
        Outcome::Exhausted => None,
        Outcome::OutOfBudget => unreachable!("this run had all the nodes that it needed"),
    }
}
