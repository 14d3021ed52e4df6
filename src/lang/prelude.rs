//! The functions that are written in the language itself. Each is compiled when it is first mentioned, so that the
//! prelude costs nothing at start-up.

use super::{Form, Result, Topic};
use crate::limits;
use crate::syntax;

const START: &str = "(define (";

/// The text of one definition, which starts a line.
#[derive(Clone, Copy)]
pub struct Definition(&'static str);

impl Definition {
    pub fn all_of(topic: &Topic) -> impl Iterator<Item = Definition> + use<> {
        let text = topic.prelude;
        let starts = move || {
            text.match_indices(START).map(|(at, _)| at).filter(move |&at| at == 0 || text[..at].ends_with('\n'))
        };
        starts().zip(starts().skip(1).chain([text.len()])).map(|(start, end)| Definition(&text[start..end]))
    }

    /// The name and the parameters.
    pub fn signature(self) -> &'static str {
        let (signature, _) = self.0[START.len()..].split_once(')').expect("a definition has a header");
        signature
    }

    pub fn name(self) -> &'static str {
        self.signature().split_once(' ').map_or(self.signature(), |(name, _)| name)
    }

    /// Its parts have their places in no source of the user's.
    pub fn form(self) -> Result<Form> {
        let definition = syntax::parse(self.0, 0, limits::NESTING.most)?.swap_remove(0);
        Form::from_datum(definition)
    }
}
