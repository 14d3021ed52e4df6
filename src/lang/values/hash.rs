//! Hashes that agree with `equal`, under which a group or set is the list of its elements.
//!
//! Such a list cannot be hashed whole without listing it, and a plain list that may have to meet one must be hashed
//! as it is. So there are four degrees of detail, and a table uses the finest that all its values allow.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::naming::{has_comparable_places, has_open_order, sampled_places};
use crate::lang::{Result, Value, any_perm};
use algebra::control::deeper;
use algebra::random::mix;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Detail {
    /// Every item. Only plain lists allow it.
    #[default]
    Whole,
    /// Of a long list, its length and a few items, which a group or coset finds by their places.
    Sampled,
    /// It hashes as the one above does, but takes only the length of a list longer than [`LONGEST_LISTED`].
    Lengths,
    /// It hashes as the one above does, but takes every item of a shorter list, in any order. A short set whose order
    /// is open needs this.
    Unordered,
}

/// What was last hashed, as far as [`Detail::Unordered`] needs to know.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Number,
    /// Any other atom, or a list of numbers.
    Flat,
    Nested,
}

/// A list up to this length is hashed whole at every detail.
const SHORT: u64 = 4;
/// A class or double coset up to this size is listed to find its samples.
const LONGEST_LISTED: u64 = 1000;
/// Lists that share their parts can hold more lists than memory does, so only so many are looked into.
const MOST_LISTS: usize = 1 << 14;

/// The hash at this detail; or else the coarser detail that the value needs.
#[inline]
pub fn hash(value: &Value, detail: Detail) -> Result<std::result::Result<u64, Detail>> {
    let mut hashing =
        Hashing { state: FxHasher::default(), detail, needed: detail, lists_left: MOST_LISTS, shape: Shape::Flat };
    hashing.value(value)?;
    Ok(if hashing.needed == detail { Ok(hashing.state.finish()) } else { Err(hashing.needed) })
}

/// A hash for a table that cannot be made coarser later.
#[cfg(feature = "embedding")]
pub fn lasting_hash(value: &Value) -> Result<u64> {
    Ok(hash(value, Detail::Unordered)?.ok().expect("no detail is coarser"))
}

struct Hashing {
    state: FxHasher,
    detail: Detail,
    needed: Detail,
    lists_left: usize,
    shape: Shape,
}

impl Hashing {
    #[inline]
    fn value(&mut self, value: &Value) -> Result<()> {
        self.shape = if value.is_number() { Shape::Number } else { Shape::Flat };
        let state = &mut self.state;
        match value {
            Value::Int(n) => n.hash(state),
            Value::Symbol(text) | Value::Keyword(text) | Value::Text(text) => text.hash(state),
            any_perm!() | Value::Nil => value.as_perm().hash(state),
            Value::True | Value::False => value.is_true().hash(state),
            // Adding zero makes -0.0 the 0.0 that it equals.
            Value::Float(x) => (x.get() + 0.0).to_bits().hash(state),
            Value::Rational(x) => (x.numer(), x.denom()).hash(state),
            Value::Cyclotomic(x) => x.hash(state),
            Value::Matrix(packed) => {
                let size = packed.matrix.height() as u64;
                self.list(size, |hashing, i| {
                    hashing.list(size, |hashing, j| {
                        hashing.state.write_i64(packed.matrix.entries()[(i * size + j) as usize].into());
                        Ok(())
                    })
                })?;
            }
            Value::Pair(_) | Value::Array(_) => deeper(|| self.plain_list(value))?,
            Value::Group(_) | Value::Set(_) => deeper(|| self.unlisted(value))?,
            // A finite one equals the list of its elements.
            Value::Presented(group) => group.if_finite()?.map_or(Ok(()), |finite| self.value(&finite.into()))?,
            Value::PresentedMap(_) => {}
            Value::Module(own) => own.module.dimension.hash(state),
            Value::Dictionary(dictionary) => std::rc::Rc::as_ptr(dictionary).hash(state),
            Value::Native(_) | Value::Closure(_) | Value::Macro(_) | Value::Mapping(_) | Value::Foreign(_) => {}
            Value::Void | Value::Unbound | Value::Cell(_) | Value::Walk(_) => {}
        }
        Ok(())
    }

    /// Every kind of list goes through here. `item` hashes the one at a place, and the places ascend.
    #[inline]
    fn list(&mut self, length: u64, mut item: impl FnMut(&mut Hashing, u64) -> Result<()>) -> Result<()> {
        self.state.write_u64(length);
        self.shape = Shape::Nested;
        if self.lists_left == 0 || (self.detail >= Detail::Lengths && length > LONGEST_LISTED) {
            return Ok(());
        }
        self.lists_left -= 1;
        if self.detail == Detail::Unordered {
            return self.in_any_order(length, &mut item);
        }
        if self.detail == Detail::Whole || length <= SHORT {
            return (0..length).try_for_each(|place| item(self, place));
        }
        sampled_places(length).into_iter().try_for_each(|place| item(self, place))
    }

    /// Sums the items' hashes. Each item has an equal share of the lists that are left, so its place cannot matter.
    /// But the members of a set whose order is open are matrices or cosets, which are nested. So any other item keeps
    /// its place, which tells a matrix from one with its rows exchanged.
    fn in_any_order(&mut self, length: u64, item: &mut dyn FnMut(&mut Hashing, u64) -> Result<()>) -> Result<()> {
        let lists_left = self.lists_left / length as usize;
        let mut sum = 0u64;
        self.shape = Shape::Flat;
        for place in 0..length {
            let mut own = Hashing { state: FxHasher::default(), lists_left, shape: Shape::Number, ..*self };
            item(&mut own, place)?;
            sum = sum.wrapping_add(mix(own.state.finish(), if own.shape == Shape::Nested { 0 } else { place + 1 }));
            if own.shape != Shape::Number {
                self.shape = Shape::Nested;
            }
        }
        self.state.write_u64(sum);
        Ok(())
    }

    fn plain_list(&mut self, list: &Value) -> Result<()> {
        let mut items = list.iter();
        let mut next_place = 0;
        self.list(list.iter().count() as u64, |hashing, place| {
            let item = items.nth((place - next_place) as usize).expect("a place in the list");
            next_place = place + 1;
            hashing.value(item)
        })
    }

    fn unlisted(&mut self, set: &Value) -> Result<()> {
        // Nothing else is so long, and even one item of it may take a long chain to find.
        self.shape = Shape::Nested;
        let Ok(length) = u64::try_from(set.length()?) else { return Ok(()) };
        let needed = match length <= LONGEST_LISTED {
            true if has_open_order(set) => Detail::Unordered,
            false if !has_comparable_places(set) => Detail::Lengths,
            _ => Detail::Sampled,
        };
        if needed > self.detail {
            self.needed = if needed > self.needed { needed } else { self.needed };
            return Ok(());
        }
        if self.detail == Detail::Unordered && length <= LONGEST_LISTED {
            return self.plain_list(&set.listed()?);
        }
        self.list(length, |hashing, place| match set {
            Value::Set(set) => hashing.value(&set.sample(place)?),
            _ => hashing.value(&set.item_at(&place.into())?.expect("a place in the group")),
        })
    }
}
