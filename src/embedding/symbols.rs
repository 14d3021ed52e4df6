//! Strings from a language that has no symbols. Within one call, a string means the symbol that is spelt like it if the
//! call's groups or its other arguments have that symbol.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::lang::naming::Naming;
use crate::lang::{Foreign, Interpreter, Result, Symbol, Text, Value};
use algebra::control::deeper;

/// What a call has to hand.
#[derive(Default)]
struct Symbols {
    met: FxHashSet<Symbol>,
    namings: Vec<Rc<Naming>>,
}

impl Symbols {
    fn add_naming(&mut self, naming: &Rc<Naming>) {
        if !naming.is_on_points() && self.namings.last().is_none_or(|last| !Rc::ptr_eq(last, naming)) {
            self.namings.push(naming.clone());
        }
    }

    fn look_through(&mut self, value: &Value) {
        match value {
            Value::Symbol(name) => _ = self.met.insert(name.clone()),
            Value::Group(group) => self.add_naming(&group.naming),
            Value::Module(own) => self.add_naming(&own.acting.group.naming),
            Value::Set(set) => self.add_naming(&set.naming),
            Value::Mapping(map) => [&map.source, &map.target].iter().for_each(|group| self.add_naming(&group.naming)),
            Value::Dictionary(dictionary) => {
                let keys = dictionary.keys().into_iter().filter(|key| !matches!(key, Value::Dictionary(_)));
                keys.for_each(|key| deeper(|| self.look_through(&key)));
            }
            _ => match value.class_function_group() {
                Some(group) => self.add_naming(&group.naming),
                None => value.iter().for_each(|item| deeper(|| self.look_through(item))),
            },
        }
    }

    fn meant(self: &Rc<Self>, value: &Value) -> Result<Value> {
        Ok(match value {
            Value::Text(text) => {
                let symbol = Value::Symbol(Text::shared(&***text));
                let mut is_known = self.met.contains(text);
                for naming in &self.namings {
                    is_known = is_known || naming.has_symbol(&symbol)?;
                }
                if is_known { symbol } else { value.clone() }
            }
            Value::Foreign(foreign) => {
                let (symbols, foreign) = (self.clone(), foreign.clone());
                Value::Foreign(Rc::new(Foreign(Box::new(move |lisp, values| symbols.meant(&foreign.0(lisp, values)?)))))
            }
            Value::Pair(_) | Value::Array(_) if value.origin().is_none() => {
                value.iter().map(|item| deeper(|| self.meant(item))).collect::<Result<_>>()?
            }
            _ => value.clone(),
        })
    }
}

/// The arguments of a call, with symbols for the strings that mean them, there and in what its functions give.
pub fn as_meant(function: &Value, arguments: Vec<Value>, lisp: &Interpreter) -> Result<Vec<Value>> {
    let mut symbols = Symbols::default();
    arguments.iter().chain([function]).for_each(|value| symbols.look_through(value));
    // A function of text, such as `named-group`, has no use for the current group's names.
    let could_ask_current = !matches!(function, Value::Native(builtin) if !builtin.parameters().starts_with(" [G]"));
    if let Some(current) = lisp.current_if_known().filter(|_| could_ask_current && symbols.namings.is_empty()) {
        symbols.add_naming(&current.naming);
    }
    if symbols.met.is_empty() && symbols.namings.is_empty() {
        return Ok(arguments);
    }
    let symbols = Rc::new(symbols);
    let is_option = |at: usize| at > 0 && matches!(arguments[at - 1], Value::Keyword(_));
    let meant = |(at, argument): (usize, &Value)| match argument {
        // It is a title or a path.
        Value::Text(_) if is_option(at) => Ok(argument.clone()),
        _ => symbols.meant(argument),
    };
    arguments.iter().enumerate().map(meant).collect()
}
