//! A stabiliser chain of matrices themselves, for a group that moves too many vectors to be held as permutations
//! (Butler, 1976). Over a field a composition series makes the matrices triangular by blocks. The base has each axis as a line, and
//! then as a vector, within its own block; and then the entries above the blocks, one at a time. So no orbit is longer than the
//! lines of one composition factor are many.
//!
//! It is Sims's deterministic method: one sift for each point and generator of each level.

use num_bigint::BigUint;

use crate::orbit::{Hashed, Orbit};
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, limits};

pub struct MatrixChain {
    ring: Ring,
    /// The matrix whose columns are the basis, and its inverse, unless it is the standard one.
    basis: Option<[Matrix; 2]>,
    levels: Vec<Level>,
}

/// Where the axes of a chain come from.
pub enum Axes<'a> {
    /// A basis that is known to have short orbits.
    Short(Matrix),
    /// The bases of a composition series, each the start of the next. With none, the axes are the standard ones.
    Flag(&'a [Matrix]),
}

struct Level {
    axis: usize,
    /// The entries before this one are ignored.
    start: usize,
    is_line: bool,
    gens: Vec<Matrix>,
    orbit: Hashed<Vec<u32>>,
    /// For each point of the orbit, what takes the base point to it, and the inverse of that.
    transversal: Vec<[Matrix; 2]>,
}

impl Level {
    fn point(&self, mut vector: Vec<u32>, ring: &Ring) -> Vec<u32> {
        vector[..self.start].fill(0);
        if self.is_line {
            ring.normalize(&mut vector);
        }
        vector
    }

    fn add(&mut self, g: Matrix, ring: &Ring, cx: &Control) -> Result<()> {
        let d = g.height();
        self.gens.push(g);
        let image = |k: usize, point: &Vec<u32>| {
            let mut image = Vec::new();
            self.gens[k].apply(point, &mut image, ring);
            Ok(self.point(image, ring))
        };
        let within_limit =
            |found: &Hashed<Vec<u32>>| limits::DEGREE.check_so_far(found.len().saturating_mul(d)).map(|()| false);
        let orbit = Orbit::until(self.orbit.clone(), self.gens.len(), image, within_limit, cx)?;
        let inverses: Vec<_> = self.gens.iter().map(|g| g.inverse(ring).expect("an element of a group")).collect();
        cx.reserve(orbit.len().saturating_mul(2 * d * d * size_of::<u32>()))?;
        for edge in (0..orbit.len()).filter_map(|point| orbit.edge_to(point)) {
            let ([out, back], k) = (&self.transversal[edge.from as usize], edge.generator as usize);
            self.transversal.push([self.gens[k].mul(out, ring), back.mul(&inverses[k], ring)]);
        }
        self.orbit = orbit.points;
        Ok(())
    }
}

impl MatrixChain {
    /// The generators must be invertible.
    pub fn new(ring: &Ring, d: usize, gens: &[Matrix], axes: Axes, cx: &Control) -> Result<MatrixChain> {
        let _task = cx.task("building a chain of matrices");
        let level = |(axis, start, is_line): (usize, usize, bool)| Level {
            axis,
            start,
            is_line,
            gens: Vec::new(),
            orbit: Hashed::from_iter([unit(d, axis)]),
            transversal: vec![[Matrix::identity(d), Matrix::identity(d)]],
        };
        let (flag, rows) = match &axes {
            Axes::Short(basis) => (&[][..], Some(basis)),
            Axes::Flag(flag) => (*flag, flag.last().filter(|_| flag.len() > 1)),
        };
        let start = |axis: usize| flag.iter().map(Matrix::height).filter(|&height| height <= axis).fold(0, usize::max);
        let within = (0..d).flat_map(|axis| [true, false].map(|is_line| (axis, start(axis), is_line)));
        let above = (0..d).flat_map(|axis| (0..start(axis)).rev().map(move |row| (axis, row, false)));
        let levels = within.filter(|&(_, _, is_line)| ring.is_field || !is_line).chain(above).map(level).collect();
        let columns = rows.map(Matrix::transposed);
        let basis = columns.map(|columns| [columns.clone(), columns.inverse(ring).expect("it is a basis")]);
        let mut chain = MatrixChain { ring: ring.clone(), basis, levels };
        gens.iter().try_for_each(|g| chain.insert(0, chain.in_basis(g), cx))?;
        Ok(chain)
    }

    fn in_basis(&self, g: &Matrix) -> Matrix {
        self.basis.as_ref().map_or_else(|| g.clone(), |[out, back]| back.mul(g, &self.ring).mul(out, &self.ring))
    }

    /// The levels from this one on are complete before and after.
    fn insert(&mut self, at: usize, g: Matrix, cx: &Control) -> Result<()> {
        cx.check()?;
        if self.sifts_from(at, g.clone()) {
            return Ok(());
        }
        let old_points = self.levels[at].orbit.len();
        self.levels[at].add(g, &self.ring, cx)?;
        let count = self.levels[at].gens.len();
        // The far points come first, since their Schreier generators are the most varied.
        for point in (0..self.levels[at].orbit.len()).rev() {
            let first_new = if point < old_points { count - 1 } else { 0 };
            for k in first_new..count {
                let level = &self.levels[at];
                let moved = level.gens[k].mul(&level.transversal[point][0], &self.ring);
                let schreier = self.stripped(at, moved).expect("the orbit is closed");
                self.insert(at + 1, schreier, cx)?;
            }
        }
        Ok(())
    }

    fn stripped(&self, at: usize, g: Matrix) -> Option<Matrix> {
        let level = &self.levels[at];
        let point = level.orbit.get_index_of(&level.point(g.column(level.axis).collect(), &self.ring))?;
        // Most levels above the blocks have only their base point.
        Some(if point == 0 { g } else { level.transversal[point][1].mul(&g, &self.ring) })
    }

    /// What fixes every axis is the identity.
    fn sifts_from(&self, from: usize, g: Matrix) -> bool {
        (from..self.levels.len()).try_fold(g, |g, at| self.stripped(at, g)).is_some()
    }

    pub fn contains(&self, g: &Matrix) -> bool {
        self.sifts_from(0, self.in_basis(g))
    }

    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| BigUint::from(level.orbit.len())).product()
    }

    /// An exactly uniform random element.
    pub fn random(&self, rng: &mut Random) -> Matrix {
        let factors = self.levels.iter().map(|level| rng.pick(&level.transversal)[0].clone());
        let g = factors.reduce(|product, factor| product.mul(&factor, &self.ring)).expect("there is an axis");
        self.basis.iter().fold(g, |g, [out, back]| out.mul(&g, &self.ring).mul(back, &self.ring))
    }
}
