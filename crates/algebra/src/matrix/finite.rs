//! The arithmetic of matrices over a finite ring.

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::{INLINE_ENTRIES, Matrix};
use crate::linear::{Lanes, Rows, Span};
use crate::ring::Ring;
use crate::{Control, Result, arith};

/// With fewer, packing costs more than it saves.
const FEWEST_PACKED_ROWS: usize = 32;

impl Matrix {
    /// The square matrix that has `entry(i, j)` in row i and column j.
    #[inline(always)]
    pub fn from_fn(size: usize, entry: impl Fn(usize, usize) -> u32) -> Matrix {
        let fill = |entries: &mut [u32]| {
            for i in 0..size {
                for j in 0..size {
                    entries[i * size + j] = entry(i, j);
                }
            }
        };
        let side = size as u32;
        if size * size <= INLINE_ENTRIES {
            let mut entries = [0; INLINE_ENTRIES];
            fill(&mut entries);
            return Matrix { entries: SmallVec::from_buf_and_len(entries, size * size), height: side, width: side };
        }
        let mut entries = vec![0; size * size];
        fill(&mut entries);
        Matrix { entries: entries.into(), height: side, width: side }
    }

    /// The identity matrix, over any ring.
    pub fn identity(size: usize) -> Matrix {
        Matrix::from_fn(size, |i, j| u32::from(i == j))
    }

    /// `self += factor * other`.
    pub fn add_multiple(&mut self, factor: u32, other: &Matrix, ring: &Ring) {
        ring.add_multiple(&mut self.entries, factor, &other.entries);
    }

    /// Sets `image` to the matrix times a column.
    pub fn apply(&self, column: &[u32], image: &mut Vec<u32>, ring: &Ring) {
        image.clear();
        image.extend(self.rows().map(|row| ring.dot(row, column)));
    }

    /// A row times the matrix, which is the combination of its rows with these factors.
    pub fn combination(&self, factors: &[u32], ring: &Ring) -> Vec<u32> {
        let mut row = vec![0; self.width()];
        self.combine_into(&mut row, factors, &mut vec![0; self.width()], ring);
        row
    }

