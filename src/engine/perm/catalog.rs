//! Generators for families of groups, and for products.

use indexmap::IndexSet;
use num_bigint::BigUint;

use super::{Perm, PermGroup};
use crate::engine::{Control, Result, arith, limits};

pub fn rotation(n: usize) -> Perm {
    Perm::from_fn(n, |p| (p + 1) % n)
}

/// The symmetries of an n-gon. The groups of order 2 and 4 need 2 and 4 points.
pub fn dihedral(n: usize) -> PermGroup {
    let (degree, gens) = match n {
        1 => (2, vec![rotation(2)]),
        2 => (4, vec![Perm::from_images(&[1, 0, 3, 2]), Perm::from_images(&[2, 3, 0, 1])]),
        _ => (n, vec![rotation(n), Perm::from_fn(n, |p| (n - p) % n)]),
    };
    PermGroup::with_order(degree, gens, (2 * n).into())
}

pub fn cyclic(n: usize) -> PermGroup {
    PermGroup::with_order(n, vec![rotation(n)], n.into())
}

/// The factors act on runs of points, one after another.
pub fn direct_product(factors: &[PermGroup], cx: &Control) -> Result<PermGroup> {
    let degree = limits::DEGREE.check(factors.iter().map(PermGroup::degree).sum())?;
    cx.reserve(factors.len() * 2 * Perm::footprint(degree))?;
    let (mut gens, mut offset) = (Vec::new(), 0);
    for factor in factors {
        cx.check()?;
        gens.extend(factor.gens().iter().map(|g| g.shifted(offset, degree)));
        offset += factor.degree();
    }
    Ok(PermGroup::with_order(degree, gens, factors.iter().map(PermGroup::order).product()))
}

/// One copy of `base` on each run of points, and `top` moving the runs.
pub fn wreath_product(base: &PermGroup, top: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let (n, copies) = (base.degree().max(1), top.degree());
    let degree = limits::DEGREE.check(n.saturating_mul(copies))?;
    limits::INTEGER_BITS.check(base.order().bits() as usize * copies)?;
    let mut gens = Vec::new();
    for &first in &top.orbits().firsts {
        cx.check()?;
        gens.extend(base.gens().iter().map(|g| g.shifted(first as usize * n, degree)));
    }
    gens.extend(top.gens().iter().map(|g| Perm::from_fn(degree, |p| g.image(p / n) * n + p % n)));
    Ok(PermGroup::with_order(degree, gens, base.order().pow(copies as u32) * top.order()))
}

/// GF(q). An element is a number whose digits in base p are the coefficients of a polynomial, modulo the first
/// primitive polynomial; for a prime q that is the number itself.
pub struct GaloisField {
    pub q: usize,
    p: usize,
    powers: Vec<u32>,
    logs: Vec<u32>,
}

/// Rows of field elements. A matrix acts on column vectors, so products of matrices go right to left.
pub type FieldMatrix = Vec<Vec<u32>>;

impl GaloisField {
    /// `None` unless `q` is a prime power.
    pub fn new(q: usize) -> Option<GaloisField> {
        let (p, degree) = arith::prime_power(q as u64)?;
        let mut field = GaloisField { q, p: p as usize, powers: Vec::new(), logs: vec![0; q] };
        let (p, top) = (field.p, q / field.p);
        // `reduction` is the value of x to the power of the degree.
        for reduction in if degree == 1 { arith::primitive_root(p as u64) as usize } else { 1 }..q {
            let times_x = |a: usize| field.combine(a % top * p, reduction, a / top);
            let powers: Vec<_> =
                std::iter::successors(Some(1), |&a| Some(times_x(a)).filter(|&a| a != 1)).take(q).collect();
            if powers.len() == q - 1 {
                field.powers = powers.into_iter().map(|a| a as u32).collect();
                break;
            }
        }
        field.powers.iter().zip(0..).for_each(|(&a, log)| field.logs[a as usize] = log);
        Some(field)
    }

    /// `a + times * b`, digit by digit.
    fn combine(&self, a: usize, b: usize, times: usize) -> usize {
        let places = std::iter::successors(Some(1), |place| Some(place * self.p)).take_while(|&place| place < self.q);
        places.map(|place| (a / place + b / place % self.p * times) % self.p * place).sum()
    }

