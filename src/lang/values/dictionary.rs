//! Dictionaries, keyed by `equal`, in order of insertion. They are the one kind of value that changes.

use std::cell::{Cell, RefCell};

use crate::lang::{Distinct, Result, Value};
use crate::limits;
use algebra::Control;
use algebra::control::deeper;

#[derive(Default)]
pub struct Dictionary {
    keys: RefCell<Distinct>,
    values: RefCell<Vec<Value>>,
    /// How often it has been given a value.
    changes: Cell<u64>,
    /// A dictionary may hold itself, and is then not printed a second time.
    pub(crate) is_being_printed: Cell<bool>,
}

impl Dictionary {
    pub fn len(&self) -> usize {
        self.values.borrow().len()
    }

    pub fn get(&self, key: &Value, cx: &Control) -> Result<Option<Value>> {
        Ok(self.keys.borrow().position(key, cx)?.map(|at| self.values.borrow()[at].clone()))
    }

    pub fn put(&self, key: &Value, value: Value, cx: &Control) -> Result<()> {
        limits::LIST_LENGTH.check_so_far(self.len())?;
        let known = self.keys.borrow_mut().insert(key, cx)?;
        self.changes.set(self.changes.get() + 1);
        match known {
            Some(at) => self.values.borrow_mut()[at] = value,
            None => self.values.borrow_mut().push(value),
        }
        Ok(())
    }

    pub(in crate::lang) fn changes(&self) -> u64 {
        self.changes.get()
    }

    /// Visits each key with its value, and its place.
    pub(in crate::lang) fn each_entry(&self, mut visit: impl FnMut(usize, &Value, &Value)) {
        let (keys, values) = (self.keys.borrow(), self.values.borrow());
        keys.values().iter().zip(values.iter()).enumerate().for_each(|(at, (key, value))| visit(at, key, value));
    }

    pub(in crate::lang) fn each_held(&self, visit: impl FnMut(&Value)) {
        self.keys.borrow().values().iter().chain(self.values.borrow().iter()).for_each(visit);
    }

    pub(in crate::lang) fn clear(&self) {
        deeper(|| drop((self.keys.take(), self.values.take())));
    }

    pub fn keys(&self) -> Vec<Value> {
        self.keys.borrow().values().to_vec()
    }

    pub fn values(&self) -> Vec<Value> {
        self.values.borrow().clone()
    }
}

/// A chain of dictionaries, each holding the last, may be as long as a list.
impl Drop for Dictionary {
    fn drop(&mut self) {
        self.clear();
    }
}
