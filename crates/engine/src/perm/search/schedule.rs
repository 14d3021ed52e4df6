//! The budgets of backtrack search: how long a run may take, and what is tried when it runs out.
//!
//! They decide only the cost. Each function here but `short_element` goes on until a run ends by itself.

use super::backtrack::{BaseRule, Constraint, Nodes, Outcome, Search};
use super::tree::Tree;
use crate::perm::{Perm, PermGroup};
use algebra::Result;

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

fn settled<T>(outcome: Outcome<T>) -> Option<T> {
    match outcome {
        Outcome::Found(solution) => Some(solution),
        Outcome::Exhausted => None,
        Outcome::OutOfBudget => unreachable!("this run had all the nodes that it needed"),
    }
}
