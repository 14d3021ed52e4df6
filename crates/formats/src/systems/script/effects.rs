//! What a statement could do, judged from its tokens. This errs towards saying that it could.

use indexmap::IndexSet;

use crate::systems::lexer::{Lexeme, Token};
use crate::systems::words;

#[derive(Clone, Default)]
pub struct Effects<'a> {
    /// The names that it could assign to, or to a part of.
    pub assigned: IndexSet<&'a str>,
    pub mentioned: IndexSet<&'a str>,
    pub called: IndexSet<&'a str>,
    /// Whether it holds the body of a function, which may run at any later call.
    pub holds_function: bool,
}

impl<'a> Effects<'a> {
    pub fn of(lexemes: &[Lexeme<'a>]) -> Effects<'a> {
        let mut effects = Effects::default();
        // For each open bracket, and outside them all, the names that a `:=` there would assign to.
        let mut targets = vec![Vec::new()];
        let mut locals = IndexSet::new();
        let mut is_declaring = false;
        for (at, lexeme) in lexemes.iter().enumerate() {
            let before = at.checked_sub(1).map(|before| lexemes[before].token);
            let after = lexemes.get(at + 1).map(|after| after.token);
            let is_nested = targets.len() > 1;
            let here = targets.last_mut().expect("the outermost is never closed");
            match lexeme.token {
                Token::Name(name) if is_declaring => drop(locals.insert(name)),
                Token::Name(name) => {
                    effects.mentioned.insert(name);
                    if matches!(after, Some(Token::Mark("(" | "<") | Token::Text(_))) {
                        effects.called.insert(name);
                    }
                    if matches!(before, Some(Token::Mark("~") | Token::Keyword("for"))) {
                        effects.assigned.insert(name);
                    }
                    // Magma's G`Order is an attribute, which leaves G as it is.
                    here.extend((after != Some(Token::Mark("`"))).then_some(name));
                }
                Token::Mark(":=") => effects.assigned.extend(here.drain(..)),
                Token::Mark("(" | "[" | "{") => targets.push(Vec::new()),
                Token::Mark(")" | "]" | "}") => {
                    targets.truncate(targets.len() - usize::from(is_nested));
                    is_declaring = false;
                }
                Token::Mark(",") if is_nested => here.clear(),
                Token::Mark("->") => effects.holds_function = true,
                Token::Keyword("cat" | "mod" | "and" | "or") if after == Some(Token::Mark(":=")) => {}
                Token::Mark(";" | ":") | Token::Keyword(_) => {
                    here.clear();
                    is_declaring = matches!(lexeme.token, Token::Keyword("function" | "local"));
                    effects.holds_function |= lexeme.token == Token::Keyword("function");
                }
                _ => {}
            }
        }
        effects.assigned.retain(|name| !locals.contains(name));
        effects.mentioned.retain(|name| !locals.contains(name));
        effects
    }

    pub fn include(&mut self, other: &Effects<'a>) {
        self.assigned.extend(&other.assigned);
        self.mentioned.extend(&other.mentioned);
        self.called.extend(&other.called);
    }

    pub fn calls(&self, is_such: impl Fn(&str) -> bool) -> Option<&'a str> {
        self.called.iter().copied().find(|name| is_such(name))
    }

    /// A function that it calls, and that could change a list that it is given.
    pub fn unknown_call(&self) -> Option<&'a str> {
        self.calls(|name| !words::changes_no_argument(name))
    }
}
