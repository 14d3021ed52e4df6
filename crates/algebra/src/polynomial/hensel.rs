//! Hensel's lemma, by Newton's method: a factor modulo p^k gives one modulo p^2k, for one division. A root is a linear factor.

use super::{Coefficients, Polynomial, Polynomials};

/// A monic factor of a polynomial, to some precision.
#[derive(Clone)]
pub struct Lifting<E> {
    pub factor: Vec<E>,
    /// The inverse of the other factors modulo this one, to half that precision.
    inverse: Vec<E>,
}

impl<E: Clone + PartialEq> Lifting<E> {
    /// The factor has nothing in common with the rest of `f`.
    pub fn new<C: Coefficients<Element = E>>(field: &C, f: &[E], factor: Polynomial<C>) -> Lifting<E> {
        Lifting { inverse: field.inverse_modulo(&field.quotient(f, &factor), &factor), factor }
    }

    /// The same, with its residues written as another ring's.
    pub fn map<T>(&self, image: impl Fn(&E) -> T) -> Lifting<T> {
        Lifting { factor: self.factor.iter().map(&image).collect(), inverse: self.inverse.iter().map(&image).collect() }
    }

    /// Doubles the precision, as far as that of this ring.
    pub fn step<C: Coefficients<Element = E>>(&mut self, ring: &C, f: &[E]) {
        let times = |a: &[E], b: &[E]| ring.product_modulo(a, b, &self.factor);
        let (others, error) = ring.divide(f, &self.factor);
        let unit = times(&ring.remainder(&others, &self.factor), &self.inverse);
        let inverse = times(&self.inverse, &ring.difference(&[ring.integer(&2.into())], &unit));
        self.factor = ring.sum(&self.factor, &times(&error, &inverse));
        self.inverse = inverse;
    }
}

impl Lifting<()> {
    /// The numbers of digits that lead from one precision up to another.
    pub fn stages(from: u32, to: u32) -> Vec<u32> {
        let halves = std::iter::successors(Some(to), |digits| Some(digits.div_ceil(2)));
        let mut stages = Vec::from_iter(halves.take_while(|&digits| digits > from));
        stages.reverse();
        stages
    }
}
