//! The stabiliser chain of Sims (Holt, Eick and O'Brien, section 4.4). `sampling` builds one at random from the top
//! down, and `proof` completes it from the bottom up. A sift costs one product for each level.

pub(super) mod bound;
pub(super) mod level;
pub(super) mod mixer;
pub mod numbering;
mod proof;
mod sampling;
mod suborbits;
pub mod textbook;
pub(super) mod walk;
pub mod words;

use std::sync::Arc;

use level::Level;
use num_bigint::BigUint;

use super::Perm;
use algebra::arith;
use algebra::random::Random;

/// Each base point is the first point that its level's group moves, in the chain's order of the points.
#[derive(Clone, Debug)]
pub struct Chain {
    pub degree: usize,
    pub levels: Vec<Arc<Level>>,
    /// The points that come before all others. After them the order is ascending.
    prefix: Arc<[u32]>,
}

/// One step of a sift.
pub struct Division {
    pub base_point: usize,
    /// The transversal element that moves the base point as the sifted element does.
    pub divisor: Perm,
    pub rest: Perm,
}

impl Chain {
    pub(crate) fn trivial(degree: usize) -> Chain {
        Chain { degree, levels: Vec::new(), prefix: Arc::default() }
    }

    fn first_moved(&self, g: &Perm) -> Option<usize> {
        self.prefix.iter().map(|&p| p as usize).find(|&p| g.image(p) != p).or_else(|| g.first_moved())
    }

    /// The place of a point in the chain's order.
    fn rank(&self, point: usize) -> usize {
        self.prefix.iter().position(|&p| p as usize == point).unwrap_or(self.prefix.len() + point)
    }

    /// True if the base ascends, so that walking the chain lists the elements in order.
    pub(crate) fn is_ascending(&self) -> bool {
        self.prefix.is_empty()
    }

    pub(crate) fn order(&self) -> BigUint {
        arith::product(&self.levels.iter().map(|level| level.orbit.len() as u64).collect::<Vec<_>>())
    }

    /// Strips `g` through the levels from `from` down. True if nothing is left.
    #[inline]
    pub(crate) fn sifts_from(&self, from: usize, g: &mut Perm) -> bool {
        self.levels[from..].iter().all(|level| level.strip(g)) && g.is_identity()
    }

    pub(crate) fn contains(&self, g: &Perm) -> bool {
        self.sifts_from(0, &mut g.clone())
    }

    /// Whether some element takes the points 0, 1, … to `images`, where those points hold the base. `step` is given
    /// the factors of its inverse, first applied first.
    pub fn sifts_images(&self, images: &mut [u32], mut step: impl FnMut(&Perm)) -> bool {
        for level in &self.levels {
            let image = images[level.point] as usize;
            if !level.reaches(image) {
                return false;
            }
            level.each_step_back(image, |back| {
                back.map_points(images);
                step(back);
            });
        }
        images.iter().zip(0..).all(|(&image, point)| image == point)
    }

    /// Each base point, with the size of its orbit.
    pub fn basic_orbits(&self) -> Vec<(usize, usize)> {
        self.levels.iter().map(|level| (level.point, level.orbit.len())).collect()
    }

    /// Sifting in an ascending chain, with its working: each step, and what is left at the end.
    pub fn sifting(&self, g: &Perm) -> (Vec<Division>, Perm) {
        let mut steps = Vec::new();
        let mut rest = g.clone();
        while let Some(base_point) = rest.first_moved()
            && let Some(level) = self.levels.iter().find(|level| level.point == base_point)
            && level.reaches(rest.image(base_point))
        {
            let divisor = level.transversal(rest.image(base_point));
            level.strip(&mut rest);
            steps.push(Division { base_point, divisor, rest: rest.clone() });
        }
        (steps, rest)
    }

    pub(crate) fn base(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.point).collect()
    }

    /// The chain of the stabiliser of the first `from` base points.
    pub(crate) fn tail(&self, from: usize) -> Chain {
        Chain { degree: self.degree, levels: self.levels[from..].to_vec(), prefix: self.prefix.clone() }
    }

    pub(crate) fn gens(&self) -> &[Perm] {
        self.levels.first().map_or(&[], |level| &level.gens)
    }

    /// An exactly uniform random element.
    pub(crate) fn random(&self, rng: &mut Random) -> Perm {
        let mut g = Perm::identity(self.degree);
        self.levels.iter().for_each(|level| level.unwind(*rng.pick(&level.orbit) as usize, &mut g));
        g
    }

    /// The least element of the coset `gH`, in an ascending chain. In any chain, the same one for every `g` in it.
    pub(crate) fn least_in_coset(&self, mut g: Perm) -> Perm {
        for level in &self.levels {
            let mut product = level.transversal(g.least_on(&level.orbit));
            product.premultiply(&g);
            g = product;
        }
        g
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Giant;
    use crate::perm::test_groups::{assorted, elements};
    use algebra::Control;

    #[test]
    fn sifting_decides_membership_for_any_base() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        for group in assorted() {
            let members = elements(&group);
            let chain = group.based_at(&[group.degree() - 1, 2], &cx).unwrap();
            assert!(members.iter().all(|g| chain.contains(g)));
            for _ in 0..20 {
                let g = Giant::on_all(group.degree(), false).random(&mut rng);
                assert_eq!(chain.contains(&g), members.contains(&g));
                assert!(members.contains(&chain.random(&mut rng)));
                let least = members.iter().map(|h| g.mul(h)).min().unwrap();
                assert_eq!(group.ascending_chain(&cx).unwrap().least_in_coset(g), least);
            }
        }
    }
}
