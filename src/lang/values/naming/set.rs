//! Cosets, classes and classes of subgroups, as values that are listed only when someone asks.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use num_bigint::BigUint;

use super::group::actionless::MatrixClass;
use super::group::once;
use super::{ElementWalk, GroupValue, Naming};
use crate::lang::{Error, Result, Stamp, Value, equal};
use algebra::random::Random;
use engine::group::{Group, OrderedCoset, Subset};

pub struct SetValue {
    pub naming: Rc<Naming>,
    /// What it is called when it is too large to print.
    pub noun: &'static str,
    pub(super) members: Members,
    list: OnceCell<Value>,
    /// The few members that hashing has asked for, with their places.
    samples: RefCell<Vec<(u64, Value)>>,
    pub stamp: Stamp,
}

pub(super) enum Members {
    Elements(Subset),
    Conjugates {
        within: Rc<GroupValue>,
        first: Group,
        count: BigUint,
    },
    Similar(Box<MatrixClass>),
    /// They cannot be listed, so anything but their number gives the error of that limit.
    DoubleCosets {
        within: Rc<GroupValue>,
        sides: [Group; 2],
        count: BigUint,
    },
}

/// What decides how a coset is written.
pub struct CosetKind {
    pub is_subgroup: bool,
    pub is_additive: bool,
}

fn unlisted() -> Error {
    Error::from(crate::limits::COSETS.passed())
        .help("these double cosets have been counted, so ask for their `length`".to_string())
}

impl SetValue {
    pub(super) fn value(naming: &Rc<Naming>, noun: &'static str, members: Members) -> Value {
        Value::Set(Rc::new(SetValue {
            naming: naming.clone(),
            noun,
            members,
            list: OnceCell::new(),
            samples: RefCell::default(),
            stamp: Stamp::default(),
        }))
    }

    pub fn elements(naming: &Rc<Naming>, noun: &'static str, subset: Subset) -> Value {
        SetValue::value(naming, noun, Members::Elements(subset))
    }

    pub fn all(naming: &Rc<Naming>, noun: &'static str, subsets: &[Subset]) -> Result<Value> {
        let set = |subset: &Subset| Ok(SetValue::elements(naming, noun, subset.clone()));
        Value::try_list(subsets.iter().map(set), &naming.control)
    }

    /// The conjugates of a subgroup.
    pub fn conjugates(within: &Rc<GroupValue>, first: Group, count: BigUint) -> Value {
        let members = Members::Conjugates { within: within.clone(), first, count };
        SetValue::value(&within.naming, "class of subgroups", members)
    }

    /// All the double cosets of two subgroups. If they cannot be listed, they may still be counted.
    pub fn double_cosets(within: &Rc<GroupValue>, [left, right]: [Group; 2]) -> Result<Value> {
        let (group, cx) = (within.group()?, within.control());
        match group.double_cosets(&left, &right, cx) {
            Err(algebra::Error::TooLarge { limit, .. }) if std::ptr::eq(limit, &crate::limits::COSETS) => {
                let count = group.double_coset_count(&left, &right, cx)?;
                Ok(SetValue::counted_double_cosets(within, [left, right], count))
            }
            listed => SetValue::all(&within.naming, "double coset", &listed?),
        }
    }

    pub(super) fn counted_double_cosets(within: &Rc<GroupValue>, sides: [Group; 2], count: BigUint) -> Value {
        let members = Members::DoubleCosets { within: within.clone(), sides, count };
        SetValue::value(&within.naming, "list of double cosets", members)
    }

    /// Whether only its size is known.
    pub fn is_only_counted(&self) -> bool {
        matches!(self.members, Members::DoubleCosets { .. })
    }

    pub fn subset(&self) -> Option<&Subset> {
        if let Members::Elements(subset) = &self.members { Some(subset) } else { None }
    }

    pub fn as_coset(&self) -> Result<Option<CosetKind>> {
        let Some(coset) = self.subset().filter(|subset| subset.is_coset()) else { return Ok(None) };
        let is_subgroup = coset.contains(&coset.arithmetic().identity(), &self.naming.control)?;
        let is_additive = self.naming.modulus().is_some();
        Ok(Some(CosetKind { is_subgroup, is_additive }))
    }

