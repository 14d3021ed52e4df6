//! Going through the compiler's own forms, to know which parts are code and which names are local there.
//!
//! A form that is malformed is left as it is, for the compiler to refuse.

use rustc_hash::FxHashMap;

use super::{Expander, Surroundings};
use crate::lang::compile::special::Special;
use crate::lang::{Form, Result, Symbol};
use crate::syntax::Span;
use algebra::control::deeper;

#[derive(Clone, Copy)]
pub struct Local {
    /// The place of its name, where it is declared.
    pub span: Span,
    /// How many arguments it takes, if it is declared as a function.
    pub arity: Option<usize>,
}

/// The local names in sight.
#[derive(Default)]
pub struct Locals {
    declared: Vec<Symbol>,
    /// Those of each name, innermost last.
    named: FxHashMap<Symbol, Vec<Local>>,
}

impl Locals {
    pub fn len(&self) -> usize {
        self.declared.len()
    }

    pub fn get(&self, name: &Symbol) -> Option<Local> {
        self.named.get(name)?.last().copied()
    }

    pub fn names(&self) -> &[Symbol] {
        &self.declared
    }

    pub fn push(&mut self, name: Symbol, span: Span, arity: Option<usize>) {
        self.named.entry(name.clone()).or_default().push(Local { span, arity });
        self.declared.push(name);
    }

    pub fn truncate(&mut self, count: usize) {
        for name in self.declared.drain(count..) {
            self.named.entry(name).or_default().pop();
        }
    }
}

/// The name in `name` or `(name parameters…)`, with the number of any parameters.
fn subject(form: &Form) -> (&Form, Option<usize>) {
    form.as_list().and_then(<[Form]>::split_first).map_or((form, None), |(name, rest)| (name, Some(rest.len())))
}

impl Expander<'_> {
    fn declare(&mut self, name: &Form, arity: Option<usize>) {
        if let Some(spelling) = name.as_name() {
            self.locals.push(spelling.clone(), name.span, arity);
            self.note_local(name);
        }
    }

    /// Does some work in a new body.
    pub(super) fn in_body<T>(&mut self, is_function: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let Surroundings { bodies, functions, .. } = self.around;
        self.within(
            Surroundings { bodies: bodies + 1, functions: functions + usize::from(is_function), ..self.around },
            work,
        )
    }

    /// A body's definitions are in sight throughout it.
    fn declare_definitions(&mut self, forms: &[Form], first: usize) {
        for form in forms {
            let items = form.as_list().unwrap_or_default();
            match (self.special_of(form), items) {
                (Some(Special::Define), [_, defined, ..]) => {
                    let (name, arity) = subject(defined);
                    if name.as_name().is_some_and(|name| self.locals.named.contains_key(name))
                        && self.locals.names()[first..].iter().any(|known| Some(known) == name.as_name())
                    {
                        self.note_assignment(name);
                    }
                    self.declare(name, arity);
                }
                (Some(special), _) if special.hides_definitions() => {}
                _ if self.construct_of(form).is_some() => {}
                _ => deeper(|| self.declare_definitions(items, first)),
            }
        }
    }

    fn body(&mut self, forms: &[Form]) -> Result<Vec<Form>> {
        self.declare_definitions(forms, self.locals.len());
        self.each(forms)
    }

    fn function(&mut self, parameters: &[Form], body: &[Form]) -> Result<Vec<Form>> {
        self.in_body(true, |this| {
            parameters.iter().for_each(|parameter| this.declare(parameter, None));
            this.body(body)
        })
    }

    /// A list whose first item is no code.
    fn clause(&mut self, clause: &Form) -> Result<Form> {
        let Some((first, rest)) = clause.as_list().and_then(<[Form]>::split_first) else { return Ok(clause.clone()) };
        Ok(clause.with_items([vec![first.clone()], self.each(rest)?].concat()))
    }

    pub(super) fn special(&mut self, special: Special, form: &Form, items: &[Form]) -> Result<Form> {
        let parts = match (special, &items[1..]) {
            (Special::Quote | Special::Help, data) => {
                self.note_data(form);
                data.to_vec()
            }
            (Special::Lambda, [parameters, body @ ..]) => {
                let names = parameters.as_list().unwrap_or(std::slice::from_ref(parameters));
                [vec![parameters.clone()], self.function(names, body)?].concat()
            }
            (Special::Define, [defined, rest @ ..]) => {
                [vec![defined.clone()], self.definition(form, defined, rest)?].concat()
            }
            (Special::Let | Special::LetStar, parts) => self.binding(parts, special == Special::LetStar)?,
            (Special::For, [clause, body @ ..]) => {
                let clause = self.clause(clause)?;
                let body = self.in_body(false, |this| {
                    this.declare(subject(&clause).0, None);
                    this.body(body)
                })?;
                [vec![clause], body].concat()
            }
            (Special::Cond, clauses) => clauses.iter().map(|clause| self.arm(clause)).collect::<Result<_>>()?,
            (Special::Set, parts @ [name, ..]) => {
                self.note_assignment(name);
                self.each(parts)?
            }
            (_, parts) => self.each(parts)?,
        };
        Ok(form.with_items([&items[..1], &parts].concat()))
    }

    fn arm(&mut self, clause: &Form) -> Result<Form> {
        match clause.as_list() {
            Some(items) if clause.after("else").is_none() => Ok(clause.with_items(self.each(items)?)),
            _ => self.clause(clause),
        }
    }

    fn definition(&mut self, form: &Form, defined: &Form, rest: &[Form]) -> Result<Vec<Form>> {
        let (name, arity) = subject(defined);
        match name.as_name() {
            Some(spelling) if self.around.bodies == 0 => {
                self.defining.insert(spelling.clone());
                self.note_definition(name, form);
            }
            // A macro has written it.
            Some(spelling) if self.locals.get(spelling).is_none() => self.declare(name, arity),
            _ => {}
        }
        match defined.as_list() {
            Some([_, parameters @ ..]) => self.function(parameters, rest),
            _ => self.each(rest),
        }
    }

    fn binding(&mut self, parts: &[Form], in_turn: bool) -> Result<Vec<Form>> {
        let (label, rest) = parts.split_at(usize::from(parts.first().and_then(Form::as_name).is_some()));
        let Some((list, Some(clauses))) = rest.first().map(|list| (list, list.as_list())) else {
            return Ok(parts.to_vec());
        };
        let outside = clauses.iter().filter(|_| !in_turn).map(|clause| self.clause(clause));
        let mut expanded = outside.collect::<Result<Vec<_>>>()?;
        let body = self.in_body(false, |this| {
            label.iter().for_each(|label| this.declare(label, Some(clauses.len())));
            for clause in clauses {
                if in_turn {
                    expanded.push(this.clause(clause)?);
                }
                this.declare(subject(clause).0, None);
            }
            this.body(&rest[1..])
        })?;
        Ok([label, &[list.with_items(expanded)], &body].concat())
    }
}
