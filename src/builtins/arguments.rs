//! Checks that many builtins make on their arguments.

use std::rc::Rc;

use crate::lang::module::ModuleValue;
use crate::lang::naming::{GroupValue, Mapping};
use crate::lang::{Call, Error, Result, Value};
use algebra::{Control, Limit, primes};
use engine::group::{Element, Group};
use permutations::Permutation;
use permutations::point::point_from_user;

impl Value {
    /// A whole number from `least` up to a limit.
    pub(super) fn size(&self, least: usize, limit: &'static Limit) -> Result<usize> {
        if let Value::Int(number) = *self
            && let Ok(size) = usize::try_from(number)
            && (least..=limit.most).contains(&size)
        {
            return Ok(size);
        }
        let number = self.integer().ok().filter(|n| *n >= least.into());
        let number = number.ok_or_else(|| Error::expected(&format!("a whole number from {least}"), self))?;
        limit.check_big(number.magnitude()).map_err(|stop| Error::from(stop).about(self))
    }

    /// `None` for a prime of over 32 bits, which divides the order of no group that grp can hold.
    pub(super) fn prime(&self, cx: &Control) -> Result<Option<u64>> {
        match self.integer().ok().and_then(|number| number.to_biguint()) {
            Some(p) if primes::is_prime(&p, cx)? => Ok(u32::try_from(p).ok().map(u64::from)),
            _ => Err(Error::expected("a prime", self)),
        }
    }

    /// The argument as a point, in the engine's count, from 0.
    pub(super) fn point(&self) -> Result<u32> {
        let number = self.integer().ok().and_then(|number| u64::try_from(number).ok());
        number
            .and_then(|number| point_from_user(number).ok())
            .ok_or_else(|| Error::expected("a point, from 1 to 4294967295", self))
    }

    pub(super) fn permutation(&self) -> Result<Permutation> {
        let help = || self.iter().find_map(crate::lang::naming::commas_help);
        self.as_perm().ok_or_else(|| Error::expected("a permutation", self).help(help()))
    }

    pub(super) fn permutations(&self) -> Result<Vec<Permutation>> {
        self.listed()?.iter().map(Value::permutation).collect()
    }

    pub(super) fn text(&self) -> Result<&str> {
        if let Value::Text(text) = self { Ok(text) } else { Err(Error::expected("a string", self)) }
    }

    pub(super) fn mapping(&self) -> Result<&Mapping> {
        let Value::Mapping(mapping) = self else {
            return Err(Error::expected("a map, such as homomorphism, action or quotient-map makes", self));
        };
        Ok(mapping)
    }

    pub(super) fn module(&self) -> Result<&Rc<ModuleValue>> {
        let Value::Module(module) = self else {
            return Err(Error::expected("a module, such as permutation-module or g-module makes", self));
        };
        Ok(module)
    }

    pub(super) fn function(&self) -> Result<&Value> {
        let can_be_called = self.is_function() || self.is_perm() || self.class_function_group().is_some();
        if can_be_called { Ok(self) } else { Err(Error::expected("a function", self)) }
    }
}

impl GroupValue {
    /// One element, if the value is that, and otherwise elements that generate the same subgroup as the set.
    pub(super) fn element_or_spanning(&self, value: &Value) -> Result<Vec<Element>> {
        match self.read(value)? {
            Some(x) => Ok(vec![x]),
            None if value.is_list() => self.spanning(value),
            None => Err(self.stranger(value)),
        }
    }
}

impl Call<'_> {
    pub(super) fn cx(&self) -> &Control {
        &self.lisp.control
    }

    /// Asks the call's group something.
    pub(super) fn ask<T: Into<Value>>(
        &mut self,
        question: impl FnOnce(&Group, &Control) -> algebra::Result<T>,
    ) -> Result<Value> {
        let g = self.group()?;
        Ok(question(g.group()?, g.control())?.into())
    }

    /// Asks what is the same for isomorphic groups. A group of the library needs no action for that.
    pub(super) fn ask_of_any_copy<T: Into<Value>>(
        &mut self,
        question: impl FnOnce(&Group, &Control) -> algebra::Result<T>,
    ) -> Result<Value> {
        let g = self.group()?;
        match g.bare_entry() {
            Some(entry) => Ok(question(&entry.abstract_group(g.control())?, g.control())?.into()),
            None => Ok(question(g.group()?, g.control())?.into()),
        }
    }

    /// Asks it for a subgroup.
    pub(super) fn ask_subgroup(
        &mut self,
        question: impl FnOnce(&Group, &Control) -> algebra::Result<Group>,
    ) -> Result<Value> {
        let g = self.group()?;
        Ok(g.wrap(question(g.group()?, g.control())?))
    }

    pub(super) fn ask_subgroups(
        &mut self,
        question: impl FnOnce(&Group, &Control) -> algebra::Result<Vec<Group>>,
    ) -> Result<Value> {
        let g = self.group()?;
        g.wrap_all(&question(g.group()?, g.control())?)
    }

    /// The call's group, and the subgroup that is its argument `k`.
    pub(super) fn with_subgroup(&mut self, k: usize) -> Result<(Rc<GroupValue>, Group)> {
        let g = self.group()?;
        let subgroup = g.subgroup(&self.args[k])?;
        Ok((g, subgroup))
    }

    /// The call's group, and a group to read its arguments in: the same one, or, for a permutation group, the
    /// symmetric group on its points and theirs.
    pub(super) fn group_and_reader(&mut self) -> Result<(Rc<GroupValue>, Rc<GroupValue>)> {
        let args: Vec<_> = self.args.iter().collect();
        let g = self.group_around(&args)?;
        if !g.naming.is_on_points() {
            return Ok((g.clone(), g));
        }
        let reader = self.lisp.symmetric_around(Some(&g), &args)?;
        Ok((g.widened(&reader)?, reader))
    }
}
