//! Sims's verification of one level of a chain (Seress, section 8.2), for a level with few suborbits.
//!
//! K is the level's group, α its base point and H the group below. Each point of the basic orbit is given a coset of
//! H. That map is shown to be well defined and to respect H; and then to respect each further generator z, at one
//! point from each orbit of H ∩ z⁻¹Hz. It costs a base change for each suborbit, and a sift for each such point.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Chain;
use super::level::Level;
use crate::parallel::attended;
use crate::perm::orbits::{self, Forest};
use crate::perm::{Partition, Perm};
use algebra::{Control, Result};

/// Past this many sifts times the degree, threads save more than they cost.
pub const PARALLEL_POINTS: usize = 1 << 17;

/// An element of K that fixes α and is not in H, if there is one.
pub fn missing_stabilizer(top: &Level, below: &Chain, parts: &Partition, cx: &Control) -> Result<Option<Perm>> {
    let mut map = CosetMap { top, below, parts, suborbits: FxHashMap::default() };
    for first in parts.representatives().filter(|&first| top.reaches(first)) {
        let suborbit = Suborbit::new(first, top, below, parts, cx)?;
        if let Some(missing) = map.conjugate_outside(&suborbit.stabilizer, &suborbit.exit) {
            return Ok(Some(missing));
        }
        map.suborbits.insert(parts.part(first), suborbit);
    }
    let mut reached = Forest::new(below.degree);
    below.gens().iter().for_each(|g| reached.join_along(g));
    for z in &top.gens {
        // Once H and the generators so far reach the whole orbit, their group is complete, and z need only lie in it.
        let missing = if top.orbit.iter().all(|&point| reached.are_joined(point as usize, top.point)) {
            map.residue(z.clone())
        } else {
            reached.join_along(z);
            map.broken_by(z, cx)?
        };
        if missing.is_some() {
            return Ok(missing);
        }
    }
    Ok(None)
}

/// An H-orbit within the basic orbit, with H's chain based at one of its points, λ.
struct Suborbit {
    /// An element of K that takes α to λ, and its inverse.
    entry: Perm,
    exit: Perm,
    /// `None` where H fixes λ.
    level: Option<Arc<Level>>,
    /// Generators of what fixes λ in H.
    stabilizer: Vec<Perm>,
}

impl Suborbit {
    fn new(first: usize, top: &Level, below: &Chain, parts: &Partition, cx: &Control) -> Result<Suborbit> {
        if parts.size_at(first) == 1 {
            let entry = top.transversal(first);
            return Ok(Suborbit { exit: entry.inverse(), entry, level: None, stabilizer: below.gens().to_vec() });
        }
        let chain = if below.levels[0].reaches(first) {
            below.clone()
        } else {
            Chain::with_order(below.degree, below.gens(), &below.order(), &[first], cx)?
        };
        let level = chain.levels[0].clone();
        let entry = top.transversal(level.point);
        Ok(Suborbit { exit: entry.inverse(), entry, level: Some(level), stabilizer: chain.tail(1).gens().to_vec() })
    }

    /// The element that stands for the coset of one of its points: it takes α there.
    fn coset(&self, point: usize) -> Perm {
        let mut g = self.entry.clone();
        if let Some(level) = &self.level {
            level.each_step_out(point, |step| g.premultiply(step));
        }
        g
    }

    /// Generators of what fixes one of its points in H.
    fn stabilizer_of(&self, point: usize) -> Vec<Perm> {
        let Some(level) = &self.level else { return self.stabilizer.clone() };
        let mover = level.transversal(point);
        self.stabilizer.iter().map(|s| s.conjugate_by(&mover)).collect()
    }
}

/// A map from the points of the basic orbit to cosets of H.
struct CosetMap<'a> {
    top: &'a Level,
    below: &'a Chain,
    parts: &'a Partition,
    /// The suborbits, by their numbers among the parts.
    suborbits: FxHashMap<usize, Suborbit>,
}

impl CosetMap<'_> {
    fn suborbit(&self, point: usize) -> &Suborbit {
        &self.suborbits[&self.parts.part(point)]
    }

    fn conjugate_outside(&self, gens: &[Perm], by: &Perm) -> Option<Perm> {
        gens.iter().map(|s| s.conjugate_by(by)).find(|s| !self.below.contains(s))
    }

    /// `g` divided by the element for its image of α, unless that leaves an element of H.
    fn residue(&self, mut g: Perm) -> Option<Perm> {
        let point = g.image(self.top.point);
        let suborbit = self.suborbit(point);
        if let Some(level) = &suborbit.level {
            level.unwind(point, &mut g);
        }
        g.premultiply(&suborbit.exit);
        (!self.below.contains(&g)).then_some(g)
    }

    /// A witness that `z` does not move the cosets as it moves the points.
    fn broken_by(&self, z: &Perm, cx: &Control) -> Result<Option<Perm>> {
        let source = z.inverse().image(self.top.point);
        let fixing = self.suborbit(source).stabilizer_of(source);
        // If z passes at `source` itself, these generate H ∩ z⁻¹Hz, since the map is well defined there.
        let orbits = orbits::orbits(self.below.degree, &fixing);
        let points: Vec<_> = orbits.representatives().filter(|&point| self.top.reaches(point)).collect();
        let test = |&point: &usize| match cx.is_stopped() {
            true => None,
            false => self.residue(z.mul(&self.suborbit(point).coset(point))),
        };
        let missing = if points.len().saturating_mul(self.below.degree) > PARALLEL_POINTS {
            attended(|| points.par_iter().find_map_first(test))
        } else {
            points.iter().find_map(test)
        };
        cx.check()?;
        Ok(missing)
    }
}
