//! A group of matrices over a finite ring, which acts on vectors only when a question needs that.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::chain::MatrixChain;
use super::{Classical, VectorSpace, short_orbits};
use crate::perm::{Perm, PermGroup};
use algebra::control::cached;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Error, Result, limits};

/// Up to so many vectors in its orbits, and so many products of entries to find each, the standard basis is used.
const STANDARD_VECTORS: usize = 20_000;
const STANDARD_PRODUCTS: usize = 4_000_000;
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
    space: OnceLock<VectorSpace>,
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
        self.space.get()
    }

    /// The vectors that it permutes, which are kept.
    pub fn space(&self, cx: &Control) -> Result<&VectorSpace> {
        let MatrixGroup { ring, dimension, gens, .. } = self;
        cached(&self.space, || {
            if let Some(kind) = self.classical {
                limits::DEGREE.check_big(&kind.fewest_vectors(ring, *dimension))?;
            }
            if self.classical.is_some() || !ring.is_field || self.is_small() {
                return VectorSpace::new(ring, *dimension, gens, cx);
            }
            let few = STANDARD_VECTORS.min(STANDARD_PRODUCTS / dimension.pow(2)).max(*dimension);
            if let Some(space) = VectorSpace::standard(ring, *dimension, gens, few, cx)? {
                return Ok(space);
            }
            let is_within_limit = self.vector_count() <= limits::DEGREE.most.into();
            match short_orbits::find(
                ring,
                gens,
                if is_within_limit { STANDARD_VECTORS } else { limits::DEGREE.most },
                cx,
            )? {
                Some(found) => Ok(VectorSpace::of_vectors(ring, found.vectors)),
                None if is_within_limit => VectorSpace::new(ring, *dimension, gens, cx),
                None => Err(limits::DEGREE.passed()),
            }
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
            None => self.chain(cx)?.map(MatrixChain::order),
        })
    }

    fn chain(&self, cx: &Control) -> Result<Option<&MatrixChain>> {
        let has_few_lines = self.ring.is_field
            && !self.is_small()
            && self.vector_count() / (self.ring.q - 1) <= FEW_LINES.into()
            && self.ring.q >= LARGE_FIELD;
        let chain = cached(&self.chain, || match (!has_few_lines).then(|| self.space(cx)) {
            Some(Ok(_)) => Ok(None),
            None | Some(Err(Error::TooLarge { .. })) => {
                MatrixChain::new(&self.ring, self.dimension, &self.gens, cx).map(Some)
            }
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
            None => Ok(self.chain(cx)?.map(|chain| chain.contains(matrix))),
        }
    }

    /// An exactly uniform random element. `None` if the action is to give it.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Option<Matrix>> {
        let MatrixGroup { ring, dimension: d, .. } = self;
        if self.vector_count() <= limits::DEGREE.most.into() {
            return Ok(None);
        }
        let Some(kind @ (Classical::General | Classical::Special)) = self.classical else {
            return Ok(self.chain(cx)?.map(|chain| chain.random(rng)));
        };
        loop {
            cx.check()?;
            let entries: Vec<_> = (0..d * d).map(|_| rng.below(ring.q) as u32).collect();
            if let Some(correction) = ring.inverse(Matrix::from_fn(*d, |i, j| entries[i * d + j]).determinant(ring)) {
                let scale = |row: usize| if row == 0 && kind == Classical::Special { correction } else { 1 };
                return Ok(Some(Matrix::from_fn(*d, |i, j| ring.mul(entries[i * d + j], scale(i)))));
            }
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
