//! An upper bound on a group's order, from its orbits and blocks. A random chain that reaches it needs no proof.

use num_bigint::BigUint;

use super::level::Level;
use crate::engine::linear::{Echelon, Field};
use crate::engine::perm::orbits::{self, Partition};
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::random::Random;
use crate::engine::{Control, Result};

/// The group lies in the product, over its orbits, of iterated wreath products of primitive groups. Each layer that
/// has odd elements gives that product a sign of its own, and the group misses the signs that its generators miss.
pub fn order_bound(degree: usize, gens: &[Perm], cx: &Control) -> Result<BigUint> {
    let (mut bound, mut signs, mut odd_layers) = (BigUint::from(1u32), Vec::new(), 0);
    for orbit in orbits::orbits(degree, gens).proper_lists() {
        let tower = orbits::block_tower(degree, gens, &orbit, cx)?;
        for (depth, parts) in tower.iter().enumerate() {
            let action: Vec<_> = gens.iter().map(|g| parts.action(g)).collect();
            let above = parts
                .firsts
                .iter()
                .map(|&first| tower.get(depth + 1).map_or(0, |blocks| blocks.part_of[first as usize]));
            let blocks = Partition::from_labels(&above.collect::<Vec<_>>());
            let within = on_first_block(&action, &blocks, cx)?;
            // A primitive group that is no giant has a short base, but a bound is not worth its proof twice over.
            let order = match parts.len() == degree && blocks.len() == 1 {
                true => crate::engine::arith::factorial(degree),
                false => PermGroup::generated(blocks.sizes[0] as usize, &within, None, cx)?.order().clone(),
            };
            bound *= order.pow(blocks.len() as u32);
            odd_layers += usize::from(within.iter().any(|g| !g.is_even()));
            signs.push(action.iter().map(|g| u32::from(!g.is_even())).collect());
        }
    }
    Ok(bound >> (odd_layers - Echelon::of(Field::new(2), signs).rows.len()))
}

/// Generators of what the first block's stabiliser does within it, by Schreier's lemma.
fn on_first_block(gens: &[Perm], blocks: &Partition, cx: &Control) -> Result<Vec<Perm>> {
    let n = blocks.part_of.len();
    let level = Level::new(n, gens.iter().map(|g| g.beside(&blocks.action(g))).collect(), &mut Random::fixed(), cx)?;
    let first: Vec<_> = (0..n as u32).filter(|&point| blocks.part(point as usize) == 0).collect();
    let mut found = indexmap::IndexSet::new();
    for (&block, g) in level.orbit.iter().flat_map(|block| level.gens.iter().map(move |g| (block, g))) {
        cx.check()?;
        let mut images = first.clone();
        level.each_step_out(block as usize, |step| step.map_points(&mut images));
        g.map_points(&mut images);
        level.each_step_back(g.image(block as usize), |step| step.map_points(&mut images));
        found.insert(Perm::from_fn(first.len(), |k| first.partition_point(|&point| point < images[k])));
    }
    Ok(found.into_iter().collect())
}
