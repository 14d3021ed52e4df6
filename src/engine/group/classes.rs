//! Conjugacy classes, and the counts behind the class algebra.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_integer::Integer;
use rayon::prelude::*;

use super::{Element, Group, Subset};
use crate::engine::control::cached;
use crate::engine::perm::structure::classes::PermClasses;
use crate::engine::{Control, Result, limits};

/// Up to this order, listing the group once is quicker than searching for the class of each of many products.
const COUNTED_ORDER: usize = 1 << 20;

/// Finding one class by search costs about as much as listing so many elements.
const ELEMENTS_PER_SEARCH: usize = 400;

pub struct Classes {
    /// In a listed group, by their first elements; otherwise by the order of their elements and then by size.
    pub list: Vec<Subset>,
    /// For a group that is not listed: how its classes are told apart, and the place in `list` of each.
    search: Option<(PermClasses, Vec<usize>)>,
    counter: OnceLock<Counter>,
}

/// For a group that has been listed: the class of each position, and the positions in each class.
struct Counter {
    class_of: Vec<u32>,
    members: Vec<Vec<usize>>,
}

impl Group {
    pub fn classes(&self, cx: &Control) -> Result<&Classes> {
        cached(&self.facts().classes, || {
            if self.is_abelian() {
                limits::CLASSES.check_big(self.order())?;
            }
            let listable = self.order_within(limits::ELEMENTS.most);
            if let Some(group) = self.unlisted().filter(|_| !self.has_long_elements()) {
                let most = listable.map_or(limits::CLASSES.most, |order| order / ELEMENTS_PER_SEARCH);
                if let Some(found) = PermClasses::at_most(group, most, cx)? {
                    return Ok(self.sorted_classes(found));
                }
            }
            if listable.is_none() {
                return Err(limits::CLASSES.passed());
            }
            let parts = self.listing(cx)?.table.classes(cx)?;
            limits::CLASSES.check(parts.len())?;
            let acting = self.detached();
            let list = self.first_members(parts, cx)?.into_iter().map(|(x, size)| Subset::class(x, size, &acting));
            Ok(Classes { list: list.collect(), search: None, counter: OnceLock::new() })
        })
    }

    fn sorted_classes(&self, found: PermClasses) -> Classes {
        let mut sorted: Vec<_> = found.classes.iter().enumerate().collect();
        sorted.sort_by_cached_key(|(_, class)| (class.representative.order(), &class.size));
        let acting = self.detached();
        let mut places = vec![0; sorted.len()];
        let mut list = Vec::with_capacity(sorted.len());
        for (number, class) in sorted {
            places[number] = list.len();
            list.push(Subset::class(Element::Perm(class.representative.clone()), class.size.clone(), &acting));
        }
        Classes { list, search: Some((found, places)), counter: OnceLock::new() }
    }

    /// Whether there are at most so many classes, which costs no more than finding that many, or than listing.
    pub fn has_few_classes(&self, most: usize, cx: &Control) -> Result<bool> {
        Ok(match self.unlisted().filter(|_| !self.has_long_elements()) {
            Some(group) => PermClasses::at_most(group, most, cx)?.is_some(),
            None => self.listing(cx)?.table.classes(cx)?.len() <= most,
        })
    }

