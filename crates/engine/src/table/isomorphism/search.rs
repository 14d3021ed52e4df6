//! The backtrack search over the images of a few generators.
//!
//! Each choice of an image refines the colours, and extends the map to the subgroup generated so far, so a wrong choice
//! is soon seen. A node costs a few products for each element. A finished map has been checked on every element and
//! generator.

use super::colors::Coloring;
use super::generators::rare_generators;
use crate::perm::orbits::NONE;
use crate::perm::search::Outcome;
use crate::perm::{Partition, PermGroup};
use crate::table::Indexed;
use algebra::{Control, Result};

/// A dead end that took more nodes than this is worth a base change, to skip its like.
const COSTLY: usize = 8;

/// A group of automorphisms, as it permutes `elements`, which ascend and generate the group.
pub struct Automorphisms {
    pub elements: Vec<u32>,
    pub group: PermGroup,
}

impl Automorphisms {
    pub(super) fn trivial(elements: Vec<u32>) -> Automorphisms {
        Automorphisms { group: PermGroup::trivial(elements.len()), elements }
    }

    fn place(&self, x: u32) -> usize {
        self.elements.binary_search(&x).expect("an element of a generator's colour")
    }
}

pub(super) struct Search<'a> {
    source: &'a Indexed,
    target: &'a Indexed,
    pub gens: Vec<u32>,
    /// The source's colours before each generator, and after the last.
    pub colorings: Vec<Coloring>,
    /// The images chosen so far, for the first generators.
    pub images: Vec<u32>,
    /// For each element, its image or `NONE`.
    pub map: Vec<u32>,
    /// The elements that are mapped, and how many there were before each image.
    mapped: Vec<u32>,
    heights: Vec<usize>,
    /// Automorphisms of the target. A choice that they map to a dead end is a dead end.
    pub known: Automorphisms,
    nodes: usize,
    /// Past so many nodes every branch is given up.
    budget: Option<usize>,
    cx: &'a Control,
}

impl<'a> Search<'a> {
    pub fn new(source: &'a Indexed, target: &'a Indexed, cx: &'a Control) -> Result<Search<'a>> {
        let gens = rare_generators(source, cx)?;
        let mut colorings = vec![Coloring::of(source, cx)?];
        for (level, &g) in gens.iter().enumerate() {
            colorings.push(colorings[level].fixing(g, source));
        }
        let mut map = vec![NONE; source.order];
        map[source.identity as usize] = target.identity;
        Ok(Search {
            source,
            target,
            gens,
            colorings,
            images: Vec::new(),
            map,
            mapped: vec![source.identity],
            heights: Vec::new(),
            known: Automorphisms::trivial(Vec::new()),
            nodes: 0,
            budget: None,
            cx,
        })
    }

    /// Explores, and gives up once the search has had so many nodes in all.
    pub fn explore_within(&mut self, budget: Option<usize>, colors: &Coloring) -> Result<Outcome<()>> {
        self.budget = budget;
        Ok(Outcome::of(self.explore(colors)?.then_some(()), self.has_given_up()))
    }

    fn has_given_up(&self) -> bool {
        self.budget.is_some_and(|budget| self.nodes > budget)
    }

    /// Extends the map by an image for the next generator. False if that breaks a product or one of the target's
    /// colours, or sends another element to the identity.
    pub fn push(&mut self, image: u32, colors: &Coloring) -> Result<bool> {
        let level = self.images.len();
        let known = self.mapped.len();
        self.images.push(image);
        self.heights.push(known);
        let mut at = 0;
        while let Some(&x) = self.mapped.get(at) {
            self.cx.poll(at)?;
            // An element that was mapped before has been checked with the earlier generators.
            let first = if at < known { level } else { 0 };
            for k in first..=level {
                let product = self.source.mul(x, self.gens[k]);
                let image = self.target.mul(self.map[x as usize], self.images[k]);
                match self.map[product as usize] {
                    NONE if image != self.target.identity
                        && self.colorings[level].color(product) == colors.color(image) =>
                    {
                        self.map[product as usize] = image;
                        self.mapped.push(product);
                    }
                    earlier if earlier == image => {}
                    _ => return Ok(false),
                }
            }
            at += 1;
        }
        Ok(true)
    }

    /// Takes back all but the first `count` images.
    pub fn retract(&mut self, count: usize) {
        if let Some(&height) = self.heights.get(count) {
            self.mapped.drain(height..).for_each(|x| self.map[x as usize] = NONE);
            self.heights.truncate(count);
            self.images.truncate(count);
        }
    }

    /// True if the map can be finished with this image next, and then it is left finished.
    pub fn try_image(&mut self, image: u32, colors: &Coloring) -> Result<bool> {
        self.cx.check()?;
        self.nodes += 1;
        let level = self.images.len();
        let is_finished = self.push(image, colors)? && self.finish_after(image, colors)?;
        if !is_finished {
            self.retract(level);
        }
        Ok(is_finished)
    }

    fn finish_after(&mut self, image: u32, colors: &Coloring) -> Result<bool> {
        let level = self.images.len();
        if level == self.gens.len() {
            return Ok(true);
        }
        let refined = colors.fixing(image, self.target);
        Ok(refined.digest == self.colorings[level].digest && self.explore(&refined)?)
    }

    /// Tries each image of the right colour for the next generator; for the first, one from each class.
    fn explore(&mut self, colors: &Coloring) -> Result<bool> {
        let level = self.images.len();
        let Some(&g) = self.gens.get(level) else { return Ok(true) };
        let wanted = self.colorings[level].color(g);
        let classes = self.target.classes(self.cx)?;
        let is_representative = |x: u32| classes.firsts[classes.part(x as usize)] == x;
        let candidates =
            self.target.elements().filter(|&x| colors.color(x) == wanted && (level > 0 || is_representative(x)));
        let started = self.nodes;
        let mut dead_ends = Vec::new();
        let mut alike = None;
        for image in candidates {
            if self.has_given_up() {
                break;
            }
            // At the last level a dead end is one node, and too cheap to be worth skipping.
            if alike.is_none() && self.nodes - started > COSTLY + dead_ends.len() && !self.known.group.is_trivial() {
                alike = Some(self.orbits_fixing_images()?);
            }
            let orbit = |orbits: &Partition, x: u32| orbits.part(self.known.place(x));
            if alike.as_ref().is_some_and(|orbits| dead_ends.iter().any(|&x| orbit(orbits, x) == orbit(orbits, image)))
            {
                continue;
            }
            if self.try_image(image, colors)? {
                return Ok(true);
            }
            dead_ends.push(image);
        }
        Ok(false)
    }

    /// The orbits of the known automorphisms that fix the images so far.
    fn orbits_fixing_images(&self) -> Result<Partition> {
        let fixed: Vec<_> = self.images.iter().map(|&x| self.known.place(x)).collect();
        Ok(self.known.group.stabilizer(&fixed, self.cx)?.orbits())
    }
}
