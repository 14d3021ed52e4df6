//! The vectors that a group of matrices permutes, through which it is a permutation group.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{GaloisField, Matrix};
use crate::engine::linear::unit;
use crate::engine::perm::Perm;
use crate::engine::{Control, Result, limits};

/// The vectors that matrices move the standard basis to: the basis first, then the rest ascending. So the order of
/// two matrices as permutations is the same in every space that holds both.
pub struct VectorSpace {
    pub field: GaloisField,
    pub dimension: usize,
    vectors: IndexSet<Vec<u32>, FxBuildHasher>,
    projective: bool,
}

/// Equal spaces give a matrix the same permutation.
impl PartialEq for VectorSpace {
    fn eq(&self, other: &VectorSpace) -> bool {
        (self.field.q, self.projective) == (other.field.q, other.projective) && self.vectors.iter().eq(&other.vectors)
    }
}

impl VectorSpace {
    /// With `projective`, a point is a line through the origin.
    pub fn new(
        field: GaloisField,
        dimension: usize,
        gens: &[Matrix],
        projective: bool,
        cx: &Control,
    ) -> Result<VectorSpace> {
        let vectors = (0..dimension).map(|k| unit(dimension, k)).collect();
        let mut space = VectorSpace { field, dimension, vectors, projective };
        let mut image = Vec::new();
        let mut at = 0;
        while at < space.vectors.len() {
            cx.check()?;
            limits::DEGREE.check_so_far(space.vectors.len())?;
            for matrix in gens {
                space.find_image(matrix, at, &mut image);
                if !space.vectors.contains(&image) {
                    space.vectors.insert(image.clone());
                }
            }
            at += 1;
        }
        let mut rest = space.vectors.split_off(dimension);
        rest.sort_unstable();
        space.vectors.extend(rest);
        Ok(space)
    }

    pub fn degree(&self) -> usize {
        self.vectors.len()
    }

    /// A line is the vector whose first entry that is not zero is 1.
    fn find_image(&self, matrix: &Matrix, point: usize, image: &mut Vec<u32>) {
        matrix.apply(&self.vectors[point], image, &self.field);
        if self.projective
            && let Some(&leading) = image.iter().find(|&&entry| entry != 0)
        {
            let scale = self.field.inverse(leading);
            image.iter_mut().for_each(|entry| *entry = self.field.mul(*entry, scale));
        }
    }

    /// Whether the matrix has this size, and entries in this field.
    pub fn fits(&self, matrix: &Matrix) -> bool {
        matrix.size() == self.dimension && matrix.entries().iter().all(|&entry| (entry as usize) < self.field.q)
    }

    /// `None` if the matrix does not permute the vectors, as when it is singular. One product for each vector.
    pub fn perm(&self, matrix: &Matrix) -> Option<Perm> {
        matrix.inverse(&self.field)?;
        let mut image = Vec::new();
        let place = |point| {
            self.find_image(matrix, point, &mut image);
            self.vectors.get_index_of(&image)
        };
        (0..self.degree()).map(place).collect::<Option<Vec<_>>>().map(|images| Perm::from_images(&images))
    }

    /// The points that the matrix takes the basis to, if they are in the space. They are its columns.
    pub fn basis_images(&self, matrix: &Matrix) -> Option<Vec<u32>> {
        let mut column = Vec::with_capacity(self.dimension);
        let place = |j| {
            column.clear();
            column.extend(matrix.column(j));
            self.vectors.get_index_of(&column).map(|point| point as u32)
        };
        (0..self.dimension).map(place).collect()
    }

    /// The matrix that takes basis vector j to the point `image(j)`.
    #[inline]
    pub fn matrix(&self, image: impl Fn(usize) -> usize) -> Matrix {
        Matrix::from_fn(self.dimension, |i, j| self.vectors[image(j)][i])
    }

    /// Whether the matrix moves these vectors just the same when its entries are read in another field.
    pub fn acts_alike_over(&self, matrix: &Matrix, other: &GaloisField) -> bool {
        let is_read = |entries: &[u32]| entries.iter().all(|&entry| (entry as usize) < other.q);
        let mut ours = Vec::new();
        let mut theirs = Vec::new();
        let mut agrees = |vector: &[u32]| {
            matrix.apply(vector, &mut ours, &self.field);
            matrix.apply(vector, &mut theirs, other);
            ours == theirs
        };
        is_read(matrix.entries()) && self.vectors.iter().all(|vector| is_read(vector) && agrees(vector))
    }
}
