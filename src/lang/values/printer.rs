//! Values as text and as JSON. Printing never starts a long job.

use std::fmt::Write;

use crate::lang::{Dictionary, Error, Result, Value, any_perm};
use crate::syntax::reads_as_symbol;
use algebra::Control;
use algebra::control::deeper;

/// A group or set larger than this prints as its size.
pub const MOST_PRINTED: u32 = 1000;
/// In a message, lists end after so many bytes, and the whole is cut at so many characters.
const BRIEF_BUDGET: usize = 60;
const BRIEF_LENGTH: usize = 100;
/// A longer number, or a group on more points, is slow to print, and a message would show only its start.
const BRIEF_BITS: u64 = 20_000;
const BRIEF_DEGREE: usize = 256;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Style {
    /// A value is printed as it would be typed.
    #[default]
    Code,
    Json,
}

struct Printer<'a> {
    out: String,
    style: Style,
    /// Past this many bytes, each list ends with a count of the rest.
    budget: usize,
    cx: &'a Control,
}

pub fn print(value: &Value, style: Style, budget: usize, cx: &Control) -> Result<String> {
    let mut printer = Printer { out: String::new(), style, budget, cx };
    printer.value(value)?;
    Ok(printer.out)
}

pub fn whole(value: &Value, cx: &Control) -> Result<String> {
    print(value, Style::Code, usize::MAX, cx)
}

/// As `print` shows it: a string is bare, and so is a symbol unless a terminal would obey some of it.
pub fn bare(value: &Value, cx: &Control) -> Result<String> {
    match value {
        Value::Symbol(name) if name.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t')) => whole(value, cx),
        Value::Text(text) | Value::Symbol(text) => Ok(text.to_string()),
        _ => whole(value, cx),
    }
}

/// Short enough for a message.
pub fn brief(value: &Value) -> String {
    let text = match value {
        Value::Rational(x) if x.numer().bits().max(x.denom().bits()) > BRIEF_BITS => {
            return "a very large number".into();
        }
        Value::Group(group)
            if group.naming.is_on_points() && !group.points().is_ok_and(|domain| domain.len() <= BRIEF_DEGREE) =>
        {
            return "(group …)".into();
        }
        _ => print(value, Style::Code, BRIEF_BUDGET, &Control::default()).unwrap_or_else(|_| value.kind().into()),
    };
    cut(&text, BRIEF_LENGTH)
}

/// A value as [`brief`] gives it, and as it would be typed in code.
pub fn quoted(value: &Value) -> String {
    let needs_quote = matches!(value, Value::Symbol(_)) || value.has_plain_items();
    format!("{}{}", if needs_quote { "'" } else { "" }, brief(value))
}

/// Code as it would be typed: `'x` for `(quote x)`.
pub fn code(form: &Value, cx: &Control) -> Result<String> {
    cx.check()?;
    deeper(|| match &form.iter().collect::<Vec<_>>()[..] {
        [Value::Symbol(head), datum] if **head == *"quote" => Ok(format!("'{}", code(datum, cx)?)),
        [] => whole(form, cx),
        items => Ok(format!("({})", items.iter().map(|item| code(item, cx)).collect::<Result<Vec<_>>>()?.join(" "))),
    })
}

impl Error {
    pub fn expected(what: &str, got: &Value) -> Error {
        let error = match got {
            Value::Void => Error::new(format!("expected {what}, but got no value")),
            _ => Error::new(format!("expected {what}, but got {}, {}", got.kind(), brief(got))),
        };
        error.about(got)
    }
}

pub fn cut(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.into(), |(at, _)| format!("{}…", &text[..at]))
}

