//! The finite rings that matrices are over: GF(q), by tables of logarithms, and the integers modulo n.

pub mod conway;

use num_integer::Integer;

use crate::arith;
use crate::linear::Field;

/// An element of GF(q) is a number whose digits in base p are the coefficients of a polynomial, modulo the first
/// primitive polynomial; for a prime q that is the number itself.
#[derive(Clone)]
pub struct Ring {
    /// How many elements it has.
    pub q: usize,
    /// Its characteristic.
    pub p: usize,
    pub is_field: bool,
    primitive: u32,
    /// The powers of the primitive element, twice round, so that a sum of two logarithms needs no reduction.
    powers: Vec<u32>,
    logs: Vec<u32>,
    addition: Addition,
}

impl PartialEq for Ring {
    fn eq(&self, other: &Ring) -> bool {
        (self.q, self.is_field) == (other.q, other.is_field)
    }
}

#[derive(Clone)]
enum Addition {
    Modular(Field),
    ExclusiveOr,
    /// One more than each power of the primitive element, after Zech: a + b = a·(1 + b/a).
    Successors(Vec<u32>),
}

impl Ring {
    /// `None` unless `q` is a prime power.
    pub fn field(q: usize) -> Option<Ring> {
        let (prime, degree) = arith::prime_power(q as u64)?;
        let p = prime as usize;
        if degree == 1 {
            return Some(Ring::modulo(q));
        }
        let powers = (1..q).find_map(|reduction| powers_of_x(p, q, reduction))?;
        let mut logs = vec![0; q];
        powers.iter().zip(0..).for_each(|(&a, log)| logs[a as usize] = log);
        let addition = match p {
            2 => Addition::ExclusiveOr,
            _ => Addition::Successors(powers.iter().map(|&a| combine(p, q, a as usize, 1, 1) as u32).collect()),
        };
        Some(Ring { q, p, is_field: true, primitive: powers[1], powers: powers.repeat(2), logs, addition })
    }

    /// `n` is from 2 to 2²⁴, so that thousands of products fit in a word.
    pub fn modulo(n: usize) -> Ring {
        let is_field = arith::is_prime(n as u64);
        let primitive = if is_field { arith::primitive_root(n as u64) as u32 } else { 1 };
        let addition = Addition::Modular(Field::new(n as u64));
        Ring { q: n, p: n, is_field, primitive, powers: Vec::new(), logs: Vec::new(), addition }
    }

    /// Its arithmetic, if it is the integers modulo q.
    #[inline]
    pub fn as_residues(&self) -> Option<Field> {
        match self.addition {
            Addition::Modular(field) => Some(field),
            Addition::ExclusiveOr | Addition::Successors(_) => None,
        }
    }

    /// Of a field, over its prime field.
    pub fn degree(&self) -> usize {
        self.q.ilog(self.p) as usize
    }

    /// A power of a field's primitive element.
    pub fn power(&self, exponent: usize) -> u32 {
        self.pow(self.primitive, exponent)
    }

    pub fn pow(&self, a: u32, exponent: usize) -> u32 {
        match self.as_residues() {
            Some(residues) => residues.pow(a, exponent as u64),
            None if a == 0 => u32::from(exponent == 0),
            None => self.powers[arith::mul_mod(self.log(a), exponent % (self.q - 1), self.q - 1)],
        }
    }

    #[inline]
    fn log(&self, a: u32) -> usize {
        self.logs[a as usize] as usize
    }

    #[inline]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        match &self.addition {
            Addition::Modular(field) => field.add(a, b),
            Addition::ExclusiveOr => a ^ b,
            Addition::Successors(_) if a == 0 || b == 0 => a | b,
            Addition::Successors(successors) => {
                let low = self.log(a).min(self.log(b));
                let high = self.log(a).max(self.log(b));
                self.mul(self.powers[low], successors[high - low])
            }
        }
    }

    pub fn neg(&self, a: u32) -> u32 {
        self.mul(a, self.p as u32 - 1)
    }

    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match self.as_residues() {
            Some(residues) => residues.mul(a, b),
            None if a == 0 || b == 0 => 0,
            None => self.powers[self.log(a) + self.log(b)],
        }
    }

    /// `None` unless it is a unit.
    pub fn inverse(&self, a: u32) -> Option<u32> {
        if self.as_residues().is_none() {
            return (a != 0).then(|| self.powers[self.q - 1 - self.log(a)]);
        }
        let bezout = i64::from(a).extended_gcd(&(self.q as i64));
        (bezout.gcd == 1).then(|| bezout.x.rem_euclid(self.q as i64) as u32)
    }

    /// Scales a vector so that its first entry that is not zero is 1. False if it has none, or that is no unit.
    pub fn normalize(&self, vector: &mut [u32]) -> bool {
        let scale = vector.iter().find(|&&entry| entry != 0).and_then(|&leading| self.inverse(leading));
        scale.inspect(|&scale| vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, scale))).is_some()
    }

    #[inline]
    pub fn dot(&self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        match self.as_residues() {
            Some(field) => field.reduce(pairs.map(|(a, b)| u64::from(a) * u64::from(b)).sum()),
            None => pairs.fold(0, |sum, (a, b)| self.add(sum, self.mul(a, b))),
        }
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
                    assert_eq!(field.mul(c, field.add(a, b)), field.dot([(a, c), (b, c)].into_iter()));
                }
            }
        }
        assert!(Ring::field(6).is_none());
    }
}
