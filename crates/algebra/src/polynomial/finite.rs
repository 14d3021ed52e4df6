//! Factoring over a finite field: by degrees first, and then by Cantor and Zassenhaus's method (1981).

use num_bigint::{BigInt, BigUint};

use super::{Coefficients, Extension, Polynomial, Polynomials, Residues};
use crate::random::Random;
use crate::ring::Ring;
use crate::{Control, Result};

/// The modulus of a ring that has this trait must be prime, or irreducible.
pub trait FiniteField: Coefficients {
    fn size(&self) -> BigUint;
    fn random_element(&self, rng: &mut Random) -> Self::Element;

    /// For each degree that has any, the product of the distinct monic irreducible factors. Those of degree d are the common
    /// factors with x^(q^d) - x, once the lower ones are gone. The cost is the cube of the degree.
    fn factors_by_degree(&self, f: &[Self::Element], cx: &Control) -> Result<Vec<(usize, Polynomial<Self>)>> {
        let (x, mut rest) = (vec![self.zero(), self.one()], self.monic(f));
        let (mut found, mut power, mut degree) = (Vec::new(), Vec::new(), 1);
        // The q-th powers of the powers of x. Raising to the q is linear, so they give that of anything.
        let mut images = Vec::new();
        while rest.len() > 2 * degree {
            cx.check()?;
            if degree == 2 {
                power = self.remainder(&power, &rest);
                images.push(vec![self.one()]);
                for k in 0..rest.len() - 2 {
                    cx.check()?;
                    images.push(self.product_modulo(&power, &images[k], &rest));
                }
            }
            power = if degree == 1 {
                self.power_modulo(&x, &self.size(), &rest)
            } else {
                let mut image = vec![self.zero(); images.len()];
                power.iter().zip(&images).for_each(|(c, row)| self.add_times(&mut image, c, row));
                image
            };
            let mut common = self.gcd(self.difference(&power, &x), rest.clone());
            found.extend((common.len() > 1).then(|| (degree, common.clone())));
            while common.len() > 1 {
                rest = self.quotient(&rest, &common);
                common = self.gcd(rest.clone(), common);
            }
            degree += 1;
        }
        found.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Ok(found)
    }

    /// Splits a monic product of distinct irreducible factors that all have this degree.
    fn factors_of_degree(
        &self,
        f: Polynomial<Self>,
        degree: usize,
        rng: &mut Random,
        cx: &Control,
    ) -> Result<Vec<Polynomial<Self>>> {
        let (mut factors, mut pending) = (Vec::new(), vec![f]);
        while let Some(g) = pending.pop() {
            cx.check()?;
            if g.len() == degree + 1 {
                factors.push(g);
            } else if g.len() > 1 {
                let part = self.gcd(g.clone(), splitter(self, &g, degree, rng, cx)?);
                pending.extend([self.quotient(&g, &part), part]);
            }
        }
        Ok(factors)
    }

    /// The distinct monic irreducible factors, by degree.
    fn irreducible_factors(
        &self,
        f: &[Self::Element],
        rng: &mut Random,
        cx: &Control,
    ) -> Result<Vec<Polynomial<Self>>> {
        let mut factors = Vec::new();
        for (degree, product) in self.factors_by_degree(f, cx)? {
            factors.extend(self.factors_of_degree(product, degree, rng, cx)?);
        }
        Ok(factors)
    }

    /// The same, each with its power.
    fn factorize(&self, f: &[Self::Element], cx: &Control) -> Result<Vec<(Polynomial<Self>, usize)>> {
        let with_power = |factor: Polynomial<Self>| {
            let power = self.without_factor(f.to_vec(), &factor).1;
            (factor, power)
        };
        Ok(self.irreducible_factors(f, &mut Random::fixed(), cx)?.into_iter().map(with_power).collect())
    }

    /// The degrees of the factors of the image of a polynomial, ascending; or `None` if its degree falls or a factor repeats.
    fn degrees_of_factors(&self, f: &[BigInt], cx: &Control) -> Result<Option<Vec<usize>>> {
        let found = self.factors_by_degree(&self.polynomial(f), cx)?;
        let degrees =
            Vec::from_iter(found.iter().flat_map(|(degree, product)| vec![*degree; (product.len() - 1) / degree]));
        Ok((degrees.iter().sum::<usize>() + 1 == f.len()).then_some(degrees))
    }
}

