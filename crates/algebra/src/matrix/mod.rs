//! Square matrices, with their entries side by side. They act on column vectors, so products go right to left.

pub mod dense;

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use crate::arith;
use crate::ring::Ring;

/// Up to 3 by 3, the entries need no allocation of their own.
const INLINE_ENTRIES: usize = 9;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    size: usize,
    /// Row after row.
    entries: SmallVec<[u32; INLINE_ENTRIES]>,
}

impl Matrix {
    #[inline(always)]
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> u32) -> Matrix {
        let fill = |entries: &mut [u32]| {
            for i in 0..size {
                for j in 0..size {
                    entries[i * size + j] = entry(i, j);
                }
            }
        };
        if size * size <= INLINE_ENTRIES {
            let mut entries = [0; INLINE_ENTRIES];
            fill(&mut entries);
            return Matrix { size, entries: SmallVec::from_buf_and_len(entries, size * size) };
        }
        let mut entries = vec![0; size * size];
        fill(&mut entries);
        Matrix { size, entries: entries.into() }
    }

    pub fn identity(size: usize) -> Matrix {
        Matrix::from_fn(size, |i, j| u32::from(i == j))
    }

    pub fn size(&self) -> usize {
        self.size
    }

    #[inline]
    pub fn entries(&self) -> &[u32] {
        &self.entries
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, u32> {
        self.entries.chunks_exact(self.size)
    }

    pub fn column(&self, j: usize) -> impl Iterator<Item = u32> + '_ {
        self.entries[j..].iter().step_by(self.size).copied()
    }

    /// Sets `image` to the matrix times `vector`.
    pub fn apply(&self, vector: &[u32], image: &mut Vec<u32>, ring: &Ring) {
        image.clear();
        image.extend(self.rows().map(|row| ring.dot(row.iter().copied().zip(vector.iter().copied()))));
    }

    pub fn mul(&self, right: &Matrix, ring: &Ring) -> Matrix {
        match self.size {
            2 => self.small_product::<2>(right, ring),
            3 => self.small_product::<3>(right, ring),
            4 => self.small_product::<4>(right, ring),
            _ => self.product_by_rows(right, ring),
        }
    }

    /// With the size known, the compiler writes the loops out.
    fn small_product<const N: usize>(&self, right: &Matrix, ring: &Ring) -> Matrix {
        let left = &self.entries[..N * N];
        let right = &right.entries[..N * N];
        let terms = |i: usize, j: usize| std::array::from_fn::<_, N, _>(|k| (left[i * N + k], right[k * N + j]));
        match ring.as_residues() {
            Some(residues) => Matrix::from_fn(N, |i, j| {
                residues.reduce(terms(i, j).iter().map(|&(a, b)| u64::from(a) * u64::from(b)).sum())
            }),
            None => Matrix::from_fn(N, |i, j| ring.dot(terms(i, j).into_iter())),
        }
    }

    /// Each row of the product is a combination of the rows on the right, so a zero on the left costs nothing.
    fn product_by_rows(&self, right: &Matrix, ring: &Ring) -> Matrix {
        let mut entries: SmallVec<[u32; INLINE_ENTRIES]> = smallvec![0; self.entries.len()];
        let mut sums: SmallVec<[u64; 16]> = smallvec![0; self.size];
        for (row, factors) in entries.chunks_exact_mut(self.size).zip(self.rows()) {
            let terms = factors.iter().zip(right.rows()).filter(|(factor, _)| **factor != 0);
            let Some(residues) = ring.as_residues() else {
                terms.for_each(|(&factor, term)| add_multiple(row, factor, term, ring));
                continue;
            };
            sums.fill(0);
            for (&factor, term) in terms {
                sums.iter_mut().zip(term).for_each(|(sum, &entry)| *sum += u64::from(factor) * u64::from(entry));
            }
            row.iter_mut().zip(&sums).for_each(|(slot, &sum)| *slot = residues.reduce(sum));
        }
        Matrix { size: self.size, entries }
    }

    pub fn power(&self, exponent: &BigUint, ring: &Ring) -> Matrix {
        arith::power(self, exponent, Matrix::identity(self.size), |a, b| a.mul(b, ring))
    }

    pub fn transposed(&self) -> Matrix {
        Matrix::from_fn(self.size, |i, j| self.entries[j * self.size + i])
    }

    pub fn map(&self, entry: impl Fn(u32) -> u32) -> Matrix {
        Matrix { size: self.size, entries: self.entries.iter().copied().map(entry).collect() }
    }

    /// Gauss-Jordan elimination, beside the identity. `None` if the matrix is singular.
    pub fn inverse(&self, ring: &Ring) -> Option<Matrix> {
        let n = self.size;
        let width = 2 * self.size;
        let mut work: SmallVec<[u32; 64]> = smallvec![0; n * width];
        for (i, (wide, row)) in work.chunks_exact_mut(width).zip(self.rows()).enumerate() {
            wide[..n].copy_from_slice(row);
            wide[n + i] = 1;
        }
        for column in 0..n {
            raise_pivot(&mut work[column * width..], width, column, ring);
            let (above, rest) = work.split_at_mut(column * width);
            let (pivot, below) = rest.split_at_mut(width);
            let scale = ring.inverse(pivot[column])?;
            pivot.iter_mut().for_each(|entry| *entry = ring.mul(*entry, scale));
            for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
                if row[column] != 0 {
                    add_multiple(row, ring.neg(row[column]), pivot, ring);
                }
            }
        }
        Some(Matrix::from_fn(n, |i, j| work[i * width + n + j]))
    }

    pub fn determinant(&self, ring: &Ring) -> u32 {
        let n = self.size;
        let mut work = self.entries.clone();
        let mut product = 1;
        for column in 0..n {
            raise_pivot(&mut work[column * n..], n, column, ring);
            let (pivot, below) = work[column * n..].split_at_mut(n);
            product = ring.mul(product, pivot[column]);
            if let Some(scale) = ring.inverse(pivot[column]) {
                below
                    .chunks_exact_mut(n)
                    .for_each(|row| add_multiple(row, ring.neg(ring.mul(row[column], scale)), pivot, ring));
            }
        }
        product
    }
}

