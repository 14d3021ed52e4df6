//! Breaking text into lines.

use unicode_width::UnicodeWidthStr;

/// Breaks a text at its spaces into lines of at most this width. A longer word is broken between its cycles, or else
/// after its commas; if it has neither, it has a line to itself.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut used = 0;
    for word in text.split(' ').filter(|_| !text.is_empty()) {
        let mut space = " ";
        for piece in pieces(word, width) {
            used += space.len() + piece.width();
            match lines.last_mut().filter(|_| used <= width) {
                Some(line) => line.extend([space, piece]),
                None => {
                    lines.push(piece.into());
                    used = piece.width();
                }
            }
            space = "";
        }
    }
    lines
}

fn pieces<'a>(word: &'a str, width: usize) -> Vec<&'a str> {
    if word.width() <= width {
        return vec![word];
    }
    let ends = word.match_indices(")(").map(|(at, _)| at + 1).chain([word.len()]);
    let cycles = ends.scan(0, |start, end| Some(&word[std::mem::replace(start, end)..end]));
    let broken = |(cycle, is_long): (&'a str, bool)| cycle.split_inclusive(move |c| is_long && matches!(c, ',' | '·'));
    cycles.map(|cycle| (cycle, cycle.width() > width)).flat_map(broken).collect()
}

/// How long the lines of a paragraph are.
#[derive(Clone, Copy)]
pub enum Measure {
    Columns(usize),
    /// A paragraph is left on one line, with [`FLOW`] after its lead, for a page to fill at whatever width it has.
    Flowing,
}

pub const FLOW: char = '\u{1F}';

impl From<usize> for Measure {
    fn from(columns: usize) -> Measure {
        Measure::Columns(columns)
    }
}

/// A text after a lead, with its later lines indented as far as the lead is wide. Each line has its end.
pub fn hanging(lead: &str, text: &str, measure: impl Into<Measure>) -> String {
    let Measure::Columns(width) = measure.into() else { return format!("{lead}{FLOW}{}\n", text.trim_end()) };
    let indent = format!("\n{}", " ".repeat(lead.width()));
    format!("{lead}{}", wrap(text, width.saturating_sub(lead.width())).join(&indent)).trim_end().to_string() + "\n"
}

/// A term and what it means: side by side where the column for terms leaves room, and else one under the other.
pub fn definition(term: &str, meaning: &str, column: usize, measure: Measure) -> String {
    /// A narrower text is hard to read.
    const NARROWEST: usize = 36;
    let indent = &term[..term.len() - term.trim_start().len()];
    let term_alone = || hanging(indent, term.trim_start(), measure);
    match measure {
        Measure::Columns(width) if column + NARROWEST > width => {
            term_alone() + &hanging(&format!("{indent}    "), meaning, width)
        }
        _ if term.width() >= column => term_alone() + &hanging(&" ".repeat(column), meaning, measure),
        _ => hanging(&padded(term, column), meaning, measure),
    }
}

/// The text with spaces after it, up to this many columns.
pub fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// The text with spaces before it.
pub fn right_aligned(text: &str, width: usize) -> String {
    format!("{}{text}", " ".repeat(width.saturating_sub(text.width())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_spaces_then_between_cycles_then_at_commas() {
        assert_eq!(wrap("one two three", 7), ["one two", "three"]);
        assert_eq!(wrap("a (1,2)(3,4)", 10), ["a", "(1,2)(3,4)"]);
        assert_eq!(wrap("(1,2,3)(4,5,6)", 10), ["(1,2,3)", "(4,5,6)"]);
        assert_eq!(wrap("(1,2,3,4,5,6)", 8), ["(1,2,3,", "4,5,6)"]);
        assert_eq!(wrap("unbreakable", 4), ["unbreakable"]);
    }
}
