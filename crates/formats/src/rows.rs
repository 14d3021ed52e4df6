//! The rows of any table of data, as `read-rows` gives them. Unlike a Cayley table, it may have any shape.

use std::borrow::Cow;
use std::ops::Range;

use super::{Fault, Read, Reading, is_blank, lines, tables};
use algebra::Control;
use render::grid::Format;
use render::typesetting::escape;

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// The delimiter is told from so many rows.
const ROWS_SNIFFED: usize = 20;
/// What a byte may come to take, if each cell is empty.
const BYTES_PER_BYTE: usize = 30;

/// `format` is what the file's ending says.
pub fn read(text: &str, format: Format, reading: &mut Reading) -> Read<Vec<Vec<String>>> {
    let cx = reading.cx;
    cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    // Excel's way to name the delimiter.
    if let Some((named, rest)) = text.strip_prefix("sep=").and_then(|text| text.split_once('\n'))
        && let [delimiter] = named.trim_end_matches('\r').as_bytes()
    {
        return delimited(text, text.len() - rest.len(), *delimiter, cx);
    }
    let is_fenced = || text.lines().any(is_fence);
    match format {
        Format::Delimited(b'\t') => delimited(text, 0, b'\t', cx),
        Format::Delimited(usual) => {
            let otherwise = if is_column_of_cycles(text) { b'\t' } else { usual };
            delimited(text, 0, sniffed(text, &mut reading.notes).unwrap_or(otherwise), cx)
        }
        Format::Text | Format::Bare if text.contains('│') => Ok(panels(text)),
        Format::Markdown if !text.contains('|') && is_fenced() => read(text, Format::Text, reading),
        Format::Text | Format::Bare => match sniffed(text, &mut reading.notes) {
            Some(delimiter) => delimited(text, 0, delimiter, cx),
            None => Ok(text.lines().filter(|line| !is_fence(line)).map(words).filter(|row| !row.is_empty()).collect()),
        },
        Format::Markdown | Format::Latex | Format::Html => {
            let sheets =
                if format == Format::Markdown { vec![tables::markdown(text, cx)?] } else { tables::sheets(text, cx)? };
            let largest = sheets.iter().max_by_key(|sheet| sheet.size());
            Ok(largest.ok_or_else(|| Fault::new(0..0, "there is no table here"))?.texts())
        }
    }
}

/// A line that opens or closes a block of Markdown. A spreadsheet may have left delimiters after it.
pub(super) fn is_fence(line: &str) -> bool {
    let line = line.trim_matches(|c| is_blank(c) || ",;".contains(c));
    line.starts_with("```") && line.trim_start_matches('`').chars().all(char::is_alphanumeric)
}

fn words(line: &str) -> Vec<String> {
    tables::words(line).into_iter().map(|word| line[word].to_string()).collect()
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// The first rows that have anything in them, with the insides of quoted cells left out.
fn outlines(text: &str) -> Vec<String> {
    let mut rows = vec![String::new()];
    let mut is_quoted = false;
    let mut may_open = true;
    for character in text.chars() {
        let is_delimiter = u8::try_from(character).is_ok_and(|byte| DELIMITERS.contains(&byte));
        let is_last = rows.len() == ROWS_SNIFFED;
        let row = rows.last_mut().expect("there is a row in hand");
        match character {
            // After a closing quote another may follow, and the two then stand for one.
            '"' if is_quoted || may_open => {
                is_quoted = !is_quoted;
                row.push('"');
            }
            _ if is_quoted => {}
            '\n' if row.chars().all(|c| is_blank(c) || ",;".contains(c)) || is_fence(row) => row.clear(),
            '\n' if is_last => break,
            '\n' => rows.push(String::new()),
            _ => row.push(character),
        }
        may_open = is_delimiter || matches!(character, '\n' | '"') || (may_open && character == ' ');
    }
    rows.retain(|row| !row.is_empty() && !is_fence(row));
    rows
}

/// Whether each of the first rows with a comma is one permutation, with no quotes round it.
fn is_column_of_cycles(text: &str) -> bool {
    let is_cycles =
        |row: &str| row.starts_with('(') && row.trim_end().ends_with(')') && !row.contains("),") && !row.contains('"');
    let rows = outlines(text);
    rows.iter().any(|row| row.contains(',')) && rows.iter().all(|row| !row.contains(',') || is_cycles(row))
}

/// How well a delimiter fits. The earlier fields count for more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// How many rows it parts into one number of cells.
    agreement: usize,
    /// A tab is never an accident.
    is_tab: bool,
    /// Whether it ever stands where no sentence or decimal fraction would have it.
    is_deliberate: bool,
    is_comma: bool,
}

