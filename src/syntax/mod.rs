//! From text to data: the lexer, the parser's glue, and places in sources.

mod atom;
#[cfg(feature = "cli")]
pub mod layout;
mod lexemes;
pub mod lexer;
mod source;

pub use atom::{places_in_string, reads_as_symbol};
use lalrpop_util::ParseError;
use num_rational::BigRational;
pub use source::{Excerpt, Source, Span};

use lexemes::Lexemes;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    language
);

#[derive(Clone, Debug, PartialEq)]
pub struct Datum {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Symbol(String),
    Keyword(String),
    Integer(i64),
    Rational(Box<BigRational>),
    Float(f64),
    Text(String),
    Truth(bool),
    /// Cycles with commas that touch. A point too large to hold is `u64::MAX`.
    Cycles(Vec<Vec<u64>>),
    List(Vec<Datum>),
    Prefixed(Prefix, Box<Datum>),
}

/// A mark before a datum, which is short for a list of a name and that datum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Prefix {
    Quote,
    Template,
    Unquote,
    Splice,
}

impl Prefix {
    pub fn name(self) -> &'static str {
        match self {
            Prefix::Quote => "quote",
            Prefix::Template => "quasiquote",
            Prefix::Unquote => "unquote",
            Prefix::Splice => "unquote-splicing",
        }
    }
}

/// What the grammar sees.
#[derive(Clone, Debug)]
pub enum Lexeme {
    Open,
    Close,
    Prefix(Prefix),
    Atom(Kind),
}

#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub message: String,
    pub help: Option<&'static str>,
    pub span: Span,
}

/// Reads every form of a text, in which at most `most_open` brackets and quotes may be open at once.
pub fn parse(text: &str, source: u32, most_open: usize) -> Result<Vec<Datum>, SyntaxError> {
    let mut data = Vec::new();
    parse_each(text, Span { source, start: 0, end: text.len() as u32 }, most_open, &mut |datum| data.push(datum))
        .map(|()| data)
}

/// As [`parse`], for a part of the text. It hands over each form as that ends.
pub fn parse_each(text: &str, part: Span, most_open: usize, take: &mut dyn FnMut(Datum)) -> Result<(), SyntaxError> {
    let source = part.source;
    let fault = |start, end, message: &str, help| SyntaxError {
        message: message.into(),
        help,
        span: Span { source, start, end },
    };
    let mut lexemes = Lexemes::new(text, part, most_open);
    let parsed = language::ProgramParser::new().parse(source, take, &mut lexemes);
    let nothing_quoted = "a quote needs something after it";
    parsed.map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location, .. } => match lexemes.innermost_open() {
            Some(start) => fault(start, start + 1, "this ( is never closed", Some("add a ) where the form should end")),
            None => fault(location.saturating_sub(1), location, nothing_quoted, None),
        },
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            let after_quote = lexemes.is_after_prefix;
            fault(start, end, if after_quote { nothing_quoted } else { "this ) closes nothing" }, None)
        }
        ParseError::InvalidToken { location } => fault(location, location, "this cannot be read", None),
    })
}
