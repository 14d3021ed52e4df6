//! What formulas are written with. `by-kind` gives a sign its meaning once the values are there.
//!
//! Saved functions have its calls in them, so its signs and their arguments never change.

mod arithmetic;
mod sets;
mod terms;
mod words;

use super::showing::latex;
use crate::lang::{Call, Error, Result, Topic, Value, native};
pub use terms::Terms;

type Meaning = fn(&mut Terms, &[Value]) -> Result<Value>;

/// Each sign, with the fewest values that it takes.
const SIGNS: [(&str, usize, Meaning); 42] = [
    ("word", 1, |terms, x| terms.word(&x[0], x.get(1))),
    ("letter-or", 2, |terms, x| terms.letter_or(&x[0], &x[1])),
    ("label-or", 2, |terms, x| terms.label_or(&x[0], &x[1])),
    ("unless-label", 1, |terms, x| x[1..].iter().try_for_each(|name| terms.refuse_label(name)).map(|()| x[0].clone())),
    ("residue", 1, |terms, x| terms.residue(&x[0])),
    ("residues", 1, |terms, x| terms.residues(&x[0])),
    ("scalar", 1, |terms, x| terms.scalar(&x[0])),
    ("in-ring", 1, |terms, x| terms.in_ring(&x[0])),
    ("bracket", 1, |terms, x| terms.bracket(&x[0])),
    ("element", 1, |terms, x| terms.own_name(&x[0])),
    ("factor", 1, |terms, x| terms.factor(&x[0])),
    ("around", 1, |terms, x| terms.around(&x[0])),
    ("product", 2, |terms, x| terms.product_of(x)),
    ("numerals", 2, |terms, x| terms.product_of_numerals(&x[0], &x[1])),
    ("numeral-before", 2, |terms, x| terms.multiple(&x[0], &x[1], true)),
    ("numeral-after", 2, |terms, x| terms.multiple(&x[0], &x[1], false)),
    ("at", 3, |terms, x| terms.at(&x[0], &x[1], &x[2], x.get(3))),
    ("sum", 2, |terms, x| x[1..].iter().try_fold(x[0].clone(), |sum, term| terms.sum(&sum, term))),
    ("difference", 2, |terms, x| terms.difference(&x[0], &x[1])),
    ("negative", 1, |terms, x| terms.negative(&x[0])),
    ("power", 2, |terms, x| terms.power(&x[0], &x[1])),
    ("plain-power", 2, |terms, x| if x[0].is_number() { terms.call("expt", x) } else { terms.power(&x[0], &x[1]) }),
    ("direct-power", 2, |terms, x| terms.direct_power(&x[0], &x[1])),
    ("commutator", 2, |terms, x| terms.commutator(&x[0], &x[1])),
    ("cross", 2, |terms, x| terms.cross(x)),
    ("quotient", 2, |terms, x| terms.quotient(&x[0], &x[1])),
    ("size", 1, |terms, x| terms.size(&x[0])),
    ("hull", 1, |terms, x| terms.hull(x)),
    ("members", 1, |terms, x| terms.members(&x[0])),
    ("as-set", 2, |terms, x| terms.as_set(&x[0], &x[1])),
    ("intersection", 2, |terms, x| terms.on_sets("intersection", &x[0], &x[1])),
    ("union", 2, |terms, x| terms.on_sets("union", &x[0], &x[1])),
    ("without", 2, |terms, x| terms.on_sets("difference", &x[0], &x[1])),
    ("same", 2, |terms, x| Ok(terms.is_same(&x[0], &x[1], false)?.into())),
    ("same-set", 2, |terms, x| Ok(terms.is_same(&x[0], &x[1], true)?.into())),
    ("member", 2, |terms, x| Ok(terms.is_member(&x[0], &x[1])?.into())),
    ("at-most", 2, |terms, x| terms.at_most(&x[0], &x[1], false)),
    ("less", 2, |terms, x| terms.at_most(&x[0], &x[1], true)),
    ("normal", 2, |terms, x| terms.is_normal(&x[0], &x[1])),
    ("subset", 2, |terms, x| Ok(terms.is_subset(&x[0], &x[1])?.into())),
    ("subset-sign", 2, |terms, x| terms.subset_sign(&x[0], &x[1])),
    ("truth", 1, |_, x| match x[0] {
        Value::True | Value::False => Ok(x[0].clone()),
        _ => Err(Error::expected("something true or false", &x[0])),
    }),
];

fn by_kind(c: &mut Call) -> Result<Value> {
    let (sign, values) = (&c.args[0], &c.args[1..]);
    let is_it = |own: &&(&str, usize, Meaning)| {
        matches!(sign, Value::Symbol(name) if **name == *own.0) && own.1 <= values.len()
    };
    let (.., meaning) =
        SIGNS.iter().find(is_it).ok_or_else(|| Error::expected("a sign of a formula, and its values", sign))?;
    meaning(&mut Terms::of(c)?, values).map_err(Error::verbatim)
}

/// A formula that is not written out sees only globals.
fn math(c: &mut Call) -> Result<Value> {
    let form = c.lisp.formula(c.args[0].text()?, Default::default())?;
    c.lisp.tail_call = Some((c.lisp.compile(&form)?, Vec::new()));
    Ok(Value::Void)
}

fn consider(c: &mut Call) -> Result<Value> {
    let value = &c.args[0];
    let mut terms = Terms::of(c)?;
    match terms.as_whole_group(value)? {
        Some(group) if !terms.lies_in_current(&group)? => Ok(c.lisp.use_group(value)?.into()),
        _ => Ok(Value::Void),
    }
}

pub const TOPIC: Topic = Topic {
    name: "formulas",
    summary: "Mathematics as a book prints it",
    prelude: "",
    functions: &[
        native(
            "math text",
            "The value of a formula, in ASCII, Unicode or LaTeX. One that is written out sees the variables around it. \
             At the prompt a formula needs no `math`.",
            "(math \"in U(16): {x in U(16) | x^2 = 1}\") => (1 7 9 15)",
            math,
        )
        .known_as("formula; infix; notation"),
        native(
            "latex x",
            "Any value as LaTeX for math mode. A matrix needs the package amsmath.",
            "(print (latex (root-of-unity 3))) => \\frac{-1+i\\sqrt{3}}{2}",
            |c| Ok(latex::of(&c.args[0], c.cx())?.into()),
        )
        .known_as("tex; typeset; LaTeXObj"),
        native(
            "set L",
            "The items of a list, each once: elements in the current group's order and names, and numbers ascending.",
            "(with (D 4) (set '(sr e rs^3 r^3s))) => (e rs r^3s)",
            |c| {
                let list = &c.args[0];
                Terms::of(c)?.set(list)
            },
        )
        .known_as("Set(L) => (set L)"),
        native(
            "consider x",
            "As `use`, if `x` is a group and no subgroup of the current one. A formula's definition does this.",
            "(use (Z 6)) (consider (hull '(2))) (order) => 6",
            consider,
        ),
        native(
            "by-kind sign x…",
            "What a formula's sign means for these values, where their kinds were not known beforehand.",
            "(list (by-kind 'size (1,2,3)) (by-kind 'size '(a b))) => (3 2)",
            by_kind,
        ),
    ],
};
