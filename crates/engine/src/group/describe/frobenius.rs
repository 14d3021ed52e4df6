//! Two families that `structure` names only as extensions.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::group::Group;
use algebra::{Control, Result};

impl Group {
    /// The kernel of a Frobenius group is its Fitting subgroup (Thompson), and is a Hall subgroup that holds the
    /// centraliser of each of its elements but the identity. `None` for any other group. It needs the classes.
    pub fn frobenius_kernel(&self, cx: &Control) -> Result<Option<Group>> {
        let kernel = self.fitting(cx)?;
        let index = self.order() / kernel.order();
        if kernel.is_trivial() || kernel.order() % &index != BigUint::from(1u32) {
            return Ok(None);
        }
        for class in &self.classes(cx)?.list {
            let x = class.representative();
            if *x != self.identity() && !class.size.is_multiple_of(&index) && kernel.contains(&x, cx)? {
                return Ok(None);
            }
        }
        Ok(Some(kernel))
    }

    /// Of the 2-groups with an abelian quotient of order 4 and no larger, which are dihedral, quaternion or
    /// semidihedral (Taussky), only the last has a quarter of its order, and one, as involutions.
    pub fn is_semidihedral(&self, cx: &Control) -> Result<bool> {
        if self.order().count_ones() != 1 || *self.order() < 16u32.into() || self.abelian_invariants(cx)? != [2, 2] {
            return Ok(false);
        }
        Ok(self.order_counts(2, cx)?[1].1 == self.order() / 4u32 + 1u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    fn numbers(order: usize, holds: impl Fn(&Group) -> bool) -> Vec<usize> {
        (1..).zip(test_groups::of_order(order)).filter(|(_, group)| holds(group)).map(|(number, _)| number).collect()
    }

    #[test]
    fn the_small_members_are_the_known_groups() {
        let cx = &Control::default();
        let frobenius = |order| numbers(order, |group| group.frobenius_kernel(cx).unwrap().is_some());
        assert_eq!([12, 18, 20, 24, 72].map(frobenius), [vec![3], vec![1, 4], vec![3], vec![], vec![39, 41]]);
        let semidihedral = |order| numbers(order, |group| group.is_semidihedral(cx).unwrap());
        assert_eq!([8, 16, 32, 48].map(semidihedral), [vec![], vec![8], vec![19], vec![]]);
    }
}
