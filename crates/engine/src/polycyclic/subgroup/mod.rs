//! Subgroups as induced sequences (Holt, Eick and O'Brien, section 8.3).
//!
//! A subgroup has a *row* at each depth where it has an element, as a subspace has in echelon form. To close m rows costs
//! m² transforms, and a sift for each.

pub(super) mod hall;
pub(super) mod orbit;
pub(super) mod stabilizers;

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Exponents, PcPresentation};
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// For each depth, perhaps an element of that depth whose first exponent is 1.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Rows(pub Vec<Option<Exponents>>);

impl Rows {
    pub fn none(length: usize) -> Rows {
        Rows(vec![None; length])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, &Exponents)> + Clone {
        self.0.iter().enumerate().filter_map(|(at, row)| Some((at, row.as_ref()?)))
    }

    /// Multiplies `x` on the right until its exponent at this depth is the one wanted.
    #[inline]
    fn adjust(&self, pc: &PcPresentation, x: &mut [u32], at: usize, wanted: u32) {
        if let Some(row) = self.0[at].as_ref().filter(|_| x[at] != wanted) {
            let p = u64::from(pc.primes()[at]);
            pc.multiply_by_power(x, row, (p + u64::from(wanted) - u64::from(x[at])) % p);
        }
    }

    /// Clears the exponents at the rows' depths from this one on. From 0, that leaves the least of the left coset.
    pub fn reduce(&self, pc: &PcPresentation, mut x: Exponents, from: usize) -> Exponents {
        let full_from = self.0[..x.len()].iter().rposition(Option::is_none).map_or(0, |at| at + 1).max(from);
        (from..full_from).for_each(|at| self.adjust(pc, &mut x, at, 0));
        x[full_from..].fill(0);
        x
    }

    /// It stops at the first depth that has no row, and gives that depth; or `None` for a member.
    pub fn sift(&self, pc: &PcPresentation, x: &mut [u32]) -> Option<usize> {
        let last_gap = self.0[..x.len()].iter().rposition(Option::is_none)?;
        (0..=last_gap).find(|&at| {
            self.adjust(pc, x, at, 0);
            x[at] != 0
        })
    }

    /// Adds what is left of an element after a sift.
    pub fn insert(&mut self, pc: &PcPresentation, mut x: Exponents) {
        self.absorb(pc, &mut x);
    }

    /// The same, which leaves the sifted element in `x`, and gives its depth.
    fn absorb(&mut self, pc: &PcPresentation, x: &mut [u32]) -> Option<usize> {
        let at = self.sift(pc, x)?;
        self.0[at] = Some(pc.power(x, reciprocal(x[at], pc.primes()[at])));
        Some(at)
    }

    /// Gives each row zeros at the depths of the others. The rows then depend only on the subgroup.
    pub fn make_canonical(&mut self, pc: &PcPresentation, depths: std::ops::Range<usize>) {
        for at in depths.rev() {
            self.0[at] = self.0[at].clone().map(|row| self.reduce(pc, row, at + 1));
        }
    }

    fn order(&self, pc: &PcPresentation) -> BigUint {
        self.iter().map(|(at, _)| pc.primes()[at]).product()
    }
}

pub(crate) fn reciprocal(exponent: u32, p: u32) -> u64 {
    if exponent == 1 { 1 } else { arith::pow_mod(exponent.into(), u64::from(p) - 2, p.into()) }
}

/// A subgroup of a presented group, which may be all of it.
#[derive(Clone)]
pub struct PcGroup(Arc<Inner>);

struct Inner {
    pc: Arc<PcPresentation>,
    rows: Rows,
    /// `None` if no fewer are known than the rows.
    gens: Option<Vec<Exponents>>,
    order: BigUint,
}

/// Two subgroups of one presented group are equal if their elements are.
impl PartialEq for PcGroup {
    fn eq(&self, other: &PcGroup) -> bool {
        self.0.rows == other.0.rows
    }
}

impl Eq for PcGroup {}

impl std::hash::Hash for PcGroup {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.rows.hash(state);
    }
}

