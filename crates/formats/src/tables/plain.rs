//! Splitting a text into rows of cells: CSV of any delimiter, spaces or Markdown.
//!
//! The `csv` crate writes our CSV but does not read it: a diagnostic needs each cell's place, and people leave
//! spaces before quotes and commas inside cycles.

use std::ops::Range;

use super::sheet::{Numbering, Sheet};
use crate::wrappings::{latex, markup};
use crate::{is_blank, lines};
use algebra::{Control, Result};
use render::typesetting::escape;

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Delimited(char),
    Spaces,
    Markdown,
}

pub fn sheet(text: &str, cx: &Control) -> Result<Sheet> {
    split(text, 0..text.len(), choose(text), cx)
}

/// A sheet for each run of lines between blank ones, each in its own layout.
pub fn paragraphs(text: &str, cx: &Control) -> Result<Vec<Sheet>> {
    let all: Vec<_> = lines(text).collect();
    let is_empty = |(_, line): &(usize, &str)| line.chars().all(is_blank);
    let paragraph = |lines: &[(usize, &str)]| {
        let (last_start, last) = lines[lines.len() - 1];
        let range = lines[0].0..last_start + last.len();
        split(text, range.clone(), choose(&text[range]), cx)
    };
    all.split(is_empty).filter(|lines| lines.len() > 1).map(paragraph).collect()
}

/// The lines that have a bar, without the empty cells outside their first and last.
pub fn markdown(text: &str, cx: &Control) -> Result<Sheet> {
    let mut sheet = split(text, 0..text.len(), Layout::Markdown, cx)?;
    sheet.rows.retain(|row| row.len() > 1);
    for row in sheet.rows.iter_mut().filter(|row| !row[0].is_filled() && text[row[0].end as usize..].starts_with('|')) {
        row.remove(0);
        row.pop_if(|last| !last.is_filled());
    }
    Ok(sheet)
}

/// The parts of a line between spaces that are outside quotes and brackets.
pub fn words(line: &str) -> Vec<Range<usize>> {
    fields(line, 0, is_blank).into_iter().filter(|word| !word.is_empty()).collect()
}

fn split(text: &str, within: Range<usize>, layout: Layout, cx: &Control) -> Result<Sheet> {
    let mut sheet = Sheet::new(Numbering::Lines);
    for row in layout.rows(&text[within.clone()]) {
        cx.reserve(0)?;
        let row = row.into_iter().map(|cell| within.start + cell.start..within.start + cell.end).collect();
        sheet.add_row_from(text, row, if layout == Layout::Markdown { from_markdown } else { escape::from_csv });
    }
    Ok(sheet)
}

/// A cell may hold mathematics between dollars, or HTML. grp escapes both in the names that it writes.
fn from_markdown(written: &str) -> String {
    let (text, marks) = escape::from_markdown(written);
    if marks.contains(&"$") {
        latex::plain(written.trim_matches(['*', '_', '`']))
    } else if ["</sup>", "</sub>", "</b>", "</i>"].iter().any(|tag| text.contains(tag)) {
        markup::plain(&text)
    } else {
        markup::without_entities(&text)
    }
}

/// A line that only draws a rule. A row of a group whose elements are + and - is not one.
fn is_rule(line: &str) -> bool {
    let is_drawn = ["--", "==", "─", "━"].iter().any(|run| line.contains(run))
        || (!line.contains('+') && line.matches('-').count() > 1);
    is_drawn && line.chars().all(|c| is_blank(c) || "-=:+|─━│┼".contains(c))
}

/// The layout under which the first rows are most nearly as wide as the text is long.
fn choose(text: &str) -> Layout {
    let opens_with_bar = lines(text).any(|(_, line)| line.trim_start().starts_with('|'));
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
        let is_ruled = *layout == Layout::Markdown && width == 2 && height > 2 && !opens_with_bar;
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
            Layout::Markdown => Box::new(content.map(|(at, line)| between(line, at, '|'))),
            Layout::Spaces => Box::new(content.map(|(at, line)| {
                let is_bar = |field: &Range<usize>| matches!(&text[field.clone()], "" | "|" | "│" | "||");
                let mut row: Vec<_> = fields(line, at, is_blank).into_iter().filter(|field| !is_bar(field)).collect();
                // Sage sets the bar against the name of the row.
                if let Some(head) =
                    row.first_mut().filter(|head| text[head.start..head.end].find('|') == Some(head.len() - 1))
                {
                    head.end -= 1;
                }
                row
            })),
            Layout::Delimited(delimiter) => {
                let records = records(text, delimiter).filter(|(_, line)| !is_rule(line));
                Box::new(records.map(move |(at, line)| fields(line, at, |c| c == delimiter)))
            }
        }
    }
}

/// The lines, with those joined that a quoted cell runs over.
fn records(text: &str, delimiter: char) -> impl Iterator<Item = (usize, &str)> {
    /// A quote that is not closed within so many lines is a stray one.
    const MOST_JOINED: usize = 50;
    let is_odd = |line: &str| line.matches('"').count() % 2 == 1;
    let mut rest = lines(text);
    std::iter::from_fn(move || {
        let (start, line) = rest.next()?;
        let opens = is_odd(line) && line.rsplit_once('"').is_some_and(|(before, _)| before.ends_with(delimiter));
        let closing = opens.then(|| rest.clone().take(MOST_JOINED).position(|(_, line)| is_odd(line))).flatten();
        let (last_start, last) = closing.and_then(|skipped| rest.nth(skipped)).unwrap_or((start, line));
        Some((start, &text[start..last_start + last.len()]))
    })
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
