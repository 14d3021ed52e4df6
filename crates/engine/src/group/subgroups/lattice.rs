//! Lists of subgroups: all, normal, cyclic, maximal, or conjugate to one.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::One;
use rayon::prelude::*;

use super::maximal::maximal_classes;
use crate::group::{Element, Group, Repr, Subset};
use crate::parallel::attended;
use crate::perm::PermGroup;
use crate::perm::structure::normal::normal_subgroups;
use crate::perm::subgroups::{Shapes, SubgroupClass as SearchedClass, subgroup_classes};
use crate::strategy::{MaximalSubgroups, NormalSubgroups, Plan, SubgroupClasses, Subgroups};
use crate::table::lattice::{Lattice, SubgroupClass};
use crate::table::{Cyclics, Generated};
use algebra::arrange::Arrange;
use algebra::control::cached;
use algebra::{Control, Result, arith, limits};

/// The first subgroup of a class, and how many the class has.
pub type CountedClass = (Group, BigUint);

impl Group {
    /// Puts subgroups in order: by order, and in a group that is listed by their elements.
    pub(crate) fn sort_subgroups(&self, subgroups: &mut [Group], cx: &Control) -> Result<()> {
        subgroups.arrange_by(|a, b| a.order().cmp(b.order()));
        if !self.profile().has_canonical_order() {
            return Ok(());
        }
        for alike in subgroups.chunk_by_mut(|a, b| a.order() == b.order()).filter(|alike| alike.len() > 1) {
            let listing = self.listing(cx)?;
            let leading = |subgroup: &Group| listing.members(subgroup).leading_elements(&listing.table);
            alike.arrange_by_key(|subgroup| if cx.is_stopped() { Vec::new() } else { leading(subgroup) });
        }
        cx.check()
    }

    /// The normal subgroups, by order. They are kept.
    pub fn normal_subgroups(&self, cx: &Control) -> Result<&[Group]> {
        Ok(cached(&self.facts().normal_subgroups, || self.find_normal_subgroups(cx))?)
    }

