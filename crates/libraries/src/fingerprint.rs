//! The invariants that the libraries store. They are frozen: a change to any line here calls for `data/make`.
//!
//! The engine's search for isomorphisms colours elements in a like way, but with its own code, so it is free to change.

use algebra::random::{digest, mix};
use algebra::{Control, Result, arith};
use engine::perm::Partition;
use engine::table::Indexed;

/// Colours spread along the power maps so many times.
const ROUNDS: usize = 4;
/// In this round each class is also multiplied with every element, if that takes no more products than these.
const PRODUCTS_ROUND: usize = 2;
const MOST_PRODUCTS: usize = 1 << 20;

/// A colour for each class, made from its order and size, its powers and roots, and its products.
pub struct Colors<'a> {
    group: &'a Indexed,
    classes: &'a Partition,
    by_class: Vec<u64>,
}

impl<'a> Colors<'a> {
    pub fn of(group: &'a Indexed, cx: &Control) -> Result<Colors<'a>> {
        Colors::within(group, MOST_PRODUCTS, cx)
    }

    /// A fingerprint that costs little more than the classes do.
    pub fn coarse(group: &Indexed, cx: &Control) -> Result<u64> {
        Ok(Colors::within(group, 0, cx)?.with_marks(|_| 0))
    }

    fn within(group: &'a Indexed, most_products: usize, cx: &Control) -> Result<Colors<'a>> {
        let classes = group.classes(cx)?;
        let derived = group.derived(&group.gens);
        let first = |&x: &u32| {
            let (order, size) = (group.order_of(x), classes.size_at(x as usize));
            mix(mix(order as u64, size as u64), derived.contains(x).into())
        };
        let mut colors = Colors { group, classes, by_class: classes.firsts.iter().map(first).collect() };
        let power_map = |(p, _): (u64, u32)| classes.firsts.iter().map(|&x| group.power(x, p)).collect();
        let power_maps: Vec<_> = arith::factors(group.order as u64).into_iter().map(power_map).collect();
        for round in 0..ROUNDS {
            cx.check()?;
            let mut next = colors.spread(&power_maps);
            if round == PRODUCTS_ROUND && group.order * classes.len() <= most_products {
                let own = colors.by_element();
                let with = |x: u32, y: u32| {
                    let [product, commutator] = [group.mul(x, y), group.commutator(x, y)].map(|z| own[z as usize]);
                    mix(mix(own[y as usize], product), commutator)
                };
                for (color, &x) in next.iter_mut().zip(&classes.firsts) {
                    *color = mix(*color, digest(group.elements().map(|y| with(x, y))));
                }
            }
            colors.by_class = next;
        }
        Ok(colors)
    }

    fn by_element(&self) -> Vec<u64> {
        self.classes.part_of.iter().map(|&class| self.by_class[class as usize]).collect()
    }

    /// Each class takes in the colours of its p-th powers and roots, marked by which prime it is and which way.
    fn spread(&self, power_maps: &[Vec<u32>]) -> Vec<u64> {
        let mut next = self.by_class.clone();
        for (map, mark) in power_maps.iter().zip(1u64..) {
            for (root, power) in map.iter().map(|&x| self.classes.part(x as usize)).enumerate() {
                next[root] = next[root].wrapping_add(mix(self.by_class[power], mark));
                next[power] = next[power].wrapping_add(mix(self.by_class[root], mark << u32::BITS));
            }
        }
        next
    }

    /// A fingerprint for the isomorphisms that keep a mark on each class.
    pub fn with_marks(&self, mut mark: impl FnMut(u32) -> u64) -> u64 {
        digest(self.by_class.iter().zip(&self.classes.firsts).map(|(&color, &x)| mix(color, mark(x))))
    }

    /// A fingerprint that tells one element of each class apart in turn. It costs a few products for each class and
    /// element.
    pub fn fine(&self) -> u64 {
        let group = self.group;
        let mut colors = self.by_element();
        self.with_marks(|g| {
            let plain = colors[g as usize];
            colors[g as usize] = mix(plain, 1);
            let seen = digest(group.elements().map(|x| {
                let [own, left, right, commutator] =
                    [x, group.mul(g, x), group.mul(x, g), group.commutator(x, g)].map(|y| colors[y as usize]);
                mix(mix(own, left), mix(right, commutator))
            }));
            colors[g as usize] = plain;
            seen
        })
    }
}
