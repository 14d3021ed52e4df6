//! Showing values, and echoing the forms that gave them.

use super::{PROMPT, Session};
use crate::builtins::lay_out;
use crate::lang::printer::{self, Style};
use crate::lang::{Form, Interpreter, Page, Result, Value};
use render::escape;

impl Session {
    pub(super) fn show(&mut self, value: &Value) -> Result<()> {
        let text = match (self.settings.style, self.lisp.host.width) {
            (Style::Code, Some(width)) => {
                let remark = self.lisp.take_remark(value)?;
                lay_out(value, remark, width, self.lisp.host.color, self.control())?
            }
            (style, _) => printer::print(value, style, usize::MAX, self.control())?,
        };
        if self.lisp.host.display.is_some() {
            return Ok(self.lisp.host.show(Page::Value(text)).map(drop)?);
        }
        Ok(writeln!(self.lisp.host.out, "{text}")?)
    }
}

/// Prints a source as it runs, as if it were typed at the prompt.
pub(super) struct Echo {
    source: usize,
    /// How many of its bytes have been dealt with.
    done: usize,
}

impl Echo {
    pub fn new(source: usize) -> Echo {
        Echo { source, done: 0 }
    }

    /// The comments since the last form, and then this one after a prompt.
    pub fn form(&mut self, lisp: &mut Interpreter, form: &Form) -> Result<()> {
        let whole = &lisp.sources[self.source].text;
        let range = form.span.range();
        let comments = self.comments(&whole[self.done..range.start]);
        let code = whole[range.clone()].replace('\n', &format!("\n{}", " ".repeat(PROMPT.len())));
        self.done = range.end;
        Ok(writeln!(lisp.host.out, "{comments}{PROMPT}{}", escape::terminal(&code))?)
    }

    /// The comments after the last form.
    pub fn rest(self, lisp: &mut Interpreter) -> Result<()> {
        let comments = self.comments(&lisp.sources[self.source].text[self.done..]);
        Ok(lisp.host.out.write_all(comments.as_bytes())?)
    }

    /// Whole lines, without a `#!` line or the end of the line that the last form stood on.
    fn comments(&self, between: &str) -> String {
        let mut lines: Vec<_> = between.split('\n').map(str::trim_end).collect();
        lines.pop_if(|line| line.trim().is_empty());
        if lines.first().is_some_and(|line| line.starts_with("#!") || (self.done > 0 && line.is_empty())) {
            lines.remove(0);
        }
        lines.iter().map(|line| escape::terminal(line) + "\n").collect()
    }
}
