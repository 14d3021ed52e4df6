//! Lists of subgroups: all, normal, cyclic, maximal, or conjugate to one.

use rayon::prelude::*;

use super::{Element, Group, Repr};
use crate::engine::control::cached;
use crate::engine::perm::PermGroup;
use crate::engine::perm::structure::normal::normal_subgroups;
use crate::engine::table::lattice::{Lattice, SubgroupClass};
use crate::engine::table::{Cyclics, Generated};
use crate::engine::{Control, Result, limits};

/// Up to this order, joins of classes find normal subgroups sooner than any other way.
const JOINED_ORDER: usize = 4096;

impl Group {
    /// Puts subgroups in order: by order, and in a group that is listed by their elements.
    pub fn sort_subgroups(&self, subgroups: &mut [Group], cx: &Control) -> Result<()> {
        subgroups.sort_by(|a, b| a.order().cmp(b.order()));
        if !self.is_listed() {
            return Ok(());
        }
        for alike in subgroups.chunk_by_mut(|a, b| a.order() == b.order()).filter(|alike| alike.len() > 1) {
            let listing = self.listing(cx)?;
            let leading = |subgroup: &Group| listing.members(subgroup).leading_elements(&listing.table);
            alike.sort_by_cached_key(|subgroup| if cx.is_stopped() { Vec::new() } else { leading(subgroup) });
        }
        cx.check()
    }

    pub fn normal_subgroups(&self, cx: &Control) -> Result<&[Group]> {
        Ok(cached(&self.facts().normal_subgroups, || self.find_normal_subgroups(cx))?)
    }

    fn find_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        self.refuse_too_many_subgroups(cx)?;
        if let Some(factors) = self.coprime_factors(cx)? {
            return factors.products(|factor| Ok(factor.normal_subgroups(cx)?.to_vec()), &limits::SUBGROUP_CLASSES, cx);
        }
        let is_small = self.order_within(JOINED_ORDER).is_some();
        let mut found: Vec<Group> = match self.repr() {
            Repr::Perm(group) if !is_small && !self.has_long_elements() => {
                normal_subgroups(group, cx)?.into_iter().map(Group::from).collect()
            }
            Repr::Indexed(_) if !is_small && self.is_abelian() && self.has_lattice() => return self.subgroups(cx),
            Repr::Perm(_) | Repr::Indexed(_) => {
                let listing = self.listing(cx)?;
                listing.table.normal_subgroups(cx)?.into_iter().map(|normal| listing.group(normal)).collect()
            }
        };
        self.sort_subgroups(&mut found, cx)?;
        Ok(found)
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
        let others =
            cyclics.iter().map(|cyclic| Generated { gens: vec![cyclic.generator], order: cyclic.order as usize });
        Ok([self.trivial_subgroup()].into_iter().chain(others.map(|cyclic| listing.group(cyclic))).collect())
    }

    fn has_lattice(&self) -> bool {
        self.order_within(limits::LATTICE_ORDER.most).is_some()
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
        let lattice = self.lattice(cx)?;
        let listing = self.listing(cx)?;
        Ok(lattice.classes.iter().map(|class| (listing.group(class.first(&listing.table)), class.len())).collect())
    }

    fn members_of(&self, classes: &[&SubgroupClass], cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let members = self.lattice(cx)?.members(&listing.table, classes, cx)?;
        members.into_iter().enumerate().map(|(step, member)| cx.poll(step).map(|()| listing.group(member))).collect()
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

    /// As [`Group::subgroup_classes`], for the maximal ones alone.
    pub fn maximal_subgroup_classes(&self, cx: &Control) -> Result<Vec<(Group, usize)>> {
        if let Some(factors) = self.coprime_factors(cx)? {
            let mut classes = Vec::new();
            for (part, other) in [(&factors.0, &factors.1), (&factors.1, &factors.0)] {
                let own = part.maximal_subgroup_classes(cx)?.into_iter();
                classes.extend(own.map(|(first, count)| (factors.product(&first, other), count)));
            }
            classes.sort_by(|a, b| a.0.order().cmp(b.0.order()));
            return Ok(classes);
        }
        let lattice = self.lattice(cx)?;
        let listing = self.listing(cx)?;
        let classes = lattice.maximal_classes(&listing.table, cx)?.into_iter();
        Ok(classes.map(|class| (listing.group(class.first(&listing.table)), class.len())).collect())
    }

    /// Every conjugate of a subgroup, in an order that follows from their members alone.
    pub fn conjugates_of(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Group>> {
        let normalizer = self.normalizer(subgroup, cx)?;
        limits::SUBGROUPS.check_big(&(self.order() / normalizer.order()))?;
        let cosets = self.left_cosets(&normalizer, cx)?;
        let conjugates = cosets.iter().map(|coset| cx.check().map(|()| subgroup.conjugate_by(&coset.representative())));
        let mut conjugates = conjugates.collect::<Result<Vec<_>>>()?;
        if self.is_listed() {
            self.sort_subgroups(&mut conjugates, cx)?;
            return Ok(conjugates);
        }
        let keyed = conjugates.into_par_iter().map(|conjugate| Ok((conjugate.leading_elements(cx)?, conjugate)));
        let mut keyed = keyed.collect::<Result<Vec<_>>>()?;
        keyed.sort_unstable_by(|(a, _), (b, _)| a.cmp(b));
        Ok(keyed.into_iter().map(|(_, conjugate)| conjugate).collect())
    }

    /// The first elements that each add something. For subgroups of one order they compare as the whole lists do.
    fn leading_elements(&self, cx: &Control) -> Result<Vec<Element>> {
        Ok(match self.repr() {
            Repr::Indexed(group) => {
                group.members().leading_elements(&group.table).into_iter().map(Element::Index).collect()
            }
            Repr::Perm(group) => {
                // The chain is built on a copy, so that it is not kept.
                let copy = PermGroup::with_order(group.degree(), group.gens().to_vec(), group.order().clone());
                copy.strong_gens(cx)?.into_iter().map(Element::Perm).collect()
            }
        })
    }
}