    pub fn size(&self) -> &BigUint {
        match &self.members {
            Members::Elements(subset) => &subset.size,
            Members::Similar(class) => &class.size,
            Members::Conjugates { count, .. } | Members::DoubleCosets { count, .. } => count,
        }
    }

    pub fn representative(&self) -> Result<Value> {
        match &self.members {
            Members::Elements(subset) => self.naming.name(&subset.representative()),
            Members::Similar(class) => Ok(class.member.clone().into()),
            Members::Conjugates { within, first, .. } => Ok(within.wrap(first.clone())),
            Members::DoubleCosets { .. } => Err(unlisted()),
        }
    }

    pub fn random(&self, rng: &mut Random) -> Result<Value> {
        let cx = &self.naming.control;
        match &self.members {
            Members::Elements(subset) => self.naming.name(&subset.random(rng, cx)?),
            Members::Similar(class) => class.random(rng),
            Members::Conjugates { within, first, .. } => {
                Ok(within.wrap(first.transform_by(&within.group()?.random(rng, cx)?)))
            }
            Members::DoubleCosets { .. } => Err(unlisted()),
        }
    }

    pub fn list(&self) -> Result<Value> {
        let cx = &self.naming.control;
        let compute = || match &self.members {
            Members::Elements(subset) => self.naming.list(&subset.elements(cx)?),
            Members::Similar(class) => class.list(),
            Members::Conjugates { within, first, .. } => within.wrap_all(&within.group()?.conjugates_of(first, cx)?),
            Members::DoubleCosets { .. } => Err(unlisted()),
        };
        once(&self.list, compute).cloned()
    }

    /// `None` if its list is there already, or is the only way to know its order.
    fn ordered(&self) -> Result<Option<OrderedCoset>> {
        let Some(subset) = self.subset().filter(|_| self.list.get().is_none()) else { return Ok(None) };
        Ok(subset.ordered(&self.naming.control)?)
    }

    pub fn walk(&self) -> Result<Option<ElementWalk>> {
        let (Some(coset), Some(subset)) = (self.ordered()?, self.subset()) else { return Ok(None) };
        Ok(Some(ElementWalk::new(&self.naming, coset.walk(), &subset.size, subset.arithmetic().element_bytes())))
    }

    /// The member at this place, from 0, which must be below the size.
    pub fn name_at(&self, place: &BigUint) -> Result<Value> {
        match self.ordered()? {
            Some(coset) => self.naming.name(&coset.element_at(place)),
            None => Ok(self.list()?.item_at(place)?.expect("a place below the size")),
        }
    }

    /// As [`SetValue::name_at`], and remembered: a coset that is an element is hashed again and again.
    pub fn sample(&self, place: u64) -> Result<Value> {
        if let Some((_, known)) = self.samples.borrow().iter().find(|(at, _)| *at == place) {
            return Ok(known.clone());
        }
        let member = self.name_at(&place.into())?;
        self.samples.borrow_mut().push((place, member.clone()));
        Ok(member)
    }

    pub fn place_of(&self, x: &Value) -> Result<Option<BigUint>> {
        if !self.has(x)? {
            return Ok(None);
        }
        match self.ordered()? {
            Some(coset) => Ok(self.naming.element(x)?.map(|x| coset.place_of(&x))),
            None => self.list()?.position(x, &self.naming.control),
        }
    }

    pub fn has(&self, x: &Value) -> Result<bool> {
        let cx = &self.naming.control;
        match &self.members {
            Members::Elements(subset) => Ok(self.naming.element(x)?.map_or(Ok(false), |x| subset.contains(&x, cx))?),
            Members::Similar(class) => class.has(x),
            Members::Conjugates { within, first, .. } => {
                if !x.is_compound() || &x.length()? != first.order() {
                    return Ok(false);
                }
                let Ok(other) = within.read_subgroup(x)? else { return Ok(false) };
                // A member is a list, so the same elements in another order are no member.
                Ok(within.group()?.subgroup_conjugator(first, &other, cx)?.is_some()
                    && equal(&within.wrap(other), x, cx)?)
            }
            Members::DoubleCosets { .. } => Err(unlisted()),
        }
    }
}
