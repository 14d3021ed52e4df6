//! Indexed groups that a rule defines.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::{Indexed, Product};
use crate::perm::orbits::NONE;
use algebra::{Control, Result, arith, limits};

// A product of residues costs about what a look-up does, so their tables are never written out.

pub fn integers_mod(n: u32) -> Indexed {
    let rule = move |a: u32, b: u32| if a + b >= n { a + b - n } else { a + b };
    Indexed::new(n as usize, 0, vec![1 % n], Product::Rule(Box::new(rule)))
}

/// The residues prime to a modulus.
pub struct Units {
    pub modulus: u32,
    pub ascending: Vec<u32>,
    /// For each residue, its place among the units, or `NONE`.
    places: Vec<u32>,
}

impl Units {
    /// Finds the units by a sieve.
    pub fn new(modulus: u32) -> Arc<Units> {
        let mut places = vec![0; modulus as usize];
        for (p, _) in arith::factors(modulus.into()) {
            places.iter_mut().step_by(p as usize).for_each(|place| *place = NONE);
        }
        let ascending: Vec<_> = (0..modulus).filter(|&k| places[k as usize] != NONE).collect();
        ascending.iter().zip(0..).for_each(|(&unit, place)| places[unit as usize] = place);
        Arc::new(Units { modulus, ascending, places })
    }

    #[inline]
    pub fn place(&self, residue: u32) -> Option<u32> {
        self.places.get(residue as usize).copied().filter(|&place| place != NONE)
    }

    /// Element k is the k-th unit.
    pub fn group(self: &Arc<Self>) -> Indexed {
        let units = self.clone();
        let rule = move |a: u32, b: u32| {
            let product = u64::from(units.ascending[a as usize]) * u64::from(units.ascending[b as usize]);
            units.places[(product % u64::from(units.modulus)) as usize]
        };
        Indexed::new(self.ascending.len(), 0, self.generators(), Product::Rule(Box::new(rule)))
    }

    /// The places of the units that those before them do not generate. The subgroup is grown among the residues
    /// themselves, since two look-ups for each product would miss the cache.
    fn generators(&self) -> Vec<u32> {
        let times = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(self.modulus)) as u32;
        let mut subgroup = vec![self.ascending[0]];
        let mut members = FixedBitSet::with_capacity(self.modulus as usize);
        members.insert(subgroup[0] as usize);
        let mut gens = Vec::new();
        for (&unit, place) in self.ascending.iter().zip(0..) {
            let size = subgroup.len();
            let mut power = unit;
            while !members.contains(power as usize) {
                subgroup.extend_from_within(..size);
                let coset = subgroup.len() - size;
                for x in &mut subgroup[coset..] {
                    *x = times(*x, power);
                    members.insert(*x as usize);
                }
                power = times(power, unit);
            }
            gens.extend((subgroup.len() > size).then_some(place));
        }
        gens
    }
}

/// The numbers in ⟨a, b | aᵐ = 1, bⁿ = aˢ, b a = aʳ b⟩. By Hölder's theorem it has order mn if rⁿ = 1 and rs = s,
/// modulo m.
#[derive(Clone, Copy)]
pub struct Metacyclic {
    pub m: u32,
    pub n: u32,
    pub r: u32,
    pub s: u32,
}

impl Metacyclic {
    /// Of order 4n.
    pub fn dicyclic(n: u32) -> Metacyclic {
        Metacyclic { m: 2 * n, n: 2, r: 2 * n - 1, s: n }
    }

    /// The order must be a power of 2, from 16.
    pub fn semidihedral(order: u32) -> Metacyclic {
        Metacyclic { m: order / 2, n: 2, r: order / 4 - 1, s: 0 }
    }

    /// The element i + mj is aⁱbʲ. Both m and n must be from 2.
    pub fn table(self) -> Indexed {
        let [m, n, r, s] = [self.m, self.n, self.r, self.s].map(u64::from);
        let twists: Vec<_> = std::iter::successors(Some(1), |power| Some(power * r % m)).take(n as usize + 1).collect();
        assert!(twists[n as usize] == 1 && r * s % m == s, "Hölder's conditions hold");
        Indexed::from_rule((m * n) as usize, 0, vec![1, self.m], move |x, y| {
            let [(i, j), (k, l)] = [x, y].map(|x| (u64::from(x % self.m), u64::from(x / self.m)));
            let (carried, of_b) = if j + l >= n { (s, j + l - n) } else { (0, j + l) };
            ((i + k * twists[j as usize] + carried) % m + m * of_b) as u32
        })
    }
}

/// Pairs, the first part slowest. `action[h][n]` is the image of `n` under `h`; with none the product is direct.
pub fn pairs(normal: Arc<Indexed>, top: Arc<Indexed>, action: Option<Vec<Vec<u32>>>) -> Result<Indexed> {
    let order = limits::ELEMENTS.check_big(&(normal.order as u64 * top.order as u64).into())?;
    let width = top.order as u32;
    let pair = move |n: u32, h: u32| n * width + h;
    let of_normal = normal.gens.iter().map(|&n| pair(n, top.identity));
    let gens = of_normal.chain(top.gens.iter().map(|&h| pair(normal.identity, h))).collect();
    Ok(Indexed::from_rule(order, pair(normal.identity, top.identity), gens, move |a, b| {
        let [(m, g), (n, h)] = [a, b].map(|x| (x / width, x % width));
        let moved = action.as_ref().map_or(n, |action| action[g as usize][n as usize]);
        pair(normal.mul(m, moved), top.mul(g, h))
    }))
}

/// A witness that a table of images is not an action by automorphisms.
pub enum BadAction {
    /// `h` sends these two to one element.
    Merges { h: u32, a: u32, b: u32 },
    /// `h` does not send `a b` to the product of their images.
    BreaksProduct { h: u32, a: u32, b: u32 },
    /// Acting on `n` by `g h` is not acting by `h` and then by `g`.
    BreaksComposition { g: u32, h: u32, n: u32 },
}

pub fn check_action(normal: &Indexed, top: &Indexed, action: &[Vec<u32>], cx: &Control) -> Result<Option<BadAction>> {
    let act = |h: u32, n: u32| action[h as usize][n as usize];
    for h in top.elements() {
        cx.check()?;
        for &a in normal.gens.iter().chain([&normal.identity]) {
            if let Some(b) = normal.elements().find(|&b| act(h, normal.mul(a, b)) != normal.mul(act(h, a), act(h, b))) {
                return Ok(Some(BadAction::BreaksProduct { h, a, b }));
            }
        }
        if let Some(b) = normal.elements().find(|&b| b != normal.identity && act(h, b) == normal.identity) {
            return Ok(Some(BadAction::Merges { h, a: normal.identity, b }));
        }
    }
    for (g, h) in top.gens.iter().chain([&top.identity]).flat_map(|&g| top.elements().map(move |h| (g, h))) {
        if let Some(&n) = normal.gens.iter().find(|&&n| act(top.mul(g, h), n) != act(g, act(h, n))) {
            return Ok(Some(BadAction::BreaksComposition { g, h, n }));
        }
    }
    Ok(None)
}
