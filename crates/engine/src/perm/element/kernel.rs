//! The inner loop of every permutation product: `points[i] = table[points[i]]`.
//!
//! Each vector kernel has a plain twin, and one is chosen when the program first multiplies.
//! `GRP_KERNEL=plain|ssse3|avx2|avx512|neon` forces a choice. All `unsafe` in the crate is here.
#![allow(unsafe_code)]

use std::sync::LazyLock;

/// An instruction set that this processor has: only [`Kernel::available`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Kernel(Isa);

#[derive(Clone, Copy, Debug)]
enum Isa {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Ssse3,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

/// One level of an ascending chain: its base point, its orbit as bits, and the order of the level below.
#[derive(Clone, Copy)]
pub struct Digit {
    pub point: u8,
    pub orbit: u32,
    pub weight: u32,
}

/// Byte and word tables are padded with fixed points to a multiple of this many entries.
pub const LANES: usize = 64;

impl Kernel {
    /// The kernels that this processor has, from the slowest to the fastest.
    pub fn available() -> Vec<Kernel> {
        let sets = [
            Some(Isa::Plain),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("ssse3").then_some(Isa::Ssse3),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512vl")).then_some(Isa::Avx512),
            #[cfg(target_arch = "aarch64")]
            Some(Isa::Neon),
        ];
        sets.into_iter().flatten().map(Kernel).collect()
    }

    #[inline]
    pub fn chosen() -> Kernel {
        static CHOSEN: LazyLock<Kernel> = LazyLock::new(|| {
            let all = Kernel::available();
            let wanted = std::env::var("GRP_KERNEL").unwrap_or_default();
            all.iter().find(|kernel| kernel.name() == wanted).or(all.last()).copied().unwrap_or(Kernel(Isa::Plain))
        });
        *CHOSEN
    }

    pub fn name(self) -> String {
        format!("{:?}", self.0).to_lowercase()
    }

    /// The product of two permutations of 16 points, each packed four bits to a point.
    #[inline]
    pub fn packed(self, table: u64, points: u64) -> u64 {
        match self.0 {
            // SAFETY: every x86 kernel implies SSSE3.
            #[cfg(target_arch = "x86_64")]
            Isa::Ssse3 | Isa::Avx2 | Isa::Avx512 => unsafe { x86::packed(table, points) },
            _ => (0..16).fold(0, |out, i| out | (table >> (4 * (points >> (4 * i) & 15)) & 15) << (4 * i)),
        }
    }

    /// Up to 32 points.
    #[inline]
    pub fn inline(self, table: &[u8; 32], points: &mut [u8; 32]) {
        // SAFETY, in each arm: `available` saw the instruction set.
        match self.0 {
            Isa::Plain => points.iter_mut().for_each(|p| *p = table[usize::from(*p & 31)]),
            #[cfg(target_arch = "x86_64")]
            Isa::Ssse3 => unsafe { x86::bytes_ssse3(table, points) },
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => unsafe { x86::bytes_avx2(table, points) },
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 => unsafe { x86::inline_avx512(table, points) },
            #[cfg(target_arch = "aarch64")]
            Isa::Neon => unsafe { arm::inline(table, points) },
        }
    }

    /// Whether [`Kernel::place_of_product`] is quicker than a hash table.
    pub(crate) fn ranks_quickly(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        return matches!(self.0, Isa::Avx2 | Isa::Avx512);
        #[cfg(not(target_arch = "x86_64"))]
        false
    }

    /// The place of `table * points` among the sorted elements of a group on up to 32 points. Its digit at each level
    /// of an ascending chain is how many points of the basic orbit have lower images than the base point.
    /// Bytes past the degree may be anything.
    #[inline]
    pub(crate) fn place_of_product(self, table: &[u8; 32], points: &[u8; 32], digits: &[Digit]) -> u32 {
        match self.0 {
            // SAFETY: `available` saw AVX2, which AVX-512 implies, and which no processor has without POPCNT.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 => unsafe { x86::place_of_product(table, points, digits) },
            _ => {
                let image = |point: usize| table[usize::from(points[point & 31] & 31)];
                let lower = |digit: &Digit| {
                    (0..32).filter(|&p| digit.orbit >> p & 1 == 1 && image(p) < image(digit.point.into())).count()
                };
                digits.iter().map(|digit| lower(digit) as u32 * digit.weight).sum()
            }
        }
    }

    /// Replaces each number by the place of `table` times its `row`.
    #[inline]
    pub(crate) fn places_of_products<'a>(
        self,
        table: &[u8; 32],
        row: impl Fn(u32) -> &'a [u8; 32],
        digits: &[Digit],
        numbers: &mut [u32],
    ) {
        match self.0 {
            // SAFETY: as for `place_of_product`.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 | Isa::Avx512 => unsafe { x86::places_of_products(table, row, digits, numbers) },
            _ => numbers.iter_mut().for_each(|x| *x = self.place_of_product(table, row(*x), digits)),
        }
    }

