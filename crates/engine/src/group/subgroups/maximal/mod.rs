//! Maximal subgroups from a chief series, with no lattice (Cannon and Holt, "Computing maximal subgroups of finite
//! groups", 2004).
//!
//! A maximal subgroup holds some term of the series and not the one above, so each chief factor gives its own.
//!
//! 1. Across an abelian factor they are its complements, which first cohomology finds (`group::complements`). All are
//!    counted before any is made.
//! 2. Any other factor is made a minimal normal subgroup, by passing to the quotient below it. Its maximal supplements
//!    are of the three kinds of Aschbacher and Scott (1985), which `supplements` builds.
//! 3. One of those kinds comes from the maximal subgroups of an almost simple group (`almost_simple`). For a symmetric
//!    or alternating group they follow from the O'Nan-Scott theorem (`giant`), with candidates from `primitive` that
//!    `inclusion` weeds.

mod almost_simple;
mod giant;
mod inclusion;
mod primitive;
mod supplements;

use num_bigint::BigUint;

use crate::group::Group;
use crate::group::complements::{SectionComplements, Wanted};
use crate::perm::PermGroup;
use crate::perm::structure::quotient::quotient;
use crate::perm::structure::series::{Step, chief_series, chief_series_below};
use algebra::choices::each_tuple;
use algebra::{Control, Result, limits};

/// One maximal subgroup from each class, with the number in that class, in no special order.
pub(crate) fn maximal_classes(group: &PermGroup, cx: &Control) -> Result<Vec<(PermGroup, BigUint)>> {
    let task = cx.task("finding maximal subgroups");
    let whole = Group::from(group.clone());
    let gens = whole.few_gens(cx)?;
    let series = chief_series(group, cx)?;
    let tops = || [group].into_iter().chain(series.iter().map(|step| &step.subgroup));
    // The complements are counted first, from the bottom, where there are most. So too many are refused at once.
    let mut complements = Vec::new();
    let mut count = BigUint::ZERO;
    for (top, step) in Vec::from_iter(tops().zip(&series)).into_iter().rev() {
        let section = [top, &step.subgroup].map(|term| Group::from(term.clone()));
        let found = match step.simple.is_none() && top.order() < group.order() {
            true => SectionComplements::find(&whole, &gens, section.each_ref(), Wanted::EachClass, cx)?,
            false => None,
        };
        count += found.as_ref().map_or(BigUint::ZERO, SectionComplements::count);
        limits::SUBGROUP_CLASSES.check_big(&count).map_err(|_| limits::SUBGROUP_CLASSES.passed())?;
        complements.push(found);
    }
    let mut found = Vec::new();
    for ((top, step), complements) in tops().zip(&series).zip(complements.into_iter().rev()) {
        match complements {
            Some(complements) => found.extend(complements.all(cx)?.iter().map(permutations)),
            None if step.simple.is_some() => found.extend(across_nonabelian(group, top, &step.subgroup, cx)?),
            None if top.order() == group.order() => found.push(step.subgroup.clone()),
            None => {}
        }
        task.advance(1);
    }
    let counted = |maximal: PermGroup| {
        let is_normal = maximal.without_chain().is_normalized_by(group.gens(), cx)?;
        let count = if is_normal { 1u32.into() } else { group.order() / maximal.order() };
        Ok((maximal, count))
    };
    found.into_iter().map(counted).collect()
}

/// The normal subgroups of index p. They are the hyperplanes of the largest quotient that is elementary abelian.
pub(crate) fn normal_of_index(
    group: &PermGroup,
    derived: &PermGroup,
    p: usize,
    cx: &Control,
) -> Result<Vec<PermGroup>> {
    let powers = group.gens().iter().map(|g| g.power(&p.into()));
    let bottom = group.subgroup(&Vec::from_iter(derived.gens().iter().cloned().chain(powers)), cx)?;
    let mut basis = Vec::new();
    let mut span = bottom.clone();
    for g in group.gens() {
        if span.order() < group.order() && !span.contains(g, cx)? {
            span = span.extended(std::slice::from_ref(g), span.order() * p);
            basis.push(g);
        }
    }
    // A linear form is 0 before some member of the basis, -1 at that, and anything after it.
    let mut found = Vec::new();
    for (at, lead) in basis.iter().enumerate() {
        each_tuple(p, basis.len() - at - 1, &mut |values| {
            let later = basis[at + 1..].iter().zip(values).map(|(g, &k)| g.mul(&lead.power(&k.into())));
            let gens = Vec::from_iter(basis[..at].iter().map(|&g| g.clone()).chain(later));
            found.push(bottom.extended(&gens, group.order() / p));
            cx.check()
        })?;
    }
    Ok(found)
}

