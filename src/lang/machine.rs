//! The evaluator. Its call stack is on the heap, and a tail call takes the place of its caller.

use std::cell::RefCell;
use std::rc::Rc;

use smallvec::SmallVec;

use super::code::{Capture, Closure, Function, Inline, Op};
use super::globals::GROUP;
use super::{Error, Interpreter, Result, Value, closest, counted, printer};
use crate::engine::control::deeper;
use crate::engine::limits;
use crate::engine::perm::free::{point_for_user, point_from_user};
use crate::syntax::Span;

/// A call that is under way. Its function's result goes in the register before `base`.
pub struct Frame {
    closure: Rc<Closure>,
    /// The next operation.
    pc: u32,
    base: u32,
    /// How many dynamic bindings there were when it began.
    covered: u32,
}

const MOST_TRACED: usize = 4;
/// A builtin that calls back into the machine uses this many times the room of a plain call.
const CALLBACK_COST: usize = 10;

/// Overwriting a value that owns nothing, the usual case, should not cost a call.
#[inline(always)]
fn put(register: &mut Value, value: Value) {
    if matches!(register, Value::Void | Value::Unbound | Value::Nil | Value::Truth(_) | Value::Int(_))
        || register.is_packed()
    {
        std::mem::forget(std::mem::replace(register, value));
    } else {
        *register = value;
    }
}

#[inline(always)]
fn copy(value: &Value) -> Value {
    if let Value::Int(n) = value { Value::Int(*n) } else { value.clone() }
}

#[inline(always)]
fn is_among(orders: u8, a: i64, b: i64) -> bool {
    orders >> (a.cmp(&b) as i8 + 1) & 1 == 1
}

impl Value {
    #[inline(always)]
    fn is_packed(&self) -> bool {
        matches!(self, Value::Perm(crate::engine::perm::Permutation::Packed(_)))
    }
}

impl Interpreter {
    pub fn call(&mut self, function: &Value, args: &[Value]) -> Result<Value> {
        let Value::Closure(closure) = function else {
            let result = deeper(|| self.call_other(function, args))?;
            return match self.tail_call.take() {
                Some((function, args)) => deeper(|| self.call(&function, &args)),
                None => Ok(result),
            };
        };
        let (top, base) = (self.top, self.top + 1);
        if self.registers.len() < base + args.len() {
            self.registers.resize(base + args.len(), Value::Void);
        }
        self.registers[base..].iter_mut().zip(args).for_each(|(register, arg)| put(register, copy(arg)));
        self.prepare(&closure.function, base, args.len())?;
        let frame =
            Frame { closure: closure.clone(), pc: 0, base: base as u32, covered: self.globals.covered.len() as u32 };
        self.callbacks += CALLBACK_COST;
        let result = if self.callbacks % (8 * CALLBACK_COST) == 4 * CALLBACK_COST {
            deeper(|| self.run(frame))
        } else {
            self.run(frame)
        };
        self.callbacks -= CALLBACK_COST;
        self.top = top;
        result
    }

    fn call_other(&mut self, function: &Value, args: &[Value]) -> Result<Value> {
        match (function, args) {
            (Value::Native(builtin), _) => self.call_native(builtin, args),
            (Value::Mapping(mapping), [x]) => mapping.apply(x),
            (Value::Perm(_) | Value::Nil, [point]) => {
                let number = if let Value::Int(n @ 1..) = point { point_from_user(*n as u64).ok() } else { None };
                let image =
                    number.zip(function.as_perm()).map(|(point, perm)| point_for_user(perm.image(point)).into());
                image.ok_or_else(|| Error::expected("a point, from 1, for the permutation to move", point).as_is())
            }
            (Value::Mapping(_) | Value::Perm(_), _) => {
                Err(Error::new(format!("{} takes 1 argument, but got {}", printer::brief(function), args.len()))
                    .as_is())
            }
            _ => Err(Error::expected("a function", function)
                .help("to write a list, quote it: '(a b c)".to_string())
                .as_is()),
        }
    }

    /// Checks the arguments of a call, and makes room for its registers.
    #[inline(always)]
    fn prepare(&mut self, function: &Function, base: usize, count: usize) -> Result<()> {
        self.fuel -= 1;
        let is_plain = count == function.parameters.len() && !function.variadic;
        if is_plain && self.fuel > 0 && base + function.registers <= self.registers.len() {
            return Ok(());
        }
        self.prepare_slowly(function, base, count)
    }

