//! The forms that give names their values.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::form::Shape;
use super::scope::Place;
use super::special::Special;
use super::{Compiler, Target};
use crate::lang::expand::names::plain;
use crate::lang::machine::code::{Lambda, Op, Operand, Register, Site};
use crate::lang::machine::globals::Globals;
use crate::lang::{Dialect, Form, Result, Symbol, Value};
use algebra::control::deeper;

/// What a function is called.
#[derive(Clone, Copy)]
pub(super) enum Name<'a> {
    None,
    /// The name may come to hold something else.
    Variable(&'a Symbol),
    /// Within the function, the name is always the function itself.
    Constant(&'a Symbol),
}

fn name_of(form: &Form) -> Result<&Symbol> {
    form.as_name()
        .ok_or_else(|| form.error(format!("expected a name, but got {}", crate::lang::printer::brief(&form.quoted()))))
}

fn settable(form: &Form) -> Result<&Symbol> {
    let name = name_of(form)?;
    if **name == *"T" {
        let help = "write (use G) to make G the current group, or (with G …) for a while".to_string();
        return Err(form.error("T is the current group, and cannot be defined or set").help(help));
    }
    Ok(name)
}

impl Compiler<'_> {
    /// Gives a name the value in a register, until the enclosing [`Compiler::scoped`] ends.
    fn declare(&mut self, name: &Symbol, register: Register, tail: bool) {
        let mut place = Place::Register(register, self.assigned.contains(name));
        if self.is_dynamic(name) {
            let slot = self.global_slot(name);
            self.emit(Op::Bind { from: register, slot, tail });
            place = Place::Global(slot);
        } else if let Place::Register(_, true) = place {
            self.emit(Op::MakeCell { at: register });
        }
        self.scope().locals.push(name.clone(), place);
    }

    /// Compiles code whose declarations end with it. Dynamic ones are undone here, or by the function's return.
    fn scoped(&mut self, dynamic: bool, target: Target, code: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let count = self.scope().locals.len();
        let mark = (dynamic && !target.tail).then(|| self.reserve());
        if let Some(to) = mark {
            self.emit(Op::Mark { to });
        }
        code(self)?;
        if let Some(mark) = mark {
            self.emit(Op::Unbind { mark });
        }
        self.scope().locals.truncate(count);
        Ok(())
    }

    /// The names that a body defines, looking through the forms that open no body of their own.
    fn defined_in(&self, forms: &[Form], names: &mut Vec<Symbol>) {
        for form in forms {
            let items = form.as_list().unwrap_or_default();
            match self.special_of(form) {
                Some(Special::Define) => {
                    names.extend(items.get(1).and_then(|subject| subject.as_name().or(subject.head())).cloned())
                }
                Some(special) if special.hides_definitions() => {}
                _ => deeper(|| self.defined_in(items, names)),
            }
        }
    }

    fn body(&mut self, forms: &[Form], target: Target) -> Result<()> {
        let forms = Form::joining_cycles(forms)?;
        let mut names = Vec::new();
        if self.dialect == Dialect::Modern {
            self.defined_in(&forms, &mut names);
        }
        let mut seen = FxHashSet::default();
        for name in names {
            if !seen.insert(name.clone()) {
                self.assigned.insert(name);
                continue;
            }
            // A name that the body redefines keeps its outer value until then.
            let register = self.reserve();
            match self.is_local(&name) {
                true => self.variable(&name, Default::default(), Target { register, tail: false }),
                false => self.constant(Value::Unbound, Target { register, tail: false }),
            }
            self.emit(Op::MakeCell { at: register });
            self.scope().locals.push(name, Place::Register(register, true));
        }
        self.scope().bodies += 1;
        self.sequence(&forms, target)?;
        self.scope().bodies -= 1;
        Ok(())
    }

    fn close(&mut self, to: Register) {
        let function = Rc::new(self.leave_function());
        self.function().inner.push(function);
        let index = self.function().inner.len() as u32 - 1;
        self.emit(Op::Close { to, index });
    }

    /// A function of no arguments that runs the form as if it stood in place.
    pub(super) fn thunk(&mut self, form: &Form, to: Register) -> Result<()> {
        self.enter_function();
        let register = self.reserve();
        self.expression(form, Target { register, tail: true })?;
        self.close(to);
        Ok(())
    }

    pub(super) fn lambda(&mut self, name: Name, parameters: &Form, body: &[Form], target: Target) -> Result<()> {
        let forms = parameters.as_list().unwrap_or(std::slice::from_ref(parameters));
        self.enter_function();
        if let Name::Constant(name) = name {
            self.scope().locals.push(name.clone(), Place::Running);
        }
        let mut seen = FxHashSet::default();
        for form in forms {
            let parameter = name_of(form)?;
            let register = self.reserve();
            if !seen.insert(parameter) {
                return Err(form.error(format!("the parameter {} comes twice", plain(parameter))));
            }
            if form.is_word(".") {
                return Err(form
                    .error("there are no dotted parameters")
                    .help("(lambda L …) takes all its arguments as a list".to_string()));
            }
            self.function().arity += 1;
            self.declare(parameter, register, true);
        }
        let notes = Form::notes(body).count();
        let register = self.reserve();
        self.body(&body[notes..], Target { register, tail: true })?;
        let shadowed = self.shadowed.borrow().iter().cloned().collect();
        let lambda = Lambda::new(parameters, body, self.dialect, matches!(name, Name::Constant(_)), shadowed);
        let function = self.function();
        function.lambda = Some(lambda);
        function.name = match name {
            Name::None => None,
            Name::Variable(name) | Name::Constant(name) => Some(name.clone()),
        };
        function.variadic = parameters.as_list().is_none();
        self.close(target.register);
        self.finish(target.register, target);
        Ok(())
    }

    pub(super) fn definition(&mut self, form: &Form, parts: &[Form], target: Target) -> Result<()> {
        let Some((subject, rest)) = parts.split_first().filter(|_| parts.len() > 1) else {
            return Err(self.malformed(form));
        };
        let header = subject.as_list().and_then(<[Form]>::split_first);
        let name = settable(header.map_or(subject, |header| header.0))?;
        let is_global = self.is_top() || self.dialect == Dialect::Mblisp;
        if is_global {
            self.defining.insert(Globals::key(self.space, name).1);
        }
        let own = if is_global || self.assigned.contains(name) { Name::Variable(name) } else { Name::Constant(name) };
        let inner = Target { register: self.reserve(), tail: false };
        match (header, &Form::joining_cycles(rest)?[..]) {
            (Some((_, parameters)), body) => {
                self.lambda(own, &Form { shape: Shape::List(parameters.into()), ..*subject }, body, inner)?
            }
            (None, [value]) => match value.as_list() {
                Some([_, parameters, body @ ..])
                    if self.special_of(value) == Some(Special::Lambda) && !body.is_empty() =>
                {
                    self.lambda(own, parameters, body, inner)?
                }
                _ => self.expression(value, inner)?,
            },
            _ => return Err(self.malformed(form)),
        }
        if is_global {
            let slot = self.global_slot(name);
            self.emit(Op::Define { from: inner.register, slot });
        } else {
            self.store(subject, name, inner.register)?;
        }
        self.constant(Value::Void, target);
        Ok(())
    }

    fn store(&mut self, form: &Form, name: &Symbol, from: Register) -> Result<()> {
        match self.resolve(name) {
            Place::Global(slot) => self.emit_at(Op::Assign { from, slot }, self.site_for_global(form.span, slot)),
            Place::Register(cell, true) => self.emit(Op::WriteCell { cell, from }),
            Place::Captured(index, true) => {
                let cell = self.reserve();
                self.emit(Op::Move { to: cell, from: Operand::captured(index) });
                self.emit(Op::WriteCell { cell, from })
            }
            _ => return Err(form.error("a definition cannot stand here")),
        };
        Ok(())
    }

    pub(super) fn assignment(&mut self, name: &Form, value: &Form, target: Target) -> Result<()> {
        let from = self.in_new_register(value)?;
        self.store(name, settable(name)?, from)?;
        self.constant(Value::Void, target);
        Ok(())
    }

    /// `(name value)`.
    fn clause(&self, form: &Form, clause: &Form) -> Result<(Form, Form)> {
        match clause.as_list().and_then(<[Form]>::split_first) {
            Some((name, rest)) => match (name_of(name)?, &Form::joining_cycles(rest)?[..]) {
                (_, [value]) => Ok((name.clone(), value.clone())),
                _ => Err(self.malformed(form)),
            },
            None => Err(self.malformed(form)),
        }
    }

    pub(super) fn binding(&mut self, form: &Form, parts: &[Form], in_turn: bool, target: Target) -> Result<()> {
        let label = parts.first().and_then(Form::as_name).filter(|_| !in_turn);
        let [clauses, body @ ..] = &parts[usize::from(label.is_some())..] else { return Err(self.malformed(form)) };
        let clauses = clauses.as_list().filter(|_| !body.is_empty()).ok_or_else(|| self.malformed(form))?;
        let (names, values): (Vec<_>, Vec<_>) =
            clauses.iter().map(|clause| self.clause(form, clause)).collect::<Result<_>>()?;
        if let Some(label) = label {
            return self.named_let(
                form,
                label,
                &Form { shape: Shape::List(names.into()), ..*form },
                &values,
                body,
                target,
            );
        }
        let names = names.iter().map(name_of).collect::<Result<Vec<_>>>()?;
        self.scoped(names.iter().any(|name| self.is_dynamic(name)), target, |compiler| {
            let mut waiting = Vec::new();
            for (name, value) in names.iter().zip(&values) {
                waiting.push((name, compiler.in_new_register(value)?));
                if in_turn || waiting.len() == names.len() {
                    waiting.drain(..).for_each(|(name, register)| compiler.declare(name, register, target.tail));
                }
            }
            compiler.body(body, target)
        })
    }

    /// `(let loop ((name value)…) body…)`: a local function, called at once.
    fn named_let(
        &mut self,
        form: &Form,
        label: &Symbol,
        names: &Form,
        values: &[Form],
        body: &[Form],
        target: Target,
    ) -> Result<()> {
        let cell = self.reserve();
        let at = self.reserve();
        values.iter().try_for_each(|value| self.in_new_register(value).map(drop))?;
        let function = Target { register: at, tail: false };
        if self.assigned.contains(label) {
            self.constant(Value::Unbound, Target { register: cell, tail: false });
            self.emit(Op::MakeCell { at: cell });
            self.scoped(false, function, |compiler| {
                compiler.scope().locals.push(label.clone(), Place::Register(cell, true));
                compiler.lambda(Name::Variable(label), names, body, function)
            })?;
            self.emit(Op::WriteCell { cell, from: at });
        } else {
            self.lambda(Name::Constant(label), names, body, function)?;
        }
        self.emit_at(
            Op::Call { at, count: values.len() as u32, tail: target.tail },
            Site { span: form.span, ..Site::default() },
        );
        self.finish(at, target);
        Ok(())
    }

    pub(super) fn iteration(&mut self, form: &Form, clause: &Form, body: &[Form], target: Target) -> Result<()> {
        let (name, items) = self.clause(form, clause)?;
        let name = name_of(&name)?;
        let list = self.in_new_register(&items)?;
        let item = self.reserve();
        self.emit_at(Op::List { at: list }, Site { span: items.span, ..Site::default() });
        let start = self.emit_at(Op::Next { list, item, exit: 0 }, Site { span: form.span, ..Site::default() });
        self.scoped(self.is_dynamic(name), target.within(), |compiler| {
            compiler.declare(name, item, false);
            compiler.body(body, target.within())
        })?;
        self.emit(Op::Jump { target: start as u32 });
        self.land(start);
        self.constant(Value::Void, target);
        Ok(())
    }

    pub(super) fn with(&mut self, group: &Form, body: &[Form], target: Target) -> Result<()> {
        let from = self.in_new_register(group)?;
        self.scoped(true, target, |compiler| {
            compiler.emit_at(Op::With { from, tail: target.tail }, Site { span: group.span, ..Site::default() });
            compiler.sequence(body, target)
        })
    }
}
