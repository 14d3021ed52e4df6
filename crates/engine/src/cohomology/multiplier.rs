//! The Schur multiplier, one prime at a time.
//!
//! Consistent central tails generate the multiplier, and a free abelian group with the rank of the presentation (Hopf). In a
//! Sylow subgroup, the two images of the multiplier of each `Meeting` are then made equal.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Solvable;
use super::collector::{Collector, Use};
use super::fusion::{Meeting, each_meeting};
use super::quotient::Quotient;
use crate::group::Group;
use algebra::arith::wide_mul_mod;
use algebra::{Control, Result, limits};

/// A cyclic factor of the multiplier, and the central extension of a solvable subgroup by it.
pub struct CyclicFactor {
    pub p: u64,
    pub order: u64,
    /// One for each relation.
    pub tails: Vec<u64>,
}

/// A product of a meeting's relators.
struct Product {
    /// The exponent of each generator in it.
    exponents: Vec<BigInt>,
    /// The difference of its two images, in the tails of the Sylow subgroup.
    tails: Vec<u64>,
}

fn count(sum: &mut u64, is_negative: bool, modulus: u64) -> Result<()> {
    *sum = (*sum + if is_negative { modulus - 1 } else { 1 }) % modulus;
    Ok(())
}

impl Product {
    fn subtract(&mut self, factor: &BigInt, other: &Product, modulus: u64) {
        self.exponents.iter_mut().zip(&other.exponents).for_each(|(own, other)| *own -= factor * other);
        let factor = u64::try_from((-factor).mod_floor(&modulus.into())).expect("a residue");
        for (own, &other) in self.tails.iter_mut().zip(&other.tails).filter(|(_, other)| **other != 0) {
            *own = (*own + wide_mul_mod(factor, other, modulus)) % modulus;
        }
    }
}

/// The meeting's multiplier is the products in which every exponent is 0. Euclid's algorithm finds them, a column at a time.
fn fuse(tails: &mut Quotient, collector: &Collector, Meeting { relators, images, .. }: &Meeting) -> Result<()> {
    let modulus = tails.modulus;
    let mut basis = BTreeMap::<usize, Product>::new();
    'relators: for relator in relators {
        let mut product =
            Product { exponents: vec![BigInt::ZERO; images[0].len()], tails: vec![0; collector.words.len()] };
        relator.iter().for_each(|&letter| product.exponents[letter as usize / 2] += 1 - 2 * (letter as i32 % 2));
        for (side, is_second) in images.iter().zip([false, true]) {
            let mut report = |own: Use| count(&mut product.tails[own.relation], own.is_negative != is_second, modulus);
            collector.trace_relator(relator, side, &mut report)?;
        }
        while let Some(column) = product.exponents.iter().position(|exponent| !exponent.is_zero()) {
            let Some(pivot) = basis.get_mut(&column) else {
                basis.insert(column, product);
                continue 'relators;
            };
            product.subtract(&(&product.exponents[column] / &pivot.exponents[column]), pivot, modulus);
            if !product.exponents[column].is_zero() {
                std::mem::swap(pivot, &mut product);
            }
        }
        tails.add_relation(product.tails.into_iter().enumerate());
    }
    Ok(())
}

impl Group {
    /// The primes that may divide the multiplier's order. Their squares divide the group's.
    pub(super) fn multiplier_primes(&self, cx: &Control) -> Result<Vec<u64>> {
        Ok(self.primes(cx)?.into_iter().filter(|&(_, count)| count > 1).map(|(p, _)| p).collect())
    }

    /// The subgroup has an index that is prime to p.
    pub(super) fn multiplier_at(&self, p: u64, subgroup: &Solvable, cx: &Control) -> Result<Vec<CyclicFactor>> {
        let _task = cx.task("finding the multiplier");
        let collector = Collector::new(subgroup.presented.pc(), cx);
        let modulus = p.pow((u64::MAX >> 2).ilog(p));
        let mut tails = Quotient::free(limits::TAILS.check(collector.words.len())?, modulus);
        for overlap in collector.overlaps() {
            let mut relation = BTreeMap::new();
            collector.trace_overlap(overlap, &mut |own| {
                count(relation.entry(own.relation).or_default(), own.is_negative, modulus)
            })?;
            tails.add_relation(relation);
        }
        let is_trivial = |tails: &Quotient| tails.summands().count() == collector.pc.len();
        if !is_trivial(&tails) {
            let mut visit = |meeting: Meeting| {
                fuse(&mut tails, &collector, &meeting)?;
                Ok(if is_trivial(&tails) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            };
            each_meeting(self, subgroup, true, &mut visit, cx)?;
        }
        let mut summands = Vec::from_iter(tails.summands());
        summands.sort_by_key(|&(_, order)| order);
        summands.truncate(summands.len() - collector.pc.len());
        let factor = |(at, order): (usize, u64)| {
            limits::MULTIPLIER_BITS.check(order.ilog2() as usize + 1)?;
            Ok(CyclicFactor { p, order, tails: tails.projection(at) })
        };
        summands.into_iter().map(factor).collect()
    }

    /// The orders of its cyclic factors, which are prime powers, ascending.
    pub fn schur_multiplier(&self, cx: &Control) -> Result<Vec<u64>> {
        let mut orders = Vec::new();
        for p in self.multiplier_primes(cx)? {
            let factors = self.through_solvable(p as usize, |subgroup| self.multiplier_at(p, &subgroup, cx), cx)?;
            orders.extend(factors.iter().map(|factor| factor.order));
        }
        orders.sort_unstable();
        Ok(orders)
    }
}
