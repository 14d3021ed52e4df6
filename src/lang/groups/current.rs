//! Which group a call is about: the one given, the one that the user's primitives define, or `T`.

use std::rc::Rc;

use super::tables::{from_rule, is_table};
use super::{GroupValue, Naming, commas_help};
use crate::engine::perm::{Domain, Giant, Permutation};
use crate::lang::globals::{GROUP, Primitive};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Interpreter, Result, Value, fail};

/// How a call multiplies single elements, which never needs a whole table.
pub enum Arithmetic {
    /// There is no group, so permutations multiply as themselves.
    Permutations,
    Group(Rc<GroupValue>),
    /// The user's primitives, and `T` for those left alone.
    Primitives,
}

fn no_group() -> Error {
    Error::new("there is no current group")
        .help("pass a group as the first argument, or choose one, as in (use (D4))".to_string())
}

impl Interpreter {
    pub fn use_group(&mut self, group: &Value) -> Result<()> {
        let group = self.fit_to_be_current(group)?;
        self.globals.use_group(group);
        Ok(())
    }

    /// A table stays the list that it is, so that programs can read `T`. A plain subgroup becomes a group value.
    pub(in crate::lang) fn fit_to_be_current(&mut self, value: &Value) -> Result<Value> {
        if matches!(value, Value::Truth(true)) {
            return Ok(value.clone());
        }
        let group = self.as_group(value)?;
        Ok(if self.tables.known(value).is_some() { value.clone() } else { group.into() })
    }

    /// The group in `T`, if it takes no work to know it.
    pub fn current_if_known(&self) -> Option<Rc<GroupValue>> {
        match &self.globals.values[GROUP] {
            Value::Group(group) => Some(group.clone()),
            other => self.tables.known(other),
        }
    }

    /// The group in `T`, or `None` while `T` is `true`.
    fn bound_group(&mut self) -> Result<Option<Rc<GroupValue>>> {
        match self.globals.values[GROUP].clone() {
            Value::Truth(true) => Ok(None),
            Value::Group(group) => Ok(Some(group)),
            list @ Value::Pair(_)
                if self.tables.known(&list).is_some() || list.iter().nth(1).is_some_and(Value::is_compound) =>
            {
                self.tables.group(&list, &self.control).map(Some)
            }
            list @ Value::Pair(_) if list.iter().all(|item| item.as_perm().is_some()) => {
                self.closed_list(None, &list).map(Some)
            }
            other => fail!("T is {}, which is not a group", brief(&other)),
        }
    }

    /// The current group, or `None` if there is none.
    pub fn current(&mut self) -> Result<Option<Rc<GroupValue>>> {
        if self.globals.has_primitives() { self.tabulate_primitives().map(Some) } else { self.bound_group() }
    }

    /// Follows the user's primitives afresh, since they may read anything.
    fn tabulate_primitives(&mut self) -> Result<Rc<GroupValue>> {
        let (names, control) = (self.primitive_elements()?.items()?, self.control.clone());
        let group = from_rule(&names, &control, |a, b| self.product(&Arithmetic::Primitives, &names[a], &names[b]))?;
        // An A-1 or UNIT that itself asks about the group is checked only by the outermost table.
        if !std::mem::replace(&mut self.tables.tabulating, true) {
            let checked = self.check_primitives(&group, &names);
            self.tables.tabulating = false;
            checked?;
        }
        Ok(group)
    }

    fn check_primitives(&mut self, value: &GroupValue, names: &[Value]) -> Result<()> {
        let group = value.group()?;
        if let Some(unit) = self.globals.primitive(Primitive::Unit) {
            let (given, identity) = (self.call(&unit, &[])?, value.name(&group.identity())?);
            if given != identity {
                fail!("not a group: UNIT gives {}, but the identity under GP is {}", brief(&given), brief(&identity));
            }
        }
        let Some(inverse) = self.globals.primitive(Primitive::Inverse) else { return Ok(()) };
        for name in names {
            let (given, right) =
                (self.call(&inverse, std::slice::from_ref(name))?, value.name(&group.inverse(&value.element(name)?))?);
            if given != right {
                fail!(
                    "not a group: A-1 gives {} for {}, but its inverse under GP is {}",
                    brief(&given),
                    brief(name),
                    brief(&right)
                );
            }
        }
        Ok(())
    }

