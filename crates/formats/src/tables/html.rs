//! The tables of a web page. End tags may be left out, as the standard allows, and tables may be nested.

use std::ops::Range;

use super::shape;
use super::sheet::{Cell, Numbering, Sheet};
use crate::lines;
use crate::wrappings::latex;
use crate::wrappings::markup::{self, Spelling, Token};
use algebra::{Control, Result};

/// A table inside so many others is read as part of its cell.
const MOST_NESTING: usize = 16;

pub fn recognizes(text: &str) -> bool {
    let starts = |text: &str, tag: &str| text.get(..tag.len()).is_some_and(|lead| lead.eq_ignore_ascii_case(tag));
    let count = |tag: &str| text.match_indices('<').filter(|&(at, _)| starts(&text[at..], tag)).count();
    let opens_page = |(_, line): (usize, &str)| {
        ["<table", "<!doctype html", "<html"].iter().any(|tag| starts(line.trim_start(), tag))
    };
    lines(text).any(opens_page) || (count("<tr") > 1 && count("<td") + count("<th") > 1)
}

struct OpenCell {
    spelling: Spelling,
    range: Range<usize>,
    /// A cell that spans others is a heading, and no element's name.
    spans: bool,
}

struct Table {
    sheet: Sheet,
    row: Vec<Cell>,
    cell: Option<OpenCell>,
    inner: Vec<Sheet>,
    /// Whether a script on the page typesets the TeX in it.
    has_tex: bool,
}

impl Table {
    fn new(has_tex: bool) -> Table {
        Table { sheet: Sheet::new(Numbering::Rows), row: Vec::new(), cell: None, inner: Vec::new(), has_tex }
    }

    fn end_cell(&mut self) {
        let Some(OpenCell { spelling, range, spans }) = self.cell.take() else { return };
        let text = if spans { String::new() } else { spelling.finish() };
        let has_tex = self.has_tex;
        let unescape =
            |text: &str| if has_tex && text.contains(['\\', '$']) { latex::plain(text) } else { text.into() };
        self.row.push(self.sheet.cell(&text, range, unescape));
    }

    fn end_row(&mut self) {
        self.end_cell();
        self.sheet.add_row(std::mem::take(&mut self.row));
    }

    /// The tables in the cells of a Cayley table are its names, such as matrices.
    fn finish(mut self) -> Vec<Sheet> {
        self.end_row();
        if shape::is_likely(&self.sheet) {
            self.inner.clear();
        }
        self.inner.extend((!self.sheet.rows.is_empty()).then_some(self.sheet));
        self.inner
    }

    fn spell(&mut self, token: &Token, end: usize) {
        if let Some(cell) = &mut self.cell {
            cell.spelling.take(token);
            cell.range.end = cell.range.end.max(end);
        }
    }
}

pub fn sheets(text: &str, cx: &Control) -> Result<Vec<Sheet>> {
    let has_tex = ["MathJax", "mathjax", "katex"].iter().any(|script| text.contains(script));
    // The first stands for the page, where a pasted piece of a table may have its rows.
    let mut open = vec![Table::new(has_tex)];
    for token in markup::tokens(text) {
        cx.reserve(0)?;
        let depth = open.len();
        let table = open.last_mut().expect("the page is never closed");
        match &token {
            Token::StartTag(tag) => match &tag.name[..] {
                b"table" if depth <= MOST_NESTING => open.push(Table::new(has_tex)),
                b"tr" | b"tbody" | b"thead" | b"tfoot" | b"caption" => table.end_row(),
                b"td" | b"th" => {
                    table.end_cell();
                    let count = |name| markup::attribute(tag, name).and_then(|count| count.trim().parse::<u32>().ok());
                    let spans = count("colspan") > Some(1) || count("rowspan") > Some(1);
                    table.cell =
                        Some(OpenCell { spelling: Spelling::default(), range: tag.span.end..tag.span.end, spans });
                }
                _ => table.spell(&token, tag.span.end),
            },
            Token::EndTag(tag) => match &tag.name[..] {
                b"table" if depth > 1 => close(&mut open),
                b"tr" | b"tbody" | b"thead" | b"tfoot" => table.end_row(),
                b"td" | b"th" => table.end_cell(),
                _ => table.spell(&token, tag.span.end),
            },
            Token::String(text) => table.spell(&token, text.span.end),
            Token::Comment(_) | Token::Doctype(_) | Token::Error(_) => {}
        }
    }
    while open.len() > 1 {
        close(&mut open);
    }
    Ok(open.into_iter().flat_map(Table::finish).collect())
}

/// Ends the innermost table, which is also the text of the cell that holds it.
fn close(open: &mut Vec<Table>) {
    let sheets = open.pop().expect("a table is open").finish();
    let outer = open.last_mut().expect("the page is never closed");
    if let Some((cell, sheet)) = outer.cell.as_mut().zip(sheets.last()) {
        let row = |row: &Vec<Cell>| {
            row.iter().map(|cell| sheet.words[cell.word as usize].as_str()).collect::<Vec<_>>().join(" ")
        };
        cell.spelling.write(&format!("({})", sheet.rows.iter().map(row).collect::<Vec<_>>().join("; ")));
    }
    outer.inner.extend(sheets);
}
