//! A table of texts, written a row at a time as text, CSV, Markdown, LaTeX or HTML.

use std::io::{self, Write};
use std::path::Path;

use unicode_width::UnicodeWidthStr;

use super::palette::Fill;
use super::typesetting::label::Label;
use super::typesetting::text::hanging;
use super::typesetting::{escape, tex};
use algebra::Control;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    /// Cells apart by spaces only.
    Bare,
    Delimited(u8),
    Markdown,
    Latex,
    Html,
}

pub fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Format {
    pub fn of(path: &Path) -> Format {
        match ending(path).as_str() {
            "csv" => Format::Delimited(b','),
            "tsv" => Format::Delimited(b'\t'),
            "md" | "markdown" => Format::Markdown,
            "tex" => Format::Latex,
            "html" | "htm" => Format::Html,
            _ => Format::Text,
        }
    }
}

/// Cells are numbers of texts, so a large table needs no more memory than its names do.
pub struct Grid<'a> {
    pub texts: Vec<String>,
    /// The fills, by text. May be empty.
    pub fills: Vec<Option<Fill>>,
    /// The texts as LaTeX, HTML and pictures set them. May be empty.
    pub labels: Vec<Label>,
    /// What a cell is, from its row's heading and its column's, for a page to say on hovering.
    pub hover: Option<fn(&str, &str) -> String>,
    /// The height, with the headers: the first rows, and the first column.
    pub height: usize,
    pub width: usize,
    pub header_rows: usize,
    pub cell: Box<dyn Fn(usize, usize) -> usize + 'a>,
    pub right_aligned: bool,
    pub above: Vec<String>,
    pub below: Vec<String>,
}

/// Past so many cells, what each says on hovering would make a page too large.
const MOST_HOVERED: usize = 130 * 130;

pub const TABLE_STYLE: &str = "table{border-collapse:collapse}td,th{border:1px solid #BBB;padding:.15em .5em;text-align:center;\
white-space:pre;print-color-adjust:exact}th{background:#EEE}";

impl<'a> Grid<'a> {
    pub fn new(texts: Vec<String>, height: usize, width: usize, cell: impl Fn(usize, usize) -> usize + 'a) -> Grid<'a> {
        let (fills, labels, above, below) = Default::default();
        Grid {
            texts,
            fills,
            labels,
            hover: None,
            height,
            width,
            header_rows: 1,
            cell: Box::new(cell),
            right_aligned: false,
            above,
            below,
        }
    }

    /// A short row is filled out with blanks.
    pub fn of_rows(rows: Vec<Vec<String>>, header_rows: usize) -> Grid<'a> {
        let height = rows.len();
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        let texts = rows
            .into_iter()
            .flat_map(|row| row.into_iter().chain(std::iter::repeat(String::new())).take(width))
            .collect();
        Grid { header_rows, ..Grid::new(texts, height, width, move |row, column| row * width + column) }
    }

    pub(super) fn fill(&self, text: usize) -> Option<Fill> {
        self.fills.get(text).copied().flatten()
    }

    pub(super) fn label(&self, text: usize) -> Label {
        self.labels.get(text).cloned().unwrap_or_else(|| Label::plain(&self.texts[text]))
    }

    /// Such as `a·b = c`. A heading has none.
    pub(super) fn hover_text(&self, row: usize, column: usize) -> Option<String> {
        let is_cell = row >= self.header_rows && column > 0 && self.height.saturating_mul(self.width) <= MOST_HOVERED;
        let text = |row, column| self.texts[(self.cell)(row, column)].as_str();
        self.hover
            .filter(|_| is_cell)
            .map(|hover| format!("{} = {}", hover(text(row, 0), text(0, column)), text(row, column)))
    }

