//! A name in code may say which space it is from, and which expansion made it.
//!
//! Both are part of its spelling, after characters that Unicode keeps for a program's own use. So a local variable is
//! found only by the whole spelling, and a global by the plain name in its space. Quoting gives the plain name.

use crate::lang::{Form, Symbol, Text};
use crate::syntax::Span;

const MARK: char = '\u{FDD0}';
const SPACE: char = '\u{FDD1}';

/// The spaces of the user's own program, and of the built-in functions. That of a module is its path.
pub const MAIN: &str = "";
pub const LIBRARY: &str = "*";

/// The name as it was written.
#[inline]
pub fn plain(name: &str) -> &str {
    if name.is_ascii() { name } else { &name[..name.find([MARK, SPACE]).unwrap_or(name.len())] }
}

#[inline]
pub fn space_of(name: &str) -> Option<&str> {
    if name.is_ascii() { None } else { name.split_once(SPACE).map(|(_, space)| space) }
}

pub fn is_marked(name: &str) -> bool {
    name.contains(MARK)
}

/// The current group is the same in every space.
pub fn in_space(name: &str, space: &str) -> String {
    if name == "T" { name.into() } else { format!("{}{SPACE}{space}", plain(name)) }
}

/// A name that the expansion with this number has made.
pub fn marked(name: &str, mark: u64, space: &str) -> Symbol {
    Text::shared(if name == "T" { name.into() } else { format!("{name}{MARK}{mark}{SPACE}{space}") })
}

/// A built-in function or form, whatever the user has defined.
pub fn built_in(name: &str, span: Span) -> Form {
    Form::name(&in_space(name, LIBRARY), span)
}

/// `(name parts…)`, for a built-in function or form.
pub fn call(name: &str, parts: impl IntoIterator<Item = Form>, at: &Form) -> Form {
    at.with_items([built_in(name, at.span)].into_iter().chain(parts).collect())
}
