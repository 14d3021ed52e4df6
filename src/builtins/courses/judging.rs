//! Whether an answer is the solution's mathematics, and if not, a reason that does not give the solution away.

use super::ordinarily;
use super::readings::{Readings, named_group};
use crate::builtins::formulas::Terms;
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Interpreter, Result, Value, equal, number};
use algebra::control::deeper;

/// A set is searched for a product that leaves it up to this size.
const LARGEST_SEARCHED: usize = 200;
const WRONG_SIZE: &str = "it has the wrong size";

impl Terms<'_> {
    fn is_element(&self, value: &Value) -> Result<bool> {
        Ok(value.is_perm() || self.home(&[value])?.is_some())
    }

    /// Whether it is a set of elements, or a set of such sets, and so has no order.
    fn is_unordered(&self, value: &Value) -> Result<bool> {
        if value.is_unlisted() || value.class_function_group().is_some() || !value.is_list() {
            return Ok(value.is_unlisted());
        }
        // Numbers that come twice are counts, such as the lengths of cycles.
        let numbers = || value.iter().filter(|item| item.is_number());
        if Distinct::counting(&numbers().cloned().collect(), self.cx())?.0.values().len() < numbers().count() {
            return Ok(false);
        }
        let fits = |item: &Value| Ok::<_, crate::lang::Error>(self.is_element(item)? || self.is_unordered(item)?);
        deeper(|| value.iter().try_fold(true, |all, item| Ok(all && fits(item)?)))
    }

    fn is_among(&mut self, item: &Value, items: &[Value]) -> Result<bool> {
        items.iter().try_fold(false, |any, own| Ok(any || self.is_same_answer(item, own)?))
    }

    fn have_same_members(&mut self, a: &Value, b: &Value) -> Result<bool> {
        let [a, b] = [self.set(a), self.set(b)];
        let (a, b) = (a?, b?);
        if !a.iter().chain(b.iter()).any(|item| item.is_list() && !matches!(self.is_element(item), Ok(true))) {
            return Ok(a.length()? == b.length()? && self.is_subset(&a, &b)?);
        }
        let (a, b) = (a.items()?, b.items()?);
        for (items, others) in [(&a, &b), (&b, &a)] {
            if !items.iter().try_fold(true, |all, item| self.is_among(item, others).map(|one| all && one))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Groups are compared by their elements where those are alike, and else up to isomorphism.
    fn are_same_sets(&mut self, a: &Value, b: &Value) -> Result<bool> {
        if let (Some(first), Some(second)) = (self.as_whole_group(a)?, self.as_whole_group(b)?) {
            let are_permutations = first.naming.is_on_points() && second.naming.is_on_points();
            if !are_permutations && !self.lies_in_current(&first)? && !self.lies_in_current(&second)? {
                return Ok(self.call("isomorphic?", &[a.clone(), b.clone()])?.is_true());
            }
        }
        let [a, b] = [self.members(a)?, self.members(b)?];
        // Beside a set that knows its group, numbers can only be residues.
        let has_residues = a.has_plain_items() && a.iter().all(Value::is_number) && b.naming().is_some();
        let a = if has_residues { self.residues(&a)? } else { a };
        if a.is_unlisted() || b.is_unlisted() {
            let [a, b] = [a, b].map(|set| if set.is_unlisted() { Ok(set) } else { self.set(&set) });
            let (a, b) = (a?, b?);
            return Ok(a.length()? == b.length()? && self.is_subset(&a, &b)? && self.is_subset(&b, &a)?);
        }
        if self.is_unordered(&a)? && self.is_unordered(&b)? {
            return self.have_same_members(&a, &b);
        }
        let is_as_long = a.length()? == b.length()?;
        a.iter().zip(b.iter()).try_fold(is_as_long, |all, (x, y)| Ok(all && self.is_same_answer(x, y)?))
    }

    fn compare(&mut self, a: &Value, b: &Value) -> Result<bool> {
        self.cx().check()?;
        match (a, b) {
            _ if a.is_number() && b.is_number() => number::are_equal(a, b),
            (Value::Text(a), Value::Text(b)) => Ok(a.to_lowercase() == b.to_lowercase()),
            (Value::Mapping(f), Value::Mapping(g)) => {
                let is_alike = self.is_same_answer(&f.source.clone().into(), &g.source.clone().into())?;
                let gens = f.source.generator_names()?;
                gens.iter().try_fold(is_alike, |all, x| Ok(all && self.is_same_answer(&f.apply(x)?, &g.apply(x)?)?))
            }
            _ => match self.home(&[a, b])? {
                Some(group) => equal(&*group.member(a)?, &*group.member(b)?, self.cx()),
                None if self.is_set(a)? && self.is_set(b)? => self.are_same_sets(a, b),
                // A count of 1 is not the identity, so only the answer may write it so.
                None if !b.is_number() && self.is_identity(a)? && self.is_identity(b)? => Ok(true),
                None => equal(a, b, self.cx()),
            },
        }
    }

    /// Things that cannot be compared are not the same.
    fn is_same_answer(&mut self, answer: &Value, solution: &Value) -> Result<bool> {
        Ok(ordinarily(deeper(|| self.compare(answer, solution)))? == Some(true))
    }

    /// What sort of thing a value is, with its article.
    fn sort_of(&self, value: &Value) -> Result<&'static str> {
        Ok(match value {
            Value::True | Value::False => "true or false",
            Value::Mapping(_) => "a map",
            _ if value.is_number() => "a number",
            _ if self.is_set(value)? && !matches!(value, Value::Nil) => "a set or a list",
            _ => "an element",
        })
    }

    /// A reading as a check is given it: only if it is the solution's sort of thing, and in the group's own names.
    fn for_check(&mut self, value: &Value, solution: &Value) -> Result<Option<Value>> {
        if matches!(solution, Value::Text(_)) {
            return Ok(Some(value.clone()));
        }
        let is_own = !solution.is_number() && self.belongs(solution)?;
        if matches!(value, Value::Text(_))
            || self.sort_of(value)? != self.sort_of(solution)?
            || (is_own && !self.belongs(value)?)
        {
            return Ok(None);
        }
        if is_own && self.is_set(value)? && value.has_plain_items() && value.naming().is_none() {
            // A second word for one element would make the set seem larger.
            let items = value.iter().map(|item| self.own_name(item)).collect::<Result<Value>>()?;
            return Ok(Some(Distinct::counting(&items, self.cx())?.0.into_values().into()));
        }
        self.own_name(value).map(Some)
    }

    /// Whether it is an element of the current group, a subgroup, or a set of such things.
    fn belongs(&mut self, value: &Value) -> Result<bool> {
        let Some(group) = self.groups.first().cloned() else { return Ok(false) };
        match self.as_whole_group(value)? {
            Some(own) => self.lies_in_current(&own),
            None if value.is_unlisted() => self.belongs(&value.representative()?),
            None if self.is_set(value)? => {
                deeper(|| value.iter().try_fold(true, |all, item| Ok(all && self.belongs(item)?)))
            }
            None => group.accepts(value),
        }
    }

    /// Why a list of elements is no subgroup, if it is none.
    fn why_no_subgroup(&mut self, set: &Value) -> Result<Option<String>> {
        let items = self.set(set)?.items()?;
        for (a, b) in items.iter().flat_map(|a| items.iter().map(move |b| (a, b))) {
            let product = self.product_of(&[a.clone(), b.clone()])?;
            if !self.is_among(&product, &items)? {
                let sign = if self.adds() { " + " } else { "·" };
                return Ok(Some(format!("this set is not closed: it lacks {}{sign}{}", brief(a), brief(b))));
            }
        }
        Ok(None)
    }

    fn reason(&mut self, answer: &Value, solution: &Value) -> Result<Option<String>> {
        let [given, wanted] = [self.sort_of(answer)?, self.sort_of(solution)?];
        let in_group = |this: &Self, x: &Value| this.groups.first().map_or(Ok(true), |group| group.accepts(x));
        let stranger = |x: &Value| Ok(Some(format!("{} is not in the group", brief(x))));
        if given != wanted {
            return Ok(Some(format!("the question asks for {wanted}")));
        }
        if given == "an element" && in_group(self, solution)? && !in_group(self, answer)? {
            return stranger(answer);
        }
        if given != "a set or a list" {
            return Ok(None);
        }
        if answer.length()? <= LARGEST_SEARCHED.into() && in_group(self, &solution.representative()?)? {
            for item in answer.items()? {
                if !in_group(self, &item)? {
                    return stranger(&item);
                }
            }
            if ordinarily(self.call("subgroup?", std::slice::from_ref(solution)))?.is_some_and(|is| is.is_true()) {
                let other = || "this is a subgroup, but not the one that is asked for".to_string();
                return Ok(Some(self.why_no_subgroup(answer)?.unwrap_or_else(other)));
            }
        }
        Ok((answer.length()? != solution.length()?).then(|| WRONG_SIZE.into()))
    }
}

