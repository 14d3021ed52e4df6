//! The pass between the reader and the compiler. It expands the user's macros, and writes templates, patterns, formulas,
//! imports and tests in the forms that the compiler knows. What it makes has the place of the form that it came from.
//!
//! This file goes through a form, and `binders` keeps track of the local names on the way. With a [`Survey`] the pass
//! runs nothing, and reports each name that it meets.

mod binders;
mod constructs;
pub mod formulas;
mod macros;
mod modules;
pub mod names;
mod patterns;
mod survey;
mod templates;

use rustc_hash::{FxHashMap, FxHashSet};

use binders::Locals;
use constructs::Construct;
#[cfg(feature = "cli")]
pub use macros::miscounted;
pub use modules::{exports, qualified};
use names::plain;
pub use survey::Survey;
#[cfg(feature = "cli")]
pub use survey::{Definition, Use};

use super::compile::form::Shape;
use super::compile::special::Special;
use super::machine::globals::{Globals, Space};
use super::{Dialect, Form, Interpreter, Result, Symbol, Value};
use crate::limits;
use crate::syntax::Span;
use algebra::control::deeper;

/// What the pass keeps from one form to the next.
#[derive(Default)]
pub struct Expansions {
    /// How many marks and generated names have been given out.
    pub(super) count: u64,
    /// The name of the macro that is used at each place.
    uses: FxHashMap<Span, Symbol>,
    /// While a macro runs: each symbol that a template has made, by its address, with its space.
    from_templates: Option<FxHashMap<usize, (Symbol, Symbol)>>,
    /// The places of the formulas so far, and the conventions that they have been said to follow.
    formulas: FxHashSet<Span>,
    conventions: FxHashSet<formulas::Convention>,
    pending: Option<formulas::Pending>,
    /// The modules that are being loaded, outermost first: the space and the name of each.
    pub(super) importing: Vec<(String, String)>,
}

impl Expansions {
    fn next_mark(&mut self) -> u64 {
        self.count += 1;
        self.count
    }

    pub(super) fn settle(&mut self) {
        self.from_templates = None;
        self.pending = None;
        self.importing.clear();
    }
}

struct Expander<'a> {
    lisp: &'a mut Interpreter,
    space: Space,
    /// The space that the top-level form was written in.
    home: &'a str,
    locals: Locals,
    /// The globals that this form defines.
    defining: FxHashSet<Symbol>,
    around: Surroundings,
    survey: Option<&'a mut Survey>,
}

/// How many of each thing stand around the form in hand.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    lists: usize,
    bodies: usize,
    functions: usize,
    expansions: usize,
    is_in_macro: bool,
}

/// Whether anything in the form could be this pass's business. In most there is nothing.
fn could_expand(form: &Form, globals: &Globals) -> bool {
    let is_ours = |head: &Symbol| Construct::named(plain(head)).is_some() || globals.macro_named(head).is_some();
    form.as_list().is_some_and(|items| {
        form.head().is_some_and(is_ours) || deeper(|| items.iter().any(|item| could_expand(item, globals)))
    })
}

impl Interpreter {
    /// A top-level form in the compiler's terms, as if among some local names. The dialect of 1963 has no such pass.
    pub(super) fn expanded(&mut self, form: &Form, space: Space, locals: &[Symbol]) -> Result<Form> {
        if (self.dialect == Dialect::Mblisp && space == Space::User) || !could_expand(form, &self.globals) {
            return Ok(form.clone());
        }
        let mut expander = Expander::new(self, space, form, None);
        locals.iter().for_each(|name| expander.locals.push(name.clone(), form.span, None));
        expander.code(form)
    }

    /// What `expand` gives.
    pub fn expand(&mut self, form: &Form) -> Result<Value> {
        Ok(self.expanded(form, Space::User, &[])?.quoted())
    }

    /// Adds a top-level form to a survey, and sees whether it compiles. Nothing is run, not even a macro.
    #[cfg(feature = "cli")]
    pub fn survey(&mut self, form: &Form, survey: &mut Survey) -> Result<()> {
        let expanded = Expander::new(self, Space::User, form, Some(survey)).code(form)?;
        self.compile_expanded(&expanded, &[]).map(drop)
    }

