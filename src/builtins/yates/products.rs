//! Products of elements and of sets: the four primitives of 1963, and what stands directly on them.

use std::collections::BTreeSet;

use crate::lang::naming::Operation;
use crate::lang::{Arithmetic, Call, Result, Topic, Value, equal, native};
use crate::limits;

pub fn product_of(c: &mut Call, factors: &[Value]) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    c.lisp.product(&arithmetic, factors)
}

/// The operation on the first argument and each item of the last.
#[inline]
fn on_each(c: &mut Call, operation: impl for<'a> Fn(&'a Value, &'a Value) -> Operation<'a>) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    let list = &c.args[c.args.len() - 1];
    let mut results = crate::builtins::lisp::collections::lists::room_for(&list.length()?, c.cx())?;
    let mut walk = list.walk()?;
    while let Some(item) = walk.next_item()? {
        if results.len().is_multiple_of(16) {
            c.cx().check()?;
        }
        results.push(c.lisp.calculate(&arithmetic, operation(&c.args[0], &item))?);
    }
    Ok(arithmetic.own_list(results.into()))
}

/// The conjugate of an element, or of a subgroup.
fn conjugate_any(c: &mut Call) -> Result<Value> {
    if !matches!(c.args[1], Value::Group(_)) || c.optional_group()?.map_or(Ok(false), |g| g.accepts(&c.args[1]))? {
        return c.calculate(Operation::Transform { p: &c.args[0], x: &c.args[1] });
    }
    let (g, reader) = c.group_and_reader()?;
    let p = g.element(&c.args[0])?;
    Ok(reader.wrap(reader.subgroup(&c.args[1])?.transform_by(&p)))
}

fn complex_product(c: &mut Call) -> Result<Value> {
    let g = c.group_around(&[&c.args[0], &c.args[1]])?;
    let left = g.elements(&c.args[0])?;
    let right = g.elements(&c.args[1])?;
    let mut products = BTreeSet::new();
    let group = g.group()?;
    for a in &left {
        c.cx().check()?;
        limits::ELEMENTS.check_so_far(products.len())?;
        if group.order() == &products.len().into() {
            break;
        }
        products.extend(right.iter().map(|b| group.mul(a, b)));
    }
    Ok(g.naming.own_list(g.naming.list(&Vec::from_iter(products))?))
}

pub fn cycle(c: &mut Call) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    let x = &c.args[0];
    if let (Some(perm), Arithmetic::Permutations | Arithmetic::Group(_)) = (x.as_perm(), &arithmetic) {
        limits::ELEMENTS.check_big(&perm.order())?;
    }
    let identity = c.lisp.calculate(&arithmetic, Operation::Identity)?;
    let mut powers = vec![c.lisp.product(&arithmetic, c.args)?];
    while !equal(&powers[powers.len() - 1], &identity, c.cx())? {
        c.cx().check()?;
        limits::ELEMENTS.check_so_far(powers.len())?;
        powers.push(c.lisp.calculate(&arithmetic, Operation::Product(x, &powers[powers.len() - 1]))?);
    }
    Ok(arithmetic.own_list(powers.into()))
}

