//! Counting colourings up to symmetry, by Burnside's lemma and Pólya's theorem. It needs only the classes.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::group::Group;
use super::perm::PermGroup;
use algebra::{Control, Result, arith};

/// Pólya's cycle index: how many elements have each cycle type.
pub struct CycleIndex {
    /// How many elements have each cycle type, which descends and has its ones.
    pub counts: BTreeMap<Vec<usize>, BigUint>,
    pub order: BigUint,
}

impl CycleIndex {
    pub fn of(group: &PermGroup, cx: &Control) -> Result<CycleIndex> {
        let mut counts = BTreeMap::<_, BigUint>::new();
        for class in &Group::from(group.clone()).classes(cx)?.list {
            cx.reserve(0)?;
            let mut lengths = class.representative().perm().cycle_type();
            lengths.resize(lengths.len() + group.degree() - lengths.iter().sum::<usize>(), 1);
            *counts.entry(lengths).or_default() += &class.size;
        }
        Ok(CycleIndex { counts, order: group.order().clone() })
    }

    /// The orbits on colourings with so many colours.
    pub fn count(&self, colors: &BigUint) -> BigUint {
        self.counts.iter().map(|(lengths, count)| count * colors.pow(lengths.len() as u32)).sum::<BigUint>()
            / &self.order
    }

    /// The orbits on colourings that use each colour so often. Those numbers must add up to the degree.
    pub fn count_with(&self, content: &[usize], cx: &Control) -> Result<BigUint> {
        let fixed = |(lengths, count): (&Vec<usize>, &BigUint)| Ok(count * fixed_with(lengths, content, cx)?);
        Ok(self.counts.iter().map(fixed).sum::<Result<BigUint>>()? / &self.order)
    }
}

/// The ways to colour whole cycles so that each colour is used so often. The cycles are coloured in turn, the longest
/// first, and all that matters of a stage is what is left of the colours, in any order.
pub fn fixed_with(lengths: &[usize], content: &[usize], cx: &Control) -> Result<BigUint> {
    let mut stages = FxHashMap::from_iter([(content.to_vec(), BigUint::one())]);
    for &length in lengths.iter().filter(|&&length| length > 1) {
        let mut next = FxHashMap::<_, BigUint>::default();
        for (left, ways) in &stages {
            cx.reserve(0)?;
            for color in (0..left.len()).filter(|&color| left[color] >= length) {
                let mut less = left.clone();
                less[color] -= length;
                less.sort_unstable();
                *next.entry(less).or_default() += ways;
            }
        }
        stages = next;
    }
    let multinomial = |left: &[usize]| {
        left.iter().fold(arith::factorial(left.iter().sum()), |ways, &count| ways / arith::factorial(count))
    };
    stages.iter().try_fold(BigUint::zero(), |sum, (left, ways)| cx.check().map(|()| sum + ways * multinomial(left)))
}
