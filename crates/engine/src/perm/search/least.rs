//! The least image of a tuple or a colouring, with no orbit listed (Linton, "Finding the smallest image of a set", 2004;
//! Jefferson, Jonauskyte, Pfeiffer and Waldecker, 2019).
//!
//! The positions are filled in turn. A *candidate* is an image that is the least so far, up to the stabiliser of the
//! positions before. The least colour that any candidate can bring to the next position is the answer's, and each way to bring
//! it is a new candidate. Two are the same if their colourings are, or if the given colouring's stabiliser maps one to the
//! other. There can still be exponentially many.

use rustc_hash::FxHashSet;

use super::tree::{Cursor, Tree};
use crate::perm::{Giant, PermGroup};
use algebra::{Control, Result, limits};

/// Past so many candidates, it pays to find the colouring's stabiliser.
const MOST_WITHOUT_SYMMETRY: usize = 200;

struct Candidate {
    /// Where each marked point now is, as the node's group sees it.
    places: Vec<u32>,
    /// What is left of the stabiliser, once the marked points that have been brought are fixed.
    symmetry: Option<Cursor>,
}

/// A colouring, by the points that have not the highest colour. Those are never brought to a position, only left there.
struct Marked<'a> {
    group: &'a PermGroup,
    /// By colour.
    points: Vec<u32>,
    colors: Vec<u32>,
    highest: u32,
    /// The group's points, in the order in which colourings are compared.
    positions: &'a [u32],
}

impl PermGroup {
    /// The least image of a tuple, where the points ascend as they do in `positions`.
    pub fn least_tuple(&self, tuple: &[u32], positions: &[u32], cx: &Control) -> Result<Vec<u32>> {
        let mut tree = Tree::new(self);
        let [mut source, mut target] = [tree.root(), tree.root()];
        let mut least = Vec::new();
        for &point in tuple {
            let orbit = tree.orbit(&source, point as usize);
            let image = positions.iter().find(|&&image| tree.orbit(&target, image as usize) == orbit);
            least.push(*image.expect("both have this orbit"));
            source = tree.descend(&source, point as usize, cx)?;
            target = tree.descend(&target, least[least.len() - 1] as usize, cx)?;
        }
        Ok(least)
    }

    /// The least image of a colouring of the points, where two are compared at `positions` in turn.
    pub fn least_coloring(&self, colors: &[u32], positions: &[u32], cx: &Control) -> Result<Vec<u32>> {
        let _task = cx.task("looking for the least image");
        if let Some(giant) = self.giant() {
            return Ok(giant.least_coloring(colors, positions));
        }
        let Some(&highest) = colors.iter().max() else { return Ok(Vec::new()) };
        let mut points = Vec::from_iter((0..self.degree() as u32).filter(|&point| colors[point as usize] < highest));
        points.sort_by_key(|&point| colors[point as usize]);
        let own = points.iter().map(|&point| colors[point as usize]).collect();
        let marked = Marked { group: self, points, colors: own, highest, positions };
        if let Some(least) = marked.least(None, cx)? {
            return Ok(least);
        }
        let mut symmetry = Tree::new(&self.coloring_stabilizer(colors, cx)?);
        Ok(marked.least(Some(&mut symmetry), cx)?.expect("it gives up only without the stabiliser"))
    }
}

impl Giant {
    /// The colours ascend; but the last two are swapped if that is the only way to be even.
    fn least_coloring(&self, colors: &[u32], positions: &[u32]) -> Vec<u32> {
        let is_moved = |point: &usize| self.points.binary_search(point).is_ok();
        let moved = Vec::from_iter(positions.iter().map(|&point| point as usize).filter(is_moved));
        let mut sorted = Vec::from_iter(moved.iter().map(|&point| colors[point]));
        sorted.sort_unstable();
        let mut least = colors.to_vec();
        moved.iter().zip(sorted).for_each(|(&point, color)| least[point] = color);
        if self.coloring_transporter(colors, &least).is_none() {
            least.swap(moved[moved.len() - 2], moved[moved.len() - 1]);
        }
        least
    }
}

