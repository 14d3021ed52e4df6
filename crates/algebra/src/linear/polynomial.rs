//! Polynomials over a finite field, lowest coefficient first, with no leading zeros.

use num_bigint::BigUint;

use super::Echelon;
use crate::matrix::Matrix;
use crate::random::Random;
use crate::ring::{Ring, unit};
use crate::{Control, Result, arith};

pub type Polynomial = Vec<u32>;

fn trimmed(mut f: Polynomial) -> Polynomial {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    f
}

impl Ring {
    /// The quotient and the remainder.
    fn divide(&self, f: &[u32], g: &[u32]) -> (Polynomial, Polynomial) {
        let mut rest = f.to_vec();
        let mut quotient = vec![0; (f.len() + 1).saturating_sub(g.len())];
        let scale = self.reciprocal(g[g.len() - 1]);
        for at in (0..quotient.len()).rev() {
            quotient[at] = self.mul(rest[at + g.len() - 1], scale);
            self.add_multiple(&mut rest[at..], self.neg(quotient[at]), g);
        }
        (quotient, trimmed(rest))
    }

    /// The quotient of two polynomials.
    pub fn quotient(&self, f: &[u32], g: &[u32]) -> Polynomial {
        self.divide(f, g).0
    }

    /// The remainder of one polynomial modulo another.
    pub fn remainder(&self, f: &[u32], g: &[u32]) -> Polynomial {
        self.divide(f, g).1
    }

    fn product_modulo(&self, f: &[u32], g: &[u32], modulus: &[u32]) -> Polynomial {
        let mut product = vec![0; f.len() + g.len()];
        f.iter().enumerate().for_each(|(at, &c)| self.add_multiple(&mut product[at..], c, g));
        self.remainder(&product, modulus)
    }

    fn power_modulo(&self, f: &Polynomial, exponent: &BigUint, modulus: &[u32]) -> Polynomial {
        arith::power(f, exponent, vec![1], |a, b| self.product_modulo(a, b, modulus))
    }

    fn difference(&self, f: &[u32], g: &[u32]) -> Polynomial {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), 0);
        self.add_multiple(&mut difference, self.neg(1), g);
        trimmed(difference)
    }

    /// The monic greatest common divisor.
    fn gcd(&self, mut f: Polynomial, mut g: Polynomial) -> Polynomial {
        while !g.is_empty() {
            f = self.remainder(&f, &g);
            std::mem::swap(&mut f, &mut g);
        }
        let scale = self.reciprocal(f[f.len() - 1]);
        self.scale(&mut f, scale);
        f
    }

    /// The distinct monic irreducible factors, by degree. Those of degree d are the common factors with x^(q^d) - x,
    /// once the lower ones are gone: one modular power for each degree.
    pub fn irreducible_factors(&self, f: &[u32], rng: &mut Random, cx: &Control) -> Result<Vec<Polynomial>> {
        let x = vec![0, 1];
        let mut rest = f.to_vec();
        let mut frobenius = x.clone();
        let mut factors = Vec::new();
        let mut degree = 0;
        while rest.len() > 1 {
            degree += 1;
            frobenius = self.power_modulo(&frobenius, &self.q.into(), &rest);
            let product = self.gcd(rest.clone(), self.difference(&frobenius, &x));
            rest = self.without_factors_of(rest, product.clone());
            factors.extend(self.equal_degree_factors(product, degree, rng, cx)?);
        }
        Ok(factors)
    }

    /// `f` with every power of the factors of its divisor `g` divided out.
    fn without_factors_of(&self, mut f: Polynomial, mut g: Polynomial) -> Polynomial {
        while g.len() > 1 {
            f = self.quotient(&f, &g);
            g = self.gcd(g, f.clone());
        }
        f
    }

    /// Splits a product of distinct irreducible factors that all have this degree, by Cantor and Zassenhaus's method.
    fn equal_degree_factors(
        &self,
        f: Polynomial,
        degree: usize,
        rng: &mut Random,
        cx: &Control,
    ) -> Result<Vec<Polynomial>> {
        let mut factors = Vec::new();
        let mut pending = vec![f];
        while let Some(g) = pending.pop() {
            cx.check()?;
            if g.len() == degree + 1 {
                factors.push(g);
            } else if g.len() > 1 {
                let part = self.gcd(g.clone(), self.splitter(&g, degree, rng));
                pending.extend([self.quotient(&g, &part), part]);
            }
        }
        Ok(factors)
    }

    /// A random polynomial that is zero modulo about half of the factors of `g`, which all have this degree.
    fn splitter(&self, g: &[u32], degree: usize, rng: &mut Random) -> Polynomial {
        let r = trimmed(self.random_vector(g.len() - 1, rng));
        if self.p == 2 {
            return (1..degree * self.degree())
                .fold(r.clone(), |trace, _| self.difference(&self.product_modulo(&trace, &trace, g), &r));
        }
        self.difference(&self.power_modulo(&r, &(BigUint::from(self.q).pow(degree as u32) / 2u32), g), &[1])
    }

    /// The least monic f with `vector * f(matrix) = 0`, and the vector's images under the lower powers (Krylov).
    pub fn annihilator(&self, mut vector: Vec<u32>, matrix: &Matrix, cx: &Control) -> Result<(Polynomial, Matrix)> {
        let n = vector.len();
        let mut images = Matrix::default();
        // Each row is an image, followed by the polynomial that gives it.
        let mut echelon = Echelon::new(self);
        loop {
            cx.check()?;
            let mut row = [&vector[..], &unit(n + 1, images.height())].concat();
            echelon.reduce(&mut row);
            if row[..n].iter().all(|&entry| entry == 0) {
                return Ok((trimmed(row.split_off(n)), images));
            }
            echelon.insert(row);
            let next = matrix.combination(&vector, self);
            images.push_row(std::mem::replace(&mut vector, next));
        }
    }

    /// The value of a polynomial at a square matrix, by Horner's rule.
    pub(super) fn evaluate_at(&self, f: &[u32], matrix: &Matrix) -> Matrix {
        f.iter().rev().fold(matrix.map(|_| 0), |value, &c| {
            let mut value = value.mul(matrix, self);
            (0..value.height()).for_each(|k| value[k][k] = self.add(value[k][k], c));
            value
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// x^(q^d) - x is the product of the irreducible polynomials whose degrees divide d, which Gauss counted.
    #[test]
    fn every_irreducible_polynomial_is_found_once() {
        let cases = [
            (2usize, 6, [2, 1, 2, 0, 0, 9]),
            (3, 4, [3, 3, 0, 18, 0, 0]),
            (4, 3, [4, 0, 20, 0, 0, 0]),
            (9, 2, [9, 36, 0, 0, 0, 0]),
        ];
        for (q, d, counts) in cases {
            let field = Ring::field(q).unwrap();
            let f = field.difference(&unit(q.pow(d) + 1, q.pow(d)), &[0, 1]);
            let square = field.product_modulo(&f, &f, &unit(1000, 999));
            let factors = field.irreducible_factors(&square, &mut Random::fixed(), &Control::default()).unwrap();
            assert_eq!(
                [1, 2, 3, 4, 5, 6].map(|degree| factors.iter().filter(|g| g.len() == degree + 1).count()),
                counts
            );
            assert_eq!(factors.iter().fold(f, |rest, factor| field.quotient(&rest, factor)), [1]);
        }
    }
}
