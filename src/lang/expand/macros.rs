//! Defining a macro, and running one.
//!
//! A macro works on plain lists and symbols. Each is known again afterwards by its address: one from the arguments gets
//! its form back, with its place and its meaning, and a name from a template is marked as this expansion's own.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::names::{self, call, plain};
use super::{Expander, Surroundings};
use crate::lang::compile::form::Shape;
use crate::lang::machine::code::Closure;
use crate::lang::{Error, Form, Kind, Result, Symbol, Value, counted};
use crate::limits;
use crate::syntax::Span;
use algebra::Control;
use algebra::control::deeper;

/// The last parameter of a macro ends in this if it takes the rest of the arguments.
const REST: char = '…';

/// How many parameters come before the one for the rest, if it has that.
fn before_rest(function: &Closure) -> Option<usize> {
    let (others, last) = function.function.parameters().enumerate().last()?;
    (function.function.variadic || plain(last).ends_with(REST)).then_some(others)
}

/// The error for calling a macro or a function of the user's with so many arguments, if that is one.
pub fn miscounted(function: &Value, count: usize) -> Option<Error> {
    let (closure, least) = match function {
        Value::Macro(closure) => (closure, before_rest(closure)),
        Value::Closure(closure) if !closure.function.variadic => (closure, None),
        _ => return None,
    };
    let arity = closure.function.arity as usize;
    let wanted = match least {
        Some(least) if count < least => format!("at least {}", counted(least, "argument")),
        None if count != arity => counted(arity, "argument"),
        _ => return None,
    };
    Some(Error::miscounted(closure.name(), &wanted, count).called_as(closure.name(), &closure.parameters()))
}

fn address(value: &Value) -> Option<usize> {
    match value {
        Value::Symbol(name) => Some(Rc::as_ptr(name).addr()),
        Value::Pair(pair) => Some(Rc::as_ptr(pair).addr()),
        Value::Array(array) => Some(Rc::as_ptr(array).addr()),
        _ => None,
    }
}

/// One run of a macro.
struct Expansion<'a> {
    span: Span,
    home: &'a str,
    mark: u64,
    /// Holding each value keeps its address from being used again.
    given: FxHashMap<usize, (Value, Form)>,
    from_templates: FxHashMap<usize, (Symbol, Symbol)>,
}

impl Expansion<'_> {
    fn data(&mut self, form: &Form) -> Value {
        let value = match &form.shape {
            Shape::Name(name) => Value::symbol(plain(name)),
            Shape::Constant(value) => value.clone(),
            Shape::List(items) => deeper(|| items.iter().map(|item| self.data(item)).collect()),
        };
        self.given.extend(address(&value).map(|address| (address, (value.clone(), form.clone()))));
        value
    }

    fn form(&self, value: &Value, depth: usize, cx: &Control) -> Result<Form> {
        limits::NESTING.check_so_far(depth)?;
        cx.reserve(0)?;
        let address = address(value);
        if let Some((_, form)) = address.and_then(|address| self.given.get(&address)) {
            return Ok(form.clone());
        }
        let shape = match (value, address.and_then(|address| self.from_templates.get(&address))) {
            (Value::Symbol(name), Some((_, space))) => Shape::Name(names::marked(name, self.mark, space)),
            (Value::Symbol(name), None) if self.home == names::MAIN => Shape::Name(name.clone()),
            (Value::Symbol(name), None) => return Ok(Form::name(&names::in_space(name, self.home), self.span)),
            _ if value.is_plain_list() => {
                Shape::List(deeper(|| value.iter().map(|item| self.form(item, depth + 1, cx)).collect::<Result<_>>())?)
            }
            _ => Shape::Constant(value.clone()),
        };
        Ok(Form { shape, span: self.span })
    }
}

