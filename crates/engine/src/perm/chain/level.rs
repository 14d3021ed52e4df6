//! One level of a stabiliser chain: a basic orbit and a way to reach each of its points.

use smallvec::SmallVec;

use super::mixer::Mixer;
use crate::perm::Perm;
use crate::perm::orbits::NONE;
use algebra::random::Random;
use algebra::{Control, Result};

/// Up to this degree every transversal element is stored. Past it a shallow Schreier tree stands for them.
const STORED_DEGREE: usize = 256;

#[derive(Clone, Debug)]
pub struct Level {
    pub point: usize,
    /// These alone generate the level's group: those of the next level are products of them.
    pub gens: Vec<Perm>,
    pub orbit: Vec<u32>,
    /// For each generator, how many points of the orbit have had their Schreier generators proved.
    pub proved: Vec<usize>,
    /// For each point, the label of the edge into it. Label `k ^ 1` is the inverse of label `k`.
    edge: Vec<u32>,
    labels: Vec<Perm>,
    /// The inverses of `gens`, where the transversal is stored.
    inverses: Vec<Perm>,
}

impl Level {
    /// `gens` must not be empty.
    pub(crate) fn new(point: usize, gens: Vec<Perm>, rng: &mut Random, cx: &Control) -> Result<Level> {
        let degree = gens[0].degree();
        let mut level = Level {
            point,
            proved: vec![0; gens.len()],
            gens,
            orbit: vec![point as u32],
            edge: vec![NONE; degree],
            labels: Vec::new(),
            inverses: Vec::new(),
        };
        level.edge[point] = 0;
        level.grow(0, rng, cx)?;
        Ok(level)
    }

    /// True if the orbit grew.
    pub(crate) fn add_generator(&mut self, g: Perm, rng: &mut Random, cx: &Control) -> Result<bool> {
        let grows = self.orbit.iter().any(|&point| !self.reaches(g.image(point as usize)));
        self.gens.push(g);
        self.proved.push(0);
        if grows {
            self.grow(self.orbit.len(), rng, cx)?;
        }
        Ok(grows)
    }

    /// The first `closed` points of the orbit are closed under all generators but the last.
    fn grow(&mut self, closed: usize, rng: &mut Random, cx: &Control) -> Result<()> {
        cx.check()?;
        if self.is_stored() {
            self.extend_transversal(closed);
            Ok(())
        } else {
            self.plant_tree(rng, cx)
        }
    }

    #[inline]
    fn is_stored(&self) -> bool {
        self.edge.len() <= STORED_DEGREE
    }

    /// Two products for each new point: its transversal element, and the inverse of that.
    fn extend_transversal(&mut self, closed: usize) {
        if self.labels.is_empty() {
            self.labels.resize(2, Perm::identity(self.edge.len()));
        }
        self.inverses.extend(self.gens[self.inverses.len()..].iter().map(Perm::inverse));
        let mut at = 0;
        while let Some(&point) = self.orbit.get(at) {
            let from = self.edge[point as usize] as usize;
            let first = if at < closed { self.gens.len() - 1 } else { 0 };
            for (g, inverse) in self.gens.iter().zip(&self.inverses).skip(first) {
                let image = g.image(point as usize);
                if self.edge[image] == NONE {
                    self.edge[image] = self.labels.len() as u32;
                    self.orbit.push(image as u32);
                    self.labels.extend([g.mul(&self.labels[from]), self.labels[from ^ 1].mul(inverse)]);
                }
            }
            at += 1;
        }
    }

    /// Breadth first over the generators and about log₂ of the orbit's size in random elements, which makes the depth
    /// logarithmic too (Seress, section 4.4).
    fn plant_tree(&mut self, rng: &mut Random, cx: &Control) -> Result<()> {
        let degree = self.edge.len();
        self.labels = self.gens.clone();
        self.search(degree);
        let size = self.orbit.len();
        let may_be_one_step = size <= 2 * self.gens.len() + 1;
        let extra = if may_be_one_step { 0 } else { size.ilog2() as usize };
        cx.reserve(Perm::footprint(degree).saturating_mul(2 * (self.gens.len() + extra)))?;
        let mut forward = std::mem::take(&mut self.labels);
        if extra > 0 {
            let mut mixer = Mixer::new(degree, &self.gens, rng);
            forward.extend((0..extra).map(|_| mixer.next(rng)));
        }
        self.labels = forward.into_iter().flat_map(|g| [g.inverse(), g]).collect();
        self.search(size);
        self.proved.fill(0);
        Ok(())
    }

