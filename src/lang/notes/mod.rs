//! Notes: one line about a probable slip, which changes neither the value nor the exit status.

mod traps;

use rustc_hash::FxHashSet;

pub use traps::written_tuple;
pub(super) use traps::{could_trap, is_watched};

use super::machine::code::Site;
use super::printer::brief;
use super::{Interpreter, Result, Value};
use crate::syntax::Span;

/// A longer list of words gets no remark.
const MOST_REMARKED_WORDS: usize = 48;

#[derive(Default)]
pub struct Notes {
    /// One that a builtin has made, until the evaluator knows which of the user's calls it belongs to.
    pub(super) waiting: Option<String>,
    /// The user's call that is under way, unless it needs no note on a trap.
    pub(super) call: Option<Span>,
    /// What is to be said beside a value, if that is the one that a terminal shows.
    pub(super) remark: Option<(Value, Box<dyn FnOnce() -> String>)>,
    /// The calls that have had one, by source and start. Finding a call's line and column is too slow for a loop.
    calls: FxHashSet<(u32, u32)>,
    places: FxHashSet<String>,
}

impl Interpreter {
    /// A note on the call under way. Each place in the source gets one, however often it runs.
    pub fn note(&mut self, text: String) {
        self.notes.waiting = Some(text);
    }

    /// The same, unless a note with this text has been given anywhere.
    pub fn note_once(&mut self, text: String) {
        if self.notes.places.insert(text.clone()) {
            self.note(text);
        }
    }

    /// Says something of a value to a person who is about to be shown it. Programs never see a remark.
    pub fn remark_on(&mut self, value: &Value, text: impl FnOnce() -> String + 'static) {
        if self.host.width.is_some() {
            self.notes.remark = Some((value.clone(), Box::new(text)));
        }
    }

    /// The remark on a value that is being shown. A word has one if books write it in another way.
    pub fn take_remark(&mut self, shown: &Value) -> Result<Option<String>> {
        if let Some((_, text)) = self.notes.remark.take().filter(|(value, _)| value.is_same(shown)) {
            return Ok(Some(text()));
        }
        let current = self.current_if_known();
        let Some(naming) = shown.naming().or(current.as_ref().map(|group| &group.naming)) else { return Ok(None) };
        let words = match shown {
            _ if !naming.is_words() => return Ok(None),
            _ if !shown.is_compound() => vec![shown.clone()],
            _ if shown.length()? <= MOST_REMARKED_WORDS.into() => shown.items()?,
            _ => return Ok(None),
        };
        let equation = |word: &Value| Some(format!("{} = {}", brief(word), naming.as_in_books(word)?));
        Ok(Some(words.iter().filter_map(equation).collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty()))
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
        self.note_on(call, &text)
    }

    /// Gives a note at once.
    pub fn note_on(&mut self, place: Span, text: &str) -> Result<()> {
        let excerpt = self.sources[place.source as usize].excerpt(place);
        self.write_note(&format!("{}:{}:{}", excerpt.name, excerpt.line, excerpt.column), text)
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
