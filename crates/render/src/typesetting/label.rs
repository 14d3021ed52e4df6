//! Names as a book sets them, with exponents, subscripts and matrices.

use std::fmt;

use super::tex::leading_number;
use crate::typesetting::{escape, tex};

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Line(Vec<(Level, String)>, Voice),
    Matrix(Vec<Vec<String>>),
}

/// Whose words a line is, which decides what in it is mathematics.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Voice {
    Text,
    Name,
    Formula,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Base,
    Raised,
    Lowered,
}

/// The length of the subscript that `rest` starts with, after a letter and the text before that.
fn subscript(before: &str, letter: char, rest: &str) -> usize {
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let mut after = rest[digits..].chars();
    let is_chemical = "ABCDEIOSTσ".contains(letter) && !before.ends_with(char::is_alphabetic);
    let has_mark =
        after.next().is_some_and(|mark| "guvhd".contains(mark)) && !after.as_str().starts_with(char::is_alphabetic);
    let is_family = ["He", "Dic", "Co"]
        .iter()
        .any(|family| family.strip_suffix(letter).is_some_and(|start| before.ends_with(start)));
    let is_rotation = letter == 'R' && rest.starts_with(['x', 'y', 'z']);
    match (is_chemical && has_mark) || is_rotation {
        true => digits + 1,
        false if letter.is_ascii_uppercase() || "χζ".contains(letter) || is_family => digits,
        false => 0,
    }
}

/// One of grp's own lines in math mode, unless it has a word in it.
fn own_mathematics(runs: &[(Level, String)]) -> Option<String> {
    let mut written = String::new();
    for (at, (level, text)) in runs.iter().enumerate() {
        let is_repeated = at > 0 && runs[at - 1].0 == *level;
        match level {
            Level::Base => {
                for piece in text.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
                    let letters = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
                    let is_word = letters.len() > 2
                        && letters.starts_with(char::is_lowercase)
                        && letters.contains(['a', 'e', 'i', 'o']);
                    let is_family = letters.len() > 1 && letters.starts_with(char::is_uppercase);
                    written += &if is_family {
                        format!("\\mathrm{{{letters}}}")
                    } else {
                        (!is_word).then_some(letters)?.into()
                    };
                    match piece[letters.len()..].chars().next() {
                        None => {}
                        // Names in a row would run together as a product.
                        Some(' ') if written.ends_with('}') && text.trim_start().starts_with(char::is_uppercase) => {
                            written += "\\ "
                        }
                        Some(' ') => written.push(' '),
                        Some('#') => written += "\\ \\#",
                        Some(sign @ (':' | '.')) => written += &format!("{{{sign}}}"),
                        Some(sign @ ('/' | '=' | '+' | '-')) => written.push(sign),
                        Some(other) => {
                            written += &(tex::name(&other.to_string())? + if other.is_ascii() { "" } else { " " })
                        }
                    }
                }
            }
            _ if is_repeated => return None,
            Level::Raised => written += &format!("^{{{text}}}"),
            Level::Lowered => written = format!("{}_{{{text}}}", written.trim_end()),
        }
    }
    Some(written.trim_end().into()).filter(|written: &String| !written.is_empty())
}

impl Label {
    pub fn plain(text: &str) -> Label {
        Label::Line(vec![(Level::Base, text.into())], Voice::Text)
    }

    /// A user's name, in which only exponents are marked: `r^2s`. A reader of the page gets the same name back.
    pub fn name(text: &str) -> Label {
        Label::parse(text, Voice::Name)
    }

    /// One of grp's own, where a number after a letter is a subscript: `C2 x S4`, `χ3` or `ζ7^2`. So is the letter
    /// that ends one of the chemist's, as in `A1g` or `3σv`.
    pub fn formula(text: &str) -> Label {
        Label::parse(&text.replace(" x ", " × "), Voice::Formula)
    }

    pub fn matrix(rows: Vec<Vec<String>>) -> Label {
        Label::Matrix(rows)
    }

