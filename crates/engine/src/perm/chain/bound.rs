//! An upper bound on a group's order, from its orbits and blocks. A random chain that reaches it needs no proof.

use indexmap::IndexSet;
use num_bigint::BigUint;
use num_traits::One;

use super::level::Level;
use crate::perm::structure::cosets::CosetSpace;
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

/// A bound that is the order of most puzzles, whose orbits of pieces are bound together only by signs and twists. `None`
/// unless the group has several orbits, and none with most of the points.
///
/// An orbit that moves as another does adds nothing. The group lies in the product of its actions on the others, and modulo
/// their derived subgroups it is an abelian group that is cheap to find.
pub fn bound_by_constituents(degree: usize, gens: &[Perm], cx: &Control) -> Result<Option<BigUint>> {
    /// A larger abelian quotient is taken to be free of the others.
    const MOST_COSETS: usize = 1000;
    let orbits = orbits::orbits(degree, gens).proper_lists();
    if orbits.iter().any(|orbit| 2 * orbit.len() > orbits.iter().map(Vec::len).sum()) {
        return Ok(None);
    }
    let mut actions: Vec<Vec<Perm>> = Vec::new();
    for orbit in orbits {
        cx.check()?;
        let points = Partition::singletons(degree, &orbit);
        let action = Vec::from_iter(gens.iter().map(|g| points.action(g)));
        if !actions.iter().any(|other| are_equivalent(other, &action)) {
            actions.push(action);
        }
    }
    let mut free = BigUint::one();
    let mut abelian = vec![Perm::identity(0); gens.len()];
    for action in &actions {
        let constituent = PermGroup::generated(action[0].degree(), action, None, cx)?;
        let derived = constituent.trimmed(cx)?.derived(cx)?;
        if constituent.order() / derived.order() > MOST_COSETS.into() {
            free *= constituent.order();
            continue;
        }
        free *= derived.order();
        let cosets = CosetSpace::new(&constituent, &derived, cx)?;
        for (image, g) in abelian.iter_mut().zip(action) {
            *image = image.beside(&cosets.action(g, cx)?);
        }
    }
    // An abelian group would be its own quotient.
    if free.is_one() {
        return Ok(None);
    }
    Ok(Some(free * PermGroup::generated(abelian[0].degree(), &abelian, None, cx)?.order()))
}

/// Whether two transitive actions differ only in the names of the points. The image of one point decides the rest.
fn are_equivalent(ours: &[Perm], theirs: &[Perm]) -> bool {
    let n = ours[0].degree();
    let extends = |first: usize| {
        let mut images = vec![None; n];
        let mut pairs = vec![(0, first)];
        while let Some((point, image)) = pairs.pop() {
            match images[point].replace(image) {
                None => pairs.extend(ours.iter().zip(theirs).map(|(g, h)| (g.image(point), h.image(image)))),
                Some(known) if known != image => return false,
                Some(_) => {}
            }
        }
        true
    };
    n == theirs[0].degree()
        && ours.iter().zip(theirs).all(|(g, h)| g.cycle_type() == h.cycle_type())
        && (0..n).any(extends)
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

    /// The turns of every slice of the cube of this side, on its facelets.
    fn cube(side: i32) -> Vec<Perm> {
        let slices = || (1 - side..side).step_by(2);
        let on_face = |(axis, end): (usize, i32)| {
            slices().flat_map(move |a| slices().map(move |b| [0, 1, 2].map(|k| [end, a, b][(k + 3 - axis) % 3])))
        };
        let facelets =
            IndexSet::<_>::from_iter((0..3).flat_map(|axis| [(axis, -side), (axis, side)]).flat_map(on_face));
        let turn = |axis: usize, slice: i32| {
            Perm::from_fn(facelets.len(), |k| {
                let (mut at, i, j) = (facelets[k], (axis + 1) % 3, (axis + 2) % 3);
                if at[axis].clamp(1 - side, side - 1) == slice {
                    (at[i], at[j]) = (-at[j], at[i]);
                }
                facelets.get_index_of(&at).unwrap()
            })
        };
        (0..3)
            .flat_map(|axis| slices().map(move |slice| (axis, slice)))
            .map(|(axis, slice)| turn(axis, slice))
            .collect()
    }

    #[test]
    fn the_constituents_give_the_order_of_a_cube() {
        let cx = &Control::default();
        for gens in [3, 4, 5].map(cube) {
            let mut chain = crate::perm::Chain::probable(gens[0].degree(), &gens, None, cx).unwrap();
            chain.prove(None, cx).unwrap();
            assert_eq!(bound_by_constituents(chain.degree, &gens, cx), Ok(Some(chain.order())));
        }
    }

    #[test]
    fn the_constituents_never_give_less_than_the_order() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(7));
        let groups = [12, 18, 24, 48, 60].map(crate::test_groups::of_order).concat();
        for _ in 0..200 {
            let factors = [(); 4].map(|()| rng.pick(&groups));
            let mut element = || {
                let parts = factors.map(|group| group.random(&mut rng, cx).unwrap().perm().clone());
                parts.iter().fold(parts[0].clone(), |all, part| all.beside(part))
            };
            let gens = [element(), element()];
            let mut chain = crate::perm::Chain::probable(gens[0].degree(), &gens, None, cx).unwrap();
            chain.prove(None, cx).unwrap();
            let bound = bound_by_constituents(chain.degree, &gens, cx).unwrap();
            assert!(bound.is_none_or(|bound| bound % chain.order() == BigUint::ZERO));
        }
    }
}
