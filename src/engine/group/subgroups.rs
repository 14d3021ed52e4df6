//! Subgroups singled out by a property, and lists of subgroups.

use num_bigint::BigUint;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Element, Group, Part, Repr, indices, perms};
use crate::engine::control::cached;
use crate::engine::perm::structure::normal::normal_subgroups;
use crate::engine::table::Cyclics;
use crate::engine::table::lattice::{Lattice, SubgroupClass};
use crate::engine::{Control, Result, arith, limits};

/// Up to this order, joins of classes find normal subgroups sooner than descent by chief factors.
const JOINED_ORDER: usize = 4096;

impl Part {
    fn filter(&self, holds: impl Fn(u32) -> bool, cx: &Control) -> Result<Group> {
        Ok(self.group(self.table.subgroup_where(self.sorted(), holds, cx)?))
    }

    /// Whether `g` conjugates `a` into `b`.
    fn carries(&self, g: u32, a: &Group, b: &Group) -> bool {
        let (Repr::Indexed(a), Repr::Indexed(b)) = (&a.0.repr, &b.0.repr) else { return false };
        a.gens.iter().all(|&h| b.closure().contains(self.table.conjugate(h, g)))
    }
}

impl Group {
    pub fn centralizer(&self, elements: &[Element], cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Indexed(part) => part.filter(|g| indices(elements).all(|x| part.table.commute(g, x)), cx),
            Repr::Perm(group) => group.centralizer(&perms(elements), cx).map(Group::from),
        }
    }

    pub fn center(&self, cx: &Control) -> Result<Group> {
        match self.as_perm() {
            Some(group) => group.center(cx).map(Group::from),
            None => self.centralizer(&self.gens(), cx),
        }
    }

    pub fn normalizer(&self, subgroup: &Group, cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Indexed(part) => part.filter(|g| part.carries(g, subgroup, subgroup), cx),
            Repr::Perm(group) => group.normalizer(subgroup.perm_group(), cx).map(Group::from),
        }
    }

    /// All that conjugates a set of elements to itself.
    pub fn complex_stabilizer(&self, elements: &[Element], cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Perm(group) => group.complex_stabilizer(&perms(elements), cx).map(Group::from),
            Repr::Indexed(part) => {
                let set: FxHashSet<_> = indices(elements).collect();
                part.filter(|g| set.iter().all(|&x| set.contains(&part.table.conjugate(x, g))), cx)
            }
        }
    }

    pub fn intersection(&self, other: &Group, cx: &Control) -> Result<Group> {
        match (&self.0.repr, &other.0.repr) {
            (Repr::Indexed(part), Repr::Indexed(other)) => part.filter(|g| other.closure().contains(g), cx),
            _ => self.perm_group().intersection(other.perm_group(), cx).map(Group::from),
        }
    }

    /// A `g` with `g x g⁻¹ = y`.
    pub fn conjugator(&self, x: &Element, y: &Element, cx: &Control) -> Result<Option<Element>> {
        Ok(match &self.0.repr {
            _ if x == y => Some(self.identity()),
            Repr::Indexed(part) => {
                part.sorted().find(|&g| part.table.conjugate(x.index(), g) == y.index()).map(Element::Index)
            }
            Repr::Perm(group) => group.conjugator(x.perm(), y.perm(), cx)?.map(Element::Perm),
        })
    }

    /// A `g` with `g a g⁻¹ = b`.
    pub fn subgroup_conjugator(&self, a: &Group, b: &Group, cx: &Control) -> Result<Option<Element>> {
        Ok(match &self.0.repr {
            Repr::Indexed(part) => {
                part.sorted().find(|&g| a.order() == b.order() && part.carries(g, a, b)).map(Element::Index)
            }
            Repr::Perm(group) => group.subgroup_conjugator(a.perm_group(), b.perm_group(), cx)?.map(Element::Perm),
        })
    }

    /// A generator `g` of this group and one `h` of the subgroup with `g⁻¹ h g` outside it, or `None` if it is normal.
    pub fn normality_witness(&self, subgroup: &Group, cx: &Control) -> Result<Option<(Element, Element)>> {
        for g in self.gens() {
            for h in subgroup.gens() {
                if !subgroup.contains(&self.conjugate(&h, &self.inverse(&g)), cx)? {
                    return Ok(Some((g, h)));
                }
            }
        }
        Ok(None)
    }

    pub fn normal_closure(&self, seeds: &[Element], cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Indexed(part) => Ok(part.group(part.table.normal_closure(indices(seeds), &part.gens))),
            Repr::Perm(group) => group.normal_closure(&perms(seeds), cx).map(Group::from),
        }
    }

    /// The subgroup that `seeds` and their conjugates under this group generate. They need not lie in it.
    pub fn closure_under_conjugation(&self, seeds: &[Element], cx: &Control) -> Result<Group> {
        match &self.0.repr {
            Repr::Indexed(_) => self.normal_closure(seeds, cx),
            Repr::Perm(group) => group.closure_under_conjugation(&perms(seeds), cx).map(Group::from),
        }
    }

    pub fn derived(&self, cx: &Control) -> Result<Group> {
        let compute = || match &self.0.repr {
            Repr::Indexed(part) => Ok(part.group(part.table.derived(&part.gens))),
            Repr::Perm(group) => group.derived(cx).map(Group::from),
        };
        cached(&self.facts().derived, compute).cloned()
    }

    /// The largest normal subgroup within `subgroup`.
    pub fn core(&self, subgroup: &Group, cx: &Control) -> Result<Group> {
        if let Some(group) = self.as_perm() {
            return group.core(subgroup.perm_group(), cx).map(Group::from);
        }
        let mut core = subgroup.clone();
        while let Some((g, _)) = self.normality_witness(&core, cx)? {
            core = core.intersection(&core.conjugate_by(&g), cx)?;
        }
        Ok(core)
    }

    pub fn sylow(&self, p: u64, cx: &Control) -> Result<Group> {
        let Repr::Indexed(part) = &self.0.repr else { return self.perm_group().sylow(p, cx).map(Group::from) };
        // A p-subgroup that is not yet Sylow is normalised by a p-element outside it.
        let (table, order) = (&part.table, arith::p_part(self.order(), p));
        let mut closure = table.closure([]);
        let candidates: Vec<_> = part.sorted().filter(|&x| &order % table.order_of(x) == BigUint::ZERO).collect();
        for (step, &x) in candidates.iter().cycle().enumerate() {
            cx.poll(step)?;
            if order == closure.len().into() {
                break;
            }
            if closure.gens.iter().all(|&h| closure.contains(table.conjugate(h, x))) {
                closure.extend(table, x);
            }
        }
        Ok(part.group(closure))
    }

    /// Puts subgroups in order: by order, and in a group that is listed by their elements.
    pub fn sort_subgroups(&self, subgroups: &mut [Group], cx: &Control) -> Result<()> {
        subgroups.sort_by(|a, b| a.order().cmp(b.order()));
        if self.unlisted().is_none() {
            for alike in subgroups.chunk_by_mut(|a, b| a.order() == b.order()).filter(|alike| alike.len() > 1) {
                let listing = self.listing(cx)?;
                // The first elements that each add something decide the comparison, as the whole lists would.
                let leading = |subgroup: &Group| {
                    listing.table.closure(listing.closure(subgroup).members.ones().map(|x| x as u32)).gens
                };
                alike.sort_by_cached_key(|subgroup| if cx.is_stopped() { Vec::new() } else { leading(subgroup) });
            }
        }
        cx.check()
    }

    pub fn normal_subgroups(&self, cx: &Control) -> Result<&[Group]> {
        let compute = || {
            self.refuse_too_many_subgroups(cx)?;
            if let Some(factors) = self.coprime_factors(cx)? {
                return factors.products(
                    |factor| Ok(factor.normal_subgroups(cx)?.to_vec()),
                    &limits::SUBGROUP_CLASSES,
                    cx,
                );
            }
            let mut found: Vec<Group> =
                match self.as_perm().filter(|_| self.order_within(JOINED_ORDER).is_none() && !self.has_long_elements())
                {
                    Some(group) => normal_subgroups(group, cx)?.into_iter().map(Group::from).collect(),
                    None => {
                        let listing = self.listing(cx)?;
                        listing
                            .table
                            .normal_subgroups(cx)?
                            .iter()
                            .map(|(gens, order)| listing.subgroup(gens, *order))
                            .collect()
                    }
                };
            self.sort_subgroups(&mut found, cx)?;
            Ok(found)
        };
        Ok(cached(&self.facts().normal_subgroups, compute)?)
    }

    pub fn cyclic_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let mut cyclics = Cyclics::new(&listing.table, cx)?.list;
        limits::SUBGROUPS.check(cyclics.len())?;
        let sorted = |generator| {
            let mut elements: Vec<_> = listing.table.cycle(generator).collect();
            elements.sort_unstable();
            elements
        };
        cyclics.sort_by_cached_key(|cyclic| (cyclic.order, sorted(cyclic.generator)));
        let others = cyclics.iter().map(|cyclic| listing.subgroup(&[cyclic.generator], cyclic.order as usize));
        Ok([self.trivial_subgroup()].into_iter().chain(others).collect())
    }

    fn refuse_too_many_subgroups(&self, cx: &Control) -> Result<()> {
        let limit = &limits::SUBGROUP_CLASSES;
        if self.fewest_normal_subgroups(cx)? > limit.most.into() { Err(limit.passed()) } else { Ok(()) }
    }

    pub fn lattice(&self, cx: &Control) -> Result<&Lattice> {
        limits::LATTICE_ORDER.check_big(self.order())?;
        cached(&self.facts().lattice, || {
            self.refuse_too_many_subgroups(cx)?;
            Lattice::new(&self.listing(cx)?.table, cx)
        })
    }

    /// The first subgroup of each class, and how many the class has.
    pub fn subgroup_classes(&self, cx: &Control) -> Result<Vec<(Group, usize)>> {
        match self.coprime_factors(cx)? {
            Some(factors) => {
                factors.counted_products(|factor| factor.subgroup_classes(cx), &limits::SUBGROUP_CLASSES, cx)
            }
            None => self.lattice_classes(cx),
        }
    }

    /// The same, in the order of the lattice's own classes.
    pub(super) fn lattice_classes(&self, cx: &Control) -> Result<Vec<(Group, usize)>> {
        let (lattice, listing) = (self.lattice(cx)?, self.listing(cx)?);
        Ok(lattice
            .classes
            .iter()
            .map(|class| (listing.subgroup(&class.first(&listing.table), class.order), class.len()))
            .collect())
    }

    fn members_of(&self, classes: &[&SubgroupClass], cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let members = self.lattice(cx)?.members(&listing.table, classes, cx)?;
        members
            .iter()
            .enumerate()
            .map(|(step, (gens, order))| cx.poll(step).map(|()| listing.subgroup(gens, *order)))
            .collect()
    }

    pub fn subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        if let Some(factors) = self.coprime_factors(cx)? {
            return factors.products(|factor| factor.subgroups(cx), &limits::SUBGROUPS, cx);
        }
        self.members_of(&self.lattice(cx)?.classes.iter().collect::<Vec<_>>(), cx)
    }

    pub fn maximal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        if let Some(factors) = self.coprime_factors(cx)? {
            return factors.maximal_subgroups(cx);
        }
        self.members_of(&self.lattice(cx)?.maximal_classes(&self.listing(cx)?.table, cx)?, cx)
    }

    /// Every conjugate of a subgroup, in order.
    pub fn conjugates_of(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Group>> {
        let normalizer = self.normalizer(subgroup, cx)?;
        limits::SUBGROUPS.check_big(&(self.order() / normalizer.order()))?;
        let conjugate = |coset: &super::Subset| cx.check().map(|()| subgroup.conjugate_by(&coset.representative()));
        let mut conjugates = self.left_cosets(&normalizer, cx)?.iter().map(conjugate).collect::<Result<Vec<_>>>()?;
        if self.unlisted().is_none() {
            self.sort_subgroups(&mut conjugates, cx)?;
            return Ok(conjugates);
        }
        // The order of a set must follow from its members. Strong generators compare as lists of elements do; each
        // chain is built on a copy, so that none is kept.
        let keyed = |conjugate: Group| {
            let copy = conjugate.with_order(&conjugate.gens(), conjugate.order());
            Ok((copy.perm_group().strong_gens(cx)?, conjugate))
        };
        let mut keyed = conjugates.into_par_iter().map(keyed).collect::<Result<Vec<_>>>()?;
        keyed.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        Ok(keyed.into_iter().map(|(_, conjugate)| conjugate).collect())
    }

    pub fn frattini(&self, cx: &Control) -> Result<Group> {
        if self.nilpotency_class(cx)?.is_some() {
            let radical = self.primes(cx)?.iter().map(|&(p, _)| num_bigint::BigInt::from(p)).product();
            let powers = self.gens().into_iter().map(|g| self.power(&g, &radical));
            return self.subgroup(&powers.chain(self.derived(cx)?.gens()).collect::<Vec<_>>(), cx);
        }
        if let Some(factors) = self.coprime_factors(cx)? {
            return Ok(factors.product(&factors.0.frattini(cx)?, &factors.1.frattini(cx)?));
        }
        // It lies in the Fitting subgroup, and each of its primes divides its index, since a normal Sylow subgroup
        // has a complement.
        let mut meet = self.fitting(cx)?;
        let is_repeated = |&(p, _): &(u64, u32)| self.order() % (p * p) == BigUint::ZERO;
        if !meet.primes(cx)?.iter().any(is_repeated) {
            return Ok(self.trivial_subgroup());
        }
        let (lattice, listing) = (self.lattice(cx)?, self.listing(cx)?);
        for class in lattice.maximal_classes(&listing.table, cx)? {
            meet = meet.intersection(&listing.subgroup(&class.first(&listing.table), class.order), cx)?;
        }
        self.core(&meet, cx)
    }

    /// The product of the cores of the Sylow subgroups. Only the primes of abelian composition factors can count.
    pub fn fitting(&self, cx: &Control) -> Result<Group> {
        let (mut gens, mut order) = (Vec::new(), BigUint::from(1u32));
        for (p, _) in self.primes(cx)? {
            if self.unlisted().is_none() || self.composition_factors(cx)?.contains(&format!("C{p}")) {
                let core = self.core(&self.sylow(p, cx)?, cx)?;
                gens.extend(core.gens());
                order *= core.order();
            }
        }
        Ok(self.with_order(&gens, &order))
    }
}
