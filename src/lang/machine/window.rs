//! The common cases of the operations, within one call's window of registers.
//!
//! Each gives `None`, having changed nothing, where the case is not common. All of them are compiled into the one loop.

use std::mem::ManuallyDrop;
use std::rc::Rc;

use super::code::{Closure, Inline, Op, Operand, Register, SHORTCUT_ARGUMENTS};
use super::globals::{GROUP, Globals};
use super::shortcut::ShortcutContext;
use crate::lang::Value;
use crate::lang::naming::TableCache;
use crate::lang::notes::could_trap;
use crate::lang::values::collector::Collector;
use algebra::Control;
use engine::perm::kernel::Kernel;
use permutations::Permutation;

/// Given the result of one call, it puts the arguments of the next in place; or says that there is none.
pub type Again<'a> = dyn FnMut(Value, &mut [Value]) -> bool + 'a;

/// What the operations of one call can reach. `PLAIN` says that no builtin that has an operation of its own has been
/// redefined.
pub struct Window<'a, const PLAIN: bool> {
    pub registers: &'a mut [Value],
    /// The closure that is running, both as it is shared and as it is read.
    pub running: &'a Rc<Closure>,
    pub closure: &'a Closure,
    pub code: &'a [Op],
    /// The operations from the next one on.
    pub ahead: std::slice::Iter<'a, Op>,
    pub globals: &'a mut Globals,
    pub tables: &'a TableCache,
    pub control: &'a Control,
    /// How many more calls and turns of a loop may pass before the control handle is looked at.
    pub fuel: &'a mut i32,
    /// Whether the current group is one in which `*` or `equal` could be a trap.
    pub is_watched: bool,
}

/// Why a window's operations have stopped. The last one that was looked at is no longer ahead.
pub enum Exit {
    /// That one needs the machine.
    Stop,
    /// The closure takes its arguments as they lie after `at`, and has room for its registers. It is to be unwrapped:
    /// with anything to drop, an exit would be kept in memory and not in the processor's registers.
    Call {
        callee: ManuallyDrop<Rc<Closure>>,
        at: Register,
        tail: bool,
    },
    Return {
        from: Register,
    },
}

/// Stores a value, with no call to drop the old one if that holds nothing. The test comes first: an old value that is
/// taken out and then looked at goes through the stack, and the processor stalls on reading it back.
#[inline(always)]
pub fn put(register: &mut Value, value: Value) {
    if register.is_immediate() {
        std::mem::forget(std::mem::replace(register, value));
    } else {
        put_over(register, value);
    }
}

