//! Things that have symmetries, as their own programs save them: graphs, puzzles and molecules.

pub mod graph;
mod graph6;
mod kpuzzle;
mod ksolve;
pub(crate) mod puzzle;
pub mod xyz;

use std::ops::Range;
use std::str::FromStr;

use crate::{Fault, Parsed, short};

/// Part of a text, which knows its place there.
#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    start: usize,
}

impl<'a> Piece<'a> {
    /// `part` must be a slice of this piece's text.
    #[inline]
    fn part(self, part: &'a str) -> Piece<'a> {
        Piece { text: part, start: self.start + (part.as_ptr().addr() - self.text.as_ptr().addr()) }
    }

    fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.range(), message)
    }

    fn is_not(self, wanted: &str) -> Fault {
        self.fault(format!("expected {wanted}, but found {}", short(self.text)))
    }

    fn words(self) -> impl Iterator<Item = Piece<'a>> + Clone {
        self.text.split_whitespace().map(move |word| self.part(word))
    }

    #[inline]
    fn parsed<T: FromStr>(self, wanted: &str) -> Parsed<T> {
        self.text.parse().map_err(|_| self.is_not(wanted))
    }
}

/// Each line that has anything before one of these marks of a comment, without that and its blanks.
fn filled_lines<'a>(text: &'a str, marks: &'a [char]) -> impl Iterator<Item = Piece<'a>> + Clone {
    let whole = Piece { text, start: 0 };
    let content =
        move |line: &'a str| line.split_once(marks).map_or(line, |(before, _)| before).trim_matches(crate::is_blank);
    text.lines().map(content).filter(|line| !line.is_empty()).map(move |line| whole.part(line))
}
