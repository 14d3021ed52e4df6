//! The inner automorphisms of a simple group, on one class of involutions. No other class need be known.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::colors::conjugates;
use crate::perm::{Perm, PermGroup};
use algebra::arrange::Arrange;
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// The class is the smallest among the powers of so many random elements.
const CANDIDATES: usize = 40;

/// The class, ascending, and the group on it. `None` if the classes that were met are too large.
pub fn inner_automorphisms(simple: &PermGroup, cx: &Control) -> Result<Option<(Vec<Perm>, PermGroup)>> {
    let Some((size, involution)) = small_class(simple, cx)? else { return Ok(None) };
    if size > limits::DEGREE.most.into() {
        return Ok(None);
    }
    let few = simple.trimmed(cx)?;
    let class = conjugates(involution, few.gens(), cx)?;
    let mut ascending: Vec<_> = (0..class.len()).collect();
    ascending.arrange_by(|&a, &b| class.points[a].cmp(&class.points[b]));
    let place = Perm::from_images(&ascending).inverse();
    let action = |k| Perm::from_fn(class.len(), |at| place.image(class.image(k, ascending[at])));
    let group = PermGroup::with_order(class.len(), (0..few.gens().len()).map(action).collect(), simple.order().clone());
    Ok(Some((ascending.iter().map(|&at| class.points[at].clone()).collect(), group)))
}

/// The size of a class of involutions, and one of them.
fn small_class(group: &PermGroup, cx: &Control) -> Result<Option<(BigUint, Perm)>> {
    let mut rng = Random::fixed();
    let mut by_cycle_type = BTreeMap::new();
    for _ in 0..CANDIDATES {
        let x = group.random(&mut rng, cx)?.p_part(2);
        if !x.is_identity() {
            let involution = x.power(&(x.order() / 2u32));
            by_cycle_type.insert(involution.cycle_type(), involution);
        }
    }
    let sized = |x: Perm| Ok((group.order() / group.centralizer(std::slice::from_ref(&x), cx)?.order(), x));
    Ok(by_cycle_type.into_values().map(sized).collect::<Result<Vec<_>>>()?.into_iter().min())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::families::sporadic;
    use crate::perm::structure::isomorphism::automorphisms;

    #[test]
    fn they_are_all_that_a_search_finds_for_a_complete_group() {
        let cx = &Control::default();
        for name in ["M11", "M23", "J1"] {
            let group = sporadic::named(name).unwrap();
            let (elements, inner) = inner_automorphisms(&group, cx).unwrap().unwrap();
            let (searched_elements, searched) = automorphisms(&group, cx).unwrap();
            assert!(elements.iter().eq(&searched_elements));
            assert!(inner.order() == searched.order() && searched.includes(&inner, cx).unwrap());
        }
    }
}
