//! The cyclic subgroups of an indexed group, other than the trivial one, numbered by their least generators.
//!
//! A subgroup is the set of those that it holds. That set is smaller than its set of elements, conjugates by table,
//! and, when sorted, compares with another just as the lists of elements do.

use super::Indexed;
use crate::engine::perm::orbits::NONE;
use crate::engine::{Control, Result, arith};

pub struct Cyclics {
    /// For each element, the subgroup that it generates.
    pub of: Vec<u32>,
    pub list: Vec<Cyclic>,
}

#[derive(Clone, Copy)]
pub struct Cyclic {
    pub generator: u32,
    pub order: u32,
    /// The prime of which the order is a power, or 0.
    pub prime: u32,
    /// The generator to the power of that prime.
    pub below: u32,
}

impl Cyclics {
    pub fn new(group: &Indexed, cx: &Control) -> Result<Cyclics> {
        let (mut of, mut list, mut cycle) = (vec![NONE; group.order], Vec::new(), Vec::new());
        let mut shapes: rustc_hash::FxHashMap<usize, (u32, Vec<usize>)> = Default::default();
        for generator in group.elements() {
            if of[generator as usize] != NONE || generator == group.identity {
                continue;
            }
            cx.poll(list.len())?;
            cycle.clear();
            cycle.extend(group.cycle(generator));
            let n = cycle.len();
            let (prime, coprime) = shapes.entry(n).or_insert_with(|| {
                let prime = arith::prime_power(n as u64).map_or(0, |(p, _)| p as u32);
                (prime, (1..n).filter(|&k| num_integer::gcd(k, n) == 1).collect())
            });
            coprime.iter().for_each(|k| of[cycle[k - 1] as usize] = list.len() as u32);
            list.push(Cyclic {
                generator,
                order: n as u32,
                prime: *prime,
                below: cycle[(*prime as usize).saturating_sub(1)],
            });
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
            Some(self.of[x as usize]).filter(|&c| self.list.get(c as usize).is_some_and(|c| c.generator == x))
        };
        elements.iter().filter_map(own)
    }

    /// How conjugation by `g` moves them.
    pub fn conjugation<'a>(&'a self, group: &'a Indexed, g: u32) -> impl Fn(u32) -> u32 + 'a {
        let conjugate = group.conjugation(g);
        move |cyclic| self.of[conjugate(self.generator(cyclic)) as usize]
    }
}
