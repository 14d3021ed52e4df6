//! Telling whether a subgroup is conjugate to one already known, in one look-up.
//!
//! Every conjugate is entered under a hash of its cyclic subgroups. Each match is then proved, so a clash of hashes
//! is seen, and costs only a fresh start with another salt.

use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashMap;

use super::class::SubgroupClass;
use crate::perm::Partition;
use crate::table::{Cyclics, Indexed, Subgroup};
use algebra::random::mix;
use algebra::{Control, Error};

/// There are 2⁸ buckets: enough to share out among threads, and few enough to stay in the cache.
const BUCKET_BITS: u32 = 8;

pub enum Halt {
    Stopped(Error),
    Clash,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Stopped(error)
    }
}

pub type Attempt<T> = std::result::Result<T, Halt>;

/// A subgroup on its way into the lattice.
#[derive(Clone)]
pub struct Candidate {
    pub gens: Vec<u32>,
    pub elements: Vec<u32>,
    pub cyclics: Vec<u32>,
    pub sums: Sums,
    /// Whether it is known to have a normal subgroup of prime index.
    pub is_extension: bool,
}

/// Two sums over a subgroup's cyclic subgroups.
#[derive(Clone, Copy, Default)]
pub struct Sums {
    /// The sum of a key for each.
    hash: u64,
    /// The sum of a key for the class of each, so that conjugates agree in it.
    invariant: u64,
}

impl Candidate {
    pub fn bucket(&self) -> u64 {
        self.sums.invariant >> (u64::BITS - BUCKET_BITS)
    }

    #[inline(always)]
    fn contains(&self, x: u32) -> bool {
        self.elements.contains(&x)
    }
}

/// A class representative that is waiting to be extended.
pub struct Entered {
    pub subgroup: Candidate,
    /// `None` for the whole group.
    pub normalizer: Option<Subgroup>,
    /// The place of its class in its bucket.
    pub number: usize,
}

/// The classes whose invariants begin alike.
#[derive(Default)]
pub struct Bucket {
    pub classes: Vec<SubgroupClass>,
    /// The place of each subgroup, by hash.
    conjugates: FxHashMap<u64, Place>,
}

#[derive(Clone, Copy, PartialEq)]
struct Place {
    class: u32,
    conjugate: u32,
}

/// A generator, and how it moves the cyclic subgroups.
struct Move {
    generator: u32,
    images: Vec<u32>,
}

/// The conjugates of a subgroup.
struct Orbit {
    conjugators: Vec<u32>,
    /// The cyclic subgroups of each, one row after another.
    rows: Vec<u32>,
    /// The edges that led to a conjugate already found.
    loops: Vec<Edge>,
}

struct Edge {
    from: u32,
    generator: u32,
    to: u32,
}

pub struct Registrar<'a> {
    group: &'a Indexed,
    cyclics: &'a Cyclics,
    moves: Vec<Move>,
    /// The generators that move no cyclic subgroup, and so normalise every subgroup.
    idle: Vec<u32>,
    /// For each cyclic subgroup, the key of its class.
    class_keys: Vec<u64>,
    salt: u64,
    cx: &'a Control,
}

