//! Proofs that the Galois group, which lies in G, lies in a conjugate gHg⁻¹ of a subgroup. They are congruences, of two kinds.
//!
//! - *By a value.* An invariant of H takes an integer value at the coset gH, and no other coset has that value. If it were not
//!   the integer m, the norm of their difference would be an integer that is not 0, and is at most (2B)^index, where B bounds
//!   all the values. So it is enough that they agree modulo a higher power of p than that.
//! - *By a factor*, where the index is large. H is the stabiliser of a family of sets. The sums of all the sets in their orbit
//!   under G are the roots of a polynomial over the integers, and the family must give a factor of it.

use std::iter::successors;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use super::invariants::{Invariant, Mask, Split, hypergraph, moved, sum_of};
use super::roots::{ComplexValues, Form, PadicRoots, Transformation, Transformed};
use crate::parallel;
use crate::perm::{Perm, PermGroup};
use algebra::polynomial::complex::Formula;
use algebra::polynomial::integral::{Integral, log_size};
use algebra::polynomial::{Coefficients, FloatDiscs, Padic, Polynomials, Unramified};
use algebra::{Control, Result};

/// A value is first found to so many bits more than its bound, so that few look like small integers by chance.
const SPARE_BITS: f64 = 24.0;

pub enum Proof {
    /// An invariant with so many terms has this value.
    Value { terms: usize, value: BigInt },
    /// The polynomial for the sums of so many sets of this size has a factor of this degree.
    Factor { set_size: usize, sets: usize, degree: usize },
    /// A root's field has a subfield of this degree, so there are so many blocks.
    Subfield { degree: usize },
}

/// A coset that the Galois group fixes, among the p-adic roots and among the complex ones.
pub struct Found {
    pub padic: Perm,
    pub complex: Perm,
    pub proof: Proof,
}

pub struct Resolvents<'a> {
    forms: &'a [Form],
    padic: PadicRoots,
    complex: &'a mut ComplexValues,
    /// Each is made when it is first needed.
    transformations: Vec<Arc<Transformation>>,
    /// The roots that the groups permute now.
    pub labels: Range<usize>,
    cx: &'a Control,
}

/// Some sets of one size, which the Galois group permutes, with a transformation under which their sums differ.
pub struct Sums {
    by: Arc<Transformation>,
    /// They differ within so many digits.
    apart: u32,
    /// At least the logarithm of the product of 1 more than the size of each sum. That bounds the sum of the sizes of the
    /// coefficients of their polynomial, and the product of those sums for any two factors that make it.
    log_measure: f64,
    /// For each set, a power of its sum: the constant coefficient of that, as a fraction of the modulus, in 64 bits.
    shares: FxHashMap<Mask, u64>,
}

/// How far an invariant is from a value, at a coset.
struct Errors<'a> {
    own: Transformed<'a>,
    invariant: &'a Invariant,
    value: &'a BigInt,
    cx: &'a Control,
}

/// The value of a polynomial at the sum of a set.
struct AtSums<'a> {
    own: Transformed<'a>,
    polynomial: &'a [BigInt],
    sums: &'a Sums,
    cx: &'a Control,
}

impl Formula<&Perm> for Errors<'_> {
    fn values<C: Coefficients>(&self, ring: &C, roots: &[C::Element], cosets: &[&Perm]) -> Result<Vec<C::Element>> {
        let (roots, value) = (self.own.values(ring, roots), ring.integer(self.value));
        cosets
            .iter()
            .map(|g| self.cx.check().map(|()| ring.minus(&self.invariant.value(ring, &roots, g), &value)))
            .collect()
    }
}

impl Formula<Mask> for AtSums<'_> {
    fn values<C: Coefficients>(&self, ring: &C, roots: &[C::Element], sets: &[Mask]) -> Result<Vec<C::Element>> {
        let (roots, f) = (self.own.values(ring, roots), ring.polynomial(self.polynomial));
        self.sums.each(sets, |&set| self.cx.check().map(|()| ring.value_at(&f, &sum_of(ring, set, &roots))))
    }
}

