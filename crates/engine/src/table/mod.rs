//! Indexed groups: the elements are numbered, subgroups are bit sets, and products are looked up.

pub mod axioms;
pub mod catalog;
mod faithful;
mod generation;
mod isomorphism;
pub(crate) mod lattice;
mod maps;
mod partitions;
mod products;
mod subgroup;
#[cfg(test)]
pub mod test_groups;
pub mod words;

use std::sync::{Arc, OnceLock};

pub(crate) use subgroup::cyclics::Cyclics;
pub use subgroup::{Generated, Subgroup};

use super::perm::Partition;
use super::perm::chain::numbering::Numbering;
use algebra::control::cached;
use algebra::{Control, Result};

/// Up to this order a rule is written out as a table, which then fits the cache.
const DENSE_ORDER: usize = 1024;

/// A group on the numbers `0..order`. The identity may be any of them.
pub struct Indexed {
    pub order: usize,
    pub identity: u32,
    pub gens: Vec<u32>,
    product: Product,
    /// The elements as permutations, if that is what they are and they are short enough to be worth using so.
    pub perms: Option<Arc<Numbering>>,
    powers: OnceLock<Powers>,
    classes: OnceLock<Partition>,
    colors: OnceLock<Vec<u64>>,
}

enum Product {
    Dense(Vec<u16>),
    BaseImages(Arc<Numbering>),
    Rule(Box<dyn Fn(u32, u32) -> u32 + Send + Sync>),
}

struct Powers {
    inverses: Vec<u32>,
    orders: Vec<u32>,
}

impl Powers {
    /// One walk round each maximal cyclic subgroup, or so, gives every inverse and order.
    fn of(group: &Indexed, cx: &Control) -> Result<Powers> {
        let mut inverses = vec![group.identity; group.order];
        let mut orders = vec![0; group.order];
        let mut cycle = Vec::new();
        for x in group.elements() {
            if orders[x as usize] != 0 {
                continue;
            }
            cycle.clear();
            for power in group.cycle(x) {
                cx.poll(cycle.len())?;
                cycle.push(power);
            }
            let n = cycle.len();
            for (k, &power) in (1..).zip(&cycle) {
                cx.poll(k)?;
                orders[power as usize] = (n / num_integer::gcd(n, k)) as u32;
                if k < n {
                    inverses[power as usize] = cycle[n - k - 1];
                }
            }
        }
        Ok(Powers { inverses, orders })
    }
}

impl Indexed {
    fn new(order: usize, identity: u32, mut gens: Vec<u32>, product: Product) -> Indexed {
        gens.retain(|&g| g != identity);
        Indexed {
            order,
            identity,
            gens,
            product,
            perms: None,
            powers: OnceLock::new(),
            classes: OnceLock::new(),
            colors: OnceLock::new(),
        }
    }

    /// Writes out the table of a small group.
    fn tabulated(mut self) -> Indexed {
        if self.order <= DENSE_ORDER {
            self.product = Product::Dense(self.tabulate());
        }
        self
    }

    /// The rule must be a group's, and `gens` must generate it.
    pub fn from_rule(
        order: usize,
        identity: u32,
        gens: Vec<u32>,
        rule: impl Fn(u32, u32) -> u32 + Send + Sync + 'static,
    ) -> Indexed {
        Indexed::new(order, identity, gens, Product::Rule(Box::new(rule))).tabulated()
    }

    pub(crate) fn from_numbering(numbering: Arc<Numbering>, gens: Vec<u32>) -> Indexed {
        Indexed {
            perms: Some(numbering.clone()),
            ..Indexed::new(numbering.count, 0, gens, Product::BaseImages(numbering)).tabulated()
        }
    }

    /// The subgroup with these elements, numbered in the order given.
    pub fn renumbered(self: &Arc<Self>, elements: Vec<u32>, gens: &[u32]) -> Indexed {
        let places: rustc_hash::FxHashMap<_, _> = elements.iter().copied().zip(0..).collect();
        let whole = self.clone();
        let gens = gens.iter().map(|g| places[g]).collect();
        Indexed::from_rule(elements.len(), places[&self.identity], gens, move |a, b| {
            places[&whole.mul(elements[a as usize], elements[b as usize])]
        })
    }

