//! A faithful permutation action of a factor group G/N, of small degree where one can be found.
//!
//! It starts from the action on the orbits of N. While the kernel is too large, it adds the action on the cosets of a
//! subgroup that holds N but not the kernel. There may be no small action at all (Neumann, 1986).

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::cosets::CosetSpace;
use super::hom::Hom;
use crate::perm::{Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result};

/// An index above this is worth some search for a smaller one.
const SMALL_INDEX: u32 = 2000;
/// After so many stabilisers, each of which costs two base changes, the search only goes deeper.
const MOST_STABILIZERS: usize = 400;
/// How many orbits of each stabiliser give the next ones.
const ORBITS_TRIED: usize = 8;
/// Random elements that add nothing, or too much, before a subgroup is taken to be as large as it will get.
const MOST_FAILURES: usize = 24;
/// Most random elements would add too much, so they are raised to powers that lower their orders by these or less.
const LOWERINGS: [u32; 8] = [1, 2, 3, 4, 6, 12, 60, 840];

/// A homomorphism with kernel `normal`.
pub fn quotient(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Hom> {
    let _task = cx.task("finding an action of the factor group");
    let orbits = normal.orbits();
    let mut images: Vec<_> = group.gens().iter().map(|g| orbits.action(g)).collect();
    let mut hom = Hom::new(group, orbits.len(), &images, cx)?;
    while hom.kernel.order() != normal.order() {
        let subgroup = Wanted { group, normal, kernel: &hom.kernel, cx }.subgroup()?;
        let space = CosetSpace::new(group, &subgroup, cx)?;
        let beside = |(image, g): (&Perm, &Perm)| Ok(image.beside(&space.action(g, cx)?));
        images = images.iter().zip(group.gens()).map(beside).collect::<Result<_>>()?;
        hom = Hom::new(group, images[0].degree(), &images, cx)?;
    }
    Ok(hom)
}

/// A subgroup of small index in `group` that holds `normal` and not `kernel`.
struct Wanted<'a> {
    group: &'a PermGroup,
    normal: &'a PermGroup,
    kernel: &'a PermGroup,
    cx: &'a Control,
}

/// The order in which stabilisers are tried.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The index of the stabiliser's product with N.
    index: BigUint,
    order: BigUint,
    serial: usize,
}

impl Wanted<'_> {
    fn subgroup(&self) -> Result<PermGroup> {
        let start = self.above_stabilizer()?;
        let mut best = start.clone();
        if self.is_too_small(&start) {
            let mut rng = Random::fixed();
            for subgroup in [start, self.normal.clone(), self.normal.clone()] {
                let enlarged = self.enlarged(subgroup, &mut rng)?;
                if enlarged.order() > best.order() {
                    best = enlarged;
                }
            }
        }
        Ok(best)
    }

    fn is_too_small(&self, subgroup: &PermGroup) -> bool {
        self.group.order() / subgroup.order() > SMALL_INDEX.into()
    }

    /// The product of N with the stabiliser of some points, by best-first search.
    fn above_stabilizer(&self) -> Result<PermGroup> {
        let Wanted { group, normal, kernel, cx } = *self;
        let mut serial = 0;
        // Each stabiliser in G, with that of the same points in N.
        let mut frontier = BTreeMap::new();
        let rank = Rank { index: BigUint::one(), order: group.order().clone(), serial };
        frontier.insert(rank, (group.clone(), normal.clone()));
        while let Some((rank, (stabilizer, in_normal))) = frontier.pop_first() {
            let product = normal.extended(stabilizer.gens(), group.order() / rank.index);
            if !product.includes(kernel, cx)? {
                return Ok(product);
            }
            if serial > MOST_STABILIZERS {
                frontier.clear();
            }
            for orbit in stabilizer.orbits().proper_lists().into_iter().take(ORBITS_TRIED) {
                let below = stabilizer.stabilizer(&orbit[..1], cx)?;
                let in_normal = in_normal.stabilizer(&orbit[..1], cx)?;
                let index = group.order() / below.order() * in_normal.order() / normal.order();
                serial += 1;
                frontier.insert(Rank { index, order: below.order().clone(), serial }, (below, in_normal));
            }
        }
        Ok(normal.clone())
    }

    /// Adds powers of random elements, for as long as the subgroup still misses part of the kernel.
    fn enlarged(&self, mut subgroup: PermGroup, rng: &mut Random) -> Result<PermGroup> {
        let mut failures = 0;
        while failures < MOST_FAILURES && self.is_too_small(&subgroup) {
            let x = self.group.random(rng, self.cx)?;
            let power = x.power(&x.order().gcd(&BigUint::from(*rng.pick(&LOWERINGS))));
            let larger = self.group.subgroup(&[subgroup.gens(), &[power]].concat(), self.cx)?;
            if larger.order() == subgroup.order() || larger.includes(self.kernel, self.cx)? {
                failures += 1;
            } else {
                subgroup = larger;
            }
        }
        Ok(subgroup)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::structure::normal::normal_subgroups;
    use crate::perm::test_groups::{assorted, elements};

    #[test]
    fn the_kernel_is_the_normal_subgroup() {
        let cx = Control::default();
        for group in assorted() {
            for normal in normal_subgroups(&group, &cx).unwrap().iter().take(12) {
                let hom = quotient(&group, normal, &cx).unwrap();
                assert_eq!(elements(&hom.kernel), elements(normal));
                assert_eq!(elements(&hom.image).len() * normal.order(), *group.order());
            }
        }
    }
}
