//! A class of millions of elements, with 16 bytes for each, and the orbits of a subgroup on it.
//!
//! An element is held as its digits: the place in each basic orbit at which its sift passes. Its image of a point takes
//! a look-up for each level, so a conjugate costs the square of the base's length, whatever the degree.

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use smallvec::SmallVec;

use crate::perm::structure::classes::Class;
use crate::perm::{Perm, PermGroup};
use algebra::random::mix;
use algebra::{Control, Result, limits};

type Points = SmallVec<[u32; 16]>;

struct Level {
    point: u32,
    /// The place of each point in the basic orbit.
    places: Vec<u32>,
    /// For each place, the images under its transversal element, and under the inverse.
    forward: Vec<u32>,
    backward: Vec<u32>,
    bits: u32,
}

struct Digits {
    degree: usize,
    levels: Vec<Level>,
}

impl Digits {
    fn new(group: &PermGroup, cx: &Control) -> Result<Digits> {
        let degree = group.degree();
        let mut levels = Vec::new();
        for level in &group.chain(cx)?.levels {
            cx.reserve(level.orbit.len().saturating_mul(2 * degree * size_of::<u32>()))?;
            let bits = level.orbit.len().next_power_of_two().ilog2();
            let mut own = Level {
                point: level.point as u32,
                places: vec![0; degree],
                forward: Vec::new(),
                backward: Vec::new(),
                bits,
            };
            for (&point, place) in level.orbit.iter().zip(0..) {
                let u = level.transversal(point as usize);
                own.places[point as usize] = place;
                own.forward.extend(u.images().map(|image| image as u32));
                own.backward.extend(u.inverse().images().map(|image| image as u32));
            }
            levels.push(own);
        }
        limits::SEARCHED_BITS.check(levels.iter().map(|level| level.bits as usize).sum())?;
        Ok(Digits { degree, levels })
    }

    fn base(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.point as usize)
    }

    /// Makes an element's code from the images of the base.
    #[inline]
    fn encode(&self, images: &mut [u32]) -> u128 {
        let mut code = 0;
        for (at, level) in self.levels.iter().enumerate() {
            let place = level.places[images[at] as usize];
            code = code << level.bits | u128::from(place);
            let row = &level.backward[place as usize * self.degree..];
            images[at + 1..].iter_mut().for_each(|image| *image = row[*image as usize]);
        }
        code
    }

    #[inline]
    fn map_points(&self, mut code: u128, points: &mut [u32]) {
        for level in self.levels.iter().rev() {
            let row = &level.forward[(code as usize & ((1 << level.bits) - 1)) * self.degree..];
            points.iter_mut().for_each(|point| *point = row[*point as usize]);
            code >>= level.bits;
        }
    }

    /// The code of g x g⁻¹, from that of x.
    fn conjugation<'a>(&'a self, g: &'a Perm) -> impl Fn(u128) -> u128 + 'a {
        let back = g.inverse();
        let sources: Points = self.base().map(|point| back.image(point) as u32).collect();
        move |code| {
            let images = &mut Points::from_slice(&sources)[..];
            self.map_points(code, images);
            g.map_points(images);
            self.encode(images)
        }
    }
}

pub struct InvolutionClass {
    digits: Digits,
    members: Vec<u128>,
    numbers: HashTable<u32>,
}

fn hash(code: u128) -> u64 {
    mix(code as u64, (code >> u64::BITS) as u64)
}

/// The conjugates of so many members are made before any is looked up, so that the look-ups wait on memory together.
const BATCH: usize = 64;

impl InvolutionClass {
    pub fn new(group: &PermGroup, class: &Class, cx: &Control) -> Result<InvolutionClass> {
        let size = limits::ORBIT.check_big(&class.size)?;
        cx.reserve(2 * size * size_of::<u128>())?;
        let digits = Digits::new(group, cx)?;
        let mut members = Vec::with_capacity(size);
        let mut numbers = HashTable::with_capacity(size);
        let few = group.trimmed(cx)?;
        let moves: Vec<_> = few.gens().iter().map(|g| digits.conjugation(g)).collect();
        let mut images: Points = digits.base().map(|point| class.representative.image(point) as u32).collect();
        let mut batch = vec![digits.encode(&mut images)];
        let mut at = 0;
        while members.len() < size {
            cx.check()?;
            for code in batch.drain(..) {
                if numbers.find(hash(code), |&number: &u32| members[number as usize] == code).is_none() {
                    numbers.insert_unique(hash(code), members.len() as u32, |&number| hash(members[number as usize]));
                    members.push(code);
                }
            }
            let next = &members[at..members.len().min(at + BATCH)];
            batch.extend(next.iter().flat_map(|&code| moves.iter().map(move |image| image(code))));
            at += next.len();
        }
        drop(moves);
        Ok(InvolutionClass { digits, members, numbers })
    }

    pub fn member(&self, number: usize) -> Perm {
        let mut images: Vec<_> = (0..self.digits.degree as u32).collect();
        self.digits.map_points(self.members[number], &mut images);
        Perm::from_fn(images.len(), |point| images[point] as usize)
    }

    /// The number of one member from each orbit under conjugation by some elements of the group.
    pub fn orbit_representatives(&self, gens: &[Perm], cx: &Control) -> Result<Vec<usize>> {
        let moves: Vec<_> = gens.iter().map(|g| self.digits.conjugation(g)).collect();
        let mut is_seen = FixedBitSet::with_capacity(self.members.len());
        let mut firsts = Vec::new();
        let mut pending = Vec::new();
        let mut batch = Vec::new();
        for first in 0..self.members.len() {
            if !is_seen.put(first) {
                firsts.push(first);
                pending.push(self.members[first]);
            }
            while !pending.is_empty() {
                cx.check()?;
                let next = pending.drain(pending.len().saturating_sub(BATCH)..);
                batch.extend(next.flat_map(|code| moves.iter().map(move |image| image(code))));
                for code in batch.drain(..) {
                    let number = self.numbers.find(hash(code), |&number| self.members[number as usize] == code);
                    if !is_seen.put(*number.expect("a conjugate is in the class") as usize) {
                        pending.push(code);
                    }
                }
            }
        }
        Ok(firsts)
    }
}
