//! A page of numbered items for one student: questions, solutions or feedback.

use crate::typesetting::label::Label;
use crate::typesetting::{escape, tex};

const STYLE: &str = "body{font-family:Helvetica,Arial,sans-serif;line-height:1.5;max-width:44em;margin:2em auto;padding:0 1em}\
h2{font-size:1em;margin:1.5em 0 0}h2 span{font-weight:normal;float:right}p{margin:.3em 0;overflow-wrap:anywhere}";

pub enum Line {
    /// Prose, in which exponents are raised.
    Text(String),
    /// What someone has typed, after some words on it.
    Typed(&'static str, String),
    /// A value after some words on it: as it is printed, and for math mode.
    Value(&'static str, String, String),
}

pub struct Item {
    pub id: String,
    /// Such as `2 points`.
    pub worth: String,
    pub lines: Vec<Line>,
}

pub struct Handout {
    pub title: String,
    pub student: String,
    pub items: Vec<Item>,
    pub foot: Vec<Line>,
}

impl Line {
    fn html(&self) -> String {
        match self {
            Line::Text(text) => format!("<p>{}</p>\n", Label::name(text).html()),
            Line::Typed(lead, text) | Line::Value(lead, text, _) => {
                format!("<p>{lead} <code>{}</code></p>\n", escape::html(text))
            }
        }
    }

    fn latex(&self) -> String {
        // A word is mathematics if it has an exponent or a sign in it.
        let word = |word: &str| match word.contains('^') || !word.is_ascii() {
            true => Label::name(word).latex(),
            false => tex::text(word),
        };
        match self {
            Line::Text(text) => text.split_whitespace().map(word).collect::<Vec<_>>().join(" ") + "\n\n",
            Line::Typed(lead, text) => format!("{lead} \\texttt{{{}}}\n\n", tex::text(text)),
            // A long set may break after its commas.
            Line::Value(lead, _, latex) => format!("{lead} ${}$\n\n", latex.replace(", ", ",\\allowbreak ")),
        }
    }
}

impl Handout {
    pub fn html(&self) -> String {
        let lines = |lines: &[Line]| lines.iter().map(Line::html).collect::<String>();
        let item = |item: &Item| {
            format!("<h2>{} <span>{}</span></h2>\n{}", escape::html(&item.id), item.worth, lines(&item.lines))
        };
        let [title, student] = [&self.title, &self.student].map(|text| escape::html(text));
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" \
             content=\"width=device-width\">\n<title>{title}: {student}</title>\n<style>{STYLE}</style>\n\
             <h1>{title}</h1>\n<p>{student}</p>\n{}<hr>\n{}</html>\n",
            self.items.iter().map(item).collect::<String>(),
            lines(&self.foot)
        )
    }

    /// A whole document.
    pub fn latex(&self) -> String {
        let lines = |lines: &[Line]| lines.iter().map(Line::latex).collect::<String>();
        let item = |item: &Item| {
            format!(
                "\\bigskip\\textbf{{{}}}\\hfill {}\\nopagebreak\n\n{}",
                tex::text(&item.id),
                item.worth,
                lines(&item.lines)
            )
        };
        format!(
            "\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\parindent=0pt \\parskip=4pt \\raggedright\n\
             \\begin{{document}}\n\\section*{{{}}}\n{}\n\n{}\\bigskip\\hrule\\medskip\n{}\\end{{document}}\n",
            tex::text(&self.title),
            tex::text(&self.student),
            self.items.iter().map(item).collect::<String>(),
            lines(&self.foot)
        )
    }
}
