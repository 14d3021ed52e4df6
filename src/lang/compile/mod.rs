//! From forms to code. Each variable is resolved once, to a register, a captured value or a global slot.

mod binders;
mod control;
pub(super) mod form;
mod scope;
pub(super) mod special;

use std::cell::RefCell;
use std::rc::Rc;

use binders::Name;
use compact_str::CompactString;
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
#[cfg(feature = "cli")]
pub use scope::SUGGESTED_LOCALS;
use scope::{Place, Scope};
use special::Special;

use super::expand::names::plain;
use super::machine::code::{Function, Inline, Lambda, Op, Operand, Register, SHORTCUT_ARGUMENTS, Site, Variable};
use super::machine::globals::{Globals, Key, Space};
use super::{Dialect, Form, Result, Symbol, Value};
use crate::syntax::Span;
use algebra::control::deeper;
use form::Shape;

pub struct Compiler<'a> {
    globals: &'a mut Globals,
    space: Space,
    dialect: Dialect,
    source: u32,
    /// The functions being compiled, innermost last.
    scopes: Vec<Scope>,
    /// The names that some `set!` mentions, or that a body defines twice. Locals of these names live in cells.
    assigned: FxHashSet<Symbol>,
    /// The globals that this form defines, which are the user's from here on.
    defining: FxHashSet<CompactString>,
    /// Where the calls start that work on counts, or whose values go through arithmetic alone to `mod` or `element`.
    reduced: FxHashSet<u32>,
    /// The names of forms that have turned out to be the user's own globals.
    shadowed: RefCell<IndexSet<Symbol>>,
    /// Whether those are all, whatever the user has defined since.
    is_shadowing_settled: bool,
}

/// The place where a value is to go. In tail position it is also returned.
#[derive(Clone, Copy)]
struct Target {
    register: Register,
    tail: bool,
}

impl Target {
    fn within(self) -> Target {
        Target { tail: false, ..self }
    }
}

/// A function that runs one top-level form. Its parameters are some local names for the form to read.
pub fn compile(
    form: &Form,
    locals: &[Symbol],
    globals: &mut Globals,
    space: Space,
    dialect: Dialect,
) -> Result<Rc<Function>> {
    let mut compiler = Compiler::new(globals, space, dialect, form.span.source);
    compiler.find_assigned(form);
    compiler.enter_function();
    for name in locals {
        if compiler.assigned.contains(name) {
            return Err(form.error(format!("{} can be read here, but not set", plain(name))));
        }
        let place = Place::Register(compiler.reserve(), false);
        compiler.scope().locals.push(name.clone(), place);
        compiler.function().arity += 1;
    }
    let target = Target { register: compiler.reserve(), tail: true };
    compiler.top_level(form, target)?;
    Ok(Rc::new(compiler.leave_function()))
}

/// Compiles a function that was saved, as if among these variables. It may capture them in another order.
pub fn compile_again(
    lambda: &Lambda,
    name: Option<&Symbol>,
    variables: &[Variable],
    globals: &mut Globals,
    space: Space,
) -> Result<Rc<Function>> {
    let parameters = lambda.parameters();
    let mut compiler = Compiler::new(globals, space, lambda.dialect, parameters.span.source);
    compiler.shadowed.get_mut().extend(lambda.shadowed.iter().cloned());
    compiler.is_shadowing_settled = true;
    lambda.body().iter().for_each(|form| compiler.find_assigned(form));
    compiler.enter_function();
    for Variable { name, is_cell } in variables {
        let place = Place::Register(compiler.reserve(), *is_cell);
        compiler.scope().locals.push(name.clone(), place);
    }
    let name = name.map_or(Name::None, if lambda.is_constant { Name::Constant } else { Name::Variable });
    let target = Target { register: compiler.reserve(), tail: true };
    compiler.lambda(name, &parameters, lambda.body(), target)?;
    Ok(compiler.function().inner.swap_remove(0))
}

