//! The groups between SL and GL, in which linear algebra does the work of an action.
//!
//! Two elements are conjugate in GL just if they have one `canonical` form. The determinants of a centraliser are the δ-th
//! powers, where δ is the greatest common divisor of the powers in the form, and so `classes` may split in a smaller group.
//! `recognition` proves that some matrices generate such a group.

mod canonical;
mod classes;
mod recognition;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use num_integer::Integer;

use super::Classical;
use algebra::linear::{Lanes, Rows};
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};
use canonical::{Canonical, Divisors, blocks};
pub use classes::LinearClasses;
pub(super) use recognition::contains_special;

/// The matrices over a field whose determinants are the powers to some index.
#[derive(Clone)]
pub struct LinearGroup {
    lanes: Lanes,
    dimension: usize,
    /// Its index in GL, which divides q - 1.
    index: usize,
}

/// What tells the classes apart: the form, and a root of unity from the determinant of a basis for it.
#[derive(PartialEq, Eq, Hash)]
pub struct ClassKey(Divisors, u32);

impl LinearGroup {
    /// The group that SL and these matrices generate.
    pub fn around(field: &Ring, dimension: usize, gens: &[Matrix]) -> LinearGroup {
        let determinants = Vec::from_iter(gens.iter().map(|g| g.determinant(field)));
        let mut index = 1;
        for (r, count) in arith::factors(field.q as u64 - 1) {
            let are_powers = |index: usize| determinants.iter().all(|&own| field.pow(own, (field.q - 1) / index) == 1);
            index *= (r as usize).pow((1..=count).take_while(|&k| are_powers((r as usize).pow(k))).count() as u32);
        }
        LinearGroup { lanes: Lanes::new(field), dimension, index }
    }

    fn field(&self) -> &Ring {
        &self.lanes.field
    }

    pub fn order(&self) -> BigUint {
        Classical::General.order(self.field(), self.dimension) / self.index
    }

    /// Whether it is SL itself.
    pub fn is_special(&self) -> bool {
        self.index == self.field().q - 1
    }

    /// It is 1 just if the number is a power to this index.
    fn power_residue(&self, number: u32, index: usize) -> u32 {
        self.field().pow(number, (self.field().q - 1) / index)
    }

    pub fn contains(&self, matrix: &Matrix) -> bool {
        self.power_residue(matrix.determinant(self.field()), self.index) == 1
    }

    /// An exactly uniform random element.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Matrix> {
        let mut matrix = Classical::Special.random_linear(self.field(), self.dimension, rng, cx)?;
        self.field()
            .scale(&mut matrix[0], self.field().power(self.index * rng.below((self.field().q - 1) / self.index)));
        Ok(matrix)
    }

    fn canonical(&self, matrix: &Matrix, cx: &Control) -> Result<Canonical> {
        Canonical::of(&Rows::pack(&self.lanes, self.dimension, matrix), cx)
    }

    /// Into how many classes that of GL splits.
    fn splitting(&self, divisors: &Divisors) -> usize {
        divisors.iter().flat_map(|(_, powers)| powers).fold(self.index, |common, power| common.gcd(power))
    }

    fn key_of(&self, Canonical { divisors, basis }: &Canonical) -> ClassKey {
        ClassKey(
            divisors.clone(),
            self.power_residue(basis.unpack().determinant(self.field()), self.splitting(divisors)),
        )
    }

    pub fn class_key(&self, matrix: &Matrix, cx: &Control) -> Result<ClassKey> {
        Ok(self.key_of(&self.canonical(matrix, cx)?))
    }

    /// A p in the group with p⁻¹ a p = b. One from GL is mended by a power of a random element of the form's centraliser.
    pub fn conjugator(&self, a: &Matrix, b: &Matrix, cx: &Control) -> Result<Option<Matrix>> {
        let (field, mut rng) = (self.field(), Random::fixed());
        let forms = [self.canonical(a, cx)?, self.canonical(b, cx)?];
        if self.key_of(&forms[0]) != self.key_of(&forms[1]) {
            return Ok(None);
        }
        let back = forms[0].basis.inverse(cx)?.expect("it is a basis");
        let residue = |matrix: &Rows| self.power_residue(matrix.unpack().determinant(field), self.index);
        let error = field.mul(residue(&back), residue(&forms[1].basis));
        loop {
            let commuting = |block: &Rows| block.value_of(&field.random_vector(block.height(), &mut rng), cx);
            let parts = blocks(&self.lanes, &forms[0].divisors).iter().map(commuting).collect::<Result<Vec<_>>>()?;
            let mending = Rows::diagonal(&self.lanes, &parts);
            let step = residue(&mending);
            let mut errors = std::iter::successors(Some(error), |&own| Some(field.mul(own, step))).take(self.index);
            if let Some(exponent) = errors.position(|own| own == 1) {
                return Ok(Some(back.mul(&mending.power(exponent, cx)?, cx)?.mul(&forms[1].basis, cx)?.unpack()));
            }
        }
    }
}
