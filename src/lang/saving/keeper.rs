//! Keeping a prompt's whole state after each input, as segments that hold only what has changed.

use indexmap::IndexMap;

use super::format::{self, Record, Settings};
use super::parts::Part;
use super::reader;
use super::writer::{Writer, is_identical};
use crate::lang::compile::form::Shape;
use crate::lang::{Form, Interpreter, Result, Value};

/// A larger value is left out, since the wait to write it, and to read it back, would be some seconds.
const MOST_VARIABLE_BYTES: usize = 32 << 20;
/// The image is written afresh once half of it is no longer needed, and at least so much.
const LEAST_WASTE: usize = 1 << 20;

/// Only a value of so many bytes is looked for under other names, so a long script's many small ones cost no search.
const LEAST_SHARED_BYTES: usize = 4096;

#[derive(Default)]
pub struct Keeper {
    writer: Writer,
    variables: IndexMap<String, Kept>,
    settings: Option<Settings>,
    /// How many forms of the transcript have been written.
    transcribed: usize,
    /// The number of the lesson, of its forms that are left, and of the parts of its exercise.
    lesson: Option<[usize; 3]>,
    bytes: usize,
    /// About how many of those are for values that have been replaced.
    waste: usize,
}

struct Kept {
    value: Value,
    /// `None` if it was left out.
    bytes: Option<usize>,
}

impl Kept {
    fn is_large(&self) -> bool {
        self.bytes.is_none_or(|bytes| bytes >= LEAST_SHARED_BYTES)
    }
}

pub struct Changes {
    /// It is empty if nothing has changed.
    pub bytes: Vec<u8>,
    /// Whether they are a whole file, which takes the place of all before. Otherwise they go on its end.
    pub is_whole: bool,
    /// The variables that have been given new values.
    pub changed: Vec<String>,
    /// Those of them that are too large to keep.
    pub left_out: Vec<String>,
}

impl Keeper {
    /// Brings a new interpreter to the state in a file. It also names the variables that were left out of that.
    pub fn restore(file: &[u8], lisp: &mut Interpreter) -> Result<(Keeper, Vec<String>)> {
        let image = reader::read(file, lisp)?;
        image.install(lisp);
        (lisp.transcript, lisp.lesson) = (image.transcript, image.lesson);
        let left_out =
            image.variables.iter().filter(|(_, value)| value.is_none()).map(|(name, _)| name.clone()).collect();
        // The sizes of the values are not known, so each is given an equal share.
        let share = file.len() / image.variables.len().max(1);
        let kept = |(name, value): (String, Option<Value>)| {
            (name, Kept { bytes: value.as_ref().map(|_| share), value: value.unwrap_or(Value::Unbound) })
        };
        let keeper = Keeper {
            writer: Writer::after(image.shared),
            variables: image.variables.into_iter().map(kept).collect(),
            settings: Some(lisp.settings()),
            transcribed: lisp.transcript.len(),
            lesson: lesson_mark(lisp),
            bytes: file.len(),
            waste: 0,
        };
        Ok((keeper, left_out))
    }

    /// Has the next changes be a whole file. What is known to be too large is not tried again.
    fn start_afresh(&mut self) {
        *self = Keeper { variables: std::mem::take(&mut self.variables), ..Keeper::default() };
    }

    pub fn changes(&mut self, lisp: &Interpreter) -> Result<Changes> {
        self.count_waste(lisp);
        let is_wasteful = self.waste > LEAST_WASTE.max(self.bytes / 2);
        if is_wasteful || self.writer.within(MOST_VARIABLE_BYTES, |writer| writer.fill_holders(0, lisp)).is_err() {
            self.start_afresh();
        }
        // What a dictionary or a cell takes in may well replace as much.
        self.waste += self.writer.len() / 2;
        let is_whole = self.bytes == 0;
        let changed = self.write_variables(is_whole, lisp);
        let left_out = changed.iter().filter(|name| self.variables[*name].bytes.is_none()).cloned().collect();
        self.write_prompt(lisp).inspect_err(|_| self.start_afresh())?;
        let segment = if self.writer.len() == 0 { Vec::new() } else { self.writer.take_segment()? };
        let bytes = if is_whole { [format::header(), segment].concat() } else { segment };
        self.bytes += bytes.len();
        Ok(Changes { bytes, is_whole, changed, left_out })
    }

