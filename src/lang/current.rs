//! Which group a call is about: the one given, the one that the user's primitives define, or `T`.

use std::rc::Rc;

use super::machine::globals::{GROUP, Primitive};
use super::values::naming::{
    GroupValue, Naming, Operation, commas_help, from_rule, is_list_of_groups, is_table, on_permutations,
};
use crate::lang::presented::Presented;
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Interpreter, Result, Value, equal, fail};
use engine::perm::Giant;
use permutations::Domain;

/// How a call multiplies single elements, which never needs a whole table.
pub enum Arithmetic {
    /// There is no group, so permutations multiply as themselves.
    Permutations,
    Group(Rc<GroupValue>),
    /// It is infinite, or is not known not to be.
    Presented(Rc<Presented>),
    /// The user's primitives, and `T` for those left alone.
    Primitives,
}

impl Arithmetic {
    /// A finite group has its own names, so that is settled first.
    fn of_presented(group: &Rc<Presented>) -> Result<Arithmetic> {
        Ok(group.if_finite()?.map_or_else(|| Arithmetic::Presented(group.clone()), Arithmetic::Group))
    }

    /// A list of results, which knows their group if there is one.
    pub fn own_list(&self, list: Value) -> Value {
        if let Arithmetic::Group(group) = self { group.naming.own_list(list) } else { list }
    }
}

impl Interpreter {
    pub fn use_group(&mut self, group: &Value) -> Result<()> {
        let group = self.fit_to_be_current(group)?;
        self.globals.use_group(group);
        Ok(())
    }

    /// Does some work as if inside `(with group …)`.
    pub fn with_group<T>(
        &mut self,
        group: &Rc<GroupValue>,
        work: impl FnOnce(&mut Interpreter) -> Result<T>,
    ) -> Result<T> {
        self.with_current(group.clone().into(), work)
    }

    /// What `T` holds.
    pub fn current_value(&self) -> &Value {
        &self.globals.values[GROUP]
    }

    /// As [`Interpreter::with_group`], for anything that `T` has held.
    pub fn with_current<T>(&mut self, group: Value, work: impl FnOnce(&mut Interpreter) -> Result<T>) -> Result<T> {
        let height = self.globals.covered.len();
        self.globals.bind(GROUP, group, None);
        self.globals.set_primitives_aside(None);
        let result = work(self);
        self.globals.uncover(height);
        result
    }

    /// A table stays the list that it is, so that programs can read `T`. A plain subgroup becomes a group value.
    pub(super) fn fit_to_be_current(&mut self, value: &Value) -> Result<Value> {
        if matches!(value, Value::True | Value::Presented(_)) {
            return Ok(value.clone());
        }
        let group = self.as_group(value)?;
        Ok(if self.tables.known(value).is_some() { value.clone() } else { group.into() })
    }

    /// The group in `T`, if it takes no work to know it.
    #[inline]
    pub fn current_if_known(&self) -> Option<Rc<GroupValue>> {
        self.known_group(&self.globals.values[GROUP])
    }

    /// The group that a value is, if it takes no work to know it.
    #[inline]
    pub fn known_group(&self, value: &Value) -> Option<Rc<GroupValue>> {
        match value {
            Value::Group(group) => Some(group.clone()),
            other => self.tables.known(other).cloned(),
        }
    }

    /// The group in `T`, or `None` while `T` is `true` or a presented group that is not finite.
    #[inline]
    pub fn bound_group(&mut self) -> Result<Option<Rc<GroupValue>>> {
        match &self.globals.values[GROUP] {
            Value::True => Ok(None),
            Value::Presented(group) => group.if_finite(),
            _ => self.current_if_known().map_or_else(|| self.read_bound_group(), Ok).map(Some),
        }
    }

    fn read_bound_group(&mut self) -> Result<Rc<GroupValue>> {
        let bound = self.globals.values[GROUP].clone();
        if bound.iter().nth(1).is_some_and(Value::is_compound) {
            self.tables.group(&bound, &self.control)
        } else if bound.has_plain_items() && bound.iter().all(|item| item.is_perm()) {
            self.closed_list(None, &bound)
        } else {
            fail!("T is {}, which is not a group", brief(&bound))
        }
    }

    /// The current group, or `None` if there is none.
    pub fn current(&mut self) -> Result<Option<Rc<GroupValue>>> {
        if self.globals.has_primitives() { self.tabulate_primitives().map(Some) } else { self.bound_group() }
    }

    /// Follows the user's primitives afresh, since they may read anything.
    fn tabulate_primitives(&mut self) -> Result<Rc<GroupValue>> {
        let names = self.primitive_elements()?.items()?;
        let control = self.control.clone();
        let group = from_rule(&names, &control, |a, b| {
            self.primitive(Primitive::Product, Operation::Product(&names[a], &names[b]))
        })?;
        // An A-1 or UNIT that itself asks about the group is checked only by the outermost table.
        if !std::mem::replace(&mut self.tables.tabulating, true) {
            let checked = self.check_primitives(&group, &names);
            self.tables.tabulating = false;
            checked?;
        }
        Ok(group)
    }

