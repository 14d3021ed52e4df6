//! Splitting a text into rows of cells: CSV of any delimiter, spaces, Markdown, LaTeX or HTML.
//!
//! The `csv` crate writes our CSV but does not read it: a diagnostic needs each cell's place, and people leave
//! spaces before quotes and commas inside cycles.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use unicode_normalization::UnicodeNormalization;

use super::{is_blank, lines};
use crate::engine::{Control, Result};
use crate::render::escape;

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
}

pub struct Sheet {
    pub words: IndexSet<String, FxBuildHasher>,
    pub rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Delimited(char),
    Spaces,
    Markdown,
    Latex,
    Html,
}

/// One spelling for what looks the same: composed accents, plain spaces and a plain minus.
pub fn tidy_name(text: &str) -> String {
    let words: Vec<_> = text.split(is_blank).filter(|word| !word.is_empty()).collect();
    words.join(" ").nfc().map(|c| if matches!(c, '−' | '–') { '-' } else { c }).collect()
}

pub fn split(text: &str, cx: &Control) -> Result<Sheet> {
    cx.reserve(text.len().saturating_mul(8))?;
    let layout = choose(text);
    let mut sheet = Sheet { words: [String::new()].into_iter().collect(), rows: Vec::new() };
    let mut known: FxHashMap<&str, u32> = FxHashMap::default();
    for row in layout.rows(text) {
        cx.check()?;
        let cell = |range: Range<usize>| {
            let raw = text[range.clone()].trim_matches(is_blank);
            let start = range.end - text[range].trim_start_matches(is_blank).len();
            let word = *known.entry(raw).or_insert_with(|| sheet.words.insert_full(layout.clean(raw)).0 as u32);
            Cell { word, start: start as u32, end: (start + raw.len()) as u32 }
        };
        let cells: Vec<_> = row.into_iter().map(cell).collect();
        sheet.rows.extend(cells.iter().any(|cell| cell.word != 0).then_some(cells));
    }
    Ok(sheet)
}

/// A line that only draws a rule. A row of a group whose elements are + and - is not one.
fn is_rule(line: &str) -> bool {
    let is_drawn = ["--", "==", "─", "━"].iter().any(|run| line.contains(run))
        || (!line.contains('+') && line.matches('-').count() > 1);
    is_drawn && line.chars().all(|c| is_blank(c) || "-=:+|─━│┼".contains(c))
}

/// The layout under which the first rows are most nearly as wide as the text is long.
fn choose(text: &str) -> Layout {
    let opens = |tag: &str| {
        lines(text)
            .any(|(_, line)| line.trim_start().get(..tag.len()).is_some_and(|lead| lead.eq_ignore_ascii_case(tag)))
    };
    if opens("\\begin{tabular") || ["\\begin{tabular}{", "\\begin{array}{"].iter().any(|start| text.contains(start)) {
        return Layout::Latex;
    }
    if opens("<table") || opens("<!doctype html") || opens("<html") {
        return Layout::Html;
    }
    let height = lines(text)
        .filter(|(_, line)| line.chars().any(|c| !is_blank(c) && !",;|\"".contains(c)) && !is_rule(line))
        .count();
    let misfit = |layout: &Layout| {
        let filled = |row: Vec<Range<usize>>| {
            row.into_iter()
                .filter(|cell| !text[cell.clone()].trim_matches(|c| is_blank(c) || c == '"').is_empty())
                .count()
        };
        let widths: Vec<_> = layout.rows(text).map(filled).filter(|&width| width > 0).take(24).collect();
        let agreeing = |&width: &usize| (widths.iter().filter(|&&other| other == width).count(), width);
        let (count, width) = widths.iter().filter(|&&width| width > 1).map(agreeing).max().unwrap_or_default();
        // One bar in each row only parts the headers from the rest.
        let is_ruled = *layout == Layout::Markdown && width == 2 && height > 2 && !opens("|");
        // Titles and notes explain a few more lines than columns, but nothing explains fewer.
        (
            width < 2 || is_ruled,
            width > height + 1,
            2 * count < widths.len().min(width),
            height.abs_diff(width) + 4 * usize::from(*layout == Layout::Spaces),
        )
    };
    let layouts =
        [Layout::Delimited('\t'), Layout::Delimited(';'), Layout::Delimited(','), Layout::Markdown, Layout::Spaces];
    // Splitting at spaces can also fit a table whose delimiters have spaces beside them, so it starts behind.
    layouts.into_iter().min_by_key(misfit).unwrap_or(Layout::Spaces)
}

