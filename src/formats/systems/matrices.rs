//! The rings that scripts name, and the matrices that they build or write as one list.

use std::ops::Range;
use std::rc::Rc;

use super::operators::operate;
use super::scalars::{self, Scalar};
use super::syntax::Operator;
use super::value::{Given, Group, Value};
use crate::engine::limits;
use crate::formats::{Fault, Parsed, Read};

pub const RINGS: [&str; 9] = [
    "CyclotomicField",
    "FiniteField",
    "GF",
    "GaloisField",
    "IntegerRing",
    "Integers",
    "RationalField",
    "Rationals",
    "ZmodnZ",
];

pub struct Ring {
    pub one: Scalar,
    /// Magma's `K.1`.
    pub generator: Scalar,
}

/// One of [`RINGS`]. `None` if its arguments are not as they must be.
pub fn ring(function: &str, arguments: &[i64]) -> Option<Ring> {
    let generator = match (function, arguments) {
        ("FiniteField" | "GF" | "GaloisField", _) => Scalar::call("Z", arguments)?,
        ("IntegerRing" | "Integers" | "ZmodnZ", &[modulus]) => Scalar::call("ZmodnZObj", &[1, modulus])?,
        ("CyclotomicField", _) => Scalar::call("E", arguments)?,
        (_, []) => Scalar::Exact(1.into()),
        _ => return None,
    };
    let one = generator.operate(Operator::Power, &Scalar::Exact(0.into()))?;
    // Magma's generator of a prime field is 1.
    let is_prime_field = matches!(generator, Scalar::Residue { .. });
    Some(Ring { generator: if is_prime_field { one.clone() } else { generator }, one })
}

pub fn diagonal<'a>(entries: &[Value<'a>], place: &Range<usize>) -> Read<Value<'a>> {
    limits::DIMENSION.check(entries.len())?;
    let row = |(at, entry): (usize, &Value<'a>)| {
        let zero = operate(Operator::Times, &Value::Integer(0), entry, place)?;
        Value::list((0..entries.len()).map(|column| if column == at { entry.clone() } else { zero.clone() }), place)
    };
    Ok(Value::list(entries.iter().enumerate().map(row).collect::<Parsed<Vec<_>>>()?, place)?)
}

/// Magma's `MatrixGroup<size, ring | …>`. A generator is its entries row after row, or its rows, or a list of those.
pub fn group<'a>(size: &Value, ring: &Value, generators: &[Value<'a>], place: &Range<usize>) -> Read<Value<'a>> {
    let fault = |message: &str| Fault::new(place.clone(), message);
    let size = usize::try_from(size.integer(place)?).ok().filter(|&size| size > 0);
    let size = limits::DIMENSION.check(size.ok_or_else(|| fault("a matrix has at least one row"))?)?;
    let one = match ring {
        Value::Ring(ring) => ring.one.clone(),
        Value::Integer(q) => self::ring("GF", &[*q]).ok_or_else(|| fault("grp has no field of this size"))?.one,
        other => return Err(other.is_not("a ring", place).into()),
    };
    let mut entries = Vec::new();
    for generator in generators {
        flatten(&operate(Operator::Times, generator, &Value::Scalar(one.clone().into()), place)?, &mut entries);
        if entries.is_empty() || !entries.len().is_multiple_of(size * size) {
            return Err(fault(&format!("each of these matrices should have {} entries", size * size)).into());
        }
    }
    let matrix = |entries: &[Value<'a>]| {
        let rows = entries.chunks(size).map(|row| Value::list(row.iter().cloned(), place));
        Value::list(rows.collect::<Parsed<Vec<_>>>()?, place)
    };
    let matrices = entries.chunks(size * size).map(matrix).collect::<Parsed<Vec<_>>>()?;
    let matrices = scalars::matrices(&matrices, place)?.ok_or_else(|| fault("there is no matrix here"))?;
    Ok(Value::Group(Rc::new(Group { yields: true, ..Group::new(Given::Matrices(matrices), place) })))
}

fn flatten<'a>(value: &Value<'a>, entries: &mut Vec<Value<'a>>) {
    match value {
        Value::List(list) => list.items().iter().for_each(|item| flatten(item, entries)),
        entry => entries.push(entry.clone()),
    }
}
