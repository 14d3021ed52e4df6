//! Vectors over a finite ring, as slices of its elements.

use super::Ring;
use crate::random::Random;

/// The vector that has 1 at one place, and 0 at the others.
pub fn unit(length: usize, at: usize) -> Vec<u32> {
    (0..length).map(|k| u32::from(k == at)).collect()
}

impl Ring {
    /// A uniformly random vector.
    pub fn random_vector(&self, length: usize, rng: &mut Random) -> Vec<u32> {
        (0..length).map(|_| self.random(rng)).collect()
    }

    /// `target += factor * source`.
    #[inline]
    pub fn add_multiple(&self, target: &mut [u32], factor: u32, source: &[u32]) {
        let pairs = target.iter_mut().zip(source);
        match self.modulus() {
            _ if factor == 0 => {}
            _ if self.q == 2 => pairs.for_each(|(t, &s)| *t ^= s),
            Some(modulus) => {
                pairs.for_each(|(t, &s)| *t = modulus.reduce(u64::from(*t) + u64::from(factor) * u64::from(s)));
            }
            None => pairs.for_each(|(t, &s)| *t = self.add(*t, self.mul(factor, s))),
        }
    }

    /// `vector *= factor`.
    pub fn scale(&self, vector: &mut [u32], factor: u32) {
        vector.iter_mut().for_each(|entry| *entry = self.mul(*entry, factor));
    }

    /// Scales a vector so that its first entry that is not zero is 1. False if it has none, or that is no unit.
    pub fn normalize(&self, vector: &mut [u32]) -> bool {
        let factor = vector.iter().find(|&&entry| entry != 0).and_then(|&leading| self.inverse(leading));
        factor.inspect(|&factor| self.scale(vector, factor)).is_some()
    }

    /// The sum of the products of the entries. It is reduced only as often as 64 bits require.
    #[inline]
    pub fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let pairs = a.iter().zip(b);
        match self.modulus() {
            Some(modulus) if a.len() <= modulus.room => {
                modulus.reduce(pairs.map(|(&a, &b)| u64::from(a) * u64::from(b)).sum())
            }
            Some(modulus) => {
                pairs.fold(0, |sum, (&a, &b)| modulus.reduce(u64::from(sum) + u64::from(a) * u64::from(b)))
            }
            None => pairs.fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, b))),
        }
    }
}
