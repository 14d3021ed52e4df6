//! One subgroup from each class, among those that a rule gives from smaller ones.
//!
//! The subgroups of one order are sorted by their shapes. A search for a conjugator is made only within a shape, and a
//! search for the normaliser once for each class. The shapes are shared among threads.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::shape::shape;
use crate::engine::perm::PermGroup;
use crate::engine::perm::search::Tree;
use crate::engine::{Control, Result, limits};

/// Each extension adds a generator, and a search one for each orbit; past this many it pays to find fewer.
const MOST_GENERATORS: usize = 6;

pub struct SubgroupClass {
    pub group: PermGroup,
    pub normalizer: PermGroup,
}

/// The classes of the seeds, and of all that `larger` gives from those, by order.
pub fn classes_from(
    group: &PermGroup,
    seeds: Vec<PermGroup>,
    larger: impl Fn(&SubgroupClass) -> Result<Vec<PermGroup>> + Sync,
    cx: &Control,
) -> Result<Vec<SubgroupClass>> {
    let task = cx.task("finding classes of subgroups");
    let orbits = group.orbits();
    let mut classes = Vec::new();
    let mut waiting: BTreeMap<BigUint, Vec<PermGroup>> = BTreeMap::new();
    let mut found = seeds;
    loop {
        found.drain(..).for_each(|subgroup| waiting.entry(subgroup.order().clone()).or_default().push(subgroup));
        let Some((_, candidates)) = waiting.pop_first() else { return Ok(classes) };
        let shaped = candidates
            .into_par_iter()
            .map(|candidate| Ok((shape(&candidate.without_chain(), &orbits, cx)?, candidate)));
        let mut by_shape: BTreeMap<u64, Vec<PermGroup>> = BTreeMap::new();
        for (shape, candidate) in shaped.collect::<Result<Vec<_>>>()? {
            by_shape.entry(shape).or_default().push(candidate);
        }
        let settle = |alike: Vec<PermGroup>| {
            let new = distinct(group, alike, cx)?;
            task.advance(new.len());
            let above = new.iter().map(&larger).collect::<Result<Vec<_>>>()?.concat();
            Ok((new, above))
        };
        let shapes: Vec<_> = by_shape.into_values().collect();
        for (new, above) in shapes.into_par_iter().with_max_len(1).map(settle).collect::<Result<Vec<_>>>()? {
            let light = |class: SubgroupClass| SubgroupClass {
                group: class.group.without_chain(),
                normalizer: class.normalizer.without_chain(),
            };
            classes.extend(new.into_iter().map(light));
            found.extend(above);
        }
        limits::SUBGROUP_CLASSES.check_so_far(classes.len())?;
    }
}

fn distinct(group: &PermGroup, alike: Vec<PermGroup>, cx: &Control) -> Result<Vec<SubgroupClass>> {
    let mut tree = Tree::new(group);
    let mut classes: Vec<SubgroupClass> = Vec::new();
    'candidates: for candidate in alike {
        for known in &classes {
            if tree.are_conjugate(&candidate, &known.group, &known.normalizer, cx)? {
                continue 'candidates;
            }
        }
        let normalizer = tree.normalizer(&candidate, cx)?.trimmed_past(MOST_GENERATORS, cx)?;
        classes.push(SubgroupClass { group: candidate.trimmed_past(MOST_GENERATORS, cx)?, normalizer });
    }
    Ok(classes)
}
