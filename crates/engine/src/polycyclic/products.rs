//! Direct and wreath products of polycyclic groups. The generators are those of the factors, one factor after another.

use std::sync::Arc;

use super::{Exponents, PcGroup, PcPresentation};
use crate::perm::Perm;
use algebra::{Control, Result, limits};

/// Some presentations side by side, whose generators commute with those of the others.
struct Factors<'a> {
    /// For each generator, its own presentation and where that starts.
    homes: Vec<(&'a PcPresentation, usize)>,
}

impl<'a> Factors<'a> {
    fn new(factors: impl Iterator<Item = &'a PcPresentation>) -> Result<Factors<'a>> {
        let mut homes = Vec::new();
        for pc in factors {
            limits::PC_GENERATORS.check_so_far(homes.len() + pc.len())?;
            homes.extend(vec![(pc, homes.len()); pc.len()]);
        }
        Ok(Factors { homes })
    }

    fn placed(&self, start: usize, x: &[u32]) -> Exponents {
        [&vec![0; start], x, &vec![0; self.homes.len() - start - x.len()]].concat()
    }

    /// `moved(j, i)` is the place of gᵢ⁻¹ gⱼ gᵢ, where the two are of different factors.
    fn presented(&self, moved: impl Fn(usize, usize) -> usize, cx: &Control) -> Result<PcPresentation> {
        let primes = self.homes.iter().enumerate().map(|(i, (pc, start))| pc.primes()[i - start]).collect();
        let power = |i: usize| {
            let (pc, start) = self.homes[i];
            self.placed(start, &pc.power_of(i - start))
        };
        let transform = |j: usize, i: usize| match self.homes[j] {
            (pc, start) if start <= i => self.placed(start, &pc.transform_of(j - start, i - start)),
            _ => self.placed(moved(j, i), &[1]),
        };
        PcPresentation::new(primes, power, transform, cx)
    }
}

impl PcGroup {
    /// An element has the exponents of its parts, side by side.
    pub fn direct_product(groups: &[&PcGroup], cx: &Control) -> Result<PcGroup> {
        let factors = Factors::new(groups.iter().map(|group| group.pc()))?;
        let mut gens = Vec::new();
        let mut start = 0;
        for group in groups {
            gens.extend(group.gens().iter().map(|g| factors.placed(start, g)));
            start += group.pc().len();
        }
        let all = PcGroup::whole(Arc::new(factors.presented(|j, _| j, cx)?));
        Ok(all.with_order(&gens, &groups.iter().map(|group| group.order()).product()))
    }
}

impl PcPresentation {
    /// The generators of `top` come first, and `moves` has how each permutes so many copies of `self`.
    pub(crate) fn wreath_product(
        &self,
        top: &PcPresentation,
        moves: &[Perm],
        copies: usize,
        cx: &Control,
    ) -> Result<PcPresentation> {
        let backward = Vec::from_iter(moves.iter().map(Perm::inverse));
        let moved = |j: usize, i: usize| {
            let (copy, within) = ((j - top.len()) / self.len(), (j - top.len()) % self.len());
            top.len() + backward.get(i).map_or(copy, |g| g.image(copy)) * self.len() + within
        };
        Factors::new([top].into_iter().chain(std::iter::repeat_n(self, copies)))?.presented(moved, cx)
    }
}
