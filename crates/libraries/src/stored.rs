//! The groups that are stored by the images of their generators: primitive, perfect, and some others.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::files::{PERMUTATION_GROUPS, fields, take};
use algebra::Result;
use algebra::control::cached;
use engine::perm::{Perm, PermGroup};

pub const LARGEST_PERFECT_ORDER: usize = 60_000;
/// The simple groups that no family here makes, by their orders.
pub const NAMED: [(&str, u64); 3] = [("G2(3)", 4_245_696), ("Suz", 448_345_497_600), ("Co2", 42_305_421_312_000)];

/// The bytes of a record's list, its degree, its count of generators, and the length of its order.
pub(super) const HEAD: [usize; 4] = [1, 2, 1, 1];

#[derive(Clone, Copy)]
pub(super) enum List {
    Primitive,
    Perfect,
    Named,
    /// The small groups past order 511 that are not solvable.
    Insoluble,
}

/// A group that is not yet unpacked.
pub struct Stored {
    list: usize,
    pub degree: usize,
    pub order: BigUint,
    images: &'static [u8],
}

/// The bytes of a point.
pub(super) fn width(degree: usize) -> usize {
    if degree <= 1 << u8::BITS { 1 } else { 2 }
}

pub(super) fn all(list: List) -> Result<impl Iterator<Item = &'static Stored>> {
    static ALL: OnceLock<Vec<Stored>> = OnceLock::new();
    let all = cached(&ALL, || {
        let (mut bytes, mut all) = (PERMUTATION_GROUPS.bytes()?, Vec::new());
        while !bytes.is_empty() {
            let [list, degree, gens, length] = fields(&mut bytes, HEAD);
            let order = BigUint::from_bytes_le(take(&mut bytes, length));
            all.push(Stored { list, degree, order, images: take(&mut bytes, gens * degree * width(degree)) });
        }
        Ok(all)
    })?;
    Ok(all.iter().filter(move |stored| stored.list == list as usize))
}

pub(super) fn of_order(list: List, order: u64) -> Result<impl Iterator<Item = &'static Stored>> {
    let order = BigUint::from(order);
    Ok(all(list)?.filter(move |stored| stored.order == order))
}

impl Stored {
    pub fn unpack(&self) -> PermGroup {
        let width = width(self.degree);
        let perm =
            |images: &[u8]| Perm::from_fn(self.degree, |point| fields(&mut &images[point * width..], [width])[0]);
        PermGroup::with_order(
            self.degree,
            self.images.chunks(self.degree * width).map(perm).collect(),
            self.order.clone(),
        )
    }
}

/// The perfect groups of an order up to [`LARGEST_PERFECT_ORDER`], as Holt and Plesken number them.
pub fn perfect(order: usize) -> Result<Vec<PermGroup>> {
    let trivial = (order == 1).then(|| PermGroup::trivial(1));
    Ok(of_order(List::Perfect, order as u64)?.map(Stored::unpack).chain(trivial).collect())
}

/// One of [`NAMED`], in any case.
pub fn named(name: &str) -> Result<Option<PermGroup>> {
    let Some(&(_, order)) = NAMED.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)) else { return Ok(None) };
    Ok(of_order(List::Named, order)?.next().map(Stored::unpack))
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::Control;
    use engine::group::Group;

    fn generated(stored: &Stored) -> Group {
        let group = PermGroup::generated(stored.degree, stored.unpack().gens(), None, &Control::default()).unwrap();
        assert_eq!(group.order(), &stored.order);
        group.into()
    }

    #[test]
    fn each_has_its_stated_order_and_is_what_its_list_says() {
        let cx = &Control::default();
        assert!(all(List::Perfect).unwrap().all(|stored| generated(stored).is_perfect(cx).unwrap()));
        assert!(all(List::Insoluble).unwrap().all(|stored| !generated(stored).is_solvable(cx).unwrap()));
        assert!(all(List::Named).unwrap().all(|stored| generated(stored).is_perfect(cx).unwrap()));
        assert_eq!([1, 59, 120, 1920, 7680].map(|order| perfect(order).unwrap().len()), [1, 0, 1, 7, 5]);
    }
}
