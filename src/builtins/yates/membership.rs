//! Asking a set of elements about values, which are read in the terms of the group that the set came from.
//!
//! A bare integer is not read so, since a program may well ask which of many numbers are members.

use crate::lang::naming::Naming;
use crate::lang::printer::{brief, quoted};
use crate::lang::{Interpreter, Result, ShortcutContext, Value};

/// Whether `x` is in the list.
pub fn is_member(lisp: &mut Interpreter, x: &Value, list: &Value) -> Result<bool> {
    if list.has_item(x, &lisp.control)? {
        return Ok(true);
    }
    lisp.note_if_tuples(std::slice::from_ref(x), Some(list));
    lisp.note_if_among_sets(x, list)?;
    // A list that was written out knows no group. The current one then serves only for a note.
    let current = || lisp.current_if_known().filter(|_| lisp.wants_note() && !x.is_number());
    let Some(naming) = list.naming().cloned().or_else(|| Some(current()?.naming.clone())) else { return Ok(false) };
    let Some(own) = naming.respelled(x)? else { return Ok(false) };
    if !list.has(&own, &lisp.control)? {
        return Ok(false);
    }
    if list.naming().is_some() {
        return Ok(!note_residue(lisp, &naming, [x].into_iter())?);
    }
    let x = quoted(x);
    lisp.note(format!("this list has {}, which is the current group's name for {x}; use (element {x})", brief(&own)));
    Ok(false)
}

/// As [`is_member`], where there is nothing to read again and no note to give.
#[inline]
pub fn is_member_at_once(context: ShortcutContext, x: &Value, list: &Value) -> Option<bool> {
    if list.has_item(x, context.cx).ok()? {
        return Some(true);
    }
    if x.has_plain_items() && list.iter().next().is_some_and(Value::is_unlisted) {
        return None;
    }
    let current = || context.current_naming().filter(|_| !x.is_number());
    match list.naming().map(|naming| &**naming).or_else(current) {
        Some(naming) if naming.could_be_tuple(x) || naming.respelled(x).ok()?.is_some() => None,
        _ => Some(false),
    }
}

/// Whether one of the values is a bare integer past the residues. If so it gets a note.
pub fn note_residue<'a>(
    lisp: &mut Interpreter,
    naming: &Naming,
    values: impl Iterator<Item = &'a Value>,
) -> Result<bool> {
    for x in values.filter(|x| x.is_number() && !naming.is_words()) {
        if let Some(own) = naming.respelled(x)? {
            if lisp.wants_note() {
                let x = brief(x);
                lisp.note(format!(
                    "{x} is no member as it stands, but its residue {} is; use (element {x})",
                    brief(&own)
                ));
            }
            return Ok(true);
        }
    }
    Ok(false)
}

/// Two lists that are to be compared as sets. If only one knows its group, the other is read in that group's terms.
pub fn in_common_terms(lisp: &mut Interpreter, a: &Value, b: &Value) -> Result<[Value; 2]> {
    let mut read = |list: &Value, other: &Value| -> Result<Value> {
        let Some(naming) = other.naming().filter(|_| list.naming().is_none()) else { return Ok(list.clone()) };
        let Some(own) = naming.respelled_items(list)? else { return Ok(list.clone()) };
        if naming.is_words() || !list.iter().any(Value::is_number) {
            return Ok(own);
        }
        for (x, own) in list.iter().zip(own.iter()) {
            if !x.is_same(own) && other.has(own, &lisp.control)? && note_residue(lisp, naming, [x].into_iter())? {
                break;
            }
        }
        Ok(list.clone())
    };
    Ok([read(a, b)?, read(b, a)?])
}
