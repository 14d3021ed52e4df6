//! The subfields of a root's field, as block systems of the Galois group (Klüners and Pohst, 1997).
//!
//! A block system is one of the partitions that Frobenius's element keeps. It is told by its pairs of roots that share a block.

use super::invariants::{Mask, members, moved};
use crate::perm::Perm;
use algebra::Result;
use algebra::choices::each_subset;

/// Visits each partition into blocks of this size that the element keeps.
pub fn each_kept_partition(x: &Perm, size: usize, visit: &mut dyn FnMut(&[Mask]) -> Result<()>) -> Result<()> {
    extend(&mut Vec::new(), (0..x.degree()).map(|k| 1 << k).sum(), x, size, visit)
}

/// The least point that is left chooses its block, and the element then gives more.
fn extend(
    blocks: &mut Vec<Mask>,
    left: Mask,
    x: &Perm,
    size: usize,
    visit: &mut dyn FnMut(&[Mask]) -> Result<()>,
) -> Result<()> {
    let points = Vec::from_iter(members(left));
    let Some((first, others)) = points.split_first() else { return visit(blocks) };
    let before = blocks.len();
    each_subset(others.len(), size - 1, &mut |chosen| {
        let own = chosen.iter().fold(1 << first, |block: Mask, &k| block | 1 << others[k]);
        let (mut block, mut left) = (own, left);
        while block & left == block {
            blocks.push(block);
            left ^= block;
            block = moved(block, x);
        }
        if block == own {
            extend(blocks, left, x, size, visit)?;
        }
        blocks.truncate(before);
        Ok(())
    })
}

pub fn pairs_within(block: Mask) -> impl Iterator<Item = Mask> {
    members(block).flat_map(move |a| members(block & ((1 << a) - 1)).map(move |b| 1 << a | 1 << b))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Giant;
    use algebra::random::Random;

    fn partitions(x: &Perm, size: usize) -> Vec<Vec<Mask>> {
        let mut found = Vec::new();
        each_kept_partition(x, size, &mut |blocks| {
            found.push(Vec::from_iter(std::collections::BTreeSet::from_iter(blocks.iter().copied())));
            Ok(())
        })
        .unwrap();
        found.sort();
        found
    }

    #[test]
    fn the_partitions_that_an_element_keeps_are_found_once_each() {
        let mut rng = Random::seeded(1);
        for (degree, size, count) in [(8, 2, 105), (8, 4, 35), (9, 3, 280), (10, 2, 945), (12, 4, 5775)] {
            let all = partitions(&Perm::identity(degree), size);
            assert!(all.len() == count && all.is_sorted_by(|a, b| a < b));
            for _ in 0..30 {
                let x = Giant::on_all(degree, false).random(&mut rng).power(&(1 + rng.below(6)).into());
                let kept = all.iter().filter(|blocks| blocks.iter().all(|&block| blocks.contains(&moved(block, &x))));
                assert_eq!(partitions(&x, size), Vec::from_iter(kept.cloned()));
            }
        }
    }
}
