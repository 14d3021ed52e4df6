//! The cells of an `.xlsx` file, read by `calamine`.

use std::io::{Cursor, Read as _, Write};

use calamine::{Data, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::Event;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{Archive, Worksheet, damaged};
use crate::{Read, limits};
use algebra::Control;

const SUPERSCRIPT: &str = "superscript";

/// Cell by cell, so that one far from the others costs nothing.
pub fn sheets(bytes: &[u8], archive: &mut Archive, cx: &Control) -> Read<Vec<Worksheet>> {
    let marked = with_carets(archive, cx)?;
    let mut book = Xlsx::new(Cursor::new(marked.as_deref().unwrap_or(bytes))).map_err(damaged)?;
    let listed = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let empty = |sheet: &calamine::Sheet| Worksheet {
        name: sheet.name.clone(),
        is_hidden: sheet.visible != SheetVisible::Visible,
        ..Worksheet::default()
    };
    let mut sheets: Vec<_> = listed.map(empty).collect();
    let mut bytes_read = 0usize;
    for sheet in &mut sheets {
        let mut reader = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let text = match cell.value {
                DataRef::Empty => {
                    sheet.uncomputed.extend(cell.formula.map(|_| cell.pos));
                    continue;
                }
                DataRef::DateTime(moment) => written(moment),
                other => Data::from(other).to_string(),
            };
            bytes_read = limits::FILE_BYTES.check(bytes_read + text.len())?;
            cx.reserve(text.len())?;
            sheet.cells.insert(cell.pos, text);
        }
    }
    Ok(sheets)
}

/// Writes a moment as in ISO 8601. The file holds only a number of days, and a style that shows it as a date or a time.
fn written(moment: ExcelDateTime) -> String {
    /// The end of the year 9999, past which a spreadsheet shows no date.
    const LAST_DAY: f64 = 2_958_466.0;
    let days = moment.as_f64();
    if !(0.0..LAST_DAY).contains(&days) {
        return days.to_string();
    }
    if moment.is_duration() || days < 1.0 {
        let seconds = (days * 86_400.0).round() as u64;
        return format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
    }
}

/// `calamine` drops the styles within a cell, which would make r² and r2 one name. So if there is a superscript, it is
/// given a copy of the file in which each has a caret before it.
fn with_carets(archive: &mut Archive, cx: &Control) -> Read<Option<Vec<u8>>> {
    let mut parts = Vec::new();
    for number in 0..archive.len() {
        cx.check()?;
        let mut part = archive.by_index(number).map_err(damaged)?;
        let mut content = Vec::new();
        part.read_to_end(&mut content).map_err(damaged)?;
        parts.push((part.name().map_err(damaged)?.to_string(), content));
    }
    let mut is_changed = false;
    for (_, content) in &mut parts {
        if let Some(xml) = std::str::from_utf8(content).ok().filter(|xml| xml.contains(SUPERSCRIPT)) {
            *content = marked(xml)?.into_bytes();
            is_changed = true;
        }
    }
    if !is_changed {
        return Ok(None);
    }
    let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        copy.start_file(name, stored).map_err(damaged)?;
        copy.write_all(&content).map_err(damaged)?;
    }
    Ok(Some(copy.finish().map_err(damaged)?.into_inner()))
}

/// A string is made of runs, each with its own style and text.
fn marked(xml: &str) -> Read<String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    let mut marked = String::new();
    let mut copied = 0;
    let mut is_raised = false;
    let mut was_raised = false;
    loop {
        let tag = match reader.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(marked + &xml[copied..]),
            _ => continue,
        };
        match tag.local_name().as_ref() {
            "si" | "is" => is_raised = false,
            "r" => was_raised = std::mem::take(&mut is_raised),
            "vertAlign" => is_raised = tag.contains(SUPERSCRIPT),
            "t" if is_raised && !was_raised => {
                let text_start = reader.buffer_position() as usize;
                marked.extend([&xml[std::mem::replace(&mut copied, text_start)..text_start], "^"]);
            }
            _ => {}
        }
    }
}
