//! A group of matrices over a finite ring, which acts on vectors only when a question needs that.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::chain::MatrixChain;
use super::{Classical, LinearGroup, VectorSpace, linear, short_orbits};
use crate::group::Group;
use crate::perm::{Perm, PermGroup};
use algebra::control::cached;
use algebra::linear::Rows;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Error, Result, limits};

/// Up to so many vectors in its orbits, and so many products of entries to find each, the standard basis is used.
const STANDARD_VECTORS: usize = 20_000;
const STANDARD_PRODUCTS: usize = 4_000_000;
/// SL is transitive on the vectors. On no more than these, an action finds its order as soon as a transvection does.
const FEWEST_RECOGNISED: usize = 500;
/// Where all the vectors are within the limit, short orbits are worth finding if they are fewer by this factor.
const SHORT_SHARE: u32 = 3;
/// Where the lines are this few and the vectors many times more, a chain of matrices is quicker than an action.
const FEW_LINES: u32 = 50_000;
const LARGE_FIELD: usize = 30;

/// A group of matrices over a finite ring.
pub struct MatrixGroup {
    pub ring: Ring,
    pub dimension: usize,
    /// Each is invertible.
    pub gens: Vec<Matrix>,
    classical: Option<Classical>,
    /// The order, if a formula gives it and the group is of no such family.
    stated_order: Option<BigUint>,
    /// The error is that the vectors are too many.
    space: OnceLock<Result<Arc<VectorSpace>>>,
    /// `None` unless it has been proved to contain SL.
    linear: OnceLock<Option<LinearGroup>>,
    action: OnceLock<(PermGroup, Vec<Perm>)>,
    /// `None` if the action answers for it.
    chain: OnceLock<Option<MatrixChain>>,
}

impl MatrixGroup {
    pub fn new(ring: Ring, dimension: usize, gens: Vec<Matrix>) -> MatrixGroup {
        MatrixGroup {
            ring,
            dimension,
            gens,
            classical: None,
            stated_order: None,
            space: OnceLock::new(),
            linear: OnceLock::new(),
            action: OnceLock::new(),
            chain: OnceLock::new(),
        }
    }

    pub fn classical(kind: Classical, ring: Ring, dimension: usize) -> MatrixGroup {
        let gens = kind.generators(&ring, dimension);
        MatrixGroup { classical: Some(kind), ..MatrixGroup::new(ring, dimension, gens) }
    }

    pub(super) fn with_order(ring: Ring, dimension: usize, gens: Vec<Matrix>, order: BigUint) -> MatrixGroup {
        MatrixGroup { stated_order: Some(order), ..MatrixGroup::new(ring, dimension, gens) }
    }

    /// The family, if it is a whole classical group.
    pub fn family(&self) -> Option<Classical> {
        self.classical
    }

    /// Whether the matrix has this size, and entries in this ring.
    pub fn fits(&self, matrix: &Matrix) -> bool {
        matrix.height() == self.dimension && matrix.entries().iter().all(|&entry| (entry as usize) < self.ring.q)
    }

    fn vector_count(&self) -> BigUint {
        BigUint::from(self.ring.q).pow(self.dimension as u32) - 1u32
    }

    /// Whether its action costs next to nothing.
    pub fn is_small(&self) -> bool {
        self.vector_count() <= STANDARD_VECTORS.into()
    }

    pub fn known_space(&self) -> Option<&VectorSpace> {
        self.space.get()?.as_deref().ok()
    }

    /// The group as one between SL and GL, if it is known or can be proved to be that.
    pub fn as_linear(&self, cx: &Control) -> Result<Option<&LinearGroup>> {
        let MatrixGroup { ring, dimension, gens, .. } = self;
        let linear = cached(&self.linear, || {
            let is_so = ring.is_field
                && match self.classical {
                    Some(kind) => matches!(kind, Classical::General | Classical::Special),
                    None => {
                        let could_be = |space: VectorSpace| {
                            space.degree() > FEWEST_RECOGNISED && self.vector_count() == space.degree().into()
                        };
                        self.stated_order.is_none()
                            && self.few_vectors(cx)?.is_none_or(could_be)
                            && linear::contains_special(ring, *dimension, gens, cx)?
                    }
                };
            Ok(is_so.then(|| LinearGroup::around(ring, *dimension, gens)))
        });
        Ok(linear?.as_ref())
    }

