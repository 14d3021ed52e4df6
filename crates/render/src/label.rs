//! Names as a book sets them, with exponents, subscripts and matrices.

use std::fmt;

use super::escape;

#[derive(Clone, Debug, PartialEq)]
pub enum Label {
    Line(Vec<(Level, String)>),
    Matrix(Vec<Vec<String>>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Base,
    Raised,
    Lowered,
}

/// The length of the whole number that a text starts with.
fn leading_number(text: &str) -> usize {
    let sign = usize::from(text.starts_with('-'));
    match text[sign..].bytes().take_while(u8::is_ascii_digit).count() {
        0 => 0,
        digits => sign + digits,
    }
}

impl Label {
    pub fn plain(text: &str) -> Label {
        Label::Line(vec![(Level::Base, text.into())])
    }

    /// A user's name, in which only exponents are marked: `r^2s`. A reader of the page gets the same name back.
    pub fn name(text: &str) -> Label {
        Label::parse(text, |_| false)
    }

    /// One of grp's own, where a number after a letter is a subscript: `C2 x S4`, `χ3` or `ζ7^2`.
    pub fn formula(text: &str) -> Label {
        Label::parse(&text.replace(" x ", " × "), |letter| letter.is_ascii_uppercase() || "χζ".contains(letter))
    }

    pub fn matrix(rows: Vec<Vec<String>>) -> Label {
        Label::Matrix(rows)
    }

    fn parse(text: &str, takes_subscript: fn(char) -> bool) -> Label {
        let mut runs = Vec::new();
        let mut base = String::new();
        let mut rest = text;
        while let Some(character) = rest.chars().next() {
            let is_first = rest.len() == text.len();
            rest = &rest[character.len_utf8()..];
            let level = match character {
                _ if leading_number(rest) == 0 => Level::Base,
                '^' if !is_first => Level::Raised,
                _ if takes_subscript(character) && !rest.starts_with('-') => Level::Lowered,
                _ => Level::Base,
            };
            base.extend((level != Level::Raised).then_some(character));
            if level != Level::Base {
                let (number, after) = rest.split_at(leading_number(rest));
                runs.extend([(Level::Base, std::mem::take(&mut base)), (level, number.into())]);
                rest = after;
            }
        }
        runs.push((Level::Base, base));
        runs.retain(|(_, run)| !run.is_empty());
        Label::Line(runs)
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
            Label::Line(runs) => runs.iter().map(run).collect(),
            Label::Matrix(rows) => {
                format!(
                    "<math><mo>(</mo><mtable>{}</mtable><mo>)</mo></math>",
                    rows.iter().map(row).collect::<String>()
                )
            }
        }
    }

    /// A matrix needs the package amsmath.
    pub fn latex(&self) -> String {
        match self {
            Label::Line(runs) => {
                let is_mathematics =
                    |(_, text): &(Level, String)| text.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
                let run = |(level, text): &(Level, String)| match level {
                    Level::Base => escape::latex(text),
                    Level::Raised => format!("$^{{{text}}}$"),
                    Level::Lowered => format!("$_{{{text}}}$"),
                };
                let written: String = runs.iter().map(run).collect();
                let has_one_each = runs.windows(2).all(|pair| pair[0].0 != pair[1].0);
                match runs.len() > 1 && has_one_each && runs.iter().all(is_mathematics) {
                    true => format!("${}$", written.replace('$', "")),
                    false if has_one_each => written.replace("}$$^", "}^").replace("$$_", "_"),
                    false => written,
                }
            }
            Label::Matrix(rows) => {
                let entry = |entry: &String| Label::formula(entry).latex().replace('$', " ").trim().to_string();
                let row = |row: &Vec<String>| row.iter().map(entry).collect::<Vec<_>>().join("&");
                format!("$\\begin{{pmatrix}}{}\\end{{pmatrix}}$", rows.iter().map(row).collect::<Vec<_>>().join("\\\\"))
            }
        }
    }
}

/// A label is printed as it would be typed.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Label::Line(runs) => runs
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
        assert_eq!(Label::name("a_b^2").to_string(), "a_b^2");
    }
}