    /// A value that has been replaced is waste, unless another variable has it now.
    fn count_waste(&mut self, lisp: &Interpreter) {
        let now: IndexMap<_, _> = lisp.variables().collect();
        for (name, kept) in &self.variables {
            let is_it = |value: &&Value| is_identical(value, &kept.value);
            let is_held = now.get(name.as_str()).is_some_and(is_it) || (kept.is_large() && now.values().any(is_it));
            if !is_held {
                self.waste += kept.bytes.unwrap_or_default();
            }
        }
    }

    /// Gives the names of those that have changed.
    fn write_variables(&mut self, is_whole: bool, lisp: &Interpreter) -> Vec<String> {
        let before = std::mem::take(&mut self.variables);
        let large: Vec<_> = before.values().filter(|kept| kept.is_large()).collect();
        let mut changed = Vec::new();
        for (name, value) in lisp.variables() {
            let is_it = |kept: &&Kept| is_identical(&kept.value, value);
            let unchanged = before.get(name).filter(is_it);
            let bytes = match unchanged {
                Some(kept) if !is_whole => kept.bytes,
                _ => self.write_variable(name, value, large.iter().copied().find(is_it), lisp),
            };
            changed.extend(unchanged.is_none().then(|| name.to_string()));
            self.variables.insert(name.into(), Kept { value: value.clone(), bytes });
        }
        for name in before.into_keys().filter(|name| !self.variables.contains_key(name)) {
            self.writer.record(&Record::Undefine(name));
        }
        changed
    }

    /// Gives its bytes, unless it is left out. `known` is a variable that had the same value before.
    fn write_variable(&mut self, name: &str, value: &Value, known: Option<&Kept>, lisp: &Interpreter) -> Option<usize> {
        let start = self.writer.len();
        let is_written = known.is_none_or(|known| known.bytes.is_some())
            && self.writer.within(MOST_VARIABLE_BYTES, |writer| writer.define(name, value, lisp)).is_ok();
        if !is_written {
            // Running out of memory has stopped the job, and the other variables must still be written.
            lisp.control.resume();
            self.writer.record(&Record::LeftOut(name.into()));
        }
        is_written.then(|| (self.writer.len() - start).max(known.and_then(|known| known.bytes).unwrap_or_default()))
    }

    fn write_prompt(&mut self, lisp: &Interpreter) -> Result<()> {
        let settings = lisp.settings();
        if self.settings.as_ref() != Some(&settings) {
            self.writer.record(&Record::Settings(self.settings.insert(settings).clone()));
        }
        for &(span, is_shown) in &lisp.transcript[self.transcribed..] {
            let record = Record::Ran { start: span.start, end: span.end, is_shown };
            self.writer.with_parts(vec![Part::Source(span.source)], &record, lisp)?;
        }
        self.transcribed = lisp.transcript.len();
        if std::mem::replace(&mut self.lesson, lesson_mark(lisp)) == self.lesson {
            return Ok(());
        }
        let Some(lesson) = &lisp.lesson else {
            self.writer.record(&Record::NoLesson);
            return Ok(());
        };
        let forms = Form { shape: Shape::List(lesson.forms.as_slice().into()), span: Default::default() };
        let parts = vec![Part::Form(forms.into()), lesson.exercise.clone().into()];
        self.writer.with_parts(parts, &Record::Lesson(lesson.number as u32), lisp)
    }
}

fn lesson_mark(lisp: &Interpreter) -> Option<[usize; 3]> {
    lisp.lesson.as_ref().map(|lesson| [lesson.number, lesson.forms.len(), lesson.exercise.len()])
}
