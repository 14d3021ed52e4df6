//! Square roots, which are sums of roots of unity by Gauss's sums.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Axis, Cyclotomic};
use crate::{Control, Result, arith, limits};

impl Cyclotomic {
    pub fn root_of_unity(n: u64, exponent: u64) -> Cyclotomic {
        Cyclotomic::sum_of_roots(n, [(exponent, BigInt::from(1))])
    }

    /// Σ ζ^(k²) over the residues, which is i√p if p ≡ 3 mod 4, and otherwise √p.
    fn gauss_sum(p: u64) -> Cyclotomic {
        match p {
            2 => Cyclotomic::sum_of_roots(8, [1, 7].map(|exponent| (exponent, BigInt::from(1)))),
            _ => Cyclotomic::sum_of_roots(p, (0..p).map(|k| (k * k, BigInt::from(1)))),
        }
    }

    /// The positive root, or i times that of a negative number. It takes a step for each term, about d of them for the
    /// part d that is free of squares.
    pub fn root_of_rational(x: &BigRational, cx: &Control) -> Result<Cyclotomic> {
        if x.is_zero() {
            return Ok(0.into());
        }
        let (square_root, primes) = without_squares((x.numer() * x.denom()).magnitude().clone(), cx)?;
        let mut root = Cyclotomic::from(BigRational::new(square_root.into(), x.denom().clone()));
        // Each sum for a prime 3 mod 4 brings a factor i, which i³ undoes.
        let quarter_turns = 3 * primes.iter().filter(|&p| p % 4 == 3).count() as u64 + u64::from(x.is_negative());
        for factor in primes.into_iter().map(Cyclotomic::gauss_sum).chain([Cyclotomic::root_of_unity(4, quarter_turns)])
        {
            root = root.mul(&factor, cx)?;
        }
        Ok(root)
    }

    /// The root with a positive real part, or else a positive imaginary part. `None` if none is found: the number is
    /// not rational, nor a square's multiple in its quadratic field, nor a rational multiple of a root of unity.
    pub fn square_root(&self, cx: &Control) -> Result<Option<Cyclotomic>> {
        if let Some(rational) = self.as_rational() {
            return Cyclotomic::root_of_rational(&rational, cx).map(Some);
        }
        let Some(root) = self.root_by_norm(cx)?.map_or_else(|| self.root_by_angle(cx), |root| Ok(Some(root)))? else {
            return Ok(None);
        };
        let zero = Cyclotomic::from(0);
        let sign = root.compare_along(Axis::Real, &zero, cx)?.then(root.compare_along(Axis::Imaginary, &zero, cx)?);
        Ok(Some(if sign.is_lt() { root.negated() } else { root }))
    }

    /// If x is quadratic, with trace t and norm m², then (x + m)² = x (t + 2m).
    fn root_by_norm(&self, cx: &Control) -> Result<Option<Cyclotomic>> {
        let Some(other) = self.quadratic_conjugate() else { return Ok(None) };
        let rational_root = |x: Cyclotomic| {
            let x = x.as_rational().filter(|x| !x.is_negative())?;
            Some(BigRational::new(x.numer().sqrt(), x.denom().sqrt())).filter(|root| root * root == x)
        };
        let (Some(m), Some(trace)) = (rational_root(self.mul(&other, cx)?), self.add(&other)?.as_rational()) else {
            return Ok(None);
        };
        let scale = Cyclotomic::root_of_rational(&(trace + &m + &m).recip(), cx)?;
        self.add(&m.into())?.mul(&scale, cx).map(Some)
    }

    /// A guess from the angle, which is then checked.
    fn root_by_angle(&self, cx: &Control) -> Result<Option<Cyclotomic>> {
        let order = 2 * self.n;
        let (real, imaginary) = self.approximate();
        let exponent =
            (imaginary.atan2(real) / std::f64::consts::TAU * order as f64).round().rem_euclid(order as f64) as u64;
        let Some(size) = self.mul(&Cyclotomic::root_of_unity(order, order - exponent), cx)?.as_rational() else {
            return Ok(None);
        };
        Cyclotomic::root_of_rational(&size, cx)?.mul(&Cyclotomic::root_of_unity(2 * order, exponent), cx).map(Some)
    }
}

/// n as r² times some different primes, whose product is within the limit. No larger prime need be tried.
fn without_squares(mut n: BigUint, cx: &Control) -> Result<(BigUint, Vec<u64>)> {
    let mut root = BigUint::from(1u32);
    let mut primes = Vec::new();
    let mut is_changed = true;
    for p in 2..=limits::ROOT_OF_UNITY.most as u64 {
        cx.check()?;
        if std::mem::take(&mut is_changed) && n.sqrt().pow(2) == n {
            limits::ROOT_OF_UNITY.check_big(&arith::product(&primes))?;
            return Ok((root * n.sqrt(), primes));
        }
        let count = arith::remove_factor(&mut n, p);
        root *= BigUint::from(p).pow(count / 2);
        primes.extend((count % 2 == 1).then_some(p));
        is_changed = count > 0;
    }
    Err(limits::ROOT_OF_UNITY.passed())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_squares_to_its_number_and_points_the_right_way() {
        let cx = Control::default();
        for (numerator, denominator) in (-60i64..=60).flat_map(|n| [1i64, 4, 7].map(|d| (n, d))) {
            let x = BigRational::new(numerator.into(), denominator.into());
            let root = Cyclotomic::root_of_rational(&x, &cx).unwrap();
            assert_eq!(root.mul(&root, &cx).unwrap(), x.into());
            let (real, imaginary) = root.approximate();
            assert!((real + imaginary - (numerator.abs() as f64 / denominator as f64).sqrt()).abs() < 1e-9);
        }
    }

    #[test]
    fn irrational_numbers_have_roots_where_those_are_found() {
        let cx = Control::default();
        let two = Cyclotomic::gauss_sum(2);
        let square = |x: Cyclotomic| x.mul(&x, &cx).unwrap();
        for root in
            [two.add(&1.into()).unwrap(), two.add(&Cyclotomic::gauss_sum(5)).unwrap(), Cyclotomic::root_of_unity(14, 1)]
        {
            assert_eq!(square(root.clone()).square_root(&cx).unwrap(), Some(root));
        }
        assert_eq!(two.square_root(&cx).unwrap(), None);
    }
}