impl Sums {
    /// The value of a step of a proof at each item, on all cores if the numbers are long enough to pay for them.
    fn each<T: Sync, U: Send>(&self, items: &[T], job: impl Fn(&T) -> Result<U> + Sync) -> Result<Vec<U>> {
        /// With so many bits in the polynomial of all the sums, a proof takes some milliseconds.
        const SHARED_BITS: f64 = 2e5;
        let is_long = self.shares.len() as f64 * self.log_measure > SHARED_BITS;
        if is_long { parallel::map(items, job) } else { items.iter().map(job).collect() }
    }

    /// False only if the Galois group does not keep a family, which Frobenius's element does. If it did, the power sum would be
    /// an integer that is far less than the modulus. The cost is one addition for each set.
    pub fn may_keep(&self, family: impl Iterator<Item = Mask>) -> bool {
        let share = family.fold(0u64, |sum, set| sum.wrapping_add(self.shares[&set]));
        // One bit is left for the rounding.
        (share as i64).unsigned_abs() <= u64::MAX >> (SPARE_BITS as u32 - 1)
    }
}

impl<'a> Resolvents<'a> {
    pub fn new(forms: &'a [Form], padic: PadicRoots, complex: &'a mut ComplexValues, cx: &'a Control) -> Self {
        Resolvents { forms, padic, complex, transformations: Vec::new(), labels: 0..0, cx }
    }

    pub fn frobenius(&self) -> Perm {
        self.padic.frobenius.part(self.labels.clone())
    }

    /// Renames the roots, so that the coset is the subgroup itself.
    pub fn rename(&mut self, found: &Found) {
        self.padic.rename(self.labels.start, &found.padic);
        self.complex.rename(self.labels.start, &found.complex);
    }

    fn transformation(&mut self, attempt: usize) -> Arc<Transformation> {
        if attempt == self.transformations.len() {
            let mut by = Transformation::new(self.forms, attempt);
            let all = 0..self.complex.labels.len();
            let roots = Vec::from_iter(all.clone().map(|label| 1 << label));
            by.log_bound = by.log_bound.min(self.log_bounds(all, &roots, &by).into_iter().fold(0.0, f64::max));
            self.transformations.push(by.into());
        }
        self.transformations[attempt].clone()
    }

    /// For each set of some complex roots, a bound on the logarithm of 1 more than its sum. It may be infinite.
    fn log_bounds(&self, labels: Range<usize>, sets: &[Mask], by: &Transformation) -> Vec<f64> {
        let roots =
            Transformed { all: &self.complex.labels, labels, by }.values(&FloatDiscs, &self.complex.roots.rough);
        sets.iter().map(|&set| sum_of(&FloatDiscs, set, &roots).log_bound()).collect()
    }

    fn padic_values(&mut self, by: &Transformation, bits: f64) -> Result<(Unramified, Vec<Padic>)> {
        self.padic.values(self.labels.clone(), by, self.padic.digits_for(bits), self.cx)
    }

    /// `fixed` are the cosets to try, and `cosets` are all that there are.
    pub fn by_value(&mut self, invariant: &Invariant, cosets: &[Perm], fixed: &[Perm]) -> Result<Option<Found>> {
        let cx = self.cx;
        for attempt in 0.. {
            let by = self.transformation(attempt);
            let bound = invariant.bound(by.log_bound);
            let bits = log_size(&bound) + 1.0;
            let (ring, roots) = self.padic_values(&by, bits + SPARE_BITS)?;
            let value = |g: &Perm| cx.check().map(|()| invariant.value(&ring, &roots, g));
            let mut values = fixed.iter().map(value).collect::<Result<Vec<_>>>()?;
            let small = |x: &Padic| ring.nearest_integer(x).filter(|n| n.magnitude() <= bound.magnitude());
            let whole = Vec::from_iter(values.iter().enumerate().filter_map(|(at, x)| Some((at, small(x)?))));
            if whole.is_empty() {
                return Ok(None);
            }
            let is_fixed = FxHashSet::from_iter(fixed);
            values.extend(cosets.iter().filter(|g| !is_fixed.contains(g)).map(value).collect::<Result<Vec<_>>>()?);
            let mut is_repeated = false;
            for (at, value) in whole {
                if values.iter().filter(|&other| *other == values[at]).count() > 1 {
                    is_repeated = true;
                    continue;
                }
                let (ring, roots) = self.padic_values(&by, bits * cosets.len() as f64)?;
                if invariant.value(&ring, &roots, &fixed[at]) == ring.integer(&value) {
                    let complex = self.complex_coset_of_value(invariant, &value, cosets, &by)?;
                    let proof = Proof::Value { terms: invariant.terms(), value };
                    return Ok(Some(Found { padic: fixed[at].clone(), complex, proof }));
                }
            }
            if !is_repeated {
                break;
            }
        }
        Ok(None)
    }

