//! The complements of a normal subgroup N, and whether the group splits over N, that is, whether there is one.
//!
//! Over a solvable N this is decided by lifting through its elementary abelian layers (Celler, Neubüser and Wright,
//! 1990). No presentation is needed: relators are drawn at random, any complement satisfies them, and a solution is
//! checked by its order.

mod relators;
mod section;
mod sequence;

use std::ops::ControlFlow;

use num_integer::Integer;
use num_traits::One;
use relators::Relators;
pub(super) use section::{SectionComplements, Wanted};
pub(super) use sequence::Sequence;

use super::{Element, Group};
use crate::layers::PolycyclicSequence;
use crate::layers::complements::{Ending, Lifting};
use crate::strategy::Complements;
use algebra::{Control, Result, arith, limits};

/// Over many layers the classes of partial complements can multiply without end, so after so many evaluations of the
/// relators no other is tried.
const MOST_EVALUATIONS: usize = 5000;

/// Whether a normal subgroup has a complement. The first two are proved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Splitting {
    Split,
    NonSplit,
    Unknown,
}

impl Group {
    pub(crate) fn splitting_over(&self, normal: &Group, cx: &Control) -> Result<Splitting> {
        let _task = cx.task("looking for a complement");
        let index = self.order() / normal.order();
        if index.gcd(normal.order()).is_one() {
            return Ok(Splitting::Split);
        }
        if normal.is_solvable(cx)? {
            return self.splitting_over_solvable(normal, MOST_EVALUATIONS, cx);
        }
        let within = |subgroup: &Group| subgroup.splitting_over(&subgroup.intersection(normal, cx)?, cx);
        // A Sylow subgroup of a complement is a complement in a Sylow subgroup of the group.
        let primes = arith::smooth_factors(&index, cx)?;
        if let [(p, _)] = primes[..] {
            return within(&self.sylow(p, cx)?);
        }
        // By the Frattini argument, the normaliser of a Sylow subgroup of N has the same factor group.
        for (p, _) in normal.primes(cx)?.into_iter().rev() {
            let normalizer = self.normalizer(&normal.sylow(p, cx)?, cx)?;
            if normalizer.order() < self.order() && within(&normalizer)? == Splitting::Split {
                return Ok(Splitting::Split);
            }
        }
        for (p, _) in primes {
            if within(&self.sylow(p, cx)?)? == Splitting::NonSplit {
                return Ok(Splitting::NonSplit);
            }
        }
        Ok(Splitting::Unknown)
    }

    fn splitting_over_solvable(&self, normal: &Group, budget: usize, cx: &Control) -> Result<Splitting> {
        let gens = self.few_gens(cx)?;
        let sequence = &Sequence::of_subgroup(self, normal, cx)?;
        let mut relators = Relators::new(self, normal, &gens, cx)?;
        loop {
            relators.draw_more(cx)?;
            let mut lifting = Lifting { sequence, relators: &relators.words, budget, cx };
            match lifting.lift(&gens, 0, &mut |lifted| Ok(ControlFlow::Break(lifted)))? {
                Ending::Exhausted => return Ok(Splitting::NonSplit),
                Ending::OutOfBudget => return Ok(Splitting::Unknown),
                Ending::Stopped(lifted) if &(self.subgroup(&lifted, cx)?.order() * normal.order()) == self.order() => {
                    return Ok(Splitting::Split);
                }
                Ending::Stopped(_) => {}
            }
        }
    }

    /// The complements of a normal subgroup, one from each class.
    pub fn complements(&self, normal: &Group, cx: &Control) -> Result<Vec<Group>> {
        let _task = cx.task("looking for complements");
        let index = self.order() / normal.order();
        if index.is_one() {
            return Ok(vec![self.trivial_subgroup()]);
        }
        let mut complements = Complements::plan(self.profile()).run(cx, |method| match method {
            Complements::Cohomology if normal.is_solvable(cx)? => self.complements_of_solvable(normal, cx).map(Some),
            Complements::Cohomology => Ok(None),
            Complements::Subgroups => {
                let mut complements = Vec::new();
                for (subgroup, _) in self.subgroup_classes(cx)? {
                    if subgroup.order() == &index && subgroup.intersection(normal, cx)?.is_trivial() {
                        complements.push(subgroup);
                    }
                }
                Ok(Some(complements))
            }
        })?;
        self.sort_subgroups(&mut complements, cx)?;
        Ok(complements)
    }

