//! Primes, factors and partitions.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Control, Result};

/// So few words are multiplied from left to right.
const LEAF: usize = 32;

/// It does not overflow where `usize` has 32 bits. The factors must fit those.
#[inline]
pub fn mul_mod(a: usize, b: usize, modulus: usize) -> usize {
    (a as u64 * b as u64 % modulus as u64) as usize
}

/// The same, for factors of any size.
#[inline]
pub fn wide_mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub fn pow_mod(base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let times = |a, b| wide_mul_mod(a, b, modulus);
    let mut result = 1 % modulus;
    let mut square = base;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = times(result, square);
        }
        square = times(square, square);
        exponent >>= 1;
    }
    result
}

/// Trial division, for the small numbers that arise inside the engine.
pub fn factors(mut n: u64) -> Vec<(u64, u32)> {
    let mut found = Vec::new();
    let mut p = 2;
    while n > 1 {
        if p * p > n {
            p = n;
        }
        let mut count = 0;
        while n.is_multiple_of(p) {
            n /= p;
            count += 1;
        }
        if count > 0 {
            found.push((p, count));
        }
        p += 1;
    }
    found
}

pub fn is_prime(n: u64) -> bool {
    n >= 2 && (2..).take_while(|d| d * d <= n).all(|d| !n.is_multiple_of(d))
}

/// `(p, k)` if `n` is `p^k`.
pub fn prime_power(n: u64) -> Option<(u64, u32)> {
    let found = factors(n);
    (found.len() == 1).then(|| found[0])
}

/// The factors of a group's order. Its primes are small: none passes the degree, or the size of a table.
pub fn smooth_factors(order: &BigUint, cx: &Control) -> Result<Vec<(u64, u32)>> {
    let mut rest = order.clone();
    let mut found = Vec::new();
    for p in (2..).filter(|&p| is_prime(p)) {
        cx.check()?;
        if let Some(small) = rest.to_u32() {
            found.extend(factors(small.into()));
            break;
        }
        match remove_factor(&mut rest, p) {
            0 => {}
            count => found.push((p, count)),
        }
    }
    Ok(found)
}

/// Divides out every `p`, and counts them.
pub fn remove_factor(n: &mut BigUint, p: u64) -> u32 {
    let mut count = 0;
    while !n.is_zero() && (&*n % p).is_zero() {
        *n /= p;
        count += 1;
    }
    count
}

/// The largest power of `p` that divides `n`.
pub fn p_part(n: &BigUint, p: u64) -> BigUint {
    BigUint::from(p).pow(remove_factor(&mut n.clone(), p))
}

/// Multiplies in a balanced tree, which is far quicker than from left to right when there are many factors.
pub fn product(numbers: &[u64]) -> BigUint {
    if numbers.len() <= LEAF {
        return numbers.iter().fold(BigUint::one(), |product, &n| product * n);
    }
    let (left, right) = numbers.split_at(numbers.len() / 2);
    product(left) * product(right)
}

pub fn factorial(n: usize) -> BigUint {
    product(&(2..=n as u64).collect::<Vec<_>>())
}

/// About log₂ of `n!`, by Stirling's formula.
pub fn factorial_bits(n: usize) -> f64 {
    let n = n.max(1) as f64;
    n * (n / std::f64::consts::E).log2() + (std::f64::consts::TAU * n).log2() / 2.0
}

/// The n, at least 2, whose factorial this is.
pub fn factorial_root(number: &BigUint) -> Option<usize> {
    // The estimate is never more than an eighth of a bit low, and one factorial is at least a bit from the next.
    let least = (2..).find(|&n| factorial_bits(n) + 0.2 >= number.bits() as f64 - 1.0)?;
    (least..least + 2).find(|&n| &factorial(n) == number)
}

pub fn lcm_of(numbers: impl IntoIterator<Item = usize>) -> BigUint {
    numbers.into_iter().fold(BigUint::one(), |lcm, n| {
        let common = (&lcm % n).to_usize().expect("a remainder").gcd(&n);
        lcm * (n / common)
    })
}

