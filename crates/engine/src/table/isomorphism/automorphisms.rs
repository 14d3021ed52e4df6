//! The automorphism group, by Sims's way: from the last generator up, one automorphism for each new orbit. The inner
//! ones need no search.

use num_bigint::BigUint;

use super::colors::SMALL_ORDER;
use super::search::{Automorphisms, Search};
use crate::perm::Perm;
use crate::perm::orbits::{Forest, NONE};
use crate::table::Indexed;
use algebra::{Control, Result};

impl Indexed {
    /// The automorphisms, as they permute all the elements of a small group; or, of a larger, those that have the
    /// colour of a generator.
    pub(crate) fn automorphisms(&self, cx: &Control) -> Result<Automorphisms> {
        let _task = cx.task("searching for automorphisms");
        let mut builder = Builder::new(self, cx)?;
        for level in (0..builder.search.gens.len()).rev() {
            builder.complete_orbit(level, cx)?;
        }
        Ok(builder.search.known)
    }
}

struct Builder<'a> {
    group: &'a Indexed,
    /// Its known automorphisms are those found so far.
    search: Search<'a>,
    /// For each element, its place among those that are permuted, or `NONE`.
    places: Vec<u32>,
    /// The orbits of the automorphisms found so far, on the places.
    orbits: Forest,
}

/// The search for where one generator can go, while those before it stay.
struct Level {
    generator: u32,
    /// The elements of its colour.
    candidates: Vec<u32>,
    /// The order of the group of the automorphisms that fix it too.
    stabilizer_order: BigUint,
}

impl<'a> Builder<'a> {
    /// The search starts as the identity on all generators but the last.
    fn new(group: &'a Indexed, cx: &'a Control) -> Result<Builder<'a>> {
        let mut search = Search::new(group, group, cx)?;
        let colors = group.colors(cx)?;
        let is_like_generator = |x: u32| search.gens.iter().any(|&g| colors[g as usize] == colors[x as usize]);
        let elements: Vec<_> =
            group.elements().filter(|&x| group.order <= SMALL_ORDER || is_like_generator(x)).collect();
        let mut places = vec![NONE; group.order];
        elements.iter().zip(0..).for_each(|(&x, place)| places[x as usize] = place);
        let orbits = Forest::new(elements.len());
        search.known = Automorphisms::trivial(elements);
        for level in 0..search.gens.len().saturating_sub(1) {
            search.push(search.gens[level], &search.colorings[level].clone())?;
        }
        Ok(Builder { group, search, places, orbits })
    }

    fn complete_orbit(&mut self, number: usize, cx: &Control) -> Result<()> {
        let generator = self.search.gens[number];
        let colors = self.search.colorings[number].clone();
        let elements = self.search.known.elements.iter().copied();
        let level = Level {
            generator,
            candidates: elements.filter(|&x| colors.color(x) == colors.color(generator)).collect(),
            stabilizer_order: self.search.known.group.order().clone(),
        };
        self.add(&self.inner_fixing(&self.search.gens[..number], cx)?, &level);
        // One element from each orbit that needs no more search.
        let mut settled = vec![generator];
        for (step, &image) in level.candidates.iter().enumerate() {
            cx.poll(step)?;
            if settled.iter().any(|&x| self.are_joined(x, image)) {
                continue;
            }
            self.search.retract(number);
            if self.search.try_image(image, &colors)? {
                self.add(&[self.as_perm(|x| self.search.map[x as usize])], &level);
            } else {
                settled.push(image);
            }
        }
        Ok(())
    }

    /// Generators of the inner automorphisms that fix these elements.
    fn inner_fixing(&self, fixed: &[u32], cx: &Control) -> Result<Vec<Perm>> {
        let group = self.group;
        let gens = match fixed {
            [] => group.gens.clone(),
            _ => group.subgroup_where(group.elements(), |x| fixed.iter().all(|&g| group.commute(x, g)), cx)?.gens,
        };
        gens.iter().map(|&g| cx.check().map(|()| self.as_perm(group.conjugation(g)))).collect()
    }

    fn add(&mut self, automorphisms: &[Perm], level: &Level) {
        automorphisms.iter().for_each(|automorphism| self.orbits.join_along(automorphism));
        let length = level.candidates.iter().filter(|&&x| self.are_joined(x, level.generator)).count();
        let known = &mut self.search.known.group;
        *known = known.extended(automorphisms, &level.stabilizer_order * length);
    }

    fn are_joined(&mut self, x: u32, y: u32) -> bool {
        self.orbits.are_joined(self.places[x as usize] as usize, self.places[y as usize] as usize)
    }

    fn as_perm(&self, map: impl Fn(u32) -> u32) -> Perm {
        let elements = &self.search.known.elements;
        Perm::from_fn(elements.len(), |k| self.places[map(elements[k]) as usize] as usize)
    }
}
