//! The list functions of the 1963 paper.

use super::membership::{in_common_terms, is_member, is_member_at_once};
use crate::builtins::presented::questions;
use crate::lang::naming::{GroupValue, Members, common_subgroup, is_subset};
use crate::lang::printer::quoted;
use crate::lang::{Call, Distinct, PAIR_BYTES, Result, Topic, Value, equal, native};
use crate::limits;
use algebra::Control;

/// The items of `list` that are in `set`, or that are not.
fn select(list: &Value, set: &Value, inside: bool, cx: &Control) -> Result<Vec<Value>> {
    let length = list.length()?;
    limits::LIST_LENGTH.check_big(&length)?;
    let members = Members::of(set, &length, cx)?;
    let mut kept = Vec::new();
    for item in list.walk()? {
        let item = item?;
        if members.has(&item, cx)? == inside {
            kept.push(item);
        }
    }
    Ok(kept)
}

fn two_sets(c: &mut Call) -> Result<[Value; 2]> {
    in_common_terms(c.lisp, &c.args[0], &c.args[1])
}

fn intersection(c: &mut Call) -> Result<Value> {
    let [first, second] = &two_sets(c)?;
    let Value::Group(group) = first else { return Ok(select(first, second, true, c.cx())?.into()) };
    let is_of_groups = matches!(second, Value::Group(_));
    if let Value::Group(other) = second
        && let Some(meet) = common_subgroup(group, other)?
    {
        return Ok(meet);
    }
    // A group is not gone through to meet something smaller.
    let (small, large) = if second.length()? < first.length()? { (second, first) } else { (first, second) };
    in_order(group, select(small, large, true, c.cx())?.into(), is_of_groups)
}

/// Elements of a group in its order: as a subgroup, if that is wanted and they are one.
fn in_order(group: &GroupValue, names: Value, as_subgroup: bool) -> Result<Value> {
    if as_subgroup && let Ok(subgroup) = group.read_subgroup(&names)? {
        return Ok(group.wrap(subgroup));
    }
    let mut elements = names.iter().map(|name| group.element(name)).collect::<Result<Vec<_>>>()?;
    elements.sort_unstable();
    elements.dedup();
    group.naming.list(&elements)
}

/// `list` without one copy of each item of `unwanted`.
fn erase(unwanted: &Value, list: &Value, cx: &Control) -> Result<Value> {
    let (unwanted, mut counts) = Distinct::counting(unwanted, cx)?;
    let mut kept = Vec::new();
    for item in list.listed()?.iter() {
        match unwanted.position(item, cx)? {
            Some(at) if counts[at] > 0 => counts[at] -= 1,
            _ => kept.push(item.clone()),
        }
    }
    Ok(kept.into())
}

/// The partner of the first match in an alternating list, among the odd items or among the even ones.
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

/// In a list of pairs, as `tally` gives, the odd pairs would be the keys, and nothing is found.
fn assoc(c: &mut Call) -> Result<Value> {
    let found = partner(c, true)?;
    let list = &c.args[1];
    if !found.is_true() && list.iter().all(|item| item.iter().take(3).count() == 2) {
        for key in list.iter().filter_map(|pair| pair.iter().next()) {
            if equal(key, &c.args[0], c.cx())? {
                c.lisp.note(format!(
                    "assoc reads an alternating list, (key value key value …), and this is a list of pairs, as tally \
                     gives; try (find (lambda (pair) (equal (first pair) {})) pairs)",
                    quoted(key)
                ));
                break;
            }
        }
    }
    Ok(found)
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
        c.cx().reserve(items.len().saturating_mul(tuples.len()).saturating_mul(PAIR_BYTES + size_of::<Value>()))?;
        tuples =
            items.iter().flat_map(|item| tuples.iter().map(|rest| Value::cons(item.clone(), rest.clone()))).collect();
    }
    Ok(tuples.into())
}

