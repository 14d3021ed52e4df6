//! Free groups, their words, and their quotients by relators.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::value::{Given, Group, Value};
use crate::systems::syntax::Operator;
use crate::{Fault, Parsed, limits};
use engine::presentation::{Letter, inverted};

/// A free group, by the names of its generators. Two are the same only if they were made by one call.
pub type Free = Rc<[String]>;

/// More generators than this are a computation, and no way to write a group down.
const MOST_GENERATORS: i64 = 10_000;

#[derive(Clone)]
pub struct Word {
    free: Free,
    pub letters: Rc<[Letter]>,
}

/// `FreeGroup(2)`, `FreeGroup(2, "x")`, `FreeGroup("a", "b")` or `FreeGroup(["a", "b"])`.
pub fn free_group(arguments: &[Value], place: &Range<usize>) -> Parsed<Free> {
    let numbered = |count: i64, stem: &str| (1..=count).map(|number| format!("{stem}{number}")).collect();
    let is_name = |name: &str| name.starts_with(char::is_alphabetic);
    let names = match arguments {
        [Value::Integer(count @ 1..=MOST_GENERATORS)] => return Ok(numbered(*count, "f")),
        [Value::Integer(count @ 1..=MOST_GENERATORS), Value::Text(stem)] => {
            return Ok(numbered(*count, if is_name(stem) { stem } else { "f" }));
        }
        [Value::List(names)] => names.items(),
        names => names,
    };
    let name = |name: &Value| {
        if let Value::Text(name) = name { Ok(name.to_string()) } else { Err(name.is_not("a name", place)) }
    };
    let names = names.iter().map(name).collect::<Parsed<Vec<_>>>()?;
    let are_fit = names.iter().all(|name| is_name(name)) && FxHashSet::from_iter(&names).len() == names.len();
    match names.len() {
        0 => Err(Fault::new(place.clone(), "this free group has no generator")),
        _ if are_fit => Ok(names.into()),
        count => Ok(numbered(count as i64, "f")),
    }
}

pub fn word<'a>(free: &Free, letters: Vec<Letter>) -> Value<'a> {
    Value::Word(Word { free: free.clone(), letters: letters.into() })
}

pub fn generators<'a>(free: &Free) -> Vec<Value<'a>> {
    (0..free.len()).map(|number| word(free, vec![2 * number as Letter])).collect()
}

/// `None` for what is not worked out, such as words of two free groups.
pub fn operate<'a>(operator: Operator, left: &Word, right: &Value) -> Option<Value<'a>> {
    let a = &left.letters[..];
    let letters = match (operator, right) {
        (Operator::Power, Value::Integer(exponent)) => {
            let times = usize::try_from(exponent.unsigned_abs()).ok()?;
            limits::WORD_LENGTH.check(a.len().checked_mul(times)?).ok()?;
            if *exponent < 0 { inverted(a).repeat(times) } else { a.repeat(times) }
        }
        (_, Value::Word(Word { free, letters: b })) if Rc::ptr_eq(free, &left.free) => match operator {
            Operator::Times => [a, b].concat(),
            Operator::Over => [a, &inverted(b)].concat(),
            Operator::Power => [&inverted(b), a, b].concat(),
            _ => return None,
        },
        _ => return None,
    };
    Some(word(&left.free, letters))
}

/// Magma writes the empty word as 1.
fn letters_of(value: &Value, free: &Free, place: &Range<usize>) -> Parsed<Vec<Letter>> {
    match value {
        Value::Word(word) if Rc::ptr_eq(&word.free, free) => Ok(word.letters.to_vec()),
        Value::Integer(1) => Ok(Vec::new()),
        other => Err(other.is_not("a word in this free group", place)),
    }
}

/// The relators that make all these sides equal.
pub fn relation<'a>(free: &Free, sides: &[Value], place: &Range<usize>) -> Parsed<Vec<Value<'a>>> {
    let sides = sides.iter().map(|side| letters_of(side, free, place)).collect::<Parsed<Vec<_>>>()?;
    let (last, others) = sides.split_last().expect("a relation has two sides");
    Ok(others.iter().map(|side| word(free, [&side[..], &inverted(last)].concat())).collect())
}

pub fn quotient<'a>(free: &Free, relators: &[Value], place: &Range<usize>) -> Parsed<Value<'a>> {
    let relators = relators.iter().map(|relator| letters_of(relator, free, place)).collect::<Parsed<_>>()?;
    let group = Group::new(Given::Presentation { letters: free.to_vec(), relators }, place);
    Ok(Value::Group(Rc::new(Group { yields: true, ..group })))
}