impl Layout {
    fn rows(self, text: &str) -> Box<dyn Iterator<Item = Vec<Range<usize>>> + '_> {
        let content = lines(text).filter(|(_, line)| !is_rule(line));
        match self {
            Layout::Html => Box::new(html_rows(text)),
            Layout::Markdown => Box::new(content.map(|(at, line)| between(line, at, '|'))),
            Layout::Latex => Box::new(content.flat_map(|(at, line)| latex_rows(line, at))),
            Layout::Spaces => Box::new(content.map(|(at, line)| {
                let is_bar = |field: &Range<usize>| matches!(&text[field.clone()], "" | "|" | "│" | "||");
                fields(line, at, is_blank).into_iter().filter(|field| !is_bar(field)).collect()
            })),
            Layout::Delimited(delimiter) => {
                Box::new(content.map(move |(at, line)| fields(line, at, |c| c == delimiter)))
            }
        }
    }

    fn clean(self, raw: &str) -> String {
        let text = match self {
            Layout::Delimited(_) | Layout::Spaces => escape::from_csv(raw),
            Layout::Markdown => escape::from_markdown(raw),
            Layout::Latex => escape::from_latex(raw),
            Layout::Html => escape::from_html(raw),
        };
        // A name in bars or quotes is spelled exactly.
        if text.starts_with(['|', '"', '(']) && text.contains(['|', '"']) { text } else { tidy_name(&text) }
    }
}

/// Splits at a delimiter that no backslash escapes.
fn between(line: &str, offset: usize, delimiter: char) -> Vec<Range<usize>> {
    let mut cells = Vec::new();
    let mut start = 0;
    let mut escaped = false;
    for (at, character) in line.char_indices() {
        if character == delimiter && !escaped {
            cells.push(offset + std::mem::replace(&mut start, at + 1)..offset + at);
        }
        escaped = !escaped && character == '\\';
    }
    cells.push(offset + start..offset + line.len());
    cells
}

/// Splits at delimiters outside quotes and outside brackets that close on the line.
fn fields(line: &str, offset: usize, is_delimiter: impl Fn(char) -> bool) -> Vec<Range<usize>> {
    let is_balanced = line.matches('(').count() == line.matches(')').count();
    let mut cells = Vec::new();
    let mut start = 0;
    let mut quoted = false;
    let mut opened = false;
    let mut depth = 0usize;
    for (at, character) in line.char_indices() {
        match character {
            '"' if opened || line[start..at].chars().all(is_blank) => (quoted, opened) = (!quoted, true),
            _ if quoted => {}
            '(' if is_balanced => depth += 1,
            ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_delimiter(character) => {
                cells.push(offset + std::mem::replace(&mut start, at + character.len_utf8())..offset + at);
                opened = false;
            }
            _ => {}
        }
    }
    cells.push(offset + start..offset + line.len());
    cells
}

/// A row ends at `\\` or with its line.
fn latex_rows(line: &str, offset: usize) -> Vec<Vec<Range<usize>>> {
    let mut rows = Vec::new();
    let mut at = offset;
    for piece in line.split("\\\\") {
        // The table's opening has two arguments, the second with the columns.
        let mut row = piece.split_once("\\begin{").and_then(|(_, rest)| rest.splitn(3, '}').nth(2)).unwrap_or(piece);
        for rule in ["\\hline", "\\hline", "\\toprule", "\\midrule"] {
            row = row.trim_start().trim_start_matches(rule);
        }
        let start = at + piece.len() - row.len();
        let row = row.split("\\end{").next().unwrap_or(row).trim_end().trim_end_matches("\\hline");
        rows.extend(row.contains('&').then(|| between(row, start, '&')));
        at += piece.len() + 2;
    }
    rows
}

/// The contents of the `td` and `th` of each `tr`.
fn html_rows(text: &str) -> impl Iterator<Item = Vec<Range<usize>>> {
    let (mut rows, mut open): (Vec<Vec<Range<usize>>>, _) = (Vec::new(), None);
    for (at, _) in text.match_indices('<') {
        let tag = text[at + 1..]
            .chars()
            .take(8)
            .take_while(|c| c.is_ascii_alphabetic() || *c == '/')
            .collect::<String>()
            .to_lowercase();
        if matches!(tag.trim_start_matches('/'), "td" | "th" | "tr" | "table") {
            rows.last_mut()
                .into_iter()
                .zip(open.take())
                .for_each(|(row, start): (_, usize)| row.push(start.min(at)..at));
        }
        match tag.as_str() {
            "tr" => rows.push(Vec::new()),
            "td" | "th" => open = text[at..].bytes().take(500).position(|byte| byte == b'>').map(|end| at + end + 1),
            _ => {}
        }
    }
    rows.into_iter()
}
