//! Signs, order and nearest floats of sums of roots of unity, with proof.
//!
//! A part of the number is enclosed between two fractions, from a root of unity that is known to so many bits. The
//! bits are doubled until the enclosure decides the question. Equality is decided exactly beforehand, so that ends.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive};

use super::Cyclotomic;
use crate::{Control, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Real,
    Imaginary,
}

const FIRST_BITS: u64 = 64;

/// With n at most 2²⁰, each power of the root is out by under 2⁴⁹ units in the last place: see [`Fixed::root`].
const GUARD_BITS: u64 = 64;

/// A complex number of modulus near 1, in units of 2^-bits. A product is rounded by less than 2 of them.
#[derive(Clone)]
struct Fixed {
    re: BigInt,
    im: BigInt,
    bits: u64,
}

impl Fixed {
    fn mul(&self, other: &Fixed) -> Fixed {
        let re = (&self.re * &other.re - &self.im * &other.im) >> self.bits;
        let im = (&self.re * &other.im + &self.im * &other.re) >> self.bits;
        Fixed { re, im, bits: self.bits }
    }

    fn power(&self, exponent: u64, cx: &Control) -> Result<Fixed> {
        let mut result = Fixed { re: BigInt::one() << self.bits, im: BigInt::ZERO, bits: self.bits };
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            cx.check()?;
            result = result.mul(&result);
            if exponent >> bit & 1 == 1 {
                result = result.mul(self);
            }
        }
        Ok(result)
    }

    /// exp(2πi/n), by Newton's method on zⁿ = 1 from a float, with the bits doubled at each step.
    ///
    /// It ends when zⁿ - 1, with its own rounding, is under 68n units. A polynomial f of degree n has a root within
    /// n·|f(z)/f′(z)| of z, which is then under 136n units; and z never strays from the float as far as another
    /// root. So a power z^e is out by under 2e(136n + 2) units.
    fn root(n: u64, bits: u64, cx: &Control) -> Result<Fixed> {
        let (sine, cosine) = (TAU / n as f64).sin_cos();
        let scaled = |x: f64| BigInt::from_f64(x * 2f64.powi(FIRST_BITS as i32)).expect("a sine is finite");
        let mut z = Fixed { re: scaled(cosine), im: scaled(sine), bits: FIRST_BITS };
        loop {
            let more = z.bits.min(bits - z.bits);
            z = Fixed { re: z.re << more, im: z.im << more, bits: z.bits + more };
            let mut residual = z.power(n, cx)?;
            residual.re -= BigInt::one() << z.bits;
            if z.bits == bits && residual.re.abs() + residual.im.abs() <= BigInt::from(64 * n) {
                return Ok(z);
            }
            let step = z.mul(&residual);
            z.re -= step.re / n;
            z.im -= step.im / n;
        }
    }
}

/// An interval from `low` to `high`, over a positive denominator.
struct Enclosure {
    low: BigInt,
    high: BigInt,
    denominator: BigInt,
}

impl Enclosure {
    fn is_below(&self, other: &Enclosure) -> bool {
        &self.high * &other.denominator < &other.low * &self.denominator
    }

    /// The float that all of it rounds to, if there is one.
    fn nearest_float(&self) -> Option<f64> {
        let rounded = |end: &BigInt| BigRational::new_raw(end.clone(), self.denominator.clone()).to_f64();
        rounded(&self.low).filter(|low| rounded(&self.high).is_some_and(|high| high.to_bits() == low.to_bits()))
    }
}

impl Cyclotomic {
    fn enclosure(&self, axis: Axis, bits: u64, cx: &Control) -> Result<Enclosure> {
        let root = Fixed::root(self.n, bits + GUARD_BITS, cx)?;
        let mut middle = BigInt::ZERO;
        let mut error = BigInt::ZERO;
        for (&exponent, coefficient) in &self.terms {
            let power = root.power(exponent, cx)?;
            middle += coefficient * if axis == Axis::Real { power.re } else { power.im };
            error += coefficient.abs() << GUARD_BITS;
        }
        Ok(Enclosure { low: &middle - &error, high: middle + error, denominator: &self.denominator << root.bits })
    }

