//! The classes of subgroups, by Neubüser's cyclic extension (Holt, Eick and O'Brien, section 10.4).
//!
//! A subgroup that is not perfect has a normal subgroup of prime index, so it is found inside the normaliser of one
//! class representative. Each class costs a pass over the cyclic subgroups of its normaliser, and a product for each
//! element of each extension.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::class::SubgroupClass;
use super::perfect::{self, PerfectSearch};
use super::register::{Attempt, Bucket, Candidate, Entered, Halt, Registrar};
use crate::parallel::attended;
use crate::perm::orbits::NONE;
use crate::table::{Cyclics, Generated, Indexed, Subgroup};
use algebra::control::Task;
use algebra::{Control, Result, limits};

/// Up to this order, threads cost more than they save.
const SERIAL_ORDER: usize = 100;
/// So many classes are extended before their extensions are entered. More would find more of them twice.
const BATCH: usize = 256;

/// The classes of subgroups, in no special order.
pub fn subgroup_classes(group: &Indexed, cyclics: &Cyclics, cx: &Control) -> Result<Vec<SubgroupClass>> {
    let task = cx.task("finding classes of subgroups");
    let whole = Generated { gens: group.few_generators(cx)?, order: group.order };
    let residual = perfect::residual(group, &whole, cx)?;
    let perfect = PerfectSearch { group, cyclics, whole: &whole, residual: &residual, cx };
    let mut salt = 0;
    loop {
        let registrar = Registrar::new(group, &whole.gens, cyclics, salt, cx);
        let builder = Builder { group, cyclics, registrar, perfect, buckets: FxHashMap::default(), cx };
        match builder.run(&task) {
            Ok(classes) => return Ok(classes),
            Err(Halt::Stopped(error)) => return Err(error),
            Err(Halt::Clash) => salt += 1,
        }
    }
}

struct Builder<'a> {
    group: &'a Indexed,
    cyclics: &'a Cyclics,
    registrar: Registrar<'a>,
    perfect: PerfectSearch<'a>,
    buckets: FxHashMap<u64, Bucket>,
    cx: &'a Control,
}

/// Where a cyclic subgroup lies, while one subgroup is extended.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Outside,
    InBase,
    /// It lies in an extension found already.
    InExtension,
}

