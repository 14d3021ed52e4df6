//! How the entries of a row lie in its bytes: a bit each over GF(2), a byte each over most small fields, and otherwise four.

use std::sync::Arc;

use super::kernel::{CHUNK, Kernel, Sum, Table};
use crate::random::Random;
use crate::ring::Ring;

/// A packed vector. The bytes past its last entry are 0.
pub type Row = Vec<u8>;

/// A field, with the arithmetic of its packed rows. A copy shares the tables.
#[derive(Clone)]
pub struct Lanes {
    pub field: Ring,
    layout: Layout,
}

#[derive(Clone)]
enum Layout {
    Bits,
    /// There is a table for each element.
    Bytes(Sum, Kernel, Arc<[Table]>),
    Words,
}

impl Sum {
    #[inline]
    fn encode(self, entry: u32) -> u8 {
        if let Sum::Halves(p) = self { ((entry as u8 / p) << 4) | (entry as u8 % p) } else { entry as u8 }
    }

    #[inline]
    fn decode(self, byte: u8) -> u32 {
        u32::from(if let Sum::Halves(p) = self { (byte >> 4) * p + (byte & 15) } else { byte })
    }
}

impl Lanes {
    pub fn new(field: &Ring) -> Lanes {
        Lanes::with_kernel(field, Kernel::chosen())
    }

    fn with_kernel(field: &Ring, kernel: Kernel) -> Lanes {
        let sum = match (field.p, field.degree()) {
            (2, 1) => return Lanes { field: field.clone(), layout: Layout::Bits },
            (2, ..=8) => Sum::Xor,
            (p @ ..128, 1) => Sum::Whole(p as u8),
            (p @ ..8, 2) => Sum::Halves(p as u8),
            _ => return Lanes { field: field.clone(), layout: Layout::Words },
        };
        // A half that no element has is never looked up.
        let product = |factor: u32, at: usize| {
            let half = sum.decode(if at < 16 { at as u8 } else { (at as u8) << 4 });
            if (half as usize) < field.q { sum.encode(field.mul(factor, half)) } else { 0 }
        };
        let tables = (0..field.q as u32).map(|factor| std::array::from_fn(|at| product(factor, at))).collect();
        Lanes { field: field.clone(), layout: Layout::Bytes(sum, kernel, tables) }
    }

    #[inline]
    fn bits(&self) -> usize {
        match self.layout {
            Layout::Bits => 1,
            Layout::Bytes(..) => 8,
            Layout::Words => 32,
        }
    }

    /// The bytes of a row with so many entries.
    pub fn stride(&self, width: usize) -> usize {
        (width * self.bits()).div_ceil(8 * CHUNK) * CHUNK
    }

    /// Where a sum can start, if the entries before this one do not change.
    #[inline]
    pub(super) fn start_of(&self, at: usize) -> usize {
        at * self.bits() / (8 * CHUNK) * CHUNK
    }

    pub fn zero(&self, width: usize) -> Row {
        vec![0; self.stride(width)]
    }

    pub fn unit(&self, width: usize, at: usize) -> Row {
        let mut row = self.zero(width);
        self.set(&mut row, at, 1);
        row
    }

    pub fn random(&self, width: usize, rng: &mut Random) -> Row {
        self.pack(width, &self.field.random_vector(width, rng))
    }

    /// Any entries that are left out are 0.
    pub fn pack(&self, width: usize, entries: &[u32]) -> Row {
        let mut row = self.zero(width);
        entries.iter().enumerate().for_each(|(at, &entry)| self.set(&mut row, at, entry));
        row
    }

    pub fn unpack(&self, width: usize, row: &[u8]) -> Vec<u32> {
        (0..width).map(|at| self.get(row, at)).collect()
    }

    #[inline]
    pub fn get(&self, row: &[u8], at: usize) -> u32 {
        match self.layout {
            Layout::Bits => u32::from(row[at / 8] >> (at % 8) & 1),
            Layout::Bytes(sum, ..) => sum.decode(row[at]),
            Layout::Words => u32::from_le_bytes(row.as_chunks().0[at]),
        }
    }