    /// Ends that floats give at once. Each term is out by a few units in its last place, and each addition by one;
    /// hundreds are allowed for. An overflow gives ends that decide nothing.
    fn rough_ends(&self, axis: Axis) -> (f64, f64) {
        let (x, y) = self.approximate();
        let middle = if axis == Axis::Real { x } else { y };
        let weight = BigRational::new_raw(self.terms.values().map(BigInt::abs).sum(), self.denominator.clone());
        let slack = 256.0 * f64::EPSILON * (self.terms.len() + 1) as f64;
        let error = weight.to_f64().unwrap_or(f64::INFINITY) * slack + f64::MIN_POSITIVE;
        (middle - error, middle + error)
    }

    /// Twice the real part, or 2i times the imaginary part.
    fn doubled_part(&self, axis: Axis) -> Result<Cyclotomic> {
        self.add(&if axis == Axis::Real { self.complex_conjugate() } else { self.complex_conjugate().negated() })
    }

    /// The order of the real parts, or of the imaginary parts.
    pub fn compare_along(&self, axis: Axis, other: &Cyclotomic, cx: &Control) -> Result<Ordering> {
        let ours = self.rough_ends(axis);
        let theirs = other.rough_ends(axis);
        if ours.1 < theirs.0 {
            return Ok(Ordering::Less);
        }
        if theirs.1 < ours.0 {
            return Ok(Ordering::Greater);
        }
        let twice = self.doubled_part(axis)?;
        if twice == other.doubled_part(axis)? {
            return Ok(Ordering::Equal);
        }
        let mut bits = FIRST_BITS;
        loop {
            let ours = self.enclosure(axis, bits, cx)?;
            let theirs = other.enclosure(axis, bits, cx)?;
            if ours.is_below(&theirs) {
                return Ok(Ordering::Less);
            }
            if theirs.is_below(&ours) {
                return Ok(Ordering::Greater);
            }
            bits *= 2;
        }
    }

    /// Of a real number that is not rational, and so is on no boundary between two floats. It may be infinite.
    pub fn nearest_float(&self, cx: &Control) -> Result<f64> {
        let mut bits = FIRST_BITS;
        loop {
            if let Some(nearest) = self.enclosure(Axis::Real, bits, cx)?.nearest_float() {
                return Ok(nearest);
            }
            bits *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots(n: u64, terms: &[(u64, i64)]) -> Cyclotomic {
        Cyclotomic::sum_of_roots(n, terms.iter().map(|&(exponent, count)| (exponent, count.into())))
    }

    #[test]
    fn powers_of_a_small_negative_number_alternate_in_sign_and_shrink() {
        let cx = Control::default();
        // (1-√5)/2, and 2cos(4π/7).
        for x in [roots(5, &[(0, 1), (2, 1), (3, 1)]), roots(7, &[(2, 1), (5, 1)])] {
            let rough = x.approximate().0;
            let mut power = Cyclotomic::from(1);
            for k in 1..300 {
                power = power.mul(&x, &cx).unwrap();
                let sign = power.compare_along(Axis::Real, &0.into(), &cx).unwrap();
                assert_eq!(sign, if k % 2 == 0 { Ordering::Greater } else { Ordering::Less });
                assert!((power.nearest_float(&cx).unwrap() / rough.powi(k) - 1.0).abs() < 1e-11);
            }
        }
    }

    #[test]
    fn a_square_root_has_the_float_that_the_processor_rounds_it_to() {
        let cx = Control::default();
        for p in [5u64, 13, 17, 29, 101, 1009] {
            let gauss_sum = Cyclotomic::sum_of_roots(p, (0..p).map(|k| (k * k, 1.into())));
            assert_eq!(gauss_sum.nearest_float(&cx).unwrap(), (p as f64).sqrt());
        }
    }

    #[test]
    fn the_root_of_the_largest_order_is_within_its_bound() {
        let cx = Control::default();
        let quarter_turn = Fixed::root(1_000_000, 1000, &cx).unwrap().power(250_000, &cx).unwrap();
        assert!(quarter_turn.re.bits() < 49 && (quarter_turn.im - (BigInt::one() << 1000u32)).bits() < 49);
    }

    #[test]
    fn conjugates_differ_only_along_the_imaginary_axis() {
        let cx = Control::default();
        let z = roots(7, &[(1, 1)]);
        assert_eq!(z.compare_along(Axis::Real, &z.complex_conjugate(), &cx), Ok(Ordering::Equal));
        assert_eq!(z.compare_along(Axis::Imaginary, &z.complex_conjugate(), &cx), Ok(Ordering::Greater));
    }
}
