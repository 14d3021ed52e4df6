//! The inner loop of linear algebra over a small field: `target += factor * source`, with an entry in each byte.
//!
//! A product is additive in the two halves of a byte, so two tables of 16 give it, and a shuffle looks up 32 at once. The vector
//! kernel has a plain twin, which `GRP_KERNEL=plain` forces. All `unsafe` in the crate is here.
#![allow(unsafe_code)]

use std::sync::LazyLock;

/// A row is a whole number of these.
pub const CHUNK: usize = 32;

/// The products of one factor with each low half of a byte, and then with each high half.
pub type Table = [u8; 32];

/// How two bytes are added.
#[derive(Clone, Copy, PartialEq)]
pub enum Sum {
    Xor,
    /// Modulo a prime below 128.
    Whole(u8),
    /// Each half modulo a prime below 8.
    Halves(u8),
}

/// Only [`Kernel::available`] makes one, so the processor has its instructions.
#[derive(Clone, Copy)]
pub struct Kernel {
    is_avx2: bool,
}

impl Sum {
    #[inline]
    fn add(self, a: u8, b: u8) -> u8 {
        let reduced = |sum: u8, modulus: u8| sum.min(sum.wrapping_sub(modulus));
        match self {
            Sum::Xor => a ^ b,
            Sum::Whole(p) => reduced(a + b, p),
            Sum::Halves(p) => reduced((a + b) & 0x0F, p) | reduced((a + b) & 0xF0, p << 4),
        }
    }
}

impl Kernel {
    /// From the slowest to the fastest.
    pub fn available() -> Vec<Kernel> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            return vec![Kernel { is_avx2: false }, Kernel { is_avx2: true }];
        }
        vec![Kernel { is_avx2: false }]
    }

    pub fn chosen() -> Kernel {
        static CHOSEN: LazyLock<Kernel> = LazyLock::new(|| {
            let all = Kernel::available();
            all[if std::env::var("GRP_KERNEL").is_ok_and(|name| name == "plain") { 0 } else { all.len() - 1 }]
        });
        *CHOSEN
    }

    #[inline]
    pub fn add_multiple(self, sum: Sum, target: &mut [u8], table: &Table, source: &[u8]) {
        if self.is_avx2 {
            // SAFETY: `available` saw AVX2.
            #[cfg(target_arch = "x86_64")]
            return unsafe { x86::add_multiple(sum, target, table, source) };
        }
        for (entry, &x) in target.iter_mut().zip(source) {
            *entry = sum.add(*entry, sum.add(table[usize::from(x & 15)], table[16 + usize::from(x >> 4)]));
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{CHUNK, Sum, Table};

    #[target_feature(enable = "avx2")]
    pub fn add_multiple(sum: Sum, target: &mut [u8], table: &Table, source: &[u8]) {
        // SAFETY, here and in the store: an array has as many bytes as a register, and needs no alignment.
        let load = |bytes: &[u8; CHUNK]| unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) };
        let both = load(table);
        let (low, high) =
            (_mm256_permute2x128_si256::<0x00>(both, both), _mm256_permute2x128_si256::<0x11>(both, both));
        let half = _mm256_set1_epi8(0x0F);
        let reduced = |x, modulus: u8| _mm256_min_epu8(x, _mm256_sub_epi8(x, _mm256_set1_epi8(modulus as i8)));
        let add = |a, b| match sum {
            Sum::Xor => _mm256_xor_si256(a, b),
            Sum::Whole(p) => reduced(_mm256_add_epi8(a, b), p),
            Sum::Halves(p) => {
                let x = _mm256_add_epi8(a, b);
                _mm256_or_si256(reduced(_mm256_and_si256(half, x), p), reduced(_mm256_andnot_si256(half, x), p << 4))
            }
        };
        for (entries, other) in target.as_chunks_mut::<CHUNK>().0.iter_mut().zip(source.as_chunks().0) {
            let x = load(other);
            let upper = _mm256_shuffle_epi8(high, _mm256_and_si256(half, _mm256_srli_epi16::<4>(x)));
            let product = add(_mm256_shuffle_epi8(low, _mm256_and_si256(half, x)), upper);
            unsafe { _mm256_storeu_si256(entries.as_mut_ptr().cast(), add(load(entries), product)) };
        }
    }
}
