//! The forms that decide what runs.

use super::{Compiler, Target, small_integer};
use crate::lang::code::{Inline, Op, Operand};
use crate::lang::form::Shape;
use crate::lang::{Error, Form, Result, Value};

impl Compiler<'_> {
    pub(super) fn malformed(&self, form: &Form) -> Error {
        let name = self.special_of(form).unwrap_or("define");
        let parameters =
            if let Some(Value::Native(builtin)) = self.globals.library(name) { builtin.parameters() } else { "" };
        form.error(format!("this {name} is malformed")).help(format!("it is written ({name}{parameters})"))
    }

    pub(super) fn special_form(&mut self, name: &str, form: &Form, raw: &[Form], target: Target) -> Result<()> {
        let is_code = !matches!(name, "quote" | "cond" | "lambda" | "define" | "let" | "let*" | "for");
        let parts = if is_code { Form::joining_cycles(raw)? } else { raw.to_vec() };
        let quoted = |form: &Form| Form::constant(form.quoted(), form.span);
        let backer = self.library(name, form.span);
        match (name, &parts[..]) {
            ("quote", [datum]) => self.expression(&quoted(datum), target),
            ("if", [test, then, otherwise @ ..]) if otherwise.len() <= 1 => {
                self.choose(&[(Some(test), std::slice::from_ref(then))], otherwise, target)
            }
            ("when", [test, body @ ..]) if !body.is_empty() => self.choose(&[(Some(test), body)], &[], target),
            ("unless", [test, body @ ..]) if !body.is_empty() => {
                self.choose(&[(Some(test), &[Form::constant(false.into(), form.span)])], body, target)
            }
            ("cond", clauses) => self.cond(form, clauses, target),
            ("and" | "or", []) => self.expression(&Form::constant((name == "and").into(), form.span), target),
            ("and" | "or", [others @ .., last]) => {
                let mut exits = Vec::new();
                for other in others {
                    self.expression(other, target.within())?;
                    exits.push(self.emit(Op::JumpIf {
                        test: Operand::register(target.register),
                        when: name == "or",
                        target: 0,
                    }));
                }
                self.expression(last, target)?;
                self.join(exits, target);
                Ok(())
            }
            ("begin", body) => self.sequence(body, target),
            ("function", [function]) => self.expression(function, target),
            ("lambda", [parameters, body @ ..]) if !body.is_empty() => self.lambda(None, parameters, body, target),
            ("define", _) => self.definition(form, &parts, target),
            ("set!", [name, value]) => self.assignment(name, value, target),
            ("let" | "let*", _) => self.binding(form, &parts, name == "let*", target),
            ("for", [clause, body @ ..]) => self.iteration(form, clause, body, target),
            ("with", [group, body @ ..]) => self.with(group, body, target),
            ("try" | "time", [code, handler @ ..]) if handler.len() == usize::from(name == "try") => {
                let at = self.in_new_register(&backer)?;
                let register = self.reserve();
                self.thunk(code, register)?;
                handler.iter().try_for_each(|handler| self.in_new_register(handler).map(drop))?;
                let site = crate::lang::code::Site { span: form.span, ..Default::default() };
                self.emit_at(Op::Call { at, count: parts.len() as u32, tail: false }, site);
                self.finish(at, target);
                Ok(())
            }
            ("help", [] | [_]) => {
                let unquoted =
                    |part: &Form| if self.special_of(part) == Some("quote") { part.clone() } else { quoted(part) };
                self.call(form.span, &backer, &parts.iter().map(unquoted).collect::<Vec<_>>(), target)
            }
            // The builtin gets the function and its arguments, or else just the form's value.
            ("explain", [code]) => match &code.shape {
                Shape::List(items) if !items.is_empty() && self.special_of(code).is_none() => {
                    let list = [&[self.library("list", code.span)], &Form::joining_cycles(items)?[..]].concat();
                    self.call(form.span, &backer, &[Form { shape: Shape::List(list.into()), span: code.span }], target)
                }
                _ => {
                    let items = [self.library("list", code.span), Form::constant(Value::Void, code.span), code.clone()];
                    self.call(form.span, &backer, &[Form { shape: Shape::List(items.into()), span: code.span }], target)
                }
            },
            _ => Err(self.malformed(form)),
        }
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
        let is_else =
            |test: &Form| test.as_name().is_some_and(|name| name.eq_ignore_ascii_case("else") && !self.is_bound(name));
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
        let (height, items) = (self.height(), test.as_list().unwrap_or_default());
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
