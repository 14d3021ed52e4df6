//! Finding the classes by Jerrum's walk (Computational Pólya theory, 1995).
//!
//! It steps from an element to a random element of its centraliser. In the long run that meets every class equally
//! often, however small, which plain random search does not. It ends when the class equation holds, so chance decides
//! only how long it takes. The cost is one search for the centraliser of each class, and the searches for conjugators.

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::Catalog;
use crate::perm::{Perm, PermGroup};
use crate::random::{Random, digest};
use crate::{Control, Result, arith};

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

/// Why an element is looked at.
#[derive(Clone, Copy, PartialEq)]
enum Reason {
    /// It is the next of the walk, or a power of prime exponent of a new representative.
    Walked,
    /// It generates the same cyclic group as a new representative, so no invariant of cycles tells the two apart.
    Twin,
}

struct Walk<'a> {
    catalog: Catalog,
    /// The class that the walk is in.
    at: usize,
    /// Elements to look at before the walk goes on.
    pending: Vec<(Perm, Reason)>,
    thrift: Thrift,
    rng: Random,
    cx: &'a Control,
}

impl<'a> Walk<'a> {
    fn new(group: &PermGroup, cx: &'a Control) -> Walk<'a> {
        let pending = vec![(group.identity(), Reason::Walked)];
        Walk { catalog: Catalog::new(group), at: 0, pending, thrift: Thrift::new(), rng: Random::fixed(), cx }
    }

    /// Looks at one element, and gives the number of its class if that is new.
    fn step(&mut self) -> Result<Option<usize>> {
        self.cx.check()?;
        self.thrift.note_step(self.catalog.classes().len());
        let (x, reason) = self.next_element()?;
        let candidate = self.catalog.candidate(&x, self.cx)?;
        let alike = self.catalog.alike(&candidate);
        if !alike.is_empty() {
            // Without a search, any class with the same invariant will do to walk on from.
            if !self.thrift.allows_search(reason, candidate.key, alike.len(), &mut self.rng) {
                self.at = *self.rng.pick(alike);
                return Ok(None);
            }
            let known = self.catalog.search_among(&candidate, alike, self.cx)?;
            self.thrift.note_search(reason, candidate.key, known.is_none());
            if let Some((known, _)) = known {
                self.at = known;
                return Ok(None);
            }
        }
        self.at = self.catalog.add(candidate, self.cx)?;
        self.thrift.note_new_class(reason);
        self.queue_powers(&x)?;
        Ok(Some(self.at))
    }

    fn next_element(&mut self) -> Result<(Perm, Reason)> {
        if let Some(next) = self.pending.pop() {
            return Ok(next);
        }
        let centralizers = &self.catalog.centralizers;
        let restarts = self.thrift.steps.is_multiple_of(RESTART_PERIOD);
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
        if is_nearly_self_centralizing && self.thrift.believes_in_twins() {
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

/// So many searches for twins may fail before any has paid, and each that pays earns so many more.
const FIRST_TWIN_CREDIT: usize = 12;
const TWIN_REWARD: usize = 6;

/// Invariants have run dry once no class has been new for so many steps for each class known, and a few more.
const DRY_STEPS_PER_CLASS: usize = 3;
const DRY_STEPS: usize = 16;

/// Each run of so many failed searches puts one more step between searches, up to the steps that one search costs.
const FAILURES_PER_PAUSE: usize = 32;
const LONGEST_PAUSE: usize = 12;

/// When a search for a conjugator is worth its cost, which is many steps of the walk. It is needed only to find a
/// class that shares its invariant with another, and in most groups there are few or none. No search is ever ruled out
/// for good, so the walk ends.
struct Thrift {
    steps: usize,
    last_new_step: usize,
    /// Searches begin only when new invariants have run dry.
    has_run_dry: bool,
    /// How many searches in a row have found nothing new: in all, and for each key.
    failures: usize,
    failures_by_key: FxHashMap<u64, usize>,
    twin_credit: usize,
}

impl Thrift {
    fn new() -> Thrift {
        Thrift {
            steps: 0,
            last_new_step: 0,
            has_run_dry: false,
            failures: 0,
            failures_by_key: FxHashMap::default(),
            twin_credit: FIRST_TWIN_CREDIT,
        }
    }

    fn note_step(&mut self, classes: usize) {
        self.steps += 1;
        self.has_run_dry |= self.steps > self.last_new_step + DRY_STEPS_PER_CLASS * classes + DRY_STEPS;
    }

    fn believes_in_twins(&self) -> bool {
        self.twin_credit > 0
    }

    /// For an element whose key `alike` known classes have.
    fn allows_search(&self, reason: Reason, key: u64, alike: usize, rng: &mut Random) -> bool {
        let is_due = match reason {
            Reason::Twin => self.believes_in_twins(),
            Reason::Walked => {
                self.has_run_dry && rng.below(1 + (self.failures / FAILURES_PER_PAUSE).min(LONGEST_PAUSE)) == 0
            }
        };
        // Were there one more class with this key, one search in about `alike` would have found it.
        is_due && self.failures_by_key.get(&key).is_none_or(|&failures| rng.below(failures + 1) <= alike)
    }

    fn note_search(&mut self, reason: Reason, key: u64, found_new: bool) {
        if found_new {
            self.failures = 0;
            self.failures_by_key.remove(&key);
        } else {
            self.failures += 1;
            *self.failures_by_key.entry(key).or_default() += 1;
            self.twin_credit -= usize::from(reason == Reason::Twin);
        }
    }

    fn note_new_class(&mut self, reason: Reason) {
        self.last_new_step = self.steps;
        if reason == Reason::Twin {
            self.twin_credit += TWIN_REWARD;
        }
    }
}
