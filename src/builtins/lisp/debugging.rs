//! Watching calls, and stopping to look around.

use crate::builtins::lay_out;
use crate::lang::{Call, Error, Interpreter, Kind, Result, Symbol, Value, plain, printer};
use crate::syntax::Source;
use crate::syntax::lexer::Balance;
use render::typesetting::escape;

/// Deeper calls are set in no further.
const MOST_INDENTED: usize = 20;
const PROMPT: &str = "break> ";
const GOING_ON: &str = "       ";

/// A line on standard error, after all that has been printed.
fn remark(lisp: &mut Interpreter, line: &str) -> Result<()> {
    lisp.host.out.flush()?;
    Ok(writeln!(lisp.host.notes, "{}", escape::terminal(line))?)
}

pub fn watch(c: &mut Call) -> Result<Value> {
    if c.args.is_empty() {
        c.lisp.stop_watching();
    }
    for function in c.args {
        if !c.lisp.watch(function.function()?)? {
            return Err(Error::expected("a function that is defined at top level", function));
        }
    }
    Ok(Value::Void)
}

pub fn watched(c: &mut Call) -> Result<Value> {
    let (function, arguments) = (&c.args[0], c.args[1].items()?);
    let name = match function {
        Value::Closure(closure) => closure.name().into(),
        Value::Native(builtin) => builtin.name().into(),
        other => printer::brief(other),
    };
    let depth = c.lisp.watched_depth;
    let indent = "  ".repeat(depth.min(MOST_INDENTED));
    let written: String = arguments.iter().map(|argument| format!(" {}", printer::quoted(argument))).collect();
    remark(c.lisp, &format!("{indent}({name}{written})"))?;
    c.lisp.watched_depth = depth + 1;
    let result = c.lisp.call(function, &arguments);
    c.lisp.watched_depth = depth;
    let value = result?;
    remark(
        c.lisp,
        &format!(
            "{indent}=> {}",
            if matches!(value, Value::Void) { "no value".into() } else { printer::brief(&value) }
        ),
    )?;
    Ok(value)
}

/// The arguments are what the name `breakpoint` means, the space, and each local name with a function that reads it.
pub fn breakpoint(c: &mut Call) -> Result<Value> {
    if !matches!(c.args[0], Value::Native(builtin) if builtin.name() == "breakpoint") {
        c.lisp.tail_call = Some((c.args[0].clone(), Vec::new()));
        return Ok(Value::Void);
    }
    let (mut names, mut values) = (Vec::new(), Vec::new());
    for local in c.args[2..].chunks_exact(2) {
        // One that the body has yet to define has no value.
        if let (Value::Text(name), Ok(value)) = (&local[0], c.lisp.call(&local[1], &[]))
            && !names.contains(name)
        {
            names.push(name.clone());
            values.push(value);
        }
    }
    let way_on = if c.lisp.host.ask.is_some() { "; an empty line goes on" } else { "" };
    remark(c.lisp, &format!("breakpoint{way_on}"))?;
    for (name, value) in names.iter().zip(&values) {
        remark(c.lisp, &format!("  {} = {}", plain(name), printer::brief(value)))?;
    }
    while let Some(input) = next_input(c.lisp)? {
        match answer(c.lisp, input, c.args[1].text()?, &names, &values) {
            Err(error) if error.kind == Kind::Ordinary => remark(c.lisp, &format!("Error: {}", error.text()))?,
            other => other?,
        }
    }
    Ok(Value::Void)
}

/// `None` when it is time to go on.
fn next_input(lisp: &mut Interpreter) -> Result<Option<String>> {
    lisp.host.out.flush()?;
    let (mut text, mut balance) = (String::new(), Balance::default());
    while let Some(line) = lisp.host.ask.as_mut().and_then(|ask| ask(if text.is_empty() { PROMPT } else { GOING_ON })) {
        text = text + &line + "\n";
        if balance.is_finished(&text) {
            break;
        }
    }
    lisp.control.check()?;
    Ok(Some(text).filter(|text| !["", "continue", "(continue)"].contains(&text.trim())))
}

fn answer(lisp: &mut Interpreter, input: String, space: &str, names: &[Symbol], values: &[Value]) -> Result<()> {
    for form in lisp.read_in(Source::new("breakpoint", input), space)? {
        let text = match (lisp.evaluate_among(&form, names, values)?, lisp.host.width) {
            (Value::Void, _) => continue,
            (value, Some(width)) => lay_out(&value, None, width, lisp.host.color, &lisp.control)?,
            (value, None) => printer::whole(&value, &lisp.control)?,
        };
        writeln!(lisp.host.out, "{text}")?;
    }
    Ok(())
}
