//! Help while a line is typed: completion, colour, the matching bracket, hints, and knowing when a form is whole.

use std::borrow::Cow;
use std::cell::Cell;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::session::{OpenCall, Vocabulary};
use crate::syntax::lexer::{Balance, Token, tokens};

/// Drawing a line again after each character takes time in its square, so a longer one is drawn only at its end.
const LONGEST_REDRAWN: usize = 2000;

pub struct Editing {
    /// What the session held when the line began.
    vocabulary: Vocabulary,
    /// Cleared for the last drawing of a line, so that no bracket stays marked above the prompt.
    marks_brackets: Cell<bool>,
}

impl Editing {
    pub fn new(vocabulary: Vocabulary) -> Editing {
        Editing { vocabulary, marks_brackets: Cell::new(true) }
    }
}

impl rustyline::Helper for Editing {}

impl Validator for Editing {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if Balance::default().is_finished(context.input()) {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}

impl Completer for Editing {
    type Candidate = String;

    fn complete(&self, line: &str, position: usize, _: &Context) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.vocabulary.complete(&line[..position]))
    }
}

/// Shown, but never inserted.
pub struct Parameters(String);

impl Hint for Parameters {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Editing {
    type Hint = Parameters;

    fn hint(&self, line: &str, position: usize, _: &Context) -> Option<Parameters> {
        if position < line.len() {
            return None;
        }
        let OpenCall { name, parameters, has_arguments } = self.vocabulary.open_call(line)?;
        // Which argument comes next depends on whether the group is given, so all of them stay in view.
        if has_arguments {
            return Some(Parameters(format!("   ; ({name}{parameters})")));
        }
        let rest = if line.ends_with(char::is_whitespace) { parameters.trim_start() } else { parameters };
        Some(Parameters(format!("{rest})")))
    }
}

/// The bracket at or just before the cursor, and its partner.
fn matching_brackets(line: &str, position: usize) -> Option<[usize; 2]> {
    let mut open = Vec::new();
    let mut pairs = Vec::new();
    for (token, range) in tokens(line) {
        match token {
            Some(Token::Open) => open.push(range.start),
            Some(Token::Close) => pairs.extend(open.pop().map(|start| [start, range.start])),
            _ => {}
        }
    }
    [position, position.wrapping_sub(1)].iter().find_map(|at| pairs.iter().find(|pair| pair.contains(at))).copied()
}

impl Highlighter for Editing {
    fn highlight<'l>(&self, line: &'l str, position: usize) -> Cow<'l, str> {
        let marked = matching_brackets(line, position).filter(|_| self.marks_brackets.get());
        let mut painted = String::new();
        let mut done = 0;
        for (token, range) in tokens(line) {
            let text = &line[range.clone()];
            let code = match token {
                Some(Token::Open | Token::Close) if marked.is_some_and(|pair| pair.contains(&range.start)) => "1;7",
                None | Some(Token::Text) => "32",
                Some(Token::Comment) => "2",
                Some(Token::Cycles) => "35",
                Some(Token::Atom)
                    if text.trim_start_matches(['-', ':']).starts_with(|c: char| c.is_ascii_digit())
                        || text.starts_with(':') =>
                {
                    "33"
                }
                Some(Token::Atom) if self.vocabulary.parameters(text).is_some() => "36",
                _ => continue,
            };
            painted += &format!("{}\x1b[{code}m{text}\x1b[0m", &line[done..range.start]);
            done = range.end;
        }
        (painted + &line[done..]).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        format!("\x1b[1m{prompt}\x1b[0m").into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("\x1b[2m{hint}\x1b[0m").into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.marks_brackets.set(kind != CmdKind::ForcedRefresh);
        line.len() < LONGEST_REDRAWN || kind == CmdKind::ForcedRefresh
    }
}
