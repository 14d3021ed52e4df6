//! Matrices. `finite` has their arithmetic over a [`Ring`](crate::ring::Ring), and `exact` over the complex numbers.

mod exact;
mod finite;

use std::ops::{Index, IndexMut};

pub use exact::ExactMatrix;
use smallvec::SmallVec;

/// Up to 3 by 3, the entries need no allocation of their own.
const INLINE_ENTRIES: usize = 9;

/// A matrix, or a list of vectors as its rows. `matrix[i]` is row i, and `matrix[i][j]` an entry.
///
/// Matrices of one width compare as their lists of rows do.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Matrix<T = u32> {
    /// Row after row.
    entries: SmallVec<[T; INLINE_ENTRIES]>,
    height: u32,
    width: u32,
}

/// The matrix with no rows.
impl<T> Default for Matrix<T> {
    fn default() -> Self {
        Matrix { entries: SmallVec::new(), height: 0, width: 0 }
    }
}

impl<T> Matrix<T> {
    /// How many rows it has.
    #[inline]
    pub fn height(&self) -> usize {
        self.height as usize
    }

    /// How many columns it has.
    #[inline]
    pub fn width(&self) -> usize {
        self.width as usize
    }

    /// The entries, row after row.
    #[inline]
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        let (entries, width) = (&self.entries[..], self.width());
        (0..self.height()).map(move |i| &entries[i * width..][..width])
    }

    /// Adds a row at the foot. The first row decides the width, and any other must have it.
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.entries.extend(row);
        if self.height == 0 {
            self.width = self.entries.len() as u32;
        }
        self.height += 1;
        assert_eq!(self.entries.len(), self.height() * self.width(), "the rows have one length");
    }

    /// The matrix of the images of the entries.
    pub fn map<U>(&self, image: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix { entries: self.entries.iter().map(image).collect(), height: self.height, width: self.width }
    }
}

impl<T: Clone> Matrix<T> {
    /// The entries of a column, from the top.
    pub fn column(&self, j: usize) -> impl Iterator<Item = T> + '_ {
        self.entries.iter().skip(j).step_by(self.width()).cloned()
    }

    /// The columns, as rows.
    pub fn transposed(&self) -> Matrix<T> {
        let entries = (0..self.width()).flat_map(|j| self.column(j)).collect();
        Matrix { entries, height: self.width, width: self.height }
    }
}

impl<T> Index<usize> for Matrix<T> {
    type Output = [T];

    #[inline]
    fn index(&self, i: usize) -> &[T] {
        &self.entries[i * self.width()..][..self.width()]
    }
}

impl<T> IndexMut<usize> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, i: usize) -> &mut [T] {
        let width = self.width();
        &mut self.entries[i * width..][..width]
    }
}

/// A matrix is collected from its rows, which have one length.
impl<T> FromIterator<Vec<T>> for Matrix<T> {
    fn from_iter<I: IntoIterator<Item = Vec<T>>>(rows: I) -> Self {
        let mut matrix = Matrix::default();
        rows.into_iter().for_each(|row| matrix.push_row(row));
        matrix
    }
}