    /// The forms that a top-level form is to be run as, if it is a use of a macro, or a `begin` that brings in macros.
    pub(super) fn in_steps(&mut self, form: &Form, depth: usize) -> Result<Option<Vec<Form>>> {
        fn brings_macros(form: &Form, globals: &Globals) -> bool {
            let is_among = |parts: &[Form]| deeper(|| parts.iter().any(|part| brings_macros(part, globals)));
            form.head().is_some_and(|head| globals.macro_named(head).is_some())
                || form.after("defmacro").or(form.after("import")).is_some()
                || form.after("begin").is_some_and(is_among)
        }
        let Some(head) = form.head().filter(|_| self.dialect == Dialect::Modern) else { return Ok(None) };
        if let Some(function) = self.globals.macro_named(head) {
            let mut expander = Expander::new(self, Space::User, form, None);
            expander.around.expansions = depth;
            return Ok(Some(vec![expander.applied(&function, form)?]));
        }
        let parts = form.after("begin").filter(|_| brings_macros(form, &self.globals));
        parts.filter(|_| !self.globals.is_own(Space::User, head)).map(Form::joining_cycles).transpose()
    }

    /// The name of the macro whose use is just this.
    pub fn macro_at(&self, span: Span) -> Option<&str> {
        self.expansions.uses.get(&span).map(|name| plain(name))
    }
}

impl<'a> Expander<'a> {
    fn new(lisp: &'a mut Interpreter, space: Space, form: &'a Form, survey: Option<&'a mut Survey>) -> Expander<'a> {
        let usual = if space == Space::Library { names::LIBRARY } else { names::MAIN };
        let home = form.head().filter(|head| !names::is_marked(head)).and_then(|head| names::space_of(head));
        let (locals, defining, around) = Default::default();
        Expander { lisp, space, home: home.unwrap_or(usual), locals, defining, around, survey }
    }

    /// Does some work in other surroundings. The local names that it declares end with it.
    fn within<T>(&mut self, around: Surroundings, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, count) = (std::mem::replace(&mut self.around, around), self.locals.len());
        let result = work(self);
        if around.bodies > outer.bodies {
            self.locals.truncate(count);
        }
        self.around = outer;
        result
    }

    fn is_bound(&self, name: &Symbol) -> bool {
        self.locals.get(name).is_some() || self.defining.contains(name) || self.lisp.globals.is_own(self.space, name)
    }

    /// Whether the name has a value of the user's, or will have.
    fn is_variable(&self, name: &Symbol) -> bool {
        self.locals.get(name).is_some() || self.defining.contains(name) || self.lisp.user_value(name).is_some()
    }

    fn special_of(&self, form: &Form) -> Option<Special> {
        let head = form.head()?;
        Special::named(plain(head)).filter(|_| !self.is_bound(head))
    }

    fn construct_of(&self, form: &Form) -> Option<Construct> {
        let head = form.head()?;
        Construct::named(plain(head)).filter(|_| !self.is_bound(head))
    }

    fn code(&mut self, form: &Form) -> Result<Form> {
        match &form.shape {
            Shape::List(items) if !items.is_empty() => {
                let lists = self.around.lists + 1;
                if self.around.expansions > 0 {
                    limits::NESTING.check_so_far(lists)?;
                }
                self.within(Surroundings { lists, ..self.around }, |this| deeper(|| this.list(form, items)))
            }
            _ => {
                self.note_use(form, None);
                Ok(form.clone())
            }
        }
    }

    fn each(&mut self, forms: &[Form]) -> Result<Vec<Form>> {
        forms.iter().map(|form| self.code(form)).collect()
    }

    fn list(&mut self, form: &Form, items: &[Form]) -> Result<Form> {
        let global = form.head().filter(|head| self.locals.get(head).is_none() && !self.defining.contains(*head));
        if let Some(function) = global.and_then(|head| self.lisp.globals.macro_named(head)) {
            return self.macro_use(&function, form, items);
        }
        if let Some(special) = self.special_of(form) {
            return self.special(special, form, items);
        }
        match self.construct_of(form).map(|construct| self.construct(construct, form, &items[1..])).transpose()? {
            Some(Some(written)) => Ok(written),
            _ => self.call(form, items),
        }
    }

    fn call(&mut self, form: &Form, items: &[Form]) -> Result<Form> {
        self.note_use(&items[0], Some(form));
        let head = if items[0].as_name().is_some() { items[0].clone() } else { self.code(&items[0])? };
        // At top level the `APPLY` of 1963 takes its list as data.
        let has_data = self.around.lists == 1 && form.head().is_some_and(|head| **head == *"APPLY");
        if let ([_, function, data], true) = (items, has_data)
            && self.special_of(function) == Some(Special::Lambda)
        {
            return Ok(form.with_items(vec![head, self.code(function)?, data.clone()]));
        }
        Ok(form.with_items([vec![head], self.each(&items[1..])?].concat()))
    }
}
