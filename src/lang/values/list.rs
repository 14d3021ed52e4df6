//! Plain lists, which are kept as pairs, as arrays or as packed matrices. No program can tell which.
//!
//! A list that a group has made may know that group.

use std::cell::OnceCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::naming::{GroupValue, Naming};
use crate::lang::{Result, Stamp, Value};
use algebra::Control;
use algebra::control::deeper;
use algebra::matrix::Matrix;

/// Lists are proper: the tail is a plain list.
pub struct Pair {
    pub head: Value,
    pub tail: Value,
}

/// Neither a long list nor a deep one may overflow the stack as it is freed.
impl Drop for Pair {
    fn drop(&mut self) {
        if self.head.may_nest() {
            deeper(|| self.head = Value::Nil);
        }
        while let Value::Pair(next) = &mut self.tail {
            let Some(next) = Rc::get_mut(next) else { break };
            self.tail = std::mem::take(&mut next.tail);
        }
    }
}

pub type Run = SmallVec<[Value; 2]>;

/// One or more items side by side, and then a plain list. It takes a quarter of the room of pairs, and any item is
/// one step away.
pub struct Array {
    /// A pair of parts needs no allocation of its own.
    pub items: Run,
    pub rest: Value,
    /// Its `cdr`, as pairs: a program that takes one most often goes on to take them all.
    tail: OnceCell<Value>,
    pub stamp: Stamp,
    pub origin: Option<Rc<Origin>>,
}

/// The group that a list came from. It is no part of what the list equals or prints as.
pub enum Origin {
    /// The items are elements under these names.
    Elements(Rc<Naming>),
    /// The items are a function's values on the classes of this group.
    ClassFunction(Rc<GroupValue>),
}

impl Array {
    #[inline]
    pub fn known_tail(&self) -> Option<&Value> {
        self.tail.get()
    }

    fn tail(&self, cx: &Control) -> Result<&Value> {
        if self.tail.get().is_none() {
            cx.reserve(self.items.len().saturating_mul(PAIR_BYTES))?;
        }
        Ok(self.tail.get_or_init(|| pairs(self.items[1..].iter().cloned(), self.rest.clone())))
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        if self.items.spilled() || self.items.iter().chain([&self.rest]).any(Value::may_nest) {
            deeper(|| {
                self.tail.take();
                self.items.clear();
                self.rest = Value::Nil;
            });
        }
    }
}

/// An element of a matrix group. Its rows are written out as lists only for a program that looks into it.
pub struct MatrixValue {
    pub matrix: Matrix,
    rows: OnceCell<Rc<Array>>,
    pub stamp: Stamp,
}

impl MatrixValue {
    fn rows(&self) -> &Array {
        let row = |row: &[u32]| row.iter().map(|&entry| i64::from(entry)).collect::<Value>();
        self.rows.get_or_init(|| array(self.matrix.rows().map(row).collect(), Value::Nil))
    }
}

impl From<Matrix> for Value {
    #[inline]
    fn from(matrix: Matrix) -> Value {
        Value::Matrix(Rc::new(MatrixValue { matrix, rows: OnceCell::new(), stamp: Stamp::default() }))
    }
}

pub const PAIR_BYTES: usize = 48;

/// A list shorter than this is made of pairs, whose `cdr` is free.
pub const SHORTEST_ARRAY: usize = 8;

fn array(items: Run, rest: Value) -> Rc<Array> {
    Rc::new(Array { items, rest, tail: OnceCell::new(), stamp: Stamp::default(), origin: None })
}

fn pairs(items: impl DoubleEndedIterator<Item = Value>, rest: Value) -> Value {
    items.rfold(rest, |tail, item| Value::cons(item, tail))
}

pub struct Items<'a> {
    run: std::slice::Iter<'a, Value>,
    rest: &'a Value,
}

impl Items<'_> {
    /// Takes the next pair or array of the list as the run. False at the end.
    #[inline]
    fn next_run(&mut self) -> bool {
        let (run, rest) = match self.rest {
            Value::Pair(pair) => (std::slice::from_ref(&pair.head), &pair.tail),
            other => match other.as_array() {
                Some(array) => (&array.items[..], &array.rest),
                None => return false,
            },
        };
        *self = Items { run: run.iter(), rest };
        true
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        self.run.next().or_else(|| self.nth(0))
    }

    #[inline]
    fn nth(&mut self, mut skipped: usize) -> Option<&'a Value> {
        while skipped >= self.run.len() {
            skipped -= self.run.len();
            self.run = [].iter();
            if !self.next_run() {
                return None;
            }
        }
        self.run.nth(skipped)
    }

    fn count(mut self) -> usize {
        let mut count = self.run.len();
        while self.next_run() {
            count += self.run.len();
        }
        count
    }
}

