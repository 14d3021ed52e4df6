//! The cycle graph: a polygon through the identity for each maximal cyclic subgroup, along the powers of a generator.
//!
//! The polygons stand round the identity as petals. Those that share other elements are then untangled together.

use std::f64::consts::{PI, TAU};

use super::cayley::Names;
use super::figure::{self, Arrow, Figure, Ring, Spot, polar};
use super::picture::{Canvas, Picture};
use algebra::random::Random;
use algebra::{Control, Result};
use engine::table::Indexed;

/// Up to this order, shared elements are placed by annealing, from so many starts.
const ANNEALED_ORDER: usize = 128;
const STARTS: u64 = 3;
const STEPS_PER_VERTEX: usize = 150;
const LINE: Arrow = Arrow { color: "#555555", dashes: "none", has_head: false, is_bowed: false };

pub struct CycleGraph<'a> {
    group: &'a Indexed,
    /// Each without the identity. Those that share an element are next to each other.
    cycles: Vec<Vec<usize>>,
    /// How many cycles there are for each element.
    cycles_through: Vec<usize>,
    edges: Vec<(usize, usize)>,
}

impl<'a> CycleGraph<'a> {
    pub fn new(group: &'a Indexed) -> CycleGraph<'a> {
        let identity = group.identity as usize;
        let mut elements: Vec<_> = group.elements().filter(|&x| x != group.identity).collect();
        elements.sort_by_key(|&x| std::cmp::Reverse(group.order_of(x)));
        let mut is_covered = vec![false; group.order];
        let mut left: Vec<Vec<usize>> = Vec::new();
        for x in elements {
            if !is_covered[x as usize] {
                let cycle: Vec<_> =
                    group.cycle(x).map(|power| power as usize).filter(|&power| power != identity).collect();
                cycle.iter().for_each(|&power| is_covered[power] = true);
                left.push(cycle);
            }
        }
        let mut cycles: Vec<Vec<usize>> = Vec::new();
        while !left.is_empty() {
            let shared =
                |cycle: &Vec<usize>| cycles.last().map(|last| cycle.iter().filter(|x| last.contains(x)).count());
            let next = (0..left.len()).rev().max_by_key(|&at| shared(&left[at])).expect("some are left");
            cycles.push(left.remove(next));
        }
        let sides = |cycle: &Vec<usize>| {
            let corners = [&[identity], &cycle[..], &[identity]].concat();
            corners.windows(2).map(|pair| (pair[0].min(pair[1]), pair[0].max(pair[1]))).collect::<Vec<_>>()
        };
        let mut edges: Vec<_> = cycles.iter().flat_map(sides).collect();
        edges.sort_unstable();
        edges.dedup();
        let mut cycles_through = vec![0; group.order];
        cycles.iter().flatten().for_each(|&x| cycles_through[x] += 1);
        CycleGraph { group, cycles, cycles_through, edges }
    }

    /// Each cycle but for the identity is a regular polygon with sides of 1, whose first and last corners face the
    /// identity. They fill this share of a turn, from `start`. An element of several is at the mean of its places.
    fn petals(&self, cycles: &[&Vec<usize>], start: f64, arc: f64) -> Figure<'_> {
        let mut figure = Figure { spots: vec![Spot::ZERO; self.group.order], edges: &self.edges };
        let radius = |corners: usize| if corners == 1 { 0.0 } else { 0.5 / (PI / corners as f64).sin() };
        let angle =
            |cycle: &Vec<usize>, stalk: f64| 2.0 * ((radius(cycle.len()) + 0.5) / (radius(cycle.len()) + stalk)).asin();
        let total = |stalk: f64| cycles.iter().map(|cycle| angle(cycle, stalk)).sum::<f64>();
        let stalk = (0..)
            .map(|step| 1.05f64.powi(step))
            .find(|&stalk| total(stalk) <= arc * TAU)
            .expect("a long stalk leaves room");
        let whole = total(stalk) / arc;
        let mut turn = start;
        for (at, cycle) in cycles.iter().enumerate() {
            let share = angle(cycle, stalk) / whole;
            // In a full turn the first is straight up.
            turn += if at == 0 && arc == 1.0 { 0.0 } else { share / 2.0 };
            let radius = radius(cycle.len());
            for (k, &x) in cycle.iter().enumerate() {
                let spot =
                    polar(stalk + radius, turn) + polar(radius, turn + 0.5 + (k as f64 + 0.5) / cycle.len() as f64);
                figure.spots[x] += spot / self.cycles_through[x] as f64;
            }
            turn += share / 2.0;
        }
        figure
    }

