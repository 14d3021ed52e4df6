//! Reading a program for its slips, without running any of it.
//!
//! Each definition is stood in for by one with the same parameters and no code, so that advice, help and completion know
//! the program's names as they would at the prompt. A macro is not run either, so its arguments are passed over.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Diagnostic, Session};
use crate::builtins::{self, Entry};
use crate::lang::{
    Definition, Error, Form, Result, SUGGESTED_LOCALS, Slip, Survey, Symbol, Text, Use, Value, built_in_call, counted,
    exports, miscounted,
};
use crate::syntax::{Source, Span};

/// A program that has been read, in a session of its own.
pub struct Checked {
    pub session: Session,
    /// In the order of their places.
    pub slips: Vec<(Span, Diagnostic)>,
    pub survey: Survey,
    /// The place of each global name's first definition, which may be in another file.
    pub places: FxHashMap<Symbol, Span>,
    /// Whether the program gets definitions from somewhere that cannot be seen into.
    is_open: bool,
    /// The files that have been read, or are being.
    files: Vec<PathBuf>,
    /// Its `export` forms.
    exports: Vec<Form>,
}

/// A definition, under the name that a program knows it by.
type Named = (Symbol, Definition);

/// `(define name (lambda parameters notes… ()))`; or for what is no function, `None`.
fn stand_in(name: &Symbol, definition: &Form) -> Option<Form> {
    let (parameters, body) = match definition.as_list()? {
        [_, header, body @ ..] if header.as_list().is_some() => {
            (header.with_items(header.as_list()?.get(1..)?.to_vec()), body)
        }
        [_, _, value] => value.after("lambda")?.split_first().map(|(parameters, body)| (parameters.clone(), body))?,
        _ => return None,
    };
    body.first()?;
    let notes = body[..Form::notes(body).count()].iter().cloned();
    let function = [parameters].into_iter().chain(notes).chain([definition.with_items(Vec::new())]);
    let function = built_in_call("lambda", function, definition);
    Some(built_in_call("define", [Form::name(name, definition.span), function], definition))
}

impl Checked {
    pub fn new(source: Source) -> Checked {
        let mut checked = Checked::unjudged(source, Vec::new());
        let has = |word: &str| checked.survey.uses.iter().any(|used| *used.name == *word);
        checked.is_open |=
            has("load-session") || (checked.survey.has_hidden_definitions && (has("parse") || has("eval")));
        let uses = std::mem::take(&mut checked.survey.uses);
        for used in &uses {
            if let Err(error) = checked.judge(used) {
                checked.add(error, used.span);
            }
        }
        checked.survey.uses = uses;
        checked.slips.sort_by_key(|(span, _)| (span.source, span.start));
        checked.slips.dedup_by_key(|(span, _)| *span);
        checked
    }

    /// Finds the definitions, and the forms that are malformed.
    fn unjudged(source: Source, mut files: Vec<PathBuf>) -> Checked {
        files.extend(source.path.as_ref().and_then(|path| path.canonicalize().ok()));
        let (session, slips, survey, places) = Default::default();
        let mut checked = Checked { session, slips, survey, places, is_open: false, files, exports: Vec::new() };
        match checked.session.lisp.read(source) {
            Ok(forms) => forms.iter().for_each(|form| checked.read(form)),
            Err(error) => checked.add(error, Span { source: 1, start: 0, end: 0 }),
        }
        checked
    }

    fn add(&mut self, error: Error, place: Span) {
        let error = error.at(place);
        self.slips.push((error.span.unwrap_or(place), Diagnostic::new(&error, &self.session.lisp)));
    }

    fn read(&mut self, form: &Form) {
        self.exports.extend(form.after("export").map(|_| form.clone()));
        let known = self.survey.definitions.len();
        if let Err(error) = self.session.lisp.survey(form, &mut self.survey) {
            self.add(error, form.span);
        }
        for definition in self.survey.definitions.split_off(known) {
            if let Some(name) = definition.name.as_name().cloned() {
                self.define((name, definition));
            }
        }
        for (path, prefix) in std::mem::take(&mut self.survey.files) {
            if let Err(error) = self.read_file(&path, prefix.as_deref()) {
                self.is_open = true;
                // A program may well write a file and then load it.
                if prefix.is_some() {
                    self.add(error, path.span);
                }
            }
        }
    }

