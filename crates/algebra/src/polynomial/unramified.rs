//! The integers of an unramified extension of the p-adic numbers, to some precision.
//!
//! This is `Extension<Residues>`, with each element in one run of words and Montgomery's reduction (1985). A product reduces
//! each coefficient just once, and divides nothing.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use smallvec::{SmallVec, smallvec};

use super::{Coefficients, Residues};

/// The coefficients of a polynomial in the generator, each times R, and each in the same number of words from the lowest.
pub type Padic = SmallVec<[u64; 8]>;

pub struct Unramified {
    /// The ring of the coefficients, modulo an odd number N.
    pub base: Residues,
    modulus: Vec<u64>,
    /// The generator's power to the degree, in its lower powers.
    top_power: Vec<u64>,
    /// R is a word's range to this power. It is past N by all that a product can grow before it is reduced.
    rounds: usize,
    /// -1/N modulo a word's range.
    cancelling: u64,
    /// R modulo N.
    unit: BigInt,
}

/// `target += factor * source`. The target has room for the carry.
#[inline]
fn add_multiple(target: &mut [u64], factor: u64, source: &[u64]) {
    let (low, high) = target.split_at_mut(source.len());
    let mut carry = 0;
    for (sum, &word) in low.iter_mut().zip(source) {
        let wide = u128::from(*sum) + u128::from(factor) * u128::from(word) + u128::from(carry);
        (*sum, carry) = (wide as u64, (wide >> 64) as u64);
    }
    for sum in high {
        if carry == 0 {
            break;
        }
        let (low, overflows) = sum.overflowing_add(carry);
        (*sum, carry) = (low, overflows.into());
    }
}

/// `target -= source`, which is no larger.
fn subtract(target: &mut [u64], source: &[u64]) {
    let mut borrow = 0;
    for (rest, &word) in target.iter_mut().zip(source) {
        let wide = i128::from(*rest) - i128::from(word) + borrow;
        (*rest, borrow) = (wide as u64, wide >> 64);
    }
}

impl Unramified {
    /// `top_power` is not empty.
    pub fn new(base: Residues, top_power: Vec<u64>) -> Unramified {
        let mut modulus = base.0.magnitude().to_u64_digits();
        // A spare bit holds the carry of a sum.
        modulus.resize(base.0.bits() as usize / 64 + 1, 0);
        let degree = top_power.len();
        let growth = BigUint::from(1 + top_power.iter().sum::<u64>()).pow(degree as u32 - 1) * degree;
        let rounds = (base.0.bits() + growth.bits()) as usize / 64 + 1;
        // Each of Newton's steps doubles the bits that are right.
        let inverse = (0..6).fold(1u64, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(modulus[0]))));
        let unit = (BigInt::from(1) << (64 * rounds)) % &base.0;
        Unramified { base, modulus, top_power, rounds, cancelling: inverse.wrapping_neg(), unit }
    }

    /// The element with these coefficients.
    pub fn element(&self, coefficients: &[BigInt]) -> Padic {
        let mut words = self.zero();
        for (slot, c) in words.chunks_mut(self.modulus.len()).zip(coefficients) {
            let scaled = (c * &self.unit).mod_floor(&self.base.0);
            slot.iter_mut().zip(scaled.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
        }
        words
    }

    /// The coefficient of a power of the generator.
    pub fn coefficient(&self, a: &Padic, power: usize) -> BigInt {
        let length = self.modulus.len();
        let mut wide = vec![0; self.rounds + length + 1];
        wide[..length].copy_from_slice(&a[power * length..][..length]);
        let halves = self.divided_by_r(&mut wide).iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigUint::new(halves.collect()).into()
    }

    pub fn coefficients(&self, a: &Padic) -> Vec<BigInt> {
        (0..self.top_power.len()).map(|power| self.coefficient(a, power)).collect()
    }

    /// The integer of least size that it may be, if it lies in the base.
    pub fn nearest_integer(&self, a: &Padic) -> Option<BigInt> {
        let is_constant = a[self.modulus.len()..].iter().all(|&word| word == 0);
        is_constant.then(|| self.base.nearest_integer(&self.coefficient(a, 0)))
    }

    /// Takes a number under 2N below N.
    fn settle(&self, words: &mut [u64]) {
        if words.iter().rev().ge(self.modulus.iter().rev()) {
            subtract(words, &self.modulus);
        }
    }

    /// The number is less than R N.
    fn divided_by_r<'a>(&self, wide: &'a mut [u64]) -> &'a [u64] {
        for round in 0..self.rounds {
            let factor = wide[round].wrapping_mul(self.cancelling);
            add_multiple(&mut wide[round..], factor, &self.modulus);
        }
        let quotient = &mut wide[self.rounds..][..self.modulus.len()];
        self.settle(quotient);
        quotient
    }
}

