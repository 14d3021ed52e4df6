//! Composition and chief series.

use super::until_stable;
use crate::group::view::View;
use crate::group::{Group, Repr, SimpleGroup};
use crate::perm::PermGroup;
use crate::perm::structure::series;
use crate::strategy::Composition;
use crate::table::{Indexed, Subgroup};
use algebra::control::cached;
use algebra::{Control, Result, arith};

/// A term of a composition series, and the factor above it.
pub(in crate::group) struct Step {
    term: Group,
    factor: SimpleGroup,
}

impl Group {
    /// A chief series, from the group down to the identity.
    pub fn chief_series(&self, cx: &Control) -> Result<Vec<Group>> {
        match self.repr() {
            Repr::Perm(group) => {
                let below = series::chief_series(group, cx)?.into_iter().map(|step| step.subgroup.into());
                Ok([self.clone()].into_iter().chain(below).collect())
            }
            Repr::Polycyclic(_) => self.solvable_chief_series(cx),
            Repr::Indexed(_) => {
                let rising = until_stable(self.trivial_subgroup(), |term| self.minimal_normal_above(term, self, cx))?;
                Ok(rising.into_iter().rev().collect())
            }
        }
    }

    /// By listing: a least normal subgroup that is above `term` and within `top`, unless those two are one.
    /// It shrinks until no class within it gives a smaller. Only elements of prime order modulo `term` are tried.
    pub(in crate::group) fn minimal_normal_above(&self, term: &Group, top: &Group, cx: &Control) -> Result<Group> {
        let listing = self.listing(cx)?;
        let table = &listing.table;
        let below = listing.members(term);
        let mut least = listing.members(top);
        // Two elements of one coset of `term` have the same normal closure over it.
        let mut tried = below.members.clone();
        for &x in &table.classes(cx)?.firsts {
            if !least.contains(x) || tried.contains(x as usize) {
                continue;
            }
            if arith::is_prime((least.order() / below.order()) as u64) {
                break;
            }
            cx.check()?;
            tried.extend(below.elements.iter().map(|&n| table.mul(x, n) as usize));
            least = table.normal_closure_over(below.clone(), table.power_of_prime_order(x, &below));
        }
        Ok(listing.group(least.generated()))
    }

    /// A composition series, from the group down to the identity.
    pub fn composition_series(&self, cx: &Control) -> Result<Vec<Group>> {
        Ok([self.clone()].into_iter().chain(self.composition(cx)?.iter().map(|step| step.term.clone())).collect())
    }

    /// The factors of [`Group::composition_series`], from the top.
    pub fn composition_factors(&self, cx: &Control) -> Result<Vec<SimpleGroup>> {
        Ok(self.composition(cx)?.iter().map(|step| step.factor.clone()).collect())
    }

    /// The terms below the group itself.
    fn composition(&self, cx: &Control) -> Result<&Vec<Step>> {
        cached(&self.facts().composition, || {
            let mut steps: Vec<Step> = Vec::new();
            loop {
                let top = steps.last().map_or(self, |step| &step.term).clone();
                if top.is_trivial() {
                    return Ok(steps);
                }
                steps.extend(Composition::plan(top.profile()).run(cx, |method| match method {
                    Composition::Actions => top.as_perm().map(|group| top.steps_by_actions(group, cx)).transpose(),
                    Composition::Sequence => Ok(top.as_polycyclic().map(|group| {
                        let term =
                            group.of_sequence(group.sequence().skip(1).cloned().collect::<Vec<_>>().into_iter()).into();
                        vec![Step { factor: cyclic_factor(&top, &term), term }]
                    })),
                    Composition::Listing => Ok(Some(vec![top.first_step(cx)?])),
                })?);
            }
        })
    }

    /// The steps of the permutation group's own series, for as long as that method suits the term.
    fn steps_by_actions(&self, group: &PermGroup, cx: &Control) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        let mut top = self.clone();
        for step in series::composition_series(group, cx)? {
            if !Composition::plan(top.profile()).includes(Composition::Actions, cx) {
                break;
            }
            let term = Group::from(step.subgroup);
            let factor = match step.simple {
                Some(simple) => SimpleGroup::of(&simple.into(), cx)?,
                None => cyclic_factor(&top, &term),
            };
            top = term.clone();
            steps.push(Step { term, factor });
        }
        Ok(steps)
    }

    /// The step to the first of the largest proper normal subgroups. That has prime index if any has.
    fn first_step(&self, cx: &Control) -> Result<Step> {
        let derived = self.derived(cx)?;
        if let Some(&(p, _)) = arith::smooth_factors(&(self.order() / derived.order()), cx)?.first() {
            return Ok(Step { term: self.first_of_index(p, &derived, cx)?, factor: SimpleGroup::Cyclic(p) });
        }
        let normal = self.normal_subgroups(cx)?;
        let largest = normal[normal.len() - 2].order();
        let term = normal[normal.partition_point(|other| other.order() < largest)].clone();
        Ok(Step { factor: SimpleGroup::of(&self.factor_group(&term, cx)?.group, cx)?, term })
    }

    /// Every normal subgroup of index p holds G′ and the p-th powers, and adding elements in order gives the first.
    fn first_of_index(&self, p: u64, derived: &Group, cx: &Control) -> Result<Group> {
        let seeds = self.powers_over(derived, &p.into());
        let order = usize::try_from(self.order() / p).expect("the group can be listed");
        Ok(match self.view(&seeds[..]) {
            View::Indexed(group, seeds) => group.beside(grown(&group.table, seeds, group.ascending(), order)).into(),
            View::Perm(..) | View::Polycyclic(..) => {
                let listing = self.listing(cx)?;
                let table = &listing.table;
                listing.group(grown(table, listing.positions(&seeds), table.elements(), order).generated())
            }
        })
    }
}

fn cyclic_factor(top: &Group, below: &Group) -> SimpleGroup {
    SimpleGroup::Cyclic((top.order() / below.order()).try_into().expect("a prime up to the degree"))
}

/// The subgroup of `seeds`, with elements added in turn until it has this order.
fn grown(table: &Indexed, seeds: Vec<u32>, mut elements: impl Iterator<Item = u32>, order: usize) -> Subgroup {
    let mut subgroup = table.subgroup(seeds);
    while subgroup.order() < order {
        subgroup.extend(table, elements.next().expect("the group is larger"));
    }
    subgroup
}
