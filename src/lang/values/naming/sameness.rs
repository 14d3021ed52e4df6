//! The one place that decides whether two lists are the same, or one lies in the other, when either is a group or a
//! set. The answer is that for their plain lists, with one exception: where the manual leaves the order of either's
//! elements open, two groups or sets are compared as sets. And those of two polycyclic presentations are never the
//! same, though all such have the same letters.
//!
//! Sets that can be carried under one naming are compared by their generators. Others are walked side by side, which
//! ends at the first difference. A job that is stopped, or passes a limit, is an error and never a "no".

use std::rc::Rc;

use num_bigint::BigUint;

use super::carry::{Named, all, under_one_naming};
use super::set::Members as SetMembers;
use super::{GroupValue, Names, Naming};
use crate::lang::{Distinct, Result, Value, equal};
use crate::limits::{self, CANONICAL_ORDER};
use algebra::Control;

/// `equal`, for two lists of which one at least is a group or a set.
pub fn same_lists(a: &Value, b: &Value, cx: &Control) -> Result<bool> {
    // Two cosets that are elements of one factor group are compared at each turn of a loop.
    if let (Value::Set(a), Value::Set(b)) = (a, b)
        && let (Some(first), Some(second)) = (a.subset(), b.subset())
        && a.naming.id == b.naming.id
    {
        return Ok(first.size == second.size && first.includes(second, cx)?);
    }
    let length = a.length()?;
    if length != b.length()? || are_presented_apart(a, b) {
        return Ok(false);
    }
    if a.is_unlisted() && b.is_unlisted() {
        match includes_by_generators(a, b)? {
            Some(false) => return Ok(false),
            Some(true) if is_order_ignored(a, b) || is_in_same_order(a, b, &length, cx)? => return Ok(true),
            None if is_order_ignored(a, b) => return is_subset(b, a, cx),
            Some(true) | None => {}
        }
    } else if !a.has(&b.representative()?, cx)? {
        return Ok(false);
    }
    all(a.search()?.zip(b.search()?), |(x, y)| cx.check().map_err(Into::into).and_then(|()| equal(&x?, &y?, cx)))
}

fn are_presented_apart(a: &Value, b: &Value) -> bool {
    naming_of(a).zip(naming_of(b)).is_some_and(|(a, b)| a.is_presented_apart_from(b))
}

impl Naming {
    /// Whether the names have words of two different polycyclic presentations in the same place.
    pub(super) fn is_presented_apart_from(&self, other: &Naming) -> bool {
        match (&self.names, &other.names) {
            (Names::Polycyclic(ours), Names::Polycyclic(theirs)) => {
                ours.primes != theirs.primes || ours.code != theirs.code
            }
            (Names::Tuples(ours), Names::Tuples(theirs)) => {
                ours.factors.iter().zip(&theirs.factors).any(|(a, b)| a.naming.is_presented_apart_from(&b.naming))
            }
            (Names::Cosets(ours), Names::Cosets(theirs)) => {
                ours.source.naming.is_presented_apart_from(&theirs.source.naming)
            }
            _ => false,
        }
    }
}

/// A table is in the order in which it was written, as a plain list is. So an open order does not excuse it.
fn is_order_ignored(a: &Value, b: &Value) -> bool {
    let is_table = |set: &Value| naming_of(set).is_none_or(|naming| matches!(naming.names, Names::Labels(_)));
    !is_table(a) && !is_table(b) && (has_open_order(a) || has_open_order(b))
}

/// Whether it is a group or a set, and the order of its members depends on how its group was made.
pub fn has_open_order(set: &Value) -> bool {
    naming_of(set).is_some_and(Naming::has_open_order)
}

/// Whether the order is the same, for two lists that have the same members. True is certain.
fn is_in_same_order(a: &Value, b: &Value, length: &BigUint, cx: &Control) -> Result<bool> {
    let (Some(first), Some(second)) = (naming_of(a), naming_of(b)) else { return Ok(false) };
    if first.has_order_of(second) {
        return Ok(true);
    }
    // A large product or factor group is in the order of some action. Two tables are never so long as to need this.
    if *length <= CANONICAL_ORDER.into() || (is_indexed(a)? && is_indexed(b)?) {
        return Ok(false);
    }
    // The places that hashing looks at must agree even so.
    let hashed = u64::try_from(length).ok().filter(|_| has_comparable_places(a) && has_comparable_places(b));
    all(hashed.into_iter().flat_map(sampled_places), |place| {
        match (a.item_at(&place.into())?, b.item_at(&place.into())?) {
            (Some(x), Some(y)) => equal(&x, &y, cx),
            _ => Ok(false),
        }
    })
}

fn naming_of(set: &Value) -> Option<&Naming> {
    match set {
        Value::Group(group) => Some(&group.naming),
        Value::Set(set) => Some(&set.naming),
        _ => None,
    }
}

fn is_indexed(set: &Value) -> Result<bool> {
    Ok(Named::of(set)?.is_some_and(|named| named.subset.arithmetic().as_table().is_some()))
}

