//! Maps between groups. This file lists all the homomorphisms from one to another, and all the automorphisms of one.

mod acting;
mod action;
pub(super) mod automorphisms;
mod characteristic;
pub(super) mod factor_group;
pub(super) mod homomorphism;
mod isomorphism;

use std::slice::from_ref;

use num_bigint::BigUint;

use super::{Element, Group, Homomorphism, Repr};
use crate::strategy::Homomorphisms;
use crate::table::Indexed;
use algebra::{Control, Result, limits};

/// The images of the generators are chosen in turn, and each choice must give a homomorphism of the subgroup so far.
struct Backtrack<'a> {
    source: &'a Group,
    target: &'a Group,
    table: &'a Indexed,
    gens: Vec<Element>,
    /// For each generator: its order, and those of its product and its commutator with each earlier one.
    orders: Vec<(usize, Vec<[usize; 2]>)>,
    found: Vec<Vec<u32>>,
    method: Homomorphisms,
    cx: &'a Control,
}

impl Group {
    /// Generators of which none is needless, as far as that is quick to see.
    pub(crate) fn few_gens(&self, cx: &Control) -> Result<Vec<Element>> {
        match self.repr() {
            Repr::Perm(group) => Ok(Group::from(group.trimmed(cx)?).gens()),
            Repr::Indexed(_) | Repr::Polycyclic(_) => self.tidy_gens(cx),
        }
    }

    /// All homomorphisms, in the order of the images of some generators. The target is listed.
    pub fn homomorphisms(&self, target: &Group, cx: &Control) -> Result<Vec<Homomorphism>> {
        let _task = cx.task("searching for homomorphisms");
        let listing = target.listing(cx)?;
        let gens = self.few_gens(cx)?;
        let could_be_many = target.order().pow(gens.len() as u32) > limits::MAPS.most.into();
        if could_be_many && self.fewest_homomorphisms(target, cx)? > limits::MAPS.most.into() {
            return Err(limits::MAPS.passed());
        }
        // Only its common factor with the target's order says anything.
        let order = |x: &Element| {
            usize::try_from(num_integer::gcd(self.order_of(x), target.order().clone())).expect("it is listed")
        };
        let orders_at = |(at, g)| {
            (order(g), gens[..at].iter().map(|h| [self.mul(h, g), self.commutator(h, g)].map(|x| order(&x))).collect())
        };
        let orders = gens.iter().enumerate().map(orders_at).collect();
        let (table, found) = (&listing.table, Vec::new());
        let mut search =
            Backtrack { source: self, target, table, gens, orders, found, method: Homomorphisms::Listing, cx };
        Homomorphisms::plan(self.profile()).run(cx, |method| {
            search.method = method;
            search.extend(&mut Vec::new()).map(Some)
        })?;
        let map = |images: &Vec<u32>| {
            cx.reserve(0)?;
            let images: Vec<_> = images.iter().map(|&y| listing.element(y)).collect();
            Ok(Homomorphism::trusted(
                self,
                &target.subgroup(&images, cx)?,
                search.gens.iter().cloned().zip(images).collect(),
            ))
        };
        search.found.iter().map(map).collect()
    }

    /// How many there are into one maximal abelian subgroup of the target.
    fn fewest_homomorphisms(&self, target: &Group, cx: &Control) -> Result<BigUint> {
        let mut centralizer = target.clone();
        while let Some(g) = centralizer.gens().into_iter().find(|g| !target.commute(from_ref(g), &centralizer.gens())) {
            centralizer = centralizer.centralizer(&[g], cx)?;
        }
        let theirs = centralizer.abelian_invariants(cx)?;
        let ours = self.abelian_invariants(cx)?;
        Ok(ours.iter().flat_map(|&a| theirs.iter().map(move |&b| BigUint::from(num_integer::gcd(a, b)))).product())
    }

    /// The identity comes first. The group is listed.
    pub fn automorphisms(&self, cx: &Control) -> Result<Vec<Homomorphism>> {
        let listing = self.listing(cx)?;
        let found = listing.table.automorphisms(cx)?;
        limits::MAPS.check_big(found.group.order())?;
        let gens = listing.table.subgroup(found.elements.iter().copied()).generated().gens;
        let places: Vec<_> =
            gens.iter().map(|g| found.elements.binary_search(g).expect("it was one of them")).collect();
        let map = |automorphism: Element| {
            cx.reserve(0)?;
            let element = |place: usize| listing.element(found.elements[place]);
            let pairs = places.iter().map(|&place| (element(place), element(automorphism.perm().image(place))));
            Ok(Homomorphism::trusted(self, self, pairs.collect()))
        };
        Group::from(found.group.clone()).walk(cx)?.map(map).collect()
    }
}

impl Backtrack<'_> {
    fn extend(&mut self, images: &mut Vec<u32>) -> Result<()> {
        let at = images.len();
        if at == self.gens.len() {
            self.found.push(images.clone());
            return limits::MAPS.check_so_far(self.found.len());
        }
        let table = self.table;
        let divides = |y: u32, order: usize| order.is_multiple_of(table.order_of(y));
        for y in table.elements() {
            self.cx.poll(y as usize)?;
            let (order, with_earlier) = &self.orders[at];
            let fits = |(&x, &[product, commutator]): (&u32, &[usize; 2])| {
                divides(table.mul(x, y), product) && divides(table.commutator(x, y), commutator)
            };
            if divides(y, *order) && images.iter().zip(with_earlier).all(fits) {
                images.push(y);
                if at == 0 || self.is_homomorphism(images)? {
                    self.extend(images)?;
                }
                images.pop();
            }
        }
        Ok(())
    }

    /// Whether the images give a homomorphism of the subgroup that the first generators make. A listed one is gone
    /// through until two products disagree.
    fn is_homomorphism(&self, images: &[u32]) -> Result<bool> {
        let Backtrack { source, target, table, cx, .. } = *self;
        let gens = &self.gens[..images.len()];
        if self.method == Homomorphisms::Graph {
            let listing = target.listing(cx)?;
            let pairs = gens.iter().cloned().zip(images.iter().map(|&y| listing.element(y))).collect();
            return Ok(Homomorphism::checked(&source.subgroup(gens, cx)?, target, pairs, cx)?.is_ok());
        }
        cx.check()?;
        let listing = source.listing(cx)?;
        let pairs: Vec<_> = listing.positions(gens).into_iter().zip(images.iter().copied()).collect();
        Ok(listing.table.extended_map(table, &pairs, cx)?.is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A bound that was too high would refuse what can be answered.
    #[test]
    fn the_fewest_homomorphisms_are_no_more_than_all_and_are_all_into_an_abelian_group() {
        let cx = &Control::default();
        let groups: Vec<_> = (1..=12).flat_map(crate::test_groups::of_order).collect();
        for source in &groups {
            for target in &groups {
                let fewest = source.fewest_homomorphisms(target, cx).unwrap();
                let all = BigUint::from(source.homomorphisms(target, cx).unwrap().len());
                assert!(if target.is_abelian() { fewest == all } else { fewest <= all });
            }
        }
    }
}
