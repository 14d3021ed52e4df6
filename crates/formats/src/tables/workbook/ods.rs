//! The cells of an `.ods` file, from its `content.xml`.
//!
//! `calamine` does not read it, since that passes over a cell with no stated type, and drops superscripts.

use std::io::BufRead;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use super::{BYTES_PER_CELL, Worksheet, damaged};
use crate::{Read, limits};
use algebra::Control;

/// The attributes that hold a cell's value. Without one, the value is the text that the cell shows.
const VALUES: [&str; 5] =
    ["office:value", "office:date-value", "office:time-value", "office:boolean-value", "office:string-value"];

#[derive(Default)]
struct Cell {
    column: usize,
    repeats: usize,
    value: Option<String>,
    text: String,
    paragraphs: usize,
    has_formula: bool,
}

#[derive(Default)]
struct Document {
    sheets: Vec<Worksheet>,
    /// The style that is being declared, and those that hide a sheet or raise a text.
    style: String,
    hiding: FxHashSet<String>,
    raising: FxHashSet<String>,
    row: usize,
    row_repeats: usize,
    column: usize,
    cell: Option<Cell>,
    /// Whether the text in hand is part of a cell's, and not of a comment on it or of the layout.
    is_in_paragraph: bool,
    open_comments: usize,
    /// Whether the last text was raised, and whether that in hand is.
    was_raised: bool,
    is_raised: bool,
    /// The cells over all the sheets, with each repeat spelled out.
    cells: usize,
    bytes: usize,
}

