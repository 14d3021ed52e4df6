//! Series of normal subgroups. This file has the derived and central ones, and the properties that they decide. No
//! series repeats a term.

pub(super) mod composition;
mod direct;
mod radical;
mod socle;

use num_bigint::BigInt;

use super::view::View;
use super::{Element, Group, Repr};
use crate::perm::structure::central::center_modulo;
use crate::strategy::UpperCentral;
use algebra::{Control, Result};

/// `start`, and then `next` of the last term until the order stands still.
pub(super) fn until_stable(start: Group, mut next: impl FnMut(&Group) -> Result<Group>) -> Result<Vec<Group>> {
    let mut terms = vec![start];
    loop {
        let last = &terms[terms.len() - 1];
        let term = next(last)?;
        if term.order() == last.order() {
            return Ok(terms);
        }
        terms.push(term);
    }
}

impl Group {
    pub fn is_abelian(&self) -> bool {
        let gens = self.gens();
        (1..gens.len()).all(|i| self.commute(&gens[i..=i], &gens[..i]))
    }

    pub fn is_cyclic(&self, cx: &Control) -> Result<bool> {
        Ok(self.is_abelian() && &self.exponent(cx)? == self.order())
    }

    pub fn is_perfect(&self, cx: &Control) -> Result<bool> {
        Ok(self.derived(cx)?.order() == self.order())
    }

    /// With fewer than three primes it is, by Burnside's theorem.
    pub fn is_solvable(&self, cx: &Control) -> Result<bool> {
        Ok(self.as_polycyclic().is_some()
            || self.primes(cx)?.len() < 3
            || self.derived_series(cx)?.last().is_some_and(Group::is_trivial))
    }

    /// Whether every chief factor has prime order.
    pub fn is_supersolvable(&self, cx: &Control) -> Result<bool> {
        if self.nilpotency_class(cx)?.is_some() {
            return Ok(true);
        }
        // The derived subgroup of such a group is nilpotent.
        if self.derived(cx)?.nilpotency_class(cx)?.is_none() {
            return Ok(false);
        }
        let prime_count: u32 = self.primes(cx)?.iter().map(|&(_, count)| count).sum();
        Ok(self.chief_series(cx)?.len() == prime_count as usize + 1)
    }

    pub fn is_simple(&self, cx: &Control) -> Result<bool> {
        let has_prime_order = matches!(self.primes(cx)?[..], [(_, 1)]);
        Ok(has_prime_order || (self.is_perfect(cx)? && self.composition_factors(cx)?.len() == 1))
    }

    /// The length of the lower central series, or `None` if that stops above the identity.
    pub fn nilpotency_class(&self, cx: &Control) -> Result<Option<usize>> {
        let terms = self.lower_central_series(cx)?;
        Ok(terms.last().is_some_and(Group::is_trivial).then(|| terms.len() - 1))
    }

    pub fn derived_series(&self, cx: &Control) -> Result<Vec<Group>> {
        until_stable(self.clone(), |term| term.derived(cx))
    }

    pub fn lower_central_series(&self, cx: &Control) -> Result<Vec<Group>> {
        let gens = if self.as_polycyclic().is_some() { self.few_gens(cx)? } else { self.gens() };
        until_stable(self.clone(), |term| {
            let commutators: Vec<_> =
                term.gens().iter().flat_map(|h| gens.iter().map(|g| self.commutator(h, g))).collect();
            self.normal_closure(&commutators, cx)
        })
    }

    /// The upper central series, from the identity up.
    pub fn upper_central_series(&self, cx: &Control) -> Result<Vec<Group>> {
        let center = self.center(cx)?;
        if center.is_trivial() {
            return Ok(vec![self.trivial_subgroup()]);
        }
        let above = UpperCentral::plan(self.profile()).run(cx, |method| match (method, self.repr()) {
            (UpperCentral::Linear, Repr::Perm(_)) => {
                // Every term lies in the Fitting subgroup.
                let fitting = self.fitting(cx)?;
                let next = |term: &Group| match self.view((term, &fitting)) {
                    View::Perm(group, (term, fitting)) => Ok(center_modulo(group, term, fitting, cx)?.into()),
                    _ => unreachable!("the group is of permutations"),
                };
                until_stable(center.clone(), next).map(Some)
            }
            (UpperCentral::Linear, Repr::Polycyclic(_)) => {
                until_stable(center.clone(), |term| self.solvable_center_modulo(term, cx)).map(Some)
            }
            (UpperCentral::Linear, Repr::Indexed(_)) => Ok(None),
            (UpperCentral::Listing, _) => {
                until_stable(center.clone(), |term| self.listed_center_modulo(term, cx)).map(Some)
            }
        })?;
        Ok([vec![self.trivial_subgroup()], above].concat())
    }

    fn listed_center_modulo(&self, term: &Group, cx: &Control) -> Result<Group> {
        let listing = self.listing(cx)?;
        let table = &listing.table;
        let below = listing.members(term);
        let is_central = |x| table.gens.iter().all(|&g| below.contains(table.commutator(x, g)));
        Ok(listing.group(table.subgroup_where(table.elements(), is_central, cx)?.generated()))
    }

    /// Generators of `normal`, and a power of each generator of the group.
    pub(super) fn powers_over(&self, normal: &Group, exponent: &BigInt) -> Vec<Element> {
        normal.gens().into_iter().chain(self.gens().iter().map(|g| self.power(g, exponent))).collect()
    }
}
