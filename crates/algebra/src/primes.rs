//! Primality and factoring for the integers that users bring, which may be large.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::random::{digest, mix};
use super::{Control, Result, arith};

/// Below this, trial division alone is the quickest.
const TRIAL_LIMIT: u64 = 1 << 20;
/// Every number is first tried against the divisors below this.
const SMALL_DIVISORS: u64 = 1000;
/// A number of fewer bits is left to Pollard's method after those. A longer one is often a product of many primes
/// of middling size, such as a factorial, and each step on it is slow.
const SHORT_BITS: u64 = 256;
/// The primes up to 41, as bases, decide every number below 3.3·10²⁴ (Sorenson and Webster), which has over 81 bits.
const LAST_FIXED_BASE: u64 = 41;
const DECIDED_BITS: u64 = 81;
/// Past that there are so many more bases, drawn from the number itself. A composite passes with a chance under 4⁻⁴⁰.
const DRAWN_BASES: u64 = 40;
/// Pollard's method takes so many steps to one gcd.
const STEPS_PER_GCD: usize = 64;

/// Miller-Rabin: one modular power for each base.
pub fn is_prime(n: &BigUint, cx: &Control) -> Result<bool> {
    if let Ok(small @ ..TRIAL_LIMIT) = u64::try_from(n) {
        return Ok(arith::is_prime(small));
    }
    if (2..SMALL_DIVISORS).any(|d| (n % d).is_zero()) {
        return Ok(false);
    }
    let mut bases: Vec<_> = (2..=LAST_FIXED_BASE).filter(|&base| arith::is_prime(base)).collect();
    if n.bits() > DECIDED_BITS {
        let seed = digest(n.iter_u64_digits());
        bases.extend((0..DRAWN_BASES).map(|k| mix(seed, k) | 2));
    }
    for base in bases {
        if !is_strong_probable_prime(n, base, cx)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// With n - 1 = d·2ˢ and d odd: whether base^d is 1, or it or one of its next s - 1 squares is -1.
fn is_strong_probable_prime(n: &BigUint, base: u64, cx: &Control) -> Result<bool> {
    let minus_one = n - 1u32;
    let twos = minus_one.trailing_zeros().expect("n is more than 1");
    let odd = &minus_one >> twos;
    // `modpow` could not be stopped.
    let mut power = BigUint::one();
    for bit in (0..odd.bits()).rev() {
        cx.check()?;
        power = &power * &power * if odd.bit(bit) { base } else { 1 } % n;
    }
    if power.is_one() {
        return Ok(true);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        cx.check()?;
        power = &power * &power % n;
    }
    Ok(false)
}

/// Trial division, and then Pollard's rho. Ascending.
pub fn factorize(n: &BigUint, cx: &Control) -> Result<Vec<(BigUint, u32)>> {
    let _task = cx.task("factoring");
    let mut rest = n.clone();
    let mut found = BTreeMap::new();
    for p in (2..TRIAL_LIMIT).filter(|&p| arith::is_prime(p)) {
        if rest.is_one() || (p > SMALL_DIVISORS && rest.bits() < SHORT_BITS) {
            break;
        }
        while (&rest % p).is_zero() {
            cx.check()?;
            rest /= p;
            *found.entry(BigUint::from(p)).or_default() += 1;
        }
        cx.check()?;
    }
    let mut pending = vec![rest];
    while let Some(n) = pending.pop() {
        if is_prime(&n, cx)? {
            *found.entry(n).or_default() += 1;
        } else if !n.is_one() {
            let divisor = proper_divisor(&n, cx)?;
            pending.extend([n / &divisor, divisor]);
        }
    }
    Ok(found.into_iter().collect())
}

/// A proper divisor of a composite number.
fn proper_divisor(n: &BigUint, cx: &Control) -> Result<BigUint> {
    if let Some(root) = [2, 3].into_iter().find_map(|k| Some(n.nth_root(k)).filter(|root| &root.pow(k) == n)) {
        return Ok(root);
    }
    let mut constant = 1;
    let mut divisor = rho(n, constant, STEPS_PER_GCD, cx)?;
    while &divisor == n {
        // All its primes turned up between two gcds.
        constant += 1;
        divisor = rho(n, constant, 1, cx)?;
    }
    Ok(divisor)
}

/// A divisor other than 1, by Floyd's cycle finding on x² + constant: about √p steps for the least prime p.
fn rho(n: &BigUint, constant: u32, steps_per_gcd: usize, cx: &Control) -> Result<BigUint> {
    let step = |x: &BigUint| (x * x + constant) % n;
    let mut slow = BigUint::from(2u32);
    let mut fast = slow.clone();
    loop {
        let mut product = BigUint::one();
        for _ in 0..steps_per_gcd {
            cx.check()?;
            slow = step(&slow);
            fast = step(&step(&fast));
            product = product * (&slow + n - &fast) % n;
        }
        let divisor = product.gcd(n);
        if !divisor.is_one() {
            return Ok(divisor);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_numbers_agree_with_trial_division() {
        let cx = Control::default();
        for n in (1009 * 1013 * 1019..).take(300).chain([1031 * 1033, 1031 * 1031 * 1033]) {
            assert_eq!(is_prime(&n.into(), &cx), Ok(arith::is_prime(n)));
            let wanted = arith::factors(n).into_iter().map(|(p, count)| (p.into(), count));
            assert_eq!(factorize(&n.into(), &cx).unwrap(), Vec::from_iter(wanted));
        }
    }

    /// Sorenson and Webster's least composites that pass for the first twelve primes, and for the first thirteen.
    #[test]
    fn strong_pseudoprimes_are_composite() {
        for n in [318_665_857_834_031_151_167_461u128, 3_317_044_064_679_887_385_961_981] {
            assert_eq!(is_prime(&n.into(), &Control::default()), Ok(false));
        }
        assert_eq!(is_prime(&(u128::MAX >> 1).into(), &Control::default()), Ok(true));
    }
}
