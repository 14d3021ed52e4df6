//! A permutation group of proved order.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::One;

use super::orbits::{self, Partition};
use super::{Chain, Giant, Perm, blocks};
use crate::strategy::Profile;
use algebra::control::cached;
use algebra::random::Random;
use algebra::{Control, Result};

/// A group of permutations of `0..degree`. Its order is proved, and a copy shares its chains.
#[derive(Clone, Debug)]
pub struct PermGroup(Arc<Inner>);

#[derive(Debug, Default)]
struct Inner {
    degree: usize,
    gens: Vec<Perm>,
    order: BigUint,
    chain: OnceLock<Chain>,
    ascending: OnceLock<Chain>,
    giant: OnceLock<Option<Giant>>,
    block_systems: OnceLock<Vec<Partition>>,
}

impl PermGroup {
    /// Makes a group for an order that the caller has proved. The chain is built when it is first needed, and is held
    /// to the order then. The tests' build also finds the order afresh at once.
    pub fn with_order(degree: usize, gens: Vec<Perm>, order: BigUint) -> PermGroup {
        let group = PermGroup::unchecked(degree, gens, order);
        assert!(!cfg!(checks_orders) || group.has_stated_order(), "the stated order, {}, is wrong", group.order());
        group
    }

    fn unchecked(degree: usize, mut gens: Vec<Perm>, order: BigUint) -> PermGroup {
        gens.retain(|g| !g.is_identity());
        PermGroup(Arc::new(Inner { degree, gens, order, ..Inner::default() }))
    }

    pub fn trivial(degree: usize) -> PermGroup {
        PermGroup::unchecked(degree, Vec::new(), BigUint::one())
    }

    /// The chain must be complete.
    pub(crate) fn from_chain(chain: Chain) -> PermGroup {
        let group = PermGroup::unchecked(chain.degree, chain.gens().to_vec(), chain.order());
        group.0.chain.get_or_init(|| chain);
        group
    }

    /// A copy that neither holds this one's chains nor leaves its own here.
    pub(crate) fn without_chain(&self) -> PermGroup {
        PermGroup::unchecked(self.degree(), self.gens().to_vec(), self.order().clone())
    }

    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// None is the identity.
    pub fn gens(&self) -> &[Perm] {
        &self.0.gens
    }

    pub fn order(&self) -> &BigUint {
        &self.0.order
    }