    fn find_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        self.refuse_too_many_subgroups(cx)?;
        NormalSubgroups::plan(self.profile()).run(cx, |method| {
            let mut found: Vec<Group> = match (method, self.as_perm()) {
                (NormalSubgroups::Coprime, _) => {
                    let of_factor = |factor: &Group| Ok(factor.normal_subgroups(cx)?.to_vec());
                    return self
                        .by_coprime_factors(cx, |factors| factors.products(of_factor, &limits::SUBGROUP_CLASSES, cx));
                }
                (NormalSubgroups::ChiefFactors, Some(group)) => {
                    normal_subgroups(group, cx)?.into_iter().map(Group::from).collect()
                }
                (NormalSubgroups::ChiefFactors, None) if self.as_polycyclic().is_some() => {
                    self.solvable_normal_subgroups(cx)?
                }
                (NormalSubgroups::Model, _) if self.is_solvable(cx)? => {
                    let model = self.model(cx)?;
                    let outward = |normal: &Group| {
                        let gens = Vec::from_iter(normal.gens().iter().map(|g| model.element(g.exponents())));
                        cx.check().map(|()| self.with_order(&gens, normal.order()))
                    };
                    Group::from(model.group.clone())
                        .solvable_normal_subgroups(cx)?
                        .iter()
                        .map(outward)
                        .collect::<Result<_>>()?
                }
                (NormalSubgroups::AllSubgroups, _) if self.is_abelian() => return self.subgroups(cx).map(Some),
                (NormalSubgroups::ChiefFactors | NormalSubgroups::Model | NormalSubgroups::AllSubgroups, _) => {
                    return Ok(None);
                }
                (NormalSubgroups::Joins, _) => {
                    let listing = self.listing(cx)?;
                    listing.table.normal_subgroups(cx)?.into_iter().map(|normal| listing.group(normal)).collect()
                }
            };
            self.sort_subgroups(&mut found, cx)?;
            Ok(Some(found))
        })
    }

    /// The cyclic subgroups, by order and then by their elements.
    pub fn cyclic_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let mut cyclics = Cyclics::new(&listing.table, cx)?.list;
        limits::SUBGROUPS.check(cyclics.len())?;
        let sorted = |generator| {
            let mut elements: Vec<_> = listing.table.cycle(generator).collect();
            elements.sort_unstable();
            elements
        };
        cyclics.arrange_by_key(|cyclic| (cyclic.order, sorted(cyclic.generator)));
        let others =
            cyclics.iter().map(|cyclic| Generated { gens: vec![cyclic.generator], order: cyclic.order as usize });
        Ok([self.trivial_subgroup()].into_iter().chain(others.map(|cyclic| listing.group(cyclic))).collect())
    }

    fn refuse_too_many_subgroups(&self, cx: &Control) -> Result<()> {
        let limit = &limits::SUBGROUP_CLASSES;
        if self.fewest_normal_subgroups(cx)? > limit.most.into() { Err(limit.passed()) } else { Ok(()) }
    }

    /// The classes of subgroups on numbered elements, which are kept.
    pub fn lattice(&self, cx: &Control) -> Result<&Lattice> {
        cached(&self.facts().lattice, || {
            self.refuse_too_many_subgroups(cx)?;
            Lattice::new(&self.listing(cx)?.table, cx)
        })
    }

    fn plan_for_subgroup_classes(&self, cx: &Control) -> Result<Plan<'_, SubgroupClasses>> {
        SubgroupClasses::plan(self.profile(), || Ok(self.solvable_radical(cx)?.order().clone()))
    }

    /// Whether its classes of subgroups come from searches, which count them long before the lattice would.
    pub(in crate::group) fn searches_for_subgroups(&self, cx: &Control) -> Result<bool> {
        Ok(self.plan_for_subgroup_classes(cx)?.includes(SubgroupClasses::Search, cx))
    }

    /// One subgroup from each class, by order.
    pub fn subgroup_classes(&self, cx: &Control) -> Result<Vec<CountedClass>> {
        self.plan_for_subgroup_classes(cx)?.run(cx, |method| match method {
            SubgroupClasses::Coprime => self.by_coprime_factors(cx, |factors| {
                factors.counted_products(|factor| factor.subgroup_classes(cx), &limits::SUBGROUP_CLASSES, cx)
            }),
            SubgroupClasses::Search => {
                self.as_perm().map(|group| self.searched_classes(group, cx).cloned()).transpose()
            }
            SubgroupClasses::Maximal => self.as_polycyclic().map(|_| self.classes_by_descent(cx).cloned()).transpose(),
            SubgroupClasses::Lattice => {
                Ok(Some(self.lattice_classes(cx)?.into_iter().map(|(first, count)| (first, count.into())).collect()))
            }
        })
    }

    fn classes_by_descent(&self, cx: &Control) -> Result<&Vec<CountedClass>> {
        cached(&self.facts().subgroup_classes, || {
            self.refuse_too_many_subgroups(cx)?;
            self.sorted_classes_of_subgroups(self.detached().solvable_subgroup_classes(cx)?, cx)
        })
    }

    /// As [`Group::sorted_subgroup_classes`], for a group of any kind.
    fn sorted_classes_of_subgroups(&self, mut classes: Vec<CountedClass>, cx: &Control) -> Result<Vec<CountedClass>> {
        if !self.profile().has_canonical_order() {
            classes.arrange_by_key(|(subgroup, count)| (subgroup.order().clone(), count.clone()));
            return Ok(classes);
        }
        self.by_first_members(
            &mut classes.iter().map(|(subgroup, count)| self.members_of_class(subgroup, count, cx)),
            cx,
        )
    }

    /// Each class by its first member, in the order that the lattice has.
    fn by_first_members(
        &self,
        classes: &mut dyn Iterator<Item = Result<Vec<Group>>>,
        cx: &Control,
    ) -> Result<Vec<CountedClass>> {
        let listing = self.listing(cx)?;
        let mut sorted = BTreeMap::new();
        for members in classes {
            let mut members = members?;
            self.sort_subgroups(&mut members, cx)?;
            let count = members.len().into();
            let first = members.swap_remove(0);
            sorted.insert(
                (first.order().clone(), listing.members(&first).leading_elements(&listing.table)),
                (first, count),
            );
        }
        Ok(sorted.into_values().collect())
    }

    fn searched_classes(&self, group: &PermGroup, cx: &Control) -> Result<&Vec<CountedClass>> {
        cached(&self.facts().subgroup_classes, || {
            self.refuse_too_many_subgroups(cx)?;
            let classes = subgroup_classes(group, cx)?.into_iter();
            if self.profile().has_canonical_order() {
                let members =
                    |class: SearchedClass| self.unsorted_conjugates(&class.group.into(), &class.normalizer.into(), cx);
                return self.by_first_members(&mut classes.map(members), cx);
            }
            let counted = |class: SearchedClass| (class.group, group.order() / class.normalizer.order());
            self.sorted_subgroup_classes(group, classes.map(counted).collect(), cx)
        })
    }

    /// Classes that were found on representatives, in the order that the lattice has, if the group is listed.
    fn sorted_subgroup_classes(
        &self,
        group: &PermGroup,
        classes: Vec<(PermGroup, BigUint)>,
        cx: &Control,
    ) -> Result<Vec<CountedClass>> {
        if self.profile().has_canonical_order() {
            return self.sorted_classes_of_subgroups(
                classes.into_iter().map(|(group, count)| (group.into(), count)).collect(),
                cx,
            );
        }
        let shapes = Shapes::new(group);
        let keyed = |(subgroup, count): (PermGroup, BigUint)| {
            let key = (subgroup.order().clone(), count.clone(), shapes.of(&subgroup.without_chain(), cx)?);
            Ok((key, (Group::from(subgroup), count)))
        };
        let mut keyed = attended(|| classes.into_par_iter().map(keyed).collect::<Result<Vec<_>>>())?;
        keyed.arrange_by(|(a, _), (b, _)| a.cmp(b));
        Ok(keyed.into_iter().map(|(_, class)| class).collect())
    }

    /// The first subgroup and the size of each class, in the lattice's own order.
    pub(in crate::group) fn lattice_classes(&self, cx: &Control) -> Result<Vec<(Group, usize)>> {
        let lattice = self.lattice(cx)?;
        let listing = self.listing(cx)?;
        Ok(lattice.classes.iter().map(|class| (listing.group(class.first(&listing.table)), class.len())).collect())
    }

    /// Every subgroup in some classes, in order.
    fn all_in(&self, classes: &[CountedClass], cx: &Control) -> Result<Vec<Group>> {
        limits::SUBGROUPS.check_big(&classes.iter().map(|(_, count)| count).sum())?;
        let mut all = Vec::new();
        for (first, count) in classes {
            all.extend(self.members_of_class(first, count, cx)?);
        }
        self.sort_subgroups(&mut all, cx)?;
        Ok(all)
    }

    /// The conjugates of a subgroup that has `count` of them, unsorted. The least and the greatest count need no search.
    fn members_of_class(&self, subgroup: &Group, count: &BigUint, cx: &Control) -> Result<Vec<Group>> {
        if count.is_one() {
            Ok(vec![subgroup.clone()])
        } else if subgroup.order() * count == *self.order() {
            self.unsorted_conjugates(subgroup, subgroup, cx)
        } else {
            self.unsorted_conjugates(subgroup, &self.normalizer(subgroup, cx)?, cx)
        }
    }

    fn unsorted_conjugates(&self, subgroup: &Group, normalizer: &Group, cx: &Control) -> Result<Vec<Group>> {
        limits::SUBGROUPS.check_big(&(self.order() / normalizer.order()))?;
        let cosets = self.left_cosets(normalizer, cx)?;
        let conjugate = |coset: Subset| cx.check().map(|()| subgroup.conjugate_by(&coset.representative()));
        attended(|| cosets.into_par_iter().map(conjugate).collect())
    }

    fn members_of(&self, classes: &[&SubgroupClass], cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let members = self.lattice(cx)?.members(&listing.table, classes, cx)?;
        members.into_iter().enumerate().map(|(step, member)| cx.poll(step).map(|()| listing.group(member))).collect()
    }

    /// Each has as many generators as Euler's function of its order says. With many classes they are not counted.
    fn fewest_cyclic_subgroups(&self, cx: &Control) -> Result<BigUint> {
        let mut count = BigUint::ZERO;
        for class in self.few_classes(&limits::CHARACTERS, cx)?.iter().flat_map(|classes| &classes.list) {
            let primes = arith::smooth_factors(&self.order_in(class, cx)?, cx)?;
            count +=
                &class.size / primes.iter().map(|&(p, k)| BigUint::from(p).pow(k - 1) * (p - 1)).product::<BigUint>();
        }
        Ok(count)
    }

    /// Every subgroup, by order.
    pub fn subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let limit = &limits::SUBGROUPS;
        let refuse_early = || {
            let has_too_many =
                self.order_within(limit.most).is_none() && self.fewest_cyclic_subgroups(cx)? > limit.most.into();
            if has_too_many { Err(limit.passed()) } else { Ok(()) }
        };
        Subgroups::plan(self.profile()).run(cx, |method| match method {
            Subgroups::Coprime => {
                self.by_coprime_factors(cx, |factors| factors.products(|factor| factor.subgroups(cx), limit, cx))
            }
            Subgroups::Conjugates => {
                refuse_early()?;
                self.all_in(&self.subgroup_classes(cx)?, cx).map(Some)
            }
            Subgroups::Lattice => {
                refuse_early()?;
                if self.searches_for_subgroups(cx)? {
                    limit.check_big(&self.subgroup_classes(cx)?.iter().map(|(_, count)| count).sum())?;
                }
                self.members_of(&self.lattice(cx)?.classes.iter().collect::<Vec<_>>(), cx).map(Some)
            }
        })
    }

    /// Every maximal subgroup, by order.
    pub fn maximal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        MaximalSubgroups::plan(self.profile()).run(cx, |method| match method {
            MaximalSubgroups::Coprime => self.by_coprime_factors(cx, |factors| factors.maximal_subgroups(cx)),
            MaximalSubgroups::ChiefSeries => {
                self.maximal_classes_by_series(cx)?.map(|classes| self.all_in(&classes, cx)).transpose()
            }
            MaximalSubgroups::Lattice => {
                self.members_of(&self.lattice(cx)?.maximal_classes(&self.listing(cx)?.table, cx)?, cx).map(Some)
            }
        })
    }

    /// One maximal subgroup from each class, with the size of the class, by order.
    pub fn maximal_subgroup_classes(&self, cx: &Control) -> Result<Vec<CountedClass>> {
        MaximalSubgroups::plan(self.profile()).run(cx, |method| match method {
            MaximalSubgroups::Coprime => self.by_coprime_factors(cx, |factors| factors.maximal_subgroup_classes(cx)),
            MaximalSubgroups::ChiefSeries => self.maximal_classes_by_series(cx),
            MaximalSubgroups::Lattice => {
                let (lattice, listing) = (self.lattice(cx)?, self.listing(cx)?);
                let classes = lattice.maximal_classes(&listing.table, cx)?.into_iter();
                Ok(Some(
                    classes.map(|class| (listing.group(class.first(&listing.table)), class.len().into())).collect(),
                ))
            }
        })
    }

    fn maximal_classes_by_series(&self, cx: &Control) -> Result<Option<Vec<CountedClass>>> {
        if self.as_polycyclic().is_some() {
            return self.sorted_classes_of_subgroups(self.solvable_maximal_classes(cx)?, cx).map(Some);
        }
        self.as_perm().map(|group| self.sorted_subgroup_classes(group, maximal_classes(group, cx)?, cx)).transpose()
    }

    /// Every conjugate of a subgroup, in an order that follows from their members alone.
    pub fn conjugates_of(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Group>> {
        let mut conjugates = self.unsorted_conjugates(subgroup, &self.normalizer(subgroup, cx)?, cx)?;
        if self.profile().has_canonical_order() {
            self.sort_subgroups(&mut conjugates, cx)?;
            return Ok(conjugates);
        }
        let keyed = conjugates.into_par_iter().map(|conjugate| Ok((conjugate.leading_elements(cx)?, conjugate)));
        let mut keyed = attended(|| keyed.collect::<Result<Vec<_>>>())?;
        keyed.arrange_by(|(a, _), (b, _)| a.cmp(b));
        Ok(keyed.into_iter().map(|(_, conjugate)| conjugate).collect())
    }

    /// The first elements that each add something. For subgroups of one order they compare as the whole lists do.
    fn leading_elements(&self, cx: &Control) -> Result<Vec<Element>> {
        Ok(match self.repr() {
            Repr::Indexed(group) => {
                group.members().leading_elements(&group.table).into_iter().map(Element::Index).collect()
            }
            Repr::Polycyclic(group) => group.sequence().rev().cloned().map(Element::Exponents).collect(),
            Repr::Perm(group) => {
                // The chain is built on a copy, so that it is not kept.
                group.without_chain().strong_gens(cx)?.into_iter().map(Element::Perm).collect()
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A bound that was too high would refuse what can be answered.
    #[test]
    fn the_classes_count_no_more_cyclic_subgroups_than_are_listed() {
        let cx = &Control::default();
        for group in (2..=60).flat_map(crate::test_groups::of_order) {
            let fewest = group.fewest_cyclic_subgroups(cx).unwrap();
            assert!(fewest > BigUint::ZERO && fewest <= group.cyclic_subgroups(cx).unwrap().len().into());
        }
    }
}
