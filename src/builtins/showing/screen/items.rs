//! A list with one item to a line, and a note of each one's position, size and name.

use unicode_width::UnicodeWidthStr;

use super::{Line, Screen, is_open};
use crate::builtins::showing::names::short_text;
use crate::lang::printer::{self, Style, cut};
use crate::lang::{Result, Value};
use engine::group::Namer;
use libraries::names;
use render::typesetting::text::{padded, right_aligned};

/// Up to this order, naming a group takes a few milliseconds.
const NAMED_ORDER: usize = 120;
/// Past this, a group of prime-power order may have thousands of normal subgroups to look through.
const NAMED_PRIME_POWER: u64 = 32;
const LONGEST_NAME: usize = 22;

/// Whether it is printed by its size alone.
pub fn is_large_set(value: &Value) -> bool {
    matches!(value, Value::Set(set) if *set.size() > printer::MOST_PRINTED.into())
}

impl Screen<'_> {
    /// `shown` are the first of `count` items.
    pub(super) fn noted_items(&self, shown: &[&Value], count: usize, width: usize) -> Result<Vec<Line>> {
        let notes = self.notes(shown, width / 2)?;
        let room = width - "( ; ".len() - notes.iter().map(|note| note.trim_end().width()).max().unwrap_or_default();
        let rows = self.aligned_rows(shown, room - 1)?;
        let item = |(at, note): (usize, String)| {
            // The last needs a column for the closing bracket.
            let room = room - usize::from(at + 1 == count);
            let mut lines = match (&rows, shown[at]) {
                (Some(rows), _) => vec![rows[at].clone().into()],
                (None, set @ (Value::Group(_) | Value::Set(_))) => vec![self.on_one_line(set, room)?.into()],
                (None, other) => self.lines(other, room, false)?,
            };
            lines[0].note = note;
            Ok(lines)
        };
        self.each_on_lines("(", notes.into_iter().enumerate().map(item), count)
    }

    /// The notes come in columns, as many of which are kept as fit the width.
    fn notes(&self, shown: &[&Value], width: usize) -> Result<Vec<String>> {
        let mut namer = Namer::default();
        let mut notes: Vec<_> =
            (1..=shown.len()).map(|k| right_aligned(&k.to_string(), shown.len().to_string().len())).collect();
        let sizes = shown.iter().map(|item| size_of(item)).collect::<Result<Vec<_>>>()?;
        let names = shown.iter().map(|item| self.name_of(item, &mut namer)).collect::<Result<Vec<_>>>()?;
        for column in [sizes, names] {
            let used = notes.iter().map(|note| note.width()).max().unwrap_or_default();
            if column.iter().all(|cell| used + 2 + cell.width() <= width) {
                notes.iter_mut().zip(column).for_each(|(note, cell)| *note = padded(note, used + 2) + &cell);
            }
        }
        Ok(notes)
    }

    /// The name of a subgroup, or of those in a class. Empty unless it is quick to find.
    fn name_of(&self, item: &Value, namer: &mut Namer) -> Result<String> {
        let member = if let Value::Set(set) = item { set.representative()? } else { item.clone() };
        let Value::Group(group) = member else { return Ok(String::new()) };
        let Some(group) = group.known().filter(|group| group.order_within(NAMED_ORDER).is_some()) else {
            return Ok(String::new());
        };
        let is_quick =
            group.is_abelian() || group.primes(self.cx)?.iter().all(|&(p, k)| k == 1 || p.pow(k) <= NAMED_PRIME_POWER);
        let name = if is_quick { names::name(group, namer, self.cx)?.text } else { String::new() };
        Ok(if name.len() <= LONGEST_NAME { name } else { String::new() })
    }

    /// As much of the value as fits, in whole items where it can be.
    pub(super) fn on_one_line(&self, value: &Value, width: usize) -> Result<String> {
        if let Value::Mapping(map) = value {
            return self.map_on_one_line(map, width);
        }
        if let Some(text) = self.fitting(value, width)?.filter(|_| !is_large_set(value)) {
            return Ok(text);
        }
        let (lead, items) = match value {
            Value::Group(group) if group.naming.is_on_points() => ("(group ", group.generator_names()?),
            Value::Group(group) => {
                let gens =
                    group.generator_names()?.iter().map(|g| short_text(g, self.cx)).collect::<Result<Vec<_>>>()?;
                return Ok(format!("⟨{}⟩", within(&gens.join(", "), width.saturating_sub(2))));
            }
            Value::Set(set) if !is_open(value)? => {
                return Ok(format!("({} …)", self.on_one_line(&set.representative()?, width.saturating_sub(4))?));
            }
            _ if is_open(value)? => ("(", value.listed()?),
            _ => return Ok(within(&printer::print(value, Style::Code, 4 * width, self.cx)?, width)),
        };
        let room = width.saturating_sub(lead.len() + " …)".width());
        let mut text = String::new();
        let mut items = items.iter().peekable();
        while let Some(item) = items.peek() {
            match self.fitting(item, room.saturating_sub(text.width()))? {
                Some(item) => text += &(item + " "),
                None if text.is_empty() && room > 0 => text = self.on_one_line(item, room)? + " ",
                None => return Ok(format!("{lead}{text}…)")),
            }
            items.next();
        }
        Ok(format!("{lead}{})", text.trim_end()))
    }
}

pub(super) fn within(text: &str, width: usize) -> String {
    if text.width() <= width { text.into() } else { cut(text, width.saturating_sub(1)) }
}

/// Empty for what shows its size, or would need work to find it.
fn size_of(item: &Value) -> Result<String> {
    Ok(match item {
        Value::Group(group) => {
            group.known().map_or_else(String::new, |group| format!("order {}", printer::brief(&group.order().into())))
        }
        Value::Set(set) => match set.representative()? {
            Value::Group(first) => format!("{} × order {}", set.size(), first.group()?.order()),
            _ => format!("size {}", printer::brief(&set.size().into())),
        },
        _ if item.has_plain_items() && item.iter().all(|x| x.is_perm() || matches!(x, Value::Symbol(_))) => {
            format!("size {}", item.iter().count())
        }
        _ => String::new(),
    })
}
