//! Layouts by the cosets of a cyclic subgroup.
//!
//! Multiplying on the left by h is a symmetry of the graph. If each right coset of ⟨h⟩ is a ring about one centre, it
//! is a rotation of the picture too.

use rayon::prelude::*;

use super::planar::upright;
use super::{DETAILED_ORDER, Graph, Scored, scored};
use crate::figure::{Figure, Ring, polar};
use algebra::Control;
use algebra::random::Random;
use engine::parallel::attended;

/// So many elements are tried as the rotation, from so many starts in all, or fewer in a large graph.
const MOST_ROTATIONS: usize = 4;
const STARTS: usize = 8;
const STEPS_PER_RING: usize = 400;

impl Graph<'_> {
    /// The orbits of a step, breadth first from the identity's, each from the element by which it was reached.
    fn cosets(&self, step: impl Fn(u32) -> u32) -> Vec<Ring> {
        let mut cosets = Vec::new();
        let mut seen = vec![false; self.group.order];
        let mut queue = std::collections::VecDeque::from([self.group.identity]);
        while let Some(first) = queue.pop_front() {
            let coset: Vec<_> = std::iter::successors(Some(first), |&x| Some(step(x)))
                .take_while(|&x| !std::mem::replace(&mut seen[x as usize], true))
                .collect();
            queue.extend(coset.iter().flat_map(|&x| self.gens.iter().map(move |&g| self.group.mul(x, g))));
            cosets.extend((!coset.is_empty()).then(|| coset.into_iter().map(|x| x as usize).collect()));
        }
        cosets
    }

    fn longest_generator(&self) -> u32 {
        self.gens.iter().copied().rev().max_by_key(|&g| self.group.order_of(g)).unwrap_or(self.group.identity)
    }

    /// Ring within ring: a polygon, or a prism.
    pub(super) fn concentric(&self) -> Figure<'_> {
        let g = self.longest_generator();
        let rings = self.cosets(|x| self.group.mul(g, x));
        let corners = rings[0].len();
        let gap = (5.0 / corners as f64).min(1.0 / rings.len() as f64);
        let mut figure = self.figure();
        for (depth, ring) in rings.iter().enumerate() {
            figure.place(ring, polar(1.0 - depth as f64 * gap, upright(corners)));
        }
        figure
    }

    /// Each cycle of a generator as a small ring, and these round a large one. No two vertices come close.
    pub(super) fn necklace(&self) -> Figure<'_> {
        let g = self.longest_generator();
        let cycles = self.cosets(|x| self.group.mul(x, g));
        let count = cycles.len() as f64;
        let mut figure = self.figure();
        for (k, cycle) in cycles.iter().enumerate() {
            let turn = k as f64 / count;
            figure.place(cycle, polar((2.1 / count).min(0.7), turn + 0.1));
            cycle.iter().for_each(|&x| figure.spots[x] += polar(1.0, turn));
        }
        figure
    }

    /// An element from each of some classes of high order. Conjugates and inverses would give the same pictures.
    fn rotations(&self) -> Vec<u32> {
        let group = self.group;
        let mut rotations = Vec::new();
        let mut seen = vec![false; group.order];
        let mut elements: Vec<_> = group.elements().collect();
        elements.sort_by_key(|&x| std::cmp::Reverse(group.order_of(x)));
        let highest = group.order_of(elements[0]);
        // Half a turn would send every edge of one colour through the middle.
        if highest <= 2 {
            return vec![group.identity];
        }
        for h in self
            .gens
            .iter()
            .copied()
            .chain(elements)
            .filter(|&h| group.order_of(h) > 2 && 4 * group.order_of(h) >= highest)
        {
            let alike = rotations.iter().filter(|&&other| group.order_of(other) == group.order_of(h)).count();
            if !seen[h as usize] && alike < MOST_ROTATIONS / 2 && rotations.len() < MOST_ROTATIONS {
                rotations.push(h);
                for conjugate in group.elements().map(|g| group.conjugate(h, g)) {
                    seen[conjugate as usize] = true;
                    seen[group.inverse(conjugate) as usize] = true;
                }
            }
        }
        rotations
    }

    /// With a rotation's symmetry: from the least stress, and then annealed and spread if the graph is small enough.
    pub(super) fn turning_layouts(&self, cx: &Control) -> Vec<Scored> {
        let rotations = self.rotations();
        let layout = |start: usize| {
            let h = rotations[start % rotations.len()];
            let rings = self.cosets(|x| self.group.mul(h, x));
            let mut rng = Random::seeded(start as u64);
            let mut figure = self.figure();
            rings.iter().for_each(|ring| figure.place(ring, polar(1.0 + rng.share(), rng.share())));
            figure.relieve_stress(&rings);
            if self.is_detailed() {
                figure.anneal(&rings, STEPS_PER_RING, &mut rng);
            }
            let upright = polar(1.0, upright(rings[0].len())) / figure.spots[self.group.identity as usize];
            figure.spots.iter_mut().for_each(|spot| *spot *= upright / upright.norm());
            figure
        };
        let starts =
            if 2 * self.group.order <= DETAILED_ORDER { STARTS } else { MOST_ROTATIONS.min(2 * rotations.len()) };
        let mut figures: Vec<_> =
            attended(|| (0..starts).into_par_iter().filter(|_| !cx.is_stopped()).map(layout).collect());
        figures.sort_by_cached_key(Figure::crossings);
        let mut layouts = Vec::new();
        for mut figure in figures {
            if self.is_detailed() {
                figure.spread(&[]);
            }
            let (score, spots) = scored(figure);
            layouts.push((score, spots));
            if !score.overlaps || cx.is_stopped() {
                break;
            }
        }
        layouts
    }
}
