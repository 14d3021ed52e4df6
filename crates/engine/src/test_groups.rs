//! The libraries' groups, for the engine's own tests.
//!
//! The libraries are built on a copy of the engine that is not this test build, so each group comes over as its images.

use std::sync::OnceLock;

use algebra::Control;
use libraries::{small, transitive};

use crate::group::Group;
use crate::perm::{Perm, PermGroup};

macro_rules! brought_over {
    ($group:expr) => {{
        let group = $group;
        let gens = group.gens().iter().map(|g| Perm::from_fn(group.degree(), |point| g.image(point)));
        PermGroup::with_order(group.degree(), gens.collect(), group.order().clone())
    }};
}

pub fn small_group(order: usize, number: usize) -> PermGroup {
    brought_over!(small::all(order).nth(number - 1).unwrap().unpack(&Control::default()).unwrap())
}

/// Every group of an order. They are kept, since many tests ask for the same ones.
pub fn of_order(order: usize) -> &'static [Group] {
    static GROUPS: [OnceLock<Vec<Group>>; small::LARGEST_NAMED_ORDER] =
        [const { OnceLock::new() }; small::LARGEST_NAMED_ORDER];
    GROUPS[order - 1].get_or_init(|| small::all(order).map(|entry| small_group(order, entry.number).into()).collect())
}

/// The number of a group in the library of small groups.
pub fn number_of(group: &Group) -> usize {
    let is_it = |other: &Group| group.is_isomorphic(other, &Control::default()).unwrap();
    1 + of_order(group.order().try_into().unwrap()).iter().position(is_it).unwrap()
}

/// About seven of the transitive groups of a degree, from all along their list.
pub fn some_transitive(degree: usize) -> impl Iterator<Item = PermGroup> {
    let count = transitive::all(degree).count();
    transitive::all(degree).skip(count / 10).step_by(1 + count / 7).map(|entry| brought_over!(entry.unpack()))
}

pub fn all_transitive(degree: usize) -> impl Iterator<Item = PermGroup> {
    transitive::all(degree).map(|entry| brought_over!(entry.unpack()))
}
