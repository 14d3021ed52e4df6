//! Printing, errors, files of code, and the program's surroundings.

use std::path::{Path, PathBuf};

use super::strings::joined;
use crate::lang::{Call, Error, Form, Interpreter, Kind, Result, Topic, Value, native, printer};
use crate::limits;
use crate::syntax::Source;
use formats::files::text;

pub fn unreadable(path: &Path, reason: impl std::fmt::Display) -> Error {
    cannot("read", path, reason)
}

/// A tab or a line break in a path was most likely typed as Windows writes paths.
pub fn cannot(verb: &str, path: &Path, reason: impl std::fmt::Display) -> Error {
    let name = printer::cut(&path.display().to_string(), 200);
    let typed = name.replace('\t', "\\t").replace('\n', "\\n");
    let help = || format!("in a string, \\t and \\n are a tab and a new line; write \"{}\"", typed.replace('\\', "/"));
    Error::new(format!("cannot {verb} {typed}: {reason}")).help((typed != name).then(help))
}

pub fn read_bytes(path: &Path, lisp: &Interpreter) -> Result<Vec<u8>> {
    match &lisp.host.folder {
        Some(folder) => {
            folder.files.get(path).cloned().ok_or_else(|| unreadable(path, "no file of that name has been opened"))
        }
        None => Ok(text::read(path, &lisp.control).map_err(|error| unreadable(path, error))??),
    }
}

/// The bytes of a file as text, in whatever encoding it was saved.
pub fn decoded(path: &Path, bytes: &[u8]) -> Result<Source> {
    let text = text::decode(bytes).ok_or_else(|| unreadable(path, "it is not a text file"))?;
    Ok(Source { path: Some(path.into()), ..Source::new(&path.display().to_string(), text) })
}

pub fn read_source(path: &Path, lisp: &Interpreter) -> Result<Source> {
    decoded(path, &read_bytes(path, lisp)?)
}

/// A file to read: beside the calling file if it is there, and otherwise from the current folder.
pub fn beside_caller(c: &Call, name: &str) -> PathBuf {
    beside(c.lisp.calling_source, name, c.lisp)
}

/// The same, for the source with this number.
pub fn beside(source: u32, name: &str, lisp: &Interpreter) -> PathBuf {
    let folder = lisp.sources[source as usize].path.as_ref().and_then(|path| path.parent());
    folder.map(|folder| folder.join(name)).filter(|path| lisp.host.has_file(path)).unwrap_or_else(|| name.into())
}

fn load(c: &mut Call) -> Result<Value> {
    let path = beside_caller(c, c.args[0].text()?);
    let source = read_source(&path, c.lisp).map_err(|error| error.about(&c.args[0]))?;
    // No file has a reason to be loaded inside itself so many times.
    limits::NESTING.check_so_far(c.lisp.depth() / 10)?;
    c.lisp.evaluate_all(source)
}

fn save_session(c: &mut Call) -> Result<Value> {
    c.args[0].text()?;
    let file = c.lisp.save_session()?;
    c.save(&c.args[0], |out, _| out.write_all(&file))
}

fn load_session(c: &mut Call) -> Result<Value> {
    let path = beside_caller(c, c.args[0].text()?);
    let loaded = read_bytes(&path, c.lisp).and_then(|file| {
        let refusal = |error: Error| if error.kind == Kind::Ordinary { unreadable(&path, error.text()) } else { error };
        c.lisp.load_session(&file).map_err(refusal)
    });
    Ok(loaded.map_err(|error| error.about(&c.args[0]))?.into())
}

fn eval(c: &mut Call) -> Result<Value> {
    let form = Form::from_value(&c.args[0], 0, c.cx())?;
    c.lisp.tail_call = Some((c.lisp.compile(&form)?, Vec::new()));
    Ok(Value::Void)
}

fn assert(c: &mut Call) -> Result<Value> {
    match c.args {
        [test, ..] if test.is_true() => Ok(Value::Void),
        [test] => Err(Error::new("assertion failed").about(test).verbatim()),
        _ => Err(Error::new(format!("assertion failed: {}", joined(&c.args[1..], " ", c.cx())?))
            .about(&c.args[0])
            .verbatim()),
    }
}

pub const TOPIC: Topic = Topic {
    name: "system",
    summary: "Printing, errors, loading files, and help",
    prelude: "",
    functions: &[
        native("not x", "Whether `x` is `false` or `()`.", "(not ()) => true", |c| Ok((!c.args[0].is_true()).into()))
            .known_as("negation"),
        native(
            "print x…",
            "Prints its arguments, with spaces between and a newline after. Strings are bare.",
            "(print \"order\" (order (D4))) => order 8",
            |c| {
                let line = joined(c.args, " ", c.cx())?;
                Ok(writeln!(c.lisp.host.out, "{line}")?.into())
            },
        )
        .known_as("display; write; println; newline; show; echo; Print(x) => (print x)"),
        native(
            "error x…",
            "Stops with an error, whose message is what `print` would print.",
            "(try (error \"bad\" 1) string) => \"bad 1\"",
            |c| Err(Error::new(joined(c.args, " ", c.cx())?).verbatim()),
        )
        .known_as("raise; throw"),
        native(
            "assert test message…",
            "Stops with an error unless the test holds.",
            "(assert (= 1 1)) 'fine => fine",
            assert,
        ),
        native("eval form", "Runs a list as code, at top level.", "(eval '(+ 1 2)) => 3", eval),
        native(
            "load path",
            "Runs a file, looking first beside the calling file, and gives its last value.",
            "(try (load \"missing.grp\") (lambda (why) 'none)) => none",
            load,
        )
        .known_as("include; source; Read(path) => (load path)"),
        native(
            "save-session path",
            "Writes all your definitions as values, with the current group, `_` and the random stream.",
            "(define n 5) (save-session \"work.session\") (set! n 6) (load-session \"work.session\") n => 5",
            save_session,
        )
        .known_as("workspace; save image; pickle; SaveWorkspace(path) => (save-session path)"),
        native(
            "load-session path",
            "Brings back what `save-session` wrote, and runs none of it. Your other definitions stay. A file that is \
             damaged, or from a newer grp, changes nothing.",
            "(try (load-session \"missing.session\") (lambda (why) 'none)) => none",
            load_session,
        )
        .known_as("restore; resume; workspace"),
        native("args", "The script's arguments, as strings.", "(args) => ()", |c| Ok(c.lisp.host.args.clone().into()))
            .known_as("argv; arguments; command-line"),
        native(
            "exit|quit [status]",
            "Ends the program, with the status 0 unless one is given.",
            "(print 'bye) (exit) (print 'unseen) => bye",
            |c| match c.args {
                [] => Err(Error::exit(0)),
                [Value::Int(status @ 0..=255)] => Err(Error::exit(*status as u8)),
                _ => Err(Error::expected("a status from 0 to 255", &c.args[0])),
            },
        ),
        native(
            "help [name]",
            "Lists the topics; or shows a topic, or a function with its arguments and an example. For any other word \
             or string it searches.",
            "(help cdr) => (cdr list)\n  The list without its first item.\n\n  grp> (cdr '(a b c))\n  (b c)",
            crate::builtins::showing::help::help,
        )
        .known_as("apropos; doc; man; manual"),
    ],
};
