//! Conjugacy classes, and the orders of elements.
//!
//! `strategy::Classes` chooses among three ways. A group of matrices between SL and GL has canonical forms. Any other large
//! group goes to [`PermClasses`] or [`PcClasses`], whose opening comments follow it from there. A small group is listed, and
//! its classes are orbits on the numbers of its elements; so is a larger one that turns out to have very many classes.

mod products;

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_integer::Integer;

use super::subset::Member;
use super::{Element, Group, Repr, Subset};
use crate::layers::classes::AtMost;
use crate::matrix::{LinearClasses, VectorSpace};
use crate::perm::structure::classes::PermClasses;
use crate::polycyclic::classes::PcClasses;
use crate::strategy::{self, ClassesUnder, Exponent};
use algebra::arrange::Arrange;
use algebra::control::cached;
use algebra::matrix::Matrix;
use algebra::{Control, Error, Limit, Result, limits};

/// The conjugacy classes of a group, with the means to tell the class of any element.
pub struct Classes {
    /// The classes, which a listed group has in the order of their first elements; otherwise by the order of their
    /// elements and then by size.
    pub list: Vec<Subset>,
    /// For a group that is not listed: how its classes are told apart, and the place in `list` of each.
    search: Option<(Unlisted, Vec<usize>)>,
    /// For a group between SL and GL: its canonical forms, which are in the order of `list`.
    forms: Option<(Arc<VectorSpace>, LinearClasses)>,
    pub(super) counter: OnceLock<Counter>,
}

enum Unlisted {
    Perms(Box<PermClasses>),
    Polycyclic(Box<PcClasses>),
}

impl Unlisted {
    /// `None` for a group that is a table, or trivial, and so is listed at no cost.
    fn at_most(group: &Group, most: usize, cx: &Control) -> Result<Option<AtMost<Unlisted>>> {
        Ok(match group.repr() {
            Repr::Perm(group) => {
                Some(PermClasses::at_most(group, most, cx)?.map(|found| Unlisted::Perms(found.into())))
            }
            Repr::Polycyclic(own) if !group.is_trivial() => {
                Some(PcClasses::at_most(own, most, cx)?.map(|found| Unlisted::Polycyclic(found.into())))
            }
            Repr::Indexed(_) | Repr::Polycyclic(_) => None,
        })
    }

    /// A member and the size of each.
    fn classes(&self) -> Vec<(Element, &BigUint)> {
        match self {
            Unlisted::Perms(found) => {
                found.classes.iter().map(|class| (Element::Perm(class.representative.clone()), &class.size)).collect()
            }
            Unlisted::Polycyclic(found) => found
                .classes
                .iter()
                .map(|class| (Element::Exponents(class.representative.clone()), &class.size))
                .collect(),
        }
    }

    fn class_of(&self, x: &Element, cx: &Control) -> Result<usize> {
        match self {
            Unlisted::Perms(found) => found.class_of(x.perm(), cx),
            Unlisted::Polycyclic(found) => found.class_of(x.exponents(), cx),
        }
    }
}

/// For a group that has been listed: the class of each position, and the positions in each class.
pub(super) struct Counter {
    pub class_of: Vec<u32>,
    pub members: Vec<Vec<usize>>,
}

impl Group {
    /// The conjugacy classes, which are kept.
    pub fn classes(&self, cx: &Control) -> Result<&Classes> {
        self.classes_within(&limits::CLASSES, cx)
    }

    /// The classes, for a job that has a lower limit of its own. The search ends as soon as it passes that.
    pub(crate) fn classes_within(&self, limit: &'static Limit, cx: &Control) -> Result<&Classes> {
        let classes = cached(&self.facts().classes, || {
            if self.is_abelian() {
                limit.check_big(self.order())?;
            }
            strategy::Classes::plan(self.profile(), self.facts().linear.get().is_some()).run(
                cx,
                |method| match method {
                    strategy::Classes::Forms => self.canonical_forms(limit, cx),
                    strategy::Classes::Unlisted => self.unlisted_classes(limit, cx),
                    strategy::Classes::Listing => self.listed_classes(cx).map(Some),
                },
            )
        })?;
        limit.check_so_far(classes.list.len())?;
        Ok(classes)
    }

