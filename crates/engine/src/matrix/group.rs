//! A group of matrices over a finite ring, which acts on vectors only when a question needs that.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::chain::{Axes, MatrixChain};
use super::{Classical, LinearGroup, VectorSpace, linear, short_orbits};
use crate::group::Group;
use crate::perm::{Perm, PermGroup};
use crate::strategy::{MatrixProfile, Recognition, Sifting, Vectors};
use algebra::control::cached;
use algebra::linear::Rows;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Error, Result, limits};

/// A group of matrices over a finite ring.
pub struct MatrixGroup {
    pub ring: Ring,
    pub dimension: usize,
    /// Each is invertible.
    pub gens: Vec<Matrix>,
    classical: Option<Classical>,
    /// The order, if a formula gives it and the group is of no such family.
    stated_order: Option<BigUint>,
    /// The images of the standard basis, if they are few.
    few_images: OnceLock<Option<Arc<VectorSpace>>>,
    /// Short orbits of other vectors, if they were sought and are few.
    few_eigenvectors: OnceLock<Option<Arc<VectorSpace>>>,
    /// The bases of simple submodules whose sum is the socle, and of a composition series.
    socle: OnceLock<Vec<Matrix>>,
    flag: OnceLock<Vec<Matrix>>,
    /// The error is that the vectors are too many.
    space: OnceLock<Result<Arc<VectorSpace>>>,
    /// `None` unless it has been proved to contain SL.
    linear: OnceLock<Option<LinearGroup>>,
    action: OnceLock<(PermGroup, Vec<Perm>)>,
    sifter: OnceLock<Sifter>,
}

/// What gives the order and the members, where no formula does.
enum Sifter {
    Chain(MatrixChain),
    Action,
}

