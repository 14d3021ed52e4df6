//! A session's definitions as values, written out and read back. No code of the user's runs either way.
//!
//! `format` has the layout. `parts` takes an object apart and puts it together, as `naming::saved` does for groups.
//! `writer` and `reader` go through the whole graph, and `keeper` writes only what has changed since it last did.

pub(super) mod format;
#[cfg(any(feature = "web", test))]
mod keeper;
pub(super) mod parts;
mod reader;
mod writer;

#[cfg(any(feature = "web", test))]
pub use keeper::{Changes, Keeper};

use super::machine::globals::GROUP;
use super::{Interpreter, Result, Value};
use format::{Record, Settings};
use writer::Writer;

/// The name under which the current group is saved.
const CURRENT: &str = "T";
#[cfg(feature = "embedding")]
const SOLE_VARIABLE: &str = "_";

impl Interpreter {
    /// The current group, and then the user's own variables.
    fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        [(CURRENT, self.globals.outermost(GROUP))].into_iter().chain(self.globals.lasting_definitions())
    }

    fn settings(&self) -> Settings {
        Settings {
            seed: self.seed,
            stream: self.rng.state(),
            primitives: self.globals.primitive_names(),
            own_forms: self.globals.own_forms.clone(),
            marks: self.expansions.count,
        }
    }

    /// The definitions, the current group and the random stream, as a file.
    pub fn save_session(&self) -> Result<Vec<u8>> {
        let mut writer = Writer::default();
        for (name, value) in self.variables() {
            writer.define(name, value, self)?;
        }
        writer.record(&Record::Settings(self.settings()));
        Ok([format::header(), writer.take_segment()?].concat())
    }

    /// One value, as a session in which it is the only variable.
    #[cfg(feature = "embedding")]
    pub fn save_value(&self, value: &Value) -> Result<Vec<u8>> {
        let mut writer = Writer::default();
        writer.define(SOLE_VARIABLE, value, self)?;
        // Equal values have equal bytes, whatever the random stream has come to.
        let stream = algebra::random::Random::seeded(0).state();
        writer.record(&Record::Settings(Settings { seed: 0, stream, primitives: Vec::new(), ..self.settings() }));
        Ok([format::header(), writer.take_segment()?].concat())
    }

    /// The value that [`Interpreter::save_value`] wrote. No variable is changed.
    #[cfg(feature = "embedding")]
    pub fn load_value(&mut self, file: &[u8]) -> Result<Value> {
        reader::read(file, self)?.variables.swap_remove(SOLE_VARIABLE).flatten().ok_or_else(format::damaged)
    }

    /// Adds what a file holds to the definitions. After an error nothing has changed.
    pub fn load_session(&mut self, file: &[u8]) -> Result<()> {
        reader::read(file, self)?.install(self);
        Ok(())
    }
}
