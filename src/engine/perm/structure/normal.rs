//! All normal subgroups of a group that is not listed, from the top down.
//!
//! Each is reached from a larger one across a chief factor. Across an abelian factor it answers to a maximal
//! submodule; across any other it is the meet with the centraliser of a factor of one fixed chief series.

use rustc_hash::FxHashMap;

use super::quotient::quotient;
use super::section::Section;
use super::series::chief_series;
use crate::engine::perm::{Giant, PermGroup};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith, limits};

pub fn normal_subgroups(group: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let task = cx.task("finding normal subgroups");
    let centralizers = factor_centralizers(group, cx)?;
    // The least element of this permutation's coset depends only on the subgroup, and seldom repeats.
    let probe = Giant::on_all(group.degree(), false).random(&mut Random::fixed());
    let mut seen: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    let mut found = vec![group.clone()];
    let mut at = 0;
    while let Some(top) = found.get(at).cloned() {
        at += 1;
        task.advance(1);
        'below: for below in maximal_within(group, &top, &centralizers, cx)? {
            let alike = seen.entry((below.order().clone(), below.least_in_coset(probe.clone(), cx)?)).or_default();
            for &other in alike.iter() {
                if found[other].includes(&below, cx)? {
                    continue 'below;
                }
            }
            alike.push(found.len());
            found.push(if below.gens().len() > 8 { below.trimmed(cx)? } else { below });
            limits::SUBGROUP_CLASSES.check_so_far(found.len())?;
        }
    }
    Ok(found)
}

/// The centraliser and the order of each chief factor that is not abelian.
fn factor_centralizers(group: &PermGroup, cx: &Control) -> Result<Vec<(PermGroup, num_bigint::BigUint)>> {
    let (mut found, mut top) = (Vec::new(), group.clone());
    for step in chief_series(group, cx)? {
        if step.simple.is_some() {
            let centralizer = if group.giant().is_some() {
                step.subgroup.clone()
            } else {
                let hom = quotient(group, &step.subgroup, cx)?;
                let factor = top.gens().iter().map(|g| hom.map(g, cx)).collect::<Result<Vec<_>>>()?;
                hom.preimage(&hom.image.centralizer(&factor, cx)?, cx)?
            };
            found.push((centralizer, top.order() / step.subgroup.order()));
        }
        top = step.subgroup;
    }
    Ok(found)
}

/// The normal subgroups of `group` that lie just below `top`.
fn maximal_within(
    group: &PermGroup,
    top: &PermGroup,
    centralizers: &[(PermGroup, num_bigint::BigUint)],
    cx: &Control,
) -> Result<Vec<PermGroup>> {
    let mut found = Vec::new();
    let derived = top.derived(cx)?;
    for (p, _) in arith::smooth_factors(&(top.order() / derived.order()), cx)? {
        let section = Section::elementary(&derived, top.gens(), p, cx)?;
        found.extend(
            section.module(group.gens()).maximal_submodules(cx)?.iter().map(|vectors| section.subspace(vectors)),
        );
    }
    for (centralizer, order) in centralizers {
        if top.order() % order == num_bigint::BigUint::ZERO {
            let meet = if centralizer.is_trivial() { centralizer.clone() } else { top.meet_normal(centralizer, cx)? };
            if &(meet.order() * order) == top.order() {
                found.push(meet);
            }
        }
    }
    Ok(found)
}