impl Value {
    /// The tail must be a plain list.
    #[inline]
    pub fn cons(head: Value, tail: Value) -> Value {
        Value::Pair(Rc::new(Pair { head, tail }))
    }

    /// Whether dropping it may drop a chain of values as long as a program has made it.
    #[inline]
    fn may_nest(&self) -> bool {
        matches!(self, Value::Pair(_) | Value::Array(_) | Value::Closure(_))
    }

    /// These items, and then those of a plain list.
    pub fn list_onto(mut items: Vec<Value>, rest: Value) -> Value {
        if items.len() < SHORTEST_ARRAY {
            pairs(items.into_iter(), rest)
        } else {
            items.shrink_to_fit();
            Value::Array(array(items.into(), rest))
        }
    }

    /// A list that can carry a stamp, however short it is.
    pub fn tuple(items: Run) -> Value {
        if items.is_empty() { Value::Nil } else { Value::Array(array(items, Value::Nil)) }
    }

    /// The same plain list, which now knows where it came from.
    pub fn with_origin(self, origin: &Rc<Origin>) -> Value {
        let mut list = match self {
            Value::Array(list) if Rc::strong_count(&list) == 1 => list,
            _ if self.has_plain_items() => array(self.iter().cloned().collect(), Value::Nil),
            _ => return self,
        };
        Rc::get_mut(&mut list).expect("nothing else holds it").origin = Some(origin.clone());
        Value::Array(list)
    }

    /// These items side by side, and then a plain list. There is at least one item.
    pub(in crate::lang) fn array(items: Run, rest: Value, origin: Option<Rc<Origin>>) -> Value {
        Value::Array(Rc::new(Array { items, rest, tail: OnceCell::new(), stamp: Stamp::default(), origin }))
    }

    #[inline]
    pub fn origin(&self) -> Option<&Origin> {
        if let Value::Array(array) = self { array.origin.as_deref() } else { None }
    }

    /// The group, if it is a class function that knows it.
    #[inline]
    pub fn class_function_group(&self) -> Option<&Rc<GroupValue>> {
        if let Some(Origin::ClassFunction(group)) = self.origin() { Some(group) } else { None }
    }

    /// Builds a list, minding the memory budget on the way.
    pub fn try_list<T: Into<Value>>(items: impl Iterator<Item = Result<T>>, cx: &Control) -> Result<Value> {
        let expected = items.size_hint().0;
        cx.reserve(expected.saturating_mul(size_of::<Value>()))?;
        let mut values = Vec::with_capacity(expected);
        for item in items {
            cx.poll(values.len())?;
            values.push(item?.into());
        }
        Ok(Value::list_onto(values, Value::Nil))
    }

    #[inline]
    pub(in crate::lang) fn as_array(&self) -> Option<&Array> {
        match self {
            Value::Array(array) => Some(array),
            Value::Matrix(matrix) => Some(matrix.rows()),
            _ => None,
        }
    }

    /// The items of a plain list. Anything else has none.
    #[inline]
    pub fn iter(&self) -> Items<'_> {
        Items { run: [].iter(), rest: self }
    }

    /// A plain list without its first item. Anything else, and the empty list, has none.
    pub fn tail(&self, cx: &Control) -> Result<Option<&Value>> {
        match self {
            Value::Pair(pair) => Ok(Some(&pair.tail)),
            _ => self.as_array().map(|array| array.tail(cx)).transpose(),
        }
    }

    #[inline]
    pub fn is_plain_list(&self) -> bool {
        matches!(self, Value::Nil) || self.has_plain_items()
    }

    /// Whether it is a plain list with something in it.
    #[inline]
    pub fn has_plain_items(&self) -> bool {
        matches!(self, Value::Pair(_) | Value::Array(_) | Value::Matrix(_))
    }

    /// For a list of pairs or an array: a number that no other living value has, and how many hold it.
    #[inline]
    pub fn address(&self) -> Option<(usize, usize)> {
        match self {
            Value::Pair(pair) => Some((Rc::as_ptr(pair).addr(), Rc::strong_count(pair))),
            Value::Array(array) => Some((Rc::as_ptr(array).addr(), Rc::strong_count(array))),
            _ => None,
        }
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        items.into_iter().collect()
    }
}

impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Value {
        Value::list_onto(items.into_iter().map(Into::into).collect(), Value::Nil)
    }
}
