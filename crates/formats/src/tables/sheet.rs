//! Rows of cells, each with its place in a text.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use crate::{Fault, is_blank, line_of};

#[derive(Clone, Copy)]
pub struct Cell {
    /// The number of its text in the sheet. Number 0 is the empty text.
    pub word: u32,
    pub start: u32,
    pub end: u32,
}

impl Cell {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_filled(self) -> bool {
        self.word != 0
    }
}

/// How a user would find a cell.
#[derive(Clone)]
pub enum Numbering {
    /// A row is a line of the text.
    Lines,
    /// The rows are counted, wherever they stand in the text.
    Rows,
    /// Rows and columns are named as a spreadsheet shows them. Each row and column here has its number there, from 0.
    Worksheet { name: String, rows: Vec<u32>, columns: Vec<u32> },
}

#[derive(Clone)]
pub struct Sheet {
    pub words: IndexSet<String, FxBuildHasher>,
    pub rows: Vec<Vec<Cell>>,
    pub numbering: Numbering,
    /// Each text that has been met, as it was written, so that it is cleaned once.
    written: FxHashMap<Box<str>, u32>,
}

/// One spelling for what looks the same: composed accents, plain spaces and a plain minus.
pub fn tidy_name(text: &str) -> String {
    let words: Vec<_> = text.split(is_blank).filter(|word| !word.is_empty()).collect();
    words.join(" ").nfc().map(|c| if matches!(c, '−' | '–') { '-' } else { c }).collect()
}

impl Sheet {
    pub fn new(numbering: Numbering) -> Sheet {
        Sheet {
            words: [String::new()].into_iter().collect(),
            rows: Vec::new(),
            numbering,
            written: FxHashMap::default(),
        }
    }

    /// `unescape` undoes the format's own notation.
    pub fn cell(&mut self, written: &str, range: Range<usize>, unescape: impl FnOnce(&str) -> String) -> Cell {
        let written = written.trim_matches(is_blank);
        let word = self.written.get(written).copied().unwrap_or_else(|| {
            let text = unescape(written);
            // A name in bars or quotes is spelled exactly.
            let is_exact = text.starts_with(['|', '"', '(']) && text.contains(['|', '"']);
            let word = self.words.insert_full(if is_exact { text } else { tidy_name(&text) }).0 as u32;
            self.written.insert(written.into(), word);
            word
        });
        Cell { word, start: range.start as u32, end: range.end as u32 }
    }

    /// Adds a row whose cells are these parts of a text.
    pub fn add_row_from(&mut self, text: &str, parts: Vec<Range<usize>>, unescape: impl Fn(&str) -> String) {
        let cell = |part: Range<usize>| {
            let written = text[part.clone()].trim_matches(is_blank);
            let start = part.end - text[part].trim_start_matches(is_blank).len();
            self.cell(written, start..start + written.len(), &unescape)
        };
        let cells = parts.into_iter().map(cell).collect();
        self.add_row(cells);
    }

    /// Says whether the row had anything in it, and so was kept.
    pub fn add_row(&mut self, cells: Vec<Cell>) -> bool {
        let is_kept = cells.iter().any(|cell| cell.is_filled());
        self.rows.extend(is_kept.then_some(cells));
        is_kept
    }

    /// The sheet with the other columns emptied.
    pub fn only(&self, columns: Range<usize>) -> Sheet {
        let mut sheet = self.clone();
        for (_, cell) in
            sheet.rows.iter_mut().flat_map(|row| row.iter_mut().enumerate()).filter(|(at, _)| !columns.contains(at))
        {
            cell.word = 0;
        }
        sheet
    }

    pub fn texts(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| row.iter().map(|cell| self.words[cell.word as usize].clone()).collect()).collect()
    }

    pub fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    pub fn fault(&self, text: &str, cell: Cell, message: impl std::fmt::Display) -> Fault {
        let find =
            |(row, cells): (usize, &Vec<Cell>)| Some((row, cells.iter().position(|other| other.start == cell.start)?));
        let (row, column) = self.rows.iter().enumerate().find_map(find).expect("the cell is one of the sheet's");
        let place = match &self.numbering {
            Numbering::Lines => {
                let line = text[..cell.start as usize].rsplit('\n').next().unwrap_or_default();
                // The bar that opens a row of Markdown starts no column.
                let column = column + usize::from(!line.trim_start().starts_with('|'));
                format!("row {}, column {}", line_of(text, cell.start as usize), column.max(1))
            }
            Numbering::Rows => format!("row {}, column {}", row + 1, column + 1),
            Numbering::Worksheet { name, rows, columns } => {
                format!("sheet {name}, row {}, column {}", rows[row] + 1, column_letters(columns[column]))
            }
        };
        Fault::new(cell.range(), message.to_string()).at(place)
    }
}

/// A to Z, then AA.
pub fn column_letters(column: u32) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", column_letters(column / 26 - 1)) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn columns_are_lettered_as_in_a_spreadsheet() {
        assert_eq!([0, 25, 26, 701, 702].map(super::column_letters), ["A", "Z", "AA", "ZZ", "AAA"]);
    }
}
