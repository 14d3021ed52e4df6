//! The elements of a permutation group, numbered in order, with products looked up by their base images.

use smallvec::SmallVec;

use crate::engine::perm::element::kernel::{Digit, Kernel};
use crate::engine::perm::{Chain, Perm, PermGroup};
use crate::engine::random::Random;
use crate::engine::{Control, Result, limits};

/// Past this many bytes the permutations are not stored.
const STORED_BYTES: usize = 1 << 26;

pub struct Numbering {
    pub count: usize,
    chain: Chain,
    base: Vec<usize>,
    store: Store,
    lookup: Lookup,
}

enum Store {
    /// Rows as for `Bytes`, with room to read 32 bytes from any. A product's place is counted, not looked up.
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
    /// The tag, and one more than the element's number.
    slots: Vec<(u32, u32)>,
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
        while self.slots[at].0 != key as u32 && self.slots[at].1 != 0 {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline]
    fn find(&self, images: impl Iterator<Item = usize>) -> u32 {
        self.slots[self.slot(self.key(images))].1.wrapping_sub(1)
    }
}

impl Numbering {
    pub fn new(group: &PermGroup, cx: &Control) -> Result<Numbering> {
        let _task = cx.task("listing elements");
        let count = limits::ELEMENTS.check_big(group.order())?;
        let (chain, degree) = (group.ascending_chain(cx)?.clone(), group.degree());
        let base: Vec<_> = chain.levels.iter().map(|level| level.point).collect();
        cx.reserve(count * (32 + degree.min(64)))?;
        let store = if degree <= 64 || (degree <= 256 && count * degree <= 2 * STORED_BYTES) {
            let mut rows = Vec::with_capacity(count * degree + 32);
            chain.each_element(cx, |g| rows.extend_from_slice(g.bytes()))?;
            if degree <= 32 && Kernel::chosen().ranks_quickly() {
                rows.extend([0; 32]);
                let store = Store::Counted(rows, digits(&chain, count), Kernel::chosen());
                return Ok(Numbering { count, chain, base, store, lookup: Lookup::default() });
            }
            Store::Bytes(rows)
        } else if degree <= 65536 && count * degree * 2 <= STORED_BYTES {
            let mut rows = Vec::with_capacity(count * degree);
            chain.each_element(cx, |g| rows.extend(g.images().map(|image| image as u16)))?;
            Store::Words(rows)
        } else {
            let mut rows = Vec::new();
            list_factors(&chain, &mut Vec::new(), &mut Vec::new(), &mut rows, cx)?;
            Store::Factors(rows)
        };
        let mut numbering = Numbering { count, chain, base, store, lookup: Lookup::default() };
        let mut rng = Random::fixed();
        while !numbering.fill_lookup(&mut rng, cx)? {}
        Ok(numbering)
    }

    /// False if two tags clash.
    fn fill_lookup(&mut self, rng: &mut Random, cx: &Control) -> Result<bool> {
        let size = (self.count * 2).next_power_of_two();
        let weights = self.base.iter().map(|_| rng.bits() | 1).collect();
        let mut lookup = Lookup { weights, shift: 64 - size.ilog2(), slots: vec![(0, 0); size] };
        let (n, k) = (self.chain.degree, self.base.len());
        for x in 0..self.count {
            cx.poll(x)?;
            let key = match &self.store {
                Store::Bytes(rows) | Store::Counted(rows, ..) => {
                    lookup.key(self.base.iter().map(|&b| rows[x * n + b].into()))
                }
                Store::Words(rows) => lookup.key(self.base.iter().map(|&b| rows[x * n + b].into())),
                Store::Factors(rows) => lookup.key(rows[2 * k * x..].iter().map(|&image| image as usize)),
            };
            let slot = lookup.slot(key);
            if std::mem::replace(&mut lookup.slots[slot], (key as u32, x as u32 + 1)).1 != 0 {
                return Ok(false);
            }
        }
        self.lookup = lookup;
        Ok(true)
    }

