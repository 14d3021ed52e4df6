//! Values laid out by their structure, for a person at a terminal. Like the printer, this never starts a long job.

mod items;
mod maps;
mod tables;

use unicode_width::UnicodeWidthStr;

use super::names::short_text;
use crate::lang::naming::GroupValue;
use crate::lang::printer::{self, Style};
use crate::lang::{Result, Value};
use algebra::Control;
use render::typesetting::text::{padded, right_aligned, wrap};

/// A value is cut after about this many lines, which hold the thirty subgroups of S4.
const MOST_LINES: usize = 40;
/// A group whose elements take more lines than this is shown by its generators.
const LINES_OF_NAMES: usize = 4;
/// With fewer columns left, a list inside others is not opened.
const NARROWEST: usize = 16;

#[derive(Default)]
struct Line {
    text: String,
    /// A comment, which stands in a column with those of the other lines.
    note: String,
}

impl From<String> for Line {
    fn from(text: String) -> Line {
        Line { text, note: String::new() }
    }
}

struct Screen<'a> {
    cx: &'a Control,
}

/// Lays a value out, with any remark as a comment, and without the last line's end.
pub fn lay_out(value: &Value, remark: Option<String>, width: usize, color: bool, cx: &Control) -> Result<String> {
    let screen = Screen { cx };
    // A terminal may start a new line as soon as the last column is written.
    let width = width - 1;
    let mut lines = match screen.as_table(value, width)? {
        Some(lines) => lines,
        None => screen.lines(value, width, true)?,
    };
    if let (Value::Group(group), Some(first)) = (value, lines.first())
        && let Some(known) = group.known().filter(|_| first.note.is_empty() && !first.text.starts_with('#'))
    {
        comment(&mut lines, format!("order {}", printer::brief(&known.order().into())), width);
    }
    if let Some(remark) = remark {
        comment(&mut lines, remark, width);
    }
    let column = lines.iter().filter(|line| !line.note.is_empty()).map(|line| line.text.width()).max();
    let widest_note = lines.iter().map(|line| line.note.trim_end().width()).max();
    let is_tight = column.zip(widest_note).is_some_and(|(column, note)| column + "  ; ".len() + note > width);
    let gap = if is_tight { " " } else { "  " };
    let (dim, plain) = if color { ("\x1b[2m", "\x1b[0m") } else { ("", "") };
    let written = |Line { text, note }: &Line| match column {
        Some(_) if text.is_empty() && !note.is_empty() => format!("{dim}; {note}{plain}"),
        Some(column) if !note.is_empty() => format!("{}{gap}{dim}; {}{plain}", padded(text, column), note.trim_end()),
        _ => text.clone(),
    };
    Ok(lines.iter().map(written).collect::<Vec<_>>().join("\n"))
}

/// A comment stands beside a single line if there is room, and otherwise below.
fn comment(lines: &mut Vec<Line>, note: String, width: usize) {
    match &mut lines[..] {
        [only] if only.note.is_empty() && only.text.width() + "  ; ".len() + note.width() <= width => only.note = note,
        _ => lines.extend(wrap(&note, width - 2).into_iter().map(|note| Line { note, ..Line::default() })),
    }
}

/// Puts brackets round lines. `lead` is the opening bracket, and perhaps a word.
fn bracketed(lead: &str, mut lines: Vec<Line>) -> Vec<Line> {
    for (at, line) in lines.iter_mut().enumerate() {
        line.text.insert_str(0, &if at == 0 { lead.into() } else { " ".repeat(lead.len()) });
    }
    lines.last_mut().into_iter().for_each(|last| last.text.push(')'));
    lines
}

fn more(count: usize) -> Option<Line> {
    (count > 0).then(|| format!("… {count} more").into())
}