impl<'a> Compiler<'a> {
    fn new(globals: &'a mut Globals, space: Space, dialect: Dialect, source: u32) -> Compiler<'a> {
        let (scopes, assigned, defining, reduced, shadowed) = Default::default();
        Compiler {
            globals,
            space,
            dialect,
            source,
            scopes,
            assigned,
            defining,
            reduced,
            shadowed,
            is_shadowing_settled: false,
        }
    }

    fn find_assigned(&mut self, form: &Form) {
        let Some(items) = form.as_list() else { return };
        if form.after("set!").is_some() {
            self.assigned.extend(items.get(1).and_then(Form::as_name).cloned());
        }
        deeper(|| items.iter().for_each(|item| self.find_assigned(item)));
    }

    /// Whether the user has given this spelling a meaning.
    fn is_bound(&self, name: &Symbol) -> bool {
        let is_defined = |(space, key): Key| space == Space::User && self.globals.defined(&key).is_some();
        self.is_local(name) || self.is_defining(name) || is_defined(Globals::key(self.space, name))
    }

    fn is_defining(&self, name: &Symbol) -> bool {
        let is_among = |(space, key): Key| space == Space::User && self.defining.contains(&key);
        !self.defining.is_empty() && is_among(Globals::key(self.space, name))
    }

    fn special(&self, name: &Symbol) -> Option<Special> {
        let special = Special::named(plain(name)).filter(|_| !self.is_local(name))?;
        if !self.is_shadowing_settled && (self.globals.is_own(self.space, name) || self.is_defining(name)) {
            self.shadowed.borrow_mut().insert(name.clone());
        }
        (!self.shadowed.borrow().contains(name)).then_some(special)
    }

    fn special_of(&self, form: &Form) -> Option<Special> {
        self.special(form.head()?)
    }

    /// The ways of 1963: `APPLY` takes its list as data, and in that dialect `(NAME (LAMBDA …))` defines.
    fn top_level(&mut self, form: &Form, target: Target) -> Result<()> {
        let (Some(head), Some(items)) = (form.head(), form.as_list()) else { return self.expression(form, target) };
        let is_1963 = self.dialect == Dialect::Mblisp;
        let is_lambda = |form: &Form| self.special_of(form) == Some(Special::Lambda);
        let is_apply = **head == *"APPLY" && !self.is_bound(head);
        let may_define = is_1963 && self.special(head).is_none();
        match items {
            [_, function, list] if is_apply && (is_1963 || is_lambda(function)) => match list.as_list() {
                Some(data) if self.special_of(list) != Some(Special::Quote) => {
                    let args: Vec<_> = data.iter().map(|item| Form::constant(item.quoted(), item.span)).collect();
                    self.call(form.span, function, &args, target)
                }
                _ => self.expression(form, target),
            },
            [_, value] if may_define && is_lambda(value) => self.definition(form, items, target),
            [name, other] if may_define && other.as_name().is_some() => {
                self.definition(form, &[name.clone(), self.alias(other, form.span)], target)
            }
            _ => self.expression(form, target),
        }
    }

    /// Another name for a function, which may be defined later: `(lambda L (apply OTHER L))`.
    fn alias(&self, other: &Form, span: Span) -> Form {
        let list = |items: &[Form]| Form { shape: Shape::List(items.into()), span };
        let all = Form::name("the arguments", span);
        let body = list(&[self.library("apply", span), other.clone(), all.clone()]);
        list(&[Form::name("lambda", span), all, body])
    }

    fn library(&self, name: &str, span: Span) -> Form {
        Form::constant(self.globals.library(name).expect("a builtin that the compiler relies on"), span)
    }

    fn expression(&mut self, form: &Form, target: Target) -> Result<()> {
        match &form.shape {
            Shape::Constant(value) => self.constant(value.clone(), target),
            Shape::Name(name) if self.special(name).is_some() && self.dialect == Dialect::Modern && self.is_top() => {
                let name = plain(name);
                return Err(form
                    .error(format!("{name} is a form, not a value"))
                    .help(format!("write it in brackets: ({name} …)")));
            }
            Shape::Name(name) => self.variable(name, form.span, target),
            Shape::List(items) if items.is_empty() => self.constant(Value::Nil, target),
            Shape::List(items) => {
                let height = self.height();
                deeper(|| match self.special_of(form) {
                    Some(special) => self.special_form(special, form, &items[1..], target),
                    None => match &Form::joining_cycles(std::slice::from_ref(form))?[..] {
                        [cycle @ Form { shape: Shape::Constant(_), .. }] => self.expression(cycle, target),
                        _ => Form::joining_cycles(items)
                            .and_then(|items| self.call(form.span, &items[0], &items[1..], target)),
                    },
                })?;
                self.release(height);
            }
        }
        Ok(())
    }

    fn constant_operand(&mut self, value: Value) -> Operand {
        let constants = &mut self.function().constants;
        constants.push(value);
        Operand::constant(constants.len() as u32 - 1)
    }

    fn constant(&mut self, value: Value, target: Target) {
        let from = self.constant_operand(value);
        self.emit(Op::Move { to: target.register, from });
        self.finish(target.register, target);
    }

    /// Delivers a value that is in a register.
    fn finish(&mut self, from: Register, target: Target) {
        if target.tail {
            self.emit(Op::Return { from });
        } else if from != target.register {
            self.emit(Op::Move { to: target.register, from: Operand::register(from) });
        }
    }

    fn variable(&mut self, name: &Symbol, span: Span, target: Target) {
        let to = target.register;
        let (from, in_cell) = match self.resolve(name) {
            Place::Register(register, in_cell) => (register, in_cell),
            Place::Captured(index, in_cell) => {
                self.emit(Op::Move { to, from: Operand::captured(index) });
                (to, in_cell)
            }
            Place::Running => {
                self.emit(Op::Running { to });
                (to, false)
            }
            Place::Global(slot) => {
                self.emit_at(Op::Global { to, slot }, self.site_for_global(span, slot));
                (to, false)
            }
        };
        if in_cell {
            self.emit_at(Op::ReadCell { to, cell: from }, Site { span, ..Site::default() });
        }
        self.finish(if in_cell { to } else { from }, target);
    }

    /// Where the form's value lies already, if it is a constant or a local that never changes.
    fn at_hand(&mut self, form: &Form) -> Option<Operand> {
        match &form.shape {
            Shape::Constant(value) => Some(self.constant_operand(value.clone())),
            Shape::List(items) => items.is_empty().then(|| self.constant_operand(Value::Nil)),
            Shape::Name(name) => match self.resolve(name) {
                Place::Register(register, false) => Some(Operand::register(register)),
                Place::Captured(index, false) => Some(Operand::captured(index)),
                Place::Register(_, true) | Place::Captured(_, true) | Place::Global(_) | Place::Running => None,
            },
        }
    }

    fn operand(&mut self, form: &Form) -> Result<Operand> {
        self.at_hand(form).map_or_else(|| self.in_new_register(form).map(Operand::register), Ok)
    }

    /// The arguments of a builtin that has a shortcut. Those at hand are copied into place only for a call in full.
    fn arguments_for_shortcut(&mut self, at: Register, args: &[Form]) -> Result<()> {
        let mut arguments = [Operand::register(at); SHORTCUT_ARGUMENTS];
        let mut moves = Vec::new();
        for (operand, arg) in arguments.iter_mut().zip(args) {
            *operand = match self.at_hand(arg) {
                Some(from) => {
                    moves.push(Op::Move { to: self.reserve(), from });
                    from
                }
                None => Operand::register(self.in_new_register(arg)?),
            };
        }
        self.emit(Op::Shortcut { arguments, count: args.len() as u8, moves: moves.len() as u8 });
        for op in moves {
            self.emit(op);
        }
        Ok(())
    }

    fn has_shortcut(&self, slot: u32) -> bool {
        matches!(self.globals.values[slot as usize], Value::Native(builtin) if builtin.shortcut.is_some())
    }

    fn in_new_register(&mut self, form: &Form) -> Result<Register> {
        let register = self.reserve();
        self.expression(form, Target { register, tail: false })?;
        Ok(register)
    }

    /// The operation to do in line for this call, with the site that it falls back on.
    fn inline(&mut self, span: Span, head: &Form, args: &[Form]) -> Option<(Inline, Site)> {
        let name = head.as_name().filter(|name| self.dialect == Dialect::Modern && !self.is_bound(name))?;
        let op = Inline::of(plain(name)).filter(|op| op.arity() == args.len())?;
        let arguments = args.iter().map(|arg| arg.span).collect();
        let slot = self.globals.slot(self.space, name) as u32;
        Some((op, Site { arguments, slot, ..self.site_of_call(span) }))
    }

    fn site_of_call(&self, span: Span) -> Site {
        Site { span, is_quiet: self.reduced.contains(&span.start).into(), ..Site::default() }
    }

    /// A product of units that is reduced at once is no slip, nor is one with a count in it. They get no note.
    fn find_reduced(&mut self, span: Span, head: &Form, args: &[Form]) {
        let is = |name: Option<&Symbol>, names: &[&str]| {
            name.is_some_and(|name| names.iter().any(|n| plain(name).eq_ignore_ascii_case(n)))
        };
        let is_arithmetic = is(head.as_name(), &["+", "-", "*", "expt"]);
        if is_arithmetic && args.iter().any(|arg| is(arg.head(), &["order", "index", "length", "count", "totient"])) {
            self.reduced.insert(span.start);
        }
        if is(head.as_name(), &["mod", "element"]) || (is_arithmetic && self.reduced.contains(&span.start)) {
            self.reduced.extend(args.iter().map(|arg| arg.span.start));
        }
    }

    fn inline_operation(&mut self, op: Inline, args: &[Form], to: Register) -> Result<Op> {
        let a = self.operand(&args[0])?;
        let Some(second) = args.get(1) else { return Ok(Op::Unary { op, to, a }) };
        Ok(match (op, small_integer(second)) {
            (Inline::Add, Some(amount)) => Op::Step { to, a, amount, minus: false },
            (Inline::Subtract, Some(amount)) => Op::Step { to, a, amount: -amount, minus: true },
            (Inline::Add, None) => Op::Add { to, a, b: self.operand(second)? },
            (Inline::Subtract, None) => Op::Subtract { to, a, b: self.operand(second)? },
            (Inline::Multiply, _) => Op::Multiply { to, a, b: self.operand(second)? },
            _ => Op::Binary { op, to, a, b: self.operand(second)? },
        })
    }

    fn call(&mut self, span: Span, head: &Form, args: &[Form], target: Target) -> Result<()> {
        self.find_reduced(span, head, args);
        if let Some((op, site)) = self.inline(span, head, args) {
            let operation = self.inline_operation(op, args, target.register)?;
            self.emit_at(operation, site);
            self.finish(target.register, target);
            return Ok(());
        }
        // The target serves as the start of the call if nothing lies above it.
        let at = if target.register + 1 == self.height() { target.register } else { self.reserve() };
        let slot = if let Some(Place::Global(slot)) = head.as_name().map(|name| self.resolve(name)) {
            Some(slot)
        } else {
            None
        };
        if slot.is_none() {
            self.expression(head, Target { register: at, tail: false })?;
        }
        match slot.filter(|&slot| args.len() <= SHORTCUT_ARGUMENTS && self.has_shortcut(slot)) {
            Some(_) => self.arguments_for_shortcut(at, args)?,
            None => args.iter().try_for_each(|arg| self.in_new_register(arg).map(drop))?,
        }
        let count = args.len() as u32;
        let tail = target.tail;
        // The function's own place comes last, for when its name is unbound.
        let arguments = args.iter().chain([head]).map(|arg| arg.span).collect();
        match slot {
            Some(slot) => self.emit_at(
                Op::CallGlobal { at, count, slot, tail },
                Site { arguments, ..self.site_for_global(span, slot) },
            ),
            None => self.emit_at(Op::Call { at, count, tail }, Site { arguments, ..self.site_of_call(span) }),
        };
        self.finish(at, target);
        Ok(())
    }
}

fn small_integer(form: &Form) -> Option<i32> {
    if let Shape::Constant(Value::Int(n)) = form.shape {
        i32::try_from(n).ok().filter(|&n| n != i32::MIN)
    } else {
        None
    }
}
