//! Products of elements and of sets: the four primitives of 1963, and what stands directly on them.

use std::collections::BTreeSet;

use crate::engine::limits;
use crate::lang::groups::Arithmetic;
use crate::lang::{Call, Interpreter, Result, Topic, Value, native};

fn product(lisp: &mut Interpreter, arithmetic: &Arithmetic, factors: &[Value]) -> Result<Value> {
    match factors {
        [] => lisp.unit(arithmetic),
        [x] => lisp.unit(arithmetic).and_then(|unit| lisp.product(arithmetic, x, &unit)),
        [others @ .., last] => others.iter().rev().try_fold(last.clone(), |rest, x| {
            lisp.control.check()?;
            lisp.product(arithmetic, x, &rest)
        }),
    }
}

pub(super) fn product_of(c: &mut Call, factors: &[Value]) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    product(c.lisp, &arithmetic, factors)
}

type Operation = fn(&mut Interpreter, &Arithmetic, &Value, &Value) -> Result<Value>;

fn commutator(lisp: &mut Interpreter, arithmetic: &Arithmetic, a: &Value, b: &Value) -> Result<Value> {
    let factors = [a.clone(), b.clone(), lisp.inverse(arithmetic, a)?, lisp.inverse(arithmetic, b)?];
    product(lisp, arithmetic, &factors)
}

fn conjugate(lisp: &mut Interpreter, arithmetic: &Arithmetic, p: &Value, x: &Value) -> Result<Value> {
    let factors = [lisp.inverse(arithmetic, p)?, x.clone(), p.clone()];
    product(lisp, arithmetic, &factors)
}

fn on_two(c: &mut Call, operation: Operation) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    operation(c.lisp, &arithmetic, &c.args[0], &c.args[1])
}

/// The operation on the first argument and each item of the last.
fn on_each(c: &mut Call, operation: Operation) -> Result<Value> {
    let (arithmetic, mut results) = (c.arithmetic()?, Vec::new());
    for item in c.args[c.args.len() - 1].listed()?.iter() {
        c.cx().check()?;
        results.push(operation(c.lisp, &arithmetic, &c.args[0], item)?);
    }
    super::lists::built(results, c.cx())
}

/// Of an element, or of a subgroup.
fn conjugate_any(c: &mut Call) -> Result<Value> {
    if !matches!(c.args[1], Value::Group(_)) {
        return on_two(c, conjugate);
    }
    let (g, reader) = c.group_and_reader()?;
    let p = g.group()?.inverse(&g.element(&c.args[0])?);
    Ok(reader.wrap(reader.subgroup(&c.args[1])?.conjugate_by(&p)))
}

fn complex_product(c: &mut Call) -> Result<Value> {
    let g = c.group_around(&[&c.args[0], &c.args[1]])?;
    let (left, right, mut products) = (g.elements(&c.args[0])?, g.elements(&c.args[1])?, BTreeSet::new());
    let group = g.group()?;
    for a in &left {
        c.cx().check()?;
        limits::ELEMENTS.check_so_far(products.len())?;
        if group.order() == &products.len().into() {
            break;
        }
        products.extend(right.iter().map(|b| group.mul(a, b)));
    }
    g.naming.list(&products.into_iter().collect::<Vec<_>>())
}

pub(super) fn cycle(c: &mut Call) -> Result<Value> {
    let (arithmetic, x) = (c.arithmetic()?, &c.args[0]);
    if let (Some(perm), Arithmetic::Permutations | Arithmetic::Group(_)) = (x.as_perm(), &arithmetic) {
        limits::ELEMENTS.check_big(&perm.order())?;
    }
    let (unit, mut powers) = (c.lisp.unit(&arithmetic)?, vec![product(c.lisp, &arithmetic, c.args)?]);
    while let Some(last) = powers.last().filter(|&last| *last != unit) {
        c.cx().check()?;
        limits::ELEMENTS.check_so_far(powers.len())?;
        powers.push(c.lisp.product(&arithmetic, x, last)?);
    }
    super::lists::built(powers, c.cx())
}

pub(super) fn central(c: &mut Call) -> Result<Value> {
    let (arithmetic, a) = (c.arithmetic()?, &c.args[0]);
    let others = if let Value::Group(group) = &c.args[1] { group.generator_names()? } else { c.args[1].listed()? };
    for b in others.iter() {
        if c.lisp.product(&arithmetic, a, b)? != c.lisp.product(&arithmetic, b, a)? {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}

pub const TOPIC: Topic = Topic {
    name: "multiplication",
    summary: "Products of elements and of sets, from the 1963 paper",
    prelude: "",
    functions: &[
        native("gp [G] a b", "The product of `a` and `b`, in which `b` acts first.", "(gp (D4) 'A 'R) => RA3", |c| {
            on_two(c, Interpreter::product)
        }),
        native("a-1 [G] x", "The inverse of `x`.", "(a-1 (D4) 'A) => A3", |c| {
            c.arithmetic().and_then(|arithmetic| c.lisp.inverse(&arithmetic, &c.args[0]))
        }),
        native("unit [G]", "The identity.", "(unit (D4)) => E", |c| product_of(c, &[])),
        native(
            "gelements|elements [G]",
            "The elements, as a plain list in the group's order.",
            "(gelements (symmetric 3)) => (() (2,3) (1,2) (1,2,3) (1,3,2) (1,3))",
            |c| match c.arithmetic()? {
                Arithmetic::Primitives => c.lisp.primitive_elements(),
                _ => c.group()?.list(),
            },
        ),
        native("lgp [G] x L", "`x` times each item of `L`.", "(lgp (D4) 'R '(A A2)) => (RA RA2)", |c| {
            on_each(c, Interpreter::product)
        }),
        native("rgp [G] x L", "Each item of `L` times `x`.", "(rgp (D4) 'R '(A A2)) => (RA3 RA2)", |c| {
            on_each(c, |lisp, arithmetic, x, item| lisp.product(arithmetic, item, x))
        }),
        native("multigp [G] x…", "The product of any number of elements.", "(multigp (D4) 'R 'A 'R) => A3", |c| {
            product_of(c, c.args)
        }),
        native("monogp [G] L", "The product of the items of `L`.", "(monogp (D4) '(R A R)) => A3", |c| {
            product_of(c, &c.args[0].items()?)
        }),
        native(
            "complexgp [G] L M",
            "The set of all products of an item of `L` and an item of `M`.",
            "(complexgp (D4) '(R RA) '(A RA2)) => (A A2 RA RA2)",
            complex_product,
        ),
        native("commutator [G] a b", "a b a⁻¹ b⁻¹.", "(commutator (D4) 'A 'R) => A2", |c| on_two(c, commutator)),
        native(
            "comop [G] x L",
            "The commutator of `x` with each item of `L`.",
            "(comop (D4) 'A '(E R)) => (E A2)",
            |c| on_each(c, commutator),
        ),
        native(
            "conjugate [G] p x",
            "p⁻¹ x p, for an element or a subgroup `x`.",
            "(conjugate (D4) 'A 'R) => RA2",
            conjugate_any,
        ),
        native(
            "conjugates [G] x L",
            "The conjugate of `x` by each item of `L`.",
            "(conjugates (D4) 'R '(E A)) => (R RA2)",
            |c| on_each(c, |lisp, arithmetic, x, p| conjugate(lisp, arithmetic, p, x)),
        ),
        native("inverses [G] L", "The inverse of each item of `L`.", "(inverses (D4) '(A R)) => (A3 R)", |c| {
            on_each(c, |lisp, arithmetic, _, item| lisp.inverse(arithmetic, item))
        }),
    ],
};
