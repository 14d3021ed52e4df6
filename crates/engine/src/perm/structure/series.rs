//! Composition and chief series of groups that are not listed (Seress, section 6.2).
//!
//! Below a term that is not perfect come the steps down to its derived subgroup. A perfect one is reduced through its
//! orbits and blocks to a primitive group, which O'Nan and Scott's theorem shows to be simple or helps to split.

use num_bigint::BigUint;

use super::hom::Hom;
use super::section::Section;
use crate::perm::{Partition, Perm, PermGroup, blocks};
use algebra::control::deeper;
use algebra::{Control, Result, arith};

/// Each term has the generators of the one below and more, and past this many it pays to find fewer.
const MOST_GENERATORS: usize = 16;

/// A term of a descending series, and the simple group that the factor above it is made of, if that is not abelian.
pub struct Step {
    pub subgroup: PermGroup,
    pub simple: Option<PermGroup>,
}

impl Step {
    fn abelian(subgroup: PermGroup) -> Step {
        Step { subgroup, simple: None }
    }
}

/// The terms below the group itself.
pub fn composition_series(group: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
    descend(group, cx, |top, derived| {
        if derived.order() == top.order() {
            return Ok(vec![simple_quotient(top, cx)?]);
        }
        let mut terms = Vec::new();
        if top.order() != &(derived.order() * 2u32) {
            let section = Section::new(&derived, top.gens(), cx)?;
            terms.extend((1..section.basis.len()).rev().map(|count| section.group(count)));
        }
        Ok(terms.into_iter().chain([derived]).map(Step::abelian).collect())
    })
}

/// The terms below the group itself. Abelian sections are split by the MeatAxe.
pub fn chief_series(group: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
    chief_series_below(group, group, cx)
}

/// A minimal normal subgroup of the group, within a normal subgroup that is not trivial.
pub fn minimal_normal_within(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let terms = chief_series_below(group, normal, cx)?.into_iter().map(|step| step.subgroup);
    Ok(terms.rev().nth(1).unwrap_or_else(|| normal.clone()))
}

/// The terms below a normal subgroup, of a chief series through it.
pub fn chief_series_below(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
    descend(normal, cx, |top, derived| {
        let Some(&(p, _)) = arith::smooth_factors(&(top.order() / derived.order()), cx)?.first() else {
            let step = simple_quotient(top, cx)?;
            return Ok(vec![Step { subgroup: group.core(&step.subgroup, cx)?, ..step }]);
        };
        let section = Section::elementary(&derived, top.gens(), p, cx)?;
        let flag = section.module(group.gens()).composition_flag(cx)?;
        let terms = flag.iter().rev().skip(1).map(|vectors| section.subspace(vectors));
        Ok(terms.chain([section.bottom.clone()]).map(Step::abelian).collect())
    })
}

/// Asks `steps_below` about the last term and its derived subgroup, until the series reaches the identity.
fn descend(
    group: &PermGroup,
    cx: &Control,
    steps_below: impl Fn(&PermGroup, PermGroup) -> Result<Vec<Step>>,
) -> Result<Vec<Step>> {
    let task = cx.task("finding a series");
    let mut steps: Vec<Step> = Vec::new();
    loop {
        let top = steps.last().map_or(group, |step| &step.subgroup).clone();
        if top.is_trivial() {
            return Ok(steps);
        }
        let top = top.trimmed_past(MOST_GENERATORS, cx)?;
        steps.extend(steps_below(&top, top.derived(cx)?)?);
        task.advance(1);
    }
}

/// A maximal normal subgroup of a perfect group that is not trivial.
fn simple_quotient(group: &PermGroup, cx: &Control) -> Result<Step> {
    let parts = blocks::primitive_parts(group.degree(), group.gens(), &group.orbits().proper_lists()[0], cx)?;
    if parts.len() < group.degree() {
        return through_action(group, &parts, cx);
    }
    match proper_normal_subgroup(group, cx)? {
        Some(normal) => simple_quotient_over(group, &normal, cx),
        None => Ok(Step { subgroup: PermGroup::trivial(group.degree()), simple: Some(group.clone()) }),
    }
}

