//! Strings. Places count characters, from 1.

use crate::lang::printer::{bare, brief};
use crate::lang::{Call, Error, Form, Result, Topic, Value, counted, native};
use crate::{limits, syntax};
use algebra::Control;

/// What a byte of text may come to take once it is parsed, or split into characters.
const BYTES_PER_BYTE: usize = 80;

/// A string that grows within the limits.
struct Growing<'a> {
    text: String,
    cx: &'a Control,
}

impl Growing<'_> {
    fn push(&mut self, part: &str) -> Result<()> {
        let length = limits::STRING_BYTES.check(self.text.len().saturating_add(part.len()))?;
        self.cx.reserve(if length > self.text.capacity() { length.saturating_mul(2) } else { 0 })?;
        self.text += part;
        Ok(())
    }
}

/// The values as `print` shows them.
pub fn joined<'a>(values: impl IntoIterator<Item = &'a Value>, between: &str, cx: &Control) -> Result<String> {
    let mut joined = Growing { text: String::new(), cx };
    for (at, value) in values.into_iter().enumerate() {
        joined.push(if at > 0 { between } else { "" })?;
        joined.push(&bare(value, cx)?)?;
    }
    Ok(joined.text)
}

/// A symbol serves for its name.
fn characters(value: &Value) -> Result<&str> {
    if let Value::Symbol(name) = value { Ok(name) } else { value.text() }
}

fn format(c: &mut Call) -> Result<Value> {
    let mut rest = c.args[0].text()?;
    let mut values = c.args[1..].iter();
    let mut filled = Growing { text: String::new(), cx: c.cx() };
    let mut places = 0;
    while let Some(at) = rest.find(['{', '}']) {
        filled.push(&rest[..at])?;
        rest = &rest[at..];
        let is_place = rest.starts_with("{}");
        places += usize::from(is_place);
        match is_place.then(|| values.next()) {
            Some(Some(value)) => filled.push(&bare(value, c.cx())?)?,
            Some(None) => {}
            None => filled.push(&rest[..1])?,
        }
        // A brace stands for itself, be it doubled or alone.
        rest = &rest[if is_place || rest.starts_with("{{") || rest.starts_with("}}") { 2 } else { 1 }..];
    }
    filled.push(rest)?;
    if places != c.args.len() - 1 {
        let message = format!("the text has {} for {}", counted(places, "place"), counted(c.args.len() - 1, "value"));
        return Err(Error::new(message).help("write {} where each value goes".to_string()).about(&c.args[0]));
    }
    Ok(filled.text.into())
}

fn split(c: &mut Call) -> Result<Value> {
    let text = characters(&c.args[0])?;
    let parts: Box<dyn Iterator<Item = &str>> = match c.args.get(1).map(Value::text).transpose()? {
        None => Box::new(text.split_whitespace()),
        Some("") => Box::new(text.split_inclusive(|_| true)),
        Some(separator) => Box::new(text.split(separator)),
    };
    strings(parts, c.cx())
}

pub fn strings<'a>(parts: impl Iterator<Item = &'a str>, cx: &Control) -> Result<Value> {
    let string = |(at, part): (usize, &str)| {
        limits::LIST_LENGTH.check_so_far(at)?;
        cx.reserve(part.len())?;
        Ok(part.to_string())
    };
    Value::try_list(parts.enumerate().map(string), cx)
}

fn substring(c: &mut Call) -> Result<Value> {
    let text = characters(&c.args[0])?;
    let length = text.chars().count();
    let place = |value: &Value, least: usize, most: usize| {
        let place = usize::try_from(value.integer()?).ok().filter(|place| (least..=most).contains(place));
        let message = || {
            format!(
                "there is no place {} here: the text has {}, counted from 1",
                brief(value),
                counted(length, "character")
            )
        };
        place.ok_or_else(|| Error::new(message()).about(value))
    };
    // An end just before the start gives the empty string.
    let from = place(&c.args[1], 1, length + 1)?;
    let to = place(&c.args[2], from - 1, length)?;
    Ok(text.chars().take(to).skip(from - 1).collect::<String>().into())
}

/// The one datum of a text, or why there is not just one.
pub fn datum(text: &str, cx: &Control) -> Result<Value> {
    cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let data = syntax::parse(text, 0, limits::NESTING.most).map_err(|error| Error::new(error.message))?;
    let [datum] = <[_; 1]>::try_from(data)
        .map_err(|data| Error::new(format!("expected one datum, but the text has {}", data.len())))?;
    // Its place is in no source.
    Ok(Form::from_datum(datum).map_err(|error| Error::new(error.text()))?.quoted())
}

pub const TOPIC: Topic = Topic {
    name: "strings",
    summary: "Making strings, and taking them apart",
    prelude: "",
    functions: &[
        native(
            "string x…",
            "The printed forms of its arguments, joined into one string.",
            "(string \"S\" 4) => \"S4\"",
            |c| Ok(joined(c.args, "", c.cx())?.into()),
        )
        .known_as("str; string-append; number->string; symbol->string; to-string; String(x) => (string x)"),
        native(
            "format text x…",
            "The text, with each `{}` replaced by the next value as `print` shows it. `{{` and `}}` give braces.",
            "(format \"{} has order {}\" (1,2,3) 3) => \"(1,2,3) has order 3\"",
            format,
        )
        .known_as("printf; sprintf"),
        native(
            "join list separator",
            "The items as `print` shows them, with the separator between.",
            "(join '(1 a \"b\") \", \") => \"1, a, b\"",
            |c| Ok(joined(c.args[0].listed()?.iter(), c.args[1].text()?, c.cx())?.into()),
        )
        .known_as("string-join; JoinStringsWithSeparator(L,s) => (join L s)"),
        native(
            "split text [separator]",
            "The parts between separators. With none, the words; with an empty one, the characters.",
            "(split \"a,b\" \",\") => (\"a\" \"b\")",
            split,
        )
        .known_as("string-split; words; string->list; SplitString(s,t) => (split s t)"),
        native(
            "substring text from to",
            "The characters from one place to another, counted from 1, with both.",
            "(substring \"group\" 2 4) => \"rou\"",
            substring,
        ),
        native(
            "parse text",
            "The one datum that the text spells, such as a number or a list. It is not run.",
            "(+ 1 (parse \"41\")) => 42",
            |c| datum(c.args[0].text()?, c.cx()).map_err(|error| error.about(&c.args[0])),
        )
        .known_as("string->number; string->symbol; read; int; parse-integer; read-from-string; Int(s) => (parse s)"),
    ],
};
