//! The compiler's books: registers, local names, captures and the code so far.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Compiler;
use crate::lang::machine::code::{Capture, Function, Lambda, Op, Register, Site, Variable};
use crate::lang::machine::globals::{GROUP, Space};
use crate::lang::{Dialect, Symbol, Value};
use crate::syntax::Span;

/// So many of the nearest local names are kept with a global that may be a misspelling of one.
pub const SUGGESTED_LOCALS: usize = 16;

/// The parts of a [`Function`], while they grow.
#[derive(Default)]
pub struct Draft {
    pub name: Option<Symbol>,
    pub arity: u32,
    pub variadic: bool,
    registers: u32,
    pub code: Vec<Op>,
    sites: Vec<Site>,
    pub constants: Vec<Value>,
    pub inner: Vec<Rc<Function>>,
    captures: Vec<(Capture, Variable)>,
    pub lambda: Option<Lambda>,
}

/// The items in a new block, so that the old one is free for the next function to grow in.
fn fitted<T>(mut items: Vec<T>) -> Box<[T]> {
    let mut exact = Vec::with_capacity(items.len());
    exact.append(&mut items);
    exact.into()
}

#[derive(Default)]
pub struct Scope {
    function: Draft,
    pub locals: Locals,
    /// The number of each of the function's captures.
    captures: FxHashMap<Capture, u32>,
    height: Register,
    /// How many bodies are open, in which a `define` is local.
    pub bodies: usize,
}

/// The place where a variable lives. The flag says that the place holds a cell.
#[derive(Clone, Copy)]
pub enum Place {
    Register(Register, bool),
    Captured(u32, bool),
    Global(u32),
    /// It is the function that is being compiled.
    Running,
}

/// The local names in sight, oldest first, each found in one step.
#[derive(Default)]
pub struct Locals {
    declared: Vec<Local>,
    newest: FxHashMap<Symbol, usize>,
}

struct Local {
    name: Symbol,
    place: Place,
    /// The older one of the same name.
    hides: Option<usize>,
}

impl Locals {
    pub fn len(&self) -> usize {
        self.declared.len()
    }

    pub fn get(&self, name: &Symbol) -> Option<Place> {
        self.newest.get(name).map(|&number| self.declared[number].place)
    }

    pub fn push(&mut self, name: Symbol, place: Place) {
        let hides = self.newest.insert(name.clone(), self.declared.len());
        self.declared.push(Local { name, place, hides });
    }

    /// Forgets all but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        for Local { name, hides, .. } in self.declared.drain(count..).rev() {
            match hides {
                Some(older) => self.newest.insert(name, older),
                None => self.newest.remove(&name),
            };
        }
    }
}

impl Compiler<'_> {
    pub(super) fn enter_function(&mut self) {
        self.scopes.push(Scope::default());
    }

    pub(super) fn leave_function(&mut self) -> Function {
        let draft = self.scopes.pop().expect("a function was entered").function;
        Function {
            name: draft.name,
            arity: draft.arity,
            variadic: draft.variadic,
            is_prelude: self.space == Space::Library,
            source: self.source,
            registers: draft.registers,
            code: fitted(draft.code),
            sites: fitted(draft.sites),
            constants: fitted(draft.constants),
            inner: fitted(draft.inner),
            captures: fitted(draft.captures),
            lambda: draft.lambda,
        }
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        let last = self.scopes.len() - 1;
        &mut self.scopes[last]
    }

    pub(super) fn function(&mut self) -> &mut Draft {
        &mut self.scope().function
    }

    /// Outside every body, so that a `define` is global.
    pub(super) fn is_top(&self) -> bool {
        self.scopes.iter().all(|scope| scope.bodies == 0)
    }

    pub(super) fn height(&mut self) -> Register {
        self.scope().height
    }

    pub(super) fn reserve(&mut self) -> Register {
        let scope = self.scope();
        scope.height += 1;
        scope.function.registers = scope.function.registers.max(scope.height);
        scope.height - 1
    }

    pub(super) fn release(&mut self, height: Register) {
        self.scope().height = height;
    }

    /// Returns the operation's address.
    pub(super) fn emit(&mut self, op: Op) -> usize {
        let code = &mut self.function().code;
        code.push(op);
        code.len() - 1
    }

    pub(super) fn emit_at(&mut self, op: Op, site: Site) -> usize {
        let at = self.emit(op);
        self.function().sites.push(Site { at: at as u32, ..site });
        at
    }

    /// Points a jump at the next operation.
    pub(super) fn land(&mut self, jump: usize) {
        let code = &mut self.function().code;
        let here = code.len() as u32;
        match &mut code[jump] {
            Op::Jump { target } | Op::JumpIf { target, .. } | Op::Test { target, .. } | Op::TestInt { target, .. } => {
                *target = here
            }
            Op::Next { exit, .. } => *exit = here,
            other => unreachable!("{other:?} is no jump"),
        }
    }

    pub(super) fn site_for_global(&self, span: Span, slot: u32) -> Site {
        let in_sight = self
            .scopes
            .iter()
            .rev()
            .flat_map(|scope| scope.locals.declared.iter().rev())
            .map(|local| local.name.clone());
        let may_be_unbound = matches!(self.globals.values[slot as usize], Value::Unbound);
        let locals = if may_be_unbound { in_sight.take(SUGGESTED_LOCALS).collect() } else { Default::default() };
        Site { locals, ..self.site_of_call(span) }
    }

    pub(super) fn is_local(&self, name: &Symbol) -> bool {
        self.scopes.iter().any(|scope| scope.locals.get(name).is_some())
    }

    pub(super) fn is_dynamic(&self, name: &Symbol) -> bool {
        self.dialect == Dialect::Mblisp || **name == *"T"
    }

    pub(super) fn global_slot(&mut self, name: &Symbol) -> u32 {
        (if **name == *"T" { GROUP } else { self.globals.slot(self.space, name) }) as u32
    }

    /// A local of an outer function is captured by each function from there in.
    pub(super) fn resolve(&mut self, name: &Symbol) -> Place {
        let find = |(depth, scope): (usize, &Scope)| scope.locals.get(name).map(|place| (depth, place));
        let Some((depth, mut place)) = self.scopes.iter().enumerate().rev().find_map(find) else {
            return Place::Global(self.global_slot(name));
        };
        for scope in &mut self.scopes[depth + 1..] {
            let (capture, in_cell) = match place {
                Place::Register(register, in_cell) => (Capture::Register(register), in_cell),
                Place::Captured(index, in_cell) => (Capture::Captured(index), in_cell),
                Place::Running => (Capture::Running, false),
                Place::Global(_) => break,
            };
            let captures = &mut scope.function.captures;
            let index = *scope.captures.entry(capture).or_insert_with(|| {
                captures.push((capture, Variable { name: name.clone(), is_cell: in_cell }));
                captures.len() as u32 - 1
            });
            place = Place::Captured(index, in_cell);
        }
        place
    }
}
