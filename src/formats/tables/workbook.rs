//! The sheets of an `.xlsx` or `.ods` file, read by `calamine`.
//!
//! A small zip can unpack to any size, and a cell can be repeated to fill a sheet. So the file is first measured, a
//! piece at a time, and is opened only if the memory is there.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufReader, Cursor};

use calamine::{Data, DataRef, Ods, Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::sheet::{Numbering, Sheet};
use crate::engine::{Control, limits};
use crate::formats::{Description, Failure, Fault, Read, short};
use crate::render::escape;

/// What a byte of unpacked XML may come to take in `calamine`, and what a cell does there and here.
const BYTES_PER_BYTE: usize = 8;
const BYTES_PER_CELL: usize = 160;
/// A part is unpacked so many bytes at a time, with a look at the limits between.
const PIECE_BYTES: u64 = 1 << 18;
const ODS_CONTENT: &str = "content.xml";

pub struct Workbook {
    /// The cells, with tabs between them and a row to a line. Diagnostics point into this.
    pub text: String,
    sheets: Vec<Sheet>,
}

/// The filled cells of a sheet, by row and column.
type Cells = BTreeMap<(u32, u32), String>;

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
        let unpacked = unpacked_size(&mut archive, cx)?;
        let mut book = Workbook { text: String::new(), sheets: Vec::new() };
        if archive.index_for_name(ODS_CONTENT).is_some() {
            let content = BufReader::new(archive.by_name(ODS_CONTENT).map_err(damaged)?);
            cx.reserve(repeated_size(content, cx)?.saturating_add(unpacked))?;
            book.add_ods(bytes, cx)?;
        } else {
            book.add_xlsx(bytes, cx)?;
        }
        Ok(book)
    }

    pub fn group(&self, cx: &Control) -> Read<Description> {
        super::read(&self.text, &self.sheets, cx)
    }

    /// Of the first sheet that has anything on it.
    pub fn rows(&self, cx: &Control) -> Read<Vec<Vec<String>>> {
        let Some(sheet @ Sheet { numbering: Numbering::Worksheet { rows, columns, .. }, .. }) = self.sheets.first()
        else {
            return Ok(Vec::new());
        };
        let cells = limits::LISTED_CELLS
            .check(rows.len().saturating_mul((columns[columns.len() - 1] - columns[0]) as usize))?;
        cx.reserve(cells.saturating_mul(BYTES_PER_CELL))?;
        Ok(sheet.texts())
    }

    fn add_ods(&mut self, bytes: &[u8], cx: &Control) -> Read<()> {
        let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
        for name in book.sheet_names() {
            let range = book.worksheet_range(&name).map_err(damaged)?;
            let Some((top, left)) = range.start() else { continue };
            let cell = |(row, column, data): (usize, usize, &Data)| {
                ((top + row as u32, left + column as u32), data.to_string())
            };
            self.add(&name, &range.used_cells().map(cell).collect(), cx)?;
        }
        Ok(())
    }

    /// Cell by cell, so that one far from the others costs nothing.
    fn add_xlsx(&mut self, bytes: &[u8], cx: &Control) -> Read<()> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        let is_worksheet = |sheet: &&calamine::Sheet| sheet.typ == calamine::SheetType::WorkSheet;
        let names: Vec<_> =
            book.sheets_metadata().iter().filter(is_worksheet).map(|sheet| sheet.name.clone()).collect();
        for name in names {
            let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
            let mut cells = Cells::new();
            let mut bytes_read = 0usize;
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                if *cell.get_value() != DataRef::Empty {
                    let text = Data::from(cell.get_value().clone()).to_string();
                    bytes_read = limits::FILE_BYTES.check(bytes_read + text.len())?;
                    cx.reserve(text.len())?;
                    cells.insert(cell.get_position(), text);
                }
            }
            self.add(&name, &cells, cx)?;
        }
        Ok(())
    }

    /// Keeps the rows and columns that hold anything, and one empty column where any part two of those.
    fn add(&mut self, name: &str, cells: &Cells, cx: &Control) -> Read<()> {
        let columns: BTreeSet<_> = cells.keys().flat_map(|&(_, column)| [column, column.saturating_add(1)]).collect();
        let filled_rows: BTreeSet<_> = cells.keys().map(|&(row, _)| row).collect();
        let size = limits::LISTED_CELLS.check(filled_rows.len().saturating_mul(columns.len()))?;
        cx.reserve(size * size_of::<super::sheet::Cell>() + 3 * cells.values().map(String::len).sum::<usize>())?;
        let mut sheet = Sheet::new(Numbering::Rows);
        let mut rows = Vec::new();
        for row in filled_rows {
            let mut cell = |&column: &u32| {
                let text = cells.get(&(row, column)).map_or("", String::as_str);
                let start = self.text.len();
                self.text += &text.replace('\n', " ");
                self.text.push('\t');
                sheet.cell(text, start..self.text.len() - 1, escape::without_formula_guard)
            };
            let cells = columns.iter().map(&mut cell).collect();
            rows.extend(sheet.add_row(cells).then_some(row));
            self.text.push('\n');
        }
        sheet.numbering = Numbering::Worksheet { name: short(name), rows, columns: columns.into_iter().collect() };
        self.sheets.extend((!sheet.rows.is_empty()).then_some(sheet));
        Ok(())
    }
}

