//! Values that have rows and columns: alternating lists, matrices, and lists of like lists.

use unicode_width::UnicodeWidthStr;

use super::{Line, MOST_LINES, Screen, bracketed};
use crate::builtins::showing::names::{is_matrix, matrix_entries, short_text};
use crate::lang::naming::is_alternating;
use crate::lang::printer::cut;
use crate::lang::{Result, Value, equal};
use render::grid::{Format, Grid};
use render::typesetting::text::{padded, right_aligned, wrap};

impl Screen<'_> {
    /// Lays out a table, for what is a table by its nature, however short it is.
    pub(super) fn as_table(&self, value: &Value, width: usize) -> Result<Option<Vec<Line>>> {
        if is_matrix(value) {
            let rows = self.aligned_rows(&value.iter().take(MOST_LINES + 1).collect::<Vec<_>>(), width - 2)?;
            let rows = rows.filter(|rows| rows.len() <= MOST_LINES);
            return Ok(rows.map(|rows| bracketed("(", rows.into_iter().map(Line::from).collect())));
        }
        if value.has_plain_items() && value.iter().nth(2).is_some() && is_alternating(value, self.cx)? {
            return self.alternating(value, width);
        }
        Ok(None)
    }

    /// The corner of the table that fits. `None` if a row there is not as a table's.
    fn alternating(&self, list: &Value, width: usize) -> Result<Option<Vec<Line>>> {
        let items: Vec<_> = list.iter().collect();
        let order = items.len() / 2;
        let names: Vec<_> = items.iter().step_by(2).take(MOST_LINES).collect();
        let text = |name: &Value| Ok(cut(&short_text(name, self.cx)?, width / 3));
        let mut rows = vec![
            [Ok(String::new())].into_iter().chain(names.iter().map(|name| text(name))).collect::<Result<Vec<_>>>()?,
        ];
        for pair in items.chunks(2).take(MOST_LINES) {
            let entries: Vec<_> = pair[1].iter().collect();
            if entries.len() != items.len() {
                return Ok(None);
            }
            let mut row = vec![text(pair[0])?];
            for (name, entry) in names.iter().zip(entries.chunks(2)) {
                if !equal(name, entry[0], self.cx)? {
                    return Ok(None);
                }
                row.push(text(entry[1])?);
            }
            rows.push(row);
        }
        let column_widths =
            (0..=names.len()).map(|column| rows.iter().map(|row| row[column].width() + 2).max().unwrap_or_default());
        let ends = column_widths.scan(0, |used, column| {
            *used += column;
            Some(*used)
        });
        let columns = ends.take_while(|&end| end <= width + 1).count();
        rows.iter_mut().for_each(|row| row.truncate(columns));
        let mut bytes = Vec::new();
        Grid::of_rows(rows, 1).write(&mut bytes, Format::Text, None, false, self.cx)?;
        let mut lines: Vec<_> =
            String::from_utf8_lossy(&bytes).lines().map(|line| Line::from(line.to_string())).collect();
        let note = match columns > order {
            true => "an alternating list, as its table".into(),
            false => format!("a corner of an alternating list of {order} elements; (show-table _) shows it all"),
        };
        lines.extend(wrap(&note, width - 2).into_iter().map(|note| Line { note, ..Line::default() }));
        Ok(Some(lines))
    }

    /// Plain lists of one length, with their items in columns, if they fit so.
    pub(super) fn aligned_rows(&self, rows: &[&Value], width: usize) -> Result<Option<Vec<String>>> {
        let length = |row: &Value| row.iter().take(width).count();
        if !rows.iter().all(|row| row.has_plain_items() && length(row) == length(rows[0]) && length(row) < width) {
            return Ok(None);
        }
        let mut texts = vec![String::new(); rows.len()];
        for column in 0..length(rows[0]) {
            let cells: Vec<_> = rows.iter().filter_map(|row| row.iter().nth(column)).collect();
            let fitting = cells.iter().map(|cell| self.fitting(cell, width)).collect::<Result<Option<Vec<_>>>>()?;
            let Some(fitting) = fitting else { return Ok(None) };
            let widest = fitting.iter().map(|cell| cell.width()).max().unwrap_or_default();
            let align = if cells.iter().all(|cell| cell.is_number()) { right_aligned } else { padded };
            texts.iter_mut().zip(fitting).for_each(|(text, cell)| *text += &(align(&cell, widest) + " "));
        }
        let texts: Vec<_> = texts.iter().map(|text| format!("({})", text.trim_end())).collect();
        Ok(texts.iter().all(|text| text.width() <= width).then_some(texts))
    }

    /// Matrices as a book prints them, in as many bands as they need. `None` for anything else, or if one is too large.
    pub(super) fn side_by_side(&self, matrices: &Value, width: usize) -> Result<Option<Vec<String>>> {
        let mut lines: Vec<String> = Vec::new();
        for matrix in matrices.iter() {
            let Some(entries) =
                matrix_entries(matrix, self.cx)?.filter(|rows| (2..MOST_LINES / 2).contains(&rows.len()))
            else {
                return Ok(None);
            };
            let widest = entries.iter().flatten().map(|entry| entry.width()).max().unwrap_or_default();
            let size = entries.len();
            let row = |(at, row): (usize, &Vec<String>)| {
                let [left, right] = match at {
                    0 => ['⎛', '⎞'],
                    _ if at + 1 == size => ['⎝', '⎠'],
                    _ => ['⎜', '⎟'],
                };
                format!(
                    "{left}{}{right}",
                    row.iter().map(|entry| right_aligned(entry, widest)).collect::<Vec<_>>().join(" ")
                )
            };
            let rows: Vec<_> = entries.iter().enumerate().map(row).collect();
            if rows[0].width() > width || lines.len() > MOST_LINES {
                return Ok(None);
            }
            if lines.last().is_some_and(|last| last.width() + 2 + rows[0].width() <= width) {
                let band = lines.len() - size;
                lines[band..].iter_mut().zip(rows).for_each(|(line, row)| *line += &format!("  {row}"));
            } else {
                lines.extend((!lines.is_empty()).then(String::new).into_iter().chain(rows));
            }
        }
        Ok(Some(lines))
    }
}
