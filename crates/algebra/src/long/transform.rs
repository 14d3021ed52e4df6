//! The product of two long integers, by the fast Fourier transform modulo a prime (Pollard, 1971). The cost is n log n.
//!
//! Each is cut into pieces, so short that no coefficient of the product of their polynomials reaches the prime.

use num_bigint::BigUint;

use crate::{Control, Result, arith};

/// 2⁶⁴ - 2³² + 1, which has roots of unity of order 2³².
const PRIME: u64 = 0xFFFF_FFFF_0000_0001;
const PRIMITIVE_ROOT: u64 = 7;
/// 2⁶⁴ is this modulo the prime, and 2⁹⁶ is -1.
const WRAP: u64 = 0xFFFF_FFFF;
/// A block of up to so many residues stays in the cache.
const CACHED: usize = 1 << 11;

fn minus(a: u64, b: u64) -> u64 {
    let (difference, borrows) = a.overflowing_sub(b);
    difference.wrapping_sub(WRAP * u64::from(borrows))
}

fn plus(a: u64, b: u64) -> u64 {
    minus(a, PRIME - b)
}

fn times(a: u64, b: u64) -> u64 {
    let wide = u128::from(a) * u128::from(b);
    let (low, high) = (wide as u64, (wide >> 64) as u64);
    plus(minus(low.min(low.wrapping_sub(PRIME)), high >> 32), (high & WRAP) * WRAP)
}

fn power(a: u64, exponent: u64) -> u64 {
    arith::power(&a, &exponent.into(), 1, |a, b| times(*a, *b))
}

/// Block k holds a remainder modulo x²ᵐ - w², where w is the k-th of these. Blocks 2k and 2k + 1 are its halves.
fn roots(generator: u64, length: usize) -> Vec<u64> {
    let mut roots = vec![1];
    while 2 * roots.len() < length {
        let (count, step) = (roots.len(), power(generator, (PRIME - 1) / (4 * roots.len() as u64)));
        roots.extend_from_within(..);
        roots[count..].iter_mut().for_each(|root| *root = times(*root, step));
    }
    roots
}

/// One level of a transform, on blocks of this size whose roots follow one another.
fn level(values: &mut [u64], size: usize, roots: &[u64], butterfly: impl Fn(u64, u64, u64) -> (u64, u64)) {
    for (block, &root) in values.chunks_exact_mut(size).zip(roots) {
        let (low, high) = block.split_at_mut(size / 2);
        low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
    }
}

/// Replaces `f` by its product with `g` in one block, times the block's length. `roots` has the roots and their inverses.
fn convolve(f: &mut [u64], g: &mut [u64], block: usize, roots: &[Vec<u64>; 2], cx: &Control) -> Result<()> {
    cx.check()?;
    let (length, levels) = (f.len(), if f.len() > CACHED { 1 } else { f.len().ilog2() });
    let split = |x, y, root| (plus(x, times(y, root)), minus(x, times(y, root)));
    for depth in 0..levels {
        for values in [&mut *f, &mut *g] {
            level(values, length >> depth, &roots[0][block << depth..], split);
        }
    }
    if length > CACHED {
        for (half, (f, g)) in f.chunks_mut(length / 2).zip(g.chunks_mut(length / 2)).enumerate() {
            convolve(f, g, 2 * block + half, roots, cx)?;
        }
    } else {
        f.iter_mut().zip(g).for_each(|(x, y)| *x = times(*x, *y));
    }
    let join = |x, y, root| (plus(x, y), times(minus(x, y), root));
    (0..levels).rev().for_each(|depth| level(f, length >> depth, &roots[1][block << depth..], join));
    Ok(())
}

/// From the lowest, with zeros up to this length.
fn pieces(n: &BigUint, bits: u64, length: usize) -> Vec<u64> {
    let (mut words, mut window, mut held) = (n.iter_u32_digits(), 0, 0);
    let next = || {
        if held < bits {
            window |= words.next().map_or(0, u64::from) << held;
            held += 32;
        }
        let piece = window & ((1 << bits) - 1);
        (window, held) = (window >> bits, held - bits);
        piece
    };
    std::iter::repeat_with(next).take(length).collect()
}

/// Neither is zero.
pub fn product(a: &BigUint, b: &BigUint, cx: &Control) -> Result<BigUint> {
    let fits = |bits: &u64| 2 * bits + u64::from(a.bits().min(b.bits()).div_ceil(*bits).ilog2()) < 63;
    let bits = (1..32).rev().find(fits).expect("single bits fit");
    let length = (a.bits().div_ceil(bits) + b.bits().div_ceil(bits)).next_power_of_two() as usize;
    cx.reserve(length.saturating_mul(3 * size_of::<u64>()))?;
    let [mut f, mut g] = [a, b].map(|n| pieces(n, bits, length));
    let inverse = |x| power(x, PRIME - 2);
    convolve(&mut f, &mut g, 0, &[PRIMITIVE_ROOT, inverse(PRIMITIVE_ROOT)].map(|root| roots(root, length)), cx)?;
    let (scale, mut words, mut window, mut held) = (inverse(length as u64), Vec::new(), 0u128, 0);
    for coefficient in f {
        window += u128::from(times(coefficient, scale)) << held;
        held += bits;
        if held >= 32 {
            words.push(window as u32);
            (window, held) = (window >> 32, held - 32);
        }
    }
    words.push(window as u32);
    Ok(BigUint::new(words))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn residues_at_the_edges_add_and_multiply() {
        let edges = [0, 1, 2, WRAP - 1, WRAP, WRAP + 1, WRAP + 2, 1 << 63, PRIME - WRAP, PRIME - 2, PRIME - 1];
        for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
            let [x, y, p] = [a, b, PRIME].map(u128::from);
            assert_eq!(
                [plus(a, b), minus(a, b), times(a, b)].map(u128::from),
                [x + y, x + p - y, x * y].map(|n| n % p)
            );
        }
    }

    /// With every bit set the coefficients are greatest, and the product has a formula.
    #[test]
    fn it_agrees_with_the_plain_product_at_every_length() {
        let (cx, mut rng, one) = (&Control::default(), Random::seeded(1), BigUint::from(1u32));
        for bits in std::iter::successors(Some(1), |bits| Some(bits + 1 + bits / 3)).take_while(|&bits| bits < 1 << 23)
        {
            let full = (&one << bits) - 1u32;
            assert_eq!(product(&full, &full, cx).unwrap(), (&one << (2 * bits)) - (&one << (bits + 1)) + 1u32);
            if bits < 1 << 18 {
                let [a, b] = [bits, 1 + rng.below(bits)].map(|bits| rng.below_big(&(&one << bits)) + 1u32);
                assert_eq!(product(&a, &b, cx).unwrap(), a * b);
            }
        }
    }
}