    fn complements_of_solvable(&self, normal: &Group, cx: &Control) -> Result<Vec<Group>> {
        let gens = self.few_gens(cx)?;
        let sequence = &Sequence::of_subgroup(self, normal, cx)?;
        if sequence.layers().len() == 1 {
            let found =
                SectionComplements::find(self, &gens, [normal, &self.trivial_subgroup()], Wanted::EachClass, cx)?;
            let Some(found) = found else { return Ok(Vec::new()) };
            limits::MAPS.check_big(&found.count())?;
            return found.all(cx);
        }
        let mut relators = Relators::new(self, normal, &gens, cx)?;
        loop {
            relators.draw_more(cx)?;
            let mut found: Vec<Group> = Vec::new();
            // Conjugation by the last layer is all in the coboundaries, but that by the others is not.
            let mut not_normal: Vec<usize> = Vec::new();
            let mut keep = |lifted: Vec<Element>| {
                let complement = self.subgroup(&lifted, cx)?;
                if &(complement.order() * normal.order()) != self.order() {
                    return Ok(ControlFlow::Break(lifted));
                }
                if !self.commute(&lifted, &normal.gens()) {
                    for &other in &not_normal {
                        if normal.subgroup_conjugator(&complement, &found[other], cx)?.is_some() {
                            return Ok(ControlFlow::Continue(()));
                        }
                    }
                    not_normal.push(found.len());
                }
                found.push(complement);
                limits::MAPS.check_so_far(found.len()).map(ControlFlow::Continue)
            };
            let mut lifting = Lifting { sequence, relators: &relators.words, budget: usize::MAX, cx };
            if let Ending::Exhausted = lifting.lift(&gens, 0, &mut keep)? {
                return Ok(found);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Giant;
    use crate::test_groups;

    fn count_in_lattice(group: &Group, normal: &Group, cx: &Control) -> usize {
        let is_complement = |subgroup: &Group| {
            &(subgroup.order() * normal.order()) == group.order()
                && subgroup.intersection(normal, cx).unwrap().is_trivial()
        };
        group.subgroup_classes(cx).unwrap().iter().filter(|(subgroup, _)| is_complement(subgroup)).count()
    }

    #[test]
    fn the_lattice_has_a_complement_just_where_one_is_lifted() {
        let cx = Control::default();
        let mut verdicts = [0, 0];
        let symmetric = Giant::on_all(6, false).group().into();
        for group in
            [16, 24, 27, 36, 48, 54, 120].into_iter().flat_map(test_groups::of_order).cloned().chain([symmetric])
        {
            let indexed = Group::from(group.listing(&cx).unwrap().table.clone());
            for group in [&group, &indexed] {
                for normal in group.normal_subgroups(&cx).unwrap() {
                    let count = count_in_lattice(group, normal, &cx);
                    let splitting = if count > 0 { Splitting::Split } else { Splitting::NonSplit };
                    assert_eq!(group.splitting_over(normal, &cx).unwrap(), splitting);
                    assert_eq!(group.complements(normal, &cx).unwrap().len(), count);
                    verdicts[usize::from(count > 0)] += 1;
                }
            }
        }
        assert!(verdicts.iter().all(|&count| count > 500), "{verdicts:?}");
    }

    #[test]
    fn a_search_that_is_given_up_says_neither_yes_nor_no() {
        let cx = Control::default();
        let mut given_up = 0;
        for group in test_groups::of_order(32) {
            for normal in group.normal_subgroups(&cx).unwrap().iter().filter(|normal| normal.order() < group.order()) {
                match group.splitting_over_solvable(normal, 0, &cx).unwrap() {
                    Splitting::Unknown => given_up += usize::from(count_in_lattice(group, normal, &cx) > 0),
                    verdict => assert_eq!(verdict == Splitting::Split, count_in_lattice(group, normal, &cx) > 0),
                }
            }
        }
        assert!(given_up > 0);
    }
}
