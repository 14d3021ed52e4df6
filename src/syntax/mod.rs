//! From text to data: the lexer, the parser's glue, and places in sources.

mod atom;
pub mod lexer;
mod source;

pub use atom::reads_as_symbol;
use lalrpop_util::ParseError;
use logos::Logos;
use num_rational::BigRational;
pub use source::{Excerpt, Source, Span};

use lexer::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    language
);

#[derive(Clone, Debug)]
pub struct Datum {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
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
    Quote(Box<Datum>),
}

/// What the grammar sees.
#[derive(Clone, Debug)]
pub enum Lexeme {
    Open,
    Close,
    Quote,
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
    let skipped = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let fault = |start, end, message: &str, help| SyntaxError {
        message: message.into(),
        help,
        span: Span { source, start, end },
    };
    // The open brackets, each with the nesting inside it.
    let mut open = Vec::<(u32, usize)>::new();
    let mut quotes = 0;
    let tokens = Token::lexer(&text[skipped..])
        .spanned()
        .filter(|(token, _)| !matches!(token, Ok(Token::Comment | Token::Comma)));
    let lexemes = tokens.map(|(token, range)| {
        let start = (range.start + skipped) as u32;
        let end = (range.end + skipped) as u32;
        let nesting = open.last().map_or(0, |pair| pair.1) + std::mem::take(&mut quotes) + 1;
        let lexeme = match token {
            Ok(Token::Open | Token::Quote) if nesting > most_open => {
                return Err(fault(
                    start,
                    end,
                    &format!("too deep: past the limit of {most_open} brackets open at once"),
                    None,
                ));
            }
            Ok(Token::Open) => {
                open.push((start, nesting));
                Lexeme::Open
            }
            Ok(Token::Close) => {
                open.pop();
                Lexeme::Close
            }
            Ok(Token::Quote) => {
                quotes = nesting - open.last().map_or(0, |pair| pair.1);
                Lexeme::Quote
            }
            other => {
                let slice = &text[start as usize..end as usize];
                let place = |(within, message, help): atom::Fault| {
                    fault(start + within.start as u32, start + within.end as u32, &message, help)
                };
                Lexeme::Atom(atom::classify(other.ok(), slice).map_err(place)?)
            }
        };
        Ok((start, lexeme, end))
    });
    let parsed = language::ProgramParser::new().parse(source, lexemes);
    let nothing_quoted = "a quote needs something after it";
    parsed.map_err(|error| match error {
        ParseError::User { error } => error,
        ParseError::UnrecognizedEof { location, .. } => match open.last() {
            Some(&(start, _)) => {
                fault(start, start + 1, "this ( is never closed", Some("add a ) where the form should end"))
            }
            None => fault(location.saturating_sub(1), location, nothing_quoted, None),
        },
        ParseError::UnrecognizedToken { token: (start, _, end), .. }
        | ParseError::ExtraToken { token: (start, _, end) } => {
            let after_quote = text[..start as usize].trim_end().ends_with('\'');
            fault(start, end, if after_quote { nothing_quoted } else { "this ) closes nothing" }, None)
        }
        ParseError::InvalidToken { location } => fault(location, location, "this cannot be read", None),
    })
}