    /// The order of the elements of one of the group's classes.
    pub fn order_in(&self, class: &Subset, cx: &Control) -> Result<BigUint> {
        if self.has_long_elements() {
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
        if let Some((found, places)) = &self.classes(cx)?.search {
            return Ok(places[found.class_of(x.perm(), cx)?]);
        }
        let listing = self.listing(cx)?;
        Ok(listing.table.classes(cx)?.part(listing.position(x) as usize))
    }

    /// One class, without finding the others.
    pub fn class_of(&self, x: &Element, cx: &Control) -> Result<Subset> {
        let size = self.order() / self.centralizer(std::slice::from_ref(x), cx)?.order();
        let class = Subset::class(x.clone(), size, self);
        if self.unlisted().is_none() { class.led_by_first(cx) } else { Ok(class) }
    }

    /// The orbits of a subgroup under conjugation. Those within one class answer to double cosets.
    pub fn classes_under(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        if self.order_within(COUNTED_ORDER).is_some() || self.as_perm().is_none() {
            let listing = self.listing(cx)?;
            let orbits = listing.table.conjugation_orbits(&listing.positions(&subgroup.gens()), cx)?;
            return Ok(self
                .first_members(&orbits, cx)?
                .into_iter()
                .map(|(x, size)| Subset::class(x, size, subgroup))
                .collect());
        }
        limits::CLASSES.check_big(&(self.order() / subgroup.order()))?;
        let mut orbits = Vec::new();
        for class in &self.classes(cx)?.list {
            let x = &*class.representative();
            let centralizer = self.centralizer(std::slice::from_ref(x), cx)?;
            for coset in self.double_cosets(subgroup, &centralizer, cx)? {
                orbits.push(Subset::class(
                    self.conjugate(x, &coset.representative()),
                    coset.size / centralizer.order(),
                    subgroup,
                ));
            }
            limits::CLASSES.check_so_far(orbits.len())?;
        }
        Ok(orbits)
    }

    pub fn exponent(&self, cx: &Control) -> Result<BigUint> {
        if self.is_abelian() {
            return Ok(self.gens().iter().fold(BigUint::from(1u32), |lcm, g| lcm.lcm(&self.order_of(g))));
        }
        if let Some(group) = self.unlisted() {
            return group.exponent(cx);
        }
        let table = &self.listing(cx)?.table;
        Ok(table.elements().fold(1, |lcm: usize, x| lcm.lcm(&table.order_of(x))).into())
    }

    fn counter(&self, cx: &Control) -> Result<Option<&Counter>> {
        let classes = self.classes(cx)?;
        if classes.search.is_some() && self.order_within(COUNTED_ORDER).is_none() {
            return Ok(None);
        }
        let compute = || {
            let listing = self.listing(cx)?;
            let parts = listing.table.classes(cx)?;
            let (mut lists, mut class_of) = (parts.lists(), vec![0; listing.table.order]);
            let take = |class: &Subset| std::mem::take(&mut lists[parts.part(listing.position_of(class) as usize)]);
            let members: Vec<_> = classes.list.iter().map(take).collect();
            members.iter().zip(0..).for_each(|(members, class)| members.iter().for_each(|&x| class_of[x] = class));
            Ok(Counter { class_of, members })
        };
        cached(&classes.counter, compute).map(Some)
    }

    /// For each class j of `others`: how often each element of each class appears in the product of classes i and j.
    /// One pass over class i counts where it sends one element of j, and the sizes give the rest.
    pub fn class_products(&self, i: usize, others: &[usize], cx: &Control) -> Result<Vec<Vec<BigUint>>> {
        let classes = &self.classes(cx)?.list;
        let counter =
            self.counter(cx)?.map(|counter| self.listing(cx).map(|listing| (counter, listing))).transpose()?;
        let members = if counter.is_some() { Vec::new() } else { classes[i].elements(cx)? };
        let row = |&j: &usize| -> Result<Vec<BigUint>> {
            let mut hits = vec![0u64; classes.len()];
            if let Some((counter, listing)) = counter {
                let y = listing.position_of(&classes[j]);
                counter.members[i]
                    .iter()
                    .for_each(|&x| hits[counter.class_of[listing.table.mul(x as u32, y) as usize] as usize] += 1);
            }
            for x in &members {
                cx.check()?;
                hits[self.class_number(&self.mul(x, &classes[j].representative()), cx)?] += 1;
            }
            cx.check()?;
            let scale = |(&hits, class): (&u64, &Subset)| {
                if hits == 0 { BigUint::ZERO } else { &classes[j].size * hits / &class.size }
            };
            Ok(hits.iter().zip(classes).map(scale).collect())
        };
        if counter.is_some() && &classes[i].size * others.len() > 8192u32.into() {
            return others.par_iter().map(row).collect();
        }
        others.iter().map(row).collect()
    }

    /// The product of every two classes. Classes commute, so each pass is over the smaller.
    pub fn class_algebra(&self, cx: &Control) -> Result<Vec<Vec<Vec<BigUint>>>> {
        let task = cx.task("multiplying classes");
        let classes = &self.classes(cx)?.list;
        let mut by_size: Vec<_> = (0..limits::ALGEBRA_CLASSES.check(classes.len())?).collect();
        by_size.sort_by_key(|&k| &classes[k].size);
        let mut algebra = vec![vec![Vec::new(); classes.len()]; classes.len()];
        for (at, &i) in by_size.iter().enumerate() {
            task.advance(1);
            for (&j, counts) in by_size[at..].iter().zip(self.class_products(i, &by_size[at..], cx)?) {
                algebra[j][i] = counts.clone();
                algebra[i][j] = counts;
            }
        }
        Ok(algebra)
    }
}
