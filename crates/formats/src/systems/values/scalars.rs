//! The entries of GAP's matrices: `Z(3^2)^5`, `ZmodnZObj(3,4)`, fractions and `E(7)`.

use std::ops::Range;

use num_integer::Integer;

use super::value::Value;
use crate::systems::syntax::Operator;
use crate::{Fault, Parsed, limits};
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::ring::conway::Conway;
use algebra::{Control, arith};
use engine::matrix::Generators;

/// Exact numbers are kept to roots of unity of at most this order, and to so many bits, so that each step is quick.
const HIGHEST_ROOT: u64 = 1000;
const MOST_BITS: u64 = 1000;

#[derive(Clone)]
pub enum Scalar {
    /// It lies in the integers modulo n, which may be a prime field.
    Residue {
        value: u64,
        modulus: u64,
    },
    /// `Z(p^degree)^exponent`, or that field's zero.
    Power {
        p: u64,
        degree: u32,
        exponent: Option<u64>,
    },
    Exact(Cyclotomic),
}

use Scalar::{Exact, Power, Residue};

fn is_tame(x: &Cyclotomic) -> bool {
    x.conductor() <= HIGHEST_ROOT && x.bits() <= MOST_BITS
}

impl Scalar {
    /// `None` if the function is none of these, or its arguments are not as they must be.
    pub fn call(function: &str, arguments: &[i64]) -> Option<Scalar> {
        let size = |n: i64| u64::try_from(n).ok().filter(|&n| (1..=limits::DEGREE.most as u64).contains(&n));
        match (function, arguments) {
            ("Z", &[p, degree]) => Scalar::call("Z", &[p.checked_pow(degree.try_into().ok()?)?]),
            ("Z", &[q]) => match arith::prime_power(size(q)?)? {
                (p, 1) => Some(Residue { value: arith::primitive_root(p), modulus: p }),
                (p, degree) => Some(Power { p, degree, exponent: Some(1) }),
            },
            ("ZmodnZObj" | "ZmodpZObj", &[value, n]) if n >= 2 => {
                Some(Residue { modulus: size(n)?, value: value.rem_euclid(n) as u64 })
            }
            ("E", &[n]) => Some(Exact(Cyclotomic::root_of_unity(size(n).filter(|&n| n <= HIGHEST_ROOT)?, 1))),
            ("Sqrt" | "ER", &[n]) if n.unsigned_abs() <= HIGHEST_ROOT => {
                Cyclotomic::from(n).square_root(&Control::default()).ok()?.map(Exact)
            }
            _ => None,
        }
    }

    pub fn of(value: &Value) -> Option<Scalar> {
        match value {
            Value::Integer(n) => Some(Exact((*n).into())),
            Value::Scalar(scalar) => Some((**scalar).clone()),
            _ => None,
        }
    }

    fn as_integer(&self) -> Option<i64> {
        let Exact(x) = self else { return None };
        x.as_rational().filter(|x| x.is_integer())?.numer().try_into().ok()
    }

    /// The same in the ring of another, if it is an integer or lies in the prime field of that.
    fn beside(&self, other: &Scalar) -> Option<Scalar> {
        match (self, other) {
            (Exact(_), Residue { modulus, .. } | Power { p: modulus, .. }) => {
                Residue { value: self.as_integer()?.rem_euclid(*modulus as i64) as u64, modulus: *modulus }
                    .beside(other)
            }
            (&Residue { value, modulus }, &Power { p, .. }) if modulus == p => {
                let root = arith::primitive_root(p);
                Some(Power { p, degree: 1, exponent: (0..p).find(|&k| arith::pow_mod(root, k, p) == value) })
            }
            _ => Some(self.clone()),
        }
    }

    fn times(&self, other: &Scalar) -> Option<Scalar> {
        match (self.beside(other)?, other.beside(self)?) {
            (Exact(a), Exact(b)) => a.mul(&b, &Control::default()).ok().filter(is_tame).map(Exact),
            (Residue { value: a, modulus }, Residue { value: b, modulus: n }) if n == modulus => {
                Some(Residue { value: a * b % n, modulus })
            }
            (Power { p, degree: d, exponent: j }, Power { p: other, degree: e, exponent: k }) if p == other => {
                let degree = d.lcm(&e);
                let units = p.checked_pow(degree).filter(|&q| q <= limits::DEGREE.most as u64)? - 1;
                let lifted = |exponent: u64, degree: u32| exponent * (units / (p.pow(degree) - 1));
                Some(Power { p, degree, exponent: j.zip(k).map(|(j, k)| (lifted(j, d) + lifted(k, e)) % units) })
            }
            _ => None,
        }
    }

    fn plus(&self, other: &Scalar) -> Option<Scalar> {
        match (self.beside(other)?, other.beside(self)?) {
            (Exact(a), Exact(b)) => a.add(&b).ok().filter(is_tame).map(Exact),
            (Residue { value: a, modulus }, Residue { value: b, modulus: n }) if n == modulus => {
                Some(Residue { value: (a + b) % n, modulus })
            }
            (Power { exponent: None, p, .. }, term @ Power { p: other, .. }) if p == other => Some(term),
            _ => None,
        }
    }

