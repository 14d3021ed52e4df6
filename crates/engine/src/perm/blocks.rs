//! Block systems, from generators alone (Holt, Eick and O'Brien, section 4.3).

use super::chain::level::Level;
use super::chain::mixer::Mixer;
use super::orbits::{Forest, NONE, Partition, orbits};
use super::{Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// On fewer points every transitive group is primitive.
const FEWEST_POINTS: usize = 4;
/// So many random elements of a point's stabiliser nearly always have its orbits. Fewer would only cost more tries.
const STABILIZING_ELEMENTS: usize = 4;

/// The finest block system that joins `a` and `b`: Atkinson's algorithm, nearly linear in the degree.
pub fn blocks_joining(degree: usize, gens: &[Perm], a: usize, b: usize) -> Partition {
    let mut forest = Forest::new(degree);
    let mut pairs = vec![(a, b)];
    while let Some((a, b)) = pairs.pop() {
        if forest.join(a, b) {
            pairs.extend(gens.iter().map(|g| (g.image(a), g.image(b))));
        }
    }
    Partition::from_labels(&(0..degree).map(|point| forest.root(point) as u32).collect::<Vec<_>>())
}

/// A system of minimal blocks for a group transitive on all its points, or `None` if it is primitive.
/// One partner for the point 0 is tried from each orbit of a few elements that fix it.
pub fn minimal_blocks(degree: usize, gens: &[Perm], cx: &Control) -> Result<Option<Partition>> {
    if degree < FEWEST_POINTS || arith::is_prime(degree as u64) {
        return Ok(None);
    }
    let mut rng = Random::fixed();
    let mut mixer = Mixer::new(degree, gens, &mut rng);
    let level = Level::new(0, gens.to_vec(), &mut rng, cx)?;
    let suborbits = orbits(degree, &level.stabilizing(&mut mixer, STABILIZING_ELEMENTS, &mut rng));
    let mut best: Option<Partition> = None;
    for partner in suborbits.representatives().skip(1) {
        cx.check()?;
        // Only a partner within the best block so far can give a smaller one inside it.
        if best.as_ref().is_none_or(|blocks| blocks.part(partner) == 0) {
            let blocks = blocks_joining(degree, gens, 0, partner);
            if blocks.len() > best.as_ref().map_or(1, Partition::len) {
                best = Some(blocks);
            }
        }
    }
    Ok(best)
}

/// The points of one orbit, then minimal blocks of them, then minimal blocks of those, and so on.
pub(crate) fn block_tower(degree: usize, gens: &[Perm], orbit: &[usize], cx: &Control) -> Result<Vec<Partition>> {
    let mut tower = vec![Partition::singletons(degree, orbit)];
    loop {
        let parts = &tower[tower.len() - 1];
        let action: Vec<_> = gens.iter().map(|g| parts.action(g)).collect();
        let Some(blocks) = minimal_blocks(parts.len(), &action, cx)? else { return Ok(tower) };
        let block_of = |&part: &u32| if part == NONE { NONE } else { blocks.part_of[part as usize] };
        tower.push(Partition::from_labels(&parts.part_of.iter().map(block_of).collect::<Vec<_>>()));
    }
}

/// One partition for each depth, with the blocks at that depth of every orbit's tower.
pub(super) fn systems_by_depth(group: &PermGroup, cx: &Control) -> Result<Vec<Partition>> {
    if group.giant().is_some() {
        return Ok(Vec::new());
    }
    let mut systems: Vec<Vec<u32>> = Vec::new();
    for orbit in group.orbits().proper_lists().iter().filter(|orbit| orbit.len() >= FEWEST_POINTS) {
        let tower = block_tower(group.degree(), group.gens(), orbit, cx)?;
        for (depth, blocks) in tower[1..].iter().enumerate() {
            if depth == systems.len() {
                systems.push(vec![NONE; group.degree()]);
            }
            orbit.iter().for_each(|&point| systems[depth][point] = blocks.firsts[blocks.part(point)]);
        }
    }
    Ok(systems.iter().map(|labels| Partition::from_labels(labels)).collect())
}

/// Maximal blocks within one orbit, or its points if there are none: the group moves them primitively.
pub(crate) fn primitive_parts(degree: usize, gens: &[Perm], orbit: &[usize], cx: &Control) -> Result<Partition> {
    Ok(block_tower(degree, gens, orbit, cx)?.pop().expect("a tower starts with the points"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{affine_line, symmetric, wreath};

    #[test]
    fn the_tower_of_a_wreath_product_has_its_layers() {
        let cx = Control::default();
        let group = wreath(&wreath(&symmetric(2), &symmetric(3)), &symmetric(4));
        let tower = block_tower(24, group.gens(), &(0..24).collect::<Vec<_>>(), &cx).unwrap();
        assert_eq!(tower.iter().map(Partition::len).collect::<Vec<_>>(), [24, 12, 4]);
        assert_eq!(tower[2].lists()[1], [6, 7, 8, 9, 10, 11]);
        for primitive in [symmetric(6), affine_line(13)] {
            assert!(minimal_blocks(primitive.degree(), primitive.gens(), &cx).unwrap().is_none());
        }
    }
}