/// Whether it is printed as a list of its items.
fn is_open(value: &Value) -> Result<bool> {
    Ok(match value {
        Value::Group(group) if group.naming.is_on_points() => false,
        Value::Group(_) | Value::Set(_) => value.length()? <= printer::MOST_PRINTED.into(),
        _ => value.has_plain_items(),
    })
}

impl Screen<'_> {
    /// The value as it is printed, if that takes no more columns than these.
    fn fitting(&self, value: &Value, width: usize) -> Result<Option<String>> {
        // A long number is slow to print, and a digit holds under four bits.
        if matches!(value, Value::Rational(x) if x.numer().bits() > 4 * width as u64) {
            return Ok(None);
        }
        // The printer counts bytes, and a column takes at most four.
        let text = printer::print(value, Style::Code, 4 * width, self.cx)?;
        Ok((text.width() <= width && text.len() <= 4 * width).then_some(text))
    }

    /// Only the items of the outermost list have notes.
    fn lines(&self, value: &Value, width: usize, is_outermost: bool) -> Result<Vec<Line>> {
        let is_large_group = matches!(value, Value::Group(group) if !group.naming.is_on_points() && !is_open(value)?);
        if let Value::Mapping(map) = value {
            return if is_outermost {
                self.map(map, width)
            } else {
                Ok(vec![self.map_on_one_line(map, width)?.into()])
            };
        }
        let is_hidden = |item: &Value| items::is_large_set(item) || matches!(item, Value::Mapping(_));
        let hides_items = is_outermost && value.iter().take(width).any(is_hidden);
        if let Some(text) = self.fitting(value, width)?.filter(|_| !is_large_group && !hides_items) {
            return Ok(vec![text.into()]);
        }
        match value {
            _ if width < NARROWEST => Ok(vec![self.on_one_line(value, width)?.into()]),
            Value::Group(group) if group.naming.is_on_points() => {
                let gens = group.generator_names()?;
                self.each_on_lines(
                    "(group ",
                    gens.iter().map(|g| self.atom(g, width - "(group )".len())),
                    gens.iter().count(),
                )
            }
            Value::Group(group) => self.named_group(group, value, width, is_outermost),
            Value::Dictionary(dictionary) => {
                let room = width - "(dict )".len();
                let keys = dictionary.keys().into_iter().take(MOST_LINES).map(|key| self.on_one_line(&key, room / 2));
                let keys = keys.collect::<Result<Vec<_>>>()?;
                let column = keys.iter().map(|key| key.width() + 1).max().expect("an empty one fits");
                let entry = |(key, value): (&String, Value)| {
                    Ok(vec![(padded(key, column) + &self.on_one_line(&value, room - column)?).into()])
                };
                self.each_on_lines("(dict ", keys.iter().zip(dictionary.values()).map(entry), dictionary.len())
            }
            _ if is_open(value)? => self.list(&value.listed()?, width, is_outermost),
            _ => self.atom(value, width),
        }
    }

    /// A long permutation is broken between its cycles. A number or a string is left whole, so that it can be copied.
    fn atom(&self, value: &Value, width: usize) -> Result<Vec<Line>> {
        let room = width * MOST_LINES;
        let mut text = printer::print(value, Style::Code, room, self.cx)?;
        let length = text.chars().count();
        if length >= 2 * room {
            text = format!("{} {} more characters", printer::cut(&text, room), length - room);
        }
        Ok(match value {
            Value::Text(_) | Value::Symbol(_) => vec![text.into()],
            _ if text.width() <= width => vec![text.into()],
            // The indent tells the rest of a permutation from the next one.
            _ => wrap(&text, width - 2).join("\n  ").lines().map(|line| line.to_string().into()).collect(),
        })
    }

    /// So many items, each from the start of a line, until the screen is full.
    fn each_on_lines(
        &self,
        lead: &str,
        items: impl Iterator<Item = Result<Vec<Line>>>,
        count: usize,
    ) -> Result<Vec<Line>> {
        let mut lines = Vec::new();
        let mut left = count;
        for item in items {
            lines.extend(item?);
            left -= 1;
            if lines.len() >= MOST_LINES {
                break;
            }
        }
        lines.extend(more(left));
        Ok(bracketed(lead, lines))
    }

    fn list(&self, list: &Value, width: usize, is_outermost: bool) -> Result<Vec<Line>> {
        let shown: Vec<_> = list.iter().take(MOST_LINES).collect();
        let count = list.iter().count();
        let is_set = |item: &&Value| matches!(item, Value::Group(_) | Value::Set(_) | Value::Mapping(_));
        let is_compound =
            |item: &&Value| item.is_compound() || matches!(item, Value::Dictionary(_) | Value::Mapping(_));
        // Short lists, such as pairs, would waste a line each.
        let mut widest = 0;
        for item in &shown {
            widest = widest.max(self.fitting(item, width)?.map_or(width, |text| text.width()));
        }
        let is_many_short = count > MOST_LINES / 2 && widest <= width / 4 && !shown.iter().any(is_set);
        if widest + 2 <= width && (is_many_short || !shown.iter().any(is_compound)) {
            self.filled(list, width)
        } else if is_outermost {
            self.noted_items(&shown, count, width)
        } else {
            self.each_on_lines("(", shown.iter().map(|item| self.lines(item, width - 2, false)), count)
        }
    }

    /// As many items to a line as fit: in columns, unless those would be mostly space.
    fn filled(&self, list: &Value, width: usize) -> Result<Vec<Line>> {
        let room = width - 2;
        let mut texts = Vec::new();
        let mut used = 0;
        for item in list.iter() {
            if used > room * MOST_LINES {
                break;
            }
            let text = self.on_one_line(item, room)?;
            used += text.width() + 1;
            texts.push(text);
        }
        let widest = texts.iter().map(|text| text.width()).max().expect("an empty list fits");
        if 3 * used >= 2 * (widest + 1) * texts.len() {
            let align = if list.iter().take(texts.len()).all(Value::is_number) { right_aligned } else { padded };
            texts.iter_mut().for_each(|text| *text = align(text, widest));
        }
        let mut lines: Vec<Line> = Vec::new();
        let mut left = list.iter().count();
        for text in texts {
            let is_full = lines.len() == MOST_LINES;
            match lines.last_mut().filter(|line| line.text.width() + 1 + text.width() <= room) {
                Some(line) => line.text += &format!(" {text}"),
                None if is_full => break,
                None => lines.push(text.into()),
            }
            left -= 1;
        }
        lines.iter_mut().for_each(|line| line.text.truncate(line.text.trim_end().len()));
        lines.extend(more(left));
        Ok(bracketed("(", lines))
    }

    /// A group that is printed as the list of its elements: by those if they are few, and else by its generators.
    fn named_group(&self, group: &GroupValue, value: &Value, width: usize, is_outermost: bool) -> Result<Vec<Line>> {
        let order = &group.order()?;
        if is_open(value)? {
            let is_of_cosets = matches!(value.representative()?, Value::Set(_));
            let lines = self.list(&value.listed()?, width, is_outermost)?;
            if lines.len() <= LINES_OF_NAMES || (is_of_cosets && *order <= MOST_LINES.into()) {
                return Ok(lines);
            }
        }
        let heading = format!("#<group of order {}>, generated by", printer::brief(&order.into()));
        let mut lines: Vec<_> = wrap(&heading, width).into_iter().map(Line::from).collect();
        let gens = group.generator_names()?;
        let named = match self.side_by_side(&gens, width - 2)? {
            Some(rows) => rows,
            None => {
                let names = gens.iter().map(|g| short_text(g, self.cx)).collect::<Result<Vec<_>>>()?;
                wrap(&printer::cut(&names.join(", "), width * MOST_LINES), width - 2)
            }
        };
        lines.extend(named.iter().map(|line| Line::from(format!("  {line}").trim_end().to_string())));
        Ok(lines)
    }
}
