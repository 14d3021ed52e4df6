//! Series of subgroups, and the properties that they decide. No series repeats a term.

use num_bigint::BigUint;

use super::{Element, Group, Repr, simple};
use crate::engine::control::cached;
use crate::engine::perm::structure::series;
use crate::engine::table::Indexed;
use crate::engine::{Control, Result, arith};

/// Up to this order, each composition step is the first of the largest proper normal subgroups.
const FIRST_STEP_ORDER: usize = 1000;

/// `start`, and then `next` of the last term until the order stands still.
fn until_stable(start: Group, mut next: impl FnMut(&Group) -> Result<Group>) -> Result<Vec<Group>> {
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
        gens.iter().enumerate().all(|(i, a)| gens[..i].iter().all(|b| self.mul(a, b) == self.mul(b, a)))
    }

    pub fn is_cyclic(&self, cx: &Control) -> Result<bool> {
        Ok(self.is_abelian() && &self.exponent(cx)? == self.order())
    }

    pub fn is_perfect(&self, cx: &Control) -> Result<bool> {
        Ok(self.derived(cx)?.order() == self.order())
    }

    pub fn is_solvable(&self, cx: &Control) -> Result<bool> {
        Ok(self.primes(cx)?.len() < 3 || self.derived_series(cx)?.last().is_some_and(Group::is_trivial))
    }

    pub fn is_simple(&self, cx: &Control) -> Result<bool> {
        Ok(matches!(self.primes(cx)?[..], [(_, 1)])
            || (self.is_perfect(cx)? && self.composition_factors(cx)?.len() == 1))
    }

    pub fn nilpotency_class(&self, cx: &Control) -> Result<Option<usize>> {
        let terms = self.lower_central_series(cx)?;
        Ok(terms.last().is_some_and(Group::is_trivial).then(|| terms.len() - 1))
    }

    pub fn derived_series(&self, cx: &Control) -> Result<Vec<Group>> {
        until_stable(self.clone(), |term| term.derived(cx))
    }

    pub fn lower_central_series(&self, cx: &Control) -> Result<Vec<Group>> {
        let gens = self.gens();
        until_stable(self.clone(), |term| {
            let commutators: Vec<_> =
                term.gens().iter().flat_map(|h| gens.iter().map(|g| self.commutator(h, g))).collect();
            self.normal_closure(&commutators, cx)
        })
    }

    pub fn upper_central_series(&self, cx: &Control) -> Result<Vec<Group>> {
        let mut fitting = None;
        until_stable(self.trivial_subgroup(), |term| match self.unlisted() {
            _ if term.is_trivial() => self.center(cx),
            Some(group) => {
                let whole = fitting.take().map_or_else(|| self.fitting(cx), Ok)?;
                series::center_modulo(group, term.perm_group(), fitting.insert(whole).perm_group(), cx).map(Group::from)
            }
            None => {
                let listing = self.listing(cx)?;
                let (table, below) = (&listing.table, listing.closure(term));
                let is_central = |x| table.gens.iter().all(|&g| below.contains(table.commutator(x, g)));
                Ok(listing.group(&table.subgroup_where(table.elements(), is_central, cx)?))
            }
        })
    }

    pub fn chief_series(&self, cx: &Control) -> Result<Vec<Group>> {
        if let Some(group) = self.as_perm() {
            let below = series::chief_series(group, cx)?.into_iter().map(|step| step.subgroup.into());
            return Ok([self.clone()].into_iter().chain(below).collect());
        }
        let mut terms = until_stable(self.trivial_subgroup(), |term| self.minimal_normal_above(term, self, cx))?;
        terms.reverse();
        Ok(terms)
    }

    /// In an indexed group: a least normal subgroup that is above `term` and within `top`, unless those two are one.
    /// It shrinks until no class within it gives a smaller. Only elements of prime order modulo `term` are tried.
    pub(super) fn minimal_normal_above(&self, term: &Group, top: &Group, cx: &Control) -> Result<Group> {
        let listing = self.listing(cx)?;
        let (table, below) = (&listing.table, listing.closure(term));
        let mut least = listing.closure(top);
        // Two elements of one coset of `term` have the same normal closure over it.
        let mut tried = below.members.clone();
        for &x in &table.classes(cx)?.firsts {
            let index = (least.len() / below.len()) as u64;
            if !least.contains(x) || tried.contains(x as usize) {
                continue;
            }
            if arith::is_prime(index) {
                break;
            }
            cx.check()?;
            tried.extend(below.elements.iter().map(|&n| table.mul(x, n) as usize));
            let seed = table.power_of_prime_order(x, &below);
            least = table.normal_closure_over(below.clone(), seed);
        }
        Ok(listing.group(&least))
    }

    /// The terms below the group itself, each with the name of the factor above it.
    fn composition(&self, cx: &Control) -> Result<&Vec<(Group, String)>> {
        cached(&self.facts().composition, || {
            let (mut steps, mut top) = (Vec::new(), self.clone());
            let is_large = |group: &Group| group.order_within(FIRST_STEP_ORDER).is_none();
            if let Some(group) = self.as_perm().filter(|_| is_large(self)) {
                for step in series::composition_series(group, cx)? {
                    if is_large(&top) {
                        let name = match step.simple {
                            Some(simple) => simple::name(&simple.into(), cx)?,
                            None => format!("C{}", top.order() / step.subgroup.order()),
                        };
                        top = step.subgroup.into();
                        steps.push((top.clone(), name));
                    }
                }
            }
            while !top.is_trivial() {
                let below = top.first_maximal_normal(cx)?;
                let name = match top.is_perfect(cx)? {
                    true => simple::name(&top.factor_group(&below, cx)?.group, cx)?,
                    false => format!("C{}", top.order() / below.order()),
                };
                steps.push((below.clone(), name));
                top = below;
            }
            Ok(steps)
        })
    }

    /// Of prime index if there is one: then it is grown greedily, which makes it the first of its order.
    fn first_maximal_normal(&self, cx: &Control) -> Result<Group> {
        let derived = self.derived(cx)?;
        let Some(&(p, _)) = arith::smooth_factors(&(self.order() / derived.order()), cx)?.first() else {
            let normal = self.normal_subgroups(cx)?;
            let largest = normal[normal.len() - 2].order();
            return Ok(normal[normal.partition_point(|other| other.order() < largest)].clone());
        };
        let seeds = self.powers_over(&derived, &p.into());
        let order = usize::try_from(self.order() / p).expect("the group can be listed");
        let grown = |table: &Indexed, seeds: Vec<u32>, elements: &mut dyn Iterator<Item = u32>| {
            let mut closure = table.closure(seeds);
            while let Some(x) = elements.next().filter(|_| closure.len() < order) {
                closure.extend(table, x);
            }
            closure
        };
        Ok(match &self.0.repr {
            Repr::Indexed(part) => part.group(grown(&part.table, super::indices(&seeds).collect(), &mut part.sorted())),
            Repr::Perm(_) => {
                let listing = self.listing(cx)?;
                listing.group(&grown(&listing.table, listing.positions(&seeds), &mut listing.table.elements()))
            }
        })
    }

    /// Generators of `normal`, and a power of each generator of the group.
    pub(super) fn powers_over(&self, normal: &Group, exponent: &num_bigint::BigInt) -> Vec<Element> {
        normal.gens().into_iter().chain(self.gens().iter().map(|g| self.power(g, exponent))).collect()
    }

    pub fn composition_series(&self, cx: &Control) -> Result<Vec<Group>> {
        Ok([self.clone()].into_iter().chain(self.composition(cx)?.iter().map(|step| step.0.clone())).collect())
    }

    pub fn composition_factors(&self, cx: &Control) -> Result<Vec<String>> {
        Ok(self.composition(cx)?.iter().map(|step| step.1.clone()).collect())
    }

    /// The prime powers that are the orders of the cyclic factors of G/G′, ascending.
    pub fn abelian_invariants(&self, cx: &Control) -> Result<Vec<u64>> {
        let (derived, mut invariants) = (self.derived(cx)?, Vec::new());
        for (p, count) in arith::smooth_factors(&(self.order() / derived.order()), cx)? {
            // The index of the p^k-th powers in the p^(k-1)-th is p to the number of factors of order p^k or more.
            let (mut factors, mut above, mut power, mut left) = (Vec::new(), self.order().clone(), p, count);
            while left > 0 {
                let below: BigUint = match left {
                    1 => &above / p,
                    _ => self.subgroup(&self.powers_over(&derived, &power.into()), cx)?.order().clone(),
                };
                let rank = arith::remove_factor(&mut (above / &below), p);
                factors.resize(factors.len().max(rank as usize), 1);
                factors[..rank as usize].fill(power);
                (above, power, left) = (below, power * p, left - rank);
            }
            invariants.extend(factors);
        }
        invariants.sort_unstable();
        Ok(invariants)
    }
}
