//! The forms that this pass writes in other terms. Each ends in a call of a builtin whose name starts with `#`.
//!
//! Programs that are older than these forms may use their names for functions, and call those above their definitions.
//! So within a function only templates, `match`, `math` and `breakpoint` are forms, and a form that could be a call
//! looks before it acts.

use super::names::{self, call};
use super::{Expander, exports};
use crate::lang::compile::form::Shape;
use crate::lang::{Error, Form, Result, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Construct {
    Template,
    Match,
    Defmacro,
    Import,
    Export,
    Test,
    Breakpoint,
    Math,
}

const NAMES: [(&str, Construct); 8] = [
    ("quasiquote", Construct::Template),
    ("match", Construct::Match),
    ("defmacro", Construct::Defmacro),
    ("import", Construct::Import),
    ("export", Construct::Export),
    ("test", Construct::Test),
    ("breakpoint", Construct::Breakpoint),
    ("math", Construct::Math),
];

impl Construct {
    /// Finds a name in any case.
    pub fn named(name: &str) -> Option<Construct> {
        NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|&(_, construct)| construct)
    }
}

impl Form {
    /// The name that it defines at top level, if that is also the name of a form that is newer than some programs.
    pub(in crate::lang) fn own_form(&self) -> Option<&str> {
        let name = match (self.after("define").or(self.after("defmacro")), self.as_list()?) {
            (Some([subject, ..]), _) => subject.as_name().or(subject.head())?,
            // As in 1963.
            (None, [name, value]) if name.is_word("while") && value.after("lambda").is_some() => name.as_name()?,
            _ => return None,
        };
        let word = names::plain(name);
        (word.eq_ignore_ascii_case("while") || Construct::named(word).is_some()).then_some(name)
    }
}

impl Expander<'_> {
    pub(super) fn malformed(&self, form: &Form) -> Error {
        let name = form.head().map_or("form", |head| names::plain(head)).to_lowercase();
        form.error(format!("this {name} is malformed")).help(self.lisp.globals.usage_of_form(&name))
    }

    /// The form in the compiler's terms; or `None` if it is only a call.
    pub(super) fn construct(&mut self, construct: Construct, form: &Form, parts: &[Form]) -> Result<Option<Form>> {
        let nothing = Form::constant(Value::Void, form.span);
        let written = match (construct, parts) {
            (Construct::Template, [template]) => {
                self.note_data(template);
                self.template(template, 1)?
            }
            (Construct::Match, _) => return self.matching(form, parts),
            (Construct::Math, _) => return self.formula(form, parts),
            (Construct::Breakpoint, []) => self.breakpoint(form),
            _ if self.around.functions > 0 => return Ok(None),
            (Construct::Defmacro | Construct::Export, _) if self.around.bodies > 0 => {
                return Err(form.error("this can stand only at top level"));
            }
            (Construct::Defmacro, _) => return self.macro_definition(form, parts).map(Some),
            (Construct::Export, _) => {
                exports(std::slice::from_ref(form))?.iter().for_each(|name| self.note_use(name, None));
                nothing
            }
            (Construct::Import, [path, options @ ..]) => self.import(form, path, options)?,
            (Construct::Test, [title, checks @ ..]) if self.survey.is_some() || self.lisp.is_testing() => {
                test(form, title, checks)?
            }
            (Construct::Test, [_, ..]) => nothing,
            _ => return Err(self.malformed(form)),
        };
        let written = self.code(&written)?;
        // An earlier part of the same top-level form may load a function of that name.
        let could_be_call = self.around.lists > 1 && matches!(construct, Construct::Import | Construct::Test);
        if could_be_call { self.unless_redefined(form, written).map(Some) } else { Ok(Some(written)) }
    }

    /// Code that does what was written for a form, or calls the function that has its name by then.
    pub(super) fn unless_redefined(&mut self, form: &Form, written: Form) -> Result<Form> {
        let (Some(items), Some(name), None) = (form.as_list(), form.head(), &self.survey) else { return Ok(written) };
        let is_form = call("eq", [items[0].clone(), names::built_in(name, form.span)], form);
        // In a body of its own, where a definition among its parts hides nothing.
        let as_call = self.in_body(false, |this| this.call(form, items))?;
        Ok(call("if", [is_form, written, call("let", [form.with_items(Vec::new()), as_call], form)], form))
    }

    fn import(&mut self, form: &Form, path: &Form, options: &[Form]) -> Result<Form> {
        let is_as =
            |key: &Form| matches!(&key.shape, Shape::Constant(Value::Keyword(key)) if key.eq_ignore_ascii_case("as"));
        let prefix = match options {
            [] => String::new(),
            [key, Form { shape: Shape::Name(alias), .. }] if is_as(key) => format!("{}/", names::plain(alias)),
            _ => return Err(self.malformed(form)),
        };
        if let Some(survey) = &mut self.survey {
            survey.files.push((path.clone(), Some(prefix.clone())));
        }
        let space = form.head().and_then(|head| names::space_of(head)).unwrap_or(self.home);
        let [prefix, space] = [&prefix, space].map(|text| Form::text(text, form.span));
        Ok(call("#import", [path.clone(), prefix, space], form))
    }

    /// The builtin gets what the name means now, the space, and each local name with a function that reads it.
    fn breakpoint(&self, form: &Form) -> Form {
        let text = |text: &str| Form::text(text, form.span);
        let reader = |name: &str| call("lambda", [form.with_items(Vec::new()), Form::name(name, form.span)], form);
        let locals = self.locals.names().iter().filter(|name| !names::is_marked(name) && self.survey.is_none());
        let head = form.as_list().into_iter().flatten().cloned();
        call(
            "#breakpoint",
            head.chain([text(self.home)]).chain(locals.flat_map(|name| [text(name), reader(name)])),
            form,
        )
    }
}

/// The forms are one body, so that a definition serves the checks after it.
fn test(form: &Form, title: &Form, checks: &[Form]) -> Result<Form> {
    let checked = |check: Form| match check.after("define") {
        Some(_) => check,
        None => call("#holds", [check.clone()], &check),
    };
    let body = Form::joining_cycles(checks)?.into_iter().map(checked).chain([Form::constant(Value::Void, form.span)]);
    let title = if title.as_name().is_some() { call("quote", [title.clone()], title) } else { title.clone() };
    Ok(call("#test", [title, call("lambda", [form.with_items(Vec::new())].into_iter().chain(body), form)], form))
}