    #[inline(never)]
    fn prepare_slowly(&mut self, function: &Function, base: usize, count: usize) -> Result<()> {
        self.fuel = 256;
        self.control.check()?;
        if self.depth() > limits::CALL_DEPTH.most {
            return Err(Error::from(limits::CALL_DEPTH.passed()).as_is());
        }
        if self.registers.len() < base + function.registers {
            self.control.reserve(self.registers.len() * size_of::<Value>())?;
            self.registers.resize(base + function.registers + 64, Value::Void);
        }
        if function.variadic {
            self.registers[base] = self.registers[base..base + count].iter_mut().map(std::mem::take).collect();
        } else if count != function.parameters.len() {
            let (name, wanted) =
                (function.name.as_ref().map_or("this function", |name| name), function.parameters.len());
            let parameters: String = function.parameters.iter().map(|parameter| format!(" {parameter}")).collect();
            let error = Error::new(format!("{name} takes {}, but got {count}", counted(wanted, "argument")));
            return Err(error
                .help(function.name.as_ref().map(|name| format!("it is called as ({name}{parameters})")))
                .as_is());
        }
        Ok(())
    }

    fn run(&mut self, mut frame: Frame) -> Result<Value> {
        let (floor, covered) = (self.frames.len(), frame.covered);
        self.execute(&mut frame, floor).map_err(|mut error| {
            for Frame { closure, pc, .. } in [frame].into_iter().chain(self.frames.drain(floor..).rev()) {
                note_place(&mut error, &closure.function, pc as usize - 1);
            }
            self.globals.uncover(covered as usize);
            error
        })
    }

    /// Runs until the frame that was current at `floor` returns. On an error, `frame` is the one at fault.
    #[inline(always)]
    fn execute(&mut self, frame: &mut Frame, floor: usize) -> Result<Value> {
        loop {
            let (function, base, mut pc) = (&*frame.closure.function, frame.base as usize, frame.pc as usize);
            let code = &function.code[..];
            macro_rules! register {
                ($number:expr) => {
                    self.registers[base + $number as usize]
                };
            }
            macro_rules! set {
                ($number:expr, $value:expr) => {{
                    let value = $value;
                    put(&mut register!($number), value)
                }};
            }
            macro_rules! attempt {
                ($result:expr) => {
                    match $result {
                        Ok(value) => value,
                        Err(error) => {
                            frame.pc = pc as u32;
                            return Err(error.into());
                        }
                    }
                };
            }
            // An operation in line that met other arguments, or was redefined, calls its global instead.
            macro_rules! fall_back {
                ($($arg:expr),*) => {
                    attempt!(self.fall_back(function, pc, base, [$($arg.clone()),*]))
                };
            }
            macro_rules! arithmetic {
                ($to:expr, $a:expr, $b:expr, $checked:ident $(, $other:pat => $value:expr)?) => {
                    match (&register!($a), &register!($b)) {
                        (Value::Int(x), Value::Int(y)) if self.globals.redefined & 1 == 0 && x.$checked(*y).is_some() => {
                            set!($to, Value::Int(x.$checked(*y).unwrap_or(0)))
                        }
                        $($other if self.globals.redefined & 1 == 0 => set!($to, $value),)?
                        _ => set!($to, fall_back!(register!($a), register!($b))),
                    }
                };
            }
            let (callee, at, count, tail) = loop {
                pc += 1;
                match code[pc - 1] {
                    Op::Constant { to, index } => set!(to, copy(&function.constants[index as usize])),
                    Op::Move { to, from } => set!(to, copy(&register!(from))),
                    Op::Global { to, slot } => set!(to, attempt!(self.global(slot as usize, function, pc))),
                    Op::Captured { to, index } => set!(to, copy(&frame.closure.captured[index as usize])),
                    Op::Jump { target } => pc = target as usize,
                    Op::JumpIf { test, when, target } => {
                        if register!(test).is_true() == when {
                            pc = target as usize;
                        }
                    }
                    Op::Add { to, a, b } => arithmetic!(to, a, b, checked_add),
                    Op::Subtract { to, a, b } => arithmetic!(to, a, b, checked_sub),
                    Op::Multiply { to, a, b } => {
                        arithmetic!(to, a, b, checked_mul, (Value::Perm(x), Value::Perm(y)) => Value::Perm(x.mul(y)))
                    }
                    Op::Step { to, a, amount, minus } => match register!(a) {
                        Value::Int(x) if self.globals.redefined & 1 == 0 && x.checked_add(amount.into()).is_some() => {
                            set!(to, Value::Int(x.wrapping_add(amount.into())))
                        }
                        _ => set!(
                            to,
                            fall_back!(register!(a), Value::Int((if minus { -amount } else { amount }).into()))
                        ),
                    },
                    Op::Test { orders, a, b, target } => {
                        let holds = match (&register!(a), &register!(b)) {
                            (Value::Int(x), Value::Int(y)) if self.globals.redefined & 1 == 0 => {
                                is_among(orders, *x, *y)
                            }
                            _ => fall_back!(register!(a), register!(b)).is_true(),
                        };
                        if !holds {
                            pc = target as usize;
                        }
                    }
                    Op::TestInt { orders, a, b, target } => {
                        let holds = match register!(a) {
                            Value::Int(x) if self.globals.redefined & 1 == 0 => is_among(orders, x, b.into()),
                            _ => fall_back!(register!(a), Value::Int(b.into())).is_true(),
                        };
                        if !holds {
                            pc = target as usize;
                        }
                    }
                    Op::Unary { op, to, a } => match unary(op, &register!(a)).filter(|_| self.globals.redefined == 0) {
                        Some(value) => set!(to, value),
                        None => set!(to, fall_back!(register!(a))),
                    },
                    Op::Binary { op, to, a, b } => {
                        match binary(op, &register!(a), &register!(b)).filter(|_| self.globals.redefined == 0) {
                            Some(value) => set!(to, value),
                            None => set!(to, fall_back!(register!(a), register!(b))),
                        }
                    }
                    Op::Next { list, item, exit } => match &register!(list) {
                        Value::Pair(pair) => {
                            let (head, tail) = (copy(&pair.head), pair.tail.clone());
                            set!(item, head);
                            register!(list) = tail;
                            self.fuel -= 1;
                            if self.fuel <= 0 {
                                self.fuel = 256;
                                attempt!(self.control.check());
                            }
                        }
                        _ => pc = exit as usize,
                    },
                    Op::Call { at, count, tail } => match std::mem::take(&mut register!(at)) {
                        Value::Closure(callee) => break (Some(callee), at, count as usize, tail),
                        other => match attempt!(self.call_in_place(&other, function, base, at, count)) {
                            Some((callee, count)) => break (Some(callee), at, count, tail),
                            None => continue,
                        },
                    },
                    Op::CallGlobal { at, count, slot, tail } => match &self.globals.values[slot as usize] {
                        Value::Closure(callee) => break (Some(callee.clone()), at, count as usize, tail),
                        _ => {
                            let other = attempt!(self.global(slot as usize, function, pc));
                            if let Some((callee, count)) =
                                attempt!(self.call_in_place(&other, function, base, at, count))
                            {
                                break (Some(callee), at, count, tail);
                            }
                        }
                    },
                    Op::Return { from } => break (None, from, 0, false),
                    _ => attempt!(self.rare(frame, pc)),
                }
            };
            let Some(callee) = callee else {
                let result = std::mem::take(&mut register!(at));
                self.globals.uncover(frame.covered as usize);
                if self.frames.len() == floor {
                    return Ok(result);
                }
                put(&mut self.registers[base - 1], result);
                if let Some(caller) = self.frames.pop() {
                    *frame = caller;
                }
                continue;
            };
            let first = base + at as usize + 1;
            attempt!(self.prepare(&callee.function, first, count));
            // The user's frame stays under a prelude function, so that an error there has a place to point at.
            if tail && (function.is_prelude || !callee.function.is_prelude) {
                (0..callee.function.parameters.len()).for_each(|k| self.registers.swap(base + k, first + k));
                (frame.closure, frame.pc) = (callee, 0);
            } else {
                frame.pc = pc as u32;
                let called =
                    Frame { closure: callee, pc: 0, base: first as u32, covered: self.globals.covered.len() as u32 };
                self.frames.push(std::mem::replace(frame, called));
            }
        }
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
        (self.top, self.calling_source) = (base + caller.registers, caller.source);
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
        put(&mut self.registers[at], result);
        Ok(None)
    }

