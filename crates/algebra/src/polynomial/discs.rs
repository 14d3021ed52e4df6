//! Complex numbers with a bound on their error. A result's disc holds every value that its arguments' discs allow.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Coefficients;

/// All three are in units of the last bit.
#[derive(Clone, PartialEq, Default)]
pub struct Disc {
    pub real: BigInt,
    pub imaginary: BigInt,
    pub radius: BigInt,
}

/// Fixed point, with so many bits after it.
#[derive(Clone, Copy)]
pub struct Discs(pub u64);

impl Disc {
    /// At most the size of the centre.
    pub(super) fn least_size(&self) -> BigInt {
        self.real.magnitude().max(self.imaginary.magnitude()).clone().into()
    }

    /// At least the size of the centre.
    pub(super) fn most_size(&self) -> BigInt {
        let (a, b) = (self.real.magnitude(), self.imaginary.magnitude());
        (a.max(b) + (a.min(b) >> 1u32) + 1u32).into()
    }

    /// False only if it is certain not to be.
    pub fn may_be_zero(&self) -> bool {
        self.real.magnitude().max(self.imaginary.magnitude()) <= self.radius.magnitude()
    }

    /// With so many more bits after the point.
    pub(super) fn widened(&self, more: u64) -> Disc {
        Disc { real: &self.real << more, imaginary: &self.imaginary << more, radius: &self.radius << more }
    }
}

impl Discs {
    pub fn may_be_equal(self, a: &Disc, b: &Disc) -> bool {
        self.minus(a, b).may_be_zero()
    }

    /// For the disc of an integer: which it is, if the disc is small enough to tell.
    pub fn as_integer(self, a: &Disc) -> Option<BigInt> {
        (a.radius.bits() + 2 <= self.0).then(|| (&a.real + (BigInt::from(1) << (self.0 - 1))) >> self.0)
    }

    /// The nearest to a number in units of the last bit.
    pub(super) fn float(self, part: &BigInt) -> f64 {
        BigRational::new_raw(part.clone(), BigInt::from(1) << self.0).to_f64().expect("it is a number")
    }

    /// The parts of the centre. One that may be 0 is given as that.
    pub fn floats(self, a: &Disc) -> [f64; 2] {
        [&a.real, &a.imaginary].map(|part| if part.abs() <= a.radius { 0.0 } else { self.float(part) })
    }

    /// `None` if the divisor is not well away from zero.
    pub(super) fn ratio(self, a: &Disc, b: &Disc) -> Option<Disc> {
        let least = Some(b.least_size() - &b.radius).filter(|least| *least > b.radius)?;
        let norm = &b.real * &b.real + &b.imaginary * &b.imaginary;
        let centre = Disc {
            real: ((&a.real * &b.real + &a.imaginary * &b.imaginary) << self.0) / &norm,
            imaginary: ((&a.imaginary * &b.real - &a.real * &b.imaginary) << self.0) / &norm,
            radius: BigInt::ZERO,
        };
        Some(Disc { radius: ((&a.radius << self.0) + (centre.most_size() + 2) * &b.radius) / least + 3, ..centre })
    }
}

/// At least the product of two numbers that are not negative. Only the leading bits of the first count.
fn rough_product(a: BigInt, b: &BigInt) -> BigInt {
    const LEADING_BITS: u64 = 256;
    match a.bits().saturating_sub(LEADING_BITS) {
        0 => a * b,
        dropped => (((a >> dropped) + 1) * b) << dropped,
    }
}

impl Coefficients for Discs {
    type Element = Disc;

    fn integer(&self, n: &BigInt) -> Disc {
        Disc { real: n << self.0, ..Disc::default() }
    }

    fn zero(&self) -> Disc {
        Disc::default()
    }

    fn one(&self) -> Disc {
        self.integer(&1.into())
    }

    fn plus(&self, a: &Disc, b: &Disc) -> Disc {
        Disc { real: &a.real + &b.real, imaginary: &a.imaginary + &b.imaginary, radius: &a.radius + &b.radius }
    }

    fn minus(&self, a: &Disc, b: &Disc) -> Disc {
        Disc { real: &a.real - &b.real, imaginary: &a.imaginary - &b.imaginary, radius: &a.radius + &b.radius }
    }

    fn negative(&self, a: &Disc) -> Disc {
        Disc { real: -&a.real, imaginary: -&a.imaginary, radius: a.radius.clone() }
    }

    fn times(&self, a: &Disc, b: &Disc) -> Disc {
        let mut error = rough_product(b.most_size(), &a.radius);
        if !b.radius.is_zero() {
            error += (a.most_size() + &a.radius) * &b.radius;
        }
        Disc {
            real: (&a.real * &b.real - &a.imaginary * &b.imaginary) >> self.0,
            imaginary: (&a.real * &b.imaginary + &a.imaginary * &b.real) >> self.0,
            // Each of the three is rounded down.
            radius: (error >> self.0) + 3,
        }
    }

    fn inverse_of(&self, a: &Disc) -> Disc {
        self.ratio(&self.one(), a).expect("it is well away from zero")
    }
}
