//! The irrational roots, as p-adic and as complex numbers.
//!
//! They have *labels* from 0, factor by factor. A descent renames them on both sides, so that it never has to conjugate a group.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Reduction;
use crate::perm::{Perm, PermGroup};
use algebra::polynomial::complex::{ComplexRoots, Formula};
use algebra::polynomial::integral::{Integral, log_root_bound, log_size, longest_coefficient};
use algebra::polynomial::{
    Coefficients, Extension, FiniteField, INTEGERS, Lifting, Padic, Polynomials, Residues, Unramified,
};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// An irreducible factor, and a monic one with the same field. Its roots are algebraic integers, moved to be small.
pub struct Form {
    factor: Integral,
    pub monic: Integral,
    /// The polynomial that takes a root of the first to one of the second.
    change: Integral,
}

/// A root of a form is replaced by the value of a polynomial, which is Tschirnhaus's way to part values that are equal by
/// chance.
pub struct Transformation {
    /// One for each label.
    polynomials: Vec<Integral>,
    /// At least the logarithm of any value, and at least 0.
    pub log_bound: f64,
}

/// A root of a polynomial over the integers.
struct Lifted {
    polynomial: Integral,
    root: Lifting<Padic>,
}

pub struct PadicRoots {
    prime: usize,
    /// The relation of the extension's generator.
    top_power: Vec<u64>,
    digits: u32,
    /// The arithmetic to so many digits.
    ring: Unramified,
    /// The image of the generator under Frobenius's automorphism, which gives each root in a cycle from the one before.
    conjugate: Lifted,
    /// The first root of each cycle, and the cycle's length.
    cycles: Vec<(Lifted, usize)>,
    /// Cycle after cycle, by their coefficients.
    roots: Vec<Integral>,
    /// For each label, its place among those.
    places: Vec<usize>,
    /// How the p-th power permutes their residues. It is in the Galois group.
    pub frobenius: Perm,
}

pub struct ComplexValues {
    pub roots: ComplexRoots,
    pub labels: Vec<Label>,
}

#[derive(Clone)]
pub struct Label {
    /// Among all the roots.
    place: usize,
    change: Integral,
}

/// The polynomial of a root times `scale`, if that is monic over the integers.
fn scaled(f: &[BigInt], scale: &BigInt) -> Option<Integral> {
    let (degree, lead) = (f.len() - 1, &f[f.len() - 1]);
    let term = |(k, c): (usize, &BigInt)| (c * scale.pow((degree - k) as u32)).div_rem(lead);
    f.iter().enumerate().map(term).map(|(c, rest)| (rest == BigInt::ZERO).then_some(c)).collect()
}

/// A small number whose product with a root is an algebraic integer.
fn small_scale(f: &[BigInt]) -> BigInt {
    /// A leading coefficient is searched for powers of the primes below this.
    const SMALL_PRIMES: u64 = 100;
    let mut scale = f[f.len() - 1].clone();
    for p in (2..SMALL_PRIMES).filter(|&p| arith::is_prime(p)).map(BigInt::from) {
        while scale.is_multiple_of(&p) && scaled(f, &(&scale / &p)).is_some() {
            scale /= &p;
        }
    }
    scale
}

impl Form {
    pub fn new(factor: &[BigInt]) -> Form {
        /// A smaller gain is not worth cycle types at primes that divide the leading coefficient, which would puzzle a reader.
        const LEAST_SAVED_BITS: u64 = 16;
        let (degree, scale) = (factor.len() - 1, small_scale(factor));
        let (monic, change) = if factor[0].bits() + LEAST_SAVED_BITS < scale.bits() {
            // The constant term over a root is a smaller integer, and is a polynomial in that root.
            let reversed = Vec::from_iter(factor.iter().rev().cloned());
            (scaled(&reversed, &factor[0]), factor[1..].iter().map(|c| -c).collect())
        } else {
            (scaled(factor, &scale), vec![BigInt::ZERO, scale])
        };
        let monic = monic.expect("the scale clears the denominators");
        // The mean of the roots is taken off, unless a few large ones would then make them all large.
        let shifted = |shift: BigInt| (INTEGERS.composition(&monic, &INTEGERS.linear(&shift)), shift);
        let choices = [&monic[degree - 1] / degree, BigInt::ZERO].map(shifted).into_iter();
        let (monic, shift) = choices.min_by_key(|(f, _)| longest_coefficient(f)).expect("there are two");
        Form { factor: factor.to_vec(), monic, change: INTEGERS.sum(&change, &[shift]) }
    }

    pub fn degree(&self) -> usize {
        self.monic.len() - 1
    }
}

