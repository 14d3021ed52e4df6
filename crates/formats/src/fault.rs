//! What is wrong with a text, and where.

use std::ops::Range;

/// A message quotes so many characters of the user's text.
const MOST_QUOTED: usize = 40;

/// What is wrong with a text, and at which bytes.
#[derive(Clone, Debug)]
pub struct Fault {
    pub message: String,
    pub help: Option<String>,
    pub range: Range<usize>,
    /// The place in the format's own terms, such as a card or a cell, where a line and column would mislead.
    pub place: Option<String>,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Fault {
        Fault { message: message.into(), help: None, range, place: None }
    }

    pub fn at(self, place: String) -> Fault {
        Fault { place: Some(place), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }
}

#[derive(Debug)]
pub enum Failure {
    Fault(Fault),
    Stop(algebra::Error),
}

pub type Read<T> = Result<T, Failure>;

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        Failure::Fault(fault)
    }
}

impl From<algebra::Error> for Failure {
    fn from(stop: algebra::Error) -> Failure {
        Failure::Stop(stop)
    }
}

/// Sets a fault, which another reading may get round, apart from a stop, which none can.
pub fn attempt<T>(read: Read<T>) -> algebra::Result<Parsed<T>> {
    match read {
        Ok(value) => Ok(Ok(value)),
        Err(Failure::Fault(fault)) => Ok(Err(fault)),
        Err(Failure::Stop(stop)) => Err(stop),
    }
}

/// Short enough for a message.
pub fn short(text: &str) -> String {
    text.char_indices().nth(MOST_QUOTED).map_or_else(|| text.into(), |(at, _)| format!("{}…", &text[..at]))
}