    /// Where all that is shared is one involution, it stands above the identity. Its cycles are nested between the
    /// two, the longest outermost, and the others are petals below.
    fn lens(&self, involution: usize) -> Figure<'_> {
        let (tangled, free): (Vec<_>, Vec<_>) = self.cycles.iter().partition(|cycle| cycle.contains(&involution));
        let mut figure = self.petals(&free, 0.27, 0.46);
        let height = (tangled.len() as f64 * 1.6).max(tangled[0].len() as f64 * 0.6);
        for (depth, cycle) in tangled.iter().rev().enumerate() {
            let half = cycle.len().div_ceil(2);
            for (k, &x) in (1..).zip(*cycle) {
                let side = if k < half { -1.0 } else { 1.0 };
                figure.spots[x] =
                    Spot::new(side * (depth as f64 + 0.5), -height * k.min(2 * half - k) as f64 / half as f64);
            }
        }
        figure.spots[involution] = Spot::new(0.0, -height);
        figure
    }

    fn layout(&self, cx: &Control) -> Result<Figure<'_>> {
        let counts = &self.cycles_through;
        let mut petals = self.petals(&self.cycles.iter().collect::<Vec<_>>(), 0.0, 1.0);
        if let [only] = &self.cycles[..] {
            petals.place(&[&[self.group.identity as usize], &only[..]].concat(), polar(1.0, 0.0));
        }
        if let [involution] = (0..counts.len()).filter(|&x| counts[x] > 1).collect::<Vec<_>>()[..] {
            return Ok(self.lens(involution));
        }
        let tangled = self.cycles.iter().filter(|cycle| cycle.iter().any(|&x| counts[x] > 1));
        let mut moving: Vec<_> = tangled.flatten().copied().collect();
        moving.sort_unstable();
        moving.dedup();
        if moving.is_empty() {
            return Ok(petals);
        }
        // With no free petals round it, the identity need not be in the middle.
        moving.extend((moving.len() + 1 == self.group.order).then_some(self.group.identity as usize));
        let pinned: Vec<_> = (0..self.group.order).filter(|x| !moving.contains(x)).collect();
        let rings: Vec<Ring> = moving.iter().map(|&x| vec![x]).collect();
        let mut best: Option<((usize, f64), Figure)> = None;
        for start in (0..=STARTS).take_while(|&start| start == 0 || self.group.order <= ANNEALED_ORDER) {
            cx.check()?;
            let mut figure = petals.clone();
            let mut rng = Random::seeded(start);
            moving.iter().for_each(|&x| figure.spots[x] += polar(0.05, rng.share()));
            figure.relieve_stress(&rings);
            if start > 0 {
                figure.anneal(&rings, STEPS_PER_VERTEX, &mut rng);
            }
            if self.group.order <= ANNEALED_ORDER {
                figure.spread(&pinned);
            }
            // A figure with hardly any room is worse than any number of crossings.
            let is_cramped = figure.room() * (self.group.order as f64) < 1.0;
            let score = (if is_cramped { usize::MAX } else { figure.crossings() }, 1.0 / figure.room());
            if best.as_ref().is_none_or(|(least, _)| score < *least) {
                best = Some((score, figure));
            }
        }
        Ok(best.expect("there is a start").1)
    }

    /// `gens` are those that the names may be words in.
    pub fn picture(&self, names: &Names, gens: &[u32], cx: &Control) -> Result<Picture> {
        let lines: Vec<_> = self.edges.iter().map(|&(a, b)| (a, b, LINE)).collect();
        let mut canvas = Canvas::default();
        let (mut width, mut bottom) =
            figure::draw(&mut canvas, &self.layout(cx)?, &names.vertices(self.group.identity), &lines);
        for (k, &g) in gens.iter().enumerate().filter(|_| names.has_words()) {
            let (right, height) = names.legend(&mut canvas, (14.0, bottom), "", k, g);
            width = width.max(right);
            bottom += height;
        }
        Ok(canvas.finish((width, bottom + 6.0), "Cycle graph"))
    }

    pub fn dot(&self, names: &Names) -> String {
        let nodes = names.dot();
        let body: String = nodes.chain(self.edges.iter().map(|(a, b)| format!("  n{a} -- n{b};\n"))).collect();
        format!("graph cycles {{\n  layout=neato; overlap=false;\n  node [fontname=Helvetica];\n{body}}}\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::of_order;

    #[test]
    fn the_cycles_are_the_maximal_cyclic_subgroups_and_do_not_cross() {
        let cx = Control::default();
        let cases: [(usize, usize, &[usize]); 5] =
            [(1, 1, &[]), (6, 2, &[6]), (8, 3, &[4, 2, 2, 2, 2]), (8, 4, &[4, 4, 4]), (12, 3, &[3, 3, 3, 3, 2, 2, 2])];
        for (order, number, lengths) in cases {
            let graph = CycleGraph::new(&of_order(order)[number - 1].listing(&cx).unwrap().table);
            assert_eq!(graph.cycles.iter().map(|cycle| cycle.len() + 1).collect::<Vec<_>>(), lengths);
            assert_eq!(graph.layout(&cx).unwrap().crossings(), 0);
        }
    }
}