fn permutations(subgroup: &Group) -> PermGroup {
    subgroup.as_perm().expect("a subgroup of a permutation group").clone()
}

fn across_nonabelian(group: &PermGroup, top: &PermGroup, bottom: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    if bottom.is_trivial() {
        return supplements::maximal_supplements(group, top, cx);
    }
    let hom = quotient(group, bottom, cx)?;
    let found = supplements::maximal_supplements(&hom.image, &hom.image_of(top, cx)?, cx)?;
    found.iter().map(|maximal| hom.preimage(maximal, cx)).collect()
}

/// The Fitting subgroup is a sum of complemented factors over the Frattini subgroup (Gaschütz, 1953). So that is its
/// meet with one complement of each chief factor within it that has any.
pub(in crate::group) fn frattini(group: &PermGroup, fitting: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let whole = Group::from(group.clone());
    let gens = whole.few_gens(cx)?;
    let mut meet = fitting.clone();
    let mut top = fitting.clone();
    for Step { subgroup: bottom, .. } in chief_series_below(group, fitting, cx)? {
        let section = [&top, &bottom].map(|term| Group::from(term.clone()));
        if top.order() == group.order() {
            meet = bottom.clone();
        } else if let Some(found) = SectionComplements::find(&whole, &gens, section.each_ref(), Wanted::One, cx)? {
            meet = permutations(&found.all(cx)?[0]).meet_normal(&meet, cx)?;
        }
        top = bottom;
    }
    Ok(meet)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::catalog::cyclic;
    use crate::perm::test_groups::*;

    fn counted(group: &PermGroup) -> Vec<(BigUint, BigUint)> {
        let found = maximal_classes(group, &Control::default()).unwrap();
        let mut found: Vec<_> = found.into_iter().map(|(maximal, count)| (maximal.order().clone(), count)).collect();
        found.sort();
        found
    }

    #[test]
    fn they_and_their_meet_are_those_of_the_numbered_lattice() {
        let cx = &Control::default();
        let [a5, s5] = [alternating(5), symmetric(5)];
        let more = [
            product(&[a5.clone(), a5.clone()]),
            product(&[s5.clone(), s5.clone()]).even_part(),
            product(&[s5, a5.clone()]),
            wreath(&a5, &cyclic(2)),
            alternating(8),
            alternating(9),
        ];
        for group in assorted().into_iter().chain(library_sample(3000)).chain(more) {
            let whole = Group::from(group.clone());
            let listing = whole.listing(cx).unwrap();
            let classes = whole.lattice(cx).unwrap().maximal_classes(&listing.table, cx).unwrap();
            let mut listed: Vec<_> = classes.iter().map(|class| (class.order.into(), class.len().into())).collect();
            listed.sort();
            assert_eq!(counted(&group), listed, "{:?}", group.gens());
            for p in [2, 3, 5] {
                let normal = normal_of_index(&group, &group.derived(cx).unwrap(), p, cx).unwrap();
                let is_such =
                    |(order, count): &&(BigUint, BigUint)| *count == 1u32.into() && order * p == *group.order();
                assert_eq!(normal.len(), listed.iter().filter(is_such).count());
                assert!(
                    normal
                        .iter()
                        .enumerate()
                        .all(|(at, a)| normal[..at].iter().all(|b| a.includes(b, cx) == Ok(false)))
                );
            }
            let core = |class: &&crate::table::lattice::SubgroupClass| {
                whole.core(&listing.group(class.first(&listing.table)), cx).unwrap()
            };
            let meet = classes.iter().map(core).fold(whole.clone(), |meet, core| meet.intersection(&core, cx).unwrap());
            let fitting = whole.fitting(cx).unwrap();
            assert_eq!(frattini(&group, fitting.as_perm().unwrap(), cx).unwrap().order(), meet.order());
        }
    }

    #[test]
    fn a_twisted_wreath_product_is_found() {
        // A6 acts on six copies of A5 with a stabiliser A5, which gives two classes of complements that are maximal.
        let group = wreath(&alternating(5), &alternating(6));
        assert_eq!(counted(&group).iter().filter(|(order, _)| order == &360u32.into()).count(), 2);
    }
}
