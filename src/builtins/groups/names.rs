//! The names of elements, as the cells of a file spell them.

use crate::lang::{Distinct, Form, Result, Value, any_perm, equal, fail, printer};
use crate::syntax;
use algebra::Control;
use formats::{cycles, tidy_name};

/// A cell that is exactly how some value prints is that value, such as `-1`, `(1,2)` or `(A R)`. Any other is a symbol.
pub fn name_from_text(text: &str, cx: &Control) -> Value {
    // The readers of LaTeX and MathML give a typeset matrix as `(1 0; 0 1)`.
    if text.contains("; ") && text.starts_with('(') {
        let rows = name_from_text(&format!("({})", text.replace("; ", ") (")), cx);
        let size = rows.iter().count();
        if size > 1 && rows.iter().all(|row| row.iter().count() == size && row.iter().all(Value::is_number)) {
            return rows;
        }
    }
    let datum = syntax::parse(text, 0, 100).ok().filter(|data| data.len() == 1).and_then(|mut data| data.pop());
    let value = datum.and_then(|datum| Form::from_datum(datum).ok()).map(|form| form.quoted());
    let is_exact = |value: &Value| match value {
        // Binary words, such as 01, are names.
        Value::Int(_) if text.len() > 1 && text.trim_start_matches(['+', '-']).starts_with('0') => false,
        any_perm!() | Value::Int(_) => !text.contains([';', '#']) && !text.starts_with(','),
        Value::Symbol(_) => text.starts_with('|') && text.ends_with('|'),
        _ => printer::whole(value, cx).is_ok_and(|printed| printed == text),
    };
    value.filter(is_exact).unwrap_or_else(|| Value::symbol(text))
}

/// The text that reads back as this name.
pub fn text_for_name(name: &Value, cx: &Control) -> Result<String> {
    let reads_back = |text: &str| equal(&name_from_text(text, cx), name, cx);
    let text = match name {
        Value::Symbol(bare) if !bare.is_empty() && **bare == *tidy_name(bare) && reads_back(bare)? => bare.to_string(),
        Value::Symbol(bare) if syntax::reads_as_symbol(bare) => format!("|{}|", bare.replace('\\', "\\\\")),
        _ => printer::whole(name, cx)?,
    };
    if text.contains(char::is_control) || !reads_back(&text)? {
        fail!("the element {} has a name that cannot be written so as to be read back", printer::brief(name));
    }
    Ok(text)
}

/// The names of all the elements of a table, which say more together than each does alone.
pub fn names_from_texts(texts: &[&str], cx: &Control) -> Result<Vec<Value>> {
    let mut names: Vec<_> = texts.iter().map(|text| name_from_text(text, cx)).collect();
    let as_cycles = || texts.iter().map(|text| cycles::permutation(text).ok().map(Value::from)).collect();
    // Beside an identity that is written as one, (1 2) is a cycle and not a pair.
    if texts.iter().any(|&text| text == "()" || text == "(1)")
        && let Some(perms) = as_cycles()
    {
        names = perms;
    } else if names.iter().all(Value::is_perm) {
        names = names.iter().filter_map(Value::as_perm).map(Value::from).collect();
    }
    // (1,3) and (3,1) are one cycle, and (1,1) is none. Such names are tuples, and stay as they are spelled.
    let are_tuples =
        texts.iter().all(|text| tuple_length(text).is_some_and(|length| Some(length) == tuple_length(texts[0])));
    if (are_tuples && !names.iter().all(Value::is_perm)) || has_repeat(&names, cx)? {
        names
            .iter_mut()
            .zip(texts)
            .filter(|(name, _)| name.is_perm())
            .for_each(|(name, &text)| *name = Value::symbol(text));
    }
    Ok(names)
}

/// How many numbers there are in `(1,3)`.
fn tuple_length(text: &str) -> Option<usize> {
    let parts: Vec<_> = text.strip_prefix('(')?.strip_suffix(')')?.split(',').collect();
    (parts.len() > 1 && parts.iter().all(|part| part.trim().parse::<i64>().is_ok())).then_some(parts.len())
}

fn has_repeat(names: &[Value], cx: &Control) -> Result<bool> {
    let mut seen = Distinct::default();
    for name in names {
        if seen.insert(name, cx)?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}
