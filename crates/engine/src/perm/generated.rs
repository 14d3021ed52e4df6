//! The group that some permutations generate, with its order proved: hulls, normal closures and derived subgroups.

use num_bigint::BigUint;

use super::chain::bound::{bound_by_constituents, order_bound};
use super::chain::mixer::Mixer;
use super::{Chain, Giant, Perm, PermGroup};
use algebra::random::Random;
use algebra::{Control, Result};

/// Up to so many generators are all taken at once. Of more, most are likely to be needless, so a few are taken first.
const TAKEN_AT_ONCE: usize = 12;
/// So many random elements of a normal closure usually generate it.
const FIRST_BATCH: usize = 4;
/// Each of those is a product of so many more random conjugates than the one before.
const CONJUGATES_PER_ELEMENT: usize = 5;
/// A chain of more levels is costly to prove, and most often that of a product of symmetric groups, or nearly.
const LONG_CHAIN: usize = 16;
/// A chain whose order is within so many bits of a bound may only have been unlucky.
const NEAR_MISS_BITS: usize = 8;

/// A group being grown by generators. Its chain is only probable; but a sift that says yes is always right, so one
/// proof at the end is enough.
struct Growing<'a> {
    gens: Vec<Perm>,
    chain: Chain,
    /// A number that the order cannot pass.
    bound: Option<&'a BigUint>,
    cx: &'a Control,
}

impl<'a> Growing<'a> {
    fn new(degree: usize, bound: Option<&'a BigUint>, cx: &'a Control) -> Growing<'a> {
        Growing { gens: Vec::new(), chain: Chain::trivial(degree), bound, cx }
    }

    fn meets_bound(&self) -> bool {
        self.bound == Some(&self.chain.order())
    }

    /// The least group that holds `pending` and is normalised by `conjugators`. The batches grow with the generators,
    /// so that the chain is built again only a logarithmic number of times.
    fn close(mut self, mut pending: Vec<Perm>, first_batch: usize, conjugators: &[Perm]) -> Result<PermGroup> {
        pending.reverse();
        let mut batch_size = first_batch;
        loop {
            let batch = self.next_batch(&mut pending, batch_size)?;
            if batch.is_empty() {
                return self.proved();
            }
            self.gens.extend_from_slice(&batch);
            self.chain = Chain::probable(self.chain.degree, &self.gens, self.bound, self.cx)?;
            if self.meets_bound() {
                return self.proved();
            }
            pending.extend(batch.iter().flat_map(|h| conjugators.iter().map(|g| h.conjugate_by(g))));
            batch_size = 1 + self.gens.len() / 4;
        }
    }

    /// Up to `size` elements that do not sift, from the end of `pending`.
    fn next_batch(&self, pending: &mut Vec<Perm>, size: usize) -> Result<Vec<Perm>> {
        let mut batch = Vec::new();
        while batch.len() < size
            && let Some(g) = pending.pop()
        {
            self.cx.check()?;
            if !self.chain.contains(&g) && !batch.contains(&g) {
                batch.push(g);
            }
        }
        Ok(batch)
    }

    fn proved(mut self) -> Result<PermGroup> {
        let mut bound = self.bound.cloned();
        if self.chain.levels.len() > LONG_CHAIN && !self.meets_bound() {
            let reached = self.chain.order();
            let mut by_shape = order_bound(self.chain.degree, &self.gens, self.cx)?;
            if reached != by_shape {
                by_shape = bound_by_constituents(self.chain.degree, &self.gens, self.cx)?.unwrap_or(by_shape);
            }
            if reached != by_shape && by_shape < reached << NEAR_MISS_BITS {
                self.chain = Chain::striving_for(self.chain.degree, &self.gens, &by_shape, self.cx)?;
            }
            bound = bound.into_iter().chain([by_shape]).min();
        }
        self.chain.prove(bound.as_ref(), self.cx)?;
        assert!(bound.is_none_or(|bound| self.chain.order() <= bound), "the stated bound on the order is wrong");
        Ok(PermGroup::from_chain(self.chain))
    }
}

impl PermGroup {
    /// The group that `gens` generate. `bound` is a number that its order cannot pass, if one is known.
    pub fn generated(degree: usize, gens: &[Perm], bound: Option<&BigUint>, cx: &Control) -> Result<PermGroup> {
        let _task = cx.task("building a stabiliser chain");
        if let Some(giant) = Giant::recognize(degree, gens, cx)? {
            return Ok(PermGroup::with_order(degree, gens.to_vec(), giant.order()));
        }
        let first_batch = if gens.len() <= TAKEN_AT_ONCE { TAKEN_AT_ONCE } else { FIRST_BATCH };
        Growing::new(degree, bound, cx).close(gens.to_vec(), first_batch, &[])
    }

    pub(crate) fn subgroup(&self, gens: &[Perm], cx: &Control) -> Result<PermGroup> {
        PermGroup::generated(self.degree(), gens, Some(self.order()), cx)
    }