    /// Just one coset has the value.
    fn complex_coset_of_value(
        &mut self,
        invariant: &Invariant,
        value: &BigInt,
        cosets: &[Perm],
        by: &Transformation,
    ) -> Result<Perm> {
        let ComplexValues { roots, labels: all } = &mut *self.complex;
        let own = Transformed { all, labels: self.labels.clone(), by };
        Ok(roots.vanishing(cosets.iter().collect(), 1, &Errors { own, invariant, value, cx: self.cx }, self.cx)?[0]
            .clone())
    }

    /// The sum of each set, to so many digits.
    fn padic_sums(
        &mut self,
        sets: &[Mask],
        by: &Transformation,
        digits: u32,
    ) -> Result<(Unramified, FxHashMap<Mask, Padic>)> {
        let (ring, roots) = self.padic.values(self.labels.clone(), by, digits, self.cx)?;
        let sums = sets.iter().map(|&set| (set, sum_of(&ring, set, &roots))).collect();
        Ok((ring, sums))
    }

    pub fn sums(&mut self, sets: &[Mask]) -> Result<Sums> {
        let mut attempt = 0;
        let (by, apart) = loop {
            let by = self.transformation(attempt);
            let apart = self.padic.digits_for(SPARE_BITS + attempt as f64);
            if FxHashSet::from_iter(self.padic_sums(sets, &by, apart)?.1.into_values()).len() == sets.len() {
                break (by, apart);
            }
            attempt += 1;
        };
        let size = sets[0].count_ones();
        let most = by.log_bound + f64::from(size + 1).log2();
        let logs = Vec::from_iter(self.log_bounds(self.labels.clone(), sets, &by).into_iter().map(|log| log.min(most)));
        let (log_bound, log_measure) = (logs.iter().copied().fold(0.0, f64::max), logs.iter().sum());
        // A lower power would not tell the sets. That of 1 more than the sum has terms of all degrees, which seldom all cancel.
        let exponent = size + 1;
        let bits = (sets.len() as f64).log2() + log_bound * f64::from(exponent);
        let (ring, sums) = self.padic_sums(sets, &by, self.padic.digits_for(bits + SPARE_BITS))?;
        let share = |sum: &Padic| {
            let shifted = ring.plus(sum, &ring.one());
            let power = (1..exponent).fold(shifted.clone(), |power, _| ring.times(&power, &shifted));
            u64::try_from((ring.coefficient(&power, 0) << 64u32) / &ring.base.0).expect("it is less than 1")
        };
        Ok(Sums { by, apart, log_measure, shares: sums.iter().map(|(&set, sum)| (set, share(sum))).collect() })
    }

    pub fn by_factor(&mut self, group: &PermGroup, split: &Split, fixed: &[Perm]) -> Result<Option<Found>> {
        let sums = self.sums(&[&split.inside[..], &split.outside].concat())?;
        for g in fixed {
            self.cx.check()?;
            if sums.may_keep(split.inside.iter().map(|&set| moved(set, g)))
                && let Some(complex) = self.kept_family(group, split, g, &sums)?
            {
                let proof = Proof::Factor { set_size: split.set_size(), sets: split.len(), degree: split.inside.len() };
                return Ok(Some(Found { padic: g.clone(), complex, proof }));
            }
        }
        Ok(None)
    }

