//! Building a chain from random elements: the random Schreier-Sims method (Seress, section 4.3).
//!
//! A few random elements of each stabiliser serve as the generators of the next level, which needs no sifting. Then
//! random elements of the whole group are sifted, to mend what those missed.

use std::sync::Arc;

use num_bigint::BigUint;

use super::Chain;
use super::level::Level;
use super::mixer::Mixer;
use crate::perm::Perm;
use algebra::random::Random;
use algebra::{Control, Result};

/// How many random elements in a row must sift. An incomplete chain lets one through at most half the time.
#[derive(Clone, Copy)]
pub struct Patience(usize);

impl Patience {
    /// Where a proof follows, or a miss only costs time.
    pub const USUAL: Patience = Patience(4);
    /// This is for where reaching a bound would save a long proof.
    pub const HOPEFUL: Patience = Patience(24);
    /// Where the order is known, so that the work ends by reaching it.
    const CERTAIN: Patience = Patience(200);
}

/// Random generators for a stabiliser. Long chains of short orbits have stabilisers with large abelian quotients,
/// which need the larger number.
const FEW_GENERATORS: usize = 4;
const MANY_GENERATORS: usize = 8;
/// No chain is long up to this degree.
const SHORT_CHAIN_DEGREE: usize = 32;
const LONGEST_SHORT_ORBIT: usize = 256;

impl Chain {
    /// A chain that is most likely complete. Its order never exceeds the true one.
    /// Work ends early if the order reaches `bound`.
    pub(crate) fn probable(degree: usize, gens: &[Perm], bound: Option<&BigUint>, cx: &Control) -> Result<Chain> {
        Chain::trivial(degree).sampled(gens, bound, Patience::USUAL, cx)
    }

    /// A probable chain, with more trouble taken to reach the bound.
    pub(crate) fn striving_for(degree: usize, gens: &[Perm], bound: &BigUint, cx: &Control) -> Result<Chain> {
        Chain::trivial(degree).sampled(gens, Some(bound), Patience::HOPEFUL, cx)
    }

    /// The chain of a group whose order is known, which is its proof. The base starts within `prefix`.
    pub(crate) fn with_order(
        degree: usize,
        gens: &[Perm],
        order: &BigUint,
        prefix: &[usize],
        cx: &Control,
    ) -> Result<Chain> {
        let empty = Chain { prefix: prefix.iter().map(|&p| p as u32).collect(), ..Chain::trivial(degree) };
        let mut chain = empty.sampled(gens, Some(order), Patience::CERTAIN, cx)?;
        chain.prove(Some(order), cx)?;
        assert_eq!(&chain.order(), order, "the stated order is wrong");
        Ok(chain)
    }

    fn sampled(mut self, gens: &[Perm], bound: Option<&BigUint>, patience: Patience, cx: &Control) -> Result<Chain> {
        let gens: Vec<_> = gens.iter().filter(|g| !g.is_identity()).cloned().collect();
        if gens.is_empty() {
            return Ok(self);
        }
        let mut rng = Random::fixed();
        let mut whole = Mixer::new(self.degree, &gens, &mut rng);
        self.lay_levels(gens, &mut whole, &mut rng, cx)?;
        while bound != Some(&self.order())
            && let Some(missed) = self.missed_element(&mut whole, patience, &mut rng, cx)?
        {
            self.insert(missed, 1, &mut rng, cx)?;
        }
        Ok(self)
    }

    fn lay_levels(&mut self, mut gens: Vec<Perm>, whole: &mut Mixer, rng: &mut Random, cx: &Control) -> Result<()> {
        while let Some(point) = gens.iter().filter_map(|g| self.first_moved(g)).min_by_key(|&p| self.rank(p)) {
            let level = Level::new(point, gens, rng, cx)?;
            let may_be_long = self.degree > SHORT_CHAIN_DEGREE && level.orbit.len() <= LONGEST_SHORT_ORBIT;
            let count = if may_be_long { MANY_GENERATORS } else { FEW_GENERATORS };
            gens = if self.levels.is_empty() {
                level.stabilizing(whole, count, rng)
            } else {
                level.stabilizing(&mut Mixer::unstirred(self.degree, &level.gens), count, rng)
            };
            self.levels.push(Arc::new(level));
        }
        Ok(())
    }

    /// A random element that fixes the first base point and does not sift, unless patience runs out first.
    fn missed_element(
        &self,
        whole: &mut Mixer,
        patience: Patience,
        rng: &mut Random,
        cx: &Control,
    ) -> Result<Option<Perm>> {
        for _ in 0..patience.0 {
            cx.check()?;
            let mut g = whole.next(rng);
            self.levels[0].strip(&mut g);
            if !self.sifts_from(1, &mut g.clone()) {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    /// Adds an element that does not sift to the levels from `from` down. Returns the last level that changed.
    pub(super) fn insert(&mut self, mut g: Perm, from: usize, rng: &mut Random, cx: &Control) -> Result<usize> {
        let mut at = from;
        while let Some(point) = self.first_moved(&g) {
            let needs_level = self.levels.get(at).is_none_or(|level| self.rank(point) < self.rank(level.point));
            if needs_level {
                let mut gens = self.levels.get(at).map_or_else(Vec::new, |level| level.gens.clone());
                gens.push(g);
                self.levels.insert(at, Arc::new(Level::new(point, gens, rng, cx)?));
                return Ok(at);
            }
            let level = Arc::make_mut(&mut self.levels[at]);
            if level.add_generator(g.clone(), rng, cx)? {
                return Ok(at);
            }
            level.strip(&mut g);
            at += 1;
        }
        Ok(at - 1)
    }
}
