//! The modules that are written in the language itself. Each is loaded when one of its names is first mentioned, so that
//! the prelude costs next to nothing at start-up. They share one space.

use super::{Form, Result};
use crate::limits;
use crate::syntax;
use crate::syntax::lexer::{Token, tokens};

/// The text of one, whose first form is its `export`.
#[derive(Clone, Copy)]
pub struct Module(pub &'static str);

impl Module {
    /// No more of the text is read than that first form.
    pub fn exports(self) -> impl Iterator<Item = &'static str> {
        let first = tokens(self.0).take_while(|(token, _)| *token != Some(Token::Close));
        first.filter(|(token, _)| *token == Some(Token::Atom)).skip(1).map(move |(_, range)| &self.0[range])
    }

    /// Those after the `export`. Their parts have their places in no source of the user's.
    pub fn forms(self) -> Result<Vec<Form>> {
        syntax::parse(self.0, 0, limits::NESTING.most)?.into_iter().skip(1).map(Form::from_datum).collect()
    }
}
