//! What a few elements generate: quick tests, the 2019 paper's numbering, and the chance of generating.

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Cyclics, DENSE_ORDER, Indexed, Subgroup};
use crate::parallel;
use crate::parallel::attended;
use crate::perm::Chain;
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// Up to this order, listing a subgroup is as quick as building a chain for it.
const LISTED_QUICKLY: usize = 200;
/// How many random generators each try takes. Two do for most groups that have few.
const TRIES: [usize; 9] = [2, 2, 2, 2, 2, 2, 3, 3, 3];
/// The joins of so many subgroups are found side by side.
const BATCH: usize = 32;
/// What a subgroup in a list takes, beside its bit set.
const SUBGROUP_BYTES: usize = 100;

/// The generators of one class of cyclic subgroups.
struct RationalClass {
    representative: u32,
    size: u64,
}

impl Indexed {
    /// A random chain for a subgroup whose order is at most `bound`. `None` where listing it is the quicker way.
    fn probable_chain(&self, gens: &[u32], bound: usize, cx: &Control) -> Result<Option<Chain>> {
        match &self.perms {
            Some(numbering) if bound > LISTED_QUICKLY && !gens.is_empty() => {
                let perms: Vec<_> = gens.iter().map(|&g| numbering.perm(g)).collect();
                Chain::probable(perms[0].degree(), &perms, Some(&bound.into()), cx).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// A number that is at most the order of the subgroup, and most likely that order. `None` where there is no quick
    /// way.
    pub(super) fn probable_order(&self, gens: &[u32], bound: usize, cx: &Control) -> Result<Option<usize>> {
        let order = |chain: Chain| usize::try_from(chain.order()).expect("the order of a listed group");
        Ok(self.probable_chain(gens, bound, cx)?.map(order))
    }

    /// A probable order too; but where the table is written out, nothing is quicker than listing.
    pub(super) fn probable_order_untabled(&self, gens: &[u32], cx: &Control) -> Result<Option<usize>> {
        if self.order <= DENSE_ORDER { Ok(None) } else { self.probable_order(gens, self.order, cx) }
    }

    fn is_generated_by(&self, gens: &[u32], cx: &Control) -> Result<bool> {
        let Some(mut chain) = self.probable_chain(gens, self.order, cx)? else {
            return Ok(self.subgroup(gens.iter().copied()).order() == self.order);
        };
        let order = self.order.into();
        chain.prove(Some(&order), cx)?;
        Ok(chain.order() == order)
    }

    /// Two or three generators, if a few tries find them.
    pub(super) fn few_generators(&self, cx: &Control) -> Result<Vec<u32>> {
        let mut rng = Random::fixed();
        for count in TRIES.into_iter().filter(|&count| count < self.gens.len()) {
            let gens: Vec<_> = (0..count).map(|_| rng.below(self.order) as u32).collect();
            let order = self.probable_order(&gens, self.order, cx)?;
            if order.unwrap_or_else(|| self.subgroup(gens.iter().copied()).order()) == self.order {
                return Ok(gens);
            }
        }
        Ok(self.gens.clone())
    }

    /// The number of ordered pairs that generate the group. The first element runs over classes of cyclic subgroups,
    /// and the second over the orbits of its normaliser together with multiplication by it and inversion.
    pub(crate) fn generating_pairs(&self, cx: &Control) -> Result<BigUint> {
        let task = cx.task("counting generating pairs");
        let classes = self.rational_classes(cx)?;
        let inverses = self.mapped(|y| self.inverse(y), cx)?;
        let count = |&RationalClass { representative: x, size }: &RationalClass| -> Result<u64> {
            let orbits = self.orbits_of(&self.maps_keeping_partners(x, &inverses, cx)?);
            let mut partners = 0;
            for (&y, &length) in orbits.firsts.iter().zip(&orbits.sizes) {
                cx.check()?;
                task.advance(1);
                if self.is_generated_by(&[x, y], cx)? {
                    partners += u64::from(length);
                }
            }
            Ok(partners * size)
        };
        Ok(parallel::map(&classes, count)?.into_iter().sum())
    }

    fn rational_classes(&self, cx: &Control) -> Result<Vec<RationalClass>> {
        let classes = self.classes(cx)?;
        let mut found = Vec::new();
        let mut counted = vec![false; classes.len()];
        for (class, &representative) in classes.firsts.iter().enumerate() {
            if counted[class] {
                continue;
            }
            let alike = self.generating_powers(representative).map(|y| classes.part(y as usize));
            let fresh = alike.filter(|&class| !std::mem::replace(&mut counted[class], true));
            found
                .push(RationalClass { representative, size: fresh.map(|class| u64::from(classes.sizes[class])).sum() });
        }
        Ok(found)
    }

    /// Permutations of the elements y that do not change whether x and y generate the group.
    fn maps_keeping_partners(&self, x: u32, inverses: &[u32], cx: &Control) -> Result<Vec<Vec<u32>>> {
        let cyclic = self.subgroup([x]);
        let normalizer = self.subgroup_where(self.elements().rev(), |g| cyclic.contains(self.conjugate(x, g)), cx)?;
        let mut maps = vec![inverses.to_vec(), self.mapped(|y| self.mul(x, y), cx)?];
        for &g in &normalizer.gens {
            maps.push(self.mapped(self.conjugation(g), cx)?);
        }
        Ok(maps)
    }

    /// Generators for each of the `total` subgroups, in the order of the 2019 paper: the cyclic subgroups, and then
    /// each subgroup of the last round joined with each cyclic subgroup whose generator comes after its own.
    pub fn subgroups_by_generators(&self, total: usize, cx: &Control) -> Result<Vec<Vec<u32>>> {
        let task = cx.task("numbering subgroups");
        cx.reserve(limits::SUBGROUPS.check(total)?.saturating_mul(self.order / 8 + SUBGROUP_BYTES))?;
        let cyclics = Cyclics::new(self, cx)?;
        let mut found: Vec<_> = cyclics.list.iter().map(|cyclic| vec![cyclic.generator]).collect();
        found.insert(found.partition_point(|gens| gens[0] < self.identity), vec![self.identity]);
        let mut seen: FxHashSet<_> = found.iter().map(|gens| self.subgroup(gens.iter().copied()).members).collect();
        let mut at = 0;
        while found.len() < total && at < found.len() {
            let batch = &found[at..found.len().min(at + BATCH)];
            let joins = batch.par_iter().map(|gens| self.new_joins(gens, &cyclics, &seen, cx));
            let joins = attended(|| joins.collect::<Result<Vec<_>>>())?;
            at += batch.len();
            task.advance(batch.len());
            found.extend(joins.into_iter().flatten().filter_map(|join| seen.insert(join.members).then_some(join.gens)));
        }
        Ok(found)
    }

    /// The joins, not yet seen, of a subgroup with the cyclic subgroups that come after its last generator.
    fn new_joins(
        &self,
        gens: &[u32],
        cyclics: &Cyclics,
        seen: &FxHashSet<FixedBitSet>,
        cx: &Control,
    ) -> Result<Vec<Subgroup>> {
        let subgroup = self.subgroup(gens.iter().copied());
        let mut joins: Vec<Subgroup> = Vec::new();
        if subgroup.order() == 1 {
            return Ok(joins);
        }
        // Elements of one double coset give one join.
        let cosets = self.double_cosets(gens, &subgroup, cx)?;
        let mut tried = vec![false; cosets.len()];
        tried[cosets.part(self.identity as usize)] = true;
        for g in cyclics.list.iter().map(|cyclic| cyclic.generator).filter(|&g| g > gens[gens.len() - 1]) {
            if std::mem::replace(&mut tried[cosets.part(g as usize)], true) {
                continue;
            }
            cx.check()?;
            let order = self.probable_order_untabled(&[gens, &[g]].concat(), cx)?;
            if !joins.iter().any(|join| order == Some(join.order()) && join.contains(g)) {
                joins.push(subgroup.clone().joined(self, [g]));
            }
        }
        joins.retain(|join| !seen.contains(&join.members));
        Ok(joins)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{alternating, symmetric};
    use crate::table::test_groups::{all_subgroups, listed, multiplied_out, of_orders};

    #[test]
    fn generating_pairs_are_counted_as_by_trying_all() {
        let cx = Control::default();
        for group in of_orders(&[1, 12, 20, 24]) {
            let pairs = group.elements().flat_map(|x| group.elements().map(move |y| [x, y]));
            let count = pairs.filter(|pair| multiplied_out(&group, pair).len() == group.order).count();
            assert_eq!(group.generating_pairs(&cx).unwrap(), count.into());
        }
        // These are large enough for chains. The chances are 53/90 and 53/120.
        assert_eq!(listed(alternating(6)).generating_pairs(&cx).unwrap(), 76_320u32.into());
        assert_eq!(listed(symmetric(6)).generating_pairs(&cx).unwrap(), 228_960u32.into());
    }

    #[test]
    fn the_papers_numbering_reaches_every_subgroup_once() {
        for group in of_orders(&[16, 24]) {
            let mut wanted = all_subgroups(&group);
            let found = group.subgroups_by_generators(wanted.len(), &Control::default()).unwrap();
            let mut found: Vec<_> = found.iter().map(|gens| multiplied_out(&group, gens)).collect();
            found.sort();
            wanted.sort();
            assert_eq!(found, wanted);
        }
    }
}
