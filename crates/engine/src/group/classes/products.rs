//! The structure constants of the class algebra.
//!
//! One pass over class i counts where it sends one element of class j, and the sizes give the rest: a product, and the
//! finding of its class, for each element of class i.

use num_bigint::BigUint;

use super::Counter;
use crate::group::{Group, Subset};
use crate::parallel;
use crate::strategy::{ClassProducts, Classes};
use algebra::arrange::Arrange;
use algebra::control::cached;
use algebra::{Control, Result, limits};

/// Below this many products, threads cost more than they save.
const PARALLEL_PRODUCTS: u32 = 8192;

impl Group {
    /// For each class j of `others`: how often each element of each class appears in the product of classes i and j.
    pub fn class_products(&self, i: usize, others: &[usize], cx: &Control) -> Result<Vec<Vec<BigUint>>> {
        let found = self.classes(cx)?;
        let classes = &found.list;
        let found_by = if found.search.is_some() { Classes::Unlisted } else { Classes::Listing };
        let plan = ClassProducts::plan(self.profile(), found_by, &(&classes[i].size * others.len()));
        let hits = plan.run(cx, |method| match method {
            ClassProducts::Search => self.hits_by_search(i, others, cx).map(Some),
            ClassProducts::Listing => self.hits_in_listing(i, others, cx).map(Some),
        })?;
        let row = |(&j, hits): (&usize, Vec<u64>)| {
            let scaled = |(hits, class): (u64, &Subset)| match hits {
                0 => BigUint::ZERO,
                _ => &classes[j].size * hits / &class.size,
            };
            hits.into_iter().zip(classes).map(scaled).collect()
        };
        Ok(others.iter().zip(hits).map(row).collect())
    }

    /// For each class j of `others`: how many elements of class i take its representative into each class.
    fn hits_in_listing(&self, i: usize, others: &[usize], cx: &Control) -> Result<Vec<Vec<u64>>> {
        let classes = &self.classes(cx)?.list;
        let counter = self.counter(cx)?;
        let listing = self.listing(cx)?;
        let row = |&j: &usize| {
            cx.check()?;
            let y = listing.position_of(&classes[j]);
            let mut hits = vec![0; classes.len()];
            for &x in &counter.members[i] {
                hits[counter.class_of[listing.table.mul(x as u32, y) as usize] as usize] += 1;
            }
            Ok(hits)
        };
        if &classes[i].size * others.len() > PARALLEL_PRODUCTS.into() {
            parallel::map(others, row)
        } else {
            others.iter().map(row).collect()
        }
    }

    /// Gives the same counts as `hits_in_listing`, with no listing.
    fn hits_by_search(&self, i: usize, others: &[usize], cx: &Control) -> Result<Vec<Vec<u64>>> {
        let classes = &self.classes(cx)?.list;
        let members = classes[i].elements(cx)?;
        let row = |&j: &usize| {
            let y = classes[j].representative();
            let mut hits = vec![0; classes.len()];
            for x in &members {
                cx.check()?;
                hits[self.class_number(&self.mul(x, &y), cx)?] += 1;
            }
            Ok(hits)
        };
        others.iter().map(row).collect()
    }

    fn counter(&self, cx: &Control) -> Result<&Counter> {
        let classes = self.classes(cx)?;
        cached(&classes.counter, || {
            let listing = self.listing(cx)?;
            let parts = listing.table.classes(cx)?;
            let mut lists = parts.lists();
            let take = |class: &Subset| std::mem::take(&mut lists[parts.part(listing.position_of(class) as usize)]);
            let members: Vec<_> = classes.list.iter().map(take).collect();
            let mut class_of = vec![0; listing.table.order];
            for (members, class) in members.iter().zip(0..) {
                members.iter().for_each(|&x| class_of[x] = class);
            }
            Ok(Counter { class_of, members })
        })
    }

    /// The product of every two classes. Classes commute, so each pass is over the smaller.
    pub fn class_algebra(&self, cx: &Control) -> Result<Vec<Vec<Vec<BigUint>>>> {
        let task = cx.task("multiplying classes");
        let classes = &self.classes_within(&limits::ALGEBRA_CLASSES, cx)?.list;
        let mut by_size: Vec<_> = (0..classes.len()).collect();
        by_size.arrange_by_key(|&k| &classes[k].size);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::assorted;

    #[test]
    fn both_ways_count_what_all_the_products_give() {
        let cx = Control::default();
        for group in assorted().into_iter().map(Group::from).filter(|group| group.order_within(200).is_some()) {
            let classes = &group.classes(&cx).unwrap().list;
            let all: Vec<_> = (0..classes.len()).collect();
            let algebra = group.class_algebra(&cx).unwrap();
            for (i, class) in classes.iter().enumerate() {
                assert_eq!(group.hits_in_listing(i, &all, &cx), group.hits_by_search(i, &all, &cx));
                let j = (3 * i + 1) % classes.len();
                let rights = classes[j].elements(&cx).unwrap();
                let products =
                    class.elements(&cx).unwrap().into_iter().flat_map(|x| rights.iter().map(move |y| (x.clone(), y)));
                let products: Vec<_> = products.map(|(x, y)| group.mul(&x, y)).collect();
                let count = |class: &Subset| products.iter().filter(|&z| *z == *class.representative()).count().into();
                assert_eq!(algebra[i][j], classes.iter().map(count).collect::<Vec<BigUint>>());
            }
        }
    }
}
