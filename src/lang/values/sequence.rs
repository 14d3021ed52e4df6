//! What every list can be asked, be it plain or a group, coset or class. Those are listed only as a last resort.

use num_bigint::BigUint;

use super::naming::ElementWalk;
use crate::lang::{Error, Result, Value, equal};
use crate::limits;
use algebra::Control;

/// The items of any list, one at a time.
pub enum Walk {
    /// `at` items of the first array of `rest` have been taken, if it starts with one.
    Plain {
        rest: Value,
        at: usize,
    },
    Elements(Box<ElementWalk>),
}

impl Walk {
    /// `None` at the end, and for a group or set.
    #[inline]
    fn next_plain(&mut self) -> Option<Value> {
        let Walk::Plain { rest, at } = self else { return None };
        if let Value::Pair(pair) = rest {
            let item = pair.head.clone();
            *rest = pair.tail.clone();
            return Some(item);
        }
        let array = rest.as_array()?;
        let item = array.items[*at].clone();
        *at += 1;
        if *at == array.items.len() {
            *self = Walk::Plain { rest: array.rest.clone(), at: 0 };
        }
        Some(item)
    }

    #[inline]
    pub fn next_item(&mut self) -> Result<Option<Value>> {
        match self {
            Walk::Plain { .. } => Ok(self.next_plain()),
            Walk::Elements(elements) => elements.next_name(),
        }
    }
}

impl Iterator for Walk {
    type Item = Result<Value>;

    #[inline]
    fn next(&mut self) -> Option<Result<Value>> {
        self.next_item().transpose()
    }
}

impl Value {
    pub fn is_list(&self) -> bool {
        matches!(self, Value::Nil) || self.is_compound()
    }

    /// Whether it is a list with something in it, of any kind.
    #[inline]
    pub fn is_compound(&self) -> bool {
        self.has_plain_items() || self.is_unlisted()
    }

    /// Whether it is a group or a set.
    #[inline]
    pub fn is_unlisted(&self) -> bool {
        matches!(self, Value::Group(_) | Value::Set(_))
    }

    /// The value as a plain list. This is what lists a group or a set.
    pub fn listed(&self) -> Result<Value> {
        match self {
            Value::Group(group) => group.list(),
            Value::Set(set) => set.list(),
            _ if self.is_plain_list() => Ok(self.clone()),
            Value::Dictionary(_) => {
                Err(Error::expected("a list", self).help("(keys dict) and (values dict) are lists".to_string()))
            }
            _ => Err(Error::expected("a list", self)),
        }
    }

    /// The value as a plain list, if it is any kind of list of this length.
    pub fn listed_if_length(&self, length: usize) -> Result<Option<Value>> {
        (self.is_list() && self.length()? == length.into()).then(|| self.listed()).transpose()
    }

    pub fn items(&self) -> Result<Vec<Value>> {
        let list = self.listed()?;
        let mut items = Vec::with_capacity(list.iter().count());
        items.extend(list.iter().cloned());
        Ok(items)
    }

    /// A walk for a job that goes through every item.
    pub fn walk(&self) -> Result<Walk> {
        if self.is_unlisted() {
            limits::WALKED.check_big(&self.length()?)?;
        }
        self.search()
    }

    /// A walk for a job that may stop early. A set that is too large to go through fails only once a search has grown
    /// long.
    pub fn search(&self) -> Result<Walk> {
        let elements = match self {
            Value::Group(group) => ElementWalk::unless_listed(group)?,
            Value::Set(set) => set.walk()?,
            Value::Presented(group) => return Value::from(group.finite()?).search(),
            _ => None,
        };
        Ok(match elements {
            Some(elements) => Walk::Elements(Box::new(elements)),
            None => Walk::Plain { rest: self.listed()?, at: 0 },
        })
    }

    /// Never lists.
    pub fn length(&self) -> Result<BigUint> {
        Ok(match self {
            Value::Group(group) => group.order()?,
            Value::Set(set) => set.size().clone(),
            Value::Matrix(matrix) => matrix.matrix.height().into(),
            _ => self.listed()?.iter().count().into(),
        })
    }

    /// The item at a place, from 0. `None` past the end.
    pub fn item_at(&self, place: &BigUint) -> Result<Option<Value>> {
        match self {
            _ if self.is_unlisted() && *place >= self.length()? => Ok(None),
            Value::Group(group) => group.name_at(place).map(Some),
            Value::Set(set) => set.name_at(place).map(Some),
            _ => {
                let list = self.listed()?;
                Ok(usize::try_from(place).ok().and_then(|place| list.iter().nth(place).cloned()))
            }
        }
    }

    /// A member, without listing: the first, unless it is a set in a large group.
    pub fn representative(&self) -> Result<Value> {
        match self {
            Value::Set(set) => set.representative(),
            Value::Group(group) => group.name_at(&BigUint::ZERO),
            _ => self.iter().next().cloned().ok_or_else(|| Error::expected("a set with something in it", self)),
        }
    }

    /// Never lists.
    pub fn has(&self, x: &Value, cx: &Control) -> Result<bool> {
        match self {
            Value::Group(group) => group.has(x),
            Value::Set(set) => set.has(x),
            _ => Ok(self.position(x, cx)?.is_some()),
        }
    }

    /// As [`Value::has`], for a user's question: among permutations, a cycle without its commas is refused.
    pub fn has_item(&self, x: &Value, cx: &Control) -> Result<bool> {
        match self {
            Value::Group(group) => group.naming.refuse_spaced_cycles(x)?,
            Value::Set(set) => set.naming.refuse_spaced_cycles(x)?,
            _ => {}
        }
        self.has(x, cx)
    }

    /// The place of an item, from 0. Only a class or a double coset that holds `x` is listed.
    pub fn position(&self, x: &Value, cx: &Control) -> Result<Option<BigUint>> {
        match self {
            Value::Group(group) => group.place_of(x),
            Value::Set(set) => set.place_of(x),
            _ => {
                for (at, item) in self.listed()?.iter().enumerate() {
                    if equal(item, x, cx)? {
                        return Ok(Some(at.into()));
                    }
                }
                Ok(None)
            }
        }
    }
}
