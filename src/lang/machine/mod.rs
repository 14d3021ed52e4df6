//! The evaluator. Its call stack is on the heap, and a tail call takes the place of its caller.
//!
//! `inner_loop` runs the common operations on their common arguments. Everything else, and every error, is here.

pub(super) mod code;
pub(super) mod globals;
pub(super) mod inner_loop;
mod natives;
pub(super) mod repeat;
pub(super) mod shortcut;
mod traceback;
mod window;

use std::cell::RefCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::expand::names;
use super::notes::could_trap;
use super::values::collector::Collector;
use super::values::printer;
use super::{Error, Interpreter, Result, Slip, Text, Value, any_perm, counted};
use crate::limits;
use crate::syntax::Span;
use algebra::control::deeper;
use code::{Closure, Function, Op, Operand};
use globals::GROUP;
use inner_loop::{Frame, Halt, Machine, Outermost};
use permutations::point::{point_for_user, point_from_user};
use window::{Again, copy_into};

/// A builtin that calls back into the machine uses this many times the room of a plain call.
const CALLBACK_COST: usize = 10;

/// Calls and turns of a loop between two looks at the control handle.
const FUEL: i32 = 256;

/// Registers are added with so many to spare, so that most calls find room.
const SPARE_REGISTERS: usize = 64;
/// An unbound name is cut at this length in its message.
const LONGEST_NAME: usize = 60;

impl Interpreter {
    #[inline]
    pub(super) fn spend_fuel(&mut self) -> Result<()> {
        self.fuel -= 1;
        if self.fuel <= 0 {
            self.fuel = FUEL;
            self.control.check()?;
            self.check_depth()?;
        }
        Ok(())
    }

    fn check_depth(&self) -> Result<()> {
        limits::CALL_DEPTH.check_so_far(self.depth()).map_err(|stop| Error::from(stop).verbatim())
    }

    /// The parts that the inner loop works on, and its fuel.
    #[inline(always)]
    fn machine(&mut self) -> (Machine<'_>, &mut i32) {
        let Interpreter { registers, frames, globals, tables, control, fuel, .. } = self;
        (Machine { registers, frames, globals, tables, control }, fuel)
    }

    pub fn call(&mut self, function: &Value, args: &[Value]) -> Result<Value> {
        let Value::Closure(closure) = function else {
            let result = deeper(|| self.call_other(function, args))?;
            return match self.tail_call.take() {
                Some((function, args)) => deeper(|| self.call(&function, &args)),
                None => Ok(result),
            };
        };
        let mut result = Value::Void;
        self.call_closure(closure, args, &mut |value, _| {
            result = value;
            false
        })?;
        Ok(result)
    }

    /// Calls a closure on `args`, and then again for as long as `again` says.
    pub(super) fn call_closure(&mut self, closure: &Rc<Closure>, args: &[Value], again: &mut Again) -> Result<()> {
        let top = self.top;
        self.callbacks += CALLBACK_COST;
        let outcome = deeper(|| self.run(closure, args, again));
        self.callbacks -= CALLBACK_COST;
        self.top = top;
        outcome
    }

    fn call_other(&mut self, function: &Value, args: &[Value]) -> Result<Value> {
        if let (Some(group), [x]) = (function.class_function_group(), args) {
            return group.value_at(function, x);
        }
        match (function, args) {
            (Value::Native(builtin), _) => self.call_native(builtin, args),
            (Value::Foreign(foreign), _) => {
                self.callbacks += CALLBACK_COST;
                let result = self.spend_fuel().and_then(|()| foreign.0(self, args));
                self.callbacks -= CALLBACK_COST;
                result
            }
            (Value::Mapping(mapping), [x]) => mapping.apply(x),
            (Value::PresentedMap(map), [x]) => map.apply(x),
            (any_perm!() | Value::Nil, [point]) => {
                let number = if let Value::Int(n @ 1..) = point { point_from_user(*n as u64).ok() } else { None };
                let image =
                    number.zip(function.as_perm()).map(|(point, perm)| point_for_user(perm.image(point)).into());
                image.ok_or_else(|| Error::expected("a point, from 1, for the permutation to move", point).verbatim())
            }
            (Value::Mapping(_) | Value::PresentedMap(_) | any_perm!(), _) => {
                Err(Error::new(format!("{} takes 1 argument, but got {}", printer::brief(function), args.len()))
                    .verbatim())
            }
            _ => {
                let help = match function {
                    Value::Macro(_) => "define a macro above the code that uses it, and wrap it in a lambda to pass it",
                    _ if args.is_empty() => "brackets make a call; for the value itself, leave them out",
                    Value::Dictionary(_) => "to look a key up, write (get dict key)",
                    Value::Group(_) | Value::Presented(_) => {
                        "the function comes first in its brackets, as in (order G)"
                    }
                    _ => "to write a list, quote it: '(a b c)",
                };
                Err(Error::expected("a function", function).help(help.to_string()).verbatim())
            }
        }
    }

