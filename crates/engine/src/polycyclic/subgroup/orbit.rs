//! An orbit and its stabiliser under a polycyclic sequence (Holt, Eick and O'Brien, section 8.6).
//!
//! From the bottom up, each element either keeps the orbit of those below it, or multiplies it by its prime. So each point
//! is reached once, and the stabiliser comes as a sequence with nothing to close.

use std::hash::Hash;

use crate::orbit::Hashed;
use crate::polycyclic::{Exponents, PcPresentation, depth};
use algebra::{Control, Result, limits};

pub(in crate::polycyclic) struct SolvableOrbit<P> {
    pub points: Hashed<P>,
    /// The places in the sequence of the elements that made it longer, from the bottom up, with their primes.
    pub steps: Vec<(usize, u32)>,
    /// For each other element, from the bottom up: its place, and that of the point to which it takes the first.
    pub others: Vec<(usize, usize)>,
}

impl<P: Hash + Eq> SolvableOrbit<P> {
    /// `image(k, point)` is the action of the element at place k. The orbit may have at most `most` points.
    pub fn new(
        start: P,
        primes: &[u32],
        mut image: impl FnMut(usize, &P) -> Result<P>,
        most: usize,
        cx: &Control,
    ) -> Result<SolvableOrbit<P>> {
        let mut orbit = SolvableOrbit { points: Hashed::from_iter([start]), steps: Vec::new(), others: Vec::new() };
        for (k, &p) in primes.iter().enumerate().rev() {
            cx.check()?;
            let first = image(k, &orbit.points[0])?;
            if let Some(place) = orbit.points.get_index_of(&first) {
                orbit.others.push((k, place));
                continue;
            }
            let block = orbit.points.len();
            if block.saturating_mul(p as usize) > most {
                return Err(limits::ORBIT.passed());
            }
            orbit.points.insert(first);
            for from in 1..block * (p as usize - 1) {
                cx.check()?;
                let next = image(k, &orbit.points[from])?;
                orbit.points.insert(next);
            }
            orbit.steps.push((k, p));
        }
        Ok(orbit)
    }

    /// The powers of the sequence whose product takes the first point to this place.
    pub fn way_to(&self, mut place: usize) -> impl Iterator<Item = (usize, u64)> {
        let power = move |&(k, p): &(usize, u32)| {
            let exponent = place % p as usize;
            place /= p as usize;
            (k, exponent as u64)
        };
        self.steps.iter().map(power).filter(|&(_, exponent)| exponent != 0)
    }

    /// For elements of different depths, from the top down.
    pub fn of_elements(
        pc: &PcPresentation,
        sequence: &[Exponents],
        start: P,
        mut image: impl FnMut(usize, &P) -> P,
        cx: &Control,
    ) -> Result<SolvableOrbit<P>> {
        let primes = Vec::from_iter(sequence.iter().map(|g| pc.primes()[depth(g).expect("none is the identity")]));
        SolvableOrbit::new(start, &primes, |k, point| Ok(image(k, point)), limits::ORBIT.most, cx)
    }

    pub fn element_to(&self, pc: &PcPresentation, sequence: &[Exponents], place: usize) -> Exponents {
        let mut x = pc.identity();
        self.way_to(place).for_each(|(k, exponent)| pc.multiply_by_power(&mut x, &sequence[k], exponent));
        x
    }

    /// A sequence of the stabiliser, from the top down.
    pub fn stabilizer(&self, pc: &PcPresentation, sequence: &[Exponents]) -> Vec<Exponents> {
        let fixing = |&(k, place): &(usize, usize)| match place {
            0 => sequence[k].clone(),
            _ => pc.mul(&sequence[k], &pc.inverse(&self.element_to(pc, sequence, place))),
        };
        self.others.iter().rev().map(fixing).collect()
    }
}
