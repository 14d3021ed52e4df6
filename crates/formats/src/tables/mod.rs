//! Cayley tables: in plain text, LaTeX, HTML or a workbook, and perhaps among other tables.

mod cayley;
mod html;
pub mod numbered;
mod plain;
mod shape;
mod sheet;
mod tabular;
mod workbook;

pub use plain::{markdown, paragraphs, words};
pub use shape::{is_likely, is_square};
pub use sheet::{Sheet, tidy_name};
pub use workbook::Workbook;

use super::{Description, Read, attempt};
use algebra::Control;

/// A table with more runs of columns than this is not looked for among them.
const MOST_STRIPS: usize = 8;

/// The tables of a text.
pub fn sheets(text: &str, cx: &Control) -> algebra::Result<Vec<Sheet>> {
    if html::recognizes(text) {
        html::sheets(text, cx)
    } else if tabular::recognizes(text) {
        tabular::sheets(text, cx)
    } else {
        Ok(vec![plain::sheet(text, cx)?])
    }
}

/// The group of the one sheet that is like a Cayley table.
pub fn read(text: &str, sheets: &[Sheet], cx: &Control) -> Read<Description> {
    let sheet = the_one(text, sheets)?;
    let fault = match attempt(cayley::read(text, sheet, cx))? {
        Ok(group) => return Ok(group),
        Err(fault) => fault,
    };
    // There may be notes beside the table.
    let strips = shape::strips(sheet);
    if (2..=MOST_STRIPS).contains(&strips.len()) {
        let strips: Vec<_> = strips.into_iter().map(|columns| sheet.only(columns)).filter(shape::is_likely).collect();
        if let [strip] = &strips[..] {
            return cayley::read(text, strip, cx);
        }
    }
    Err(fault.into())
}

fn the_one<'a>(text: &str, sheets: &'a [Sheet]) -> Read<&'a Sheet> {
    if let [only] = sheets {
        return Ok(only);
    }
    let mut likely = sheets.iter().filter(|sheet| shape::is_likely(sheet));
    let Some(first) = likely.next() else {
        return Ok(sheets.iter().max_by_key(|sheet| sheet.size()).ok_or_else(|| cayley::unrecognized(0..0))?);
    };
    let texts = |sheet: &'a Sheet| {
        let cells = sheet.rows[shape::table_rows(sheet)].iter().flatten().filter(|cell| cell.is_filled());
        cells.map(|cell| &sheet.words[cell.word as usize])
    };
    match likely.find(|other| !texts(other).eq(texts(first))) {
        None => Ok(first),
        Some(other) => {
            let corner = other.rows[shape::table_rows(other).start][0];
            Err(other.fault(text, corner, "a second table starts here").help("keep one group's table in a file").into())
        }
    }
}