/// Four places in a list that is not short, ascending. The first item is most often the identity, and tells nothing.
pub fn sampled_places(length: u64) -> [u64; 4] {
    let middle = length / 2;
    [1, middle, middle + (length - middle) / 2, length - 1]
}

/// Whether a group or set finds an item by its place without listing, and everything equal to it has that item there.
pub fn has_comparable_places(set: &Value) -> bool {
    match set {
        Value::Group(group) => !group.naming.has_open_order(),
        Value::Set(set) => !set.naming.has_open_order() && set.subset().is_some_and(|subset| subset.is_coset()),
        _ => true,
    }
}

/// Whether every member of `part` is in `whole`, for two groups or sets; or `None` if only a walk can tell.
fn includes_by_generators(whole: &Value, part: &Value) -> Result<Option<bool>> {
    let Some(cx) = naming_of(whole).map(|naming| &naming.control) else { return Ok(None) };
    if are_presented_apart(whole, part) {
        return Ok(Some(false));
    }
    if let (Value::Group(outer), Value::Group(inner)) = (whole, part)
        && outer
            .bare_matrices()
            .is_some_and(|ours| inner.naming.matrices().is_some_and(|theirs| ours.ring == theirs.ring))
    {
        return all(inner.generator_names()?.iter(), |g| outer.has(g)).map(Some);
    }
    if let (Value::Group(outer), Value::Group(inner)) = (whole, part)
        && let Some((ours, theirs)) = outer.actionless_factors().zip(inner.actionless_factors())
    {
        let includes = |(a, b): (&Rc<GroupValue>, &Rc<GroupValue>)| is_subset(&b.clone().into(), &a.clone().into(), cx);
        return Ok(Some(ours.len() == theirs.len() && all(ours.iter().zip(theirs), includes)?));
    }
    let (Some(outer), Some(inner)) = (Named::of(whole)?, Named::of(part)?) else {
        return includes_conjugates(whole, part, cx);
    };
    if let Some((_, outer, inner)) = under_one_naming(&outer, &inner)? {
        return Ok(Some(outer.includes(&inner, cx)?));
    }
    let has_some = all(inner.subset.some_members(), |x| whole.has(&inner.naming.name(&x)?, cx))?;
    Ok((!has_some).then_some(false))
}

/// Decides inclusion where one or both are classes of subgroups. An orbit lies in any orbit that it meets of a larger
/// group.
fn includes_conjugates(whole: &Value, part: &Value, cx: &Control) -> Result<Option<bool>> {
    if !whole.has(&part.representative()?, cx)? {
        return Ok(Some(false));
    }
    let acting = |set: &Value| match set {
        Value::Set(set) => match &set.members {
            SetMembers::Conjugates { within, .. } => Some(Value::Group(within.clone())),
            SetMembers::Similar(class) => Some(Value::Group(class.within.clone())),
            SetMembers::Elements(_) | SetMembers::DoubleCosets { .. } => None,
        },
        _ => None,
    };
    let (Some(outer), Some(inner)) = (acting(whole), acting(part)) else { return Ok(None) };
    let is_proved = includes_by_generators(&outer, &inner)? == Some(true)
        || (whole.length()? == part.length()? && includes_by_generators(&inner, &outer)? == Some(true));
    // Under two namings the other conjugates might be the same sets in other orders, and so other lists.
    let is_in_order = naming_of(whole).zip(naming_of(part)).is_some_and(|(a, b)| a.has_order_of(b));
    Ok((is_proved && (is_in_order || part.length()? > limits::SUBGROUPS.most.into())).then_some(true))
}

/// `subset`, for any two lists.
pub fn is_subset(part: &Value, whole: &Value, cx: &Control) -> Result<bool> {
    if part.is_unlisted() {
        if part.length()? > whole.length()? {
            return Ok(false);
        }
        if whole.is_unlisted()
            && let Some(verdict) = includes_by_generators(whole, part)?
        {
            return Ok(verdict);
        }
    }
    let members = Members::of(whole, &part.length()?, cx)?;
    all(part.search()?, |item| members.has(&item?, cx))
}

/// A list that is to be asked of many values whether it has them.
pub enum Members<'a> {
    Asked(&'a Value),
    Hashed(Distinct),
}

/// Up to so many questions, going down a plain list each time is quicker than hashing it.
const FEW_QUESTIONS: usize = 8;

impl<'a> Members<'a> {
    pub fn of(list: &'a Value, questions: &BigUint, cx: &Control) -> Result<Members<'a>> {
        if list.is_unlisted() || (list.is_list() && *questions <= FEW_QUESTIONS.into()) {
            return Ok(Members::Asked(list));
        }
        Ok(Members::Hashed(Distinct::counting(list, cx)?.0))
    }

    pub fn has(&self, x: &Value, cx: &Control) -> Result<bool> {
        cx.check()?;
        match self {
            Members::Asked(list) => list.has_item(x, cx),
            Members::Hashed(distinct) => Ok(distinct.position(x, cx)?.is_some()),
        }
    }
}
