//! The Lisp as a library for another language: values to hold, and functions to call on them.
//!
//! These items serve `pygrp`, which asks for this exact version. They are not promised.

mod declared;
mod object;
mod symbols;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Arc;

pub use declared::{Declaration, declaration, function_names};
pub use object::{Object, Shape};

use crate::builtins::LIBRARY;
pub use crate::cli::memory::budget;
pub use crate::cli::run as command;
use crate::lang::{self, Dictionary, Error, Foreign, Host, Interpreter, Kind, Page, Value, printer};
use crate::session::{self, Diagnostic};
use crate::syntax::{Source, Span};
use algebra::Control;

/// No list has more items.
pub const LONGEST_LIST: usize = crate::limits::LIST_LENGTH.most;

/// An interpreter, or the loan of one to a function that it has called.
pub struct Lisp<'a>(&'a mut Interpreter);

/// Why there is no value.
pub enum Failure {
    Fault(Diagnostic),
    /// The job was interrupted, or a function of the other language has failed.
    Stopped,
    /// The program asked to end, with this status.
    Exit(u8),
}

impl Diagnostic {
    /// The advice that comes with the message.
    #[doc(hidden)]
    pub fn advice(&self) -> Option<&str> {
        self.help()
    }
}

/// The items of a list, a group or a set, one at a time.
pub struct Walk(lang::Walk);

/// What a function shows, apart from the text that it prints.
pub enum Shown {
    Table {
        html: String,
        latex: String,
        text: String,
    },
    Svg(String),
    /// A whole document, and the frame in which a notebook may show it.
    Document {
        html: String,
        framed: String,
    },
}

impl Shown {
    fn of(page: Page) -> Shown {
        match page {
            Page::Table { html, latex, text } => Shown::Table { html: session::notebook::table(&html), latex, text },
            Page::Svg(svg) => Shown::Svg(svg),
            Page::Html(html) => Shown::Document { framed: session::notebook::report(&html), html },
            Page::Explorer(html) => Shown::Document { framed: session::notebook::explorer(&html), html },
            Page::Value { .. } => unreachable!("values are handed over, and not shown"),
        }
    }
}

impl Lisp<'static> {
    /// An interpreter that lasts as long as the process. Panics are kept for their diagnostics from now on.
    pub fn start(
        control: Arc<Control>,
        out: impl Write + 'static,
        notes: impl Write + 'static,
        show: fn(Shown),
        seed: u64,
    ) -> Lisp<'static> {
        if !cfg!(test) {
            std::panic::set_hook(Box::new(session::remember_panic));
        }
        let display = move |page: Page| {
            show(Shown::of(page));
            Ok(())
        };
        let host = Host { display: Some(Box::new(display)), ..Host::new(out, notes) };
        Lisp(Box::leak(Box::new(Interpreter::new(LIBRARY, host, control, seed))))
    }
}

