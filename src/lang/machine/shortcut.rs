//! Calls of builtins that the evaluator's inner loop can make itself, with no unpacking and no way to fail.
//!
//! A shortcut has no effect but its value. On anything but its common arguments, and on any error, it gives `None`,
//! and the call is made again in full.

use super::globals::{GROUP, Globals};
use crate::lang::Value;
use crate::lang::naming::{GroupValue, Naming, Operation, TableCache, on_permutations};
use algebra::Control;
use permutations::point::{point_for_user, point_from_user};

pub type Shortcut = fn(ShortcutContext, &[&Value]) -> Option<Value>;

/// What a shortcut may read.
#[derive(Clone, Copy)]
pub struct ShortcutContext<'a> {
    pub(in crate::lang) globals: &'a Globals,
    pub(in crate::lang) tables: &'a TableCache,
    pub cx: &'a Control,
}

/// The group that a call is about.
#[derive(Clone, Copy)]
enum Setting<'a> {
    Given(&'a GroupValue),
    Current(&'a GroupValue),
    NoGroup,
}

impl<'a> ShortcutContext<'a> {
    /// Calls a builtin by its shortcut, or a permutation on a point.
    #[inline]
    pub(in crate::lang) fn call(self, function: &Value, args: &[&Value]) -> Option<Value> {
        match (function, args) {
            (Value::Native(builtin), _) => (builtin.shortcut?)(self, args),
            (_, &[&Value::Int(number)]) => {
                let point = point_from_user(number.try_into().ok()?).ok()?;
                Some(point_for_user(function.as_perm()?.image(point)).into())
            }
            _ => None,
        }
    }

    #[inline]
    fn known_group(self, value: &'a Value) -> Option<&'a GroupValue> {
        match value {
            Value::Group(group) => Some(group),
            _ => self.tables.known(value).map(|group| &**group),
        }
    }

    /// The names of the current group.
    #[inline]
    pub fn current_naming(self) -> Option<&'a Naming> {
        self.known_group(&self.globals.values[GROUP]).map(|group| &*group.naming)
    }

    /// Unpacks the call, for a function of `N` arguments after the optional group.
    #[inline]
    fn unpack<const N: usize>(self, args: &[&'a Value]) -> Option<(Setting<'a>, [&'a Value; N])> {
        let setting = match (args.split_last_chunk::<N>()?.0, &self.globals.values[GROUP]) {
            ([given], _) => Setting::Given(self.known_group(given)?),
            ([], _) if self.globals.has_primitives() => return None,
            ([], Value::True) => Setting::NoGroup,
            ([], current) => Setting::Current(self.known_group(current)?),
            _ => return None,
        };
        Some((setting, *args.last_chunk()?))
    }

    /// An operation on elements of the call's group.
    #[inline]
    pub fn calculate<const N: usize>(
        self,
        args: &[&'a Value],
        operation: impl FnOnce([&'a Value; N]) -> Operation<'a>,
    ) -> Option<Value> {
        let (setting, operands) = self.unpack(args)?;
        self.calculate_in(setting, operation(operands))
    }

    /// `*` of two permutations, or of two elements of the current group that are no numbers.
    pub(in crate::lang) fn product(self, a: &'a Value, b: &'a Value) -> Option<Value> {
        if a.stamp().and(b.stamp()).is_some() {
            return self.calculate_in(self.unpack::<0>(&[])?.0, Operation::Product(a, b));
        }
        Some(a.as_perm()?.mul(&b.as_perm()?).into())
    }

    /// As [`ShortcutContext::calculate`], for the functions that take any permutation as itself unless a group is
    /// given, or is current and has other elements.
    #[inline]
    pub fn calculate_loosely<const N: usize>(
        self,
        args: &[&'a Value],
        operation: impl FnOnce([&'a Value; N]) -> Operation<'a>,
    ) -> Option<Value> {
        let (setting, operands) = self.unpack(args)?;
        let setting = match setting {
            Setting::Current(group) if group.naming.is_on_points() => Setting::NoGroup,
            Setting::Given(group) | Setting::Current(group) if !group.has(operands.first()?).ok()? => return None,
            other => other,
        };
        self.calculate_in(setting, operation(operands))
    }

    #[inline]
    fn calculate_in(self, setting: Setting, operation: Operation) -> Option<Value> {
        match setting {
            Setting::Given(group) | Setting::Current(group) => group.calculate(operation).ok(),
            Setting::NoGroup => on_permutations(operation).ok(),
        }
    }
}
