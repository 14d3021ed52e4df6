//! The rows of any table of data, as `read-rows` gives them. Unlike a Cayley table, it may have any shape.

use std::ops::Range;

use super::{Fault, Read, is_blank, lines, tables};
use crate::engine::Control;
use crate::render::escape;
use crate::render::grid::Format;

const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];
/// The delimiter is told from so many rows.
const ROWS_SNIFFED: usize = 20;
/// What a byte may come to take, if each cell is empty.
const BYTES_PER_BYTE: usize = 30;

/// `format` is what the file's ending says.
pub fn read(text: &str, format: Format, cx: &Control) -> Read<Vec<Vec<String>>> {
    cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    // Excel's way to name the delimiter.
    if let Some((named, rest)) = text.strip_prefix("sep=").and_then(|text| text.split_once('\n'))
        && let [delimiter] = named.trim_end_matches('\r').as_bytes()
    {
        return delimited(text, text.len() - rest.len(), *delimiter, cx);
    }
    match format {
        Format::Delimited(b'\t') => delimited(text, 0, b'\t', cx),
        Format::Delimited(usual) => delimited(text, 0, sniffed(text).unwrap_or(usual), cx),
        Format::Text | Format::Bare if text.contains('│') => Ok(panels(text)),
        Format::Text | Format::Bare => match sniffed(text) {
            Some(delimiter) => delimited(text, 0, delimiter, cx),
            None => Ok(text.lines().map(words).filter(|row| !row.is_empty()).collect()),
        },
        Format::Markdown | Format::Latex | Format::Html => {
            let sheets =
                if format == Format::Markdown { vec![tables::markdown(text, cx)?] } else { tables::sheets(text, cx)? };
            let largest = sheets.iter().max_by_key(|sheet| sheet.size());
            Ok(largest.ok_or_else(|| Fault::new(0..0, "there is no table here"))?.texts())
        }
    }
}

fn words(line: &str) -> Vec<String> {
    tables::words(line).into_iter().map(|word| line[word].to_string()).collect()
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// The delimiter that parts most of the first rows into the same number of cells. A tab is never an accident.
fn sniffed(text: &str) -> Option<u8> {
    let agreement = |&delimiter: &u8| {
        let is_whole = |cell: &str| cell.matches('(').count() == cell.matches(')').count();
        let records: Vec<_> = reader(text, delimiter).into_records().take(ROWS_SNIFFED).flatten().collect();
        let widths: Vec<_> = records
            .iter()
            .filter(|row| row.iter().all(is_whole))
            .map(|row| row.len())
            .filter(|&width| width > 1)
            .collect();
        widths.iter().map(|width| widths.iter().filter(|&other| other == width).count()).max()
    };
    DELIMITERS.into_iter().filter(|delimiter| agreement(delimiter).is_some()).max_by_key(agreement)
}

/// The rows from a byte on.
fn delimited(text: &str, from: usize, delimiter: u8, cx: &Control) -> Read<Vec<Vec<String>>> {
    // People type a space after each comma, and programs never do.
    let first_line = text[from..].lines().next().unwrap_or_default();
    let is_spaced = !first_line.contains('"') && first_line.contains(&format!("{} ", char::from(delimiter)));
    let mut rows = Vec::new();
    let mut last: Range<usize> = 0..0;
    for record in reader(&text[from..], delimiter).into_records() {
        cx.check()?;
        let record = record.map_err(|error| Fault::new(last.clone(), error.to_string()))?;
        let start = from + record.position().map_or(0, |position| position.byte() as usize);
        last = start..text.len();
        let cell =
            |cell: &str| escape::without_formula_guard(if is_spaced { cell.trim_matches(is_blank) } else { cell });
        rows.push(record.iter().map(cell).collect());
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
