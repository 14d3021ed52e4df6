//! Reading a saved session. All its values are built before any variable is touched.

use indexmap::IndexMap;

use super::CURRENT;
use super::format::{self, Record, Settings, damaged};
use super::parts::{Part, Taken, put_together};
use crate::lang::{Collector, Interpreter, Lesson, Result, Value};
use crate::syntax::Span;
use algebra::random::Random;

/// What a file holds.
#[derive(Default)]
pub struct Image {
    /// `None` for one that was too large to keep.
    pub variables: IndexMap<String, Option<Value>>,
    settings: Option<Settings>,
    /// These two are kept only for a prompt that goes on where it stopped.
    pub transcript: Vec<(Span, bool)>,
    pub lesson: Option<Lesson>,
    /// The objects that have numbers.
    pub shared: Vec<Part>,
}

pub fn read(file: &[u8], lisp: &mut Interpreter) -> Result<Image> {
    let mut image = Image::default();
    let mut stack = Vec::new();
    for mut records in format::segments(file)? {
        for step in 0.. {
            lisp.control.poll(step)?;
            if records.is_empty() {
                break;
            }
            let (record, rest) = postcard::take_from_bytes(records).map_err(|_| damaged())?;
            records = rest;
            image.obey(record, &mut stack, lisp)?;
        }
    }
    if stack.is_empty() && image.settings.is_some() { Ok(image) } else { Err(damaged()) }
}

impl Image {
    fn obey(&mut self, record: Record, stack: &mut Vec<Part>, lisp: &mut Interpreter) -> Result<()> {
        let mut take = |count: u32| -> Result<Taken> {
            let start = stack.len().checked_sub(count as usize).ok_or_else(damaged)?;
            Ok(Taken(stack.drain(start..).collect::<Vec<_>>().into_iter()))
        };
        match record {
            Record::Make(object, count) => {
                let part = put_together(object, take(count)?, lisp)?;
                stack.push(part);
            }
            Record::Share(object, count) => {
                let part = put_together(object, take(count)?, lisp)?;
                self.shared.push(part.clone());
                stack.push(part);
            }
            Record::Shared(number) => stack.push(self.shared.get(number as usize).ok_or_else(damaged)?.clone()),
            Record::Put(number) => self.fill(number, take(2)?.values()?, lisp)?,
            Record::Store(number) => self.fill(number, take(1)?.values()?, lisp)?,
            Record::Define(name) => _ = self.variables.insert(name, Some(take(1)?.value()?)),
            Record::Undefine(name) => _ = self.variables.shift_remove(&name),
            Record::LeftOut(name) => _ = self.variables.insert(name, None),
            Record::Settings(settings) => self.settings = Some(settings),
            Record::Ran { start, end, is_shown } => self.transcript.push((take(1)?.span(start, end, lisp)?, is_shown)),
            Record::Lesson(number) => {
                let mut parts = take(2)?;
                let forms = parts.form()?.as_list().ok_or_else(damaged)?.to_vec();
                self.lesson = Some(Lesson {
                    number: number as usize,
                    forms: forms.into_iter(),
                    exercise: parts.value()?.items()?,
                });
            }
            Record::NoLesson => self.lesson = None,
        }
        Ok(())
    }

    /// Gives a cell its value, or a dictionary a key and its value.
    fn fill(&self, number: u32, contents: Vec<Value>, lisp: &mut Interpreter) -> Result<()> {
        let Some(Part::Value(holder)) = self.shared.get(number as usize) else { return Err(damaged()) };
        match (holder, &contents[..]) {
            (Value::Cell(cell), [value]) => _ = cell.replace(value.clone()),
            (Value::Dictionary(dictionary), [key, value]) => dictionary.put(key, value.clone(), &lisp.control)?,
            _ => return Err(damaged()),
        }
        if contents.iter().any(|taken| Collector::could_close_circle(holder, taken)) {
            lisp.collector.watch(holder, &lisp.control)?;
        }
        Ok(())
    }

    /// Gives the variables their values, and sets the current group and the random stream.
    pub fn install(&self, lisp: &mut Interpreter) {
        let settings = self.settings.as_ref().expect("a file that was read has them");
        let value = |name: &str| self.variables.get(name).cloned().flatten();
        lisp.globals.use_group(value(CURRENT).unwrap_or(Value::True));
        // Of two spellings of a primitive, the one that is defined later counts.
        for name in self.variables.keys().filter(|name| *name != CURRENT).chain(&settings.primitives) {
            value(name).into_iter().for_each(|value| lisp.define(name, value));
        }
        settings.own_forms.iter().for_each(|name| lisp.globals.add_own_form(name));
        lisp.expansions.count = lisp.expansions.count.max(settings.marks);
        lisp.seed = settings.seed;
        lisp.rng = Random::from_state(settings.stream);
    }
}
