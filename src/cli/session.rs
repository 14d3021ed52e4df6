//! The interpreter, for other programs.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use super::Diagnostic;
use crate::builtins::LIBRARY;
use crate::lang::{Host, Interpreter, Kind, Value, printer};
use crate::syntax::Source;

/// An interpreter that keeps its definitions and its current group from one run to the next.
pub struct Session {
    pub(crate) lisp: Interpreter,
    output: Captured,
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
        let host = Host {
            out: Box::new(output.clone()),
            notes: Box::new(io::sink()),
            width: None,
            color: false,
            interactive: false,
            args: Vec::new(),
        };
        Session { lisp: Interpreter::new(LIBRARY, host, Default::default(), 0), output }
    }

    /// Runs code as `grp -e` does, and gives what that prints: the code's own output, and then its last value.
    ///
    /// # Errors
    ///
    /// If the code fails. What it defined before that stays defined.
    pub fn run(&mut self, code: &str) -> Result<String, Diagnostic> {
        let shown = self.lisp.evaluate_all(Source::new("input", code)).and_then(|value| match value {
            Value::Void => Ok(String::new()),
            _ => Ok(printer::whole(&value, &self.lisp.control)? + "\n"),
        });
        self.lisp.settle();
        let printed = String::from_utf8_lossy(&self.output.0.take()).into_owned();
        match shown {
            Err(error) if !matches!(error.kind, Kind::Exit(_)) => Err(Diagnostic::new(&error, &self.lisp)),
            shown => Ok(printed + &shown.unwrap_or_default()),
        }
    }
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}
