//! The chance that two random elements generate a group.

use num_rational::BigRational;
use num_traits::Zero;
use rayon::prelude::*;

use crate::group::view::View;
use crate::group::{Element, Group};
use crate::parallel::attended;
use crate::strategy::Generation;
use algebra::random::{Random, mix};
use algebra::{Control, Result};

/// Samples are drawn in batches, each from its own stream, so the threads may share them out in any way.
const BATCH: usize = 512;

impl Group {
    /// The exact chance that two random elements generate the group.
    pub fn generation_probability(&self, cx: &Control) -> Result<BigRational> {
        Generation::plan(self.profile()).run(cx, |method| match method {
            Generation::AbelianQuotient => {
                let chance = self.abelian_generation_probability(cx)?;
                Ok((chance.is_zero() || self.nilpotency_class(cx)?.is_some()).then_some(chance))
            }
            Generation::Coprime => self.by_coprime_factors(cx, |factors| {
                Ok(factors.0.generation_probability(cx)? * factors.1.generation_probability(cx)?)
            }),
            Generation::Listing => {
                let pairs = self.listing(cx)?.table.generating_pairs(cx)?;
                Ok(Some(BigRational::new(pairs.into(), self.order().pow(2).into())))
            }
        })
    }

    /// How many of `samples` random pairs generate the group.
    pub fn generating_samples(&self, samples: usize, seed: u64, cx: &Control) -> Result<usize> {
        let task = cx.task("sampling pairs");
        let batch = |number: usize| -> Result<usize> {
            let mut rng = Random::seeded(mix(seed, number as u64));
            let mut hits = 0;
            let count = BATCH.min(samples - number * BATCH);
            for _ in 0..count {
                cx.check()?;
                let pair = [self.random(&mut rng, cx)?, self.random(&mut rng, cx)?];
                hits += usize::from(self.is_generated_by(&pair, cx)?);
            }
            task.advance(count);
            Ok(hits)
        };
        attended(|| (0..samples.div_ceil(BATCH)).into_par_iter().map(batch).sum())
    }

    fn is_generated_by(&self, pair: &[Element; 2], cx: &Control) -> Result<bool> {
        let verdict = match self.view((&pair[0], &pair[1])) {
            View::Perm(group, (a, b)) => group.giant().and_then(|giant| giant.is_generated_by(&[a.clone(), b.clone()])),
            View::Indexed(..) | View::Polycyclic(..) => None,
        };
        match verdict {
            Some(verdict) => Ok(verdict),
            None => Ok(self.subgroup(pair, cx)?.order() == self.order()),
        }
    }
}
