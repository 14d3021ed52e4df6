//! The characters of symmetric and alternating groups, by partitions (James and Kerber, *The Representation Theory of the
//! Symmetric Group*, chapter 2).
//!
//! A partition is held as its beta-set. To add or remove a rim hook of length k is to move one bead k places, and its sign
//! is that of the beads passed over. The rule of Murnaghan and Nakayama does that once for each cycle. A character of the
//! symmetric group stays irreducible on the alternating one, unless its partition is its own transpose: then it falls into
//! two, which differ only where the cycles are as long as its diagonal hooks.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use indexmap::IndexSet;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::CharacterTable;
use crate::group::Group;
use crate::perm::Giant;
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use algebra::{Control, Result, arith, limits};

/// Below this many points an alternating group is too small to need a formula.
const FEWEST_POINTS: usize = 5;

/// A character table that has nearly only integers, in the order of [`CharacterTable`].
pub struct PartitionTable(pub Vec<PartitionRow>);

pub struct PartitionRow {
    pub integers: Vec<i64>,
    /// The columns whose values are these instead.
    pub others: Vec<(usize, Cyclotomic)>,
}

impl PartitionRow {
    fn other(&self, column: usize) -> Option<&Cyclotomic> {
        self.others.iter().find(|(at, _)| *at == column).map(|(_, value)| value)
    }

    /// By degree, and then larger values first.
    fn compare(&self, other: &PartitionRow) -> Ordering {
        let in_column = |at: usize| match (self.other(at), other.other(at)) {
            (None, None) => other.integers[at].cmp(&self.integers[at]),
            (ours, theirs) => {
                let near = |value: Option<&Cyclotomic>, row: &PartitionRow| {
                    value.map_or((row.integers[at] as f64, 0.0), |x| {
                        let (real, imaginary) = x.approximate();
                        if x.is_real() { (real, 0.0) } else { ((2.0 * real).round() / 2.0, imaginary) }
                    })
                };
                near(theirs, other).partial_cmp(&near(ours, self)).expect("both are finite")
            }
        };
        let by_values =
            || (1..self.integers.len()).map(in_column).find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
        self.integers[0].cmp(&other.integers[0]).then_with(by_values)
    }
}

impl PartitionTable {
    /// The table with each value held once.
    pub(super) fn shared(self, cx: &Control) -> Result<CharacterTable> {
        let (mut values, mut numbers) = (IndexSet::<Cyclotomic, FxBuildHasher>::default(), FxHashMap::default());
        let degrees = self.0.iter().map(|row| row.integers[0].unsigned_abs()).collect();
        let mut rows = Vec::new();
        for row in self.0 {
            cx.check()?;
            let number = |(at, &n): (usize, &i64)| match row.other(at) {
                Some(value) => values.insert_full(value.clone()).0,
                None => *numbers.entry(n).or_insert_with(|| values.insert_full(n.into()).0),
            };
            rows.push(row.integers.iter().enumerate().map(number).collect());
        }
        Ok(CharacterTable { values: values.into_iter().collect(), rows, degrees })
    }
}

fn transpose(parts: &[usize]) -> Vec<usize> {
    (0..parts.first().copied().unwrap_or(0)).map(|column| parts.partition_point(|&part| part > column)).collect()
}

/// The hook formula of Frame, Robinson and Thrall.
fn degree(parts: &[usize]) -> BigUint {
    let columns = &transpose(parts);
    let hooks =
        parts.iter().enumerate().flat_map(|(i, &part)| (0..part).map(move |j| (part - j + columns[j] - i - 1) as u64));
    arith::factorial(parts.iter().sum()) / arith::product(&Vec::from_iter(hooks))
}

/// With a bead for each of the n points, so that each partition of at most n has a set of one size.
fn beads(parts: &[usize], n: usize) -> u64 {
    (0..n).map(|i| 1 << (parts.get(i).copied().unwrap_or(0) + n - 1 - i)).sum()
}

/// The characters' values after one more cycle.
fn with_cycle(values: &FxHashMap<u64, i64>, length: usize) -> FxHashMap<u64, i64> {
    let mut next = FxHashMap::default();
    for (&beads, &value) in values.iter().filter(|(_, value)| **value != 0) {
        let mut movable = beads & !(beads >> length);
        while movable != 0 {
            let bead = movable & movable.wrapping_neg();
            let passed = (beads & ((bead << length) - (bead << 1))).count_ones();
            *next.entry(beads ^ bead ^ (bead << length)).or_default() +=
                if passed.is_multiple_of(2) { value } else { -value };
            movable ^= bead;
        }
    }
    next
}

