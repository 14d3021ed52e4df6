//! A sum of roots of unity as a textbook has it, with no spaces: `(1+√5)/2`, `-i√2`, `ζ7+ζ7^6`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Cyclotomic, Terms};
use crate::{Control, arith};

/// a + b√d, with d free of squares.
struct Quadratic {
    a: BigRational,
    b: BigRational,
    d: i64,
}

/// A sum of multiples of units that are written as given, over a denominator. The unit 1 is empty.
struct Written {
    terms: Vec<(BigInt, String)>,
    denominator: BigInt,
}

impl Cyclotomic {
    /// The order of the root of unity that its printed form mentions, if it mentions one.
    pub fn printed_root(&self) -> Option<u64> {
        (self.n > 1 && self.quadratic().is_none()).then_some(self.n)
    }

    /// Its one other Galois conjugate is a - b√d, and its field has n = |d| or 4|d|. It is held against √d term by
    /// term, since squaring it would make printing a long job.
    fn quadratic(&self) -> Option<Quadratic> {
        let a = self.add(&self.quadratic_conjugate()?).ok()?.as_rational()? / BigInt::from(2);
        let surd = self.add(&Cyclotomic::from(-&a)).ok()?;
        let size = (if self.n.is_multiple_of(4) { self.n / 4 } else { self.n }) as i64;
        let d = if surd.is_real() { size } else { -size };
        let cx = Control::default();
        let root = Cyclotomic::root_of_rational(&BigRational::from_integer(d.into()), &cx).ok()?;
        let (exponent, coefficient) = root.terms.first_key_value()?;
        let b = BigRational::new(surd.terms.get(exponent)?.clone(), &surd.denominator * coefficient);
        (root.mul(&b.clone().into(), &cx).ok()? == surd).then_some(Quadratic { a, b, d })
    }

    /// The terms, with multiples of the sums that vanish added wherever that leaves fewer. The corners of a regular
    /// p-gon sum to zero, so the commonest coefficient among them is taken from all.
    fn fewest_terms(&self) -> Terms {
        let mut terms = self.terms.clone();
        for (p, _) in arith::factors(self.n).into_iter().rev() {
            let step = self.n / p;
            for start in terms.keys().map(|e| e % step).collect::<BTreeSet<_>>() {
                let corners = (0..p).map(|k| start + k * step);
                let surplus = commonest(corners.clone().map(|e| terms.entry(e).or_default().clone()));
                corners.for_each(|e| *terms.entry(e).or_default() -= &surplus);
            }
            terms.retain(|_, c| !c.is_zero());
        }
        terms
    }

    fn in_roots_of_unity(&self) -> Written {
        let unit = |e| match e {
            0 => String::new(),
            1 => format!("ζ{}", self.n),
            _ => format!("ζ{}^{e}", self.n),
        };
        let terms = self.fewest_terms().into_iter().map(|(e, c)| (c, unit(e))).collect();
        Written { terms, denominator: self.denominator.clone() }
    }
}

/// The commonest coefficient, or zero in a tie; and then a negative one.
fn commonest(coefficients: impl Iterator<Item = BigInt>) -> BigInt {
    let mut tally = BTreeMap::<BigInt, u64>::new();
    coefficients.for_each(|c| *tally.entry(c).or_default() += 1);
    let (c, _) =
        tally.into_iter().max_by_key(|(c, count)| (*count, c.is_zero(), c.is_negative())).expect("some corner");
    c
}

impl Quadratic {
    fn written(self) -> Written {
        let root = match self.d {
            -1 => "i".into(),
            ..0 => format!("i√{}", -self.d),
            0.. => format!("√{}", self.d),
        };
        let denominator = self.a.denom().lcm(self.b.denom());
        let terms = [(self.a, String::new()), (self.b, root)].into_iter().filter(|(c, _)| !c.is_zero());
        Written { terms: terms.map(|(c, unit)| ((c * &denominator).to_integer(), unit)).collect(), denominator }
    }
}

impl Written {
    fn numerator(&self) -> String {
        let mut sum = String::new();
        for (c, unit) in &self.terms {
            if c.is_negative() {
                sum.push('-');
            } else if !sum.is_empty() {
                sum.push('+');
            }
            if !c.magnitude().is_one() || unit.is_empty() {
                sum += &c.magnitude().to_string();
            }
            sum += unit;
        }
        sum
    }
}

impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(rational) = self.as_rational() {
            return write!(f, "{rational}");
        }
        let written = self.quadratic().map_or_else(|| self.in_roots_of_unity(), Quadratic::written);
        match written.terms.len() {
            _ if written.denominator.is_one() => f.write_str(&written.numerator()),
            1 => write!(f, "{}/{}", written.numerator(), written.denominator),
            _ => write!(f, "({})/{}", written.numerator(), written.denominator),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_root_is_written_as_one() {
        let written =
            |n, exponents: &[u64]| Cyclotomic::sum_of_roots(n, exponents.iter().map(|&e| (e, 1.into()))).to_string();
        assert_eq!(written(5, &[1, 4]), "(-1+√5)/2");
        assert_eq!(written(8, &[5, 7]), "-i√2");
        assert_eq!(written(4, &[0, 1, 1]), "1+2i");
        assert_eq!(written(7, &[1, 6]), "ζ7+ζ7^6");
    }
}
