//! The irrational roots, as p-adic and as complex numbers.
//!
//! They have *labels* from 0, factor by factor. A descent renames them on both sides, so that it never has to conjugate a group.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::Reduction;
use crate::perm::{Perm, PermGroup};
use algebra::polynomial::complex::ComplexRoots;
use algebra::polynomial::integral::{Integral, log_root_bound, log_size};
use algebra::polynomial::{Coefficients, Disc, Extension, FiniteField, INTEGERS, Lifting, Polynomials, Residues};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// An irreducible factor, and a monic one with the same field. Its roots are algebraic integers, with their mean near 0.
pub struct Form {
    factor: Integral,
    pub monic: Integral,
    /// The linear polynomial that takes a root of the first to one of the second.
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

/// The integers of an unramified extension of the p-adic numbers, to some precision.
pub type Padics = Extension<Residues>;
pub type Padic = Vec<BigInt>;

pub struct PadicRoots {
    prime: usize,
    /// The polynomial of the extension.
    modulus: Integral,
    digits: u32,
    /// Each with its form's monic polynomial.
    roots: Vec<(Integral, Lifting<Padic>)>,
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

impl Form {
    pub fn new(factor: &[BigInt]) -> Form {
        /// A leading coefficient is searched for powers of the primes below this.
        const SMALL_PRIMES: u64 = 100;
        let (degree, lead) = (factor.len() - 1, &factor[factor.len() - 1]);
        let scaled = |scale: &BigInt| {
            let term = |(k, c): (usize, &BigInt)| (c * scale.pow((degree - k) as u32)).div_rem(lead);
            factor
                .iter()
                .enumerate()
                .map(term)
                .map(|(c, rest)| (rest == BigInt::ZERO).then_some(c))
                .collect::<Option<Integral>>()
        };
        let mut scale = lead.clone();
        for p in (2..SMALL_PRIMES).filter(|&p| arith::is_prime(p)).map(BigInt::from) {
            while scale.is_multiple_of(&p) && scaled(&(&scale / &p)).is_some() {
                scale /= &p;
            }
        }
        let monic = scaled(&scale).expect("the scale clears the denominators");
        let shift = &monic[degree - 1] / degree;
        let monic = INTEGERS.composition(&monic, &INTEGERS.linear(&shift));
        Form { factor: factor.to_vec(), monic, change: vec![shift, scale] }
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
        let (mut roots, mut cycles) = (Vec::new(), Vec::new());
        let widened = |x: &Vec<u32>| Vec::from_iter(x.iter().map(|&c| BigInt::from(c)));
        for (form, factors) in forms.iter().zip(&factored) {
            let f = field.polynomial(&form.monic);
            for factor in factors {
                let mut root = if *factor == field.modulus {
                    base.remainder(&[0, 1], factor)
                } else {
                    field.negative(&field.factors_of_degree(field.polynomial(&widened(factor)), 1, &mut rng, cx)?[0][0])
                };
                cycles.push(Vec::from_iter(roots.len()..roots.len() + factor.len() - 1));
                for _ in 1..factor.len() {
                    roots.push((form.monic.clone(), Lifting::new(&field, &f, field.linear(&root)).map(widened)));
                    root = base.power_modulo(&root, &reduction.prime.into(), &field.modulus);
                }
            }
        }
        let frobenius = Perm::from_cycles(roots.len(), cycles);
        Ok(PadicRoots { prime: reduction.prime, modulus: widened(&field.modulus), digits: 1, roots, frobenius })
    }

    /// How many digits make a modulus of more bits than these.
    pub fn digits_for(&self, bits: f64) -> u32 {
        (bits / (self.prime as f64).log2()) as u32 + 2
    }

    fn ring(&self, digits: u32) -> Padics {
        Extension { base: Residues(BigInt::from(self.prime).pow(digits)), modulus: self.modulus.clone() }
    }

    pub fn values(
        &mut self,
        labels: Range<usize>,
        by: &Transformation,
        digits: u32,
        cx: &Control,
    ) -> Result<(Padics, Vec<Padic>)> {
        for digits in Lifting::stages(self.digits, digits) {
            let ring = self.ring(digits);
            self.roots
                .iter_mut()
                .try_for_each(|(f, root)| cx.reserve(0).map(|()| root.step(&ring, &ring.polynomial(f))))?;
            self.digits = digits;
        }
        let ring = self.ring(digits);
        let root = |label: usize| ring.negative(&ring.base.polynomial(&self.roots[label].1.factor[0]));
        let values = labels.map(|label| by.value(&ring, label, &root(label))).collect();
        Ok((ring, values))
    }

    pub fn rename(&mut self, start: usize, g: &Perm) {
        rename(&mut self.roots, start, g);
        self.frobenius = self.frobenius.conjugate_by(&g.inverse().shifted(start, self.roots.len()));
    }
}

impl ComplexValues {
    /// The forms are of factors of `f`, which has no repeated root.
    pub fn new(f: &[BigInt], forms: &[Form], cx: &Control) -> Result<ComplexValues> {
        let (mut roots, mut labels) = (ComplexRoots::new(f, cx)?, Vec::new());
        for Form { factor, change, .. } in forms {
            let values = |roots: &ComplexRoots, places: &[usize]| {
                let factor = roots.ring.polynomial(factor);
                places
                    .iter()
                    .map(|&place| cx.check().map(|()| roots.ring.value_at(&factor, &roots.discs[place])))
                    .collect()
            };
            let places = roots.vanishing((0..f.len() - 1).collect(), factor.len() - 1, values, cx)?;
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

/// The transformed roots that have these labels.
pub fn complex_values(roots: &ComplexRoots, all: &[Label], labels: Range<usize>, by: &Transformation) -> Vec<Disc> {
    let root =
        |Label { place, change }: &Label| roots.ring.value_at(&roots.ring.polynomial(change), &roots.discs[*place]);
    labels.map(|label| by.value(&roots.ring, label, &root(&all[label]))).collect()
}