/// A maximal normal subgroup that holds `normal`, where the factor group by `normal` is perfect and not trivial.
fn simple_quotient_over(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Step> {
    let Some(point) = normal.gens().first().and_then(Perm::first_moved) else { return simple_quotient(group, cx) };
    let orbits = normal.orbits();
    if orbits.len() > group.orbits().len() {
        return through_action(group, &orbits, cx);
    }
    // The normal subgroup has the group's orbits, so the stabiliser has the same factor group.
    let inside = normal.stabilizer(&[point], cx)?;
    let step = deeper(|| simple_quotient_over(&group.stabilizer(&[point], cx)?, &inside, cx))?;
    let order = step.subgroup.order() * normal.order() / inside.order();
    Ok(Step { subgroup: step.subgroup.extended(normal.gens(), order), ..step })
}

/// From the group's action on some parts, which must be perfect and not trivial.
fn through_action(group: &PermGroup, parts: &Partition, cx: &Control) -> Result<Step> {
    let hom = Hom::on_parts(group, parts, cx)?;
    let step = deeper(|| simple_quotient(&hom.image, cx))?;
    Ok(Step { subgroup: hom.preimage(&step.subgroup, cx)?, ..step })
}

/// For a perfect primitive group: `None` proves that it is simple.
///
/// By the O'Nan-Scott theorem it is simple unless the degree is a proper power, or the order is its square.
/// Otherwise, each normal subgroup is transitive, so meets the centre of a Sylow subgroup for a prime of the degree.
fn proper_normal_subgroup(group: &PermGroup, cx: &Control) -> Result<Option<PermGroup>> {
    let primes = arith::factors(group.degree() as u64);
    let is_power = primes.iter().fold(0, |common, &(_, count)| num_integer::gcd(common, count)) > 1;
    let may_be_diagonal = group.order() == &BigUint::from(group.degree()).pow(2);
    if group.giant().is_some() || !(is_power || may_be_diagonal) {
        return Ok(None);
    }
    let (p, _) = primes[primes.len() - 1];
    for z in subgroups_of_prime_order(&group.sylow(p, cx)?.center(cx)?, p, cx)? {
        let closure = group.normal_closure(&[z], cx)?;
        if closure.order() != group.order() {
            return Ok(Some(closure));
        }
    }
    Ok(None)
}

/// One generator of each subgroup of order p: the one that moves its first point the least far up.
fn subgroups_of_prime_order(group: &PermGroup, p: u64, cx: &Control) -> Result<Vec<Perm>> {
    let mut found = Vec::new();
    group.chain(cx)?.each_element(cx, |z| {
        if z.order() == p.into()
            && let Some(first) = z.first_moved()
            && z.cycle_from(first).all(|point| point == first || point >= z.image(first))
        {
            found.push(z.clone());
        }
    })?;
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::structure::normal::normal_subgroups;
    use crate::perm::test_groups::{alternating, assorted, elements, generated};

    /// A5 × A5 on the 60 elements of A5, by multiplication on each side. It is primitive.
    fn diagonal() -> PermGroup {
        let a5 = alternating(5);
        let points = Vec::from_iter(elements(&a5));
        let moving =
            |map: &dyn Fn(&Perm) -> Perm| Perm::from_fn(60, |k| points.binary_search(&map(&points[k])).unwrap());
        generated(&Vec::from_iter(a5.gens().iter().flat_map(|g| [moving(&|x| g.mul(x)), moving(&|x| x.mul(g))])))
    }

    #[test]
    fn no_normal_subgroup_fits_between_two_terms() {
        let cx = Control::default();
        let fits_between = |within: &PermGroup, top: &PermGroup, bottom: &PermGroup| {
            let closure =
                |x: &Perm| within.normal_closure(&[bottom.gens(), std::slice::from_ref(x)].concat(), &cx).unwrap();
            let mut orders = elements(top).into_iter().step_by(7).map(|x| closure(&x).order().clone());
            orders.any(|order| &order != top.order() && &order != bottom.order())
        };
        for group in assorted().into_iter().chain([diagonal()]) {
            for is_chief in [false, true] {
                let mut top = group.clone();
                for step in if is_chief { chief_series(&group, &cx) } else { composition_series(&group, &cx) }.unwrap()
                {
                    let within = if is_chief { &group } else { &top };
                    assert!(step.subgroup.order() < top.order() && top.includes(&step.subgroup, &cx).unwrap());
                    assert!(step.subgroup.is_normalized_by(within.gens(), &cx).unwrap());
                    assert!(!fits_between(within, &top, &step.subgroup));
                    top = step.subgroup;
                }
                assert!(top.is_trivial());
            }
        }
        assert_eq!(normal_subgroups(&diagonal(), &cx).unwrap().len(), 4);
    }
}
