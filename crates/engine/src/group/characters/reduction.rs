//! The irreducible characters in a lattice of virtual ones, by the reduction of Lenstra, Lenstra and Lovász.
//!
//! The inner products are exact, and only the choice of steps is in floating point (Nguyen and Stehlé, 2005). A virtual
//! character of norm 1 is irreducible, up to its sign, so rounding can cost time but never give a wrong one.

use super::residues::{Residues, Virtual};
use algebra::{Control, Result};

/// Lovász's constant, and how far past a half a coefficient may be left.
const DELTA: f64 = 0.95;
const SLACK: f64 = 0.51;
/// Past this norm an inner product might not be told from its residue.
const LARGEST_NORM: i128 = 1 << 60;
/// The steps allowed for one new vector, for each pair of vectors. Only rounding could use them up.
const STEPS_PER_PAIR: usize = 400;

pub struct Lattice<'a> {
    residues: &'a Residues,
    /// The irreducible characters so far, each with its dual, and perhaps negated.
    pub irreducibles: Vec<(Virtual, Vec<u64>)>,
    /// Reduced, and orthogonal to the irreducibles.
    basis: Vec<Virtual>,
    gram: Vec<Vec<i128>>,
    /// Gram-Schmidt: for the first vectors, the coefficients on those before, and the squared length that is left.
    coefficients: Vec<Vec<f64>>,
    lengths: Vec<f64>,
}

impl<'a> Lattice<'a> {
    pub fn new(residues: &'a Residues) -> Lattice<'a> {
        let (irreducibles, basis, gram, coefficients, lengths) = Default::default();
        Lattice { residues, irreducibles, basis, gram, coefficients, lengths }
    }

    /// Its part that is orthogonal to the irreducibles from this one on.
    pub fn projected(&self, mut character: Virtual, from: usize) -> Virtual {
        for (irreducible, dual) in &self.irreducibles[from..] {
            let multiplicity = self.residues.inner_product(&character, dual);
            self.residues.subtract(&mut character, multiplicity, irreducible);
        }
        character
    }

    /// The character is projected already, and its norm was at most the group's order.
    pub fn insert(&mut self, character: Virtual, cx: &Control) -> Result<()> {
        let dual = self.residues.dual(&character);
        self.basis.push(character);
        let products: Vec<_> = self.basis.iter().map(|other| self.residues.inner_product(other, &dual)).collect();
        self.gram.iter_mut().zip(&products).for_each(|(row, &product)| row.push(product));
        self.gram.push(products);
        self.reduce(cx)?;
        while self.take_irreducibles() {
            self.reduce(cx)?;
        }
        Ok(())
    }

    fn take_irreducibles(&mut self) -> bool {
        let before = self.irreducibles.len();
        while let Some(at) = (0..self.basis.len()).find(|&at| self.gram[at][at] == 1) {
            for other in (0..self.basis.len()).filter(|&other| other != at) {
                self.subtract(other, self.gram[other][at], at);
            }
            let irreducible = self.remove(at);
            let dual = self.residues.dual(&irreducible);
            self.irreducibles.push((irreducible, dual));
            self.forget_from(0);
        }
        self.irreducibles.len() > before
    }

    fn forget_from(&mut self, at: usize) {
        self.coefficients.truncate(at);
        self.lengths.truncate(at);
    }

    fn remove(&mut self, at: usize) -> Virtual {
        self.gram.remove(at);
        self.gram.iter_mut().for_each(|row| _ = row.remove(at));
        self.basis.remove(at)
    }

    /// Takes a multiple of one vector from another.
    fn subtract(&mut self, target: usize, factor: i128, source: usize) {
        if factor == 0 {
            return;
        }
        let [changed, taken] = self.basis.get_disjoint_mut([target, source]).expect("two vectors");
        self.residues.subtract(changed, factor, taken);
        let gram = &mut self.gram;
        let norm = gram[target][target] + factor * (factor * gram[source][source] - 2 * gram[target][source]);
        let row: Vec<_> = gram[target].iter().zip(&gram[source]).map(|(own, theirs)| own - factor * theirs).collect();
        gram.iter_mut().zip(&row).for_each(|(other, &product)| other[target] = product);
        gram[target] = row;
        gram[target][target] = norm;
    }

    /// The coefficients of the first vector that has none yet, by a row of Cholesky's method.
    fn next_coefficients(&self) -> Vec<f64> {
        let at = self.lengths.len();
        let mut products: Vec<f64> = Vec::with_capacity(at);
        for (earlier, &product) in self.coefficients.iter().zip(&self.gram[at]) {
            products.push(product as f64 - earlier.iter().zip(&products).map(|(a, b)| a * b).sum::<f64>());
        }
        products.iter().zip(&self.lengths).map(|(product, length)| product / length).collect()
    }

    /// Dependent vectors end as zero, and are dropped. So is any that rounding or its size makes unsafe.
    fn reduce(&mut self, cx: &Control) -> Result<()> {
        let mut steps_left = STEPS_PER_PAIR * (self.basis.len() + 1).pow(2);
        while self.lengths.len() < self.basis.len() {
            cx.check()?;
            steps_left = steps_left.saturating_sub(1);
            let at = self.lengths.len();
            let mut own = self.next_coefficients();
            let is_unsafe = steps_left == 0 || own.iter().any(|c| c.is_nan() || c.abs() > f64::from(u32::MAX));
            if self.gram[at][at] == 0 || self.gram[at][at] > LARGEST_NORM || is_unsafe {
                self.remove(at);
            } else if own.iter().any(|coefficient| coefficient.abs() > SLACK) {
                for earlier in (0..at).rev() {
                    let factor = own[earlier].round();
                    // The coefficients may grow on the way, and the next turn then drops the vector.
                    if factor.abs() > f64::from(u32::MAX) {
                        break;
                    }
                    if factor != 0.0 {
                        own.iter_mut()
                            .zip(&self.coefficients[earlier])
                            .for_each(|(own, theirs)| *own -= factor * theirs);
                        self.subtract(at, factor as i128, earlier);
                    }
                }
            } else {
                self.place(own);
            }
        }
        Ok(())
    }

    /// Moves a size-reduced vector down for as long as Lovász's condition fails.
    fn place(&mut self, mut own: Vec<f64>) {
        let mut at = self.lengths.len();
        // What is left of its squared length after each number of earlier vectors.
        let mut left = vec![self.gram[at][at] as f64];
        own.iter().zip(&self.lengths).for_each(|(c, length)| left.push(left[left.len() - 1] - c * c * length));
        while at > 0 && left[at - 1] < DELTA * self.lengths[at - 1] {
            self.basis.swap(at - 1, at);
            self.gram.swap(at - 1, at);
            self.gram.iter_mut().for_each(|row| row.swap(at - 1, at));
            at -= 1;
        }
        self.forget_from(at);
        own.truncate(at);
        self.coefficients.push(own);
        self.lengths.push(left[at]);
    }
}