    /// The least normal subgroup that holds `seeds`, which lie in the group (Seress, section 5.1.4).
    pub(crate) fn normal_closure(&self, seeds: &[Perm], cx: &Control) -> Result<PermGroup> {
        let seeds: Vec<_> = seeds.iter().filter(|g| !g.is_identity()).cloned().collect();
        if seeds.is_empty() {
            return Ok(PermGroup::trivial(self.degree()));
        }
        if let Some(giant) = self.giant() {
            return Ok(Giant { even: seeds.iter().all(Perm::is_even), ..giant.clone() }.group());
        }
        let mut pending = self.random_products_of_conjugates(&seeds);
        pending.extend(seeds);
        Growing::new(self.degree(), Some(self.order()), cx).close(pending, FIRST_BATCH, self.gens())
    }

    fn random_products_of_conjugates(&self, seeds: &[Perm]) -> Vec<Perm> {
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(self.degree(), self.gens(), &mut rng);
        let mut product = self.identity();
        let mut products = Vec::new();
        for _ in 0..FIRST_BATCH {
            for _ in 0..CONJUGATES_PER_ELEMENT {
                product.premultiply(&rng.pick(seeds).conjugate_by(&mixer.next(&mut rng)));
            }
            products.push(product.clone());
        }
        products
    }

    /// The subgroup that `seeds` and their conjugates under this group generate. They need not lie in it.
    pub(crate) fn closure_under_conjugation(&self, seeds: &[Perm], cx: &Control) -> Result<PermGroup> {
        PermGroup::generated(self.degree(), &[self.gens(), seeds].concat(), None, cx)?.normal_closure(seeds, cx)
    }

    /// The normal closure of the commutators of the generators.
    pub(crate) fn derived(&self, cx: &Control) -> Result<PermGroup> {
        let gens = self.gens();
        cx.reserve(gens.len().saturating_pow(2).saturating_mul(Perm::footprint(self.degree())))?;
        let pairs = gens.iter().enumerate().flat_map(|(i, a)| gens[..i].iter().map(move |b| a.commutator(b)));
        self.normal_closure(&pairs.collect::<Vec<_>>(), cx)
    }

    /// The last term of the derived series.
    pub(crate) fn perfect_residual(&self, cx: &Control) -> Result<PermGroup> {
        let mut term = self.clone();
        loop {
            let derived = term.derived(cx)?;
            if derived.order() == term.order() {
                return Ok(term);
            }
            term = derived;
        }
    }

    /// Finds the order afresh, with no bound to stop at. A random chain that falls short is completed with proof.
    pub(super) fn has_stated_order(&self) -> bool {
        let cx = Control::default();
        let found = || -> Result<BigUint> {
            if let Some(giant) = Giant::recognize(self.degree(), self.gens(), &cx)? {
                return Ok(giant.order());
            }
            let mut chain = Chain::probable(self.degree(), self.gens(), None, &cx)?;
            if &chain.order() < self.order() {
                chain.prove(Some(self.order()), &cx)?;
            }
            Ok(chain.order())
        };
        found().as_ref() == Ok(self.order())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{assorted, elements, generated, multiplied_out, product, symmetric, wreath};

    #[test]
    fn closures_have_the_elements_that_multiplying_out_gives() {
        let cx = Control::default();
        let mut rng = Random::fixed();
        for group in assorted() {
            let members = elements(&group);
            let x = group.random(&mut rng, &cx).unwrap().p_part(2);
            let class: std::collections::BTreeSet<_> = members.iter().map(|g| x.conjugate_by(g)).collect();
            let wanted = multiplied_out(group.degree(), &Vec::from_iter(class));
            assert_eq!(elements(&group.normal_closure(&[x], &cx).unwrap()), wanted);
            let all: Vec<_> = members.iter().cloned().collect();
            assert_eq!(elements(&generated(&all)), members);
        }
    }

    #[test]
    fn a_long_chain_has_the_right_order() {
        let whole = product(&[wreath(&symmetric(4), &symmetric(7)), wreath(&symmetric(3), &symmetric(5))]);
        let derived = whole.derived(&Control::default()).unwrap();
        assert_eq!(generated(whole.gens()).order(), whole.order());
        assert_eq!(generated(derived.gens()).order() * 16u32, *whole.order());
    }

    #[test]
    fn a_chain_is_held_to_a_stated_order_or_bound_in_every_build() {
        let gens = symmetric(4).gens().to_vec();
        let [too_large, too_small] = [48u32, 5].map(BigUint::from);
        let chain = || Chain::with_order(4, &gens, &too_large, &[], &Control::default()).map(drop);
        let group = || PermGroup::generated(4, &gens, Some(&too_small), &Control::default()).map(drop);
        assert!(std::panic::catch_unwind(chain).is_err() && std::panic::catch_unwind(group).is_err());
    }

    #[test]
    #[cfg(checks_orders)]
    fn a_wrong_order_is_caught_whether_too_small_or_too_large() {
        let stated = |order: u32| {
            std::panic::catch_unwind(|| PermGroup::with_order(4, symmetric(4).gens().to_vec(), order.into())).is_ok()
        };
        assert_eq!([12, 24, 48].map(stated), [false, true, false]);
    }
}
