//! `match`, written as a `cond`. A clause first tests the parts of the value and then names them, so no code is copied
//! and a call at its end is still a tail call.

use super::Expander;
use super::names::{self, call};
use crate::lang::compile::form::Shape;
use crate::lang::{Form, Result, Value};
use algebra::control::deeper;

const PATTERNS: &str = "a pattern is _, a name, a constant, 'data, (list p…), (cons p q) or (? test p)";
/// Names that stand for constants.
const CONSTANTS: [&str; 8] = ["#t", "#f", "TRUE", "True", "FALSE", "False", "NIL", "Nil"];

/// What a pattern asks of a value.
#[derive(Default)]
struct Conditions {
    tests: Vec<Form>,
    /// Each name, and the code for its part.
    names: Vec<(Form, Form)>,
}

impl Conditions {
    fn add(&mut self, pattern: &Form, part: Form) -> Result<()> {
        let equal = |other: &Form| call("equal", [part.clone(), other.clone()], pattern);
        let of_part = |function: &str| call(function, [part.clone()], pattern);
        let number = |n: usize| Form::constant(n.into(), pattern.span);
        let items = match &pattern.shape {
            Shape::List(items) if !items.is_empty() && pattern.after("quote").is_none() => Form::joining_cycles(items)?,
            Shape::Name(_) if pattern.is_word("_") => return Ok(()),
            Shape::Name(_) if [".", "...", "…", "&rest"].iter().any(|word| pattern.is_word(word)) => {
                return Err(pattern
                    .error("this is no pattern")
                    .help("for the rest of a list, write (cons p rest)".to_string()));
            }
            Shape::Name(name) if !CONSTANTS.contains(&names::plain(name)) => {
                match self.names.iter().find(|(known, _)| known.as_name() == Some(name)) {
                    Some((_, earlier)) => self.tests.push(equal(earlier)),
                    None => self.names.push((pattern.clone(), part)),
                }
                return Ok(());
            }
            _ => {
                self.tests.push(equal(pattern));
                return Ok(());
            }
        };
        let inner = match &items[..] {
            [head, inner @ ..] if head.is_word("list") => {
                self.tests.extend([of_part("list?"), call("=", [of_part("length"), number(inner.len())], pattern)]);
                (1..).zip(inner).map(|(at, inner)| (inner, call("item", [number(at), part.clone()], pattern))).collect()
            }
            [head, first, rest] if head.is_word("cons") => {
                self.tests.push(call("not", [of_part("atom")], pattern));
                vec![(first, of_part("car")), (rest, of_part("cdr"))]
            }
            [head, test, inner @ ..] if head.is_word("?") && inner.len() <= 1 => {
                self.tests.push(pattern.with_items(vec![test.clone(), part.clone()]));
                inner.iter().map(|inner| (inner, part.clone())).collect()
            }
            _ => return Err(pattern.error("this is no pattern").help(PATTERNS.to_string())),
        };
        inner.into_iter().try_for_each(|(inner, part)| deeper(|| self.add(inner, part)))
    }
}

impl Expander<'_> {
    /// `None` if it can only be a call of some function of that name.
    pub(super) fn matching(&mut self, form: &Form, parts: &[Form]) -> Result<Option<Form>> {
        let is_argument =
            |part: &Form| part.as_list().is_none() || (part.head().is_some() && part.after("_").is_none());
        let could_be_call = self.around.functions > 0 && parts.iter().skip(1).all(is_argument);
        let written = match self.choice(form, parts) {
            Err(_) if could_be_call => return Ok(None),
            written => self.code(&written?)?,
        };
        if could_be_call { self.unless_redefined(form, written).map(Some) } else { Ok(Some(written)) }
    }

    fn choice(&mut self, form: &Form, parts: &[Form]) -> Result<Form> {
        let parts = Form::joining_cycles(parts)?;
        let [subject, clauses @ ..] = &parts[..] else { return Err(self.malformed(form)) };
        let name = names::marked("value", self.lisp.expansions.next_mark(), names::LIBRARY);
        let value = Form { shape: Shape::Name(name), span: subject.span };
        let mut arms = Vec::new();
        for clause in clauses {
            // A list of numbers, as a pattern, would be taken for a cycle.
            let items = Form::joining_runs(clause.as_list().unwrap_or_default())?;
            let [pattern, body @ ..] = &items[..] else { return Err(self.malformed(form)) };
            if body.is_empty() {
                return Err(self.malformed(form));
            }
            let mut conditions = Conditions::default();
            conditions.add(pattern, value.clone())?;
            let named = conditions.names.into_iter().map(|(name, part)| clause.with_items(vec![name, part])).collect();
            let body = call("let", [clause.with_items(named)].into_iter().chain(body.iter().cloned()), clause);
            arms.push(clause.with_items(vec![call("and", conditions.tests, pattern), body]));
        }
        let always = Form::constant(Value::True, form.span);
        arms.push(form.with_items(vec![always, call("#no-match", [value.clone()], form)]));
        let clauses = form.with_items(vec![form.with_items(vec![value, subject.clone()])]);
        Ok(call("let", [clauses, call("cond", arms, form)], form))
    }
}
