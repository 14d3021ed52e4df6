//! Grids, pictures and pages. Nothing here knows of Lisp values, or prints: all goes to a sink that is given.

pub mod cayley;
pub mod escape;
pub mod grid;
pub mod lattice;
pub mod mosaic;
pub mod palette;
pub mod plot;
mod svg;

use unicode_width::UnicodeWidthStr;

/// Breaks a text at its spaces into lines of at most this width. A longer word has a line to itself.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|_| !text.is_empty()) {
        match lines.last_mut().filter(|line| line.width() + 1 + word.width() <= width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines
}
