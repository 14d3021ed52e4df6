//! Exact sums of roots of unity, with rational coefficients.

mod bounds;
mod display;
mod roots;

use std::collections::{BTreeMap, BTreeSet};

pub use bounds::Axis;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::ring::Ring;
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

    /// Puts a number in its one form: p - 1 steps for each term outside the basis, for each prime p of n. Both n and the
    /// denominator must be positive.
    pub fn reduced(n: u64, given: impl IntoIterator<Item = (u64, BigInt)>, denominator: BigInt) -> Cyclotomic {
        let mut terms = Terms::new();
        given.into_iter().for_each(|(e, c)| *terms.entry(e % n).or_default() += c);
        for (p, k) in arith::factors(n) {
            // The p-th roots of unity sum to zero, which clears each power whose q-part has top digit p - 1.
            let q = p.pow(k);
            // The inverse of n/q modulo q, by Euler's theorem, which picks out an exponent's q-part.
            let scale = arith::pow_mod(n / q, q / p * (p - 1) - 1, q);
            let outside: Vec<_> = terms.keys().copied().filter(|e| e * scale % q / (q / p) == p - 1).collect();
            for e in outside {
                let c = terms.remove(&e).expect("one of the keys");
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
        self.terms.values().map(BigInt::bits).fold(self.denominator.bits(), u64::max)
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
        Cyclotomic::sum_of_products([(self, other)].into_iter(), cx)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The least n whose roots of unity it is a sum of.
    pub fn conductor(&self) -> u64 {
        self.n
    }

    /// The numerator of each power of ζ, and their denominator.
    pub fn numerators(&self) -> (&BTreeMap<u64, BigInt>, &BigInt) {
        (&self.terms, &self.denominator)
    }

    /// The sum is taken over one denominator, and reduced only at the end.
    pub fn sum_of_products<'a>(
        pairs: impl Iterator<Item = (&'a Cyclotomic, &'a Cyclotomic)>,
        cx: &Control,
    ) -> Result<Cyclotomic> {
        let pairs: Vec<_> = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).collect();
        let mut n = 1;
        let mut denominator = BigInt::one();
        for (a, b) in &pairs {
            n = limits::ROOT_OF_UNITY.check_big(&a.common_field(b)?.lcm(&n).into())? as u64;
            if !a.denominator.is_one() || !b.denominator.is_one() {
                denominator = denominator.lcm(&(&a.denominator * &b.denominator));
            }
        }
        let mut terms = Terms::new();
        for (a, b) in pairs {
            let scale =
                if denominator.is_one() { BigInt::one() } else { &denominator / (&a.denominator * &b.denominator) };
            for (e, c) in &a.terms {
                cx.check()?;
                for (f, d) in &b.terms {
                    *terms.entry((e * (n / a.n) + f * (n / b.n)) % n).or_default() += c * d * &scale;
                }
            }
        }
        let sum = Cyclotomic::reduced(n, terms, denominator);
        limits::INTEGER_BITS.check(sum.bits() as usize).map(|_| sum)
    }

    /// Its image in a prime field in which `root` is a primitive n-th root of unity, for a multiple n of its conductor.
    /// `None` if the prime divides its denominator.
    pub fn modulo(&self, field: &Ring, root: u32, n: u64) -> Option<u32> {
        let residue = |c: &BigInt| {
            if c.sign() == Sign::Minus { field.neg(field.residue(c.magnitude())) } else { field.residue(c.magnitude()) }
        };
        let terms = self.terms.iter().map(|(e, c)| field.mul(residue(c), field.pow(root, (e * (n / self.n)) as usize)));
        let sum = terms.fold(0, |sum, term| field.add(sum, term));
        field.inverse(residue(&self.denominator)).map(|scale| field.mul(sum, scale))
    }

    /// Each power of ζ, with its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (u64, BigRational)> {
        self.terms.iter().map(|(&e, c)| (e, BigRational::new(c.clone(), self.denominator.clone())))
    }

    pub fn negated(&self) -> Cyclotomic {
        Cyclotomic { terms: self.terms.iter().map(|(&e, c)| (e, -c)).collect(), ..self.clone() }
    }

    /// Its distinct Galois conjugates. `check` is told how many there are so far.
    fn conjugates(&self, check: impl Fn(usize) -> Result<()>) -> Result<BTreeSet<Cyclotomic>> {
        let mut conjugates = BTreeSet::from([self.clone()]);
        for k in self.galois_exponents() {
            conjugates.insert(self.galois(k));
            check(conjugates.len())?;
        }
        Ok(conjugates)
    }

    /// The product of the other Galois conjugates, over the norm. The number must not be zero.
    pub fn reciprocal(&self, cx: &Control) -> Result<Cyclotomic> {
        let conjugates = self.conjugates(|_| cx.check())?;
        let others =
            conjugates.iter().filter(|&x| x != self).try_fold(Cyclotomic::from(1), |product, x| product.mul(x, cx))?;
        let norm = others.mul(self, cx)?.as_rational().expect("a norm is rational");
        others.mul(&norm.recip().into(), cx)
    }

    /// Lowest coefficient first: the product of x - c over its conjugates.
    pub fn minimal_polynomial(&self, cx: &Control) -> Result<Vec<BigRational>> {
        let conjugates = self.conjugates(|count| cx.check().and(limits::POLYNOMIAL_DEGREE.check_so_far(count)))?;
        let mut product = vec![Cyclotomic::from(1)];
        for root in conjugates.iter().map(Cyclotomic::negated) {
            product.insert(0, Cyclotomic::from(0));
            for k in 1..product.len() {
                product[k - 1] = product[k - 1].add(&product[k].mul(&root, cx)?)?;
            }
        }
        Ok(product.iter().map(|c| c.as_rational().expect("it is symmetric in the conjugates")).collect())
    }

    fn galois_exponents(&self) -> impl Iterator<Item = u64> + '_ {
        (2..self.n).filter(|k| k.gcd(&self.n) == 1)
    }

    /// A different Galois conjugate whose sum with it is rational. A quadratic number has one, and few others do.
    fn quadratic_conjugate(&self) -> Option<Cyclotomic> {
        /// Half of the Galois maps move a quadratic number, so one of the first so many does.
        const GALOIS_MAPS_TRIED: usize = 40;
        let other =
            self.galois_exponents().take(GALOIS_MAPS_TRIED).map(|k| self.galois(k)).find(|other| other != self)?;
        self.add(&other).ok()?.as_rational().map(|_| other)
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
}

#[cfg(test)]
mod tests {
    use super::*;

    fn root(n: u64, exponent: u64) -> Cyclotomic {
        Cyclotomic::sum_of_roots(n, [(exponent, 1.into())])
    }

    #[test]
    fn each_number_has_one_form() {
        let cx = Control::default();
        for n in 2..40 {
            assert_eq!(Cyclotomic::sum_of_roots(n, (0..n).map(|e| (e, 1.into()))), 0.into());
            assert_eq!(root(n, 1).mul(&root(6, 1), &cx).unwrap(), root(6 * n, 6 + n));
            let x = root(n, 1).add(&3.into()).unwrap();
            assert_eq!(x.mul(&x.reciprocal(&cx).unwrap(), &cx).unwrap(), 1.into());
        }
    }
}
