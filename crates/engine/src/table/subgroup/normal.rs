//! Normal closures and normal subgroups in an indexed group.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::table::{Generated, Indexed, Subgroup};
use algebra::{Control, Result, arith, limits};

/// The normal closure of one element.
struct Atom {
    seed: u32,
    gens: Vec<u32>,
}

impl Indexed {
    /// The least subgroup that holds `seeds` and that `conjugators` normalise.
    pub(crate) fn normal_closure(&self, seeds: impl IntoIterator<Item = u32>, conjugators: &[u32]) -> Subgroup {
        self.closed_under(self.subgroup(seeds), 0, conjugators)
    }

    /// The least normal subgroup that holds `seed` and another normal subgroup.
    pub(crate) fn normal_closure_over(&self, normal: Subgroup, seed: u32) -> Subgroup {
        let known = normal.gens.len();
        self.closed_under(normal.joined(self, [seed]), known, &self.gens)
    }

    /// The conjugates of the first `known` generators are in the subgroup already.
    fn closed_under(&self, mut subgroup: Subgroup, mut known: usize, conjugators: &[u32]) -> Subgroup {
        while let Some(&h) = subgroup.gens.get(known) {
            for &g in conjugators {
                subgroup.extend(self, self.conjugate(h, g));
            }
            known += 1;
        }
        subgroup
    }

    /// For an `x` outside a normal subgroup: a power of it whose order modulo that is a prime, the largest there is.
    pub(crate) fn power_of_prime_order(&self, x: u32, normal: &Subgroup) -> u32 {
        let mut power = x;
        for (p, count) in arith::factors(self.order_of(x) as u64) {
            for _ in 0..count {
                let next = self.power(power, p);
                if !normal.contains(next) {
                    power = next;
                }
            }
        }
        power
    }

    /// The derived subgroup of the subgroup that `gens` generate.
    pub fn derived(&self, gens: &[u32]) -> Subgroup {
        let pairs = gens.iter().enumerate().flat_map(|(i, &a)| gens[..i].iter().map(move |&b| self.commutator(a, b)));
        self.normal_closure(pairs, gens)
    }

    /// The normal subgroups, as joins of the normal closures of single classes. Each costs at most one join for each of
    /// its cosets.
    pub(crate) fn normal_subgroups(&self, cx: &Control) -> Result<Vec<Generated>> {
        let task = cx.task("finding normal subgroups");
        let atoms = self.atoms(cx)?;
        let trivial = Subgroup::trivial(self);
        let mut found = FxHashMap::from_iter([(trivial.members.clone(), trivial.generated())]);
        let mut pending = vec![trivial];
        while let Some(normal) = pending.pop() {
            task.advance(1);
            limits::SUBGROUP_CLASSES.check_so_far(found.len())?;
            // Two elements of one coset add the same classes.
            let mut tried = normal.members.clone();
            for atom in &atoms {
                if tried.contains(atom.seed as usize) {
                    continue;
                }
                cx.check()?;
                normal.elements.iter().for_each(|&n| tried.insert(self.mul(atom.seed, n) as usize));
                let join = normal.clone().joined(self, atom.gens.iter().copied());
                if !found.contains_key(&join.members) {
                    found.insert(join.members.clone(), join.generated());
                    pending.push(join);
                }
            }
        }
        Ok(found.into_values().collect())
    }

    /// The different normal closures of elements of prime-power order, which generate every normal subgroup.
    fn atoms(&self, cx: &Control) -> Result<Vec<Atom>> {
        let classes = self.classes(cx)?;
        let mut atoms = Vec::new();
        let mut seen = FxHashSet::default();
        let mut covered = vec![false; classes.len()];
        for (class, &seed) in classes.firsts.iter().enumerate() {
            cx.check()?;
            if covered[class] || arith::prime_power(self.order_of(seed) as u64).is_none() {
                continue;
            }
            self.generating_powers(seed).for_each(|power| covered[classes.part(power as usize)] = true);
            let Subgroup { members, gens, .. } = self.normal_closure([seed], &self.gens);
            if seen.insert(members) {
                atoms.push(Atom { seed, gens });
            }
        }
        Ok(atoms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::test_groups::{all_subgroups, multiplied_out, of_orders};

    #[test]
    fn the_normal_subgroups_are_those_that_conjugation_keeps() {
        for group in of_orders(&[1, 16, 24, 30, 36]) {
            let mut wanted = all_subgroups(&group);
            wanted.retain(|set| set.iter().all(|&h| group.elements().all(|g| set.contains(&group.conjugate(h, g)))));
            wanted.sort();
            let found = group.normal_subgroups(&Control::default()).unwrap();
            let mut found: Vec<_> = found.iter().map(|normal| multiplied_out(&group, &normal.gens)).collect();
            found.sort();
            assert_eq!(found, wanted);
        }
    }
}
