//! Arithmetic on integers of millions of bits, in steps between which a job can be stopped.

mod transform;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use super::{Control, Result, arith};

/// Up to so many bits, a product takes some hundredths of a second, even in a browser.
const PRODUCT_BITS: u64 = 1 << 19;
/// Up to so many bits, a quotient or a number's digits are found by the methods of school.
const SCHOOL_BITS: u64 = 1 << 14;
/// A quotient is off by at most one if its divisor is cut to so many more bits than it has itself.
const GUARD_BITS: u64 = 64;
/// So many factors are multiplied with no look at the control handle.
const FACTORS_AT_ONCE: usize = 4096;

/// The high and the low bits.
fn halves(n: &BigUint, low_bits: u64) -> (BigUint, BigUint) {
    let high = n >> low_bits;
    let low = n - (&high << low_bits);
    (high, low)
}

/// By a transform, unless one step is short. A factor that is far the longer is taken half at a time.
fn times(a: &BigUint, b: &BigUint, cx: &Control) -> Result<BigUint> {
    cx.reserve(((a.bits() + b.bits()) / 8) as usize)?;
    if a.bits().saturating_mul(b.bits()) <= PRODUCT_BITS * PRODUCT_BITS {
        return Ok(a * b);
    }
    let (long, short) = if a.bits() < b.bits() { (b, a) } else { (a, b) };
    let half = long.bits() / 2;
    if half < 2 * short.bits() {
        return transform::product(long, short, cx);
    }
    let (high, low) = halves(long, half);
    Ok((times(&high, short, cx)? << half) + times(&low, short, cx)?)
}

#[inline]
pub fn multiply(a: &BigInt, b: &BigInt, cx: &Control) -> Result<BigInt> {
    if a.bits().max(b.bits()) <= SCHOOL_BITS {
        return Ok(a * b);
    }
    Ok(BigInt::from_biguint(a.sign() * b.sign(), times(a.magnitude(), b.magnitude(), cx)?))
}

pub fn factorial(n: usize, cx: &Control) -> Result<BigUint> {
    fn product(numbers: &[u64], cx: &Control) -> Result<BigUint> {
        if numbers.len() <= FACTORS_AT_ONCE {
            return Ok(arith::product(numbers));
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        times(&product(left, cx)?, &product(right, cx)?, cx)
    }
    product(&Vec::from_iter(2..=n as u64), cx)
}

/// The quotient is found half at a time, and from the leading bits of the divisor (Burnikel and Ziegler, 1998).
fn divide(a: &BigUint, b: &BigUint, cx: &Control) -> Result<(BigUint, BigUint)> {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if quotient_bits <= SCHOOL_BITS {
        return Ok(a.div_rem(b));
    }
    if let Some(dropped @ 1..) = b.bits().checked_sub(quotient_bits + GUARD_BITS) {
        let (mut quotient, _) = divide(&(a >> dropped), &(b >> dropped), cx)?;
        let mut multiple = times(&quotient, b, cx)?;
        while multiple > *a {
            quotient -= 1u32;
            multiple -= b;
        }
        return Ok((quotient, a - multiple));
    }
    let half = quotient_bits / 2;
    let (high, low) = halves(a, half);
    let (first, carried) = divide(&high, b, cx)?;
    let (second, rest) = divide(&((carried << half) + low), b, cx)?;
    Ok(((first << half) + second, rest))
}

/// The decimal digits, half at a time.
pub fn decimal(n: &BigInt, cx: &Control) -> Result<String> {
    /// 10 to this power has just under `SCHOOL_BITS` bits.
    const DIGITS: usize = 4900;
    /// Appends a number below the square of the last power, with the zeros that lead it.
    fn append(n: &BigUint, powers: &[BigUint], digits: &mut String, cx: &Control) -> Result<()> {
        let Some((power, smaller)) = powers.split_last() else {
            *digits += &format!("{n:0DIGITS$}");
            return cx.check();
        };
        let (high, low) = divide(n, power, cx)?;
        append(&high, smaller, digits, cx).and_then(|()| append(&low, smaller, digits, cx))
    }
    if n.bits() <= SCHOOL_BITS {
        return Ok(n.to_string());
    }
    let mut powers = vec![BigUint::from(10u32).pow(DIGITS as u32)];
    while let Some(last) = powers.last().filter(|last| 2 * (last.bits() - 1) < n.bits()) {
        powers.push(times(last, last, cx)?);
    }
    let mut digits = String::new();
    append(n.magnitude(), &powers, &mut digits, cx)?;
    Ok(format!("{}{}", if *n < BigInt::one() { "-" } else { "" }, digits.trim_start_matches('0')))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn each_agrees_with_the_plain_way() {
        let (cx, mut rng) = (&Control::default(), Random::fixed());
        let mut number = |bits: u64| rng.below_big(&(BigUint::one() << bits)) + 1u32;
        for (long, short) in [(20_000, 1), (40_000, 20_000), (100_000, 17_000), (150_000, 120_000), (70_000, 90_000)] {
            let (a, b) = (number(long), number(short));
            for a in [&a * &b, &a * &b - 1u32, a] {
                assert_eq!(divide(&a, &b, cx).unwrap(), a.div_rem(&b));
                let negative = -BigInt::from(a);
                assert_eq!(decimal(&negative, cx).unwrap(), negative.to_string());
            }
        }
        for digits in [9799, 9800, 9801, 19_600] {
            let power = BigInt::from(10).pow(digits);
            assert!([&power - 1, power].iter().all(|n| decimal(n, cx).unwrap() == n.to_string()));
        }
        for (long, short) in [(900_000, 400_000), (2_000_000, 300_000)] {
            let (a, b) = (BigInt::from(number(short)), -BigInt::from(number(long)));
            assert_eq!(multiply(&a, &b, cx).unwrap(), a * b);
        }
        assert_eq!(factorial(9000, cx).unwrap(), arith::factorial(9000));
    }

    /// The plain way is too slow here, so each answer is checked modulo a prime, in machine words.
    #[test]
    fn the_longest_integers_have_the_right_residues() {
        const PRIME: u64 = 4_294_967_291;
        let residue = |n: &BigUint| u64::try_from(n % PRIME).unwrap();
        let (cx, mut rng) = (&Control::default(), Random::fixed());
        let [a, b] = [2_400_000, 1_790_000].map(|bits| rng.below_big(&(BigUint::one() << bits)));
        let product = times(&a, &b, cx).unwrap();
        assert_eq!(residue(&product), residue(&a) * residue(&b) % PRIME);
        assert_eq!(divide(&(&product + &b - 1u32), &b, cx).unwrap(), (a, b - 1u32));
        let digits = decimal(&product.clone().into(), cx).unwrap();
        assert_eq!(
            digits.bytes().fold(0, |sum, digit| (10 * sum + u64::from(digit - b'0')) % PRIME),
            residue(&product)
        );
        assert_eq!(residue(&factorial(250_000, cx).unwrap()), (1..=250_000).fold(1, |product, k| product * k % PRIME));
    }
}
