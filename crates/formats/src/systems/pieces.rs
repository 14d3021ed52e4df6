//! Cutting code into statements. A paste also holds what was printed, and a file may hold words: neither ends in `;`.

use std::iter::Peekable;
use std::ops::Range;

use lalrpop_util::ParseError;

use super::lexer::{Lexeme, Token};
use super::source::Dialect;
use super::syntax::Statement;
use crate::systems::words;
use crate::{Fault, Parsed, short};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    grammar,
    "/systems.rs"
);

/// A statement is built and freed by recursion, so this many brackets and blocks may be open at once.
const MOST_NESTING: usize = 100;

/// The tokens of one statement, or of something else.
pub struct Piece<'a> {
    /// There is at least one, and the final `;` is left out.
    pub lexemes: Vec<Lexeme<'a>>,
    /// Whether it was typed at a prompt.
    pub is_prompted: bool,
    pub has_semicolon: bool,
    deepest: usize,
}

impl<'a> Piece<'a> {
    pub fn range(&self) -> Range<usize> {
        self.lexemes[0].range.start..self.lexemes[self.lexemes.len() - 1].range.end
    }

    /// A piece that ends a block which is not open shows that the statements above are not what they seem.
    pub fn check_start(&self) -> Parsed<()> {
        match self.lexemes[0].token {
            Token::Keyword("od" | "fi" | "end" | "else" | "elif" | "until") | Token::Mark(")" | "]" | ",")
                if self.has_semicolon && !self.is_prompted =>
            {
                Err(Fault::new(self.lexemes[0].range.clone(), "nothing that this could belong to is open"))
            }
            _ => Ok(()),
        }
    }

    pub fn token(&self, at: usize) -> Option<Token<'a>> {
        self.lexemes.get(at).map(|lexeme| lexeme.token)
    }

    pub fn parse(&self, code: &str) -> Parsed<Statement<'a>> {
        if self.deepest > MOST_NESTING {
            return Err(Fault::new(self.range(), "this is nested too deeply"));
        }
        // A sentence may end with the group.
        let ends_sentence = !self.has_semicolon && self.token(self.lexemes.len() - 1) == Some(Token::Mark("."));
        let lexemes = &self.lexemes[..self.lexemes.len() - usize::from(ends_sentence)];
        let tokens = lexemes.iter().map(|lexeme| (lexeme.range.start, lexeme.token, lexeme.range.end));
        grammar::StatementParser::new().parse(tokens).map_err(|error| match error {
            ParseError::UnrecognizedToken { token: (start, _, end), .. }
            | ParseError::ExtraToken { token: (start, _, end) } => {
                Fault::new(start..end, format!("grp does not read {} here", short(&code[start..end])))
            }
            _ => Fault::new(self.range(), "this statement is not finished")
                .help("look for a bracket that is never closed"),
        })
    }
}

pub struct Pieces<'a, I: Iterator<Item = Lexeme<'a>>> {
    lexemes: Peekable<I>,
    dialect: Dialect,
    /// Whether the line in hand started with a prompt, and whether any has.
    is_prompted: bool,
    is_paste: bool,
}

impl<'a, I: Iterator<Item = Lexeme<'a>>> Pieces<'a, I> {
    pub fn new(lexemes: I, dialect: Dialect) -> Self {
        Pieces { lexemes: lexemes.peekable(), dialect, is_prompted: false, is_paste: false }
    }

    /// The first token of the next piece.
    fn start(&mut self) -> Option<Lexeme<'a>> {
        loop {
            let lexeme = self.lexemes.next()?;
            let is_prompt = matches!(lexeme.token, Token::Prompt | Token::ShortPrompt);
            self.is_prompted = is_prompt || (self.is_prompted && !lexeme.starts_line);
            self.is_paste |= is_prompt;
            if !is_prompt && lexeme.token != Token::Mark(";") {
                return Some(lexeme);
            }
        }
    }

    /// How the token changes the number of open brackets and blocks.
    fn nesting(&self, token: Token, before: Option<Token>) -> isize {
        match token {
            Token::Mark("(" | "[" | "{") => 1,
            Token::Mark(")" | "]" | "}") => -1,
            Token::Mark("<") if self.dialect == Dialect::Magma => 1,
            Token::Mark(">") if self.dialect == Dialect::Magma => -1,
            Token::Keyword("fi" | "od" | "until" | "end") => -1,
            // Magma ends a block with `end if` or the like.
            Token::Keyword(_) if before == Some(Token::Keyword("end")) => 0,
            Token::Keyword("if" | "for" | "while" | "repeat" | "function" | "procedure" | "case" | "try" | "def") => 1,
            _ => 0,
        }
    }
}

/// Whether a line end between these two tokens parts two pieces.
fn is_break(before: Token, after: Token) -> bool {
    let ends = matches!(
        before,
        Token::Name(_) | Token::Number(_) | Token::Text(_) | Token::Cycles | Token::Mark(")" | "]" | "}" | ">")
    );
    let starts = match after {
        Token::Keyword(word) => !["and", "by", "cat", "in", "mod", "or", "select", "where"].contains(&word),
        other => matches!(other, Token::Name(_) | Token::Number(_) | Token::Text(_)),
    };
    ends && starts
}

impl<'a, I: Iterator<Item = Lexeme<'a>>> Iterator for Pieces<'a, I> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        let first = self.start()?;
        let mut open = self.nesting(first.token, None).max(0).unsigned_abs();
        let mut last = first.token;
        // Words, a rule, or a command such as Magma's `print G`, end with their line.
        let second = self.lexemes.peek().filter(|second| !second.starts_line).map(|second| second.token);
        let mut is_words = match (last, second) {
            (Token::Name(_), Some(Token::Name(_) | Token::Number(_) | Token::Mark(":" | "'"))) => true,
            (Token::Mark(mark), _) => !["(", "[", "{"].contains(&mark),
            _ => false,
        };
        let mut piece =
            Piece { lexemes: vec![first], is_prompted: self.is_prompted, has_semicolon: false, deepest: open };
        while let Some(next) = self.lexemes.peek() {
            let is_over = match next.token {
                Token::Prompt | Token::Printed => true,
                _ if last == Token::Printed => true,
                Token::ShortPrompt => self.dialect == Dialect::Magma && self.is_paste && !piece.is_prompted,
                Token::Name(name) if is_words && words::is_constructor(name) && self.dialect != Dialect::Magma => true,
                token => next.starts_line && (is_words || (open == 0 && is_break(last, token))),
            };
            let Some(lexeme) = self.lexemes.next_if(|_| !is_over) else { break };
            match lexeme.token {
                Token::ShortPrompt => continue,
                Token::Mark(";") if open == 0 || is_words => {
                    piece.has_semicolon = true;
                    break;
                }
                Token::Mark(":=") => is_words = false,
                _ => {}
            }
            open = open.saturating_add_signed(self.nesting(lexeme.token, Some(last)));
            piece.deepest = piece.deepest.max(open);
            last = lexeme.token;
            piece.lexemes.push(lexeme);
        }
        Some(piece)
    }
}
