//! A prime field, and its vectors and matrices.

use num_bigint::BigUint;

use crate::random::Random;

pub type Matrix = Vec<Vec<u32>>;

/// The integers modulo a prime below 2³¹.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub p: u32,
    /// ⌊2⁶⁴ / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Field {
    pub fn new(p: u64) -> Field {
        Field { p: p as u32, reciprocal: u64::MAX / p }
    }

    #[inline]
    pub fn reduce(self, n: u64) -> u32 {
        let p = u64::from(self.p);
        let rest = n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * p;
        (if rest >= p { rest - p } else { rest }) as u32
    }

    pub fn residue(self, n: &BigUint) -> u32 {
        match u64::try_from(n) {
            Ok(small) => self.reduce(small),
            Err(_) => (n % self.p).try_into().expect("a remainder"),
        }
    }

    /// The integer of least size that has this residue.
    pub fn nearest_integer(self, a: u32) -> i64 {
        if a > self.p / 2 { i64::from(a) - i64::from(self.p) } else { a.into() }
    }

    pub fn random(self, rng: &mut Random) -> u32 {
        rng.below(self.p as usize) as u32
    }

    pub fn random_vector(self, length: usize, rng: &mut Random) -> Vec<u32> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) + u64::from(b))
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, a: u32, exponent: u64) -> u32 {
        let step = |power, bit: u32| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, step)
    }

    /// By Fermat's little theorem.
    pub fn inverse(self, a: u32) -> u32 {
        self.pow(a, u64::from(self.p) - 2)
    }

    /// `target += factor * source`.
    #[inline]
    pub fn add_multiple(self, target: &mut [u32], factor: u32, source: &[u32]) {
        if factor != 0 {
            let step = |(t, &s): (&mut u32, &u32)| *t = self.reduce(u64::from(*t) + u64::from(factor) * u64::from(s));
            target.iter_mut().zip(source).for_each(step);
        }
    }

    pub fn scale(self, vector: &mut [u32], factor: u32) {
        vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, factor));
    }

    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        a.iter().zip(b).fold(0, |sum, (&a, &b)| self.reduce(u64::from(sum) + u64::from(a) * u64::from(b)))
    }

    /// `vector * matrix`: a combination of the rows. Sums are reduced only as often as 64 bits require.
    pub fn apply(self, vector: &[u32], matrix: &[Vec<u32>]) -> Vec<u32> {
        let mut sums = vec![0u64; matrix.first().map_or(0, Vec::len)];
        let room = usize::try_from(u64::MAX / u64::from(self.p).pow(2) - 1).unwrap_or(usize::MAX);
        for (count, (&factor, row)) in vector.iter().zip(matrix).filter(|(factor, _)| **factor != 0).enumerate() {
            if count % room == room - 1 {
                sums.iter_mut().for_each(|sum| *sum = self.reduce(*sum).into());
            }
            sums.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += u64::from(factor) * u64::from(entry));
        }
        sums.into_iter().map(|sum| self.reduce(sum)).collect()
    }

    pub fn product(self, a: &[Vec<u32>], b: &[Vec<u32>]) -> Matrix {
        a.iter().map(|row| self.apply(row, b)).collect()
    }
}

pub fn unit(length: usize, at: usize) -> Vec<u32> {
    (0..length).map(|k| u32::from(k == at)).collect()
}

pub fn transpose(matrix: &[Vec<u32>]) -> Matrix {
    (0..matrix.first().map_or(0, Vec::len)).map(|k| matrix.iter().map(|row| row[k]).collect()).collect()
}
