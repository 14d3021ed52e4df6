//! Sorting, which is stable and may fail at any comparison.

use std::cmp::Ordering;

use crate::engine::Control;
use crate::lang::{Call, Distinct, Result, Value, compare};

type Less<'a> = &'a mut dyn FnMut(&Value, &Value) -> Result<bool>;

/// By the first of each pair. A comparison that fails, or contradicts itself, cannot be given to the standard sort.
fn merge_sort<T>(mut pairs: Vec<(Value, T)>, less: Less, cx: &Control) -> Result<Vec<(Value, T)>> {
    if pairs.len() < 2 {
        return Ok(pairs);
    }
    cx.reserve(size_of_val(&pairs[..]))?;
    let mut right = merge_sort(pairs.split_off(pairs.len() / 2), less, cx)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(pairs.len() + right.len());
    for left in merge_sort(pairs, less, cx)? {
        while right.peek().map(|next| less(&next.0, &left.0)).transpose()? == Some(true) {
            merged.extend(right.next());
        }
        cx.poll(merged.len())?;
        merged.push(left);
    }
    merged.extend(right);
    Ok(merged)
}

/// In the order of `compare`.
fn sorted<T>(mut pairs: Vec<(Value, T)>, cx: &Control) -> Result<Vec<(Value, T)>> {
    if pairs.iter().all(|pair| pair.0.is_perm()) {
        pairs.sort_by(|(a, _), (b, _)| Ord::cmp(&a.as_perm(), &b.as_perm()));
    } else if pairs.iter().all(|pair| matches!(pair.0, Value::Int(_))) {
        pairs.sort_by_key(|pair| if let Value::Int(n) = pair.0 { Some(n) } else { None });
    } else {
        return merge_sort(pairs, &mut |a, b| Ok(compare(a, b, cx)? == Ordering::Less), cx);
    }
    Ok(pairs)
}

pub fn sort(c: &mut Call) -> Result<Value> {
    let key = c.args.get(1).map(Value::function).transpose()?;
    let less = c.option("by").map(Value::function).transpose()?;
    let keyed = |item: &Value| {
        Ok((key.map_or_else(|| Ok(item.clone()), |key| c.lisp.call(key, std::slice::from_ref(item)))?, item.clone()))
    };
    let pairs = c.args[0].listed()?.iter().map(keyed).collect::<Result<_>>()?;
    let cx = c.lisp.control.clone();
    let pairs = match less {
        Some(less) => merge_sort(pairs, &mut |a, b| Ok(c.lisp.call(less, &[a.clone(), b.clone()])?.is_true()), &cx)?,
        None => sorted(pairs, &cx)?,
    };
    Ok(pairs.into_iter().map(|pair| pair.1).collect())
}

pub fn tally(c: &mut Call) -> Result<Value> {
    let (items, counts) = Distinct::counting(&c.args[0], c.cx())?;
    let pairs = sorted(items.into_values().into_iter().zip(counts).collect(), c.cx())?;
    Value::try_list(pairs.into_iter().map(|(item, count)| Ok(vec![item, count.into()])), c.cx())
}