    fn define(&mut self, (name, definition): Named) {
        let lisp = &mut self.session.lisp;
        let is_function = stand_in(&name, &definition.form).is_some_and(|form| lisp.evaluate(&form).is_ok());
        match lisp.user_value(&name).filter(|_| is_function).cloned() {
            Some(Value::Closure(function)) if definition.is_macro => lisp.define(&name, Value::Macro(function)),
            Some(_) => {}
            None => lisp.define(&name, Value::Void),
        }
        if *self.places.entry(name.clone()).or_insert(definition.name.span) != definition.name.span {
            self.survey.assigned.insert(name.clone());
        }
        self.survey.definitions.push(Definition { name: Form::name(&name, definition.name.span), ..definition });
    }

    /// Takes in the definitions of a file that is loaded; or with a prefix, those that an imported one exports.
    fn read_file(&mut self, path: &Form, prefix: Option<&str>) -> Result<()> {
        let Some(name) = path.as_text() else {
            self.is_open = true;
            return Ok(());
        };
        let found = builtins::beside(path.span.source, name, &self.session.lisp);
        if found.canonicalize().is_ok_and(|found| self.files.contains(&found)) {
            return Err(Error::new(format!("{name} comes back to this file, in a circle of imports")));
        }
        let mut other = Checked::unjudged(builtins::read_source(&found, &self.session.lisp)?, self.files.clone());
        if let Some((_, slip)) = other.slips.first() {
            return Err(Error::new(format!("in {name}: {}", slip.message())));
        }
        let exported = exports(&other.exports)?;
        let exported: FxHashSet<_> = exported.iter().filter_map(Form::as_name).collect();
        // Its sources become this session's, so that a definition can be found there.
        let offset = self.session.lisp.sources.len() as u32 - 1;
        self.session.lisp.sources.extend(other.session.lisp.sources.drain(1..));
        let rename = |name: &Symbol| Text::shared(format!("{}{name}", prefix.unwrap_or_default()));
        for mut definition in other.survey.definitions {
            let name = definition.name.as_name().filter(|name| prefix.is_none() || exported.contains(name)).map(rename);
            definition.name.span.source += offset;
            if let Some(name) = name {
                self.define((name, definition));
            }
        }
        self.survey.assigned.extend(other.survey.assigned.iter().map(rename));
        self.survey.possible.extend(exported.into_iter().map(rename));
        if prefix.is_none() {
            self.survey.possible.extend(other.survey.possible);
            self.is_open |= other.is_open;
        }
        self.survey.has_hidden_definitions |= other.survey.has_hidden_definitions;
        Ok(())
    }

    fn judge(&mut self, used: &Use) -> Result<()> {
        let Use { name, call, local, is_macro, .. } = used;
        let arguments = call.as_ref().and_then(|call| Form::joining_runs(&call.as_list()?[1..]).ok());
        let arguments = arguments.filter(|_| !self.survey.assigned.contains(name));
        let at_call = |error: Error| Err(error.at(call.as_ref().map_or(used.span, |call| call.span)));
        if let Some((_, arity)) = local {
            return match (arity, arguments) {
                (&Some(wanted), Some(given)) if wanted != given.len() => {
                    at_call(Error::miscounted(name, &counted(wanted, "argument"), given.len()))
                }
                _ => Ok(()),
            };
        }
        // Above the program's own definition of a name, that may still be the built-in function.
        let is_twofold = self.places.contains_key(name) && Entry::named(name).is_some();
        match (self.session.lisp.meaning(name)?, arguments) {
            (None, _) if self.is_open || self.survey.possible.contains(name) || ["t", "_"].contains(&&***name) => {
                Ok(())
            }
            (None, _) => {
                let mut error = Error::new(format!("{name} is not defined"));
                let before = self.survey.locals.iter().rev().filter(|local| local.span.start < used.span.start);
                let locals = before.filter_map(Form::as_name).take(SUGGESTED_LOCALS).cloned().collect();
                error.slip = Some(Slip::Unbound {
                    name: name.to_string(),
                    locals,
                    is_element: false,
                    is_called: call.is_some(),
                });
                Err(error)
            }
            (Some(Value::Macro(_)), Some(_)) if !is_macro && !is_twofold => {
                Err(Error::new(format!("the macro {name} is used above its definition")))
            }
            (Some(Value::Native(builtin)), Some(given)) if !self.is_open => {
                builtin.refusal(&given).map_or(Ok(()), at_call)
            }
            (Some(function), Some(given)) if !is_twofold => miscounted(&function, given.len()).map_or(Ok(()), at_call),
            _ => Ok(()),
        }
    }
}
