//! Lines and rows, in files.

use std::path::Path;

use super::strings::{datum, strings};
use super::system::{beside_caller, decoded, read_bytes, read_source};
use crate::builtins::groups::files::{failure_in, give_notes, open_workbook};
use crate::builtins::showing::names::shown;
use crate::lang::printer::{bare, whole};
use crate::lang::{Call, Error, Interpreter, Kind, Result, Topic, Value, native};
use crate::limits;
use crate::syntax::Source;
use algebra::Control;
use formats::{Reading, Workbook, rows};
use render::grid::{Format, Grid};
use render::typesetting::escape;
use render::typesetting::label::Label;

fn read_lines(c: &mut Call) -> Result<Value> {
    let path = beside_caller(c, c.args[0].text()?);
    let source = read_source(&path, c.lisp).map_err(|error| error.about(&c.args[0]))?;
    strings(source.text.split_terminator('\n'), c.cx())
}

fn write_lines(c: &mut Call) -> Result<Value> {
    let lines = c.args[0].listed()?;
    // A line that cannot be printed stops the writing, and is the error.
    let mut failure = None;
    let written = c.write_file(&c.args[1], |out, cx| {
        for line in lines.iter() {
            match cx.check().map_err(Into::into).and_then(|()| bare(line, cx)) {
                Ok(line) => writeln!(out, "{line}")?,
                Err(error) => return Err(std::io::Error::other(failure.insert(error).text())),
            }
        }
        Ok(())
    });
    failure.map_or(written, Err)
}

/// A cell that is just how a number, a truth value, a permutation or a list prints is that. Any other is a string,
/// so `007` keeps its zeros. A decimal may have any number of places, or a signed exponent, as in `1e-07`.
fn value_of(cell: String, cx: &Control) -> Result<Value> {
    if !cell.starts_with(|c: char| c.is_ascii_digit() || "-(tf".contains(c)) {
        return Ok(cell.into());
    }
    if ["e-", "e+", "E-", "E+"].iter().any(|exponent| cell.contains(exponent))
        && let Some(number) = cell.parse::<f64>().ok().filter(|number| number.is_finite())
    {
        return Ok(number.into());
    }
    let value = match datum(&cell, cx) {
        Err(error) if error.kind != Kind::Ordinary => return Err(error),
        Ok(Value::Symbol(_)) | Err(_) => return Ok(cell.into()),
        Ok(value) => value,
    };
    let is_decimal = matches!(value, Value::Float(_)) && cell.contains('.') && cell.parse::<f64>().is_ok();
    Ok(if is_decimal || whole(&value, cx)? == cell { value } else { cell.into() })
}

/// The cells of a table of data. With `has_commas`, a space parts no cells, whatever the file's ending.
pub fn rows_of(path: &Path, has_commas: bool, lisp: &mut Interpreter) -> Result<Vec<Vec<String>>> {
    let bytes = read_bytes(path, lisp)?;
    let cx = lisp.control.clone();
    let mut reading = Reading::new(&cx);
    let (rows, source) = if Workbook::recognizes(&bytes) {
        let book = open_workbook(path, &bytes, &cx)?;
        (book.rows(&mut reading.notes, &cx), Source::new(&path.display().to_string(), ""))
    } else {
        let source = decoded(path, &bytes)?;
        let format = match Format::of(path) {
            Format::Text | Format::Bare if has_commas => Format::Delimited(b','),
            format => format,
        };
        (rows::read(&source.text, format, &mut reading), source)
    };
    give_notes(lisp, &source, &reading)?;
    rows.map_err(|failure| failure_in(lisp, source, failure))
}

fn read_rows(c: &mut Call) -> Result<Value> {
    let name = &c.args[0];
    let path = beside_caller(c, name.text()?);
    let about_name = |error: Error| if error.span.is_none() { error.about(name) } else { error };
    let rows = rows_of(&path, false, c.lisp).map_err(about_name)?;
    limits::LISTED_CELLS.check(rows.iter().map(Vec::len).sum())?;
    let row = |row: Vec<String>| Value::try_list(row.into_iter().map(|cell| value_of(cell, c.cx())), c.cx());
    Value::try_list(rows.into_iter().map(row), c.cx())
}

fn show_rows(c: &mut Call) -> Result<Value> {
    let is_delimited = c
        .option("to")
        .map(Value::text)
        .transpose()?
        .is_some_and(|path| matches!(Format::of(Path::new(path)), Format::Delimited(_)));
    let cx = c.lisp.control.clone();
    let cell = |value: &Value| {
        cx.reserve(0)?;
        match value {
            // Only CSV can hold a line end in a cell.
            Value::Text(text) if is_delimited || !text.contains(['\n', '\t']) => Ok(escape::terminal(text)),
            _ => shown(value, &cx),
        }
    };
    let row = |row: &Value| row.listed()?.iter().map(cell).collect::<Result<Vec<_>>>();
    let rows = c.args[0].listed()?.iter().map(row).collect::<Result<Vec<_>>>()?;
    let cells = limits::LISTED_CELLS.check(rows.len().saturating_mul(rows.iter().map(Vec::len).max().unwrap_or(0)))?;
    cx.reserve(cells.saturating_mul(3 * size_of::<String>()))?;
    let mut grid = Grid::of_rows(rows, 1);
    if c.option("to").map(Value::text).transpose()?.is_some_and(|path| Format::of(Path::new(path)) == Format::Latex) {
        grid.labels = grid.texts.iter().map(|text| Label::plain(text)).collect();
        for (row, cells) in c.args[0].listed()?.iter().enumerate() {
            for (at, value) in (row * grid.width..).zip(cells.listed()?.iter()) {
                match value {
                    Value::Symbol(_) => grid.labels[at] = Label::name(&grid.texts[at]),
                    Value::Int(..0) | Value::Rational(_) | Value::Cyclotomic(_) => {
                        grid.labels[at] = Label::formula(&grid.texts[at])
                    }
                    _ => {}
                }
            }
        }
    }
    c.show(&grid)
}

pub const TOPIC: Topic = Topic {
    name: "data",
    summary: "Lines and rows, in files",
    prelude: "",
    functions: &[
        native(
            "read-lines path",
            "The lines of a text file, as strings.",
            "(write-lines '(a \"b c\") \"lines.txt\") (read-lines \"lines.txt\") => (\"a\" \"b c\")",
            read_lines,
        )
        .known_as("readlines; read-file; open"),
        native(
            "write-lines lines path",
            "Writes each item on a line, as `print` shows it. The file is replaced whole or not at all.",
            "(write-lines (subgroups (klein)) \"subgroups.txt\") => ",
            write_lines,
        )
        .known_as("write-file; writelines; output file"),
        native(
            "read-rows path",
            "The rows of a table in a file or a workbook. A cell is a number, permutation or list if it is written as \
             one, and otherwise a string.",
            "(show-rows '((n name) (6 S3)) :to \"rows.csv\") (read-rows \"rows.csv\") => ((\"n\" \"name\") (6 \"S3\"))",
            read_rows,
        )
        .known_as("read-csv; csv; spreadsheet; xlsx"),
        native(
            "show-rows rows [:width n] [:to file]",
            "Prints a list of rows as a table, whose heading is the first.",
            "(show-rows '((order name) (6 \"S3\"))) => order │ name\n──────┼─────\n6     │ S3",
            show_rows,
        )
        .known_as("write-csv; write-rows; csv; tabulate"),
    ],
};
