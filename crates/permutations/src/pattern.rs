//! What permutations act on through the points: tuples, sets, sets of sets, and colourings.

use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Domain, Permutation};
use algebra::{Control, Result, limits};
use engine::orbit::Orbit;
use engine::perm::{Block, Perm, PermGroup};

/// A list of the user's points, from 0, or of the colour at each. Patterns of one shape compare as their lists do.
pub type Pattern = SmallVec<[u32; 10]>;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Tuple,
    Set,
    /// Each set has its points one higher, and then a 0.
    SetOfSets,
    Coloring,
}

/// A set of sets, sorted and without repeats.
pub fn set_of_sets(mut sets: Vec<Pattern>) -> Pattern {
    for set in &mut sets {
        set.sort_unstable();
        set.dedup();
    }
    sets.sort_unstable();
    sets.dedup();
    sets.iter().flat_map(|set| set.iter().map(|point| point + 1).chain([0])).collect()
}

pub fn sets_in(pattern: &[u32]) -> impl Iterator<Item = impl Iterator<Item = u32>> {
    pattern.split_inclusive(|&entry| entry == 0).map(|set| set[..set.len() - 1].iter().map(|entry| entry - 1))
}

/// Patterns as what a search can keep, on the places of a domain.
enum Constraints {
    Colorings(Vec<Vec<u32>>),
    Hypergraphs(Vec<FxHashSet<Block>>),
}

/// Numbers things from 1, in order of first appearance.
fn numbering<K: std::hash::Hash + Eq>() -> impl FnMut(K) -> u32 {
    let mut numbers = FxHashMap::default();
    move |key| {
        let next = numbers.len() as u32 + 1;
        *numbers.entry(key).or_insert(next)
    }
}

/// A set of low points, with point 0 as the highest bit. Of two sets of one size, the first as a list is the greater.
type Bits = u64;

fn points_of(mut set: Bits) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || (set != 0).then(|| set.leading_zeros()).inspect(|&point| set ^= bit(point)))
}

fn bit(point: u32) -> Bits {
    1 << (Bits::BITS - 1 - point)
}

fn orbit_of_bits(gens: &[Permutation], seed: &Pattern, cx: &Control) -> Result<Vec<Pattern>> {
    let images: Vec<Vec<_>> = gens.iter().map(|g| (0..Bits::BITS).map(|point| bit(g.image(point))).collect()).collect();
    let image = |k: usize, &set: &Bits| Ok(points_of(set).map(|point| images[k][point as usize]).sum());
    let length = || Shape::Set.longest_orbit(gens, seed, cx);
    let mut found =
        Vec::from_iter(Orbit::foreseen(seed.iter().copied().map(bit).sum(), gens.len(), image, length, cx)?.points);
    found.par_sort_unstable();
    Ok(found.into_iter().rev().map(|set| points_of(set).collect()).collect())
}

impl Shape {
    /// A colouring must be long enough for the permutation to keep its positions among themselves.
    #[inline]
    pub fn image(self, g: &Permutation, pattern: &Pattern) -> Pattern {
        let mut image = pattern.clone();
        match self {
            Shape::Tuple | Shape::Set => image.iter_mut().for_each(|point| *point = g.image(*point)),
            Shape::SetOfSets => {
                return set_of_sets(sets_in(pattern).map(|set| set.map(|p| g.image(p)).collect()).collect());
            }
            Shape::Coloring => pattern.iter().zip(0..).for_each(|(&color, at)| image[g.image(at) as usize] = color),
        }
        if self == Shape::Set {
            image.sort_unstable();
        }
        image
    }

    /// The orbit of a pattern, ascending.
    pub fn orbit(self, gens: &[Permutation], seed: Pattern, cx: &Control) -> Result<Vec<Pattern>> {
        let last = gens.iter().map(Permutation::extent).chain(seed.iter().map(|&point| point as usize + 1)).max();
        if self == Shape::Set && last <= Some(Bits::BITS as usize) {
            return orbit_of_bits(gens, &seed, cx);
        }
        let image = |k: usize, pattern: &Pattern| Ok(self.image(&gens[k], pattern));
        let length = || self.longest_orbit(gens, &seed, cx);
        let mut found = Vec::from_iter(Orbit::foreseen(seed.clone(), gens.len(), image, length, cx)?.points);
        found.par_sort_unstable();
        Ok(found)
    }

    /// The length of the orbit; or, where that needs no chain, a bound on it that is within the limit.
    fn longest_orbit(self, gens: &[Permutation], seed: &Pattern, cx: &Control) -> Result<BigUint> {
        let domain = Domain::moved_by(gens);
        if self != Shape::Coloring
            && let Some(tuples) =
                domain.len().checked_pow(seed.len() as u32).filter(|&count| count <= limits::ORBIT.most)
        {
            return Ok(tuples.into());
        }
        let gens: Vec<_> = gens.iter().map(|g| domain.restrict(g)).collect();
        let group = PermGroup::generated(domain.len(), &gens, None, cx)?;
        Ok(group.order() / self.stabilizer(&group, &domain, seed, cx)?.order())
    }

