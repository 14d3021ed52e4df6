//! The groups in whose terms a formula's values are read, and what sort of thing each value is there.

use std::rc::Rc;

use crate::lang::naming::{GroupValue, Operation, is_surely_group, read_entry};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Interpreter, Result, Value, equal};
use algebra::Control;
use algebra::ring::Ring;

pub struct Terms<'a> {
    pub lisp: &'a mut Interpreter,
    /// The current group; and if that is a factor group, the group that it came from, and so on.
    pub groups: Vec<Rc<GroupValue>>,
}

/// `()` is a formula's empty set, though the Lisp takes it for a permutation.
pub fn is_permutation(value: &Value) -> bool {
    value.is_perm() && !matches!(value, Value::Nil)
}

/// Whether a bracket after it holds its argument.
pub fn is_applied(value: &Value) -> bool {
    value.is_function() || value.class_function_group().is_some()
}

/// Whether it is a square of numbers that is not known to be a set of tuples.
pub fn is_matrix(value: &Value) -> bool {
    let size = || value.iter().count();
    let is_row =
        |row: &Value| row.origin().is_none() && row.iter().count() == size() && row.iter().all(Value::is_number);
    value.has_plain_items() && value.origin().is_none() && value.iter().all(is_row)
}

impl<'a> Terms<'a> {
    pub fn of(c: &'a mut Call) -> Result<Terms<'a>> {
        c.lisp.look_for_no_trap();
        let groups = std::iter::successors(c.optional_group()?, |group| group.naming.source().cloned()).collect();
        Ok(Terms { lisp: c.lisp, groups })
    }

    pub fn current(lisp: &'a mut Interpreter) -> Result<Terms<'a>> {
        let groups = std::iter::successors(lisp.current()?, |group| group.naming.source().cloned()).collect();
        Ok(Terms { lisp, groups })
    }

    pub fn cx(&self) -> &Control {
        &self.lisp.control
    }

    pub fn call(&mut self, function: &str, args: &[Value]) -> Result<Value> {
        self.lisp.call_built_in(function, args)
    }

    pub fn call_in(&mut self, group: &Rc<GroupValue>, function: &str, args: &[Value]) -> Result<Value> {
        self.lisp.with_group(group, |lisp| lisp.call_built_in(function, args))
    }

    /// The group whose elements are written out, and are no cosets.
    pub fn innermost(&self) -> Option<&Rc<GroupValue>> {
        self.groups.last()
    }

    pub fn adds(&self) -> bool {
        self.groups.first().is_some_and(|group| group.naming.adds())
    }

    /// Whether a value is an element of a group. A number must be one as it stands, and a permutation is just itself.
    pub fn is_in(group: &GroupValue, value: &Value) -> Result<bool> {
        match value {
            _ if value.is_perm() || group.naming.is_on_points() => Ok(false),
            _ if value.is_number() => group.has(value),
            _ => group.accepts(value),
        }
    }

    /// The first of the groups that has all these values for elements.
    pub fn home(&self, values: &[&Value]) -> Result<Option<Rc<GroupValue>>> {
        for group in &self.groups {
            if values.iter().try_fold(true, |all, value| Ok::<_, Error>(all && Terms::is_in(group, value)?))? {
                return Ok(Some(group.clone()));
            }
        }
        Ok(None)
    }

    /// Whether it is a set, and not just an element that is written as a list. A coset is both.
    pub fn is_set(&self, value: &Value) -> Result<bool> {
        let is_element = || self.innermost().map_or(Ok(false), |group| Terms::is_in(group, value));
        Ok(value.is_unlisted() || (value.is_list() && value.class_function_group().is_none() && !is_element()?))
    }

    /// The value as a group, if it is one wherever it stands.
    pub fn as_whole_group(&mut self, value: &Value) -> Result<Option<Rc<GroupValue>>> {
        is_surely_group(value, self.cx())?.then(|| self.lisp.as_group(value)).transpose()
    }

    pub fn lies_in_current(&self, group: &Rc<GroupValue>) -> Result<bool> {
        let Some(current) = self.groups.first() else { return Ok(false) };
        Ok(group.order()? <= current.order()?
            && current.read_subgroup(&group.clone().into())?.is_ok()
            && group.multiplies_as_in(current)?)
    }

    /// The group to work in, for what is said of a group or a set.
    pub fn around(&mut self, host: &Value) -> Result<Value> {
        let current = self.groups.first().cloned().map_or(Value::True, Value::Group);
        let Some(group) = self.as_whole_group(host)? else { return Ok(current) };
        let is_among = |own: &Rc<GroupValue>| Rc::ptr_eq(&own.naming, &group.naming);
        Ok(match group.naming.table() {
            _ if self.lies_in_current(&group)? => current,
            // In a factor group, a subgroup of the group above is still written in the terms to hand.
            _ if self.groups.iter().skip(1).any(is_among) => current,
            Some(table) if group.order()? < table.order.into() => {
                GroupValue::new(group.naming.clone(), table.clone().into()).into()
            }
            _ => group.into(),
        })
    }

    /// The group that part `k` of a tuple comes from. With no tuples it is the current one.
    pub fn factor(&mut self, k: &Value) -> Result<Value> {
        let at = usize::try_from(k.integer()? - 1).ok();
        let factor = self.innermost().and_then(|group| group.naming.factors()?.get(at?)).or(self.groups.first());
        Ok(factor.cloned().map_or(Value::True, Value::Group))
    }

    /// The element's own name, or else the value as it is.
    pub fn own_name(&self, value: &Value) -> Result<Value> {
        self.home(&[value])?.map_or(Ok(value.clone()), |group| Ok(group.member(value)?.into_owned()))
    }

    pub fn residue(&self, n: &Value) -> Result<Value> {
        let naming = self.innermost().map(|group| &group.naming).filter(|naming| naming.any_modulus().is_some());
        Ok(naming.map(|naming| naming.respelled(n)).transpose()?.flatten().unwrap_or_else(|| n.clone()))
    }

    pub fn residues(&mut self, numbers: &Value) -> Result<Value> {
        let residues = Value::try_list(numbers.iter().map(|n| self.residue(n)), self.cx())?;
        self.set(&residues)
    }

    fn ring(&self) -> Option<&Ring> {
        self.innermost()?.naming.matrices().map(|matrices| &matrices.ring)
    }

    /// A number, or a set of them, as the group's matrices would have it for an entry.
    pub fn scalar(&mut self, x: &Value) -> Result<Value> {
        let Some(ring) = self.ring() else { return Ok(x.clone()) };
        if !x.is_number() {
            let scalars = self.members(x)?.items()?.iter().map(|item| self.scalar(item)).collect::<Result<Value>>()?;
            return self.set(&scalars);
        }
        let entry = x.rational().and_then(|x| {
            let [above, below] = [x.numer(), x.denom()].map(|n| read_entry(&n.clone().into(), ring));
            Some(ring.mul(above?, ring.inverse(below?)?))
        });
        Ok(u64::from(entry.ok_or_else(|| Error::expected("a number of the matrices' ring", x))?).into())
    }

    /// What has been worked out in plain numbers from determinants or traces, which is right only for residues.
    pub fn in_ring(&mut self, x: &Value) -> Result<Value> {
        if self.ring().is_some_and(|ring| !ring.is_residues()) {
            let help = "multiply the matrices, and then take the determinant".to_string();
            return Err(Error::new("a formula has no arithmetic in a field that is not prime").help(help));
        }
        self.scalar(x)
    }

    /// Under `U(n)`, a residue that is no unit is refused. A number past the residues is only a number.
    pub fn refuse_non_unit(&self, values: &[&Value]) -> Result<()> {
        let Some((group, modulus)) = self.innermost().and_then(|group| Some((group, group.naming.any_modulus()?)))
        else {
            return Ok(());
        };
        let is_residue = |value: &&Value| matches!(value, Value::Int(n) if (0..modulus.into()).contains(n));
        for value in values.iter().filter(|_| values.iter().all(is_residue)) {
            if !group.has(value)? {
                let help = "integers are elements here; for plain numbers, use the Lisp, as in (expt 2 10)".to_string();
                return Err(Error::new(format!("{} is not in the group", brief(value))).help(help).about(value));
            }
        }
        Ok(())
    }

    /// Whether a value is the identity, or the `1` that books write for it where the group multiplies.
    pub fn is_identity(&self, value: &Value) -> Result<bool> {
        if let Some(perm) = value.as_perm().filter(|_| is_permutation(value)) {
            return Ok(perm.is_identity());
        }
        match self.home(&[value])? {
            Some(group) => equal(&*group.member(value)?, &group.calculate(Operation::Identity)?, self.cx()),
            None if is_matrix(value) => {
                let is_right = |(i, row): (usize, &Value)| {
                    row.iter().enumerate().all(|(j, x)| x.is_same(&i64::from(i == j).into()))
                };
                Ok(value.iter().enumerate().all(is_right))
            }
            None => Ok(matches!(value, Value::Int(1)) && !self.adds()),
        }
    }

    /// `(8 4 10)` as a tuple where the group has those, and else as a cycle.
    pub fn bracket(&mut self, numbers: &Value) -> Result<Value> {
        let parts = self.innermost().and_then(|group| group.naming.factors()).map(<[_]>::len);
        if parts == Some(numbers.iter().count()) {
            return self.own_name(numbers);
        }
        let point = |n: &Value| n.integer().map(|n| u64::try_from(n).unwrap_or(u64::MAX));
        match permutations::Permutation::from_cycles(&[numbers.iter().map(point).collect::<Result<Vec<_>>>()?]) {
            Ok(cycle) => Ok(cycle.into()),
            Err((_, fault)) => {
                let help = match parts {
                    Some(parts) => format!("the group's tuples have {parts} parts"),
                    None => "for a tuple, name its group first, as with \"in Z4 x Z6:\"".into(),
                };
                Err(Error::new(format!("this is no cycle: {fault}")).help(help))
            }
        }
    }
}
