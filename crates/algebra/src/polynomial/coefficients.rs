//! The rings that polynomials are over.

use std::marker::PhantomData;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{NumRef, RefNum, Zero};

use super::{Polynomial, Polynomials};
use crate::ring::Ring;
use crate::{Control, Result, long};

/// A commutative ring. Its elements are plain data, which it does the arithmetic of.
pub trait Coefficients: Sized + Sync {
    type Element: Clone + PartialEq + Send + Sync;

    fn integer(&self, n: &BigInt) -> Self::Element;
    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn plus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn negative(&self, a: &Self::Element) -> Self::Element;
    fn times(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// That of a unit.
    fn inverse_of(&self, a: &Self::Element) -> Self::Element;

    fn minus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.plus(a, &self.negative(b))
    }

    /// Adds a multiple of `source` to the start of `target`.
    fn add_times(&self, target: &mut [Self::Element], factor: &Self::Element, source: &[Self::Element]) {
        target.iter_mut().zip(source).for_each(|(sum, x)| *sum = self.plus(sum, &self.times(factor, x)));
    }

    /// The product of two polynomials, perhaps with leading zeros. It is quickest if the first is the sparse one.
    fn convolution(&self, f: &[Self::Element], g: &[Self::Element]) -> Vec<Self::Element> {
        let zero = self.zero();
        let mut product = vec![zero.clone(); (f.len() + g.len()).saturating_sub(1)];
        f.iter().enumerate().filter(|(_, c)| **c != zero).for_each(|(at, c)| self.add_times(&mut product[at..], c, g));
        product
    }
}

/// Numbers that do their own arithmetic.
pub struct Numbers<T>(PhantomData<T>);

pub const INTEGERS: Numbers<BigInt> = Numbers(PhantomData);
pub const RATIONALS: Numbers<BigRational> = Numbers(PhantomData);

impl<T: NumRef + Clone + From<BigInt> + Send + Sync> Coefficients for Numbers<T>
where
    for<'a> &'a T: RefNum<T>,
{
    type Element = T;

    fn integer(&self, n: &BigInt) -> T {
        n.clone().into()
    }

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn plus(&self, a: &T, b: &T) -> T {
        a + b
    }

    fn negative(&self, a: &T) -> T {
        T::zero() - a
    }

    fn times(&self, a: &T, b: &T) -> T {
        a * b
    }

    fn inverse_of(&self, a: &T) -> T {
        T::one() / a
    }
}

impl Coefficients for Ring {
    type Element = u32;

    fn integer(&self, n: &BigInt) -> u32 {
        u32::try_from(n.mod_floor(&self.p.into())).expect("a residue")
    }

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn plus(&self, a: &u32, b: &u32) -> u32 {
        self.add(*a, *b)
    }

    fn negative(&self, a: &u32) -> u32 {
        self.neg(*a)
    }

    fn times(&self, a: &u32, b: &u32) -> u32 {
        self.mul(*a, *b)
    }

    fn inverse_of(&self, a: &u32) -> u32 {
        self.reciprocal(*a)
    }

    fn add_times(&self, target: &mut [u32], factor: &u32, source: &[u32]) {
        self.add_multiple(target, *factor, source);
    }
}

/// The integers modulo a number of any size, from 0 up.
#[derive(Clone)]
pub struct Residues(pub BigInt);

impl Residues {
    /// The integer of least size that has this residue.
    pub fn nearest_integer(&self, a: &BigInt) -> BigInt {
        if a << 1 > self.0 { a - &self.0 } else { a.clone() }
    }

    /// The product of two polynomials of high degree, as one product of integers (Kronecker). It can be stopped.
    pub fn long_product(&self, f: &[BigInt], g: &[BigInt], cx: &Control) -> Result<Vec<BigInt>> {
        const SHORT: usize = 16;
        cx.check()?;
        if f.len().min(g.len()) < SHORT {
            return Ok(self.product(f, g));
        }
        let room = (2 * self.0.bits() as usize + f.len().ilog2() as usize + 1).div_ceil(32);
        let slot = |c: &BigInt| c.iter_u32_digits().chain(std::iter::repeat(0)).take(room).collect::<Vec<_>>();
        let [f, g] = [f, g].map(|f| BigInt::new(Sign::Plus, f.iter().flat_map(slot).collect()));
        let product = long::multiply(&f, &g, cx)?.to_u32_digits().1;
        let coefficient = |slot: &[u32]| cx.check().map(|()| BigInt::from_slice(Sign::Plus, slot) % &self.0);
        Ok(self.trimmed(product.chunks(room).map(coefficient).collect::<Result<_>>()?))
    }
}

impl Coefficients for Residues {
    type Element = BigInt;

    fn integer(&self, n: &BigInt) -> BigInt {
        n.mod_floor(&self.0)
    }

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        1.into()
    }

    fn plus(&self, a: &BigInt, b: &BigInt) -> BigInt {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn negative(&self, a: &BigInt) -> BigInt {
        if a.is_zero() { BigInt::ZERO } else { &self.0 - a }
    }

    fn times(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b % &self.0
    }

    fn inverse_of(&self, a: &BigInt) -> BigInt {
        a.modinv(&self.0).expect("a unit")
    }

    /// Each coefficient is reduced just once.
    fn convolution(&self, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
        let mut product = vec![BigInt::ZERO; (f.len() + g.len()).saturating_sub(1)];
        for (at, a) in f.iter().enumerate() {
            product[at..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
        }
        product.iter_mut().for_each(|sum| *sum %= &self.0);
        product
    }
}

/// A ring with one root of a monic polynomial. An element is a polynomial of lower degree in that root.
#[derive(Clone)]
pub struct Extension<C: Coefficients> {
    pub base: C,
    pub modulus: Polynomial<C>,
}

impl<C: Coefficients> Coefficients for Extension<C> {
    type Element = Polynomial<C>;

    fn integer(&self, n: &BigInt) -> Self::Element {
        self.base.polynomial(std::slice::from_ref(n))
    }

    fn zero(&self) -> Self::Element {
        Vec::new()
    }

    fn one(&self) -> Self::Element {
        vec![self.base.one()]
    }

    fn plus(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.base.sum(a, b)
    }

    fn negative(&self, a: &Self::Element) -> Self::Element {
        a.iter().map(|c| self.base.negative(c)).collect()
    }

    fn times(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.base.product_modulo(a, b, &self.modulus)
    }

    /// The base is a field.
    fn inverse_of(&self, a: &Self::Element) -> Self::Element {
        self.base.inverse_modulo(a, &self.modulus)
    }
}

#[cfg(test)]
mod tests {
    use super::super::FiniteField;
    use super::*;
    use crate::random::Random;

    #[test]
    fn one_product_of_integers_gives_that_of_long_polynomials() {
        let mut rng = Random::seeded(1);
        for bits in [2, 15, 16, 31, 32, 64, 500, 3000] {
            let ring = Residues((BigInt::from(1) << bits) - 1);
            for lengths in [[15, 40], [16, 16], [17, 64], [64, 17], [31, 127]] {
                let random = lengths.map(|n| ring.trimmed((0..n).map(|_| ring.random_element(&mut rng)).collect()));
                for [f, g] in [random, lengths.map(|n| vec![&ring.0 - 1; n])] {
                    assert_eq!(ring.long_product(&f, &g, &Control::default()).unwrap(), ring.product(&f, &g));
                }
            }
        }
    }
}