    /// The entry must be 0 so far.
    #[inline]
    pub fn set(&self, row: &mut [u8], at: usize, entry: u32) {
        match self.layout {
            Layout::Bits => row[at / 8] |= (entry as u8) << (at % 8),
            Layout::Bytes(sum, ..) => row[at] = sum.encode(entry),
            Layout::Words => row.as_chunks_mut().0[at] = entry.to_le_bytes(),
        }
    }

    /// Visits each entry that is not 0, with its place.
    #[inline]
    pub fn each_entry(&self, row: &[u8], mut visit: impl FnMut(usize, u32)) {
        let shift = self.bits().trailing_zeros();
        let mask = u64::MAX >> (64 - self.bits());
        for (number, bytes) in row.as_chunks().0.iter().enumerate() {
            let mut word = u64::from_le_bytes(*bytes);
            while word != 0 {
                let start = word.trailing_zeros() >> shift << shift;
                let entry = (word >> start & mask) as u32;
                word &= !(mask << start);
                let entry = if let Layout::Bytes(sum, ..) = self.layout { sum.decode(entry as u8) } else { entry };
                visit((64 * number + start as usize) >> shift, entry);
            }
        }
    }

    /// The place of the first entry that is not 0.
    pub fn leading(&self, row: &[u8]) -> Option<usize> {
        let mut words = row.as_chunks().0.iter().map(|bytes| u64::from_le_bytes(*bytes)).enumerate();
        words
            .find(|&(_, word)| word != 0)
            .map(|(number, word)| (64 * number + word.trailing_zeros() as usize) / self.bits())
    }

    /// `target += factor * source`.
    #[inline]
    pub fn add_multiple(&self, target: &mut [u8], factor: u32, source: &[u8]) {
        match &self.layout {
            _ if factor == 0 => {}
            Layout::Bits => {
                for (entries, other) in target.as_chunks_mut::<CHUNK>().0.iter_mut().zip(source.as_chunks::<CHUNK>().0)
                {
                    entries.iter_mut().zip(other).for_each(|(entry, other)| *entry ^= other);
                }
            }
            Layout::Bytes(sum, kernel, tables) => kernel.add_multiple(*sum, target, &tables[factor as usize], source),
            Layout::Words => self.add_words(target, factor, source),
        }
    }

    fn add_words(&self, target: &mut [u8], factor: u32, source: &[u8]) {
        for (entry, &other) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
            *entry =
                self.field.add_product(u32::from_le_bytes(*entry), factor, u32::from_le_bytes(other)).to_le_bytes();
        }
    }

    pub fn scale(&self, row: &mut [u8], factor: u32) {
        if factor != 1 {
            let before = row.to_vec();
            row.fill(0);
            self.add_multiple(row, factor, &before);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_agrees_with_plain_entries_for_every_factor_of_every_small_field() {
        let mut rng = Random::fixed();
        for field in (2..=260).chain([65_537]).filter_map(Ring::field) {
            for lanes in Kernel::available().into_iter().map(|kernel| Lanes::with_kernel(&field, kernel)) {
                for factor in (0..field.q as u32).step_by(1 + field.q / 300) {
                    let width = rng.below(300);
                    let [mut target, source] = [(); 2].map(|()| field.random_vector(width, &mut rng));
                    let mut row = lanes.pack(width, &target);
                    lanes.add_multiple(&mut row, factor, &lanes.pack(width, &source));
                    field.add_multiple(&mut target, factor, &source);
                    assert_eq!((lanes.unpack(width, &row), &row), (target.clone(), &lanes.pack(width, &target)));
                    assert_eq!(lanes.leading(&row), target.iter().position(|&entry| entry != 0));
                    lanes.each_entry(&row, |at, entry| assert!(entry != 0 && std::mem::take(&mut target[at]) == entry));
                    assert!(target.iter().all(|&entry| entry == 0));
                }
            }
        }
    }
}
