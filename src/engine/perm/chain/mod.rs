//! The stabiliser chain: built at random from the top down, then proved from the bottom up.

pub(super) mod bound;
pub(super) mod level;
pub(super) mod mixer;
pub mod numbering;
mod proof;
pub mod textbook;
pub(super) mod walk;
pub mod words;

use std::sync::Arc;

use num_bigint::BigUint;

use self::level::Level;
use self::mixer::Mixer;
use super::Perm;
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith};

/// Each base point is the first point that its level's group moves, in the chain's order of the points.
#[derive(Clone, Debug)]
pub struct Chain {
    pub degree: usize,
    pub levels: Vec<Arc<Level>>,
    /// The points that come before all others. After them the order is ascending.
    prefix: Arc<[u32]>,
}

impl Chain {
    /// A chain that is most likely complete. Its order never exceeds the true one.
    /// Work ends early if the order reaches `bound`.
    pub fn probable(degree: usize, gens: &[Perm], bound: Option<&BigUint>, cx: &Control) -> Result<Chain> {
        Chain::probable_with(degree, gens, bound, 4, cx)
    }

    /// The more `patience`, the likelier.
    pub fn probable_with(
        degree: usize,
        gens: &[Perm],
        bound: Option<&BigUint>,
        patience: usize,
        cx: &Control,
    ) -> Result<Chain> {
        let mut chain = Chain { degree, levels: Vec::new(), prefix: Arc::default() };
        chain.sample(gens, bound, patience, cx)?;
        Ok(chain)
    }

    /// The chain of a group whose order is known, which is its proof. The base starts within `prefix`.
    pub fn with_order(degree: usize, gens: &[Perm], order: &BigUint, prefix: &[usize], cx: &Control) -> Result<Chain> {
        let mut chain = Chain { degree, levels: Vec::new(), prefix: prefix.iter().map(|&p| p as u32).collect() };
        chain.sample(gens, Some(order), 200, cx)?;
        chain.prove(Some(order), cx)?;
        debug_assert_eq!(&chain.order(), order, "the stated order is wrong");
        Ok(chain)
    }

    /// Takes a few random elements of each stabiliser as the generators of the next level, which needs no sifting.
    /// Then mends what they missed, until `patience` random elements in a row sift.
    fn sample(&mut self, gens: &[Perm], bound: Option<&BigUint>, patience: usize, cx: &Control) -> Result<()> {
        let mut rng = Random::fixed();
        let mut gens: Vec<_> = gens.iter().filter(|g| !g.is_identity()).cloned().collect();
        let mut whole = Mixer::new(self.degree, &gens, &mut rng);
        while let Some(point) = gens.iter().filter_map(|g| self.first_moved(g)).min_by_key(|&p| self.rank(p)) {
            let level = Level::new(point, gens, &mut rng, cx)?;
            // Long chains of short orbits have stabilisers with large abelian quotients, which need more.
            let count = if self.degree <= 32 || level.orbit.len() > 256 { 4 } else { 8 };
            gens = match self.levels.len() {
                0 => level.stabilizing(&mut whole, count, &mut rng),
                _ => level.stabilizing(&mut Mixer::unstirred(self.degree, &level.gens), count, &mut rng),
            };
            self.levels.push(Arc::new(level));
        }
        let mut sifted = 0;
        while sifted < patience && !self.levels.is_empty() && (sifted > 0 || bound != Some(&self.order())) {
            cx.check()?;
            let mut g = whole.next(&mut rng);
            self.levels[0].strip(&mut g);
            if self.sifts_from(1, &mut g.clone()) {
                sifted += 1;
            } else {
                self.insert(g, 1, &mut rng, cx)?;
                sifted = 0;
            }
        }
        Ok(())
    }

    /// Completes the chain. Reaching `bound`, which the true order cannot pass, is proof enough.
    pub fn prove(&mut self, bound: Option<&BigUint>, cx: &Control) -> Result<()> {
        let mut rng = Random::fixed();
        let mut unproved = self.levels.len();
        let mut complete = bound == Some(&self.order());
        while unproved > 0 && !complete {
            match proof::missing_stabilizer(self, unproved - 1, cx)? {
                None => unproved -= 1,
                Some(g) => {
                    unproved = self.insert(g, unproved, &mut rng, cx)? + 1;
                    complete = bound == Some(&self.order());
                }
            }
        }
        Ok(())
    }

    /// Adds an element that does not sift to the levels from `from` down. Returns the last level that changed.
    fn insert(&mut self, mut g: Perm, from: usize, rng: &mut Random, cx: &Control) -> Result<usize> {
        let mut at = from;
        while let Some(point) = self.first_moved(&g) {
            if self.levels.get(at).is_none_or(|level| self.rank(point) < self.rank(level.point)) {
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

    fn first_moved(&self, g: &Perm) -> Option<usize> {
        self.prefix.iter().map(|&p| p as usize).find(|&p| g.image(p) != p).or_else(|| g.first_moved())
    }

    fn rank(&self, point: usize) -> usize {
        self.prefix.iter().position(|&p| p as usize == point).unwrap_or(self.prefix.len() + point)
    }

    /// True if the base ascends, so that walking the chain lists the elements in order.
    pub fn is_ascending(&self) -> bool {
        self.prefix.is_empty()
    }

    pub fn order(&self) -> BigUint {
        arith::product(&self.levels.iter().map(|level| level.orbit.len() as u64).collect::<Vec<_>>())
    }

    /// Strips `g` through the levels from `from` down. True if nothing is left.
    #[inline]
    pub fn sifts_from(&self, from: usize, g: &mut Perm) -> bool {
        self.levels[from..].iter().all(|level| level.strip(g)) && g.is_identity()
    }

    pub fn contains(&self, g: &Perm) -> bool {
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

    /// Sifting in an ascending chain, with its working: each base point that moves, the element divided by, and what
    /// that leaves; and then what is left at the end.
    pub fn sifting(&self, g: &Perm) -> (Vec<(usize, Perm, Perm)>, Perm) {
        let (mut steps, mut rest) = (Vec::new(), g.clone());
        while let Some(level) =
            rest.first_moved().and_then(|point| self.levels.iter().find(|level| level.point == point))
        {
            let image = rest.image(level.point);
            if !level.strip(&mut rest) {
                break;
            }
            steps.push((level.point, level.transversal(image), rest.clone()));
        }
        (steps, rest)
    }

    /// The chain of the stabiliser of the first `from` base points.
    pub fn tail(&self, from: usize) -> Chain {
        Chain { degree: self.degree, levels: self.levels[from..].to_vec(), prefix: self.prefix.clone() }
    }

    pub fn gens(&self) -> &[Perm] {
        self.levels.first().map_or(&[], |level| &level.gens)
    }

    /// Exactly uniform.
    pub fn random(&self, rng: &mut Random) -> Perm {
        let mut g = Perm::identity(self.degree);
        self.levels.iter().for_each(|level| level.unwind(*rng.pick(&level.orbit) as usize, &mut g));
        g
    }

    /// The least element of the coset `gH`, in an ascending chain. In any chain, the same one for every `g` in it.
    pub fn least_in_coset(&self, mut g: Perm) -> Perm {
        for level in &self.levels {
            let mut product = level.transversal(g.least_on(&level.orbit));
            product.premultiply(&g);
            g = product;
        }
        g
    }
}
