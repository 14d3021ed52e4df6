//! Virtual characters by their values modulo two primes, each with the roots of unity that the group needs.
//!
//! The small prime is Dixon's, from which exact values are lifted. The large one is past twice the group's order, so an
//! inner product, which is an integer, can be read from its residue.

use super::lifting::Spectrum;
use super::modular::ModularClasses;
use algebra::ring::Ring;
use algebra::{Result, arith, primes};

/// The large prime is the first that will do past this. The limit on the small one keeps the order below half of it.
const LEAST_LARGE_PRIME: u64 = 1 << 61;
/// So many products of two residues fit in 128 bits.
const SUMMED_PRODUCTS: usize = 32;

#[derive(Clone, Copy, Default)]
pub struct Residue {
    large: u64,
    pub small: u32,
}

/// A value for each class.
pub type Virtual = Vec<Residue>;

pub struct Residues {
    large: u64,
    small: Ring,
    exponent: usize,
    /// A primitive root of unity of the exponent's order.
    root: Residue,
    /// For each class, the class of the inverses, and its share of the group.
    inverses: Vec<usize>,
    shares: Vec<u64>,
}

impl Residues {
    pub fn new(classes: &ModularClasses) -> Result<Residues> {
        let exponent = classes.exponent as u64;
        let mut large = LEAST_LARGE_PRIME.next_multiple_of(exponent) + 1;
        while !primes::is_prime(&large.into(), classes.cx)? {
            large += exponent;
        }
        let factors = arith::factors(exponent);
        let is_primitive = |&root: &u64| factors.iter().all(|&(q, _)| arith::pow_mod(root, exponent / q, large) != 1);
        let mut roots = (2..).map(|base| arith::pow_mod(base, (large - 1) / exponent, large));
        let small = classes.field.clone();
        let root = Residue {
            large: roots.find(is_primitive).expect("the units of a field are cyclic"),
            small: small.power((small.q - 1) / classes.exponent),
        };
        let centralizers = classes.centralizer_orders()?;
        let shares = centralizers.into_iter().map(|order| arith::pow_mod(order, large - 2, large)).collect();
        Ok(Residues { large, small, exponent: classes.exponent, root, inverses: classes.inverses.clone(), shares })
    }

    #[inline]
    fn reduce(&self, n: u128) -> u64 {
        (n % u128::from(self.large)) as u64
    }

    pub fn integer(&self, n: i128) -> Residue {
        Residue { large: n.rem_euclid(self.large.into()) as u64, small: n.rem_euclid(self.small.q as i128) as u32 }
    }

    fn signed(&self, residue: u64) -> i128 {
        i128::from(residue) - if residue > self.large / 2 { self.large.into() } else { 0 }
    }

    /// The integer of a value that is known to be an integer.
    pub fn as_integer(&self, value: Residue) -> i128 {
        self.signed(value.large)
    }

    /// `sum + a b`.
    #[inline]
    pub fn add_product(&self, sum: Residue, a: Residue, b: Residue) -> Residue {
        Residue {
            large: self.reduce(u128::from(sum.large) + u128::from(a.large) * u128::from(b.large)),
            small: self.small.reduce(u64::from(sum.small) + u64::from(a.small) * u64::from(b.small)),
        }
    }

    pub fn mul(&self, a: Residue, b: Residue) -> Residue {
        self.add_product(Residue::default(), a, b)
    }

    /// The powers of a primitive root of unity of an element's order.
    pub fn roots(&self, order: usize) -> Vec<Residue> {
        let step = (self.exponent / order) as u64;
        let root = Residue {
            large: arith::pow_mod(self.root.large, step, self.large),
            small: self.small.pow(self.root.small, step as usize),
        };
        std::iter::successors(Some(self.integer(1)), |&power| Some(self.mul(power, root))).take(order).collect()
    }

    /// The sum of the eigenvalues of a power of the element. `roots` are those of its order.
    pub fn trace(&self, spectrum: &Spectrum, exponent: usize, roots: &[Residue]) -> Residue {
        spectrum.terms.iter().fold(Residue::default(), |sum, &(j, count)| {
            self.add_product(sum, self.integer(count.into()), roots[arith::mul_mod(j, exponent, roots.len())])
        })
    }

    /// `target -= factor * source`.
    pub fn subtract(&self, target: &mut [Residue], factor: i128, source: &[Residue]) {
        if factor != 0 {
            let factor = self.integer(-factor);
            target.iter_mut().zip(source).for_each(|(t, &s)| *t = self.add_product(*t, factor, s));
        }
    }

    /// What a character must be turned into, once, for its inner products with many others.
    pub fn dual(&self, character: &[Residue]) -> Vec<u64> {
        let weighted =
            |(&inverse, &share): (&usize, &u64)| self.reduce(u128::from(character[inverse].large) * u128::from(share));
        self.inverses.iter().zip(&self.shares).map(weighted).collect()
    }

    pub fn inner_product(&self, character: &[Residue], dual: &[u64]) -> i128 {
        let runs = character.chunks(SUMMED_PRODUCTS).zip(dual.chunks(SUMMED_PRODUCTS));
        self.signed(runs.fold(0, |sum, (a, b)| {
            self.reduce(
                a.iter().zip(b).fold(sum.into(), |sum: u128, (a, &b)| sum + u128::from(a.large) * u128::from(b)),
            )
        }))
    }
}
