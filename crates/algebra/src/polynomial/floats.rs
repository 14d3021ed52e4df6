//! Discs in floats. They cost a hundredth of those at any precision, and most often tell as much.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;

use super::{Coefficients, Disc, Discs};

/// More than the relative error of any operation here, on a centre or on a radius.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// After an overflow it may be anything.
#[derive(Clone, Copy, PartialEq)]
pub struct FloatDisc {
    centre: Complex64,
    radius: f64,
}

pub struct FloatDiscs;

impl FloatDisc {
    /// `size` bounds the terms that were rounded to give the centre. The last term covers an underflow.
    fn rounded(centre: Complex64, radius: f64, size: f64) -> FloatDisc {
        FloatDisc { centre, radius: radius + ROUNDING * (radius + size) + f64::MIN_POSITIVE }
    }

    /// It holds the other disc.
    pub fn around(disc: &Disc, ring: Discs) -> FloatDisc {
        let centre = Complex64::new(ring.float(&disc.real), ring.float(&disc.imaginary));
        FloatDisc::rounded(centre, ring.float(&disc.radius), centre.l1_norm())
    }

    /// The k-th power of e^(2πi/n), where k is less than n.
    pub fn root_of_unity(k: usize, n: usize) -> FloatDisc {
        /// Far more than the error of any library's sine.
        const RADIUS: f64 = 1e-12;
        FloatDisc { centre: Complex64::cis(std::f64::consts::TAU * k as f64 / n as f64), radius: RADIUS }
    }

    /// At least the logarithm of 1 more than the size of anything in the disc. It may be infinite.
    pub fn log_bound(&self) -> f64 {
        /// More than the rounding of a logarithm, or of a sum of some thousands of them.
        const SLACK: f64 = 1e-6;
        let size = self.centre.norm() + self.radius;
        if size.is_finite() { (1.0 + size).log2() + SLACK } else { f64::INFINITY }
    }

    /// False only if it is certain not to be.
    pub fn may_be_zero(&self) -> bool {
        !(self.centre.is_finite() && self.centre.re.abs().max(self.centre.im.abs()) > self.radius)
    }
}

impl Coefficients for FloatDiscs {
    type Element = FloatDisc;

    fn integer(&self, n: &BigInt) -> FloatDisc {
        let centre = n.to_f64().expect("it is a number");
        FloatDisc::rounded(centre.into(), 0.0, centre.abs())
    }

    fn zero(&self) -> FloatDisc {
        FloatDisc { centre: 0.0.into(), radius: 0.0 }
    }

    fn one(&self) -> FloatDisc {
        FloatDisc { centre: 1.0.into(), radius: 0.0 }
    }

    fn plus(&self, a: &FloatDisc, b: &FloatDisc) -> FloatDisc {
        let centre = a.centre + b.centre;
        FloatDisc::rounded(centre, a.radius + b.radius, centre.l1_norm())
    }

    fn negative(&self, a: &FloatDisc) -> FloatDisc {
        FloatDisc { centre: -a.centre, ..*a }
    }

    fn times(&self, a: &FloatDisc, b: &FloatDisc) -> FloatDisc {
        let [left, right] = [a, b].map(|disc| disc.centre.l1_norm());
        FloatDisc::rounded(a.centre * b.centre, (left + a.radius) * b.radius + right * a.radius, left * right)
    }

    fn inverse_of(&self, a: &FloatDisc) -> FloatDisc {
        FloatDisc { centre: a.centre.finv(), radius: f64::INFINITY }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    /// Long chains of operations, which cancel, overflow and underflow.
    #[test]
    fn a_result_holds_the_one_that_is_found_at_a_high_precision() {
        let (exact, mut rng) = (Discs(3000), Random::seeded(1));
        let mut told = 0;
        for _ in 0..300 {
            let scale = *rng.pick(&[2300, 2930, 2950, 3200]);
            let mut part = || (BigInt::from(rng.bits() as i64) << scale) / 7;
            let mut values = vec![Disc { real: part(), imaginary: part(), radius: BigInt::ZERO }, exact.one()];
            let mut floats = Vec::from_iter(values.iter().map(|disc| FloatDisc::around(disc, exact)));
            for _ in 0..12 {
                let [i, j] = [(); 2].map(|()| rng.below(values.len()));
                let (value, float) = match rng.below(2) {
                    0 => (exact.times(&values[i], &values[j]), FloatDiscs.times(&floats[i], &floats[j])),
                    _ => (exact.minus(&values[i], &values[j]), FloatDiscs.minus(&floats[i], &floats[j])),
                };
                assert!(FloatDiscs.minus(&float, &FloatDisc::around(&value, exact)).may_be_zero());
                told += usize::from(!float.may_be_zero());
                values.push(value);
                floats.push(float);
            }
        }
        assert!(told > 1500);
    }
}