impl Coefficients for Unramified {
    type Element = Padic;

    fn integer(&self, n: &BigInt) -> Padic {
        self.element(std::slice::from_ref(n))
    }

    fn zero(&self) -> Padic {
        smallvec![0; self.top_power.len() * self.modulus.len()]
    }

    fn one(&self) -> Padic {
        let mut words = self.zero();
        words.iter_mut().zip(self.unit.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
        words
    }

    fn plus(&self, a: &Padic, b: &Padic) -> Padic {
        let mut sum = Padic::from_slice(a);
        for (own, other) in sum.chunks_mut(self.modulus.len()).zip(b.chunks(self.modulus.len())) {
            add_multiple(own, 1, other);
            self.settle(own);
        }
        sum
    }

    fn negative(&self, a: &Padic) -> Padic {
        let mut opposite = self.zero();
        for (own, other) in opposite.chunks_mut(self.modulus.len()).zip(a.chunks(self.modulus.len())) {
            own.copy_from_slice(&self.modulus);
            subtract(own, other);
            self.settle(own);
        }
        opposite
    }

    fn times(&self, a: &Padic, b: &Padic) -> Padic {
        let (degree, length) = (self.top_power.len(), self.modulus.len());
        let width = self.rounds + length + 1;
        let mut wide: SmallVec<[u64; 64]> = smallvec![0; (2 * degree - 1) * width];
        for (i, left) in a.chunks(length).enumerate() {
            for (at, &word) in left.iter().enumerate().filter(|(_, word)| **word != 0) {
                for (sum, right) in wide[i * width..].chunks_mut(width).zip(b.chunks(length)) {
                    add_multiple(&mut sum[at..], word, right);
                }
            }
        }
        for high in (degree..2 * degree - 1).rev() {
            let (lower, upper) = wide.split_at_mut(high * width);
            for (sum, &c) in lower[(high - degree) * width..].chunks_mut(width).zip(&self.top_power) {
                add_multiple(sum, c, &upper[..width]);
            }
        }
        let mut product = Padic::with_capacity(a.len());
        wide.chunks_mut(width).take(degree).for_each(|sum| product.extend_from_slice(self.divided_by_r(sum)));
        product
    }

    /// The unit lies in the base.
    fn inverse_of(&self, a: &Padic) -> Padic {
        self.integer(&self.base.inverse_of(&self.nearest_integer(a).expect("it lies in the base")))
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Extension, FiniteField, Polynomials};
    use super::*;
    use crate::random::Random;

    #[test]
    fn it_agrees_with_plain_polynomials_at_every_length_and_degree() {
        let mut rng = Random::seeded(1);
        for (p, digits) in [3, 5, 251, 65_537].into_iter().flat_map(|p| (1..50).map(move |digits| (p, digits))) {
            let base = Residues(BigInt::from(p).pow(digits));
            let is_extreme = rng.below(3) == 0;
            let degree = 1 + rng.below(15);
            let top_power = Vec::from_iter((0..degree).map(|_| if is_extreme { p - 1 } else { rng.below(p) } as u64));
            let modulus = top_power.iter().map(|&c| base.negative(&c.into())).chain([1.into()]).collect();
            let plain = Extension { base: base.clone(), modulus };
            let ring = Unramified::new(base.clone(), top_power);
            let [x, y] = [(); 2].map(|()| {
                let mut own = ring.element(&plain.random_element(&mut rng));
                if is_extreme {
                    own = (&base.0 - 1u32).iter_u64_digits().collect();
                    own.resize(ring.modulus.len(), 0);
                    own = own.repeat(degree).into();
                }
                own
            });
            let read = |a: &Padic| base.trimmed(ring.coefficients(a));
            let [a, b] = [&x, &y].map(read);
            assert_eq!(ring.element(&a), x);
            assert_eq!(read(&ring.times(&x, &y)), plain.times(&a, &b));
            assert_eq!(read(&ring.minus(&x, &y)), plain.minus(&a, &b));
            assert_eq!(ring.minus(&x, &x), ring.zero());
            assert_eq!(ring.nearest_integer(&ring.negative(&ring.one())), Some((-1).into()));
        }
    }
}
