//! Characteristic subgroups: those that every automorphism keeps.

use indexmap::IndexMap;

use crate::group::{Group, Homomorphism};
use crate::perm::orbits;
use crate::strategy::Characteristic;
use crate::table::Subgroup;
use algebra::{Control, Result, limits};

impl Group {
    /// Whether every automorphism keeps a subgroup. The automorphisms are found only if nothing simpler decides.
    pub fn is_characteristic(&self, subgroup: &Group, cx: &Control) -> Result<bool> {
        if self.normality_witness(subgroup, cx)?.is_some() {
            return Ok(false);
        }
        let is_hall = num_integer::gcd(subgroup.order().clone(), self.order() / subgroup.order()) == 1u32.into();
        if is_hall {
            return Ok(true);
        }
        for known in [self.derived_series(cx)?, vec![self.center(cx)?]].concat() {
            if known.order() == subgroup.order() && known.includes(subgroup, cx)? {
                return Ok(true);
            }
        }
        is_kept(subgroup, &self.generating_automorphisms(cx)?, cx)
    }

    /// The characteristic subgroups, in the order of [`Group::normal_subgroups`].
    pub fn characteristic_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        Characteristic::plan(self.profile()).run(cx, |method| match method {
            Characteristic::Joins => self.joins_of_orbits(cx).map(Some),
            Characteristic::Normal => self.characteristic_among_normal(cx).map(Some),
        })
    }

    /// A normal subgroup that is alone of its order needs no test.
    fn characteristic_among_normal(&self, cx: &Control) -> Result<Vec<Group>> {
        let normal = self.normal_subgroups(cx)?;
        let by_order = || normal.chunk_by(|a, b| a.order() == b.order());
        let maps =
            if by_order().all(|alike| alike.len() == 1) { Vec::new() } else { self.generating_automorphisms(cx)? };
        let mut found = Vec::new();
        for alike in by_order() {
            for subgroup in alike {
                if alike.len() == 1 || is_kept(subgroup, &maps, cx)? {
                    found.push(subgroup.clone());
                }
            }
        }
        Ok(found)
    }

    /// Each is a union of orbits of the automorphisms, and so a join of the subgroups that those generate.
    fn joins_of_orbits(&self, cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let table = &listing.table;
        let orbits = orbits::orbits(table.order, &self.automorphism_group(cx)?.on_all_elements(cx)?);
        let trivial = Subgroup::trivial(table);
        let mut found = IndexMap::from([(trivial.members.clone(), trivial.generated())]);
        for orbit in orbits.lists() {
            let generated = table.subgroup(orbit.into_iter().map(|x| x as u32));
            if found.contains_key(&generated.members) {
                continue;
            }
            for at in 0..found.len() {
                cx.reserve(table.order / 8)?;
                let join = generated.clone().joined(table, found[at].gens.iter().copied());
                found.entry(join.members.clone()).or_insert_with(|| join.generated());
                limits::SUBGROUP_CLASSES.check_so_far(found.len())?;
            }
        }
        let mut subgroups: Vec<_> = found.into_values().map(|subgroup| listing.group(subgroup)).collect();
        self.sort_subgroups(&mut subgroups, cx)?;
        Ok(subgroups)
    }
}

fn is_kept(subgroup: &Group, maps: &[Homomorphism], cx: &Control) -> Result<bool> {
    for map in maps {
        let images = subgroup.gens().iter().map(|g| map.map(g, cx)).collect::<Result<Vec<_>>>()?;
        if subgroup.outsider(images, cx)?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    #[test]
    fn they_are_the_normal_subgroups_that_every_automorphism_keeps() {
        let cx = &Control::default();
        for group in [1, 8, 12, 18, 24].into_iter().flat_map(test_groups::of_order) {
            let maps = group.automorphisms(cx).unwrap();
            let mut found = group.characteristic_subgroups(cx).unwrap().into_iter();
            for normal in group.normal_subgroups(cx).unwrap() {
                let is_characteristic = is_kept(normal, &maps, cx).unwrap();
                assert_eq!(group.is_characteristic(normal, cx).unwrap(), is_characteristic);
                if is_characteristic {
                    assert_eq!(found.next().unwrap().elements(cx).unwrap(), normal.elements(cx).unwrap());
                }
            }
            assert!(found.next().is_none());
        }
    }
}