    /// Checks the arguments of a call, and makes room for its registers.
    #[inline(always)]
    fn prepare(&mut self, function: &Function, base: usize, count: usize) -> Result<()> {
        self.fuel -= 1;
        let is_plain = count == function.arity as usize && !function.variadic;
        if is_plain && self.fuel > 0 && base + function.registers as usize <= self.registers.len() {
            return Ok(());
        }
        self.prepare_slowly(function, base, count)
    }

    #[inline(never)]
    fn prepare_slowly(&mut self, function: &Function, base: usize, count: usize) -> Result<()> {
        self.fuel = FUEL;
        self.control.check()?;
        self.check_depth()?;
        let top = base + function.registers as usize;
        if self.registers.len() < top {
            self.control.reserve(self.registers.len() * size_of::<Value>())?;
            self.registers.resize(top + SPARE_REGISTERS, Value::Void);
        }
        if function.variadic {
            self.registers[base] = self.registers[base..base + count].iter_mut().map(std::mem::take).collect();
        } else if count != function.arity as usize {
            let name = function.plain_name().unwrap_or("this function");
            let mut error = Error::miscounted(name, &counted(function.arity, "argument"), count);
            error.slip = Some(Slip::Miscounted { name: name.into(), count });
            let is_named = function.name.is_some();
            return Err(if is_named { error.called_as(name, &function.written_parameters()) } else { error });
        }
        Ok(())
    }

    /// Runs the closure from its start, and hands its result to `again`.
    #[inline(never)]
    fn run(&mut self, closure: &Rc<Closure>, args: &[Value], again: &mut Again) -> Result<()> {
        let floor = self.frames.len();
        let covered = self.globals.covered.len();
        let base = self.top + 1;
        if self.registers.len() < base + args.len() {
            self.registers.resize(base + args.len(), Value::Void);
        }
        for (k, arg) in args.iter().enumerate() {
            copy_into(&mut self.registers[base + k], arg);
        }
        self.prepare(&closure.function, base, args.len())?;
        let frame = &mut Frame { closure: closure.clone(), pc: 0, base, covered };
        loop {
            let (machine, fuel) = self.machine();
            if machine.run_inner_loop(frame, fuel, Outermost { closure, floor, again }) == Halt::Finished {
                return Ok(());
            }
            frame.pc += 1;
            let Op::Return { from } = frame.closure.function.code[frame.pc - 1] else {
                self.step(frame).map_err(|error| self.unwind(error, frame, floor, covered))?;
                continue;
            };
            let result = std::mem::take(&mut self.registers[frame.base + from as usize]);
            self.globals.uncover(frame.covered);
            if self.frames.len() > floor
                && let Some(caller) = self.frames.pop()
            {
                self.registers[frame.base - 1] = result;
                *frame = caller;
            } else if again(result, &mut self.registers[base..base + args.len()]) {
                self.prepare(&closure.function, base, args.len())?;
                *frame = Frame { closure: closure.clone(), pc: 0, base, covered };
            } else {
                return Ok(());
            }
        }
    }

    /// Makes a call in full, with every check.
    fn enter(&mut self, frame: &mut Frame, callee: Value, at: u32, count: u32, tail: bool) -> Result<()> {
        let function = &*frame.closure.function;
        let base = frame.base;
        let (callee, count) = match callee {
            Value::Closure(callee) => (callee, count as usize),
            other => {
                let site = function.site_before(frame.pc);
                self.begin_call(site);
                match self.call_in_place(&other, function, base, at, count)? {
                    Some(handed_back) => handed_back,
                    None => return self.end_call(site),
                }
            }
        };
        self.prepare(&callee.function, base + at as usize + 1, count)?;
        // The inner loop never makes room for a frame.
        self.frames.reserve(1);
        self.machine().0.enter(frame, frame.pc, callee, at, tail);
        Ok(())
    }

