//! Subgroups of an indexed group, grown a coset at a time (Dimino's algorithm).

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Indexed;
use crate::engine::{Control, Result, arith, limits};

#[derive(Clone)]
pub struct Closure {
    /// In the order found, the identity first.
    pub elements: Vec<u32>,
    pub members: FixedBitSet,
    /// None lies in the subgroup that the earlier ones generate.
    pub gens: Vec<u32>,
}

impl Closure {
    pub fn trivial(group: &Indexed) -> Closure {
        let mut members = FixedBitSet::with_capacity(group.order);
        members.insert(group.identity as usize);
        Closure { elements: vec![group.identity], members, gens: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.elements.len()
    }

    #[inline]
    pub fn contains(&self, x: u32) -> bool {
        self.members.contains(x as usize)
    }

    /// One product for each new element. False if `g` was in already.
    pub fn extend(&mut self, group: &Indexed, g: u32) -> bool {
        if self.contains(g) {
            return false;
        }
        self.gens.push(g);
        let (size, mut coset) = (self.len(), 0);
        while coset < self.len() && 2 * self.len() <= group.order {
            for k in 0..self.gens.len() {
                let leader = group.mul(self.gens[k], self.elements[coset]);
                if !self.contains(leader) {
                    let start = self.len();
                    self.elements.extend_from_within(..size);
                    group.premultiply(leader, &mut self.elements[start..]);
                    self.elements[start..].iter().for_each(|&x| self.members.insert(x as usize));
                }
            }
            coset += size;
        }
        // By Lagrange's theorem, more than half is all.
        if 2 * self.len() > group.order {
            self.elements.extend(self.members.zeroes().map(|x| x as u32));
            self.members.insert_range(..);
        }
        true
    }
}

impl Indexed {
    pub fn closure(&self, gens: impl IntoIterator<Item = u32>) -> Closure {
        let mut closure = Closure::trivial(self);
        for g in gens {
            closure.extend(self, g);
        }
        closure
    }

    /// The least subgroup that holds `seeds` and that `conjugators` normalise.
    pub fn normal_closure(&self, seeds: impl IntoIterator<Item = u32>, conjugators: &[u32]) -> Closure {
        self.closed_under(self.closure(seeds), 0, conjugators)
    }

    /// The least normal subgroup that holds `seed` and another normal subgroup.
    pub fn normal_closure_over(&self, mut normal: Closure, seed: u32) -> Closure {
        let known = normal.gens.len();
        normal.extend(self, seed);
        self.closed_under(normal, known, &self.gens)
    }

    /// The conjugates of the first `known` generators are in the subgroup already.
    fn closed_under(&self, mut closure: Closure, mut known: usize, conjugators: &[u32]) -> Closure {
        while let Some(&h) = closure.gens.get(known) {
            for &g in conjugators {
                closure.extend(self, self.conjugate(h, g));
            }
            known += 1;
        }
        closure
    }

    /// For an `x` outside a normal subgroup: the power of it whose order modulo that is the largest prime.
    pub fn power_of_prime_order(&self, x: u32, normal: &Closure) -> u32 {
        let mut power = x;
        for (p, count) in arith::factors(self.order_of(x) as u64) {
            for _ in 0..count {
                let next = self.power(power, p);
                power = if normal.contains(next) { power } else { next };
            }
        }
        power
    }

    /// The derived subgroup of the subgroup that `gens` generate.
    pub fn derived(&self, gens: &[u32]) -> Closure {
        let pairs = gens.iter().enumerate().flat_map(|(i, &a)| gens[..i].iter().map(move |&b| self.commutator(a, b)));
        self.normal_closure(pairs, gens)
    }

    /// Those of `elements` that have a property which holds on a subgroup. No member found so far is tested.
    pub fn subgroup_where(
        &self,
        elements: impl IntoIterator<Item = u32>,
        holds: impl Fn(u32) -> bool,
        cx: &Control,
    ) -> Result<Closure> {
        let mut closure = Closure::trivial(self);
        for (step, x) in elements.into_iter().enumerate() {
            cx.poll(step)?;
            if !closure.contains(x) && holds(x) {
                closure.extend(self, x);
            }
        }
        Ok(closure)
    }

    /// Joins of the normal closures of single classes, as generators and order.
    pub fn normal_subgroups(&self, cx: &Control) -> Result<Vec<(Vec<u32>, usize)>> {
        let task = cx.task("finding normal subgroups");
        let classes = self.classes(cx)?;
        let (mut atoms, mut seen, mut covered) = (Vec::new(), FxHashSet::default(), vec![false; classes.len()]);
        for (class, &x) in classes.firsts.iter().enumerate() {
            cx.check()?;
            if !covered[class] && arith::prime_power(self.order_of(x) as u64).is_some() {
                let alike = self.cycle(x).filter(|&power| self.order_of(power) == self.order_of(x));
                alike.for_each(|power| covered[classes.part(power as usize)] = true);
                let atom = self.normal_closure([x], &self.gens);
                if seen.insert(atom.members.clone()) {
                    atoms.push((x, atom.gens));
                }
            }
        }
        let mut found = FxHashMap::from_iter([(Closure::trivial(self).members, (Vec::new(), 1))]);
        let mut pending = vec![Closure::trivial(self)];
        while let Some(normal) = pending.pop() {
            task.advance(1);
            limits::SUBGROUP_CLASSES.check_so_far(found.len())?;
            // Two elements of one coset add the same classes.
            let mut tried = normal.members.clone();
            for (x, gens) in &atoms {
                if tried.contains(*x as usize) {
                    continue;
                }
                cx.check()?;
                normal.elements.iter().for_each(|&n| tried.insert(self.mul(*x, n) as usize));
                let mut join = normal.clone();
                for &g in gens {
                    join.extend(self, g);
                }
                if !found.contains_key(&join.members) {
                    found.insert(join.members.clone(), (join.gens.clone(), join.len()));
                    pending.push(join);
                }
            }
        }
        Ok(found.into_values().collect())
    }
}