    /// Only the generators' rows are multiplied out. Every other row is one of those applied to an earlier row.
    fn tabulate(&self) -> Vec<u16> {
        let n = self.order;
        let row = |&g: &u32| -> Vec<u16> { self.elements().map(|x| self.mul(g, x) as u16).collect() };
        let rows: Vec<_> = self.gens.iter().map(row).collect();
        let identity = self.identity as usize;
        let mut cells = vec![0; n * n];
        cells[identity * n..][..n].iter_mut().zip(0..).for_each(|(cell, x)| *cell = x);
        let mut done = vec![false; n];
        done[identity] = true;
        let mut stack = vec![identity];
        while let Some(a) = stack.pop() {
            for row in &rows {
                let product = usize::from(row[a]);
                if !std::mem::replace(&mut done[product], true) {
                    cells.copy_within(a * n..(a + 1) * n, product * n);
                    cells[product * n..][..n].iter_mut().for_each(|cell| *cell = row[usize::from(*cell)]);
                    stack.push(product);
                }
            }
        }
        cells
    }

    pub fn elements(&self) -> std::ops::Range<u32> {
        0..self.order as u32
    }

    /// Replaces each `x` by `a x`.
    #[inline(always)]
    pub(crate) fn premultiply(&self, a: u32, elements: &mut [u32]) {
        match &self.product {
            Product::Dense(cells) => {
                let row = &cells[a as usize * self.order..][..self.order];
                elements.iter_mut().for_each(|x| *x = row[*x as usize].into());
            }
            Product::BaseImages(numbering) => numbering.premultiply(a, elements),
            Product::Rule(rule) => elements.iter_mut().for_each(|x| *x = rule(a, *x)),
        }
    }

    #[inline(always)]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        match &self.product {
            Product::Dense(cells) => cells[a as usize * self.order + b as usize].into(),
            Product::BaseImages(numbering) => numbering.mul(a, b),
            Product::Rule(rule) => rule(a, b),
        }
    }

    /// Square and multiply.
    pub fn power(&self, x: u32, exponent: u64) -> u32 {
        algebra::arith::power(&x, &exponent.into(), self.identity, |&a, &b| self.mul(a, b))
    }

    /// The generators of the cyclic subgroup of `x`.
    pub(crate) fn generating_powers(&self, x: u32) -> impl Iterator<Item = u32> + '_ {
        self.cycle(x).filter(move |&power| self.order_of(power) == self.order_of(x))
    }

    /// x, x², …, ending with the identity.
    pub fn cycle(&self, x: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(x), move |&power| (power != self.identity).then(|| self.mul(x, power)))
    }

    fn powers(&self) -> &Powers {
        self.powers.get_or_init(|| Powers::of(self, &Control::default()).expect("nothing stops it"))
    }

    /// Finds every order and inverse now, in a way that can be stopped. A long job that needs them starts so.
    pub(crate) fn find_orders(&self, cx: &Control) -> Result<()> {
        cached(&self.powers, || Powers::of(self, cx)).map(drop)
    }

    /// One permutation is inverted sooner than the powers of all are found.
    #[inline]
    pub fn inverse(&self, x: u32) -> u32 {
        match (self.powers.get(), &self.perms) {
            (None, Some(numbering)) if !matches!(self.product, Product::Dense(_)) => {
                numbering.number(&numbering.perm(x).inverse())
            }
            _ => self.powers().inverses[x as usize],
        }
    }

    #[inline]
    pub fn order_of(&self, x: u32) -> usize {
        self.powers().orders[x as usize] as usize
    }

    /// `g x g⁻¹`.
    #[inline]
    pub fn conjugate(&self, x: u32, g: u32) -> u32 {
        self.conjugation(g)(x)
    }

    /// `p⁻¹ x p`.
    #[inline]
    pub(crate) fn transform(&self, x: u32, p: u32) -> u32 {
        self.conjugate(x, self.inverse(p))
    }

    /// Conjugation by `g`, for many elements.
    #[inline]
    pub(crate) fn conjugation(&self, g: u32) -> impl Fn(u32) -> u32 + '_ {
        let inverse = self.inverse(g);
        move |x| match &self.product {
            Product::BaseImages(numbering) => numbering.mul_three(g, x, inverse),
            _ => self.mul(self.mul(g, x), inverse),
        }
    }

    /// `a b a⁻¹ b⁻¹`.
    pub fn commutator(&self, a: u32, b: u32) -> u32 {
        self.mul(self.mul(a, b), self.inverse(self.mul(b, a)))
    }

    pub(crate) fn commute(&self, a: u32, b: u32) -> bool {
        self.mul(a, b) == self.mul(b, a)
    }

    pub fn classes(&self, cx: &Control) -> Result<&Partition> {
        cached(&self.classes, || {
            if self.perms.is_none() {
                self.find_orders(cx)?;
            }
            self.conjugation_orbits(&self.gens, cx)
        })
    }
}