    /// Calls what is not a closure, and stores the result. If that hands back a closure to call, as `apply` does,
    /// its arguments are laid out in place and it is returned with their number.
    #[inline(never)]
    fn call_in_place(
        &mut self,
        callee: &Value,
        caller: &Function,
        base: usize,
        at: u32,
        count: u32,
    ) -> Result<Option<(Rc<Closure>, usize)>> {
        let at = base + at as usize;
        let args: SmallVec<[Value; 4]> =
            self.registers[at + 1..][..count as usize].iter_mut().map(std::mem::take).collect();
        (self.top, self.calling_source) = (base + caller.registers as usize, caller.source);
        self.spend_fuel()?;
        let mut result = self.call_other(callee, &args)?;
        match self.tail_call.take() {
            Some((Value::Closure(closure), args)) => {
                self.registers.resize(self.registers.len().max(at + 1 + args.len()), Value::Void);
                let count = args.len();
                self.registers[at + 1..].iter_mut().zip(args).for_each(|(register, arg)| *register = arg);
                return Ok(Some((closure, count)));
            }
            Some((function, args)) => result = self.call(&function, &args).map_err(forget_argument)?,
            None => {}
        }
        self.registers[at] = result;
        Ok(None)
    }

    /// An operation done in line that met other arguments, or was redefined, calls its global instead.
    fn fall_back(&mut self, function: &Function, pc: usize, args: &[Value]) -> Result<Value> {
        self.spend_fuel()?;
        let site = function.site_before(pc);
        self.begin_call(site);
        // The inner loop hands over what could be a trap, and one close look is enough.
        if let [a, b] = args
            && self.wants_note()
            && could_trap(&self.globals.values[GROUP], matches!(function.code[pc - 1], Op::Multiply { .. }), a, b)
        {
            site.is_quiet.set(true);
        }
        let value = match self.globals.values[site.slot as usize].clone() {
            Value::Native(builtin) if !self.globals.redefined => self.call_native(builtin, args),
            callee => self.call(&callee, args),
        }?;
        self.end_call(site).map(|()| value)
    }

    #[inline]
    fn global(&self, slot: usize, function: &Function, pc: usize) -> Result<Value> {
        match &self.globals.values[slot] {
            Value::Unbound if self.globals.name(slot) == "t" => Ok(self.globals.values[GROUP].clone()),
            Value::Unbound => Err(self.unbound(slot, function, pc)),
            value => Ok(value.clone()),
        }
    }

    #[cold]
    fn unbound(&self, slot: usize, function: &Function, pc: usize) -> Error {
        let name = self.globals.name(slot);
        let site = function.site_before(pc);
        let is_element =
            self.current_if_known().is_some_and(|group| matches!(group.accepts(&Value::symbol(name)), Ok(true)));
        let is_called = matches!(function.code[pc - 1], Op::CallGlobal { .. });
        let locals = site
            .locals
            .iter()
            .filter(|local| !names::is_marked(local))
            .map(|local| Text::shared(names::plain(local)))
            .collect();
        let mut error = Error::new(format!("{} is not defined", printer::cut(name, LONGEST_NAME))).verbatim();
        error.slip = Some(Slip::Unbound { name: name.into(), locals, is_element, is_called });
        if is_called && site.span != Span::default() {
            error.span = site.arguments.last().copied();
        }
        error
    }

    fn ready_to_walk(&mut self, register: usize) -> Result<()> {
        if !matches!(self.registers[register], Value::Nil | Value::Pair(_)) {
            let walk = self.registers[register].walk().map_err(Error::verbatim)?;
            self.registers[register] = Value::Walk(Rc::new(RefCell::new(walk)));
        }
        Ok(())
    }

