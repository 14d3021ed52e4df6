//! Compiled code, for a machine with a window of registers for each call.

use std::cell::Cell;
use std::rc::Rc;

use super::window::copy_into;
use crate::lang::expand::names::plain;
use crate::lang::{Dialect, Form, Symbol, Value};
use crate::syntax::Span;
use algebra::control::deeper;

pub type Register = u32;

/// Where an operation finds a value that takes no work: the kind of place in the top two bits, and its number below.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Operand(u32);

impl Operand {
    const CONSTANTS: u32 = 1 << 30;
    const CAPTURES: u32 = 2 << 30;

    pub fn register(register: Register) -> Operand {
        Operand(register)
    }

    pub fn constant(index: u32) -> Operand {
        Operand(Operand::CONSTANTS + index)
    }

    pub fn captured(index: u32) -> Operand {
        Operand(Operand::CAPTURES + index)
    }

    #[inline(always)]
    pub fn get<'a>(self, registers: &'a [Value], closure: &'a Closure) -> &'a Value {
        match registers.get(self.0 as usize) {
            Some(value) => value,
            None if self.0 >= Operand::CAPTURES => &closure.captured[(self.0 - Operand::CAPTURES) as usize],
            None => &closure.function.constants[(self.0 - Operand::CONSTANTS) as usize],
        }
    }
}

/// The most arguments that a call by a shortcut has.
pub const SHORTCUT_ARGUMENTS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub enum Op {
    Move {
        to: Register,
        from: Operand,
    },
    Global {
        to: Register,
        slot: u32,
    },
    Define {
        from: Register,
        slot: u32,
    },
    Assign {
        from: Register,
        slot: u32,
    },
    MakeCell {
        at: Register,
    },
    ReadCell {
        to: Register,
        cell: Register,
    },
    WriteCell {
        cell: Register,
        from: Register,
    },
    Close {
        to: Register,
        index: u32,
    },
    /// The closure that is running. A local function that calls itself so needs no variable that holds it.
    Running {
        to: Register,
    },
    Jump {
        target: u32,
    },
    /// A jump back, which spends fuel so that the loop can be stopped.
    Repeat {
        target: u32,
    },
    JumpIf {
        test: Operand,
        when: bool,
        target: u32,
    },
    /// The function is in `at`, its arguments follow, and the result replaces it.
    Call {
        at: Register,
        count: u32,
        tail: bool,
    },
    CallGlobal {
        at: Register,
        count: u32,
        slot: u32,
        tail: bool,
    },
    /// Tries a shortcut on arguments where they lie. If that gives a value it skips some moves, and the `CallGlobal`
    /// that it has stood in for.
    Shortcut {
        arguments: [Operand; SHORTCUT_ARGUMENTS],
        count: u8,
        moves: u8,
    },
    Return {
        from: Register,
    },
    /// A dynamic binding. `tail` says that it ends only when the function returns.
    Bind {
        from: Register,
        slot: u32,
        tail: bool,
    },
    With {
        from: Register,
        tail: bool,
    },
    Mark {
        to: Register,
    },
    Unbind {
        mark: Register,
    },
    /// Makes any list ready for `Next`: a list of pairs stays as it is, and any other becomes a walk.
    List {
        at: Register,
    },
    Next {
        list: Register,
        item: Register,
        exit: u32,
    },
    Add {
        to: Register,
        a: Operand,
        b: Operand,
    },
    Subtract {
        to: Register,
        a: Operand,
        b: Operand,
    },
    /// Adds `amount`; the source subtracted its negative if `minus`.
    Step {
        to: Register,
        a: Operand,
        amount: i32,
        minus: bool,
    },
    Multiply {
        to: Register,
        a: Operand,
        b: Operand,
    },
    Unary {
        op: Inline,
        to: Register,
        a: Operand,
    },
    Binary {
        op: Inline,
        to: Register,
        a: Operand,
        b: Operand,
    },
    /// Jumps unless the order of the two is among `orders`: bit 0 for less, 1 for equal, 2 for greater.
    Test {
        orders: u8,
        a: Operand,
        b: Operand,
        target: u32,
    },
    TestInt {
        orders: u8,
        a: Operand,
        b: i32,
        target: u32,
    },
}

/// The builtins that the machine does in line on their commonest arguments, unless they are redefined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Inline {
    Add,
    Subtract,
    Multiply,
    Compare(u8),
    Mod,
    Eq,
    Equal,
    Cons,
    Car,
    Cdr,
    Null,
    Not,
}

impl Inline {
    pub fn of(name: &str) -> Option<Inline> {
        Some(match name.to_ascii_lowercase().as_str() {
            "+" => Inline::Add,
            "-" => Inline::Subtract,
            "*" => Inline::Multiply,
            "<" => Inline::Compare(0b001),
            "=" => Inline::Compare(0b010),
            ">" => Inline::Compare(0b100),
            "<=" => Inline::Compare(0b011),
            ">=" => Inline::Compare(0b110),
            "mod" => Inline::Mod,
            "eq" => Inline::Eq,
            "equal" => Inline::Equal,
            "cons" => Inline::Cons,
            "car" => Inline::Car,
            "cdr" => Inline::Cdr,
            "null" => Inline::Null,
            "not" => Inline::Not,
            _ => return None,
        })
    }

    pub fn arity(self) -> usize {
        if matches!(self, Inline::Car | Inline::Cdr | Inline::Null | Inline::Not) { 1 } else { 2 }
    }
}

