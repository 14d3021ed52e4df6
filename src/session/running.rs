//! Running one input, and saying how it ended.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::display::Echo;
use super::entries::{self, Entry};
use super::{Diagnostic, Session};
use crate::builtins;
use crate::lang::{Dialect, Error, Form, Interpreter, Kind, Result, Value, draining, printer};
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

/// How far the running of one source has come.
struct Pass {
    show: Show,
    echo: Option<Echo>,
    /// The end of the last form.
    done: u32,
}

impl Pass {
    fn finish(self, lisp: &mut Interpreter) -> Result<()> {
        self.echo.map_or(Ok(()), |echo| echo.rest(lisp))
    }
}

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// A panic hook that keeps the message for the diagnostic, and prints nothing.
#[cfg(feature = "cli")]
pub fn remember_panic(info: &std::panic::PanicHookInfo) {
    *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = info.to_string().replace('\n', " ");
}

pub fn last_panic() -> Error {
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
            Input::Text(source, show) => self.run_text(source, show),
            Input::Script(path, show) => {
                let mut pass = self.begin_pass(show);
                let forms = self.lisp.read(builtins::read_source(path, &self.lisp)?)?;
                self.run_forms(forms, true, &mut pass)?;
                pass.finish(&mut self.lisp)
            }
            Input::Deck(path) => builtins::run_deck(&mut self.lisp, path),
        }
    }

    fn begin_pass(&self, show: Show) -> Pass {
        let echoes = self.settings.echo && !self.lisp.host.interactive;
        Pass { show, echo: echoes.then(|| Echo::new(self.lisp.sources.len())), done: 0 }
    }

    /// Runs what has been typed, in which a line may be a formula.
    pub(super) fn run_text(&mut self, source: Source, show: Show) -> Result<()> {
        let mut pass = self.begin_pass(show);
        let source = if self.lisp.host.interactive { self.with_commands(source) } else { source };
        if self.lisp.dialect == Dialect::Mblisp {
            let forms = self.lisp.read(source)?;
            return self.run_forms(forms, true, &mut pass).and_then(|()| pass.finish(&mut self.lisp));
        }
        let entries = entries::read(source, &mut self.lisp)?;
        let count = entries.len();
        for (at, entry) in entries.into_iter().enumerate() {
            if entry.is_formula(&mut self.lisp)? {
                self.run_formula(&entry, at + 1 == count, &mut pass).map_err(|error| error.at(entry.span))?;
                continue;
            }
            let slip = match () {
                () if entry.has_operator(&self.lisp) => Some("this line was run as separate forms"),
                () => entry.is_barred_name(&self.lisp).then_some("bars round a name of the Lisp's only quote it"),
            };
            self.run_forms(entry.forms.expect("it is Lisp"), at + 1 == count, &mut pass)?;
            if let Some(slip) = slip {
                let formula = self.as_math(entry.span)?;
                self.lisp.note_on(entry.span, &format!("{slip}; perhaps you meant {formula}"))?;
            }
        }
        pass.finish(&mut self.lisp)
    }

    /// Tells whoever follows the input that a form is about to run. It says whether the value is to be shown.
    fn announce(&mut self, form: &Form, is_last: bool, pass: &mut Pass) -> Result<bool> {
        if let Some(echo) = &mut pass.echo {
            echo.form(&mut self.lisp, form)?;
        }
        self.settings.on_form.inspect(|tell| tell(self.lisp.text_at(Span { start: pass.done, ..form.span })));
        pass.done = form.span.end;
        Ok(pass.echo.is_some() || pass.show.includes(form, is_last))
    }

    /// `ends_input` says that nothing comes after these.
    fn run_forms(&mut self, forms: Vec<Form>, ends_input: bool, pass: &mut Pass) -> Result<()> {
        let count = forms.len();
        // Each form is dropped once it has run.
        for (at, form) in draining(forms).enumerate() {
            let is_shown = self.announce(&form, ends_input && at + 1 == count, pass)?;
            self.run_form(&form, is_shown).map_err(|error| error.at(form.span))?;
        }
        Ok(())
    }

    /// The formula at a place, as a script has it.
    fn as_math(&self, place: Span) -> Result<String> {
        Ok(format!("(math {})", printer::whole(&self.lisp.text_at(place).to_string().into(), self.control())?))
    }

    fn run_formula(&mut self, entry: &Entry, is_last: bool, pass: &mut Pass) -> Result<()> {
        let is_shown = self.announce(&Form::constant(Value::Void, entry.span), is_last, pass)?;
        entry.refuse_gap(&self.lisp)?;
        let form = self.lisp.typed_formula(entry.span)?;
        self.show_lisp(&form)?;
        let compared = entry.compared_name(&self.lisp);
        let value = self.lisp.evaluate(&form)?;
        if let (Value::False, Some(name)) = (&value, compared) {
            self.lisp.note_on(
                entry.span,
                &format!("{name} has a value, so = asks a question; to change it, write {name} := …"),
            )?;
        }
        let math = self.as_math(entry.span)?;
        let end = math.len() as u32;
        let source = self.lisp.add_source(Source::new("the formula", math));
        self.deliver(value, Span { source, start: 0, end }, is_shown)
    }

    /// At a prompt, `help`, `?` and `quit` need no brackets, unless they are the user's own names.
    fn with_commands(&self, source: Source) -> Source {
        if let Some(formula) = entries::bare_answer(&source.text, &self.lisp) {
            let text = format!("(answer \"{}\")", formula.replace('\\', "\\\\").replace('"', "\\\""));
            return Source { text, ..source };
        }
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

    fn run_form(&mut self, form: &Form, is_shown: bool) -> Result<()> {
        let value = self.lisp.evaluate(form)?;
        if let Some(name) = form
            .as_name()
            .filter(|_| self.lisp.host.interactive && matches!(value, Value::Native(_) | Value::Closure(_)))
        {
            self.lisp.note(format!("that is the function itself; ({name} …) calls it, and (help {name}) explains it"));
            self.lisp.give_notes(form.span)?;
        }
        self.deliver(value, form.span, is_shown)
    }

    /// `place` is where the transcript finds the form that has given the value.
    fn deliver(&mut self, value: Value, place: Span, is_shown: bool) -> Result<()> {
        let is_shown = is_shown && !matches!(value, Value::Void);
        self.lisp.transcript.push((place, is_shown));
        if is_shown {
            self.show(&value)?;
            self.lisp.define("_", value);
        }
        Ok(())
    }
}
