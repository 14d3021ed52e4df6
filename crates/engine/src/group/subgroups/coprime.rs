//! Direct products of groups of coprime orders, such as all nilpotent groups. Each subgroup of one is the product of
//! its parts in the factors, so the factors' own lists give the group's, and the group itself is never listed.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use crate::group::{CountedClass, Element, Group};
use algebra::arrange::Arrange;
use algebra::{Control, Limit, Result, arith};

/// A Sylow subgroup that is a direct factor, and its complement. Neither is trivial.
pub(in crate::group) struct CoprimeFactors(pub Group, pub Group);

impl Group {
    /// An answer from the factors, or `None` if there are none.
    pub(in crate::group) fn by_coprime_factors<T>(
        &self,
        cx: &Control,
        answer: impl FnOnce(CoprimeFactors) -> Result<T>,
    ) -> Result<Option<T>> {
        self.coprime_factors(cx)?.map(answer).transpose()
    }

    fn coprime_factors(&self, cx: &Control) -> Result<Option<CoprimeFactors>> {
        let gens = self.gens();
        let orders: Vec<_> = gens.iter().map(|g| self.order_of(g)).collect();
        for (p, _) in self.primes(cx)? {
            let sylow_order = arith::p_part(self.order(), p);
            let powers = |exponent: &dyn Fn(&BigUint) -> BigUint| -> Vec<Element> {
                gens.iter().zip(&orders).map(|(g, order)| self.power(g, &BigInt::from(exponent(order)))).collect()
            };
            let p_parts = powers(&|order| order / arith::p_part(order, p));
            let other_parts = powers(&|order| arith::p_part(order, p));
            if &sylow_order == self.order() || !self.commute(&p_parts, &other_parts) {
                continue;
            }
            let factors = CoprimeFactors(self.subgroup(&p_parts, cx)?, self.subgroup(&other_parts, cx)?);
            if factors.0.order() == &sylow_order && factors.0.order().gcd(factors.1.order()).is_one() {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }
}

impl CoprimeFactors {
    /// The product of a subgroup of each factor.
    pub fn product(&self, a: &Group, b: &Group) -> Group {
        self.0.with_order(&[a.gens(), b.gens()].concat(), &(a.order() * b.order()))
    }

    /// Every product of a subgroup from each factor's list, by order.
    pub fn products(
        &self,
        list: impl Fn(&Group) -> Result<Vec<Group>>,
        limit: &'static Limit,
        cx: &Control,
    ) -> Result<Vec<Group>> {
        let counted =
            |factor: &Group| Ok(list(factor)?.into_iter().map(|subgroup| (subgroup, BigUint::from(1u32))).collect());
        Ok(self.counted_products(counted, limit, cx)?.into_iter().map(|(subgroup, _)| subgroup).collect())
    }

    /// Every product of a class of subgroups from each factor, with its size.
    pub fn counted_products(
        &self,
        list: impl Fn(&Group) -> Result<Vec<CountedClass>>,
        limit: &'static Limit,
        cx: &Control,
    ) -> Result<Vec<CountedClass>> {
        let first = list(&self.0)?;
        let second = list(&self.1)?;
        let mut products = Vec::with_capacity(limit.check_big(&(BigUint::from(first.len()) * second.len()))?);
        for ((a, a_count), (b, b_count)) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
            cx.check()?;
            products.push((self.product(a, b), a_count * b_count));
        }
        products.arrange_by(|a, b| a.0.order().cmp(b.0.order()));
        Ok(products)
    }

    pub fn maximal_subgroup_classes(&self, cx: &Control) -> Result<Vec<CountedClass>> {
        let mut classes = Vec::new();
        for (part, other) in [(&self.0, &self.1), (&self.1, &self.0)] {
            let own = part.maximal_subgroup_classes(cx)?.into_iter();
            classes.extend(own.map(|(first, count)| (self.product(&first, other), count)));
        }
        classes.arrange_by(|a, b| a.0.order().cmp(b.0.order()));
        Ok(classes)
    }

    pub fn maximal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let mut maximal: Vec<_> = self.0.maximal_subgroups(cx)?.iter().map(|a| self.product(a, &self.1)).collect();
        maximal.extend(self.1.maximal_subgroups(cx)?.iter().map(|b| self.product(&self.0, b)));
        maximal.arrange_by(|a, b| a.order().cmp(b.order()));
        Ok(maximal)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::perm::Giant;
    use crate::table::catalog::{integers_mod, pairs};

    fn times_cyclic(n: u32, cx: &Control) -> Group {
        let s4 = Group::from(Giant::on_all(4, false).group());
        pairs(s4.listing(cx).unwrap().table.clone(), Arc::new(integers_mod(n)), None).unwrap().into()
    }

    #[test]
    fn the_lists_are_those_of_the_whole_lattice() {
        let cx = Control::default();
        let group = times_cyclic(25 * 169, &cx);
        assert!(group.coprime_factors(&cx).unwrap().is_some());
        let lattice = group.lattice(&cx).unwrap();
        let mut classes: Vec<_> =
            lattice.classes.iter().map(|class| (BigUint::from(class.order), class.len())).collect();
        let mut found: Vec<_> = group
            .subgroup_classes(&cx)
            .unwrap()
            .iter()
            .map(|(h, n)| (h.order().clone(), usize::try_from(n).unwrap()))
            .collect();
        classes.sort();
        found.sort();
        assert_eq!(found, classes);
        assert_eq!(group.subgroups(&cx).unwrap().len(), lattice.subgroup_count());
        assert_eq!(group.normal_subgroups(&cx).unwrap().len(), 4 * 9);
        assert_eq!(group.maximal_subgroups(&cx).unwrap().len(), 8 + 2);
        assert_eq!(group.frattini(&cx).unwrap().order(), &65u32.into());
    }

    #[test]
    fn a_factor_that_shares_a_prime_is_none() {
        let cx = Control::default();
        assert!(times_cyclic(6561, &cx).coprime_factors(&cx).unwrap().is_none());
    }
}
