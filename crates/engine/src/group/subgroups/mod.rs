//! Subgroups. This file has the single ones: those that elements generate, and those singled out by a property.

mod coprime;
mod cosets;
pub(super) mod diagram;
mod hall;
pub(super) mod lattice;
mod marks;
pub(super) mod maximal;
mod minimal_degree;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::view::View;
use super::{Element, Group, IndexedSubgroup, Repr, SimpleGroup};
use crate::perm::PermGroup;
use crate::strategy::{Fitting, Frattini};
use crate::table::Generated;
use algebra::control::cached;
use algebra::{Control, Result};

impl Group {
    /// The subgroup with these generators, whose order is known.
    pub fn with_order(&self, gens: &[Element], order: &BigUint) -> Group {
        match self.view(gens) {
            View::Indexed(group, gens) => {
                let order = order.try_into().expect("the order of a subgroup of a table");
                IndexedSubgroup::new(&group.table, Generated { gens, order }).into()
            }
            View::Perm(group, gens) => PermGroup::with_order(group.degree(), gens, order.clone()).into(),
            View::Polycyclic(group, gens) => group.with_order(&gens, order).into(),
        }
    }

    /// The subgroup that some of the group's elements generate.
    pub fn subgroup(&self, gens: &[Element], cx: &Control) -> Result<Group> {
        Ok(match self.view(gens) {
            View::Indexed(group, gens) => group.beside(group.table.subgroup(gens)).into(),
            View::Perm(group, gens) => group.subgroup(&gens, cx)?.into(),
            View::Polycyclic(group, gens) => group.closure(&gens, &[], Some(group.order()), cx)?.into(),
        })
    }

    pub fn trivial_subgroup(&self) -> Group {
        self.with_order(&[], &BigUint::one())
    }

    /// `g self g⁻¹`.
    pub fn conjugate_by(&self, g: &Element) -> Group {
        let inverse = self.inverse(g);
        self.with_order(&Vec::from_iter(self.gens().iter().map(|h| self.mul(&self.mul(g, h), &inverse))), self.order())
    }

    /// `p⁻¹ self p`.
    pub fn transform_by(&self, p: &Element) -> Group {
        self.conjugate_by(&self.inverse(p))
    }

    /// All that commutes with each of the elements.
    pub fn centralizer(&self, elements: &[Element], cx: &Control) -> Result<Group> {
        Ok(match self.view(elements) {
            View::Indexed(group, elements) => {
                group.filter(|g| elements.iter().all(|&x| group.table.commute(g, x)), cx)?.into()
            }
            View::Perm(group, elements) => group.centralizer(&elements, cx)?.into(),
            View::Polycyclic(group, elements) => group.centralizer(&elements, cx)?.into(),
        })
    }

    pub fn center(&self, cx: &Control) -> Result<Group> {
        match self.repr() {
            Repr::Indexed(_) => self.centralizer(&self.gens(), cx),
            Repr::Polycyclic(_) => self.centralizer(&self.few_gens(cx)?, cx),
            Repr::Perm(group) => Ok(group.center(cx)?.into()),
        }
    }

    /// All that conjugates the subgroup to itself.
    pub fn normalizer(&self, subgroup: &Group, cx: &Control) -> Result<Group> {
        Ok(match self.view(subgroup) {
            View::Indexed(group, subgroup) => group.filter(|g| subgroup.is_carried_into(subgroup, g), cx)?.into(),
            View::Perm(group, subgroup) => group.normalizer(subgroup, cx)?.into(),
            View::Polycyclic(group, subgroup) => group.normalizer(subgroup, cx)?.into(),
        })
    }

    /// All that conjugates a set of elements to itself.
    pub fn complex_stabilizer(&self, elements: &[Element], cx: &Control) -> Result<Group> {
        Ok(match self.view(elements) {
            View::Indexed(group, elements) => {
                let set = FxHashSet::from_iter(elements);
                group.filter(|g| set.iter().all(|&x| set.contains(&group.table.conjugate(x, g))), cx)?.into()
            }
            View::Perm(group, elements) => group.complex_stabilizer(&elements, cx)?.into(),
            View::Polycyclic(group, elements) => group.complex_stabilizer(elements, cx)?.into(),
        })
    }

