//! From tokens to what the grammar sees. Nesting is counted here, since that says whether a comma is in a template.

use logos::{Lexer, Logos};

use super::lexer::Token;
use super::{Lexeme, Prefix, Span, SyntaxError, atom};

/// How many brackets and prefixes stand around a place, and how many of them are templates that are not unquoted.
#[derive(Clone, Copy, Default)]
struct Depth {
    all: usize,
    templates: usize,
}

pub struct Lexemes<'a> {
    lexer: Lexer<'a, Token>,
    source: u32,
    most_open: usize,
    /// The open brackets, each with the depth inside it.
    open: Vec<(u32, Depth)>,
    /// The depth after the last prefix, until the datum that it is for begins.
    prefixed: Option<Depth>,
    /// Whether the last lexeme came straight after a prefix.
    pub is_after_prefix: bool,
}

impl<'a> Lexemes<'a> {
    pub fn new(text: &'a str, part: Span, most_open: usize) -> Lexemes<'a> {
        let (text, source) = (&text[..part.end as usize], part.source);
        let mut lexer = Token::lexer(text);
        let first_line = if text.starts_with("#!") { text.find('\n').unwrap_or(text.len()) } else { 0 };
        lexer.bump(first_line.max(part.start as usize));
        Lexemes { lexer, source, most_open, open: Vec::new(), prefixed: None, is_after_prefix: false }
    }

    pub fn innermost_open(&self) -> Option<u32> {
        self.open.last().map(|&(start, _)| start)
    }

    fn depth(&self) -> Depth {
        self.prefixed.or(self.open.last().map(|&(_, depth)| depth)).unwrap_or_default()
    }

    /// `None` for a comment, and for a comma that is white space.
    fn lexeme(&mut self, token: Option<Token>) -> Result<Option<Lexeme>, atom::Fault> {
        let next = self.lexer.remainder().chars().next();
        let templates = self.depth().templates;
        let could_follow = |c: char| !c.is_whitespace() && !");".contains(c) && (c != ',' || templates > 1);
        let unquotes = || templates > 0 && next.is_some_and(could_follow);
        Ok(Some(match token {
            Some(Token::Comma) if unquotes() && next == Some('@') => {
                self.lexer.bump(1);
                Lexeme::Prefix(Prefix::Splice)
            }
            Some(Token::Comma) if unquotes() => Lexeme::Prefix(Prefix::Unquote),
            Some(Token::Comma | Token::Comment) => return Ok(None),
            Some(Token::Atom) if self.lexer.slice() == "`" && next == Some('(') => Lexeme::Prefix(Prefix::Template),
            Some(Token::Quote) => Lexeme::Prefix(Prefix::Quote),
            Some(Token::Open) => Lexeme::Open,
            Some(Token::Close) => Lexeme::Close,
            other => Lexeme::Atom(atom::classify(other, self.lexer.slice())?),
        }))
    }

    fn count(&mut self, lexeme: Lexeme) -> Result<Lexeme, atom::Fault> {
        let mut depth = self.depth();
        depth.all += 1;
        self.is_after_prefix = self.prefixed.take().is_some();
        match lexeme {
            Lexeme::Open | Lexeme::Prefix(_) if depth.all > self.most_open => {
                return Err((
                    0..1,
                    format!("too deep: past the limit of {} brackets open at once", self.most_open),
                    None,
                ));
            }
            Lexeme::Open => self.open.push((self.lexer.span().start as u32, depth)),
            Lexeme::Close => _ = self.open.pop(),
            Lexeme::Prefix(Prefix::Quote) => self.prefixed = Some(depth),
            Lexeme::Prefix(Prefix::Template) => self.prefixed = Some(Depth { templates: depth.templates + 1, ..depth }),
            Lexeme::Prefix(_) => self.prefixed = Some(Depth { templates: depth.templates - 1, ..depth }),
            Lexeme::Atom(_) => {}
        }
        Ok(lexeme)
    }
}

impl Iterator for Lexemes<'_> {
    type Item = Result<(u32, Lexeme, u32), SyntaxError>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = loop {
            let token = self.lexer.next()?.ok();
            if let Some(found) = self.lexeme(token).transpose() {
                break found.and_then(|lexeme| self.count(lexeme));
            }
        };
        let [start, end] = [self.lexer.span().start, self.lexer.span().end].map(|at| at as u32);
        Some(found.map(|lexeme| (start, lexeme, end)).map_err(|(within, message, help)| {
            let span = Span { source: self.source, start: start + within.start as u32, end: start + within.end as u32 };
            SyntaxError { message, help, span }
        }))
    }
}
