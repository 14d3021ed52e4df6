//! Finding the classes by Jerrum's walk (Computational Pólya theory, 1995).
//!
//! It steps from an element to a random element of its centraliser. In the long run that meets every class equally
//! often, however small, which plain random search does not. It ends when the class equation holds, so chance decides
//! only how long it takes. The cost is one search for the centraliser of each class, and the searches for conjugators.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::catalog::Catalog;
use super::search_policy::{Reason, SearchPolicy};
use crate::perm::{Perm, PermGroup};
use algebra::random::{Random, digest};
use algebra::{Control, Result, arith};

/// One step in so many starts again from any known class, in case the walk is caught among a few.
const RESTART_PERIOD: usize = 8;

/// Once so many classes are found in a group of this many bits, it is worth asking whether there are too many.
const CENSUS_CLASSES: usize = 256;
const CENSUS_BITS: u64 = 64;
/// The census goes on for as long as one sample in twenty of a batch has a new invariant.
const CENSUS_BATCH: usize = 4000;
const CENSUS_YIELD: usize = 20;

/// `None` proves that there are more classes than `most`.
pub fn find_classes(group: &PermGroup, most: usize, cx: &Control) -> Result<Option<Catalog>> {
    let task = cx.task("finding classes");
    let mut walk = Walk::new(group, cx);
    let mut missing = group.order().clone();
    while missing > BigUint::ZERO {
        let Some(number) = walk.step()? else { continue };
        if number == most || (number == CENSUS_CLASSES && walk.has_more_invariants_than(most, group)?) {
            return Ok(None);
        }
        task.advance(1);
        missing -= &walk.catalog.classes()[number].size;
    }
    Ok(Some(walk.catalog))
}

struct Walk<'a> {
    catalog: Catalog,
    /// The class that the walk is in.
    at: usize,
    /// Elements to look at before the walk goes on.
    pending: Vec<(Perm, Reason)>,
    policy: SearchPolicy,
    rng: Random,
    cx: &'a Control,
}

impl<'a> Walk<'a> {
    fn new(group: &PermGroup, cx: &'a Control) -> Walk<'a> {
        let pending = vec![(group.identity(), Reason::Walked)];
        Walk { catalog: Catalog::new(group), at: 0, pending, policy: SearchPolicy::new(), rng: Random::fixed(), cx }
    }

    /// Looks at one element, and gives the number of its class if that is new.
    fn step(&mut self) -> Result<Option<usize>> {
        self.cx.check()?;
        self.policy.note_step(self.catalog.classes().len());
        let (x, reason) = self.next_element()?;
        let candidate = self.catalog.candidate(&x, self.cx)?;
        let alike = self.catalog.alike(&candidate);
        if !alike.is_empty() {
            // Without a search, any class with the same invariant will do to walk on from.
            if !self.policy.allows_search(reason, candidate.key, alike.len(), &mut self.rng) {
                self.at = *self.rng.pick(alike);
                return Ok(None);
            }
            let known = self.catalog.search_among(&candidate, alike, self.cx)?;
            self.policy.note_search(reason, candidate.key, known.is_none());
            if let Some((known, _)) = known {
                self.at = known;
                return Ok(None);
            }
        }
        self.at = self.catalog.add(candidate, self.cx)?;
        self.policy.note_new_class(reason);
        self.queue_powers(&x)?;
        Ok(Some(self.at))
    }

    fn next_element(&mut self) -> Result<(Perm, Reason)> {
        if let Some(next) = self.pending.pop() {
            return Ok(next);
        }
        let centralizers = &self.catalog.centralizers;
        let restarts = self.policy.steps.is_multiple_of(RESTART_PERIOD);
        let centralizer = if restarts { self.rng.pick(centralizers) } else { &centralizers[self.at] };
        Ok((centralizer.random(&mut self.rng, self.cx)?, Reason::Walked))
    }

    /// The powers of a new representative are in small classes, or in classes that the walk cannot tell from its own.
    fn queue_powers(&mut self, x: &Perm) -> Result<()> {
        let order = x.order();
        for (p, _) in arith::smooth_factors(&order, self.cx)? {
            self.pending.push((x.power(&p.into()), Reason::Walked));
        }
        let is_nearly_self_centralizing = self.catalog.centralizers[self.at].order() <= &(&order * TWIN_INDEX);
        if is_nearly_self_centralizing && self.policy.believes_in_twins() {
            let is_coprime = |&p: &u32| &order % p != BigUint::ZERO && order > (p + 1).into();
            let powers = TWIN_PRIMES.into_iter().filter(is_coprime).take(TWIN_POWERS).map(|p| x.power(&p.into()));
            self.pending.extend(powers.chain([x.inverse()]).map(|twin| (twin, Reason::Twin)));
        }
        Ok(())
    }

    /// True proves that there are more classes than `most`, since elements with different invariants are not
    /// conjugate. An invariant costs a hundredth of a class. The known centralisers hold the rarer ones.
    fn has_more_invariants_than(&self, most: usize, group: &PermGroup) -> Result<bool> {
        if group.order().bits() < CENSUS_BITS {
            return Ok(false);
        }
        let mut rng = Random::fixed();
        let mut seen = FxHashSet::default();
        while seen.len() <= most {
            let before = seen.len();
            for _ in 0..CENSUS_BATCH {
                self.cx.check()?;
                let x = rng.pick(&self.catalog.centralizers).random(&mut rng, self.cx)?;
                seen.extend([&x.mul(&x), &x].map(|y| digest(self.catalog.invariants.colors(y))));
            }
            if seen.len() - before < CENSUS_BATCH / CENSUS_YIELD {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// An element whose centraliser is at most so many times its own order is often not conjugate to its generating
/// powers. Its inverse is tried, and so many of its powers by small primes.
const TWIN_INDEX: u32 = 4;
const TWIN_PRIMES: [u32; 6] = [2, 3, 5, 7, 11, 13];
const TWIN_POWERS: usize = 2;
