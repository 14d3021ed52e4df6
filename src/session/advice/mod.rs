//! Advice that fits the slip. It is worked out only when an error is shown, from what the error has kept.

mod calls;
mod infix;
mod names;
pub mod notation;
mod parameters;

use crate::lang::{Error, Interpreter, Slip};
use crate::syntax::Span;

#[derive(Default)]
pub struct Advice {
    /// It stands in place of the error's own, where that would mislead.
    pub message: Option<String>,
    pub help: Option<String>,
    /// A part of the user's input, and what was meant there.
    pub correction: Option<(Span, String)>,
}

impl Advice {
    fn help(help: impl Into<String>) -> Advice {
        Advice { help: Some(help.into()), ..Advice::default() }
    }
}

pub fn on(error: &Error, lisp: &Interpreter) -> Option<Advice> {
    let translated = error.span.and_then(|span| notation::on_failure(span, lisp));
    // A line that is no Lisp at all has failed for that reason, whatever the error says.
    if translated.as_ref().is_some_and(|advice| advice.message.is_some()) {
        return translated;
    }
    match &error.slip {
        // A lesson that stops has said how to go on.
        Some(Slip::Unbound { name, locals, is_element, is_called }) if error.help.is_none() => translated
            .or_else(|| names::on_unbound_head(error.span?, locals, lisp))
            .or_else(|| Some(names::on_unbound(name, locals, *is_element, *is_called, lisp))),
        Some(Slip::Refused { builtin, args, written }) => {
            calls::Refusal::new(error, builtin, args, written.as_ref(), lisp).advice().or(translated)
        }
        Some(Slip::Miscounted { name, count }) => translated.or_else(|| names::on_miscounted(name, *count, lisp)),
        _ => translated,
    }
}
