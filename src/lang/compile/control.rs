//! The forms that decide what runs.

use super::binders::Name;
use super::form::Shape;
use super::special::Special;
use super::{Compiler, Target, small_integer};
use crate::lang::machine::code::{Inline, Op, Operand, Site};
use crate::lang::{Error, Form, Result, Value};

impl Compiler<'_> {
    pub(super) fn malformed(&self, form: &Form) -> Error {
        let name = self.special_of(form).unwrap_or(Special::Define).name();
        form.error(format!("this {name} is malformed")).help(self.globals.usage_of_form(name))
    }

    pub(super) fn special_form(&mut self, special: Special, form: &Form, raw: &[Form], target: Target) -> Result<()> {
        let parts = if special.has_only_code() { Form::joining_cycles(raw)? } else { raw.to_vec() };
        match (special, &parts[..]) {
            (Special::Quote, [datum]) => self.expression(&quoted(datum), target),
            (Special::If, [test, then, otherwise @ ..]) if otherwise.len() <= 1 => {
                self.choose(&[(Some(test), std::slice::from_ref(then))], otherwise, target)
            }
            (Special::When, [test, body @ ..]) if !body.is_empty() => self.choose(&[(Some(test), body)], &[], target),
            (Special::Unless, [test, body @ ..]) if !body.is_empty() => {
                self.choose(&[(Some(test), &[Form::constant(false.into(), form.span)])], body, target)
            }
            (Special::Cond, clauses) => self.cond(form, clauses, target),
            (Special::And, tests) => self.until(false, tests, target),
            (Special::Or, tests) => self.until(true, tests, target),
            (Special::Begin, body) => self.sequence(body, target),
            (Special::Function, [function]) => self.expression(function, target),
            (Special::Lambda, [parameters, body @ ..]) if !body.is_empty() => {
                self.lambda(Name::None, parameters, body, target)
            }
            (Special::Define, _) => self.definition(form, &parts, target),
            (Special::Set, [name, value]) => self.assignment(name, value, target),
            (Special::Let | Special::LetStar, _) => self.binding(form, &parts, special == Special::LetStar, target),
            (Special::For, [clause, body @ ..]) => self.iteration(form, clause, body, target),
            (Special::While, [test, body @ ..]) => self.repetition(form, test, body, target),
            (Special::With, [group, body @ ..]) => self.with(group, body, target),
            (Special::Try, [_, _]) | (Special::Time, [_]) => self.watched(special, form, &parts, target),
            (Special::Help, [] | [_]) => {
                let topic = |part: &Form| {
                    if self.special_of(part) == Some(Special::Quote) { part.clone() } else { quoted(part) }
                };
                self.call(
                    form.span,
                    &self.library("help", form.span),
                    &parts.iter().map(topic).collect::<Vec<_>>(),
                    target,
                )
            }
            (Special::Explain, [code]) => self.explained(form, code, target),
            _ => Err(self.malformed(form)),
        }
    }

    fn repetition(&mut self, form: &Form, test: &Form, body: &[Form], target: Target) -> Result<()> {
        let start = self.function().code.len() as u32;
        let exit = self.jump_unless(test)?;
        self.sequence(body, target.within())?;
        self.emit_at(Op::Repeat { target: start }, Site { span: form.span, ..Site::default() });
        self.land(exit);
        self.constant(Value::Void, target);
        Ok(())
    }

    /// The value of the first test that has this truth, or else of the last.
    fn until(&mut self, truth: bool, tests: &[Form], target: Target) -> Result<()> {
        let Some((last, others)) = tests.split_last() else {
            self.constant((!truth).into(), target);
            return Ok(());
        };
        let mut exits = Vec::new();
        for test in others {
            self.expression(test, target.within())?;
            exits.push(self.emit(Op::JumpIf { test: Operand::register(target.register), when: truth, target: 0 }));
        }
        self.expression(last, target)?;
        self.join(exits, target);
        Ok(())
    }

    /// The builtin of the same name gets the first part as a function to run, and the others as values.
    fn watched(&mut self, special: Special, form: &Form, parts: &[Form], target: Target) -> Result<()> {
        let at = self.in_new_register(&self.library(special.name(), form.span))?;
        let register = self.reserve();
        self.thunk(&parts[0], register)?;
        parts[1..].iter().try_for_each(|part| self.in_new_register(part).map(drop))?;
        self.emit_at(
            Op::Call { at, count: parts.len() as u32, tail: false },
            Site { span: form.span, ..Site::default() },
        );
        self.finish(at, target);
        Ok(())
    }

    /// The builtin gets a list of the function and its arguments, or else of no function and the form's value.
    fn explained(&mut self, form: &Form, code: &Form, target: Target) -> Result<()> {
        let mut items = vec![self.library("list", code.span)];
        match code.as_list() {
            Some(call) if !call.is_empty() && self.special_of(code).is_none() => {
                items.extend(Form::joining_cycles(call)?)
            }
            _ => items.extend([Form::constant(Value::Void, code.span), code.clone()]),
        }
        let list = Form { shape: Shape::List(items.into()), span: code.span };
        self.call(form.span, &self.library("explain", form.span), &[list], target)
    }

    /// Lands jumps that left their value in the target.
    fn join(&mut self, exits: Vec<usize>, target: Target) {
        if !exits.is_empty() {
            exits.into_iter().for_each(|exit| self.land(exit));
            self.finish(target.register, target);
        }
    }

    pub(super) fn sequence(&mut self, body: &[Form], target: Target) -> Result<()> {
        let Some((last, others)) = body.split_last() else {
            self.constant(Value::Void, target);
            return Ok(());
        };
        others.iter().try_for_each(|form| self.expression(form, target.within()))?;
        self.expression(last, target)
    }

    fn cond(&mut self, form: &Form, clauses: &[Form], target: Target) -> Result<()> {
        let split = |clause: &Form| match clause.as_list() {
            Some(items) if !items.is_empty() => Form::joining_cycles(items),
            _ => Err(self.malformed(form)),
        };
        let clauses = clauses.iter().map(split).collect::<Result<Vec<_>>>()?;
        let is_else = |test: &Form| test.is_word("else") && test.as_name().is_some_and(|name| !self.is_bound(name));
        let arms: Vec<_> =
            clauses.iter().map(|clause| (Some(&clause[0]).filter(|test| !is_else(test)), &clause[1..])).collect();
        self.choose(&arms, &[], target)
    }

    /// The first arm whose test holds, or `otherwise`, or `false`. An arm with no body gives its test's value.
    fn choose(&mut self, arms: &[(Option<&Form>, &[Form])], otherwise: &[Form], target: Target) -> Result<()> {
        let mut exits = Vec::new();
        for &(test, body) in arms {
            if let (Some(test), []) = (test, body) {
                self.expression(test, target.within())?;
                exits.push(self.emit(Op::JumpIf { test: Operand::register(target.register), when: true, target: 0 }));
                continue;
            }
            let skip = test.map(|test| self.jump_unless(test)).transpose()?;
            self.sequence(body, target)?;
            if !target.tail {
                exits.push(self.emit(Op::Jump { target: 0 }));
            }
            skip.into_iter().for_each(|skip| self.land(skip));
        }
        match otherwise {
            [] => self.constant(false.into(), target),
            body => self.sequence(body, target)?,
        }
        self.join(exits, target);
        Ok(())
    }

    fn jump_unless(&mut self, test: &Form) -> Result<usize> {
        let height = self.height();
        let items = test.as_list().unwrap_or_default();
        let inline = items.split_first().and_then(|(head, args)| self.inline(test.span, head, args));
        let jump = match inline {
            Some((Inline::Compare(orders), site)) if Form::joining_cycles(items)?.len() == 3 => {
                let a = self.operand(&items[1])?;
                let op = match small_integer(&items[2]) {
                    Some(b) => Op::TestInt { orders, a, b, target: 0 },
                    None => Op::Test { orders, a, b: self.operand(&items[2])?, target: 0 },
                };
                self.emit_at(op, site)
            }
            _ => {
                let test = self.operand(test)?;
                self.emit(Op::JumpIf { test, when: false, target: 0 })
            }
        };
        self.release(height);
        Ok(jump)
    }
}

fn quoted(form: &Form) -> Form {
    Form::constant(form.quoted(), form.span)
}
