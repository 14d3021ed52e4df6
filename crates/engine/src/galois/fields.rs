//! The field that a subgroup fixes, by the minimal polynomial of a generator.
//!
//! A few invariants together are kept by just the subgroup. Some combination of them then has a different value at each coset,
//! and those values are the roots of the polynomial. Its coefficients are integers, so discs that are small enough tell them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Galois;
use super::invariants::{Invariant, SetOrbits, Split};
use super::roots::{ComplexValues, Transformation, Transformed};
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::{Perm, PermGroup};
use algebra::polynomial::integral::Integral;
use algebra::polynomial::{Coefficients, INTEGERS, Polynomials};
use algebra::random::Random;
use algebra::{Control, Result, arith, limits};

/// A generator is divided by the primes below this, where that leaves an integer.
const SMALL_PRIMES: u64 = 1000;
/// So many combinations are tried before the roots are transformed.
const PLAIN_ATTEMPTS: usize = 4;

/// Each is kept by the subgroup, and not by all that keeps the earlier ones.
fn invariants(group: &PermGroup, subgroup: &PermGroup, cosets: &[Perm], cx: &Control) -> Result<Vec<Invariant>> {
    let orbits = SetOrbits::of(subgroup);
    let (mut keeping, mut kept) = (group.clone(), cosets.to_vec());
    let mut found = Vec::new();
    while keeping.order() > subgroup.order() {
        let split = Split::of(&SetOrbits::of(&keeping), &orbits);
        let invariant = Invariant::new(&keeping, subgroup, split.as_ref(), cx)?;
        let values = invariant.fingerprints(group.degree(), kept.iter());
        kept = kept.into_iter().zip(&values).filter(|&(_, value)| *value == values[0]).map(|(g, _)| g).collect();
        keeping = group.subgroup(&[subgroup.gens(), &kept].concat(), cx)?.trimmed(cx)?;
        found.push(invariant);
    }
    Ok(found)
}

/// A monic polynomial with the same field, and often smaller coefficients. A quadratic becomes x² - d.
fn tidied(f: &[BigInt]) -> Integral {
    let degree = f.len() - 1;
    let mut f = match f[degree - 1].div_rem(&degree.into()) {
        _ if degree == 2 => vec![4 * &f[0] - &f[1] * &f[1], 0.into(), 1.into()],
        (shift, rest) if rest.is_zero() => INTEGERS.composition(f, &INTEGERS.linear(&shift)),
        _ => f.to_vec(),
    };
    for p in (2..SMALL_PRIMES).filter(|&p| degree > 1 && arith::is_prime(p)).map(BigInt::from) {
        let divided =
            |(k, c): (usize, &BigInt)| Some(c.div_rem(&p.pow((degree - k) as u32))).filter(|(_, rest)| rest.is_zero());
        while let Some(smaller) = f.iter().enumerate().map(|term| Some(divided(term)?.0)).collect() {
            f = smaller;
        }
    }
    f
}

impl Galois {
    /// The subgroup is one of [`Galois::group`].
    pub fn fixed_field(&mut self, subgroup: &PermGroup, cx: &Control) -> Result<Integral> {
        let count = limits::GALOIS_DEGREE.check(self.forms.iter().map(|form| form.degree()).sum())?;
        if limits::POLYNOMIAL_DEGREE.check_big(&(self.group.order() / subgroup.order()))? == 1 {
            return Ok(INTEGERS.linear(&BigInt::ZERO));
        }
        self.complex_values(cx)?;
        let complex = self.complex.as_mut().expect("they have just been found");
        let [group, subgroup] = [&self.group, subgroup].map(|group| complex.on_labels(group));
        let cosets = Vec::from_iter(CosetSpace::new(&group, &subgroup, cx)?.representatives);
        let (invariants, mut rng) = (invariants(&group, &subgroup, &cosets, cx)?, Random::fixed());
        let mut attempt: usize = 0;
        loop {
            let by = Transformation::new(&self.forms, attempt.saturating_sub(PLAIN_ATTEMPTS - 1));
            let weight = |k: usize| match attempt {
                0 => BigInt::from(k / 2 + 1) * if k.is_multiple_of(2) { 1 } else { -1 },
                _ => (1 + rng.below(1 + k * (attempt + 1))).into(),
            };
            let weights = Vec::from_iter((0..invariants.len()).map(weight));
            let values = |complex: &ComplexValues| {
                let ring = complex.roots.ring;
                let roots =
                    Transformed { all: &complex.labels, labels: 0..count, by: &by }.values(&ring, &complex.roots.discs);
                let term = |g, (invariant, weight): (&Invariant, _)| {
                    ring.times(&invariant.value(&ring, &roots, g), &ring.integer(weight))
                };
                let sum =
                    |g| invariants.iter().zip(&weights).fold(ring.zero(), |sum, own| ring.plus(&sum, &term(g, own)));
                cosets.iter().map(|g| cx.check().map(|()| sum(g))).collect::<Result<Vec<_>>>()
            };
            let mut conjugates = values(complex)?;
            // Conjugates that are equal at all are equal to the first.
            while conjugates[1..].iter().all(|other| !complex.roots.ring.may_be_equal(&conjugates[0], other)) {
                let ring = complex.roots.ring;
                let times = |f: Vec<_>, root| cx.check().map(|()| ring.product(&ring.linear(root), &f));
                let product = conjugates.iter().try_fold(vec![ring.one()], times)?;
                if let Some(f) = product.iter().map(|c| ring.as_integer(c)).collect::<Option<Integral>>() {
                    return Ok(tidied(&f));
                }
                let missing = product.iter().map(|c| c.radius.bits().saturating_sub(ring.0)).fold(0, u64::max);
                complex.roots.refine(2 * complex.roots.accuracy + missing, cx)?;
                conjugates = values(complex)?;
            }
            attempt += 1;
            // The discs themselves may be too large.
            if attempt.is_multiple_of(PLAIN_ATTEMPTS) {
                complex.roots.refine(2 * complex.roots.accuracy, cx)?;
            }
        }
    }
}
