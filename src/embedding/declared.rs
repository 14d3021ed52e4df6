//! The functions that another language may call, from the declarations that the help has.

use crate::builtins::{Entry, LIBRARY};
use crate::lang::Module;

pub struct Declaration {
    /// As the reference writes them, such as `[G] x [:by how]`.
    pub parameters: &'static str,
    pub summary: &'static str,
    /// `code => what it prints`.
    pub example: &'static str,
}

/// Every spelling of every function, without the forms. It reads no more of the prelude than its exports.
pub fn function_names() -> impl Iterator<Item = &'static str> {
    LIBRARY.iter().filter(|topic| topic.name != "forms").flat_map(|topic| {
        let natives = topic.functions.iter().filter(|builtin| !builtin.is_form && !builtin.is_internal());
        natives.flat_map(|builtin| builtin.names()).chain(Module(topic.prelude).exports())
    })
}

pub fn declaration(name: &str) -> Option<Declaration> {
    let Entry { parameters, summary, example, .. } = Entry::named(name)?;
    Some(Declaration { parameters: parameters.trim_start(), summary, example })
}
