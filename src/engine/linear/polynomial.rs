//! Polynomials over a prime field, lowest coefficient first, with no leading zeros.

use num_bigint::BigUint;

use super::{Echelon, Field, Matrix, unit};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith};

pub type Polynomial = Vec<u32>;

fn trimmed(mut f: Polynomial) -> Polynomial {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    f
}

impl Field {
    /// The quotient and the remainder.
    pub fn divide(self, f: &[u32], g: &[u32]) -> (Polynomial, Polynomial) {
        let (mut rest, mut quotient) = (f.to_vec(), vec![0; (f.len() + 1).saturating_sub(g.len())]);
        let scale = self.inverse(g[g.len() - 1]);
        for at in (0..quotient.len()).rev() {
            quotient[at] = self.mul(rest[at + g.len() - 1], scale);
            self.add_multiple(&mut rest[at..], self.neg(quotient[at]), g);
        }
        (quotient, trimmed(rest))
    }

    fn product_modulo(self, f: &[u32], g: &[u32], modulus: &[u32]) -> Polynomial {
        let mut product = vec![0; f.len() + g.len()];
        f.iter().enumerate().for_each(|(at, &c)| self.add_multiple(&mut product[at..], c, g));
        self.divide(&product, modulus).1
    }

    fn power_modulo(self, f: &Polynomial, exponent: &BigUint, modulus: &[u32]) -> Polynomial {
        arith::power(f, exponent, vec![1], |a, b| self.product_modulo(a, b, modulus))
    }

    fn difference(self, f: &[u32], g: &[u32]) -> Polynomial {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), 0);
        self.add_multiple(&mut difference, self.p - 1, g);
        trimmed(difference)
    }

    /// Monic.
    fn gcd(self, mut f: Polynomial, mut g: Polynomial) -> Polynomial {
        while !g.is_empty() {
            f = self.divide(&f, &g).1;
            std::mem::swap(&mut f, &mut g);
        }
        let scale = self.inverse(f[f.len() - 1]);
        self.scale(&mut f, scale);
        f
    }

    /// The distinct monic irreducible factors, by degree: distinct-degree splitting, then Cantor-Zassenhaus.
    pub fn irreducible_factors(self, f: &[u32], rng: &mut Random, cx: &Control) -> Result<Vec<Polynomial>> {
        let (mut rest, mut frobenius, mut factors) = (f.to_vec(), vec![0, 1], Vec::new());
        for degree in 1..f.len() {
            if rest.len() == 1 {
                break;
            }
            frobenius = self.power_modulo(&frobenius, &self.p.into(), &rest);
            let product = self.gcd(rest.clone(), self.difference(&frobenius, &[0, 1]));
            let mut common = product.clone();
            while common.len() > 1 {
                rest = self.divide(&rest, &common).0;
                common = self.gcd(common, rest.clone());
            }
            let mut pending = vec![product];
            while let Some(g) = pending.pop() {
                cx.check()?;
                if g.len() == degree + 1 {
                    factors.push(g);
                } else if g.len() > 1 {
                    let part = self.gcd(g.clone(), self.splitter(&g, degree, rng));
                    pending.extend([self.divide(&g, &part).0, part]);
                }
            }
        }
        Ok(factors)
    }

    /// A random polynomial that is zero modulo about half of the factors of `g`, which all have this degree.
    fn splitter(self, g: &[u32], degree: usize, rng: &mut Random) -> Polynomial {
        let r = trimmed((1..g.len()).map(|_| rng.below(self.p as usize) as u32).collect());
        if self.p == 2 {
            return (1..degree)
                .fold(r.clone(), |trace, _| self.difference(&self.product_modulo(&trace, &trace, g), &r));
        }
        self.difference(&self.power_modulo(&r, &(BigUint::from(self.p).pow(degree as u32) / 2u32), g), &[1])
    }

    /// The least monic f with `vector * f(matrix) = 0`, and the vector's images under the lower powers (Krylov).
    pub fn annihilator(self, mut vector: Vec<u32>, matrix: &[Vec<u32>], cx: &Control) -> Result<(Polynomial, Matrix)> {
        let (n, mut images) = (vector.len(), Vec::new());
        let mut echelon = Echelon::of(self, []);
        loop {
            cx.check()?;
            let mut row = [&vector[..], &unit(n + 1, images.len())].concat();
            echelon.reduce(&mut row);
            if row[..n].iter().all(|&entry| entry == 0) {
                return Ok((trimmed(row.split_off(n)), images));
            }
            echelon.insert(row);
            let next = self.apply(&vector, matrix);
            images.push(std::mem::replace(&mut vector, next));
        }
    }

    /// Horner's rule.
    pub fn evaluate_at(self, f: &[u32], matrix: &[Vec<u32>]) -> Matrix {
        f.iter().rev().fold(vec![vec![0; matrix.len()]; matrix.len()], |value, &c| {
            let mut value = self.product(&value, matrix);
            value.iter_mut().enumerate().for_each(|(k, row)| row[k] = self.add(row[k], c));
            value
        })
    }
}