    pub(crate) fn profile(&self) -> Profile<'_> {
        Profile::of_permutations(self.order(), self.degree())
    }

    pub fn is_trivial(&self) -> bool {
        self.0.gens.is_empty()
    }

    pub(crate) fn identity(&self) -> Perm {
        Perm::identity(self.degree())
    }

    /// `Some` if this is the symmetric or alternating group on the five or more points that it moves.
    pub fn giant(&self) -> Option<&Giant> {
        self.0.giant.get_or_init(|| Giant::by_order(self.degree(), self.gens(), self.order())).as_ref()
    }

    pub fn orbits(&self) -> Partition {
        orbits::orbits(self.degree(), self.gens())
    }

    /// The orbits on pairs of points, where (p, q) is `p * degree + q`.
    pub(crate) fn orbitals(&self) -> Partition {
        let n = self.degree();
        let on_pairs = |g: &Perm| {
            let images = Vec::from_iter(g.images().map(|point| point as u32));
            let mut pairs = Vec::with_capacity(n * n);
            images.iter().for_each(|&p| pairs.extend(images.iter().map(|&q| p * n as u32 + q)));
            pairs
        };
        let gens: Vec<Vec<u32>> = self.gens().iter().map(on_pairs).collect();
        Partition::orbits(n * n, &gens, |g, pair| g[pair] as usize)
    }

    /// The block systems that refine a search. They are kept, since one group is often searched many times.
    pub(super) fn block_systems(&self, cx: &Control) -> Result<&[Partition]> {
        Ok(cached(&self.0.block_systems, || blocks::systems_by_depth(self, cx))?)
    }

    pub(super) fn known_block_systems(&self) -> Option<&[Partition]> {
        self.0.block_systems.get().map(Vec::as_slice)
    }

    pub(crate) fn chain(&self, cx: &Control) -> Result<&Chain> {
        cached(&self.0.chain, || self.based_at(&[], cx))
    }

    pub(super) fn known_chain(&self) -> Option<&Chain> {
        self.0.chain.get()
    }

    /// A stabiliser chain whose base ascends, which is kept.
    pub fn ascending_chain(&self, cx: &Control) -> Result<&Chain> {
        let chain = self.chain(cx)?;
        if chain.is_ascending() { Ok(chain) } else { cached(&self.0.ascending, || self.based_at(&[], cx)) }
    }

    /// Base change: a chain whose base starts within `points`.
    pub(crate) fn based_at(&self, points: &[usize], cx: &Control) -> Result<Chain> {
        Chain::with_order(self.degree(), self.gens(), self.order(), points, cx)
    }

    pub(crate) fn contains(&self, g: &Perm, cx: &Control) -> Result<bool> {
        Ok(match self.giant() {
            Some(giant) => giant.contains(g),
            None => self.chain(cx)?.contains(g),
        })
    }

    pub(crate) fn includes(&self, other: &PermGroup, cx: &Control) -> Result<bool> {
        self.contains_all(other.gens().iter().cloned(), cx)
    }

    /// Whether a subgroup fixes the coset `x self`, which is to say that it lies in `x self x⁻¹`.
    pub(crate) fn has_coset_fixed_by(&self, x: &Perm, subgroup: &PermGroup, cx: &Control) -> Result<bool> {
        let back = x.inverse();
        self.contains_all(subgroup.gens().iter().map(|h| back.mul(h).mul(x)), cx)
    }

    pub(crate) fn contains_all(&self, perms: impl IntoIterator<Item = Perm>, cx: &Control) -> Result<bool> {
        for g in perms {
            if !self.contains(&g, cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn is_normalized_by(&self, gens: &[Perm], cx: &Control) -> Result<bool> {
        self.contains_all(gens.iter().flat_map(|g| self.gens().iter().map(|h| h.conjugate_by(g))), cx)
    }

    /// An exactly uniform random element.
    pub(crate) fn random(&self, rng: &mut Random, cx: &Control) -> Result<Perm> {
        Ok(match self.giant() {
            Some(giant) => giant.random(rng),
            None => self.chain(cx)?.random(rng),
        })
    }

    /// The subgroup that fixes each of the points.
    pub fn stabilizer(&self, points: &[usize], cx: &Control) -> Result<PermGroup> {
        if let Some(giant) = self.giant() {
            return Ok(giant.without(points).group());
        }
        let chain = self.based_at(points, cx)?;
        let fixed = chain.levels.iter().take_while(|level| points.contains(&level.point)).count();
        Ok(PermGroup::from_chain(chain.tail(fixed)))
    }

    /// `g * self * g⁻¹`.
    pub(crate) fn conjugate_by(&self, g: &Perm) -> PermGroup {
        self.mapped(self.degree(), |h| h.conjugate_by(g))
    }

    /// A copy on shuffled points, from random generators. It shows whether an answer depends on how a group is given.
    pub fn disguised(&self, rng: &mut Random, cx: &Control) -> Result<PermGroup> {
        let mut gens = vec![self.random(rng, cx)?];
        while self.subgroup(&gens, cx)?.order() != self.order() {
            gens.push(self.random(rng, cx)?);
        }
        let shuffle = Giant::on_all(self.degree(), false).random(rng);
        Ok(PermGroup::with_order(self.degree(), gens, self.order().clone()).conjugate_by(&shuffle))
    }

    /// The image under a one-to-one homomorphism.
    pub(crate) fn mapped(&self, degree: usize, map: impl FnMut(&Perm) -> Perm) -> PermGroup {
        PermGroup::with_order(degree, self.gens().iter().map(map).collect(), self.order().clone())
    }

    /// The group that `self` and `more` generate, where its order is known.
    pub(crate) fn extended(&self, more: &[Perm], order: BigUint) -> PermGroup {
        PermGroup::with_order(self.degree(), [self.gens(), more].concat(), order)
    }

    /// The least element of the coset `gH`.
    pub(crate) fn least_in_coset(&self, g: Perm, cx: &Control) -> Result<Perm> {
        Ok(match self.giant() {
            Some(giant) => giant.least_in_coset(&g),
            None => self.ascending_chain(cx)?.least_in_coset(g),
        })
    }

    /// The ascending base.
    pub fn base(&self, cx: &Control) -> Result<Vec<usize>> {
        Ok(match self.giant() {
            Some(giant) => giant.base().to_vec(),
            None => self.ascending_chain(cx)?.base(),
        })
    }

    /// The meet with a group that this one normalises, by Zassenhaus's trick: in the group of pairs
    /// (ab, a), of known order, it is what fixes the first copy of the points. One chain of twice the degree.
    pub(crate) fn meet_normal(&self, other: &PermGroup, cx: &Control) -> Result<PermGroup> {
        let n = self.degree();
        let diagonal = self.gens().iter().map(|a| a.beside(a));
        let first_only = other.gens().iter().map(|b| b.shifted(0, 2 * n));
        let gens: Vec<_> = diagonal.chain(first_only).collect();
        let chain = Chain::with_order(2 * n, &gens, &(self.order() * other.order()), &[], cx)?;
        let meet = chain.tail(chain.levels.partition_point(|level| level.point < n));
        Ok(PermGroup::from_chain(meet).mapped(n, |g| g.part(n..2 * n)))
    }

    /// The subgroup of even permutations, by Schreier's lemma on two cosets.
    pub(crate) fn even_part(&self) -> PermGroup {
        let Some(odd) = self.gens().iter().find(|g| !g.is_even()) else { return self.clone() };
        let back = odd.inverse();
        let pair = |g: &Perm| if g.is_even() { [g.clone(), g.conjugate_by(odd)] } else { [back.mul(g), g.mul(odd)] };
        let mut gens: Vec<_> = self.gens().iter().flat_map(pair).collect();
        gens.dedup();
        PermGroup::with_order(self.degree(), gens, self.order() / 2u32)
    }
}
