//! The sheets of an `.xlsx` or `.ods` file.
//!
//! A small zip can unpack to any size, and a cell can be repeated to fill a sheet. So the file is first measured, a
//! piece at a time, and is opened only if the memory is there.

mod ods;
mod xlsx;

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufReader, Cursor};

use zip::ZipArchive;

use super::shape::is_likely;
use super::sheet::{Numbering, Sheet, column_letters, tidy_name};
use crate::{Description, Failure, Fault, Read, is_blank, limits, short};
use algebra::Control;
use render::typesetting::escape;

/// What a byte of unpacked XML may come to take, and what a cell does.
const BYTES_PER_BYTE: usize = 8;
const BYTES_PER_CELL: usize = 160;
/// A part is unpacked so many bytes at a time, with a look at the limits between.
const PIECE_BYTES: u64 = 1 << 18;
const ODS_CONTENT: &str = "content.xml";

pub struct Workbook {
    /// The sheets that have anything on them. The hidden ones come last.
    sheets: Vec<Worksheet>,
}

/// A row and a column, from 0.
type Place = (u32, u32);

#[derive(Default)]
struct Worksheet {
    name: String,
    is_hidden: bool,
    cells: BTreeMap<Place, String>,
    /// The cells that have a formula and no value, as a program that is no spreadsheet leaves them.
    uncomputed: Vec<Place>,
}

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn damaged(why: impl std::fmt::Display) -> Failure {
    Fault::new(0..0, format!("it is no whole .xlsx or .ods workbook: {why}")).into()
}

impl Workbook {
    /// Whether the bytes are a zip, as both kinds are, or are of the older kind that [`Workbook::open`] refuses.
    pub fn recognizes(bytes: &[u8]) -> bool {
        matches!(bytes, [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..])
    }

    pub fn open(bytes: &[u8], cx: &Control) -> Read<Workbook> {
        if !bytes.starts_with(b"PK") {
            let fault = Fault::new(0..0, "it is an .xls workbook, or one with a password");
            return Err(fault.help("save it as .xlsx, .ods or .csv, with no password").into());
        }
        let _task = cx.task("reading a workbook");
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        measure(&mut archive, cx)?;
        let mut sheets = match archive.index_for_name(ODS_CONTENT) {
            Some(content) => ods::sheets(BufReader::new(archive.by_index(content).map_err(damaged)?), cx)?,
            None => xlsx::sheets(bytes, &mut archive, cx)?,
        };
        sheets.iter_mut().for_each(|sheet| sheet.cells.retain(|_, text| !text.chars().all(is_blank)));
        sheets.retain(|sheet| !sheet.cells.is_empty() || !sheet.uncomputed.is_empty());
        sheets.sort_by_key(|sheet| sheet.is_hidden);
        Ok(Workbook { sheets })
    }

    /// `text` gets the cells, with tabs between them and a row to a line. Diagnostics point into that.
    pub fn group(&self, text: &mut String, cx: &Control) -> Read<Description> {
        let mut those = |is_hidden: bool| {
            let filled = self.sheets.iter().filter(|sheet| sheet.is_hidden == is_hidden && !sheet.cells.is_empty());
            filled.map(|sheet| sheet.as_sheet(text, cx)).collect::<Read<Vec<_>>>()
        };
        let mut sheets = those(false)?;
        // A hidden sheet is looked at only if no table is in sight.
        if !sheets.iter().any(is_likely) {
            sheets.extend(those(true)?);
        }
        super::read(text, &sheets, cx).map_err(|failure| {
            match (failure, self.sheets.iter().find_map(Worksheet::note)) {
                (Failure::Fault(fault), Some(Fault { place: Some(place), message, .. })) => {
                    fault.help(format!("{place}: {message}")).into()
                }
                (failure, _) => failure,
            }
        })
    }

