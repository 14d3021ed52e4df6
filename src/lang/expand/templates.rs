//! Templates: a list as it is written, but for the parts that are unquoted.

use super::Expander;
use super::names::{self, call};
use crate::lang::compile::form::Shape;
use crate::lang::{Form, Interpreter, Result, Symbol, Text, Value};
use crate::syntax::Prefix;

/// What stands after this prefix, if the form is that.
fn under(form: &Form, prefix: Prefix) -> Option<&Form> {
    if let Some([datum]) = form.after(prefix.name()) { Some(datum) } else { None }
}

impl Expander<'_> {
    /// Code that builds the form, which stands in so many templates.
    pub(super) fn template(&self, form: &Form, level: usize) -> Result<Form> {
        let items = match &form.shape {
            Shape::Constant(_) => return Ok(form.clone()),
            Shape::Name(name) => {
                let parts = [names::plain(name), names::space_of(name).unwrap_or(self.home)];
                return Ok(call("#name", parts.map(|text| Form::text(text, form.span)), form));
            }
            // In the code that a macro gives, nothing would show any more that two cycles had touched.
            Shape::List(items) if self.around.is_in_macro => Form::joining_runs(items)?,
            Shape::List(items) => items.to_vec(),
        };
        let level = match (under(form, Prefix::Unquote), under(form, Prefix::Splice)) {
            (Some(code), _) if level == 1 => return Ok(code.clone()),
            (_, Some(_)) if level == 1 => return Err(form.error(",@ has no list around it to put the items in")),
            (None, None) => level + usize::from(under(form, Prefix::Template).is_some()),
            _ => level - 1,
        };
        let mut pieces = Vec::new();
        let mut run = Vec::new();
        for item in &items {
            match under(item, Prefix::Splice).filter(|_| level == 1) {
                Some(code) => pieces.extend([call("list", run.drain(..), form), code.clone()]),
                None => run.push(algebra::control::deeper(|| self.template(item, level))?),
            }
        }
        let last = call("list", run, form);
        Ok(if pieces.is_empty() { last } else { call("append", pieces.into_iter().chain([last]), form) })
    }
}

impl Interpreter {
    /// The symbol for a name in a template. If a macro is running, it will know the symbol again.
    pub fn template_name(&mut self, name: &str, space: &Symbol) -> Value {
        let symbol = Text::shared(name);
        if let Some(made) = &mut self.expansions.from_templates {
            made.insert(std::rc::Rc::as_ptr(&symbol).addr(), (symbol.clone(), space.clone()));
        }
        Value::Symbol(symbol)
    }

    /// A symbol that no program has used as a global name, nor been given before.
    pub fn generate_name(&mut self) -> Value {
        loop {
            let name = format!("#:g{}", self.expansions.next_mark());
            if self.user_value(&name).is_none() {
                return Value::symbol(name);
            }
        }
    }
}