impl Group {
    pub(super) fn giant(&self) -> Option<&Giant> {
        self.as_perm()?.giant().filter(|giant| giant.points.len() >= FEWEST_POINTS)
    }

    /// `None` unless the group is symmetric or alternating on its points.
    pub fn partition_table(&self, cx: &Control) -> Result<Option<PartitionTable>> {
        let Some(giant) = self.giant() else { return Ok(None) };
        let (n, task) = (limits::PARTITION_POINTS.check(giant.points.len())?, cx.task("finding characters"));
        let ascending = |class: &crate::group::Subset| {
            let mut lengths = class.representative().perm().cycle_type();
            lengths.resize(lengths.len() + n - lengths.iter().sum::<usize>(), 1);
            lengths.sort_unstable();
            lengths
        };
        let types = Vec::from_iter(self.classes(cx)?.list.iter().map(ascending));
        let mut shapes = Vec::new();
        arith::each_partition(n, &mut |parts| {
            shapes.extend((!giant.even || parts >= &transpose(parts)[..]).then(|| parts.to_vec()));
            Ok(())
        })?;
        cx.reserve(types.len().pow(2) * size_of::<i64>())?;
        let places: FxHashMap<_, _> = shapes.iter().map(|parts| beads(parts, n)).zip(0..).collect();
        let mut rows = vec![vec![0; types.len()]; shapes.len()];
        // Columns that start with the same cycles share their values after those.
        let mut columns = Vec::from_iter(0..types.len());
        columns.arrange_by_key(|&column| &types[column]);
        let (mut partial, mut last) = (vec![FxHashMap::from_iter([(beads(&[], n), 1)])], &[][..]);
        for column in columns {
            cx.check()?;
            let lengths = &types[column];
            partial.truncate(1 + last.iter().zip(lengths).take_while(|(a, b)| a == b).count());
            for at in partial.len() - 1..lengths.len() {
                partial.push(with_cycle(&partial[at], lengths[at]));
            }
            for (row, &value) in
                partial[lengths.len()].iter().filter_map(|(beads, value)| Some((places.get(beads)?, value)))
            {
                let row: &mut Vec<i64> = &mut rows[*row];
                row[column] = value;
            }
            last = lengths;
            task.advance(1);
        }
        let mut table = Vec::new();
        for (parts, integers) in shapes.iter().zip(rows) {
            if giant.even && *parts == transpose(parts) {
                table.extend(halves(parts, &integers, &types, cx)?);
            } else {
                table.push(PartitionRow { integers, others: Vec::new() });
            }
        }
        table.arrange_by(PartitionRow::compare);
        Ok(Some(PartitionTable(table)))
    }
}

/// On the two classes whose cycles are the diagonal hooks h, the values are (ε ± √(ε∏h))/2, where ε is the whole one's.
fn halves(parts: &[usize], whole: &[i64], types: &[Vec<usize>], cx: &Control) -> Result<[PartitionRow; 2]> {
    let diagonal = parts.iter().enumerate().filter(|&(i, &part)| part > i);
    let hooks = Vec::from_iter(diagonal.map(|(i, &part)| 2 * (part - i) - 1).rev());
    let twins = Vec::from_iter((0..types.len()).filter(|&column| types[column] == hooks));
    let sign = whole[twins[0]];
    let quarter = BigRational::new((sign * hooks.iter().product::<usize>() as i64).into(), 4.into());
    let (root, half) =
        (Cyclotomic::root_of_rational(&quarter, cx)?, Cyclotomic::from(BigRational::new(sign.into(), 2.into())));
    let values = [half.add(&root)?, half.add(&root.negated())?];
    Ok([0, 1].map(|first| PartitionRow {
        integers: whole.iter().map(|value| value / 2).collect(),
        others: vec![(twins[0], values[first].clone()), (twins[1], values[1 - first].clone())],
    }))
}

pub(super) fn degrees(giant: &Giant, cx: &Control) -> Result<BTreeMap<BigUint, BigUint>> {
    limits::CLASSES.check_big(&giant.class_count(cx)?)?;
    let mut counts = BTreeMap::<_, BigUint>::new();
    arith::each_partition(giant.points.len(), &mut |parts| {
        match if giant.even { parts.cmp(&transpose(parts)) } else { Ordering::Greater } {
            Ordering::Greater => *counts.entry(degree(parts)).or_default() += 1u32,
            Ordering::Equal => *counts.entry(degree(parts) / 2u32).or_default() += 2u32,
            Ordering::Less => {}
        }
        cx.check()
    })?;
    Ok(counts)
}

