//! The classes of a symmetric or alternating group: one for each partition of the degree, or none, or two.

use num_bigint::BigUint;

use super::Giant;
use crate::perm::Perm;
use algebra::{Control, Result, arith};

impl Giant {
    /// Even partitions outnumber odd ones by those into distinct odd parts, and the classes of those split in two.
    pub(crate) fn class_count(&self, cx: &Control) -> Result<BigUint> {
        let (all, splitting) = arith::count_partitions(self.points.len(), cx)?;
        Ok(if self.even { (all + splitting * 3u32) / 2u32 } else { all })
    }

    /// One element and the size of each class.
    pub(crate) fn classes(&self, cx: &Control) -> Result<Vec<(Perm, BigUint)>> {
        let m = self.points.len();
        let factorial = arith::factorial(m);
        let mut classes = Vec::new();
        arith::each_partition(m, &mut |lengths| {
            cx.poll(classes.len())?;
            let is_odd = (m - lengths.len()) % 2 == 1;
            if self.even && is_odd {
                return Ok(());
            }
            let x = self.with_cycle_type(lengths);
            let size = &factorial / centralizer_order(lengths);
            if self.even && are_distinct_and_odd(lengths) {
                let twin = x.conjugate_by(&Perm::from_cycles(self.degree, [&self.points[..2]]));
                classes.extend([(x, &size / 2u32), (twin, size / 2u32)]);
            } else {
                classes.push((x, size));
            }
            Ok(())
        })?;
        Ok(classes)
    }

    fn with_cycle_type(&self, lengths: &[usize]) -> Perm {
        let mut rest = &self.points[..];
        Perm::from_cycles(self.degree, lengths.iter().map(|&length| rest.split_off(..length).expect("a partition")))
    }
}

/// In the symmetric group: the product of nᵏ·k!, where k cycles have length n.
fn centralizer_order(lengths: &[usize]) -> BigUint {
    let factors = lengths.chunk_by(|a, b| a == b).flat_map(|run| (1..=run.len()).map(|k| (k * run[0]) as u64));
    arith::product(&factors.collect::<Vec<_>>())
}

/// Whether some descending lengths are distinct and odd.
fn are_distinct_and_odd(lengths: &[usize]) -> bool {
    lengths.iter().all(|length| length % 2 == 1) && lengths.is_sorted_by(|a, b| a > b)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classes_are_as_many_as_counted_and_fill_the_group() {
        for giant in (5..14).flat_map(|m| [false, true].map(|even| Giant::on_all(m, even))) {
            let classes = giant.classes(&Control::default()).unwrap();
            assert_eq!(giant.class_count(&Control::default()), Ok(classes.len().into()));
            assert_eq!(classes.iter().map(|(_, size)| size).sum::<BigUint>(), giant.order());
            for (at, (x, size)) in classes.iter().enumerate() {
                assert_eq!(giant.centralizer(x).order() * size, giant.order());
                assert!(classes[..at].iter().all(|(y, _)| giant.conjugator(x, y).is_none()));
            }
        }
    }
}