    /// Text is split into panels of at most `width` columns, if that is given. A stop cuts the output short.
    pub fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        width: Option<usize>,
        color: bool,
        cx: &Control,
    ) -> io::Result<()> {
        let _task = cx.task("writing a table");
        if self.width == 0 {
            return Ok(());
        }
        let notes = |out: &mut dyn Write, notes: &[String], line: &dyn Fn(&str) -> String| {
            notes.iter().try_for_each(|note| write!(out, "{}", line(note)))
        };
        match format {
            Format::Text | Format::Bare => {
                let wrapped = |note: &str| hanging("", note, width.unwrap_or(usize::MAX));
                notes(out, &self.above, &|note| format!("{note}\n"))?;
                self.panels(out, format == Format::Text, width.unwrap_or(usize::MAX), color, cx)?;
                notes(out, &self.below, &wrapped)
            }
            Format::Delimited(delimiter) => {
                let cells: Vec<_> = self.texts.iter().map(|text| escape::csv(text, delimiter)).collect();
                // Without the mark, a spreadsheet would take the text for a legacy code page.
                write!(out, "{}", if cells.iter().all(|cell| cell.is_ascii()) { "" } else { "\u{FEFF}" })?;
                self.rows(out, 0..self.height, &cells, ["", &char::from(delimiter).to_string(), "\n"], cx)
            }
            Format::Markdown => {
                let (cells, marks): (Vec<_>, _) =
                    (self.texts.iter().map(|text| escape::markdown(text)).collect(), ["| ", " | ", " |\n"]);
                notes(out, &self.above, &|note| escape::markdown(note) + "\n\n")?;
                self.rows(out, 0..1, &cells, marks, cx)?;
                writeln!(out, "|{}", "---|".repeat(self.width))?;
                self.rows(out, 1..self.height, &cells, marks, cx)?;
                notes(out, &self.below, &|note| format!("\n{}\n", escape::markdown(note)))
            }
            Format::Latex => {
                // Coloured cells are of one width, at about half an em to a character.
                let em = self.texts.iter().map(|text| text.width()).max().unwrap_or(0) / 2 + 1;
                let cell = |k| match (self.fill(k), self.label(k).latex()) {
                    (None, text) => text,
                    (Some(fill), text) => {
                        let light = if fill.is_dark() { Fill(fill.0.map(|c| c / 2 + 128)) } else { fill };
                        format!("\\colorbox[HTML]{{{}}}{{\\makebox[{em}em]{{\\strut {text}}}}}", light.hex())
                    }
                };
                let cells: Vec<_> = (0..self.texts.len()).map(cell).collect();
                let has = |command| cells.iter().any(|cell| cell.contains(command));
                let needed = [("amsmath", self.labels.iter().any(Label::is_matrix)), ("tikz", !self.fills.is_empty())];
                for (package, _) in needed.into_iter().filter(|&(_, is_needed)| is_needed) {
                    writeln!(out, "% Needs \\usepackage{{{package}}}")?;
                }
                let end = match (has("\\begin"), has("\\frac")) {
                    (true, _) => " \\\\[10pt]\n",
                    (_, true) => " \\\\[4pt]\n",
                    _ => " \\\\\n",
                };
                notes(out, &self.above, &|note| tex::text(note) + "\n\n")?;
                writeln!(out, "\\begin{{tabular}}{{c|*{{{}}}{{c}}}}", self.width.max(2) - 1)?;
                self.rows(out, 0..self.header_rows, &cells, ["", " & ", " \\\\\n"], cx)?;
                writeln!(out, "\\hline")?;
                self.rows(out, self.header_rows..self.height, &cells, ["", " & ", end], cx)?;
                writeln!(out, "\\end{{tabular}}")?;
                notes(out, &self.below, &|note| format!("\n{}\n", tex::text(note)))
            }
            Format::Html => {
                writeln!(
                    out,
                    "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Table</title>\n<style>{TABLE_STYLE}</style>"
                )?;
                self.html(out, cx)
            }
        }
    }

    /// The table and its notes, for inside a page.
    pub fn html(&self, out: &mut dyn Write, cx: &Control) -> io::Result<()> {
        let style = |k| {
            self.fill(k)
                .map(|fill| format!(" style=\"background:#{};color:{}\"", fill.hex(), fill.ink()))
                .unwrap_or_default()
        };
        let contents: Vec<_> =
            (0..self.texts.len()).map(|k| format!("{}>{}", style(k), self.label(k).html())).collect();
        let notes = |notes: &[String]| {
            notes
                .iter()
                .filter(|note| !note.is_empty())
                .map(|note| format!("<p>{}</p>\n", escape::html(note)))
                .collect::<String>()
        };
        writeln!(out, "{}<table>", notes(&self.above))?;
        for row in (0..self.height).take_while(|_| !cx.is_stopped()) {
            let mut line = String::new();
            for column in 0..self.width {
                let tag = if row < self.header_rows || column == 0 { "th" } else { "td" };
                line.extend(["<", tag]);
                line.extend(self.hover_text(row, column).map(|text| format!(" title=\"{}\"", escape::html(&text))));
                line.extend([&contents[(self.cell)(row, column)], "</", tag, ">"]);
            }
            writeln!(out, "<tr>{line}</tr>")?;
        }
        write!(out, "</table>\n{}", notes(&self.below))
    }

    fn rows(
        &self,
        out: &mut dyn Write,
        rows: std::ops::Range<usize>,
        cells: &[String],
        [open, between, close]: [&str; 3],
        cx: &Control,
    ) -> io::Result<()> {
        let mut line = String::new();
        for row in rows.take_while(|_| !cx.is_stopped()) {
            line.clear();
            for column in 0..self.width {
                line += if column == 0 { open } else { between };
                line += &cells[(self.cell)(row, column)];
            }
            line += close;
            out.write_all(line.as_bytes())?;
        }
        Ok(())
    }

    fn panels(&self, out: &mut dyn Write, ruled: bool, most: usize, color: bool, cx: &Control) -> io::Result<()> {
        let sizes: Vec<_> = self.texts.iter().map(|text| text.width()).collect();
        let mut widths = vec![0; self.width];
        for row in (0..self.height).take_while(|_| !cx.is_stopped()) {
            widths
                .iter_mut()
                .enumerate()
                .for_each(|(column, width)| *width = sizes[(self.cell)(row, column)].max(*width));
        }
        let mut start = 1;
        let mut line = String::new();
        while start < self.width.max(2) && self.width > 0 {
            let lead = widths[0] + if ruled { 2 } else { 1 };
            let fitting = widths[start..]
                .iter()
                .scan(lead - 1, |used, width| {
                    *used += width + 2;
                    Some(*used)
                })
                .take_while(|&used| used <= most);
            let columns = start..(start + fitting.count().max(1)).min(self.width);
            out.write_all(if start > 1 { b"\n" } else { b"" })?;
            for row in (0..self.height).take_while(|_| !cx.is_stopped()) {
                if ruled && row == self.header_rows {
                    let rest: usize = widths[columns.clone()].iter().map(|width| width + 2).sum();
                    writeln!(out, "{}┼{}", "─".repeat(widths[0] + 1), "─".repeat(rest.max(1) - 1))?;
                }
                line.clear();
                for column in [0].into_iter().chain(columns.clone()) {
                    let text = (self.cell)(row, column);
                    let fill = self.fill(text).filter(|_| color);
                    let padding = widths[column].saturating_sub(sizes[text]);
                    let before = if self.right_aligned && column > 0 { padding } else { 0 } + usize::from(column > 0);
                    line.extend(fill.map(Fill::ansi));
                    line.extend(std::iter::repeat_n(' ', before));
                    line += &self.texts[text];
                    line.extend(std::iter::repeat_n(' ', padding + 1 + usize::from(column > 0) - before));
                    line += if fill.is_some() { "\x1b[0m" } else { "" };
                    line += if ruled && column == 0 { "│" } else { "" };
                }
                writeln!(out, "{}", line.trim_end())?;
            }
            start = columns.end.max(2);
        }
        Ok(())
    }
}
