//! Files of generators: a list of them, or MeatAxe text. Any such file may carry element names in comments.

mod entry;
mod labels;
pub mod list;
pub mod meataxe;
pub mod regular;
pub mod seams;

use super::first_line;
use super::rewritten::{Edit, Rewritten};

/// The text without its comments, and with the lines that a backslash broke joined again.
fn without_comments(text: &str) -> Rewritten {
    Rewritten::of(text, |at| match text.as_bytes()[at..] {
        [b'#', ..] | [b'/', b'/', ..] => Some(Edit::Drop(first_line(&text[at..]).len())),
        [b'\\', b'\n', ..] => Some(Edit::Drop(2)),
        _ => None,
    })
}
