//! A permutation group of proved order.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::One;

use super::chain::mixer::Mixer;
use super::orbits::{self, Forest, Partition};
use super::{Chain, Giant, Perm};
use crate::engine::control::cached;
use crate::engine::limits::CANONICAL_ORDER;
use crate::engine::random::Random;
use crate::engine::{Control, Result};

#[derive(Clone, Debug)]
pub struct PermGroup(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    degree: usize,
    gens: Vec<Perm>,
    order: BigUint,
    chain: OnceLock<Chain>,
    ascending: OnceLock<Chain>,
    giant: OnceLock<Option<Giant>>,
}

impl PermGroup {
    /// The order is taken on trust, and the chain is built when it is first needed.
    pub fn with_order(degree: usize, mut gens: Vec<Perm>, order: BigUint) -> PermGroup {
        gens.retain(|g| !g.is_identity());
        let (chain, ascending, giant) = Default::default();
        PermGroup(Arc::new(Inner { degree, gens, order, chain, ascending, giant }))
    }

    pub fn trivial(degree: usize) -> PermGroup {
        PermGroup::with_order(degree, Vec::new(), BigUint::one())
    }

    /// The chain must be complete.
    pub fn from_chain(chain: Chain) -> PermGroup {
        let group = PermGroup::with_order(chain.degree, chain.gens().to_vec(), chain.order());
        group.0.chain.get_or_init(|| chain);
        group
    }

    /// The group that `gens` generate. `bound` is a number that its order cannot pass, if one is known.
    pub fn generated(degree: usize, gens: &[Perm], bound: Option<&BigUint>, cx: &Control) -> Result<PermGroup> {
        let _task = cx.task("building a stabiliser chain");
        if let Some(giant) = Giant::recognize(degree, gens, cx)? {
            return Ok(PermGroup::with_order(degree, gens.to_vec(), giant.order()));
        }
        PermGroup::closure(degree, gens.to_vec(), if gens.len() <= 12 { 12 } else { 4 }, &[], bound, cx)
    }

    /// The least group that holds `pending` and is normalised by `conjugators`.
    /// A probable chain says yes only when it is right, so one proof at the end is enough.
    fn closure(
        degree: usize,
        mut pending: Vec<Perm>,
        first_batch: usize,
        conjugators: &[Perm],
        bound: Option<&BigUint>,
        cx: &Control,
    ) -> Result<PermGroup> {
        pending.reverse();
        let (mut gens, mut chain) = (Vec::new(), Chain::probable(degree, &[], None, cx)?);
        let mut batch = first_batch;
        loop {
            let known = gens.len();
            while gens.len() < known + batch {
                cx.check()?;
                let Some(g) = pending.pop() else { break };
                if !chain.contains(&g) && !gens[known..].contains(&g) {
                    gens.push(g);
                }
            }
            if gens.len() == known {
                break;
            }
            chain = Chain::probable(degree, &gens, bound, cx)?;
            if bound == Some(&chain.order()) {
                break;
            }
            pending.extend(gens[known..].iter().flat_map(|h| conjugators.iter().map(|g| h.conjugate_by(g))));
            batch = 1 + gens.len() / 4;
        }
        // A long chain is costly to prove, and most often that of a product of symmetric groups, or nearly.
        let is_long = chain.levels.len() > 16 && bound != Some(&chain.order());
        let structural = is_long.then(|| super::chain::bound::order_bound(degree, &gens, cx)).transpose()?;
        if structural
            .as_ref()
            .is_some_and(|structural| *structural < chain.order() << 8 && *structural != chain.order())
        {
            chain = Chain::probable_with(degree, &gens, structural.as_ref(), 24, cx)?;
        }
        chain.prove(structural.iter().chain(bound).min(), cx)?;
        Ok(PermGroup::from_chain(chain))
    }

    pub fn subgroup(&self, gens: &[Perm], cx: &Control) -> Result<PermGroup> {
        PermGroup::generated(self.degree(), gens, Some(self.order()), cx)
    }

    /// The least normal subgroup that holds `seeds`, which lie in the group.
    pub fn normal_closure(&self, seeds: &[Perm], cx: &Control) -> Result<PermGroup> {
        let seeds: Vec<_> = seeds.iter().filter(|g| !g.is_identity()).cloned().collect();
        if seeds.is_empty() {
            return Ok(PermGroup::trivial(self.degree()));
        }
        if let Some(giant) = self.giant() {
            return Ok(Giant { even: seeds.iter().all(Perm::is_even), ..giant.clone() }.group());
        }
        // A few random elements of the closure usually generate it.
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(self.degree(), self.gens(), &mut rng);
        let mut pending = Vec::new();
        let mut product = self.identity();
        for _ in 0..4 {
            for _ in 0..5 {
                product.premultiply(&rng.pick(&seeds).conjugate_by(&mixer.next(&mut rng)));
            }
            pending.push(product.clone());
        }
        pending.extend(seeds);
        PermGroup::closure(self.degree(), pending, 4, self.gens(), Some(self.order()), cx)
    }