    /// Of the first sheet in sight that has anything on it, from the first column that holds anything to the last.
    pub fn rows(&self, notes: &mut Vec<Fault>, cx: &Control) -> Read<Vec<Vec<String>>> {
        let Some(sheet) = self.sheets.first() else { return Ok(Vec::new()) };
        notes.extend(sheet.note());
        let rows: BTreeSet<_> = sheet.cells.keys().map(|&(row, _)| row).collect();
        let columns: BTreeSet<_> = sheet.cells.keys().chain(&sheet.uncomputed).map(|&(_, column)| column).collect();
        let (Some(&first), Some(&last)) = (columns.first(), columns.last()) else { return Ok(Vec::new()) };
        let cells = limits::LISTED_CELLS.check(rows.len().saturating_mul((last - first) as usize + 1))?;
        cx.reserve(cells.saturating_mul(BYTES_PER_CELL))?;
        let cell = |place: Place| sheet.cells.get(&place).map_or_else(String::new, |text| as_datum(text));
        Ok(rows.into_iter().map(|row| (first..=last).map(|column| cell((row, column))).collect()).collect())
    }
}

/// A text keeps its own spaces and dashes. A number may have been typed with a typographer's minus.
fn as_datum(written: &str) -> String {
    let text = escape::without_formula_guard(written.trim_matches(is_blank));
    let tidy = tidy_name(&text);
    if tidy.starts_with('-') && tidy[1..].chars().all(|c| c.is_ascii_digit() || "./".contains(c)) { tidy } else { text }
}

impl Worksheet {
    fn note(&self) -> Option<Fault> {
        let &(row, column) = self.uncomputed.first()?;
        let others = match self.uncomputed.len() - 1 {
            0 => String::new(),
            more => format!(", as are {more} more"),
        };
        let message = format!(
            "this formula has no saved value, and is read as empty{others}; open and save the file in a spreadsheet"
        );
        let place = format!("sheet {}, row {}, column {}", short(&self.name), row + 1, column_letters(column));
        Some(Fault::new(0..0, message).at(place))
    }

    /// Keeps the rows and columns that hold anything, and one empty column where any part two of those.
    fn as_sheet(&self, text: &mut String, cx: &Control) -> Read<Sheet> {
        let cells = &self.cells;
        let columns: BTreeSet<_> = cells.keys().flat_map(|&(_, column)| [column, column.saturating_add(1)]).collect();
        let filled_rows: BTreeSet<_> = cells.keys().map(|&(row, _)| row).collect();
        let size = limits::LISTED_CELLS.check(filled_rows.len().saturating_mul(columns.len()))?;
        cx.reserve(size * size_of::<super::sheet::Cell>() + 3 * cells.values().map(String::len).sum::<usize>())?;
        let mut sheet = Sheet::new(Numbering::Rows);
        let mut rows = Vec::new();
        for row in filled_rows {
            let mut cell = |&column: &u32| {
                let written = cells.get(&(row, column)).map_or("", String::as_str);
                let start = text.len();
                *text += &written.replace('\n', " ");
                text.push('\t');
                sheet.cell(written, start..text.len() - 1, escape::without_formula_guard)
            };
            let cells = columns.iter().map(&mut cell).collect();
            rows.extend(sheet.add_row(cells).then_some(row));
            text.push('\n');
        }
        sheet.numbering =
            Numbering::Worksheet { name: short(&self.name), rows, columns: columns.into_iter().collect() };
        Ok(sheet)
    }
}

/// Checks that there is room for the parts once they are read, by unpacking them: their stated sizes may lie.
fn measure(archive: &mut Archive, cx: &Control) -> Read<()> {
    let mut total = 0usize;
    for number in 0..archive.len() {
        let mut part = archive.by_index(number).map_err(damaged)?;
        loop {
            let piece = io::copy(&mut io::Read::take(&mut part, PIECE_BYTES), &mut io::sink()).map_err(damaged)?;
            total += piece as usize;
            limits::FILE_BYTES.check_so_far(total)?;
            cx.reserve(total.saturating_mul(BYTES_PER_BYTE))?;
            if piece == 0 {
                break;
            }
        }
    }
    Ok(())
}
