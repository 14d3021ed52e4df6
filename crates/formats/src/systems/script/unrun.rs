//! Allowing for code that is not run: whatever it could change becomes unknown.

use std::ops::Range;
use std::rc::Rc;

use super::Script;
use super::effects::Effects;
use super::functions::{self, is_run};
use crate::systems::lexer::Token;
use crate::systems::pieces::Piece;
use crate::systems::source::Dialect;
use crate::systems::syntax::Statement;
use crate::systems::values::value::{Stake, Value};
use crate::systems::words::{self, USUAL_NAME};
use crate::{Fault, short};

const ADVICE: &str = "write the generators out, or print them and save that";

#[derive(Default)]
pub struct Unrun<'a> {
    /// What the functions that the script has defined could do, at any later call.
    functions: Effects<'a>,
}

/// The piece that is held to account for a change.
struct Culprit {
    name: String,
    place: Range<usize>,
    /// Why it could not be run, if it is of a kind that can.
    hindrance: Option<String>,
}

impl Culprit {
    fn of(piece: &Piece, effects: &Effects, hindrance: Option<&Fault>) -> Culprit {
        let name = match (piece.token(0), effects.calls(words::is_opaque).or(effects.unknown_call())) {
            (Some(Token::Keyword(block)), _) => format!("this {block} statement"),
            (_, Some(function)) => short(function),
            _ => "this assignment".into(),
        };
        Culprit { name, place: piece.range(), hindrance: hindrance.map(|fault| fault.message.clone()) }
    }

    fn changing(&self, variable: &str) -> Fault {
        let message = format!("{} could change {}, and grp does not run it", self.name, short(variable));
        let help = self.hindrance.as_ref().map_or(ADVICE.into(), |hindrance| format!("{hindrance}; {ADVICE}"));
        Fault::new(self.place.clone(), message).help(help)
    }
}

impl<'a> Unrun<'a> {
    /// A statement that was run may still hold calls that were not: in the field of a record, or in a `Print`.
    pub fn allow_for_calls(&self, script: &mut Script<'a>, piece: &Piece<'a>, mut effects: Effects<'a>) {
        let assigned = std::mem::take(&mut effects.assigned);
        effects.mentioned.retain(|name| !assigned.contains(name));
        effects.called.retain(|name| {
            !assigned.contains(name)
                && !is_run(name)
                && !["Add", "Append", "AssignGeneratorVariables", "Id"].contains(name)
        });
        self.forget_changed(script, &effects, &Culprit::of(piece, &effects, None));
    }

    /// Allows for a piece that could not be run, for this reason. Gives its value, if it is no assignment.
    pub fn pass_over(
        &mut self,
        script: &mut Script<'a>,
        piece: &Piece<'a>,
        statement: Option<&Statement<'a>>,
        effects: Effects<'a>,
        why: Fault,
    ) -> Option<Value<'a>> {
        let place = piece.range();
        // A function of Magma's cannot change anything outside it.
        if effects.holds_function && script.dialect != Dialect::Magma {
            self.functions.include(&effects);
        }
        if let Some(name) = defined_function(piece) {
            self.functions.assigned.swap_remove(name);
            script.set(name, Value::Function, &place);
            return None;
        }
        let stake = stake_of(script, piece, &effects);
        let is_mutation = matches!(piece.token(0), Some(Token::Name("Add" | "Append") | Token::Keyword("for")));
        let culprit = Culprit::of(piece, &effects, statement.filter(|_| is_mutation).and(Some(&why)));
        self.forget_changed(script, &effects, &culprit);
        match (piece.token(0), piece.token(1)) {
            (Some(Token::Name(target)), Some(Token::Mark(":=" | "<"))) if effects.assigned.contains(target) => {
                forget(script, target, why, stake, &place);
            }
            _ if effects.assigned.is_empty() => {
                // A question changes nothing, but a group that is written here must not be lost.
                let writes_group = effects.calls(words::is_constructor).is_some();
                let stake = if writes_group { Stake::TheGroup } else { Stake::Answer };
                return Some(group_asked_about(script, piece, &effects).unwrap_or_else(|| Value::unknown(why, stake)));
            }
            _ => effects.assigned.iter().for_each(|name| forget(script, name, culprit.changing(name), stake, &place)),
        }
        None
    }

    /// Makes unknown each variable that could be assigned to, and each list that a call could change in place.
    fn forget_changed(&self, script: &mut Script<'a>, own: &Effects<'a>, culprit: &Culprit) {
        let mut effects = own.clone();
        let names_function = |name: &&str| matches!(script.get(name), Some(Value::Function));
        if own.unknown_call().is_some() || own.mentioned.iter().any(names_function) {
            effects.include(&self.functions);
        }
        let runs_anything = effects.calls(words::is_opaque).is_some();
        let changes_in_place = script.dialect != Dialect::Magma;
        let handed_over = effects.mentioned.iter().filter(|_| changes_in_place && effects.unknown_call().is_some());
        let mut exposed: Vec<_> = effects.assigned.iter().chain(handed_over).copied().collect();
        // A list may be part of another, or have two names.
        let is_entangled = |name: &&str| match script.get(name) {
            Some(Value::List(list)) => Rc::strong_count(list) > 1 || !list.is_flat(),
            other => matches!(other, Some(Value::Record(_))),
        };
        if runs_anything || (changes_in_place && exposed.iter().any(is_entangled)) {
            exposed = script.variables.keys().copied().collect();
        }
        for name in exposed {
            let is_changed = |value: &Value| {
                runs_anything || effects.assigned.contains(name) || matches!(value, Value::List(_) | Value::Record(_))
            };
            if script.get(name).is_some_and(is_changed) {
                forget(script, name, culprit.changing(name), Stake::Anything, &culprit.place);
            }
        }
    }
}