    /// Points outside the domain are fixed, and count only as labels of the blocks that they are in.
    fn constraints(self, domain: &Domain, patterns: &[&Pattern]) -> Constraints {
        let coloring = |pattern: &&Pattern| {
            if self == Shape::Coloring {
                return domain
                    .points()
                    .iter()
                    .map(|&at| pattern.get(at as usize).map_or(u32::MAX, |&color| color))
                    .collect();
            }
            let mut colors = vec![0; domain.len()];
            for (at, &point) in pattern.iter().enumerate() {
                let color = if self == Shape::Tuple { at as u32 + 1 } else { 1 };
                domain.place(point).into_iter().for_each(|place| colors[place] = color);
            }
            colors
        };
        if self != Shape::SetOfSets {
            return Constraints::Colorings(patterns.iter().map(coloring).collect());
        }
        let mut label = numbering();
        let mut hypergraphs = Vec::new();
        for pattern in patterns {
            let block = |set: Vec<u32>| Block {
                label: label(set.iter().copied().filter(|&point| domain.place(point).is_none()).collect::<Vec<_>>()),
                points: set.iter().filter_map(|&point| domain.place(point)).map(|place| place as u32).collect(),
            };
            hypergraphs.push(sets_in(pattern).map(Iterator::collect).map(block).collect());
        }
        Constraints::Hypergraphs(hypergraphs)
    }

    /// The group is on the places of the domain.
    pub fn stabilizer(self, group: &PermGroup, domain: &Domain, pattern: &Pattern, cx: &Control) -> Result<PermGroup> {
        if self == Shape::Tuple {
            return group.stabilizer(&pattern.iter().filter_map(|&point| domain.place(point)).collect::<Vec<_>>(), cx);
        }
        match self.constraints(domain, &[pattern]) {
            Constraints::Colorings(colorings) => group.coloring_stabilizer(&colorings[0], cx),
            Constraints::Hypergraphs(hypergraphs) => group.hypergraph_stabilizer(&hypergraphs[0], cx),
        }
    }

    pub fn transporter(
        self,
        group: &PermGroup,
        domain: &Domain,
        [from, to]: [&Pattern; 2],
        cx: &Control,
    ) -> Result<Option<Perm>> {
        let found = match self.constraints(domain, &[from, to]) {
            Constraints::Colorings(sides) => group.coloring_transporter(&sides[0], &sides[1], cx)?,
            Constraints::Hypergraphs(sides) => group.hypergraph_transporter(&sides[0], &sides[1], cx)?,
        };
        // What the search did not see is the same for every element that it could have found.
        Ok(found.filter(|g| self.image(&domain.release(g), from) == *to))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use engine::group::Group;

    use algebra::random::Random;

    fn elements(group: &PermGroup) -> BTreeSet<Perm> {
        let all = Group::from(group.clone()).elements(&Control::default()).unwrap();
        all.iter().map(|x| x.perm().clone()).collect()
    }

    /// Transitive groups of many shapes, and the stabiliser of a point in each.
    fn assorted() -> impl Iterator<Item = PermGroup> {
        let entries =
            [4, 6, 8, 9, 10, 12].into_iter().flat_map(|degree| libraries::transitive::all(degree).step_by(degree));
        let groups = entries.map(|entry| entry.unpack()).filter(|group| group.order() <= &2000u32.into());
        groups.flat_map(|group| [group.stabilizer(&[1], &Control::default()).unwrap(), group])
    }

    #[test]
    fn stabilisers_and_transporters_are_those_found_one_by_one() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        for group in assorted() {
            let domain = Domain::first(group.degree());
            let members = elements(&group);
            for shape in [Shape::Tuple, Shape::Set, Shape::SetOfSets, Shape::Coloring] {
                // One point is outside the domain.
                let mut some =
                    |count: usize, bound: usize| (0..count).map(|_| rng.below(bound) as u32).collect::<Pattern>();
                let mut pattern = || match shape {
                    Shape::Tuple => some(3, domain.len() + 1),
                    Shape::Set => sets_in(&set_of_sets(vec![some(4, domain.len() + 1)])).flatten().collect(),
                    Shape::SetOfSets => set_of_sets((0..3).map(|_| some(2, domain.len() + 1)).collect()),
                    Shape::Coloring => some(domain.len() + 1, 2),
                };
                let [x, y] = [pattern(), pattern()];
                let image = |g: &Perm| shape.image(&domain.release(g), &x);
                let stabilizer = shape.stabilizer(&group, &domain, &x, &cx).unwrap();
                assert!(elements(&stabilizer).iter().eq(members.iter().filter(|g| image(g) == x)));
                for y in [y, image(members.last().unwrap())] {
                    let found = shape.transporter(&group, &domain, [&x, &y], &cx).unwrap();
                    assert_eq!(found.is_some(), members.iter().any(|g| image(g) == y));
                    assert!(found.is_none_or(|g| members.contains(&g)));
                }
            }
        }
    }
}
