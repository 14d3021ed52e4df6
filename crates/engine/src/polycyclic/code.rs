//! A presentation as one integer, as Besche and Eick define it ("Construction of finite groups", 1999), and as GAP's
//! `CodePcGroup` and the LMFDB print it.
//!
//! From the lowest digits up it has: the primes, unless all are one; a bit for each relation, set if its right side is not
//! the identity; and those right sides, by their places in the group. The relations are the power of each generator but
//! the last, and then gⱼ⁻¹ gᵢ⁻¹ gⱼ gᵢ for each i and each later j.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::{Exponents, PcPresentation, depth};
use algebra::{Control, Result};

/// Why an integer is the code of no group of an order.
#[derive(Debug, PartialEq)]
pub enum BadCode {
    /// It gives these as the primes of the order.
    Primes(Vec<u64>),
    /// It goes on after the last relation.
    TooLong,
    /// The relations of this generator, from 0, hold in no group of that order.
    Inconsistent(usize),
}

fn take_digit(code: &mut BigUint, radix: &BigUint) -> BigUint {
    let digit;
    (*code, digit) = code.div_rem(radix);
    digit
}

fn small(digit: BigUint) -> u32 {
    u32::try_from(digit).expect("it is below a prime")
}

impl PcPresentation {
    /// The commutators are gⱼ⁻¹ gᵢ⁻¹ gⱼ gᵢ, for each i and each later j. Each is in the generators after i.
    pub fn from_commutators(
        primes: Vec<u32>,
        powers: &[Exponents],
        commutators: &[Exponents],
        cx: &Control,
    ) -> Result<Self> {
        let n = primes.len();
        let commutator = |j: usize, i: usize| &commutators[i * (2 * n - i - 1) / 2 + j - i - 1];
        let mut transform = |pc: &PcPresentation, j, i| pc.mul(&pc.generator(j), commutator(j, i));
        PcPresentation::built(primes, &mut |i| powers[i].clone(), &mut transform, cx)
    }

    /// `factors` are the primes of the order, ascending, each as often as it divides that.
    pub fn decode(
        code: &BigUint,
        factors: &[u32],
        cx: &Control,
    ) -> Result<std::result::Result<PcPresentation, BadCode>> {
        let (mut code, n) = (code.clone(), factors.len());
        let mut primes = factors.to_vec();
        if factors.first() != factors.last() {
            let radix = BigUint::from(factors[n - 1] - 1);
            primes.iter_mut().rev().for_each(|p| *p = small(take_digit(&mut code, &radix)) + 2);
            let mut sorted = primes.clone();
            sorted.sort_unstable();
            if sorted != factors {
                return Ok(Err(BadCode::Primes(primes.into_iter().map(u64::from).collect())));
            }
        }
        let order: BigUint = primes.iter().product();
        let upper = (0..n.saturating_sub(1)).chain((0..n).flat_map(|i| std::iter::repeat_n(i, n - i - 1)));
        let marks = take_digit(&mut code, &(BigUint::from(1u32) << upper.clone().count()));
        let mut words = Vec::new();
        for (i, bit) in upper.zip(0..) {
            cx.check()?;
            let mut word = vec![0; n];
            if marks.bit(bit) {
                let mut place = take_digit(&mut code, &order);
                word.iter_mut().zip(&primes).rev().for_each(|(e, &p)| *e = small(take_digit(&mut place, &p.into())));
            }
            if depth(&word).is_some_and(|first| first <= i) {
                return Ok(Err(BadCode::Inconsistent(i)));
            }
            words.push(word);
        }
        if !code.is_zero() {
            return Ok(Err(BadCode::TooLong));
        }
        let commutators = words.split_off(n.saturating_sub(1));
        words.push(vec![0; n]);
        let pc = PcPresentation::from_commutators(primes, &words, &commutators, cx)?;
        Ok(pc.inconsistency(cx)?.map_or(Ok(pc), |i| Err(BadCode::Inconsistent(i))))
    }

    /// The powers of all the generators, and the commutators, as [`PcPresentation::from_commutators`] takes them.
    pub fn relations(&self) -> [Vec<Exponents>; 2] {
        let n = self.len();
        let pairs = (0..n).flat_map(|i| (i + 1..n).map(move |j| (j, i)));
        let commutators = pairs.map(|(j, i)| self.divide(&self.generator(j), &self.transform_of(j, i)));
        [(0..n).map(|i| self.power_of(i)).collect(), commutators.collect()]
    }

    pub fn code(&self, cx: &Control) -> Result<BigUint> {
        let [mut words, commutators] = self.relations();
        words.pop();
        words.extend(commutators);
        let (order, mut code) = (self.order(), BigUint::ZERO);
        for word in words.iter().rev().filter(|word| depth(word).is_some()) {
            cx.check()?;
            code = code * &order + word.iter().zip(self.primes()).fold(BigUint::ZERO, |place, (e, p)| place * p + e);
        }
        code <<= words.len();
        words.iter().zip(0..).for_each(|(word, bit)| code.set_bit(bit, depth(word).is_some()));
        match self.primes().iter().max().filter(|&largest| self.primes().iter().any(|p| p != largest)) {
            Some(largest) => Ok(self.primes().iter().fold(code, |code, p| code * (largest - 1) + (p - 2))),
            None => Ok(code),
        }
    }
}
