//! The evaluator's inner loop. It cannot fail: at anything but the common case it stops, and `machine` takes over.

use std::rc::Rc;

use super::code::{Closure, Inline, Op};
use super::globals::Globals;
use super::shortcut::ShortcutContext;
use crate::lang::naming::TableCache;
use crate::lang::values::collector::Collector;
use crate::lang::{Value, any_perm};
use algebra::Control;
use engine::perm::element::kernel::Kernel;

/// Given the result of one call, it puts the arguments of the next in place; or says that there is none.
pub type Again<'a> = dyn FnMut(Value, &mut [Value]) -> bool + 'a;

/// A call that is under way. Its function's result goes in the register before `base`.
pub struct Frame {
    pub closure: Rc<Closure>,
    /// The next operation.
    pub pc: usize,
    pub base: usize,
    /// How many dynamic bindings there were when it began.
    pub covered: usize,
}

pub struct Machine<'a> {
    pub registers: &'a mut [Value],
    pub frames: &'a mut Vec<Frame>,
    pub globals: &'a mut Globals,
    pub tables: &'a TableCache,
    pub control: &'a Control,
}

/// The call that a run began with.
pub struct Outermost<'a, 'b> {
    pub closure: &'a Rc<Closure>,
    /// How many frames belong to outer runs.
    pub floor: usize,
    pub again: &'a mut Again<'b>,
}

#[derive(PartialEq)]
pub enum Halt {
    /// The frame is left at an operation that needs more.
    Stopped,
    /// The outermost call has returned, and is not wanted again.
    Finished,
}

/// Stores a value, with no call to drop the old one if that holds nothing.
#[inline(always)]
pub fn put(register: &mut Value, value: Value) {
    let old = std::mem::replace(register, value);
    if old.is_immediate() {
        std::mem::forget(old);
    }
}

/// What making this value took, in calls: the control handle must be looked at after each long permutation.
#[inline(always)]
pub fn fuel_for(value: &Value) -> i32 {
    match value {
        Value::DensePerm(_) | Value::SparsePerm(_) => value.as_perm().map_or(0, |perm| (perm.stored() >> 8) as i32),
        _ => 0,
    }
}

/// A copy, with no call for the commonest kinds.
#[inline(always)]
fn copied(value: &Value) -> Value {
    match *value {
        Value::Int(n) => Value::Int(n),
        Value::PackedPerm(images) => Value::PackedPerm(images),
        ref other => other.clone(),
    }
}

#[inline(always)]
pub fn copy_into(register: &mut Value, source: &Value) {
    put(register, copied(source));
}

/// Moves a value to a lower register.
#[inline(always)]
pub fn move_down(registers: &mut [Value], to: usize, from: usize) {
    let value = std::mem::take(&mut registers[from]);
    put(&mut registers[to], value);
}

#[inline(always)]
fn is_among(orders: u8, a: i64, b: i64) -> bool {
    orders >> (u8::from(a >= b) + u8::from(a > b)) & 1 == 1
}

