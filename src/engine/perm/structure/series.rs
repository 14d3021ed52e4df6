//! Composition, chief and upper central series of groups that are not listed.

use num_bigint::BigUint;

use super::hom::Hom;
use super::section::Section;
use crate::engine::control::deeper;
use crate::engine::linear::Echelon;
use crate::engine::perm::{Perm, PermGroup, orbits};
use crate::engine::{Control, Result, arith};

/// A term of a descending series, and the simple group that the factor above it is made of, if that is not abelian.
pub struct Step {
    pub subgroup: PermGroup,
    pub simple: Option<PermGroup>,
}

/// The terms below the group itself.
pub fn composition_series(group: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
    descend(group, cx, |top, derived, steps| {
        if derived.order() == top.order() {
            steps.push(simple_quotient(top, &PermGroup::trivial(top.degree()), cx)?);
        } else if top.order() == &(derived.order() * 2u32) {
            steps.push(Step { subgroup: derived, simple: None });
        } else {
            let section = Section::new(&derived, top.gens(), cx)?;
            steps.extend(
                (1..section.basis.len()).rev().map(|count| Step { subgroup: section.group(count), simple: None }),
            );
            steps.push(Step { subgroup: derived, simple: None });
        }
        Ok(())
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

fn chief_series_below(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
    descend(normal, cx, |top, derived, steps| {
        if derived.order() == top.order() {
            let step = simple_quotient(top, &PermGroup::trivial(top.degree()), cx)?;
            steps.push(Step { subgroup: group.core(&step.subgroup, cx)?, ..step });
        } else if let Some(&(p, _)) = arith::smooth_factors(&(top.order() / derived.order()), cx)?.first() {
            let section = Section::elementary(&derived, top.gens(), p, cx)?;
            let flag = section.module(group.gens()).composition_flag(cx)?;
            steps.extend(
                flag.iter().rev().skip(1).map(|vectors| Step { subgroup: section.subspace(vectors), simple: None }),
            );
            steps.push(Step { subgroup: section.bottom, simple: None });
        }
        Ok(())
    })
}

/// Hands `extend` the last term and its derived subgroup until the series reaches the identity.
fn descend(
    group: &PermGroup,
    cx: &Control,
    extend: impl Fn(&PermGroup, PermGroup, &mut Vec<Step>) -> Result<()>,
) -> Result<Vec<Step>> {
    let task = cx.task("finding a series");
    let (mut steps, mut top) = (Vec::<Step>::new(), group.clone());
    while !top.is_trivial() {
        task.advance(1);
        if top.gens().len() > 16 {
            top = top.trimmed(cx)?;
        }
        extend(&top, top.derived(cx)?, &mut steps)?;
        top = steps[steps.len() - 1].subgroup.clone();
    }
    Ok(steps)
}

/// A maximal normal subgroup that holds `normal`, where the factor group by `normal` is perfect and not trivial.
fn simple_quotient(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Step> {
    let parts = match normal.gens().first().and_then(Perm::first_moved) {
        None => orbits::primitive_parts(group.degree(), group.gens(), &group.orbits().proper_lists()[0], cx)?,
        Some(point) if normal.orbits().len() == group.orbits().len() => {
            // The normal subgroup has the group's orbits, so the stabiliser has the same factor group.
            let inside = normal.stabilizer(&[point], cx)?;
            let step = deeper(|| simple_quotient(&group.stabilizer(&[point], cx)?, &inside, cx))?;
            let order = step.subgroup.order() * normal.order() / inside.order();
            return Ok(Step { subgroup: step.subgroup.extended(normal.gens(), order), ..step });
        }
        Some(_) => normal.orbits(),
    };
    if normal.is_trivial() && parts.len() == group.degree() {
        return match proper_normal_subgroup(group, cx)? {
            Some(normal) => deeper(|| simple_quotient(group, &normal, cx)),
            None => Ok(Step { subgroup: normal.clone(), simple: Some(group.clone()) }),
        };
    }
    let hom = Hom::on_parts(group, &parts, cx)?;
    let step = deeper(|| simple_quotient(&hom.image, &PermGroup::trivial(parts.len()), cx))?;
    Ok(Step { subgroup: hom.preimage(&step.subgroup, cx)?, ..step })
}

/// For a perfect primitive group: `None` proves that it is simple.
///
/// By the O'Nan-Scott theorem it is simple unless the degree is a proper power, or the order is its square.
/// Otherwise, each normal subgroup is transitive, so meets the centre of a Sylow subgroup for a prime of the degree.
fn proper_normal_subgroup(group: &PermGroup, cx: &Control) -> Result<Option<PermGroup>> {
    let primes = arith::factors(group.degree() as u64);
    let is_power = primes.iter().fold(0, |common, &(_, count)| num_integer::gcd(common, count)) > 1;
    if group.giant().is_some() || !(is_power || group.order() == &BigUint::from(group.degree()).pow(2)) {
        return Ok(None);
    }
    let p = primes[primes.len() - 1].0;
    let mut central = Vec::new();
    group.sylow(p, cx)?.center(cx)?.chain(cx)?.each_element(cx, |z| {
        // One generator of each subgroup of order p: the one that moves its first point the least far up.
        let least =
            |point| std::iter::successors(Some(z.image(point)), |&q| Some(z.image(q)).filter(|&q| q != point)).min();
        if z.order() == p.into() && z.first_moved().is_some_and(|point| least(point) == Some(z.image(point))) {
            central.push(z.clone());
        }
    })?;
    for z in central {
        let closure = group.normal_closure(&[z], cx)?;
        if closure.order() != group.order() {
            return Ok(Some(closure));
        }
    }
    Ok(None)
}

impl PermGroup {
    /// The largest subgroup of `subgroup` that this group normalises.
    pub fn core(&self, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
        if let Some(giant) = self.giant() {
            let whole = subgroup.order() * 2u32 >= giant.order();
            return Ok(if whole { subgroup.clone() } else { PermGroup::trivial(self.degree()) });
        }
        let (mut core, mut rng) = (subgroup.clone(), crate::engine::random::Random::fixed());
        while !core.is_normalized_by(self.gens(), cx)? {
            core = core.intersection(&core.conjugate_by(&self.random(&mut rng, cx)?), cx)?;
        }
        Ok(core)
    }
}

/// The elements of `fitting`, the Fitting subgroup, that are central in the group modulo `term`.
///
/// It goes down a central series of the Fitting subgroup with elementary abelian factors. On what is central modulo
/// one term, commutation with the generators is a homomorphism into the next factor, and its kernel is kept.
pub fn center_modulo(group: &PermGroup, term: &PermGroup, fitting: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let (mut central, mut top) = (fitting.clone(), fitting.clone());
    while let Some(&(p, _)) = arith::smooth_factors(&(top.order() / term.order()), cx)?.first() {
        let mut seeds = term.gens().to_vec();
        for a in top.gens() {
            seeds.extend(fitting.gens().iter().map(|b| a.commutator(b)).chain([a.power(&p.into())]));
        }
        let below = fitting.normal_closure(&seeds, cx)?;
        let section = Section::new(&below, top.gens(), cx)?;
        let vector = |x: &Perm| group.gens().iter().flat_map(|g| section.coordinates(x.commutator(g))).collect();
        let vectors: Vec<Vec<u32>> = central.gens().iter().map(vector).collect();
        let pivots = Echelon::of(crate::engine::linear::Field::new(p), vectors.iter().cloned()).pivots;
        let (p, degree) = (p as usize, p as usize * pivots.len());
        let turn = |v: &Vec<u32>| Perm::from_fn(degree, |q| q - q % p + (q + v[pivots[q / p]] as usize) % p);
        central = Hom::new(&central, degree, &vectors.iter().map(turn).collect::<Vec<_>>(), cx)?.kernel;
        top = below;
    }
    Ok(central)
}
