//! Tokens. The prompt also uses them, to colour a line and to see whether it is finished.

use formats::formula;
use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s\u{FEFF}\u{200B}\x1A]+")]
pub enum Token {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("'")]
    Quote,
    #[token(",")]
    Comma,
    #[regex(r";[^\n\r]*", allow_greedy = true)]
    #[token("#|", block_comment)]
    Comment,
    #[regex(r"(\([ \t\r\n]*[0-9]+([ \t\r\n]*,[ \t\r\n]*[0-9]+)+[ \t\r\n]*\))+")]
    Cycles,
    #[token("\"", |lexer| delimited(lexer, b'"'))]
    Text,
    #[token("|", |lexer| delimited(lexer, b'|'))]
    Barred,
    #[regex(r#"[^\s\u{FEFF}\u{200B}\x1A()",;|'][^\s\u{FEFF}\u{200B}\x1A()",;|]*"#)]
    Atom,
}

/// Runs to the closing delimiter. Without one, the rest of the text is an error token.
fn delimited(lexer: &mut Lexer<Token>, delimiter: u8) -> bool {
    let mut escaped = false;
    let end = lexer.remainder().bytes().position(|byte| {
        let was_escaped = std::mem::replace(&mut escaped, false);
        escaped = !was_escaped && byte == b'\\';
        !was_escaped && byte == delimiter
    });
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 1));
    end.is_some()
}

/// Block comments nest.
fn block_comment(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut depth = 1;
    let mut at = 0;
    while depth > 0 && at < rest.len() {
        let change = i32::from(rest[at..].starts_with(b"#|")) - i32::from(rest[at..].starts_with(b"|#"));
        depth += change;
        at += if change == 0 { 1 } else { 2 };
    }
    lexer.bump(at);
    depth == 0
}

/// Each token with its place. `None` is a string, bar or comment that is never closed.
pub fn tokens(text: &str) -> impl Iterator<Item = (Option<Token>, std::ops::Range<usize>)> + '_ {
    Token::lexer(text).spanned().map(|(token, range)| (token.ok(), range))
}

/// Tells whether a text that grows by whole lines has come to the end of a form, reading each line once.
#[derive(Default)]
pub struct Balance {
    read: usize,
    open: usize,
    quoting: bool,
}

impl Balance {
    /// A formula ends with its line, though a bar or a prime in it would have the Lisp wait for more.
    pub fn is_finished(&mut self, text: &str) -> bool {
        let is_first_line = !text.trim_end().contains('\n');
        let is_formula = || text.contains(['|', '\'']) && formula::read(text, &formula::NoNames).is_ok();
        self.is_whole_lisp(text) || (is_first_line && (self.has_bare_bar(text) || is_formula()))
    }

    /// Whether it has stopped at a bar that is in no form.
    fn has_bare_bar(&self, text: &str) -> bool {
        self.open == 0 && !self.quoting && text[self.read..].starts_with('|')
    }

    fn is_whole_lisp(&mut self, text: &str) -> bool {
        for (token, range) in tokens(&text[self.read..]) {
            match token {
                None => {
                    self.read += range.start;
                    return false;
                }
                Some(Token::Comment) => continue,
                Some(Token::Open) => self.open += 1,
                Some(Token::Close) => self.open = self.open.saturating_sub(1),
                Some(_) => {}
            }
            self.quoting = token == Some(Token::Quote);
        }
        self.read = text.len();
        self.open == 0 && !self.quoting
    }
}
