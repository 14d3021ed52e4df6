//! All normal subgroups of a group that is not listed, from the top down (after Hulpke, 1998).
//!
//! Each is reached from a larger one across a chief factor. Across an abelian factor it answers to a maximal
//! submodule; across any other it is the meet with the centraliser of a factor of one fixed chief series. So each
//! costs a derived subgroup, the MeatAxe for each prime, and a meet for each factor that is not abelian.

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::quotient::quotient;
use super::section::Section;
use super::series::chief_series;
use crate::perm::{Giant, Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result, arith, limits};

/// A derived subgroup costs the square of the generators, so past this many it pays to find fewer.
const MOST_GENERATORS: usize = 8;

pub fn normal_subgroups(group: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let task = cx.task("finding normal subgroups");
    let factors = nonabelian_factors(group, cx)?;
    let mut found = Found::starting_with(group);
    let mut at = 0;
    while let Some(top) = found.subgroups.get(at).cloned() {
        for below in across_abelian_factors(group, &top, cx)? {
            found.insert(below, cx)?;
        }
        for below in across_other_factors(&top, &factors, cx)? {
            found.insert(below, cx)?;
        }
        task.advance(1);
        at += 1;
    }
    Ok(found.subgroups)
}

/// Different subgroups, in the order found.
struct Found {
    subgroups: Vec<PermGroup>,
    /// The least element of this permutation's coset depends only on the subgroup, and seldom repeats.
    probe: Perm,
    /// The places of the subgroups, by order and that element.
    places: FxHashMap<(BigUint, Perm), Vec<usize>>,
}

impl Found {
    fn starting_with(group: &PermGroup) -> Found {
        let probe = Giant::on_all(group.degree(), false).random(&mut Random::fixed());
        Found { subgroups: vec![group.clone()], probe, places: FxHashMap::default() }
    }

    fn insert(&mut self, subgroup: PermGroup, cx: &Control) -> Result<()> {
        let key = (subgroup.order().clone(), subgroup.least_in_coset(self.probe.clone(), cx)?);
        let alike = self.places.entry(key).or_default();
        for &place in alike.iter() {
            if self.subgroups[place].includes(&subgroup, cx)? {
                return Ok(());
            }
        }
        alike.push(self.subgroups.len());
        self.subgroups.push(subgroup.trimmed_past(MOST_GENERATORS, cx)?);
        limits::SUBGROUP_CLASSES.check_so_far(self.subgroups.len())
    }
}

/// A chief factor that is not abelian.
pub struct Factor {
    pub order: BigUint,
    pub top: PermGroup,
    pub centralizer: PermGroup,
}

pub fn nonabelian_factors(group: &PermGroup, cx: &Control) -> Result<Vec<Factor>> {
    let mut factors = Vec::new();
    let mut top = group.clone();
    for step in chief_series(group, cx)? {
        if step.simple.is_some() {
            let centralizer = centralizer_of_factor(group, &top, &step.subgroup, cx)?;
            factors.push(Factor { order: top.order() / step.subgroup.order(), top, centralizer });
        }
        top = step.subgroup;
    }
    Ok(factors)
}

pub(super) fn centralizer_of_factor(
    group: &PermGroup,
    top: &PermGroup,
    bottom: &PermGroup,
    cx: &Control,
) -> Result<PermGroup> {
    if group.giant().is_some() {
        return Ok(bottom.clone());
    }
    let hom = quotient(group, bottom, cx)?;
    let images = top.gens().iter().map(|g| hom.map(g, cx)).collect::<Result<Vec<_>>>()?;
    hom.preimage(&hom.image.centralizer(&images, cx)?, cx)
}

/// The normal subgroups of `group` that lie just below `top`, with an abelian factor between.
fn across_abelian_factors(group: &PermGroup, top: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let mut found = Vec::new();
    let derived = top.derived(cx)?;
    for (p, _) in arith::smooth_factors(&(top.order() / derived.order()), cx)? {
        let section = Section::elementary(&derived, top.gens(), p, cx)?;
        let submodules = section.module(group.gens()).maximal_submodules(cx)?;
        found.extend(submodules.iter().map(|vectors| section.subspace(vectors)));
    }
    Ok(found)
}

fn across_other_factors(top: &PermGroup, factors: &[Factor], cx: &Control) -> Result<Vec<PermGroup>> {
    let mut found = Vec::new();
    for Factor { order, centralizer, .. } in factors.iter().filter(|factor| top.order().is_multiple_of(&factor.order)) {
        let meet = if centralizer.is_trivial() { centralizer.clone() } else { top.meet_normal(centralizer, cx)? };
        if &(meet.order() * order) == top.order() {
            found.push(meet);
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{alternating, assorted, product, symmetric};

    #[test]
    fn descent_finds_what_joins_of_classes_find() {
        let cx = Control::default();
        for group in assorted().into_iter().chain([product(&[symmetric(5), alternating(5), symmetric(2)])]) {
            let found = normal_subgroups(&group, &cx).unwrap();
            assert!(found.iter().all(|normal| normal.is_normalized_by(group.gens(), &cx).unwrap()));
            let mut orders: Vec<usize> = found.iter().map(|normal| normal.order().try_into().unwrap()).collect();
            let joins = Group::from(group).listing(&cx).unwrap().table.normal_subgroups(&cx).unwrap();
            let mut wanted: Vec<_> = joins.iter().map(|join| join.order).collect();
            orders.sort_unstable();
            wanted.sort_unstable();
            assert_eq!(orders, wanted);
        }
    }
}
