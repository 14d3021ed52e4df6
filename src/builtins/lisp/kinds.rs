//! What sort of thing a value is.

use crate::lang::naming::is_surely_group;
use crate::lang::{Call, Kind, Result, Topic, Value, native};

/// A table is a plain list until it is asked to be a group.
fn is_group(c: &mut Call) -> Result<Value> {
    let value = &c.args[0];
    if !is_surely_group(value, c.cx())? {
        return Ok(matches!(value, Value::Presented(_)).into());
    }
    match c.lisp.as_group(value) {
        Err(error) if error.kind != Kind::Ordinary => Err(error),
        outcome => Ok(outcome.is_ok().into()),
    }
}

/// A function of one argument that is true of the values that match.
macro_rules! kind {
    ($signature:expr, $summary:expr, $example:expr, |$x:ident| $test:expr) => {
        native($signature, $summary, $example, |c| {
            let $x = &c.args[0];
            Ok($test.into())
        })
        .with_shortcut(|_, args| match args {
            [$x] => Some($test.into()),
            _ => None,
        })
    };
}

pub const TOPIC: Topic = Topic {
    name: "kinds",
    summary: "What sort of thing a value is",
    prelude: "",
    functions: &[
        kind!("number? x", "Whether `x` is a number of any kind.", "(number? 1/2) => true", |x| x.is_number()),
        kind!("integer? x", "Whether `x` is an exact integer.", "(integer? 4/2) => true", |x| {
            matches!(x, Value::Int(_)) || matches!(x, Value::Rational(x) if x.is_integer())
        })
        .known_as("int?"),
        kind!("string? x", "Whether `x` is a string.", "(string? 'a) => false", |x| matches!(x, Value::Text(_))),
        kind!("symbol? x", "Whether `x` is a symbol.", "(symbol? 'a) => true", |x| matches!(x, Value::Symbol(_))),
        native("list? x", "Whether `x` is a list. A finite group, coset or class is one.", "(list? ()) => true", |c| {
            Ok((c.args[0].is_list() || c.args[0].turns_out_finite()?).into())
        }),
        kind!("function? x", "Whether `x` is a function or a homomorphism.", "(function? car) => true", |x| x
            .is_function())
        .known_as("procedure?; callable"),
        kind!(
            "perm? x",
            "Whether `x` is a permutation. `()` is accepted for the identity.",
            "(perm? (1,2)) => true",
            |x| x.is_perm()
        )
        .known_as("permutation?"),
        native(
            "group? x",
            "Whether `x` is a group value, or a table that is a group. For a set of elements there is `subgroup?`.",
            "(group? (D4)) => true",
            is_group,
        ),
    ],
};
