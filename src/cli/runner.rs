//! Running one input, showing its values, and reporting how it ended.

use std::io::BufRead;
use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};

use super::Diagnostic;
use super::monitor::Monitor;
use crate::engine::{Control, limits};
use crate::formats::text;
use crate::lang::printer::{self, Style};
use crate::lang::{Error, Form, Interpreter, Kind, Result, Value};
use crate::render::wrap;
use crate::syntax::Source;
use crate::syntax::lexer::Balance;

pub const PROMPT: &str = "grp> ";
/// At a terminal, a value is cut after about this many lines.
const MOST_LINES: usize = 30;

pub struct Runner {
    pub lisp: Interpreter,
    pub monitor: Arc<Monitor>,
    pub style: Style,
    pub echo: bool,
    /// Whether diagnostics are in colour.
    pub color: bool,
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

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

pub fn remember_panic(info: &PanicHookInfo) {
    *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) = info.to_string().replace('\n', " ");
}

impl Runner {
    /// Runs a job under the monitor. Whatever happens, even a panic, it costs only that job.
    pub fn guarded(&mut self, job: impl FnOnce(&mut Runner) -> Result<()>) -> Ending {
        self.monitor.begin();
        let outcome = catch_unwind(AssertUnwindSafe(|| job(self))).unwrap_or_else(|_| {
            let what = LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner);
            Err(Error::new(format!("a bug in grp: {what}"))
                .help("your definitions are safe; please report this input".to_string()))
        });
        self.lisp.settle();
        let flushed = self.lisp.host.out.flush();
        self.monitor.end();
        self.conclude(outcome.and(flushed.map_err(Error::from)))
    }

    fn conclude(&mut self, outcome: Result<()>) -> Ending {
        let Err(error) = outcome else { return Ending::Done };
        let (report, ending) = match error.kind {
            Kind::Exit(status) => return Ending::Exit(status),
            Kind::Interrupted => ("\nInterrupted.\n".into(), Ending::Interrupted),
            Kind::Ordinary | Kind::Exhausted => {
                (Diagnostic::new(&error, &self.lisp).render(self.color), Ending::Failed)
            }
        };
        // With standard error gone there is nowhere left to complain.
        self.lisp.host.notes.write_all(report.as_bytes()).ok();
        ending
    }

    /// Runs the forms of a source until one fails.
    pub fn run(&mut self, source: impl FnOnce(&Control) -> Result<Source>, show: Show) -> Ending {
        self.guarded(|runner| {
            let source = source(&runner.lisp.control)?;
            let (number, forms) = (runner.lisp.sources.len(), runner.lisp.read(source)?);
            let mut echoed = 0;
            for (at, form) in forms.iter().enumerate() {
                let echoes = runner.echo && !runner.lisp.host.interactive;
                if echoes {
                    runner.echo_form(number, &mut echoed, Some(form))?;
                }
                let is_applied = form.head().is_some_and(|head| head.eq_ignore_ascii_case("APPLY"));
                let is_shown = match show {
                    Show::Nothing => false,
                    Show::Last => at + 1 == forms.len(),
                    Show::Applied => is_applied,
                    Show::Each => true,
                };
                runner.run_form(form, is_shown || echoes).map_err(|error| error.at(form.span))?;
            }
            if runner.echo && !runner.lisp.host.interactive {
                runner.echo_form(number, &mut echoed, None)
            } else {
                Ok(())
            }
        })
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

    /// Prints the comments since the last form, and then this one after a prompt.
    fn echo_form(&mut self, source: usize, echoed: &mut usize, form: Option<&Form>) -> Result<()> {
        let whole = &self.lisp.sources[source].text;
        let range = form.map_or(whole.len()..whole.len(), |form| form.span.range());
        let mut lines: Vec<_> = whole[*echoed..range.start].split('\n').map(str::trim_end).collect();
        lines.pop_if(|line| line.trim().is_empty());
        if lines.first().is_some_and(|line| line.starts_with("#!") || (*echoed > 0 && line.is_empty())) {
            lines.remove(0);
        }
        let mut text: String = lines.iter().map(|line| format!("{line}\n")).collect();
        text.extend(form.map(|_| format!("{PROMPT}{}\n", whole[range.clone()].replace('\n', "\n     "))));
        *echoed = range.end;
        Ok(self.lisp.host.out.write_all(text.as_bytes())?)
    }

    fn show(&mut self, value: &Value) -> Result<()> {
        let Some(width) = self.lisp.host.width.filter(|_| self.style == Style::Code) else {
            let text = printer::print(value, self.style, usize::MAX, &self.lisp.control)?;
            return Ok(writeln!(self.lisp.host.out, "{text}")?);
        };
        let mut text = printer::print(value, Style::Code, width * MOST_LINES, &self.lisp.control)?;
        if let Some(excess) = text.chars().count().checked_sub(2 * width * MOST_LINES) {
            text =
                format!("{} {} more characters", printer::cut(&text, width * MOST_LINES), excess + width * MOST_LINES);
        }
        let mut text = if matches!(value, Value::Text(_)) { text } else { wrap(&text, width - 1).join("\n ") };
        if let Value::Group(group) = value
            && let Some(known) = group.known()
        {
            let note = format!("; order {}", printer::brief(&known.order().into()));
            text += &if self.lisp.host.color { format!("  \x1b[2m{note}\x1b[0m") } else { format!("  {note}") };
        }
        Ok(writeln!(self.lisp.host.out, "{text}")?)
    }

    /// Runs each form of standard input as soon as it is whole, and goes on after an error.
    pub fn run_pipe(&mut self) -> Ending {
        let mut input = std::io::stdin().lock();
        let (mut ending, mut lines_before) = (Ending::Done, 0);
        loop {
            let (mut text, mut balance, mut is_over) = (String::new(), Balance::default(), false);
            while !is_over && (text.is_empty() || !balance.is_finished(&text)) {
                match next_line(&mut input, &self.lisp.control) {
                    Ok(line) => {
                        is_over = line.is_empty();
                        text += &line;
                    }
                    Err(error) => return self.conclude(Err(error)),
                }
            }
            let source = Source { lines_before, ..Source::new("input", text) };
            lines_before += source.text.matches('\n').count();
            let show = if self.lisp.dialect == crate::lang::Dialect::Mblisp { Show::Applied } else { Show::Each };
            ending = self.run(|_| Ok(source), show).or(ending);
            self.lisp.control.resume();
            if is_over || matches!(ending, Ending::Interrupted | Ending::Exit(_)) {
                return ending;
            }
        }
    }
}

/// Empty at the end. UTF-16 cannot be split at newline bytes, so all of it comes at once.
fn next_line(input: &mut impl BufRead, cx: &Control) -> Result<String> {
    let unreadable = |reason: &dyn std::fmt::Display| Error::new(format!("cannot read standard input: {reason}"));
    let mut bytes = Vec::new();
    let is_wide = |bytes: &[u8]| matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]);
    while bytes.last() != Some(&b'\n') || is_wide(&bytes) {
        limits::FILE_BYTES.check_so_far(bytes.len())?;
        cx.reserve(4 * bytes.len())?;
        if std::io::Read::take(&mut *input, 1 << 20)
            .read_until(b'\n', &mut bytes)
            .map_err(|error| unreadable(&error))?
            == 0
        {
            break;
        }
    }
    text::decode(&bytes).ok_or_else(|| unreadable(&"it is not text"))
}
