//! Reading and writing groups, in the forms that users keep them.

mod cayley;
mod cells;
pub mod cycles;
pub mod deck;
pub mod destination;
mod explorer;
mod generators;
pub mod presentation;
mod systems;
pub mod text;
pub mod write;

use std::ops::Range;

pub use cells::tidy_name;

use crate::engine::perm::Permutation;
use crate::engine::table::Indexed;
use crate::engine::{self, Control};

/// What is wrong with a text, and at which bytes.
#[derive(Clone, Debug)]
pub struct Fault {
    pub message: String,
    pub help: Option<String>,
    pub range: Range<usize>,
    /// The place in the format's own terms, such as a card or a cell, where a line and column would mislead.
    pub place: Option<String>,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Fault {
        Fault { message: message.into(), help: None, range, place: None }
    }

    pub fn at(self, place: String) -> Fault {
        Fault { place: Some(place), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }
}

/// White space, and the marks of no width that copying from the web leaves behind.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}')
}

/// A group as a file gives it.
pub enum Description {
    Generators(Vec<Permutation>),
    /// Each name comes with its place in the text.
    Table {
        names: Vec<(String, Range<usize>)>,
        table: Box<Indexed>,
    },
}

pub enum Failure {
    Fault(Fault),
    Stop(engine::Error),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        Failure::Fault(fault)
    }
}

impl From<engine::Error> for Failure {
    fn from(stop: engine::Error) -> Failure {
        Failure::Stop(stop)
    }
}

/// Reads a group in any of the formats, which is told by the content alone.
pub fn read(text: &str, cx: &Control) -> Result<Description, Failure> {
    let _task = cx.task("reading a group");
    if text.trim_matches(is_blank).is_empty() {
        return Err(Fault::new(0..0, "there is no group here: the text is empty").into());
    }
    if explorer::recognizes(text) {
        return explorer::read(text, cx);
    }
    let sheet = cells::split(text, cx)?;
    let gens = match generators::reader(text) {
        // A table may have permutations for names, or a title that mentions a Group(…).
        Some(read) if !cayley::is_square(&sheet) => read(text)?,
        // The headers of joined MeatAxe files repeat, as the rows of a table do.
        _ => {
            return cayley::read(text, sheet, cx)
                .or_else(|failure| generators::joined_meataxe(text).map(Description::Generators).ok_or(failure));
        }
    };
    generators::with_names(text, gens, cx)
}

/// The line of a place, from 1.
fn line_of(text: &str, at: usize) -> usize {
    text.as_bytes()[..at].iter().filter(|&&byte| byte == b'\n').count() + 1
}

/// Each line, without its end, and where it starts.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    text.split_inclusive('\n')
        .scan(0, |at, line| Some((std::mem::replace(at, *at + line.len()), line.trim_end_matches('\n'))))
}

/// Short enough for a message.
fn short(text: &str) -> String {
    text.char_indices().nth(40).map_or_else(|| text.into(), |(at, _)| format!("{}…", &text[..at]))
}
