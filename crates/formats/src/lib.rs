//! Reading and writing groups, in the forms that users keep them.
//!
//! A reader accounts for all of its input, or refuses. It passes over only what cannot change the group.
//!
//! These items serve the package `grp`, which asks for this exact version.

pub mod class;
pub mod cycles;
pub mod deck;
mod explorer;
mod fault;
pub mod files;
pub mod formula;
mod generators;
pub mod group_name;
pub mod letters;
pub mod limits;
pub mod objects;
pub mod polynomial;
pub mod presentation;
pub mod rows;
mod systems;
mod tables;
mod wrappings;
pub mod write;

use std::ops::Range;

use num_bigint::BigUint;

pub use fault::{Failure, Fault, Parsed, Read};
use fault::{attempt, short};
pub use tables::{Workbook, tidy_name};

use algebra::Control;
use engine::matrix::Generators;
use engine::presentation::Presentation;
use engine::table::Indexed;
use permutations::Permutation;

const ROWS_AS_IMAGES: &str =
    "each row is taken for the images of one generator, since the rows make no whole Cayley table";

/// A group as a file gives it.
pub enum Description {
    Generators(Vec<Permutation>),
    Matrices(Generators),
    /// A presentation, with the names of its generators.
    Presentation(Vec<String>, Presentation),
    /// A polycyclic presentation, in the code of Besche and Eick. The order is not 0.
    Code {
        code: BigUint,
        order: BigUint,
    },
    /// Each name comes with its place in the text.
    Table {
        names: Vec<(String, Range<usize>)>,
        table: Box<Indexed>,
    },
}

/// One reading of one text.
pub struct Reading<'a> {
    pub cx: &'a Control,
    /// Where the text could be meant otherwise, how it was taken.
    pub notes: Vec<Fault>,
}

impl<'a> Reading<'a> {
    pub fn new(cx: &'a Control) -> Reading<'a> {
        Reading { cx, notes: Vec::new() }
    }
}

/// Reads a group in any of the formats, which is told by the content alone.
pub fn read(text: &str, reading: &mut Reading) -> Read<Description> {
    let cx = reading.cx;
    let _task = cx.task("reading a group");
    if text.trim_matches(is_blank).is_empty() {
        return Err(Fault::new(0..0, "there is no group here: the text is empty").into());
    }
    cx.reserve(text.len().saturating_mul(8))?;
    let fault = match attempt(as_it_stands(text, reading))? {
        Ok(group) => return Ok(group),
        Err(fault) => fault,
    };
    reading.notes.clear();
    wrappings::second_look::read(text, reading)?.ok_or(fault.into())
}

fn as_it_stands(text: &str, reading: &mut Reading) -> Read<Description> {
    let cx = reading.cx;
    if let Some(read) = explorer::reader(text) {
        return read(text, reading);
    }
    if presentation::recognizes(text) {
        return presentation::read(text, cx).map(|(letters, own)| Description::Presentation(letters, own));
    }
    if presentation::kbmag::recognizes(text) {
        return presentation::kbmag::read(text, reading);
    }
    if let Some(read) = objects::puzzle::reader(text) {
        return read(text, reading).map(Description::Generators);
    }
    if generators::meataxe_matrices::recognizes(text) {
        return generators::meataxe_matrices::read(text, reading).map(Description::Matrices);
    }
    let sheets = tables::sheets(text, cx)?;
    // A table may have permutations for names, or a title that mentions a Group(…).
    if sheets.iter().any(tables::is_square)
        && let Ok(table) = attempt(tables::read(text, &sheets, cx))?
    {
        return Ok(table);
    }
    match written_by_generators(text, &sheets, reading)? {
        Some(Description::Generators(gens)) => generators::regular::with_names(text, gens, cx),
        Some(other) => Ok(other),
        None => tables::read(text, &sheets, cx),
    }
}

/// `None` if the text is more like a table, even a damaged one.
fn written_by_generators(text: &str, sheets: &[tables::Sheet], reading: &mut Reading) -> Read<Option<Description>> {
    if systems::recognizes(text) {
        return systems::read(text, reading).map(Some);
    }
    let is_table = sheets.iter().any(|sheet| tables::is_square(sheet) && tables::is_likely(sheet));
    if generators::meataxe::recognizes(text) {
        // Rows of images repeat as those of a table do.
        return match attempt(generators::meataxe::read(text, reading))? {
            Err(_) if is_table => Ok(None),
            gens => Ok(Some(Description::Generators(gens?))),
        };
    }
    if is_table {
        return Ok(None);
    }
    match attempt(generators::list::read(text, reading))? {
        Ok(None) | Err(_) if text.contains(":=") => systems::read(text, reading).map(Some),
        gens => Ok(gens?.map(Description::Generators)),
    }
}

/// White space, and the marks of no width that copying from the web leaves behind.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}')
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

/// Up to the first line end, or all of it.
fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}
