//! What a backtrack search can be asked to keep: a colouring, a hypergraph, elements, a set of elements, another group.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::backtrack::{Constraint, Side};
use super::colors::recolor;
use super::tree::{Cursor, Tree};
use crate::perm::Perm;
use algebra::random::{digest, mix};
use algebra::{Control, Result};

/// Takes one colouring of the points to another.
#[derive(Clone, Copy)]
pub struct Coloring<'a>(pub [&'a [u32]; 2]);

impl Constraint for Coloring<'_> {
    type State = ();

    fn start(&mut self, side: Side, colors: &mut [u64], _: &Control) -> Result<()> {
        recolor(colors, self.0[side as usize].iter().map(|&color| color.into()));
        Ok(())
    }

    fn maps(&self, g: &Perm, to: Side, _: &Control) -> Result<bool> {
        Ok(g.images().zip(self.0[0]).all(|(image, &color)| self.0[to as usize][image] == color))
    }
}

/// A set of points, ascending, and a label that it must keep. An edge of a graph is a block of two.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Block {
    pub label: u32,
    pub points: SmallVec<[u32; 4]>,
}

/// Takes one set of blocks to another, of the same size.
#[derive(Clone, Copy)]
pub struct Hypergraph<'a>(pub [&'a FxHashSet<Block>; 2]);

impl Constraint for Hypergraph<'_> {
    type State = ();

    fn start(&mut self, _: Side, _: &mut [u64], _: &Control) -> Result<()> {
        Ok(())
    }

    /// Each point takes in the colours of the blocks that it is in: for a graph, McKay's refinement by neighbours.
    fn refine(&mut self, side: Side, _: &(), colors: &mut [u64]) -> bool {
        let mut sums = vec![0u64; colors.len()];
        for Block { label, points } in self.0[side as usize] {
            let whole = mix(digest(points.iter().map(|&point| colors[point as usize])), (*label).into());
            points.iter().for_each(|&point| sums[point as usize] = sums[point as usize].wrapping_add(whole));
        }
        recolor(colors, sums);
        true
    }

    fn maps(&self, g: &Perm, to: Side, _: &Control) -> Result<bool> {
        let image = |block: &Block| {
            let mut image = block.clone();
            g.map_points(&mut image.points);
            image.points.sort_unstable();
            image
        };
        Ok(self.0[0].iter().all(|block| self.0[to as usize].contains(&image(block))))
    }
}

/// Conjugates each of some elements to its partner.
pub struct Elements<'a> {
    sides: [&'a [Perm]; 2],
    /// Colours that the caller already knows to be kept, or none.
    hints: [&'a [u64]; 2],
    /// For each side, the cycles of its elements end to end.
    cycles: [Vec<InCycle>; 2],
}

struct InCycle {
    point: u32,
    is_last: bool,
}

impl<'a> Elements<'a> {
    pub fn new(sides: [&'a [Perm]; 2], hints: [&'a [u64]; 2]) -> Elements<'a> {
        Elements { sides, hints, cycles: Default::default() }
    }
}