impl<'a> Registrar<'a> {
    pub fn new(group: &'a Indexed, gens: &[u32], cyclics: &'a Cyclics, salt: u64, cx: &'a Control) -> Registrar<'a> {
        let count = cyclics.list.len();
        let tabled = |&generator: &u32| Move {
            generator,
            images: (0..count as u32).map(cyclics.conjugation(group, generator)).collect(),
        };
        let (idle, moves): (Vec<_>, Vec<_>) = gens.iter().map(tabled).partition(|step| step.images.is_sorted());
        let classes = Partition::orbits(count, &moves, |step, cyclic| step.images[cyclic] as usize);
        let class_keys = classes.part_of.iter().map(|&class| key(class, salt)).collect();
        let idle = idle.iter().map(|step| step.generator).collect();
        Registrar { group, cyclics, moves, idle, class_keys, salt, cx }
    }

    pub fn candidate(&self, subgroup: Subgroup) -> Candidate {
        let Subgroup { gens, elements, .. } = subgroup;
        let mut candidate =
            Candidate { gens, elements, cyclics: Vec::new(), sums: Sums::default(), is_extension: false };
        self.take_in(&mut candidate, 0);
        candidate
    }

    /// Adds the cyclic subgroups among the elements from `start` on.
    pub fn take_in(&self, subgroup: &mut Candidate, start: usize) {
        let sums = &mut subgroup.sums;
        for cyclic in self.cyclics.among(&subgroup.elements[start..]) {
            subgroup.cyclics.push(cyclic);
            sums.hash = sums.hash.wrapping_add(key(cyclic, self.salt));
            sums.invariant = sums.invariant.wrapping_add(self.class_keys[cyclic as usize]);
        }
    }

    /// It also tells the class if the subgroup shows it to be an extension.
    pub fn is_known(&self, bucket: &Bucket, subgroup: &Candidate) -> Attempt<bool> {
        let Some(place) = bucket.conjugates.get(&subgroup.sums.hash) else { return Ok(false) };
        let class = &bucket.classes[place.class as usize];
        let holds_gens = match place.conjugate {
            0 => class.gens.iter().all(|&g| subgroup.contains(g)),
            at => self.conjugates_into(&class.gens, class.conjugators[at as usize], subgroup),
        };
        if class.order != subgroup.elements.len() || !holds_gens {
            return Err(Halt::Clash);
        }
        // Reading first spares the other threads' caches.
        if subgroup.is_extension && !class.is_extension.load(Relaxed) {
            class.is_extension.store(true, Relaxed);
        }
        Ok(true)
    }

    fn conjugates_into(&self, gens: &[u32], t: u32, subgroup: &Candidate) -> bool {
        gens.iter().copied().map(self.group.conjugation(t)).all(|g| subgroup.contains(g))
    }

    /// Enters the class of a subgroup, if it is new: all its conjugates, and its normaliser.
    pub fn enter(&self, bucket: &mut Bucket, subgroup: Candidate) -> Attempt<Option<Entered>> {
        if self.is_known(bucket, &subgroup)? {
            return Ok(None);
        }
        let number = bucket.classes.len();
        let mut orbit = self.enter_conjugates(bucket, &subgroup)?;
        let normalizer = self.normalizer(&subgroup, &orbit)?;
        let (least, least_cyclics) = least_row(&mut orbit.rows, subgroup.cyclics.len());
        bucket.classes.push(SubgroupClass {
            order: subgroup.elements.len(),
            gens: subgroup.gens[..].into(),
            conjugators: orbit.conjugators,
            least,
            least_cyclics,
            is_extension: subgroup.is_extension.into(),
        });
        Ok(Some(Entered { subgroup, normalizer, number }))
    }

    /// Breadth first: one look-up in a table for each conjugate, generator and cyclic subgroup.
    fn enter_conjugates(&self, bucket: &mut Bucket, subgroup: &Candidate) -> Attempt<Orbit> {
        let class = bucket.classes.len() as u32;
        let width = subgroup.cyclics.len();
        let mut orbit =
            Orbit { conjugators: vec![self.group.identity], rows: subgroup.cyclics.clone(), loops: Vec::new() };
        bucket.conjugates.insert(subgroup.sums.hash, Place { class, conjugate: 0 });
        let mut row = vec![0; width];
        let mut at = 0;
        while at < orbit.conjugators.len() {
            self.cx.poll(at)?;
            for &Move { generator, ref images } in &self.moves {
                let mut hash = 0u64;
                for (image, &cyclic) in row.iter_mut().zip(&orbit.rows[at * width..]) {
                    *image = images[cyclic as usize];
                    hash = hash.wrapping_add(key(*image, self.salt));
                }
                let next = Place { class, conjugate: orbit.conjugators.len() as u32 };
                let place = *bucket.conjugates.entry(hash).or_insert(next);
                if place == next {
                    orbit.conjugators.push(self.group.mul(generator, orbit.conjugators[at]));
                    orbit.rows.extend_from_slice(&row);
                } else if place.class == class {
                    orbit.loops.push(Edge { from: at as u32, generator, to: place.conjugate });
                } else {
                    return Err(Halt::Clash);
                }
            }
            at += 1;
        }
        Ok(orbit)
    }

    /// The normaliser, by Schreier's lemma; `None` for the whole group. Reaching the index that was counted, with
    /// elements that are seen to normalise, proves the count.
    fn normalizer(&self, subgroup: &Candidate, orbit: &Orbit) -> Attempt<Option<Subgroup>> {
        let group = self.group;
        let conjugators = &orbit.conjugators;
        let normalizes = |n: u32| self.conjugates_into(&subgroup.gens, n, subgroup);
        if conjugators.len() == 1 {
            return if self.moves.iter().all(|step| normalizes(step.generator)) { Ok(None) } else { Err(Halt::Clash) };
        }
        let of_loops = orbit.loops.iter().rev().map(|edge| {
            let there = group.mul(edge.generator, conjugators[edge.from as usize]);
            group.mul(group.inverse(conjugators[edge.to as usize]), there)
        });
        let of_idle = self.idle.iter().flat_map(|&g| conjugators.iter().map(move |&t| group.transform(g, t)));
        let mut schreier_generators = of_loops.chain(of_idle);
        let mut normalizer = Subgroup::of_elements(group, subgroup.elements.clone(), subgroup.gens.clone());
        while normalizer.order().saturating_mul(conjugators.len()) != group.order {
            let n = schreier_generators.next().ok_or(Halt::Clash)?;
            if normalizer.extend(group, n) && !normalizes(n) {
                return Err(Halt::Clash);
            }
        }
        Ok(Some(normalizer))
    }
}

#[inline]
fn key(number: u32, salt: u64) -> u64 {
    mix(mix(number.into(), salt), 1)
}

/// The number of the row that is least when sorted, and that row. Only rows that hold the least entry are sorted.
fn least_row(rows: &mut [u32], width: usize) -> (usize, Vec<u32>) {
    // The trivial subgroup has one row, which is empty.
    let Some(&least) = rows.iter().min() else { return (0, Vec::new()) };
    let contenders = rows.chunks_mut(width).enumerate().filter(|(_, row)| row.contains(&least));
    let sorted = contenders.map(|(at, row)| {
        row.sort_unstable();
        (&*row, at)
    });
    let (row, at) = sorted.min().expect("some row holds the least entry");
    (at, row.to_vec())
}
