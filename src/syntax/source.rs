//! Texts, and places in them.

use std::ops::Range;
use std::path::PathBuf;

/// Bytes of the source with this number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub struct Source {
    pub name: String,
    pub text: String,
    /// The file that it came from, beside which `load` looks.
    pub path: Option<PathBuf>,
    /// How many lines came before it, where input arrives a piece at a time.
    pub lines_before: usize,
}

/// The line of a place, cut down if it is long.
#[derive(Clone, Debug)]
pub struct Excerpt {
    pub name: String,
    /// Counted from 1.
    pub line: usize,
    pub column: usize,
    pub text: String,
    /// It counts in characters of `text`.
    pub marked: Range<usize>,
}

const BEFORE: usize = 60;
const MARKED: usize = 70;
const AFTER: usize = 30;

impl Excerpt {
    /// Cut to so many characters, of which `spare` are left after the mark.
    pub fn narrowed(&self, width: usize, spare: usize) -> Excerpt {
        let reach = width - spare;
        let skipped = self.marked.end.saturating_sub(reach).min(self.marked.start.saturating_sub(reach / 4));
        let mut text: Vec<_> = self.text.chars().skip(skipped).collect();
        if skipped > 0 {
            text[0] = '…';
        }
        if text.len() > width {
            text.splice(width - 1.., ['…']);
        }
        let marked = self.marked.start - skipped..(self.marked.end - skipped).min(reach);
        Excerpt { text: text.into_iter().collect(), marked, ..self.clone() }
    }
}

impl Source {
    pub fn new(name: &str, text: impl Into<String>) -> Source {
        Source { name: name.into(), text: text.into(), path: None, lines_before: 0 }
    }

    pub fn excerpt(&self, span: Span) -> Excerpt {
        let (head, tail) = self.text.split_at_checked(span.start as usize).unwrap_or((&self.text, ""));
        let before = head.rsplit('\n').next().unwrap_or_default();
        let rest = tail.split('\n').next().unwrap_or_default();
        let (marked, after) = rest.split_at_checked(span.range().len()).unwrap_or((rest, ""));
        let column = before.chars().count();
        let mut text: Vec<_> = before.chars().skip(column.saturating_sub(BEFORE)).collect();
        if column > BEFORE {
            text[0] = '…';
        }
        let start = text.len();
        text.extend(marked.chars().take(MARKED));
        let end = text.len().max(start + 1);
        let mut after = marked.chars().skip(MARKED).chain(after.chars());
        text.extend(after.by_ref().take(if marked.chars().nth(MARKED).is_some() { 0 } else { AFTER }));
        text.extend(after.next().map(|_| '…'));
        text.resize(text.len().max(end), ' ');
        // Whatever would start a line or move the cursor must not reach the terminal.
        let harmless = |c: char| if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') { ' ' } else { c };
        let line = self.lines_before + head.matches('\n').count() + 1;
        Excerpt {
            name: self.name.clone(),
            line,
            column: column + 1,
            text: text.into_iter().map(harmless).collect(),
            marked: start..end,
        }
    }
}