impl Constraint for Elements<'_> {
    type State = ();

    fn start(&mut self, side: Side, colors: &mut [u64], _: &Control) -> Result<()> {
        recolor(colors, self.hints[side as usize].iter().copied());
        let cycles = &mut self.cycles[side as usize];
        cycles.clear();
        for x in self.sides[side as usize] {
            x.each_cycle(|cycle| {
                cycles.extend(
                    cycle.iter().zip(1..).map(|(&point, k)| InCycle { point: point as u32, is_last: k == cycle.len() }),
                )
            });
        }
        self.refine(side, &(), colors);
        Ok(())
    }

    /// The image of a point decides the images of its whole orbit.
    fn fix(&mut self, side: Side, _: &mut (), point: usize, colors: &mut [u64], _: &Control) -> Result<()> {
        let mut orbit: SmallVec<[usize; 32]> = smallvec![point];
        let mut seen: SmallVec<[bool; 128]> = smallvec![false; colors.len()];
        seen[point] = true;
        let mut at = 0;
        while let Some(&point) = orbit.get(at) {
            at += 1;
            colors[point] = mix(colors[point], at as u64);
            let images = self.sides[side as usize].iter().map(|x| x.image(point));
            orbit.extend(images.filter(|&image| !std::mem::replace(&mut seen[image], true)));
        }
        Ok(())
    }

    /// Each point takes in the colours of its whole cycle, and that of the point before it.
    fn refine(&mut self, side: Side, _: &(), colors: &mut [u64]) -> bool {
        for cycle in self.cycles[side as usize].split_inclusive(|entry| entry.is_last) {
            let whole = digest(cycle.iter().map(|entry| colors[entry.point as usize]));
            let mut previous = colors[cycle[cycle.len() - 1].point as usize];
            for &InCycle { point, .. } in cycle {
                let color = &mut colors[point as usize];
                previous = std::mem::replace(color, mix(color.wrapping_add(whole), previous));
            }
        }
        true
    }

    fn maps(&self, g: &Perm, to: Side, _: &Control) -> Result<bool> {
        Ok(self.sides[0].iter().zip(self.sides[to as usize]).all(|(x, y)| g.mul(x) == y.mul(g)))
    }
}

/// Conjugates a set of elements to itself.
pub struct ElementSet(pub FxHashSet<Perm>);

impl Constraint for ElementSet {
    type State = ();

    fn start(&mut self, _: Side, colors: &mut [u64], _: &Control) -> Result<()> {
        let mut sums = vec![0u64; colors.len()];
        for x in &self.0 {
            let shape = digest(x.cycle_type().into_iter().map(|length| length as u64));
            x.each_cycle(|cycle| {
                cycle.iter().for_each(|&p| sums[p] = sums[p].wrapping_add(mix(shape, cycle.len() as u64)))
            });
        }
        recolor(colors, sums);
        Ok(())
    }

    /// Each point takes in, from every element, the colours of its own arc and of all that element's arcs.
    fn refine(&mut self, _: Side, _: &(), colors: &mut [u64]) -> bool {
        let mut sums = vec![0u64; colors.len()];
        for x in &self.0 {
            let arc = |point: usize| mix(colors[point], colors[x.image(point)] ^ u64::from(x.image(point) == point));
            let whole = digest((0..colors.len()).map(arc));
            sums.iter_mut().enumerate().for_each(|(point, sum)| *sum = sum.wrapping_add(mix(whole, arc(point))));
        }
        recolor(colors, sums);
        true
    }

    fn maps(&self, g: &Perm, _: Side, _: &Control) -> Result<bool> {
        Ok(self.0.iter().all(|x| self.0.contains(&x.conjugate_by(g))))
    }
}

/// Lies in a second group.
pub struct Within(pub Tree);

impl Within {
    fn color(&self, cursor: &Cursor, colors: &mut [u64]) {
        recolor(colors, (0..colors.len()).map(|point| self.0.orbit(cursor, point) as u64));
    }
}

impl Constraint for Within {
    type State = Cursor;

    fn start(&mut self, _: Side, colors: &mut [u64], cx: &Control) -> Result<Cursor> {
        self.0.find_blocks(cx)?;
        self.color(&self.0.root(), colors);
        Ok(self.0.root())
    }

    fn fix(&mut self, _: Side, cursor: &mut Cursor, point: usize, colors: &mut [u64], cx: &Control) -> Result<()> {
        *cursor = self.0.descend(cursor, point, cx)?;
        self.color(cursor, colors);
        Ok(())
    }

    fn refine(&mut self, _: Side, _: &Cursor, colors: &mut [u64]) -> bool {
        self.0.refine(colors)
    }

    fn maps(&self, g: &Perm, _: Side, cx: &Control) -> Result<bool> {
        self.0.group().contains(g, cx)
    }
}
