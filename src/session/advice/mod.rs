//! Advice that fits the slip. It is worked out only when an error is shown, from what the error has kept.

mod calls;
mod names;
mod parameters;

use crate::lang::{Dialect, Error, Interpreter, Slip};
use crate::syntax::Span;
use crate::syntax::lexer::Balance;
use formats::formula::{self, NoNames};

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

/// For a script's line that would be a formula at the prompt.
fn on_bare_formula(span: Span, lisp: &Interpreter) -> Option<Advice> {
    let source = &lisp.sources[span.source as usize];
    source.path.as_ref()?.extension().filter(|&ending| ending == "grp")?;
    let start = source.text.get(..span.start as usize)?.rfind('\n').map_or(0, |at| at + 1);
    let whole = source.text[start..].lines().next()?;
    let line = whole.split(';').next()?.trim_end();
    let is_formula = !line.starts_with(['(', '\'', '`', '"', ' ', '\t'])
        && lisp.dialect != Dialect::Mblisp
        && formula::read(line, &NoNames).is_ok_and(|formula| formula.name().is_none())
        && Balance::default().is_finished(&source.text[..start]);
    let help = match whole.trim_end().ends_with(';') && line.contains(['*', '^']) {
        true => "in GAP a*b applies a first, which here is (then a b)".to_string(),
        false => format!("in a script, a formula is written (math {line:?})"),
    };
    is_formula.then(|| Advice { message: Some("this line is not Lisp".into()), ..Advice::help(help) })
}

pub fn on(error: &Error, lisp: &Interpreter) -> Option<Advice> {
    let is_in_formula = error.span.is_some_and(|span| lisp.is_in_formula(span));
    let is_of_script = !is_in_formula && error.trace.is_empty();
    if let Some(advice) = error.span.filter(|_| is_of_script).and_then(|span| on_bare_formula(span, lisp)) {
        return Some(advice);
    }
    match error.slip.as_ref()? {
        // A lesson that stops has said how to go on.
        Slip::Unbound { .. } if error.help.is_some() => None,
        Slip::Unbound { name, is_called, .. } if is_in_formula => {
            Some(names::on_unbound_in_formula(name, *is_called, lisp))
        }
        Slip::Unbound { name, locals, is_element, is_called } => (error.span)
            .and_then(|span| names::on_unbound_head(span, locals, lisp))
            .or_else(|| Some(names::on_unbound(name, locals, *is_element, *is_called, lisp))),
        Slip::Unbracketed(place) => {
            let meant = format!("({})", lisp.text_at(*place));
            Some(Advice { correction: Some((*place, meant.clone())), ..Advice::help(format!("write {meant}")) })
        }
        // The rest reads the text at the place as Lisp.
        _ if is_in_formula => error.lacks_group.then(|| Advice::help(names::NAME_THE_GROUP)),
        Slip::Refused { builtin, args, written } => {
            calls::Refusal::new(error, builtin, args, written.as_ref(), lisp).advice()
        }
        Slip::Miscounted { name, count } => names::on_miscounted(name, *count, lisp),
    }
}
