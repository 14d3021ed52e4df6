//! The lessons, which are scripts that `lesson` steps through.

use super::judging::{Verdict, judge};
use super::readings::Readings;
use crate::builtins::lisp::system::{beside_caller, read_source};
use crate::builtins::showing::screen::lay_out;
use crate::lang::printer::{self, bare, whole};
use crate::lang::{Call, Error, Form, Interpreter, Lesson, Result, Value, fail};
use crate::syntax::Source;
use render::typesetting::text::{Measure, hanging};

/// The first line of each is a comment with its title.
const LESSONS: [&str; 14] = [
    include_str!("../../../scripts/lessons/1-symmetries.grp"),
    include_str!("../../../scripts/lessons/2-permutations.grp"),
    include_str!("../../../scripts/lessons/3-subgroups.grp"),
    include_str!("../../../scripts/lessons/4-cosets.grp"),
    include_str!("../../../scripts/lessons/5-classes.grp"),
    include_str!("../../../scripts/lessons/6-factor-groups.grp"),
    include_str!("../../../scripts/lessons/7-products-and-sylow.grp"),
    include_str!("../../../scripts/lessons/8-the-cube.grp"),
    include_str!("../../../scripts/lessons/9-the-quintic.grp"),
    include_str!("../../../scripts/lessons/10-homomorphisms.grp"),
    include_str!("../../../scripts/lessons/11-actions.grp"),
    include_str!("../../../scripts/lessons/12-counting-colourings.grp"),
    include_str!("../../../scripts/lessons/13-characters.grp"),
    include_str!("../../../scripts/lessons/14-friezes-and-wallpaper.grp"),
];

/// The comment on the first line of a lesson or a sheet. It is empty if there is none.
pub fn title(text: &str) -> &str {
    let first = text.lines().find(|line| !line.starts_with("#!")).filter(|line| line.starts_with(';'));
    first.map_or("", |line| line.trim_start_matches(';').trim())
}

pub fn lesson_titles() -> impl Iterator<Item = &'static str> {
    LESSONS.into_iter().map(title)
}

fn prose_width(lisp: &Interpreter) -> Measure {
    const LONGEST_LINE: usize = 80;
    lisp.host.measure(LONGEST_LINE)
}

/// A paragraph, filled, and a blank line.
pub(super) fn paragraph(lisp: &mut Interpreter, text: &str) -> Result<Value> {
    let lines = hanging("", &text.split_whitespace().collect::<Vec<_>>().join(" "), prose_width(lisp));
    Ok(writeln!(lisp.host.out, "{lines}")?.into())
}

pub fn say(c: &mut Call) -> Result<Value> {
    let parts = c.args.iter().map(|part| bare(part, c.cx())).collect::<Result<Vec<_>>>()?;
    paragraph(c.lisp, &parts.join(" "))
}

fn evaluate(lisp: &mut Interpreter, code: &Value) -> Result<Value> {
    lisp.evaluate(&Form::from_value(code, 0, &lisp.control)?)
}

/// Prints code after a prompt, runs it, and prints its value.
fn perform(lisp: &mut Interpreter, code: &Value) -> Result<Value> {
    let text = match &code.iter().collect::<Vec<_>>()[..] {
        // A formula is shown as it would be typed, so from now on it must be one if it is.
        [Value::Symbol(head), Value::Text(formula)] if ***head == *"math" => {
            lisp.remember_formula();
            formula.to_string()
        }
        _ => printer::code(code, &lisp.control)?,
    };
    let typed = hanging("grp> ", &text, lisp.host.measure(usize::MAX));
    lisp.host.out.write_all(typed.as_bytes())?;
    let value = evaluate(lisp, code)?;
    if !matches!(value, Value::Void) {
        let text = match lisp.host.width {
            Some(width) => {
                let remark = lisp.take_remark(&value)?;
                lay_out(&value, remark, width, lisp.host.color, &lisp.control)?
            }
            None => whole(&value, &lisp.control)?,
        };
        writeln!(lisp.host.out, "{text}")?;
    }
    Ok(value)
}

pub fn demo(c: &mut Call) -> Result<Value> {
    c.args.iter().try_for_each(|code| perform(c.lisp, code).map(drop))?;
    Ok(writeln!(c.lisp.host.out)?.into())
}

/// An exercise as a lesson keeps it.
struct Exercise<'a> {
    group: &'a Value,
    solution: &'a Value,
    code: &'a Value,
    hint: &'a Value,
    test: Option<&'a Value>,
}

impl Exercise<'_> {
    fn of(kept: &[Value]) -> Option<Exercise<'_>> {
        let [group, solution, _, code, hint, test @ ..] = kept else { return None };
        Some(Exercise { group, solution, code, hint, test: test.first() })
    }
}

pub fn is_waiting(lisp: &Interpreter) -> bool {
    lisp.lesson.as_ref().is_some_and(|lesson| !lesson.exercise.is_empty())
}

fn solve(lisp: &mut Interpreter, code: &Value, test: Option<&Value>) -> Result<Value> {
    let solution = perform(lisp, code)?;
    let own = Readings::of(lisp, &solution)?;
    if test.is_some() && !matches!(judge(lisp, &own, &solution, test)?, Verdict::Right) {
        fail!("the solution does not pass its own test");
    }
    Ok(writeln!(lisp.host.out)?.into())
}

