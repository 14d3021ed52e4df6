//! Compiled code, for a machine with a window of registers for each call.

use std::cell::Cell;
use std::rc::Rc;

use crate::lang::expand::names::plain;
use crate::lang::{Dialect, Form, Value};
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
    /// Tries a global's shortcut on arguments where they lie. If that gives a value it skips the call that follows.
    Shortcut {
        to: Register,
        slot: u32,
        arguments: [Operand; SHORTCUT_ARGUMENTS],
        count: u8,
        skipped: u8,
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
    pub span: Span,
    pub arguments: Box<[Span]>,
    /// The global that an operation done in line falls back on.
    pub slot: u32,
    /// The local names in sight, where a global might turn out to be unbound.
    pub locals: Box<[crate::lang::Symbol]>,
    /// Whether the call is not to be searched for a trap: it has been, or its value goes to `mod`.
    pub is_quiet: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Capture {
    Register(Register),
    Captured(u32),
    Running,
}

#[derive(Default)]
pub struct Function {
    pub name: Option<crate::lang::Symbol>,
    pub parameters: Vec<crate::lang::Symbol>,
    /// Whether its one parameter takes all the arguments as a list.
    pub variadic: bool,
    pub is_prelude: bool,
    pub source: u32,
    pub registers: usize,
    pub code: Vec<Op>,
    pub sites: Vec<Site>,
    pub constants: Vec<Value>,
    pub inner: Vec<Rc<Function>>,
    pub captures: Vec<Capture>,
    /// The variable that each capture is.
    pub captured: Vec<Variable>,
    /// What it was compiled from, unless it is only a form that waits to be run.
    pub lambda: Option<Lambda>,
}

impl Function {
    /// A script may keep a great many.
    pub fn shrink_to_fit(&mut self) {
        fn moved<T>(items: &mut Vec<T>) {
            // A new block, so that the old one is free for the next function to grow in.
            let mut exact = Vec::with_capacity(items.len());
            exact.append(items);
            *items = exact;
        }
        moved(&mut self.parameters);
        moved(&mut self.code);
        moved(&mut self.sites);
        moved(&mut self.constants);
        moved(&mut self.inner);
    }

    pub fn plain_name(&self) -> Option<&str> {
        self.name.as_ref().map(|name| plain(name))
    }

    /// The parameters, with a space before them, if there are any.
    pub fn written_parameters(&self) -> String {
        let rest = if self.variadic { "…" } else { "" };
        self.parameters.iter().map(|name| format!(" {}{rest}", plain(name))).collect()
    }
}

#[derive(Clone)]
pub struct Variable {
    pub name: crate::lang::Symbol,
    pub is_cell: bool,
}

/// All that the compiler needs to make a function again, but for its name and its variables.
#[derive(Clone)]
pub struct Lambda {
    pub parameters: Form,
    pub body: Box<[Form]>,
    pub dialect: Dialect,
    /// Whether its name, within it, is always the function itself.
    pub is_constant: bool,
    /// The names of forms that the user had given other meanings by then.
    pub shadowed: Box<[crate::lang::Symbol]>,
}

pub struct Closure {
    pub(in crate::lang) function: Rc<Function>,
    pub(in crate::lang) captured: Box<[Value]>,
}

impl Closure {
    pub fn name(&self) -> &str {
        self.function.plain_name().unwrap_or("lambda")
    }

    pub fn parameters(&self) -> String {
        self.function.written_parameters()
    }

    /// One of the strings that start its body: a summary, and an example.
    pub fn note(&self, number: usize) -> &str {
        let body = self.function.lambda.as_ref().map_or(&[][..], |lambda| &lambda.body[..lambda.body.len() - 1]);
        body.iter().map_while(Form::as_text).nth(number).map_or("", |note| note)
    }
}

/// A chain of closures, each holding the last, may be as long as a list.
impl Drop for Closure {
    fn drop(&mut self) {
        if !self.captured.is_empty() {
            deeper(|| self.captured = Box::default());
        }
    }
}
