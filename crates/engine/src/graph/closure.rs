//! The 2-closure of a permutation group: all that keeps each of its orbits on pairs of points (Wielandt, 1969).
//!
//! Few of those orbits are needed. The graph starts with none, and gains one that its automorphisms do not keep, until they
//! keep them all. Two orbits between the same points must not be confused, so each goes in its own copy of the points.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Graph;
use crate::perm::{Partition, Perm, PermGroup};
use algebra::{Control, Result, limits};

impl PermGroup {
    pub fn two_closure(&self, cx: &Control) -> Result<PermGroup> {
        if let Some(giant) = self.giant() {
            return Ok(giant.symmetric().group());
        }
        let n = limits::CLOSURE_DEGREE.check(self.degree())?;
        cx.reserve(n * n * 2 * size_of::<u32>())?;
        let orbits = self.orbits();
        let orbitals = Partition::orbits(n * n, self.gens(), |g, pair| g.image(pair / n) * n + g.image(pair % n));
        let mut colors = orbits.part_of.clone();
        let mut arcs = Vec::new();
        // For two orbits, how many copies have an orbital between them.
        let mut taken = FxHashMap::<_, usize>::default();
        loop {
            let group = Graph::new(&colors, &arcs, true, cx)?.automorphisms(cx)?.on_first(n, cx)?;
            if group.order() == self.order() {
                return Ok(self.clone());
            }
            let broken = group.gens().iter().map(|g| broken_orbital(g, &orbitals, cx));
            let broken = FxHashSet::from_iter(broken.collect::<Result<Vec<_>>>()?.into_iter().flatten());
            if broken.is_empty() {
                return Ok(group);
            }
            let mut copies = FxHashMap::default();
            for orbital in broken {
                let first = orbitals.firsts[orbital] as usize;
                let count = taken.entry((orbits.part(first / n), orbits.part(first % n))).or_default();
                copies.insert(orbital, *count);
                *count += 1;
                if *count * n > colors.len() {
                    arcs.extend((0..n).map(|point| (point as u32, (colors.len() + point) as u32)));
                    colors.extend(std::iter::repeat_n((orbits.len() + *count) as u32, n));
                }
            }
            for pair in 0..n * n {
                if let Some(copy) = copies.get(&orbitals.part(pair)) {
                    arcs.push(((copy * n + pair / n) as u32, (copy * n + pair % n) as u32));
                }
            }
        }
    }
}

/// The smaller of two orbitals, of which `g` takes a pair from one to the other.
fn broken_orbital(g: &Perm, orbitals: &Partition, cx: &Control) -> Result<Option<usize>> {
    let n = g.degree();
    for (p, image) in g.images().enumerate() {
        cx.check()?;
        let mut pairs = g.images().enumerate().map(|(q, to)| [orbitals.part(p * n + q), orbitals.part(image * n + to)]);
        if let Some(both) = pairs.find(|[before, after]| before != after) {
            return Ok(both.into_iter().min_by_key(|&orbital| orbitals.sizes[orbital]));
        }
    }
    Ok(None)
}
