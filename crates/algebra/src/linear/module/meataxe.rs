//! Composition factors, by the MeatAxe of Parker, with Holt and Rees's proof of irreducibility (1994).
//!
//! 1. Krylov's method gives the characteristic polynomial of a random element of the algebra, and a vector in the kernel of a
//!    factor of low degree.
//! 2. If that vector generates a proper submodule, more vectors are spun, so that one pass gives a whole chain.
//! 3. Otherwise, if the factor is not repeated, a vector of the transpose's kernel decides: it too generates everything just if
//!    the module is irreducible (Norton).
//! 4. Factors are always repeated where all the composition factors are alike. Ivanyos and Lux's commutator (2000) then serves.
//!
//! Each element costs about ten products of matrices, and a few elements usually decide.

use super::{Flag, Module};
use crate::control::deeper;
use crate::linear::{Combinations, Row, Rows};
use crate::matrix::Matrix;
use crate::polynomial::{FiniteField, Polynomial, Polynomials};
use crate::random::Random;
use crate::ring::Ring;
use crate::{Control, Result};

/// Factors are sought up to this degree. If there is none they are sought further, the more so as elements fail.
const LOW_DEGREE: usize = 4;
/// The commutator is tried once so many elements have failed.
const PLAIN_ELEMENTS: u64 = 3;

#[derive(Clone)]
pub struct Irreducible {
    pub module: Module,
    /// A module of one dimension needs none.
    pub(super) pin: Option<Pin>,
}

/// A vector in the kernel of `factor` at the algebra element that `seed` names. The kernel is no larger than the degree.
#[derive(Clone)]
pub(super) struct Pin {
    pub seed: u64,
    pub factor: Polynomial<Ring>,
    pub vector: Row,
}

enum Verdict<'a> {
    Irreducible(Option<Pin>),
    Reducible(Flag<'a>),
}

/// An element of the algebra, as one vector shows it.
struct Probe {
    element: Rows,
    /// The least polynomial in it that kills the vector, and the vector's images under the lower powers.
    annihilator: Polynomial<Ring>,
    images: Rows,
    /// The rest of the characteristic polynomial.
    rest: Polynomial<Ring>,
    /// Some irreducible factors of the annihilator, by degree.
    factors: Vec<Polynomial<Ring>>,
}

/// The distinct irreducible factors of low degree, or else those of the least degree up to `highest`. Any factor that is left
/// and must be irreducible comes too. Each degree costs the square of the polynomial's.
pub(super) fn low_factors(field: &Ring, f: &[u32], highest: usize, cx: &Control) -> Result<Vec<Polynomial<Ring>>> {
    let (x, mut rest) = (vec![0, 1], f.to_vec());
    let (mut power, mut factors) = (x.clone(), Vec::new());
    for degree in 1.. {
        cx.check()?;
        if rest.len() <= 2 * degree {
            factors.extend((rest.len() > 1).then_some(rest));
            break;
        } else if degree > if factors.is_empty() { highest } else { LOW_DEGREE } {
            break;
        }
        power = field.power_modulo(&power, &field.size(), &rest);
        let common = field.gcd(rest.clone(), field.difference(&power, &x));
        for factor in field.factors_of_degree(common, degree, &mut Random::fixed(), cx)? {
            rest = field.without_factor(rest, &factor).0;
            factors.push(factor);
        }
    }
    Ok(factors)
}

impl Probe {
    fn new(module: &Module, seed: u64, rng: &mut Random, cx: &Control) -> Result<Probe> {
        let Module { lanes, dimension, .. } = module;
        let element = module.algebra_element(seed, cx)?;
        let mut krylov = Combinations::new(lanes, *dimension, dimension + 1);
        let (annihilator, images) = krylov.add_cycle(lanes.random(*dimension, rng), &element, cx)?;
        let factors = low_factors(&lanes.field, &annihilator, LOW_DEGREE << (2 * seed).min(16), cx)?;
        Ok(Probe { rest: krylov.add_all_cycles(&element, cx)?, element, annihilator, images, factors })
    }

    fn field(&self) -> &Ring {
        &self.element.lanes.field
    }

    /// The vector's image under a polynomial of lower degree than the annihilator.
    fn vector(&self, f: &[u32]) -> Row {
        self.images.image(&self.images.lanes.pack(self.images.height(), f))
    }

    fn is_repeated(&self, factor: &[u32]) -> bool {
        let field = self.field();
        [&field.quotient(&self.annihilator, factor), &self.rest].iter().any(|f| field.remainder(f, factor).is_empty())
    }

    /// Goes on from a proper submodule: through the kernels of ever more factors, and then through anything.
    fn complete(&self, flag: &mut Flag, cx: &Control) -> Result<()> {
        let (field, mut cofactor) = (self.field(), self.annihilator.clone());
        for factor in &self.factors {
            while field.remainder(&cofactor, factor).is_empty() {
                cofactor = field.quotient(&cofactor, factor);
                flag.spin(self.vector(&cofactor), cx)?;
            }
        }
        let repeated = self.factors.iter().find(|factor| self.is_repeated(factor));
        if let Some(factor) = repeated.filter(|_| 4 * flag.span.rank() < flag.module.dimension) {
            flag.spin_all(&self.element.value_of(factor, cx)?.nullspace(cx)?, cx)?;
        }
        flag.spin_all(&flag.module.identity(), cx)
    }

