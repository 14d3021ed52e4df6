//! The tables of a LaTeX document.

use std::ops::Range;

use super::shape;
use super::sheet::{Numbering, Sheet};
use crate::wrappings::latex::{self, after_arguments, argument, command};
use crate::{first_line, lines};
use algebra::{Control, Result};

/// The environments, each with the number of its arguments.
const ENVIRONMENTS: [(&str, usize); 11] = [
    ("NiceArray", 1),
    ("NiceTabular", 1),
    ("array", 1),
    ("bmatrix", 0),
    ("longtable", 1),
    ("matrix", 0),
    ("pmatrix", 0),
    ("tabular", 1),
    ("tabular*", 2),
    ("tabularx", 2),
    ("tblr", 1),
];
/// Tables are looked for inside so many others, which may only set them side by side.
const MOST_NESTING: usize = 3;

pub fn recognizes(text: &str) -> bool {
    let is_row = |(_, line): &(usize, &str)| {
        line.contains(" & ") && line.trim_end_matches("\\hline").trim_end().ends_with("\\\\")
    };
    !bodies(text, 0..text.len()).is_empty() || lines(text).filter(is_row).nth(1).is_some()
}

pub fn sheets(text: &str, cx: &Control) -> Result<Vec<Sheet>> {
    let mut sheets = Vec::new();
    let mut bodies = bodies(text, 0..text.len());
    if bodies.is_empty() {
        bodies.push(0..text.len());
    }
    for _ in 0..MOST_NESTING {
        for body in std::mem::take(&mut bodies) {
            let sheet = sheet(text, body.clone(), cx)?;
            if !shape::is_likely(&sheet) {
                bodies.extend(self::bodies(text, body));
            }
            sheets.push(sheet);
        }
    }
    Ok(sheets)
}

/// What TeX would act on, outside comments.
#[derive(Clone, Copy, PartialEq)]
enum Mark<'a> {
    Begin(&'a str),
    End,
    Open,
    Close,
    NextCell,
    NextRow,
    LineEnd,
}

fn marks(text: &str, within: Range<usize>) -> impl Iterator<Item = (Mark<'_>, Range<usize>)> {
    let text = &text[..within.end];
    let mut at = within.start;
    std::iter::from_fn(move || {
        loop {
            let start = at + text[at..].find(['\\', '%', '{', '}', '&', '\n'])?;
            let rest = &text[start + 1..];
            let (mark, rest) = match (text.as_bytes()[start], command(rest)) {
                (b'%', _) => (None, &rest[first_line(rest).len()..]),
                (b'{', _) => (Some(Mark::Open), rest),
                (b'}', _) => (Some(Mark::Close), rest),
                (b'&', _) => (Some(Mark::NextCell), rest),
                (b'\n', _) => (Some(Mark::LineEnd), rest),
                (_, name @ ("\\" | "cr" | "tabularnewline")) => {
                    (Some(Mark::NextRow), after_spacing(&rest[name.len()..]))
                }
                (_, name @ ("begin" | "end")) => match argument(first_line(&rest[name.len()..])) {
                    Some((environment, _)) => {
                        let mark = if name == "end" { Mark::End } else { Mark::Begin(environment) };
                        (Some(mark), after_arguments(&rest[name.len()..], 1))
                    }
                    None => (None, &rest[name.len()..]),
                },
                (_, name) => (None, &rest[name.len()..]),
            };
            at = text.len() - rest.len();
            if let Some(mark) = mark {
                return Some((mark, start..at));
            }
        }
    })
}

/// What follows the `[2pt]` of `\\[2pt]`. The `[2]` of a row that starts so is a name.
fn after_spacing(text: &str) -> &str {
    let inside = text
        .strip_prefix('[')
        .map(|inside| inside.trim_start_matches(|c: char| c.is_ascii_digit() || "-. ".contains(c)));
    let after = inside.and_then(|inside| {
        ["pt]", "ex]", "em]", "mm]", "cm]", "in]"].iter().find_map(|unit| inside.strip_prefix(unit))
    });
    after.unwrap_or(text)
}

/// The insides of the outermost tables.
fn bodies(text: &str, within: Range<usize>) -> Vec<Range<usize>> {
    let end = within.end;
    let mut bodies = Vec::new();
    // Where the table in hand starts, and how many environments are open inside it.
    let mut open: Option<(usize, usize)> = None;
    for (mark, place) in marks(text, within) {
        open = match (mark, open) {
            (Mark::Begin(name), None) => ENVIRONMENTS
                .iter()
                .find(|environment| environment.0 == name)
                .map(|&(_, count)| (end - after_arguments(&text[place.end..end], count).len(), 0)),
            (Mark::Begin(_), Some((start, depth))) => Some((start, depth + 1)),
            (Mark::End, Some((start, 0))) => {
                bodies.push(start.min(place.start)..place.start);
                None
            }
            (Mark::End, Some((start, depth))) => Some((start, depth - 1)),
            _ => open,
        };
    }
    bodies.extend(open.map(|(start, _)| start..end));
    bodies
}

fn sheet(text: &str, body: Range<usize>, cx: &Control) -> Result<Sheet> {
    let has_row_ends = marks(text, body.clone()).any(|(mark, _)| mark == Mark::NextRow);
    let row_end = if has_row_ends { Mark::NextRow } else { Mark::LineEnd };
    let mut sheet = Sheet::new(Numbering::Rows);
    let mut row = Vec::new();
    let mut start = body.start;
    let mut depth = 0usize;
    for (mark, place) in marks(text, body.clone()) {
        match mark {
            Mark::Begin(_) | Mark::Open => depth += 1,
            Mark::End | Mark::Close => depth = depth.saturating_sub(1),
            _ if depth == 0 && (mark == Mark::NextCell || mark == row_end) => {
                row.push(std::mem::replace(&mut start, place.end)..place.start);
                if mark == row_end {
                    cx.reserve(0)?;
                    sheet.add_row_from(text, std::mem::take(&mut row), latex::plain);
                }
            }
            _ => {}
        }
    }
    row.push(start..body.end);
    sheet.add_row_from(text, row, latex::plain);
    Ok(sheet)
}
