//! What a program in another language needs of the interpreter. Its calls have no source, and may come from within a
//! builtin that has called that program.

use super::machine::globals::Space;
use super::{Interpreter, Result, Value};
use crate::syntax::Span;

impl Interpreter {
    /// The library's function of this name, whatever the user has defined.
    pub fn built_in(&mut self, name: &str) -> Result<Option<Value>> {
        self.globals.slot(Space::Library, name);
        self.load_awaited()?;
        Ok(self.globals.library(name))
    }

    /// Makes a call, and gives its note at once.
    pub fn call_from_outside(&mut self, function: &Value, args: &[Value]) -> Result<Value> {
        (self.notes.call, self.calling_source) = (Some(Span::default()), 0);
        let value = self.call(function, args)?;
        if let Some(note) = self.notes.waiting.take() {
            self.host.out.flush()?;
            writeln!(self.host.notes, "Note: {note}")?;
        }
        Ok(value)
    }

    /// However the work ends, the calls that were under way are as it found them.
    pub fn apart<T>(&mut self, work: impl FnOnce(&mut Interpreter) -> T) -> T {
        let (frames, covered) = (self.frames.len(), self.globals.covered.len());
        let marks = (self.top, self.callbacks, self.calling_source, self.notes.call, self.notes.waiting.take());
        let result = work(self);
        self.frames.truncate(frames);
        self.globals.uncover(covered);
        (self.top, self.callbacks, self.calling_source, self.notes.call, self.notes.waiting) = marks;
        self.tail_call = None;
        if self.depth() == 0 {
            self.settle();
        }
        result
    }
}