pub fn sheets(content: impl BufRead, cx: &Control) -> Read<Vec<Worksheet>> {
    let mut reader = quick_xml::Reader::from_reader(content);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut document = Document::default();
    loop {
        cx.check()?;
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => document.enter(&tag, cx)?,
            Event::End(tag) => document.leave(tag.name().as_ref(), cx)?,
            Event::Text(text) => document.write(&text.xml10_content()),
            Event::CData(text) => document.write(&text.xml10_content()),
            Event::GeneralRef(name) => document.write(&unescape(&format!("&{};", &*name)).map_err(damaged)?),
            Event::Eof => return Ok(document.sheets),
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Read<Option<String>> {
    let Some(found) = tag.try_get_attribute(name).map_err(damaged)? else { return Ok(None) };
    Ok(Some(unescape(&found.value).map_err(damaged)?.into_owned()))
}

fn count(tag: &BytesStart, name: &str) -> Read<usize> {
    attribute(tag, name)?.map_or(Ok(1), |count| count.trim().parse().map_err(damaged))
}

impl Document {
    fn enter(&mut self, tag: &BytesStart, cx: &Control) -> Read<()> {
        let has_style = |name, styles: &FxHashSet<String>| -> Read<bool> {
            Ok(attribute(tag, name)?.is_some_and(|style| styles.contains(&style)))
        };
        match tag.name().as_ref() {
            "office:annotation" => self.open_comments += 1,
            _ if self.open_comments > 0 => {}
            "style:style" => {
                self.style = attribute(tag, "style:name")?.ok_or_else(|| damaged("a style has no name"))?
            }
            "style:table-properties" if attribute(tag, "table:display")?.as_deref() == Some("false") => {
                self.hiding.insert(self.style.clone());
            }
            "style:text-properties" if attribute(tag, "style:text-position")?.is_some_and(|at| is_above(&at)) => {
                self.raising.insert(self.style.clone());
            }
            "table:table" => {
                let name = attribute(tag, "table:name")?.unwrap_or_else(|| (self.sheets.len() + 1).to_string());
                let is_hidden = has_style("table:style-name", &self.hiding)?;
                self.sheets.push(Worksheet { name, is_hidden, ..Worksheet::default() });
                self.row = 0;
            }
            "table:table-row" => {
                self.row_repeats = count(tag, "table:number-rows-repeated")?;
                self.column = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => self.start_cell(tag)?,
            "text:p" => {
                self.is_in_paragraph = true;
                self.was_raised = false;
                if let Some(cell) = &mut self.cell {
                    cell.text.extend((cell.paragraphs > 0).then_some('\n'));
                    cell.paragraphs += 1;
                }
            }
            "text:span" => self.is_raised = has_style("text:style-name", &self.raising)?,
            "text:s" => {
                let spaces = limits::FILE_BYTES.check(count(tag, "text:c")?)?;
                cx.reserve(spaces.saturating_mul(3))?;
                self.write(&" ".repeat(spaces));
            }
            "text:tab" => self.write("\t"),
            "text:line-break" => self.write("\n"),
            _ => {}
        }
        Ok(())
    }

    fn start_cell(&mut self, tag: &BytesStart) -> Read<()> {
        let mut value = None;
        for name in VALUES {
            value = value.or(attribute(tag, name)?.filter(|value| !value.is_empty()).map(|value| match name {
                // As a number of an `.xlsx` file is written.
                "office:value" => value.parse().map_or(value, |number: f64| number.to_string()),
                _ => value,
            }));
        }
        let repeats = count(tag, "table:number-columns-repeated")?;
        let has_formula = attribute(tag, "table:formula")?.is_some();
        self.cell = Some(Cell { column: self.column, repeats, value, has_formula, ..Cell::default() });
        self.column = self.column.saturating_add(repeats);
        Ok(())
    }

    fn leave(&mut self, name: &str, cx: &Control) -> Read<()> {
        match name {
            "office:annotation" => self.open_comments = self.open_comments.saturating_sub(1),
            _ if self.open_comments > 0 => {}
            "table:table-row" => self.row = self.row.saturating_add(self.row_repeats),
            "table:table-cell" | "table:covered-table-cell" => self.end_cell(cx)?,
            "text:p" => self.is_in_paragraph = false,
            "text:span" => self.is_raised = false,
            _ => {}
        }
        Ok(())
    }

    fn end_cell(&mut self, cx: &Control) -> Read<()> {
        let (Some(cell), Some(sheet)) = (self.cell.take(), self.sheets.last_mut()) else { return Ok(()) };
        let is_uncomputed = cell.has_formula && cell.value.is_none() && cell.paragraphs == 0;
        let text = cell.value.unwrap_or(cell.text);
        if text.is_empty() && !is_uncomputed {
            return Ok(());
        }
        let copies = self.row_repeats.saturating_mul(cell.repeats);
        self.cells = limits::LISTED_CELLS.check(self.cells.saturating_add(copies))?;
        self.bytes = limits::FILE_BYTES.check(self.bytes.saturating_add(copies.saturating_mul(text.len())))?;
        cx.reserve(copies.saturating_mul(BYTES_PER_CELL + text.len()))?;
        let span = |start: usize, count: usize| -> Read<_> {
            Ok(u32::try_from(start).map_err(damaged)?..u32::try_from(start.saturating_add(count)).map_err(damaged)?)
        };
        let columns = span(cell.column, cell.repeats)?;
        let places = span(self.row, self.row_repeats)?.flat_map(|row| columns.clone().map(move |column| (row, column)));
        match is_uncomputed {
            _ if copies == 0 => {}
            true => sheet.uncomputed.extend(places),
            false => sheet.cells.extend(places.map(|place| (place, text.clone()))),
        }
        Ok(())
    }

    fn write(&mut self, text: &str) {
        let Some(cell) = self.cell.as_mut().filter(|_| self.is_in_paragraph && self.open_comments == 0) else { return };
        cell.text.extend((self.is_raised && !self.was_raised).then_some('^'));
        cell.text += text;
        self.was_raised = self.is_raised;
    }
}

/// A position is `super`, `sub` or a percentage, and then a size.
fn is_above(position: &str) -> bool {
    position.starts_with("super") || position.starts_with(|c: char| ('1'..='9').contains(&c))
}
