//! Factoring over the integers (Zassenhaus, 1969): factor modulo a prime, lift past Mignotte's bound, and try the products
//! of the lifted factors, fewest first. That is exponential in their number, but most products fail a test that costs little.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::integral::{Integral, exact_quotient, log_size, primitive};
use super::{Coefficients, FiniteField, Lifting, Polynomials, Residues};
use crate::random::Random;
use crate::ring::Ring;
use crate::{Control, Result, arith};

/// The prime with the fewest factors is chosen among so many.
const PRIMES_TRIED: usize = 6;

/// The primitive irreducible factors of a primitive polynomial with no repeated root.
pub fn irreducible_factors(f: &[BigInt], cx: &Control) -> Result<Vec<Integral>> {
    let degree = f.len() - 1;
    if degree > 1 && f[0].is_zero() {
        return Ok([vec![vec![0.into(), 1.into()]], irreducible_factors(&f[1..], cx)?].concat());
    }
    // A bit for each degree that a factor may have.
    let mut degrees = (BigUint::from(2u32) << degree) - 1u32;
    let (mut primes, mut tried) = ((2..).filter(|&p| arith::is_prime(p as u64)), Vec::new());
    while degrees.count_ones() > 2 && tried.len() < PRIMES_TRIED {
        cx.check()?;
        let p = primes.next().expect("there is always another");
        if let Some(found) = Ring::modulo(p).degrees_of_factors(f, cx)? {
            degrees &= found.iter().fold(BigUint::from(1u32), |sums, &degree| &sums << degree | sums);
            tried.push((found.len(), p));
        }
    }
    let Some(&(_, p)) = tried.iter().min().filter(|_| degrees.count_ones() > 2) else { return Ok(vec![f.to_vec()]) };
    let (ring, factors) = lifted_factors(f, p, cx)?;
    Recombination { rest: f.to_vec(), ring, factors, degrees, chosen: Vec::new(), cx }.run()
}

/// The monic factors modulo a power of p that tells any true factor, times the leading coefficient.
fn lifted_factors(f: &[BigInt], p: usize, cx: &Control) -> Result<(Residues, Vec<Integral>)> {
    let bits = f.len() as f64 + log_size(&f.iter().map(Signed::abs).sum()) + 1.0;
    let digits = (bits / (p as f64).log2()).ceil() as u32;
    let field = Ring::modulo(p);
    let image = field.polynomial(f);
    let factors = field.irreducible_factors(&image, &mut Random::fixed(), cx)?.into_iter();
    let mut liftings =
        Vec::from_iter(factors.map(|factor| Lifting::new(&field, &image, factor).map(|&c| BigInt::from(c))));
    let mut ring = Residues(p.into());
    for digits in Lifting::stages(1, digits) {
        ring = Residues(BigInt::from(p).pow(digits));
        let image = ring.polynomial(f);
        liftings.iter_mut().try_for_each(|lifting| cx.check().map(|()| lifting.step(&ring, &image)))?;
    }
    Ok((ring, liftings.into_iter().map(|lifting| lifting.factor).collect()))
}

struct Recombination<'a> {
    /// What has not been factored, and its factors in the ring.
    rest: Integral,
    ring: Residues,
    factors: Vec<Integral>,
    degrees: BigUint,
    chosen: Vec<usize>,
    cx: &'a Control,
}

impl Recombination<'_> {
    fn run(mut self) -> Result<Vec<Integral>> {
        let _task = self.cx.task("trying products of factors");
        let (mut found, mut size) = (Vec::new(), 1);
        while 2 * size <= self.factors.len() {
            let lead = self.rest[self.rest.len() - 1].clone();
            match self.search(size, &self.ring.integer(&lead), &(lead * &self.rest[0]))? {
                Some(factor) => found.push(factor),
                None => size += 1,
            }
        }
        found.push(self.rest);
        Ok(found)
    }

    /// Chooses so many more factors, and takes out a true one if they make it. `constant` is the constant term so far, which
    /// must come to a divisor of `multiple`.
    fn search(&mut self, missing: usize, constant: &BigInt, multiple: &BigInt) -> Result<Option<Integral>> {
        if missing == 0 {
            let degree: usize = self.chosen.iter().map(|&k| self.factors[k].len() - 1).sum();
            let may_divide =
                self.degrees.bit(degree as u64) && multiple.is_multiple_of(&self.ring.nearest_integer(constant));
            return Ok(may_divide.then(|| self.take_chosen()).flatten());
        }
        self.cx.check()?;
        for k in self.chosen.last().map_or(0, |last| last + 1)..=self.factors.len() - missing {
            self.chosen.push(k);
            if let found @ Some(_) =
                self.search(missing - 1, &self.ring.times(constant, &self.factors[k][0]), multiple)?
            {
                return Ok(found);
            }
            self.chosen.pop();
        }
        Ok(None)
    }

    fn take_chosen(&mut self) -> Option<Integral> {
        let lead = self.ring.polynomial(&self.rest[self.rest.len() - 1..]);
        let product = self.chosen.iter().fold(lead, |product, &k| self.ring.product(&product, &self.factors[k]));
        let factor = primitive(&Vec::from_iter(product.iter().map(|c| self.ring.nearest_integer(c))));
        self.rest = exact_quotient(&self.rest, &factor)?;
        self.chosen.drain(..).rev().for_each(|k| _ = self.factors.remove(k));
        Some(factor)
    }
}

#[cfg(test)]
mod tests {
    use super::super::INTEGERS;
    use super::super::integral::factorize;
    use super::super::integral::tests::from_highest;
    use super::*;

    #[test]
    fn products_of_irreducible_polynomials_come_apart() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        for _ in 0..150 {
            let mut expected = std::collections::BTreeMap::new();
            for _ in 0..1 + rng.below(4) {
                // By Eisenstein's criterion at 3, and then shifted.
                let size = *rng.pick(&[3, 1 << 30]);
                let mut f =
                    Vec::from_iter((0..1 + rng.below(6)).map(|_| BigInt::from(3 * (rng.below(size) as i64 - 1))));
                f[0] = &f[0] * 3 + 3;
                f.push((3 * rng.below(size) as i64 + 1).into());
                let shifted = INTEGERS.composition(&f, &from_highest(&[1, rng.below(3) as i64]));
                expected.insert(primitive(&shifted), 1 + rng.below(5) / 3);
            }
            let all = expected.iter().flat_map(|(factor, &power)| vec![factor; power]);
            let f = all.fold(vec![BigInt::from(-2)], |product, factor| INTEGERS.product(&product, factor));
            assert_eq!(std::collections::BTreeMap::from_iter(factorize(&f, cx).unwrap()), expected);
        }
    }

    #[test]
    fn those_that_split_modulo_every_prime_are_seen_whole() {
        let cx = &Control::default();
        for n in 1..61 {
            let f = from_highest(&[vec![1], vec![0; n - 1], vec![-1, 0]].concat());
            assert_eq!(irreducible_factors(&f, cx).unwrap().len(), 1 + (1..=n).filter(|d| n % d == 0).count());
        }
        // That of √2 + √3 + √5.
        assert_eq!(irreducible_factors(&from_highest(&[1, 0, -40, 0, 352, 0, -960, 0, 576]), cx).unwrap().len(), 1);
    }
}