pub enum Verdict {
    Right,
    /// With a reason, if there is one to give.
    Wrong(Option<String>),
}

/// For a solution that is the name of a group, which any isomorphic group answers.
fn judge_name(lisp: &mut Interpreter, answer: &Readings, named: &Value) -> Result<Verdict> {
    let mut reason = "the question asks for a group, such as C2 x S3";
    for value in answer.values.iter().chain(&answer.named) {
        let Some(group) = Terms::current(lisp)?.as_whole_group(value)? else { continue };
        if lisp.call_built_in("isomorphic?", &[value.clone(), named.clone()])?.is_true() {
            return Ok(Verdict::Right);
        }
        let is_as_large = group.order()? == named.length()?;
        reason = if is_as_large {
            "that group has the right order, but another structure"
        } else {
            "that group has another order"
        };
    }
    Ok(Verdict::Wrong(Some(reason.into())))
}

/// In the current group. A `check` decides alone, and one that fails, as on an answer of the wrong kind, says no.
pub fn judge(lisp: &mut Interpreter, answer: &Readings, solution: &Value, check: Option<&Value>) -> Result<Verdict> {
    if let Some(check) = check {
        for value in &answer.values {
            let Some(value) = ordinarily(Terms::current(lisp)?.for_check(value, solution))?.flatten() else { continue };
            if ordinarily(lisp.call(check, &[value]))?.is_some_and(|verdict| verdict.is_true()) {
                return Ok(Verdict::Right);
            }
        }
    } else if let Value::Text(name) = solution
        && let Some(named) = named_group(lisp, name)?
    {
        return judge_name(lisp, answer, &named);
    }
    let solutions = match solution {
        Value::Text(_) => Readings::of(lisp, solution)?.values,
        _ => vec![solution.clone()],
    };
    let mut terms = Terms::current(lisp)?;
    for (value, solution) in answer.values.iter().flat_map(|a| solutions.iter().map(move |s| (a, s))) {
        if check.is_none() && terms.is_same_answer(value, solution)? {
            return Ok(Verdict::Right);
        }
    }
    if let Some(fault) = answer.fault.as_ref().filter(|_| !matches!(answer.likeliest(), Value::True | Value::False)) {
        return Ok(Verdict::Wrong(Some(fault.text())));
    }
    let reason = ordinarily(terms.reason(answer.likeliest(), solutions.last().expect("there is one")))?.flatten();
    // With a check there may be many right answers, of any size.
    Ok(Verdict::Wrong(reason.filter(|reason| check.is_none() || reason != WRONG_SIZE)))
}

pub fn same_answer(c: &mut Call) -> Result<Value> {
    let (a, b) = (&c.args[0], &c.args[1]);
    let ask = |lisp: &mut Interpreter| {
        for (answer, solution) in [(a, b), (b, a)] {
            let readings = Readings::of(lisp, answer)?;
            if matches!(judge(lisp, &readings, solution, None)?, Verdict::Right) {
                return Ok(true.into());
            }
        }
        Ok(false.into())
    };
    match c.given.map(|_| c.group()).transpose()? {
        Some(group) => c.lisp.with_group(&group, ask),
        None => ask(c.lisp),
    }
}
