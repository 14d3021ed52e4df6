//! Arithmetic as GAP and Magma have it: `a*b` applies `a` first, `x^g` is `g⁻¹ x g`, and `3^g` is the image of 3.

use std::ops::Range;

use super::free;
use super::scalars::Scalar;
use super::value::{Given, Value};
use crate::systems::syntax::Operator;
use crate::{Fault, Parsed};
use permutations::Permutation;
use permutations::point::{point_for_user, point_from_user};

pub fn operate<'a>(operator: Operator, left: &Value<'a>, right: &Value<'a>, place: &Range<usize>) -> Parsed<Value<'a>> {
    use Value::{Integer, List, Permutation};
    let result = match (operator, left, right) {
        (Operator::Coercion, Value::Ring(ring), _) => {
            Some(operate(Operator::Times, right, &Value::Scalar(ring.one.clone().into()), place)?)
        }
        (Operator::Coercion, ..) => Some(Permutation(coerce(left, right, place)?)),
        (_, Integer(a), Integer(b)) if on_integers(operator, *a, *b).is_some() => {
            on_integers(operator, *a, *b).map(Integer)
        }
        (_, Integer(_) | Value::Scalar(_), Integer(_) | Value::Scalar(_)) => Scalar::of(left)
            .zip(Scalar::of(right))
            .and_then(|(a, b)| a.operate(operator, &b))
            .map(|x| Value::Scalar(x.into())),
        (Operator::Times | Operator::Over, List(list), factor @ (Integer(_) | Value::Scalar(_)))
        | (Operator::Times, factor @ (Integer(_) | Value::Scalar(_)), List(list)) => {
            let items = list.items().iter().map(|item| operate(operator, item, factor, place));
            Some(Value::list(items.collect::<Parsed<Vec<_>>>()?, place)?)
        }
        (_, Value::Word(word), _) => free::operate(operator, word, right),
        (Operator::Over, Value::Free(free), List(relators)) => Some(free::quotient(free, relators.items(), place)?),
        (Operator::Times, Permutation(a), Permutation(b)) => Some(Permutation(b.mul(a))),
        (Operator::Over, Permutation(a), Permutation(b)) => Some(Permutation(b.inverse().mul(a))),
        (Operator::Power, Permutation(x), Permutation(g)) => Some(Permutation(g.mul(x).mul(&g.inverse()))),
        (Operator::Power, Permutation(x), Integer(k)) => Some(Permutation(x.power(&(*k).into()))),
        (Operator::Power, Integer(point @ 1..), Permutation(g)) => {
            point_from_user(point.unsigned_abs()).ok().map(|point| Integer(point_for_user(g.image(point)) as i64))
        }
        (Operator::Concatenation, List(a), List(b)) => {
            Some(Value::list(a.items().iter().chain(b.items()).cloned(), place)?)
        }
        _ => None,
    };
    result
        .ok_or_else(|| Fault::new(place.clone(), "grp does not work this out").help("write the generators themselves"))
}

fn on_integers(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Plus => a.checked_add(b),
        Operator::Minus => a.checked_sub(b),
        Operator::Times => a.checked_mul(b),
        Operator::Over => a.checked_div(b).filter(|quotient| quotient * b == a),
        Operator::Modulo if b > 0 => a.checked_rem_euclid(b),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        Operator::Modulo | Operator::Concatenation | Operator::Coercion | Operator::Equals => None,
    }
}

/// Magma's `S!x`.
fn coerce(ambient: &Value, element: &Value, place: &Range<usize>) -> Parsed<Permutation> {
    let permutation = match element {
        Value::Integer(1) => Permutation::IDENTITY,
        _ => element.permutation(place)?,
    };
    place_within(ambient, std::slice::from_ref(&permutation), place)?;
    Ok(permutation)
}

/// Checks generators against a degree, or against the group that they are said to lie in, as far as that is known.
pub fn place_within(ambient: &Value, generators: &[Permutation], place: &Range<usize>) -> Parsed<()> {
    let degree = match ambient {
        Value::Integer(degree) => usize::try_from(*degree).ok(),
        Value::Group(group) if group.generators().is_none() => {
            return Err(Fault::new(place.clone(), "grp works only within a group of permutations here"));
        }
        Value::Group(group) => {
            group.is_ambient.set(true);
            if let Given::Giant { degree, .. } = group.given { Some(degree) } else { None }
        }
        _ => None,
    };
    match degree.filter(|&degree| generators.iter().any(|g| g.extent() > degree)) {
        Some(degree) => Err(Fault::new(place.clone(), format!("this moves a point past the degree, {degree}"))),
        None => Ok(()),
    }
}