pub fn exercise(c: &mut Call) -> Result<Value> {
    paragraph(c.lisp, &format!("Exercise. {}", c.args[0].text()?))?;
    if c.lisp.lesson.is_none() {
        return solve(c.lisp, &c.args[1], c.args.get(3));
    }
    // It is worked out now, unseen, since the student may give its names other values.
    let out = std::mem::replace(&mut c.lisp.host.out, Box::new(std::io::sink()));
    let solution = evaluate(c.lisp, &c.args[1]);
    c.lisp.host.out = out;
    let kept = [&[c.lisp.current_value().clone(), solution?], c.args].concat();
    c.lisp.lesson.iter_mut().for_each(|lesson| lesson.exercise = kept.clone());
    let advice = "Try things out, then type (answer …). There is a (hint), and (next) shows a solution.";
    let advice = hanging("", advice, prose_width(c.lisp));
    Ok(c.lisp.host.out.write_all(advice.as_bytes())?.into())
}

/// Runs the lesson up to its next exercise, or to its end.
fn proceed(lisp: &mut Interpreter) -> Result<Value> {
    while let Some(lesson) = lisp.lesson.as_mut().filter(|lesson| lesson.exercise.is_empty()) {
        let (number, Some(form)) = (lesson.number, lesson.forms.next()) else {
            let after = (LESSONS.get(lesson.number).filter(|_| lesson.number > 0))
                .map(|text| format!("(lesson {}) is next: {}.", lesson.number + 1, title(text)));
            lisp.lesson = None;
            return paragraph(lisp, &format!("That is the end of the lesson. {}", after.unwrap_or_default()));
        };
        if let Err(error) = lisp.evaluate(&form) {
            lisp.lesson = None;
            let again = if number == 0 { "(lesson \"…\")".into() } else { format!("(lesson {number})") };
            return Err(error.help(format!("the lesson has stopped; {again} starts it again")));
        }
    }
    Ok(Value::Void)
}

pub fn lesson(c: &mut Call) -> Result<Value> {
    let Some(asked) = c.args.first() else {
        let line = |(title, k)| hanging(&format!("{k:3}  "), title, prose_width(c.lisp));
        let list: String = lesson_titles().zip(1..).map(line).collect();
        return Ok(writeln!(c.lisp.host.out, "A first course in groups:\n{list}(lesson 1) starts it.")?.into());
    };
    let (number, source) = match asked {
        Value::Text(path) => (0, read_source(&beside_caller(c, path), c.lisp).map_err(|error| error.about(asked))?),
        _ => {
            let number = usize::try_from(asked.integer()?).ok().filter(|number| (1..=LESSONS.len()).contains(number));
            let wanted = || format!("a lesson from 1 to {}, or the name of a file", LESSONS.len());
            let number = number.ok_or_else(|| Error::expected(&wanted(), asked))?;
            (number, Source::new(&format!("lesson {number}"), LESSONS[number - 1]))
        }
    };
    let heading = match (number, title(&source.text)) {
        (0, "") => format!("Lesson: {}", source.name),
        (0, title) => format!("Lesson: {title}"),
        (_, title) => format!("Lesson {number}: {title}"),
    };
    let forms = c.lisp.read(source)?;
    paragraph(c.lisp, &heading)?;
    if !c.lisp.host.interactive {
        return forms.iter().try_fold(Value::Void, |_, form| c.lisp.evaluate(form));
    }
    c.lisp.lesson = Some(Lesson { number, forms: forms.into_iter(), exercise: Vec::new() });
    proceed(c.lisp)
}

/// Does something with the exercise in hand, in its own group, and goes on if that settles it.
fn with_exercise(c: &mut Call, act: impl FnOnce(&mut Interpreter, &Exercise) -> Result<bool>) -> Result<Value> {
    let kept = c.lisp.lesson.iter().flat_map(|lesson| lesson.exercise.clone()).collect::<Vec<_>>();
    let Some(exercise) = Exercise::of(&kept) else {
        return Ok(writeln!(c.lisp.host.out, "No exercise is waiting. (lesson) lists the lessons.")?.into());
    };
    if !c.lisp.with_current(exercise.group.clone(), |lisp| act(lisp, &exercise))? {
        return Ok(Value::Void);
    }
    c.lisp.lesson.iter_mut().for_each(|lesson| lesson.exercise.clear());
    if !c.lisp.current_value().is_same(exercise.group) {
        c.lisp.use_group(exercise.group)?;
        paragraph(c.lisp, "The lesson goes back to its own group.")?;
    }
    proceed(c.lisp)
}

pub fn answer(c: &mut Call) -> Result<Value> {
    let given = match (c.args, c.lisp.examiner.clone()) {
        ([id, value], Some(examiner)) => return Ok(examiner(c.lisp, id, value)?.into()),
        ([_], Some(_)) => fail!("in a submission an answer names its question, as (answer \"1\" 24) does"),
        // A student may try a submission as a script.
        ([id, value], None) => {
            let [id, value] = [bare(id, c.cx())?, whole(value, c.cx())?];
            return Ok(writeln!(c.lisp.host.out, "{id}: {value}")?.into());
        }
        (args, _) => &args[0],
    };
    with_exercise(c, |lisp, exercise| {
        let readings = Readings::of(lisp, given)?;
        let Verdict::Wrong(reason) = judge(lisp, &readings, exercise.solution, exercise.test)? else {
            return paragraph(lisp, "Right.").map(|_| true);
        };
        let reason = reason.map_or(String::new(), |reason| format!(": {reason}"));
        paragraph(lisp, &format!("Not quite{reason}. Hint: {}", bare(exercise.hint, &lisp.control)?)).map(|_| false)
    })
}

pub fn hint(c: &mut Call) -> Result<Value> {
    with_exercise(c, |lisp, exercise| paragraph(lisp, &bare(exercise.hint, &lisp.control)?).map(|_| false))
}

pub fn next(c: &mut Call) -> Result<Value> {
    with_exercise(c, |lisp, exercise| solve(lisp, exercise.code, exercise.test).map(|_| true))
}