impl PcGroup {
    pub fn whole(pc: Arc<PcPresentation>) -> PcGroup {
        let rows = Rows((0..pc.len()).map(|at| Some(pc.generator(at))).collect());
        PcGroup(Arc::new(Inner { order: pc.order(), pc, rows, gens: None }))
    }

    fn beside(&self, mut rows: Rows, gens: Option<Vec<Exponents>>) -> PcGroup {
        let pc = self.0.pc.clone();
        rows.make_canonical(&pc, 0..pc.len());
        PcGroup(Arc::new(Inner { order: rows.order(&pc), pc, rows, gens }))
    }

    /// The elements must be a polycyclic sequence of some subgroup, from the top down.
    pub(crate) fn of_sequence(&self, sequence: impl DoubleEndedIterator<Item = Exponents>) -> PcGroup {
        let mut rows = Rows::none(self.pc().len());
        sequence.rev().for_each(|x| rows.insert(self.pc(), x));
        self.beside(rows, None)
    }

    #[inline]
    pub fn pc(&self) -> &PcPresentation {
        &self.0.pc
    }

    pub(super) fn rows(&self) -> &Rows {
        &self.0.rows
    }

    /// Its canonical polycyclic sequence. These are the first elements that each add something, in reverse.
    pub fn sequence(&self) -> impl DoubleEndedIterator<Item = &Exponents> + Clone {
        self.0.rows.iter().map(|(_, row)| row)
    }

    pub fn gens(&self) -> Vec<Exponents> {
        self.0.gens.clone().unwrap_or_else(|| self.sequence().cloned().collect())
    }

    pub fn order(&self) -> &BigUint {
        &self.0.order
    }

    /// The least subgroup that holds `seeds` and that `conjugators` normalise. Its order cannot pass `bound`.
    pub(crate) fn closure(
        &self,
        seeds: &[Exponents],
        conjugators: &[Exponents],
        bound: Option<&BigUint>,
        cx: &Control,
    ) -> Result<PcGroup> {
        let pc = self.pc();
        let mut growing = Growing { pc, rows: Rows::none(pc.len()), depths: Vec::new(), closed: 0, bound };
        let mut gens = Vec::new();
        let mut waiting = std::collections::VecDeque::from_iter(seeds.iter().cloned());
        while let Some(x) = waiting.pop_front().filter(|_| !growing.meets_bound()) {
            cx.check()?;
            if growing.add(x.clone()) {
                growing.close(cx)?;
                waiting.extend(conjugators.iter().map(|g| pc.transform(&x, g)));
                gens.push(x);
            }
        }
        Ok(self.beside(growing.rows, Some(gens)))
    }

    pub(crate) fn trivial_subgroup(&self) -> PcGroup {
        self.beside(Rows::none(self.pc().len()), None)
    }

    /// It stops as soon as the order is reached, which is too soon to need stopping.
    pub(crate) fn with_order(&self, gens: &[Exponents], order: &BigUint) -> PcGroup {
        let bound = (!cfg!(checks_orders)).then_some(order);
        let group = self.closure(gens, &[], bound, &Control::default()).expect("nothing stops it");
        assert_eq!(group.order(), order, "the stated order is wrong");
        group
    }

    /// The same group, with no generator that the earlier ones give. They depend only on its elements.
    pub fn trimmed(&self, cx: &Control) -> Result<PcGroup> {
        self.closure(&Vec::from_iter(self.sequence().cloned()), &[], Some(self.order()), cx)
    }

    pub(crate) fn derived(&self, cx: &Control) -> Result<PcGroup> {
        let gens = if self.0.gens.is_some() { self.gens() } else { self.trimmed(cx)?.gens() };
        let pairs = gens.iter().enumerate().flat_map(|(at, a)| gens[..at].iter().map(move |b| (a, b)));
        let commutators = pairs.map(|(a, b)| self.pc().divide(a, &self.pc().transform(a, b)));
        self.closure(&Vec::from_iter(commutators), &gens, None, cx)
    }

    pub fn contains(&self, x: &[u32]) -> bool {
        self.0.rows.sift(self.pc(), &mut x.to_vec()).is_none()
    }

    /// The first element of `x self`.
    pub fn least_in_coset(&self, x: Exponents) -> Exponents {
        self.0.rows.reduce(self.pc(), x, 0)
    }