impl Printer<'_> {
    fn text(&mut self, text: impl std::fmt::Display) {
        match self.style {
            Style::Json => {
                // JSON itself escapes only the controls below the space.
                for character in serde_json::Value::from(text.to_string()).to_string().chars() {
                    match character.is_control() {
                        true => self.raw(format_args!("\\u{:04x}", u32::from(character))),
                        false => self.out.push(character),
                    }
                }
            }
            Style::Code => self.raw(text),
        }
    }

    fn raw(&mut self, text: impl std::fmt::Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.out, "{text}");
    }

    fn quoted(&mut self, text: &str, delimiter: char) {
        self.out.push(delimiter);
        for character in text.chars() {
            match character {
                '\n' => self.out += "\\n",
                '\t' => self.out += "\\t",
                _ if character == delimiter || character == '\\' => self.out.extend(['\\', character]),
                _ if character.is_control() => self.out.extend(character.escape_unicode()),
                _ => self.out.push(character),
            }
        }
        self.out.push(delimiter);
    }

    fn value(&mut self, value: &Value) -> Result<()> {
        let json = self.style == Style::Json;
        match value {
            Value::Void | Value::Unbound | Value::Cell(_) | Value::Walk(_) => {
                self.raw(if json { "null" } else { "#<no value>" })
            }
            Value::True | Value::False => self.raw(value.is_true()),
            Value::Int(n) => self.raw(n),
            Value::Float(x) => self.raw(format_args!("{:?}", x.get())),
            Value::Rational(x) if x.is_integer() => self.raw(algebra::long::decimal(x.numer(), self.cx)?),
            Value::Rational(x) => self.text(x),
            Value::Cyclotomic(x) => self.text(x),
            any_perm!() => value.as_perm().into_iter().for_each(|perm| self.text(perm)),
            Value::Symbol(name) if !json && !reads_as_symbol(name) => self.quoted(name, '|'),
            Value::Text(text) if !json => self.quoted(text, '"'),
            Value::Symbol(text) | Value::Text(text) => self.text(text),
            Value::Keyword(name) => self.text(format_args!(":{name}")),
            Value::Native(builtin) => self.text(format_args!("#<function {}>", builtin.name())),
            Value::Macro(closure) => self.text(format_args!("#<macro {}>", closure.name())),
            Value::Closure(closure) => self.text(format_args!("#<function {}>", closure.name())),
            Value::Foreign(_) => self.text("#<function from outside>"),
            Value::Mapping(_) | Value::PresentedMap(_) => self.text("#<homomorphism>"),
            Value::Module(module) => self.text(module.text()),
            Value::Presented(group) => {
                // What is printed whole must not depend on how soon the group was found. A message or a screen cannot wait.
                let is_worth_deciding = self.budget == usize::MAX;
                match if is_worth_deciding { group.if_finite()? } else { group.known_finite()? } {
                    Some(finite) => self.value(&finite.into())?,
                    None => self.text(group.text()),
                }
            }
            Value::Dictionary(dictionary) => self.dictionary(dictionary)?,
            Value::Nil | Value::Pair(_) | Value::Array(_) | Value::Matrix(_) => self.list("", value)?,
            Value::Group(group) if group.naming.is_on_points() => self.permutation_group(group.generator_names()?)?,
            _ if !matches!(value, Value::Set(set) if set.is_only_counted())
                && value.length()? <= MOST_PRINTED.into() =>
            {
                self.list("", &value.listed()?)?
            }
            _ if json => self.raw(format_args!("{{\"size\":{}}}", value.length()?)),
            Value::Group(_) => self.raw(format_args!("#<group of order {}>", value.length()?)),
            Value::Set(set) => self.raw(format_args!("#<{} of size {}>", set.noun, set.size())),
        }
        Ok(())
    }

    /// In JSON it is a list of pairs, since a key need not be a string.
    fn dictionary(&mut self, dictionary: &Dictionary) -> Result<()> {
        if dictionary.is_being_printed.replace(true) {
            self.text("#<dict>");
            return Ok(());
        }
        let pairs = dictionary.keys().into_iter().zip(dictionary.values()).map(|(key, value)| vec![key, value]);
        let printed = match self.style {
            Style::Code => self.list(if dictionary.len() == 0 { "dict" } else { "dict " }, &pairs.flatten().collect()),
            Style::Json => self.list("", &pairs.collect()),
        };
        dictionary.is_being_printed.set(false);
        printed
    }

    fn permutation_group(&mut self, gens: Value) -> Result<()> {
        match self.style {
            Style::Code if gens.is_true() => self.list("group ", &gens)?,
            Style::Code => self.raw("(group ())"),
            Style::Json => {
                self.raw("{\"generators\":");
                self.list("", &gens)?;
                self.raw("}");
            }
        }
        Ok(())
    }

    fn list(&mut self, lead: &str, list: &Value) -> Result<()> {
        let [open, between, close] = if self.style == Style::Json { ['[', ',', ']'] } else { ['(', ' ', ')'] };
        self.out.push(open);
        self.out += lead;
        for (at, item) in list.iter().enumerate() {
            self.cx.reserve(self.out.len())?;
            if at > 0 {
                self.out.push(between);
            }
            if self.out.len() > self.budget {
                self.raw(format_args!("… {} more", list.iter().count() - at));
                break;
            }
            deeper(|| self.value(item))?;
        }
        self.out.push(close);
        Ok(())
    }
}
