//! Arithmetic across integers, fractions, character values and floats.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use crate::lang::{Error, Result, Value, fail};
use crate::limits;
use algebra::cyclotomic::{Axis, Cyclotomic};
use algebra::{Control, long};

impl Value {
    pub fn is_number(&self) -> bool {
        matches!(self, Value::Int(_) | Value::Float(_) | Value::Rational(_) | Value::Cyclotomic(_))
    }

    pub fn integer(&self) -> Result<BigInt> {
        if let Value::Int(n) = self {
            return Ok((*n).into());
        }
        self.rational()
            .filter(BigRational::is_integer)
            .map(|x| x.into_raw().0)
            .ok_or_else(|| Error::expected("an integer", self))
    }

    pub fn rational(&self) -> Option<BigRational> {
        match self {
            Value::Int(n) => Some(BigRational::from_integer((*n).into())),
            Value::Rational(x) => Some((**x).clone()),
            _ => None,
        }
    }

    pub fn cyclotomic(&self) -> Result<Cyclotomic> {
        match self {
            Value::Cyclotomic(x) => Ok((**x).clone()),
            _ => self.rational().map(Cyclotomic::from).ok_or_else(|| Error::expected("an exact number", self)),
        }
    }

    /// The nearest float.
    pub fn float(&self, cx: &Control) -> Result<f64> {
        match self {
            Value::Float(x) => Ok(x.get()),
            Value::Int(n) => Ok(*n as f64),
            Value::Rational(x) => finite(x.to_f64().unwrap_or(f64::NAN)),
            Value::Cyclotomic(x) if x.is_real() => finite(x.nearest_float(cx)?),
            Value::Cyclotomic(_) => Err(Error::expected("a real number", self)),
            _ => Err(Error::expected("a number", self)),
        }
    }

    fn bits(&self) -> u64 {
        match self {
            Value::Rational(x) => x.numer().bits().max(x.denom().bits()),
            Value::Cyclotomic(x) => x.bits(),
            _ => 0,
        }
    }
}

pub fn finite(x: f64) -> Result<f64> {
    if x.is_finite() { Ok(x) } else { fail!("the result is not a number that a float can hold") }
}

/// The two numbers in the narrowest kind that holds both.
enum Both {
    Rational(BigRational, BigRational),
    Cyclotomic(Cyclotomic, Cyclotomic),
    Float(f64, f64),
}

fn both(a: &Value, b: &Value, cx: &Control) -> Result<Both> {
    if let Some(other) = [a, b].into_iter().find(|x| !x.is_number()) {
        return Err(Error::expected("a number", other));
    }
    Ok(match (a.rational(), b.rational()) {
        (Some(a), Some(b)) => Both::Rational(a, b),
        _ if matches!(a, Value::Float(_)) || matches!(b, Value::Float(_)) => Both::Float(a.float(cx)?, b.float(cx)?),
        _ => Both::Cyclotomic(a.cyclotomic()?, b.cyclotomic()?),
    })
}

/// Up to this many bits, a step for each is quick.
const SHORT_BITS: u64 = 256;

/// Euclid's steps while they gain much, as `Integer::gcd` takes one bit at a time.
pub fn gcd(mut a: BigInt, mut b: BigInt, cx: &Control) -> Result<BigInt> {
    while !b.is_zero() && a.bits().max(b.bits()) > SHORT_BITS {
        cx.check()?;
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(a.gcd(&b))
}

/// The denominator must be positive.
fn fraction(numerator: BigInt, denominator: BigInt, cx: &Control) -> Result<Value> {
    let value = if denominator.is_one() {
        Value::from(numerator)
    } else {
        let common = gcd(numerator.clone(), denominator.clone(), cx)?;
        BigRational::new_raw(numerator / &common, denominator / common).into()
    };
    limits::INTEGER_BITS.check(value.bits() as usize)?;
    Ok(value)
}

pub fn add(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b)) = (a, b)
        && let Some(sum) = a.checked_add(*b)
    {
        return Ok(sum.into());
    }
    Ok(match both(a, b, cx)? {
        Both::Rational(a, b) if a.is_integer() && b.is_integer() => fraction(a.numer() + b.numer(), BigInt::one(), cx)?,
        Both::Rational(a, b) => fraction(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom(), cx)?,
        Both::Cyclotomic(a, b) => a.add(&b)?.into(),
        Both::Float(a, b) => finite(a + b)?.into(),
    })
}

pub fn negate(a: &Value) -> Result<Value> {
    Ok(match a {
        Value::Int(n) => n.checked_neg().map_or_else(|| (-BigInt::from(*n)).into(), Value::Int),
        Value::Rational(x) => (-&**x).into(),
        Value::Cyclotomic(x) => x.negated().into(),
        Value::Float(x) => (-x.get()).into(),
        _ => return Err(Error::expected("a number", a)),
    })
}

pub fn multiply(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b)) = (a, b)
        && let Some(product) = a.checked_mul(*b)
    {
        return Ok(product.into());
    }
    limits::INTEGER_BITS.check((a.bits() + b.bits()).saturating_sub(1) as usize)?;
    Ok(match both(a, b, cx)? {
        Both::Rational(a, b) => {
            fraction(long::multiply(a.numer(), b.numer(), cx)?, long::multiply(a.denom(), b.denom(), cx)?, cx)?
        }
        Both::Cyclotomic(a, b) => a.mul(&b, cx)?.into(),
        Both::Float(a, b) => finite(a * b)?.into(),
    })
}