/// Each set comes before all that were found before it: alone, and then joined to each of those.
fn unions(c: &mut Call) -> Result<Value> {
    let count = limits::INTEGER_BITS.check_big(&c.args[0].length()?)?;
    limits::LIST_LENGTH.check_big(&((num_bigint::BigUint::from(1u32) << count) - 1u32))?;
    let mut last_first: Vec<Value> = Vec::new();
    for set in c.args[0].items()? {
        for at in 0..last_first.len() {
            let items = set.items()?;
            c.cx().reserve((items.len() + last_first.len()).saturating_mul(size_of::<Value>()))?;
            last_first.push(Value::list_onto(items, last_first[at].listed()?));
        }
        last_first.push(set);
    }
    Ok(last_first.into_iter().rev().collect())
}

pub const TOPIC: Topic = Topic {
    name: "sets",
    summary: "Lists as sets and as dictionaries, from the 1963 paper",
    prelude: include_str!("../../../prelude/lists-1963.grp"),
    functions: &[
        native(
            "elem x L",
            "Whether `x` is in `L`. A group or set is not listed, and reads `x` as `element` does, but for a bare integer.",
            "(elem (1,2) (alternating 30)) => false",
            |c| Ok(is_member(c.lisp, &c.args[0], &c.args[1])?.into()),
        ).or_presented(questions::is_member)
        .known_as("member?; in; in?; contains; contains?; element?; memq; membership; belongs")
        .with_shortcut(|context, args| match args {
            [x, list] => is_member_at_once(context, x, list).map(Value::from),
            _ => None,
        }),
        native("subset S L", "Whether every item of `S` is in `L`.", "(subset '(a) '(b a)) => true", |c| {
            two_sets(c).and_then(|[part, whole]| Ok(is_subset(&part, &whole, c.cx())?.into()))
        })
        .known_as("subset?; IsSubset(L,S) => (subset S L)"),
        native("remove x L", "`L` without its first `x`.", "(remove 'a '(a b a)) => (b a)", |c| {
            let [item, list] = in_common_terms(c.lisp, &c.args[..1].iter().cloned().collect(), &c.args[1])?;
            erase(&item, &list, c.cx())
        })
        .known_as("delete"),
        native("erase L M", "`M` without one copy of each item of `L`.", "(erase '(a b) '(a b c)) => (c)", |c| {
            two_sets(c).and_then(|[unwanted, list]| erase(&unwanted, &list, c.cx()))
        }),
        native(
            "amonglist L M",
            "The union: the items of `L` that are not in `M`, and then `M`.",
            "(amonglist '(a b) '(b c)) => (a b c)",
            |c| two_sets(c).and_then(|[a, b]| Ok([select(&a, &b, false, c.cx())?, b.items()?].concat().into())),
        ),
        native(
            "union L M",
            "The items of either list, each once, in order of first appearance.",
            "(union '(1 2) '(2 3)) => (1 2 3)",
            |c| {
                let [a, b] = two_sets(c)?;
                Ok(Distinct::counting(&Value::list_onto(a.items()?, b.listed()?), c.cx())?.0.into_values().into())
            },
        )
        .known_as("Union(L,M) => (union L M)"),
        native(
            "intersection L M",
            "The items of `L` that are in `M`. For two groups it is a group, and neither is listed.",
            "(intersection '(a b c) '(c a)) => (a c)",
            intersection,
        )
        .known_as("intersect; meet; Intersection(G,H) => (intersection G H)"),
        native(
            "difference L M",
            "The items of `L` that are not in `M`, each once.",
            "(difference '(1 2 3) '(2)) => (1 3)",
            |c| {
                let [a, b] = two_sets(c)?;
                Ok(Distinct::counting(&select(&a, &b, false, c.cx())?.into(), c.cx())?.0.into_values().into())
            },
        )
        .known_as("set difference; setminus; complement; Difference(L,M) => (difference L M)"),
        native(
            "assoc x L",
            "What follows `x` in the alternating list `L`, or `false`.",
            "(assoc 'b '(a 1 b 2)) => 2",
            assoc,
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
        )
        .known_as("cartesian product; Cartesian(L) => (cartesian L)"),
        native(
            "unions L",
            "Every union of one or more of the lists of `L`.",
            "(unions '((a) (b))) => ((b) (b a) (a))",
            unions,
        ),
    ],
};