/// A random polynomial that is zero modulo about half of the factors of `g`, which all have this degree.
fn splitter<F: FiniteField>(
    field: &F,
    g: &[F::Element],
    degree: usize,
    rng: &mut Random,
    cx: &Control,
) -> Result<Polynomial<F>> {
    let r = field.trimmed((1..g.len()).map(|_| field.random_element(rng)).collect());
    let size = field.size().pow(degree as u32);
    let mut value = r.clone();
    // In characteristic 2 it is the trace of r, and otherwise r^((size - 1) / 2) - 1.
    for bit in (1..size.bits() - 1).rev() {
        cx.check()?;
        value = field.product_modulo(&value, &value, g);
        if !size.bit(0) {
            value = field.sum(&value, &r);
        } else if size.bit(bit) {
            value = field.product_modulo(&value, &r, g);
        }
    }
    Ok(if size.bit(0) { field.difference(&value, &[field.one()]) } else { value })
}

impl FiniteField for Ring {
    fn size(&self) -> BigUint {
        self.q.into()
    }

    fn random_element(&self, rng: &mut Random) -> u32 {
        self.random(rng)
    }
}

impl FiniteField for Residues {
    fn size(&self) -> BigUint {
        self.0.magnitude().clone()
    }

    fn random_element(&self, rng: &mut Random) -> BigInt {
        rng.below_big(self.0.magnitude()).into()
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn size(&self) -> BigUint {
        self.base.size().pow(self.modulus.len() as u32 - 1)
    }

    fn random_element(&self, rng: &mut Random) -> Self::Element {
        self.base.trimmed((1..self.modulus.len()).map(|_| self.base.random_element(rng)).collect())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// x^(q^d) - x is the product of the irreducible polynomials whose degrees divide d, which Gauss counted.
    fn check<F: FiniteField>(field: &F, d: u32, counts: [usize; 6]) {
        let mut f = vec![field.zero(); usize::try_from(field.size().pow(d)).unwrap()];
        f.push(field.one());
        f[1] = field.negative(&field.one());
        let factors = field.factorize(&field.product(&f, &f), &Control::default()).unwrap();
        assert_eq!(
            [1, 2, 3, 4, 5, 6].map(|degree| factors.iter().filter(|(g, _)| g.len() == degree + 1).count()),
            counts
        );
        assert!(factors.iter().all(|&(_, power)| power == 2));
        assert!(factors.iter().fold(vec![field.one()], |product, (factor, _)| field.product(&product, factor)) == f);
    }

    #[test]
    fn residues_of_any_size_factor_as_those_in_one_word_do() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        for p in [2, 3, 101, 65_537, 1_073_741_789] {
            let (small, large) = (Ring::modulo(p), Residues(p.into()));
            for degree in 1..14 {
                let f = Vec::from_iter((0..degree).map(|_| large.random_element(&mut rng)).chain([1.into()]));
                let narrowed = |(g, power): (Vec<BigInt>, usize)| (small.polynomial(&g), power);
                let found = BTreeSet::from_iter(large.factorize(&f, cx).unwrap().into_iter().map(narrowed));
                assert_eq!(found, BTreeSet::from_iter(small.factorize(&small.polynomial(&f), cx).unwrap()));
            }
        }
    }

    /// The factors of the cyclotomic polynomial of a prime n have the order of p modulo n for their degree.
    #[test]
    fn roots_of_unity_lie_in_the_right_fields_of_a_huge_prime() {
        for (exponent, n) in [61, 89, 127].into_iter().flat_map(|e| [5usize, 11, 13, 17, 23].map(|n| (e, n))) {
            let field = Residues((BigInt::from(1) << exponent) - 1);
            let order = (1..).find(|&k| field.0.modpow(&k.into(), &n.into()) == 1.into()).unwrap();
            let f = vec![field.one(); n];
            let factors = field.factorize(&f, &Control::default()).unwrap();
            assert!(factors.iter().all(|(factor, _)| factor.len() == order + 1usize));
            assert_eq!(factors.iter().fold(vec![field.one()], |all, (factor, _)| field.product(&all, factor)), f);
        }
    }

    #[test]
    fn every_irreducible_polynomial_is_found_once() {
        check(&Ring::modulo(2), 6, [2, 1, 2, 0, 0, 9]);
        check(&Ring::field(4).unwrap(), 3, [4, 0, 20, 0, 0, 0]);
        check(&Ring::field(9).unwrap(), 2, [9, 36, 0, 0, 0, 0]);
        check(&Residues(3.into()), 4, [3, 3, 0, 18, 0, 0]);
        check(&Extension { base: Ring::modulo(2), modulus: vec![1, 1, 0, 1] }, 2, [8, 28, 0, 0, 0, 0]);
        check(&Extension { base: Ring::modulo(3), modulus: vec![1, 0, 1] }, 2, [9, 36, 0, 0, 0, 0]);
    }
}
