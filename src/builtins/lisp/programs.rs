//! Macros, patterns, modules and tests. The expansion pass writes each of these forms as a call of a builtin whose name
//! starts with `#`. Saved functions have those calls in them, so their names and arguments never change.

use std::path::Path;

use super::debugging;
use super::forms::not_a_function;
use super::system::{beside_caller, read_source};
use crate::lang::{Call, Error, Form, Interpreter, Kind, MAIN_SPACE, Result, Text, Topic, Value, native, printer};

fn outside_functions(_: &mut Call) -> Result<Value> {
    Err(Error::new("this is a form, and cannot stand in a function"))
}

/// One file has one space, by whatever path it is reached.
fn space_of(path: &Path, lisp: &Interpreter) -> String {
    let found = lisp.host.folder.is_none().then(|| path.canonicalize().ok()).flatten();
    format!("/{}", found.as_deref().unwrap_or(path).display())
}

fn import(c: &mut Call) -> Result<Value> {
    let path = beside_caller(c, c.args[0].text()?);
    let (prefix, into) = (c.args[1].text()?, c.args[2].text()?);
    let space = space_of(&path, c.lisp);
    let read = |lisp: &Interpreter| read_source(&path, lisp).map_err(|error| error.about(&c.args[0]).verbatim());
    let importer = &c.lisp.sources[c.lisp.calling_source as usize];
    let own_space = importer.path.as_ref().map_or(MAIN_SPACE.into(), |path| space_of(path, c.lisp));
    c.lisp.importing_from(own_space, importer.name.clone(), |lisp| lisp.import(&space, prefix, into, read))?;
    Ok(Value::Void)
}

fn test(c: &mut Call) -> Result<Value> {
    let title = printer::bare(&c.args[0], c.cx())?;
    let failure = match c.lisp.call(&c.args[1], &[]) {
        Err(error) if matches!(error.kind, Kind::Exit(_)) => Some(Error::new("it has tried to end the program")),
        Err(error) if error.kind != Kind::Ordinary => return Err(error),
        outcome => outcome.err(),
    };
    if let Some(tests) = &mut c.lisp.tests {
        tests.push((title, failure));
    }
    Ok(Value::Void)
}

pub const TOPIC: Topic = Topic {
    name: "programs",
    summary: "Macros, patterns, modules, tests and debugging",
    prelude: "",
    functions: &[
        native(
            "defmacro header body…",
            "Defines a macro, by the header `(name parameters…)`: it gets its arguments unrun, and gives the code to run. \
             A last parameter after `.` takes the rest. A backquote starts a template, in which `,x` and `,@xs` unquote.",
            "(defmacro (twice x) `(list ,x ,x)) (twice (+ 1 2)) => (3 3)",
            outside_functions,
        )
        .known_as("macro; define-macro; define-syntax; syntax-rules")
        .form(),
        native(
            "match x clause…",
            "Runs the first clause `(pattern body…)` that fits. A pattern is `_`, a name, a constant, quoted data, \
             `(list p…)`, `(cons p q)` or `(? test p)`. It is an error if none fits.",
            "(match '(1 2) ((list a b) (+ a b)) (_ 'other)) => 3",
            |_| Err(Error::new("this is malformed: each clause is (pattern body…)")),
        )
        .known_as("pattern matching; destructuring-bind")
        .form(),
        native(
            "import path [:as m]",
            "Runs a file once, in a space of its own, and defines the names that it exports: as `m/name` with `:as`.",
            "(try (import \"missing.grp\") (lambda (why) 'none)) => none",
            outside_functions,
        )
        .known_as("require; module")
        .form(),
        native("export name…", "Lists the names that `import` takes from this file.", "(export f) (define (f) 1) (f) => 1", outside_functions)
            .known_as("provide")
        .form(),
        native(
            "test title form…",
            "A test, which only `grp --test` runs. It fails if a form is false, or an error.",
            "(test \"small\" (= (order (klein)) 4)) 'unrun => unrun",
            outside_functions,
        )
        .known_as("unit test")
        .form(),
        native(
            "breakpoint",
            "Shows the local variables, and opens a prompt at which they can be read. An empty line goes on.",
            "(define (f x) (when (< x 0) (breakpoint)) x) (f 1) => 1",
            not_a_function,
        )
        .known_as("debugger; break; pause")
        .form(),
        native("gensym", "A new symbol, for a macro to use as a name.", "(equal (gensym) (gensym)) => false", |c| {
            Ok(c.lisp.generate_name())
        }),
        native(
            "expand form",
            "The code that a list stands for, with every macro in it expanded.",
            "(defmacro (twice x) `(list ,x ,x)) (expand '(twice (f))) => (list (f) (f))",
            |c| c.lisp.expand(&Form::from_value(&c.args[0], 0, c.cx())?),
        )
        .known_as("macroexpand"),
        native(
            "watch f…",
            "Prints each call of these functions, and its result, on standard error. With none, it stops watching.",
            "(define (f n) (* 2 n)) (watch f) (f 3) => 6",
            debugging::watch,
        )
        .known_as("tracing; unwatch; untrace"),
        native("#name name space", "", "", |c| {
            Ok(c.lisp.template_name(c.args[0].text()?, &Text::shared(c.args[1].text()?)))
        }),
        native("#macro f", "", "", |c| match &c.args[0] {
            Value::Closure(function) => Ok(Value::Macro(function.clone())),
            other => Err(Error::expected("a function", other)),
        }),
        native("#no-match x", "", "", |c| {
            Err(Error::new(format!("match: no pattern fits {}", printer::brief(&c.args[0]))).about(&c.args[0]).verbatim())
        }),
        native("#import path prefix space", "", "", import),
        native("#test title f", "", "", test),
        native("#holds x", "", "", |c| match c.args[0].is_true() {
            true => Ok(Value::Void),
            false => Err(Error::new(format!("this is {}", printer::brief(&c.args[0]))).verbatim()),
        }),
        native("#watched f arguments", "", "", debugging::watched),
        native("#breakpoint meaning space locals…", "", "", debugging::breakpoint),
    ],
};
