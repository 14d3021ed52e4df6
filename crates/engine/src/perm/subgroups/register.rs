//! One subgroup from each class, among those that a rule gives from smaller ones.
//!
//! The subgroups of one order are sorted by their shapes. A search for a conjugator is made only within a shape, and a
//! search for the normaliser once for each class. The shapes are shared among threads.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::shape::Shapes;
use crate::parallel::attended;
use crate::perm::PermGroup;
use crate::perm::search::Tree;
use crate::perm::structure::cosets::CosetSpace;
use algebra::control::cached;
use algebra::{Control, Result, limits};

/// Each extension adds a generator, and a search one for each orbit; past this many it pays to find fewer.
const MOST_GENERATORS: usize = 6;
/// Up to this length, trying each member of a class is quicker than a search, whose tree is then mostly normaliser.
const SHORT_CLASS: u32 = 500;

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
    let shapes = Shapes::new(group);
    let mut classes = Vec::new();
    let mut waiting: BTreeMap<BigUint, Vec<PermGroup>> = BTreeMap::new();
    let mut found = seeds;
    loop {
        found.drain(..).for_each(|subgroup| waiting.entry(subgroup.order().clone()).or_default().push(subgroup));
        let Some((_, candidates)) = waiting.pop_first() else { return Ok(classes) };
        let shaped =
            candidates.into_par_iter().map(|candidate| Ok((shapes.of(&candidate.without_chain(), cx)?, candidate)));
        let mut by_shape: BTreeMap<u64, Vec<PermGroup>> = BTreeMap::new();
        for (shape, candidate) in attended(|| shaped.collect::<Result<Vec<_>>>())? {
            by_shape.entry(shape).or_default().push(candidate);
        }
        let settle = |alike: Vec<PermGroup>| {
            let new = distinct(group, alike, cx)?;
            task.advance(new.len());
            let above = new.iter().map(&larger).collect::<Result<Vec<_>>>()?.concat();
            Ok((new, above))
        };
        let batches: Vec<_> = by_shape.into_values().collect();
        for (new, above) in
            attended(|| batches.into_par_iter().with_max_len(1).map(settle).collect::<Result<Vec<_>>>())?
        {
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
    let mut known: Vec<KnownClass> = Vec::new();
    'candidates: for candidate in alike {
        for class in &known {
            if class.contains(&candidate, &mut tree, cx)? {
                continue 'candidates;
            }
        }
        let normalizer = tree.normalizer(&candidate, cx)?.trimmed_past(MOST_GENERATORS, cx)?;
        let class = SubgroupClass { group: candidate.trimmed_past(MOST_GENERATORS, cx)?, normalizer };
        known.push(KnownClass { class, cosets: OnceLock::new() });
    }
    Ok(known.into_iter().map(|known| known.class).collect())
}

struct KnownClass {
    class: SubgroupClass,
    /// For a short class, those of the normaliser: one for each member.
    cosets: OnceLock<CosetSpace>,
}

impl KnownClass {
    /// `tree` is that of the whole group, and the subgroup has the class's order.
    fn contains(&self, subgroup: &PermGroup, tree: &mut Tree, cx: &Control) -> Result<bool> {
        let SubgroupClass { group: representative, normalizer } = &self.class;
        if tree.group().order() / normalizer.order() > SHORT_CLASS.into() {
            return tree.are_conjugate(subgroup, representative, normalizer, cx);
        }
        for x in &cached(&self.cosets, || CosetSpace::new(tree.group(), normalizer, cx))?.representatives {
            if representative.has_coset_fixed_by(x, subgroup, cx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
