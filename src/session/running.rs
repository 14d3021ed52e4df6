//! Running one input, and saying how it ended.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::advice::notation;
use super::display::Echo;
use super::{Diagnostic, Session};
use crate::builtins;
use crate::lang::{Error, Form, Kind, Result, Value, draining};
use crate::syntax::{Source, Span};

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command has every kind"))]
pub enum Input<'a> {
    Text(Source, Show),
    Script(&'a Path, Show),
    /// A card deck, which prints its own report.
    Deck(&'a Path),
}

/// Which values are printed.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command has every choice"))]
pub enum Show {
    Nothing,
    Last,
    /// The values of `APPLY` are printed, as in 1963.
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

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command has an exit status"))]
pub enum Outcome {
    Done,
    Failed(Diagnostic),
    Interrupted,
    /// The program asked to end, with this status.
    Exit(u8),
}

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// A panic hook that keeps the message for the diagnostic, and prints nothing.
#[cfg(feature = "cli")]
pub fn remember_panic(info: &std::panic::PanicHookInfo) {
    *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = info.to_string().replace('\n', " ");
}

fn last_panic() -> Error {
    let what = LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
    Error::new(format!("a bug in grp: {what}")).help("your definitions are safe; please report this input".to_string())
}

impl Session {
    /// Runs an input until one of its forms fails. Whatever happens, even a panic, it costs only that input.
    #[cfg_attr(not(any(feature = "cli", feature = "web")), expect(dead_code, reason = "a front end submits inputs"))]
    pub(crate) fn submit(&mut self, input: Input) -> Outcome {
        let ran = catch_unwind(AssertUnwindSafe(|| self.run_input(input))).unwrap_or_else(|_| Err(last_panic()));
        self.lisp.settle();
        let flushed = self.lisp.host.out.flush().map_err(Error::from);
        // A wish to leave does not hide that output was lost.
        let is_leaving = ran.as_ref().is_err_and(|error| matches!(error.kind, Kind::Exit(_)));
        match if is_leaving { flushed.and(ran) } else { ran.and(flushed) } {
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
            Input::Script(path, show) => self.run_source(builtins::read_source(path, &self.lisp)?, show),
            Input::Deck(path) => builtins::run_deck(&mut self.lisp, path),
        }
    }

    fn run_source(&mut self, source: Source, show: Show) -> Result<()> {
        let echoes = self.settings.echo && !self.lisp.host.interactive;
        let mut echo = echoes.then(|| Echo::new(self.lisp.sources.len()));
        let source = if self.lisp.host.interactive { self.with_commands(source) } else { source };
        let forms = self.lisp.read(source)?;
        let foreign = self.foreign_lines(&forms);
        if let Some((line, _)) = foreign.first().filter(|_| self.lisp.host.interactive) {
            return Err(Error::new(notation::MESSAGE).at(*line));
        }
        let (count, mut start) = (forms.len(), 0);
        // Each form is dropped once it has run.
        for (at, form) in draining(forms).enumerate() {
            let form = &form;
            if let Some(echo) = &mut echo {
                echo.form(&mut self.lisp, form)?;
            }
            self.settings.on_form.inspect(|tell| tell(self.lisp.text_at(Span { start, ..form.span })));
            start = form.span.end;
            let is_shown = echoes || show.includes(form, at + 1 == count);
            self.run_form(form, is_shown).map_err(|error| error.at(form.span))?;
        }
        for (line, meant) in foreign {
            self.lisp.note(format!("this line was run as separate forms; perhaps you meant {meant}"));
            self.lisp.give_notes(line)?;
        }
        echo.map_or(Ok(()), |echo| echo.rest(&mut self.lisp))
    }

    /// At a prompt, `help`, `?` and `quit` need no brackets, unless they are the user's own names.
    fn with_commands(&self, source: Source) -> Source {
        let line = source.text.trim().trim_end_matches(';').trim_end_matches("()");
        let (word, rest) =
            line.strip_prefix('?').map(|rest| ("?", rest)).or(line.split_once(' ')).unwrap_or((line, ""));
        let is_words = rest.chars().all(|c| !"()\"'\\".contains(c));
        let text = match (word.to_lowercase().as_str(), rest.trim()) {
            _ if self.lisp.user_value(word).is_some() || self.lisp.user_value(line).is_some() => return source,
            ("help" | "?", "") => "(help)".into(),
            ("help" | "?", topic) if is_words => format!("(help \"{topic}\")"),
            ("quit" | "exit", "") => "(exit)".into(),
            _ => return source,
        };
        Source { text, ..source }
    }

    /// The lines that are in another notation, though they can be read as Lisp, each with what it means.
    fn foreign_lines(&self, forms: &[Form]) -> Vec<(Span, String)> {
        /// More would not be read, and each costs a pass over the text above it.
        const MOST_LINES: usize = 5;
        let share_line = |a: &Form, b: &Form| {
            !self.lisp.text_at(Span { start: a.span.end, end: b.span.start, ..a.span }).contains('\n')
        };
        let translated = |forms: &[Form]| {
            let line = notation::line_around(forms[0].span, &self.lisp)?;
            Some((line, notation::translation(self.lisp.text_at(line), &self.lisp)?))
        };
        forms
            .chunk_by(share_line)
            .filter(|forms| notation::is_suspect(forms))
            .take(MOST_LINES)
            .filter_map(translated)
            .collect()
    }

    fn run_form(&mut self, form: &Form, is_shown: bool) -> Result<()> {
        let understood = builtins::understood_answer(&self.lisp, form);
        let value = self.lisp.evaluate(understood.as_ref().unwrap_or(form))?;
        if let Some(name) = form
            .as_name()
            .filter(|_| self.lisp.host.interactive && matches!(value, Value::Native(_) | Value::Closure(_)))
        {
            self.lisp.note(format!("that is the function itself; ({name} …) calls it, and (help {name}) explains it"));
            self.lisp.give_notes(form.span)?;
        }
        let is_shown = is_shown && !matches!(value, Value::Void);
        self.lisp.record(form, is_shown);
        if is_shown {
            self.show(&value)?;
            self.lisp.define("_", value);
        }
        Ok(())
    }
}