/// The least generator of the units modulo a prime.
pub fn primitive_root(p: u64) -> u64 {
    let primes = factors(p - 1);
    (1..p).find(|&g| primes.iter().all(|&(q, _)| pow_mod(g, (p - 1) / q, p) != 1)).expect("a prime")
}

/// Visits the partitions of `n`, each with its parts descending, from `1+1+…+1` up to `n`.
pub fn each_partition(n: usize, visit: &mut dyn FnMut(&[usize]) -> Result<()>) -> Result<()> {
    let mut parts = vec![1; n];
    loop {
        visit(&parts)?;
        // The last part that can grow takes one from those after it, and the rest of them become ones.
        let last = parts.len().saturating_sub(1);
        let Some(at) = (0..last).rfind(|&i| i == 0 || parts[i] < parts[i - 1]) else { return Ok(()) };
        let rest: usize = parts.drain(at + 1..).sum();
        parts[at] += 1;
        parts.resize(at + rest, 1);
    }
}

/// How many partitions `n` has, by Euler's pentagonal numbers; and how many into distinct odd parts, which is the sum of
/// (-1)ᵏ p(n - 2k²) over all integers k.
pub fn count_partitions(n: usize, cx: &Control) -> Result<(BigUint, BigUint)> {
    let mut counts = vec![BigInt::one()];
    for m in 1..=n {
        cx.check()?;
        let steps = (1..).flat_map(|k: usize| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
        let add =
            |sum, (k, step): (usize, usize)| if k % 2 == 1 { sum + &counts[m - step] } else { sum - &counts[m - step] };
        counts.push(steps.take_while(|&(_, step)| step <= m).fold(BigInt::ZERO, add));
    }
    let squares = (1..).map(|k: usize| (k, 2 * k * k)).take_while(|&(_, step)| step <= n);
    let odd =
        squares.fold(counts[n].clone(), |sum, (k, step)| sum + &counts[n - step] * if k % 2 == 1 { -2 } else { 2 });
    Ok((counts.swap_remove(n).into_parts().1, odd.into_parts().1))
}

/// Square and multiply, in any monoid.
pub fn power<T: Clone>(base: &T, exponent: &BigUint, one: T, times: impl Fn(&T, &T) -> T) -> T {
    (0..exponent.bits()).rev().fold(one, |result, bit| {
        let square = times(&result, &result);
        if exponent.bit(bit) { times(&square, base) } else { square }
    })
}

/// The same, where a product may fail. It is `None` for the exponent 0.
pub fn try_power<T: Clone>(base: &T, exponent: usize, times: impl Fn(&T, &T) -> Result<T>) -> Result<Option<T>> {
    let step = |result: T, bit| {
        let square = times(&result, &result)?;
        if exponent >> bit & 1 == 1 { times(&square, base) } else { Ok(square) }
    };
    exponent.checked_ilog2().map(|top| (0..top).rev().try_fold(base.clone(), step)).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_multiply_back_and_are_prime() {
        for n in 1..2000 {
            let found = factors(n);
            assert_eq!(found.iter().map(|&(p, count)| p.pow(count)).product::<u64>(), n);
            assert!(found.iter().all(|&(p, _)| (2..p).all(|d| p % d != 0)));
            assert_eq!(is_prime(n), found == [(n, 1)]);
        }
    }

    #[test]
    fn only_a_factorial_has_a_root() {
        for n in 3..300 {
            assert_eq!(factorial_root(&factorial(n)), Some(n));
            assert_eq!(factorial_root(&(factorial(n) + 1u32)), None);
        }
    }

    #[test]
    fn the_partitions_visited_are_as_many_as_counted() {
        let mut visited = std::collections::BTreeSet::new();
        each_partition(12, &mut |parts| {
            assert!(parts.iter().sum::<usize>() == 12 && visited.insert(parts.to_vec()));
            Ok(())
        })
        .unwrap();
        assert_eq!(visited.len(), 77);
        let count = |n| count_partitions(n, &Control::default()).unwrap();
        assert_eq!(count(12), (77u32.into(), 3u32.into()));
        assert_eq!(count(200), (3_972_999_029_388u64.into(), 312_928u32.into()));
    }
}
