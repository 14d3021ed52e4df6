//! Isomorphisms and automorphisms of indexed groups, by a search over the images of a few generators, after Miller
//! (1978): at worst n^(log n) steps for order n, but colours leave few choices.

mod automorphisms;
mod colors;
mod generators;
mod search;

use colors::{Coloring, SMALL_ORDER};
use search::Search;

use super::Indexed;
use crate::perm::search::Outcome;
use algebra::{Control, Result};

/// In a small group, a search that takes more nodes than this stops to find the target's automorphisms.
const EASY_NODES: usize = 200;

impl Indexed {
    /// Generators of this group, each with its image in the other.
    pub(crate) fn isomorphism(&self, other: &Indexed, cx: &Control) -> Result<Option<Vec<(u32, u32)>>> {
        let _task = cx.task("searching for an isomorphism");
        if self.order != other.order || self.fingerprint(cx)? != other.fingerprint(cx)? {
            return Ok(None);
        }
        let colors = Coloring::of(other, cx)?;
        let mut search = Search::new(self, other, cx)?;
        let mut outcome = search.explore_within((other.order <= SMALL_ORDER).then_some(EASY_NODES), &colors)?;
        if let Outcome::OutOfBudget = outcome {
            search.known = other.automorphisms(cx)?;
            outcome = search.explore_within(None, &colors)?;
        }
        Ok(matches!(outcome, Outcome::Found(())).then(|| search.gens.into_iter().zip(search.images).collect()))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::table::test_groups::{of_orders, shuffled};

    /// Whether the pairs extend to a one-to-one homomorphism on the whole source, by multiplying out.
    fn is_isomorphism(source: &Indexed, target: &Indexed, pairs: &[(u32, u32)]) -> bool {
        let mut map = BTreeMap::new();
        let mut pending = vec![(source.identity, target.identity)];
        while let Some((x, image)) = pending.pop() {
            match map.insert(x, image) {
                None => pending.extend(pairs.iter().map(|&(g, h)| (source.mul(x, g), target.mul(image, h)))),
                Some(earlier) if earlier != image => return false,
                Some(_) => {}
            }
        }
        map.len() == source.order && map.values().filter(|&&image| image == target.identity).count() == 1
    }

    #[test]
    fn a_small_group_is_isomorphic_to_itself_alone() {
        let groups = of_orders(&[1, 32, 48]);
        for (i, source) in groups.iter().enumerate() {
            for (j, target) in groups.iter().map(shuffled).enumerate() {
                let found = source.isomorphism(&target, &Control::default()).unwrap();
                assert_eq!(found.is_some(), i == j);
                assert!(found.is_none_or(|pairs| is_isomorphism(source, &target, &pairs)));
            }
        }
    }

    /// Colours alone tell all small groups apart, so here they are all made one, and the search must do it.
    #[test]
    fn the_search_is_right_whatever_the_colours() {
        let groups = of_orders(&[16, 24]);
        for group in &groups {
            group.colors.set(vec![0; group.order]).unwrap();
        }
        for (i, source) in groups.iter().enumerate() {
            for (j, target) in groups.iter().enumerate() {
                assert_eq!(source.isomorphism(target, &Control::default()).unwrap().is_some(), i == j);
            }
        }
    }

    #[test]
    fn automorphisms_are_counted_as_by_trying_all_images() {
        for group in of_orders(&[1, 8, 12, 18, 20]) {
            let choices = group.order.pow(group.gens.len() as u32);
            let pairs = |choice: usize| -> Vec<_> {
                let image = |k: u32| (choice / group.order.pow(k) % group.order) as u32;
                group.gens.iter().copied().zip((0..).map(image)).collect()
            };
            let count = (0..choices).filter(|&choice| is_isomorphism(&group, &group, &pairs(choice))).count();
            assert_eq!(group.automorphisms(&Control::default()).unwrap().group.order(), &count.into());
        }
    }
}