impl Lisp<'_> {
    /// Whatever happens, even a panic, it costs only this work.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Interpreter) -> lang::Result<T>) -> Result<T, Failure> {
        self.0.apart(|lisp| {
            let done = catch_unwind(AssertUnwindSafe(|| work(lisp))).unwrap_or_else(|_| Err(session::last_panic()));
            let flushed = lisp.host.out.flush().map_err(Error::from);
            done.and_then(|value| flushed.map(|()| value)).map_err(|error| match error.kind {
                Kind::Interrupted => Failure::Stopped,
                Kind::Exit(status) => Failure::Exit(status),
                Kind::Ordinary | Kind::Exhausted => Failure::Fault(Diagnostic::new(&error, lisp)),
            })
        })
    }

    /// Runs Lisp and formulas, as the prompt does, and gives the last value.
    pub fn run(&mut self, code: &str) -> Result<Object, Failure> {
        self.attempt(|lisp| session::last_value(Source::new("code", code), lisp).map(Object))
    }

    pub fn formula(&mut self, text: &str) -> Result<Object, Failure> {
        self.attempt(|lisp| {
            let source = lisp.add_code(Source::new("formula", text))?;
            let whole = Span { source, start: 0, end: text.len() as u32 };
            let form = lisp.typed_formula(whole)?;
            lisp.evaluate(&form).map(Object).map_err(|error| error.at(whole))
        })
    }

    pub fn seed(&mut self, seed: u64) {
        self.0.rng = algebra::random::Random::seeded(seed);
    }

    pub fn define(&mut self, name: &str, value: Object) {
        self.0.define(name, value.0);
    }

    /// The library's function of this name, whatever the user has defined.
    pub fn function(&mut self, name: &str) -> Result<Object, Failure> {
        let missing = || Error::new(format!("there is no function {name}"));
        self.attempt(|lisp| lisp.built_in(name)?.map(Object).ok_or_else(missing))
    }

    pub fn call(&mut self, function: &Object, arguments: Vec<Object>) -> Result<Object, Failure> {
        let values = Vec::from_iter(arguments.into_iter().map(|argument| argument.0));
        self.attempt(|lisp| lisp.call_from_outside(&function.0, &values).map(Object))
    }

    /// As [`Lisp::call`], for a language that has no symbols of its own: see `symbols`.
    pub fn call_with_strings(&mut self, function: &Object, arguments: Vec<Object>) -> Result<Object, Failure> {
        let values = Vec::from_iter(arguments.into_iter().map(|argument| argument.0));
        self.attempt(|lisp| {
            let values = symbols::as_meant(&function.0, values, lisp)?;
            lisp.call_from_outside(&function.0, &values).map(Object)
        })
    }

    /// The group that an alternating list is the table of.
    pub fn as_group(&mut self, table: &Object) -> Result<Object, Failure> {
        self.attempt(|lisp| Ok(Object(lisp.as_group(&table.0)?.into())))
    }

    pub fn dictionary(&mut self, entries: Vec<(Object, Object)>) -> Result<Object, Failure> {
        self.attempt(|lisp| {
            let dictionary = Dictionary::default();
            entries.into_iter().try_for_each(|(key, value)| dictionary.put(&key.0, value.0, &lisp.control))?;
            Ok(Object(Value::Dictionary(Rc::new(dictionary))))
        })
    }

    pub fn walk(&mut self, list: &Object) -> Result<Walk, Failure> {
        self.attempt(|_| list.0.search().map(Walk))
    }

    pub fn next(&mut self, walk: &mut Walk) -> Result<Option<Object>, Failure> {
        self.attempt(|_| Ok(walk.0.next_item()?.map(Object)))
    }

    /// Values that are `equal` have the same.
    pub fn hash(&mut self, object: &Object) -> Result<u64, Failure> {
        self.attempt(|_| lang::lasting_hash(&object.0))
    }

    pub fn printed(&mut self, object: &Object) -> Result<String, Failure> {
        self.attempt(|lisp| printer::whole(&object.0, &lisp.control))
    }

    /// The value in the format of a saved session.
    pub fn save(&mut self, object: &Object) -> Result<Vec<u8>, Failure> {
        self.attempt(|lisp| lisp.save_value(&object.0))
    }

    pub fn load(&mut self, file: &[u8]) -> Result<Object, Failure> {
        self.attempt(|lisp| lisp.load_value(file).map(Object))
    }
}

impl Object {
    /// A function of the other language. If it gives nothing, the job stops, and no `try` catches that.
    pub fn function(code: impl Fn(&mut Lisp, Vec<Object>) -> Option<Object> + 'static) -> Object {
        Object(Value::Foreign(Rc::new(Foreign(Box::new(move |lisp, values| {
            lisp.host.out.flush()?;
            let result = code(&mut Lisp(lisp), values.iter().cloned().map(Object).collect());
            result.map(|object| object.0).ok_or_else(|| algebra::Error::Interrupted.into())
        })))))
    }
}
