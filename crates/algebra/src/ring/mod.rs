//! Finite fields, and the integers modulo n: the rings that vectors, matrices and polynomials are over.

pub mod conway;
mod vectors;

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
pub use vectors::unit;

use crate::arith;
use crate::random::Random;

/// An element of GF(q) is a number whose digits in base p are the coefficients of a polynomial, modulo the first
/// primitive polynomial; for a prime q that is the number itself. A copy shares the tables.
#[derive(Clone)]
pub struct Ring {
    /// How many elements it has.
    pub q: usize,
    /// Its characteristic.
    pub p: usize,
    /// Whether every element but zero has an inverse.
    pub is_field: bool,
    primitive: u32,
    arithmetic: Arithmetic,
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        (self.q, self.is_field) == (other.q, other.is_field)
    }
}

#[derive(Clone)]
enum Arithmetic {
    Residues(Modulus),
    Logarithms(Arc<Logarithms>),
}

/// A modulus, made ready for Barrett's reduction.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    n: u64,
    /// ⌊2⁶⁴ / n⌋.
    reciprocal: u64,
    /// So many products of two residues can be added to one within 64 bits. It is at least 4.
    pub room: usize,
}

impl Modulus {
    #[inline]
    pub fn reduce(self, a: u64) -> u32 {
        let rest = a - ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64 * self.n;
        (if rest >= self.n { rest - self.n } else { rest }) as u32
    }
}

/// The tables of a field whose order is not prime.
struct Logarithms {
    /// The powers of the primitive element, twice round, so that a sum of two logarithms needs no reduction.
    powers: Vec<u32>,
    logs: Vec<u32>,
    /// One more than each power, after Zech: a + b = a·(1 + b/a). Characteristic 2 adds by exclusive or, and has none.
    successors: Option<Vec<u32>>,
}

impl Logarithms {
    #[inline]
    fn log(&self, a: u32) -> usize {
        self.logs[a as usize] as usize
    }

    #[inline]
    fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 { 0 } else { self.powers[self.log(a) + self.log(b)] }
    }

    #[inline]
    fn add(&self, a: u32, b: u32) -> u32 {
        match &self.successors {
            None => a ^ b,
            Some(_) if a == 0 || b == 0 => a | b,
            Some(successors) => {
                let low = self.log(a).min(self.log(b));
                let high = self.log(a).max(self.log(b));
                self.mul(self.powers[low], successors[high - low])
            }
        }
    }
}

impl Ring {
    /// GF(q), or `None` unless `q` is a prime power.
    pub fn field(q: usize) -> Option<Ring> {
        let (prime, degree) = arith::prime_power(q as u64)?;
        let p = prime as usize;
        if degree == 1 {
            return Some(Ring::modulo(q));
        }
        let powers = (1..q).find_map(|reduction| powers_of_x(p, q, reduction))?;
        let mut logs = vec![0; q];
        powers.iter().zip(0..).for_each(|(&a, log)| logs[a as usize] = log);
        let successors = (p > 2).then(|| powers.iter().map(|&a| combine(p, q, a as usize, 1, 1) as u32).collect());
        let tables = Logarithms { powers: powers.repeat(2), logs, successors };
        Some(Ring { q, p, is_field: true, primitive: powers[1], arithmetic: Arithmetic::Logarithms(Arc::new(tables)) })
    }

    /// The integers modulo `n`, which is from 2 to 2³¹.
    pub fn modulo(n: usize) -> Ring {
        let wide = n as u64;
        let is_field = arith::is_prime(wide);
        let primitive = if is_field { arith::primitive_root(wide) as u32 } else { 1 };
        let room = usize::try_from((u64::MAX - wide) / (wide - 1).pow(2)).unwrap_or(usize::MAX);
        let modulus = Modulus { n: wide, reciprocal: u64::MAX / wide, room };
        Ring { q: n, p: n, is_field, primitive, arithmetic: Arithmetic::Residues(modulus) }
    }

    #[inline]
    pub(crate) fn modulus(&self) -> Option<Modulus> {
        match self.arithmetic {
            Arithmetic::Residues(modulus) => Some(modulus),
            Arithmetic::Logarithms(_) => None,
        }
    }

    /// Whether it is the integers modulo q.
    pub fn is_residues(&self) -> bool {
        self.modulus().is_some()
    }

    /// The degree of a field over its prime field.
    pub fn degree(&self) -> usize {
        self.q.ilog(self.p) as usize
    }

    /// An integer as an element.
    #[inline]
    pub fn reduce(&self, n: u64) -> u32 {
        self.modulus().map_or_else(|| (n % self.p as u64) as u32, |modulus| modulus.reduce(n))
    }

