//! Files of generators: a list of them, or MeatAxe text. Any such file may carry element names in comments.

mod entry;
mod labels;
pub mod list;
pub mod meataxe;
pub mod meataxe_matrices;
pub mod regular;
pub mod seams;

use super::cycles::Cursor;
use super::{first_line, is_blank, lines};
use crate::wrappings::rewritten::{Edit, Rewritten};

/// The text without its comments, and with the lines that a backslash broke joined again.
fn without_comments(text: &str) -> Rewritten {
    Rewritten::of(text, |at| match text.as_bytes()[at..] {
        [b'#', ..] | [b'/', b'/', ..] => Some(Edit::Drop(first_line(&text[at..]).len())),
        [b'\\', b'\n', ..] => Some(Edit::Drop(2)),
        _ => None,
    })
}

/// The lines that have something on them. A spreadsheet may have left quotes and delimiters round each.
fn content(code: &str) -> impl Iterator<Item = Cursor<'_>> {
    let is_padding = |c| is_blank(c) || ",;\"".contains(c);
    lines(code).filter_map(move |(at, line)| {
        let line = line.trim_end_matches(is_padding);
        let start = line.len() - line.trim_start_matches(is_padding).len();
        (!line.is_empty()).then(|| Cursor::within(code, at + start..at + line.len()))
    })
}