    pub fn primitive_elements(&mut self) -> Result<Value> {
        match self.globals.primitive(Primitive::Elements) {
            Some(function) => self.call(&function, &[]),
            None => {
                let unlisted = || {
                    Error::new("the group's elements are not known")
                        .help("define GELEMENTS beside your other primitives, or bind T to a group".to_string())
                };
                self.bound_group()?.ok_or_else(unlisted)?.list()
            }
        }
    }

    /// What a primitive that is left alone works in. With no group in `T`, the other primitives must do.
    fn beneath(&mut self, primitive: Primitive) -> Result<Arithmetic> {
        let is_founded = primitive != Primitive::Product && self.globals.primitive(Primitive::Elements).is_some();
        Ok(match self.bound_group() {
            Ok(Some(group)) => Arithmetic::Group(group),
            _ if is_founded => Arithmetic::Group(self.tabulate_primitives()?),
            other => other.map(|_| Arithmetic::Permutations)?,
        })
    }

    fn operate(&mut self, arithmetic: &Arithmetic, primitive: Primitive, args: &[Value]) -> Result<Value> {
        let perm = |x: &Value| match x {
            Value::Pair(_) if x.iter().all(|item| matches!(item, Value::Int(_))) => {
                Err(Error::expected("a permutation, written with commas", x))
            }
            _ => x.as_perm().cloned().ok_or_else(|| no_group().about(x)),
        };
        match (arithmetic, args) {
            (Arithmetic::Primitives, _) => match self.globals.primitive(primitive) {
                Some(function) => self.call(&function, args),
                None => self.beneath(primitive).and_then(|beneath| self.operate(&beneath, primitive, args)),
            },
            (Arithmetic::Group(g), [a, b]) => g.name(&g.group()?.mul(&g.element(a)?, &g.element(b)?)),
            (Arithmetic::Group(g), [x]) => g.name(&g.group()?.inverse(&g.element(x)?)),
            (Arithmetic::Group(g), _) => g.name(&g.group()?.identity()),
            (Arithmetic::Permutations, [a, b]) => Ok(perm(a)?.mul(&perm(b)?).into()),
            (Arithmetic::Permutations, [x]) => Ok(perm(x)?.inverse().into()),
            (Arithmetic::Permutations, _) => Ok(Permutation::IDENTITY.into()),
        }
    }

    pub fn product(&mut self, arithmetic: &Arithmetic, a: &Value, b: &Value) -> Result<Value> {
        self.operate(arithmetic, Primitive::Product, &[a.clone(), b.clone()])
    }

    pub fn inverse(&mut self, arithmetic: &Arithmetic, x: &Value) -> Result<Value> {
        self.operate(arithmetic, Primitive::Inverse, std::slice::from_ref(x))
    }

    pub fn unit(&mut self, arithmetic: &Arithmetic) -> Result<Value> {
        self.operate(arithmetic, Primitive::Unit, &[])
    }

    /// Any of the forms of a group. A plain list or a set must be closed in the current group, or be of permutations.
    pub fn as_group(&mut self, value: &Value) -> Result<Rc<GroupValue>> {
        if matches!(value, Value::Group(_)) || self.tables.known(value).is_some() || is_table(value) {
            return self.tables.group(value, &self.control).map_err(|error| error.about(value));
        }
        let first = match value {
            Value::Pair(pair) => pair.head.clone(),
            Value::Set(set) => set.representative()?,
            _ => return Err(Error::expected("a group", value)),
        };
        match self.current()? {
            Some(current) if current.find(&first)?.is_some() && !self.is_broken_table(&current, value)? => {
                self.closed_list(Some(current), value)
            }
            _ if first.as_perm().is_some() && !value.iter().any(Value::is_compound) => self.closed_list(None, value),
            _ if value.iter().nth(1).is_some_and(|row| matches!(row, Value::Pair(_)))
                && !first.iter().any(Value::is_number) =>
            {
                self.tables.group(value, &self.control).map_err(|error| error.about(value))
            }
            _ => Err(Error::expected("a group", value).help(commas_help(&first))),
        }
    }

