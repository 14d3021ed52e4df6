//! Lists. A group, coset or class is a list to all of these.

use num_bigint::BigInt;
use num_integer::Integer;

use super::sorting::{sort, tally};
use crate::builtins::yates::membership::in_common_terms;
use crate::lang::printer::brief;
use crate::lang::{Builtin, Call, Distinct, Error, Result, Source, Topic, Value, Walk, counted, equal, native};
use crate::limits;
use algebra::Control;

fn part(list: &Value, head: bool, cx: &Control) -> Result<Value> {
    let found = match list {
        _ if !list.is_compound() => None,
        _ if head => list.item_at(&0u32.into())?,
        _ => list.listed()?.tail(cx)?.cloned(),
    };
    found.ok_or_else(|| Error::expected("a list with something in it", list))
}

/// Follows the letters of a name such as `cadr`, from the right.
fn path<const LETTERS: u32>(c: &mut Call) -> Result<Value> {
    let steps = (0..LETTERS.ilog2()).map(|k| LETTERS >> k & 1 == 0);
    steps
        .into_iter()
        .try_fold(c.args[0].clone(), |list, head| part(&list, head, c.cx()))
        .map_err(|error| error.about(&c.args[0]))
}

/// `LETTERS` is a 1 and then, from the left, 0 for `a` and 1 for `d`.
const fn composed<const LETTERS: u32>(signature: &'static str) -> Builtin {
    native(signature, "", "", path::<LETTERS>)
}

#[inline]
fn plain_item(place: &Value, list: &Value) -> Option<Value> {
    let Value::Int(number @ 1..) = *place else { return None };
    list.iter().nth(usize::try_from(number - 1).ok()?).cloned()
}

fn item(place: &Value, list: &Value) -> Result<Value> {
    let at = (place.integer()? - 1u32).to_biguint();
    if let Some(found) = at.map(|at| list.item_at(&at)).transpose()?.flatten() {
        return Ok(found);
    }
    let length = counted(list.length()?, "item");
    Err(Error::new(format!("there is no item {}: the list has {length}, counted from 1", brief(place))).about(place))
}

fn position(c: &mut Call) -> Result<Value> {
    let [item, list] = in_common_terms(c.lisp, &c.args[..1].iter().cloned().collect(), &c.args[1])?;
    let place = list.position(&item.representative()?, c.cx())?;
    if place.is_none() {
        c.lisp.note_if_among_sets(&c.args[0], &list)?;
    }
    Ok(place.map(|at| at + 1u32).into())
}

fn append(c: &mut Call) -> Result<Value> {
    let Some((last, others)) = c.args.split_last() else { return Ok(Value::Nil) };
    let rest = last.listed()?;
    let lists = others.iter().map(Value::listed).collect::<Result<Vec<_>>>()?;
    let count = lists.iter().fold(0, |count: usize, list| count.saturating_add(list.iter().count()));
    c.cx().reserve(count.saturating_mul(size_of::<Value>()))?;
    let mut items = Vec::with_capacity(count);
    items.extend(lists.iter().flat_map(Value::iter).cloned());
    Ok(Value::list_onto(items, rest))
}

fn take(c: &mut Call) -> Result<Value> {
    let count = c.args[0].size(0, &limits::LIST_LENGTH)?;
    Value::try_list(c.args[1].search()?.take(count), c.cx())
}

fn range(c: &mut Call) -> Result<Value> {
    let first = c.args[0].integer()?;
    let last = c.args[1].integer()?;
    let step = c.args.get(2).map_or(Ok(BigInt::from(1)), Value::integer)?;
    if step == BigInt::ZERO {
        return Err(Error::expected("a step that is not 0", &c.args[2]));
    }
    let count =
        limits::LIST_LENGTH.check_big(((&last - &first).div_floor(&step) + 1u32).max(BigInt::ZERO).magnitude())?;
    c.cx().reserve(count * size_of::<Value>())?;
    match [&first, &last, &step].map(i64::try_from) {
        // Each item lies between the ends, though a multiple of the step may not.
        [Ok(first), Ok(_), Ok(step)] => {
            Ok((0..count as i64).map(|k| first.wrapping_add(k.wrapping_mul(step))).collect())
        }
        _ => Value::try_list((0..count).map(|k| Ok(&first + &step * k)), c.cx()),
    }
}

