//! The one door to the language, for every front end: run an input, complete or inspect a name, interrupt a job.
//!
//! Nothing here touches a terminal. Output goes to the sinks of the [`Host`] that the front end supplies.

mod advice;
#[cfg(feature = "cli")]
mod checking;
mod diagnostic;
mod display;
mod entries;
#[cfg(any(feature = "web", test))]
mod keeping;
#[cfg(any(feature = "kernel", feature = "embedding"))]
pub(crate) mod notebook;
#[cfg(feature = "lsp")]
mod places;
mod running;
#[cfg(feature = "cli")]
pub(crate) mod sheets;
#[cfg(test)]
mod tests;
mod vocabulary;

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;
use std::sync::Arc;

#[cfg(feature = "cli")]
pub(crate) use checking::Checked;
pub use diagnostic::Diagnostic;
pub(crate) use entries::last_value;
#[cfg(feature = "embedding")]
pub(crate) use running::last_panic;
#[cfg(feature = "cli")]
pub(crate) use running::remember_panic;
#[cfg(any(feature = "cli", feature = "web"))]
pub(crate) use running::{Input, Outcome, Show};
#[cfg(feature = "cli")]
pub(crate) use vocabulary::OpenCall;
pub(crate) use vocabulary::Vocabulary;
#[cfg(feature = "lsp")]
pub(crate) use vocabulary::open_brackets;
#[cfg(feature = "kernel")]
pub(crate) use vocabulary::{Readiness, readiness};

use crate::builtins::{self, LIBRARY};
#[cfg(any(feature = "kernel", feature = "web"))]
pub(crate) use crate::lang::Page;
pub(crate) use crate::lang::printer::Style;
pub(crate) use crate::lang::{Dialect, Host};
use crate::lang::{Interpreter, Kind, Value, printer};
use crate::syntax::Source;
use algebra::Control;

/// What stands before an input, at the prompt and in an echo.
pub(crate) const PROMPT: &str = "grp> ";

/// An interpreter that keeps its definitions and its current group from one run to the next.
pub struct Session {
    lisp: Interpreter,
    settings: Settings,
    /// What [`Session::run`] has printed so far. It stays empty under a front end's own host.
    output: Captured,
}

#[derive(Default)]
pub(crate) struct Settings {
    pub dialect: Dialect,
    /// How values are printed.
    pub style: Style,
    /// Whether each form is shown before its value.
    pub echo: bool,
    /// The seed with which the user's random stream begins.
    pub seed: u64,
    /// It is told each top-level form, with the comments and space before it, just before that runs.
    pub on_form: Option<fn(&str)>,
    /// Whether a value that is shown cut comes with much more of it.
    pub unfolds: bool,
}

#[derive(Clone, Default)]
struct Captured(Rc<RefCell<Vec<u8>>>);

impl Write for Captured {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Session {
    /// A session with no definitions and no current group. Its random stream starts at the seed 0.
    pub fn new() -> Session {
        let output = Captured::default();
        let host = Host::new(output.clone(), io::sink());
        Session { output, ..Session::hosted(host, Arc::default(), Settings::default()) }
    }

    /// Runs code as `grp -e` does, and gives what that prints: the code's own output, and then its last value.
    ///
    /// # Errors
    ///
    /// If the code fails. What it defined before that stays defined.
    pub fn run(&mut self, code: &str) -> Result<String, Diagnostic> {
        let shown = last_value(Source::new("input", code), &mut self.lisp).and_then(|value| match value {
            Value::Void => Ok(String::new()),
            _ => Ok(printer::whole(&value, &self.lisp.control)? + "\n"),
        });
        self.lisp.settle();
        let printed = String::from_utf8_lossy(&self.output.0.take()).into_owned();
        match shown {
            Ok(shown) => Ok(printed + &shown),
            Err(error) if matches!(error.kind, Kind::Exit(_)) => Ok(printed),
            Err(error) => Err(Diagnostic::new(&error, &self.lisp)),
        }
    }

    /// A session for a front end. Whoever else holds `control` can interrupt its jobs and follow their progress.
    pub(crate) fn hosted(host: Host, control: Arc<Control>, settings: Settings) -> Session {
        let mut lisp = Interpreter::new(LIBRARY, host, control, settings.seed);
        lisp.dialect = settings.dialect;
        Session { lisp, settings, output: Captured::default() }
    }

    #[cfg(any(feature = "cli", feature = "web"))]
    pub(crate) fn host(&mut self) -> &mut Host {
        &mut self.lisp.host
    }

    pub(crate) fn control(&self) -> &Control {
        &self.lisp.control
    }

    /// From now on each `test` is run. This gives the titles of those so far, each with why it failed, if it did.
    #[cfg(feature = "cli")]
    pub(crate) fn take_tests(&mut self) -> Vec<(String, Option<Diagnostic>)> {
        let tests = self.lisp.tests.replace(Vec::new()).into_iter().flatten();
        tests.map(|(title, failure)| (title, failure.map(|error| Diagnostic::new(&error, &self.lisp)))).collect()
    }

    /// A file as a program, which is not run.
    #[cfg(feature = "cli")]
    pub(crate) fn source_at(&self, path: &std::path::Path) -> Result<Source, Diagnostic> {
        builtins::read_source(path, &self.lisp).map_err(|error| Diagnostic::new(&error, &self.lisp))
    }

    /// A program's text, laid out.
    #[cfg(feature = "cli")]
    pub(crate) fn laid_out(&mut self, source: Source) -> Result<String, Diagnostic> {
        let number = self.lisp.add_source(source);
        let text = crate::syntax::layout::lay_out(
            &self.lisp.sources[number as usize].text,
            number,
            crate::limits::NESTING.most,
        );
        text.map_err(|error| Diagnostic::new(&error.into(), &self.lisp))
    }

    /// The help on the name at a place in a text, or else on the call that is open there.
    #[cfg_attr(not(any(feature = "kernel", feature = "lsp")), expect(dead_code, reason = "a notebook asks for it"))]
    pub(crate) fn inspect(&self, text: &str, cursor: usize) -> Option<String> {
        const WIDTH: usize = 79;
        vocabulary::names_at(text, cursor).find_map(|name| builtins::explanation(&self.lisp, name, WIDTH.into()))
    }

    #[cfg(feature = "web")]
    pub(crate) fn lesson_titles() -> Vec<&'static str> {
        builtins::courses::lessons::lesson_titles().collect()
    }

    #[cfg(feature = "web")]
    pub(crate) fn has_exercise(&self) -> bool {
        builtins::courses::lessons::is_waiting(&self.lisp)
    }

    /// The names that are known now.
    #[cfg_attr(not(any(feature = "cli", feature = "web")), expect(dead_code, reason = "a front end completes names"))]
    pub(crate) fn vocabulary(&self) -> Vocabulary {
        Vocabulary::of(&self.lisp)
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}
