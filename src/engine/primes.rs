//! Primality and factoring for the integers that users bring, which may be large.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Control, Result, arith};

/// Miller-Rabin. The first 13 primes as bases decide every number below 3.3·10²⁴ (Sorenson and Webster). Past that
/// there are 40 more, drawn from the number itself, and a composite passes with a chance under 4⁻⁴⁰.
pub fn is_prime(n: &BigUint, cx: &Control) -> Result<bool> {
    if let Ok(small @ ..0x10_0000) = u64::try_from(n) {
        return Ok(arith::is_prime(small));
    }
    if (2..1000u32).any(|d| (n % d).is_zero()) {
        return Ok(false);
    }
    let last = n - 1u32;
    let twos = last.trailing_zeros().unwrap_or(0);
    let (odd, seed) = (&last >> twos, super::random::digest(n.iter_u64_digits()));
    let drawn = (0..if n.bits() > 81 { 40 } else { 0 }).map(|k| super::random::mix(seed, k) | 2);
    for base in (2..42).filter(|&base| arith::is_prime(base)).chain(drawn) {
        let mut power = BigUint::one();
        for bit in (0..odd.bits()).rev() {
            cx.check()?;
            power = &power * &power * if odd.bit(bit) { base } else { 1 } % n;
        }
        let mut squares =
            std::iter::successors(Some(power.clone()), |x| (!cx.is_stopped()).then(|| x * x % n)).take(twos as usize);
        if !power.is_one() && !squares.any(|x| x == last) {
            return cx.check().map(|()| false);
        }
    }
    Ok(true)
}

/// Trial division, and then Pollard's rho. Ascending.
pub fn factorize(n: &BigUint, cx: &Control) -> Result<Vec<(BigUint, u32)>> {
    let _task = cx.task("factoring");
    let (mut rest, mut found) = (n.clone(), std::collections::BTreeMap::new());
    for p in (2..1 << 20).filter(|&p| arith::is_prime(p)) {
        if rest.is_one() || (p > 1000 && rest.bits() < 256) {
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
            let divisor = rho(&n, cx)?;
            pending.extend([n / &divisor, divisor]);
        }
    }
    Ok(found.into_iter().collect())
}

/// A proper divisor of a composite number.
fn rho(n: &BigUint, cx: &Control) -> Result<BigUint> {
    if let Some(root) = [2, 3].into_iter().find_map(|k| Some(n.nth_root(k)).filter(|root| &root.pow(k) == n)) {
        return Ok(root);
    }
    let (mut constant, mut batch) = (0u32, 64);
    loop {
        constant += 1;
        let step = |x: &BigUint| (x * x + constant) % n;
        let (mut slow, mut fast, mut divisor) = (BigUint::from(2u32), BigUint::from(2u32), BigUint::one());
        while divisor.is_one() {
            let mut product = BigUint::one();
            for _ in 0..batch {
                cx.check()?;
                (slow, fast) = (step(&slow), step(&step(&fast)));
                product = product * (&slow + n - &fast) % n;
            }
            divisor = product.gcd(n);
        }
        if &divisor != n {
            return Ok(divisor);
        }
        batch = 1;
    }
}