    fn is_broken_table(&self, current: &GroupValue, list: &Value) -> Result<bool> {
        list.iter()
            .nth(1)
            .filter(|row| matches!(row, Value::Pair(_)))
            .map_or(Ok(false), |row| Ok(current.find(row)?.is_none()))
    }

    fn closed_list(&mut self, within: Option<Rc<GroupValue>>, list: &Value) -> Result<Rc<GroupValue>> {
        let is_foreign = |group: &Rc<GroupValue>| group.naming.domain().is_some();
        let within =
            within.filter(|group| !is_foreign(group)).map_or_else(|| self.symmetric_around(None, &[list]), Ok)?;
        Ok(GroupValue::new(within.naming.clone(), within.subgroup(list)?))
    }

    /// The symmetric group on every point that a group or these permutations, groups and sets of them move.
    pub fn symmetric_around(&self, group: Option<&GroupValue>, values: &[&Value]) -> Result<Rc<GroupValue>> {
        let mut domain = group.and_then(|group| group.naming.domain()).cloned().unwrap_or_else(|| Domain::first(0));
        for value in values {
            let own = match value {
                Value::Group(group) => group.naming.domain().cloned(),
                Value::Set(set) => set.naming.domain().cloned(),
                _ => None,
            };
            let listed = || value.listed().unwrap_or_else(|_| vec![(*value).clone()].into());
            domain = domain.union(&own.unwrap_or_else(|| Domain::moved_by(listed().iter().filter_map(Value::as_perm))));
        }
        crate::engine::limits::INTEGER_BITS.check(crate::engine::arith::factorial_bits(domain.len()) as usize)?;
        let symmetric = Giant::on_all(domain.len(), false).group();
        Ok(GroupValue::new(Naming::points(domain, &self.control), symmetric.into()))
    }

    /// Decides a first argument where the number of arguments cannot.
    pub(in crate::lang) fn is_group_and_no_element(&mut self, value: &Value) -> Result<bool> {
        if !is_table(value) {
            return Ok(matches!(value, Value::Group(_)));
        }
        Ok(self.current_if_known().map(|current| current.find(value)).transpose()?.flatten().is_none())
    }
}

impl Call<'_> {
    /// The group given, or the current one, or `None` if there is neither.
    pub fn optional_group(&mut self) -> Result<Option<Rc<GroupValue>>> {
        if self.resolved.is_none() {
            self.resolved = match self.given {
                Some(given) => Some(self.lisp.as_group(given)?),
                None => self.lisp.current()?,
            };
        }
        Ok(self.resolved.clone())
    }

    pub fn group(&mut self) -> Result<Rc<GroupValue>> {
        self.optional_group()?.ok_or_else(no_group)
    }

    pub fn arithmetic(&mut self) -> Result<Arithmetic> {
        if self.given.is_none() && self.lisp.globals.has_primitives() {
            return Ok(Arithmetic::Primitives);
        }
        Ok(self.optional_group()?.map_or(Arithmetic::Permutations, Arithmetic::Group))
    }

    /// The call's group; or, with none, one in which these permutations multiply as themselves.
    pub fn group_around(&mut self, values: &[&Value]) -> Result<Rc<GroupValue>> {
        let is_of_perms = |value: &Value| match value {
            Value::Group(group) => group.naming.domain().is_some(),
            Value::Set(set) => set.naming.domain().is_some(),
            _ => {
                value.as_perm().is_some()
                    || value
                        .iter()
                        .any(|item| item.as_perm().is_some() || item.iter().any(|n| matches!(n, Value::Int(_))))
            }
        };
        match self.optional_group()? {
            Some(group) => Ok(group),
            None if values.iter().all(|value| is_of_perms(value)) => self.lisp.symmetric_around(None, values),
            None => Err(no_group()),
        }
    }
}
