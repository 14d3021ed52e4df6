//! Cosets, classes and classes of subgroups, as values that are listed only when someone asks.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::{GroupValue, Naming};
use crate::engine::group::{Element, Group, Subset};
use crate::engine::limits::CANONICAL_ORDER;
use crate::lang::{Result, Value};

pub struct SetValue {
    pub naming: Rc<Naming>,
    /// What it is called when it is too large to print.
    pub noun: &'static str,
    members: Members,
    list: OnceCell<Value>,
}

enum Members {
    Elements(Subset),
    Conjugates { within: Rc<GroupValue>, first: Group, count: BigUint },
}

impl SetValue {
    pub fn elements(naming: &Rc<Naming>, noun: &'static str, subset: Subset) -> Value {
        Value::Set(Rc::new(SetValue {
            naming: naming.clone(),
            noun,
            members: Members::Elements(subset),
            list: OnceCell::new(),
        }))
    }

    pub fn all(naming: &Rc<Naming>, noun: &'static str, subsets: &[Subset]) -> Result<Value> {
        Value::try_list(
            subsets.iter().map(|subset| Ok(SetValue::elements(naming, noun, subset.clone()))),
            &naming.control,
        )
    }

    /// The conjugates of a subgroup.
    pub fn conjugates(within: &Rc<GroupValue>, first: Group, count: BigUint) -> Value {
        let (naming, members) = (within.naming.clone(), Members::Conjugates { within: within.clone(), first, count });
        Value::Set(Rc::new(SetValue { naming, noun: "class of subgroups", members, list: OnceCell::new() }))
    }

    pub fn subset(&self) -> Option<&Subset> {
        if let Members::Elements(subset) = &self.members { Some(subset) } else { None }
    }

    pub fn size(&self) -> &BigUint {
        match &self.members {
            Members::Elements(subset) => &subset.size,
            Members::Conjugates { count, .. } => count,
        }
    }

    pub fn representative(&self) -> Result<Value> {
        match &self.members {
            Members::Elements(subset) => self.naming.name(&subset.leader),
            Members::Conjugates { within, first, .. } => Ok(within.wrap(first.clone())),
        }
    }

    pub fn list(&self) -> Result<Value> {
        if let Some(list) = self.list.get() {
            return Ok(list.clone());
        }
        let cx = &self.naming.control;
        let list = match &self.members {
            Members::Elements(subset) => self.naming.list(&subset.elements(cx)?)?,
            Members::Conjugates { within, first, .. } => within.wrap_all(&within.group()?.conjugates_of(first, cx)?)?,
        };
        Ok(self.list.get_or_init(|| list).clone())
    }

    pub fn has(&self, x: &Value) -> Result<bool> {
        let cx = &self.naming.control;
        match &self.members {
            Members::Elements(subset) => Ok(self.naming.element(x)?.map_or(Ok(false), |x| subset.contains(&x, cx))?),
            Members::Conjugates { within, first, .. } => {
                let Some(Ok(other)) = x.is_compound().then(|| within.try_subgroup(x)).transpose()? else {
                    return Ok(false);
                };
                Ok(within.group()?.subgroup_conjugator(first, &other, cx)?.is_some())
            }
        }
    }
}

fn as_subset(value: &Value) -> Result<Option<(&Rc<Naming>, Subset)>> {
    Ok(match value {
        Value::Group(group) => Some((&group.naming, Subset::whole(group.group()?))),
        Value::Set(set) => set.subset().map(|subset| (&set.naming, subset.clone())),
        _ => None,
    })
}

/// Whether two groups or sets of one size are equal, or `None` if only their lists can tell.
pub fn same_sets(a: &Value, b: &Value) -> Result<Option<bool>> {
    if let (Value::Set(a), Value::Set(b)) = (a, b)
        && let (Members::Conjugates { within: first, .. }, Members::Conjugates { within: second, .. }) =
            (&a.members, &b.members)
        && crate::lang::equal(&first.clone().into(), &second.clone().into(), first.control())?
    {
        return a.has(&b.representative()?).map(Some);
    }
    let (Some((ours, left)), Some((theirs, right))) = (as_subset(a)?, as_subset(b)?) else { return Ok(None) };
    let cx = &ours.control;
    if ours.agrees_with(theirs) {
        return Ok(Some(left.same_as(&right, cx)?));
    }
    if let (Some(first), Some(second)) = (ours.domain(), theirs.domain()) {
        let wide = first.union(second);
        let widen = |subset: &Subset, own: &crate::engine::perm::Domain| {
            subset.mapped(wide.len(), &|g| wide.restrict(&own.release(g)))
        };
        return Ok(Some(widen(&left, first).same_as(&widen(&right, second), cx)?));
    }
    // Large groups under separate namings, such as two of matrices, have no fixed order to disagree on.
    let (Value::Group(group), true) = (b, left.size > CANONICAL_ORDER.into()) else { return Ok(None) };
    let gens: Vec<Element> = left.coset_of().map_or_else(Vec::new, |subgroup| subgroup.gens());
    let is_inside = |x: &Element| Ok(group.find(&ours.name(x)?)?.is_some());
    let inside = gens.iter().chain([&left.leader]).map(is_inside).collect::<Result<Vec<_>>>()?;
    Ok((!gens.is_empty()).then(|| inside.into_iter().all(|inside| inside)))
}