impl Transformation {
    /// The first is the identity. The others are random, and grow until they can give the roots any values.
    pub fn new(forms: &[Form], attempt: usize) -> Transformation {
        let (mut rng, mut polynomials, mut log_bound) = (Random::seeded(attempt as u64), Vec::new(), 0.0f64);
        for form in forms {
            let degree = ((attempt + 3) / 2).min(form.degree() - 1);
            let mut own = Vec::from_iter((0..degree).map(|_| BigInt::from(rng.below(2 * attempt + 1)) - attempt));
            own.push((1 + rng.below(1 + attempt / 2)).into());
            let sizes = log_size(&own.iter().map(Signed::abs).sum());
            log_bound = log_bound.max(sizes + degree as f64 * log_root_bound(&form.monic));
            polynomials.extend(vec![own; form.degree()]);
        }
        Transformation { polynomials, log_bound }
    }

    fn value<C: Coefficients>(&self, ring: &C, label: usize, root: &C::Element) -> C::Element {
        ring.value_at(&ring.polynomial(&self.polynomials[label]), root)
    }
}

/// The item at `start + k` becomes that at `start + g(k)`.
fn rename<T: Clone>(items: &mut [T], start: usize, g: &Perm) {
    let renamed = Vec::from_iter(g.images().map(|image| items[start + image].clone()));
    items[start..][..g.degree()].clone_from_slice(&renamed);
}

impl PadicRoots {
    /// One of the reduction's factors gives a field that has all the roots.
    pub fn new(forms: &[Form], reduction: &Reduction, cx: &Control) -> Result<PadicRoots> {
        let (base, mut rng) = (Ring::modulo(reduction.prime), Random::fixed());
        let factored = forms.iter().map(|form| base.irreducible_factors(&base.polynomial(&form.monic), &mut rng, cx));
        let factored = factored.collect::<Result<Vec<_>>>()?;
        let modulus = factored.iter().flatten().max_by_key(|factor| factor.len()).expect("there is a factor").clone();
        let field = Extension { base: base.clone(), modulus };
        let degree = field.modulus.len() - 1;
        let top_power = Vec::from_iter(field.modulus[..degree].iter().map(|&c| u64::from(base.neg(c))));
        let ring = Unramified::new(Residues(reduction.prime.into()), top_power.clone());
        let widened = |x: &Vec<u32>| Vec::from_iter(x.iter().map(|&c| BigInt::from(c)));
        let lifted = |polynomial: Integral, root: &Vec<u32>| {
            let root = Lifting::new(&field, &field.polynomial(&polynomial), field.linear(root));
            Lifted { polynomial, root: root.map(|x| ring.element(&widened(x))) }
        };
        let generator = base.remainder(&[0, 1], &field.modulus);
        let relation = top_power.iter().map(|&c| -BigInt::from(c)).chain([1.into()]).collect();
        let conjugate = lifted(relation, &base.power_modulo(&generator, &reduction.prime.into(), &field.modulus));
        let mut cycles = Vec::new();
        for (form, factor) in forms.iter().zip(&factored).flat_map(|(form, own)| own.iter().map(move |f| (form, f))) {
            let root = if *factor == field.modulus {
                generator.clone()
            } else {
                field.negative(&field.factors_of_degree(field.polynomial(&widened(factor)), 1, &mut rng, cx)?[0][0])
            };
            cycles.push((lifted(form.monic.clone(), &root), factor.len() - 1));
        }
        let mut count = 0;
        let labels = cycles.iter().map(|&(_, length)| {
            count += length;
            Vec::from_iter(count - length..count)
        });
        let labels = Vec::from_iter(labels);
        let frobenius = Perm::from_cycles(count, labels);
        let (prime, places) = (reduction.prime, (0..count).collect());
        Ok(PadicRoots { prime, top_power, digits: 1, ring, conjugate, cycles, roots: Vec::new(), places, frobenius })
    }

    /// How many digits make a modulus of more bits than these.
    pub fn digits_for(&self, bits: f64) -> u32 {
        (bits / (self.prime as f64).log2()) as u32 + 2
    }

    fn ring_to(&self, digits: u32) -> Unramified {
        Unramified::new(Residues(BigInt::from(self.prime).pow(digits)), self.top_power.clone())
    }

