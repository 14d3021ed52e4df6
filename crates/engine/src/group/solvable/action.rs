//! A faithful action of a polycyclic group that is too large to act on itself.
//!
//! It is on the cosets of a few subgroups. Each is grown greedily, as far as it can be without some element of the kernel so
//! far. The degree need not be the least.

use super::SequenceMap;
use crate::group::{Element, Group};
use crate::perm::{Perm, PermGroup};
use crate::polycyclic::{Exponents, PcGroup, PcSection, depth};
use algebra::control::cached;
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// A subgroup is left as it is once so many random elements of its normaliser have failed to enlarge it.
const TRIES: usize = 20;

pub(in crate::group) struct CosetAction {
    pub image: PermGroup,
    pub map: SequenceMap,
}

impl PcGroup {
    /// A large subgroup that does not hold `z`.
    fn subgroup_without(&self, z: &Exponents, rng: &mut Random, cx: &Control) -> Result<PcGroup> {
        let pc = self.pc();
        let lower_power = |x: &Exponents| Some(pc.power(x, pc.primes()[depth(x)?].into()));
        let mut subgroup = self.trivial_subgroup();
        loop {
            let (normalizer, order) = (self.normalizer(&subgroup, cx)?, subgroup.order().clone());
            let random = Vec::from_iter((0..TRIES).map(|_| normalizer.random(rng)));
            for x in normalizer.sequence().rev().cloned().chain(random) {
                for power in std::iter::successors(Some(x), lower_power) {
                    if subgroup.contains(&power) {
                        break;
                    }
                    let larger = self.closure(&[subgroup.gens(), vec![power]].concat(), &[], None, cx)?;
                    if !larger.contains(z) {
                        subgroup = larger;
                    }
                }
            }
            if *subgroup.order() == order {
                return Ok(subgroup);
            }
        }
    }
}

impl Group {
    pub(in crate::group) fn coset_action(&self, cx: &Control) -> Result<&CosetAction> {
        cached(&self.facts().coset_action, || {
            let _task = cx.task("looking for a faithful action");
            let (own, mut rng) = (self.polycyclic(), Random::fixed());
            let mut images = vec![Perm::identity(0); own.gens().len()];
            let (mut kernel, mut degree) = (self.detached(), 0);
            let deepest = |kernel: &Group| kernel.polycyclic().sequence().next_back().cloned();
            while let Some(z) = deepest(&kernel) {
                let subgroup = own.subgroup_without(&z, &mut rng, cx)?;
                let index = limits::DEGREE.check_big(&(own.order() / subgroup.order()))?;
                degree = limits::DEGREE.check(degree + index)?;
                let section = PcSection::new(own, &subgroup);
                let mut tables = vec![Vec::with_capacity(index); images.len()];
                let gens = own.gens();
                for place in 0..index {
                    cx.check()?;
                    let coset = section.coset_at(place);
                    for (table, g) in tables.iter_mut().zip(&gens) {
                        table.push(section.place_of_coset(own.pc().mul(g, &coset)));
                    }
                }
                images.iter_mut().zip(tables).for_each(|(g, table)| *g = g.beside(&Perm::from_images(&table)));
                kernel = self.core(&kernel.intersection(&subgroup.into(), cx)?, cx)?;
            }
            let image = PermGroup::with_order(degree, images.clone(), own.order().clone());
            let pairs = Vec::from_iter(self.gens().into_iter().zip(images.into_iter().map(Element::Perm)));
            let map = SequenceMap::new(&self.detached(), &image.clone().into(), &pairs, false, cx)?;
            Ok(CosetAction { image, map: map.expect("an action is a homomorphism") })
        })
    }
}
