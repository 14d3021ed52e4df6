//! Notes: one line about a probable slip, which changes neither the value nor the exit status.

use super::{Interpreter, Result};

impl Interpreter {
    /// Gives a note, unless this place has had one.
    pub fn note_at(&mut self, place: &str, text: &str) -> Result<()> {
        if self.noted.insert(place.into()) {
            let line = format!("Note: {place}: {text}").replace(char::is_control, "\u{FFFD}");
            // Where both streams go to one place, the note comes after what was printed before it.
            self.host.out.flush()?;
            // With standard error gone there is nowhere to give it, and the program goes on.
            writeln!(self.host.notes, "{line}").ok();
        }
        Ok(())
    }
}
