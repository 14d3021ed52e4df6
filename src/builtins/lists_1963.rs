//! The list functions of the 1963 paper.

use super::lists::{PAIR_BYTES, built, counts};
use crate::engine::{Control, limits};
use crate::lang::groups::GroupValue;
use crate::lang::{Call, Result, Topic, Value, equal, native};

/// The items of `list` that are in `set`, or that are not. A long plain list is hashed first.
fn select(list: &Value, set: &Value, inside: bool, cx: &Control) -> Result<Vec<Value>> {
    let items = list.items()?;
    let hashed = (!set.is_list() || (set.is_plain_list() && items.len() > 8)).then(|| counts(set, cx)).transpose()?;
    let mut kept = Vec::new();
    for item in items {
        cx.check()?;
        if hashed.as_ref().map_or_else(|| set.has(&item, cx), |set| Ok(set.contains_key(&item)))? == inside {
            kept.push(item);
        }
    }
    Ok(kept)
}

fn subset(c: &mut Call) -> Result<Value> {
    let (part, whole) = (&c.args[0], &c.args[1]);
    if !part.is_plain_list() && part.length()? > whole.length()? {
        return Ok(false.into());
    }
    let deciding = match (part, whole) {
        (Value::Group(part), Value::Group(whole))
            if part.naming.domain().is_some() && whole.naming.domain().is_some() =>
        {
            part.generator_names()?
        }
        (Value::Set(set), Value::Group(whole)) if set.subset().is_some() && set.naming.agrees_with(&whole.naming) => {
            return Ok(whole.spanning(part).is_ok().into());
        }
        _ if equal(part, whole, c.cx())? && part.is_list() => Value::Nil,
        _ => part.clone(),
    };
    Ok(select(&deciding, whole, false, c.cx())?.is_empty().into())
}

fn intersection(c: &mut Call) -> Result<Value> {
    match (&c.args[0], &c.args[1]) {
        (Value::Group(a), Value::Group(b)) if a.naming.agrees_with(&b.naming) => {
            Ok(a.wrap(a.group()?.intersection(b.group()?, c.cx())?))
        }
        (Value::Group(a), Value::Group(b)) if a.naming.domain().is_some() && b.naming.domain().is_some() => {
            let naming = &c.lisp.symmetric_around(Some(a), &[&c.args[1]])?.naming;
            let (a, b) = (a.widened(naming)?, b.widened(naming)?);
            Ok(a.wrap(a.group()?.intersection(b.group()?, c.cx())?))
        }
        // A group is not listed to meet something smaller.
        (Value::Group(group), other) if other.length()? < c.args[0].length()? || matches!(other, Value::Group(_)) => {
            let (small, large) =
                if other.length()? < c.args[0].length()? { (other, &c.args[0]) } else { (&c.args[0], other) };
            in_order(group, select(small, large, true, c.cx())?.into(), matches!(other, Value::Group(_)))
        }
        (list, set) => built(select(list, set, true, c.cx())?, c.cx()),
    }
}

/// Elements of a group in its order: as a subgroup, if that is wanted and they are one.
fn in_order(group: &GroupValue, names: Value, as_subgroup: bool) -> Result<Value> {
    if as_subgroup && let Ok(subgroup) = group.try_subgroup(&names)? {
        return Ok(group.wrap(subgroup));
    }
    let mut elements = group.elements(&names)?;
    elements.sort_unstable();
    elements.dedup();
    group.naming.list(&elements)
}

/// `list` without one copy of each item of `unwanted`.
pub(super) fn erase(unwanted: &Value, list: &Value, cx: &Control) -> Result<Value> {
    let mut counts = counts(unwanted, cx)?;
    let mut items = list.items()?;
    items.retain(|item| counts.get_mut(item).filter(|count| **count > 0).map(|count| *count -= 1).is_none());
    built(items, cx)
}

/// In an alternating list, the partner of the first match among the odd items, or among the even ones.
fn partner(c: &mut Call, forward: bool) -> Result<Value> {
    let list = c.args[1].listed()?;
    let mut items = list.iter();
    while let (Some(odd), Some(even)) = (items.next(), items.next()) {
        let (key, value) = if forward { (odd, even) } else { (even, odd) };
        if equal(key, &c.args[0], c.cx())? {
            return Ok(value.clone());
        }
    }
    Ok(false.into())
}

fn cartesian(c: &mut Call) -> Result<Value> {
    let lists = c.args[0].items()?;
    let count = lists.iter().map(Value::length).product::<Result<num_bigint::BigUint>>()?;
    if limits::LIST_LENGTH.check_big(&count)? == 0 {
        return Ok(Value::Nil);
    }
    let mut tuples = vec![Value::Nil];
    for list in lists.iter().rev() {
        let items = list.items()?;
        c.cx().reserve(items.len() * tuples.len() * (PAIR_BYTES + size_of::<Value>()))?;
        tuples =
            items.iter().flat_map(|item| tuples.iter().map(|rest| Value::cons(item.clone(), rest.clone()))).collect();
    }
    built(tuples, c.cx())
}

pub const TOPIC: Topic = Topic {
    name: "sets",
    summary: "Lists as sets and as dictionaries, from the 1963 paper",
    prelude: include_str!("../../prelude/lists-1963.grp"),
    functions: &[
        native(
            "elem x L",
            "Whether `x` is in `L`. A group or set is not listed.",
            "(elem (1,2) (alternating 30)) => false",
            |c| Ok(c.args[1].has(&c.args[0], c.cx())?.into()),
        ),
        native("subset S L", "Whether every item of `S` is in `L`.", "(subset '(a) '(b a)) => true", subset),
        native("remove x L", "`L` without its first `x`.", "(remove 'a '(a b a)) => (b a)", |c| {
            erase(&c.args[..1].iter().cloned().collect(), &c.args[1], c.cx())
        }),
        native("erase L M", "`M` without one copy of each item of `L`.", "(erase '(a b) '(a b c)) => (c)", |c| {
            erase(&c.args[0], &c.args[1], c.cx())
        }),
        native(
            "amonglist L M",
            "The union: the items of `L` that are not in `M`, and then `M`.",
            "(amonglist '(a b) '(b c)) => (a b c)",
            |c| built([select(&c.args[0], &c.args[1], false, c.cx())?, c.args[1].items()?].concat(), c.cx()),
        ),
        native(
            "intersection L M",
            "The items of `L` that are in `M`. For two groups it is a group, and neither is listed.",
            "(intersection '(a b c) '(c a)) => (a c)",
            intersection,
        ),
        native(
            "assoc x L",
            "What follows `x` in the alternating list `L`, or `false`.",
            "(assoc 'b '(a 1 b 2)) => 2",
            |c| partner(c, true),
        ),
        native(
            "assoc* x L",
            "What `x` follows in the alternating list `L`, or `false`.",
            "(assoc* 2 '(a 1 b 2)) => b",
            |c| partner(c, false),
        ),
        native(
            "cartesian L",
            "Every list with one item from each of the lists of `L`, the first changing slowest.",
            "(cartesian '((a b) (1 2))) => ((a 1) (a 2) (b 1) (b 2))",
            cartesian,
        ),
    ],
};
