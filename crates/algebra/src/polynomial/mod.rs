//! Polynomials in one letter, over any ring of [`Coefficients`]: lowest coefficient first, with no leading zeros.
//!
//! The arithmetic is the schoolbook's, in the square of the degree. `finite` factors over finite fields, `hensel` lifts those
//! factors and `unramified` holds their roots, `integral` and `zassenhaus` serve the integers, and `complex` finds the complex roots.

mod coefficients;
pub mod complex;
mod discs;
mod finite;
mod floats;
mod hensel;
pub mod integral;
mod unramified;
mod zassenhaus;

use num_bigint::{BigInt, BigUint};

use crate::arith;
pub use coefficients::{Coefficients, Extension, INTEGERS, RATIONALS, Residues};
pub use discs::{Disc, Discs};
pub use finite::FiniteField;
pub use floats::{FloatDisc, FloatDiscs};
pub use hensel::Lifting;
pub use unramified::{Padic, Unramified};

pub type Polynomial<C> = Vec<<C as Coefficients>::Element>;

/// What every ring of coefficients can do with its polynomials.
pub trait Polynomials: Coefficients {
    fn trimmed(&self, mut f: Polynomial<Self>) -> Polynomial<Self> {
        let zero = self.zero();
        f.truncate(f.iter().rposition(|c| *c != zero).map_or(0, |last| last + 1));
        f
    }

    /// The image of a polynomial over the integers.
    fn polynomial(&self, f: &[BigInt]) -> Polynomial<Self> {
        self.trimmed(f.iter().map(|c| self.integer(c)).collect())
    }

    /// `x - root`.
    fn linear(&self, root: &Self::Element) -> Polynomial<Self> {
        vec![self.negative(root), self.one()]
    }

    fn sum(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
        let both = long.iter().zip(short).map(|(a, b)| self.plus(a, b));
        self.trimmed(both.chain(long[short.len()..].iter().cloned()).collect())
    }

    fn difference(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        self.sum(f, &Vec::from_iter(g.iter().map(|c| self.negative(c))))
    }

    fn scaled(&self, f: &[Self::Element], factor: &Self::Element) -> Polynomial<Self> {
        self.trimmed(f.iter().map(|c| self.times(c, factor)).collect())
    }

    fn product(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        self.trimmed(self.convolution(f, g))
    }

    /// The quotient and the remainder. The divisor's leading coefficient is a unit.
    fn divide(&self, f: &[Self::Element], g: &[Self::Element]) -> (Polynomial<Self>, Polynomial<Self>) {
        let (lead, lower) = g.split_last().expect("the divisor is not zero");
        let scale = (*lead != self.one()).then(|| self.inverse_of(lead));
        let (mut rest, zero) = (f.to_vec(), self.zero());
        for at in (0..f.len().saturating_sub(lower.len())).rev() {
            let (below, above) = rest[at..].split_at_mut(lower.len());
            if above[0] != zero {
                scale.iter().for_each(|scale| above[0] = self.times(&above[0], scale));
                self.add_times(below, &self.negative(&above[0]), lower);
            }
        }
        let quotient = rest.split_off(lower.len().min(f.len()));
        (self.trimmed(quotient), self.trimmed(rest))
    }

    fn quotient(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        self.divide(f, g).0
    }

    fn remainder(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        self.divide(f, g).1
    }

    /// What is left of a polynomial that is not zero when a factor is taken out as often as it goes, and how often that is.
    fn without_factor(&self, mut f: Polynomial<Self>, factor: &[Self::Element]) -> (Polynomial<Self>, usize) {
        for count in 0.. {
            let (quotient, rest) = self.divide(&f, factor);
            if !rest.is_empty() {
                return (f, count);
            }
            f = quotient;
        }
        unreachable!("the degree falls")
    }

    fn product_modulo(&self, f: &[Self::Element], g: &[Self::Element], modulus: &[Self::Element]) -> Polynomial<Self> {
        self.remainder(&self.convolution(f, g), modulus)
    }

    fn power_modulo(&self, f: &Polynomial<Self>, exponent: &BigUint, modulus: &[Self::Element]) -> Polynomial<Self> {
        arith::power(f, exponent, vec![self.one()], |a, b| self.product_modulo(b, a, modulus))
    }

    fn derivative(&self, f: &[Self::Element]) -> Polynomial<Self> {
        self.trimmed(f.iter().enumerate().skip(1).map(|(k, c)| self.times(c, &self.integer(&k.into()))).collect())
    }

    /// By Horner's rule.
    fn value_at(&self, f: &[Self::Element], x: &Self::Element) -> Self::Element {
        let step = |value: Self::Element, c: Self::Element| self.plus(&self.times(&value, x), &c);
        f.iter().rev().cloned().reduce(step).unwrap_or_else(|| self.zero())
    }

    /// `f(g(x))`.
    fn composition(&self, f: &[Self::Element], g: &[Self::Element]) -> Polynomial<Self> {
        f.iter().rev().fold(Vec::new(), |value, c| self.sum(&self.product(&value, g), std::slice::from_ref(c)))
    }

    /// The leading coefficient is a unit.
    fn monic(&self, f: &[Self::Element]) -> Polynomial<Self> {
        f.last().map_or_else(Vec::new, |lead| self.scaled(f, &self.inverse_of(lead)))
    }

    /// The monic greatest common divisor, over a field.
    fn gcd(&self, mut f: Polynomial<Self>, mut g: Polynomial<Self>) -> Polynomial<Self> {
        while !g.is_empty() {
            f = self.remainder(&f, &g);
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(&f)
    }

    /// By Euclid's algorithm, over a field. The two have no common factor.
    fn inverse_modulo(&self, f: &[Self::Element], modulus: &[Self::Element]) -> Polynomial<Self> {
        // Each remainder is its multiplier times f.
        let mut rows = [(modulus.to_vec(), Vec::new()), (self.remainder(f, modulus), vec![self.one()])];
        while rows[1].0.len() > 1 {
            let (quotient, rest) = self.divide(&rows[0].0, &rows[1].0);
            rows[0] = (rest, self.difference(&rows[0].1, &self.product(&quotient, &rows[1].1)));
            rows.swap(0, 1);
        }
        self.scaled(&rows[1].1, &self.inverse_of(&rows[1].0[0]))
    }
}

impl<C: Coefficients> Polynomials for C {}
