//! Modules. Each name in one is given its space as it is read, and the rest of the language needs no more than that.

use super::names::{self, in_space, plain};
use crate::lang::compile::form::Shape;
use crate::lang::{Error, Form, Interpreter, Result, Value};
use crate::syntax::Source;
use algebra::control::deeper;

/// A module that has been loaded has this variable, for the names that it exports. So a saved session has that too.
const EXPORTS: &str = "#exports";

/// The form, as it is meant in a space.
pub fn qualified(form: &Form, space: &str) -> Form {
    match &form.shape {
        Shape::Name(name) if space != names::MAIN => Form::name(&in_space(name, space), form.span),
        Shape::List(items) => form.with_items(deeper(|| items.iter().map(|item| qualified(item, space)).collect())),
        _ => form.clone(),
    }
}

/// The names in each `export` among some top-level forms.
pub fn exports(forms: &[Form]) -> Result<Vec<Form>> {
    let name =
        |form: &Form| form.as_name().map(|_| form.clone()).ok_or_else(|| form.error("only a name can be exported"));
    forms.iter().filter_map(|form| form.after("export")).flatten().map(name).collect()
}

impl Interpreter {
    /// Defines in the space `into` what a module exports, each name after a prefix. It is run only the first time.
    pub fn import(
        &mut self,
        space: &str,
        prefix: &str,
        into: &str,
        read: impl FnOnce(&Self) -> Result<Source>,
    ) -> Result<()> {
        let exported = match self.user_value(&in_space(EXPORTS, space)) {
            Some(exported) => exported.clone(),
            None => self.load_module(space, read(self)?)?,
        };
        if !exported.is_true() {
            self.note("this file exports nothing: list its names there in (export …), or run it with load".into());
        }
        for name in exported.iter() {
            let Value::Symbol(name) = name else { continue };
            let value = self.user_value(&in_space(name, space)).expect("it was defined when it was listed").clone();
            self.define(&in_space(&format!("{prefix}{name}"), into), value);
        }
        Ok(())
    }

    /// Does some importing for a program that is no module, but which a circle of imports could come back to.
    pub fn importing_from(
        &mut self,
        space: String,
        name: String,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.expansions.importing.push((space, name));
        let result = work(self);
        self.expansions.importing.pop();
        result
    }

    fn load_module(&mut self, space: &str, source: Source) -> Result<Value> {
        let importing = &self.expansions.importing;
        if let Some(start) = importing.iter().position(|(open, _)| open == space) {
            let mut circle: Vec<_> = importing[start..].iter().collect();
            circle.dedup_by_key(|(space, _)| space);
            let circle: Vec<_> = circle.iter().chain([&circle[0]]).map(|(_, name)| name.as_str()).collect();
            let error = Error::new(format!("these files import one another: {}", circle.join(" → ")));
            return Err(error.help("move what they share into a file of its own".to_string()).verbatim());
        }
        let name = source.name.clone();
        let forms = self.read_in(source, space)?;
        let tests = self.tests.take();
        let ran = self
            .importing_from(space.into(), name, |lisp| forms.iter().try_for_each(|form| lisp.evaluate(form).map(drop)));
        self.tests = tests;
        ran?;
        let defined = |form: &Form| match form.as_name().filter(|name| self.user_value(name).is_some()) {
            Some(name) => Ok(Value::symbol(plain(name))),
            None => Err(form.error(format!("{} is exported, but not defined", self.text_at(form.span)))),
        };
        let exported = exports(&forms)?.iter().map(defined).collect::<Result<Value>>()?;
        self.define(&in_space(EXPORTS, space), exported.clone());
        Ok(exported)
    }
}