    /// Up to 256 points, padded.
    #[inline]
    pub fn bytes(self, table: &[u8], points: &mut [u8]) {
        // SAFETY, in each arm: `available` saw the instruction set.
        match self.0 {
            Isa::Plain => plain(table, points),
            #[cfg(target_arch = "x86_64")]
            Isa::Ssse3 if table.len() > 192 => plain(table, points),
            #[cfg(target_arch = "x86_64")]
            Isa::Ssse3 => unsafe { x86::bytes_ssse3(table, points) },
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2 => unsafe { x86::bytes_avx2(table, points) },
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 => unsafe { x86::bytes_avx512(table, points) },
            #[cfg(target_arch = "aarch64")]
            Isa::Neon => unsafe { arm::bytes(table, points) },
        }
    }

    /// Up to 65,536 points, padded. Shuffles cost the square of the degree, so past 1,024 points plain loads win.
    #[inline]
    pub fn words(self, table: &[u16], points: &mut [u16]) {
        match self.0 {
            // SAFETY: `available` saw the instruction set.
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512 if table.len() <= 1024 => unsafe { x86::words_avx512(table, points) },
            _ => plain(table, points),
        }
    }
}

#[inline]
fn plain<T: Copy + Into<usize>>(table: &[T], points: &mut [T]) {
    for eight in points.as_chunks_mut::<8>().0 {
        let [a, b, c, d, e, f, g, h] = *eight;
        let image = |point: T| table[point.into()];
        *eight = [image(a), image(b), image(c), image(d), image(e), image(f), image(g), image(h)];
    }
}

