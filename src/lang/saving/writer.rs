//! Writing the graph of some values. It keeps its own stack, so no depth of nesting can overflow the machine's.
//!
//! A circle can pass only through a dictionary or a cell. Those are written empty, and filled afterwards.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::format::{self, Object, Record};
use super::parts::{Part, Parts};
use crate::lang::{Error, Interpreter, Result, Value};

pub struct Writer {
    bytes: Vec<u8>,
    /// The objects that have numbers, by identity. Holding them keeps their addresses from being used again.
    shared: IndexMap<[usize; 2], Part, FxBuildHasher>,
    holders: Vec<Holder>,
    /// Writing fails once there are more bytes than this.
    pub most_bytes: usize,
}

/// A dictionary or a cell, with what it held when it was last written.
struct Holder {
    number: u32,
    value: Value,
    held: Vec<Value>,
    /// A dictionary's count of changes at that time.
    changes: u64,
}

/// An object whose parts are being written.
struct Open {
    part: Part,
    object: Object,
    count: usize,
    waiting: Parts,
}

impl Default for Writer {
    fn default() -> Writer {
        Writer { bytes: Vec::new(), shared: IndexMap::default(), holders: Vec::new(), most_bytes: usize::MAX }
    }
}

/// Whether no program could tell the two apart. To `eq` the identity is `()`, and `-0.0` is `0.0`.
pub fn is_identical(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Unbound, Value::Unbound) => true,
        (Value::Float(x), Value::Float(y)) => x.get().to_bits() == y.get().to_bits(),
        (Value::Text(x), Value::Text(y)) if std::rc::Rc::ptr_eq(x, y) => true,
        _ => std::mem::discriminant(a) == std::mem::discriminant(b) && a.is_same(b),
    }
}

impl Writer {
    pub fn record(&mut self, record: &Record) {
        self.bytes = postcard::to_extend(record, std::mem::take(&mut self.bytes)).expect("a vector takes any record");
    }

    /// All that has been written since the last segment.
    pub fn take_segment(&mut self) -> Result<Vec<u8>> {
        format::segment(&std::mem::take(&mut self.bytes))
    }

    pub fn define(&mut self, name: &str, value: &Value, lisp: &Interpreter) -> Result<()> {
        self.with_parts(vec![value.clone().into()], &Record::Define(name.into()), lisp)
    }

    /// Writes some parts, a record that takes them, and the contents of each dictionary and cell that is new.
    pub fn with_parts(&mut self, parts: Vec<Part>, record: &Record, lisp: &Interpreter) -> Result<()> {
        let known = self.holders.len();
        parts.into_iter().try_for_each(|part| self.part(part, lisp))?;
        self.record(record);
        self.fill_holders(known, lisp)
    }

    /// Writes what has changed in the dictionaries and cells, from the one at this place.
    pub fn fill_holders(&mut self, mut at: usize, lisp: &Interpreter) -> Result<()> {
        while let Some(holder) = self.holders.get_mut(at) {
            let record =
                if matches!(holder.value, Value::Cell(_)) { Record::Store } else { Record::Put }(holder.number);
            for (key, value) in holder.take_changes() {
                key.into_iter().chain([value]).try_for_each(|value| self.part(value.into(), lisp))?;
                self.record(&record);
            }
            at += 1;
        }
        Ok(())
    }

    fn part(&mut self, root: Part, lisp: &Interpreter) -> Result<()> {
        let mut open: Vec<Open> = Vec::new();
        let mut next = Some(root);
        for step in 1.. {
            lisp.control.poll(step)?;
            match next {
                Some(part) => match part.identity().and_then(|identity| self.shared.get_index_of(&identity)) {
                    Some(number) => self.record(&Record::Shared(number as u32)),
                    None => {
                        let (object, waiting) = part.take_apart(lisp)?;
                        open.push(Open { part, object, count: waiting.len(), waiting });
                    }
                },
                None => self.close(open.pop().expect("an object whose parts have ended")),
            }
            if self.bytes.len() > self.most_bytes {
                return Err(Error::new("it is too large"));
            }
            let Some(innermost) = open.last_mut() else { break };
            next = innermost.waiting.next();
        }
        Ok(())
    }

    fn close(&mut self, Open { part, object, count, .. }: Open) {
        let is_shared = part.identity().is_some();
        self.record(&if is_shared { Record::Share } else { Record::Make }(object, count as u32));
        if is_shared {
            self.number(part);
        }
    }

    /// Gives an object the next number. One that is a copy, or needs none, only uses the number up.
    pub fn number(&mut self, part: Part) {
        let number = self.shared.len();
        if let Part::Value(value @ (Value::Dictionary(_) | Value::Cell(_))) = &part {
            self.holders.push(Holder { number: number as u32, value: value.clone(), held: Vec::new(), changes: 0 });
        }
        let identity = part.identity().filter(|identity| !self.shared.contains_key(identity));
        self.shared.insert(identity.unwrap_or([usize::MAX, number]), part);
    }
}

#[cfg(any(feature = "web", test))]
impl Writer {
    /// How many bytes have been written since the last segment.
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Goes on from a file whose shared objects are these.
    pub fn after(shared: Vec<Part>) -> Writer {
        let mut writer = Writer::default();
        shared.into_iter().for_each(|part| writer.number(part));
        writer.holders.iter_mut().for_each(|holder| _ = holder.take_changes());
        writer
    }

    /// Does some writing that must not pass so many bytes; or, if it fails, none of it.
    pub fn within(&mut self, most: usize, write: impl FnOnce(&mut Writer) -> Result<()>) -> Result<()> {
        let before = (self.bytes.len(), self.shared.len(), self.holders.len());
        self.most_bytes = self.bytes.len() + most;
        let written = write(self);
        self.most_bytes = usize::MAX;
        if written.is_err() {
            self.bytes.truncate(before.0);
            self.bytes.shrink_to_fit();
            self.shared.truncate(before.1);
            self.holders.truncate(before.2);
        }
        written
    }
}

impl Holder {
    /// Each value that is new since it was last asked, with its key in a dictionary.
    fn take_changes(&mut self) -> Vec<(Option<Value>, Value)> {
        let mut changed = Vec::new();
        let mut note = |at: usize, key: Option<&Value>, value: &Value| {
            match self.held.get_mut(at) {
                Some(old) if is_identical(old, value) => return,
                Some(old) => *old = value.clone(),
                None => self.held.push(value.clone()),
            }
            changed.push((key.cloned(), value.clone()));
        };
        match &self.value {
            Value::Cell(cell) => note(0, None, &cell.borrow()),
            Value::Dictionary(dictionary) if dictionary.changes() != self.changes => {
                dictionary.each_entry(|at, key, value| note(at, Some(key), value));
                self.changes = dictionary.changes();
            }
            _ => {}
        }
        changed
    }
}
