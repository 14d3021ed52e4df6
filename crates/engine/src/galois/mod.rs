//! Galois groups over the rationals, with proof.
//!
//! `cycles` factors the polynomial modulo primes, which gives elements of the group and may show it to be Sn or An. Otherwise
//! `subfields` finds its block systems, and `descent` goes down from what keeps those, one maximal subgroup at a time, on the
//! p-adic roots of `roots`. `resolvents` proves each step, most often by one of the `invariants`. It is then taken among the
//! complex roots too, so that the group permutes those. `fields` finds the field that a subgroup fixes, and `radicals`
//! what to adjoin for it.

mod cycles;
mod descent;
mod fields;
mod invariants;
mod radicals;
mod resolvents;
mod roots;
mod subfields;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::perm::{Giant, PermGroup};
use algebra::polynomial::integral::{self, Integral};
use algebra::{Control, Result, limits};
pub use cycles::Reduction;
use descent::Descent;
pub use descent::Step;
pub use radicals::Radical;
pub use resolvents::Proof;
use roots::{ComplexValues, Form};

pub struct Galois {
    /// On the distinct roots, in the order of `ComplexRoots`.
    pub group: PermGroup,
    /// The distinct irreducible factors, by degree.
    pub factors: Vec<Integral>,
    /// Those of the factors that are not linear.
    pub reductions: Vec<Reduction>,
    pub evidence: Evidence,
    /// It has each root once.
    polynomial: Integral,
    forms: Vec<Form>,
    /// Sn and An permute the roots in any order, so for them these are found only if they are wanted.
    complex: Option<ComplexValues>,
}

pub enum Evidence {
    /// The last reduction has a cycle of this prime length, so the group contains An.
    Jordan {
        cycle: usize,
    },
    Descent(Vec<Step>),
}

pub fn is_square(n: &BigInt) -> bool {
    !n.is_negative() && n.sqrt().pow(2) == *n
}

impl Galois {
    /// The degree is at least 1.
    pub fn new(f: &[BigInt], cx: &Control) -> Result<Galois> {
        let _task = cx.task("finding the Galois group");
        let polynomial = integral::squarefree_part(f, cx)?;
        let mut factors = integral::irreducible_factors(&polynomial, cx)?;
        factors.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let proper = Vec::from_iter(factors.iter().filter(|factor| factor.len() > 2));
        let count = proper.iter().map(|factor| factor.len() - 1).sum();
        if proper.len() > 1 {
            limits::GALOIS_DEGREE.check(count)?;
        }
        let forms = Vec::from_iter(proper.iter().map(|factor| Form::new(factor)));
        let reductions = cycles::reductions(&forms, cx)?;
        let cycle = reductions.last().filter(|_| forms.len() == 1).and_then(|last| last.jordan_cycle(0));
        let (labelled, evidence, complex) = if let Some(cycle) = cycle {
            let giant = Giant::on_all(count, is_square(&integral::discriminant(proper[0], cx)?));
            let complex = (factors.len() > 1).then(|| ComplexValues::new(&polynomial, &forms, cx)).transpose()?;
            (giant.group(), Evidence::Jordan { cycle }, complex)
        } else {
            limits::GALOIS_DEGREE.check(count)?;
            let mut complex = ComplexValues::new(&polynomial, &forms, cx)?;
            let (group, steps) = match count {
                0 => (PermGroup::trivial(0), Vec::new()),
                _ => Descent::new(&forms, &reductions, &mut complex, cx)?.run()?,
            };
            (group, Evidence::Descent(steps), Some(complex))
        };
        let group = complex.as_ref().map_or_else(|| labelled.clone(), |complex| complex.on_roots(&labelled));
        Ok(Galois { group, factors, reductions, evidence, polynomial, forms, complex })
    }

    fn complex_values(&mut self, cx: &Control) -> Result<&mut ComplexValues> {
        let complex = self.complex.take().map_or_else(|| ComplexValues::new(&self.polynomial, &self.forms, cx), Ok)?;
        Ok(self.complex.insert(complex))
    }

    /// The real and imaginary parts of the roots that the group permutes.
    pub fn roots(&mut self, cx: &Control) -> Result<Vec<[f64; 2]>> {
        Ok(self.complex_values(cx)?.roots.floats())
    }
}