    /// An integer of any size as an element.
    pub fn residue(&self, n: &BigUint) -> u32 {
        match u64::try_from(n) {
            Ok(small) => self.reduce(small),
            Err(_) => (n % self.p).try_into().expect("a remainder"),
        }
    }

    /// The integer of least size that has this residue.
    pub fn nearest_integer(&self, a: u32) -> i64 {
        if a as usize > self.p / 2 { i64::from(a) - self.p as i64 } else { a.into() }
    }

    /// A uniformly random element.
    pub fn random(&self, rng: &mut Random) -> u32 {
        rng.below(self.q) as u32
    }

    /// A power of a field's primitive element.
    pub fn power(&self, exponent: usize) -> u32 {
        self.pow(self.primitive, exponent)
    }

    /// A power of any element.
    pub fn pow(&self, a: u32, exponent: usize) -> u32 {
        match &self.arithmetic {
            Arithmetic::Residues(_) => (0..usize::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
            }),
            Arithmetic::Logarithms(_) if a == 0 => u32::from(exponent == 0),
            Arithmetic::Logarithms(tables) => {
                tables.powers[arith::mul_mod(tables.log(a), exponent % (self.q - 1), self.q - 1)]
            }
        }
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        match &self.arithmetic {
            Arithmetic::Residues(modulus) => modulus.reduce(u64::from(a) + u64::from(b)),
            Arithmetic::Logarithms(tables) => tables.add(a, b),
        }
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u32) -> u32 {
        match self.arithmetic {
            Arithmetic::Residues(_) if a != 0 => self.q as u32 - a,
            _ => self.mul(a, self.p as u32 - 1),
        }
    }

    /// `a b`.
    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.arithmetic {
            Arithmetic::Residues(modulus) => modulus.reduce(u64::from(a) * u64::from(b)),
            Arithmetic::Logarithms(tables) => tables.mul(a, b),
        }
    }

    /// `sum + a b`.
    #[inline]
    pub fn add_product(&self, sum: u32, a: u32, b: u32) -> u32 {
        match &self.arithmetic {
            Arithmetic::Residues(modulus) => modulus.reduce(u64::from(sum) + u64::from(a) * u64::from(b)),
            Arithmetic::Logarithms(tables) => tables.add(sum, tables.mul(a, b)),
        }
    }

    /// The inverse of `a`, or `None` unless it is a unit.
    pub fn inverse(&self, a: u32) -> Option<u32> {
        if let Arithmetic::Logarithms(tables) = &self.arithmetic {
            return (a != 0).then(|| tables.powers[self.q - 1 - tables.log(a)]);
        }
        let bezout = i64::from(a).extended_gcd(&(self.q as i64));
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(self.q as i64) as u32)
    }

    /// The inverse of an element that is known to be a unit.
    pub fn reciprocal(&self, a: u32) -> u32 {
        self.inverse(a).expect("a unit")
    }
}

/// `a + times * b`, digit by digit.
fn combine(p: usize, q: usize, a: usize, b: usize, times: usize) -> usize {
    let p = p as u64;
    let a = a as u64;
    let b = b as u64;
    let times = times as u64;
    let places = std::iter::successors(Some(1), |place| Some(place * p)).take_while(|&place| place < q as u64);
    places.map(|place| (a / place + b / place % p * times) % p * place).sum::<u64>() as usize
}

/// The powers of x, where x to the field's degree is `reduction`; or `None` if x is then not primitive.
fn powers_of_x(p: usize, q: usize, reduction: usize) -> Option<Vec<u32>> {
    let top = q / p;
    let times_x = |a: usize| combine(p, q, a % top * p, reduction, a / top);
    let powers = std::iter::successors(Some(1), |&a| Some(times_x(a)).filter(|&a| a != 1));
    let powers: Vec<_> = powers.take(q).map(|a| a as u32).collect();
    (powers.len() == q - 1).then_some(powers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_go_digit_by_digit_and_products_distribute_over_them() {
        for q in [2, 3, 4, 7, 8, 9, 25, 27] {
            let field = Ring::field(q).unwrap();
            for (a, b) in (0..q as u32).flat_map(|a| (0..q as u32).map(move |b| (a, b))) {
                assert_eq!(field.add(a, b) as usize, combine(field.p, q, a as usize, b as usize, 1));
                assert_eq!(field.add(a, field.neg(a)), 0);
                assert!(a == 0 || field.mul(a, field.inverse(a).unwrap()) == 1);
                for c in 0..q as u32 {
                    assert_eq!(field.mul(c, field.add(a, b)), field.dot(&[a, b], &[c, c]));
                }
            }
        }
        assert!(Ring::field(6).is_none());
    }
}
