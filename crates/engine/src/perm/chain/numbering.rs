//! The elements of a permutation group, numbered in order, with products looked up by their base images.

use std::sync::Arc;

use smallvec::SmallVec;

use super::level::Level;
use crate::perm::element::kernel::{Digit, Kernel};
use crate::perm::orbits::NONE;
use crate::perm::{Chain, Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// Up to this degree the permutations are stored however many there are, since their factors would take as much room.
const ALWAYS_STORED_DEGREE: usize = 64;
/// Otherwise they are stored up to so many points in all: 128 MiB of bytes, or 64 MiB of the slower words.
const MOST_BYTE_POINTS: usize = 1 << 27;
const MOST_WORD_POINTS: usize = 1 << 25;
/// What one element may take in the look-up table, which is at least half empty.
const LOOKUP_BYTES: usize = 4 * size_of::<Slot>();
/// The kernel that counts a product's place reads a row of this many bytes.
const ROW: usize = 32;

pub struct Numbering {
    pub count: usize,
    chain: Chain,
    base: Vec<usize>,
    store: Store,
    lookup: Lookup,
}

enum Store {
    /// Rows as for `Bytes`, with room to read a whole [`ROW`] from any. A product's place is counted, not looked up.
    Counted(Vec<u8>, Vec<Digit>, Kernel),
    /// Every permutation, row after row.
    Bytes(Vec<u8>),
    Words(Vec<u16>),
    /// For each element, its base images and then the points that name its factors in the chain.
    Factors(Vec<u32>),
}

/// Open addressing on a random linear form of the base images. Only members are looked up, so a 32-bit tag that
/// is unique along its own run of slots identifies one exactly.
#[derive(Default)]
struct Lookup {
    weights: Vec<u64>,
    shift: u32,
    slots: Vec<Slot>,
}

#[derive(Clone, Copy)]
struct Slot {
    tag: u32,
    /// `NONE` if the slot is empty.
    element: u32,
}

impl Lookup {
    #[inline]
    fn key(&self, images: impl Iterator<Item = usize>) -> u64 {
        images.zip(&self.weights).fold(0, |key, (image, weight)| key.wrapping_add(weight.wrapping_mul(image as u64)))
    }

    /// The slot that has this key's tag, or the empty one where it would go.
    #[inline]
    fn slot(&self, key: u64) -> usize {
        let mut at = (key >> self.shift) as usize;
        while self.slots[at].tag != key as u32 && self.slots[at].element != NONE {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline]
    fn find(&self, images: impl Iterator<Item = usize>) -> u32 {
        self.slots[self.slot(self.key(images))].element
    }
}

impl Store {
    fn new(chain: &Chain, count: usize, cx: &Control) -> Result<Store> {
        let degree = chain.degree;
        let points = count.saturating_mul(degree);
        let fits = |largest_image: usize| degree <= largest_image + 1;
        if degree <= ALWAYS_STORED_DEGREE || (fits(u8::MAX.into()) && points <= MOST_BYTE_POINTS) {
            let mut rows = Vec::with_capacity(points + ROW);
            chain.each_element(cx, |g| rows.extend_from_slice(g.bytes()))?;
            if degree > ROW || !Kernel::chosen().ranks_quickly() {
                return Ok(Store::Bytes(rows));
            }
            rows.extend([0; ROW]);
            Ok(Store::Counted(rows, digits(chain, count), Kernel::chosen()))
        } else if fits(u16::MAX.into()) && points <= MOST_WORD_POINTS {
            let mut rows = Vec::with_capacity(points);
            chain.each_element(cx, |g| rows.extend(g.images().map(|image| image as u16)))?;
            Ok(Store::Words(rows))
        } else {
            let mut rows = Vec::new();
            list_factors(chain, &mut Vec::new(), &mut Vec::new(), &mut rows, cx)?;
            Ok(Store::Factors(rows))
        }
    }
}

impl Numbering {
    /// About one product for each element.
    pub(crate) fn new(group: &PermGroup, cx: &Control) -> Result<Numbering> {
        let _task = cx.task("listing elements");
        let count = limits::ELEMENTS.check_big(group.order())?;
        let chain = group.ascending_chain(cx)?.clone();
        cx.reserve(count * (LOOKUP_BYTES + chain.degree.min(ALWAYS_STORED_DEGREE)))?;
        let store = Store::new(&chain, count, cx)?;
        let mut numbering = Numbering { count, base: chain.base(), chain, store, lookup: Lookup::default() };
        if !matches!(numbering.store, Store::Counted(..)) {
            let mut rng = Random::fixed();
            numbering.lookup = loop {
                if let Some(lookup) = numbering.random_lookup(&mut rng, cx)? {
                    break lookup;
                }
            };
        }
        Ok(numbering)
    }

    /// `None` if two tags clash.
    fn random_lookup(&self, rng: &mut Random, cx: &Control) -> Result<Option<Lookup>> {
        let size = (self.count * 2).next_power_of_two();
        let mut lookup = Lookup {
            weights: self.base.iter().map(|_| rng.bits() | 1).collect(),
            shift: u64::BITS - size.ilog2(),
            slots: vec![Slot { tag: 0, element: NONE }; size],
        };
        let n = self.chain.degree;
        for x in 0..self.count {
            cx.poll(x)?;
            let key = match &self.store {
                Store::Bytes(rows) | Store::Counted(rows, ..) => {
                    lookup.key(self.base.iter().map(|&b| rows[x * n + b].into()))
                }
                Store::Words(rows) => lookup.key(self.base.iter().map(|&b| rows[x * n + b].into())),
                Store::Factors(rows) => lookup.key(self.base_images(rows, x).iter().map(|&image| image as usize)),
            };
            let at = lookup.slot(key);
            if lookup.slots[at].element != NONE {
                return Ok(None);
            }
            lookup.slots[at] = Slot { tag: key as u32, element: x as u32 };
        }
        Ok(Some(lookup))
    }

    #[inline]
    fn base_images<'a>(&self, rows: &'a [u32], x: usize) -> &'a [u32] {
        &rows[2 * x * self.base.len()..][..self.base.len()]
    }

    #[inline]
    fn factors<'a>(&self, rows: &'a [u32], x: usize) -> &'a [u32] {
        &rows[(2 * x + 1) * self.base.len()..][..self.base.len()]
    }

    #[inline]
    fn row_product<T: Copy + Into<usize>>(&self, rows: &[T], a: usize, b: usize) -> u32 {
        let n = self.chain.degree;
        let [a, b] = [a, b].map(|x| &rows[x * n..][..n]);
        self.lookup.find(self.base.iter().map(|&point| a[b[point].into()].into()))
    }

    #[inline]
    pub(crate) fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.store {
            Store::Counted(rows, digits, kernel) => {
                kernel.place_of_product(self.row(rows, a), self.row(rows, b), digits)
            }
            _ => self.look_up_product(a, b),
        }
    }

    /// `a b c`, without finding the number of `b c` where that can be saved.
    #[inline]
    pub(crate) fn mul_three(&self, a: u32, b: u32, c: u32) -> u32 {
        let Store::Counted(rows, digits, kernel) = &self.store else { return self.mul(a, self.mul(b, c)) };
        let mut right = *self.row(rows, c);
        kernel.inline(self.row(rows, b), &mut right);
        kernel.place_of_product(self.row(rows, a), &right, digits)
    }

    /// Replaces each `x` by `a x`.
    pub(crate) fn premultiply(&self, a: u32, elements: &mut [u32]) {
        match &self.store {
            Store::Counted(rows, digits, kernel) => {
                kernel.places_of_products(self.row(rows, a), |x| self.row(rows, x), digits, elements)
            }
            _ => elements.iter_mut().for_each(|x| *x = self.look_up_product(a, *x)),
        }
    }

    #[inline]
    fn row<'a>(&self, rows: &'a [u8], x: u32) -> &'a [u8; ROW] {
        rows[x as usize * self.chain.degree..].first_chunk().expect("the rows end with spare room")
    }

    fn look_up_product(&self, a: u32, b: u32) -> u32 {
        match &self.store {
            Store::Bytes(rows) | Store::Counted(rows, ..) => self.row_product(rows, a as usize, b as usize),
            Store::Words(rows) => self.row_product(rows, a as usize, b as usize),
            Store::Factors(rows) => {
                let mut images: SmallVec<[u32; 16]> = self.base_images(rows, b as usize).into();
                apply_factors(&self.chain, self.factors(rows, a as usize), |step| step.map_points(&mut images));
                self.lookup.find(images.iter().map(|&image| image as usize))
            }
        }
    }

    /// The number of an element of the group.
    pub(crate) fn number(&self, g: &Perm) -> u32 {
        let Store::Counted(rows, digits, kernel) = &self.store else {
            return self.lookup.find(self.base.iter().map(|&point| g.image(point)));
        };
        let mut images = [0; ROW];
        images[..g.degree()].copy_from_slice(g.bytes());
        kernel.place_of_product(&images, self.row(rows, 0), digits)
    }

    pub(crate) fn perm(&self, x: u32) -> Perm {
        let n = self.chain.degree;
        let x = x as usize;
        match &self.store {
            Store::Bytes(rows) | Store::Counted(rows, ..) => Perm::from_fn(n, |p| rows[x * n + p].into()),
            Store::Words(rows) => Perm::from_fn(n, |p| rows[x * n + p].into()),
            Store::Factors(rows) => {
                let mut g = Perm::identity(n);
                apply_factors(&self.chain, self.factors(rows, x), |step| g.premultiply(step));
                g
            }
        }
    }
}

