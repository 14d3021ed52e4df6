//! Linear algebra that is the same over a finite field and over the complex numbers. Matrices are lists of rows.

use crate::cyclotomic::Cyclotomic;
use crate::ring::Ring;
use crate::{Control, Result};

pub type Rows<T> = Vec<Vec<T>>;

pub trait Scalars {
    type Entry: Clone + PartialEq;

    /// For 0, 1 and -1.
    fn small(&self, n: i8) -> Self::Entry;
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Entry, &'a Self::Entry)>) -> Result<Self::Entry>
    where
        Self::Entry: 'a;
    /// Of an entry that is not zero.
    fn reciprocal(&self, a: &Self::Entry) -> Result<Self::Entry>;

    fn times(&self, a: &Self::Entry, b: &Self::Entry) -> Result<Self::Entry> {
        self.dot([(a, b)].into_iter())
    }

    /// `target -= factor * source`.
    fn subtract(&self, target: &mut [Self::Entry], factor: &Self::Entry, source: &[Self::Entry]) -> Result<()> {
        let [zero, one] = [self.small(0), self.small(1)];
        let opposite = self.times(factor, &self.small(-1))?;
        for (entry, other) in target.iter_mut().zip(source).filter(|(_, other)| opposite != zero && **other != zero) {
            *entry = self.dot([(&*entry, &one), (&opposite, other)].into_iter())?;
        }
        Ok(())
    }

    fn identity(&self, size: usize) -> Rows<Self::Entry> {
        (0..size).map(|i| (0..size).map(|j| self.small(i8::from(i == j))).collect()).collect()
    }

    /// A matrix times a column.
    fn apply(&self, matrix: &[Vec<Self::Entry>], vector: &[Self::Entry]) -> Result<Vec<Self::Entry>> {
        matrix.iter().map(|row| self.dot(row.iter().zip(vector))).collect()
    }

    fn product(&self, a: &[Vec<Self::Entry>], b: &[Vec<Self::Entry>]) -> Result<Rows<Self::Entry>> {
        let columns = transpose(b);
        a.iter().map(|row| self.apply(&columns, row)).collect()
    }

    /// Gauss-Jordan elimination on the first so many columns, which leaves the rows with pivots first. It gives how many
    /// those are, and the product of the pivots with the sign of the exchanges.
    fn reduce(&self, rows: &mut [Vec<Self::Entry>], columns: usize) -> Result<(usize, Self::Entry)> {
        let mut rank = 0;
        let mut product = self.small(1);
        for column in 0..columns {
            let Some(found) = (rank..rows.len()).find(|&at| rows[at][column] != self.small(0)) else { continue };
            rows.swap(rank, found);
            product = self
                .times(&self.times(&product, &rows[rank][column])?, &self.small(if found == rank { 1 } else { -1 }))?;
            let scale = self.reciprocal(&rows[rank][column])?;
            let pivot = rows[rank].iter().map(|entry| self.times(entry, &scale)).collect::<Result<Vec<_>>>()?;
            for row in rows.iter_mut() {
                let factor = row[column].clone();
                self.subtract(row, &factor, &pivot)?;
            }
            rows[rank] = pivot;
            rank += 1;
        }
        Ok((rank, product))
    }

    fn determinant(&self, matrix: &[Vec<Self::Entry>]) -> Result<Self::Entry> {
        let (rank, product) = self.reduce(&mut matrix.to_vec(), matrix.len())?;
        Ok(if rank == matrix.len() { product } else { self.small(0) })
    }

    /// `None` if it is singular.
    fn invert(&self, matrix: &[Vec<Self::Entry>]) -> Result<Option<Rows<Self::Entry>>> {
        let size = matrix.len();
        let mut wide: Vec<_> =
            matrix.iter().zip(self.identity(size)).map(|(row, unit)| [row.clone(), unit].concat()).collect();
        let (rank, _) = self.reduce(&mut wide, size)?;
        Ok((rank == size).then(|| wide.iter().map(|row| row[size..].to_vec()).collect()))
    }

    /// Within the span of some vectors, the reduced basis of those that a matrix multiplies by a sign.
    fn eigenvectors(
        &self,
        matrix: &[Vec<Self::Entry>],
        sign: i8,
        within: &[Vec<Self::Entry>],
    ) -> Result<Rows<Self::Entry>> {
        let size = matrix.len();
        let beside_error = |vector: &Vec<Self::Entry>| {
            let mut error = self.apply(matrix, vector)?;
            self.subtract(&mut error, &self.small(sign), vector)?;
            Ok([error, vector.clone()].concat())
        };
        let mut wide = within.iter().map(beside_error).collect::<Result<Vec<_>>>()?;
        let (rank, _) = self.reduce(&mut wide, size)?;
        let mut found: Vec<_> = wide[rank..].iter().map(|row| row[size..].to_vec()).collect();
        self.reduce(&mut found, size)?;
        Ok(found)
    }
}

pub fn transpose<T: Clone>(rows: &[Vec<T>]) -> Rows<T> {
    (0..rows.first().map_or(0, Vec::len)).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

impl Scalars for Ring {
    type Entry = u32;

    fn small(&self, n: i8) -> u32 {
        if n < 0 { self.neg(1) } else { n.unsigned_abs().into() }
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a u32, &'a u32)>) -> Result<u32> {
        Ok(Ring::dot(self, pairs.map(|(&a, &b)| (a, b))))
    }

    fn reciprocal(&self, a: &u32) -> Result<u32> {
        Ok(self.inverse(*a).expect("an entry of a field that is not zero"))
    }
}

/// The exact complex numbers.
pub struct Exact<'a>(pub &'a Control);

impl Scalars for Exact<'_> {
    type Entry = Cyclotomic;

    fn small(&self, n: i8) -> Cyclotomic {
        i64::from(n).into()
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Cyclotomic, &'a Cyclotomic)>) -> Result<Cyclotomic> {
        Cyclotomic::sum_of_products(pairs, self.0)
    }

    fn reciprocal(&self, a: &Cyclotomic) -> Result<Cyclotomic> {
        a.reciprocal(self.0)
    }
}