    /// The classes, or `None` if there are more than the limit allows.
    pub fn few_classes(&self, limit: &'static Limit, cx: &Control) -> Result<Option<&Classes>> {
        match self.classes_within(limit, cx) {
            Err(Error::TooLarge { .. }) => Ok(None),
            found => found.map(Some),
        }
    }

    fn canonical_forms(&self, limit: &'static Limit, cx: &Control) -> Result<Option<Classes>> {
        let Some((space, matrices)) = self.facts().linear.get() else { return Ok(None) };
        let (forms, acting) = (matrices.classes(limit, cx)?, self.detached());
        let class = |(matrix, size): &(Matrix, BigUint)| {
            Subset::class(Member::Matrix(space.clone(), matrix.clone().into()), size.clone(), &acting)
        };
        let list = forms.list.iter().map(class).collect();
        Ok(Some(Classes { list, search: None, forms: Some((space.clone(), forms)), counter: OnceLock::new() }))
    }

    fn listed_classes(&self, cx: &Control) -> Result<Classes> {
        let parts = self.listing(cx)?.table.classes(cx)?;
        limits::CLASSES.check(parts.len())?;
        let acting = self.detached();
        let list = self.first_members(parts, cx)?.into_iter().map(|(x, size)| Subset::class(x, size, &acting));
        Ok(Classes { list: list.collect(), search: None, forms: None, counter: OnceLock::new() })
    }

    /// `None` leaves the group to the listing.
    fn unlisted_classes(&self, limit: &'static Limit, cx: &Control) -> Result<Option<Classes>> {
        let budget = strategy::Classes::budget(self.profile(), cx).filter(|&budget| budget < limit.most);
        match Unlisted::at_most(self, budget.unwrap_or(limit.most), cx)? {
            Some(AtMost::All(found)) => Ok(Some(self.sorted_classes(found))),
            Some(AtMost::More) if budget.is_none() => Err(limit.passed()),
            // It has so many classes that a listing is quicker.
            Some(AtMost::More) => Ok(None),
            None => Ok(None),
        }
    }

    fn sorted_classes(&self, found: Unlisted) -> Classes {
        let mut sorted: Vec<_> = found.classes().into_iter().enumerate().collect();
        assert_eq!(
            &sorted.iter().map(|(_, (_, size))| *size).sum::<BigUint>(),
            self.order(),
            "the class equation holds"
        );
        sorted.arrange_by_key(|(_, (x, size))| (self.order_of(x), *size));
        let acting = self.detached();
        let mut places = vec![0; sorted.len()];
        let mut list = Vec::with_capacity(sorted.len());
        for (number, (x, size)) in sorted {
            places[number] = list.len();
            list.push(Subset::class(x, size.clone(), &acting));
        }
        Classes { list, search: Some((found, places)), forms: None, counter: OnceLock::new() }
    }

    /// Whether there are at most so many classes, which costs no more than finding that many, or than listing.
    pub fn has_few_classes(&self, most: usize, cx: &Control) -> Result<bool> {
        strategy::Classes::plan(self.profile(), false).run(cx, |method| match method {
            strategy::Classes::Forms => Ok(None),
            strategy::Classes::Unlisted => {
                Ok(Unlisted::at_most(self, most, cx)?.map(|found| matches!(found, AtMost::All(_))))
            }
            strategy::Classes::Listing => Ok(Some(self.listing(cx)?.table.classes(cx)?.len() <= most)),
        })
    }

    /// The order of the elements of one of the group's classes.
    pub(crate) fn order_in(&self, class: &Subset, cx: &Control) -> Result<BigUint> {
        if self.profile().has_long_elements() {
            let listing = self.listing(cx)?;
            return Ok(listing.table.order_of(listing.position_of(class)).into());
        }
        Ok(self.order_of(&class.representative()))
    }

