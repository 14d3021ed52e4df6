//! What the pass finds out about a program that it is not to run: where each name is used, and where it is defined.

use rustc_hash::FxHashSet;

use super::Expander;
use super::names::space_of;
use crate::lang::{Form, Symbol};
use crate::syntax::Span;
use algebra::control::deeper;

#[derive(Default)]
pub struct Survey {
    pub uses: Vec<Use>,
    pub definitions: Vec<Definition>,
    /// Each local name, at the place where it is declared.
    pub locals: Vec<Form>,
    /// The names that `set!` changes or a body defines twice, so that nothing is known of their values.
    pub assigned: FxHashSet<Symbol>,
    /// The names that a macro or `eval` may define: those in a use of a macro, and after `define` in quoted code.
    pub possible: FxHashSet<Symbol>,
    /// Whether some quoted code defines a name that is not spelt out there.
    pub has_hidden_definitions: bool,
    /// The path in each `load`, and in each `import` with its prefix.
    pub files: Vec<(Form, Option<String>)>,
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command checks programs"))]
pub struct Use {
    pub name: Symbol,
    pub span: Span,
    /// The call that it is the head of.
    pub call: Option<Form>,
    /// The place of its declaration and its number of parameters, if it is local.
    pub local: Option<(Span, Option<usize>)>,
    pub is_macro: bool,
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "the command checks programs"))]
pub struct Definition {
    pub name: Form,
    /// The whole `define`.
    pub form: Form,
    pub is_macro: bool,
}

impl Survey {
    fn mention_all(&mut self, form: &Form) {
        self.possible.extend(form.as_name().cloned());
        deeper(|| form.as_list().into_iter().flatten().for_each(|item| self.mention_all(item)));
    }

    fn mention_defined(&mut self, form: &Form) {
        if let Some([subject, ..]) = form.after("define").or(form.after("defmacro")) {
            let name = subject.as_list().and_then(<[Form]>::first).filter(|_| subject.after("unquote").is_none());
            match name.unwrap_or(subject).as_name() {
                Some(name) => _ = self.possible.insert(name.clone()),
                None => self.has_hidden_definitions = true,
            }
        }
        deeper(|| form.as_list().into_iter().flatten().for_each(|item| self.mention_defined(item)));
    }
}

impl Expander<'_> {
    /// The names that this pass writes itself have a space, and are left out.
    pub(super) fn note_use(&mut self, form: &Form, call: Option<&Form>) {
        let Some((survey, name)) = self.survey.as_mut().zip(form.as_name()) else { return };
        let local = self.locals.get(name).map(|local| (local.span, local.arity));
        if let Some([path]) = call.filter(|_| local.is_none()).and_then(|call| call.after("load")) {
            survey.files.push((path.clone(), None));
        }
        if space_of(name).is_none() {
            survey.uses.push(Use { name: name.clone(), span: form.span, call: call.cloned(), local, is_macro: false });
        }
    }

    pub(super) fn note_macro_use(&mut self, head: &Form, form: &Form) {
        let Some((survey, name)) = self.survey.as_mut().zip(head.as_name()) else { return };
        survey.mention_all(form);
        survey.uses.push(Use {
            name: name.clone(),
            span: head.span,
            call: Some(form.clone()),
            local: None,
            is_macro: true,
        });
    }

    pub(super) fn note_definition(&mut self, name: &Form, form: &Form) {
        if let Some(survey) = &mut self.survey {
            survey.definitions.push(Definition {
                name: name.clone(),
                form: form.clone(),
                is_macro: self.around.is_in_macro,
            });
        }
    }

    pub(super) fn note_local(&mut self, name: &Form) {
        if let Some(survey) =
            self.survey.as_mut().filter(|_| name.as_name().is_some_and(|name| space_of(name).is_none()))
        {
            survey.locals.push(name.clone());
        }
    }

    pub(super) fn note_assignment(&mut self, name: &Form) {
        self.survey.iter_mut().for_each(|survey| survey.assigned.extend(name.as_name().cloned()));
    }

    pub(super) fn note_data(&mut self, form: &Form) {
        self.survey.iter_mut().for_each(|survey| survey.mention_defined(form));
    }
}
