//! Indexed groups for the engine's own tests, and the slow way to their subgroups.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Indexed;
use crate::group::Group;
use crate::perm::PermGroup;
use crate::test_groups;
use algebra::Control;
use algebra::random::Random;

pub fn listed(group: PermGroup) -> Arc<Indexed> {
    Group::from(group).listing(&Control::default()).unwrap().table.clone()
}

/// The groups of these orders, numbered at random, so that the identity is not first.
pub fn of_orders(orders: &[usize]) -> Vec<Arc<Indexed>> {
    let groups = orders.iter().flat_map(|&order| test_groups::of_order(order));
    groups.map(|group| shuffled(&group.listing(&Control::default()).unwrap().table)).collect()
}

pub fn shuffled(group: &Arc<Indexed>) -> Arc<Indexed> {
    let mut elements: Vec<_> = group.elements().collect();
    Random::seeded(group.identity.into()).shuffle(&mut elements);
    Arc::new(group.renumbered(elements, &group.gens))
}

pub fn multiplied_out(group: &Indexed, gens: &[u32]) -> BTreeSet<u32> {
    let mut found = BTreeSet::from([group.identity]);
    let mut pending = vec![group.identity];
    while let Some(x) = pending.pop() {
        pending.extend(gens.iter().map(|&g| group.mul(g, x)).filter(|&product| found.insert(product)));
    }
    found
}

/// Finds them by adding one element at a time to each subgroup found. By order, and then by elements.
pub fn all_subgroups(group: &Indexed) -> Vec<BTreeSet<u32>> {
    let mut found = BTreeSet::from([multiplied_out(group, &[])]);
    let mut pending = vec![Vec::new()];
    while let Some(gens) = pending.pop() {
        let larger = group.elements().map(|x| [&gens[..], &[x]].concat());
        pending.extend(larger.filter(|gens| found.insert(multiplied_out(group, gens))));
    }
    let mut sorted = Vec::from_iter(found);
    sorted.sort_by_key(BTreeSet::len);
    sorted
}
