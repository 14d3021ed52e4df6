//! The rational canonical form, by elementary divisors: a companion block for each power of an irreducible polynomial.
//!
//! For each such polynomial f, the kernels of the powers of f(A) are a chain. From the top down, a vector that is new at its
//! level starts a block.

use algebra::linear::{Lanes, Rows, Span};
use algebra::polynomial::{FiniteField, Polynomials};
use algebra::{Control, Result};

/// Each irreducible polynomial, by degree and then by its coefficients, with the powers of it that have blocks, descending.
pub type Divisors = Vec<(Vec<u32>, Vec<usize>)>;

pub struct Canonical {
    pub divisors: Divisors,
    /// The matrix is `basis⁻¹ form basis`.
    pub basis: Rows,
}

/// The companion matrix of each block.
pub fn blocks(lanes: &Lanes, divisors: &Divisors) -> Vec<Rows> {
    let field = &lanes.field;
    let companion = |f: &Vec<u32>, power: usize| {
        let raised = (1..power).fold(f.clone(), |raised, _| field.product(&raised, f));
        let size = raised.len() - 1;
        let last = lanes.pack(size, &Vec::from_iter(raised[..size].iter().map(|&c| field.neg(c))));
        Rows::of(lanes, size, (1..size).map(|at| lanes.unit(size, at)).chain([last]))
    };
    divisors.iter().flat_map(|(f, powers)| powers.iter().map(|&power| companion(f, power))).collect()
}

impl Canonical {
    pub fn of(matrix: &Rows, cx: &Control) -> Result<Canonical> {
        let (lanes, size) = (&matrix.lanes, matrix.height());
        let mut factors = lanes.field.factorize(&matrix.characteristic_polynomial(cx)?, cx)?;
        factors.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
        let images = |vector: &[u8], count: usize| {
            Vec::from_iter(std::iter::successors(Some(vector.to_vec()), |own| Some(matrix.image(own))).take(count))
        };
        let (mut divisors, mut basis) = (Vec::new(), Rows::zero(lanes, 0, size));
        for (f, count) in factors {
            let (degree, lowering) = (f.len() - 1, matrix.value_of(&f, cx)?);
            let (mut kernels, mut power) = (vec![Rows::zero(lanes, 0, size)], Rows::identity(lanes, size));
            while kernels[kernels.len() - 1].height() < count * degree {
                power = power.mul(&lowering, cx)?;
                kernels.push(power.nullspace(cx)?);
            }
            // What the blocks so far have at this level.
            let mut reached = Rows::zero(lanes, 0, size);
            let mut powers = Vec::new();
            for level in (1..kernels.len()).rev() {
                let mut span = Span::of(&kernels[level - 1], cx)?;
                reached.rows().for_each(|vector| _ = span.insert(vector.to_vec()));
                for vector in kernels[level].rows() {
                    cx.check()?;
                    if !span.contains(vector) {
                        let block = images(vector, degree * level);
                        block.iter().for_each(|own| basis.push(own));
                        block[..degree].iter().for_each(|own| reached.push(own));
                        block.into_iter().take(degree).for_each(|own| _ = span.insert(own));
                        powers.push(level);
                    }
                }
                reached = reached.mul(&lowering, cx)?;
            }
            divisors.push((f, powers));
        }
        Ok(Canonical { divisors, basis })
    }
}
