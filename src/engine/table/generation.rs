//! What a few elements generate: quick tests, the 2019 paper's numbering, and the chance of generating.

use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Closure, Cyclics, Indexed};
use crate::engine::perm::{Chain, Perm};
use crate::engine::random::Random;
use crate::engine::{Control, Result, limits};

/// Below this order, listing a subgroup is as quick as building a chain for it.
const LISTED_QUICKLY: usize = 200;

impl Indexed {
    /// At most the order of the subgroup, and most likely that order. `None` where there is no quick way.
    pub fn probable_order(&self, gens: &[u32], bound: usize, cx: &Control) -> Result<Option<usize>> {
        let Some(numbering) = self.perms.as_ref().filter(|_| bound > LISTED_QUICKLY && !gens.is_empty()) else {
            return Ok(None);
        };
        let perms: Vec<Perm> = gens.iter().map(|&g| numbering.perm(g)).collect();
        Ok(Chain::probable(perms[0].degree(), &perms, Some(&bound.into()), cx)?.order().try_into().ok())
    }

    /// Two or three generators, if a few tries find them.
    pub fn few_generators(&self, cx: &Control) -> Result<Vec<u32>> {
        let mut rng = Random::fixed();
        for count in [2, 2, 2, 2, 2, 2, 3, 3, 3].into_iter().filter(|&count| count < self.gens.len()) {
            let gens: Vec<_> = (0..count).map(|_| rng.below(self.order) as u32).collect();
            let order = self.probable_order(&gens, self.order, cx)?;
            if order.unwrap_or_else(|| self.closure(gens.iter().copied()).len()) == self.order {
                return Ok(gens);
            }
        }
        Ok(self.gens.clone())
    }

    /// The number of ordered pairs that generate the group. The first element runs over classes of cyclic subgroups,
    /// and the second over the orbits of its normaliser together with multiplication by it and inversion.
    pub fn generating_pairs(&self, cx: &Control) -> Result<BigUint> {
        let task = cx.task("counting generating pairs");
        let classes = self.classes(cx)?;
        let (mut firsts, mut counted) = (Vec::new(), vec![false; classes.len()]);
        for &x in &classes.firsts {
            if counted[classes.part(x as usize)] {
                continue;
            }
            let alike =
                self.cycle(x).filter(|&y| self.order_of(y) == self.order_of(x)).map(|y| classes.part(y as usize));
            let fresh = alike.filter(|&class| !std::mem::replace(&mut counted[class], true));
            firsts.extend(
                Some((x, fresh.map(|class| u64::from(classes.sizes[class])).sum::<u64>())).filter(|pair| pair.1 > 0),
            );
        }
        let inverses = self.mapped(|y| self.inverse(y), cx)?;
        let count = |&(x, weight): &(u32, u64)| -> Result<u64> {
            let cyclic = self.closure([x]);
            let normalizer =
                self.subgroup_where(self.elements().rev(), |g| cyclic.contains(self.conjugate(x, g)), cx)?;
            let mut maps = vec![inverses.clone(), self.mapped(|y| self.mul(x, y), cx)?];
            for &g in &normalizer.gens {
                maps.push(self.mapped(self.conjugation(g), cx)?);
            }
            let (orbits, mut partners) = (self.orbits_of(&maps), 0);
            for (&y, &size) in orbits.firsts.iter().zip(&orbits.sizes) {
                cx.check()?;
                task.advance(1);
                let generates = match &self.perms {
                    Some(numbering) if self.order > LISTED_QUICKLY => {
                        let (gens, bound) = ([x, y].map(|g| numbering.perm(g)), self.order.into());
                        let mut chain = Chain::probable(gens[0].degree(), &gens, Some(&bound), cx)?;
                        chain.prove(Some(&bound), cx)?;
                        chain.order() == bound
                    }
                    _ => self.closure([x, y]).len() == self.order,
                };
                partners += if generates { u64::from(size) } else { 0 };
            }
            Ok(partners * weight)
        };
        Ok(firsts.par_iter().map(count).collect::<Result<Vec<_>>>()?.into_iter().sum())
    }

    /// Generators for each of the `total` subgroups, in the order of the 2019 paper: the cyclic subgroups, and then
    /// each subgroup of the last round joined with each cyclic subgroup whose generator comes after its own.
    pub fn subgroups_by_generators(&self, total: usize, cx: &Control) -> Result<Vec<Vec<u32>>> {
        let task = cx.task("numbering subgroups");
        cx.reserve(limits::SUBGROUPS.check(total)? * (self.order / 8 + 100))?;
        let cyclics = Cyclics::new(self, cx)?;
        let mut found: Vec<_> = cyclics.list.iter().map(|cyclic| vec![cyclic.generator]).collect();
        found.insert(found.partition_point(|gens| gens[0] < self.identity), vec![self.identity]);
        let mut seen: FxHashSet<_> = found.iter().map(|gens| self.closure(gens.iter().copied()).members).collect();
        let mut at = 0;
        while found.len() < total && at < found.len() {
            // The joins of a batch are found side by side, and then taken in the paper's order.
            let batch = &found[at..found.len().min(at + 32)];
            let joins =
                batch.par_iter().map(|gens| self.new_joins(gens, &cyclics, &seen, cx)).collect::<Result<Vec<_>>>()?;
            at += batch.len();
            found.extend(joins.into_iter().flatten().filter_map(|join| seen.insert(join.members).then_some(join.gens)));
            task.advance(32);
        }
        Ok(found)
    }

    fn new_joins(
        &self,
        gens: &[u32],
        cyclics: &Cyclics,
        seen: &FxHashSet<fixedbitset::FixedBitSet>,
        cx: &Control,
    ) -> Result<Vec<Closure>> {
        let (subgroup, mut joins) = (self.closure(gens.iter().copied()), Vec::<Closure>::new());
        if subgroup.len() == 1 {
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
            let order = if self.order > super::DENSE_ORDER {
                self.probable_order(&[gens, &[g]].concat(), self.order, cx)?
            } else {
                None
            };
            if !joins.iter().any(|join| order == Some(join.len()) && join.contains(g)) {
                let mut join = subgroup.clone();
                join.extend(self, g);
                joins.push(join);
            }
        }
        joins.retain(|join| !seen.contains(&join.members));
        Ok(joins)
    }
}