impl Marked<'_> {
    /// `None` if it has no symmetry, and the candidates grow many.
    fn least(&self, mut symmetry: Option<&mut Tree>, cx: &Control) -> Result<Option<Vec<u32>>> {
        let mut tree = Tree::new(self.group);
        let mut least = vec![self.highest; self.group.degree()];
        // The positions, as the node's group sees them.
        let mut seen = self.positions.to_vec();
        let mut node = 0;
        let root = symmetry.as_ref().map(|symmetry| symmetry.root());
        let mut candidates = vec![Candidate { places: self.points.clone(), symmetry: root }];
        // The colour of each of the node's orbits that is known to have just one.
        let mut plain = vec![None; tree.orbits_at(node).len()];
        for (at, &position) in self.positions.iter().enumerate() {
            cx.check()?;
            let orbits = tree.orbits_at(node);
            let orbit = orbits.part(seen[at] as usize);
            if let Some(color) = plain[orbit] {
                least[position as usize] = color;
                continue;
            }
            let within = |candidate: &Candidate, k: usize| orbits.part(candidate.places[k] as usize) == orbit;
            let lowest = |candidate: &Candidate| (0..self.points.len()).find(|&k| within(candidate, k));
            let color = candidates.iter().filter_map(lowest).min().map_or(self.highest, |k| self.colors[k]);
            least[position as usize] = color;
            let alike = self.colors.partition_point(|&c| c < color)..self.colors.partition_point(|&c| c <= color);
            let choices = |candidate: &Candidate| Vec::from_iter(alike.clone().filter(|&k| within(candidate, k)));
            if color < self.highest {
                candidates.retain(|candidate| alike.clone().any(|k| within(candidate, k)));
            }
            let choices = Vec::from_iter(candidates.iter().map(choices));
            if color == self.highest || choices.iter().all(|all| all.len() == orbits.sizes[orbit] as usize) {
                plain[orbit] = Some(color);
                continue;
            }
            let mut met = FxHashSet::default();
            for (candidate, choices) in std::mem::take(&mut candidates).into_iter().zip(choices) {
                cx.reserve(0)?;
                let mut tried = FxHashSet::default();
                for k in choices {
                    let source = self.points[k] as usize;
                    let known = symmetry.as_deref_mut().zip(candidate.symmetry.as_ref());
                    if known.as_ref().is_some_and(|(symmetry, cursor)| !tried.insert(symmetry.orbit(cursor, source))) {
                        continue;
                    }
                    let mut places = candidate.places.clone();
                    tree.descend_with(node, candidate.places[k] as usize, &mut places, cx)?;
                    if met.insert(self.as_coloring(&places)) {
                        let rest = known.map(|(symmetry, cursor)| symmetry.fix_unless_trivial(cursor, source, cx));
                        candidates.push(Candidate { places, symmetry: rest.transpose()?.flatten() });
                    }
                }
                if symmetry.is_none() && candidates.len() > MOST_WITHOUT_SYMMETRY {
                    return Ok(None);
                }
                limits::ORBIT.check_so_far(candidates.len())?;
            }
            node = tree.descend_with(node, seen[at] as usize, &mut seen[at..], cx)?;
            plain = vec![None; tree.orbits_at(node).len()];
        }
        Ok(Some(least))
    }

    /// The places, sorted within each colour.
    fn as_coloring(&self, places: &[u32]) -> Vec<u32> {
        let mut sorted = places.to_vec();
        let mut start = 0;
        for alike in self.colors.chunk_by(|a, b| a == b) {
            sorted[start..start + alike.len()].sort_unstable();
            start += alike.len();
        }
        sorted
    }
}

impl Tree {
    /// `None` once nothing is left to prune by, since a cursor takes room for every point.
    fn fix_unless_trivial(&mut self, cursor: &Cursor, point: usize, cx: &Control) -> Result<Option<Cursor>> {
        Ok(Some(self.descend(cursor, point, cx)?).filter(|cursor| !self.node(cursor).group.is_trivial()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use crate::perm::catalog::{cyclic, dihedral};
    use crate::perm::test_groups::{affine_line, alternating, disguised, product, symmetric, wreath};
    use algebra::random::Random;

    #[test]
    fn the_least_images_are_those_of_all_the_elements() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        let groups = [
            symmetric(6),
            alternating(6),
            dihedral(12),
            affine_line(23),
            wreath(&symmetric(3), &symmetric(4)),
            wreath(&cyclic(2), &alternating(6)),
            wreath(&dihedral(4), &dihedral(4)),
            product(&[alternating(5), symmetric(4), cyclic(1), dihedral(5)]),
        ];
        for group in groups.iter().map(|group| disguised(group, &mut Random::seeded(2))) {
            let (n, elements) = (group.degree(), Group::from(group.clone()).elements(cx).unwrap());
            for round in 0..12 {
                let mut positions = Vec::from_iter(0..n as u32);
                rng.shuffle(&mut positions);
                let mut colors =
                    Vec::from_iter((0..n as u32).map(|k| k % [2, 3, 5, 100][round % 4] / (1 + round as u32 / 8)));
                rng.shuffle(&mut colors);
                let read = |color: &dyn Fn(usize) -> u32| Vec::from_iter(positions.iter().map(|&p| color(p as usize)));
                let expected = elements.iter().map(|g| read(&|p| colors[g.perm().image(p)])).min().unwrap();
                let least = group.least_coloring(&colors, &positions, cx).unwrap();
                assert_eq!(read(&|p| least[p]), expected);
                let tuple = Vec::from_iter((0..round).map(|_| rng.below(n) as u32));
                let rank = |p: usize| positions.iter().position(|&q| q as usize == p).unwrap();
                let ranks = |g: &dyn Fn(usize) -> usize, tuple: &[u32]| {
                    Vec::from_iter(tuple.iter().map(|&p| rank(g(p as usize))))
                };
                let expected = elements.iter().map(|g| ranks(&|p| g.perm().image(p), &tuple)).min().unwrap();
                assert_eq!(ranks(&|p| p, &group.least_tuple(&tuple, &positions, cx).unwrap()), expected);
            }
        }
    }
}
