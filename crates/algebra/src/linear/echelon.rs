//! Gaussian elimination, one vector at a time: rank times length steps for each.

use super::{Field, Matrix, unit};

/// A basis in which each row has a 1 at its pivot, where all later rows have 0.
#[derive(Clone, Debug)]
pub struct Echelon {
    field: Field,
    pub rows: Matrix,
    pub pivots: Vec<usize>,
}

impl Echelon {
    pub fn of(field: Field, vectors: impl IntoIterator<Item = Vec<u32>>) -> Echelon {
        let mut echelon = Echelon { field, rows: Vec::new(), pivots: Vec::new() };
        for vector in vectors {
            echelon.insert(vector);
        }
        echelon
    }

    /// Takes multiples of the rows from `vector` until it is 0 at every pivot, and returns the multiples.
    pub fn reduce(&self, vector: &mut [u32]) -> Vec<u32> {
        let clear = |(row, &pivot): (&Vec<u32>, &usize)| {
            let factor = vector[pivot];
            self.field.add_multiple(&mut vector[pivot..], self.field.neg(factor), &row[pivot..]);
            factor
        };
        self.rows.iter().zip(&self.pivots).map(clear).collect()
    }

    /// What is left of the vector when it is reduced.
    pub fn remainder(&self, mut vector: Vec<u32>) -> Vec<u32> {
        self.reduce(&mut vector);
        vector
    }

    pub fn contains(&self, vector: &[u32]) -> bool {
        self.remainder(vector.to_vec()).iter().all(|&entry| entry == 0)
    }

    /// False if the vector was in the span already.
    pub fn insert(&mut self, mut vector: Vec<u32>) -> bool {
        self.reduce(&mut vector);
        let Some(pivot) = vector.iter().position(|&entry| entry != 0) else { return false };
        let factor = self.field.inverse(vector[pivot]);
        self.field.scale(&mut vector, factor);
        self.rows.push(vector);
        self.pivots.push(pivot);
        true
    }

    /// The reduced form, which depends only on the span: pivots ascend, and each is alone in its column.
    pub fn reduced(self) -> Echelon {
        let mut rows: Vec<_> = self.pivots.into_iter().zip(self.rows).collect();
        rows.sort_by_key(|&(pivot, _)| std::cmp::Reverse(pivot));
        let mut reduced = Echelon::of(self.field, rows.into_iter().map(|(_, row)| row));
        reduced.rows.reverse();
        reduced.pivots.reverse();
        reduced
    }
}

impl Field {
    /// A basis of the vectors that `matrix` sends to zero.
    pub fn nullspace(self, matrix: &[Vec<u32>]) -> Matrix {
        let width = matrix.first().map_or(0, Vec::len);
        let echelon =
            Echelon::of(self, matrix.iter().enumerate().map(|(k, row)| [&row[..], &unit(matrix.len(), k)].concat()));
        let rows = echelon.rows.iter().zip(&echelon.pivots);
        rows.filter(|(_, pivot)| **pivot >= width).map(|(row, _)| row[width..].to_vec()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn rank_and_nullity_add_up() {
        let mut rng = Random::fixed();
        for field in [2, 3, 2_147_483_647].map(Field::new) {
            for rank in 1..6 {
                let [left, right] = [(7, rank), (rank, 6)]
                    .map(|(rows, width)| (0..rows).map(|_| field.random_vector(width, &mut rng)).collect::<Matrix>());
                let matrix = field.product(&left, &right);
                let span = Echelon::of(field, matrix.clone());
                let kernel = field.nullspace(&matrix);
                assert_eq!(span.rows.len() + kernel.len(), 7);
                assert!(field.product(&kernel, &matrix).concat().iter().all(|&entry| entry == 0));
                assert!(matrix.iter().all(|row| span.contains(row)));
                assert_eq!(Echelon::of(field, matrix.into_iter().rev()).reduced().rows, span.reduced().rows);
            }
        }
    }
}
