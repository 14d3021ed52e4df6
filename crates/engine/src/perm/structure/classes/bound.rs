//! Lower bounds on the number of classes, by which a hopeless case is refused early. None changes an answer.
//!
//! An imprimitive group lies in a wreath product A wr P, and has at least that one's classes over its index in it
//! (Gallagher, 1970). The classes of A wr P over an element g of P are the orbits of its centraliser on the ways to
//! give each cycle of g a class of A (James and Kerber, section 4.2).

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::catalog::Catalog;
use super::{Class, PermClasses};
use crate::layers::classes::AtMost;
use crate::perm::structure::hom::Hom;
use crate::perm::{Partition, PermGroup, blocks};
use algebra::limits::CANONICAL_ORDER;
use algebra::random::{Random, digest};
use algebra::{Control, Result};

/// In a group whose order has no more bits than this, finding too many classes is quicker than the bound from blocks.
const BOUNDED_BITS: u64 = 32;

/// True proves that there are more classes than `most`. Each coset of the derived subgroup holds one.
pub fn shows_more_than(most: usize, group: &PermGroup, cx: &Control) -> Result<bool> {
    Ok(group.order() / group.derived(cx)?.order() > most.into()
        || (group.order().bits() > BOUNDED_BITS && fewest_classes(group, most, cx)? > Some(most.into())))
}

/// The bound from blocks, which need be exact only up to `most`. `None` if the group is primitive or intransitive on
/// the points that it moves.
fn fewest_classes(group: &PermGroup, most: usize, cx: &Control) -> Result<Option<BigUint>> {
    let [orbit] = &group.orbits().proper_lists()[..] else { return Ok(None) };
    let blocks = blocks::primitive_parts(group.degree(), group.gens(), orbit, cx)?;
    if blocks.len() == orbit.len() {
        return Ok(None);
    }
    let on_blocks = Hom::on_parts(group, &blocks, cx)?;
    let top = &on_blocks.image;
    let stabilizer = on_blocks.preimage(&top.stabilizer(&[0], cx)?, cx)?;
    let base = Hom::on_parts(&stabilizer, &Partition::singletons(group.degree(), &blocks.lists()[0]), cx)?.image;
    let index = base.order().pow(blocks.len() as u32) * top.order() / group.order();
    if index > most.into() {
        return Ok(Some(1u32.into()));
    }
    let colors = match fewest_classes(&base, most, cx)? {
        Some(fewest) => fewest,
        None => match PermClasses::at_most(&base, most, cx)? {
            AtMost::All(found) => found.classes.len().into(),
            AtMost::More => (most + 1).into(),
        },
    };
    // Where the classes of P would cost a search, the identity's alone are counted.
    let top_classes = if top.giant().is_some() || top.order() <= &CANONICAL_ORDER.into() {
        let AtMost::All(found) = PermClasses::at_most(top, most, cx)? else { return Ok(Some((most + 1).into())) };
        found.classes
    } else {
        vec![Class { representative: top.identity(), size: 1u32.into() }]
    };
    let mut count = BigUint::ZERO;
    for class in &top_classes {
        cx.check()?;
        count += fewest_colorings(class, top, &colors);
    }
    Ok(Some(count / index))
}

/// No orbit is longer than the centraliser, and none joins colourings that differ in how often a colour comes on the
/// cycles of some length.
fn fewest_colorings(class: &Class, top: &PermGroup, colors: &BigUint) -> BigUint {
    let mut lengths = Vec::new();
    class.representative.each_cycle(|cycle| lengths.push(cycle.len()));
    lengths.sort_unstable();
    let multisets =
        |alike: &[usize]| (1..=alike.len()).fold(BigUint::from(1u32), |count, k| count * (colors + k - 1u32) / k);
    let by_length: BigUint = lengths.chunk_by(|a, b| a == b).map(multisets).product();
    by_length.max(colors.pow(lengths.len() as u32) * &class.size / top.order())
}

/// Once the walk has so many classes of a group whose order has this many bits, it is worth counting invariants.
const COUNTED_AT: usize = 256;
const COUNTED_BITS: u64 = 64;
/// They are counted in batches of so many samples, for as long as a batch has as many new ones as those classes.
const BATCH: usize = 5000;

/// True proves that there are more classes than `most`, since elements with different invariants are not conjugate. An
/// invariant costs a hundredth of a class, and the known centralisers hold the rarer ones.
pub fn has_more_invariants_than(most: usize, group: &PermGroup, catalog: &Catalog, cx: &Control) -> Result<bool> {
    if catalog.classes().len() != COUNTED_AT || group.order().bits() < COUNTED_BITS {
        return Ok(false);
    }
    let mut rng = Random::fixed();
    let mut seen = FxHashSet::default();
    while seen.len() <= most {
        let before = seen.len();
        for _ in 0..BATCH {
            cx.check()?;
            let x = rng.pick(&catalog.centralizers).random(&mut rng, cx)?;
            seen.extend([&x.mul(&x), &x].map(|y| digest(catalog.invariants.colors(y))));
        }
        if seen.len() - before < COUNTED_AT {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::test_groups::{assorted, library_sample, symmetric, wreath};

    #[test]
    fn it_is_never_more_than_the_classes_and_is_exact_under_a_symmetric_top() {
        let cx = &Control::default();
        let counted = |group: &PermGroup| BigUint::from(Group::from(group.clone()).classes(cx).unwrap().list.len());
        let mut bounded = 0;
        for group in assorted().into_iter().chain(library_sample(20_000)) {
            let Some(fewest) = fewest_classes(&group, 1000, cx).unwrap() else { continue };
            assert!(fewest <= counted(&group), "{:?}", group.gens());
            bounded += 1;
        }
        assert!(bounded > 20);
        for group in [wreath(&symmetric(3), &symmetric(4)), symmetric(16).sylow(2, cx).unwrap()] {
            assert_eq!(fewest_classes(&group, 1000, cx).unwrap(), Some(counted(&group)));
        }
    }
}
