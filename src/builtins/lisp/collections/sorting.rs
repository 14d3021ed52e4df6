//! Sorting, which is stable and may fail at any comparison.

use std::cmp::Ordering;

use crate::lang::{Call, Distinct, Result, Value, compare};
use algebra::Control;

/// Sorts a run of keys, each with its item.
type SortRun<T> = fn(&mut [(Value, T)]);

/// The standard sort cannot be stopped, so it is given no more items than it sorts in some hundredths of a second.
const LONGEST_RUN: usize = 1 << 17;

/// Sorts by the first of each pair. `sort_run` sorts up to `longest_run` of them at once.
fn merge_sort<T>(
    mut pairs: Vec<(Value, T)>,
    (longest_run, sort_run): (usize, SortRun<T>),
    less: &mut impl FnMut(&Value, &Value) -> Result<bool>,
    cx: &Control,
) -> Result<Vec<(Value, T)>> {
    cx.reserve(size_of_val(&pairs[..]))?;
    if pairs.len() <= longest_run {
        sort_run(&mut pairs);
        return Ok(pairs);
    }
    let runs = (longest_run, sort_run);
    let mut right = merge_sort(pairs.split_off(pairs.len() / 2), runs, less, cx)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(pairs.len() + right.len());
    for left in merge_sort(pairs, runs, less, cx)? {
        while right.peek().map(|next| less(&next.0, &left.0)).transpose()? == Some(true) {
            cx.poll(merged.len())?;
            merged.extend(right.next());
        }
        cx.poll(merged.len())?;
        merged.push(left);
    }
    merged.extend(right);
    Ok(merged)
}

/// A comparison that fails, or contradicts itself, cannot be given to the standard sort.
fn sorted_by<T>(
    pairs: Vec<(Value, T)>,
    mut less: impl FnMut(&Value, &Value) -> Result<bool>,
    cx: &Control,
) -> Result<Vec<(Value, T)>> {
    merge_sort(pairs, (1, |_| {}), &mut less, cx)
}

/// The pairs, in the order of `compare`.
fn sorted<T>(pairs: Vec<(Value, T)>, cx: &Control) -> Result<Vec<(Value, T)>> {
    fn integer(value: &Value) -> Option<i64> {
        if let Value::Int(n) = *value { Some(n) } else { None }
    }
    if pairs.iter().all(|pair| pair.0.is_perm()) {
        let sort_run = |run: &mut [(Value, T)]| run.sort_by(|(a, _), (b, _)| Ord::cmp(&a.as_perm(), &b.as_perm()));
        merge_sort(pairs, (LONGEST_RUN, sort_run), &mut |a, b| Ok(a.as_perm() < b.as_perm()), cx)
    } else if pairs.iter().all(|pair| integer(&pair.0).is_some()) {
        let sort_run = |run: &mut [(Value, T)]| run.sort_by_key(|pair| integer(&pair.0));
        merge_sort(pairs, (LONGEST_RUN, sort_run), &mut |a, b| Ok(integer(a) < integer(b)), cx)
    } else {
        sorted_by(pairs, |a, b| Ok(compare(a, b, cx)? == Ordering::Less), cx)
    }
}

/// The values, in the order of `compare`.
pub fn ascending(values: Vec<Value>, cx: &Control) -> Result<Vec<Value>> {
    Ok(sorted(values.into_iter().map(|value| (value, 0usize)).collect(), cx)?.into_iter().map(|pair| pair.0).collect())
}

pub fn sort(c: &mut Call) -> Result<Value> {
    let key = c.args.get(1).map(Value::function).transpose()?;
    let less = c.option("by").map(Value::function).transpose()?;
    let keyed = |(step, item): (usize, &Value)| {
        c.lisp.control.poll(step)?;
        Ok((key.map_or_else(|| Ok(item.clone()), |key| c.lisp.call(key, std::slice::from_ref(item)))?, item.clone()))
    };
    let pairs = c.args[0].listed()?.iter().enumerate().map(keyed).collect::<Result<_>>()?;
    let cx = c.lisp.control.clone();
    let pairs = match less {
        Some(less) => sorted_by(pairs, |a, b| Ok(c.lisp.call(less, &[a.clone(), b.clone()])?.is_true()), &cx)?,
        None => sorted(pairs, &cx)?,
    };
    Value::try_list(pairs.into_iter().map(|pair| Ok(pair.1)), &cx)
}

pub fn tally(c: &mut Call) -> Result<Value> {
    let (items, counts) = Distinct::counting(&c.args[0], c.cx())?;
    let pairs = sorted(items.into_values().into_iter().zip(counts).collect(), c.cx())?;
    Value::try_list(pairs.into_iter().map(|(item, count)| Ok(vec![item, count.into()])), c.cx())
}
