//! Stable sorts that share one copy of their machine code.
//!
//! The standard sorts are compiled afresh for each comparison, ten kilobytes at a time, and were a seventh of the
//! engine's build. These cost one call through a pointer for each comparison, so a hot sort keeps the standard one.

use std::cmp::Ordering;

/// Sorting a slice through its places.
pub trait Arrange<T> {
    /// Sorts by a comparison.
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Sorts by a key, which is worked out once for each item.
    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sorted_places(self.len(), &|a, b| compare(&self[a], &self[b]));
        gather(sources, &mut |a, b| self.swap(a, b));
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<_> = self.iter().map(key).collect();
            gather(sorted_places(keys.len(), &|a, b| keys[a].cmp(&keys[b])), &mut |a, b| self.swap(a, b));
        }
    }
}

fn sorted_places(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places = Vec::from_iter(0..count);
    places.sort_by(|&a, &b| compare(a, b));
    places
}

/// Brings the item at `sources[k]` to place k, one cycle at a time.
fn gather(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            let next = std::mem::replace(&mut sources[at], at);
            if next == at {
                break;
            }
            swap(at, next);
            at = next;
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    #[test]
    fn both_agree_with_the_standard_stable_sort() {
        let mut rng = Random::fixed();
        for count in (0..60).chain([1000]) {
            let mut plain: Vec<_> = (0..count).map(|place| (rng.below(1 + count / 2), place)).collect();
            let [mut compared, mut keyed] = [plain.clone(), plain.clone()];
            plain.sort_by_key(|pair| pair.0);
            compared.arrange_by(|a, b| a.0.cmp(&b.0));
            keyed.arrange_by_key(|pair| pair.0);
            assert_eq!([&compared, &keyed], [&plain, &plain]);
        }
    }
}