/// The place that an operation came from.
#[derive(Clone, Default)]
pub struct Site {
    /// The operation's address.
    pub at: u32,
    pub span: Span,
    pub arguments: Box<[Span]>,
    /// The global that an operation done in line falls back on.
    pub slot: u32,
    /// The local names in sight, where a global might turn out to be unbound.
    pub locals: Box<[Symbol]>,
    /// Whether the call is not to be searched for a trap: it has been, or its value goes to `mod`.
    pub is_quiet: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Capture {
    Register(Register),
    Captured(u32),
    Running,
}

/// A script may keep a great many, so nothing here has room to grow.
pub struct Function {
    pub name: Option<Symbol>,
    /// The number of its parameters.
    pub arity: u32,
    /// Whether its one parameter takes all the arguments as a list.
    pub variadic: bool,
    pub is_prelude: bool,
    pub source: u32,
    pub registers: u32,
    pub code: Box<[Op]>,
    /// The places of the operations that can fail, by ascending address.
    pub sites: Box<[Site]>,
    pub constants: Box<[Value]>,
    pub inner: Box<[Rc<Function>]>,
    /// Where each captured value comes from, and the variable that it is.
    pub captures: Box<[(Capture, Variable)]>,
    /// What it was compiled from, unless it is only a form that waits to be run.
    pub lambda: Option<Lambda>,
}

impl Function {
    #[inline]
    pub fn site_at(&self, address: usize) -> Option<&Site> {
        self.sites.binary_search_by_key(&address, |site| site.at as usize).ok().map(|found| &self.sites[found])
    }

    /// The place of the operation before `pc`, which is one that calls or looks up a global.
    #[inline]
    pub fn site_before(&self, pc: usize) -> &Site {
        self.site_at(pc - 1).expect("such an operation has a site")
    }

    pub fn plain_name(&self) -> Option<&str> {
        self.name.as_ref().map(|name| plain(name))
    }

    /// The parameters, with a space before them, if there are any.
    pub fn written_parameters(&self) -> String {
        let rest = if self.variadic { "…" } else { "" };
        self.parameters().map(|name| format!(" {}{rest}", plain(name))).collect()
    }

    pub fn parameters(&self) -> impl Iterator<Item = &Symbol> {
        self.lambda.iter().flat_map(Lambda::names).filter_map(Form::as_name)
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: Symbol,
    pub is_cell: bool,
}

/// All that the compiler needs to make a function again, but for its name and its variables.
#[derive(Clone)]
pub struct Lambda {
    /// The names of the parameters, and then the body. One block takes less room than two.
    forms: Box<[Form]>,
    names: u32,
    is_variadic: bool,
    pub dialect: Dialect,
    /// Whether its name, within it, is always the function itself.
    pub is_constant: bool,
    /// The names of forms that the user had given other meanings by then.
    pub shadowed: Box<[Symbol]>,
}

impl Lambda {
    /// The body must have a form.
    pub fn new(parameters: &Form, body: &[Form], dialect: Dialect, is_constant: bool, shadowed: Vec<Symbol>) -> Lambda {
        let names = parameters.as_list().unwrap_or(std::slice::from_ref(parameters));
        Lambda {
            forms: [names, body].concat().into(),
            names: names.len() as u32,
            is_variadic: parameters.as_list().is_none(),
            dialect,
            is_constant,
            shadowed: shadowed.into(),
        }
    }

    fn names(&self) -> &[Form] {
        &self.forms[..self.names as usize]
    }

    /// The list of parameters, or the one name for them all.
    pub fn parameters(&self) -> Form {
        if self.is_variadic { self.forms[0].clone() } else { self.forms[0].with_items(self.names().to_vec()) }
    }

    pub fn body(&self) -> &[Form] {
        &self.forms[self.names as usize..]
    }
}

pub struct Closure {
    pub(in crate::lang) function: Rc<Function>,
    pub(in crate::lang) captured: Box<[Value]>,
}

impl Closure {
    /// Makes one of the inner functions of a running closure into a closure, among that call's registers.
    #[inline]
    pub fn close(self: &Rc<Self>, index: u32, registers: &[Value]) -> Value {
        let function = self.function.inner[index as usize].clone();
        let mut captured = vec![Value::Void; function.captures.len()].into_boxed_slice();
        for (slot, (capture, _)) in captured.iter_mut().zip(&function.captures) {
            match *capture {
                Capture::Register(register) => copy_into(slot, &registers[register as usize]),
                Capture::Captured(index) => copy_into(slot, &self.captured[index as usize]),
                Capture::Running => *slot = Value::Closure(self.clone()),
            }
        }
        Value::Closure(Rc::new(Closure { function, captured }))
    }

    pub fn name(&self) -> &str {
        self.function.plain_name().unwrap_or("lambda")
    }

    pub fn parameters(&self) -> String {
        self.function.written_parameters()
    }

    /// One of the strings that start its body: a summary, and an example.
    pub fn note(&self, number: usize) -> &str {
        let notes = self.function.lambda.as_ref().and_then(|lambda| Form::notes(lambda.body()).nth(number));
        notes.map_or("", |note| note)
    }
}

/// A chain of closures, each holding the last, may be as long as a list.
impl Drop for Closure {
    fn drop(&mut self) {
        if self.captured.iter().any(|value| !value.is_immediate()) {
            deeper(|| self.captured = Box::default());
        }
    }
}
