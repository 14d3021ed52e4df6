//! The elements of a coset `gH`, one at a time and in order, from an ascending chain of H.
//!
//! An element is g times one transversal element from each level. Taking each level's choices in the order of their
//! images under the product so far gives the elements in order, for about one product each.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::level::Level;
use crate::perm::{Chain, Perm};
use algebra::{Control, Result};

/// A level that has only a Schreier tree keeps the transversal elements that it works out, up to so many bytes.
const KEPT_BYTES: usize = 1 << 25;

/// The elements of a coset, in their order, one at a time.
pub struct Walk {
    stages: Vec<Stage>,
    /// The last element given; or the only one, where H is trivial.
    current: Perm,
    is_started: bool,
}

struct Stage {
    level: Arc<Level>,
    /// g times the choices at the levels above.
    prefix: Perm,
    /// The choices left, the next one last: the image under the prefix, and below it the place in the orbit.
    choices: Vec<u64>,
    /// The transversal elements that have been made, by place in the orbit. Empty if they are not kept.
    kept: Vec<Option<Perm>>,
}

impl Stage {
    fn refill(&mut self) {
        let choice = |(&point, place): (&u32, u64)| (self.prefix.image(point as usize) as u64) << 32 | place;
        self.choices.extend(self.level.orbit.iter().zip(0..).map(choice));
        self.choices.sort_unstable_by(|a, b| b.cmp(a));
    }

    fn next_choice(&mut self) -> Option<usize> {
        self.choices.pop().map(|choice| choice as u32 as usize)
    }

    /// Sets `product` to the prefix times the transversal element at this place.
    fn extend_prefix(&mut self, place: usize, product: &mut Perm) {
        let point = self.level.orbit[place] as usize;
        match (self.level.stored_transversal(point), self.kept.get_mut(place)) {
            (Some(stored), _) => product.copy_from(stored),
            (None, Some(kept)) => product.copy_from(kept.get_or_insert_with(|| self.level.transversal(point))),
            (None, None) => *product = self.level.transversal(point),
        }
        product.premultiply(&self.prefix);
    }
}

impl Walk {
    /// The place in the last level's orbit that gives the next element.
    fn advance(&mut self) -> Option<usize> {
        let deepest = self.stages.iter().rposition(|stage| !stage.choices.is_empty())?;
        let mut place = self.stages[deepest].next_choice()?;
        for depth in deepest + 1..self.stages.len() {
            let (above, below) = self.stages.split_at_mut(depth);
            above[depth - 1].extend_prefix(place, &mut below[0].prefix);
            below[0].refill();
            place = below[0].next_choice()?;
        }
        Some(place)
    }

    pub fn next_element(&mut self) -> Option<&Perm> {
        let is_first = !std::mem::replace(&mut self.is_started, true);
        if self.stages.is_empty() {
            return is_first.then_some(&self.current);
        }
        let place = self.advance()?;
        self.stages.last_mut()?.extend_prefix(place, &mut self.current);
        Some(&self.current)
    }

    /// Replaces a few points by their images under the next element, which is not worked out. False at the end.
    pub fn next_on(&mut self, points: &mut [u32]) -> bool {
        if self.stages.is_empty() {
            return self.next_element().map(|g| g.map_points(points)).is_some();
        }
        let Some(place) = self.advance() else { return false };
        let Stage { level, prefix, .. } = &self.stages[self.stages.len() - 1];
        level.each_step_out(level.orbit[place] as usize, |step| step.map_points(points));
        prefix.map_points(points);
        true
    }
}

impl Chain {
    /// The coset of `g`. It is in order if the chain is ascending.
    pub(crate) fn walk(&self, g: &Perm) -> Walk {
        let stage = |level: &Arc<Level>| {
            let is_kept = level.stored_transversal(level.point).is_none()
                && level.orbit.len() <= KEPT_BYTES / Perm::footprint(self.degree);
            let kept = if is_kept { vec![None; level.orbit.len()] } else { Vec::new() };
            Stage { level: level.clone(), prefix: g.clone(), choices: Vec::new(), kept }
        };
        let mut stages: Vec<_> = self.levels.iter().map(stage).collect();
        if let Some(top) = stages.first_mut() {
            top.refill();
        }
        Walk { stages, current: g.clone(), is_started: false }
    }

    /// Visits every element, in order if the chain is ascending.
    pub(crate) fn each_element(&self, cx: &Control, mut visit: impl FnMut(&Perm)) -> Result<()> {
        let mut walk = self.walk(&Perm::identity(self.degree));
        let mut steps = 0;
        while let Some(g) = walk.next_element() {
            cx.poll_sized(steps, self.degree)?;
            steps += 1;
            visit(g);
        }
        Ok(())
    }

    /// The element at this place, from 0, in the coset of `g`. The chain must be ascending.
    pub(crate) fn element_at(&self, g: &Perm, place: &BigUint) -> Perm {
        let mut digits = Vec::with_capacity(self.levels.len());
        let mut rest = place.clone();
        for level in self.levels.iter().rev() {
            let (quotient, digit) = rest.div_rem(&level.orbit.len().into());
            digits.push(usize::try_from(digit).expect("a remainder"));
            rest = quotient;
        }
        let mut prefix = g.clone();
        for (level, digit) in self.levels.iter().zip(digits.into_iter().rev()) {
            let mut points = level.orbit.clone();
            let (_, &mut chosen, _) = points.select_nth_unstable_by_key(digit, |&point| prefix.image(point as usize));
            prefix = prefix.mul(&level.transversal(chosen as usize));
        }
        prefix
    }

    /// The inverse of [`Chain::element_at`], for an `x` in the coset.
    pub(crate) fn place_of(&self, g: &Perm, x: &Perm) -> BigUint {
        let mut prefix = g.clone();
        let mut rest = g.inverse().mul(x);
        let mut place = BigUint::ZERO;
        for level in &self.levels {
            let own = x.image(level.point);
            let before = level.orbit.iter().filter(|&&point| prefix.image(point as usize) < own).count();
            place = place * level.orbit.len() + before;
            prefix = prefix.mul(&level.transversal(rest.image(level.point)));
            level.strip(&mut rest);
        }
        place
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::{Giant, PermGroup, catalog};
    use algebra::random::Random;

    #[test]
    fn a_coset_is_walked_in_order_and_each_element_has_its_place() {
        let cx = Control::default();
        let square = catalog::wreath_product(&catalog::dihedral(4), &catalog::cyclic(2), &cx).unwrap();
        for group in [PermGroup::trivial(3), Giant::on_all(5, true).group(), square, catalog::dihedral(300)] {
            let chain = group.ascending_chain(&cx).unwrap();
            let g = Giant::on_all(group.degree(), false).random(&mut Random::fixed());
            let mut whole = chain.walk(&g);
            let elements: Vec<_> = std::iter::from_fn(|| whole.next_element().cloned()).collect();
            assert_eq!(&BigUint::from(elements.len()), group.order());
            assert!(elements.is_sorted_by(|a, b| a < b));
            let mut partial = chain.walk(&g);
            for (place, x) in elements.iter().enumerate() {
                assert!(chain.contains(&g.inverse().mul(x)));
                assert_eq!(&chain.element_at(&g, &place.into()), x);
                assert_eq!(chain.place_of(&g, x), place.into());
                let mut points = [0, 2];
                assert!(partial.next_on(&mut points));
                assert_eq!(points.map(|image| image as usize), [x.image(0), x.image(2)]);
            }
            assert!(!partial.next_on(&mut [0]));
        }
    }
}
