//! What an answer may mean. A string is read as data, as a formula and as the name of a group.

use super::ordinarily;
use crate::lang::{Error, Interpreter, Result, Value};
use crate::syntax::{Source, Span};

/// An answer's meanings, from the most literal. Reading them runs the answer's own code, and judging them runs none.
pub struct Readings {
    pub values: Vec<Value>,
    /// Why it is no formula, if it was meant for one.
    pub fault: Option<Error>,
}

/// The text as quoted data. Braces and commas serve a list too, and so do several atoms in a row.
fn as_data(lisp: &mut Interpreter, text: &str) -> Result<Vec<Value>> {
    let spaced = text.replace(['{', '['], "(").replace(['}', ']'], ")").replace(',', " ").replace('−', "-");
    let mut found = Vec::new();
    for spelling in [text, &spaced].into_iter().skip(usize::from(text.contains(['{', '[']))) {
        let quoted = Source::new("the answer", format!("'({}\n)", spelling.trim_start_matches('\'')));
        let forms = ordinarily(lisp.read(quoted))?.unwrap_or_default();
        let [form] = &forms[..] else { continue };
        let Some([list]) = form.after("quote") else { continue };
        let data = list.quoted().items()?;
        match &data[..] {
            [one] => found.push(one.clone()),
            [_, _, ..] if data.iter().all(|item| !item.is_compound()) => found.push(data.into()),
            _ => {}
        }
    }
    Ok(found)
}

/// A value with its words in the case of the current group's names, or as truth values.
fn respelled(value: &Value, names: &[Value]) -> Value {
    let Value::Symbol(word) = value else {
        let is_flat = value.has_plain_items() && value.iter().any(|item| matches!(item, Value::Symbol(_)));
        let each = |item: &Value| if item.is_compound() { item.clone() } else { respelled(item, names) };
        return if is_flat && value.naming().is_none() { value.iter().map(each).collect() } else { value.clone() };
    };
    let mut alike = names.iter().filter(|name| matches!(name, Value::Symbol(name) if name.eq_ignore_ascii_case(word)));
    match (alike.next(), alike.next(), word.to_lowercase().as_str()) {
        (Some(only), None, _) => only.clone(),
        (.., "yes" | "true" | "#t") => true.into(),
        (.., "no" | "false" | "#f") => false.into(),
        _ => value.clone(),
    }
}

/// The group that a text names, as `structure` or a book would.
pub fn named_group(lisp: &mut Interpreter, text: &str) -> Result<Option<Value>> {
    let could_be_name = text.contains(char::is_alphabetic);
    if could_be_name { ordinarily(lisp.call_built_in("named-group", &[text.to_string().into()])) } else { Ok(None) }
}

impl Readings {
    /// In the current group.
    pub fn of(lisp: &mut Interpreter, answer: &Value) -> Result<Readings> {
        let names = lisp.current()?.map(|group| group.some_names()).unwrap_or_default();
        let Value::Text(text) = answer else {
            let mut values = vec![respelled(answer, &names), answer.clone()];
            if let Value::Symbol(name) = answer {
                values.extend(named_group(lisp, name)?);
            }
            return Ok(Readings { values, fault: None });
        };
        let text = text.trim().trim_end_matches('.');
        let mut values = vec![text.to_string().into()];
        values.extend(as_data(lisp, text)?.iter().map(|datum| respelled(datum, &names)));
        values.extend(named_group(lisp, text)?);
        // A formula would take these for residues, and 16 is not the count 4.
        let is_numbers = text.chars().all(|c| c.is_ascii_digit() || " ,-−{}".contains(c));
        if is_numbers && values.len() > 1 && !text.contains("- ") {
            if text.starts_with('{') {
                values.extend(ordinarily(lisp.call_built_in("sort", &values[1..2]))?);
            }
            return Ok(Readings { values, fault: None });
        }
        let worked_out = lisp.formula(text, Span::default()).and_then(|form| lisp.evaluate(&form));
        let fault = worked_out.as_ref().err().map(|error| Error::new(error.text()));
        values.extend(ordinarily(worked_out)?);
        Ok(Readings { values, fault })
    }

    /// The one that a reason should be about.
    pub fn likeliest(&self) -> &Value {
        self.values.last().expect("an answer is at least itself")
    }
}
