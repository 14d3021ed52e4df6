//! The subgroups of an indexed group, by classes: `extension` finds them, with `perfect` for those that it cannot
//! reach.

mod class;
mod extension;
mod perfect;
mod register;

pub use class::SubgroupClass;
use rayon::prelude::*;

use super::{Cyclics, Generated, Indexed, Subgroup};
use algebra::{Control, Result, limits};

/// A thread takes at least so many conjugates at a time.
const CONJUGATES_PER_JOB: usize = 256;

pub struct Lattice {
    /// The classes come by order, and then by their first subgroups.
    pub classes: Vec<SubgroupClass>,
    cyclics: Cyclics,
}

impl Lattice {
    pub(crate) fn new(group: &Indexed, cx: &Control) -> Result<Lattice> {
        let cyclics = Cyclics::new(group, cx)?;
        let mut classes = extension::subgroup_classes(group, &cyclics, cx)?;
        classes.sort_unstable_by(|a, b| (a.order, &a.least_cyclics).cmp(&(b.order, &b.least_cyclics)));
        Ok(Lattice { classes, cyclics })
    }

    pub fn subgroup_count(&self) -> usize {
        self.classes.iter().map(SubgroupClass::len).sum()
    }

    /// Every subgroup in these classes, by order and then by elements.
    pub(crate) fn members(&self, group: &Indexed, classes: &[&SubgroupClass], cx: &Control) -> Result<Vec<Generated>> {
        limits::SUBGROUPS.check(classes.iter().map(|class| class.len()).fold(0, usize::saturating_add))?;
        let mut all = Vec::new();
        for alike in classes.chunk_by(|a, b| a.order == b.order) {
            let mut members = Vec::new();
            for class in alike {
                members.extend(self.conjugates(group, class, cx)?);
            }
            members.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
            all.extend(members.into_iter().map(|(_, subgroup)| subgroup));
        }
        Ok(all)
    }

    /// Each subgroup of the class, after its sorted cyclic subgroups.
    fn conjugates(&self, group: &Indexed, class: &SubgroupClass, cx: &Control) -> Result<Vec<(Vec<u32>, Generated)>> {
        if class.len() == 1 {
            return Ok(vec![(
                class.least_cyclics.clone(),
                Generated { gens: class.gens.to_vec(), order: class.order },
            )]);
        }
        let from_least = group.inverse(class.conjugators[class.least]);
        let conjugate = |&t: &u32| {
            cx.check()?;
            let moved = self.cyclics.conjugation(group, group.mul(t, from_least));
            let mut cyclics: Vec<_> = class.least_cyclics.iter().copied().map(moved).collect();
            cyclics.sort_unstable();
            Ok((cyclics, class.conjugate_by(t, group)))
        };
        class.conjugators.par_iter().with_min_len(CONJUGATES_PER_JOB).map(conjugate).collect()
    }

    /// From the top down, a class is maximal if it lies in no conjugate of a maximal one found already.
    pub(crate) fn maximal_classes(&self, group: &Indexed, cx: &Control) -> Result<Vec<&SubgroupClass>> {
        let mut maximal: Vec<(&SubgroupClass, Subgroup)> = Vec::new();
        for class in self.classes.iter().rev().skip(1) {
            cx.check()?;
            if !maximal.iter().any(|(larger, representative)| class.lies_in(larger, representative, group)) {
                maximal.push((class, class.representative(group)));
            }
        }
        Ok(maximal.into_iter().rev().map(|(class, _)| class).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{alternating, product, projective_line, symmetric, wreath};
    use crate::table::test_groups::{all_subgroups, listed, multiplied_out, of_orders};

    #[test]
    fn the_members_are_all_the_subgroups_in_order() {
        let cx = Control::default();
        for group in of_orders(&[1, 16, 24, 60]) {
            let lattice = Lattice::new(&group, &cx).unwrap();
            let members = |classes: &[&SubgroupClass]| -> Vec<_> {
                let found = lattice.members(&group, classes, &cx).unwrap();
                found.iter().map(|subgroup| multiplied_out(&group, &subgroup.gens)).collect()
            };
            let mut all = all_subgroups(&group);
            assert_eq!(members(&lattice.classes.iter().collect::<Vec<_>>()), all);
            all.pop();
            let maximal =
                all.iter().filter(|small| !all.iter().any(|large| large != *small && large.is_superset(small)));
            assert!(members(&lattice.maximal_classes(&group, &cx).unwrap()).iter().eq(maximal));
        }
    }

    /// The counts are GAP's.
    #[test]
    fn perfect_subgroups_are_not_missed() {
        let groups = [
            (alternating(7), 40, 3786),
            (projective_line(11), 16, 620),
            (wreath(&symmetric(2), &alternating(5)), 245, 7283),
            (product(&[alternating(5), alternating(5)]), 113, 8381),
        ];
        for (group, classes, subgroups) in groups {
            let lattice = Lattice::new(&listed(group), &Control::default()).unwrap();
            assert_eq!((lattice.classes.len(), lattice.subgroup_count()), (classes, subgroups));
        }
    }
}