/// Loads and stores go through whole chunks of the slices, so none can leave them.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    #[target_feature(enable = "ssse3")]
    pub fn packed(table: u64, points: u64) -> u64 {
        let unpack = |word: u64| {
            let pairs = _mm_cvtsi64_si128(word as i64);
            let low = _mm_set1_epi8(15);
            _mm_and_si128(_mm_unpacklo_epi8(pairs, _mm_srli_epi16::<4>(pairs)), low)
        };
        let pairs = _mm_maddubs_epi16(_mm_shuffle_epi8(unpack(table), unpack(points)), _mm_set1_epi16(0x1001));
        _mm_cvtsi128_si64(_mm_packus_epi16(pairs, pairs)) as u64
    }

    /// A shuffle yields zero where the index has its top bit set, and adding 0x70 sets it outside this chunk.
    #[target_feature(enable = "ssse3")]
    pub fn bytes_ssse3(table: &[u8], points: &mut [u8]) {
        for block in points.as_chunks_mut::<16>().0 {
            let mut index = unsafe { _mm_loadu_si128(block.as_ptr().cast()) };
            let mut out = _mm_setzero_si128();
            for chunk in table.as_chunks::<16>().0 {
                let chunk = unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) };
                out = _mm_or_si128(out, _mm_shuffle_epi8(chunk, _mm_adds_epu8(index, _mm_set1_epi8(0x70))));
                index = _mm_sub_epi8(index, _mm_set1_epi8(16));
            }
            unsafe { _mm_storeu_si128(block.as_mut_ptr().cast(), out) };
        }
    }

    #[target_feature(enable = "avx2")]
    pub fn bytes_avx2(table: &[u8], points: &mut [u8]) {
        for block in points.as_chunks_mut::<32>().0 {
            let mut index = unsafe { _mm256_loadu_si256(block.as_ptr().cast()) };
            let mut out = _mm256_setzero_si256();
            for chunk in table.as_chunks::<16>().0 {
                let chunk = _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(chunk.as_ptr().cast()) });
                out = _mm256_or_si256(out, _mm256_shuffle_epi8(chunk, _mm256_adds_epu8(index, _mm256_set1_epi8(0x70))));
                index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
            }
            unsafe { _mm256_storeu_si256(block.as_mut_ptr().cast(), out) };
        }
    }

    #[target_feature(enable = "avx2,popcnt")]
    pub fn places_of_products<'a>(
        table: &[u8; 32],
        row: impl Fn(u32) -> &'a [u8; 32],
        digits: &[super::Digit],
        numbers: &mut [u32],
    ) {
        for x in numbers {
            *x = place_of_product(table, row(*x), digits);
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    pub fn place_of_product(table: &[u8; 32], points: &[u8; 32], digits: &[super::Digit]) -> u32 {
        let half =
            |at: usize| _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(table[at..at + 16].as_ptr().cast()) });
        let index = unsafe { _mm256_loadu_si256(points.as_ptr().cast()) };
        let low = _mm256_shuffle_epi8(half(0), index);
        let high = _mm256_shuffle_epi8(half(16), index);
        let product = _mm256_blendv_epi8(low, high, _mm256_slli_epi16::<3>(index));
        let mut place = 0;
        for digit in digits {
            let image = table[usize::from(points[usize::from(digit.point & 31)] & 31)];
            let lower = _mm256_movemask_epi8(_mm256_cmpgt_epi8(_mm256_set1_epi8(image as i8), product)) as u32;
            place += (lower & digit.orbit).count_ones() * digit.weight;
        }
        place
    }

    #[target_feature(enable = "avx512vbmi,avx512vl")]
    pub fn inline_avx512(table: &[u8; 32], points: &mut [u8; 32]) {
        unsafe {
            let index = _mm256_loadu_si256(points.as_ptr().cast());
            let table = _mm256_loadu_si256(table.as_ptr().cast());
            _mm256_storeu_si256(points.as_mut_ptr().cast(), _mm256_permutexvar_epi8(index, table));
        }
    }

    #[target_feature(enable = "avx512vbmi")]
    pub fn bytes_avx512(table: &[u8], points: &mut [u8]) {
        let chunks = table.as_chunks::<64>().0;
        let load = |i: usize| {
            chunks.get(i).map_or(_mm512_setzero_si512(), |c| unsafe { _mm512_loadu_si512(c.as_ptr().cast()) })
        };
        let [a, b, c, d] = [load(0), load(1), load(2), load(3)];
        for block in points.as_chunks_mut::<64>().0 {
            let index = unsafe { _mm512_loadu_si512(block.as_ptr().cast()) };
            let low = _mm512_permutex2var_epi8(a, index, b);
            let high = _mm512_permutex2var_epi8(c, index, d);
            let out = _mm512_mask_blend_epi8(_mm512_movepi8_mask(index), low, high);
            unsafe { _mm512_storeu_si512(block.as_mut_ptr().cast(), out) };
        }
    }

    /// A load of the table is dearer than a shuffle, so each serves several blocks of points.
    #[target_feature(enable = "avx512vbmi")]
    pub fn words_avx512(table: &[u16], points: &mut [u16]) {
        let (sixes, rest) = points.as_chunks_mut::<32>().0.as_chunks_mut::<6>();
        sixes.iter_mut().for_each(|blocks| word_blocks(table, blocks));
        let (fours, rest) = rest.as_chunks_mut::<4>();
        fours.iter_mut().for_each(|blocks| word_blocks(table, blocks));
        rest.as_chunks_mut::<2>().0.iter_mut().for_each(|blocks| word_blocks(table, blocks));
    }

    /// A lane holds its index until the chunk that the index is in comes by, and its image from then on.
    #[inline]
    #[target_feature(enable = "avx512vbmi")]
    fn word_blocks<const N: usize>(table: &[u16], blocks: &mut [[u16; 32]; N]) {
        let mut lanes = [_mm512_setzero_si512(); N];
        let mut wanted = lanes;
        for k in 0..N {
            lanes[k] = unsafe { _mm512_loadu_si512(blocks[k].as_ptr().cast()) };
            wanted[k] = _mm512_srli_epi16::<6>(lanes[k]);
        }
        let mut number = _mm512_setzero_si512();
        for chunk in table.as_chunks::<64>().0 {
            let low = unsafe { _mm512_loadu_si512(chunk.as_ptr().cast()) };
            let high = unsafe { _mm512_loadu_si512(chunk[32..].as_ptr().cast()) };
            for k in 0..N {
                lanes[k] =
                    _mm512_mask2_permutex2var_epi16(low, lanes[k], _mm512_cmpeq_epi16_mask(wanted[k], number), high);
            }
            number = _mm512_add_epi16(number, _mm512_set1_epi16(1));
        }
        for k in 0..N {
            unsafe { _mm512_storeu_si512(blocks[k].as_mut_ptr().cast(), lanes[k]) };
        }
    }
}

#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::aarch64::*;

    #[target_feature(enable = "neon")]
    pub(crate) fn inline(table: &[u8; 32], points: &mut [u8; 32]) {
        let table = unsafe { vld1q_u8_x2(table.as_ptr()) };
        for block in points.as_chunks_mut::<16>().0 {
            unsafe { vst1q_u8(block.as_mut_ptr(), vqtbl2q_u8(table, vld1q_u8(block.as_ptr()))) };
        }
    }

    /// `tbx` leaves a lane alone when its index is outside the chunk.
    #[target_feature(enable = "neon")]
    pub(crate) fn bytes(table: &[u8], points: &mut [u8]) {
        for block in points.as_chunks_mut::<16>().0 {
            let mut index = unsafe { vld1q_u8(block.as_ptr()) };
            let mut out = vdupq_n_u8(0);
            for chunk in table.as_chunks::<64>().0 {
                out = vqtbx4q_u8(out, unsafe { vld1q_u8_x4(chunk.as_ptr()) }, index);
                index = vsubq_u8(index, vdupq_n_u8(64));
            }
            unsafe { vst1q_u8(block.as_mut_ptr(), out) };
        }
    }
}
