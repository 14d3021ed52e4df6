//! The least colouring of each orbit, by orderly generation (Read, 1978).
//!
//! A colouring is built from the left, and points that have no colour yet count as the highest. If it is the least of
//! its orbit then so is each stage on the way, so a stage that is not is dropped with all that would follow it. The
//! test goes down the stabiliser chain, with the images that agree with it so far (Linton, 2004).

use rustc_hash::FxHashSet;

use super::orbits::Forest;
use super::search::Tree;
use super::{Perm, PermGroup};
use algebra::control::deeper;
use algebra::{Control, Result};

const BLANK: u32 = u32::MAX;
/// Past so many images at one level, it pays to find the colouring's stabiliser, which shows many of them to be alike.
const MOST_IMAGES: usize = 200;

struct Search<'a> {
    group: &'a PermGroup,
    /// For each point, what takes it to each point of its orbit under the stabiliser of those before. It is empty if
    /// that stabiliser fixes it.
    transversals: Vec<Vec<Perm>>,
    /// Sets of points that the group permutes freely, or as an alternating group.
    free_sets: Vec<Vec<usize>>,
    is_alternating: bool,
    /// How many more times each colour may be used.
    left: Vec<usize>,
    coloring: Vec<u32>,
    cx: &'a Control,
}

/// Visits them in ascending order. Colour k is used at most `most[k]` times.
pub fn each_least(
    group: &PermGroup,
    most: &[usize],
    cx: &Control,
    visit: &mut dyn FnMut(&[u32]) -> Result<()>,
) -> Result<()> {
    let degree = group.degree();
    let mut transversals = vec![Vec::new(); degree];
    let mut exchangeable = Forest::new(degree);
    for level in &group.ascending_chain(cx)?.levels {
        cx.reserve(level.orbit.len() * Perm::footprint(degree))?;
        for &point in &level.orbit[1..] {
            let point = point as usize;
            let is_new = !exchangeable.are_joined(level.point, point);
            if is_new
                && (group.giant().is_some()
                    || group.contains(&Perm::from_cycles(degree, [[level.point, point]]), cx)?)
            {
                exchangeable.join(level.point, point);
            }
        }
        transversals[level.point] = level.orbit.iter().map(|&point| level.transversal(point as usize)).collect();
    }
    let roots: Vec<_> = (0..degree).map(|point| exchangeable.root(point) as u32).collect();
    let free_sets = super::Partition::from_labels(&roots).proper_lists();
    let is_alternating = group.giant().is_some_and(|giant| giant.even);
    Search { group, transversals, free_sets, is_alternating, left: most.to_vec(), coloring: vec![BLANK; degree], cx }
        .extend(0, visit)
}