    fn lift_to(&mut self, digits: u32, cx: &Control) -> Result<()> {
        /// More is often asked for next. Up to so many bits, twice the precision costs less than going on later.
        const CHEAP_BITS: f64 = 300.0;
        if digits <= self.digits {
            return Ok(());
        }
        let stages = Lifting::stages(self.digits, digits.max((2 * digits).min(self.digits_for(CHEAP_BITS))));
        // The stages that fit one word cost the same, so they share a ring.
        let is_short = |digits: u32| (self.prime as u64).checked_pow(digits).is_some();
        for stages in Vec::from_iter(stages.chunk_by(|_, &next| is_short(next))) {
            let digits = stages[stages.len() - 1];
            let ring = self.ring_to(digits);
            for Lifted { polynomial, root } in
                self.cycles.iter_mut().map(|(first, _)| first).chain([&mut self.conjugate])
            {
                cx.reserve(0)?;
                *root = root.map(|x| ring.element(&self.ring.coefficients(x)));
                let polynomial = ring.polynomial(polynomial);
                stages.iter().for_each(|_| root.step(&ring, &polynomial));
            }
            (self.digits, self.ring) = (digits, ring);
        }
        let ring = &self.ring;
        let value = |lifted: &Lifted| ring.negative(&lifted.root.factor[0]);
        let conjugate = value(&self.conjugate);
        self.roots.clear();
        for (first, length) in &self.cycles {
            self.roots.push(ring.coefficients(&value(first)));
            for _ in 1..*length {
                cx.check()?;
                let last = ring.polynomial(&self.roots[self.roots.len() - 1]);
                self.roots.push(ring.coefficients(&ring.value_at(&last, &conjugate)));
            }
        }
        Ok(())
    }

    /// The transformed roots that have these labels, and their arithmetic.
    pub fn values(
        &mut self,
        labels: Range<usize>,
        by: &Transformation,
        digits: u32,
        cx: &Control,
    ) -> Result<(Unramified, Vec<Padic>)> {
        self.lift_to(digits, cx)?;
        let ring = self.ring_to(digits);
        let root = |label: usize| ring.element(&self.roots[self.places[label]]);
        let values = labels.map(|label| by.value(&ring, label, &root(label))).collect();
        Ok((ring, values))
    }

    pub fn rename(&mut self, start: usize, g: &Perm) {
        rename(&mut self.places, start, g);
        self.frobenius = self.frobenius.conjugate_by(&g.inverse().shifted(start, self.places.len()));
    }
}

/// The value of a polynomial at a root.
struct AtRoots<'a>(&'a [BigInt], &'a Control);

impl Formula<usize> for AtRoots<'_> {
    fn values<C: Coefficients>(&self, ring: &C, roots: &[C::Element], places: &[usize]) -> Result<Vec<C::Element>> {
        let f = ring.polynomial(self.0);
        places.iter().map(|&place| self.1.check().map(|()| ring.value_at(&f, &roots[place]))).collect()
    }
}

impl ComplexValues {
    /// The forms are of factors of `f`, which has no repeated root.
    pub fn new(f: &[BigInt], forms: &[Form], cx: &Control) -> Result<ComplexValues> {
        let (mut roots, mut labels) = (ComplexRoots::new(f, cx)?, Vec::new());
        for Form { factor, change, .. } in forms {
            let places = roots.vanishing((0..f.len() - 1).collect(), factor.len() - 1, &AtRoots(factor, cx), cx)?;
            labels.extend(places.into_iter().map(|place| Label { place, change: change.clone() }));
        }
        Ok(ComplexValues { roots, labels })
    }

    pub fn rename(&mut self, start: usize, g: &Perm) {
        rename(&mut self.labels, start, g);
    }

    /// A group on the labels, as it permutes all the roots.
    pub fn on_roots(&self, group: &PermGroup) -> PermGroup {
        let (degree, place) = (self.roots.discs.len(), |label: usize| self.labels[label].place as u32);
        let moves = |g: &Perm| Vec::from_iter(g.images().enumerate().map(|(from, to)| (place(from), place(to))));
        group.mapped(degree, |g| Perm::from_moves(degree, &moves(g)))
    }

    /// The other way, for a subgroup of the Galois group.
    pub fn on_labels(&self, group: &PermGroup) -> PermGroup {
        let label = |place| self.labels.iter().position(|label| label.place == place).expect("the root is irrational");
        group.mapped(self.labels.len(), |g| Perm::from_fn(self.labels.len(), |k| label(g.image(self.labels[k].place))))
    }
}

/// Some of the complex roots, under a transformation.
pub struct Transformed<'a> {
    pub all: &'a [Label],
    pub labels: Range<usize>,
    pub by: &'a Transformation,
}

impl Transformed<'_> {
    pub fn values<C: Coefficients>(&self, ring: &C, roots: &[C::Element]) -> Vec<C::Element> {
        let root = |Label { place, change }: &Label| ring.value_at(&ring.polynomial(change), &roots[*place]);
        self.labels.clone().map(|label| self.by.value(ring, label, &root(&self.all[label]))).collect()
    }
}
