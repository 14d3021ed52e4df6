//! The names of elements as tables and pictures show them.

use crate::lang::{Result, SHORTEST_ARRAY, Value, printer};
use algebra::Control;
use render::typesetting::label::Label;

/// The normal subgroup of a factor group, of a factor group of that, and so on.
const SUBGROUP_LETTERS: [char; 4] = ['N', 'M', 'K', 'L'];
/// In a picture, a name is cut at this length.
const LONGEST_LABEL: usize = 40;
const LARGEST_TYPESET_MATRIX: usize = 8;

/// A symbol is bare, unless that would hide something.
pub fn shown(name: &Value, cx: &Control) -> Result<String> {
    let bare = printer::bare(name, cx)?;
    if bare.trim().is_empty() || bare.contains(char::is_control) { printer::whole(name, cx) } else { Ok(bare) }
}

/// A name as [`shown`] gives it, but a coset is `aN`, or `3+N` under addition.
pub fn short_text(name: &Value, cx: &Control) -> Result<String> {
    match name {
        Value::Set(set) => {
            let Some(coset) = set.as_coset()? else { return shown(name, cx) };
            let letter = subgroup_letter(name)?;
            let member = short_text(&set.representative()?, cx)?;
            Ok(match () {
                () if coset.is_subgroup => letter.into(),
                () if coset.is_additive => format!("{member}+{letter}"),
                () if letter == SUBGROUP_LETTERS[0] => format!("{member}{letter}"),
                () => format!("({member}){letter}"),
            })
        }
        _ if name.has_plain_items() && name.iter().any(|part| matches!(part, Value::Set(_))) => {
            Ok(format!("({})", name.iter().map(|part| short_text(part, cx)).collect::<Result<Vec<_>>>()?.join(" ")))
        }
        _ => shown(name, cx),
    }
}

fn subgroup_letter(coset: &Value) -> Result<char> {
    let mut depth = 0;
    let mut member = coset.representative()?;
    while let Value::Set(inner) = member {
        member = inner.representative()?;
        depth += 1;
    }
    Ok(SUBGROUP_LETTERS[depth % SUBGROUP_LETTERS.len()])
}

/// What the letter in the names of a factor group stands for. `None` if the identity is no coset.
pub fn coset_legend(identity: &Value) -> Result<Option<String>> {
    let Value::Set(set) = identity else { return Ok(None) };
    Ok(Some(format!("{} = {}, of order {}", subgroup_letter(identity)?, printer::brief(identity), set.size())))
}

/// Whether it is an element of a matrix group, and not a list of lists that a program has made.
pub fn is_matrix(name: &Value) -> bool {
    let size = || name.iter().take(LARGEST_TYPESET_MATRIX + 1).count();
    let is_row = |row: &Value| {
        matches!(row, Value::Array(_)) && row.iter().count() == size() && row.iter().all(Value::is_number)
    };
    matches!(name, Value::Matrix(_))
        || (matches!(name, Value::Array(_)) && size() < SHORTEST_ARRAY && name.iter().all(is_row))
}

pub fn matrix_entries(name: &Value, cx: &Control) -> Result<Option<Vec<Vec<String>>>> {
    if !is_matrix(name) {
        return Ok(None);
    }
    name.iter().map(|row| row.iter().map(|entry| printer::whole(entry, cx)).collect()).collect::<Result<_>>().map(Some)
}

/// A name, with its exponents raised, or as a matrix.
pub fn label(name: &Value, cx: &Control) -> Result<Label> {
    Ok(match matrix_entries(name, cx)?.filter(|rows| (2..=LARGEST_TYPESET_MATRIX).contains(&rows.len())) {
        Some(rows) => Label::matrix(rows),
        None => Label::name(&short_text(name, cx)?),
    })
}

/// A [`label`], cut to fit a picture.
pub fn picture_label(name: &Value, cx: &Control) -> Result<Label> {
    let label = label(name, cx)?;
    Ok(if label.is_matrix() { label } else { Label::name(&printer::cut(&label.to_string(), LONGEST_LABEL)) })
}
