//! The functions that are run: those that write down a permutation, a list or a group.

use std::ops::Range;

use crate::systems::syntax::Operator;
use crate::systems::values::free;
use crate::systems::values::matrices::{self, RINGS};
use crate::systems::values::operators::{operate, place_within};
use crate::systems::values::scalars::Scalar;
use crate::systems::values::value::{Given, Value};
use crate::systems::words::{ALTERNATING, SYMMETRIC};
use crate::{Fault, Parsed, Read, limits, short};
use engine::perm::Giant;
use permutations::{Domain, Permutation};

const SCALAR_FUNCTIONS: [&str; 6] = ["Z", "ZmodnZObj", "ZmodpZObj", "E", "ER", "Sqrt"];

pub fn not_run(function: &str, place: &Range<usize>) -> Fault {
    Fault::new(place.clone(), format!("grp does not run {}", short(function)))
        .help("print the group's generators, as with Print(GeneratorsOfGroup(G)), and save those")
}

pub fn call<'a>(function: &str, arguments: &[Value<'a>], place: &Range<usize>) -> Read<Value<'a>> {
    let generated = |generators| Value::group(Given::Generators(generators), place);
    Ok(match (function, arguments) {
        ("Group" | "GroupByGenerators" | "GroupWithGenerators", _) => {
            Value::group(Given::generated_by(arguments, place)?, place)
        }
        _ if SCALAR_FUNCTIONS.contains(&function) => {
            let numbers = arguments.iter().map(|argument| argument.integer(place)).collect::<Parsed<Vec<_>>>()?;
            let unknown = || Fault::new(place.clone(), "grp does not have this number");
            Value::Scalar(Scalar::call(function, &numbers).ok_or_else(unknown)?.into())
        }
        ("One", [Value::Scalar(x)]) => Value::Scalar(
            x.operate(Operator::Power, &Scalar::Exact(0.into())).ok_or_else(|| not_run(function, place))?.into(),
        ),
        _ if RINGS.contains(&function) => {
            let numbers = arguments.iter().map(|argument| argument.integer(place)).collect::<Parsed<Vec<_>>>()?;
            let unknown = || Fault::new(place.clone(), "grp does not have this ring");
            Value::Ring(matrices::ring(function, &numbers).ok_or_else(unknown)?.into())
        }
        ("One", [Value::Ring(ring)]) => Value::Scalar(ring.one.clone().into()),
        ("DiagonalMat", [entries]) => matrices::diagonal(entries.items(place)?, place)?,
        ("IdentityMat", [Value::Integer(size @ 1..), ring @ ..]) if ring.len() <= 1 => {
            let one = if ring.is_empty() { Value::Integer(1) } else { call("One", ring, place)? };
            matrices::diagonal(&vec![one; limits::DIMENSION.check_big(&size.unsigned_abs().into())?], place)?
        }
        ("FreeGroup", _) => Value::Free(free::free_group(arguments, place)?),
        ("GeneratorsOfGroup", [Value::Free(free)]) => Value::list(free::generators(free), place)?,
        ("Identity" | "One", [Value::Free(free)]) => free::word(free, Vec::new()),
        ("ImmutableMatrix", [_, rows @ Value::List(_)]) => rows.clone(),
        ("Subgroup" | "SubgroupNC", [ambient, generators]) => {
            let generators = generators.generators(place)?;
            place_within(ambient, &generators, place)?;
            generated(generators)
        }
        ("PermutationGroup", [generators]) => {
            generated(generators.items(place)?.iter().map(|g| sage_generator(g, place)).collect::<Parsed<_>>()?)
        }
        ("GroupByMultiplicationTable", [rows]) => {
            let rows = rows.items(place)?.iter().map(|row| row.integers(place)).collect::<Parsed<_>>()?;
            Value::group(Given::Table(rows), place)
        }
        (_, [points]) if SYMMETRIC.contains(&function) || ALTERNATING.contains(&function) => {
            Value::group(giant(points_of(points, place)?, ALTERNATING.contains(&function)), place)
        }
        ("GeneratorsOfGroup", [Value::Group(group)]) => match &group.given {
            Given::Generators(generators) => Value::list(generators.iter().cloned().map(Value::Permutation), place)?,
            _ => return Err(not_run(function, place).into()),
        },
        ("PermList", [images @ Value::List(_)]) => Value::Permutation(images.permutation(place)?),
        ("Identity" | "One", [Value::Group(_)]) => Value::Permutation(Permutation::IDENTITY),
        ("Inverse", [x @ (Value::Permutation(_) | Value::Word(_))]) => {
            operate(Operator::Power, x, &Value::Integer(-1), place)?
        }
        ("Comm", [a, b @ (Value::Permutation(_) | Value::Word(_))]) => {
            let inverse = call("Inverse", std::slice::from_ref(a), place)?;
            operate(Operator::Times, &inverse, &operate(Operator::Power, a, b, place)?, place)?
        }
        ("Concatenation", [_, _, ..]) => {
            let lists = arguments.iter().map(|list| list.items(place)).collect::<Parsed<Vec<_>>>()?;
            Value::list(lists.into_iter().flatten().cloned(), place)?
        }
        ("Length", [Value::List(list)]) => Value::Integer(list.items().len() as i64),
        ("ShallowCopy", [Value::List(list)]) => Value::list(list.items().iter().cloned(), place)?,
        _ => return Err(not_run(function, place).into()),
    })
}

/// Whether [`call`] knows the name. The arguments of any other function need not be worked out.
pub fn is_run(function: &str) -> bool {
    let others = [
        "Comm",
        "Concatenation",
        "DiagonalMat",
        "FreeGroup",
        "GeneratorsOfGroup",
        "Identity",
        "IdentityMat",
        "ImmutableMatrix",
        "Inverse",
        "Length",
        "One",
        "PermList",
        "ShallowCopy",
        "SubgroupNC",
    ];
    [&crate::systems::words::CONSTRUCTORS[..], &SYMMETRIC, &ALTERNATING, &SCALAR_FUNCTIONS, &RINGS, &others]
        .iter()
        .any(|names| names.contains(&function))
}

pub fn generators_in(values: &[Value], place: &Range<usize>) -> Parsed<Vec<Permutation>> {
    Ok(values.iter().map(|value| value.generators(place)).collect::<Parsed<Vec<_>>>()?.concat())
}

/// In Sage, `[(1,2), (3,4)]` among the generators is one permutation with those cycles.
fn sage_generator(value: &Value, place: &Range<usize>) -> Parsed<Permutation> {
    let cycles = value.generators(place)?;
    let product = cycles.iter().fold(Permutation::IDENTITY, |product, cycle| product.mul(cycle));
    if product.moved_count() != cycles.iter().map(Permutation::moved_count).sum::<usize>() {
        return Err(Fault::new(place.clone(), "the cycles of one generator share a point"));
    }
    Ok(product)
}

/// A degree, or a list of points.
fn points_of(value: &Value, place: &Range<usize>) -> Read<Domain> {
    match value {
        Value::Integer(degree @ 0..) => Ok(Domain::first(limits::DEGREE.check_big(&degree.unsigned_abs().into())?)),
        Value::List(_) => Ok(Domain::new(value.points(place)?)),
        _ => Err(value.is_not("a degree", place).into()),
    }
}

pub fn giant(points: Domain, even: bool) -> Given {
    let generators = Giant::on_all(points.len(), even).gens().iter().map(|g| points.release(g)).collect();
    Given::Giant { generators, degree: points.points().last().map_or(0, |&last| last as usize + 1) }
}
