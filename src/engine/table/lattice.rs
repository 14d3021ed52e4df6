//! The classes of subgroups, by Neubüser's cyclic extension.
//!
//! A subgroup that is not perfect has a normal subgroup of prime index, so it is found inside the normaliser of one
//! class representative; `perfect` finds the rest. Every conjugate is entered under a hash of its cyclic subgroups,
//! so a subgroup is placed in one look-up. Each match is then proved, and on a clash the work starts again.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Closure, Cyclics, Indexed, perfect};
use crate::engine::perm::Partition;
use crate::engine::random::mix;
use crate::engine::{Control, Error, Result, limits};

pub struct Lattice {
    /// By order, and then by their first subgroups.
    pub classes: Vec<SubgroupClass>,
    cyclics: Cyclics,
}

pub struct SubgroupClass {
    pub order: usize,
    /// Generators of the subgroup that was found first.
    gens: SmallVec<[u32; 8]>,
    /// What takes it to each of its conjugates.
    conjugators: Vec<u32>,
    /// The first conjugate, and its cyclic subgroups, sorted.
    least: (usize, Vec<u32>),
    /// Set once it is seen to have a normal subgroup of prime index.
    extension: AtomicBool,
}

/// A subgroup on its way into the lattice.
#[derive(Clone)]
pub(super) struct Subgroup {
    pub gens: Vec<u32>,
    pub elements: Vec<u32>,
    cyclics: Vec<u32>,
    /// Sums over the cyclic subgroups: of a key for each, and of a key for its class.
    hash: u64,
    invariant: u64,
    extension: bool,
}

impl Subgroup {
    /// Conjugates share one. There are enough to share out among threads, and few enough to stay in the cache.
    fn bucket(&self) -> u64 {
        self.invariant >> 56
    }
}

/// A class representative that is waiting to be extended.
struct Pending {
    subgroup: Subgroup,
    /// `None` for the whole group.
    normalizer: Option<Closure>,
    number: usize,
}

/// The classes whose invariants begin alike, with the class and place of each conjugate by its hash.
#[derive(Default)]
struct Bucket {
    classes: Vec<SubgroupClass>,
    conjugates: FxHashMap<u64, (u32, u32)>,
}

enum Halt {
    Stopped(Error),
    Clash,
}

impl From<Error> for Halt {
    fn from(error: Error) -> Halt {
        Halt::Stopped(error)
    }
}

type Attempt<T> = std::result::Result<T, Halt>;

struct Builder<'a> {
    group: &'a Indexed,
    cyclics: &'a Cyclics,
    /// Generators, each with how it moves the cyclic subgroups. Those that move none are left out.
    moves: Vec<(u32, Vec<u32>)>,
    /// For each cyclic subgroup, the key of its class.
    class_keys: Vec<u64>,
    salt: u64,
    gens: Vec<u32>,
    cx: &'a Control,
}

impl Lattice {
    pub fn new(group: &Indexed, cx: &Control) -> Result<Lattice> {
        let task = cx.task("finding classes of subgroups");
        let cyclics = Cyclics::new(group, cx)?;
        let mut salt = 0;
        loop {
            match Builder::new(group, &cyclics, salt, cx)?.run(|count| task.advance(count)) {
                Ok(mut classes) => {
                    classes.sort_unstable_by(|a, b| (a.order, &a.least.1).cmp(&(b.order, &b.least.1)));
                    return Ok(Lattice { classes, cyclics });
                }
                Err(Halt::Stopped(error)) => return Err(error),
                Err(Halt::Clash) => salt += 1,
            }
        }
    }

    pub fn subgroup_count(&self) -> usize {
        self.classes.iter().map(SubgroupClass::len).sum()
    }

    /// Generators and order of every subgroup in these classes, by order and then by elements.
    pub fn members(&self, group: &Indexed, classes: &[&SubgroupClass], cx: &Control) -> Result<Vec<(Vec<u32>, usize)>> {
        limits::SUBGROUPS.check(classes.iter().map(|class| class.len()).sum())?;
        let mut all = Vec::new();
        for alike in classes.chunk_by(|a, b| a.order == b.order) {
            let mut members = Vec::new();
            for class in alike {
                if class.len() == 1 {
                    members.push((class.least.1.clone(), class.gens.to_vec()));
                    continue;
                }
                let back = group.inverse(class.conjugators[class.least.0]);
                let conjugate = |&t: &u32| {
                    let moved = self.cyclics.conjugation(group, group.mul(t, back));
                    let mut cyclics: Vec<_> = class.least.1.iter().copied().map(moved).collect();
                    cyclics.sort_unstable();
                    cx.check().map(|()| (cyclics, class.gens.iter().copied().map(group.conjugation(t)).collect()))
                };
                members
                    .extend(class.conjugators.par_iter().with_min_len(256).map(conjugate).collect::<Result<Vec<_>>>()?);
            }
            members.sort_unstable();
            all.extend(members.into_iter().map(|(_, gens)| (gens, alike[0].order)));
        }
        Ok(all)
    }

