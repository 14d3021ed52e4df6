//! When Jerrum's walk pays for a conjugacy search. Nothing here can change the classes that are found.

use rustc_hash::FxHashMap;

use algebra::random::Random;

/// Why an element is looked at.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    /// It is the next of the walk, or a power of prime exponent of a new representative.
    Walked,
    /// It generates the same cyclic group as a new representative, so no invariant of cycles tells the two apart.
    Twin,
}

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
pub struct SearchPolicy {
    pub steps: usize,
    last_new_step: usize,
    /// Searches begin only when new invariants have run dry.
    has_run_dry: bool,
    /// How many searches in a row have found nothing new: in all, and for each key.
    failures: usize,
    failures_by_key: FxHashMap<u64, usize>,
    twin_credit: usize,
}

impl SearchPolicy {
    pub fn new() -> SearchPolicy {
        SearchPolicy {
            steps: 0,
            last_new_step: 0,
            has_run_dry: false,
            failures: 0,
            failures_by_key: FxHashMap::default(),
            twin_credit: FIRST_TWIN_CREDIT,
        }
    }

    pub fn note_step(&mut self, classes: usize) {
        self.steps += 1;
        self.has_run_dry |= self.steps > self.last_new_step + DRY_STEPS_PER_CLASS * classes + DRY_STEPS;
    }

    pub fn believes_in_twins(&self) -> bool {
        self.twin_credit > 0
    }

    /// For an element whose key `alike` known classes have.
    pub fn allows_search(&self, reason: Reason, key: u64, alike: usize, rng: &mut Random) -> bool {
        let is_due = match reason {
            Reason::Twin => self.believes_in_twins(),
            Reason::Walked => {
                self.has_run_dry && rng.below(1 + (self.failures / FAILURES_PER_PAUSE).min(LONGEST_PAUSE)) == 0
            }
        };
        // Were there one more class with this key, one search in about `alike` would have found it.
        is_due && self.failures_by_key.get(&key).is_none_or(|&failures| rng.below(failures + 1) <= alike)
    }

    pub fn note_search(&mut self, reason: Reason, key: u64, found_new: bool) {
        if found_new {
            self.failures = 0;
            self.failures_by_key.remove(&key);
        } else {
            self.failures += 1;
            *self.failures_by_key.entry(key).or_default() += 1;
            self.twin_credit -= usize::from(reason == Reason::Twin);
        }
    }

    pub fn note_new_class(&mut self, reason: Reason) {
        self.last_new_step = self.steps;
        if reason == Reason::Twin {
            self.twin_credit += TWIN_REWARD;
        }
    }
}
