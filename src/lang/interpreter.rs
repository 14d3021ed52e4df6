//! The state of one session, and the way from source text to values.

use std::rc::Rc;
use std::sync::Arc;

use super::compile::compile;
use super::machine::code::{Closure, Function};
use super::machine::globals::{Globals, Space};
use super::machine::inner_loop::Frame;
use super::notes::Notes;
use super::values::naming::TableCache;
use super::{Collector, Dialect, Form, Host, Result, Symbol, Topic, Value};
use crate::limits;
use crate::syntax::{self, Source};
use algebra::Control;
use algebra::random::Random;

/// What a byte of source may come to take, as forms and code.
const BYTES_PER_SOURCE_BYTE: usize = 40;
/// The room that is kept from one input to the next. A deep recursion gives the rest back.
const KEPT_FRAMES: usize = 256;
const KEPT_REGISTERS: usize = 1024;

/// The built-in functions, by topic.
pub type Library = &'static [Topic];

/// A lesson that is being stepped through.
pub struct Lesson {
    pub number: usize,
    /// The forms that are still to run.
    pub forms: std::vec::IntoIter<Form>,
    /// The arguments of the exercise that is waiting, if one is.
    pub exercise: Vec<Value>,
}

pub struct Interpreter {
    pub control: Arc<Control>,
    pub host: Host,
    pub dialect: Dialect,
    pub library: Library,
    /// The user's random stream, which no algorithm touches.
    pub rng: Random,
    /// The place of each top-level form that ran without error, and whether its value became `_`.
    pub transcript: Vec<(syntax::Span, bool)>,
    pub lesson: Option<Lesson>,
    /// The seed with which the user's random stream began.
    pub seed: u64,
    /// Number 0 is no source at all.
    pub sources: Vec<Source>,
    /// The source of the code that last called a builtin.
    pub calling_source: u32,
    /// Set by a builtin whose result is that of this call, which the machine then makes as its own.
    pub tail_call: Option<(Value, Vec<Value>)>,
    pub(super) notes: Notes,
    pub(super) globals: Globals,
    pub(super) tables: TableCache,
    pub(super) registers: Vec<Value>,
    /// The first register that no call under way is using.
    pub(super) top: usize,
    pub(super) frames: Vec<Frame>,
    /// The depth, in plain calls, that builtins calling back into the machine have taken.
    pub(super) callbacks: usize,
    /// Calls left until the next look at the control handle.
    pub(super) fuel: i32,
    /// It comes last, so that it is dropped after all that holds values.
    pub collector: Collector,
}

impl Interpreter {
    pub fn new(library: Library, host: Host, control: Arc<Control>, seed: u64) -> Interpreter {
        Interpreter {
            control,
            host,
            dialect: Dialect::Modern,
            library,
            rng: Random::seeded(seed),
            transcript: Vec::new(),
            lesson: None,
            seed,
            sources: vec![Source::new("", "")],
            calling_source: 0,
            tail_call: None,
            notes: Notes::default(),
            globals: Globals::new(library),
            tables: TableCache::default(),
            registers: Vec::new(),
            top: 0,
            frames: Vec::new(),
            callbacks: 0,
            fuel: 1,
            collector: Collector::default(),
        }
    }

    pub fn add_source(&mut self, source: Source) -> u32 {
        self.sources.push(source);
        self.sources.len() as u32 - 1
    }

    /// The top-level forms of a text.
    pub fn read(&mut self, source: Source) -> Result<Vec<Form>> {
        self.control.reserve(source.text.len().saturating_mul(BYTES_PER_SOURCE_BYTE))?;
        let number = self.add_source(Source { is_code: true, ..source });
        let data = syntax::parse(&self.sources[number as usize].text, number, limits::NESTING.most)?;
        let forms = Form::joining_cycles(&data.into_iter().map(Form::from_datum).collect::<Result<Vec<_>>>()?)?;
        // A program that is older than the form may call its own `while` above the definition.
        self.globals.has_own_while |= forms.iter().any(defines_while);
        Ok(forms)
    }

    pub fn text_at(&self, span: syntax::Span) -> &str {
        &self.sources[span.source as usize].text[span.range()]
    }

    pub fn record(&mut self, form: &Form, is_shown: bool) {
        self.transcript.push((form.span, is_shown));
    }

    pub fn evaluate(&mut self, form: &Form) -> Result<Value> {
        let program = self.compile(form)?;
        let value = self.call(&program, &[])?;
        self.give_notes(form.span)?;
        Ok(value)
    }

    /// A function of no arguments that runs a top-level form.
    pub fn compile(&mut self, form: &Form) -> Result<Value> {
        let compiled = compile(form, &mut self.globals, Space::User, self.dialect);
        self.compile_awaited()?;
        compiled.map(closure)
    }

    /// Compiles the functions of the prelude that have been mentioned since it was last called.
    pub(super) fn compile_awaited(&mut self) -> Result<()> {
        while let Some(definition) = self.globals.next_awaited() {
            let defining = compile(&definition.form()?, &mut self.globals, Space::Library, Dialect::Modern)?;
            self.globals.supply(definition, closure(defining.inner[0].clone()));
        }
        Ok(())
    }

    /// How deep the calls under way are.
    pub fn depth(&self) -> usize {
        self.frames.len() + self.callbacks
    }

    /// Runs every form, and gives the value of the last.
    pub fn evaluate_all(&mut self, source: Source) -> Result<Value> {
        self.read(source)?.iter().try_fold(Value::Void, |_, form| self.evaluate(form))
    }

    /// Forgets every call under way, after a top-level form has ended in any way. Definitions stay.
    pub fn settle(&mut self) {
        self.globals.uncover(0);
        self.frames.clear();
        self.frames.shrink_to(KEPT_FRAMES);
        self.registers.clear();
        self.registers.shrink_to(KEPT_REGISTERS);
        self.top = 0;
        self.callbacks = 0;
        self.fuel = 1;
        self.tail_call = None;
        self.notes.waiting = None;
        self.notes.call = None;
        self.notes.remark = None;
        self.tables.settle();
    }

    pub fn define(&mut self, name: &str, value: Value) {
        let slot = self.globals.slot(Space::User, name);
        self.globals.define(slot, value);
    }

    /// What the user has defined under this spelling.
    pub fn user_value(&self, name: &str) -> Option<&Value> {
        self.globals.defined(name)
    }

    pub fn user_definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.globals.user_definitions()
    }
}

fn closure(function: Rc<Function>) -> Value {
    Value::Closure(Rc::new(Closure { function, captured: Box::default() }))
}

/// `(define (while …) …)`, `(define while …)`, or in the way of 1963, `(WHILE (LAMBDA …))`.
fn defines_while(form: &Form) -> bool {
    let is = |name: Option<&Symbol>, word: &str| name.is_some_and(|name| name.eq_ignore_ascii_case(word));
    match form.as_list() {
        Some([_, subject, ..]) if is(form.head(), "define") => is(subject.as_name().or(subject.head()), "while"),
        Some([_, value]) => is(form.head(), "while") && is(value.head(), "lambda"),
        _ => false,
    }
}