/// A place is a number in mixed radix, with a digit for each level. `weight` starts as the order.
fn digits(chain: &Chain, mut weight: usize) -> Vec<Digit> {
    let digit = |level: &Arc<Level>| {
        weight /= level.orbit.len();
        Digit {
            point: level.point as u8,
            orbit: level.orbit.iter().map(|point| 1 << point).sum(),
            weight: weight as u32,
        }
    };
    chain.levels.iter().map(digit).collect()
}

/// Visits the steps of a product of transversal elements, first applied first.
fn apply_factors(chain: &Chain, factors: &[u32], mut visit: impl FnMut(&Perm)) {
    chain.levels.iter().zip(factors).rev().for_each(|(level, &point)| level.each_step_out(point as usize, &mut visit));
}

/// Depth first, in the order of the elements: appends the row of each that begins with these images and factors.
fn list_factors(
    chain: &Chain,
    images: &mut Vec<u32>,
    factors: &mut Vec<u32>,
    rows: &mut Vec<u32>,
    cx: &Control,
) -> Result<()> {
    let Some(level) = chain.levels.get(factors.len()) else {
        rows.extend(images.iter().chain(factors.iter()));
        return Ok(());
    };
    cx.check()?;
    let mut moved = level.orbit.clone();
    apply_factors(chain, factors, |step| step.map_points(&mut moved));
    let mut choices: Vec<_> = moved.into_iter().zip(&level.orbit).collect();
    choices.sort_unstable();
    for (image, &point) in choices {
        images.push(image);
        factors.push(point);
        list_factors(chain, images, factors, rows, cx)?;
        images.pop();
        factors.pop();
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::catalog;
    use crate::perm::test_groups::{affine_line, on_pairs, symmetric};

    #[test]
    fn every_store_numbers_in_order_and_multiplies() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        let groups = [symmetric(6), on_pairs(&symmetric(7)), catalog::dihedral(300), affine_line(331)];
        let numberings = groups.map(|group| Numbering::new(&group, &cx).unwrap());
        assert!(matches!(
            numberings.each_ref().map(|numbering| &numbering.store),
            [_, Store::Bytes(_), Store::Words(_), Store::Factors(_)]
        ));
        for numbering in numberings {
            for _ in 0..200 {
                let [a, b, c] = [0; 3].map(|_| rng.below(numbering.count) as u32);
                let [x, y, z] = [a, b, c].map(|number| numbering.perm(number));
                assert_eq!(a.cmp(&b), x.cmp(&y));
                assert_eq!(numbering.number(&x), a);
                assert_eq!(numbering.perm(numbering.mul(a, b)), x.mul(&y));
                assert_eq!(numbering.perm(numbering.mul_three(a, b, c)), x.mul(&y).mul(&z));
            }
        }
    }
}
