//! Equality, hashing and sorting order. A group or set is the list of its elements, and `()` is the identity.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::groups::same_sets;
use super::{Result, Value, number};
use crate::engine::Control;
use crate::engine::control::deeper;

impl Value {
    /// `eq`: the same atom, or the very same list, group or function.
    #[inline]
    pub fn is_same(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Perm(a), Value::Perm(b)) => a == b,
            (Value::Symbol(a), Value::Symbol(b))
            | (Value::Keyword(a), Value::Keyword(b))
            | (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Nil, Value::Nil) | (Value::Void, Value::Void) => true,
            (Value::Nil, Value::Perm(perm)) | (Value::Perm(perm), Value::Nil) => perm.is_identity(),
            (Value::Truth(a), Value::Truth(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::Cyclotomic(a), Value::Cyclotomic(b)) => a == b,
            (Value::Native(a), Value::Native(b)) => std::ptr::eq(*a, *b),
            (Value::Pair(a), Value::Pair(b)) => Rc::ptr_eq(a, b),
            (Value::Closure(a), Value::Closure(b)) => Rc::ptr_eq(a, b),
            (Value::Mapping(a), Value::Mapping(b)) => Rc::ptr_eq(a, b),
            (Value::Group(a), Value::Group(b)) => Rc::ptr_eq(a, b),
            (Value::Set(a), Value::Set(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Whether it is a list with something in it, of any kind.
    #[inline]
    pub fn is_compound(&self) -> bool {
        matches!(self, Value::Pair(_) | Value::Group(_) | Value::Set(_))
    }
}

#[inline]
pub fn equal(a: &Value, b: &Value, cx: &Control) -> Result<bool> {
    let same = a.is_same(b);
    if same || !a.is_compound() || !b.is_compound() { Ok(same) } else { equal_lists(a, b, cx) }
}

fn equal_lists<'a>(mut a: &'a Value, mut b: &'a Value, cx: &Control) -> Result<bool> {
    if !a.is_plain_list() || !b.is_plain_list() {
        if a.length()? != b.length()? {
            return Ok(false);
        }
        return same_sets(a, b)?.map_or_else(|| equal(&a.listed()?, &b.listed()?, cx), Ok);
    }
    while let (Value::Pair(left), Value::Pair(right)) = (a, b) {
        let heads = || cx.check().map_err(Into::into).and_then(|()| equal(&left.head, &right.head, cx));
        if !(left.head.is_same(&right.head) || (left.head.is_compound() && deeper(heads)?)) {
            return Ok(false);
        }
        (a, b) = (&left.tail, &right.tail);
    }
    Ok(a.is_same(b))
}

/// For hash tables. Where a comparison is stopped half way it says "different"; the stop is sticky, so whatever
/// builtin asked is stopped too before it can return.
impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        self.is_same(other) || (self.is_compound() && equal(self, other, &Control::default()).unwrap_or(false))
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        hash_within(self, state, 6, &mut 4000);
    }
}

/// Looks only so deep and at so many items, and at a long list's length alone.
fn hash_within<H: Hasher>(value: &Value, state: &mut H, depth: usize, budget: &mut usize) {
    match value {
        Value::Int(n) => n.hash(state),
        Value::Symbol(text) | Value::Keyword(text) | Value::Text(text) => text.hash(state),
        Value::Perm(perm) if !perm.is_identity() => perm.hash(state),
        Value::Truth(truth) => truth.hash(state),
        Value::Float(x) => (x + 0.0).to_bits().hash(state),
        Value::Rational(x) => (x.numer(), x.denom()).hash(state),
        Value::Cyclotomic(x) => x.hash(state),
        _ if value.is_compound() && depth > 0 => {
            let length = match value {
                Value::Pair(_) => value.iter().count(),
                _ => value.length().ok().and_then(|length| length.try_into().ok()).unwrap_or(usize::MAX),
            };
            length.hash(state);
            if let Some(left) = budget.checked_sub(length) {
                *budget = left;
                value.listed().unwrap_or_default().iter().for_each(|item| hash_within(item, state, depth - 1, budget));
            }
        }
        _ => {}
    }
}

/// The order of `sort`: numbers, then permutations by their images, names, strings, and lists as in a dictionary.
pub fn compare(a: &Value, b: &Value, cx: &Control) -> Result<Ordering> {
    let rank = |value: &Value| match value {
        Value::Nil => 0,
        Value::Perm(perm) if perm.is_identity() => 0,
        Value::Truth(_) => 1,
        Value::Int(_) | Value::Float(_) | Value::Rational(_) | Value::Cyclotomic(_) => 2,
        Value::Perm(_) => 3,
        Value::Symbol(_) => 4,
        Value::Keyword(_) => 5,
        Value::Text(_) => 6,
        Value::Pair(_) | Value::Group(_) | Value::Set(_) => 7,
        _ => 8,
    };
    Ok(match (a, b) {
        (Value::Int(a), Value::Int(b)) => a.cmp(b),
        _ if rank(a) != rank(b) || a.is_same(b) => rank(a).cmp(&rank(b)),
        _ if rank(a) == 2 => number::sorting_order(a, b, cx)?,
        (Value::Truth(a), Value::Truth(b)) => a.cmp(b),
        (Value::Perm(a), Value::Perm(b)) => a.cmp(b),
        (Value::Symbol(a), Value::Symbol(b))
        | (Value::Keyword(a), Value::Keyword(b))
        | (Value::Text(a), Value::Text(b)) => a.cmp(b),
        _ if rank(a) == 7 => {
            cx.check()?;
            let (a, b) = (a.listed()?, b.listed()?);
            for (x, y) in a.iter().zip(b.iter()) {
                match deeper(|| compare(x, y, cx))? {
                    Ordering::Equal => {}
                    unequal => return Ok(unequal),
                }
            }
            a.iter().count().cmp(&b.iter().count())
        }
        _ => Ordering::Equal,
    })
}
