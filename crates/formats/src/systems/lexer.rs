//! The tokens of GAP and Magma code.

use std::ops::Range;

use logos::{Lexer, Logos};

use super::printed;
use super::source::{Dialect, PROMPT, SHORT_PROMPT};
use crate::is_blank;
use crate::letters::{go_on_with_word, starts_word, word_length};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Name(&'a str),
    Keyword(&'a str),
    Number(&'a str),
    /// Its inside is kept only if it could name a generator.
    Text(&'a str),
    /// Cycles with their points in digits, as one token however many there are.
    Cycles,
    /// A group as Magma or Sage prints one.
    Printed,
    Prompt,
    ShortPrompt,
    Mark(&'a str),
}

pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub range: Range<usize>,
    pub starts_line: bool,
}

/// Anything else is a mark of one character.
#[derive(Logos)]
#[logos(skip r"[\s\u{FEFF}\u{200B}\u{200E}\u{200F}\u{2060}]+")]
enum Shape {
    #[regex(r"[0-9]*[A-Za-z_$]", |lexer| go_on_with_word(lexer, "_@"))]
    #[regex(r"[^\x00-\x7F]", |lexer| starts_word(lexer, "_@"), priority = 0)]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[token("\"", name_in_quotes)]
    Text,
    #[regex(r":=|->|\.\.|[=!<>]=|\\\[|\{@|@\}")]
    Mark,
}

fn name_in_quotes(lexer: &mut Lexer<Shape>) -> bool {
    let length = word_length(lexer.remainder(), "_");
    let is_closed = lexer.remainder()[length..].starts_with('"');
    lexer.bump(if is_closed { length + 1 } else { 0 });
    is_closed
}

const KEYWORDS: [&str; 25] = [
    "and", "break", "cat", "continue", "do", "elif", "else", "end", "fi", "for", "function", "if", "in", "local",
    "mod", "not", "od", "or", "quit", "QUIT", "repeat", "return", "then", "until", "while",
];
const MAGMA_KEYWORDS: [&str; 7] = ["by", "case", "exit", "procedure", "select", "try", "where"];

fn word(text: &str, dialect: Dialect) -> Token<'_> {
    let is_keyword = KEYWORDS.contains(&text)
        || (dialect == Dialect::Magma && MAGMA_KEYWORDS.contains(&text))
        || (dialect == Dialect::Python && text == "def");
    if is_keyword { Token::Keyword(text) } else { Token::Name(text) }
}

fn mark(text: &str, dialect: Dialect) -> Token<'_> {
    match text {
        PROMPT => Token::Prompt,
        SHORT_PROMPT => Token::ShortPrompt,
        "=" if dialect == Dialect::Python => Token::Mark(":="),
        "\\[" => Token::Mark("["),
        "{@" => Token::Mark("{"),
        "@}" => Token::Mark("}"),
        _ => Token::Mark(text),
    }
}

/// The length of the run of cycles that starts here, unless it is a number in brackets, as in `2*(3)`.
fn written_cycles(rest: &str, before: Option<Token>) -> Option<usize> {
    let mut length = 0;
    while let Some(inside) = rest[length..].trim_start_matches(is_blank).strip_prefix('(') {
        let Some(after) =
            inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',' || is_blank(c)).strip_prefix(')')
        else {
            break;
        };
        length = rest.len() - after.len();
    }
    let is_number = rest.get(1..length.saturating_sub(1)).is_some_and(|inside| inside.trim().parse::<u64>().is_ok());
    let is_operand = matches!(before, Some(Token::Mark("+" | "-" | "*" | "/" | "^" | "..")))
        || rest[length..].trim_start().starts_with(['+', '-', '*', '/', '^']);
    (length > 0 && !(is_number && is_operand)).then_some(length)
}

pub fn lexemes(code: &str, dialect: Dialect) -> impl Iterator<Item = Lexeme<'_>> {
    let mut lexer = Shape::lexer(code);
    let mut last: Option<(Token, usize)> = None;
    std::iter::from_fn(move || {
        let shape = lexer.next()?;
        let start = lexer.span().start;
        let starts_line = last.is_none_or(|(_, end)| code[end..start].contains('\n'));
        let before = last.map(|(token, _)| token);
        let is_call = matches!(before, Some(Token::Name(_) | Token::Keyword("function" | "procedure")));
        let long = match lexer.slice() {
            "(" if !is_call => written_cycles(&code[start..], before).map(|length| (Token::Cycles, length)),
            _ if starts_line => printed::length(&code[start..]).map(|length| (Token::Printed, length)),
            _ => None,
        };
        let token = match (long, shape) {
            (Some((token, length)), _) => {
                lexer.bump(length - lexer.slice().len());
                token
            }
            (None, Ok(Shape::Word)) => word(lexer.slice(), dialect),
            (None, Ok(Shape::Number)) => Token::Number(lexer.slice()),
            (None, Ok(Shape::Text)) => Token::Text(lexer.slice().trim_matches('"')),
            (None, Ok(Shape::Mark) | Err(())) => mark(lexer.slice(), dialect),
        };
        last = Some((token, lexer.span().end));
        Some(Lexeme { token, range: lexer.span(), starts_line })
    })
}
