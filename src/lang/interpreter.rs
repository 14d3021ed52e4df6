//! The state of one session, and the way from source text to values.

use std::rc::Rc;
use std::sync::Arc;

use super::compile::compile;
use super::expand::{Expansions, names, qualified};
use super::machine::code::{Closure, Function};
use super::machine::globals::{Globals, Space};
use super::machine::inner_loop::Frame;
use super::notes::Notes;
use super::values::naming::TableCache;
use super::{Collector, Dialect, Error, Form, Host, Result, Symbol, Topic, Value};
use crate::limits;
use crate::syntax::{self, Source};
use algebra::Control;
use algebra::control::deeper;
use algebra::random::Random;

/// What a byte of source may come to take, as forms and code.
const BYTES_PER_SOURCE_BYTE: usize = 40;
/// The room that is kept from one input to the next. A deep recursion gives the rest back.
const KEPT_FRAMES: usize = 256;
const KEPT_REGISTERS: usize = 1024;

/// The built-in functions, by topic.
pub type Library = &'static [Topic];

pub struct Interpreter {
    pub control: Arc<Control>,
    pub host: Host,
    pub dialect: Dialect,
    pub library: Library,
    /// The user's random stream, which no algorithm touches.
    pub rng: Random,
    /// The place of each top-level form that ran without error, and whether its value became `_`.
    pub transcript: Vec<(syntax::Span, bool)>,
    pub lesson: Option<super::Lesson>,
    /// If a sheet is being set or marked: its questions so far.
    pub questions: Option<Vec<super::Question>>,
    pub examiner: Option<super::Examiner>,
    /// The seed with which the user's random stream began.
    pub seed: u64,
    /// Number 0 is no source at all.
    pub sources: Vec<Source>,
    /// The source of the code that last called a builtin.
    pub calling_source: u32,
    /// Set by a builtin whose result is that of this call, which the machine then makes as its own.
    pub tail_call: Option<(Value, Vec<Value>)>,
    /// If tests are being run: the title of each so far, with its error if it has failed.
    pub tests: Option<Vec<(String, Option<Error>)>>,
    /// How many calls of watched functions are under way.
    pub watched_depth: usize,
    pub(super) expansions: Expansions,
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
            questions: None,
            examiner: None,
            seed,
            sources: vec![Source::new("", "")],
            calling_source: 0,
            tail_call: None,
            tests: None,
            watched_depth: 0,
            expansions: Expansions::default(),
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
        self.read_in(source, names::MAIN)
    }

    /// The same, as they are meant in a space.
    pub fn read_in(&mut self, source: Source, space: &str) -> Result<Vec<Form>> {
        let end = source.text.len() as u32;
        let source = self.add_code(source)?;
        self.read_part_in(syntax::Span { source, start: 0, end }, space)
    }

    /// Adds a source that is to be read as a program.
    pub fn add_code(&mut self, source: Source) -> Result<u32> {
        self.control.reserve(source.text.len().saturating_mul(BYTES_PER_SOURCE_BYTE))?;
        Ok(self.add_source(source))
    }

    /// The top-level forms of a part of a source.
    pub fn read_part(&mut self, part: syntax::Span) -> Result<Vec<Form>> {
        self.read_part_in(part, names::MAIN)
    }

    fn read_part_in(&mut self, part: syntax::Span, space: &str) -> Result<Vec<Form>> {
        let (mut forms, mut names) = (Vec::new(), Default::default());
        let mut take = |datum| forms.push(Form::sharing_names(datum, &mut names));
        syntax::parse_each(&self.sources[part.source as usize].text, part, limits::NESTING.most, &mut take)?;
        let mut forms = forms.into_iter().collect::<Result<Vec<_>>>()?;
        // Joining makes a copy, for which a long script has no room.
        if forms.iter().any(Form::is_cycle) {
            forms = Form::joining_cycles(&forms)?;
        }
        if space != names::MAIN {
            forms.iter_mut().for_each(|form| *form = qualified(form, space));
        }
        // A program that is older than a form may call its own function of that name above the definition.
        forms.iter().filter_map(Form::own_form).for_each(|name| self.globals.add_own_form(name));
        Ok(forms)
    }

    pub fn text_at(&self, span: syntax::Span) -> &str {
        &self.sources[span.source as usize].text[span.range()]
    }

    pub fn evaluate(&mut self, form: &Form) -> Result<Value> {
        let program = self.compile(form)?;
        let value = self.call(&program, &[])?;
        self.remember_definition();
        self.give_notes(form.span)?;
        Ok(value)
    }

    /// A function of no arguments that runs a top-level form; or the rest of it, if a part had to be run first.
    pub fn compile(&mut self, form: &Form) -> Result<Value> {
        self.compile_step(form, 0)
    }

    /// `depth` is the number of steps that have led to this form.
    fn compile_step(&mut self, form: &Form, depth: usize) -> Result<Value> {
        let Some((last, first)) = self.in_steps(form, depth)?.and_then(|mut steps| Some((steps.pop()?, steps))) else {
            let expanded = self.expanded(form, Space::User, &[])?;
            return self.compile_expanded(&expanded, &[]);
        };
        let depth = depth + usize::from(form.after("begin").is_none());
        for step in first {
            let program = deeper(|| self.compile_step(&step, depth))?;
            self.call(&program, &[])?;
        }
        deeper(|| self.compile_step(&last, depth))
    }

    /// A function of these local names.
    pub(super) fn compile_expanded(&mut self, form: &Form, locals: &[Symbol]) -> Result<Value> {
        let compiled = compile(form, locals, &mut self.globals, Space::User, self.dialect);
        self.load_awaited()?;
        compiled.map(closure)
    }

    /// Runs a form as the library's own.
    pub(super) fn evaluate_in_library(&mut self, form: &Form) -> Result<Value> {
        let form = self.expanded(form, Space::Library, &[])?;
        let program = compile(&form, &[], &mut self.globals, Space::Library, Dialect::Modern)?;
        self.call(&closure(program), &[])
    }

    /// Loads the modules of the prelude whose names have been mentioned since it was last called.
    pub(super) fn load_awaited(&mut self) -> Result<()> {
        while let Some(module) = self.globals.next_awaited() {
            module.forms()?.iter().try_for_each(|form| self.evaluate_in_library(form).map(drop))?;
            self.globals.supply(module);
        }
        Ok(())
    }

    /// What a global name means, if anything.
    pub fn meaning(&mut self, name: &str) -> Result<Option<Value>> {
        let slot = self.globals.slot(Space::User, name);
        self.load_awaited()?;
        Ok(Some(self.globals.values[slot].clone()).filter(|value| !matches!(value, Value::Unbound)))
    }

    /// The name of the topic that a built-in function is in.
    pub(super) fn topic_of(&self, name: &str) -> Option<&'static str> {
        let has = |topic: &&Topic| {
            let natives = topic.functions.iter().flat_map(|builtin| builtin.names());
            natives.chain(super::Module(topic.prelude).exports()).any(|own| own.eq_ignore_ascii_case(name))
        };
        self.library.iter().find(has).map(|topic| topic.name)
    }

    pub(super) fn is_testing(&self) -> bool {
        self.tests.is_some()
    }

    /// How deep the calls under way are.
    pub fn depth(&self) -> usize {
        self.frames.len() + self.callbacks
    }

    /// Runs every form, and gives the value of the last.
    pub fn evaluate_all(&mut self, source: Source) -> Result<Value> {
        draining(self.read(source)?).try_fold(Value::Void, |_, form| self.evaluate(&form))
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
        self.watched_depth = 0;
        self.expansions.settle();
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

/// The forms in turn. A long script gives their room back as it goes.
pub fn draining(mut forms: Vec<Form>) -> impl Iterator<Item = Form> {
    const LEAST_FREED: usize = 1024;
    forms.reverse();
    std::iter::from_fn(move || {
        if forms.capacity() - forms.len() > LEAST_FREED.max(forms.len() / 8) {
            forms.shrink_to_fit();
        }
        forms.pop()
    })
}

fn closure(function: Rc<Function>) -> Value {
    Value::Closure(Rc::new(Closure { function, captured: Box::default() }))
}
