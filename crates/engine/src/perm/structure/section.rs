//! Abelian sections A/B: Sims's way of growing a chain by normalising elements, which needs no proof and gives
//! each element its exponents (Sims, 1990). A vector costs one sift, with a power for each basis element.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::perm::chain::level::Level;
use crate::perm::orbits::NONE;
use crate::perm::{Perm, PermGroup};
use algebra::linear::{Module, Packing};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

pub struct Section {
    pub bottom: PermGroup,
    /// Each has prime order modulo the bottom and those before it.
    pub basis: Vec<Perm>,
    pub primes: Vec<u64>,
    /// The basic orbits, by base point.
    layers: BTreeMap<usize, Layer>,
}

/// A basic orbit. Each basis element that belongs here multiplied its length by a prime, block by block.
struct Layer {
    below: Option<Arc<Level>>,
    orbit: Vec<usize>,
    /// The place of each point in the orbit, or `NONE`.
    place: Vec<u32>,
    steps: Vec<Step>,
}

struct Step {
    /// Its place in the basis.
    number: usize,
    inverse: Perm,
    /// The length of the orbit before it.
    block: usize,
}

/// What is left of an element that does not sift.
struct Residue {
    /// The base point at which it stuck.
    point: usize,
    rest: Perm,
}

impl Layer {
    fn new(degree: usize, orbit: Vec<usize>, below: Option<Arc<Level>>) -> Layer {
        let mut place = vec![NONE; degree];
        orbit.iter().zip(0..).for_each(|(&point, at)| place[point] = at);
        Layer { below, place, orbit, steps: Vec::new() }
    }

    /// Makes `g` fix the base point, which it keeps within the orbit. `note` gets each basis element's exponent.
    #[inline]
    fn strip(&self, g: &mut Perm, mut note: impl FnMut(usize, u32)) {
        for Step { number, inverse, block } in self.steps.iter().rev() {
            let exponent = self.place[g.image(self.orbit[0])] / *block as u32;
            note(*number, exponent);
            premultiply_by_power(g, inverse, exponent.into());
        }
        if let Some(level) = &self.below {
            level.strip(g);
        }
    }
}

/// Up to this exponent, one product after another is quicker than a power.
const REPEATED_EXPONENT: u64 = 6;

#[inline]
pub fn premultiply_by_power(g: &mut Perm, base: &Perm, exponent: u64) {
    if exponent <= REPEATED_EXPONENT {
        (0..exponent).for_each(|_| g.premultiply(base));
    } else {
        g.premultiply(&base.power(&exponent.into()));
    }
}

impl Section {
    /// The section that `gens` make over `bottom`. They must normalise it and commute modulo it.
    pub fn new(bottom: &PermGroup, gens: &[Perm], cx: &Control) -> Result<Section> {
        let layer = |level: &Arc<Level>| {
            Layer::new(bottom.degree(), level.orbit.iter().map(|&p| p as usize).collect(), Some(level.clone()))
        };
        let layers = bottom.ascending_chain(cx)?.levels.iter().map(|level| (level.point, layer(level))).collect();
        let mut section = Section { bottom: bottom.clone(), basis: Vec::new(), primes: Vec::new(), layers };
        for g in gens {
            if section.reduce(g.clone(), &mut Vec::new()).is_none() {
                continue;
            }
            // Its powers are added from the lowest up, each the p-th root of the one before.
            let mut exponent = g.order();
            for (p, count) in arith::smooth_factors(&exponent, cx)? {
                for _ in 0..count {
                    cx.check()?;
                    exponent /= p;
                    section.add(g.power(&exponent), p);
                }
            }
        }
        Ok(section)
    }

    /// The `p`-th power of `g` is in the group already.
    fn add(&mut self, g: Perm, p: u64) {
        let Some(Residue { point, rest: g }) = self.reduce(g, &mut Vec::new()) else { return };
        let layer = self.layers.entry(point).or_insert_with(|| Layer::new(g.degree(), vec![point], None));
        let before = layer.orbit.len();
        for at in 0..before * (p as usize - 1) {
            let image = g.image(layer.orbit[at]);
            layer.place[image] = layer.orbit.len() as u32;
            layer.orbit.push(image);
        }
        layer.steps.push(Step { number: self.basis.len(), inverse: g.inverse(), block: before });
        self.basis.push(g);
        self.primes.push(p);
    }

    /// Sifts `g`, noting its exponents. `None` if it goes through.
    fn reduce(&self, mut g: Perm, exponents: &mut Vec<u32>) -> Option<Residue> {
        exponents.resize(self.basis.len(), 0);
        while let Some(point) = g.first_moved() {
            let Some(layer) = self.layers.get(&point).filter(|layer| layer.place[g.image(point)] != NONE) else {
                return Some(Residue { point, rest: g });
            };
            layer.strip(&mut g, |number, exponent| exponents[number] = exponent);
        }
        None
    }

    /// [`Section::coordinates`] in one word. The sift stops at the last basis element.
    pub fn packed(&self, mut g: Perm, packing: Packing) -> u64 {
        let mut vector = 0;
        let mut left = self.basis.len();
        for layer in self.layers.values() {
            layer.strip(&mut g, |number, exponent| vector |= packing.single(number, exponent.into()));
            left -= layer.steps.len();
            if left == 0 {
                break;
            }
        }
        vector
    }

    /// The bottom with the first `count` basis elements.
    pub fn group(&self, count: usize) -> PermGroup {
        self.bottom.extended(&self.basis[..count], self.bottom.order() * arith::product(&self.primes[..count]))
    }

    pub fn top(&self) -> PermGroup {
        self.group(self.basis.len())
    }

    /// The largest elementary abelian `p`-quotient of the section that `gens` make over `bottom`.
    pub fn elementary(bottom: &PermGroup, gens: &[Perm], p: u64, cx: &Control) -> Result<Section> {
        let powers: Vec<_> = gens.iter().map(|g| g.power(&p.into())).collect();
        let powers = Section::new(bottom, &powers, cx)?;
        Section::new(&if powers.basis.is_empty() { powers.bottom } else { powers.top() }, gens, cx)
    }

    /// The vector of an element of an elementary abelian section.
    pub fn coordinates(&self, g: Perm) -> Vec<u32> {
        let mut exponents = Vec::new();
        let residue = self.reduce(g, &mut exponents);
        assert!(residue.is_none(), "an element of the section");
        exponents
    }

    /// The field of an elementary abelian section that is not trivial.
    pub fn field(&self) -> Ring {
        Ring::modulo(self.primes[0] as usize)
    }

    /// An elementary abelian section, not trivial, under conjugation by `gens`.
    pub fn module(&self, gens: &[Perm]) -> Module {
        let matrix = |g| -> Matrix { self.basis.iter().map(|b| self.coordinates(b.conjugate_by(g))).collect() };
        Module::new(&self.field(), self.basis.len(), &Vec::from_iter(gens.iter().map(matrix)))
    }

    /// The subgroup for the span of independent vectors.
    pub fn subspace(&self, vectors: &Matrix) -> PermGroup {
        let element = |vector: &[u32]| {
            let terms = self.basis.iter().zip(vector).filter(|(_, exponent)| **exponent > 0);
            terms.fold(self.bottom.identity(), |product, (b, &exponent)| product.mul(&b.power(&exponent.into())))
        };
        let index = BigUint::from(self.primes[0]).pow(vectors.height() as u32);
        self.bottom.extended(&vectors.rows().map(element).collect::<Vec<_>>(), self.bottom.order() * index)
    }
}
