//! The arithmetic of matrices over the complex numbers, with exact entries.

use super::Matrix;
use crate::cyclotomic::Cyclotomic;
use crate::{Control, Result};

/// A matrix whose entries are sums of roots of unity.
pub type ExactMatrix = Matrix<Cyclotomic>;

impl ExactMatrix {
    /// The identity matrix.
    pub fn exact_identity(size: usize) -> ExactMatrix {
        Matrix::identity(size).map(|&entry| i64::from(entry).into())
    }

    /// The matrix times a column.
    pub fn apply(&self, column: &[Cyclotomic], cx: &Control) -> Result<Vec<Cyclotomic>> {
        self.rows().map(|row| Cyclotomic::sum_of_products(row.iter().zip(column), cx)).collect()
    }

    /// The product. On columns it applies `right` first.
    pub fn mul(&self, right: &ExactMatrix, cx: &Control) -> Result<ExactMatrix> {
        let columns = right.transposed();
        self.rows().map(|row| columns.apply(row, cx)).collect()
    }

    /// Gauss-Jordan elimination on the first so many columns, which leaves the rows with pivots first. It gives how
    /// many those are, and the product of the pivots with the sign of the exchanges.
    pub fn reduce(&mut self, columns: usize, cx: &Control) -> Result<(usize, Cyclotomic)> {
        let mut rank = 0;
        let mut product = Cyclotomic::from(1);
        for column in 0..columns {
            let Some(found) = (rank..self.height()).find(|&i| !self[i][column].is_zero()) else { continue };
            if found != rank {
                let width = self.width();
                (0..width).for_each(|j| self.entries.swap(rank * width + j, found * width + j));
                product = product.mul(&(-1).into(), cx)?;
            }
            product = product.mul(&self[rank][column], cx)?;
            let scale = self[rank][column].reciprocal(cx)?;
            let pivot = self[rank].iter().map(|entry| entry.mul(&scale, cx)).collect::<Result<Vec<_>>>()?;
            for i in (0..self.height()).filter(|&i| i != rank) {
                let factor = self[i][column].clone();
                subtract_multiple(&mut self[i], &factor, &pivot, cx)?;
            }
            self[rank].clone_from_slice(&pivot);
            rank += 1;
        }
        Ok((rank, product))
    }

    /// The determinant of a square matrix.
    pub fn determinant(&self, cx: &Control) -> Result<Cyclotomic> {
        let (rank, product) = self.clone().reduce(self.height(), cx)?;
        Ok(if rank == self.height() { product } else { 0.into() })
    }

    /// The inverse of a square matrix, or `None` if it is singular.
    pub fn inverse(&self, cx: &Control) -> Result<Option<ExactMatrix>> {
        let size = self.height();
        let identity = Matrix::exact_identity(size);
        let mut wide: ExactMatrix = self.rows().zip(identity.rows()).map(|(row, unit)| [row, unit].concat()).collect();
        let (rank, _) = wide.reduce(size, cx)?;
        Ok((rank == size).then(|| wide.rows().map(|row| row[size..].to_vec()).collect()))
    }

    /// Lowest coefficient first. The matrix is brought to Hessenberg's form, whose leading minors obey a recurrence (Cohen, *A
    /// Course in Computational Algebraic Number Theory*, 2.2.9). The cost is the cube of the size.
    pub fn characteristic_polynomial(&self, cx: &Control) -> Result<Vec<Cyclotomic>> {
        let (size, mut h) = (self.height(), self.clone());
        for below in 1..size {
            let Some(found) = (below..size).find(|&i| !h[i][below - 1].is_zero()) else { continue };
            (0..size).for_each(|j| h.entries.swap(below * size + j, found * size + j));
            (0..size).for_each(|i| h[i].swap(below, found));
            let scale = h[below][below - 1].reciprocal(cx)?;
            for i in below + 1..size {
                let (factor, pivot) = (h[i][below - 1].mul(&scale, cx)?, h[below].to_vec());
                subtract_multiple(&mut h[i], &factor, &pivot, cx)?;
                for k in 0..size {
                    h[k][below] = h[k][below].add(&h[k][i].mul(&factor, cx)?)?;
                }
            }
        }
        let mut minors = vec![vec![Cyclotomic::from(1)]];
        for column in 0..size {
            let mut minor = [&[Cyclotomic::from(0)], &minors[column][..]].concat();
            let mut product = Cyclotomic::from(1);
            for row in (0..=column).rev() {
                subtract_multiple(&mut minor, &product.mul(&h[row][column], cx)?, &minors[row], cx)?;
                product = product.mul(&h[row][row.saturating_sub(1)], cx)?;
            }
            minors.push(minor);
        }
        Ok(minors.swap_remove(size))
    }

