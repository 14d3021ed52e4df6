//! The fewest points on which a group acts faithfully.
//!
//! An action on the cosets of some subgroups is faithful just if each minimal normal subgroup is outside one of them.
//! So this is a covering problem, in which a subgroup costs its index.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::group::Group;
use crate::perm::subgroups::Shapes;
use crate::perm::{PermGroup, orbits};
use crate::strategy::MinimalDegree;
use algebra::control::deeper;
use algebra::random::digest;
use algebra::{Control, Result, arith};

/// Up to so many points, a factorial costs next to nothing.
const FACTORIAL_DEGREE: usize = 10_000;

struct Covering<'a> {
    group: &'a Group,
    minimal: Vec<Group>,
    /// For each set of minimal normal subgroups, the least index of a subgroup that holds just those.
    indices: FxHashMap<FixedBitSet, BigUint>,
    /// The least degree of a faithful action that is known.
    best: BigUint,
    cx: &'a Control,
}

impl Group {
    /// The least n for which the symmetric group on n points has a subgroup like this one.
    pub fn minimal_degree(&self, cx: &Control) -> Result<BigUint> {
        let _task = cx.task("looking for a least faithful action");
        MinimalDegree::plan(self.profile()).run(cx, |method| match method {
            MinimalDegree::Formula if self.is_abelian() => {
                Ok(Some(self.abelian_invariants(cx)?.iter().sum::<u64>().max(1).into()))
            }
            MinimalDegree::Formula => Ok(self.as_perm().and_then(least_by_lagrange).map(BigUint::from)),
            // The degree is additive on nilpotent groups (Wright, 1975).
            MinimalDegree::Factors if self.nilpotency_class(cx)?.is_some() => {
                let factors = self.direct_factors(cx)?;
                (factors.len() > 1).then(|| factors.iter().map(|factor| factor.minimal_degree(cx)).sum()).transpose()
            }
            MinimalDegree::Factors => Ok(None),
            MinimalDegree::Classes => Covering::new(self, cx)?.by_all_classes().map(Some),
            MinimalDegree::Maximal => Covering::new(self, cx)?.by_descent().map(Some),
        })
    }
}

/// The number of points that a group moves, if its order does not divide that of the symmetric group on one fewer.
fn least_by_lagrange(group: &PermGroup) -> Option<usize> {
    let moved = orbits::moved_points(group.degree(), group.gens()).len();
    let is_cheap = group.giant().is_some() || moved <= FACTORIAL_DEGREE;
    (is_cheap && arith::factorial(moved - 1) % group.order() != BigUint::ZERO).then_some(moved)
}

