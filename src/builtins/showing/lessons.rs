//! The lessons, which are scripts that `lesson` steps through; and transcripts.

use crate::builtins::Entry;
use crate::lang::printer::{self, bare, quoted, whole};
use crate::lang::{Call, Error, Form, Interpreter, Lesson, Result, Value, equal, fail};
use crate::syntax::Source;
use crate::syntax::lexer::tokens;
use render::text::{Measure, hanging};

/// The first line of each is a comment with its title.
const LESSONS: [&str; 13] = [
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
];

fn title(text: &str) -> &str {
    text.lines().next().unwrap_or_default().trim_start_matches([';', ' '])
}

pub fn lesson_titles() -> impl Iterator<Item = &'static str> {
    LESSONS.into_iter().map(title)
}

fn prose_width(lisp: &Interpreter) -> Measure {
    const LONGEST_LINE: usize = 80;
    lisp.host.measure(LONGEST_LINE)
}

/// A paragraph, filled, and a blank line.
fn paragraph(lisp: &mut Interpreter, text: &str) -> Result<Value> {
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
    let text = printer::code(code, &lisp.control)?;
    let typed = hanging("grp> ", &text, lisp.host.measure(usize::MAX));
    lisp.host.out.write_all(typed.as_bytes())?;
    let value = evaluate(lisp, code)?;
    if !matches!(value, Value::Void) {
        let text = match lisp.host.width {
            Some(width) => {
                let remark = lisp.take_remark(&value)?;
                super::screen::lay_out(&value, remark, width, lisp.host.color, &lisp.control)?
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

/// `exercise` is the question, the solution's code, the hint, and perhaps a test. A test that fails with an error,
/// as on an answer of the wrong kind, says no.
fn is_right(lisp: &mut Interpreter, exercise: &[Value], answer: &Value) -> Result<bool> {
    let Some(test) = exercise.get(3) else { return equal(&evaluate(lisp, &exercise[1])?, answer, &lisp.control) };
    let passes = lisp.call(test, std::slice::from_ref(answer)).is_ok_and(|verdict| verdict.is_true());
    Ok(lisp.control.check().map(|()| passes)?)
}

fn solve(lisp: &mut Interpreter, exercise: &[Value]) -> Result<Value> {
    let solution = perform(lisp, &exercise[1])?;
    if !is_right(lisp, exercise, &solution)? {
        fail!("the solution does not pass its own test");
    }
    Ok(writeln!(lisp.host.out)?.into())
}

pub fn exercise(c: &mut Call) -> Result<Value> {
    paragraph(c.lisp, &format!("Exercise. {}", c.args[0].text()?))?;
    let Some(lesson) = &mut c.lisp.lesson else { return solve(c.lisp, c.args) };
    lesson.exercise = c.args.to_vec();
    let advice = "Try things out, then type (answer …). There is a (hint), and (next) shows a solution.";
    let advice = hanging("", advice, prose_width(c.lisp));
    Ok(c.lisp.host.out.write_all(advice.as_bytes())?.into())
}

/// Runs the lesson up to its next exercise, or to its end.
fn proceed(lisp: &mut Interpreter) -> Result<Value> {
    while let Some(lesson) = lisp.lesson.as_mut().filter(|lesson| lesson.exercise.is_empty()) {
        let (number, Some(form)) = (lesson.number, lesson.forms.next()) else {
            let after = LESSONS
                .get(lesson.number)
                .map(|text| format!("(lesson {}) is next: {}.", lesson.number + 1, title(text)));
            lisp.lesson = None;
            return paragraph(lisp, &format!("That is the end of the lesson. {}", after.unwrap_or_default()));
        };
        if let Err(error) = lisp.evaluate(&form) {
            lisp.lesson = None;
            return Err(error.help(format!("the lesson has stopped; (lesson {number}) starts it again")));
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
    let number = usize::try_from(asked.integer()?).ok().filter(|number| (1..=LESSONS.len()).contains(number));
    let number = number.ok_or_else(|| Error::expected(&format!("a lesson from 1 to {}", LESSONS.len()), asked))?;
    let forms = c.lisp.read(Source::new(&format!("lesson {number}"), LESSONS[number - 1]))?;
    paragraph(c.lisp, &format!("Lesson {number}: {}", title(LESSONS[number - 1])))?;
    if !c.lisp.host.interactive {
        return forms.iter().try_fold(Value::Void, |_, form| c.lisp.evaluate(form));
    }
    c.lisp.lesson = Some(Lesson { number, forms: forms.into_iter(), exercise: Vec::new() });
    proceed(c.lisp)
}

/// Does something with the exercise in hand, and goes on if that settles it.
fn with_exercise(c: &mut Call, act: impl FnOnce(&mut Interpreter, &[Value]) -> Result<bool>) -> Result<Value> {
    let Some(exercise) =
        c.lisp.lesson.as_ref().map(|lesson| lesson.exercise.clone()).filter(|exercise| !exercise.is_empty())
    else {
        return Ok(writeln!(c.lisp.host.out, "No exercise is waiting. (lesson) lists the lessons.")?.into());
    };
    if act(c.lisp, &exercise)? {
        c.lisp.lesson.iter_mut().for_each(|lesson| lesson.exercise.clear());
    }
    proceed(c.lisp)
}

/// While an exercise waits, `(answer RA3)`, `(answer (E R))` and `(answer E R)` are given the quote that they lack.
/// An answer is taken so only if it has words that are bound to nothing, so that it could not have been run.
pub fn understood_answer(lisp: &Interpreter, form: &Form) -> Option<Form> {
    lisp.lesson.as_ref().filter(|lesson| !lesson.exercise.is_empty())?;
    let (head, parts) = form.as_list()?.split_first()?;
    head.as_name().filter(|name| name.eq_ignore_ascii_case("answer") && lisp.user_value(name).is_none())?;
    let is_unbound = |word: &Form| {
        word.as_name().is_some_and(|name| {
            lisp.user_value(name).is_none() && Entry::named(name).is_none() && !["T", "_"].contains(&&***name)
        })
    };
    let is_flat_list = |list: &Form| {
        list.as_list().is_some_and(|items| {
            items.first().is_some_and(is_unbound) && items.iter().all(|item| item.as_list().is_none())
        })
    };
    let answer = match parts {
        [one] if is_unbound(one) || is_flat_list(one) => one.quoted(),
        [_, _, ..] if parts.iter().all(is_unbound) => parts.iter().map(Form::quoted).collect(),
        _ => return None,
    };
    Some(form.with_items(vec![head.clone(), Form::constant(answer, form.span)]))
}

/// The answer with its words in the case of the current group's names, or as truth values; and as a string.
fn respellings(lisp: &Interpreter, answer: &Value) -> Vec<Value> {
    let names = lisp.current_if_known().map(|group| group.some_names()).unwrap_or_default();
    let respelled = |word: &Value| {
        let (Value::Symbol(text) | Value::Text(text)) = word else { return word.clone() };
        let mut alike =
            names.iter().filter(|name| matches!(name, Value::Symbol(name) if name.eq_ignore_ascii_case(text)));
        match (alike.next(), alike.next(), text.to_lowercase().as_str()) {
            (Some(only), None, _) => only.clone(),
            (.., "yes" | "true" | "#t") => true.into(),
            (.., "no" | "false" | "#f") => false.into(),
            _ => word.clone(),
        }
    };
    match answer {
        Value::Symbol(text) | Value::Text(text) => {
            vec![respelled(answer), text.to_uppercase().replace(" X ", " x ").into()]
        }
        _ if answer.has_plain_items() => vec![answer.iter().map(respelled).collect()],
        _ => Vec::new(),
    }
}

pub fn answer(c: &mut Call) -> Result<Value> {
    let given = &c.args[0];
    with_exercise(c, |lisp, exercise| {
        if is_right(lisp, exercise, given)? {
            return paragraph(lisp, "Right.").map(|_| true);
        }
        for meant in respellings(lisp, given) {
            if is_right(lisp, exercise, &meant)? {
                return paragraph(lisp, &format!("Right. In code that is written {}.", quoted(&meant))).map(|_| true);
            }
        }
        paragraph(lisp, &format!("Not quite. Hint: {}", bare(&exercise[2], &lisp.control)?)).map(|_| false)
    })
}

pub fn hint(c: &mut Call) -> Result<Value> {
    with_exercise(c, |lisp, exercise| paragraph(lisp, &bare(&exercise[2], &lisp.control)?).map(|_| false))
}

pub fn next(c: &mut Call) -> Result<Value> {
    with_exercise(c, |lisp, exercise| solve(lisp, exercise).map(|_| true))
}

/// Whether code has such a word, in the Lisp or in a formula.
fn mentions(text: &str, wanted: &dyn Fn(&str) -> bool) -> bool {
    let words = || tokens(text).map(|(_, range)| text[range].to_lowercase());
    let in_formula = |formula: String| {
        let mut names = formula.split(|c: char| !c.is_alphanumeric() && c != '_');
        names.any(|name| wanted(name) || wanted(&name.replace('_', "-")))
    };
    words().any(|word| wanted(&word))
        || words().zip(words().skip(1)).any(|(head, next)| head == "math" && in_formula(next))
}

pub fn save_transcript(c: &mut Call) -> Result<Value> {
    let mut lines = Vec::new();
    let mut needs_last = false;
    let mut is_random = false;
    for &(span, is_shown) in c.lisp.transcript.iter().rev() {
        let text = c.lisp.text_at(span);
        if mentions(text, &|word| word == "save-transcript") {
            continue;
        }
        // A script has no _, so a value that a later form takes from it is named.
        let is_needed = is_shown && std::mem::take(&mut needs_last);
        lines.push(if is_needed { format!("(define _ {text}) _\n") } else { format!("{text}\n") });
        needs_last |= mentions(text, &|word| word == "_");
        is_random |=
            mentions(text, &|word| word.starts_with("random") || ["shuffle", "estimate-generation"].contains(&word));
    }
    lines.extend(is_random.then(|| format!("(seed {})\n", c.lisp.seed)));
    lines.push("; grp --echo runs this again, and shows each value.\n".into());
    c.save(&c.args[0], |out, _| lines.iter().rev().try_for_each(|line| out.write_all(line.as_bytes())))
}
