//! A subgroup modulo a normal subgroup of its own. Its generators are the rows of the first at the depths where the
//! second has none, so it costs nothing but the relations among those.

use std::sync::Arc;

use super::{Exponents, PcGroup, PcPresentation};
use algebra::{Control, Result};

pub struct PcSection {
    bottom: PcGroup,
    depths: Vec<usize>,
    /// They stand for the section's generators.
    pub gens: Vec<Exponents>,
}

impl PcSection {
    /// `bottom` need be normal only for [`PcSection::exponents`] and what uses it.
    pub fn new(top: &PcGroup, bottom: &PcGroup) -> PcSection {
        let own = top.rows().iter().filter(|&(at, _)| bottom.rows().0[at].is_none());
        let (depths, gens) = own.map(|(at, row)| (at, row.clone())).unzip();
        PcSection { bottom: bottom.clone(), depths, gens }
    }

    fn prime(&self, generator: usize) -> u32 {
        self.bottom.pc().primes()[self.depths[generator]]
    }

    /// An element of the top, as one of the section.
    pub fn exponents(&self, x: &[u32]) -> Exponents {
        let pc = self.bottom.pc();
        let mut x = self.bottom.least_in_coset(x.to_vec());
        let strip = |(&at, g): (&usize, &Exponents)| {
            let exponent = x[at];
            if exponent != 0 {
                x = self.bottom.least_in_coset(pc.divide(&pc.power(g, exponent.into()), &x));
            }
            exponent
        };
        self.depths.iter().zip(&self.gens).map(strip).collect()
    }

    /// An element of the top that stands for one of the section.
    pub fn lift(&self, y: &[u32]) -> Exponents {
        let pc = self.bottom.pc();
        pc.evaluate(&self.gens, y, pc.len())
    }

    /// It has layers, if the presented group has.
    pub fn presented(&self, cx: &Control) -> Result<PcGroup> {
        let pc = self.bottom.pc();
        let power = |i: usize| self.exponents(&pc.power(&self.gens[i], self.prime(i).into()));
        let transform = |j: usize, i: usize| match pc.must_commute(self.depths[i], self.depths[j]) {
            true => algebra::ring::unit(self.gens.len(), j),
            false => self.exponents(&pc.transform(&self.gens[j], &self.gens[i])),
        };
        let primes = (0..self.gens.len()).map(|i| self.prime(i)).collect();
        Ok(PcGroup::whole(Arc::new(PcPresentation::new(primes, power, transform, cx)?)))
    }

    /// The first element of the left coset at this place. The place's digits are its exponents at the section's depths.
    pub fn coset_at(&self, mut place: usize) -> Exponents {
        let pc = self.bottom.pc();
        let mut digits = vec![0; self.gens.len()];
        for (k, digit) in digits.iter_mut().enumerate().rev() {
            (place, *digit) = (place / self.prime(k) as usize, place % self.prime(k) as usize);
        }
        let mut x = pc.identity();
        for (k, digit) in digits.into_iter().enumerate() {
            x = self.bottom.least_in_coset(x);
            let p = self.prime(k) as usize;
            let times = (p + digit - x[self.depths[k]] as usize) % p;
            pc.multiply_by_power(&mut x, &self.gens[k], times as u64);
        }
        self.bottom.least_in_coset(x)
    }

    /// The place of an element's left coset, in the order of their first elements. They must be few enough to number.
    pub fn place_of_coset(&self, x: Exponents) -> usize {
        let least = self.bottom.least_in_coset(x);
        (0..self.gens.len()).fold(0, |place, k| place * self.prime(k) as usize + least[self.depths[k]] as usize)
    }
}