    pub fn intersection(&self, other: &Group, cx: &Control) -> Result<Group> {
        Ok(match self.view(other) {
            View::Indexed(group, other) => group.filter(|g| other.contains(g), cx)?.into(),
            View::Perm(group, other) => group.intersection(other, cx)?.into(),
            View::Polycyclic(group, other) => group.intersection(other, cx)?.into(),
        })
    }

    /// A `g` with `g x g⁻¹ = y`.
    pub fn conjugator(&self, x: &Element, y: &Element, cx: &Control) -> Result<Option<Element>> {
        if x == y {
            return Ok(Some(self.identity()));
        }
        Ok(match self.view((x, y)) {
            View::Indexed(group, (x, y)) => {
                group.ascending().find(|&g| group.table.conjugate(x, g) == y).map(Element::Index)
            }
            View::Perm(group, (x, y)) => group.conjugator(x, y, cx)?.map(Element::Perm),
            View::Polycyclic(group, (x, y)) => group.conjugator(x, y, cx)?.map(Element::Exponents),
        })
    }

    /// A `g` with `g a g⁻¹ = b`.
    pub fn subgroup_conjugator(&self, a: &Group, b: &Group, cx: &Control) -> Result<Option<Element>> {
        if a.order() != b.order() {
            return Ok(None);
        }
        Ok(match self.view((a, b)) {
            View::Indexed(group, (a, b)) => group.ascending().find(|&g| a.is_carried_into(b, g)).map(Element::Index),
            View::Perm(group, (a, b)) => group.subgroup_conjugator(a, b, cx)?.map(Element::Perm),
            View::Polycyclic(group, (a, b)) => group.subgroup_conjugator(a, b, cx)?.map(Element::Exponents),
        })
    }

    /// A generator `p` of this group and one `h` of the subgroup with `p⁻¹ h p` outside it, or `None` if it is normal.
    pub fn normality_witness(&self, subgroup: &Group, cx: &Control) -> Result<Option<(Element, Element)>> {
        for p in self.gens() {
            for h in subgroup.gens() {
                if !subgroup.contains(&self.transform(&h, &p), cx)? {
                    return Ok(Some((p, h)));
                }
            }
        }
        Ok(None)
    }

    /// The least normal subgroup that holds `seeds`, which lie in the group.
    pub fn normal_closure(&self, seeds: &[Element], cx: &Control) -> Result<Group> {
        Ok(match self.view(seeds) {
            View::Indexed(group, seeds) => group.beside(group.table.normal_closure(seeds, &group.gens)).into(),
            View::Perm(group, seeds) => group.normal_closure(&seeds, cx)?.into(),
            View::Polycyclic(group, seeds) => group.closure(&seeds, &group.gens(), Some(group.order()), cx)?.into(),
        })
    }

    /// The subgroup that `seeds` and their conjugates under this group generate. They need not lie in it.
    pub(crate) fn closure_under_conjugation(&self, seeds: &[Element], cx: &Control) -> Result<Group> {
        match self.view(seeds) {
            View::Indexed(..) => self.normal_closure(seeds, cx),
            View::Perm(group, seeds) => Ok(group.closure_under_conjugation(&seeds, cx)?.into()),
            View::Polycyclic(group, seeds) => Ok(group.closure(&seeds, &group.gens(), None, cx)?.into()),
        }
    }

    /// The derived subgroup, which is kept.
    pub fn derived(&self, cx: &Control) -> Result<Group> {
        let compute = || match self.repr() {
            Repr::Indexed(group) => Ok(group.beside(group.table.derived(&group.gens)).into()),
            Repr::Perm(group) => Ok(group.derived(cx)?.into()),
            Repr::Polycyclic(group) => Ok(group.derived(cx)?.into()),
        };
        cached(&self.facts().derived, compute).cloned()
    }

