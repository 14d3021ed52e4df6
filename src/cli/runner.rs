//! Handing inputs to the session under the monitor's eye, and reporting how each ended.

use std::io::{BufRead, Read};
use std::sync::Arc;

use super::monitor::Monitor;
use crate::lang::{Error, Result};
use crate::limits;
use crate::session::{Input, Outcome, Session, Show};
use crate::syntax::Source;
use crate::syntax::lexer::Balance;
use algebra::Control;
use formats::files::text;

/// A line is read so many bytes at a time, with a look at the limits between.
const READ_BYTES: u64 = 1 << 20;

pub struct Runner {
    pub session: Session,
    pub monitor: Arc<Monitor>,
    /// Whether diagnostics are in colour.
    pub color: bool,
    /// Whether each is a line of JSON on standard output instead.
    pub has_json_errors: bool,
    /// Which values are printed from a pipe.
    pub piped: Show,
    /// The last input as it was probably meant, for the prompt to offer.
    pub offer: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Done,
    Failed,
    Interrupted,
    Exit(u8),
}

impl Ending {
    pub fn status(self) -> u8 {
        match self {
            Ending::Done => 0,
            Ending::Failed => 1,
            Ending::Interrupted => 130,
            Ending::Exit(status) => status,
        }
    }

    pub fn or(self, earlier: Ending) -> Ending {
        if self == Ending::Done { earlier } else { self }
    }
}

impl Runner {
    pub fn run(&mut self, input: Input) -> Ending {
        self.monitor.begin();
        let outcome = self.session.submit(input);
        self.monitor.end();
        self.report(outcome)
    }

    fn report(&mut self, outcome: Outcome) -> Ending {
        let (report, ending) = match outcome {
            Outcome::Done => return Ending::Done,
            Outcome::Exit(status) => return Ending::Exit(status),
            Outcome::Interrupted => ("\nInterrupted.\n".into(), Ending::Interrupted),
            Outcome::Failed(diagnostic) if self.has_json_errors => {
                let out = &mut self.session.host().out;
                // The status says that it has failed, even if this cannot be written.
                writeln!(out, "{}", diagnostic.to_json()).and_then(|()| out.flush()).ok();
                return Ending::Failed;
            }
            Outcome::Failed(diagnostic) => {
                self.offer = diagnostic.corrected().map(String::from);
                (diagnostic.render(self.color), Ending::Failed)
            }
        };
        // With standard error gone there is nowhere left to complain.
        self.session.host().notes.write_all(report.as_bytes()).ok();
        ending
    }

    /// Runs each form of standard input as soon as it is whole, and goes on after an error.
    pub fn run_pipe(&mut self) -> Ending {
        let mut ending = Ending::Done;
        let mut lines_before = 0;
        loop {
            // A breakpoint reads from it too, so it is not held while the forms run.
            let read = next_forms(&mut std::io::stdin().lock(), self.session.control());
            let (text, is_last) = match read {
                Ok(read) => read,
                Err(error) => return self.report(self.session.outcome_of(&error)),
            };
            let source = Source { lines_before, ..Source::new("input", text) };
            lines_before += source.text.matches('\n').count();
            ending = self.run(Input::Text(source, self.piped)).or(ending);
            self.session.control().resume();
            if is_last || matches!(ending, Ending::Interrupted | Ending::Exit(_)) {
                return ending;
            }
        }
    }
}

/// Lines up to one that leaves no form open, and whether the input ended with them.
fn next_forms(input: &mut impl BufRead, cx: &Control) -> Result<(String, bool)> {
    let mut text = String::new();
    let mut balance = Balance::default();
    loop {
        let line = next_line(input, cx)?;
        text += &line;
        if line.is_empty() || balance.is_finished(&text) {
            return Ok((text, line.is_empty()));
        }
    }
}

/// Empty at the end. UTF-16 cannot be split at newline bytes, so all of it comes at once.
fn next_line(input: &mut impl BufRead, cx: &Control) -> Result<String> {
    let unreadable = |reason: &dyn std::fmt::Display| Error::new(format!("cannot read standard input: {reason}"));
    let is_wide = |bytes: &[u8]| matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]);
    let mut bytes = Vec::new();
    while bytes.last() != Some(&b'\n') || is_wide(&bytes) {
        limits::FILE_BYTES.check_so_far(bytes.len())?;
        cx.reserve(bytes.len().saturating_mul(4))?;
        let read = input.by_ref().take(READ_BYTES).read_until(b'\n', &mut bytes);
        if read.map_err(|error| unreadable(&error))? == 0 {
            break;
        }
    }
    text::decode(&bytes).ok_or_else(|| unreadable(&"it is not text"))
}
