//! The one declaration of a function, from which come its calls, its help, its hint and its page in the reference.

pub(super) mod call;
pub(super) mod signature;

use std::rc::Rc;

use super::machine::shortcut::Shortcut;
use super::presented::Presented;
use super::{Result, Value};
use call::Call;
use signature::Parameters;

pub struct Topic {
    pub name: &'static str,
    pub summary: &'static str,
    pub functions: &'static [Builtin],
    /// The topic's functions that are written in the language itself.
    pub prelude: &'static str,
}

pub struct Builtin {
    /// Its names and parameters, in the form that [`Parameters`] reads.
    pub signature: &'static str,
    pub summary: &'static str,
    /// `code => what it prints`.
    pub example: &'static str,
    /// What else people call it, with `;` between: textbook terms, and the names in Sage, SymPy and Scheme. An item
    /// `Size(G) => (order G)` is a call in GAP, and what takes its place.
    pub known_as: &'static str,
    /// Whether it only declares a form, which the expansion pass or the compiler deals with.
    pub is_form: bool,
    pub(super) run: fn(&mut Call) -> Result<Value>,
    pub(super) needs_finite: bool,
    pub(super) on_presented: Option<OnPresented>,
    pub(super) shortcut: Option<Shortcut>,
    pub(super) takes: Parameters,
}

/// What a function does with a presented group. With `None` it passes, and is given a finite group instead.
type OnPresented = fn(&mut Call, &Rc<Presented>) -> Result<Option<Value>>;

pub const fn native(
    signature: &'static str,
    summary: &'static str,
    example: &'static str,
    run: fn(&mut Call) -> Result<Value>,
) -> Builtin {
    let takes = Parameters::of(signature);
    Builtin {
        signature,
        summary,
        example,
        known_as: "",
        is_form: false,
        run,
        needs_finite: takes.has_group,
        on_presented: None,
        shortcut: None,
        takes,
    }
}

impl Builtin {
    pub const fn known_as(self, known_as: &'static str) -> Builtin {
        Builtin { known_as, ..self }
    }

    /// Adds what it does with a presented group that is not known to be finite: the call's own, or else an argument.
    pub const fn or_presented(self, run: OnPresented) -> Builtin {
        Builtin { on_presented: Some(run), ..self }
    }

    /// For a function that only multiplies, and so needs no finite group.
    pub const fn only_multiplies(self) -> Builtin {
        Builtin { needs_finite: false, ..self }
    }

    pub const fn form(self) -> Builtin {
        Builtin { is_form: true, ..self }
    }

    /// Whether it serves only the code that a form is written as. Its name then starts with `#`.
    pub fn is_internal(&self) -> bool {
        self.signature.starts_with('#')
    }

    /// Adds a shortcut, for a function that loops call often.
    pub const fn with_shortcut(self, shortcut: Shortcut) -> Builtin {
        Builtin { shortcut: Some(shortcut), ..self }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.signature[..self.signature.len() - self.parameters().len()].split('|')
    }

    pub fn name(&self) -> &'static str {
        self.names().next().expect("a split has a first part")
    }

    /// The parameters, with a space before them, if there are any.
    pub fn parameters(&self) -> &'static str {
        self.signature.find(' ').map_or("", |at| &self.signature[at..])
    }

    /// The options, each with its colon.
    pub(super) fn options(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.signature.split(' ').filter_map(|word| word.strip_prefix('[')).filter(|word| word.starts_with(':'))
    }
}
