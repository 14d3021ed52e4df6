//! Subsets, tuples, arrangements and partitions. Each is counted, and held to the limits, before it is listed.

use num_bigint::BigUint;

use crate::lang::{Call, PAIR_BYTES, Result, Topic, Value, native};
use crate::limits;
use algebra::{Control, arith, choices};

/// Past this, a count of choices is far over the limit on a list, and is not worked out in full.
const MOST_BITS: u64 = 256;
/// The partitions of a larger number cannot be counted in a word.
const MOST_PARTITIONED: usize = 400;

/// The product of the fractions, each step being whole, or a number on the way to it that is already too large.
fn count(steps: impl Iterator<Item = (usize, usize)>) -> algebra::Result<usize> {
    let mut count = BigUint::from(1u32);
    for (numerator, denominator) in steps {
        count = count * numerator / denominator;
        if count.bits() > MOST_BITS {
            return Err(limits::LIST_LENGTH.passed());
        }
    }
    limits::LIST_LENGTH.check_big(&count)
}

fn subset_count(n: usize, k: usize) -> algebra::Result<usize> {
    if k > n { Ok(0) } else { count((0..k.min(n - k)).map(|taken| (n - taken, taken + 1))) }
}

/// The lists that are being made of some items.
struct Lists<'a> {
    items: Vec<Value>,
    found: Vec<Value>,
    cx: &'a Control,
}

impl<'a> Lists<'a> {
    /// Starts with room for so many lists of about this length.
    fn new(items: Vec<Value>, count: usize, length: usize, cx: &'a Control) -> Result<Lists<'a>> {
        cx.reserve(count.saturating_mul(length.saturating_mul(size_of::<Value>()).saturating_add(2 * PAIR_BYTES)))?;
        Ok(Lists { items, found: Vec::with_capacity(count), cx })
    }

    fn add(&mut self, positions: &[usize]) -> algebra::Result<()> {
        self.found.push(positions.iter().map(|&at| self.items[at].clone()).collect());
        self.cx.reserve(0)
    }
}

fn size(c: &Call) -> Result<Option<usize>> {
    c.args.get(1).map(|k| k.size(0, &limits::LIST_LENGTH)).transpose()
}

fn subsets(c: &mut Call) -> Result<Value> {
    let items = c.args[0].items()?;
    let n = items.len();
    let (sizes, count) = match size(c)? {
        Some(k) => (k..=k, subset_count(n, k)?),
        None => (0..=n, count((0..n).map(|_| (2, 1)))?),
    };
    let mut lists = Lists::new(items, count, sizes.start().midpoint(*sizes.end()), c.cx())?;
    for k in sizes {
        choices::each_subset(n, k, &mut |chosen| lists.add(chosen))?;
    }
    Ok(lists.found.into())
}

fn tuples(c: &mut Call) -> Result<Value> {
    let items = c.args[0].items()?;
    let n = items.len();
    let k = c.args[1].size(0, &limits::LIST_LENGTH)?;
    let count = if n < 2 { usize::from(n == 1 || k == 0) } else { count((0..k).map(|_| (n, 1)))? };
    let mut lists = Lists::new(items, count, k, c.cx())?;
    choices::each_tuple(n, k, &mut |chosen| lists.add(chosen))?;
    Ok(lists.found.into())
}

fn arrangements(c: &mut Call) -> Result<Value> {
    let items = c.args[0].items()?;
    let n = items.len();
    let k = size(c)?.unwrap_or(n);
    let count = if k > n { 0 } else { count((0..k).map(|taken| (n - taken, 1)))? };
    let mut lists = Lists::new(items, count, k, c.cx())?;
    match k {
        // Each step of the general method goes through all the positions.
        1 => choices::each_tuple(n, k, &mut |chosen| lists.add(chosen))?,
        _ => choices::each_arrangement(n, k, &mut |chosen| lists.add(chosen))?,
    }
    Ok(lists.found.into())
}

fn partitions(c: &mut Call) -> Result<Value> {
    let n = c.args[0].size(0, &limits::LIST_LENGTH)?;
    if n > MOST_PARTITIONED {
        return Err(limits::LIST_LENGTH.passed().into());
    }
    let count = limits::LIST_LENGTH.check_big(&arith::count_partitions(n, c.cx())?.0)?;
    // A partition has some √n log n parts, which is about n/4 where the limit lets one be listed.
    let mut lists = Lists::new((0..=n).map(Value::from).collect(), count, n / 4, c.cx())?;
    arith::each_partition(n, &mut |parts| lists.add(parts))?;
    lists.found.reverse();
    Ok(lists.found.into())
}

pub const TOPIC: Topic = Topic {
    name: "combinatorics",
    summary: "Choices from a list, in lexicographic order of positions",
    prelude: "",
    functions: &[
        native(
            "subsets list [k]",
            "The subsets of size `k`; or all of them, by size.",
            "(subsets '(a b c) 2) => ((a b) (a c) (b c))",
            subsets,
        )
        .known_as("combinations; powerset; power set; Combinations(L,k) => (subsets L k)"),
        native(
            "tuples list k",
            "The lists of `k` items, with repeats.",
            "(tuples '(0 1) 2) => ((0 0) (0 1) (1 0) (1 1))",
            tuples,
        )
        .known_as("words; sequences; Tuples(L,k) => (tuples L k)"),
        native(
            "arrangements list [k]",
            "The lists of `k` items from different places; or every order of all the items.",
            "(arrangements '(a b c) 2) => ((a b) (a c) (b a) (b c) (c a) (c b))",
            arrangements,
        )
        .known_as("permutations; Arrangements(L,k) => (arrangements L k)"),
        native(
            "partitions n",
            "The ways to write `n` as a sum, with descending parts, from `(n)` down.",
            "(partitions 4) => ((4) (3 1) (2 2) (2 1 1) (1 1 1 1))",
            partitions,
        )
        .known_as("Partitions(n) => (partitions n)"),
    ],
};
