//! Colours for the elements of a group, made of what any isomorphism must keep, so that equal elements of isomorphic
//! groups have equal colours. A colour is a hash: a clash costs time, and never an answer.

use std::rc::Rc;

use crate::perm::Partition;
use crate::table::Indexed;
use algebra::control::cached;
use algebra::random::{digest, mix};
use algebra::{Control, Result, arith};

/// Up to this order a few products for each element are cheap, and colours are refined by them at each step.
pub const SMALL_ORDER: usize = 1 << 14;
/// With up to this many classes, walking round one element of each is quicker than finding every order.
const FEW_CLASSES: usize = 64;
/// Colours spread along the power maps so many times.
const ROUNDS: usize = 4;
/// In this round each class is also multiplied with every element, if that takes no more products than these.
const PRODUCTS_ROUND: usize = 2;
const MOST_PRODUCTS: usize = 1 << 20;

impl Indexed {
    /// For each element, a colour made from its order, its class, its powers and roots, and its products.
    pub(super) fn colors(&self, cx: &Control) -> Result<&Vec<u64>> {
        cached(&self.colors, || {
            let classes = self.classes(cx)?;
            let colors = ClassColoring { group: self, classes }.colors(cx)?;
            Ok(classes.part_of.iter().map(|&class| colors[class as usize]).collect())
        })
    }

    /// A word that is the same for isomorphic groups, and seldom for others.
    pub(crate) fn fingerprint(&self, cx: &Control) -> Result<u64> {
        Ok(digest(self.colors(cx)?.iter().copied()))
    }
}

struct ClassColoring<'a> {
    group: &'a Indexed,
    classes: &'a Partition,
}

impl ClassColoring<'_> {
    /// A colour for each class.
    fn colors(&self, cx: &Control) -> Result<Vec<u64>> {
        let powers = self.prime_powers(cx)?;
        let can_multiply = self.group.order <= SMALL_ORDER && self.group.order * self.classes.len() <= MOST_PRODUCTS;
        if self.classes.len() > FEW_CLASSES {
            self.group.find_orders(cx)?;
        }
        let mut colors = self.first_colors();
        for round in 0..ROUNDS {
            cx.check()?;
            let mut next = along_powers(&colors, &powers);
            if round == PRODUCTS_ROUND && can_multiply {
                for (color, &x) in next.iter_mut().zip(&self.classes.firsts) {
                    cx.check()?;
                    *color = mix(*color, self.of_products(x, &colors));
                }
            }
            colors = next;
        }
        Ok(colors)
    }

    /// From the order of the elements, the size of the class, and whether it lies in the derived subgroup.
    fn first_colors(&self) -> Vec<u64> {
        let group = self.group;
        let derived = (group.order <= SMALL_ORDER).then(|| group.derived(&group.gens));
        let color = |(&x, &size): (&u32, &u32)| {
            let order = if self.classes.len() <= FEW_CLASSES { group.cycle(x).count() } else { group.order_of(x) };
            let is_derived = derived.as_ref().is_some_and(|derived| derived.contains(x));
            mix(mix(order as u64, size.into()), is_derived.into())
        };
        self.classes.firsts.iter().zip(&self.classes.sizes).map(color).collect()
    }

    /// For each class, the class of its p-th powers for each prime p of the group.
    fn prime_powers(&self, cx: &Control) -> Result<Vec<Vec<usize>>> {
        let primes = arith::factors(self.group.order as u64);
        let powers = |&x: &u32| {
            cx.check()?;
            Ok(primes.iter().map(|&(p, _)| self.classes.part(self.group.power(x, p) as usize)).collect())
        };
        self.classes.firsts.iter().map(powers).collect()
    }

    /// The colours of y, of x y and of their commutator, over all y.
    fn of_products(&self, x: u32, colors: &[u64]) -> u64 {
        let group = self.group;
        let color = |y: u32| colors[self.classes.part(y as usize)];
        digest(group.elements().map(|y| mix(mix(color(y), color(group.mul(x, y))), color(group.commutator(x, y)))))
    }
}

/// Each class takes in the colours of its powers and of its roots, marked by which prime it is and which way.
fn along_powers(colors: &[u64], powers: &[Vec<usize>]) -> Vec<u64> {
    let mut next = colors.to_vec();
    for (root, powers) in powers.iter().enumerate() {
        for (&power, prime_number) in powers.iter().zip(1u64..) {
            next[root] = next[root].wrapping_add(mix(colors[power], prime_number));
            next[power] = next[power].wrapping_add(mix(colors[root], prime_number << u32::BITS));
        }
    }
    next
}

/// The colours of the elements, once some have been told apart from all others.
#[derive(Clone)]
pub struct Coloring {
    colors: Rc<[u64]>,
    /// A hash of the multiset of colours; 0 where they have not been refined.
    pub digest: u64,
}

impl Coloring {
    pub fn of(group: &Indexed, cx: &Control) -> Result<Coloring> {
        Ok(Coloring { colors: group.colors(cx)?[..].into(), digest: 0 })
    }

    #[inline]
    pub fn color(&self, x: u32) -> u64 {
        self.colors[x as usize]
    }

    /// With `g` told apart too: each element takes in the colours of its products and commutator with `g`.
    pub fn fixing(&self, g: u32, group: &Indexed) -> Coloring {
        if group.order > SMALL_ORDER {
            return self.clone();
        }
        let mut marked = self.colors.to_vec();
        marked[g as usize] = mix(marked[g as usize], 1);
        let color = |x: u32| marked[x as usize];
        let around = |x: u32| {
            mix(mix(color(x), color(group.mul(g, x))), mix(color(group.mul(x, g)), color(group.commutator(x, g))))
        };
        let colors: Rc<[u64]> = group.elements().map(around).collect();
        Coloring { digest: digest(colors.iter().copied()), colors }
    }
}
