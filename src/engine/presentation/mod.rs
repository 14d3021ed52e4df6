//! Finite groups from generators and relators.

mod coset_table;
mod enumeration;
mod from_group;
mod products;
mod relators;

use std::sync::OnceLock;

use coset_table::CosetTable;
use products::{Products, RightAction};
pub use relators::{Letter, Presentation};

use super::perm::orbits::NONE;
use super::table::Indexed;
use super::table::words::WordTree;
use super::{Control, Result};

pub enum Outcome {
    /// Element k is the k-th of the tree, and `gens` has an element for each generator.
    Finite { group: Box<Indexed>, gens: Vec<u32>, words: WordTree },
    /// It maps onto so many copies of the integers.
    Infinite { rank: usize },
    /// The enumeration reached its limit.
    Undecided,
}

impl Presentation {
    pub fn group(&self, cx: &Control) -> Result<Outcome> {
        if let rank @ 1.. = self.free_rank(cx)? {
            return Ok(Outcome::Infinite { rank });
        }
        let Some(table) = enumeration::enumerate(self, cx)? else { return Ok(Outcome::Undecided) };
        let words = WordTree::grow(table.len(), 0, self.generators, |x, k| table.times(x, k), cx)?;
        let action = self.renumbered(&table, &words.elements);
        let order = action.order;
        let gens = action.cells[..self.generators].to_vec();
        // Many presentations are asked only for their order.
        let products = OnceLock::new();
        let rule = move |a, b| products.get_or_init(|| Products::new(&action)).mul(a, b);
        Ok(Outcome::Finite { group: Box::new(Indexed::from_rule(order, 0, gens.clone(), rule)), gens, words })
    }

    /// The table, with its live cosets numbered in this order.
    fn renumbered(&self, table: &CosetTable, cosets: &[u32]) -> RightAction {
        let mut numbers = vec![NONE; table.len()];
        cosets.iter().zip(0..).for_each(|(&coset, number)| numbers[coset as usize] = number);
        let products = cosets.iter().flat_map(|&coset| (0..self.generators).map(move |k| table.times(coset, k)));
        let cells = products.map(|coset| numbers[coset as usize]).collect();
        RightAction { order: cosets.len(), generators: self.generators, cells }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each relator is a word to a power, with capitals for inverses.
    fn outcome(relators: &[(&str, usize)]) -> Outcome {
        let letter = |c: char| 2 * (c.to_ascii_lowercase() as u32 - 'a' as u32) + u32::from(c.is_uppercase());
        let words = relators.iter().map(|(word, power)| word.repeat(*power).chars().map(letter).collect()).collect();
        Presentation::new(2, words).group(&Control::default()).unwrap()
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
