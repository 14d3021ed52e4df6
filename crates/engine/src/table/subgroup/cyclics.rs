//! The cyclic subgroups of an indexed group, other than the trivial one, numbered by their least generators.
//!
//! A subgroup is the set of those that it holds. That set is smaller than its set of elements, conjugates by table,
//! and, when sorted, compares with another just as the lists of elements do.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use crate::perm::orbits::NONE;
use crate::table::Indexed;
use algebra::{Control, Result, arith};

pub struct Cyclics {
    /// For each element, the subgroup that it generates; for the identity, `NONE`.
    pub of: Vec<u32>,
    pub list: Vec<Cyclic>,
}

#[derive(Clone, Copy)]
pub struct Cyclic {
    pub generator: u32,
    pub order: u32,
    /// The prime of which the order is a power, if it is one.
    pub prime: Option<NonZeroU32>,
    /// The generator to the power of that prime; with none, the generator.
    pub below: u32,
}

/// What all cyclic groups of one order share.
struct Shape {
    prime: Option<NonZeroU32>,
    /// The exponents that give generators.
    coprime: Vec<usize>,
}

impl Shape {
    fn of_order(n: usize) -> Shape {
        Shape {
            prime: arith::prime_power(n as u64).and_then(|(p, _)| NonZeroU32::new(p as u32)),
            coprime: (1..n).filter(|&k| num_integer::gcd(k, n) == 1).collect(),
        }
    }
}

impl Cyclics {
    /// One product for each element of each.
    pub fn new(group: &Indexed, cx: &Control) -> Result<Cyclics> {
        let mut of = vec![NONE; group.order];
        let mut list = Vec::new();
        let mut shapes = FxHashMap::default();
        // The k-th power is at k - 1.
        let mut powers = Vec::new();
        for generator in group.elements() {
            if of[generator as usize] != NONE || generator == group.identity {
                continue;
            }
            cx.poll(list.len())?;
            powers.clear();
            powers.extend(group.cycle(generator));
            let order = powers.len();
            let Shape { prime, coprime } = shapes.entry(order).or_insert_with(|| Shape::of_order(order));
            coprime.iter().for_each(|k| of[powers[k - 1] as usize] = list.len() as u32);
            let below = prime.map_or(generator, |p| powers[p.get() as usize - 1]);
            list.push(Cyclic { generator, order: order as u32, prime: *prime, below });
        }
        Ok(Cyclics { of, list })
    }

    #[inline]
    pub fn generator(&self, cyclic: u32) -> u32 {
        self.list[cyclic as usize].generator
    }

    /// Those whose least generator is among `elements`: each just once, if the elements are a subgroup's.
    pub fn among<'a>(&'a self, elements: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        let own = |&x: &u32| {
            let cyclic = self.of[x as usize];
            (cyclic != NONE && self.generator(cyclic) == x).then_some(cyclic)
        };
        elements.iter().filter_map(own)
    }

    /// How conjugation by `g` moves them.
    pub fn conjugation<'a>(&'a self, group: &'a Indexed, g: u32) -> impl Fn(u32) -> u32 + 'a {
        let conjugate = group.conjugation(g);
        move |cyclic| self.of[conjugate(self.generator(cyclic)) as usize]
    }
}
