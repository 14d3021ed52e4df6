//! Lists, and the groups and sets that pass for lists.

use num_bigint::BigUint;

use super::{Error, Result, Value, equal};
use crate::engine::Control;

pub struct Items<'a>(&'a Value);

impl<'a> Iterator for Items<'a> {
    type Item = &'a Value;

    #[inline]
    fn next(&mut self) -> Option<&'a Value> {
        let Value::Pair(pair) = self.0 else { return None };
        self.0 = &pair.tail;
        Some(&pair.head)
    }
}

impl Value {
    /// The items of a plain list. Anything else has none.
    pub fn iter(&self) -> Items<'_> {
        Items(self)
    }

    pub fn is_plain_list(&self) -> bool {
        matches!(self, Value::Nil | Value::Pair(_))
    }

    pub fn is_list(&self) -> bool {
        matches!(self, Value::Nil | Value::Pair(_) | Value::Group(_) | Value::Set(_))
    }

    /// As a plain list. This is what lists a group or a set.
    pub fn listed(&self) -> Result<Value> {
        match self {
            Value::Nil | Value::Pair(_) => Ok(self.clone()),
            Value::Group(group) => group.list(),
            Value::Set(set) => set.list(),
            _ => Err(Error::expected("a list", self)),
        }
    }

    pub fn items(&self) -> Result<Vec<Value>> {
        Ok(self.listed()?.iter().cloned().collect())
    }

    /// Never lists.
    pub fn length(&self) -> Result<BigUint> {
        Ok(match self {
            Value::Group(group) => group.group()?.order().clone(),
            Value::Set(set) => set.size().clone(),
            _ => self.listed()?.iter().count().into(),
        })
    }

    /// Never lists.
    pub fn has(&self, x: &Value, cx: &Control) -> Result<bool> {
        match self {
            Value::Group(group) => group.naming.refuse_spaced_cycles(x).and_then(|()| Ok(group.find(x)?.is_some())),
            Value::Set(set) => set.naming.refuse_spaced_cycles(x).and_then(|()| set.has(x)),
            _ => Ok(self.listed()?.position(x, cx)?.is_some()),
        }
    }

    /// From 0, in a plain list.
    pub fn position(&self, x: &Value, cx: &Control) -> Result<Option<usize>> {
        for (at, item) in self.iter().enumerate() {
            if equal(item, x, cx)? {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    /// Builds a list from its end, minding the memory budget on the way.
    pub fn try_list<T: Into<Value>>(items: impl DoubleEndedIterator<Item = Result<T>>, cx: &Control) -> Result<Value> {
        items.rev().enumerate().try_fold(Value::Nil, |tail, (step, item)| {
            cx.poll(step)?;
            Ok(Value::cons(item?.into(), tail))
        })
    }
}