    /// From the top down, a class is maximal if it lies in no conjugate of a maximal one found already.
    pub fn maximal_classes(&self, group: &Indexed, cx: &Control) -> Result<Vec<&SubgroupClass>> {
        let mut maximal: Vec<(&SubgroupClass, Closure)> = Vec::new();
        for class in self.classes.iter().rev().skip(1) {
            cx.check()?;
            if !maximal.iter().any(|(larger, closure)| class.lies_in(larger, closure, group)) {
                maximal.push((class, class.closure(group)));
            }
        }
        Ok(maximal.into_iter().rev().map(|pair| pair.0).collect())
    }
}

impl SubgroupClass {
    pub fn len(&self) -> usize {
        self.conjugators.len()
    }

    /// One of its subgroups.
    pub fn closure(&self, group: &Indexed) -> Closure {
        group.closure(self.gens.iter().copied())
    }

    /// Whether its subgroups lie in those of another class, whose [`SubgroupClass::closure`] is given.
    pub fn lies_in(&self, larger: &SubgroupClass, closure: &Closure, group: &Indexed) -> bool {
        let inside =
            |&t: &u32| self.gens.iter().copied().map(group.conjugation(group.inverse(t))).all(|g| closure.contains(g));
        larger.order.is_multiple_of(self.order) && larger.conjugators.iter().any(inside)
    }

    /// Generators of the first subgroup of the class.
    pub fn first(&self, group: &Indexed) -> Vec<u32> {
        self.gens.iter().copied().map(group.conjugation(self.conjugators[self.least.0])).collect()
    }
}

