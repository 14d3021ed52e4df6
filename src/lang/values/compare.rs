//! Equality and sorting order. A group or set is the list of its elements, and `()` is the identity.

use std::cmp::Ordering;
use std::rc::Rc;

use super::naming::same_lists;
use super::number;
use crate::lang::{Result, Value, any_perm};
use algebra::Control;
use algebra::control::deeper;
use permutations::Permutation;

impl Value {
    /// `eq`: the same atom, or the very same list, group or function.
    #[inline]
    pub fn is_same(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::PackedPerm(a), Value::PackedPerm(b)) => a == b,
            (Value::Perm32(a), Value::Perm32(b)) => a == b,
            (Value::Perm64(a), Value::Perm64(b)) => a == b,
            (Value::Perm128(a), Value::Perm128(b)) => a == b,
            (Value::Perm192(a), Value::Perm192(b)) => a == b,
            (Value::Perm256(a), Value::Perm256(b)) => a == b,
            (Value::DensePerm(a), Value::DensePerm(b)) => a == b,
            (Value::SparsePerm(a), Value::SparsePerm(b)) => a == b,
            (Value::Symbol(a), Value::Symbol(b))
            | (Value::Keyword(a), Value::Keyword(b))
            | (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Nil, Value::Nil) | (Value::Void, Value::Void) => true,
            (Value::Nil, Value::PackedPerm(images)) | (Value::PackedPerm(images), Value::Nil) => {
                Permutation::Packed(*images).is_identity()
            }
            (Value::True, Value::True) | (Value::False, Value::False) => true,
            (Value::Float(a), Value::Float(b)) => a.get() == b.get(),
            (Value::Rational(a), Value::Rational(b)) => a == b,
            (Value::Cyclotomic(a), Value::Cyclotomic(b)) => a == b,
            (Value::Native(a), Value::Native(b)) => std::ptr::eq(*a, *b),
            (Value::Pair(a), Value::Pair(b)) => Rc::ptr_eq(a, b),
            (Value::Array(a), Value::Array(b)) => Rc::ptr_eq(a, b),
            (Value::Matrix(a), Value::Matrix(b)) => Rc::ptr_eq(a, b),
            (Value::Closure(a), Value::Closure(b)) | (Value::Macro(a), Value::Macro(b)) => Rc::ptr_eq(a, b),
            (Value::Mapping(a), Value::Mapping(b)) => Rc::ptr_eq(a, b),
            (Value::Foreign(a), Value::Foreign(b)) => Rc::ptr_eq(a, b),
            (Value::Group(a), Value::Group(b)) => Rc::ptr_eq(a, b),
            (Value::Presented(a), Value::Presented(b)) => Rc::ptr_eq(a, b),
            (Value::PresentedMap(a), Value::PresentedMap(b)) => Rc::ptr_eq(a, b),
            (Value::Set(a), Value::Set(b)) => Rc::ptr_eq(a, b),
            (Value::Module(a), Value::Module(b)) => Rc::ptr_eq(a, b),
            (Value::Dictionary(a), Value::Dictionary(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// `equal`, where that takes no walk through two lists.
    #[inline]
    pub(in crate::lang) fn equal_at_once(&self, other: &Value) -> Option<bool> {
        match (self, other) {
            (Value::Matrix(a), Value::Matrix(b)) => Some(a.matrix == b.matrix),
            _ if self.is_same(other) => Some(true),
            _ if !self.is_compound() || !other.is_compound() => {
                let may_be_group = |value: &Value| value.is_compound() || matches!(value, Value::Presented(_));
                (!may_be_group(self) || !may_be_group(other)).then_some(false)
            }
            _ => self.stamp()?.same_index(other.stamp()?),
        }
    }
}

#[inline]
pub fn equal(a: &Value, b: &Value, cx: &Control) -> Result<bool> {
    a.equal_at_once(b).map_or_else(|| equal_lists(a, b, cx), Ok)
}

fn equal_lists(a: &Value, b: &Value, cx: &Control) -> Result<bool> {
    if a.is_presented() || b.is_presented() {
        return super::presented::same_presented(a, b, cx);
    }
    if a.is_unlisted() || b.is_unlisted() {
        return deeper(|| same_lists(a, b, cx));
    }
    let mut others = b.iter();
    for item in a.iter() {
        let Some(other) = others.next() else { return Ok(false) };
        let is_equal = match item.equal_at_once(other) {
            Some(verdict) => verdict,
            None => cx.check().map_err(Into::into).and_then(|()| deeper(|| equal_lists(item, other, cx)))?,
        };
        if !is_equal {
            return Ok(false);
        }
    }
    Ok(others.next().is_none())
}

/// The order of `sort`: numbers, then permutations by their images, names, strings, and lists as in a dictionary.
pub fn compare(a: &Value, b: &Value, cx: &Control) -> Result<Ordering> {
    let rank = |value: &Value| match value {
        _ if value.is_same(&Value::Nil) => 0,
        Value::True | Value::False => 1,
        Value::Int(_) | Value::Float(_) | Value::Rational(_) | Value::Cyclotomic(_) => 2,
        any_perm!() => 3,
        Value::Symbol(_) => 4,
        Value::Keyword(_) => 5,
        Value::Text(_) => 6,
        _ if value.is_compound() => 7,
        _ => 8,
    };
    Ok(match (a, b) {
        (Value::Int(a), Value::Int(b)) => a.cmp(b),
        _ if a.is_perm() && b.is_perm() => a.as_perm().cmp(&b.as_perm()),
        _ if rank(a) != rank(b) || a.is_same(b) => rank(a).cmp(&rank(b)),
        _ if rank(a) == 2 => number::sorting_order(a, b, cx)?,
        _ if rank(a) == 1 => a.is_true().cmp(&b.is_true()),
        (Value::Symbol(a), Value::Symbol(b))
        | (Value::Keyword(a), Value::Keyword(b))
        | (Value::Text(a), Value::Text(b)) => str::cmp(a, b),
        (Value::Matrix(a), Value::Matrix(b)) if a.matrix.height() == b.matrix.height() => {
            a.matrix.entries().cmp(b.matrix.entries())
        }
        _ if rank(a) == 7 => deeper(|| compare_lists(a, b, cx))?,
        _ => Ordering::Equal,
    })
}

fn compare_lists(a: &Value, b: &Value, cx: &Control) -> Result<Ordering> {
    cx.check()?;
    // Equal groups and sets would be walked to their ends.
    if a.is_unlisted() && b.is_unlisted() && equal(a, b, cx)? {
        return Ok(Ordering::Equal);
    }
    let mut ours = a.search()?;
    let mut theirs = b.search()?;
    loop {
        let order = match (ours.next_item()?, theirs.next_item()?) {
            (Some(x), Some(y)) => compare(&x, &y, cx)?,
            (x, y) => return Ok(x.is_some().cmp(&y.is_some())),
        };
        if order.is_ne() {
            return Ok(order);
        }
    }
}