/// The memory that the parts may take once they are read, found by unpacking them: their stated sizes may lie.
fn unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>, cx: &Control) -> Read<usize> {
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
    Ok(total.saturating_mul(BYTES_PER_BYTE))
}

/// The memory that the sheets of an `.ods` file take once each repeated row, cell and space is spelled out, and each
/// sheet is filled out to a rectangle.
fn repeated_size(content: impl io::BufRead, cx: &Control) -> Read<usize> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut extent = Extent::default();
    loop {
        cx.check()?;
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => extent.enter(&tag),
            Event::Text(text) => extent.add_text(text.len()),
            Event::GeneralRef(_) => extent.add_text(size_of::<char>()),
            Event::Eof => break,
            _ => {}
        }
    }
    extent.end_sheet();
    limits::LISTED_CELLS.check(extent.cells)?;
    let text = limits::FILE_BYTES.check(extent.text)?;
    Ok(extent.cells.saturating_mul(BYTES_PER_CELL).saturating_add(text.saturating_mul(BYTES_PER_BYTE)))
}

#[derive(Default)]
struct Extent {
    /// Of the sheets that have ended.
    cells: usize,
    text: usize,
    /// The end of the row and of the cell in hand, and how often each is repeated.
    row: usize,
    column: usize,
    row_repeats: usize,
    cell_repeats: usize,
    /// Of the filled part of the sheet in hand.
    height: usize,
    width: usize,
}

impl Extent {
    fn enter(&mut self, tag: &BytesStart) {
        let attribute = |name: &str| tag.try_get_attribute(name).ok().flatten();
        let count = |name: &str| attribute(name).map_or(1, |count| count.value.trim().parse().unwrap_or(usize::MAX));
        match tag.name().as_ref() {
            "table:table" => self.end_sheet(),
            "table:table-row" => {
                self.row_repeats = count("table:number-rows-repeated");
                self.row = self.row.saturating_add(self.row_repeats);
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell_repeats = count("table:number-columns-repeated");
                self.column = self.column.saturating_add(self.cell_repeats);
                if tag.contains("value") || tag.contains("formula") {
                    self.height = self.row;
                    self.width = self.width.max(self.column);
                    self.add_text(tag.len());
                }
            }
            "text:s" => self.add_text(count("text:c")),
            _ => self.add_text(1),
        }
    }

    fn add_text(&mut self, bytes: usize) {
        // Between cells there is only layout, which is not kept.
        let is_in_filled_cell = self.row == self.height && self.column <= self.width;
        let copies = if is_in_filled_cell { self.row_repeats.saturating_mul(self.cell_repeats) } else { 1 };
        self.text = self.text.saturating_add(bytes.saturating_mul(copies));
    }

    fn end_sheet(&mut self) {
        let cells = self.cells.saturating_add(self.height.saturating_mul(self.width));
        *self = Extent { cells, text: self.text, ..Extent::default() };
    }
}
