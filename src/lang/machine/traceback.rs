//! Ending the calls that an error passes through, and noting where each stood and what it had been given.

use super::code::Function;
use super::inner_loop::Frame;
use crate::lang::{Activation, Error, Interpreter, Kind, Slip, Value};
use crate::syntax::Span;

/// A trace names so many calls, and counts the rest. It shows so many arguments of each.
const MOST_TRACED: usize = 4;
const MOST_ARGUMENTS: usize = 5;

impl Interpreter {
    #[cold]
    pub(super) fn unwind(&mut self, mut error: Error, at_fault: &Frame, floor: usize, covered: usize) -> Error {
        for frame in [at_fault].into_iter().chain(self.frames[floor..].iter().rev()) {
            note_place(&mut error, &frame.closure.function, frame.pc - 1, &self.registers[frame.base..]);
        }
        self.frames.truncate(floor);
        self.globals.uncover(covered);
        error
    }
}

/// The parameters have the first registers. One that has been set shows its latest value.
fn activation(function: &Function, registers: &[Value]) -> Option<Activation> {
    function.lambda.as_ref()?;
    let held = |value: &Value| if let Value::Cell(cell) = value { cell.borrow().clone() } else { value.clone() };
    let mut arguments: Vec<_> = match function.variadic {
        true => held(&registers[0]).iter().take(MOST_ARGUMENTS + 1).cloned().collect(),
        false => registers[..function.arity as usize].iter().take(MOST_ARGUMENTS + 1).map(held).collect(),
    };
    let has_more = arguments.len() > MOST_ARGUMENTS;
    arguments.truncate(MOST_ARGUMENTS);
    Some(Activation { name: function.name.clone(), arguments, has_more })
}

/// The first place in the user's own source is the error's, and those after it are its trace.
fn note_place(error: &mut Error, function: &Function, at: usize, registers: &[Value]) {
    let argument = error.argument.take();
    if function.is_prelude && function.name.is_some() && error.span.is_none() && error.kind == Kind::Ordinary {
        error.function = function.name.as_ref().map(|name| name.to_string());
        // The call that failed is not the user's.
        error.slip = None;
    }
    let Some(site) = function.site_at(at).filter(|site| !function.is_prelude && site.span != Span::default()) else {
        return;
    };
    let is_within =
        |inner: Span| inner.source == site.span.source && site.span.start <= inner.start && inner.end <= site.span.end;
    match error.span {
        None => {
            error.span = Some(argument.and_then(|k| site.arguments.get(k).copied()).unwrap_or(site.span));
            (error.site, error.within) = (Some(site.span), activation(function, registers));
            if let Some(Slip::Refused { written, .. }) = &mut error.slip {
                *written = Some((site.span, site.arguments.clone()));
            }
        }
        Some(span) if is_within(span) && error.trace.is_empty() && error.untraced == 0 => {}
        Some(_) if error.trace.len() == MOST_TRACED || error.trace.last().is_some_and(|last| last.1 == site.span) => {
            error.untraced += 1
        }
        Some(_) => error.trace.push((activation(function, registers), site.span)),
    }
}
