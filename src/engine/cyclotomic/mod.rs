//! Exact sums of roots of unity, with rational coefficients.

mod bounds;

use std::collections::BTreeMap;
use std::fmt::{self, Write};

pub use bounds::Axis;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Control, Result, arith, limits};

/// Σ c·ζ^e over the denominator, where ζ = exp(2πi/n) and n is least.
///
/// The basis is the product, over the prime powers q of n, of the power bases of Q(ζ_q). Subfields are spanned by
/// parts of it, so each number has one form.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cyclotomic {
    n: u64,
    terms: Terms,
    denominator: BigInt,
}

type Terms = BTreeMap<u64, BigInt>;

impl From<BigRational> for Cyclotomic {
    fn from(number: BigRational) -> Cyclotomic {
        let (numerator, denominator) = number.into_raw();
        Cyclotomic { n: 1, terms: (!numerator.is_zero()).then_some((0, numerator)).into_iter().collect(), denominator }
    }
}

impl From<i64> for Cyclotomic {
    fn from(number: i64) -> Cyclotomic {
        BigRational::from_integer(number.into()).into()
    }
}

impl Cyclotomic {
    /// Σ c·ζ_n^e.
    pub fn sum_of_roots(n: u64, terms: impl IntoIterator<Item = (u64, BigInt)>) -> Cyclotomic {
        Cyclotomic::reduced(n, terms, BigInt::one())
    }

    fn reduced(n: u64, given: impl IntoIterator<Item = (u64, BigInt)>, denominator: BigInt) -> Cyclotomic {
        let mut terms = Terms::new();
        given.into_iter().for_each(|(e, c)| *terms.entry(e % n).or_default() += c);
        for (p, k) in arith::factors(n) {
            // The p-th roots of unity sum to zero, which clears each power whose q-part has top digit p - 1.
            let q = p.pow(k);
            let scale = arith::pow_mod(n / q, q / p * (p - 1) - 1, q);
            let outside: Vec<_> = terms.keys().copied().filter(|e| e * scale % q / (q / p) == p - 1).collect();
            for e in outside {
                let c = terms.remove(&e).unwrap_or_default();
                (1..p).for_each(|step| *terms.entry((e + step * (n / p)) % n).or_default() -= &c);
            }
        }
        terms.retain(|_, c| !c.is_zero());
        let shrink = terms.keys().fold(n, |common, e| common.gcd(e));
        let common = if denominator.is_one() {
            BigInt::one()
        } else {
            terms.values().fold(denominator.clone(), |g, c| g.gcd(c))
        };
        let terms = terms.into_iter().map(|(e, c)| (e / shrink, c / &common)).collect();
        Cyclotomic { n: n / shrink, terms, denominator: denominator / common }
    }

    pub fn as_rational(&self) -> Option<BigRational> {
        (self.n == 1)
            .then(|| BigRational::new_raw(self.terms.get(&0).cloned().unwrap_or_default(), self.denominator.clone()))
    }

    pub fn bits(&self) -> u64 {
        self.terms.values().chain([&self.denominator]).map(BigInt::bits).max().unwrap_or(0)
    }

    fn common_field(&self, other: &Cyclotomic) -> Result<u64> {
        Ok(limits::ROOT_OF_UNITY.check_big(&self.n.lcm(&other.n).into())? as u64)
    }

    pub fn add(&self, other: &Cyclotomic) -> Result<Cyclotomic> {
        let n = self.common_field(other)?;
        let lifted = [(self, other), (other, self)].into_iter();
        let terms = lifted.flat_map(|(a, b)| a.terms.iter().map(move |(e, c)| (e * (n / a.n), c * &b.denominator)));
        Ok(Cyclotomic::reduced(n, terms, &self.denominator * &other.denominator))
    }

    pub fn mul(&self, other: &Cyclotomic, cx: &Control) -> Result<Cyclotomic> {
        let n = self.common_field(other)?;
        let mut terms = Terms::new();
        for (e, c) in &self.terms {
            cx.check()?;
            other
                .terms
                .iter()
                .for_each(|(f, d)| *terms.entry((e * (n / self.n) + f * (n / other.n)) % n).or_default() += c * d);
        }
        Ok(Cyclotomic::reduced(n, terms, &self.denominator * &other.denominator))
    }

    pub fn negated(&self) -> Cyclotomic {
        Cyclotomic { terms: self.terms.iter().map(|(&e, c)| (e, -c)).collect(), ..self.clone() }
    }

    /// The product of the other Galois conjugates, over the norm. The number must not be zero.
    pub fn reciprocal(&self, cx: &Control) -> Result<Cyclotomic> {
        let mut conjugates = std::collections::BTreeSet::new();
        for k in self.galois_exponents() {
            cx.check()?;
            conjugates.insert(self.galois(k));
        }
        let others =
            conjugates.iter().filter(|&x| x != self).try_fold(Cyclotomic::from(1), |product, x| product.mul(x, cx))?;
        let norm = others.mul(self, cx)?.as_rational().unwrap_or_else(BigRational::one);
        others.mul(&norm.recip().into(), cx)
    }

