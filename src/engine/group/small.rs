//! The groups of order up to 127, in the numbering of Besche, Eick and O'Brien's Small Groups library.

use std::sync::OnceLock;

use super::Group;
use crate::engine::control::cached;
use crate::engine::perm::{Perm, PermGroup};
use crate::engine::{Control, Result};

pub const LARGEST_ORDER: usize = 127;

/// Made by `data/make-small-groups.g`. Its pages are not read from disk until a small group is asked for.
const DATA: &str = include_str!("../../../data/small-groups.txt");

/// In the library's order. The order must be from 1 to [`LARGEST_ORDER`].
pub fn of_order(order: usize) -> &'static [Group] {
    static GROUPS: [OnceLock<Vec<Group>>; LARGEST_ORDER] = [const { OnceLock::new() }; LARGEST_ORDER];
    GROUPS[order - 1].get_or_init(|| {
        let wanted = order.to_string();
        let lines = DATA
            .lines()
            .map(|line| line.split(' '))
            .filter_map(|mut words| (words.next() == Some(&wanted)).then_some(words));
        lines.map(|words| parse(order, words.collect())).collect()
    })
}

/// Each generator is in cycles, with commas and no spaces.
fn parse(order: usize, gens: Vec<&str>) -> Group {
    let point = |number: &str| number.parse::<usize>().expect("the data are sound") - 1;
    let cycles = |g: &&str| -> Vec<Vec<usize>> {
        g.split(['(', ')'])
            .filter(|cycle| !cycle.is_empty())
            .map(|cycle| cycle.split(',').map(point).collect())
            .collect()
    };
    let gens: Vec<_> = gens.iter().map(cycles).collect();
    let degree = gens.iter().flatten().flatten().max().map_or(0, |last| last + 1);
    let gens = gens.iter().map(|cycles| Perm::from_cycles(degree, cycles)).collect();
    PermGroup::with_order(degree, gens, order.into()).into()
}

impl Group {
    /// Its number, from 1, among the groups of its order; or `None` if that is too large. An isomorphism proves it.
    pub fn small_group_number(&self, cx: &Control) -> Result<Option<usize>> {
        static FINGERPRINTS: [OnceLock<Vec<u64>>; LARGEST_ORDER] = [const { OnceLock::new() }; LARGEST_ORDER];
        let Some(order) = self.order_within(LARGEST_ORDER) else { return Ok(None) };
        let fingerprint = |group: &Group| group.listing(cx)?.table.fingerprint(cx);
        let known = cached(&FINGERPRINTS[order - 1], || of_order(order).iter().map(fingerprint).collect())?;
        let own = fingerprint(self)?;
        for (at, candidate) in of_order(order).iter().enumerate() {
            if known[at] == own && self.isomorphism(candidate, cx)?.is_some() {
                return Ok(Some(at + 1));
            }
        }
        unreachable!("the library has every group of its orders")
    }
}
