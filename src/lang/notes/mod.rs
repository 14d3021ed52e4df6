//! Notes: one line about a probable slip, which changes neither the value nor the exit status.

mod traps;

use rustc_hash::FxHashSet;

pub use traps::written_tuple;
pub(super) use traps::{could_trap, is_watched};

use super::machine::code::Site;
use super::{Interpreter, Result};
use crate::syntax::Span;

#[derive(Default)]
pub struct Notes {
    /// One that a builtin has made, until the evaluator knows which of the user's calls it belongs to.
    pub(super) waiting: Option<String>,
    /// The user's call that is under way, unless it needs no note on a trap.
    pub(super) call: Option<Span>,
    /// The calls that have had one, by source and start. Finding a call's line and column is too slow for a loop.
    calls: FxHashSet<(u32, u32)>,
    places: FxHashSet<String>,
}

impl Interpreter {
    /// A note on the call under way. Each place in the source gets one, however often it runs.
    pub fn note(&mut self, text: String) {
        self.notes.waiting = Some(text);
    }

    /// Whether it is worth a builtin's while to look for a trap in the call under way.
    #[inline]
    pub fn wants_note(&self) -> bool {
        self.notes.call.is_some()
    }

    /// For a builtin that goes on to work with values of its own.
    pub fn look_for_no_trap(&mut self) {
        self.notes.call = None;
    }

    /// Says which call a builtin is about to answer.
    #[inline]
    pub(super) fn begin_call(&mut self, site: &Site) {
        self.notes.call = (site.span.source != 0 && !site.is_quiet.get()).then_some(site.span);
    }

    /// Gives the note that the call has left, if there is one.
    #[inline]
    pub(super) fn end_call(&mut self, site: &Site) -> Result<()> {
        if self.notes.waiting.is_none() {
            return Ok(());
        }
        site.is_quiet.set(true);
        self.give_notes(site.span)
    }

    /// Gives the note that is waiting, if this is a place in the user's source.
    pub fn give_notes(&mut self, call: Span) -> Result<()> {
        let Some(text) = self.notes.waiting.take_if(|_| call.source != 0) else { return Ok(()) };
        if !self.notes.calls.insert((call.source, call.start)) {
            return Ok(());
        }
        let excerpt = self.sources[call.source as usize].excerpt(call);
        self.write_note(&format!("{}:{}:{}", excerpt.name, excerpt.line, excerpt.column), &text)
    }

    /// Gives a note on a place in a file, unless that has had one.
    pub fn note_at(&mut self, place: &str, text: &str) -> Result<()> {
        if self.notes.places.insert(place.into()) { self.write_note(place, text) } else { Ok(()) }
    }

    fn write_note(&mut self, place: &str, text: &str) -> Result<()> {
        let line = format!("Note: {place}: {text}").replace(char::is_control, "\u{FFFD}");
        // Where both streams go to one place, the note comes after what was printed before it.
        self.host.out.flush()?;
        // With standard error gone there is nowhere to give it, and the program goes on.
        writeln!(self.host.notes, "{line}").ok();
        Ok(())
    }
}