/// Makes the first of some rows have a unit in a column, if a combination of them does; and else clears the column
/// below it. In the integers modulo n that takes Euclid's algorithm. The determinant does not change.
fn raise_pivot(rows: &mut [u32], width: usize, column: usize, ring: &Ring) {
    let (first, others) = rows.split_at_mut(width);
    for row in others.chunks_exact_mut(width) {
        while row[column] != 0 && ring.inverse(first[column]).is_none() {
            if first[column] == 0 {
                add_multiple(first, 1, row, ring);
            } else if first[column] > row[column] {
                add_multiple(first, ring.neg((first[column] - 1) / row[column]), row, ring);
            } else {
                add_multiple(row, ring.neg(row[column] / first[column]), first, ring);
            }
        }
    }
}

fn add_multiple(target: &mut [u32], factor: u32, source: &[u32], ring: &Ring) {
    target.iter_mut().zip(source).for_each(|(slot, &entry)| *slot = ring.add(*slot, ring.mul(factor, entry)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn products_act_as_their_factors_do_and_inverses_undo_them() {
        let mut rng = Random::fixed();
        let mut singular = 0;
        for (q, size) in [2, 4, 5, 9, 65_537].into_iter().flat_map(|q| (1..=6).map(move |size| (q, size))) {
            let ring = Ring::field(q).unwrap();
            let mut random = || {
                let entries: Vec<_> = (0..size * size).map(|_| rng.below(q) as u32).collect();
                Matrix::from_fn(size, |i, j| entries[i * size + j])
            };
            let a = random();
            let b = random();
            let product = a.mul(&b, &ring);
            for j in 0..size {
                let mut image = Vec::new();
                a.apply(&b.column(j).collect::<Vec<_>>(), &mut image, &ring);
                assert!(product.column(j).eq(image));
            }
            match product.inverse(&ring) {
                Some(inverse) => assert_eq!(inverse.mul(&a, &ring).mul(&b, &ring), Matrix::identity(size)),
                None => singular += 1,
            }
            assert_eq!(product.inverse(&ring).is_some(), a.inverse(&ring).and(b.inverse(&ring)).is_some());
        }
        assert!((1..15).contains(&singular));
    }
}
