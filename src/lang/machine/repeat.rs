//! Calling one function on many items, as `map` and `fold` do, without leaving the evaluator's inner loop.

use super::shortcut::ShortcutContext;
use crate::lang::machine::window::{Again, copy_into, fuel_for, put};
use crate::lang::values::list::Items;
use crate::lang::{Error, Interpreter, Result, Value, Walk};

/// The items that a loop has still to go through.
pub enum Source<'a> {
    Plain(Items<'a>),
    Walked(Walk),
}

impl<'a> Source<'a> {
    /// `walk` is the way through a group or set.
    pub fn new(list: &'a Value, walk: fn(&Value) -> Result<Walk>) -> Result<Source<'a>> {
        Ok(if list.is_plain_list() { Source::Plain(list.iter()) } else { Source::Walked(walk(list)?) })
    }

    /// Puts the next item in the slot. False at the end.
    #[inline(always)]
    pub fn fill(&mut self, slot: &mut Value) -> Result<bool> {
        Ok(match self {
            Source::Plain(items) => items.next().map(|item| copy_into(slot, item)).is_some(),
            Source::Walked(walk) => walk.next_item()?.map(|item| put(slot, item)).is_some(),
        })
    }
}

impl Interpreter {
    /// Calls the function on `args`, and then for as long as `again` puts new ones in place.
    #[inline]
    pub fn repeat(
        &mut self,
        function: &Value,
        args: &mut [Value],
        mut again: impl FnMut(Value, &mut [Value]) -> Result<bool>,
    ) -> Result<()> {
        let mut failure: Option<Error> = None;
        self.repeat_until_false(function, args, &mut |result, args| {
            again(result, args).unwrap_or_else(|error| {
                failure = Some(error);
                false
            })
        })?;
        failure.map_or(Ok(()), Err)
    }

    fn repeat_until_false(&mut self, function: &Value, args: &mut [Value], again: &mut Again) -> Result<()> {
        if let Value::Closure(closure) = function {
            return self.call_closure(closure, args, again);
        }
        loop {
            self.spend_fuel()?;
            let context = ShortcutContext { globals: &self.globals, tables: &self.tables, cx: &self.control };
            let quick = match &*args {
                [x] => context.call(function, &[x]),
                [x, y] => context.call(function, &[x, y]),
                _ => None,
            };
            let result = quick.map_or_else(|| self.call(function, args), Ok)?;
            self.fuel -= fuel_for(&result);
            if !again(result, args) {
                return Ok(());
            }
        }
    }
}