    /// Within the span of some vectors, the reduced basis of the columns that the matrix multiplies by `value`.
    pub fn eigenvectors(&self, value: &Cyclotomic, within: &ExactMatrix, cx: &Control) -> Result<ExactMatrix> {
        let size = self.height();
        let beside_error = |vector: &[Cyclotomic]| {
            let mut error = self.apply(vector, cx)?;
            subtract_multiple(&mut error, value, vector, cx)?;
            Ok([&error, vector].concat())
        };
        let mut wide = within.rows().map(beside_error).collect::<Result<ExactMatrix>>()?;
        let (rank, _) = wide.reduce(size, cx)?;
        let mut found: ExactMatrix = wide.rows().skip(rank).map(|row| row[size..].to_vec()).collect();
        found.reduce(size, cx)?;
        Ok(found)
    }
}

/// `target -= factor * source`.
fn subtract_multiple(
    target: &mut [Cyclotomic],
    factor: &Cyclotomic,
    source: &[Cyclotomic],
    cx: &Control,
) -> Result<()> {
    if factor.is_zero() {
        return Ok(());
    }
    let (one, opposite) = (Cyclotomic::from(1), factor.mul(&(-1).into(), cx)?);
    for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| !other.is_zero()) {
        *entry = Cyclotomic::sum_of_products([(&*entry, &one), (&opposite, other)].into_iter(), cx)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::ring::Ring;

    /// Modulo 13 the fourth roots of unity are the powers of 5.
    #[test]
    fn the_characteristic_polynomial_has_the_values_of_its_determinant() {
        let (cx, mut rng) = (&Control::default(), crate::random::Random::seeded(1));
        for size in (1..6).flat_map(|size| [size; 20]) {
            let mut entry =
                |_| if rng.below(2) == 0 { 0.into() } else { Cyclotomic::root_of_unity(6, rng.below(6) as u64) };
            let matrix = ExactMatrix::from_iter((0..size).map(|_| (0..size).map(&mut entry).collect()));
            let f = matrix.characteristic_polynomial(cx).unwrap();
            for x in (0..=size as i64).map(Cyclotomic::from) {
                let mut shifted = matrix.map(Cyclotomic::negated);
                (0..size).for_each(|k| shifted[k][k] = shifted[k][k].add(&x).unwrap());
                let value =
                    f.iter().rev().fold(Cyclotomic::from(0), |value, c| value.mul(&x, cx).unwrap().add(c).unwrap());
                assert!(value == shifted.determinant(cx).unwrap());
            }
        }
    }

    #[test]
    fn the_arithmetic_agrees_with_that_modulo_a_prime() {
        let cx = &Control::default();
        let field = &Ring::modulo(13);
        let mut rng = Random::fixed();
        let reduced = |matrix: &ExactMatrix| matrix.map(|entry| entry.modulo(field, 5, 4).unwrap());
        for size in [1, 2, 3, 4, 5].repeat(6) {
            let entry =
                |_: &u32| if rng.below(3) == 0 { 0.into() } else { Cyclotomic::root_of_unity(4, rng.bits() % 4) };
            let a = Matrix::identity(size).map(entry);
            assert_eq!(
                reduced(&a.mul(&a.transposed(), cx).unwrap()),
                reduced(&a).mul(&reduced(&a).transposed(), field)
            );
            let determinant = a.determinant(cx).unwrap();
            assert_eq!(determinant.modulo(field, 5, 4), Some(reduced(&a).determinant(field)));
            let product = a.inverse(cx).unwrap().map(|inverse| inverse.mul(&a, cx).unwrap());
            assert_eq!(product, (!determinant.is_zero()).then(|| Matrix::exact_identity(size)));
        }
    }
}