    #[inline(never)]
    fn fall_back<const N: usize>(
        &mut self,
        function: &Function,
        pc: usize,
        base: usize,
        args: [Value; N],
    ) -> Result<Value> {
        self.top = base + function.registers;
        match self.globals.values[function.sites[pc - 1].slot as usize].clone() {
            Value::Native(builtin) if builtin.name() != "apply" => self.call_native(builtin, &args),
            callee => self.call(&callee, &args),
        }
    }

    #[inline]
    fn global(&self, slot: usize, function: &Function, pc: usize) -> Result<Value> {
        match &self.globals.values[slot] {
            Value::Unbound if self.globals.name(slot) == "t" => Ok(self.globals.values[GROUP].clone()),
            Value::Unbound => Err(self.unbound(slot, function, pc)),
            value => Ok(copy(value)),
        }
    }

    #[cold]
    fn unbound(&self, slot: usize, function: &Function, pc: usize) -> Error {
        let (name, site) = (self.globals.name(slot), &function.sites[pc - 1]);
        let locals = site.locals.iter().map(|name| name.to_string());
        let help = match self
            .current_if_known()
            .is_some_and(|group| matches!(group.find(&Value::symbol(name)), Ok(Some(_))))
        {
            true => Some(format!("{name} is an element of the current group: quote it, as '{name}")),
            false if name == "_" => Some("_ is the last value shown, and there is none yet".into()),
            false => closest(name, locals.chain(self.globals.bound_names())),
        };
        let mut error = Error::new(format!("{} is not defined", printer::cut(name, 60))).help(help).as_is();
        if let (Op::CallGlobal { .. }, true) = (function.code[pc - 1], site.span != Span::default()) {
            error.span = site.arguments.last().copied();
        }
        error
    }