    fn power(&self, exponent: usize) -> u32 {
        self.powers[exponent % (self.q - 1)]
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
        if a == 0 || b == 0 { 0 } else { self.power((self.logs[a as usize] + self.logs[b as usize]) as usize) }
    }

    pub fn apply(&self, matrix: &FieldMatrix, vector: &[u32]) -> Vec<u32> {
        let dot = |row: &Vec<u32>| {
            row.iter().zip(vector).fold(0, |sum, (&a, &b)| self.combine(sum, self.mul(a, b) as usize, 1))
        };
        matrix.iter().map(|row| dot(row) as u32).collect()
    }

    /// The multiple whose first entry that is not zero is 1.
    fn normalized(&self, vector: Vec<u32>) -> Vec<u32> {
        let leading = vector.iter().find(|&&entry| entry != 0).map_or(0, |&entry| self.logs[entry as usize] as usize);
        vector.into_iter().map(|entry| self.mul(entry, self.power(self.q - 1 - leading))).collect()
    }

    /// Generators of SL(d, q), or of GL(d, q): a transvection, a signed shift of the basis, and a diagonal matrix.
    pub fn linear_generators(&self, d: usize, general: bool) -> Vec<FieldMatrix> {
        let matrix =
            |entry: &dyn Fn(usize, usize) -> u32| (0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect();
        let diagonal =
            |entries: [u32; 2]| matrix(&|i, j| if i == j { entries.get(i).copied().unwrap_or(1) } else { 0 });
        let mut gens: Vec<FieldMatrix> = Vec::new();
        if d > 1 {
            let corner = if d.is_multiple_of(2) { self.p as u32 - 1 } else { 1 };
            gens.push(matrix(&|i, j| u32::from(i == j || (i, j) == (0, 1))));
            gens.push(matrix(&|i, j| if (i, j) == (0, d - 1) { corner } else { u32::from(i == j + 1) }));
        }
        if general && self.q > 2 {
            gens.push(diagonal([self.power(1), 1]));
        } else if d > 1 && self.q > self.p {
            gens.push(diagonal([self.power(1), self.power(self.q - 2)]));
            gens.push(matrix(&|i, j| if (i, j) == (0, 1) { self.power(1) } else { u32::from(i == j) }));
        }
        gens
    }

    pub fn linear_order(&self, d: usize, general: bool) -> BigUint {
        let q = BigUint::from(self.q);
        let whole: BigUint = (0..d as u32).map(|k| q.pow(d as u32) - q.pow(k)).product();
        if general { whole } else { whole / (self.q - 1) }
    }
}

/// The vectors that matrices move the standard basis to: the basis first, then the rest ascending.
pub struct VectorSpace {
    pub field: GaloisField,
    pub dimension: usize,
    vectors: IndexSet<Vec<u32>>,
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
        gens: &[FieldMatrix],
        projective: bool,
        cx: &Control,
    ) -> Result<VectorSpace> {
        let vectors = (0..dimension).map(|k| crate::engine::linear::unit(dimension, k)).collect();
        let mut space = VectorSpace { field, dimension, vectors, projective };
        let mut at = 0;
        while at < space.vectors.len() {
            cx.check()?;
            limits::DEGREE.check_so_far(space.vectors.len())?;
            for matrix in gens {
                space.vectors.insert(space.image(matrix, at));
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

    fn image(&self, matrix: &FieldMatrix, point: usize) -> Vec<u32> {
        let image = self.field.apply(matrix, &self.vectors[point]);
        if self.projective { self.field.normalized(image) } else { image }
    }

    /// `None` if the matrix does not permute the vectors, as when it is singular.
    pub fn perm(&self, matrix: &FieldMatrix) -> Option<Perm> {
        let mut seen = vec![false; self.degree()];
        let place = |point| {
            let image = self.image(matrix, point);
            self.vectors
                .get_index_of(&image)
                .filter(|&at| image.iter().any(|&e| e != 0) && !std::mem::replace(&mut seen[at], true))
        };
        (0..self.degree()).map(place).collect::<Option<Vec<_>>>().map(|images| Perm::from_images(&images))
    }

    pub fn matrix(&self, g: &Perm) -> FieldMatrix {
        (0..self.dimension).map(|i| (0..self.dimension).map(|j| self.vectors[g.image(j)][i]).collect()).collect()
    }
}
