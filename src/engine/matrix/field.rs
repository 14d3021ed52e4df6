//! GF(q), by tables of logarithms.

use crate::engine::arith;
use crate::engine::linear::Field;

/// An element is a number whose digits in base p are the coefficients of a polynomial, modulo the first primitive
/// polynomial; for a prime q that is the number itself.
pub struct GaloisField {
    pub q: usize,
    pub p: usize,
    /// The powers of the primitive element, twice round, so that a sum of two logarithms needs no reduction.
    powers: Vec<u32>,
    logs: Vec<u32>,
    addition: Addition,
}

enum Addition {
    Modular(Field),
    ExclusiveOr,
    /// One more than each power of the primitive element, after Zech: a + b = a·(1 + b/a).
    Successors(Vec<u32>),
}

impl GaloisField {
    /// `None` unless `q` is a prime power.
    pub fn new(q: usize) -> Option<GaloisField> {
        let (prime, degree) = arith::prime_power(q as u64)?;
        let p = prime as usize;
        let first_reduction = if degree == 1 { arith::primitive_root(prime) as usize } else { 1 };
        let powers = (first_reduction..q).find_map(|reduction| powers_of_x(p, q, reduction))?;
        let mut logs = vec![0; q];
        powers.iter().zip(0..).for_each(|(&a, log)| logs[a as usize] = log);
        let addition = match (p, degree) {
            (_, 1) => Addition::Modular(Field::new(prime)),
            (2, _) => Addition::ExclusiveOr,
            _ => Addition::Successors(powers.iter().map(|&a| combine(p, q, a as usize, 1, 1) as u32).collect()),
        };
        Some(GaloisField { q, p, powers: powers.repeat(2), logs, addition })
    }

    /// The integers modulo q, if q is prime.
    #[inline]
    pub fn as_prime_field(&self) -> Option<Field> {
        match self.addition {
            Addition::Modular(field) => Some(field),
            Addition::ExclusiveOr | Addition::Successors(_) => None,
        }
    }

    /// A power of the primitive element.
    pub fn power(&self, exponent: usize) -> u32 {
        self.powers[exponent % (self.q - 1)]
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
        if a == 0 || b == 0 { 0 } else { self.powers[self.log(a) + self.log(b)] }
    }

    /// `a` must not be zero.
    pub fn inverse(&self, a: u32) -> u32 {
        self.powers[self.q - 1 - self.log(a)]
    }

    #[inline]
    pub fn dot(&self, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        match self.as_prime_field() {
            // A field has at most a million elements, so millions of products fit in a word.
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
            let field = GaloisField::new(q).unwrap();
            for (a, b) in (0..q as u32).flat_map(|a| (0..q as u32).map(move |b| (a, b))) {
                assert_eq!(field.add(a, b) as usize, combine(field.p, q, a as usize, b as usize, 1));
                assert_eq!(field.add(a, field.neg(a)), 0);
                assert!(a == 0 || field.mul(a, field.inverse(a)) == 1);
                for c in 0..q as u32 {
                    assert_eq!(field.mul(c, field.add(a, b)), field.dot([(a, c), (b, c)].into_iter()));
                }
            }
        }
        assert!(GaloisField::new(6).is_none());
    }
}