impl Expander<'_> {
    /// A macro is a function that is wrapped once it is defined.
    pub(super) fn macro_definition(&mut self, form: &Form, parts: &[Form]) -> Result<Form> {
        let (name, parameters, body) = match parts {
            [header, body @ ..] if header.head().is_some() => {
                let (name, parameters) = header.as_list().and_then(<[Form]>::split_first).expect("it has a head");
                (name, header.with_items(parameters.to_vec()), body)
            }
            [name, parameters, body @ ..] if name.as_name().is_some() => (name, parameters.clone(), body),
            _ => return Err(self.malformed(form)),
        };
        let is_dot = |word: &Form| word.is_word(".") || word.is_word("&rest");
        let notes = Form::notes(body).count();
        let function = match parameters.as_list() {
            _ if body.is_empty() => return Err(self.malformed(form)),
            Some([first @ .., dot, rest @ Form { shape: Shape::Name(word), .. }]) if is_dot(dot) => {
                let all = Form { shape: Shape::Name(names::marked(&format!("{}{REST}", plain(word)), 0, "")), ..*rest };
                let clauses = form.with_items(vec![form.with_items(vec![rest.clone(), all.clone()])]);
                let inner = call("let", [clauses].into_iter().chain(body[notes..].iter().cloned()), form);
                [&[parameters.with_items([first, &[all]].concat())], &body[..notes], &[inner]].concat()
            }
            _ => [&[parameters], body].concat(),
        };
        let defining = call("define", [name.clone(), call("lambda", function, form)], form);
        let defining = self.within(Surroundings { is_in_macro: true, ..self.around }, |this| this.code(&defining))?;
        Ok(call("begin", [defining, call("define", [name.clone(), call("#macro", [name.clone()], form)], form)], form))
    }

    pub(super) fn macro_use(&mut self, function: &Rc<Closure>, form: &Form, items: &[Form]) -> Result<Form> {
        if self.survey.is_some() {
            self.note_macro_use(&items[0], form);
            return Ok(Form::constant(Value::Void, form.span));
        }
        let expansion = self.applied(function, form)?;
        self.within(Surroundings { expansions: self.around.expansions + 1, ..self.around }, |this| {
            this.code(&expansion)
        })
    }

    /// What the macro makes of one use. An error in it points at that use.
    pub(super) fn applied(&mut self, function: &Rc<Closure>, form: &Form) -> Result<Form> {
        let items = Form::joining_runs(form.as_list().expect("a use is a list"))?;
        if let Some(error) = miscounted(&Value::Macro(function.clone()), items.len() - 1) {
            return Err(error.at(form.span));
        }
        let name = items[0].as_name().expect("a use starts with a name");
        if form.span != Span::default() {
            self.lisp.expansions.uses.entry(form.span).or_insert_with(|| name.clone());
        }
        self.run(function, form.span, &items[1..]).map_err(|mut error| {
            if error.kind == Kind::Ordinary && form.span != Span::default() {
                let inside = error.span.replace(form.span);
                (error.in_macro, error.site, error.slip, error.within) = (inside, None, None, None);
                error.trace.clear();
            }
            error.verbatim()
        })
    }

    fn run(&mut self, function: &Rc<Closure>, span: Span, arguments: &[Form]) -> Result<Form> {
        limits::EXPANSIONS.check_so_far(self.around.expansions)?;
        let (given, from_templates) = Default::default();
        let mark = self.lisp.expansions.next_mark();
        let mut expansion = Expansion { span, home: self.home, mark, given, from_templates };
        let mut values: Vec<_> = arguments.iter().map(|argument| expansion.data(argument)).collect();
        if let Some(count) = before_rest(function).filter(|_| !function.function.variadic) {
            let rest = values.split_off(count);
            values.push(rest.into_iter().collect());
        }
        let outer = self.lisp.expansions.from_templates.replace(FxHashMap::default());
        let result = self.lisp.call(&Value::Closure(function.clone()), &values);
        expansion
            .from_templates
            .extend(std::mem::replace(&mut self.lisp.expansions.from_templates, outer).into_iter().flatten());
        expansion.form(&result?, 0, &self.lisp.control)
    }
}