    #[inline]
    fn row_product<T: Copy + Into<usize>>(&self, rows: &[T], a: usize, b: usize) -> u32 {
        let n = self.chain.degree;
        let (a, b) = (&rows[a * n..][..n], &rows[b * n..][..n]);
        self.lookup.find(self.base.iter().map(|&point| a[b[point].into()].into()))
    }

    #[inline]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.store {
            Store::Counted(rows, digits, kernel) => {
                kernel.place_of_product(self.row(rows, a), self.row(rows, b), digits)
            }
            _ => self.look_up_product(a, b),
        }
    }

    /// `a b c`, without finding the number of `b c` where that can be saved.
    #[inline]
    pub fn mul_three(&self, a: u32, b: u32, c: u32) -> u32 {
        let Store::Counted(rows, digits, kernel) = &self.store else { return self.mul(a, self.mul(b, c)) };
        let mut right = *self.row(rows, c);
        kernel.inline(self.row(rows, b), &mut right);
        kernel.place_of_product(self.row(rows, a), &right, digits)
    }

    /// Replaces each `x` by `a x`.
    pub fn premultiply(&self, a: u32, elements: &mut [u32]) {
        match &self.store {
            Store::Counted(rows, digits, kernel) => {
                kernel.places_of_products(self.row(rows, a), |x| self.row(rows, x), digits, elements)
            }
            _ => elements.iter_mut().for_each(|x| *x = self.look_up_product(a, *x)),
        }
    }

    #[inline]
    fn row<'a>(&self, rows: &'a [u8], x: u32) -> &'a [u8; 32] {
        rows[x as usize * self.chain.degree..].first_chunk().unwrap_or(&[0; 32])
    }

    fn look_up_product(&self, a: u32, b: u32) -> u32 {
        match &self.store {
            Store::Bytes(rows) | Store::Counted(rows, ..) => self.row_product(rows, a as usize, b as usize),
            Store::Words(rows) => self.row_product(rows, a as usize, b as usize),
            Store::Factors(rows) => {
                let k = self.base.len();
                let mut images: SmallVec<[u32; 16]> = rows[2 * k * b as usize..][..k].into();
                apply_factors(&self.chain, &rows[2 * k * a as usize + k..][..k], |step| step.map_points(&mut images));
                self.lookup.find(images.iter().map(|&image| image as usize))
            }
        }
    }

    /// The number of an element of the group.
    pub fn number(&self, g: &Perm) -> u32 {
        let Store::Counted(rows, digits, kernel) = &self.store else {
            return self.lookup.find(self.base.iter().map(|&point| g.image(point)));
        };
        let mut images = [0; 32];
        images[..g.degree()].copy_from_slice(g.bytes());
        kernel.place_of_product(&images, self.row(rows, 0), digits)
    }

    pub fn perm(&self, x: u32) -> Perm {
        let (n, k, x) = (self.chain.degree, self.base.len(), x as usize);
        match &self.store {
            Store::Bytes(rows) | Store::Counted(rows, ..) => Perm::from_fn(n, |p| rows[x * n + p].into()),
            Store::Words(rows) => Perm::from_fn(n, |p| rows[x * n + p].into()),
            Store::Factors(rows) => {
                let mut g = Perm::identity(n);
                apply_factors(&self.chain, &rows[2 * k * x + k..][..k], |step| g.premultiply(step));
                g
            }
        }
    }
}

fn digits(chain: &Chain, mut weight: usize) -> Vec<Digit> {
    let digit = |level: &std::sync::Arc<super::level::Level>| {
        weight /= level.orbit.len();
        Digit {
            point: level.point as u8,
            orbit: level.orbit.iter().map(|point| 1 << point).sum(),
            weight: weight as u32,
        }
    };
    chain.levels.iter().map(digit).collect()
}

fn apply_factors(chain: &Chain, factors: &[u32], mut visit: impl FnMut(&Perm)) {
    chain.levels.iter().zip(factors).rev().for_each(|(level, &point)| level.each_step_out(point as usize, &mut visit));
}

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
