//! The algorithms' own random stream. Each job starts it afresh, so no result depends on what ran before.

use num_bigint::BigUint;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Control, Result};

/// A stream of random numbers that is the same on every machine.
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The stream with which every algorithm starts.
    pub fn fixed() -> Random {
        Random::seeded(1963)
    }

    pub fn seeded(seed: u64) -> Random {
        Random(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// All that decides the numbers still to come.
    pub fn state(&self) -> [u8; 32] {
        self.0.state()
    }

    pub fn from_state(state: [u8; 32]) -> Random {
        Random(Xoshiro256PlusPlus::from_seed(state))
    }

    /// A number that is uniform in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    /// Uniform in `0..bound`, by rejection, which takes under two tries on average.
    pub fn below_big(&mut self, bound: &BigUint) -> BigUint {
        let words = bound.bits().div_ceil(32);
        loop {
            let drawn = BigUint::new((0..words).map(|_| self.0.random()).collect()) >> (32 * words - bound.bits());
            if drawn < *bound {
                return drawn;
            }
        }
    }

    pub fn bits(&mut self) -> u64 {
        self.0.random()
    }

    /// A uniform number from 0 up to 1.
    pub fn share(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Fisher-Yates.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// The same order, for a list so long that the user may not wait.
    pub fn shuffle_until_stopped<T>(&mut self, items: &mut [T], cx: &Control) -> Result<()> {
        for last in (1..items.len()).rev() {
            cx.poll(last)?;
            items.swap(last, self.below(last + 1));
        }
        Ok(())
    }
}

/// Scatters a pair of words, by a folded product with constants that have no pattern. Sums of these stand for multisets
/// wherever invariants are compared.
#[inline]
pub fn mix(a: u64, b: u64) -> u64 {
    let left = u128::from(a ^ 0x9E37_79B9_7F4A_7C15);
    let wide = left * u128::from(b.wrapping_mul(0xA076_1D64_78BD_642F) ^ 0xD1B5_4A32_D192_ED03);
    (wide as u64) ^ (wide >> 64) as u64
}

/// One word for a multiset of words.
pub fn digest(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(0, |sum, word| sum.wrapping_add(mix(word, 7)))
}
