//! What follows from a group's abelian invariants alone.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Group;
use algebra::{Control, Result, arith, limits};

/// The invariant factors, ascending, each dividing the next. Each prime power goes to the largest that has no power of
/// its prime yet.
pub(super) fn invariant_factors(mut prime_powers: Vec<u64>) -> Vec<BigUint> {
    prime_powers.sort_unstable();
    let mut invariants: Vec<BigUint> = Vec::new();
    for power in prime_powers.into_iter().rev().map(BigUint::from) {
        match invariants.iter_mut().find(|invariant| invariant.gcd(&power).is_one()) {
            Some(invariant) => *invariant *= power,
            None => invariants.push(power),
        }
    }
    invariants.reverse();
    invariants
}

impl Group {
    /// The orders of the fewest cyclic groups whose product is G/G′, each dividing the next.
    pub fn invariant_factors(&self, cx: &Control) -> Result<Vec<BigUint>> {
        self.abelian_invariants(cx).map(invariant_factors)
    }

    /// The prime powers that are the orders of the cyclic factors of G/G′, ascending.
    pub fn abelian_invariants(&self, cx: &Control) -> Result<Vec<u64>> {
        let derived = self.derived(cx)?;
        let mut invariants = Vec::new();
        for (p, count) in arith::smooth_factors(&(self.order() / derived.order()), cx)? {
            invariants.extend(self.invariants_for_prime(&derived, p, count, cx)?);
        }
        invariants.sort_unstable();
        Ok(invariants)
    }

    /// Modulo G′, the index of the p^k-th powers in the p^(k-1)-th is p to the number of factors of order p^k or more.
    /// So each k costs one subgroup, until all `count` of the p's in the order are accounted for.
    fn invariants_for_prime(&self, derived: &Group, p: u64, mut count: u32, cx: &Control) -> Result<Vec<u64>> {
        let mut invariants = Vec::new();
        let mut above = self.order().clone();
        let mut power = 1;
        while count > 0 {
            limits::CYCLIC_BITS.check((BigUint::from(power) * p).bits() as usize)?;
            power *= p;
            let below = match count {
                1 => &above / p,
                _ => self.subgroup(&self.powers_over(derived, &power.into()), cx)?.order().clone(),
            };
            let rank = arith::remove_factor(&mut (above / &below), p);
            invariants.resize(invariants.len().max(rank as usize), 1);
            invariants[..rank as usize].fill(power);
            above = below;
            count -= rank;
        }
        Ok(invariants)
    }

    /// For each prime of G/G′, the orders of the cyclic factors that are its powers, ascending.
    pub(super) fn invariants_by_prime(&self, cx: &Control) -> Result<BTreeMap<u64, Vec<u64>>> {
        let mut by_prime = BTreeMap::<_, Vec<_>>::new();
        for invariant in self.abelian_invariants(cx)? {
            by_prime.entry(arith::factors(invariant)[0].0).or_default().push(invariant);
        }
        Ok(by_prime)
    }

    /// A number that the normal subgroups are not fewer than. An elementary abelian quotient of rank d has over
    /// p^(d²/4) subspaces, and each is the image of a different one.
    pub(super) fn fewest_normal_subgroups(&self, cx: &Control) -> Result<BigUint> {
        let subspaces = |(&p, orders): (&u64, &Vec<u64>)| BigUint::from(p).pow((orders.len().pow(2) / 4) as u32);
        Ok(self.invariants_by_prime(cx)?.iter().map(subspaces).product())
    }

    /// The chance that two random elements generate G/G′. For a nilpotent group that is its own chance, since G′ lies
    /// in the Frattini subgroup. For each prime, two vectors must span a space whose dimension is the rank.
    pub(super) fn abelian_generation_probability(&self, cx: &Control) -> Result<BigRational> {
        let spanning = |(&p, orders): (&u64, &Vec<u64>)| {
            let misses = |power: u32| BigRational::new(BigInt::one(), BigInt::from(p).pow(power));
            match orders.len() {
                1 => BigRational::one() - misses(2),
                2 => (BigRational::one() - misses(2)) * (BigRational::one() - misses(1)),
                _ => BigRational::zero(),
            }
        };
        Ok(self.invariants_by_prime(cx)?.iter().map(spanning).product())
    }

    /// In an abelian group: the least orders that elements have, up to `most` of them, each with how many have it.
    pub(super) fn abelian_order_counts(&self, most: usize, cx: &Control) -> Result<BTreeMap<BigUint, BigUint>> {
        let mut counts = BTreeMap::from([(BigUint::one(), BigUint::one())]);
        for (p, orders) in self.invariants_by_prime(cx)? {
            let dividing = |q: u64| orders.iter().map(|&order| BigUint::from(order.min(q))).product::<BigUint>();
            let powers = std::iter::successors(Some(p), |q| Some(q * p)).take_while(|q| orders.iter().any(|n| q <= n));
            let coprime = counts.clone();
            for q in powers {
                cx.check()?;
                let exactly = dividing(q) - dividing(q / p);
                counts.extend(coprime.iter().map(|(order, count)| (order * q, count * &exactly)));
            }
            while counts.len() > most {
                counts.pop_last();
            }
        }
        Ok(counts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    #[test]
    fn the_formulas_agree_with_counting() {
        let cx = Control::default();
        for group in [1, 8, 12, 27, 36, 72].into_iter().flat_map(test_groups::of_order) {
            assert!(group.fewest_normal_subgroups(&cx).unwrap() <= group.normal_subgroups(&cx).unwrap().len().into());
            if group.nilpotency_class(&cx).unwrap().is_some() {
                let pairs = group.listing(&cx).unwrap().table.generating_pairs(&cx).unwrap();
                let counted = BigRational::new(pairs.into(), group.order().pow(2).into());
                assert_eq!(group.abelian_generation_probability(&cx).unwrap(), counted);
            }
            if group.is_abelian() {
                let mut counted = BTreeMap::<BigUint, BigUint>::new();
                group.walk(&cx).unwrap().for_each(|x| *counted.entry(group.order_of(&x)).or_default() += 1u32);
                assert_eq!(group.abelian_order_counts(100, &cx).unwrap(), counted);
                assert!(group.abelian_order_counts(3, &cx).unwrap().into_iter().eq(counted.into_iter().take(3)));
            }
        }
    }
}