    /// The subgroup that `seeds` and their conjugates under this group generate. They need not lie in it.
    pub fn closure_under_conjugation(&self, seeds: &[Perm], cx: &Control) -> Result<PermGroup> {
        PermGroup::generated(self.degree(), &[self.gens(), seeds].concat(), None, cx)?.normal_closure(seeds, cx)
    }

    pub fn derived(&self, cx: &Control) -> Result<PermGroup> {
        let gens = self.gens();
        let pairs = gens.iter().enumerate().flat_map(|(i, a)| gens[..i].iter().map(move |b| a.commutator(b)));
        cx.reserve(gens.len().pow(2) * Perm::footprint(self.degree()))?;
        self.normal_closure(&pairs.collect::<Vec<_>>(), cx)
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

    pub fn is_trivial(&self) -> bool {
        self.0.gens.is_empty()
    }

    pub fn identity(&self) -> Perm {
        Perm::identity(self.degree())
    }

    /// `Some` if this is the symmetric or alternating group on the five or more points that it moves.
    pub fn giant(&self) -> Option<&Giant> {
        self.0.giant.get_or_init(|| Giant::by_order(self)).as_ref()
    }

    pub fn orbits(&self) -> Partition {
        orbits::orbits(self.degree(), self.gens())
    }

    pub fn chain(&self, cx: &Control) -> Result<&Chain> {
        cached(&self.0.chain, || self.based_at(&[], cx))
    }

    pub(super) fn known_chain(&self) -> Option<&Chain> {
        self.0.chain.get()
    }

    pub fn ascending_chain(&self, cx: &Control) -> Result<&Chain> {
        let chain = self.chain(cx)?;
        if chain.is_ascending() { Ok(chain) } else { cached(&self.0.ascending, || self.based_at(&[], cx)) }
    }

    /// Base change: a chain whose base starts within `points`.
    pub fn based_at(&self, points: &[usize], cx: &Control) -> Result<Chain> {
        Chain::with_order(self.degree(), self.gens(), self.order(), points, cx)
    }

    pub fn contains(&self, g: &Perm, cx: &Control) -> Result<bool> {
        Ok(match self.giant() {
            Some(giant) => giant.contains(g),
            None => self.chain(cx)?.contains(g),
        })
    }

    pub fn includes(&self, other: &PermGroup, cx: &Control) -> Result<bool> {
        self.contains_all(other.gens().iter().cloned(), cx)
    }

    pub fn contains_all(&self, perms: impl IntoIterator<Item = Perm>, cx: &Control) -> Result<bool> {
        for g in perms {
            if !self.contains(&g, cx)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn is_normalized_by(&self, gens: &[Perm], cx: &Control) -> Result<bool> {
        self.contains_all(gens.iter().flat_map(|g| self.gens().iter().map(|h| h.conjugate_by(g))), cx)
    }

    /// Exactly uniform.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Perm> {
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
    pub fn conjugate_by(&self, g: &Perm) -> PermGroup {
        self.mapped(self.degree(), |h| h.conjugate_by(g))
    }

    /// The image under a one-to-one homomorphism.
    pub fn mapped(&self, degree: usize, map: impl FnMut(&Perm) -> Perm) -> PermGroup {
        PermGroup::with_order(degree, self.gens().iter().map(map).collect(), self.order().clone())
    }

    /// The group that `self` and `more` generate, where its order is known.
    pub fn extended(&self, more: &[Perm], order: BigUint) -> PermGroup {
        PermGroup::with_order(self.degree(), [self.gens(), more].concat(), order)
    }

    /// The same group on a few random generators, if it has many and a few will do.
    pub fn trimmed(&self, cx: &Control) -> Result<PermGroup> {
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(self.degree(), self.gens(), &mut rng);
        let mut count = 2;
        while count < self.gens().len() {
            let gens: Vec<_> = (0..count).map(|_| mixer.next(&mut rng)).collect();
            let chain = Chain::probable(self.degree(), &gens, Some(self.order()), cx)?;
            if &chain.order() == self.order() {
                return Ok(PermGroup::from_chain(chain));
            }
            count += count / 2;
        }
        Ok(self.clone())
    }

    /// Generators fit to print. Those of a small group depend only on its elements: each is the least that the
    /// earlier ones do not generate, and any that the others make needless is dropped.
    pub fn tidy_gens(&self, cx: &Control) -> Result<Vec<Perm>> {
        if self.degree() > 256 {
            return Ok(self.gens().to_vec());
        }
        if self.order() > &CANONICAL_ORDER.into() {
            return Ok(self.giant().map_or_else(|| self.trimmed(cx), |giant| Ok(giant.group()))?.gens().to_vec());
        }
        let mut gens = self.strong_gens(cx)?;
        for at in (0..gens.len().saturating_sub(1)).rev() {
            let others = [&gens[..at], &gens[at + 1..]].concat();
            if self.subgroup(&others, cx)?.order() == self.order() {
                gens = others;
            }
        }
        Ok(gens)
    }

    /// The same group, on generators that depend only on its elements.
    pub fn canonical(&self, cx: &Control) -> Result<PermGroup> {
        match self.giant() {
            Some(giant) => Ok(giant.group()),
            None => PermGroup::with_order(self.degree(), self.strong_gens(cx)?, self.order().clone()).trimmed(cx),
        }
    }

    /// The ascending base.
    pub fn base(&self, cx: &Control) -> Result<Vec<usize>> {
        Ok(match self.giant() {
            Some(giant) => giant.points[..giant.points.len() - 1 - usize::from(giant.even)].to_vec(),
            None => self.ascending_chain(cx)?.levels.iter().map(|level| level.point).collect(),
        })
    }

    /// Strong generators for [`PermGroup::base`], from the deepest stabiliser up. Each is the least element that
    /// adds a point to a basic orbit, so they depend only on the group.
    pub fn strong_gens(&self, cx: &Control) -> Result<Vec<Perm>> {
        if let Some(giant) = self.giant().filter(|giant| giant.points.len() > 8) {
            cx.reserve(giant.points.len() * Perm::footprint(self.degree()))?;
            let cycles = giant.points.windows(2 + usize::from(giant.even)).rev();
            return Ok(cycles.map(|cycle| Perm::from_cycles(self.degree(), [cycle])).collect());
        }
        let chain = self.ascending_chain(cx)?;
        let (mut gens, mut forest) = (Vec::new(), Forest::new(self.degree()));
        for (at, level) in chain.levels.iter().enumerate().rev() {
            for point in (level.point..self.degree()).filter(|&point| level.reaches(point)) {
                if forest.root(point) != forest.root(level.point) {
                    let g = chain.tail(at + 1).least_in_coset(level.transversal(point));
                    forest.join_along(&g);
                    gens.push(g);
                }
            }
        }
        Ok(gens)
    }

    /// The least element of the coset `gH`.
    pub fn least_in_coset(&self, g: Perm, cx: &Control) -> Result<Perm> {
        Ok(match self.giant() {
            Some(giant) => giant.least_in_coset(&g),
            None => self.ascending_chain(cx)?.least_in_coset(g),
        })
    }

    /// The meet with a group that this one normalises, by Zassenhaus's trick: in the group of pairs
    /// (ab, a), of known order, it is what fixes the first copy of the points.
    pub fn meet_normal(&self, other: &PermGroup, cx: &Control) -> Result<PermGroup> {
        let (n, identity) = (self.degree(), self.identity());
        let gens = self.gens().iter().map(|a| a.beside(a)).chain(other.gens().iter().map(|b| b.beside(&identity)));
        let chain = Chain::with_order(2 * n, &gens.collect::<Vec<_>>(), &(self.order() * other.order()), &[], cx)?;
        let meet = chain.tail(chain.levels.partition_point(|level| level.point < n));
        Ok(PermGroup::from_chain(meet).mapped(n, |g| g.part(n..2 * n)))
    }

    /// The subgroup of even permutations, by Schreier's lemma on two cosets.
    pub fn even_part(&self) -> PermGroup {
        let Some(odd) = self.gens().iter().find(|g| !g.is_even()) else { return self.clone() };
        let back = odd.inverse();
        let pair = |g: &Perm| if g.is_even() { [g.clone(), g.conjugate_by(odd)] } else { [back.mul(g), g.mul(odd)] };
        let mut gens: Vec<_> = self.gens().iter().flat_map(pair).collect();
        gens.dedup();
        PermGroup::with_order(self.degree(), gens, self.order() / 2u32)
    }
}
