//! What each bar, angle and colon is. One pass decides, from the brackets that are open and the token before.
//!
//! A bar opens where a value is awaited. After a value it closes the last bar, or says "such that" within braces, or
//! with a space on each side says "divides", or else opens. `<` after a value opens only if no space follows it and
//! a `>` is there to close it.

use super::{Lexeme, Relation, Test, Token};
use crate::limits::FORMULA_NESTING;
use crate::{Fault, Parsed, is_blank};

struct Open {
    mark: char,
    /// The number of its token.
    at: usize,
    has_such_that: bool,
}

fn closer(opener: char) -> Option<char> {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}'), ('⟨', '⟩'), ('⦃', '⦄'), ('|', '|')];
    pairs.into_iter().find(|pair| pair.0 == opener).map(|pair| pair.1)
}

fn ends_value(lexeme: &Lexeme) -> bool {
    match lexeme {
        Lexeme::Mark(mark) => ")]}⟩⦄'!".contains(*mark),
        Lexeme::Name(_) | Lexeme::Number(_) | Lexeme::Text(_) | Lexeme::Numbers(_) => true,
        Lexeme::Presentation | Lexeme::Units | Lexeme::ClosingBar => true,
        _ => false,
    }
}

fn is_greater_or_equal(token: &Token, text: &str) -> bool {
    &text[token.range.clone()] == ">="
}

/// The number of the token that would close an angle, among those after it.
fn closing_angle(after: &[Token], text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, token) in after.iter().enumerate() {
        match token.lexeme {
            Lexeme::Mark('(' | '[' | '{' | '<' | '⟨') => depth += 1,
            Lexeme::Mark('>' | '⟩') if depth == 0 => return Some(at),
            Lexeme::Mark(')' | ']' | '}' | '>' | '⟩') => depth = depth.checked_sub(1)?,
            Lexeme::Mark('∧' | '∨') if depth == 0 => return None,
            _ if depth == 0 && is_greater_or_equal(token, text) => return Some(at),
            _ => {}
        }
    }
    None
}

/// Whether the tokens after an angle are some names and a bar.
fn starts_presentation(after: &[Token]) -> bool {
    let listed = after.chunks(2).take_while(|pair| pair[0].name().is_some()).find(|pair| !pair[pair.len() - 1].is(','));
    listed.is_some_and(|pair| pair.len() == 2 && ['|', '∣', ':'].into_iter().any(|mark| pair[1].is(mark)))
}

fn less(is_reversed: bool) -> Lexeme {
    Lexeme::Relation(Relation { is_reversed, ..Relation::of(Test::Less) })
}

pub(super) fn told_apart(mut tokens: Vec<Token>, text: &str) -> Parsed<Vec<Token>> {
    let mut open: Vec<Open> = Vec::new();
    let mut at = 0;
    while at < tokens.len() {
        let range = tokens[at].range.clone();
        let innermost = open.last().map(|open| open.mark);
        if innermost == Some('⟨') && is_greater_or_equal(&tokens[at], text) {
            split_greater_or_equal(&mut tokens, at);
        }
        let is_after_value = at > 0 && ends_value(&tokens[at - 1].lexeme);
        let is_spaced = text[range.end..].starts_with(is_blank);
        let awaits_such_that = open.last().is_some_and(|open| open.mark == '{' && !open.has_such_that);
        let Lexeme::Mark(mark) = tokens[at].lexeme else {
            at += 1;
            continue;
        };
        tokens[at].lexeme = match mark {
            '|' | '∣' if !is_after_value => Lexeme::OpeningBar,
            '|' | '∣' if innermost == Some('|') => Lexeme::ClosingBar,
            '|' | '∣' | ':' if awaits_such_that => Lexeme::SuchThat,
            '|' if !is_spaced || !text[..range.start].ends_with(is_blank) => Lexeme::OpeningBar,
            '|' | '∣' => Lexeme::Relation(Relation::of(Test::Divides)),
            '<' if is_after_value && (is_spaced || closing_angle(&tokens[at + 1..], text).is_none()) => less(false),
            '<' | '⟨' if starts_presentation(&tokens[at + 1..]) => {
                let last =
                    at + 1 + closing_angle(&tokens[at + 1..], text).ok_or_else(|| unclosed(&tokens[at], text))?;
                if is_greater_or_equal(&tokens[last], text) {
                    split_greater_or_equal(&mut tokens, last);
                }
                tokens[at].range.end = tokens[last].range.end;
                tokens.drain(at + 1..=last);
                Lexeme::Presentation
            }
            '<' => Lexeme::Mark('⟨'),
            '>' if innermost == Some('⟨') => Lexeme::Mark('⟩'),
            '>' => less(true),
            _ => Lexeme::Mark(mark),
        };
        keep_count(&mut open, &tokens, at, text)?;
        at += 1;
    }
    open.last().map_or(Ok(()), |open| Err(unclosed(&tokens[open.at], text)))?;
    Ok(tokens)
}

/// In `<r>=<s>` the two characters are two tokens.
fn split_greater_or_equal(tokens: &mut Vec<Token>, at: usize) {
    let range = tokens[at].range.clone();
    tokens[at] = Token { lexeme: Lexeme::Mark('>'), range: range.start..range.start + 1 };
    tokens.insert(
        at + 1,
        Token { lexeme: Lexeme::Relation(Relation::of(Test::Equal)), range: range.start + 1..range.end },
    );
}

/// Opens or closes a bracket for the token, which has been told for what it is.
fn keep_count(open: &mut Vec<Open>, tokens: &[Token], at: usize, text: &str) -> Parsed<()> {
    let (mark, opens) = match tokens[at].lexeme {
        Lexeme::OpeningBar => ('|', true),
        Lexeme::ClosingBar => ('|', false),
        Lexeme::Mark(mark) if "([{⟨⦃)]}⟩⦄".contains(mark) => (mark, closer(mark).is_some()),
        Lexeme::SuchThat => {
            open.last_mut().expect("it stands within braces").has_such_that = true;
            return Ok(());
        }
        _ => return Ok(()),
    };
    let range = tokens[at].range.clone();
    if opens {
        open.push(Open { mark, at, has_such_that: false });
        return FORMULA_NESTING.check_so_far(open.len()).map_err(|stop| Fault::new(range, stop.to_string()));
    }
    match open.pop() {
        Some(last) if closer(last.mark) == Some(mark) => Ok(()),
        Some(last) => Err(unclosed(&tokens[last.at], text)),
        None => Err(Fault::new(range.clone(), format!("this {} closes nothing", seen(&text[range])))),
    }
}

fn seen(bracket: &str) -> String {
    bracket.replace('⦃', "{").replace('⦄', "}")
}

fn unclosed(token: &Token, text: &str) -> Fault {
    let written = seen(&text[token.range.clone()]);
    let fault = Fault::new(token.range.clone(), format!("this {written} is never closed"));
    match written.as_str() {
        "<" => fault.help("end it with >"),
        "|" => fault.help("end it with |; for \"divides\", put a space on each side"),
        _ => fault,
    }
}