    /// The operations that are kept out of the main loop.
    #[inline(never)]
    fn rare(&mut self, frame: &Frame, pc: usize) -> Result<()> {
        let (function, base) = (&*frame.closure.function, frame.base as usize);
        let at = |register: u32| base + register as usize;
        let within = |tail: bool| tail.then_some(frame.covered as usize);
        self.top = base + function.registers;
        match function.code[pc - 1] {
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
                    return Err(Error::new("this name is used before its definition").as_is());
                }
                self.registers[at(to)] = value;
            }
            Op::WriteCell { cell, from } => {
                if let Value::Cell(cell) = &self.registers[at(cell)] {
                    cell.replace(self.registers[at(from)].clone());
                }
            }
            Op::Close { to, index } => {
                let function = function.inner[index as usize].clone();
                let capture = |capture: &Capture| match *capture {
                    Capture::Register(register) => self.registers[at(register)].clone(),
                    Capture::Captured(index) => frame.closure.captured[index as usize].clone(),
                };
                let captured = function.captures.iter().map(capture).collect();
                self.registers[at(to)] = Value::Closure(Rc::new(Closure { function, captured }));
            }
            Op::Bind { from, slot, tail } => {
                self.globals.bind(slot as usize, self.registers[at(from)].clone(), within(tail))
            }
            Op::With { from, tail } => {
                let group = self.fit_to_be_current(&self.registers[at(from)].clone()).map_err(Error::as_is)?;
                self.globals.bind(GROUP, group, within(tail));
                self.globals.set_primitives_aside(within(tail));
            }
            Op::Mark { to } => self.registers[at(to)] = self.globals.covered.len().into(),
            Op::Unbind { mark } => {
                if let Value::Int(height) = self.registers[at(mark)] {
                    self.globals.uncover(height as usize);
                }
            }
            Op::List { at: register } => {
                self.registers[at(register)] = self.registers[at(register)].listed().map_err(Error::as_is)?
            }
            other => unreachable!("{other:?} belongs to the main loop"),
        }
        Ok(())
    }
}

#[inline(always)]
fn unary(op: Inline, a: &Value) -> Option<Value> {
    match (op, a) {
        (Inline::Car, Value::Pair(pair)) => Some(copy(&pair.head)),
        (Inline::Cdr, Value::Pair(pair)) => Some(pair.tail.clone()),
        (Inline::Null, _) => Some(matches!(a, Value::Nil).into()),
        (Inline::Not, _) => Some((!a.is_true()).into()),
        _ => None,
    }
}

#[inline(always)]
fn binary(op: Inline, a: &Value, b: &Value) -> Option<Value> {
    match (op, a, b) {
        (Inline::Compare(orders), Value::Int(x), Value::Int(y)) => Some(is_among(orders, *x, *y).into()),
        (Inline::Mod, Value::Int(x), Value::Int(y @ 1..)) => Some(x.rem_euclid(*y).into()),
        (Inline::Equal, _, _) if a.is_compound() => None,
        (Inline::Eq | Inline::Equal, _, _) => Some(a.is_same(b).into()),
        (Inline::Cons, _, Value::Nil | Value::Pair(_)) => Some(Value::cons(copy(a), b.clone())),
        _ => None,
    }
}

/// The argument at fault was one of an inner call's, not of the call in the source.
fn forget_argument(mut error: Error) -> Error {
    error.argument = None;
    error
}

/// The first place in the user's own source is the error's, and those after it are its trace.
fn note_place(error: &mut Error, function: &Function, at: usize) {
    let (site, argument) = (&function.sites[at], error.argument.take());
    if function.is_prelude && function.name.is_some() && error.span.is_none() && error.kind == super::Kind::Ordinary {
        error.function = function.name.as_deref().cloned();
    }
    if function.is_prelude || site.span == Span::default() {
        return;
    }
    let is_within =
        |inner: Span| inner.source == site.span.source && site.span.start <= inner.start && inner.end <= site.span.end;
    match error.span {
        None => error.span = Some(argument.and_then(|k| site.arguments.get(k).copied()).unwrap_or(site.span)),
        Some(span) if is_within(span) && error.trace.is_empty() && error.untraced == 0 => {}
        Some(_) if error.trace.len() == MOST_TRACED || error.trace.last().is_some_and(|last| last.1 == site.span) => {
            error.untraced += 1
        }
        Some(_) => {
            error.trace.push((function.name.as_ref().map_or_else(String::new, |name| name.to_string()), site.span))
        }
    }
}