    /// Does the operation that the inner loop stopped at: a rare one, or a common one on its slow path.
    #[inline(never)]
    fn step(&mut self, frame: &mut Frame) -> Result<()> {
        let function = &*frame.closure.function;
        let base = frame.base;
        let pc = frame.pc;
        let at = |register: u32| base + register as usize;
        let within = |tail: bool| tail.then_some(frame.covered);
        let value = |operand: Operand| operand.get(&self.registers[base..], &frame.closure).clone();
        let pair = |a: Operand, b: Operand| [value(a), value(b)];
        self.top = base + function.registers as usize;
        match function.code[pc - 1] {
            Op::Call { at: start, count, tail } => {
                let callee = std::mem::take(&mut self.registers[at(start)]);
                self.enter(frame, callee, start, count, tail)?;
            }
            Op::CallGlobal { at: start, count, slot, tail } => {
                let callee = self.global(slot as usize, function, pc)?;
                self.enter(frame, callee, start, count, tail)?;
            }
            Op::Global { to, slot } => self.registers[at(to)] = self.global(slot as usize, function, pc)?,
            Op::Add { to, a, b }
            | Op::Subtract { to, a, b }
            | Op::Multiply { to, a, b }
            | Op::Binary { to, a, b, .. } => {
                let args = pair(a, b);
                self.registers[at(to)] = self.fall_back(function, pc, &args)?;
            }
            Op::Step { to, a, amount, minus } => {
                let args = [value(a), Value::Int((if minus { -amount } else { amount }).into())];
                self.registers[at(to)] = self.fall_back(function, pc, &args)?;
            }
            Op::Unary { to, a, .. } => {
                let args = [value(a)];
                self.registers[at(to)] = self.fall_back(function, pc, &args)?;
            }
            op @ (Op::Test { a, target, .. } | Op::TestInt { a, target, .. }) => {
                let args = match op {
                    Op::Test { b, .. } => pair(a, b),
                    Op::TestInt { b, .. } => [value(a), Value::Int(b.into())],
                    _ => unreachable!("neither test"),
                };
                if !self.fall_back(function, pc, &args)?.is_true() {
                    frame.pc = target as usize;
                }
            }
            Op::Repeat { target } => {
                self.spend_fuel()?;
                self.control.reserve(0)?;
                frame.pc = target as usize;
            }
            Op::Next { list, item, exit } => {
                self.spend_fuel()?;
                let Value::Walk(walk) = &self.registers[at(list)] else {
                    self.ready_to_walk(at(list))?;
                    frame.pc -= 1;
                    return Ok(());
                };
                let next = walk.borrow_mut().next_item().map_err(Error::verbatim)?;
                match next {
                    Some(next) => self.registers[at(item)] = next,
                    None => frame.pc = exit as usize,
                }
            }
            Op::Assign { slot, .. } if matches!(self.globals.values[slot as usize], Value::Unbound) => {
                return Err(self.unbound(slot as usize, function, pc));
            }
            Op::Define { from, slot } | Op::Assign { from, slot } => {
                self.globals.define(slot as usize, self.registers[at(from)].clone())
            }
            Op::MakeCell { at: register } => {
                let register = &mut self.registers[at(register)];
                *register = Value::Cell(Rc::new(RefCell::new(std::mem::take(register))));
            }
            Op::ReadCell { to, cell } => {
                let value = if let Value::Cell(cell) = &self.registers[at(cell)] {
                    cell.borrow().clone()
                } else {
                    Value::Unbound
                };
                if matches!(value, Value::Unbound) {
                    return Err(Error::new("this name is used before its definition").verbatim());
                }
                self.registers[at(to)] = value;
            }
            Op::WriteCell { cell, from } => {
                if let Value::Cell(cell) = &self.registers[at(cell)] {
                    cell.replace(self.registers[at(from)].clone());
                }
                if Collector::could_close_circle(&self.registers[at(cell)], &self.registers[at(from)]) {
                    self.collector.watch(&self.registers[at(cell)], &self.control)?;
                }
            }
            Op::Bind { from, slot, tail } => {
                self.globals.bind(slot as usize, self.registers[at(from)].clone(), within(tail))
            }
            Op::With { from, tail } => {
                let group = self.fit_to_be_current(&self.registers[at(from)].clone()).map_err(Error::verbatim)?;
                self.globals.bind(GROUP, group, within(tail));
                self.globals.set_primitives_aside(within(tail));
            }
            Op::Mark { to } => self.registers[at(to)] = self.globals.covered.len().into(),
            Op::Unbind { mark } => {
                if let Value::Int(height) = self.registers[at(mark)] {
                    self.globals.uncover(height as usize);
                }
            }
            Op::List { at: register } => self.ready_to_walk(at(register))?,
            other => unreachable!("{other:?} never stops the inner loop"),
        }
        Ok(())
    }
}

/// The argument at fault was one of an inner call's, not of the call in the source.
fn forget_argument(mut error: Error) -> Error {
    error.argument = None;
    error
}
