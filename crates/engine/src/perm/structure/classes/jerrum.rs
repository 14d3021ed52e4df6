//! Finding the classes by Jerrum's walk (Computational Pólya theory, 1995).
//!
//! The walk steps from an element to a random element of its centraliser. In the long run it meets every class equally
//! often, however small, which plain random search does not. Each step has three parts.
//!
//! 1. The next element is taken: a power of a new representative if one is waiting, and else a step of the walk.
//! 2. If no known class has its invariants, its class is new. Otherwise only a backtrack search for a conjugator can
//!    tell, and [`Patience`] says whether to pay for one.
//! 3. A new class costs one search for its centraliser, which gives its size.
//!
//! The walk ends when the sizes add up to the group's order, so chance decides only how long it takes.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use crate::perm::{Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// A search for a conjugator costs about as much as so many steps.
const STEPS_PER_SEARCH: usize = 12;
/// After so many steps for each known class with nothing new, the invariants have probably all been seen.
const STEPS_PER_CLASS: usize = 3;
/// An element that has at most this index in its centraliser is often not conjugate to its generating powers.
const TORUS_INDEX: u32 = 4;

pub struct Walk<'a> {
    pub catalog: Catalog,
    /// How many elements are in no class so far.
    missing: BigUint,
    /// The class that the walk is in.
    at: usize,
    /// Elements to look at before the walk goes on.
    waiting: Vec<(Perm, Origin)>,
    patience: Patience,
    rng: Random,
    cx: &'a Control,
}

/// Where an element came from.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// It is a step of the walk, or a power of lower order of a new representative.
    Walk,
    /// It generates the same cyclic group as a new representative, so it has the same cycles.
    GeneratingPower,
}

impl<'a> Walk<'a> {
    pub fn new(group: &PermGroup, cx: &'a Control) -> Walk<'a> {
        Walk {
            catalog: Catalog::new(group),
            missing: group.order().clone(),
            at: 0,
            waiting: vec![(group.identity(), Origin::Walk)],
            patience: Patience::default(),
            rng: Random::fixed(),
            cx,
        }
    }

    /// Walks on until the catalog has one more class. False if it has them all.
    pub fn find_class(&mut self) -> Result<bool> {
        while self.missing > BigUint::ZERO {
            if self.step()? {
                self.missing -= &self.catalog.classes()[self.at].size;
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Looks at one element. True if its class is new.
    fn step(&mut self) -> Result<bool> {
        self.cx.check()?;
        self.patience.note_step(self.catalog.classes().len());
        let (x, origin) = self.next_element()?;
        let candidate = self.catalog.candidate(&x, self.cx)?;
        let alike = self.catalog.alike(&candidate);
        if !alike.is_empty() {
            // Without a search, any class with the same invariants will do to walk on from.
            if !self.patience.allows_search(origin, candidate.key, alike.len(), &mut self.rng) {
                self.at = *self.rng.pick(alike);
                return Ok(false);
            }
            let known = self.catalog.search_among(&candidate, alike, self.cx)?;
            self.patience.note_search(origin, candidate.key, known.is_none());
            if let Some((known, _)) = known {
                self.at = known;
                return Ok(false);
            }
        }
        self.at = self.catalog.add(candidate, self.cx)?;
        self.patience.idle_steps = 0;
        self.queue_powers(&x)?;
        Ok(true)
    }

    /// Now and then the walk starts again from any known class, in case it is caught among a few.
    fn next_element(&mut self) -> Result<(Perm, Origin)> {
        if let Some(next) = self.waiting.pop() {
            return Ok(next);
        }
        let centralizers = &self.catalog.centralizers;
        let restarts = self.rng.below(STEPS_PER_SEARCH) == 0;
        let centralizer = if restarts { self.rng.pick(centralizers) } else { &centralizers[self.at] };
        Ok((centralizer.random(&mut self.rng, self.cx)?, Origin::Walk))
    }

    /// The powers of a new representative are in small classes, or in classes that few invariants tell from its own.
    fn queue_powers(&mut self, x: &Perm) -> Result<()> {
        let order = x.order();
        for (p, _) in arith::smooth_factors(&order, self.cx)? {
            self.waiting.push((x.power(&p.into()), Origin::Walk));
        }
        if self.catalog.centralizers[self.at].order() > &(&order * TORUS_INDEX) {
            return Ok(());
        }
        let units = (2u32..).map(BigUint::from).take_while(|k| k + 1u32 < order).filter(|k| k.gcd(&order).is_one());
        let exponents = units.take(2).chain((order > 2u32.into()).then(|| &order - 1u32));
        self.waiting.extend(exponents.map(|exponent| (x.power(&exponent), Origin::GeneratingPower)));
        Ok(())
    }
}

/// When a search for a conjugator is worth its cost. One is needed only to find a class that shares its invariants with
/// another, and most groups have few such or none.
///
/// There is one rule: after n searches of some kind in a row have found nothing new, the next is made with a chance of
/// about 1/n. No search is ruled out for good, so the walk ends.
#[derive(Default)]
struct Patience {
    /// The steps since a class was new.
    idle_steps: usize,
    /// The walk's own elements are searched only once new invariants have stopped coming.
    has_seen_invariants: bool,
    /// The vain searches in a row: for generating powers, for the walk's elements, and for each invariant.
    vain_powers: usize,
    vain_steps: usize,
    vain_by_key: FxHashMap<u64, usize>,
}

impl Patience {
    fn note_step(&mut self, classes: usize) {
        self.idle_steps += 1;
        self.has_seen_invariants |= self.idle_steps > STEPS_PER_CLASS * classes + STEPS_PER_SEARCH;
    }

    /// Whether to search for an element whose invariant `alike` known classes have.
    fn allows_search(&self, origin: Origin, key: u64, alike: usize, rng: &mut Random) -> bool {
        let is_due = match origin {
            Origin::GeneratingPower => rng.below(self.vain_powers + 1) < STEPS_PER_CLASS,
            // Those of the walk count for less, and it never rests between searches for longer than one takes.
            Origin::Walk => {
                self.has_seen_invariants
                    && rng.below((self.vain_steps / STEPS_PER_SEARCH).min(STEPS_PER_SEARCH) + 1) == 0
            }
        };
        // Were there one more class with this invariant, one search in about `alike` would have found it.
        is_due && self.vain_by_key.get(&key).is_none_or(|&vain| rng.below(vain + 1) <= alike)
    }

    fn note_search(&mut self, origin: Origin, key: u64, is_new: bool) {
        let of_origin = if origin == Origin::Walk { &mut self.vain_steps } else { &mut self.vain_powers };
        for vain in [of_origin, self.vain_by_key.entry(key).or_default()] {
            *vain = if is_new { 0 } else { *vain + 1 };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{affine_line, projective_line, symmetric, wreath};

    /// The first two have many classes of generating powers, which no invariant of cycles tells apart.
    #[test]
    fn the_walk_finds_each_class_once() {
        let cx = &Control::default();
        for (group, count) in
            [(affine_line(101), 101), (projective_line(97), 51), (wreath(&symmetric(5), &symmetric(3)), 140)]
        {
            let mut walk = Walk::new(&group, cx);
            while walk.find_class().unwrap() {}
            assert_eq!(walk.catalog.classes().len(), count);
        }
    }
}
