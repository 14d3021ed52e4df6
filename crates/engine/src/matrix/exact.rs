//! Finite groups of complex matrices, with proof that they are finite or that they are not.
//!
//! The matrices are reduced modulo a large prime. An element whose image has an order that no finite group of this
//! size allows has infinite order. Otherwise short orbits are found there, and the same vectors are then worked out
//! exactly. If the matrices permute those too, the group is finite, and the reduction tells its elements apart.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;

use super::short_orbits::{self, Power, Recipe, ShortOrbits};
use super::{VectorSpace, space};
use crate::orbit::{Hashed, Orbit};
use crate::strategy::{ExactVectors, MatrixProfile};
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::{ExactMatrix, Matrix};
use algebra::random::Random;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, arith, limits};

/// The primes lie below this, so that sums of products fit in a word.
const PRIME_BOUND: u64 = 1 << 24;
/// So many primes are tried, in case one divides something that it should not.
const PRIMES_TRIED: usize = 3;
const WORDS_TRIED: usize = 30;

/// Why some complex matrices generate no finite group.
pub enum NoFiniteGroup {
    /// The generator with this number.
    Singular(usize),
    /// The product of these generators has infinite order.
    Infinite(Vec<usize>),
}

/// A prime field that has the roots of unity of the entries.
struct Reduction {
    ring: Ring,
    conductor: u64,
}

impl Reduction {
    fn entry(&self, entry: &Cyclotomic) -> Option<u32> {
        let root = self.ring.power((self.ring.q - 1) / self.conductor as usize);
        self.conductor.is_multiple_of(entry.conductor()).then(|| entry.modulo(&self.ring, root, self.conductor))?
    }

    fn vector(&self, vector: &[Cyclotomic]) -> Option<Vec<u32>> {
        vector.iter().map(|entry| self.entry(entry)).collect()
    }

    fn matrix(&self, matrix: &ExactMatrix) -> Option<Matrix> {
        matrix.rows().map(|row| self.vector(row)).collect()
    }

    /// A multiple of the order of every matrix of finite order: its eigenvalues have degree at most its size over the
    /// field of the entries.
    fn exponent(&self, size: usize) -> BigUint {
        let degree = |q: u64, p: u64| match self.conductor.gcd(&q) {
            1 => q / p * (p - 1),
            shared => q / shared,
        };
        let primes = (2..=size as u64 + 1)
            .filter(|&p| arith::is_prime(p))
            .chain(arith::factors(self.conductor).into_iter().map(|(p, _)| p));
        let highest = |p: u64| {
            let powers = std::iter::successors(Some(p), |&q| Some(q * p));
            (p, powers.take_while(|&q| degree(q, p) <= size as u64).last().unwrap_or(1))
        };
        primes.map(highest).collect::<BTreeMap<_, _>>().into_values().map(BigUint::from).product()
    }
}

/// The exact vectors that a finite group of complex matrices permutes.
pub struct ExactSpace {
    /// The matrices that it was made for.
    pub gens: Vec<ExactMatrix>,
    reduction: Reduction,
    /// The same vectors, modulo the prime.
    pub reduced: VectorSpace,
    vectors: ExactMatrix,
    /// The inverse of the matrix whose columns are the basis, unless that is the standard one.
    to_basis: Option<ExactMatrix>,
}

/// Orbits that span the space modulo the prime.
struct Orbits {
    /// An exact vector for each, unless one of them is a chance of this prime.
    seeds: Option<Vec<Vec<Cyclotomic>>>,
    /// A basis within them, and how many vectors they have.
    basis: Vec<Vec<u32>>,
    count: usize,
}

impl Orbits {
    /// `None` if the standard basis has more images than `most`.
    fn standard(ring: &Ring, reduced: &[Matrix], most: usize, cx: &Control) -> Result<Option<Orbits>> {
        let d = reduced[0].height();
        let basis = Vec::from_iter((0..d).map(|k| unit(d, k)));
        let found = space::closure(ring, reduced, basis.clone(), false, most, cx)?;
        let seeds = || Matrix::exact_identity(d).rows().map(<[_]>::to_vec).collect();
        Ok(found.map(|vectors| Orbits { seeds: Some(seeds()), basis, count: vectors.len() }))
    }

    fn short(ring: &Ring, reduced: &[Matrix], gens: &[ExactMatrix], cx: &Control) -> Result<Orbits> {
        let found = short_orbits::find(ring, reduced, &[], limits::DEGREE.most, cx)?;
        let ShortOrbits { vectors, recipes } = found.ok_or_else(|| limits::DEGREE.passed())?;
        let seeds = recipes.iter().map(|recipe| followed(recipe, gens, cx)).collect::<Result<_>>()?;
        Ok(Orbits { seeds, basis: vectors.iter().take(gens[0].height()).cloned().collect(), count: vectors.len() })
    }
}

