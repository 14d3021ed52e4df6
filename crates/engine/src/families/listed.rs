//! Stored generators in cycle notation.

use num_bigint::BigUint;

use crate::perm::{Perm, PermGroup};

/// The lines of a data file, without its comments.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

/// Each generator is in cycles, with commas and no spaces.
pub fn group<'a>(gens: impl Iterator<Item = &'a str>, order: BigUint) -> PermGroup {
    let point = |number: &str| number.parse::<usize>().expect("the data are sound") - 1;
    let cycles = |g: &str| -> Vec<Vec<usize>> {
        g.split(['(', ')'])
            .filter(|cycle| !cycle.is_empty())
            .map(|cycle| cycle.split(',').map(point).collect())
            .collect()
    };
    let gens: Vec<_> = gens.map(cycles).collect();
    let degree = gens.iter().flatten().flatten().max().map_or(0, |last| last + 1);
    let gens = gens.iter().map(|cycles| Perm::from_cycles(degree, cycles)).collect();
    PermGroup::with_order(degree, gens, order)
}