fn drop_first(c: &mut Call) -> Result<Value> {
    let count = c.args[0].size(0, &limits::LIST_LENGTH)?;
    let mut rest = c.args[1].listed()?;
    for _ in 0..count {
        let Some(tail) = rest.tail(c.cx())?.cloned() else { break };
        rest = tail;
    }
    Ok(rest)
}

fn zip(c: &mut Call) -> Result<Value> {
    let lengths = c.args.iter().map(Value::length).collect::<Result<Vec<_>>>()?;
    let count = limits::LIST_LENGTH.check_big(lengths.iter().min().expect("the signature asks for a list"))?;
    let mut walks = c.args.iter().map(Value::search).collect::<Result<Vec<_>>>()?;
    Value::try_list((0..count).map(|_| walks.iter_mut().filter_map(Iterator::next).collect::<Result<Value>>()), c.cx())
}

fn find(c: &mut Call) -> Result<Value> {
    let test = c.args[0].function()?;
    let mut items = Source::new(&c.args[1], Value::search)?;
    let mut item = Value::Void;
    let mut is_found = false;
    if items.fill(&mut item)? {
        c.lisp.repeat(test, &mut [item.clone()], |verdict, args| {
            is_found = verdict.is_true();
            let goes_on = !is_found && items.fill(&mut item)?;
            args[0] = item.clone();
            Ok(goes_on)
        })?;
    }
    Ok(is_found.then_some(item).into())
}

fn length(value: &Value) -> Result<Value> {
    match value {
        Value::Text(text) => Ok(text.chars().count().into()),
        Value::Dictionary(dictionary) => Ok(dictionary.len().into()),
        list => Ok(list.length()?.into()),
    }
}

/// A longer range takes room enough to be held against the budget.
const SHORT_RANGE: i64 = 1024;

/// Room for a result for each of so many items.
pub fn room_for(count: &num_bigint::BigUint, cx: &Control) -> Result<Vec<Value>> {
    let count = limits::LIST_LENGTH.check_big(count)?;
    cx.reserve(count * size_of::<Value>())?;
    Ok(Vec::with_capacity(count))
}

/// Calls the call's function on each item of its list, and hands `visit` each result until it says to stop.
#[inline]
fn call_on_each(c: &mut Call, walk: fn(&Value) -> Result<Walk>, mut visit: impl FnMut(Value) -> bool) -> Result<()> {
    let function = c.args[0].function()?;
    let mut items = Source::new(&c.args[1], walk)?;
    let mut first = [Value::Void];
    if !items.fill(&mut first[0])? {
        return Ok(());
    }
    c.lisp.repeat(function, &mut first, |result, args| Ok(visit(result) && items.fill(&mut args[0])?))
}

fn map(c: &mut Call) -> Result<Value> {
    let function = c.args[0].function()?;
    let lists = &c.args[1..];
    let lengths = lists.iter().map(Value::length).collect::<Result<Vec<_>>>()?;
    let mut results = room_for(lengths.iter().min().expect("the signature asks for a list"), c.cx())?;
    let mut sources = lists.iter().map(|list| Source::new(list, Value::search)).collect::<Result<Vec<_>>>()?;
    let mut fill = |args: &mut [Value]| {
        sources
            .iter_mut()
            .zip(args)
            .try_fold(true, |is_full, (source, slot)| Ok::<_, Error>(is_full && source.fill(slot)?))
    };
    let mut first = vec![Value::Void; lists.len()];
    if fill(&mut first)? {
        c.lisp.repeat(function, &mut first, |result, args| {
            results.push(result);
            fill(args)
        })?;
    }
    Ok(results.into())
}