impl ExactSpace {
    /// There is at least one generator, and all are square and of one size.
    pub fn new(gens: &[ExactMatrix], cx: &Control) -> Result<std::result::Result<ExactSpace, NoFiniteGroup>> {
        let conductor = arith::lcm_of(gens.iter().flat_map(Matrix::entries).map(|entry| entry.conductor() as usize));
        let conductor = limits::ROOT_OF_UNITY.check_big(&conductor)? as u64;
        let primes = (1..PRIME_BOUND / conductor).rev().map(|k| k * conductor + 1).filter(|&p| arith::is_prime(p));
        let mut failures = 0;
        for prime in primes {
            let reduction = Reduction { ring: Ring::modulo(prime as usize), conductor };
            let Some(reduced) = gens.iter().map(|g| reduction.matrix(g)).collect::<Option<Vec<_>>>() else { continue };
            if let Some(k) = reduced.iter().position(|g| g.inverse(&reduction.ring).is_none()) {
                if gens[k].determinant(cx)?.is_zero() {
                    return Ok(Err(NoFiniteGroup::Singular(k)));
                }
                continue;
            }
            if let Some(word) = infinite_element(&reduction, &reduced, cx)? {
                return Ok(Err(NoFiniteGroup::Infinite(word)));
            }
            if let Some(space) = ExactSpace::through(reduction, gens, &reduced, cx)? {
                return Ok(Ok(space));
            }
            failures += 1;
            if failures == PRIMES_TRIED {
                break;
            }
        }
        Err(limits::DEGREE.passed())
    }

    /// `None` if the exact vectors do not behave as their reductions do.
    fn through(
        reduction: Reduction,
        gens: &[ExactMatrix],
        reduced: &[Matrix],
        cx: &Control,
    ) -> Result<Option<ExactSpace>> {
        let ring = &reduction.ring;
        let d = gens[0].height();
        let profile = MatrixProfile { ring, dimension: d, is_classical: false };
        let Orbits { seeds: Some(seeds), basis, count } =
            ExactVectors::plan(profile).run(cx, |method| match method {
                ExactVectors::FewImages => Orbits::standard(ring, reduced, ExactVectors::few_images(profile), cx),
                ExactVectors::ShortOrbits => Orbits::short(ring, reduced, gens, cx).map(Some),
            })?
        else {
            return Ok(None);
        };
        let image = |k: usize, vector: &Vec<Cyclotomic>| gens[k].apply(vector, cx);
        let orbits =
            Orbit::until(Hashed::from_iter(seeds), gens.len(), image, |found| Ok(found.len() > count), cx)?.points;
        let Some(mut pairs) = orbits.into_iter().map(|v| Some((reduction.vector(&v)?, v))).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let place = |vector: &Vec<u32>| basis.iter().position(|known| known == vector).unwrap_or(d);
        pairs.arrange_by_key(|(residues, vector)| (place(residues), vector.clone()));
        let (residues, vectors): (Hashed<_>, Vec<_>) = pairs.into_iter().unzip();
        if vectors.len() != count || residues.len() != count || !residues.iter().take(d).eq(&basis) {
            return Ok(None);
        }
        let first: ExactMatrix = vectors[..d].iter().cloned().collect();
        let to_basis = if first == Matrix::exact_identity(d) { None } else { first.transposed().inverse(cx)? };
        let vectors = vectors.into_iter().collect();
        Ok(Some(ExactSpace {
            gens: gens.to_vec(),
            reduced: VectorSpace::of_vectors(ring, residues),
            reduction,
            vectors,
            to_basis,
        }))
    }

    pub fn has_standard_basis(&self) -> bool {
        self.to_basis.is_none()
    }

    /// The only matrix of the group that it could be has this reduction.
    pub fn reduce(&self, matrix: &ExactMatrix) -> Option<Matrix> {
        self.reduction.matrix(matrix)
    }

    /// The matrix that takes basis vector j to the point `image(j)`.
    pub fn matrix(&self, image: impl Fn(usize) -> usize, cx: &Control) -> Result<ExactMatrix> {
        let d = self.reduced.dimension;
        let images: ExactMatrix = (0..d).map(|i| (0..d).map(|j| self.vectors[image(j)][i].clone()).collect()).collect();
        match &self.to_basis {
            None => Ok(images),
            Some(to_basis) => images.mul(to_basis, cx),
        }
    }
}

/// Looks for an element of infinite order among the generators, their products in pairs, and random words.
fn infinite_element(reduction: &Reduction, gens: &[Matrix], cx: &Control) -> Result<Option<Vec<usize>>> {
    let ring = &reduction.ring;
    let identity = Matrix::identity(gens[0].height());
    let exponent = reduction.exponent(identity.height());
    let mut rng = Random::fixed();
    let singles = (0..gens.len()).map(|k| vec![k]);
    let pairs = (0..gens.len()).flat_map(|k| (0..k).map(move |j| vec![j, k])).take(WORDS_TRIED);
    for word in singles.chain(pairs).chain((0..WORDS_TRIED).map(|_| short_orbits::random_word(gens.len(), &mut rng))) {
        cx.check()?;
        if short_orbits::product(&word, gens, ring).power(&exponent, ring) != identity {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// The exact vector that a recipe gives, if it gives one.
fn followed(recipe: &Recipe, gens: &[ExactMatrix], cx: &Control) -> Result<Option<Vec<Cyclotomic>>> {
    let identity = Matrix::exact_identity(gens[0].height());
    let mut space = identity.clone();
    for (Power { word, exponent }, sign) in &recipe.conditions {
        let x = word.iter().try_fold(identity.clone(), |product, &k| product.mul(&gens[k], cx))?;
        let power = arith::power(&Ok(x), &(*exponent).into(), Ok(identity.clone()), |a: &Result<ExactMatrix>, b| {
            a.as_ref().map_err(Clone::clone)?.mul(b.as_ref().map_err(Clone::clone)?, cx)
        });
        space = power?.eigenvectors(&i64::from(*sign).into(), &space, cx)?;
    }
    Ok(space.rows().nth(recipe.place).map(<[_]>::to_vec))
}
