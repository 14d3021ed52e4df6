//! Running one input, and saying how it ended.

use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::display::Echo;
use super::{Diagnostic, Session};
use crate::builtins;
use crate::lang::{Error, Form, Kind, Result, Value};
use crate::syntax::Source;

pub enum Input<'a> {
    Text(Source, Show),
    Script(&'a Path, Show),
    /// A card deck, which prints its own report.
    Deck(&'a Path),
}

/// Which values are printed.
#[derive(Clone, Copy, PartialEq)]
pub enum Show {
    Nothing,
    Last,
    /// Those of `APPLY`, as in 1963.
    Applied,
    Each,
}

impl Show {
    fn includes(self, form: &Form, is_last: bool) -> bool {
        match self {
            Show::Nothing => false,
            Show::Last => is_last,
            Show::Applied => form.head().is_some_and(|head| head.eq_ignore_ascii_case("APPLY")),
            Show::Each => true,
        }
    }
}

pub enum Outcome {
    Done,
    Failed(Diagnostic),
    Interrupted,
    /// The program asked to end, with this status.
    Exit(u8),
}

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// A panic hook that keeps the message for the diagnostic, and prints nothing.
pub fn remember_panic(info: &PanicHookInfo) {
    *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = info.to_string().replace('\n', " ");
}

fn last_panic() -> Error {
    let what = LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    Error::new(format!("a bug in grp: {what}")).help("your definitions are safe; please report this input".to_string())
}

impl Session {
    /// Runs an input until one of its forms fails. Whatever happens, even a panic, it costs only that input.
    pub(crate) fn submit(&mut self, input: Input) -> Outcome {
        let ran = catch_unwind(AssertUnwindSafe(|| self.run_input(input))).unwrap_or_else(|_| Err(last_panic()));
        self.lisp.settle();
        let flushed = self.lisp.host.out.flush().map_err(Error::from);
        match ran.and(flushed) {
            Ok(()) => Outcome::Done,
            Err(error) => self.outcome_of(&error),
        }
    }

    pub(crate) fn outcome_of(&self, error: &Error) -> Outcome {
        match error.kind {
            Kind::Exit(status) => Outcome::Exit(status),
            Kind::Interrupted => Outcome::Interrupted,
            Kind::Ordinary | Kind::Exhausted => Outcome::Failed(Diagnostic::new(error, &self.lisp)),
        }
    }

    fn run_input(&mut self, input: Input) -> Result<()> {
        match input {
            Input::Text(source, show) => self.run_source(source, show),
            Input::Script(path, show) => self.run_source(builtins::read_source(path, self.control())?, show),
            Input::Deck(path) => builtins::run_deck(&mut self.lisp, path),
        }
    }

    fn run_source(&mut self, source: Source, show: Show) -> Result<()> {
        let echoes = self.settings.echo && !self.lisp.host.interactive;
        let mut echo = echoes.then(|| Echo::new(self.lisp.sources.len()));
        let forms = self.lisp.read(source)?;
        for (at, form) in forms.iter().enumerate() {
            if let Some(echo) = &mut echo {
                echo.form(&mut self.lisp, form)?;
            }
            let is_shown = echoes || show.includes(form, at + 1 == forms.len());
            self.run_form(form, is_shown).map_err(|error| error.at(form.span))?;
        }
        echo.map_or(Ok(()), |echo| echo.rest(&mut self.lisp))
    }

    fn run_form(&mut self, form: &Form, is_shown: bool) -> Result<()> {
        let value = self.lisp.evaluate(form)?;
        let is_shown = is_shown && !matches!(value, Value::Void);
        self.lisp.record(form, is_shown);
        if is_shown {
            self.show(&value)?;
            self.lisp.define("_", value);
        }
        Ok(())
    }
}
