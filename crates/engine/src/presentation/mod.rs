//! Finite groups from generators and relators.

mod coset_table;
mod enumeration;
mod from_group;
mod relators;
mod subgroups;

use enumeration::{Enumeration, Strategy};
use rayon::prelude::*;
pub use relators::{Letter, Presentation, inverted};
use subgroups::{FaithfulAction, faithful_action};

use super::group::{Element, Group};
use super::perm::{Perm, PermGroup};
use super::table::Indexed;
use super::table::words::WordTree;
use algebra::{Control, Result, limits};

/// Up to so many cosets, those of the trivial subgroup are enumerated before any other is tried.
const FEW_COSETS: usize = 1 << 16;
/// Letters traced by one strategy before it gives up: a few seconds' worth.
const MOST_STEPS: usize = 1 << 30;

/// What an enumeration has shown of a presented group.
pub enum Outcome {
    /// Element k is the k-th of the tree, and `gens` has an element for each generator.
    Finite { group: Box<Indexed>, gens: Vec<u32>, words: WordTree },
    /// It has too many elements to name by words. `gens` has a permutation for each generator, even a trivial one.
    Permutations { group: PermGroup, gens: Vec<Perm> },
    /// It maps onto so many copies of the integers.
    Infinite { rank: usize },
    /// The enumeration reached its limit.
    Undecided,
}

impl Presentation {
    /// Looks for the group, by enumerating cosets.
    pub fn group(&self, cx: &Control) -> Result<Outcome> {
        if let rank @ 1.. = self.free_rank(cx)? {
            return Ok(Outcome::Infinite { rank });
        }
        if let Some(outcome) = self.by_regular_action(Strategy::Hlt, FEW_COSETS, cx)? {
            return Ok(outcome);
        }
        if let Some(action) = faithful_action(self, cx)? {
            return self.by_action(action, cx);
        }
        for strategy in [Strategy::Hlt, Strategy::Felsch] {
            if let Some(outcome) = self.by_regular_action(strategy, limits::PRESENTATION_COSETS.most, cx)? {
                return Ok(outcome);
            }
        }
        Ok(Outcome::Undecided)
    }

    fn by_regular_action(&self, strategy: Strategy, most_cosets: usize, cx: &Control) -> Result<Option<Outcome>> {
        let mut steps = MOST_STEPS;
        let table =
            Enumeration { presentation: self, subgroup: &[], most_cosets, steps: &mut steps, cx }.run(strategy)?;
        table.map(|table| self.named_by_words(table.len(), |x, k| table.times(x, k), cx)).transpose()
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

#[cfg(test)]
mod tests {
    use super::*;

    /// Each relator is a word to a power, with capitals for inverses.
    fn presentation(relators: &[(&str, usize)]) -> Presentation {
        let letter = |c: char| 2 * (c.to_ascii_lowercase() as u32 - 'a' as u32) + u32::from(c.is_uppercase());
        let words = relators.iter().map(|(word, power)| word.repeat(*power).chars().map(letter).collect()).collect();
        Presentation::new(2, words)
    }

    fn outcome(relators: &[(&str, usize)]) -> Outcome {
        presentation(relators).group(&Control::default()).unwrap()
    }

    #[test]
    fn a_large_coxeter_group_is_proved_through_its_parabolic_subgroups() {
        // B9, whose centre acts trivially on the cosets of some of them.
        let bond = |i: u32, j: u32| {
            if i == j {
                1
            } else if j > i + 1 {
                2
            } else if i == 0 {
                4
            } else {
                3
            }
        };
        let words = (0..9).flat_map(|i| (i..9).map(move |j| [2 * i, 2 * j].repeat(bond(i, j)))).collect();
        let Outcome::Permutations { group, .. } = Presentation::new(9, words).group(&Control::default()).unwrap()
        else {
            panic!()
        };
        assert_eq!(group.order(), &(512u32 * 362_880).into());
    }

    #[test]
    fn the_group_has_its_order_and_obeys_its_relators() {
        let cases: [(&[(&str, usize)], usize); 6] = [
            (&[("a", 2), ("b", 3), ("ab", 5)], 60),
            (&[("A", 2), ("b", 3), ("ab", 7), ("abAB", 8)], 10752),
            (&[("a", 2), ("b", 3000), ("ab", 2)], 6000),
            (&[("abaB", 1), ("babA", 1)], 8),
            (&[("abABB", 1), ("baBAA", 1)], 1),
            (&[("a", 2), ("ab", 3), ("abbaB", 1)], 1),
        ];
        for (relators, order) in cases {
            let Outcome::Finite { group, gens, .. } = outcome(relators) else { panic!("{relators:?}") };
            assert_eq!(group.order, order);
            let cx = &Control::default();
            let by_felsch = presentation(relators).by_regular_action(Strategy::Felsch, FEW_COSETS, cx).unwrap();
            assert!(matches!(by_felsch, Some(Outcome::Finite { group, .. }) if group.order == order));
            let action = faithful_action(&presentation(relators), cx).unwrap();
            assert!(action.map_or(order < 10, |action| action.group.order() == &order.into()));
            let element = |c: char| {
                let g = gens[usize::from(c.eq_ignore_ascii_case(&'b'))];
                if c.is_uppercase() { group.inverse(g) } else { g }
            };
            for (word, power) in relators {
                let x = word.chars().map(element).fold(group.identity, |x, y| group.mul(x, y));
                assert_eq!(group.power(x, *power as u64), group.identity);
            }
        }
    }

    #[test]
    fn an_infinite_abelian_quotient_is_seen() {
        assert!(matches!(outcome(&[("abAB", 1)]), Outcome::Infinite { rank: 2 }));
        assert!(matches!(outcome(&[("aaBBB", 1), ("aBaBB", 2)]), Outcome::Infinite { rank: 1 }));
    }
}