    /// The orbits of the standard basis, if they cost little to find.
    fn few_vectors(&self, cx: &Control) -> Result<Option<VectorSpace>> {
        let few = STANDARD_VECTORS.min(STANDARD_PRODUCTS / self.dimension.pow(2)).max(self.dimension);
        VectorSpace::standard(&self.ring, self.dimension, &self.gens, few, cx)
    }

    fn find_space(&self, cx: &Control) -> Result<VectorSpace> {
        let MatrixGroup { ring, dimension, gens, .. } = self;
        if let Some(kind) = self.classical {
            limits::DEGREE.check_big(&kind.fewest_vectors(ring, *dimension))?;
        }
        if self.classical.is_some() || !ring.is_field || self.is_small() {
            return VectorSpace::new(ring, *dimension, gens, cx);
        }
        if let Some(space) = self.few_vectors(cx)? {
            return Ok(space);
        }
        if *dimension > 1 && self.as_linear(cx)?.is_some() {
            limits::DEGREE.check_big(&self.vector_count())?;
            return VectorSpace::new(ring, *dimension, gens, cx);
        }
        let is_within_limit = self.vector_count() <= limits::DEGREE.most.into();
        let most = limits::DEGREE.check_big(&(self.vector_count() / SHORT_SHARE)).ok().filter(|_| is_within_limit);
        let submodules = Vec::from_iter(self.natural_module().socle_summands(cx)?.iter().map(Rows::unpack));
        match short_orbits::find(
            ring,
            gens,
            &submodules,
            most.map_or(limits::DEGREE.most, |most| most.max(STANDARD_VECTORS)),
            cx,
        )? {
            Some(found) => Ok(VectorSpace::of_vectors(ring, found.vectors)),
            None if is_within_limit => VectorSpace::new(ring, *dimension, gens, cx),
            None => Err(limits::DEGREE.passed()),
        }
    }

    fn shared_space(&self, cx: &Control) -> Result<&Result<Arc<VectorSpace>>> {
        cached(&self.space, || match self.find_space(cx) {
            Err(refusal @ Error::TooLarge { .. }) => Ok(Err(refusal)),
            found => Ok(Ok(found?.into())),
        })
    }

    /// The vectors that it permutes, which are kept.
    pub fn space(&self, cx: &Control) -> Result<&VectorSpace> {
        self.shared_space(cx)?.as_deref().map_err(Error::clone)
    }

    /// Whether it permutes few enough vectors.
    pub fn has_action(&self, cx: &Control) -> Result<bool> {
        Ok(self.shared_space(cx)?.is_ok())
    }

    /// Its action, as a group that can still find its classes by their canonical forms.
    pub fn group(&self, cx: &Control) -> Result<Group> {
        let action = self.action(cx)?.0.clone();
        Ok(match self.as_linear(cx)? {
            Some(linear) => Group::of_linear(action, self.shared_space(cx)?.clone()?, linear.clone()),
            None => action.into(),
        })
    }

    /// The group on the vectors of its space, and each generator there.
    pub fn action(&self, cx: &Control) -> Result<&(PermGroup, Vec<Perm>)> {
        cached(&self.action, || {
            let space = self.space(cx)?;
            let perm = |g| cx.check().map(|()| space.perm(g).expect("a generator keeps the space"));
            let gens = self.gens.iter().map(perm).collect::<Result<Vec<_>>>()?;
            let group = match self.order_without_action(cx)? {
                Some(order) => PermGroup::with_order(space.degree(), gens.clone(), order),
                None => PermGroup::generated(space.degree(), &gens, None, cx)?,
            };
            Ok((group, gens))
        })
    }