    /// The least orders that elements have, up to `most` of them, each with how many have it.
    pub fn order_counts(&self, most: usize, cx: &Control) -> Result<Vec<(BigUint, BigUint)>> {
        if self.is_abelian() {
            return Ok(self.abelian_order_counts(most, cx)?.into_iter().collect());
        }
        let mut counts = BTreeMap::<_, BigUint>::new();
        for class in &self.classes(cx)?.list {
            *counts.entry(self.order_in(class, cx)?).or_default() += &class.size;
        }
        Ok(counts.into_iter().take(most).collect())
    }

    /// The place among the classes of the class of an element of the group.
    pub fn class_number(&self, x: &Element, cx: &Control) -> Result<usize> {
        if let Some((space, forms)) = &self.classes(cx)?.forms {
            return forms.class_of(&space.matrix(|j| x.perm().image(j)), cx);
        }
        if let Some((found, places)) = &self.classes(cx)?.search {
            return Ok(places[found.class_of(x, cx)?]);
        }
        let listing = self.listing(cx)?;
        Ok(listing.table.classes(cx)?.part(listing.position(x) as usize))
    }

    /// One class, without finding the others.
    pub fn class_of(&self, x: &Element, cx: &Control) -> Result<Subset> {
        let size = self.order() / self.centralizer(std::slice::from_ref(x), cx)?.order();
        let class = Subset::class(x.clone(), size, self);
        if self.profile().has_canonical_order() { class.represented_by_first(cx) } else { Ok(class) }
    }

    /// The orbits of a subgroup under conjugation.
    pub fn classes_under(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        ClassesUnder::plan(self.profile()).run(cx, |method| match method {
            ClassesUnder::DoubleCosets => self.classes_by_double_cosets(subgroup, cx).map(Some),
            ClassesUnder::Listing => {
                let listing = self.listing(cx)?;
                let orbits = listing.table.conjugation_orbits(&listing.positions(&subgroup.gens()), cx)?;
                let firsts = self.first_members(&orbits, cx)?.into_iter();
                Ok(Some(firsts.map(|(x, size)| Subset::class(x, size, subgroup)).collect()))
            }
        })
    }

    /// The orbits within one class answer to the double cosets of the subgroup and a centraliser.
    fn classes_by_double_cosets(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        limits::CLASSES.check_big(&(self.order() / subgroup.order()))?;
        let mut orbits = Vec::new();
        for class in &self.classes(cx)?.list {
            let x = &*class.representative();
            let centralizer = self.centralizer(std::slice::from_ref(x), cx)?;
            for coset in self.double_cosets(subgroup, &centralizer, cx)? {
                let conjugate = self.conjugate(x, &coset.representative());
                orbits.push(Subset::class(conjugate, coset.size / centralizer.order(), subgroup));
            }
            limits::CLASSES.check_so_far(orbits.len())?;
        }
        Ok(orbits)
    }

    /// The least common multiple of the orders of the elements.
    pub fn exponent(&self, cx: &Control) -> Result<BigUint> {
        Exponent::plan(self.profile()).run(cx, |method| match method {
            Exponent::Generators => {
                let of_generators =
                    || self.gens().iter().fold(BigUint::from(1u32), |lcm, g| lcm.lcm(&self.order_of(g)));
                Ok(self.is_abelian().then(of_generators))
            }
            Exponent::Sylow if self.as_polycyclic().is_some() => self.solvable_exponent(cx).map(Some),
            Exponent::Sylow => self.as_perm().map(|group| group.exponent(cx)).transpose(),
            Exponent::Listing => {
                let table = &self.listing(cx)?.table;
                Ok(Some(table.elements().fold(1, |lcm: usize, x| lcm.lcm(&table.order_of(x))).into()))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::symmetric;

    #[test]
    fn the_classes_under_a_subgroup_fill_a_group_that_is_not_listed() {
        let cx = Control::default();
        let subgroup = Group::from(symmetric(10).stabilizer(&[0], &cx).unwrap());
        let classes = Group::from(symmetric(10)).classes_under(&subgroup, &cx).unwrap();
        // A partition of 10 with one of its lengths marked: the partitions of 0 to 9.
        assert_eq!(classes.len(), 97);
        assert_eq!(classes.iter().map(|class| &class.size).sum::<BigUint>(), 3_628_800u32.into());
    }
}
