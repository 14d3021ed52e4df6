//! The number of classes of GL and SL over a field (Macdonald, "Numbers of conjugacy classes in some finite classical
//! groups", 1981).

use num_bigint::{BigInt, BigUint};

use super::{Classical, MatrixGroup};
use algebra::{Control, Result, arith};

/// For each dimension up to d, the classes of GL: the coefficients of ∏ (1 − xⁱ) / (1 − qxⁱ).
fn general(q: usize, d: usize, cx: &Control) -> Result<Vec<BigInt>> {
    let mut series = vec![BigInt::ZERO; d + 1];
    series[0] += 1;
    for i in 1..=d {
        cx.check()?;
        (i..=d).rev().for_each(|k| series[k] = &series[k] - &series[k - i]);
        (i..=d).for_each(|k| series[k] = &series[k] + &series[k - i] * q);
    }
    Ok(series)
}

/// Jordan's totient J₂: the pairs of residues that generate them all.
fn generating_pairs(n: usize) -> u64 {
    arith::factors(n as u64).into_iter().map(|(p, k)| (p * p - 1) * p.pow(2 * k - 2)).product()
}

impl MatrixGroup {
    /// `None` unless a formula gives it.
    pub fn class_count(&self, cx: &Control) -> Result<Option<BigUint>> {
        let (q, d) = (self.ring.q, self.dimension);
        let count = match self.family().filter(|_| self.ring.is_field) {
            Some(Classical::General) => general(q, d, cx)?.swap_remove(d),
            Some(Classical::Special) => {
                let counts = general(q, d, cx)?;
                let divisors = (1..=d).filter(|&k| d.is_multiple_of(k) && (q - 1).is_multiple_of(k));
                divisors.map(|k| &counts[d / k] * generating_pairs(k)).sum::<BigInt>() / (q - 1)
            }
            _ => return Ok(None),
        };
        Ok(count.to_biguint())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::group::Group;
    use algebra::ring::Ring;

    #[test]
    fn the_formulas_count_the_classes_that_are_listed() {
        let cx = &Control::default();
        for (d, q) in [(1, 2), (1, 7), (2, 2), (2, 3), (2, 4), (2, 9), (3, 2), (3, 4), (3, 7), (4, 2), (4, 3), (4, 5)] {
            for kind in [Classical::General, Classical::Special] {
                let matrices = MatrixGroup::classical(kind, Ring::field(q).unwrap(), d);
                let listed = Group::from(matrices.action(cx).unwrap().0.clone()).classes(cx).unwrap().list.len();
                assert_eq!(matrices.class_count(cx).unwrap(), Some(listed.into()), "{d} {q}");
            }
        }
    }
}
