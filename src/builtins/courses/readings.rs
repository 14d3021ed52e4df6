//! What an answer may mean. A string is read as data, as a formula and as the name of a group.

use super::ordinarily;
use crate::builtins::formulas::Terms;
use crate::lang::{Error, Interpreter, Result, Value};
use crate::syntax::{Source, Span};

/// The words that the four-group's name is made of.
const KLEIN: [&str; 5] = ["the", "klein", "four", "4", "group"];

/// An answer's meanings, from the most literal. Reading them runs the answer's own code, and judging them runs none.
pub struct Readings {
    pub values: Vec<Value>,
    /// The group that it names, which is known only up to isomorphism.
    pub named: Option<Value>,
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
        // Numbers with commas between have made the brackets a cycle.
        let data = ordinarily(list.quoted().items())?.unwrap_or_default();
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
    let small = text.to_lowercase();
    let words: Vec<_> = small.split([' ', '-']).collect();
    let is_klein = words.contains(&"klein") && words.iter().all(|word| KLEIN.contains(word));
    let name = if is_klein { "V4".into() } else { text.replace(" X ", " x ") };
    if could_be_name { ordinarily(lisp.call_built_in("named-group", &[name.into()])) } else { Ok(None) }
}

fn worked_out(lisp: &mut Interpreter, text: &str) -> Result<Value> {
    lisp.formula(text, Span::default()).and_then(|form| lisp.evaluate(&form))
}

/// What follows the last `=`, if the text restates its question, as `|G| = 8` does.
fn right_side(text: &str) -> Option<&str> {
    let (left, right) = text.rsplit_once('=')?;
    let is_balanced = right.matches(['(', '{']).count() == right.matches([')', '}']).count();
    // `x = 1 or x = 7` does not say 7.
    let is_several =
        left.split('=').skip(1).any(|part| [",", ";", " or ", " and "].iter().any(|gap| part.contains(gap)));
    (is_balanced && !is_several && !left.ends_with(['<', '>', '!', '~', ':'])).then_some(right)
}

impl Readings {
    /// In the current group.
    pub fn of(lisp: &mut Interpreter, answer: &Value) -> Result<Readings> {
        let names = lisp.current()?.map(|group| group.some_names()).unwrap_or_default();
        let Value::Text(text) = answer else {
            let named = if let Value::Symbol(name) = answer { named_group(lisp, name)? } else { None };
            return Ok(Readings { values: vec![respelled(answer, &names), answer.clone()], named, fault: None });
        };
        let text = text.trim().trim_end_matches('.');
        let mut readings = Readings::of_text(lisp, text, &names)?;
        if let Some(right) = right_side(text) {
            let own = Readings::of_text(lisp, right.trim(), &names)?;
            readings = Readings { values: [readings.values, own.values].concat(), ..own };
        }
        Ok(readings)
    }

    fn of_text(lisp: &mut Interpreter, text: &str, names: &[Value]) -> Result<Readings> {
        let mut values = vec![text.to_string().into()];
        values.extend(as_data(lisp, text)?.iter().map(|datum| respelled(datum, names)));
        // In the group these would be residues, and 16 is not the count 4.
        let is_numbers = text.chars().all(|c| c.is_ascii_digit() || " ,{}+-−*^".contains(c));
        let plain = is_numbers.then(|| lisp.with_current(Value::True, |lisp| worked_out(lisp, text)));
        let mut found = match plain {
            // Only an inverse makes a fraction.
            Some(Ok(plain)) if plain.rational().is_none_or(|number| number.is_integer()) => Ok(plain),
            _ => worked_out(lisp, text),
        };
        if found.is_err() && text.contains(',') && !is_numbers {
            found = ordinarily(worked_out(lisp, &format!("{{{text}}}")))?.map_or(found, Ok);
        }
        let fault = found.as_ref().err().filter(|_| !is_numbers).map(|error| Error::new(error.text()));
        values.extend(ordinarily(found)?);
        // What is in braces is no tuple and no matrix.
        if let Some(group) = Terms::current(lisp)?.innermost().filter(|_| text.starts_with('{')) {
            values.retain(|value| !matches!(Terms::is_in(group, value), Ok(true)) || matches!(value, Value::Text(_)));
        }
        Ok(Readings { values, named: named_group(lisp, text)?, fault })
    }

    /// The one that a reason should be about.
    pub fn likeliest(&self) -> &Value {
        self.values.last().expect("an answer is at least itself")
    }
}