impl Builder<'_> {
    /// Classes are extended in batches of one order, the least first, so each is known to be perfect or not in time.
    fn run(mut self, task: &Task) -> Attempt<Vec<SubgroupClass>> {
        let mut fresh = vec![self.registrar.candidate(Subgroup::trivial(self.group))];
        if self.perfect.residual.order() > 1 {
            fresh.push(self.registrar.candidate(self.perfect.residual.clone()));
        }
        let mut waiting: BTreeMap<usize, Vec<Entered>> = BTreeMap::new();
        let mut count = 0;
        loop {
            for entered in self.enter_all(fresh)? {
                waiting.entry(entered.subgroup.elements.len()).or_default().push(entered);
                count += 1;
            }
            limits::SUBGROUP_CLASSES.check_so_far(count)?;
            let Some(mut least) = waiting.first_entry() else { break };
            let batch = match least.get().len().saturating_sub(BATCH) {
                0 => least.remove(),
                kept => least.get_mut().split_off(kept),
            };
            task.advance(batch.len());
            fresh = self.each(batch, |entered| self.next_subgroups(&entered))?.into_iter().flatten().collect();
        }
        Ok(self.buckets.into_values().flat_map(|bucket| bucket.classes).collect())
    }

    fn each<T: Send, U: Send>(&self, items: Vec<T>, job: impl Fn(T) -> Attempt<U> + Sync + Send) -> Attempt<Vec<U>> {
        if self.group.order > SERIAL_ORDER && items.len() > 1 {
            attended(|| items.into_par_iter().map(job).collect())
        } else {
            items.into_iter().map(job).collect()
        }
    }

    /// Enters the subgroups, and gives those that start new classes. Each bucket goes to one thread, so the result does
    /// not depend on the threads.
    fn enter_all(&mut self, subgroups: Vec<Candidate>) -> Attempt<Vec<Entered>> {
        let mut by_bucket: BTreeMap<u64, Vec<Candidate>> = BTreeMap::new();
        for subgroup in subgroups {
            by_bucket.entry(subgroup.bucket()).or_default().push(subgroup);
        }
        let with_bucket = |(key, subgroups)| (key, std::mem::take(self.buckets.entry(key).or_default()), subgroups);
        let jobs: Vec<(u64, Bucket, Vec<Candidate>)> = by_bucket.into_iter().map(with_bucket).collect();
        let done = self.each(jobs, |(key, mut bucket, subgroups)| {
            let mut entered = Vec::new();
            for subgroup in subgroups {
                entered.extend(self.registrar.enter(&mut bucket, subgroup)?);
            }
            Ok((key, bucket, entered))
        })?;
        let mut all = Vec::new();
        for (key, bucket, entered) in done {
            self.buckets.insert(key, bucket);
            all.extend(entered);
        }
        Ok(all)
    }

    fn is_new(&self, subgroup: &Candidate) -> Attempt<bool> {
        match self.buckets.get(&subgroup.bucket()) {
            Some(bucket) => Ok(!self.registrar.is_known(bucket, subgroup)?),
            None => Ok(true),
        }
    }

    /// Its extensions that are not yet known; and, if it is perfect, the perfect subgroups just above it.
    fn next_subgroups(&self, entered: &Entered) -> Attempt<Vec<Candidate>> {
        self.cx.check()?;
        let base = &entered.subgroup;
        let mut found = self.extensions(entered)?;
        let class = &self.buckets[&base.bucket()].classes[entered.number];
        if base.elements.len() < self.perfect.residual.order() && !class.is_extension.load(Relaxed) {
            for subgroup in self.perfect.above(&base.gens, entered.normalizer.as_ref())? {
                let subgroup = self.registrar.candidate(subgroup);
                if self.is_new(&subgroup)? {
                    found.push(subgroup);
                }
            }
        }
        Ok(found)
    }

    /// The new subgroups that hold this one as a normal subgroup of prime index p. Each is generated over it by an
    /// element of its normaliser whose order is a power of p, and whose p-th power lies in it.
    fn extensions(&self, entered: &Entered) -> Attempt<Vec<Candidate>> {
        let base = &entered.subgroup;
        let mut marks = vec![Mark::Outside; self.cyclics.list.len()];
        base.cyclics.iter().for_each(|&cyclic| marks[cyclic as usize] = Mark::InBase);
        let normalizing: Vec<_> = match &entered.normalizer {
            Some(normalizer) => self.cyclics.among(&normalizer.elements).collect(),
            None => (0..marks.len() as u32).collect(),
        };
        let mut found = Vec::new();
        // One copy is grown and cut back for each extension, since most of them are known.
        let mut larger = Candidate { is_extension: true, ..base.clone() };
        for number in normalizing {
            let cyclic = self.cyclics.list[number as usize];
            let (Mark::Outside, Some(p)) = (marks[number as usize], cyclic.prime) else { continue };
            let below = self.cyclics.of[cyclic.below as usize];
            if below != NONE && marks[below as usize] != Mark::InBase {
                continue;
            }
            self.add_cosets(&mut larger, cyclic.generator, p.get() as usize);
            larger.cyclics[base.cyclics.len()..].iter().for_each(|&new| marks[new as usize] = Mark::InExtension);
            if self.is_new(&larger)? {
                found.push(larger.clone());
            }
            larger.gens.pop();
            larger.elements.truncate(base.elements.len());
            larger.cyclics.truncate(base.cyclics.len());
            larger.sums = base.sums;
        }
        Ok(found)
    }

    fn add_cosets(&self, subgroup: &mut Candidate, generator: u32, index: usize) {
        let size = subgroup.elements.len();
        for coset in 1..index {
            subgroup.elements.extend_from_within((coset - 1) * size..);
            self.group.premultiply(generator, &mut subgroup.elements[coset * size..]);
        }
        subgroup.gens.push(generator);
        self.registrar.take_in(subgroup, size);
    }
}