    /// A vector in the kernel of a factor that is not repeated, at the transpose.
    fn dual_vector(&self, factor: &[u32], rng: &mut Random, cx: &Control) -> Result<Row> {
        let (field, transposed) = (self.field(), self.element.transposed());
        let cofactor = field.product(&self.rest, &field.quotient(&self.annihilator, factor));
        loop {
            let vector = applied(&cofactor, &transposed, &transposed.lanes.random(transposed.height(), rng), cx)?;
            if transposed.lanes.leading(&vector).is_some() {
                return Ok(vector);
            }
        }
    }

    /// The other factors cut out the primary part of this one. On that, the algebra is commutative but for its radical, so a
    /// commutator takes the vector into the module's radical.
    fn commutator_vector(&self, factor: &[u32], other: &Rows, cx: &Control) -> Result<Row> {
        let (field, lanes) = (self.field(), &self.element.lanes);
        let cut = field.without_factor(self.annihilator.clone(), factor).0;
        let vector = self.vector(&cut);
        let mut difference = other.image(&self.element.image(&vector));
        lanes.add_multiple(&mut difference, field.neg(1), &self.element.image(&other.image(&vector)));
        applied(&cut, &self.element, &difference, cx)
    }
}

/// A vector's image under a polynomial in a matrix, by Horner's rule.
fn applied(f: &[u32], matrix: &Rows, vector: &[u8], cx: &Control) -> Result<Row> {
    f.iter().rev().try_fold(vec![0; vector.len()], |value, &c| {
        let mut value = matrix.image(&value);
        matrix.lanes.add_multiple(&mut value, c, vector);
        cx.check().map(|()| value)
    })
}

impl Module {
    /// The start of a chain, if the vector generates a submodule that is neither zero nor everything.
    fn proper_flag(&self, vector: Row, cx: &Control) -> Result<Option<Flag<'_>>> {
        let mut flag = Flag::new(self);
        flag.spin(vector, cx)?;
        Ok((1..self.dimension).contains(&flag.span.rank()).then_some(flag))
    }

    /// The module is not zero.
    fn examine(&self, cx: &Control) -> Result<Verdict<'_>> {
        if self.dimension == 1 {
            return Ok(Verdict::Irreducible(None));
        }
        let (mut rng, mut seed) = (Random::fixed(), 0);
        loop {
            seed += 1;
            let probe = Probe::new(self, seed, &mut rng, cx)?;
            let simple = probe.factors.iter().find(|factor| !probe.is_repeated(factor));
            let Some(factor) = simple.or(probe.factors.first()) else { continue };
            let vector = probe.vector(&self.field().quotient(&probe.annihilator, factor));
            let mut found = self.proper_flag(vector.clone(), cx)?;
            if found.is_none() && simple.is_some() {
                let transposed = self.transposed();
                let Some(dual) = transposed.proper_flag(probe.dual_vector(factor, &mut rng, cx)?, cx)? else {
                    return Ok(Verdict::Irreducible(Some(Pin { seed, factor: factor.clone(), vector })));
                };
                found.insert(Flag::new(self)).spin_all(&dual.span.annihilator(cx)?, cx)?;
            } else if found.is_none() && seed > PLAIN_ELEMENTS {
                found =
                    self.proper_flag(probe.commutator_vector(factor, &self.algebra_element(seed + 1, cx)?, cx)?, cx)?;
            }
            if let Some(mut flag) = found {
                return probe.complete(&mut flag, cx).map(|()| Verdict::Reducible(flag));
            }
        }
    }

    pub fn is_irreducible(&self, cx: &Control) -> Result<bool> {
        Ok(self.dimension > 0 && matches!(self.examine(cx)?, Verdict::Irreducible(_)))
    }

    /// Visits the composition factors from the bottom up. If it is given a basis of the module, it gives one of each factor.
    fn chop(&self, basis: Option<Rows>, visit: &mut dyn FnMut(Irreducible, Option<Rows>), cx: &Control) -> Result<()> {
        if self.dimension == 0 {
            return Ok(());
        }
        let flag = match self.examine(cx)? {
            Verdict::Reducible(flag) => flag,
            Verdict::Irreducible(pin) => {
                visit(Irreducible { module: self.clone(), pin }, basis);
                return Ok(());
            }
        };
        flag.bounds.windows(2).try_for_each(|bounds| {
            let own = Rows::of(&self.lanes, self.dimension, (bounds[0]..bounds[1]).map(|at| flag.span.basis.row(at)));
            let basis = basis.as_ref().map(|basis| own.mul(basis, cx)).transpose()?;
            deeper(|| flag.section(bounds[0]..bounds[1]).chop(basis, visit, cx))
        })
    }

    /// From the bottom up.
    pub fn composition_factors(&self, cx: &Control) -> Result<Vec<Irreducible>> {
        let mut factors = Vec::new();
        self.chop(None, &mut |factor, _| factors.push(factor), cx)?;
        Ok(factors)
    }

    /// Bases of the terms of a composition series, from the least that is not zero up to the whole.
    pub fn composition_flag(&self, cx: &Control) -> Result<Vec<Matrix>> {
        let (mut basis, mut flag) = (Matrix::default(), Vec::new());
        let mut add = |_, vectors: Option<Rows>| {
            vectors.expect("they were asked for").unpack().rows().for_each(|row| basis.push_row(row.to_vec()));
            flag.push(basis.clone());
        };
        self.chop(Some(self.identity()), &mut add, cx)?;
        Ok(flag)
    }
}
