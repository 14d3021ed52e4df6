//! A faithful action of small degree, on the cosets of a few large subgroups that are found greedily.

use super::{Indexed, Subgroup};
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result};

impl Indexed {
    /// Each subgroup leaves out an element that has so far acted trivially. It costs up to the square of the order.
    pub fn small_action(&self, cx: &Control) -> Result<PermGroup> {
        let gens = self.subgroup(self.gens.iter().copied()).gens;
        let mut kernel: Vec<_> = self.elements().filter(|&x| x != self.identity).collect();
        let mut actions = Vec::new();
        while let Some(&z) = kernel.first() {
            let upward = self.avoiding(z, self.elements());
            let downward = self.avoiding(z, self.elements().rev());
            let subgroup = std::cmp::max_by_key(upward, downward, Subgroup::order);
            let cosets = self.double_cosets(&[], &subgroup, cx)?;
            kernel.retain(|&x| cosets.firsts.iter().all(|&t| subgroup.contains(self.transform(x, t))));
            actions.push(cosets);
        }
        if actions.iter().map(|cosets| cosets.len()).sum::<usize>() > self.order {
            actions = vec![self.double_cosets(&[], &Subgroup::trivial(self), cx)?];
        }
        let acting = |&g: &u32| {
            actions.iter().fold(Perm::identity(0), |earlier, cosets| {
                earlier.beside(&Perm::from_fn(cosets.len(), |k| cosets.part(self.mul(g, cosets.firsts[k]) as usize)))
            })
        };
        let degree = actions.iter().map(|cosets| cosets.len()).sum();
        Ok(PermGroup::with_order(degree, gens.iter().map(acting).collect(), self.order.into()))
    }

    /// A subgroup that is maximal among those without `z`.
    fn avoiding(&self, z: u32, elements: impl Iterator<Item = u32>) -> Subgroup {
        let mut subgroup = Subgroup::trivial(self);
        let mut is_barred = vec![false; self.order];
        for x in elements {
            if is_barred[x as usize] || subgroup.contains(x) {
                continue;
            }
            let larger = subgroup.clone().joined(self, [x]);
            if larger.contains(z) {
                subgroup.elements.iter().for_each(|&h| is_barred[self.mul(x, h) as usize] = true);
            } else {
                subgroup = larger;
            }
        }
        subgroup
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::test_groups::{listed, of_orders};

    #[test]
    fn the_action_is_an_isomorphic_group_on_no_more_points_than_elements() {
        let cx = &Control::default();
        for group in of_orders(&[16, 24, 54, 60]) {
            let action = group.small_action(cx).unwrap();
            assert!(action.degree() <= group.order);
            assert!(listed(action).isomorphism(&group, cx).unwrap().is_some());
        }
    }
}