impl<'a> Builder<'a> {
    fn new(group: &'a Indexed, cyclics: &'a Cyclics, salt: u64, cx: &'a Control) -> Result<Builder<'a>> {
        let (gens, count) = (group.few_generators(cx)?, cyclics.list.len());
        let table = |&g: &u32| (g, (0..count as u32).map(cyclics.conjugation(group, g)).collect::<Vec<_>>());
        let moves: Vec<_> = gens.iter().map(table).filter(|(_, images)| !images.is_sorted()).collect();
        let classes = Partition::orbits(count, &moves, |(_, images), c| images[c] as usize);
        let class_keys = classes.part_of.iter().map(|&class| key(class, salt)).collect();
        Ok(Builder { group, cyclics, moves, class_keys, salt, gens, cx })
    }

    /// Classes are extended in batches of one order, the least first, so each is known to be perfect or not in time.
    fn run(&self, advance: impl Fn(usize)) -> Attempt<Vec<SubgroupClass>> {
        let mut buckets: FxHashMap<u64, Bucket> = FxHashMap::default();
        let mut waiting: BTreeMap<usize, Vec<Pending>> = BTreeMap::new();
        let residual = perfect::residual(self.group, &self.gens, self.group.order, self.cx)?;
        let mut fresh = vec![self.subgroup(&Closure::trivial(self.group))];
        fresh.extend((residual.len() > 1).then(|| self.subgroup(&residual)));
        let (mut count, parallel) = (0, self.group.order > 100);
        loop {
            let mut groups: BTreeMap<u64, Vec<Subgroup>> = BTreeMap::new();
            fresh.into_iter().for_each(|subgroup| groups.entry(subgroup.bucket()).or_default().push(subgroup));
            let jobs =
                groups.into_iter().map(|(key, subgroups)| (key, buckets.remove(&key).unwrap_or_default(), subgroups));
            for (key, bucket, entered) in each(jobs.collect(), parallel, |(key, mut bucket, subgroups)| {
                let entered: Attempt<Vec<_>> =
                    subgroups.into_iter().map(|subgroup| self.enter(&mut bucket, subgroup)).collect();
                entered.map(|entered| (key, bucket, entered))
            })? {
                buckets.insert(key, bucket);
                for pending in entered.into_iter().flatten() {
                    waiting.entry(pending.subgroup.elements.len()).or_default().push(pending);
                    count += 1;
                }
            }
            limits::SUBGROUP_CLASSES.check_so_far(count)?;
            let Some(mut least) = waiting.first_entry() else { break };
            let keep = least.get().len().saturating_sub(256);
            let batch = if keep == 0 { least.remove() } else { least.get_mut().split_off(keep) };
            advance(batch.len());
            let extend = |pending| self.extend(&pending, &buckets, &residual);
            fresh = each(batch, parallel, extend)?.into_iter().flatten().collect();
        }
        Ok(buckets.into_values().flat_map(|bucket| bucket.classes).collect())
    }

    fn subgroup(&self, closure: &Closure) -> Subgroup {
        let (gens, elements) = (closure.gens.clone(), closure.elements.clone());
        let mut subgroup = Subgroup { gens, elements, cyclics: Vec::new(), hash: 0, invariant: 0, extension: false };
        self.take_in(&mut subgroup, 0);
        subgroup
    }

    /// Adds the cyclic subgroups among the elements from `start` on.
    fn take_in(&self, subgroup: &mut Subgroup, start: usize) {
        for cyclic in self.cyclics.among(&subgroup.elements[start..]) {
            subgroup.cyclics.push(cyclic);
            subgroup.hash = subgroup.hash.wrapping_add(key(cyclic, self.salt));
            subgroup.invariant = subgroup.invariant.wrapping_add(self.class_keys[cyclic as usize]);
        }
    }

    fn is_known(&self, bucket: &Bucket, subgroup: &Subgroup) -> Attempt<bool> {
        let Some(&(class, place)) = bucket.conjugates.get(&subgroup.hash) else { return Ok(false) };
        let class = &bucket.classes[class as usize];
        let conjugation = (place > 0).then(|| self.group.conjugation(class.conjugators[place as usize]));
        let holds = |&g: &u32| subgroup.elements.contains(&conjugation.as_ref().map_or(g, |moved| moved(g)));
        if class.order != subgroup.elements.len() || !class.gens.iter().all(holds) {
            return Err(Halt::Clash);
        }
        if subgroup.extension && !class.extension.load(Relaxed) {
            class.extension.store(true, Relaxed);
        }
        Ok(true)
    }

    /// The subgroups not yet known that hold this one as a normal subgroup of prime index, and some perfect ones.
    fn extend(
        &self,
        pending: &Pending,
        buckets: &FxHashMap<u64, Bucket>,
        residual: &Closure,
    ) -> Attempt<Vec<Subgroup>> {
        self.cx.check()?;
        let (group, base) = (self.group, &pending.subgroup);
        let is_new = |subgroup: &Subgroup| match buckets.get(&subgroup.bucket()) {
            Some(bucket) => self.is_known(bucket, subgroup).map(|known| !known),
            None => Ok(true),
        };
        // 1 for the subgroup's own cyclic subgroups, 2 for those of an extension found already.
        let mut marks = vec![0u8; self.cyclics.list.len()];
        base.cyclics.iter().for_each(|&cyclic| marks[cyclic as usize] = 1);
        let candidates: Vec<_> = match &pending.normalizer {
            Some(normalizer) => self.cyclics.among(&normalizer.elements).collect(),
            None => (0..marks.len() as u32).collect(),
        };
        let (mut found, mut larger, size) =
            (Vec::new(), Subgroup { extension: true, ..base.clone() }, base.elements.len());
        for candidate in candidates {
            let cyclic = self.cyclics.list[candidate as usize];
            let lands = || marks.get(self.cyclics.of[cyclic.below as usize] as usize).is_none_or(|&mark| mark == 1);
            if marks[candidate as usize] != 0 || cyclic.prime == 0 || !lands() {
                continue;
            }
            for coset in 1..cyclic.prime as usize {
                larger.elements.extend_from_within((coset - 1) * size..);
                group.premultiply(cyclic.generator, &mut larger.elements[coset * size..]);
            }
            larger.gens.push(cyclic.generator);
            self.take_in(&mut larger, size);
            larger.cyclics[base.cyclics.len()..].iter().for_each(|&cyclic| marks[cyclic as usize] = 2);
            if is_new(&larger)? {
                found.push(larger.clone());
            }
            larger.gens.pop();
            larger.elements.truncate(size);
            larger.cyclics.truncate(base.cyclics.len());
            (larger.hash, larger.invariant) = (base.hash, base.invariant);
        }
        let class = &buckets[&base.bucket()].classes[pending.number];
        if size < residual.len() && !class.extension.load(Relaxed) {
            let (cyclics, cx) = (self.cyclics, self.cx);
            for closure in perfect::above(group, cyclics, base, pending.normalizer.as_ref(), &self.gens, residual, cx)?
            {
                let subgroup = self.subgroup(&closure);
                found.extend(is_new(&subgroup)?.then_some(subgroup));
            }
        }
        Ok(found)
    }

    /// Enters the class of a subgroup, if it is new: all its conjugates, and its normaliser by Schreier's lemma.
    fn enter(&self, bucket: &mut Bucket, subgroup: Subgroup) -> Attempt<Option<Pending>> {
        if self.is_known(bucket, &subgroup)? {
            return Ok(None);
        }
        let (group, number, width) = (self.group, bucket.classes.len(), subgroup.cyclics.len());
        let (mut conjugators, mut rows, mut loops) = (vec![group.identity], subgroup.cyclics.clone(), Vec::new());
        bucket.conjugates.insert(subgroup.hash, (number as u32, 0));
        let (mut at, mut moved) = (0, vec![0; width]);
        while at < conjugators.len() {
            self.cx.poll(at)?;
            for (g, images) in &self.moves {
                let mut hash = 0u64;
                for (image, &c) in moved.iter_mut().zip(&rows[at * width..]) {
                    *image = images[c as usize];
                    hash = hash.wrapping_add(key(*image, self.salt));
                }
                let place = (number as u32, conjugators.len() as u32);
                let entry = *bucket.conjugates.entry(hash).or_insert(place);
                if entry == place {
                    conjugators.push(group.mul(*g, conjugators[at]));
                    rows.extend_from_slice(&moved);
                } else if entry.0 == place.0 {
                    loops.push((at as u32, *g, entry.1));
                } else {
                    return Err(Halt::Clash);
                }
            }
            at += 1;
        }
        let normalizer = self.normalizer(&subgroup, &conjugators, &loops)?;
        let (order, gens, extension) = (subgroup.elements.len(), subgroup.gens[..].into(), subgroup.extension.into());
        bucket.classes.push(SubgroupClass { order, gens, least: least_row(&mut rows, width), conjugators, extension });
        Ok(Some(Pending { subgroup, normalizer, number }))
    }

    /// Reaching the index that was counted, with elements that are seen to normalise, proves the count.
    fn normalizer(
        &self,
        subgroup: &Subgroup,
        conjugators: &[u32],
        loops: &[(u32, u32, u32)],
    ) -> Attempt<Option<Closure>> {
        let group = self.group;
        let normalizes =
            |n: u32| subgroup.gens.iter().copied().map(group.conjugation(n)).all(|g| subgroup.elements.contains(&g));
        if conjugators.len() == 1 {
            return if self.moves.iter().all(|pair| normalizes(pair.0)) { Ok(None) } else { Err(Halt::Clash) };
        }
        let mut members = fixedbitset::FixedBitSet::with_capacity(group.order);
        members.extend(subgroup.elements.iter().map(|&x| x as usize));
        let mut closure = Closure { elements: subgroup.elements.clone(), members, gens: subgroup.gens.clone() };
        let schreier = |&(from, g, to): &(u32, u32, u32)| {
            group.mul(group.inverse(conjugators[to as usize]), group.mul(g, conjugators[from as usize]))
        };
        let idle = self.gens.iter().filter(|g| self.moves.iter().all(|pair| pair.0 != **g));
        let idle = idle.flat_map(|&g| conjugators.iter().map(move |&t| group.conjugate(g, group.inverse(t))));
        for n in loops.iter().rev().map(schreier).chain(idle) {
            if closure.len() * conjugators.len() == group.order {
                break;
            }
            if closure.extend(group, n) && !normalizes(n) {
                return Err(Halt::Clash);
            }
        }
        if closure.len() * conjugators.len() == group.order { Ok(Some(closure)) } else { Err(Halt::Clash) }
    }
}

#[inline]
fn key(number: u32, salt: u64) -> u64 {
    mix(mix(number.into(), salt), 1)
}

/// The number of the row that is least when sorted, and that row. Only rows that hold the least entry are sorted.
fn least_row(rows: &mut [u32], width: usize) -> (usize, Vec<u32>) {
    let Some(&least) = rows.iter().min() else { return (0, Vec::new()) };
    let contenders = rows.chunks_mut(width).enumerate().filter(|(_, row)| row.contains(&least));
    let sorted = contenders.map(|(at, row)| {
        row.sort_unstable();
        (&*row, at)
    });
    sorted.min().map_or((0, Vec::new()), |(row, at)| (at, row.to_vec()))
}

fn each<T: Send, U: Send>(
    items: Vec<T>,
    parallel: bool,
    job: impl Fn(T) -> Attempt<U> + Sync + Send,
) -> Attempt<Vec<U>> {
    if parallel && items.len() > 1 {
        items.into_par_iter().map(job).collect()
    } else {
        items.into_iter().map(job).collect()
    }
}
