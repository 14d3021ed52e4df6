//! What a value does not tell of itself: that it is a count, or which group it was an element of.
//!
//! It is kept in hidden variables, so that a saved session has it too.

use super::kinds::Kind;
use crate::lang::expand::names;
use crate::lang::machine::globals::GROUP;
use crate::lang::{Interpreter, Value, equal};

/// A definition that has been translated, and is about to run.
pub struct Pending {
    name: String,
    is_count: bool,
}

pub enum Origin<'a> {
    Count,
    ElementOf(&'a Value),
}

fn hidden(name: &str) -> String {
    names::in_space(&format!("#{name}"), "#formulas")
}

/// No variable has this name.
const TYPED: &str = "";

impl Interpreter {
    /// Whether some line has been a formula.
    pub fn has_had_formula(&self) -> bool {
        self.user_value(&hidden(TYPED)).is_some()
    }

    pub fn remember_formula(&mut self) {
        if !self.has_had_formula() {
            self.define(&hidden(TYPED), Value::True);
        }
    }

    pub(super) fn expect_definition(&mut self, name: String, kind: &Kind) {
        if matches!(kind, Kind::Count | Kind::Element) {
            self.expansions.pending = Some(Pending { name, is_count: matches!(kind, Kind::Count) });
        } else if self.user_value(&hidden(&name)).is_some() {
            self.define(&hidden(&name), Value::Nil);
        }
    }

    /// After a top-level form has run.
    pub(in crate::lang) fn remember_definition(&mut self) {
        let Some(Pending { name, is_count }) = self.expansions.pending.take() else { return };
        if let Some(value) = self.user_value(&name) {
            let origin = if is_count { Value::True } else { self.globals.values[GROUP].clone() };
            self.define(&hidden(&name), vec![value.clone(), origin].into());
        }
    }

    /// `None` if the variable has had another value since.
    pub(super) fn origin_of(&self, name: &str) -> Option<Origin<'_>> {
        let mut kept = self.user_value(&hidden(name))?.iter();
        let is_same = matches!(equal(kept.next()?, self.user_value(name)?, &self.control), Ok(true));
        kept.next().filter(|_| is_same).map(|origin| match origin {
            Value::True => Origin::Count,
            group => Origin::ElementOf(group),
        })
    }
}