impl<'a> Covering<'a> {
    fn new(group: &'a Group, cx: &'a Control) -> Result<Covering<'a>> {
        let moved = group.as_perm().map(|group| orbits::moved_points(group.degree(), group.gens()).len().max(1));
        let best = moved.map_or_else(|| group.order().clone(), |moved| group.order().clone().min(moved.into()));
        Ok(Covering { group, minimal: group.minimal_normal_subgroups(cx)?, indices: FxHashMap::default(), best, cx })
    }

    /// Notes a subgroup. True if its action alone is faithful.
    fn offer(&mut self, subgroup: &Group) -> Result<bool> {
        let mut held = FixedBitSet::with_capacity(self.minimal.len());
        for (at, normal) in self.minimal.iter().enumerate() {
            held.set(at, subgroup.contains(&normal.gens()[0], self.cx)? && subgroup.includes(normal, self.cx)?);
        }
        let index = self.group.order() / subgroup.order();
        let is_faithful = held.is_clear();
        let least = self.indices.entry(held).or_insert_with(|| index.clone());
        *least = index.min(least.clone());
        Ok(is_faithful)
    }

    /// Dijkstra's search, from the kernel that holds every minimal normal subgroup to that which holds none. Some
    /// subgroup must leave out the first of those that are left, so only such steps are taken.
    fn improve(&mut self) -> Result<()> {
        let mut all = FixedBitSet::with_capacity(self.minimal.len());
        all.insert_range(..);
        let mut costs = FxHashMap::from_iter([(all.clone(), BigUint::ZERO)]);
        let mut waiting = BTreeMap::from([(BigUint::ZERO, vec![all])]);
        while let Some((cost, kernels)) = waiting.pop_first() {
            for kernel in kernels {
                let Some(first) = kernel.minimum() else {
                    self.best = cost.max(1u32.into());
                    return Ok(());
                };
                self.cx.reserve(0)?;
                for (held, index) in self.indices.iter().filter(|(held, _)| !held.contains(first)) {
                    let (smaller, cost) = (&kernel & held, &cost + index);
                    if cost < self.best && costs.get(&smaller).is_none_or(|known| cost < *known) {
                        costs.insert(smaller.clone(), cost.clone());
                        waiting.entry(cost).or_default().push(smaller);
                    }
                }
            }
        }
        Ok(())
    }

    fn by_all_classes(mut self) -> Result<BigUint> {
        for (subgroup, _) in self.group.subgroup_classes(self.cx)? {
            self.offer(&subgroup)?;
        }
        self.improve().map(|()| self.best)
    }

    /// Goes through the subgroups by index, until that is no less than the best degree so far.
    fn by_descent(mut self) -> Result<BigUint> {
        let shapes = self.group.as_perm().map(Shapes::new);
        let mut by_index = BTreeMap::from([(BigUint::from(1u32), vec![self.group.clone()])]);
        while let Some((index, subgroups)) = by_index.pop_first().filter(|(index, _)| *index < self.best) {
            let mut unfaithful = Vec::new();
            for subgroup in self.one_of_each_class(subgroups, shapes.as_ref())? {
                if !self.offer(&subgroup)? {
                    unfaithful.push(subgroup);
                }
            }
            self.improve()?;
            for subgroup in unfaithful.iter().filter(|_| &index * 2u32 < self.best) {
                for (maximal, _) in deeper(|| subgroup.maximal_subgroup_classes(self.cx))? {
                    by_index.entry(self.group.order() / maximal.order()).or_default().push(maximal);
                }
            }
        }
        Ok(self.best)
    }

    /// The subgroups have one order. Only those with the same cheap invariants are tested for conjugacy.
    fn one_of_each_class(&self, subgroups: Vec<Group>, shapes: Option<&Shapes>) -> Result<Vec<Group>> {
        let mut alike = BTreeMap::<_, Vec<Group>>::new();
        'subgroups: for subgroup in subgroups {
            let invariant = match shapes.zip(subgroup.as_perm()) {
                Some((shapes, subgroup)) => shapes.of(subgroup, self.cx)?,
                None => digest(subgroup.abelian_invariants(self.cx)?),
            };
            let known = alike.entry(invariant).or_default();
            for other in known.iter() {
                if self.group.subgroup_conjugator(other, &subgroup, self.cx)?.is_some() {
                    continue 'subgroups;
                }
            }
            known.push(subgroup);
        }
        Ok(alike.into_values().flatten().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::symmetric;
    use crate::test_groups;

    #[test]
    fn it_is_the_degree_of_the_first_symmetric_group_that_holds_the_group() {
        let cx = &Control::default();
        let mut known: Vec<(Group, usize)> = Vec::new();
        for degree in 1..=7 {
            let classes = Group::from(symmetric(degree)).subgroup_classes(cx).unwrap();
            known.extend(classes.into_iter().map(|(subgroup, _)| (subgroup, degree)));
        }
        for group in (1..=24).chain([36, 48]).flat_map(test_groups::of_order) {
            let first = known.iter().find(|(other, _)| group.is_isomorphic(other, cx).unwrap());
            let degree = group.minimal_degree(cx).unwrap();
            assert!(first.map_or(degree > 7u32.into(), |&(_, least)| degree == least.into()));
        }
    }
}
