//! Other generators for the same group: few, strong, or fit to print.

use super::chain::mixer::Mixer;
use super::orbits::Forest;
use super::{Chain, Perm, PermGroup};
use crate::generators::drop_redundant;
use algebra::limits::CANONICAL_ORDER;
use algebra::random::Random;
use algebra::{Control, Result};

/// On more points than this nobody reads the generators, so those at hand are printed.
const TIDIED_DEGREE: usize = 256;
/// A giant on more points than this has its strong generators written down, with no chain.
const CHAINED_GIANT_POINTS: usize = 8;

impl PermGroup {
    /// The same group on a few random generators, if it has many and a few will do. Each try is one random chain.
    pub(crate) fn trimmed(&self, cx: &Control) -> Result<PermGroup> {
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(self.degree(), self.gens(), &mut rng);
        let mut count = 2;
        while count < self.gens().len() {
            let gens: Vec<_> = (0..count).map(|_| mixer.next(&mut rng)).collect();
            let chain = Chain::probable(self.degree(), &gens, Some(self.order()), cx)?;
            if &chain.order() == self.order() {
                return Ok(PermGroup::from_chain(chain));
            }
            count += count / 2;
        }
        Ok(self.clone())
    }

    /// [`PermGroup::trimmed`] if there are more than `most` generators.
    pub(crate) fn trimmed_past(self, most: usize, cx: &Control) -> Result<PermGroup> {
        if self.gens().len() > most { self.trimmed(cx) } else { Ok(self) }
    }

    /// Generators fit to print. Those of a small group depend only on its elements: each is the least that the
    /// earlier ones do not generate, and any that the others make needless is dropped.
    pub(crate) fn tidy_gens(&self, cx: &Control) -> Result<Vec<Perm>> {
        if self.degree() > TIDIED_DEGREE {
            return Ok(self.gens().to_vec());
        }
        if self.order() <= &CANONICAL_ORDER.into() {
            return drop_redundant(self.strong_gens(cx)?, |gens| Ok(self.subgroup(gens, cx)?.order() == self.order()));
        }
        Ok(match self.giant() {
            Some(giant) => giant.gens(),
            None => self.trimmed(cx)?.gens().to_vec(),
        })
    }

    /// The same group, on generators that depend only on its elements.
    pub(crate) fn canonical(&self, cx: &Control) -> Result<PermGroup> {
        match self.giant() {
            Some(giant) => Ok(giant.group()),
            None => PermGroup::with_order(self.degree(), self.strong_gens(cx)?, self.order().clone()).trimmed(cx),
        }
    }

    /// Strong generators for [`PermGroup::base`], from the deepest stabiliser up. Each is the least element that
    /// adds a point to a basic orbit, so they depend only on the group.
    pub fn strong_gens(&self, cx: &Control) -> Result<Vec<Perm>> {
        if let Some(giant) = self.giant().filter(|giant| giant.points.len() > CHAINED_GIANT_POINTS) {
            cx.reserve(giant.points.len().saturating_mul(Perm::footprint(self.degree())))?;
            let cycles = giant.points.windows(if giant.even { 3 } else { 2 }).rev();
            return Ok(cycles.map(|cycle| Perm::from_cycles(self.degree(), [cycle])).collect());
        }
        let chain = self.ascending_chain(cx)?;
        let mut gens = Vec::new();
        let mut reached = Forest::new(self.degree());
        for (at, level) in chain.levels.iter().enumerate().rev() {
            for point in (level.point..self.degree()).filter(|&point| level.reaches(point)) {
                if !reached.are_joined(point, level.point) {
                    let g = chain.tail(at + 1).least_in_coset(level.transversal(point));
                    reached.join_along(&g);
                    gens.push(g);
                }
            }
        }
        Ok(gens)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{assorted, elements, multiplied_out};

    #[test]
    fn tidy_generators_depend_only_on_the_elements_and_none_is_needless() {
        let cx = Control::default();
        for group in assorted() {
            let tidy = group.tidy_gens(&cx).unwrap();
            assert_eq!(multiplied_out(group.degree(), &tidy), elements(&group));
            assert_eq!(group.canonical(&cx).unwrap().tidy_gens(&cx).unwrap(), tidy);
            for at in 0..tidy.len() {
                let others = [&tidy[..at], &tidy[at + 1..]].concat();
                assert!(group.subgroup(&others, &cx).unwrap().order() < group.order());
            }
        }
    }
}