pub fn central(c: &mut Call) -> Result<Value> {
    let arithmetic = c.arithmetic()?;
    let a = &c.args[0];
    // Generators speak for a set only where they multiply as the call's group does.
    let others = match (&arithmetic, &c.args[1]) {
        (Arithmetic::Group(g), set) if set.is_unlisted() => g.naming.list(&g.spanning(set)?)?,
        (Arithmetic::Permutations, Value::Group(group)) => group.generator_names()?,
        (_, set) => set.listed()?,
    };
    for b in others.iter() {
        let ab = c.lisp.calculate(&arithmetic, Operation::Product(a, b))?;
        if !equal(&ab, &c.lisp.calculate(&arithmetic, Operation::Product(b, a))?, c.cx())? {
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
            c.calculate(Operation::Product(&c.args[0], &c.args[1]))
        })
        .only_multiplies()
        .known_as("multiply; product; mul; op; operation")
        .with_shortcut(|context, args| context.calculate(args, |[a, b]| Operation::Product(a, b))),
        native("a-1 [G] x", "The inverse of `x`.", "(a-1 (D4) 'A) => A3", |c| {
            c.calculate(Operation::Inverse(&c.args[0]))
        })
        .only_multiplies()
        .with_shortcut(|context, args| context.calculate(args, |[x]| Operation::Inverse(x))),
        native("unit [G]", "The identity.", "(unit (D4)) => E", |c| c.calculate(Operation::Identity))
            .only_multiplies()
            .known_as("identity; neutral; id; one; One(G) => (unit G)")
            .with_shortcut(|context, args| context.calculate(args, |[]| Operation::Identity)),
        native(
            "gelements|elements [G]",
            "The elements, as a plain list in the group's order.",
            "(gelements (symmetric 3)) => (() (2,3) (1,2) (1,2,3) (1,3,2) (1,3))",
            |c| match c.arithmetic()? {
                Arithmetic::Primitives => c.lisp.primitive_elements(),
                _ => c.group()?.list(),
            },
        )
        .known_as("members; list elements; AsList; Elements(G) => (gelements G)"),
        native("lgp [G] x L", "`x` times each item of `L`.", "(lgp (D4) 'R '(A A2)) => (RA RA2)", |c| {
            on_each(c, |x, item| Operation::Product(x, item))
        })
        .only_multiplies()
        .known_as("left coset; coset; left multiply"),
        native("rgp [G] x L", "Each item of `L` times `x`.", "(rgp (D4) 'R '(A A2)) => (RA3 RA2)", |c| {
            on_each(c, |x, item| Operation::Product(item, x))
        })
        .only_multiplies()
        .known_as("right coset; coset; right multiply"),
        native("multigp [G] x…", "The product of any number of elements.", "(multigp (D4) 'R 'A 'R) => A3", |c| {
            product_of(c, c.args)
        })
        .only_multiplies(),
        native("monogp [G] L", "The product of the items of `L`.", "(monogp (D4) '(R A R)) => A3", |c| {
            product_of(c, &c.args[0].items()?)
        }),
        native(
            "complexgp [G] L M",
            "The set of all products of an item of `L` and an item of `M`.",
            "(complexgp (D4) '(R RA) '(A RA2)) => (A A2 RA RA2)",
            complex_product,
        )
        .known_as("set product"),
        native("commutator [G] a b", "a b a⁻¹ b⁻¹.", "(commutator (D4) 'A 'R) => A2", |c| {
            c.calculate(Operation::Commutator(&c.args[0], &c.args[1]))
        })
        .only_multiplies()
        .known_as("Comm(a,b) => (commutator b a)")
        .with_shortcut(|context, args| context.calculate(args, |[a, b]| Operation::Commutator(a, b))),
        native(
            "comop [G] x L",
            "The commutator of `x` with each item of `L`.",
            "(comop (D4) 'A '(E R)) => (E A2)",
            |c| on_each(c, |x, item| Operation::Commutator(x, item)),
        ),
        native(
            "conjugate [G] p x",
            "p⁻¹ x p, for an element or a subgroup `x`.",
            "(conjugate (D4) 'A 'R) => RA2",
            conjugate_any,
        )
        .only_multiplies()
        .known_as("conjugation")
        .with_shortcut(|context, args| match args.last()? {
            Value::Group(_) => None,
            _ => context.calculate(args, |[p, x]| Operation::Transform { p, x }),
        }),
        native(
            "conjugates [G] x L",
            "The conjugate of `x` by each item of `L`.",
            "(conjugates (D4) 'R '(E A)) => (R RA2)",
            |c| on_each(c, |x, p| Operation::Transform { p, x }),
        ),
        native("inverses [G] L", "The inverse of each item of `L`.", "(inverses (D4) '(A R)) => (A3 R)", |c| {
            on_each(c, |_, item| Operation::Inverse(item))
        }),
    ],
};
