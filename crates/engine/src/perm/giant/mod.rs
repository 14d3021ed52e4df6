//! Symmetric and alternating groups, whose questions have closed answers and need no chain.

mod classes;
mod subgroups;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::chain::mixer::Mixer;
use super::{Perm, orbits};
use algebra::random::Random;
use algebra::{Control, Result, arith, limits};

/// On fewer points there is no prime for Jordan's test.
const JORDAN_DEGREE: usize = 8;
/// Up to this many points a chain is cheap, so only a few elements are tried.
const CHEAP_DEGREE: usize = 32;
const FEW_TRIES: u32 = 12;
/// About one try in log₂ m succeeds on m points, so with this many for each bit a giant is very seldom missed.
const TRIES_PER_BIT: u32 = 14;
/// Words in two generators that are tried before their chain is built.
const WORDS_TRIED: usize = 24;
/// On fewer points the alternating group is not simple.
const FEWEST_POINTS: usize = 5;
/// Stirling's formula, and the halving of an alternating group, leave the bits of its order within this of the
/// estimate.
const SLACK_BITS: f64 = 3.0;

/// The symmetric or alternating group on some points.
#[derive(Clone, Debug)]
pub struct Giant {
    pub degree: usize,
    /// The points that it moves, ascending.
    pub points: Vec<usize>,
    /// Alternating, not symmetric.
    pub even: bool,
}

/// Jordan's theorem: a group transitive on m points, with a cycle of prime length strictly between m/2 and m-2, holds
/// the alternating group (Seress, section 10.2).
fn is_jordan_cycle(length: usize, m: usize) -> bool {
    2 * length > m && length + 2 < m && arith::is_prime(length as u64)
}

impl Giant {
    pub fn on_all(degree: usize, even: bool) -> Giant {
        Giant { degree, points: (0..degree).collect(), even }
    }

    /// Recognises a giant by Jordan's test on random elements. `None` proves nothing.
    pub(crate) fn recognize(degree: usize, gens: &[Perm], cx: &Control) -> Result<Option<Giant>> {
        if degree < JORDAN_DEGREE {
            return Ok(None);
        }
        let Ok([points]) = <[_; 1]>::try_from(orbits::orbits(degree, gens).proper_lists()) else { return Ok(None) };
        let m = points.len();
        let tries = if m <= CHEAP_DEGREE { FEW_TRIES } else { TRIES_PER_BIT * m.ilog2() };
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(degree, gens, &mut rng);
        for _ in 0..tries {
            cx.check()?;
            // A cycle of over half the points is found from a random one at least half the time.
            let g = mixer.next(&mut rng);
            if is_jordan_cycle(g.cycle_from(*rng.pick(&points)).count(), m) {
                limits::INTEGER_BITS.check(arith::factorial_bits(m) as usize)?;
                return Ok(Some(Giant { degree, points, even: gens.iter().all(Perm::is_even) }));
            }
        }
        Ok(None)
    }

    /// The group of this order that `gens` generate, if it is a giant on the points that they move.
    pub(crate) fn by_order(degree: usize, gens: &[Perm], order: &BigUint) -> Option<Giant> {
        let points = orbits::moved_points(degree, gens);
        if points.len() < FEWEST_POINTS || (order.bits() as f64) < arith::factorial_bits(points.len()) - SLACK_BITS {
            return None;
        }
        let giant = Giant { degree, points, even: gens.iter().all(Perm::is_even) };
        (&giant.order() == order).then_some(giant)
    }

    /// Whether two of its elements generate it. Signs, orbits and Jordan's test settle nearly every pair.
    pub(crate) fn is_generated_by(&self, pair: &[Perm; 2]) -> Option<bool> {
        let m = self.points.len();
        let is_transitive = orbits::orbits(self.degree, pair).size_at(self.points[0]) == m;
        if !is_transitive || (!self.even && pair.iter().all(Perm::is_even)) {
            return Some(false);
        }
        if m < JORDAN_DEGREE {
            return None;
        }
        let mut rng = Random::fixed();
        let mut word = pair[0].clone();
        for _ in 0..WORDS_TRIED {
            let mut longest = 0;
            word.each_cycle(|cycle| longest = longest.max(cycle.len()));
            if is_jordan_cycle(longest, m) {
                return Some(true);
            }
            word.premultiply(rng.pick(pair));
        }
        None
    }

    /// The symmetric group on the same points.
    pub(crate) fn symmetric(&self) -> Giant {
        Giant { even: false, ..self.clone() }
    }