    /// Fills `orbit` and `edge` from the labels, stopping at `size` points.
    fn search(&mut self, size: usize) {
        self.orbit.drain(1..).for_each(|point| self.edge[point as usize] = NONE);
        let mut at = 0;
        while at < self.orbit.len() && self.orbit.len() < size {
            for (k, label) in self.labels.iter().enumerate() {
                let image = label.image(self.orbit[at] as usize);
                if self.edge[image] == NONE {
                    self.edge[image] = k as u32;
                    self.orbit.push(image as u32);
                }
            }
            at += 1;
        }
    }

    #[inline]
    pub(crate) fn reaches(&self, point: usize) -> bool {
        self.edge[point] != NONE
    }

    /// Visits the factors, first applied first, of the element that takes `point` back to the base point.
    #[inline]
    pub(crate) fn each_step_back(&self, mut point: usize, mut visit: impl FnMut(&Perm)) {
        while point != self.point {
            let back = &self.labels[self.edge[point] as usize ^ 1];
            point = back.image(point);
            visit(back);
        }
    }

    /// Visits the factors, first applied first, of the element that takes the base point to `point`.
    #[inline]
    pub(crate) fn each_step_out(&self, mut point: usize, mut visit: impl FnMut(&Perm)) {
        let mut path: SmallVec<[u32; 16]> = SmallVec::new();
        while point != self.point {
            path.push(self.edge[point]);
            point = self.labels[self.edge[point] as usize ^ 1].image(point);
        }
        path.into_iter().rev().for_each(|label| visit(&self.labels[label as usize]));
    }

    /// Multiplies `g` on the left by the inverse of the transversal element for `point`.
    #[inline]
    pub(crate) fn unwind(&self, point: usize, g: &mut Perm) {
        if !self.is_stored() {
            self.each_step_back(point, |back| g.premultiply(back));
        } else if point != self.point {
            g.premultiply(&self.labels[self.edge[point] as usize ^ 1]);
        }
    }

    /// Makes `g` fix the base point. False, with `g` untouched, if it takes it out of the orbit.
    #[inline]
    pub(crate) fn strip(&self, g: &mut Perm) -> bool {
        let image = g.image(self.point);
        let inside = self.reaches(image);
        if inside {
            self.unwind(image, g);
        }
        inside
    }

    /// The element that takes the base point to `point`, unless a Schreier tree stands for it.
    #[inline]
    pub(crate) fn stored_transversal(&self, point: usize) -> Option<&Perm> {
        self.is_stored().then(|| &self.labels[self.edge[point] as usize])
    }

    /// The element that takes the base point to `point`.
    #[inline]
    pub(crate) fn transversal(&self, point: usize) -> Perm {
        if let Some(stored) = self.stored_transversal(point) {
            return stored.clone();
        }
        let mut product: Option<Perm> = None;
        self.each_step_out(point, |step| match &mut product {
            Some(product) => product.premultiply(step),
            None => product = Some(step.clone()),
        });
        product.unwrap_or_else(|| Perm::identity(self.edge.len()))
    }

    /// Up to `count` different random elements that fix the base point, none the identity.
    pub(crate) fn stabilizing(&self, mixer: &mut Mixer, count: usize, rng: &mut Random) -> Vec<Perm> {
        let mut found = Vec::with_capacity(count);
        for _ in 0..count {
            let mut g = mixer.next(rng);
            if self.strip(&mut g) && !g.is_identity() && !found.contains(&g) {
                found.push(g);
            }
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What has been proved is counted along the orbit, so it holds only while the orbit keeps its order.
    #[test]
    fn a_new_tree_forgets_what_was_proved() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        for (degree, proved) in [(STORED_DEGREE, [2, 0]), (STORED_DEGREE + 1, [0, 0])] {
            let mut level = Level::new(0, vec![Perm::from_cycles(degree, [[0, 9]])], &mut rng, &cx).unwrap();
            level.proved.fill(2);
            assert!(level.add_generator(Perm::from_fn(degree, |p| (p + 1) % degree), &mut rng, &cx).unwrap());
            assert_eq!(level.proved, proved);
            assert!((0..degree).all(|point| level.transversal(point).image(0) == point));
        }
    }
}
