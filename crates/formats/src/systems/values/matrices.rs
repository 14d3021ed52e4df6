//! The rings that scripts name, and the matrices that they build or write as one list.

use std::ops::Range;
use std::rc::Rc;

use super::operators::operate;
use super::scalars::{self, Scalar};
use super::value::{Given, Group, Value};
use crate::systems::syntax::Operator;
use crate::{Fault, Parsed, Read, limits};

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

/// All the matrices of one size over one ring. In Magma a list of numbers stands for a matrix there, and not for the
/// images of a permutation.
#[derive(Clone)]
pub struct Algebra {
    size: usize,
    one: Scalar,
}

impl Algebra {
    pub fn new(size: &Value, ring: &Value, place: &Range<usize>) -> Read<Algebra> {
        let fault = |message: &str| Fault::new(place.clone(), message);
        let size = usize::try_from(size.integer(place)?).ok().filter(|&size| size > 0);
        let size = limits::DIMENSION.check(size.ok_or_else(|| fault("a matrix has at least one row"))?)?;
        let one = match ring {
            Value::Ring(ring) => ring.one.clone(),
            Value::Integer(q) => self::ring("GF", &[*q]).ok_or_else(|| fault("grp has no field of this size"))?.one,
            other => return Err(other.is_not("a ring", place).into()),
        };
        Ok(Algebra { size, one })
    }

    /// Each value is a matrix's entries row after row, or its rows, or a list of those.
    pub fn matrices<'a>(&self, values: &[Value<'a>], place: &Range<usize>) -> Parsed<Vec<Value<'a>>> {
        let count = self.size * self.size;
        let mut entries = Vec::new();
        for value in values {
            flatten(&operate(Operator::Times, value, &Value::Scalar(self.one.clone().into()), place)?, &mut entries);
            if entries.is_empty() || !entries.len().is_multiple_of(count) {
                return Err(Fault::new(place.clone(), format!("each of these matrices should have {count} entries")));
            }
        }
        let matrix = |entries: &[Value<'a>]| {
            let rows = entries.chunks(self.size).map(|row| Value::list(row.iter().cloned(), place));
            Value::list(rows.collect::<Parsed<Vec<_>>>()?, place)
        };
        entries.chunks(count).map(matrix).collect()
    }

    pub fn group<'a>(&self, generators: &[Value<'a>], place: &Range<usize>) -> Read<Value<'a>> {
        let matrices = scalars::matrices(&self.matrices(generators, place)?, place)?;
        let matrices = matrices.ok_or_else(|| Fault::new(place.clone(), "there is no matrix here"))?;
        Ok(Value::Group(Rc::new(Group { yields: true, ..Group::new(Given::Matrices(matrices), place) })))
    }
}

fn flatten<'a>(value: &Value<'a>, entries: &mut Vec<Value<'a>>) {
    match value {
        Value::List(list) => list.items().iter().for_each(|item| flatten(item, entries)),
        entry => entries.push(entry.clone()),
    }
}