    /// The element of `x self` that has these exponents at the depths of the rows.
    pub(super) fn with_digits(&self, mut x: Exponents, digits: &[u32]) -> Exponents {
        self.0.rows.iter().for_each(|(at, _)| self.0.rows.adjust(self.pc(), &mut x, at, digits[at]));
        x
    }

    /// The element of `x self` at this place, from 0.
    pub fn element_at(&self, x: &[u32], place: &BigUint) -> Exponents {
        let (mut rest, mut digits) = (place.clone(), self.pc().identity());
        for (at, _) in self.0.rows.iter().rev() {
            let digit;
            (rest, digit) = rest.div_rem(&self.pc().primes()[at].into());
            digits[at] = u32::try_from(digit).expect("it is below a prime");
        }
        self.with_digits(x.to_vec(), &digits)
    }

    /// The place of an element in its left coset.
    pub fn place_of(&self, x: &[u32]) -> BigUint {
        self.0.rows.iter().fold(BigUint::ZERO, |place, (at, _)| place * self.pc().primes()[at] + x[at])
    }

    /// The element after `x` in its left coset, unless that is the last.
    pub fn successor(&self, x: &[u32]) -> Option<Exponents> {
        let (at, row) = self.0.rows.iter().rfind(|&(at, _)| x[at] + 1 < self.pc().primes()[at])?;
        Some(self.0.rows.reduce(self.pc(), self.pc().mul(x, row), at + 1))
    }

    pub fn random(&self, rng: &mut Random) -> Exponents {
        let digits = Vec::from_iter(self.pc().primes().iter().map(|&p| rng.below(p as usize) as u32));
        self.with_digits(self.pc().identity(), &digits)
    }

    /// Its meets with the terms of the presented group's series, each once, from the top down.
    pub(crate) fn layer_terms(&self) -> Vec<PcGroup> {
        let starts = self.pc().layers().filter(|layer| self.0.rows.0[layer.clone()].iter().any(Option::is_some));
        let from = |start: usize| {
            let mut rows = self.0.rows.clone();
            rows.0[..start].fill(None);
            self.beside(rows, None)
        };
        starts.map(|layer| layer.start).chain([self.pc().len()]).map(from).collect()
    }

    /// For each layer of the presented group, the dimension of its share. Conjugate subgroups have the same.
    pub(crate) fn dimensions(&self) -> Vec<usize> {
        self.pc().layers().map(|layer| self.0.rows.0[layer].iter().flatten().count()).collect()
    }
}

/// Rows on their way to being closed under powers and transforms.
struct Growing<'a> {
    pc: &'a PcPresentation,
    rows: Rows,
    /// The depths of the rows, in the order in which they came. So many of the first have been closed.
    depths: Vec<usize>,
    closed: usize,
    bound: Option<&'a BigUint>,
}

impl Growing<'_> {
    fn meets_bound(&self) -> bool {
        self.bound.is_some_and(|bound| self.rows.order(self.pc) == *bound)
    }

    /// The power that becomes a row may generate less than the element, so the sift goes on after it.
    fn add(&mut self, mut x: Exponents) -> bool {
        let before = self.depths.len();
        while let Some(at) = self.rows.absorb(self.pc, &mut x) {
            self.depths.push(at);
            if x[at] == 1 {
                break;
            }
        }
        self.depths.len() > before
    }

    fn row(&self, at: usize) -> &Exponents {
        self.rows.0[at].as_ref().expect("it has been added")
    }

    fn close(&mut self, cx: &Control) -> Result<()> {
        while self.closed < self.depths.len() && !self.meets_bound() {
            cx.check()?;
            let new = self.depths[self.closed];
            self.add(self.pc.power(self.row(new), self.pc.primes()[new].into()));
            for earlier in 0..self.closed {
                let (upper, lower) = (new.min(self.depths[earlier]), new.max(self.depths[earlier]));
                if !self.pc.must_commute(upper, lower) && self.rows.0[upper..].iter().any(Option::is_none) {
                    self.add(self.pc.transform(self.row(lower), self.row(upper)));
                }
            }
            self.closed += 1;
        }
        Ok(())
    }
}