impl Search<'_> {
    fn extend(&mut self, filled: usize, visit: &mut dyn FnMut(&[u32]) -> Result<()>) -> Result<()> {
        if filled == self.coloring.len() {
            return visit(&self.coloring);
        }
        for color in 0..self.left.len() {
            if self.left[color] > 0 {
                self.coloring[filled] = color as u32;
                self.left[color] -= 1;
                if self.has_room_for_the_rest(filled) && self.is_least(filled + 1)? {
                    deeper(|| self.extend(filled + 1, visit))?;
                }
                self.left[color] += 1;
            }
        }
        self.coloring[filled] = BLANK;
        Ok(())
    }

    /// In a set that is permuted freely the colours ascend, so its later points need colours as high as this one's.
    fn has_room_for_the_rest(&self, point: usize) -> bool {
        let Some(set) = self.free_sets.iter().find(|set| set.contains(&point)) else { return true };
        let later = set.iter().filter(|&&other| other > point).count();
        // An alternating group may leave its last two out of order.
        let high =
            self.left[self.coloring[point] as usize..].iter().fold(0, |sum: usize, &left| sum.saturating_add(left));
        later <= high.saturating_add(usize::from(self.is_alternating))
    }

    /// Sorts the colours within each free set, from a point on, so that images that differ only so are met once.
    fn tidied(&self, mut image: Vec<u32>, from: usize) -> Vec<u32> {
        for set in &self.free_sets {
            let points = &set[set.partition_point(|&point| point < from)..];
            let mut colors: Vec<_> = points.iter().map(|&point| image[point]).collect();
            colors.sort_unstable();
            if !self.is_alternating || colors.windows(2).any(|pair| pair[0] == pair[1]) {
                points.iter().zip(colors).for_each(|(&point, color)| image[point] = color);
            }
        }
        image
    }

    fn is_least(&self, filled: usize) -> Result<bool> {
        let mut images = FxHashSet::from_iter([self.coloring.clone()]);
        for (point, (&own, transversal)) in self.coloring[..filled].iter().zip(&self.transversals).enumerate() {
            self.cx.reserve(0)?;
            let is_lower =
                |image: &Vec<u32>| image[point] < own || transversal.iter().any(|u| image[u.image(point)] < own);
            if images.iter().any(is_lower) {
                return Ok(false);
            }
            if images.len() > MOST_IMAGES {
                return self.is_least_by_symmetry(filled);
            } else if transversal.is_empty() {
                images.retain(|image| image[point] == own);
            } else if point + 1 < filled {
                let moves = images.iter().flat_map(|image| transversal.iter().map(move |u| (image, u)));
                let agreeing = moves.filter(|(image, u)| image[u.image(point)] == own);
                images = agreeing
                    .map(|(image, u)| self.tidied(u.images().map(|from| image[from]).collect(), point + 1))
                    .collect();
            }
        }
        Ok(true)
    }

    /// Each image is held as the element that gives it. Of the points that can be brought to a place, one is tried from
    /// each orbit of what keeps the colouring and the points brought so far.
    fn is_least_by_symmetry(&self, filled: usize) -> Result<bool> {
        let mut symmetry = Tree::new(&self.group.coloring_stabilizer(&self.coloring, self.cx)?);
        let mut images = vec![(self.group.identity(), symmetry.root())];
        for (point, (&own, transversal)) in self.coloring[..filled].iter().zip(&self.transversals).enumerate() {
            self.cx.reserve(0)?;
            let identity = [self.group.identity()];
            for (g, cursor) in std::mem::take(&mut images) {
                let mut tried = Vec::new();
                for u in if transversal.is_empty() { &identity[..] } else { transversal } {
                    let brought = g.image(u.image(point));
                    if self.coloring[brought] < own {
                        return Ok(false);
                    }
                    if self.coloring[brought] == own && !tried.contains(&symmetry.orbit(&cursor, brought)) {
                        tried.push(symmetry.orbit(&cursor, brought));
                        images.push((g.mul(u), symmetry.descend(&cursor, brought, self.cx)?));
                    }
                }
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::perm::Giant;
    use crate::perm::test_groups::{assorted, elements};
    use crate::polya::CycleIndex;

    #[test]
    fn they_are_the_least_of_their_orbits_and_as_many_as_polya_counts() {
        let cx = Control::default();
        let small = assorted().into_iter().filter(|group| group.degree() <= 12 && group.order().bits() <= 11);
        for group in small.chain([Giant::on_all(5, true).group()]) {
            let n = group.degree();
            let members = elements(&group);
            let index = CycleIndex::of(&group, &cx).unwrap();
            let contents = [vec![n - n / 2 - 1, 1, n / 2], vec![1; n]].into_iter().take(1 + usize::from(n <= 6));
            let cases = contents.map(|counts| (index.count_with(&counts, &cx).unwrap(), counts));
            for (count, most) in cases.chain([(index.count(&2u32.into()), vec![n, n])]) {
                let mut found = BTreeSet::new();
                each_least(&group, &most, &cx, &mut |coloring| {
                    assert!(members.iter().all(|g| g.images().map(|p| coloring[p]).ge(coloring.iter().copied())));
                    found.insert(coloring.to_vec());
                    Ok(())
                })
                .unwrap();
                assert_eq!(count, found.len().into());
            }
        }
    }
}