    /// `row` starts as zero, and `sums` is room to work in. A factor of zero costs nothing, and the sums are reduced
    /// only as often as 64 bits require.
    #[inline]
    fn combine_into(&self, row: &mut [u32], factors: &[u32], sums: &mut [u64], ring: &Ring) {
        let terms = factors.iter().zip(self.rows()).filter(|(factor, _)| **factor != 0);
        let Some(modulus) = ring.modulus() else {
            return terms.for_each(|(&factor, term)| ring.add_multiple(row, factor, term));
        };
        sums.fill(0);
        let mut room = modulus.room;
        for (&factor, term) in terms {
            if room == 0 {
                sums.iter_mut().for_each(|sum| *sum = modulus.reduce(*sum).into());
                room = modulus.room;
            }
            room -= 1;
            sums.iter_mut().zip(term).for_each(|(sum, &entry)| *sum += u64::from(factor) * u64::from(entry));
        }
        row.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = modulus.reduce(*sum));
    }

    /// The product. On columns it applies `right` first.
    pub fn mul(&self, right: &Matrix, ring: &Ring) -> Matrix {
        match [self.height, self.width, right.width] {
            [2, 2, 2] => self.small_product::<2>(right, ring),
            [3, 3, 3] => self.small_product::<3>(right, ring),
            [4, 4, 4] => self.small_product::<4>(right, ring),
            _ => self.product_by_rows(right, ring),
        }
    }

    /// With the size known, the compiler writes the loops out.
    fn small_product<const N: usize>(&self, right: &Matrix, ring: &Ring) -> Matrix {
        let left = &self.entries[..N * N];
        let right = &right.entries[..N * N];
        let terms = |i: usize, j: usize| std::array::from_fn::<_, N, _>(|k| (left[i * N + k], right[k * N + j]));
        match ring.modulus() {
            Some(modulus) => Matrix::from_fn(N, |i, j| {
                modulus.reduce(terms(i, j).iter().map(|&(a, b)| u64::from(a) * u64::from(b)).sum())
            }),
            None => Matrix::from_fn(N, |i, j| terms(i, j).iter().fold(0, |sum, &(a, b)| ring.add(sum, ring.mul(a, b)))),
        }
    }

    fn product_by_rows(&self, right: &Matrix, ring: &Ring) -> Matrix {
        let entries = smallvec![0; self.height() * right.width()];
        let mut product = Matrix { entries, height: self.height, width: right.width };
        let mut sums: SmallVec<[u64; 16]> = smallvec![0; right.width()];
        for (i, factors) in self.rows().enumerate() {
            right.combine_into(&mut product[i], factors, &mut sums, ring);
        }
        product
    }

    /// A power of a square matrix.
    pub fn power(&self, exponent: &BigUint, ring: &Ring) -> Matrix {
        arith::power(self, exponent, Matrix::identity(self.height()), |a, b| a.mul(b, ring))
    }

    pub fn is_invertible(&self, ring: &Ring, cx: &Control) -> Result<bool> {
        if !ring.is_field || self.height() < FEWEST_PACKED_ROWS {
            cx.check()?;
            return Ok(self.inverse(ring).is_some());
        }
        Ok(Span::of(&Rows::pack(&Lanes::new(ring), self.height(), self), cx)?.is_everything())
    }

    /// The inverse, by Gauss-Jordan elimination beside the identity. `None` if the matrix is singular.
    pub fn inverse(&self, ring: &Ring) -> Option<Matrix> {
        let n = self.height();
        let width = 2 * self.height();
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
            ring.scale(pivot, scale);
            for row in above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width)) {
                if row[column] != 0 {
                    ring.add_multiple(row, ring.neg(row[column]), pivot);
                }
            }
        }
        Some(Matrix::from_fn(n, |i, j| work[i * width + n + j]))
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, ring: &Ring) -> u32 {
        let n = self.height();
        let mut work = self.entries.clone();
        let mut product = 1;
        for column in 0..n {
            raise_pivot(&mut work[column * n..], n, column, ring);
            let (pivot, below) = work[column * n..].split_at_mut(n);
            product = ring.mul(product, pivot[column]);
            if let Some(scale) = ring.inverse(pivot[column]) {
                below
                    .chunks_exact_mut(n)
                    .for_each(|row| ring.add_multiple(row, ring.neg(ring.mul(row[column], scale)), pivot));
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
                ring.add_multiple(first, 1, row);
            } else if first[column] > row[column] {
                ring.add_multiple(first, ring.neg((first[column] - 1) / row[column]), row);
            } else {
                ring.add_multiple(row, ring.neg(row[column] / first[column]), first);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn products_act_as_their_factors_do_and_inverses_undo_them() {
        let mut rng = Random::fixed();
        let mut singular = 0;
        for (q, size) in
            [2, 4, 5, 9, 65_537, 2_147_483_647].into_iter().flat_map(|q| (1..=6).map(move |size| (q, size)))
        {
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

    #[test]
    fn packed_rows_tell_a_singular_matrix_as_elimination_does() {
        let (cx, mut rng, mut counts) = (&Control::default(), Random::fixed(), [0; 2]);
        for (q, more) in [2, 3, 4, 5].into_iter().flat_map(|q| (0..40).step_by(3).map(move |more| (q, more))) {
            let (ring, size) = (Ring::field(q).unwrap(), FEWEST_PACKED_ROWS + more);
            let matrix = Matrix::from_iter((0..size).map(|_| ring.random_vector(size, &mut rng)));
            let is_invertible = matrix.is_invertible(&ring, cx).unwrap();
            assert_eq!(is_invertible, matrix.inverse(&ring).is_some());
            counts[usize::from(is_invertible)] += 1;
        }
        assert!(counts.iter().all(|&count| count > 10));
    }
}