/// The character of one partition at the class of another, of the same number. The parts of both descend.
pub fn symmetric_character(shape: &[usize], lengths: &[usize], cx: &Control) -> Result<BigInt> {
    let beads = Vec::from_iter(shape.iter().rev().enumerate().map(|(i, part)| part + i));
    let mut values = FxHashMap::from_iter([(beads, BigInt::from(1))]);
    for &length in lengths.iter().take_while(|&&length| length > 1) {
        let mut next: FxHashMap<_, BigInt> = FxHashMap::default();
        for (beads, value) in &values {
            cx.check()?;
            for (from, bead) in beads.iter().enumerate() {
                if let Some((lower, Err(to))) =
                    bead.checked_sub(length).map(|lower| (lower, beads.binary_search(&lower)))
                {
                    let moved = [&beads[..to], &[lower], &beads[to..from], &beads[from + 1..]].concat();
                    *next.entry(moved).or_default() += if (from - to) % 2 == 0 { value.clone() } else { -value };
                }
            }
        }
        values = next;
    }
    let on_fixed_points = |(beads, value): (&Vec<usize>, &BigInt)| {
        let parts = Vec::from_iter(beads.iter().enumerate().map(|(i, bead)| bead - i).rev().filter(|&part| part > 0));
        cx.check().map(|()| value * BigInt::from(degree(&parts)))
    };
    values.iter().map(on_fixed_points).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{alternating, symmetric};

    #[test]
    fn the_tables_are_those_that_a_prime_gives_row_for_row() {
        let (cx, mut modular) = (&Control::default(), Control::default());
        modular.force("character table", "modulo a prime");
        for group in (5..=12).flat_map(|n| [symmetric(n), alternating(n)]) {
            let [own, theirs] = [(); 2].map(|()| Group::from(group.clone()));
            let [table, expected] = [own.characters(cx).unwrap(), theirs.characters(&modular).unwrap()];
            assert!((0..expected.rows.len()).all(|at| table.row(at) == expected.row(at)), "{}", group.order());
            let counted = own.character_degrees(cx).unwrap();
            let listed = counted
                .iter()
                .flat_map(|(degree, count)| vec![u64::try_from(degree).unwrap(); count.try_into().unwrap()]);
            assert_eq!(Vec::from_iter(listed), expected.degrees);
        }
    }

    #[test]
    fn large_tables_have_orthogonal_columns_also_where_classes_split() {
        let cx = &Control::default();
        for group in [symmetric(14), alternating(13), alternating(16), alternating(17)].map(Group::from) {
            let (table, classes) = (group.characters(cx).unwrap(), &group.classes(cx).unwrap().list);
            let rows = Vec::from_iter((0..classes.len()).map(|at| table.row(at)));
            let is_irrational = |&k: &usize| rows.iter().any(|row| row[k].conductor() > 1);
            let columns = Vec::from_iter((0..classes.len()).filter(|k| k % 29 == 0 || is_irrational(k)));
            for (&j, &k) in columns.iter().flat_map(|j| columns.iter().map(move |k| (j, k))) {
                let product = |row: &Vec<Cyclotomic>| row[j].mul(&row[k].complex_conjugate(), cx).unwrap();
                let sum = rows.iter().fold(Cyclotomic::from(0), |sum, row| sum.add(&product(row)).unwrap());
                let expected = if j == k { group.order() / &classes[j].size } else { BigUint::ZERO };
                assert_eq!(sum, BigRational::from(BigInt::from(expected)).into());
            }
        }
    }

    #[test]
    fn single_values_agree_with_a_column_at_the_most_points() {
        let n = limits::PARTITION_POINTS.most;
        for lengths in [vec![1; n], [vec![2; 5], vec![1; 20]].concat(), vec![7, 5, 5, 4, 3, 2, 2, 1, 1], vec![n]] {
            let start = FxHashMap::from_iter([(beads(&[], n), 1)]);
            let column = lengths.iter().rev().fold(start, |values, &length| with_cycle(&values, length));
            let mut step = 0;
            let mut compare = |parts: &[usize]| {
                step += 1;
                if step % 23 == 0 {
                    let expected = column.get(&beads(parts, n)).copied().unwrap_or(0);
                    assert_eq!(symmetric_character(parts, &lengths, &Control::default())?, expected.into());
                }
                Ok(())
            };
            arith::each_partition(n, &mut compare).unwrap();
        }
    }
}
