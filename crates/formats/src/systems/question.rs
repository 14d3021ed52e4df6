//! What the answer to a statement would tell, where a paste holds both.

use super::lexer::Token;
use super::pieces::Piece;
use super::syntax::{Form, Statement};
use crate::systems::words;

pub struct Question<'a> {
    /// The variable whose value the answer is, or that it describes.
    pub about: Option<&'a str>,
    /// Whether the answer is the generators or the table of a group.
    pub describes_group: bool,
    /// Whether the statement was run, so that the answer is no news.
    pub was_run: bool,
    /// An assignment in a file prints nothing.
    pub expects_answer: bool,
}

impl<'a> Question<'a> {
    pub fn of(piece: &Piece<'a>, statement: Option<&Statement<'a>>, was_run: bool) -> Question<'a> {
        let (subject, asked) = match statement {
            Some(Statement::Show(shown)) => (shown.as_name(), Some(&shown.form)),
            Some(Statement::Assign { target, value }) => (target.as_name(), Some(&value.form)),
            _ => (None, None),
        };
        let (about, describes_group) = match (asked, piece.token(0), piece.token(2)) {
            (Some(Form::Call { function, arguments }), ..)
                if arguments.len() == 1 && words::is_describing(function) =>
            {
                (arguments[0].as_name(), true)
            }
            (Some(Form::Call { function: "Print" | "View", arguments }), ..) => {
                (arguments.first().and_then(|first| first.as_name()), false)
            }
            // Sage's `G.gens()`.
            (None, Some(Token::Name(name)), Some(Token::Name(method))) if words::is_describing(method) => {
                (Some(name), true)
            }
            _ => (subject, false),
        };
        let expects_answer = piece.is_prompted || !matches!(statement, Some(Statement::Assign { .. }));
        Question { about, describes_group, was_run, expects_answer }
    }
}