fn fit(rows: &[String], delimiter: u8) -> Option<Fit> {
    let mark = char::from(delimiter);
    let is_whole = |cell: &str| cell.matches('(').count() == cell.matches(')').count();
    let parted = rows.iter().filter(|row| row.contains(mark) && row.split(mark).all(is_whole));
    let widths: Vec<_> = parted.map(|row| row.matches(mark).count()).collect();
    let agreement = widths.iter().map(|width| widths.iter().filter(|&other| other == width).count()).max()?;
    let sides = || rows.iter().flat_map(|row| row.match_indices(mark).map(|(at, _)| (&row[..at], &row[at + 1..])));
    let is_digit = |c: char| c.is_ascii_digit();
    let is_decimal =
        |(before, after): (&str, &str)| mark == ',' && before.ends_with(is_digit) && after.starts_with(is_digit);
    let is_deliberate = sides().any(|sides| !sides.1.starts_with(' ') && !is_decimal(sides));
    Some(Fit { agreement, is_tab: mark == '\t', is_deliberate, is_comma: mark == ',' })
}

/// The delimiter that parts most of the first rows into the same number of cells.
fn sniffed(text: &str, notes: &mut Vec<Fault>) -> Option<u8> {
    let rows = outlines(text);
    let fits = DELIMITERS.map(|delimiter| fit(&rows, delimiter));
    let [commas, semicolons, _] = fits;
    let (best, delimiter) =
        fits.into_iter().zip(DELIMITERS).filter_map(|(fit, delimiter)| Some((fit?, delimiter))).max()?;
    let mut note = |message: &str| {
        notes.push(Fault::new(0..0, format!("{message}; a first line such as sep=; would name the delimiter")));
    };
    if delimiter == b';' && !best.is_deliberate && !rows[0].contains(';') {
        note("the semicolons are taken for text, since each has a space after it and the first row has none");
        return commas.map(|_| b',');
    }
    let is_tied = commas.zip(semicolons).is_some_and(|(a, b)| a.agreement == b.agreement);
    // Under a heading of one cell, these could be one column with semicolons in it.
    let could_be_text = delimiter == b';' && !rows[0].contains(';') && rows.len() == best.agreement + 1;
    if !best.is_tab && (is_tied || could_be_text) {
        note(if best.is_comma { "cells are taken to end at commas" } else { "cells are taken to end at semicolons" });
    }
    Some(delimiter)
}

/// The parser sees a quote only at the very start of a cell, so each changes places with the spaces before it.
fn with_quotes_first(text: &str, delimiter: u8) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let mut is_quoted = false;
    // Where the cell in hand starts, while it has nothing but spaces.
    let mut start = Some(0);
    for at in 0..bytes.len() {
        match (bytes[at], start) {
            (b'"', Some(start)) if !is_quoted => {
                bytes.swap(start, at);
                is_quoted = true;
            }
            // Another quote at once would carry the cell on.
            (b'"', _) if is_quoted => (is_quoted, start) = (false, Some(at + 1)),
            _ if is_quoted => {}
            (b' ', _) => {}
            (byte, _) => start = (byte == delimiter || byte == b'\n').then_some(at + 1),
        }
    }
    String::from_utf8(bytes).expect("only ASCII was moved")
}

/// The rows from a byte on.
fn delimited(text: &str, from: usize, delimiter: u8, cx: &Control) -> Read<Vec<Vec<String>>> {
    // People type a space after each comma, and programs never do.
    let spaced = format!("{} ", char::from(delimiter));
    let is_spaced = outlines(&text[from..]).first().is_some_and(|row| row.contains(&spaced));
    let cells = if is_spaced { with_quotes_first(&text[from..], delimiter).into() } else { Cow::from(&text[from..]) };
    let mut rows = Vec::new();
    let mut last: Range<usize> = 0..0;
    for record in reader(&cells, delimiter).into_records() {
        cx.check()?;
        let record = record.map_err(|error| Fault::new(last.clone(), error.to_string()))?;
        let start = from + record.position().map_or(0, |position| position.byte() as usize);
        last = start..text.len();
        let cell =
            |cell: &str| escape::without_formula_guard(if is_spaced { cell.trim_matches(is_blank) } else { cell });
        let line = super::first_line(text[start..].trim_start_matches('\n'));
        if !record.iter().all(|cell| cell.chars().all(is_blank)) && !is_fence(line) {
            rows.push(record.iter().map(cell).collect());
        }
    }
    // The parser lets a quote that is never closed take in all that follows.
    let tail = &text[last.clone()];
    if tail.matches('"').count() % 2 == 1 && tail.trim().contains('\n') {
        return Err(Fault::new(last, "a quote in this row is never closed").into());
    }
    Ok(rows)
}

/// A table as grp prints one: a bar after the first column, and two spaces or more between the others.
fn panels(text: &str) -> Vec<Vec<String>> {
    let row = |(_, line): (usize, &str)| {
        let (head, rest) = line.split_once('│')?;
        let others = rest.split("  ").map(str::trim).filter(|cell| !cell.is_empty());
        Some([head.trim()].into_iter().chain(others).map(String::from).collect())
    };
    lines(text).filter_map(row).collect()
}
