//! Showing values, and echoing the forms that gave them.

use super::{PROMPT, Session};
use crate::builtins::lay_out;
use crate::lang::printer::{self, Style};
use crate::lang::{Form, Interpreter, Page, Result, Value};
use render::typesetting::escape;

/// A list that has been opened is still cut after so many bytes.
const MOST_UNFOLDED: usize = 400_000;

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
            let unfolded =
                (self.settings.unfolds && text.contains('…')).then(|| self.unfolded(value)).transpose()?.flatten();
            return Ok(self.lisp.host.show(Page::Value { text, unfolded }).map(drop)?);
        }
        Ok(writeln!(self.lisp.host.out, "{text}")?)
    }

    /// On a screen a formula comes with its Lisp, so that it teaches the language.
    pub(super) fn show_lisp(&mut self, form: &Form) -> Result<()> {
        const MOST_LINES: usize = 3;
        let Some(width) = self.lisp.host.width.filter(|_| self.settings.style == Style::Code) else { return Ok(()) };
        let code = printer::cut(&printer::code(&form.quoted(), self.control())?, MOST_LINES * (width - 8));
        let (dim, plain) = if self.lisp.host.color { ("\x1b[2m", "\x1b[0m") } else { ("", "") };
        for line in render::typesetting::text::wrap(&escape::terminal(&code), width - "; ".len() - 1) {
            writeln!(self.lisp.host.out, "{dim}; {line}{plain}")?;
        }
        Ok(())
    }

    /// A list or a dictionary as it is printed, but with each inner list on a line of its own.
    fn unfolded(&self, value: &Value) -> Result<Option<String>> {
        let printed = |value: &Value, room: usize| printer::print(value, Style::Code, room, self.control());
        if !value.iter().next().is_some_and(Value::is_compound) {
            let is_long = value.is_compound() || matches!(value, Value::Dictionary(_));
            return is_long.then(|| printed(value, MOST_UNFOLDED)).transpose();
        }
        let mut text = String::new();
        let mut items = value.iter();
        while text.len() < MOST_UNFOLDED
            && let Some(item) = items.next()
        {
            text += if text.is_empty() { "(" } else { "\n " };
            text += &printed(item, MOST_UNFOLDED.saturating_sub(text.len()))?;
        }
        let more = Some(items.count()).filter(|&left| left > 0).map(|left| format!("\n … {left} more"));
        Ok(Some(text + &more.unwrap_or_default() + ")"))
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
