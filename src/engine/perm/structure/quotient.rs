//! A faithful permutation action of a factor group G/N, of small degree where one can be found.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::cosets::CosetSpace;
use super::hom::Hom;
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::random::Random;
use crate::engine::{Control, Result};

/// An index above this is worth some search for a smaller one.
const SMALL_INDEX: u32 = 2000;

/// A homomorphism with kernel `normal`. It starts from the action on the orbits of N, and while the kernel is too
/// large it adds the action on the cosets of a subgroup that holds N but not the kernel.
pub fn quotient(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<Hom> {
    let _task = cx.task("finding an action of the factor group");
    let orbits = normal.orbits();
    let mut images: Vec<_> = group.gens().iter().map(|g| orbits.action(g)).collect();
    let mut hom = Hom::new(group, orbits.len(), &images, cx)?;
    while hom.kernel.order() != normal.order() {
        let mut subgroup = above_stabilizer(group, normal, &hom.kernel, cx)?;
        if group.order() / subgroup.order() > SMALL_INDEX.into() {
            subgroup = enlarge(group, subgroup, normal, &hom.kernel, cx)?;
        }
        let space = CosetSpace::new(group, &subgroup, cx)?;
        let beside = |(image, g): (&Perm, &Perm)| Ok(image.beside(&space.action(g, cx)?));
        images = images.iter().zip(group.gens()).map(beside).collect::<Result<_>>()?;
        hom = Hom::new(group, images[0].degree(), &images, cx)?;
    }
    Ok(hom)
}

/// A subgroup N·G_(points) of small index that does not hold `kernel`: best first, with a bounded frontier.
fn above_stabilizer(group: &PermGroup, normal: &PermGroup, kernel: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let mut frontier =
        BTreeMap::from([((BigUint::from(1u32), group.order().clone(), 0), (group.clone(), normal.clone()))]);
    let mut serial = 0;
    while let Some(((index, _, _), (stabilizer, within))) = frontier.pop_first() {
        let product = normal.extended(stabilizer.gens(), group.order() / index);
        if !product.includes(kernel, cx)? {
            return Ok(product);
        }
        if serial > 400 {
            frontier.clear();
        }
        for orbit in stabilizer.orbits().proper_lists().into_iter().take(8) {
            let (below, inside) = (stabilizer.stabilizer(&orbit[..1], cx)?, within.stabilizer(&orbit[..1], cx)?);
            let index = group.order() / below.order() * inside.order() / normal.order();
            serial += 1;
            frontier.insert((index, below.order().clone(), serial), (below, inside));
        }
    }
    Ok(normal.clone())
}

/// Adds random elements, and their powers, for as long as the subgroup still misses part of `kernel`.
fn enlarge(
    group: &PermGroup,
    start: PermGroup,
    normal: &PermGroup,
    kernel: &PermGroup,
    cx: &Control,
) -> Result<PermGroup> {
    let (mut rng, mut best) = (Random::fixed(), start.clone());
    for mut subgroup in [start, normal.clone(), normal.clone()] {
        let mut failures = 0;
        while failures < 24 && group.order() / subgroup.order() > SMALL_INDEX.into() {
            let x = group.random(&mut rng, cx)?;
            let x = x.power(&num_integer::gcd(x.order(), rng.pick(&[1u32, 2, 3, 4, 6, 12, 60, 840]).to_owned().into()));
            let larger = group.subgroup(&[subgroup.gens(), &[x]].concat(), cx)?;
            if larger.order() == subgroup.order() || larger.includes(kernel, cx)? {
                failures += 1;
            } else {
                subgroup = larger;
            }
        }
        if subgroup.order() > best.order() {
            best = subgroup;
        }
    }
    Ok(best)
}