    fn check_primitives(&mut self, value: &GroupValue, names: &[Value]) -> Result<()> {
        if let Some(unit) = self.globals.primitive(Primitive::Unit) {
            let given = self.call(&unit, &[])?;
            let identity = value.calculate(Operation::Identity)?;
            if !equal(&given, &identity, &self.control)? {
                fail!("not a group: UNIT gives {}, but the identity under GP is {}", brief(&given), brief(&identity));
            }
        }
        let Some(inverse) = self.globals.primitive(Primitive::Inverse) else { return Ok(()) };
        for name in names {
            let given = self.call(&inverse, std::slice::from_ref(name))?;
            let right = value.calculate(Operation::Inverse(name))?;
            if !equal(&given, &right, &self.control)? {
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

    /// The user's function for a product, an inverse or the identity; or, if it is left alone, the group beneath.
    fn primitive(&mut self, primitive: Primitive, operation: Operation) -> Result<Value> {
        let Some(function) = self.globals.primitive(primitive) else {
            let beneath = self.beneath(primitive)?;
            return self.calculate(&beneath, operation);
        };
        match operation {
            Operation::Product(a, b) => self.call(&function, &[a.clone(), b.clone()]),
            Operation::Inverse(x) => self.call(&function, std::slice::from_ref(x)),
            _ => self.call(&function, &[]),
        }
    }

    fn by_primitives(&mut self, operation: Operation) -> Result<Value> {
        let factors = match operation {
            Operation::Identity => return self.primitive(Primitive::Unit, operation),
            Operation::Product(..) => return self.primitive(Primitive::Product, operation),
            Operation::Inverse(_) => return self.primitive(Primitive::Inverse, operation),
            Operation::Power(..) | Operation::Order(_) => return self.tabulate_primitives()?.calculate(operation),
            Operation::Commutator(a, b) => {
                let a_inverse = self.by_primitives(Operation::Inverse(a))?;
                vec![a.clone(), b.clone(), a_inverse, self.by_primitives(Operation::Inverse(b))?]
            }
            Operation::Transform { p, x } => vec![self.by_primitives(Operation::Inverse(p))?, x.clone(), p.clone()],
        };
        self.product(&Arithmetic::Primitives, &factors)
    }

    #[inline]
    pub fn calculate(&mut self, arithmetic: &Arithmetic, operation: Operation) -> Result<Value> {
        match arithmetic {
            Arithmetic::Permutations => on_permutations(operation),
            Arithmetic::Group(group) => group.calculate(operation),
            Arithmetic::Presented(group) => group.calculate(operation),
            Arithmetic::Primitives => self.by_primitives(operation),
        }
    }

    /// The product of any number of factors, from the right.
    pub fn product(&mut self, arithmetic: &Arithmetic, factors: &[Value]) -> Result<Value> {
        match factors {
            [] => self.calculate(arithmetic, Operation::Identity),
            [x] => {
                let identity = self.calculate(arithmetic, Operation::Identity)?;
                self.calculate(arithmetic, Operation::Product(x, &identity))
            }
            [others @ .., a, b] => {
                let last = self.calculate(arithmetic, Operation::Product(a, b))?;
                others.iter().rev().try_fold(last, |rest, x| {
                    self.control.check()?;
                    self.calculate(arithmetic, Operation::Product(x, &rest))
                })
            }
        }
    }

    /// Any of the forms of a group. A plain list or a set must be closed in the current group, or be of permutations.
    pub fn as_group(&mut self, value: &Value) -> Result<Rc<GroupValue>> {
        if matches!(value, Value::Group(_)) || self.tables.known(value).is_some() || is_table(value, &self.control)? {
            if is_list_of_groups(value) && value.iter().nth(2).is_none() {
                self.note(
                    "this list of two groups is taken for their direct product; (map f list) asks each of them".into(),
                );
            }
            return self.tables.group(value, &self.control).map_err(|error| error.about(value));
        }
        if let Value::Presented(group) = value {
            return group.finite().map_err(|error| error.about(value));
        }
        if !value.is_compound() {
            return Err(Error::expected("a group", value));
        }
        let first = value.representative()?;
        match self.current()? {
            Some(current) if current.accepts(&first)? && !self.is_broken_table(&current, value)? => {
                self.closed_list(Some(current), value)
            }
            _ if first.is_perm() && !value.iter().any(Value::is_compound) => self.closed_list(None, value),
            _ if value.iter().nth(1).is_some_and(|row| row.has_plain_items())
                && !first.iter().any(Value::is_number) =>
            {
                self.tables.group(value, &self.control).map_err(|error| error.about(value))
            }
            _ => Err(Error::expected("a group", value).help(commas_help(&first))),
        }
    }

    fn is_broken_table(&self, current: &GroupValue, list: &Value) -> Result<bool> {
        list.iter().nth(1).filter(|row| row.has_plain_items()).map_or(Ok(false), |row| Ok(!current.accepts(row)?))
    }

    fn closed_list(&mut self, within: Option<Rc<GroupValue>>, list: &Value) -> Result<Rc<GroupValue>> {
        let is_foreign = |group: &Rc<GroupValue>| group.naming.is_on_points();
        let within =
            within.filter(|group| !is_foreign(group)).map_or_else(|| self.symmetric_around(None, &[list]), Ok)?;
        Ok(GroupValue::new(within.naming.clone(), within.subgroup(list)?))
    }

    /// The symmetric group on every point that a group or these permutations, groups and sets of them move.
    pub fn symmetric_around(&self, group: Option<&GroupValue>, values: &[&Value]) -> Result<Rc<GroupValue>> {
        let mut domain =
            group.map_or(Ok(None), |group| group.naming.domain())?.cloned().unwrap_or_else(|| Domain::first(0));
        for value in values {
            let own = match value {
                Value::Group(group) => group.naming.domain()?.cloned(),
                Value::Set(set) => set.naming.domain()?.cloned(),
                _ => None,
            };
            let listed = || value.listed().unwrap_or_else(|_| vec![(*value).clone()].into());
            let moved = || Domain::moved_by(&listed().iter().filter_map(Value::as_perm).collect::<Vec<_>>());
            domain = domain.union(&own.unwrap_or_else(moved));
        }
        crate::limits::INTEGER_BITS.check(algebra::arith::factorial_bits(domain.len()) as usize)?;
        let symmetric = Giant::on_all(domain.len(), false).group();
        Ok(GroupValue::new(Naming::points(domain, &self.control), symmetric.into()))
    }

    /// Decides a first argument where the number of arguments cannot. A group value can be an element, of a factor
    /// group; but as the only argument of `order` or `orbits`, it is the group that is asked about.
    #[inline]
    pub(super) fn is_group_and_no_element(&mut self, value: &Value, among_factors: bool) -> Result<bool> {
        let is_group = match value {
            Value::Group(_) if !among_factors => return Ok(true),
            Value::Group(_) => true,
            Value::Presented(_) => return Ok(true),
            _ => value.is_compound() && is_table(value, &self.control)?,
        };
        Ok(is_group && !self.current_if_known().map_or(Ok(false), |current| current.accepts(value))?)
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
        match (self.optional_group()?, self.lisp.current_value()) {
            (Some(group), _) => Ok(group),
            (None, Value::Presented(group)) => group.finite(),
            (None, _) => Err(Error::no_group()),
        }
    }

    /// The presented group that the call is about, unless that is known to be finite: the one given; or with none given, the
    /// current one, an argument or a map's source.
    pub fn presented(&self) -> Result<Option<Rc<Presented>>> {
        let current = (!self.lisp.globals.has_primitives()).then(|| self.lisp.current_value());
        let others = current.into_iter().chain(self.args).find(|value| value.is_presented());
        let group = match self.given.or(others) {
            Some(Value::Presented(group)) => group,
            Some(Value::PresentedMap(map)) => &map.source,
            _ => return Ok(None),
        };
        Ok(group.known_finite()?.is_none().then(|| group.clone()))
    }

    #[inline]
    pub fn arithmetic(&mut self) -> Result<Arithmetic> {
        Ok(match self.given {
            Some(Value::Group(group)) => Arithmetic::Group(group.clone()),
            Some(Value::Presented(group)) => Arithmetic::of_presented(group)?,
            Some(_) => Arithmetic::Group(self.group()?),
            None if self.lisp.globals.has_primitives() => Arithmetic::Primitives,
            None => match self.lisp.current_value() {
                Value::Presented(group) => Arithmetic::of_presented(group)?,
                _ => self.lisp.bound_group()?.map_or(Arithmetic::Permutations, Arithmetic::Group),
            },
        })
    }

    #[inline]
    pub fn calculate(&mut self, operation: Operation) -> Result<Value> {
        let arithmetic = self.arithmetic()?;
        self.lisp.calculate(&arithmetic, operation)
    }

    /// The call's group; or, with none, one in which these permutations multiply as themselves.
    pub fn group_around(&mut self, values: &[&Value]) -> Result<Rc<GroupValue>> {
        let is_of_perms = |value: &Value| match value {
            Value::Group(group) => group.naming.is_on_points(),
            Value::Set(set) => set.naming.is_on_points(),
            _ => {
                value.is_perm()
                    || value.iter().any(|item| item.is_perm() || item.iter().any(|n| matches!(n, Value::Int(_))))
            }
        };
        match self.optional_group()? {
            Some(group) => Ok(group),
            None if values.iter().all(|value| is_of_perms(value)) => self.lisp.symmetric_around(None, values),
            None => self.group(),
        }
    }
}
