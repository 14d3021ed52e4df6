//! Polynomials over the integers: contents, resultants, common divisors and bounds.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Coefficients, INTEGERS, Polynomials};
use crate::ring::Ring;
use crate::{Control, Result};

pub use super::zassenhaus::irreducible_factors;

pub type Integral = Vec<BigInt>;

/// It has the sign of the leading coefficient.
fn content(f: &[BigInt]) -> BigInt {
    let common = f.iter().rev().fold(BigInt::ZERO, |common, c| if common.is_one() { common } else { common.gcd(c) });
    if f.last().is_some_and(Signed::is_negative) { -common } else { common }
}

/// With no common factor in its coefficients, and a positive leading one.
pub fn primitive(f: &[BigInt]) -> Integral {
    let content = content(f);
    f.iter().map(|c| c / &content).collect()
}

/// A polynomial that is not zero, as a constant times a primitive one.
pub fn from_rationals(f: &[BigRational]) -> (BigRational, Integral) {
    let denominator = f.iter().fold(BigInt::one(), |common, c| common.lcm(c.denom()));
    let whole = Vec::from_iter(f.iter().map(|c| c.numer() * (&denominator / c.denom())));
    // No prime of the denominator divides all of these.
    (BigRational::new_raw(content(&whole), denominator), primitive(&whole))
}

/// `None` if `g` does not divide `f` over the integers.
pub fn exact_quotient(f: &[BigInt], g: &[BigInt]) -> Option<Integral> {
    let (lead, lower) = g.split_last()?;
    let mut rest = f.to_vec();
    for at in (0..f.len().checked_sub(lower.len())?).rev() {
        let (below, above) = rest[at..].split_at_mut(lower.len());
        above[0] = Some(above[0].div_rem(lead)).filter(|(_, left)| left.is_zero())?.0;
        INTEGERS.add_times(below, &-&above[0], lower);
    }
    let quotient = rest.split_off(lower.len());
    rest.iter().all(Zero::is_zero).then_some(quotient)
}

/// The resultant, and a multiple of the greatest common divisor, by Collins's subresultants (Cohen, *A Course in
/// Computational Algebraic Number Theory*, 3.3.7). `f` has at least the degree of `g`, which is not zero.
fn subresultants(mut f: Integral, mut g: Integral, cx: &Control) -> Result<(BigInt, Integral)> {
    let (mut lead, mut minor, mut sign) = (BigInt::one(), BigInt::one(), 1);
    // `minor^(1 - power) lead^power`, which is whole.
    let next = |minor: &BigInt, lead: &BigInt, power: usize| minor * lead.pow(power as u32) / minor.pow(power as u32);
    while g.len() > 1 {
        let gap = f.len() - g.len();
        sign *= if f.len().is_multiple_of(2) && g.len().is_multiple_of(2) { -1 } else { 1 };
        let divisor = lead * minor.pow(gap as u32);
        lead = g[g.len() - 1].clone();
        for at in (0..=gap).rev() {
            cx.reserve(0)?;
            let top = f.pop().expect("it is as long as the divisor");
            f.iter_mut().for_each(|c| *c *= &lead);
            INTEGERS.add_times(&mut f[at..], &-top, &g);
        }
        let rest = INTEGERS.trimmed(f.iter().map(|c| c / &divisor).collect());
        minor = next(&minor, &lead, gap);
        f = std::mem::replace(&mut g, rest);
    }
    Ok(if g.is_empty() { (BigInt::ZERO, f) } else { (next(&minor, &g[0], f.len() - 1) * sign, g) })
}

/// The degree is at least 1.
pub fn discriminant(f: &[BigInt], cx: &Control) -> Result<BigInt> {
    let degree = f.len() - 1;
    let quotient = subresultants(f.to_vec(), INTEGERS.derivative(f), cx)?.0 / &f[degree];
    Ok(if degree % 4 < 2 { quotient } else { -quotient })
}

