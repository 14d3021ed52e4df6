//! Gaussian elimination, one vector at a time. Each costs the rank times its length.

use crate::matrix::Matrix;
use crate::ring::{Ring, unit};

/// A basis in which each row has a 1 at its pivot, where all later rows have 0.
#[derive(Clone)]
pub struct Echelon {
    field: Ring,
    /// The vectors of the basis.
    pub basis: Matrix,
    /// The pivot of each.
    pub pivots: Vec<usize>,
}

impl Echelon {
    /// The zero space.
    pub fn new(field: &Ring) -> Echelon {
        Echelon { field: field.clone(), basis: Matrix::default(), pivots: Vec::new() }
    }

    /// The span of some vectors.
    pub fn of(field: &Ring, vectors: impl IntoIterator<Item = impl Into<Vec<u32>>>) -> Echelon {
        let mut echelon = Echelon::new(field);
        for vector in vectors {
            echelon.insert(vector.into());
        }
        echelon
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Takes multiples of the rows from `vector` until it is 0 at every pivot, and returns the multiples.
    pub fn reduce(&self, vector: &mut [u32]) -> Vec<u32> {
        let clear = |(row, &pivot): (&[u32], &usize)| {
            let factor = vector[pivot];
            if factor != 0 {
                self.field.add_multiple(&mut vector[pivot..], self.field.neg(factor), &row[pivot..]);
            }
            factor
        };
        self.basis.rows().zip(&self.pivots).map(clear).collect()
    }

    /// What is left of the vector when it is reduced.
    pub fn remainder(&self, vector: &[u32]) -> Vec<u32> {
        let mut rest = vector.to_vec();
        self.reduce(&mut rest);
        rest
    }

    /// The same for the first few entries of a vector, which depend on no others.
    pub fn remainder_of_prefix(&self, mut prefix: Vec<u32>) -> Vec<u32> {
        let end = prefix.len();
        for (row, &pivot) in self.basis.rows().zip(&self.pivots).filter(|(_, pivot)| **pivot < end) {
            let factor = self.field.neg(prefix[pivot]);
            self.field.add_multiple(&mut prefix[pivot..], factor, &row[pivot..end]);
        }
        prefix
    }

    /// Whether the vector is in the span.
    pub fn contains(&self, vector: &[u32]) -> bool {
        self.remainder(vector).iter().all(|&entry| entry == 0)
    }

    /// Adds a vector to the span. False if it was there already.
    pub fn insert(&mut self, mut vector: Vec<u32>) -> bool {
        self.reduce(&mut vector);
        let Some(pivot) = vector.iter().position(|&entry| entry != 0) else { return false };
        self.field.normalize(&mut vector);
        self.basis.push_row(vector);
        self.pivots.push(pivot);
        true
    }

    /// The reduced form, which depends only on the span: pivots ascend, and each is alone in its column.
    pub fn reduced(self) -> Echelon {
        let mut rows: Vec<_> = self.pivots.iter().zip(self.basis.rows()).collect();
        rows.sort_by_key(|&(pivot, _)| std::cmp::Reverse(pivot));
        let mut reduced = Echelon::of(&self.field, rows.into_iter().map(|(_, row)| row));
        reduced.basis = reduced.basis.rows().rev().map(<[u32]>::to_vec).collect();
        reduced.pivots.reverse();
        reduced
    }
}

impl Matrix {
    /// A basis, in echelon form, of the rows that the matrix sends to zero.
    pub fn nullspace(&self, field: &Ring) -> Matrix {
        let beside_identity = self.rows().enumerate().map(|(k, row)| [row, &unit(self.height(), k)].concat());
        let echelon = Echelon::of(field, beside_identity);
        let rows = echelon.basis.rows().zip(&echelon.pivots);
        rows.filter(|(_, pivot)| **pivot >= self.width()).map(|(row, _)| row[self.width()..].to_vec()).collect()
    }

    /// Within the span of some vectors, the reduced basis of the columns that the matrix multiplies by `value`.
    pub fn eigenvectors(&self, value: u32, within: &Matrix, field: &Ring) -> Matrix {
        let mut errors = within.mul(&self.transposed(), field);
        errors.add_multiple(field.neg(value), within, field);
        Echelon::of(field, errors.nullspace(field).mul(within, field).rows()).reduced().basis
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn rank_and_nullity_add_up() {
        let mut rng = Random::fixed();
        for field in &[2, 3, 4, 27, 2_147_483_647].map(|q| Ring::field(q).unwrap()) {
            for rank in 1..6 {
                let [left, right] = [(7, rank), (rank, 6)]
                    .map(|(rows, width)| (0..rows).map(|_| field.random_vector(width, &mut rng)).collect::<Matrix>());
                let matrix = left.mul(&right, field);
                let span = Echelon::of(field, matrix.rows());
                let kernel = matrix.nullspace(field);
                assert_eq!(span.rank() + kernel.height(), 7);
                assert!(kernel.mul(&matrix, field).entries().iter().all(|&entry| entry == 0));
                assert!(matrix.rows().all(|row| span.contains(row)));
                assert_eq!(Echelon::of(field, matrix.rows().rev()).reduced().basis, span.reduced().basis);
            }
        }
    }
}