/// The group of a question such as `Size(Group(gens))`, if it writes no other.
fn group_asked_about<'a>(script: &Script<'a>, piece: &Piece, effects: &Effects) -> Option<Value<'a>> {
    use Token::{Mark, Name};
    let is_question = matches!(piece.token(0), Some(Name(function)) if words::is_question(function));
    let is_constructor = |&at: &usize| matches!(piece.token(at), Some(Name(name)) if words::is_constructor(name));
    let [at] = (0..piece.lexemes.len()).filter(is_constructor).collect::<Vec<_>>()[..] else { return None };
    match [0, 1, 2, 3].map(|step| piece.token(at + step)) {
        [Some(Name("Group")), Some(Mark("(")), Some(Name(list)), Some(Mark(")"))]
            if is_question && effects.calls(words::builds_on_groups).is_none() =>
        {
            functions::call("Group", std::slice::from_ref(script.get(list)?), &piece.range()).ok()
        }
        _ => None,
    }
}

fn forget<'a>(script: &mut Script<'a>, name: &'a str, why: Fault, stake: Stake, place: &Range<usize>) {
    let held_group = match script.get(name) {
        Some(Value::Unknown(unknown)) => unknown.stake == Stake::TheGroup,
        other => other.is_some_and(Value::is_group),
    };
    let stake = if held_group || (name == USUAL_NAME && stake > Stake::Answer) { Stake::TheGroup } else { stake };
    script.set(name, Value::unknown(why, stake), place);
}

/// What the value of a piece could be, by the functions that it calls.
fn stake_of(script: &Script, piece: &Piece, effects: &Effects) -> Stake {
    let holds_group = |name| script.get(name).is_some_and(|value| value.is_group() || matches!(value, Value::Free(_)));
    let is_group = |token| matches!(token, Token::Name(name) if holds_group(name));
    let operates_on_group =
        piece.lexemes.windows(2).any(|pair| is_group(pair[0].token) && matches!(pair[1].token, Token::Mark("/" | "^")));
    let outermost = if let Some(Token::Name(function)) = piece.token(2) { Some(function) } else { None };
    if effects.calls(|name| words::is_constructor(name) || words::builds_on_groups(name)).is_some() {
        Stake::TheGroup
    } else if outermost.is_some_and(words::gives_no_generators) {
        Stake::Answer
    } else if effects.calls(words::makes_group).is_some() || operates_on_group {
        Stake::AnotherGroup
    } else {
        Stake::Anything
    }
}

/// The `f` of `f := function…`, `f := x -> …` or `function f…`.
fn defined_function<'a>(piece: &Piece<'a>) -> Option<&'a str> {
    use Token::{Keyword, Mark, Name};
    match [0, 1, 2, 3].map(|at| piece.token(at)) {
        // One with no end has swallowed all that follows it.
        _ if !piece.has_semicolon => None,
        [Some(Name(name)), Some(Mark(":=")), Some(Keyword("function" | "procedure")), _]
        | [Some(Name(name)), Some(Mark(":=")), Some(Name(_)), Some(Mark("->"))]
        | [Some(Keyword("function" | "procedure")), Some(Name(name)), ..] => Some(name),
        _ => None,
    }
}