    pub(crate) fn order(&self) -> BigUint {
        arith::factorial(self.points.len()) >> u32::from(self.even && self.points.len() > 1)
    }

    pub(crate) fn base(&self) -> &[usize] {
        let left_over = if self.even { 2 } else { 1 };
        &self.points[..self.points.len() - left_over]
    }

    /// A shortest cycle and a longest.
    pub fn gens(&self) -> Vec<Perm> {
        let points = &self.points[..];
        let m = points.len();
        let cycles = match self.even {
            false if m >= 2 => vec![&points[..2], points],
            true if m >= 3 => vec![&points[..3], if m % 2 == 1 { points } else { &points[1..] }],
            _ => vec![],
        };
        let mut gens: Vec<_> = cycles.into_iter().map(|cycle| Perm::from_cycles(self.degree, [cycle])).collect();
        gens.dedup();
        gens
    }

    pub(crate) fn contains(&self, g: &Perm) -> bool {
        self.holds_points_of(g) && (!self.even || g.is_even())
    }

    /// Whether `g` moves no point outside.
    pub(crate) fn holds_points_of(&self, g: &Perm) -> bool {
        let moved = |point: &usize| g.image(*point) != *point;
        self.points.len() == self.degree
            || self.points.iter().copied().filter(moved).count() == (0..self.degree).filter(moved).count()
    }

    /// The element of the coset of `g` that sends the points to `images`; in an alternating group, but for the last
    /// two.
    fn arranged(&self, g: &Perm, images: &[usize]) -> Perm {
        let mut all: Vec<_> = g.images().collect();
        self.points.iter().zip(images).for_each(|(&point, &image)| all[point] = image);
        let mut arranged = Perm::from_images(&all);
        if self.even
            && let [.., a, b] = self.points[..]
            && arranged.is_even() != g.is_even()
        {
            arranged.swap_images(a, b);
        }
        arranged
    }

    pub fn random(&self, rng: &mut Random) -> Perm {
        let mut images = self.points.clone();
        rng.shuffle(&mut images);
        self.arranged(&Perm::identity(self.degree), &images)
    }

    pub(crate) fn least_in_coset(&self, g: &Perm) -> Perm {
        let mut images: Vec<_> = self.points.iter().map(|&point| g.image(point)).collect();
        images.sort_unstable();
        self.arranged(g, &images)
    }

    /// The stabiliser of each of these points.
    pub(crate) fn without(&self, fixed: &[usize]) -> Giant {
        let fixed: FxHashSet<_> = fixed.iter().collect();
        Giant { points: self.points.iter().copied().filter(|point| !fixed.contains(point)).collect(), ..*self }
    }

    /// An element that takes `point` to the first point.
    pub(crate) fn to_first(&self, point: usize) -> Perm {
        let first = self.points[0];
        if point == first {
            return Perm::identity(self.degree);
        }
        let mut cycle = vec![point, first];
        if self.even {
            cycle.extend(self.points.iter().find(|&&third| third != first && third != point));
        }
        Perm::from_cycles(self.degree, [cycle])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{affine_line, generated, projective_line, symmetric, wreath};

    #[test]
    fn jordans_test_takes_giants_and_nothing_else() {
        let cx = Control::default();
        for (m, even) in [(40, false), (41, true), (300, true)] {
            let found = Giant::recognize(m, &Giant::on_all(m, even).gens(), &cx).unwrap().unwrap();
            assert_eq!((found.points.len(), found.even), (m, even));
        }
        // These have cycles of prime length m, m-1 and m/2.
        for group in [affine_line(37), projective_line(37), wreath(&symmetric(19), &symmetric(2))] {
            assert!(Giant::recognize(group.degree(), group.gens(), &cx).unwrap().is_none());
        }
        // PSL(2,8) has a 7-cycle on 9 points.
        assert!(!is_jordan_cycle(7, 9) && is_jordan_cycle(7, 10) && !is_jordan_cycle(7, 14));
    }

    #[test]
    fn a_verdict_on_a_pair_is_that_of_its_chain() {
        let mut rng = Random::fixed();
        for giant in [Giant::on_all(8, false), Giant::on_all(9, true)] {
            let mut verdicts = [0, 0];
            for _ in 0..200 {
                let pair = [0, 1].map(|_| giant.random(&mut rng));
                if let Some(verdict) = giant.is_generated_by(&pair) {
                    assert_eq!(verdict, generated(&pair).order() == &giant.order());
                    verdicts[usize::from(verdict)] += 1;
                }
            }
            assert!(verdicts[0] > 10 && verdicts[1] > 80);
        }
    }
}
