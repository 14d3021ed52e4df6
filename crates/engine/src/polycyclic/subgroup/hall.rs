//! Hall and Sylow subgroups, down one layer after another (Holt, Eick and O'Brien, section 8.9).
//!
//! A layer of one of the primes is taken in. Any other has a complement, by the Schur-Zassenhaus theorem, which is built
//! from the bottom up: a linear system makes each element normalise those below it.

use super::Rows;
use crate::polycyclic::{Exponents, PcGroup};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result};

impl PcGroup {
    pub(crate) fn hall(&self, primes: &[u64], cx: &Control) -> Result<PcGroup> {
        let pc = self.pc();
        let mut sequence: Vec<Exponents> = Vec::new();
        for layer in pc.layers() {
            let basis = Vec::from_iter(self.rows().0[layer.clone()].iter().flatten().cloned());
            let q = pc.primes()[layer.start];
            if primes.contains(&q.into()) {
                sequence.extend(basis);
                continue;
            }
            if basis.is_empty() {
                continue;
            }
            let field = Ring::modulo(q as usize);
            let mut below = Rows::none(layer.end);
            for h in sequence.iter_mut().rev() {
                cx.check()?;
                // How far each row is from staying in the complement. It is affine in the factor from the layer.
                let errors = |g: &Exponents| -> Vec<u32> {
                    let error = |(_, row)| below.reduce(pc, pc.transform(row, g), 0).split_off(layer.start);
                    below.iter().map(|(at, row)| (at, &row[..])).flat_map(error).collect()
                };
                let constant = errors(h);
                if constant.iter().any(|&entry| entry != 0) {
                    let mut rows = Matrix::from_iter([constant.clone()]);
                    for b in &basis {
                        let mut row = errors(&pc.mul(h, b));
                        field.add_multiple(&mut row, field.neg(1), &constant);
                        rows.push_row(row);
                    }
                    let solutions = rows.nullspace(&field);
                    let solution = solutions.rows().find(|v| v[0] != 0).expect("complements are conjugate");
                    pc.multiply(h, &pc.evaluate(&basis, &solution[1..], pc.len()));
                }
                *h = pc.power(h, q.into());
                below.insert(pc, h[..layer.end].to_vec());
            }
        }
        Ok(self.of_sequence(sequence.into_iter()))
    }
}