    /// If the Galois group keeps the family's image among the p-adic roots: an element that takes it to the same sets among the
    /// complex ones. Frobenius's element keeps that image.
    pub fn kept_family(&mut self, group: &PermGroup, split: &Split, g: &Perm, sums: &Sums) -> Result<Option<Perm>> {
        let Some(factor) = self.factor(split, g, sums)? else { return Ok(None) };
        let ComplexValues { roots, labels: all } = &mut *self.complex;
        let own = Transformed { all, labels: self.labels.clone(), by: &sums.by };
        let values = AtSums { own, polynomial: &factor, sums, cx: self.cx };
        let image =
            roots.vanishing([&split.inside[..], &split.outside].concat(), split.inside.len(), &values, self.cx)?;
        let moving = group.hypergraph_transporter(&hypergraph(&split.inside), &hypergraph(&image), self.cx)?;
        Ok(Some(moving.expect("the two sets of roots have the same relations")))
    }

    /// The polynomial of the sums of the family's image, if that is over the integers.
    ///
    /// With the polynomial of the other sums, it makes that of them all, modulo a power of p that is past the coefficients of
    /// both sides; so it does so exactly. Its roots are the family's own sums, since at any other its value is a product of
    /// differences that have fewer than `apart` factors p each.
    fn factor(&mut self, split: &Split, g: &Perm, sums: &Sums) -> Result<Option<Integral>> {
        let frobenius = self.frobenius();
        let sides = [&split.inside, &split.outside].map(|sets| Vec::from_iter(sets.iter().map(|&set| moved(set, g))));
        let bits = sums.log_measure.ceil();
        let digits = self.padic.digits_for(bits + 1.0).max(sums.apart * sides[0].len() as u32);
        let (ring, values) = self.padic_sums(&sides.concat(), &sums.by, digits)?;
        let (mut factors, mut norm, cx) = (Vec::new(), BigInt::from(1), self.cx);
        for sets in &sides {
            // An orbit of Frobenius's element has a polynomial over the p-adic integers, where products cost less.
            let orbit = |&first: &Mask| {
                successors(Some(first), |&set| Some(moved(set, &frobenius)).filter(|&next| next != first)).collect()
            };
            let mut orbits: Vec<Vec<Mask>> = sets.iter().map(orbit).collect();
            orbits.retain(|orbit| orbit.iter().min() == orbit.first());
            let mut parts = sums.each(&orbits, |orbit| with_roots(&ring, orbit.iter().map(|set| &values[set]), cx))?;
            while parts.len() > 1 {
                parts = sums.each(&Vec::from_iter(parts.chunks(2)), |pair| match pair {
                    [low, high] => ring.base.long_product(low, high, cx),
                    _ => Ok(pair[0].clone()),
                })?;
            }
            let factor = Vec::from_iter(parts[0].iter().map(|c| ring.base.nearest_integer(c)));
            norm *= factor.iter().map(Signed::abs).sum::<BigInt>();
            if norm > BigInt::from(1) << bits as u64 {
                return Ok(None);
            }
            factors.push(factor);
        }
        Ok(Some(factors.swap_remove(0)))
    }
}

/// The monic polynomial with these roots, which Frobenius's automorphism permutes.
fn with_roots<'a>(ring: &Unramified, roots: impl Iterator<Item = &'a Padic>, cx: &Control) -> Result<Integral> {
    // They go from the second highest down.
    let mut coefficients: Vec<Padic> = Vec::new();
    for root in roots {
        cx.check()?;
        let negative = ring.negative(root);
        let products = Vec::from_iter(coefficients.iter().map(|c| ring.times(c, &negative)));
        coefficients.push(ring.zero());
        coefficients
            .iter_mut()
            .zip([&negative].into_iter().chain(&products))
            .for_each(|(c, more)| *c = ring.plus(c, more));
    }
    Ok(coefficients.iter().rev().map(|c| ring.coefficient(c, 0)).chain([1.into()]).collect())
}
