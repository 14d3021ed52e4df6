//! The questions of a sheet.

use super::judging::{Verdict, judge};
use super::lessons::paragraph;
use super::readings::Readings;
use crate::lang::printer::{bare, whole};
use crate::lang::{Call, Error, Question, Result, Value, fail};

pub fn question(c: &mut Call) -> Result<Value> {
    let [id, text, solution] = c.args else { unreachable!("it is declared with three parameters") };
    let name = bare(id, c.cx())?;
    if name.is_empty() || name.contains(|c: char| c.is_whitespace() || c == ':') || id.is_list() {
        return Err(Error::expected("an id with no space or colon, such as \"1a\"", id));
    }
    let points = c.option("points").map_or(Ok(1.0), |points| match points.float(c.cx())? {
        worth @ 0.0..=1e6 => Ok(worth),
        _ => Err(Error::expected("points from 0 to a million", points)),
    })?;
    let check = c.option("check");
    if let Some(check) = check.filter(|check| !check.is_function()) {
        return Err(Error::expected("a function", check));
    }
    let own = Readings::of(c.lisp, solution)?;
    if !matches!(judge(c.lisp, &own, solution, check)?, Verdict::Right) || matches!(solution, Value::Closure(_)) {
        return Err(Error::new("this solution would not be marked right").about(solution));
    }
    let (text, group) = (text.text()?.to_string(), c.lisp.current()?);
    let Some(questions) = &mut c.lisp.questions else {
        paragraph(c.lisp, &format!("{name}. {text}"))?;
        return Ok(writeln!(c.lisp.host.out, "Solution: {}\n", whole(solution, &c.lisp.control)?)?.into());
    };
    if questions.iter().any(|earlier| earlier.id.eq_ignore_ascii_case(&name)) {
        fail!("there is a question {name} already");
    }
    questions.push(Question { id: name, text, points, group, solution: solution.clone(), check: check.cloned() });
    Ok(Value::Void)
}