    fn power(&self, k: i64) -> Option<Scalar> {
        match self {
            &Power { p, degree, exponent: Some(exponent) } => {
                let units = p.pow(degree) - 1;
                Some(Power { p, degree, exponent: Some(exponent * k.rem_euclid(units as i64) as u64 % units) })
            }
            Power { .. } => (k > 0).then(|| self.clone()),
            &Residue { value, modulus } => {
                let base = if k < 0 { Ring::modulo(modulus as usize).inverse(value as u32)?.into() } else { value };
                Some(Residue { value: arith::pow_mod(base, k.unsigned_abs(), modulus), modulus })
            }
            Exact(x) => {
                let is_single_term = x.terms().count() == 1 || x.conductor() <= 60;
                let base = if k >= 0 {
                    x.clone()
                } else {
                    (is_single_term && !x.is_zero()).then(|| x.reciprocal(&Control::default()).ok())??
                };
                arith::power(&Some(Exact(base)), &k.unsigned_abs().into(), Some(Exact(1.into())), |a, b| {
                    a.as_ref()?.times(b.as_ref()?)
                })
            }
        }
    }

    /// `None` for what is not worked out, such as a sum in a field that is not prime.
    pub fn operate(&self, operator: Operator, other: &Scalar) -> Option<Scalar> {
        match operator {
            Operator::Plus => self.plus(other),
            Operator::Minus => self.plus(&other.times(&Exact((-1).into()))?),
            Operator::Times => self.times(other),
            Operator::Over => self.times(&other.beside(self)?.power(-1)?),
            Operator::Power => self.power(other.as_integer()?),
            Operator::Modulo | Operator::Concatenation | Operator::Coercion | Operator::Equals => None,
        }
    }
}

/// The entries, row after row, if it is a square list of lists of numbers.
fn square(value: &Value) -> Option<Vec<Scalar>> {
    let rows = value.items(&(0..0)).ok().filter(|rows| !rows.is_empty())?;
    let rows = rows
        .iter()
        .map(|row| row.items(&(0..0)).ok().filter(|row| row.len() == rows.len()))
        .collect::<Option<Vec<_>>>()?;
    rows.into_iter().flatten().map(Scalar::of).collect()
}

/// Some values as matrices, or one value as a list of them. `None` if they are anything else, such as lists of images.
pub fn matrices(values: &[Value], place: &Range<usize>) -> Parsed<Option<Generators>> {
    let listed = match values {
        [Value::List(list)] if square(&values[0]).is_none() => list.items(),
        _ => values,
    };
    let Some(squares) = listed.iter().map(square).collect::<Option<Vec<_>>>().filter(|squares| !squares.is_empty())
    else {
        return Ok(None);
    };
    if listed.iter().all(|rows| rows.generators(place).is_ok()) {
        return Ok(None);
    }
    let fault = |message: &str| Fault::new(place.clone(), message);
    let size = squares[0].len().isqrt();
    if squares.iter().any(|entries| entries.len() != size * size) {
        return Err(fault("these matrices have different sizes"));
    }
    let mixed = || fault("the entries of these matrices lie in no one ring that grp has");
    if squares.iter().flatten().all(|entry| matches!(entry, Exact(_))) {
        let row = |row: &[Scalar]| {
            row.iter().filter_map(|entry| if let Exact(x) = entry { Some(x.clone()) } else { None }).collect()
        };
        return Ok(Some(Generators::Exact(
            squares.iter().map(|entries| entries.chunks(size).map(row).collect()).collect(),
        )));
    }
    // The product of all of them lies in the least ring that has them all.
    let widest =
        squares.iter().flatten().try_fold(Exact(1.into()), |product, entry| product.times(entry)).ok_or_else(mixed)?;
    let ring = match widest {
        Residue { modulus, .. } => Ring::modulo(modulus as usize),
        Power { p, degree, .. } => Ring::field(p.pow(degree) as usize).expect("a prime power"),
        Exact(_) => unreachable!("one entry is not"),
    };
    let conway = (ring.q > ring.p).then(|| Conway::new(&ring));
    let entry = |entry: &Scalar| match (entry, &conway) {
        (Residue { value, .. }, _) => Some(*value as u32),
        (&Power { degree, exponent, .. }, Some(conway)) => {
            Some(exponent.map_or(0, |k| conway.power(degree as usize, k as usize)))
        }
        _ => None,
    };
    let matrix = |entries: &Vec<Scalar>| {
        let entries = entries.iter().map(entry).collect::<Option<Vec<_>>>()?;
        Some(Matrix::from_fn(size, |i, j| entries[i * size + j]))
    };
    let gens = squares.iter().map(matrix).collect::<Option<_>>().ok_or_else(mixed)?;
    Ok(Some(Generators::Finite(ring, gens)))
}