pub fn nonzero(divisor: &Value) -> Result<()> {
    let is_zero = matches!(divisor, Value::Int(0)) || matches!(divisor, Value::Float(x) if x.get() == 0.0);
    if is_zero { Err(Error::new("division by zero").about(divisor)) } else { Ok(()) }
}

pub fn divide(a: &Value, b: &Value, cx: &Control) -> Result<Value> {
    nonzero(b)?;
    match both(a, b, cx)? {
        Both::Rational(_, b) => multiply(a, &b.recip().into(), cx),
        Both::Cyclotomic(_, b) => multiply(a, &b.reciprocal(cx)?.into(), cx),
        Both::Float(a, b) => Ok(finite(a / b)?.into()),
    }
}

pub fn power(base: &Value, exponent: &Value, cx: &Control) -> Result<Value> {
    let (Ok(exponent), false) = (exponent.integer(), matches!(base, Value::Float(_))) else {
        return Ok(finite(base.float(cx)?.powf(exponent.float(cx)?))?.into());
    };
    let mut result = Value::Int(1);
    let times = exponent.magnitude();
    if let Some(x) = base.rational() {
        limits::INTEGER_BITS.check_big(&(times * (x.numer().bits().max(x.denom().bits()) - 1)))?;
    }
    if !base.is_number() {
        return Err(Error::expected("a number", base));
    }
    for bit in (0..times.bits()).rev() {
        cx.check()?;
        result = multiply(&result, &result, cx)?;
        if times.bit(bit) {
            result = multiply(&result, base, cx)?;
        }
    }
    if exponent < BigInt::ZERO { divide(&Value::Int(1), &result, cx) } else { Ok(result) }
}

/// A float is the fraction that it stands for.
fn exact(x: &Value) -> Result<Cyclotomic> {
    match x {
        Value::Float(float) => BigRational::from_float(float.get()).map(Cyclotomic::from),
        _ => x.cyclotomic().ok(),
    }
    .ok_or_else(|| Error::expected("a number", x))
}

fn is_complex(x: &Value) -> bool {
    matches!(x, Value::Cyclotomic(z) if !z.is_real())
}

/// The order of two real numbers, exactly.
pub fn order(a: &Value, b: &Value, cx: &Control) -> Result<Ordering> {
    if let (Value::Int(a), Value::Int(b)) = (a, b) {
        return Ok(a.cmp(b));
    }
    if let Some(complex) = [a, b].into_iter().find(|x| is_complex(x)) {
        return Err(Error::expected("a real number", complex));
    }
    let a = exact(a)?;
    let b = exact(b)?;
    Ok(match (a.as_rational(), b.as_rational()) {
        (Some(a), Some(b)) => (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())),
        _ => a.compare_along(Axis::Real, &b, cx)?,
    })
}

/// The greatest integer that is not above a real number. A float guesses each step, and an exact comparison ends them.
pub fn floor(x: &Value, cx: &Control) -> Result<BigInt> {
    if let Some(rational) = exact(x)?.as_rational() {
        return Ok(rational.numer().div_floor(rational.denom()));
    }
    let mut floor = BigInt::ZERO;
    loop {
        let rest = add(x, &(-&floor).into(), cx)?;
        let guess = BigInt::from_f64(rest.float(cx)?.floor()).expect("a float is finite");
        if order(&rest, &Value::Int(0), cx)?.is_lt() {
            floor += guess.min(BigInt::from(-1));
        } else if order(&rest, &Value::Int(1), cx)?.is_lt() {
            return Ok(floor);
        } else {
            floor += guess;
        }
    }
}

pub fn square_root(x: &Value, cx: &Control) -> Result<Value> {
    match x {
        Value::Float(float) if float.get() >= 0.0 => Ok(float.get().sqrt().into()),
        Value::Float(_) => Err(Error::expected("an exact number, or a float that is not negative", x)),
        _ => exact(x)?.square_root(cx)?.map(Value::from).ok_or_else(|| {
            let help = "(sqrt (float x)) gives a float".to_string();
            Error::new("no exact square root of this is known, as a sum of roots of unity").help(help).about(x)
        }),
    }
}

pub fn are_equal(a: &Value, b: &Value) -> Result<bool> {
    Ok(exact(a)? == exact(b)?)
}

/// Real numbers in their order, and then the others by their real and imaginary parts.
pub fn sorting_order(a: &Value, b: &Value, cx: &Control) -> Result<Ordering> {
    match (is_complex(a), is_complex(b)) {
        (false, false) => order(a, b, cx),
        (true, true) => {
            let a = exact(a)?;
            let b = exact(b)?;
            Ok(match a.compare_along(Axis::Real, &b, cx)? {
                Ordering::Equal => a.compare_along(Axis::Imaginary, &b, cx)?,
                unequal => unequal,
            })
        }
        (a, b) => Ok(a.cmp(&b)),
    }
}
