//! An upper bound on a group's order, from its orbits and blocks. A random chain that reaches it needs no proof.

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_traits::One;

use super::level::Level;
use crate::perm::{Partition, Perm, PermGroup, blocks, orbits};
use algebra::linear::Echelon;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// The group lies in the product, over its orbits, of iterated wreath products of primitive groups. Each layer that
/// has odd elements gives that product a sign of its own, and the group misses the signs that its generators miss.
pub fn order_bound(degree: usize, gens: &[Perm], cx: &Control) -> Result<BigUint> {
    let mut layers = Vec::new();
    for orbit in orbits::orbits(degree, gens).proper_lists() {
        let tower = blocks::block_tower(degree, gens, &orbit, cx)?;
        for (depth, parts) in tower.iter().enumerate() {
            layers.push(Layer::new(gens, parts, tower.get(depth + 1), cx)?);
        }
    }
    let product = layers.iter().fold(BigUint::one(), |product, layer| product * &layer.order);
    let possible_signs = layers.iter().filter(|layer| layer.has_odd_elements).count();
    let reached_signs = Echelon::of(&Ring::modulo(2), layers.into_iter().map(|layer| layer.signs)).rank();
    Ok(product >> (possible_signs - reached_signs))
}

/// One primitive group for each block, moving the parts within it.
struct Layer {
    order: BigUint,
    has_odd_elements: bool,
    /// For each generator, 1 if it is odd on the parts.
    signs: Vec<u32>,
}

impl Layer {
    /// With no blocks `above`, the whole orbit is one.
    fn new(gens: &[Perm], parts: &Partition, above: Option<&Partition>, cx: &Control) -> Result<Layer> {
        let action: Vec<_> = gens.iter().map(|g| parts.action(g)).collect();
        let block_of = |point: usize| above.map_or(0, |blocks| blocks.part_of[point]);
        let blocks = Partition::from_labels(&parts.representatives().map(block_of).collect::<Vec<_>>());
        let within = on_first_block(&action, &blocks, cx)?;
        // The order of the group itself is what is being sought.
        let is_whole_group = parts.len() == parts.part_of.len() && blocks.len() == 1;
        let order = if is_whole_group {
            arith::factorial(parts.len())
        } else {
            PermGroup::generated(blocks.sizes[0] as usize, &within, None, cx)?.order().clone()
        };
        Ok(Layer {
            order: order.pow(blocks.len() as u32),
            has_odd_elements: within.iter().any(|g| !g.is_even()),
            signs: action.iter().map(|g| u32::from(!g.is_even())).collect(),
        })
    }
}

/// Generators of what the first block's stabiliser does within it, by Schreier's lemma.
fn on_first_block(gens: &[Perm], blocks: &Partition, cx: &Control) -> Result<Vec<Perm>> {
    let n = blocks.part_of.len();
    // The blocks are further points, the first of them n.
    let extended = gens.iter().map(|g| g.beside(&blocks.action(g))).collect();
    let level = Level::new(n, extended, &mut Random::fixed(), cx)?;
    let first: Vec<_> = (0..n as u32).filter(|&point| blocks.part(point as usize) == 0).collect();
    let mut found = IndexSet::new();
    for block in level.orbit.iter().map(|&block| block as usize) {
        for g in &level.gens {
            cx.check()?;
            let mut images = first.clone();
            level.each_step_out(block, |step| step.map_points(&mut images));
            g.map_points(&mut images);
            level.each_step_back(g.image(block), |step| step.map_points(&mut images));
            found.insert(Perm::from_fn(first.len(), |k| first.binary_search(&images[k]).expect("the block is kept")));
        }
    }
    Ok(found.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{alternating, assorted, product, symmetric, wreath};

    #[test]
    fn the_bound_holds_and_is_met_by_products() {
        let cx = Control::default();
        let bound = |group: &PermGroup| order_bound(group.degree(), group.gens(), &cx).unwrap();
        assert!(assorted().iter().all(|group| &bound(group) >= group.order()));
        let layered = wreath(&symmetric(4), &symmetric(5));
        let apart = product(&[symmetric(3), alternating(5), layered.clone()]);
        for group in [layered.even_part(), layered, apart.even_part(), apart] {
            assert_eq!(&bound(&group), group.order());
        }
    }
}
