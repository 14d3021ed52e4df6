//! The automorphisms of an abelian p-group, by the formula of Hillar and Rhea ("Automorphisms of finite abelian groups",
//! 2007). They are matrices on a basis, and elementary ones generate them.

use num_bigint::BigUint;

use super::Generated;
use crate::polycyclic::{Exponents, PcPresentation};
use algebra::{Control, Result, arith, limits};

impl PcPresentation {
    /// For an abelian p-group: independent generators, each with the exponent of its order, ascending. It brings the matrix
    /// of the relations to Smith's form, where a step on its columns is one on the generators.
    pub(crate) fn basis(&self, cx: &Control) -> Result<Vec<(Exponents, u32)>> {
        let (n, p) = (self.len(), u128::from(self.primes()[0]));
        let mut gens = Vec::from_iter((0..n).map(|at| self.generator(at)));
        let exponent = gens.iter().map(|g| self.order_of(g)).max().expect("the group is not trivial");
        limits::CYCLIC_BITS.check((&exponent * p).bits() as usize)?;
        let modulus = u128::try_from(exponent).expect("it is within the limit") * p;
        let relation = |i: usize| {
            let entry = |(k, e): (usize, u32)| if k == i { p } else { (modulus - u128::from(e)) % modulus };
            Vec::from_iter(self.power_of(i).into_iter().enumerate().map(entry))
        };
        let valuation = |entry: u128| (0..).find(|&k| !entry.is_multiple_of(p.pow(k + 1))).expect("the entry is not 0");
        let (mut rows, mut basis) = (Vec::from_iter((0..n).map(relation)), Vec::new());
        while !rows.is_empty() {
            cx.check()?;
            let entries = rows
                .iter()
                .enumerate()
                .flat_map(|(i, row)| row.iter().enumerate().map(move |(k, &entry)| (entry, i, k)));
            let least = entries.filter(|&(entry, ..)| entry != 0).map(|(entry, i, k)| (valuation(entry), i, k)).min();
            let (height, i, k) = least.expect("the group is finite");
            let mut pivot = rows.swap_remove(i);
            let unit = BigUint::from(pivot[k] / p.pow(height)).modinv(&modulus.into()).expect("it is prime to p");
            let unit = u128::try_from(unit).expect("it is below the modulus");
            pivot.iter_mut().for_each(|entry| *entry = *entry * unit % modulus);
            for row in &mut rows {
                let factor = modulus - row[k] / p.pow(height);
                row.iter_mut().zip(&pivot).for_each(|(entry, own)| *entry = (*entry + factor * own) % modulus);
                row.remove(k);
            }
            let mut x = self.identity();
            gens.iter()
                .zip(&pivot)
                .for_each(|(g, entry)| self.multiply_by_power(&mut x, g, (entry / p.pow(height)) as u64));
            gens.remove(k);
            basis.extend((height > 0).then_some((x, height)));
        }
        Ok(basis)
    }

    /// For an abelian p-group that is not trivial.
    pub(crate) fn abelian_automorphisms(&self, cx: &Control) -> Result<Generated<Exponents>> {
        let p = u64::from(self.primes()[0]);
        let (domain, heights): (Vec<_>, Vec<_>) = self.basis(cx)?.into_iter().unzip();
        let root = arith::primitive_root(p);
        // A primitive root of p² is one of every power of an odd prime.
        let is_primitive = BigUint::from(root).modpow(&(p - 1).into(), &(p * p).into()) != 1u32.into();
        let mut images = Vec::new();
        let mut change = |at: usize, image: Exponents| {
            images.extend((image != domain[at]).then(|| [&domain[..at], &[image], &domain[at + 1..]].concat()));
        };
        for (at, b) in domain.iter().enumerate() {
            if at == 0 || heights[at - 1] < heights[at] {
                change(at, self.inverse(b));
                change(
                    at,
                    self.power(
                        b,
                        if p == 2 {
                            5
                        } else if is_primitive {
                            root
                        } else {
                            root + p
                        },
                    ),
                );
            }
            if let Some(next) = domain.get(at + 1) {
                change(at, self.mul(b, &self.power(next, p.pow(heights[at + 1] - heights[at]))));
                change(at + 1, self.mul(next, b));
            }
        }
        let (rank, p) = (heights.len() as u32, BigUint::from(p));
        let factor = |(k, &height): (u32, &u32)| {
            let [below, through] =
                [height - 1, height].map(|most| heights.partition_point(|&other| other <= most) as u32);
            (p.pow(through) - p.pow(k)) * p.pow(height * (rank - through) + (height - 1) * (rank - below))
        };
        Ok(Generated { order: (0..).zip(&heights).map(factor).product(), domain, images })
    }
}
