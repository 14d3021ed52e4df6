//! The roots of unity in characteristic p, and which complex roots they stand for.
//!
//! The root ζ of order n stands for exp(2πi/n). It is chosen one prime r at a time, from the least: its r-th power is the root
//! before, and its minimal polynomial is the least that can be, by its coefficients from the highest.

use num_bigint::BigUint;

use algebra::polynomial::{Coefficients, Extension, FiniteField, Polynomials};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

/// A polynomial in ζ.
pub type Number = Vec<u32>;

pub struct Roots {
    pub field: Extension<Ring>,
    order: BigUint,
}

impl Roots {
    /// The order is prime to p.
    pub fn new(base: &Ring, order: &BigUint, cx: &Control) -> Result<Roots> {
        let (mut modulus, mut reached) = (base.linear(&1), BigUint::from(1u32));
        for r in arith::smooth_factors(order, cx)?.into_iter().flat_map(|(r, count)| vec![r as usize; count as usize]) {
            let mut raised = vec![0; limits::SPLITTING_DEGREE.check((modulus.len() - 1) * r)? + 1];
            raised.iter_mut().step_by(r).zip(&modulus).for_each(|(entry, &c)| *entry = c);
            let mut factors = base.irreducible_factors(&raised, &mut Random::fixed(), cx)?;
            factors.retain(|factor| base.power_modulo(&vec![0, 1], &reached, factor) != [1]);
            modulus =
                factors.into_iter().min_by(|a, b| a.iter().rev().cmp(b.iter().rev())).expect("there is such a root");
            reached *= r;
        }
        Ok(Roots { field: Extension { base: base.clone(), modulus }, order: order.clone() })
    }

    /// The powers of the root of this order, which divides that of ζ.
    pub fn powers(&self, order: usize) -> Vec<Number> {
        let root = self.field.base.power_modulo(&vec![0, 1], &(&self.order / order), &self.field.modulus);
        std::iter::successors(Some(self.field.one()), |power| Some(self.field.times(power, &root)))
            .take(order)
            .collect()
    }

    /// A polynomial over the prime field, as one over this.
    pub fn constants(&self, f: &[u32]) -> Vec<Number> {
        f.iter().map(|&c| self.field.base.trimmed(vec![c])).collect()
    }

    /// A root of an irreducible polynomial over the prime field, which has one here. The trace of a random multiple of x parts the
    /// roots (Berlekamp), and needs powers of x over the prime field only. A constant is added to it, or two roots whose ratio is
    /// a square in the prime field would never part.
    pub fn root_of(&self, f: &[u32], cx: &Control) -> Result<Number> {
        let (field, base, mut rng) = (&self.field, &self.field.base, Random::fixed());
        let frobenius = |x: &Vec<u32>, modulus: &[u32]| base.power_modulo(x, &base.p.into(), modulus);
        let powers =
            Vec::from_iter(std::iter::successors(Some(vec![0, 1]), |x| Some(frobenius(x, f))).take(f.len() - 1));
        let mut part = self.constants(f);
        while part.len() > 2 {
            let mut factor = field.random_element(&mut rng);
            let mut trace = field.trimmed(self.constants(&[base.random_element(&mut rng)]));
            for power in powers.iter().cycle().take(field.modulus.len() - 1) {
                cx.check()?;
                trace = field.sum(&trace, &field.scaled(&self.constants(power), &factor));
                factor = frobenius(&factor, &field.modulus);
            }
            trace = field.power_modulo(&field.remainder(&trace, &part), &(base.p / 2).into(), &part);
            let common = field.gcd(part.clone(), field.difference(&trace, &[field.one()]));
            if common.len() > 1 {
                part = common;
            }
        }
        Ok(field.negative(&part[0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_factor_of_a_binomial_has_its_root() {
        let cx = &Control::default();
        for p in [2, 3, 5, 7, 13, 17] {
            let base = Ring::modulo(p);
            for order in (1..=24usize).chain([32, 40, 88]).filter(|order| !order.is_multiple_of(p)) {
                let roots = Roots::new(&base, &order.into(), cx).unwrap();
                let binomial = [vec![base.neg(1)], vec![0; order - 1], vec![1]].concat();
                for f in base.irreducible_factors(&binomial, &mut Random::fixed(), cx).unwrap() {
                    let root = roots.root_of(&f, cx).unwrap();
                    assert_eq!(roots.field.value_at(&roots.constants(&f), &root), Number::new(), "{p} {order}");
                }
            }
        }
    }
}