fn filter(c: &mut Call) -> Result<Value> {
    let function = c.args[0].function()?;
    let control = c.lisp.control.clone();
    let mut items = Source::new(&c.args[1], Value::walk)?;
    let mut item = Value::Void;
    let mut kept = Vec::new();
    if items.fill(&mut item)? {
        c.lisp.repeat(function, &mut [item.clone()], |verdict, args| {
            if verdict.is_true() {
                if kept.len() == kept.capacity() {
                    limits::LIST_LENGTH.check_so_far(kept.len())?;
                    control.reserve(size_of_val(&kept[..]))?;
                }
                kept.push(std::mem::take(&mut item));
            }
            let goes_on = items.fill(&mut item)?;
            args[0] = item.clone();
            Ok(goes_on)
        })?;
    }
    Ok(kept.into())
}

fn count(c: &mut Call) -> Result<Value> {
    let mut count = 0u64;
    call_on_each(c, Value::walk, |verdict| {
        count += u64::from(verdict.is_true());
        true
    })?;
    Ok(count.into())
}

/// Whether some item's test comes out as `wanted`.
fn exists(c: &mut Call, wanted: bool) -> Result<bool> {
    let mut found = false;
    call_on_each(c, Value::search, |verdict| {
        found = verdict.is_true() == wanted;
        !found
    })?;
    Ok(found)
}

fn fold(c: &mut Call) -> Result<Value> {
    let function = c.args[0].function()?;
    let mut items = Source::new(&c.args[2], Value::walk)?;
    let mut first = [c.args[1].clone(), Value::Void];
    let mut last = c.args[1].clone();
    if items.fill(&mut first[1])? {
        c.lisp.repeat(function, &mut first, |so_far, args| {
            let goes_on = items.fill(&mut args[1])?;
            *(if goes_on { &mut args[0] } else { &mut last }) = so_far;
            Ok(goes_on)
        })?;
    }
    Ok(last)
}

fn unique(c: &mut Call) -> Result<Value> {
    if c.args[0].is_unlisted() {
        return c.args[0].listed();
    }
    Ok(Distinct::counting(&c.args[0], c.cx())?.0.into_values().into())
}

