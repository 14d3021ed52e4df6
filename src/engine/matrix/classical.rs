//! The general and special linear groups.

use num_bigint::BigUint;

use super::{GaloisField, Matrix};

/// Generators of SL(d, q), or of GL(d, q): a transvection, a signed shift of the basis, and a diagonal matrix.
pub fn linear_generators(field: &GaloisField, d: usize, general: bool) -> Vec<Matrix> {
    let transvection = |entry: u32| Matrix::from_fn(d, |i, j| if (i, j) == (0, 1) { entry } else { u32::from(i == j) });
    let diagonal = |first: u32, second: u32| {
        Matrix::from_fn(d, |i, j| match (i, j) {
            (0, 0) => first,
            (1, 1) => second,
            _ => u32::from(i == j),
        })
    };
    let primitive = field.power(1);
    let mut gens = Vec::new();
    if d > 1 {
        let corner = if d.is_multiple_of(2) { field.neg(1) } else { 1 };
        gens.push(transvection(1));
        gens.push(Matrix::from_fn(d, |i, j| if (i, j) == (0, d - 1) { corner } else { u32::from(i == j + 1) }));
    }
    if general && field.q > 2 {
        gens.push(diagonal(primitive, 1));
    } else if d > 1 && field.q > field.p {
        gens.push(diagonal(primitive, field.inverse(primitive)));
        gens.push(transvection(primitive));
    }
    gens
}

pub fn linear_order(field: &GaloisField, d: usize, general: bool) -> BigUint {
    let q = BigUint::from(field.q);
    let whole: BigUint = (0..d as u32).map(|k| q.pow(d as u32) - q.pow(k)).product();
    if general { whole } else { whole / (field.q - 1) }
}