    fn galois_exponents(&self) -> impl Iterator<Item = u64> + '_ {
        (2..self.n).filter(|k| k.gcd(&self.n) == 1)
    }

    /// The image under ζ ↦ ζ^k.
    fn galois(&self, k: u64) -> Cyclotomic {
        Cyclotomic::reduced(self.n, self.terms.iter().map(|(e, c)| (e * k, c.clone())), self.denominator.clone())
    }

    pub fn complex_conjugate(&self) -> Cyclotomic {
        if self.n == 1 { self.clone() } else { self.galois(self.n - 1) }
    }

    pub fn is_real(&self) -> bool {
        self.complex_conjugate() == *self
    }

    /// The real and imaginary parts, roughly. Terms may cancel, so nothing is to be decided by these alone.
    pub fn approximate(&self) -> (f64, f64) {
        self.terms.iter().fold((0.0, 0.0), |(x, y), (&e, c)| {
            let size = BigRational::new_raw(c.clone(), self.denominator.clone()).to_f64().unwrap_or(f64::NAN);
            let (sine, cosine) = (std::f64::consts::TAU * e as f64 / self.n as f64).sin_cos();
            (x + size * cosine, y + size * sine)
        })
    }

    /// `(a, b, d)` if the number is a + b√d, with d free of squares.
    fn quadratic(&self) -> Option<(BigRational, BigRational, i64)> {
        // Such a field has n = |d| or 4|d|, and many terms make a costly square.
        let other = self
            .galois_exponents()
            .take(40)
            .map(|k| self.galois(k))
            .find(|other| other != self && self.terms.len() < 2000)?;
        let a = self.add(&other).ok()?.as_rational()? / BigInt::from(2);
        let root = self.add(&Cyclotomic::from(-&a)).ok()?;
        let square = root.mul(&root, &Control::default()).ok()?.as_rational()?;
        let d = (if self.n.is_multiple_of(4) { self.n / 4 } else { self.n }) as i64
            * if square.is_negative() { -1 } else { 1 };
        let axis = if d < 0 { Axis::Imaginary } else { Axis::Real };
        let sign = root.compare_along(axis, &Cyclotomic::from(0), &Control::default()).ok()?;
        let ratio = square / BigInt::from(d);
        let b = BigRational::new(ratio.numer().sqrt(), ratio.denom().sqrt());
        Some((a, if sign.is_lt() { -b } else { b }, d))
    }

    /// The order of the root of unity that its printed form mentions, if it mentions one.
    pub fn printed_root(&self) -> Option<u64> {
        (self.n > 1 && self.quadratic().is_none()).then_some(self.n)
    }

    /// The terms, with multiples of the sums that vanish added wherever that leaves fewer.
    fn fewest_terms(&self) -> Terms {
        let mut terms = self.terms.clone();
        for (p, _) in arith::factors(self.n).into_iter().rev() {
            let step = self.n / p;
            for start in terms.keys().map(|e| e % step).collect::<std::collections::BTreeSet<_>>() {
                let mut tally = BTreeMap::<BigInt, u64>::new();
                (0..p).for_each(|k| {
                    *tally.entry(terms.get(&(start + k * step)).cloned().unwrap_or_default()).or_default() += 1
                });
                let commonest = tally
                    .into_iter()
                    .max_by_key(|(c, count)| (*count, c.is_zero(), c.is_negative()))
                    .unwrap_or_default()
                    .0;
                (0..p).for_each(|k| *terms.entry(start + k * step).or_default() -= &commonest);
            }
            terms.retain(|_, c| !c.is_zero());
        }
        terms
    }
}

/// As a textbook has it, with no spaces: `(1+√5)/2`, `-i√2`, `ζ7+ζ7^6`.
impl fmt::Display for Cyclotomic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(rational) = self.as_rational() {
            return write!(f, "{rational}");
        }
        let (terms, denominator): (Vec<_>, _) = match self.quadratic() {
            Some((a, b, d)) => {
                let root = format!(
                    "{}{}",
                    if d < 0 { "i" } else { "" },
                    if d == -1 { String::new() } else { format!("√{}", d.abs()) }
                );
                let denominator = a.denom().lcm(b.denom());
                (
                    vec![((a * &denominator).to_integer(), String::new()), ((b * &denominator).to_integer(), root)],
                    denominator,
                )
            }
            None => {
                let power = |e| match e {
                    0 => String::new(),
                    1 => format!("ζ{}", self.n),
                    _ => format!("ζ{}^{e}", self.n),
                };
                (self.fewest_terms().into_iter().map(|(e, c)| (c, power(e))).collect(), self.denominator.clone())
            }
        };
        let mut sum = String::new();
        let terms = terms.iter().filter(|term| !term.0.is_zero());
        for (c, unit) in terms.clone() {
            sum += if c.is_negative() {
                "-"
            } else if sum.is_empty() {
                ""
            } else {
                "+"
            };
            if !c.magnitude().is_one() || unit.is_empty() {
                write!(sum, "{}", c.magnitude())?;
            }
            sum += unit;
        }
        match terms.count() {
            _ if denominator.is_one() => f.write_str(&sum),
            1 => write!(f, "{sum}/{denominator}"),
            _ => write!(f, "({sum})/{denominator}"),
        }
    }
}
