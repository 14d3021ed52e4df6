//! The vectors that a group of matrices permutes, through which it is a permutation group.

use crate::orbit::{Hashed, Orbit};
use crate::perm::Perm;
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, limits};

/// Orbits that span the space, with a basis first. Where that is the standard basis the rest ascend, so the order of
/// two matrices as permutations is the same in every such space that holds both.
pub struct VectorSpace {
    pub ring: Ring,
    pub dimension: usize,
    vectors: Hashed<Vec<u32>>,
    /// The inverse of the matrix whose columns are the basis, unless that is the standard one.
    to_basis: Option<Matrix>,
    projective: bool,
}

/// Equal spaces give a matrix the same permutation.
impl PartialEq for VectorSpace {
    fn eq(&self, other: &VectorSpace) -> bool {
        self.ring == other.ring && self.projective == other.projective && self.vectors.iter().eq(&other.vectors)
    }
}

pub(super) fn image(matrix: &Matrix, vector: &[u32], ring: &Ring, projective: bool) -> Vec<u32> {
    let mut image = Vec::with_capacity(vector.len());
    matrix.apply(vector, &mut image, ring);
    if projective {
        ring.normalize(&mut image);
    }
    image
}

/// The orbits of some vectors, or of their lines. `None` if they have more than `most` between them.
pub fn closure(
    ring: &Ring,
    gens: &[Matrix],
    seeds: Vec<Vec<u32>>,
    projective: bool,
    most: usize,
    cx: &Control,
) -> Result<Option<Hashed<Vec<u32>>>> {
    let step = |k: usize, vector: &Vec<u32>| Ok(image(&gens[k], vector, ring, projective));
    let found = Orbit::until(Hashed::from_iter(seeds), gens.len(), step, |found| Ok(found.len() > most), cx)?.points;
    Ok((found.len() <= most).then_some(found))
}

/// The orbits that [`closure`] gives, with the seeds first and the rest ascending.
fn sorted_closure(
    ring: &Ring,
    gens: &[Matrix],
    seeds: Vec<Vec<u32>>,
    projective: bool,
    most: usize,
    cx: &Control,
) -> Result<Option<Hashed<Vec<u32>>>> {
    let count = seeds.len();
    let Some(mut vectors) = closure(ring, gens, seeds, projective, most, cx)? else { return Ok(None) };
    let mut rest = vectors.split_off(count);
    rest.sort_unstable();
    vectors.extend(rest);
    Ok(Some(vectors))
}

impl VectorSpace {
    /// The space on the orbits of the standard basis.
    pub(crate) fn new(ring: &Ring, dimension: usize, gens: &[Matrix], cx: &Control) -> Result<VectorSpace> {
        VectorSpace::standard(ring, dimension, gens, limits::DEGREE.most, cx)?.ok_or_else(|| limits::DEGREE.passed())
    }

    /// As [`VectorSpace::new`], or `None` if there are more points than `most`.
    pub(crate) fn standard(
        ring: &Ring,
        dimension: usize,
        gens: &[Matrix],
        most: usize,
        cx: &Control,
    ) -> Result<Option<Self>> {
        let basis = (0..dimension).map(|k| unit(dimension, k)).collect();
        let found = sorted_closure(ring, gens, basis, false, most, cx)?;
        Ok(found.map(|vectors| VectorSpace {
            ring: ring.clone(),
            dimension,
            vectors,
            to_basis: None,
            projective: false,
        }))
    }

    /// The space on the orbits of some axes, as lines through the origin. It gives matrices their permutations, and not
    /// the reverse.
    pub(crate) fn of_lines(
        ring: &Ring,
        dimension: usize,
        gens: &[Matrix],
        axes: impl Iterator<Item = usize>,
        cx: &Control,
    ) -> Result<VectorSpace> {
        let axes = axes.map(|k| unit(dimension, k)).collect();
        let found = sorted_closure(ring, gens, axes, true, limits::DEGREE.most, cx)?;
        let vectors = found.ok_or_else(|| limits::DEGREE.passed())?;
        Ok(VectorSpace { ring: ring.clone(), dimension, vectors, to_basis: None, projective: true })
    }

    /// On these vectors, which a group permutes, and of which the first are a basis.
    pub(crate) fn of_vectors(ring: &Ring, vectors: Hashed<Vec<u32>>) -> VectorSpace {
        let dimension = vectors[0].len();
        let basis = Matrix::from_fn(dimension, |i, j| vectors[j][i]);
        let to_basis = (basis != Matrix::identity(dimension)).then(|| basis.inverse(ring).expect("it is a basis"));
        VectorSpace { ring: ring.clone(), dimension, vectors, to_basis, projective: false }
    }

    pub fn degree(&self) -> usize {
        self.vectors.len()
    }

    pub fn has_standard_basis(&self) -> bool {
        self.to_basis.is_none()
    }

    pub fn vector(&self, point: usize) -> &[u32] {
        &self.vectors[point]
    }

    pub fn place(&self, vector: &[u32]) -> Option<usize> {
        self.vectors.get_index_of(vector)
    }

    /// `None` if the matrix does not permute the vectors, as when it is singular. One product for each vector.
    pub fn perm(&self, matrix: &Matrix) -> Option<Perm> {
        matrix.inverse(&self.ring)?;
        let place = |vector: &Vec<u32>| self.place(&image(matrix, vector, &self.ring, self.projective));
        self.vectors.iter().map(place).collect::<Option<Vec<_>>>().map(|images| Perm::from_images(&images))
    }

    /// The points that the matrix takes the basis to, if they are in the space.
    pub fn basis_images(&self, matrix: &Matrix) -> Option<Vec<u32>> {
        let mut column = Vec::with_capacity(self.dimension);
        let place = |j| {
            column.clear();
            match self.to_basis {
                None => column.extend(matrix.column(j)),
                Some(_) => matrix.apply(&self.vectors[j], &mut column, &self.ring),
            }
            self.place(&column).map(|point| point as u32)
        };
        (0..self.dimension).map(place).collect()
    }

    /// The matrix that takes basis vector j to the point `image(j)`.
    #[inline]
    pub fn matrix(&self, image: impl Fn(usize) -> usize) -> Matrix {
        let images = Matrix::from_fn(self.dimension, |i, j| self.vectors[image(j)][i]);
        match &self.to_basis {
            None => images,
            Some(to_basis) => images.mul(to_basis, &self.ring),
        }
    }

    /// Whether the matrix moves the standard basis's orbits just the same when its entries are read in another ring.
    pub fn acts_alike_over(&self, matrix: &Matrix, other: &Ring) -> bool {
        let is_read = |entries: &[u32]| entries.iter().all(|&entry| (entry as usize) < other.q);
        let agrees = |vector: &[u32]| image(matrix, vector, &self.ring, false) == image(matrix, vector, other, false);
        self.has_standard_basis()
            && is_read(matrix.entries())
            && self.vectors.iter().all(|vector| is_read(vector) && agrees(vector))
    }
}