impl Machine<'_> {
    /// Starts a call whose arguments are in place and whose registers are there.
    #[inline(always)]
    pub fn enter(&mut self, frame: &mut Frame, callee: Rc<Closure>, at: u32, tail: bool) {
        let base = frame.base;
        let first = frame.base + at as usize + 1;
        // The user's frame stays under a prelude function, so that an error there has a place to point at.
        if tail && (frame.closure.function.is_prelude || !callee.function.is_prelude) {
            for k in 0..callee.function.parameters.len() {
                move_down(self.registers, base + k, first + k);
            }
            (frame.closure, frame.pc) = (callee, 0);
        } else {
            let closure = std::mem::replace(&mut frame.closure, callee);
            self.frames.push(Frame { closure, pc: frame.pc, base, covered: frame.covered });
            (frame.pc, frame.base, frame.covered) = (0, first, self.globals.covered.len());
        }
    }

    /// Runs on from the frame, up to the first operation that it cannot do.
    #[inline(always)]
    pub fn run_inner_loop(mut self, frame: &mut Frame, fuel: &mut i32, outermost: Outermost) -> Halt {
        let is_plain = !self.globals.redefined;
        loop {
            let closure = &*frame.closure;
            let mut pc = frame.pc;
            let code = &closure.function.code[..];
            let r = &mut self.registers[frame.base..];
            macro_rules! stop {
                () => {{
                    frame.pc = pc - 1;
                    return Halt::Stopped;
                }};
            }
            macro_rules! get {
                ($operand:expr) => {
                    $operand.get(r, closure)
                };
            }
            macro_rules! set {
                ($to:expr, $value:expr) => {{
                    let value = $value;
                    put(&mut r[$to as usize], value);
                }};
            }
            macro_rules! context {
                () => {
                    ShortcutContext { globals: self.globals, tables: self.tables, cx: self.control }
                };
            }
            // Sets what a shortcut gives, if it gives anything.
            macro_rules! set_made {
                ($to:expr, $made:expr) => {{
                    if *fuel <= 0 {
                        stop!()
                    }
                    let Some(value) = $made else { stop!() };
                    *fuel -= fuel_for(&value);
                    set!($to, value)
                }};
            }
            // Sets an integer, unless it overflowed.
            macro_rules! set_int {
                ($to:expr, $checked:expr) => {
                    match $checked {
                        Some(n) if is_plain => put(&mut r[$to as usize], Value::Int(n)),
                        _ => stop!(),
                    }
                };
            }
            let (callee, at, count, tail) = loop {
                pc += 1;
                match code[pc - 1] {
                    Op::Move { to, from } => set!(to, copied(get!(from))),
                    Op::Global { to, slot } => match &self.globals.values[slot as usize] {
                        Value::Unbound => stop!(),
                        value => set!(to, copied(value)),
                    },
                    Op::Running { to } => set!(to, Value::Closure(frame.closure.clone())),
                    Op::Jump { target } => pc = target as usize,
                    Op::Repeat { .. } if *fuel <= 0 => stop!(),
                    Op::Repeat { target } => {
                        *fuel -= 1;
                        pc = target as usize;
                    }
                    Op::JumpIf { test, when, target } => {
                        if get!(test).is_true() == when {
                            pc = target as usize;
                        }
                    }
                    Op::Add { to, a, b } => match (get!(a), get!(b)) {
                        (Value::Int(x), Value::Int(y)) => set_int!(to, x.checked_add(*y)),
                        _ => stop!(),
                    },
                    Op::Subtract { to, a, b } => match (get!(a), get!(b)) {
                        (Value::Int(x), Value::Int(y)) => set_int!(to, x.checked_sub(*y)),
                        _ => stop!(),
                    },
                    Op::Multiply { to, a, b } => match (get!(a), get!(b)) {
                        (&Value::PackedPerm(x), &Value::PackedPerm(y)) if is_plain => {
                            set!(to, Value::PackedPerm(Kernel::chosen().packed(x, y)))
                        }
                        (Value::Int(x), Value::Int(y)) => set_int!(to, x.checked_mul(*y)),
                        (x, y) if is_plain => set_made!(to, context!().product(x, y)),
                        _ => stop!(),
                    },
                    Op::Step { to, a, amount, .. } => match *get!(a) {
                        Value::Int(x) => set_int!(to, x.checked_add(amount.into())),
                        _ => stop!(),
                    },
                    Op::Test { orders, a, b, target } => match (get!(a), get!(b)) {
                        (Value::Int(x), Value::Int(y)) if is_plain => {
                            pc = if is_among(orders, *x, *y) { pc } else { target as usize }
                        }
                        _ => stop!(),
                    },
                    Op::TestInt { orders, a, b, target } => match *get!(a) {
                        Value::Int(x) if is_plain && is_among(orders, x, b.into()) => {}
                        Value::Int(_) if is_plain => pc = target as usize,
                        _ => stop!(),
                    },
                    Op::Unary { op, to, a } => match (op, get!(a)) {
                        _ if !is_plain => stop!(),
                        (Inline::Car, Value::Pair(pair)) => set!(to, copied(&pair.head)),
                        (Inline::Cdr, Value::Pair(pair)) => set!(to, pair.tail.clone()),
                        (Inline::Car, Value::Array(array)) => set!(to, copied(&array.items[0])),
                        (Inline::Cdr, Value::Array(array)) => match array.known_tail() {
                            Some(tail) => set!(to, tail.clone()),
                            None => stop!(),
                        },
                        (Inline::Null, x) => set!(to, Value::from(matches!(x, Value::Nil))),
                        (Inline::Not, x) => set!(to, Value::from(!x.is_true())),
                        _ => stop!(),
                    },
                    Op::Binary { op, to, a, b } => match (op, get!(a), get!(b)) {
                        _ if !is_plain => stop!(),
                        (Inline::Eq | Inline::Equal, Value::PackedPerm(x), Value::PackedPerm(y)) => {
                            set!(to, Value::from(x == y))
                        }
                        (Inline::Compare(orders), Value::Int(x), Value::Int(y)) => {
                            set!(to, Value::from(is_among(orders, *x, *y)))
                        }
                        (Inline::Mod, Value::Int(x), Value::Int(y @ 1..)) => set_int!(to, x.checked_rem_euclid(*y)),
                        (Inline::Equal, x, y) => match x.equal_at_once(y) {
                            Some(verdict) => set!(to, Value::from(verdict)),
                            None => stop!(),
                        },
                        (Inline::Eq, x, y) => set!(to, Value::from(x.is_same(y))),
                        (Inline::Cons, x, y) if y.is_plain_list() => {
                            set!(to, Value::cons(x.clone(), y.clone()))
                        }
                        _ => stop!(),
                    },
                    Op::ReadCell { to, cell } => match &r[cell as usize] {
                        Value::Cell(cell) if !matches!(*cell.borrow(), Value::Unbound) => {
                            let cell = cell.clone();
                            copy_into(&mut r[to as usize], &cell.borrow())
                        }
                        _ => stop!(),
                    },
                    Op::Next { list, item, exit } => match &r[list as usize] {
                        Value::Nil => pc = exit as usize,
                        _ if *fuel <= 0 => stop!(),
                        Value::Pair(pair) => {
                            let tail = pair.tail.clone();
                            set!(item, copied(&pair.head));
                            set!(list, tail);
                            *fuel -= 1;
                        }
                        Value::Walk(walk) => {
                            // A walk that fails does so again, for the machine to report.
                            let Ok(next) = walk.borrow_mut().next_item() else { stop!() };
                            match next {
                                Some(next) => set!(item, next),
                                None => pc = exit as usize,
                            }
                            *fuel -= 1;
                        }
                        _ => stop!(),
                    },
                    Op::WriteCell { cell, from } => match &r[cell as usize] {
                        variable if Collector::could_close_circle(variable, &r[from as usize]) => stop!(),
                        Value::Cell(cell) => copy_into(&mut cell.borrow_mut(), &r[from as usize]),
                        _ => stop!(),
                    },
                    Op::Assign { from, slot } => match self.globals.ordinary_mut(slot as usize) {
                        Some(variable) => copy_into(variable, &r[from as usize]),
                        None => stop!(),
                    },
                    Op::Shortcut { to, slot, arguments: [a, b, c], count, skipped } => {
                        let function = &self.globals.values[slot as usize];
                        let args = [get!(a), get!(b), get!(c)];
                        if *fuel > 0
                            && let Some(value) = context!().call(function, &args[..usize::from(count)])
                        {
                            *fuel -= fuel_for(&value);
                            set!(to, value);
                            pc += usize::from(skipped);
                        }
                    }
                    Op::Call { at, count, tail } => match &r[at as usize] {
                        callee if count != 1 || matches!(callee, Value::Closure(_)) => break (callee, at, count, tail),
                        callee => set_made!(at, context!().call(callee, &[&r[at as usize + 1]])),
                    },
                    Op::CallGlobal { at, count, slot, tail } => match &self.globals.values[slot as usize] {
                        callee @ (any_perm!()) if count == 1 => {
                            set_made!(at, context!().call(callee, &[&r[at as usize + 1]]))
                        }
                        callee => break (callee, at, count, tail),
                    },
                    Op::Return { from } if self.frames.len() > outermost.floor => {
                        break (&Value::Void, from, u32::MAX, false);
                    }
                    Op::Return { from } => {
                        let function = &closure.function;
                        let is_as_begun =
                            std::ptr::eq(closure, &**outermost.closure) && frame.covered == self.globals.covered.len();
                        if !is_as_begun || function.variadic || *fuel <= 0 {
                            stop!();
                        }
                        let result = std::mem::take(&mut r[from as usize]);
                        if !(outermost.again)(result, &mut r[..function.parameters.len()]) {
                            return Halt::Finished;
                        }
                        *fuel -= 1;
                        pc = 0;
                    }
                    _ => stop!(),
                }
            };
            if count == u32::MAX {
                if frame.covered != self.globals.covered.len() {
                    stop!();
                }
                move_down(self.registers, frame.base - 1, frame.base + at as usize);
                let Frame { closure, pc, base, covered } = self.frames.pop().expect("a frame above the floor");
                (frame.closure, frame.pc, frame.base, frame.covered) = (closure, pc, base, covered);
                continue;
            }
            let Value::Closure(callee) = callee else { stop!() };
            let function = &callee.function;
            if *fuel <= 0
                || function.variadic
                || function.parameters.len() != count as usize
                || at as usize + function.registers >= r.len()
            {
                stop!();
            }
            let callee = callee.clone();
            (frame.pc, *fuel) = (pc, *fuel - 1);
            self.enter(frame, callee, at, tail);
        }
    }
}