pub const TOPIC: Topic = Topic {
    name: "lists",
    summary: "Lists; a group, coset or class is the list of its elements",
    prelude: include_str!("../../../../prelude/lists.grp"),
    functions: &[
        native("car|first list", "The first item.", "(car '(a b c)) => a", |c| part(&c.args[0], true, c.cx()))
            .known_as("head")
            .with_shortcut(|_, args| match args {
                [list] => list.iter().next().cloned(),
                _ => None,
            }),
        native("cdr list", "The list without its first item.", "(cdr '(a b c)) => (b c)", |c| {
            part(&c.args[0], false, c.cx())
        })
        .known_as("rest; tail"),
        native(
            "cadr list",
            "The `car` of the `cdr`. Every such name works, up to four letters deep.",
            "(cadr '(a b c)) => b",
            path::<0b101>,
        )
        .with_shortcut(|_, args| match args {
            [list] => list.iter().nth(1).cloned(),
            _ => None,
        }),
        composed::<0b100>("caar list"),
        composed::<0b110>("cdar list"),
        composed::<0b111>("cddr list"),
        composed::<0b1000>("caaar list"),
        composed::<0b1001>("caadr list"),
        composed::<0b1010>("cadar list"),
        composed::<0b1011>("caddr list"),
        composed::<0b1100>("cdaar list"),
        composed::<0b1101>("cdadr list"),
        composed::<0b1110>("cddar list"),
        composed::<0b1111>("cdddr list"),
        composed::<0b10000>("caaaar list"),
        composed::<0b10001>("caaadr list"),
        composed::<0b10010>("caadar list"),
        composed::<0b10011>("caaddr list"),
        composed::<0b10100>("cadaar list"),
        composed::<0b10101>("cadadr list"),
        composed::<0b10110>("caddar list"),
        composed::<0b10111>("cadddr list"),
        composed::<0b11000>("cdaaar list"),
        composed::<0b11001>("cdaadr list"),
        composed::<0b11010>("cdadar list"),
        composed::<0b11011>("cdaddr list"),
        composed::<0b11100>("cddaar list"),
        composed::<0b11101>("cddadr list"),
        composed::<0b11110>("cdddar list"),
        composed::<0b11111>("cddddr list"),
        native("cons x list", "The list with `x` put first.", "(cons 'a '(b c)) => (a b c)", |c| {
            Ok(Value::cons(c.args[0].clone(), c.args[1].listed()?))
        })
        .known_as("prepend; push"),
        native("list x…", "The list of its arguments.", "(list 1 (+ 1 1)) => (1 2)", |c| {
            Ok(c.args.iter().cloned().collect())
        })
        .with_shortcut(|_, args| Some(args.iter().rfold(Value::Nil, |tail, &item| Value::cons(item.clone(), tail)))),
        native("append list…", "The lists, one after another.", "(append '(a) '(b c)) => (a b c)", append)
            .known_as("concatenate; concat; extend; Concatenation(L,M) => (append L M)"),
        native("null x", "Whether `x` is the empty list.", "(null '()) => true", |c| {
            Ok(matches!(c.args[0], Value::Nil).into())
        })
        .known_as("null?; empty?; IsEmpty(L) => (null L)"),
        native("atom x", "Whether `x` is anything but a list with something in it.", "(atom 'a) => true", |c| {
            Ok((!c.args[0].is_compound() && !c.args[0].turns_out_finite()?).into())
        })
        .known_as("pair?; atom?"),
        native(
            "eq a b",
            "Whether two atoms are the same, or two lists are the very same one.",
            "(eq 'a 'A) => false",
            |c| {
                let is_same = c.args[0].is_same(&c.args[1]);
                if !is_same && !c.args[0].is_compound() {
                    c.lisp.note_if_alike(&c.args[0], &c.args[1])?;
                }
                Ok(is_same.into())
            },
        )
        .known_as("eq?; eqv?"),
        native(
            "equal a b",
            "Whether two values are the same, item by item. Groups and sets are compared without listing them.",
            "(equal (symmetric 3) (dihedral 3)) => true",
            |c| {
                let is_equal = equal(&c.args[0], &c.args[1], c.cx())?;
                if !is_equal {
                    c.lisp.note_if_alike(&c.args[0], &c.args[1])?;
                }
                Ok(is_equal.into())
            },
        )
        .known_as("equal?; same; ==; string=?"),
        native(
            "length list",
            "How many items a list has, or characters a string, or keys a dictionary. A group or set is not listed.",
            "(length (symmetric 20)) => 2432902008176640000",
            |c| length(&c.args[0]),
        )
        .known_as("len; size; cardinality; string-length; Length(L) => (length L)")
        .with_shortcut(|_, args| match args {
            [list] => length(list).ok(),
            _ => None,
        }),
        native("last list", "The last item.", "(last '(a b c)) => c", |c| {
            part(&c.args[0], true, c.cx()).and_then(|_| item(&c.args[0].length()?.into(), &c.args[0]))
        }),
        native("reverse list", "The items from last to first.", "(reverse '(a b c)) => (c b a)", |c| {
            Value::try_list(c.args[0].items()?.into_iter().rev().map(Ok), c.cx())
        })
        .known_as("Reversed(L) => (reverse L)"),
        native("item k list", "The item at place `k`, counted from 1.", "(item 2 '(a b c)) => b", |c| {
            item(&c.args[0], &c.args[1])
        })
        .known_as("nth; list-ref; ref; elt; second; third; subscript")
        .with_shortcut(|_, args| match args {
            [place, list] => plain_item(place, list),
            _ => None,
        }),
        native(
            "position x list",
            "The first place of `x`, counted from 1, or `false`.",
            "(position 'c '(a b c)) => 3",
            position,
        )
        .known_as("index-of; Position(L,x) => (position x L)"),
        native("take k list", "The first `k` items, or all if there are fewer.", "(take 2 '(a b c)) => (a b)", take)
            .known_as("list-head; slice; sublist"),
        native("drop k list", "The list without its first `k` items.", "(drop 2 '(a b c)) => (c)", drop_first)
            .known_as("list-tail; nthcdr; skip"),
        native(
            "zip list more…",
            "The lists of the first items, of the second, and so on, until one list ends.",
            "(zip '(1 2) '(a b)) => ((1 a) (2 b))",
            zip,
        )
        .known_as("pairs; transpose"),
        native(
            "range a b [step]",
            "The integers from `a` to `b`, with both, or those that steps from `a` reach.",
            "(list (range 1 4) (range 10 1 -4)) => ((1 2 3 4) (10 6 2))",
            range,
        )
        .known_as("iota; interval; sequence; seq")
        .with_shortcut(|_, args| match *args {
            [&Value::Int(first), &Value::Int(last)] if last.checked_sub(first)? < SHORT_RANGE => {
                Some((first..last.checked_add(1)?).collect())
            }
            _ => None,
        }),
        native(
            "map f list more…",
            "`f` of each item. With more lists it takes one item from each.",
            "(map + '(1 2) '(10 20)) => (11 22)",
            map,
        )
        .known_as("mapcar; List(L,f) => (map f L)"),
        native(
            "filter test list",
            "The items that pass the test.",
            "(filter prime? (range 1 10)) => (2 3 5 7)",
            filter,
        )
        .known_as("select; keep; remove-if-not; Filtered(L,f) => (filter f L)"),
        native(
            "find test list",
            "The first item that passes the test, or `false`.",
            "(find even? '(1 4 6)) => 4",
            find,
        )
        .known_as("find-if; search; First(L,f) => (find f L)"),
        native("count test list", "How many items pass the test.", "(count prime? (range 1 10)) => 4", count)
            .known_as("count-if; Number(L,f) => (count f L)"),
        native("any test list", "Whether some item passes the test.", "(any prime? '(4 5 6)) => true", |c| {
            Ok(exists(c, true)?.into())
        })
        .known_as("some; exists; ormap; ForAny(L,f) => (any f L)"),
        native("all test list", "Whether every item passes the test.", "(all prime? '(4 5 6)) => false", |c| {
            Ok((!exists(c, false)?).into())
        })
        .known_as("every; andmap; ForAll(L,f) => (all f L)"),
        native(
            "fold f start list",
            "Combines the items from the left: `(f (f start first) second)` and so on.",
            "(fold + 0 '(1 2 3)) => 6",
            fold,
        )
        .known_as("reduce; foldl; fold-left; accumulate"),
        native("unique list", "The items, each at its first place only.", "(unique '(a b a c)) => (a b c)", unique)
            .known_as("distinct; delete-duplicates; remove-duplicates; dedup; DuplicateFreeList(L) => (unique L)"),
        native(
            "sort list [key] [:by less]",
            "The items in ascending order, of themselves or of their keys. Equal ones keep their order. `:by` gives a \
             comparison, such as `>`.",
            "(sort '((a b) () (c)) length) => (() (c) (a b))",
            sort,
        )
        .known_as("sorted; sort-by; SortedList(L) => (sort L)"),
        native("tally list", "Each value with how often it comes, sorted.", "(tally '(3 1 3)) => ((1 1) (3 2))", tally)
            .known_as("frequencies; histogram; counter; Collected(L) => (tally L)"),
        native(
            "apply f list",
            "Calls `f` with the items as its arguments. At top level, `(APPLY (LAMBDA …) (…))` takes the list as data.",
            "(apply + '(1 2 3)) => 6",
            |c| {
                c.lisp.tail_call = Some((c.args[0].function()?.clone(), c.args[1].items()?));
                Ok(Value::Void)
            },
        ),
    ],
};