    fn parse(text: &str, voice: Voice) -> Label {
        let mut runs = Vec::new();
        let mut base = String::new();
        let mut rest = text;
        while let Some(character) = rest.chars().next() {
            let is_first = rest.len() == text.len();
            rest = &rest[character.len_utf8()..];
            let lowered = if voice == Voice::Formula { subscript(&base, character, rest) } else { 0 };
            let (level, length) = match (character, leading_number(rest)) {
                ('^', length @ 1..) if !is_first => (Level::Raised, length),
                _ if lowered > 0 => (Level::Lowered, lowered),
                _ => (Level::Base, 0),
            };
            base.extend((level != Level::Raised).then_some(character));
            if level != Level::Base {
                let (number, after) = rest.split_at(length);
                runs.extend([(Level::Base, std::mem::take(&mut base)), (level, number.into())]);
                rest = after;
            }
        }
        runs.push((Level::Base, base));
        runs.retain(|(_, run)| !run.is_empty());
        Label::Line(runs, voice)
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self, Label::Matrix(_))
    }

    /// A matrix is in MathML.
    pub fn html(&self) -> String {
        let run = |(level, text): &(Level, String)| match level {
            Level::Base => escape::html(text),
            Level::Raised => format!("<sup>{text}</sup>"),
            Level::Lowered => format!("<sub>{text}</sub>"),
        };
        let row = |row: &Vec<String>| {
            let cells = row.iter().map(|entry| format!("<mtd><mn>{}</mn></mtd>", escape::html(entry)));
            format!("<mtr>{}</mtr>", cells.collect::<String>())
        };
        match self {
            Label::Line(runs, _) => runs.iter().map(run).collect(),
            Label::Matrix(rows) => {
                format!(
                    "<math><mo>(</mo><mtable>{}</mtable><mo>)</mo></math>",
                    rows.iter().map(row).collect::<String>()
                )
            }
        }
    }

    /// For math mode, unless it is text. A matrix needs the package amsmath.
    pub fn mathematics(&self) -> Option<String> {
        match self {
            Label::Line(_, Voice::Text) => None,
            Label::Line(_, Voice::Name) => tex::name(&self.to_string()),
            Label::Line(runs, Voice::Formula) => tex::number(&self.to_string()).or_else(|| own_mathematics(runs)),
            Label::Matrix(rows) => {
                let entry = |entry: &String| tex::number(entry).unwrap_or_else(|| entry.clone());
                Some(tex::matrix(&Vec::from_iter(rows.iter().map(|row| row.iter().map(entry).collect()))))
            }
        }
    }

    /// For text mode.
    pub fn latex(&self) -> String {
        let run = |(level, text): &(Level, String)| match level {
            Level::Base => tex::text(text),
            Level::Raised => format!("$^{{{text}}}$"),
            Level::Lowered => format!("$_{{{text}}}$"),
        };
        match (self.mathematics(), self) {
            (Some(mathematics), _) => format!("${mathematics}$"),
            (None, Label::Line(runs, _)) => runs.iter().map(run).collect(),
            (None, Label::Matrix(_)) => unreachable!("a matrix is mathematics"),
        }
    }
}

/// A label is printed as it would be typed.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Label::Line(runs, _) => runs
                .iter()
                .try_for_each(|(level, text)| write!(f, "{}{text}", if *level == Level::Raised { "^" } else { "" })),
            Label::Matrix(rows) => {
                write!(f, "({})", rows.iter().map(|row| format!("({})", row.join(" "))).collect::<Vec<_>>().join(" "))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Label;

    #[test]
    fn exponents_and_subscripts_are_set() {
        assert_eq!(Label::name("r^2s^-1<").html(), "r<sup>2</sup>s<sup>-1</sup>&lt;");
        assert_eq!(Label::name("A2^b").html(), "A2^b");
        assert_eq!(Label::formula("C2 x SL(2,3)").html(), "C<sub>2</sub> × SL(2,3)");
        assert_eq!(Label::name("r^2s").latex(), "$r^{2}s$");
        assert_eq!(Label::formula("ζ7^3").latex(), "$\\zeta_{7}^{3}$");
        let own = ["A1g", "3σv", "2C2'", "C2 x SL(2,3)", "size"].map(|text| Label::formula(text).latex());
        assert_eq!(own, ["$A_{1g}$", "$3\\sigma_{v}$", "$2C_{2}'$", "$C_{2} \\times  \\mathrm{SL}(2,3)$", "size"]);
        assert_eq!(Label::name("a_b^2").to_string(), "a_b^2");
    }
}
