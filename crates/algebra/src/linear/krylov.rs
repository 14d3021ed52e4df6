//! Krylov's method on plain rows, which is the quicker over a large prime, since their sums are reduced late.

use super::Echelon;
use crate::matrix::Matrix;
use crate::polynomial::{Polynomial, Polynomials};
use crate::ring::{Ring, unit};
use crate::{Control, Result};

impl Ring {
    /// The least monic f with `vector * f(matrix) = 0`, and the vector's images under the lower powers (Krylov).
    pub fn annihilator(
        &self,
        mut vector: Vec<u32>,
        matrix: &Matrix,
        cx: &Control,
    ) -> Result<(Polynomial<Ring>, Matrix)> {
        let n = vector.len();
        let mut images = Matrix::default();
        // Each row is an image, followed by the polynomial that gives it.
        let mut echelon = Echelon::new(self);
        loop {
            cx.check()?;
            let mut row = [&vector[..], &unit(n + 1, images.height())].concat();
            echelon.reduce(&mut row);
            if row[..n].iter().all(|&entry| entry == 0) {
                return Ok((self.trimmed(row.split_off(n)), images));
            }
            echelon.insert(row);
            let next = matrix.combination(&vector, self);
            images.push_row(std::mem::replace(&mut vector, next));
        }
    }
}
