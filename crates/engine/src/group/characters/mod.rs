//! Character tables, by the method of Dixon and Schneider (Holt, Eick and O'Brien, section 7.7).
//!
//! Modulo a prime p, the central characters are the common eigenvectors of the class matrices: `central` finds them.
//! Where those matrices are too dear, `induction` finds the characters by lattice reduction instead.
//! Then `lifting` counts the eigenvalues of each element, which gives the values as sums of roots of unity.

mod central;
mod equivalence;
mod functions;
mod induction;
mod lifting;
mod modular;
mod reduction;
mod representation;
mod residues;
pub mod symmetric;

pub use lifting::CharacterTable;
pub(crate) use lifting::descending;
use modular::ModularClasses;
use num_bigint::BigUint;
use num_rational::BigRational;

use std::collections::BTreeMap;

use super::Group;
use crate::strategy::{self, ClassCount, Degrees};
use algebra::control::cached;
use algebra::cyclotomic::Cyclotomic;
use algebra::{Control, Result, limits};

impl Group {
    /// The character table, which is kept.
    pub fn characters(&self, cx: &Control) -> Result<&CharacterTable> {
        cached(&self.facts().characters, || {
            let _task = cx.task("finding characters");
            strategy::CharacterTable::plan(self.profile()).run(cx, |method| match method {
                strategy::CharacterTable::Partitions if self.giant().is_some() => {
                    self.classes_within(&limits::CHARACTERS, cx)?;
                    self.partition_table(cx)?.map(|table| table.shared(cx)).transpose()
                }
                strategy::CharacterTable::Partitions => Ok(None),
                strategy::CharacterTable::Modular => {
                    let classes = ModularClasses::new(self, cx)?;
                    classes.lift(&classes.central_characters()?).map(Some)
                }
            })
        })
    }

    /// Each degree of an irreducible character, with how many have it.
    pub fn character_degrees(&self, cx: &Control) -> Result<BTreeMap<BigUint, BigUint>> {
        Degrees::plan(self.profile()).run(cx, |method| match method {
            Degrees::Hooks => self.giant().map(|giant| symmetric::degrees(giant, cx)).transpose(),
            Degrees::Clifford if self.is_abelian() => Ok(Some([(1u32.into(), self.order().clone())].into())),
            Degrees::Clifford if self.is_solvable(cx)? => self.model(cx)?.group.character_degrees(cx).map(Some),
            Degrees::Clifford => Ok(None),
            Degrees::Table => {
                let mut counts = BTreeMap::<_, BigUint>::new();
                self.characters(cx)?
                    .degrees
                    .iter()
                    .for_each(|&degree| *counts.entry(degree.into()).or_default() += 1u32);
                Ok(Some(counts))
            }
        })
    }

    /// How many conjugacy classes there are.
    pub fn class_count(&self, cx: &Control) -> Result<BigUint> {
        ClassCount::plan(self.profile()).run(cx, |method| match method {
            ClassCount::Formula if self.is_abelian() => Ok(Some(self.order().clone())),
            ClassCount::Formula => self.giant().map(|giant| giant.class_count(cx)).transpose(),
            ClassCount::Degrees if self.is_solvable(cx)? => Ok(Some(self.character_degrees(cx)?.into_values().sum())),
            ClassCount::Degrees => Ok(None),
            ClassCount::Classes => Ok(Some(self.classes(cx)?.list.len().into())),
        })
    }

    /// The inner product of a class function with each character.
    pub fn decompose(&self, function: &[Cyclotomic], cx: &Control) -> Result<Vec<Cyclotomic>> {
        let table = self.characters(cx)?;
        let share =
            |size: &BigUint| Cyclotomic::from(BigRational::new(size.clone().into(), self.order().clone().into()));
        let weighted =
            function.iter().zip(&self.classes(cx)?.list).map(|(value, class)| value.mul(&share(&class.size), cx));
        let weighted = weighted.collect::<Result<Vec<_>>>()?;
        let bars: Vec<_> = table.values.iter().map(Cyclotomic::complex_conjugate).collect();
        let product = |row: &Vec<usize>| {
            let mut terms = row.iter().zip(&weighted);
            terms.try_fold(Cyclotomic::from(0), |sum, (&value, weight)| sum.add(&weight.mul(&bars[value], cx)?))
        };
        table.rows.iter().map(product).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::assorted;

    /// Orthonormal rows that respect the class algebra are the irreducible characters, up to their signs.
    #[test]
    fn the_rows_are_orthonormal_and_multiply_as_the_classes_do() {
        let cx = Control::default();
        let number = |n: &BigUint| Cyclotomic::from(BigRational::from_integer(n.clone().into()));
        let times = |factors: &[&Cyclotomic]| factors.iter().fold(Cyclotomic::from(1), |a, b| a.mul(b, &cx).unwrap());
        for group in assorted().into_iter().map(Group::from).filter(|group| group.has_few_classes(30, &cx).unwrap()) {
            let table = group.characters(&cx).unwrap();
            let sizes: Vec<_> = group.classes(&cx).unwrap().list.iter().map(|class| number(&class.size)).collect();
            assert_eq!(table.rows.len(), sizes.len());
            let last = sizes.len() - 1;
            let products = group.class_products(last, &Vec::from_iter(0..=last), &cx).unwrap();
            for (at, row) in table.rows.iter().enumerate() {
                let row: Vec<_> = row.iter().map(|&value| table.values[value].clone()).collect();
                assert!(row[0] == Cyclotomic::from(table.degrees[at] as i64));
                let unit = (0..=last).map(|k| Cyclotomic::from(i64::from(k == at)));
                assert!(group.decompose(&row, &cx).unwrap().into_iter().eq(unit));
                for (j, counts) in products.iter().enumerate() {
                    let terms = (0..=last).map(|k| times(&[&number(&counts[k]), &sizes[k], &row[k], &row[0]]));
                    let sum = terms.fold(Cyclotomic::from(0), |a, b| a.add(&b).unwrap());
                    assert!(sum == times(&[&sizes[last], &row[last], &sizes[j], &row[j]]));
                }
            }
        }
    }
}
