//! Sylow subgroups, by reducing through stabilisers, orbits and blocks (Cannon, Cox and Holt, 1997).
//!
//! Each reduction costs a base change and lowers the order or the degree. Only a primitive group, or one that turns
//! its blocks in a single p-cycle, needs backtrack search.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::hom::Hom;
use crate::perm::{Partition, Perm, PermGroup, blocks};
use algebra::control::deeper;
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// Up to this degree, climbing from a point stabiliser is quicker than any centraliser.
const CENTRALIZER_DEGREE: usize = 64;
/// Most p-elements have a power in the centre of a Sylow subgroup, so if this many fail, few would do.
const CENTRALIZERS_TRIED: usize = 12;

impl PermGroup {
    pub(crate) fn sylow(&self, p: u64, cx: &Control) -> Result<PermGroup> {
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
        deeper(|| Sylow { group: self, p, order, cx }.by_orbits())
    }
}

/// The search in a group whose Sylow subgroup is neither trivial nor the whole.
struct Sylow<'a> {
    group: &'a PermGroup,
    p: u64,
    /// The order sought.
    order: BigUint,
    cx: &'a Control,
}

impl Sylow<'_> {
    fn by_orbits(&self) -> Result<PermGroup> {
        let orbits = self.group.orbits().proper_lists();
        if let Some(orbit) = orbits.iter().find(|orbit| !(orbit.len() as u64).is_multiple_of(self.p)) {
            return self.of_stabilizer(orbit[0]);
        }
        if let [orbit] = &orbits[..] {
            return self.of_transitive(orbit);
        }
        // A group is a p-group once each of its constituents is.
        orbits.iter().try_fold(self.group.clone(), |group, orbit| {
            let hom = Hom::on_parts(&group, &Partition::singletons(group.degree(), orbit), self.cx)?;
            self.above_sylow_of_image(&hom)
        })
    }

    fn of_stabilizer(&self, point: usize) -> Result<PermGroup> {
        self.group.stabilizer(&[point], self.cx)?.sylow(self.p, self.cx)
    }

    fn above_sylow_of_image(&self, hom: &Hom) -> Result<PermGroup> {
        hom.preimage(&hom.image.sylow(self.p, self.cx)?, self.cx)
    }

    fn of_transitive(&self, orbit: &[usize]) -> Result<PermGroup> {
        let blocks = blocks::primitive_parts(self.group.degree(), self.group.gens(), orbit, self.cx)?;
        if blocks.len() == orbit.len() {
            return self.of_primitive(orbit[0]);
        }
        let hom = Hom::on_parts(self.group, &blocks, self.cx)?;
        if hom.image.order() == &self.p.into() {
            return self.by_frattini_argument(&hom);
        }
        self.above_sylow_of_image(&hom)?.sylow(self.p, self.cx)
    }

    /// For a kernel of index p: an element from outside it can be made to normalise its Sylow subgroup.
    fn by_frattini_argument(&self, hom: &Hom) -> Result<PermGroup> {
        let below = hom.kernel.sylow(self.p, self.cx)?;
        let outside = hom.lift(&hom.image.gens()[0]);
        let back = hom.kernel.subgroup_conjugator(&below.conjugate_by(&outside), &below, self.cx)?;
        let normalizing = back.expect("Sylow subgroups are conjugate").mul(&outside);
        Ok(below.extended(&[normalizing.p_part(self.p)], self.order.clone()))
    }

    fn of_primitive(&self, point: usize) -> Result<PermGroup> {
        if self.group.degree() > CENTRALIZER_DEGREE
            && let Some(smaller) = self.centralizer_holding_sylow()?
        {
            return smaller.sylow(self.p, self.cx);
        }
        self.climb_from(self.of_stabilizer(point)?)
    }

    /// The centraliser of an element of order p, if one is found that is proper and of index prime to p.
    fn centralizer_holding_sylow(&self) -> Result<Option<PermGroup>> {
        let mut rng = Random::fixed();
        for _ in 0..CENTRALIZERS_TRIED {
            let x = self.group.random(&mut rng, self.cx)?.p_part(self.p);
            let centralizer = self.group.centralizer(&[x.power(&(x.order() / self.p))], self.cx)?;
            if centralizer.order() != self.group.order() && centralizer.order().is_multiple_of(&self.order) {
                return Ok(Some(centralizer));
            }
        }
        Ok(None)
    }

    /// Grows a p-subgroup inside its normalisers: one search for each step.
    fn climb_from(&self, mut subgroup: PermGroup) -> Result<PermGroup> {
        let mut rng = Random::fixed();
        while subgroup.order() != &self.order {
            let x = self.normalizing_element(&subgroup, &mut rng)?;
            let mut order = subgroup.order().clone();
            let mut power = x.clone();
            while !subgroup.contains(&power, self.cx)? {
                power = power.power(&self.p.into());
                order *= self.p;
            }
            subgroup = subgroup.extended(&[x], order);
        }
        Ok(subgroup)
    }

    /// A p-element outside a p-subgroup that normalises it. There is one unless the subgroup is Sylow.
    fn normalizing_element(&self, subgroup: &PermGroup, rng: &mut Random) -> Result<Perm> {
        let normalizer = self.group.normalizer(subgroup, self.cx)?;
        loop {
            self.cx.check()?;
            let a = normalizer.random(rng, self.cx)?;
            let b = normalizer.random(rng, self.cx)?;
            // In an affine group p-elements are rare, but commutators are translations.
            let x = if rng.below(2) == 0 { a } else { a.commutator(&b) }.p_part(self.p);
            if !subgroup.contains(&x, self.cx)? {
                return Ok(x);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{affine_line, alternating, assorted, elements, projective_line};

    #[test]
    fn a_sylow_subgroup_has_the_whole_power_of_its_prime() {
        let cx = Control::default();
        for group in assorted().into_iter().chain([projective_line(71), affine_line(73), alternating(10)]) {
            for (p, count) in arith::smooth_factors(group.order(), &cx).unwrap() {
                let sylow = group.sylow(p, &cx).unwrap();
                assert_eq!(elements(&sylow).len() as u64, p.pow(count));
                assert!(group.includes(&sylow, &cx).unwrap());
            }
        }
    }
}
