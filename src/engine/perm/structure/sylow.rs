//! Sylow subgroups, by reducing through stabilisers, orbits and blocks.

use num_bigint::BigUint;
use num_traits::One;

use super::hom::Hom;
use crate::engine::control::deeper;
use crate::engine::perm::{Partition, PermGroup, orbits};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith};

impl PermGroup {
    pub fn sylow(&self, p: u64, cx: &Control) -> Result<PermGroup> {
        let _task = cx.task("finding a Sylow subgroup");
        let order = arith::p_part(self.order(), p);
        if order.is_one() {
            return Ok(PermGroup::trivial(self.degree()));
        }
        if &order == self.order() {
            return Ok(self.clone());
        }
        if let Some(giant) = self.giant() {
            return giant.sylow(p as usize, cx);
        }
        let orbits = self.orbits().proper_lists();
        if let Some(orbit) = orbits.iter().find(|orbit| !(orbit.len() as u64).is_multiple_of(p)) {
            return deeper(|| self.stabilizer(&orbit[..1], cx)?.sylow(p, cx));
        }
        if orbits.len() > 1 {
            // A group is a p-group once each of its constituents is.
            return orbits.iter().try_fold(self.clone(), |group, orbit| {
                let hom = Hom::on_parts(&group, &Partition::singletons(self.degree(), orbit), cx)?;
                hom.preimage(&deeper(|| hom.image.sylow(p, cx))?, cx)
            });
        }
        let blocks = orbits::primitive_parts(self.degree(), self.gens(), &orbits[0], cx)?;
        if blocks.len() == orbits[0].len() {
            // Most p-elements have a power in the centre of a Sylow subgroup, whose centraliser is not primitive.
            let mut rng = Random::fixed();
            for _ in 0..if self.degree() > 64 { 12 } else { 0 } {
                let x = self.random(&mut rng, cx)?.p_part(p);
                let centralizer = self.centralizer(&[x.power(&(x.order() / p))], cx)?;
                if centralizer.order() != self.order() && (centralizer.order() % &order).bits() == 0 {
                    return deeper(|| centralizer.sylow(p, cx));
                }
            }
            return self.ascend(self.stabilizer(&orbits[0][..1], cx)?.sylow(p, cx)?, p, &order, cx);
        }
        let hom = Hom::on_parts(self, &blocks, cx)?;
        if hom.image.order() != &BigUint::from(p) {
            return deeper(|| hom.preimage(&hom.image.sylow(p, cx)?, cx)?.sylow(p, cx));
        }
        // The Frattini argument: an element from outside the kernel can be made to normalise its Sylow subgroup.
        let (below, outside) = (deeper(|| hom.kernel.sylow(p, cx))?, hom.lift(&hom.image.gens()[0]));
        match hom.kernel.subgroup_conjugator(&below.conjugate_by(&outside), &below, cx)? {
            Some(mend) => Ok(below.extended(&[mend.mul(&outside).p_part(p)], order)),
            None => unreachable!("Sylow subgroups are conjugate"),
        }
    }

    /// Grows a p-subgroup inside its normalisers until it has this order.
    fn ascend(&self, mut group: PermGroup, p: u64, order: &BigUint, cx: &Control) -> Result<PermGroup> {
        let mut rng = Random::fixed();
        while group.order() != order {
            let normalizer = self.normalizer(&group, cx)?;
            let mut x = self.identity();
            while group.contains(&x, cx)? {
                cx.check()?;
                // In an affine group p-elements are rare, but commutators are translations.
                let (a, b) = (normalizer.random(&mut rng, cx)?, normalizer.random(&mut rng, cx)?);
                x = if rng.below(2) == 0 { a } else { a.commutator(&b) }.p_part(p);
            }
            let (mut power, mut grown) = (x.clone(), group.order().clone());
            while !group.contains(&power, cx)? {
                power = power.power(&p.into());
                grown *= p;
            }
            group = group.extended(&[x], grown);
        }
        Ok(group)
    }
}