    /// Finds the order by a formula or a chain of matrices. `None` if the action is the quicker way to it.
    fn order_without_action(&self, cx: &Control) -> Result<Option<BigUint>> {
        Ok(match self.classical {
            Some(kind) => Some(kind.order(&self.ring, self.dimension)),
            None if self.stated_order.is_some() => self.stated_order.clone(),
            None => match self.as_linear(cx)? {
                Some(linear) => Some(linear.order()),
                None => self.chain(cx)?.map(MatrixChain::order),
            },
        })
    }

    fn chain(&self, cx: &Control) -> Result<Option<&MatrixChain>> {
        let has_few_lines = self.ring.is_field
            && !self.is_small()
            && self.vector_count() / (self.ring.q - 1) <= FEW_LINES.into()
            && self.ring.q >= LARGE_FIELD;
        let chain_on = |basis| MatrixChain::new(&self.ring, self.dimension, &self.gens, basis, cx).map(Some);
        let chain = cached(&self.chain, || match (!has_few_lines).then(|| self.space(cx)) {
            // A product of matrices then costs less than one of permutations.
            Some(Ok(space)) if self.ring.is_field && space.degree() > STANDARD_VECTORS.max(self.dimension.pow(3)) => {
                match chain_on(Some((0..self.dimension).map(|at| space.vector(at).to_vec()).collect())) {
                    Err(Error::TooLarge { .. }) => Ok(None),
                    chain => chain,
                }
            }
            Some(Ok(_)) => Ok(None),
            None | Some(Err(Error::TooLarge { .. })) => chain_on(None),
            Some(Err(stop)) => Err(stop),
        });
        Ok(chain?.as_ref())
    }

    pub fn order(&self, cx: &Control) -> Result<BigUint> {
        self.order_without_action(cx)?.map_or_else(|| Ok(self.action(cx)?.0.order().clone()), Ok)
    }

    /// Whether a matrix that fits is in the group. `None` if the action is to say.
    pub fn contains(&self, matrix: &Matrix, cx: &Control) -> Result<Option<bool>> {
        match self.classical {
            Some(kind) => Ok(Some(kind.contains(&self.ring, matrix))),
            None => match self.as_linear(cx)? {
                Some(linear) => Ok(Some(linear.contains(matrix))),
                None => Ok(self.chain(cx)?.map(|chain| chain.contains(matrix))),
            },
        }
    }

    /// An exactly uniform random element. `None` if the action is to give it.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Option<Matrix>> {
        let MatrixGroup { ring, dimension: d, .. } = self;
        if self.vector_count() <= limits::DEGREE.most.into() {
            return Ok(None);
        }
        if let Some(kind @ (Classical::General | Classical::Special)) = self.classical {
            return kind.random_linear(ring, *d, rng, cx).map(Some);
        }
        match self.as_linear(cx)? {
            Some(linear) => linear.random(rng, cx).map(Some),
            None => Ok(self.chain(cx)?.map(|chain| chain.random(rng))),
        }
    }

    /// The factors of a multiple of every element's order: of the q^k - 1, and a power of the characteristic.
    pub fn exponent_factors(&self, cx: &Control) -> Result<Vec<(BigUint, u32)>> {
        let mut factors = std::collections::BTreeMap::new();
        for (p, k) in algebra::arith::factors(self.ring.q as u64) {
            let q = BigUint::from(if self.ring.is_field { self.ring.q as u64 } else { p });
            *factors.entry(p.into()).or_default() += k + self.dimension.ilog2() + 1;
            for degree in 1..=self.dimension as u32 {
                for (prime, count) in algebra::primes::factorize(&(q.pow(degree) - 1u32), cx)? {
                    let most = factors.entry(prime).or_insert(count);
                    *most = count.max(*most);
                }
            }
        }
        Ok(factors.into_iter().collect())
    }
}