#[cold]
#[inline(never)]
fn put_over(register: &mut Value, value: Value) {
    *register = value;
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

/// Has the compiler keep its registers for the other paths.
#[cold]
#[inline(always)]
fn rarely<T>(value: T) -> T {
    value
}

impl<const PLAIN: bool> Window<'_, PLAIN> {
    /// The address of the next operation.
    #[inline(always)]
    pub fn pc(&self) -> usize {
        self.code.len() - self.ahead.len()
    }

    #[inline(always)]
    pub fn run(&mut self) -> Exit {
        loop {
            let done = match *self.ahead.next().expect("code ends with a return") {
                Op::Move { to, from } => self.set(to, copied(self.get(from))),
                Op::Global { to, slot } => self.read_global(to, slot),
                Op::Assign { from, slot } => self.assign(from, slot),
                Op::ReadCell { to, cell } => self.read_cell(to, cell),
                Op::WriteCell { cell, from } => self.write_cell(cell, from),
                Op::Running { to } => self.set(to, Value::Closure(self.running.clone())),
                Op::Close { to, index } => self.set(to, self.running.close(index, self.registers)),
                Op::Jump { target } => self.jump_if(true, target),
                Op::JumpIf { test, when, target } => self.jump_if(self.get(test).is_true() == when, target),
                Op::Repeat { target } => self.repeat(target),
                Op::Next { list, item, exit } => self.next_item(list, item, exit),
                Op::Add { to, a, b } => self.calculate(to, self.integer(a), self.integer(b), i64::checked_add),
                Op::Subtract { to, a, b } => self.calculate(to, self.integer(a), self.integer(b), i64::checked_sub),
                Op::Step { to, a, amount, .. } => {
                    self.calculate(to, self.integer(a), Some(amount.into()), i64::checked_add)
                }
                Op::Multiply { to, a, b } => self.multiply(to, a, b),
                Op::Test { orders, a, b, target } => self.test(orders, self.integer(a), self.integer(b), target),
                Op::TestInt { orders, a, b, target } => self.test(orders, self.integer(a), Some(b.into()), target),
                Op::Unary { op, to, a } => self.unary(op, to, a),
                Op::Binary { op, to, a, b } => self.binary(op, to, a, b),
                Op::Shortcut { arguments, count, moves } => {
                    self.shortcut(arguments, count, moves);
                    continue;
                }
                Op::Call { at, count, tail } => match &self.registers[at as usize] {
                    Value::Closure(callee) => return self.call(callee, at, count, tail),
                    callee if count == 1 => self.set_made(at, self.on_argument(callee, at)),
                    _ => None,
                },
                Op::CallGlobal { at, count, slot, tail } => match &self.globals.values[slot as usize] {
                    Value::Closure(callee) => return self.call(callee, at, count, tail),
                    callee if count == 1 && callee.is_perm() => self.set_made(at, self.on_argument(callee, at)),
                    _ => None,
                },
                Op::Return { from } => return Exit::Return { from },
                Op::Define { .. }
                | Op::MakeCell { .. }
                | Op::Bind { .. }
                | Op::With { .. }
                | Op::Mark { .. }
                | Op::Unbind { .. }
                | Op::List { .. } => None,
            };
            if done.is_none() {
                return rarely(Exit::Stop);
            }
        }
    }

    /// Hands the result to `again`, and starts the same call afresh if that says to.
    #[inline(always)]
    pub fn begin_again(&mut self, result: Register, again: &mut Again) -> Option<bool> {
        let function = &self.closure.function;
        if function.variadic {
            return None;
        }
        self.spend_fuel()?;
        let result = std::mem::take(&mut self.registers[result as usize]);
        self.ahead = self.code.iter();
        Some(again(result, &mut self.registers[..function.arity as usize]))
    }

    #[inline(always)]
    fn get(&self, operand: Operand) -> &Value {
        operand.get(self.registers, self.closure)
    }

    #[inline(always)]
    fn integer(&self, operand: Operand) -> Option<i64> {
        if let Value::Int(n) = *self.get(operand) { Some(n) } else { None }
    }

    #[inline(always)]
    fn set(&mut self, to: Register, value: Value) -> Option<()> {
        put(&mut self.registers[to as usize], value);
        Some(())
    }

    #[inline(always)]
    fn spend_fuel(&mut self) -> Option<()> {
        (*self.fuel > 0).then(|| *self.fuel -= 1)
    }

    /// What a shortcut may read, if there is fuel left for one.
    #[inline(always)]
    fn context(&self) -> Option<ShortcutContext<'_>> {
        (*self.fuel > 0).then_some(ShortcutContext { globals: self.globals, tables: self.tables, cx: self.control })
    }

    /// Sets what a shortcut has made, and pays for it.
    #[inline(always)]
    fn set_made(&mut self, to: Register, made: Option<Value>) -> Option<()> {
        let value = made?;
        *self.fuel -= fuel_for(&value);
        self.set(to, value)
    }

    #[inline(always)]
    fn read_global(&mut self, to: Register, slot: u32) -> Option<()> {
        match &self.globals.values[slot as usize] {
            Value::Unbound => None,
            value => self.set(to, copied(value)),
        }
    }

    #[inline(always)]
    fn assign(&mut self, from: Register, slot: u32) -> Option<()> {
        copy_into(self.globals.ordinary_mut(slot as usize)?, &self.registers[from as usize]);
        Some(())
    }

    #[inline(always)]
    fn read_cell(&mut self, to: Register, cell: Register) -> Option<()> {
        let Value::Cell(cell) = &self.registers[cell as usize] else { return None };
        let value = match &*cell.borrow() {
            Value::Unbound => return None,
            value => copied(value),
        };
        self.set(to, value)
    }

    #[inline(always)]
    fn write_cell(&mut self, cell: Register, from: Register) -> Option<()> {
        let value = &self.registers[from as usize];
        match &self.registers[cell as usize] {
            variable if Collector::could_close_circle(variable, value) => return None,
            Value::Cell(cell) => copy_into(&mut cell.borrow_mut(), value),
            _ => return None,
        }
        Some(())
    }

    #[inline(always)]
    fn jump_if(&mut self, holds: bool, target: u32) -> Option<()> {
        if holds {
            self.ahead = self.code[target as usize..].iter();
        }
        Some(())
    }

    #[inline(always)]
    fn repeat(&mut self, target: u32) -> Option<()> {
        self.spend_fuel()?;
        self.jump_if(true, target)
    }

    #[inline(always)]
    fn next_item(&mut self, list: Register, item: Register, exit: u32) -> Option<()> {
        match &self.registers[list as usize] {
            Value::Nil => self.jump_if(true, exit),
            _ if *self.fuel <= 0 => None,
            Value::Pair(pair) => {
                let tail = pair.tail.clone();
                *self.fuel -= 1;
                self.set(item, copied(&pair.head))?;
                self.set(list, tail)
            }
            Value::Walk(walk) => {
                // A walk that fails does so again, for the machine to report.
                let next = walk.borrow_mut().next_item().ok()?;
                *self.fuel -= 1;
                match next {
                    Some(next) => self.set(item, next),
                    None => self.jump_if(true, exit),
                }
            }
            _ => None,
        }
    }

    /// `operation` gives `None` if it overflows.
    #[inline(always)]
    fn calculate(
        &mut self,
        to: Register,
        a: Option<i64>,
        b: Option<i64>,
        operation: impl Fn(i64, i64) -> Option<i64>,
    ) -> Option<()> {
        let result = operation(a?, b?).filter(|_| PLAIN)?;
        self.set(to, Value::Int(result))
    }

    #[inline(always)]
    fn multiply(&mut self, to: Register, a: Operand, b: Operand) -> Option<()> {
        match (self.get(a), self.get(b)) {
            (x, y) if !PLAIN || self.could_trap(true, x, y) => None,
            (&Value::PackedPerm(x), &Value::PackedPerm(y)) => {
                self.set(to, Value::PackedPerm(Kernel::chosen().packed(x, y)))
            }
            (&Value::Int(x), &Value::Int(y)) => self.set(to, Value::Int(x.checked_mul(y)?)),
            (x, y) => self.set_made(to, self.context()?.product(x, y)),
        }
    }

    #[inline(always)]
    fn could_trap(&self, is_product: bool, a: &Value, b: &Value) -> bool {
        self.is_watched
            && !self.closure.function.site_before(self.pc()).is_quiet.get()
            && could_trap(&self.globals.values[GROUP], is_product, a, b)
    }

    /// Jumps unless the two integers are in one of the orders.
    #[inline(always)]
    fn test(&mut self, orders: u8, a: Option<i64>, b: Option<i64>, target: u32) -> Option<()> {
        if PLAIN { self.jump_if(!is_among(orders, a?, b?), target) } else { None }
    }

    #[inline(always)]
    fn unary(&mut self, op: Inline, to: Register, a: Operand) -> Option<()> {
        match (op, self.get(a)) {
            _ if !PLAIN => None,
            (Inline::Car, Value::Pair(pair)) => self.set(to, copied(&pair.head)),
            (Inline::Cdr, Value::Pair(pair)) => self.set(to, pair.tail.clone()),
            (Inline::Car, Value::Array(array)) => self.set(to, copied(&array.items[0])),
            (Inline::Cdr, Value::Array(array)) => self.set(to, array.known_tail()?.clone()),
            (Inline::Null, x) => self.set(to, matches!(x, Value::Nil).into()),
            (Inline::Not, x) => self.set(to, (!x.is_true()).into()),
            _ => None,
        }
    }

    #[inline(always)]
    fn binary(&mut self, op: Inline, to: Register, a: Operand, b: Operand) -> Option<()> {
        match (op, self.get(a), self.get(b)) {
            _ if !PLAIN => None,
            (Inline::Eq | Inline::Equal, Value::PackedPerm(x), Value::PackedPerm(y)) => self.set(to, (x == y).into()),
            (Inline::Compare(orders), &Value::Int(x), &Value::Int(y)) => self.set(to, is_among(orders, x, y).into()),
            (Inline::Mod, &Value::Int(x), &Value::Int(y @ 1..)) => self.set(to, Value::Int(x.rem_euclid(y))),
            (Inline::Eq | Inline::Equal, x, y) if self.could_trap(false, x, y) => None,
            (Inline::Equal, x, y) => self.set(to, x.equal_at_once(y)?.into()),
            (Inline::Eq, x, y) => self.set(to, x.is_same(y).into()),
            (Inline::Cons, x, y) if y.is_plain_list() => self.set(to, Value::cons(x.clone(), y.clone())),
            _ => None,
        }
    }

    #[inline(always)]
    fn shortcut(&mut self, [a, b, c]: [Operand; SHORTCUT_ARGUMENTS], count: u8, moves: u8) -> Option<()> {
        let [Op::CallGlobal { at, slot, .. }, after @ ..] = &self.ahead.as_slice()[moves.into()..] else {
            unreachable!("a call follows the moves")
        };
        let arguments = [self.get(a), self.get(b), self.get(c)];
        self.set_made(*at, self.context()?.call(&self.globals.values[*slot as usize], &arguments[..count.into()]))?;
        self.ahead = after.iter();
        Some(())
    }

    /// The value of a builtin's shortcut, or of a permutation, at the one argument that lies after `at`.
    #[inline(always)]
    fn on_argument(&self, callee: &Value, at: Register) -> Option<Value> {
        match (callee, &self.registers[at as usize + 1]) {
            (&Value::PackedPerm(images), &Value::Int(point @ 1..=16)) => {
                Some(Value::Int(i64::from(Permutation::Packed(images).image(point as u32 - 1)) + 1))
            }
            (_, argument) => self.context()?.call(callee, &[argument]),
        }
    }

    #[inline(always)]
    fn call(&self, callee: &Rc<Closure>, at: Register, count: u32, tail: bool) -> Exit {
        let function = &callee.function;
        let has_room = at as usize + (function.registers as usize) < self.registers.len();
        match has_room && function.arity == count && !function.variadic {
            true => Exit::Call { callee: ManuallyDrop::new(callee.clone()), at, tail },
            false => rarely(Exit::Stop),
        }
    }
}
