//! What `watch` and `breakpoint` need of the interpreter.

use super::expand::names::call;
use super::machine::globals::Space;
use super::{Form, Interpreter, Result, Symbol, Value};

/// The builtin that stands between a watched function and its callers.
const WATCHED: &str = "#watched";

/// The function that this one watches, if it does.
fn watched_by(value: &Value) -> Option<Value> {
    let Value::Closure(closure) = value else { return None };
    Some(closure.function.lambda.as_ref()?.body()[0].after(WATCHED)?.first()?.quoted())
}

impl Interpreter {
    /// Puts a watcher in each global variable that holds the function. False if none does.
    pub fn watch(&mut self, function: &Value) -> Result<bool> {
        if watched_by(function).is_some() {
            return Ok(true);
        }
        let (all, function_form) =
            (Form::name("arguments", Default::default()), Form::constant(function.clone(), Default::default()));
        let body = call(WATCHED, [function_form, all.clone()], &all);
        let watcher = self.evaluate_in_library(&call("lambda", [all.clone(), body], &all))?;
        Ok(self.globals.replace_all(|value| value.is_same(function).then(|| watcher.clone())) > 0)
    }

    pub fn stop_watching(&mut self) {
        self.globals.replace_all(watched_by);
    }

    /// Runs a form as at top level, but with some local variables in sight.
    pub fn evaluate_among(&mut self, form: &Form, names: &[Symbol], values: &[Value]) -> Result<Value> {
        let expanded = self.expanded(form, Space::User, names)?;
        let program = self.compile_expanded(&expanded, names)?;
        self.call(&program, values)
    }
}