impl MatrixGroup {
    pub fn new(ring: Ring, dimension: usize, gens: Vec<Matrix>) -> MatrixGroup {
        MatrixGroup {
            ring,
            dimension,
            gens,
            classical: None,
            stated_order: None,
            few_images: OnceLock::new(),
            few_eigenvectors: OnceLock::new(),
            socle: OnceLock::new(),
            flag: OnceLock::new(),
            space: OnceLock::new(),
            linear: OnceLock::new(),
            action: OnceLock::new(),
            sifter: OnceLock::new(),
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

    fn profile(&self) -> MatrixProfile<'_> {
        MatrixProfile { ring: &self.ring, dimension: self.dimension, is_classical: self.classical.is_some() }
    }

    /// Whether its action costs next to nothing.
    pub fn is_small(&self) -> bool {
        self.profile().is_small()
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
                    None => self.stated_order.is_none() && self.is_proved_linear(cx)?,
                };
            Ok(is_so.then(|| LinearGroup::around(ring, *dimension, gens)))
        });
        Ok(linear?.as_ref())
    }

    fn is_proved_linear(&self, cx: &Control) -> Result<bool> {
        let MatrixGroup { ring, dimension, gens, .. } = self;
        let images = self.few_images(cx)?.map(|space| space.degree());
        Recognition::plan(self.profile(), images).run(cx, |method| {
            Ok(match method {
                Recognition::Transvections => linear::contains_special(ring, *dimension, gens, cx)?.then_some(true),
                Recognition::Unproved => Some(false),
            })
        })
    }

    fn few_images(&self, cx: &Control) -> Result<Option<&Arc<VectorSpace>>> {
        let found = cached(&self.few_images, || {
            let few = Vectors::few_images(self.profile());
            Ok(VectorSpace::standard(&self.ring, self.dimension, &self.gens, few, cx)?.map(Arc::new))
        });
        Ok(found?.as_ref())
    }

    /// The ring is a field.
    fn socle(&self, cx: &Control) -> Result<&[Matrix]> {
        let find = || Ok(self.natural_module().socle_summands(cx)?.iter().map(Rows::unpack).collect());
        cached(&self.socle, find).map(Vec::as_slice)
    }

    /// The ring is a field. Then no orbit need be longer than one within a simple submodule.
    fn is_semisimple(&self, cx: &Control) -> Result<bool> {
        Ok(self.socle(cx)?.iter().map(Matrix::height).sum::<usize>() == self.dimension)
    }

    /// It is empty unless the ring is a field.
    fn flag(&self, cx: &Control) -> Result<&[Matrix]> {
        let find = || if self.ring.is_field { self.natural_module().composition_flag(cx) } else { Ok(Vec::new()) };
        cached(&self.flag, find).map(Vec::as_slice)
    }

    fn find_space(&self, cx: &Control) -> Result<Arc<VectorSpace>> {
        if let Some(kind) = self.classical {
            limits::DEGREE.check_big(&kind.fewest_vectors(&self.ring, self.dimension))?;
        }
        Vectors::plan(self.profile()).run(cx, |method| self.space_by(method, cx))
    }

    fn space_by(&self, method: Vectors, cx: &Control) -> Result<Option<Arc<VectorSpace>>> {
        let (MatrixGroup { ring, dimension, gens, .. }, profile) = (self, self.profile());
        match method {
            Vectors::FewImages => Ok(self.few_images(cx)?.cloned()),
            Vectors::FewEigenvectors | Vectors::ShortOrbits if !ring.is_field || gens.is_empty() => Ok(None),
            Vectors::FewEigenvectors if self.is_semisimple(cx)? => Ok(None),
            Vectors::FewEigenvectors => cached(&self.few_eigenvectors, || self.short_orbits(Vectors::FEW, cx)).cloned(),
            // SL has only one orbit.
            Vectors::ShortOrbits if *dimension > 1 && self.as_linear(cx)?.is_some() => {
                limits::DEGREE.check_big(&profile.vector_count()).map(|_| None)
            }
            Vectors::ShortOrbits => match self.short_orbits(Vectors::most_in_short_orbits(profile), cx)? {
                None if !profile.can_list_vectors() => Err(limits::DEGREE.passed()),
                found => Ok(found),
            },
            Vectors::AllImages => match self.few_images.get() {
                // These are the vectors that it would find again.
                Some(Some(all)) => Ok(Some(all.clone())),
                _ => Ok(Some(VectorSpace::new(ring, *dimension, gens, cx)?.into())),
            },
        }
    }

    /// `None` if it finds none that have `most` vectors or fewer between them.
    fn short_orbits(&self, most: usize, cx: &Control) -> Result<Option<Arc<VectorSpace>>> {
        let found = short_orbits::find(&self.ring, &self.gens, self.socle(cx)?, most, cx)?;
        Ok(found.map(|found| VectorSpace::of_vectors(&self.ring, found.vectors).into()))
    }

    fn shared_space(&self, cx: &Control) -> Result<&Result<Arc<VectorSpace>>> {
        cached(&self.space, || match self.find_space(cx) {
            Err(refusal @ Error::TooLarge { .. }) => Ok(Err(refusal)),
            found => found.map(Ok),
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

    /// `None` if the action answers for it.
    fn chain(&self, cx: &Control) -> Result<Option<&MatrixChain>> {
        Ok(match cached(&self.sifter, || self.find_sifter(cx))? {
            Sifter::Chain(chain) => Some(chain),
            Sifter::Action => None,
        })
    }

    fn find_sifter(&self, cx: &Control) -> Result<Sifter> {
        let space = || Ok(self.shared_space(cx)?.as_deref().ok());
        Sifting::plan(self.profile(), || self.largest_factor(cx), || Ok(space()?.map(VectorSpace::degree)))?.run(
            cx,
            |method| {
                Ok(match method {
                    Sifting::Orbits => {
                        space()?.map_or(Ok(None), |own| self.chain_on_orbits(own, cx))?.map(Sifter::Chain)
                    }
                    Sifting::Action => space()?.map(|_| Sifter::Action),
                    Sifting::Lines => Some(Sifter::Chain(self.chain_on_lines(cx)?)),
                })
            },
        )
    }

    /// The dimension of the largest composition factor. `None` if an action is to be had: on few vectors, or because simple
    /// submodules fill the space.
    fn largest_factor(&self, cx: &Control) -> Result<Option<usize>> {
        let few = Vectors::plan_for_few(self.profile()).run(cx, |method| self.space_by(method, cx))?;
        if few.is_some() || self.is_semisimple(cx)? {
            return Ok(None);
        }
        let heights = Vec::from_iter([0].into_iter().chain(self.flag(cx)?.iter().map(Matrix::height)));
        Ok(heights.windows(2).map(|pair| pair[1] - pair[0]).max())
    }

    pub(super) fn chain_on_lines(&self, cx: &Control) -> Result<MatrixChain> {
        MatrixChain::new(&self.ring, self.dimension, &self.gens, Axes::Flag(self.flag(cx)?), cx)
    }

    /// `None` if it would be too large.
    fn chain_on_orbits(&self, space: &VectorSpace, cx: &Control) -> Result<Option<MatrixChain>> {
        let basis = (0..self.dimension).map(|at| space.vector(at).to_vec()).collect();
        match MatrixChain::new(&self.ring, self.dimension, &self.gens, Axes::Short(basis), cx) {
            Err(Error::TooLarge { .. }) => Ok(None),
            chain => chain.map(Some),
        }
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
        if self.profile().can_list_vectors() {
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