    /// The largest normal subgroup within `subgroup`.
    pub fn core(&self, subgroup: &Group, cx: &Control) -> Result<Group> {
        match self.view(subgroup) {
            View::Indexed(..) | View::Polycyclic(..) => {
                let mut core = subgroup.clone();
                while let Some((g, _)) = self.normality_witness(&core, cx)? {
                    core = core.intersection(&core.conjugate_by(&g), cx)?;
                }
                Ok(core)
            }
            View::Perm(group, subgroup) => Ok(group.core(subgroup, cx)?.into()),
        }
    }

    /// A Sylow subgroup. `p` must be prime.
    pub fn sylow(&self, p: u64, cx: &Control) -> Result<Group> {
        Ok(match self.repr() {
            Repr::Indexed(group) => group.sylow(p, cx)?.into(),
            Repr::Perm(group) => group.sylow(p, cx)?.into(),
            Repr::Polycyclic(group) => group.hall(&[p], cx)?.into(),
        })
    }

    /// The largest normal subgroup whose order is a power of the prime `p`.
    pub fn p_core(&self, p: u64, cx: &Control) -> Result<Group> {
        self.fitting(cx)?.sylow(p, cx)
    }

    /// The meet of the maximal subgroups.
    pub fn frattini(&self, cx: &Control) -> Result<Group> {
        Frattini::plan(self.profile()).run(cx, |method| match method {
            Frattini::Powers if self.nilpotency_class(cx)?.is_some() => {
                let radical = self.primes(cx)?.iter().map(|&(p, _)| BigInt::from(p)).product();
                let powers = self.gens().into_iter().map(|g| self.power(&g, &radical));
                self.subgroup(&powers.chain(self.derived(cx)?.gens()).collect::<Vec<_>>(), cx).map(Some)
            }
            Frattini::Powers => Ok(None),
            Frattini::Coprime => self.by_coprime_factors(cx, |factors| {
                Ok(factors.product(&factors.0.frattini(cx)?, &factors.1.frattini(cx)?))
            }),
            Frattini::Complements => match self.view(&self.above_frattini(cx)?) {
                View::Perm(_, above) if above.is_trivial() => Ok(Some(self.trivial_subgroup())),
                View::Perm(group, fitting) => Ok(Some(maximal::frattini(group, fitting, cx)?.into())),
                View::Indexed(..) => Ok(None),
                View::Polycyclic(..) => self.solvable_frattini(cx).map(Some),
            },
            Frattini::Lattice => self.frattini_by_lattice(cx).map(Some),
        })
    }

    /// The Fitting subgroup, which holds the Frattini subgroup; or the trivial one, if the orders show that to be it.
    /// Each prime of the Frattini subgroup divides its index, since a normal Sylow subgroup has a complement.
    fn above_frattini(&self, cx: &Control) -> Result<Group> {
        let fitting = self.fitting(cx)?;
        let has_square = fitting.primes(cx)?.iter().any(|&(p, _)| self.order().is_multiple_of(&(p * p).into()));
        Ok(if has_square { fitting } else { self.trivial_subgroup() })
    }

    fn frattini_by_lattice(&self, cx: &Control) -> Result<Group> {
        let mut meet = self.above_frattini(cx)?;
        if meet.is_trivial() {
            return Ok(meet);
        }
        let lattice = self.lattice(cx)?;
        let listing = self.listing(cx)?;
        // A maximal subgroup meets the Fitting subgroup in a normal subgroup, so one from each class is enough.
        for class in lattice.maximal_classes(&listing.table, cx)? {
            meet = meet.intersection(&listing.group(class.first(&listing.table)), cx)?;
        }
        Ok(meet)
    }

    /// The product of the cores of the Sylow subgroups.
    pub fn fitting(&self, cx: &Control) -> Result<Group> {
        Fitting::plan(self.profile()).run(cx, |method| {
            let mut gens = Vec::new();
            let mut order = BigUint::one();
            for (p, _) in self.primes(cx)? {
                if method == Fitting::EveryPrime || self.composition_factors(cx)?.contains(&SimpleGroup::Cyclic(p)) {
                    let core = self.core(&self.sylow(p, cx)?, cx)?;
                    gens.extend(core.gens());
                    order *= core.order();
                }
            }
            Ok(Some(self.with_order(&gens, &order)))
        })
    }
}
