//! The chance that two random elements generate a group.

use num_rational::BigRational;
use num_traits::Zero;
use rayon::prelude::*;

use super::{Element, Group};
use crate::engine::perm::{Perm, PermGroup, orbits};
use crate::engine::random::{Random, mix};
use crate::engine::{Control, Result, arith};

/// Samples are drawn in batches, each from its own stream, so the threads may share them out in any way.
const BATCH: usize = 512;

impl Group {
    pub fn generation_probability(&self, cx: &Control) -> Result<BigRational> {
        let of_quotient = self.abelian_generation_probability(cx)?;
        if of_quotient.is_zero() || self.nilpotency_class(cx)?.is_some() {
            return Ok(of_quotient);
        }
        if let Some(factors) = self.coprime_factors(cx)? {
            return Ok(factors.0.generation_probability(cx)? * factors.1.generation_probability(cx)?);
        }
        let pairs = self.listing(cx)?.table.generating_pairs(cx)?;
        Ok(BigRational::new(pairs.into(), self.order().pow(2).into()))
    }

    /// How many of `samples` random pairs generate the group.
    pub fn generating_samples(&self, samples: usize, seed: u64, cx: &Control) -> Result<usize> {
        let task = cx.task("sampling pairs");
        let batch = |number: usize| -> Result<usize> {
            let (mut rng, mut hits) = (Random::seeded(mix(seed, number as u64)), 0);
            let count = BATCH.min(samples - number * BATCH);
            for _ in 0..count {
                cx.check()?;
                let pair = [self.random(&mut rng, cx)?, self.random(&mut rng, cx)?];
                hits += usize::from(self.is_generated_by(&pair, cx)?);
            }
            task.advance(count);
            Ok(hits)
        };
        (0..samples.div_ceil(BATCH)).into_par_iter().map(batch).sum()
    }

    fn is_generated_by(&self, pair: &[Element; 2], cx: &Control) -> Result<bool> {
        let quick = self.as_perm().and_then(|group| settle_giant(group, pair[0].perm(), pair[1].perm()));
        quick.map_or_else(|| Ok(self.subgroup(pair, cx)?.order() == self.order()), Ok)
    }
}

/// In a giant, signs, orbits and Jordan's test on a few products settle nearly every pair.
fn settle_giant(group: &PermGroup, a: &Perm, b: &Perm) -> Option<bool> {
    let giant = group.giant()?;
    let (m, pair) = (giant.points.len(), [a.clone(), b.clone()]);
    if (!giant.even && a.is_even() && b.is_even()) || orbits::orbits(group.degree(), &pair).size_at(giant.points[0]) < m
    {
        return Some(false);
    }
    let (mut word, mut rng, mut found) = (a.clone(), Random::fixed(), false);
    for _ in 0..if m < 8 { 0 } else { 24 } {
        word.each_cycle(|cycle| {
            found |= 2 * cycle.len() > m && cycle.len() + 2 < m && arith::is_prime(cycle.len() as u64)
        });
        if found {
            return Some(true);
        }
        word.premultiply(rng.pick(&pair));
    }
    None
}