/// The primitive polynomial that has each root just once. The degree is at least 1.
pub fn squarefree_part(f: &[BigInt], cx: &Control) -> Result<Integral> {
    /// Few polynomials have a repeated root modulo this and not otherwise.
    const PRIME: usize = 1_000_003;
    let (f, field) = (primitive(f), Ring::modulo(PRIME));
    let image = field.polynomial(&f);
    if image.len() == f.len() && field.gcd(image.clone(), field.derivative(&image)).len() == 1 {
        return Ok(f);
    }
    let common = primitive(&subresultants(f.clone(), INTEGERS.derivative(&f), cx)?.1);
    Ok(exact_quotient(&f, &common).expect("a primitive divisor, by Gauss's lemma"))
}

/// The primitive irreducible factors, each with its power. The degree is at least 1.
pub fn factorize(f: &[BigInt], cx: &Control) -> Result<Vec<(Integral, usize)>> {
    let factors = irreducible_factors(&squarefree_part(f, cx)?, cx)?;
    let is_squarefree = factors.iter().map(|factor| factor.len() - 1).sum::<usize>() == f.len() - 1;
    let with_power = |factor: Integral| {
        cx.check()?;
        let power = || std::iter::successors(Some(f.to_vec()), |rest| exact_quotient(rest, &factor)).count() - 1;
        Ok((factor.clone(), if is_squarefree { 1 } else { power() }))
    };
    factors.into_iter().map(with_power).collect()
}

/// The logarithm of the size to base 2, to the precision of a float.
pub fn log_size(n: &BigInt) -> f64 {
    let dropped = n.bits().saturating_sub(64);
    (n.magnitude() >> dropped).to_f64().expect("it has 64 bits").log2() + dropped as f64
}

/// A little more than the logarithm of the largest root of a monic polynomial, and at least 0. It is Fujiwara's bound, after
/// Graeffe's method has raised the roots to their 16th powers.
pub fn log_root_bound(f: &[BigInt]) -> f64 {
    const SQUARINGS: i32 = 4;
    /// This covers the rounding of floats.
    const MARGIN: f64 = 1e-3;
    let squared = |f: Integral, _| {
        let mirrored = Vec::from_iter(f.iter().enumerate().map(|(k, c)| if k % 2 == 0 { c.clone() } else { -c }));
        INTEGERS.product(&f, &mirrored).into_iter().step_by(2).collect()
    };
    let raised = (0..SQUARINGS).fold(f.to_vec(), squared);
    let largest = raised.iter().rev().enumerate().skip(1).map(|(k, c)| log_size(c) / k as f64).fold(0.0, f64::max);
    (largest + 1.0) / 2f64.powi(SQUARINGS) + MARGIN
}

/// Its number of bits.
pub fn longest_coefficient(f: &[BigInt]) -> u64 {
    f.iter().map(BigInt::bits).fold(0, u64::max)
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::random::Random;

    pub fn from_highest(coefficients: &[i64]) -> Integral {
        coefficients.iter().rev().map(|&c| c.into()).collect()
    }

    #[test]
    fn the_discriminant_is_the_square_of_the_differences_of_the_roots() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        for degree in (1..9usize).flat_map(|degree| [degree; 40]) {
            let roots = Vec::from_iter((0..degree).map(|_| BigInt::from(rng.below(19)) - 9));
            let monic = roots.iter().fold(vec![1.into()], |f, root| INTEGERS.product(&f, &INTEGERS.linear(root)));
            let lead = BigInt::from(*rng.pick(&[1, -1, 6]));
            let differences: BigInt =
                (0..degree).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| &roots[i] - &roots[j]).product();
            let f = INTEGERS.scaled(&monic, &lead);
            assert_eq!(discriminant(&f, cx).unwrap(), differences.pow(2) * lead.pow(2 * degree as u32 - 2));
            assert_eq!(squarefree_part(&f, cx).unwrap().len(), std::collections::BTreeSet::from_iter(&roots).len() + 1);
            let largest = roots.iter().map(log_size).fold(0.0, f64::max);
            assert!((largest..largest + 0.3).contains(&log_root_bound(&monic)));
        }
        // Here the degrees of the remainders fall by more than one.
        assert_eq!(discriminant(&from_highest(&[1, 0, 0, 0, -1, -1]), cx).unwrap(), 2869.into());
        assert_eq!(
            discriminant(&from_highest(&[3, 0, 0, 0, 0, 0, -2]), cx).unwrap(),
            (6i64.pow(6) * 6i64.pow(5)).into()
        );
    }
}
