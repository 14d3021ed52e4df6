//! The special forms. The compiler does their work; what is here is their help, and the run-time part of a few.

use crate::lang::{Call, Error, Kind, Result, Topic, Value, native};

pub fn not_a_function(_: &mut Call) -> Result<Value> {
    Err(Error::new("this is a form, not a function").help("wrap it in a lambda".to_string()))
}

fn attempt(c: &mut Call) -> Result<Value> {
    let handler = c.args[1].function()?;
    match c.lisp.call(&c.args[0], &[]) {
        Err(error) if error.kind == Kind::Ordinary => c.lisp.call(handler, &[error.text().into()]),
        outcome => outcome,
    }
}

fn time(c: &mut Call) -> Result<Value> {
    let started = (c.lisp.host.clock)();
    let value = c.lisp.call(&c.args[0], &[])?;
    let elapsed = (c.lisp.host.clock)().saturating_sub(started);
    c.lisp.host.out.flush()?;
    writeln!(c.lisp.host.notes, "time: {elapsed:.2?}")?;
    Ok(value)
}

pub const TOPIC: Topic = Topic {
    name: "forms",
    summary: "Definitions, conditions and loops",
    prelude: "",
    functions: &[
        native(
            "quote datum",
            "The datum itself, not run. `'x` is short for it.",
            "(quote (a b)) => (a b)",
            not_a_function,
        ),
        native(
            "if test then [else]",
            "`then` if the test is neither `false` nor `()`, and otherwise `else`, or `false`.",
            "(if (< 1 2) 'yes 'no) => yes",
            not_a_function,
        ),
        native(
            "cond clause…",
            "Runs the first clause `(test body…)` whose test holds. The test `else` always holds.",
            "(cond ((> 1 2) 'a) (else 'b)) => b",
            not_a_function,
        )
        .known_as("case; switch"),
        native("and form…", "The first value that is false, or else the last.", "(and 1 2 3) => 3", not_a_function),
        native(
            "or form…",
            "The first value that is not false, or else the last.",
            "(or false 2 3) => 2",
            not_a_function,
        ),
        native("when test body…", "Runs the body if the test holds.", "(when (< 1 2) 'yes) => yes", not_a_function),
        native("unless test body…", "Runs the body if the test fails.", "(unless (> 1 2) 'yes) => yes", not_a_function),
        native("begin form…", "Runs the forms in turn, and gives the last value.", "(begin 1 2) => 2", not_a_function)
            .known_as("progn; do"),
        native(
            "lambda parameters body…",
            "A function. With one name in place of the list, it takes all its arguments as a list.",
            "((lambda (x) (* x x)) 7) => 49",
            not_a_function,
        )
        .known_as("fn; anonymous function"),
        native(
            "function f",
            "The function itself, as programs of 1963 pass one.",
            "(map (function car) '((a b) (c d))) => (a c)",
            not_a_function,
        ),
        native(
            "define name value",
            "Gives a name a value. `(define (f x…) body…)` defines a function, and a string first in its body is its \
             help.",
            "(define (square x) (* x x)) (square 7) => 49",
            not_a_function,
        )
        .known_as("defun; def; defvar; assign; variable"),
        native(
            "set! name value",
            "Changes a variable that exists.",
            "(define n 1) (set! n (+ n 1)) n => 2",
            not_a_function,
        )
        .known_as("setq; setf; set"),
        native(
            "let bindings body…",
            "Binds each `(name value)` for the body. `(let name bindings body…)` also lets the body call itself by \
             that name.",
            "(let ((a 1) (b 2)) (+ a b)) => 3",
            not_a_function,
        )
        .known_as("letrec; local"),
        native(
            "let* bindings body…",
            "Like `let`, but each value sees the names before it.",
            "(let* ((a 1) (b (+ a 1))) b) => 2",
            not_a_function,
        ),
        native(
            "for binding body…",
            "With the binding `(x xs)`, runs the body for each `x` of the list.",
            "(for (x '(1 2)) (print x)) => 1\n2",
            not_a_function,
        )
        .known_as("for-each; loop; dolist; dotimes; foreach"),
        native(
            "while test body…",
            "Runs the body for as long as the test holds.",
            "(define n 27) (while (> n 9) (set! n (- n 9))) n => 9",
            not_a_function,
        )
        .known_as("loop; until; repeat"),
        native(
            "with G body…",
            "Runs the body with `G` as the current group, and the user's own primitives set aside.",
            "(with (D4) (center)) => (E A2)",
            not_a_function,
        ),
        native(
            "try form handler",
            "The form's value; or, on an error, the handler's, which is given the message. Ctrl-C, the time-out and \
             the memory limit are not caught.",
            "(try (error \"no\") (lambda (message) message)) => \"no\"",
            attempt,
        )
        .known_as("catch; except; guard"),
        native(
            "time form",
            "The form's value. How long it took goes to standard error.",
            "(time (order (rubik))) => 43252003274489856000",
            time,
        )
        .known_as("timing; benchmark; runtime"),
    ],
};
