//! Reading and writing groups, in the forms that users keep them.

pub mod cycles;
pub mod text;

use std::ops::Range;

/// What is wrong with a text, and at which bytes.
#[derive(Clone, Debug)]
pub struct Fault {
    pub message: String,
    pub help: Option<String>,
    pub range: Range<usize>,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn new(range: Range<usize>, message: impl Into<String>) -> Fault {
        Fault { message: message.into(), help: None, range }
    }

    pub fn help(self, help: impl Into<String>) -> Fault {
        Fault { help: Some(help.into()), ..self }
    }
}

/// White space, and the marks of no width that copying from the web leaves behind.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}')
}
