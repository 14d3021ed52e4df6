//! Groups from generators and relators.
//!
//! `inquiry` finds out whether one is finite, by `cosets`, `rewriting` and the proofs of `infinity`. A finite one then becomes
//! a group like any other, so the rest of the engine never meets an infinite one. What needs no such answer is here too:
//! `tietze`, `quotients`, and the subgroups of finite index. `from_group` goes the other way.

mod cosets;
mod from_group;
mod infinity;
mod inquiry;
mod quotients;
mod relators;
mod rewriting;
#[cfg(test)]
mod tests;
mod tietze;

use cosets::bounds::FaithfulAction;
pub use cosets::{Cosets, Schreier};
pub(crate) use from_group::first_of_coset;
pub use infinity::Reason;
pub use inquiry::Inquiry;
use num_bigint::BigUint;
pub use quotients::value_in;
use rayon::prelude::*;
pub use relators::{Letter, Presentation, freely_reduced, inverted, root, substituted};
pub use rewriting::Rule;
pub use rewriting::normal_forms::NormalForms;
pub use tietze::{Growth, Simplified};

use super::group::{Element, Group};
use super::perm::{Perm, PermGroup};
use super::table::Indexed;
use super::table::words::WordTree;
use algebra::{Control, Result, limits};

/// What has been proved of a presented group.
pub enum Outcome {
    /// Element k is the k-th of the tree, and `gens` has an element for each generator.
    Finite {
        group: Box<Indexed>,
        gens: Vec<u32>,
        words: WordTree,
    },
    /// It has too many elements to name by words. `gens` has a permutation for each generator, even a trivial one.
    Permutations {
        group: PermGroup,
        gens: Vec<Perm>,
    },
    /// It has this order, which is too large for words, and no faithful action has been found.
    Counted(BigUint),
    Infinite(Reason),
}

impl Presentation {
    /// Looks for the group by every method, to the usual limit. `None` proves nothing.
    pub fn group(&self, cx: &Control) -> Result<Option<Outcome>> {
        match self.first_look(cx)? {
            None => Inquiry::new(self.clone(), cx)?.decide(limits::PRESENTATION_COSETS.most, cx),
            found => Ok(found),
        }
    }

    /// The cosets are those of the trivial subgroup.
    fn named_by_cosets(&self, cosets: &Cosets, cx: &Control) -> Result<Outcome> {
        self.named_by_words(cosets.index(), |x, k| cosets.times(x, 2 * k as Letter), cx)
    }

    fn by_action(&self, FaithfulAction { gens, group }: FaithfulAction, cx: &Control) -> Result<Outcome> {
        // Products go right to left, so the inverses obey the relators.
        let gens: Vec<_> = gens.iter().map(Perm::inverse).collect();
        if group.order() > &limits::PRESENTATION_COSETS.most.into() {
            let group = PermGroup::with_order(group.degree(), gens.clone(), group.order().clone());
            return Ok(Outcome::Permutations { group, gens });
        }
        let group = Group::from(group);
        let listing = group.listing(cx)?;
        let table = &listing.table;
        let column = |g: Perm| {
            let g = listing.position(&Element::Perm(g));
            cx.check().map(|()| (0..table.order as u32).into_par_iter().map(|x| table.mul(x, g)).collect::<Vec<_>>())
        };
        let columns = gens.into_iter().map(column).collect::<Result<Vec<_>>>()?;
        self.named_by_words(table.order, |x, k| columns[k][x as usize], cx)
    }

    /// Names the elements, from the product of each element with each generator. The identity is 0, and not every
    /// number need be in use.
    fn named_by_words(&self, room: usize, times: impl Fn(u32, usize) -> u32 + Copy, cx: &Control) -> Result<Outcome> {
        let words = WordTree::grow(room, 0, self.generators, times, cx)?;
        let (group, gens) = Indexed::along_tree(&words, room, self.generators, times);
        Ok(Outcome::Finite { group: Box::new(group), gens, words })
    }
}
