//! A group as a direct product of subgroups that split no further.
//!
//! 1. Cyclic factors are central, and are split off one at a time.
//! 2. What is left has no abelian factor. Some classes that generate it modulo its centre are chosen so that each lies
//!    in one factor times the centre, as in Kayal and Nezhmetdinov, "Factoring groups efficiently" (2009).
//! 3. Those are shared between two sides in every way that commutes. A side gives a factor once its own cyclic factors
//!    are split off, by the exchange property in the Krull-Schmidt theorem.

use num_bigint::{BigInt, BigUint};

use crate::group::{Element, Group, Homomorphism};
use crate::perm::orbits::Forest;
use crate::perm::structure::classes::factors_on_orbits;
use crate::strategy::DirectFactors;
use algebra::arrange::Arrange;
use algebra::control::deeper;
use algebra::{Control, Result, arith};

/// A central element of order q, a power of p, that generates a direct factor.
pub(in crate::group) struct CyclicFactor {
    generator: Element,
    p: u64,
    q: u64,
    /// G′·G^q, which every complement holds.
    powers: Group,
}

impl CyclicFactor {
    pub fn group(&self) -> Group {
        self.powers.with_order(std::slice::from_ref(&self.generator), &self.q.into())
    }

    /// Modulo `powers` the group is a module over Z/q, in which the factor is injective. So each generator can be
    /// corrected by a power of the factor's, and then joined to the complement so far.
    fn complement(&self, group: &Group, cx: &Control) -> Result<Group> {
        let with = |subgroup: &Group, x: &Element| group.subgroup(&[subgroup.gens(), vec![x.clone()]].concat(), cx);
        let mut complement = self.powers.clone();
        for g in group.gens() {
            let both = complement.with_order(
                &[complement.gens(), vec![self.generator.clone()]].concat(),
                &(complement.order() * self.q),
            );
            if both.order() == group.order() {
                break;
            }
            let (mut power, mut exponent) = (g.clone(), 1);
            while !both.contains(&power, cx)? {
                power = group.power(&power, &self.p.into());
                exponent *= self.p;
            }
            if exponent > 1 {
                let correction = -BigInt::from(self.logarithm(&power, &complement, cx)? / exponent);
                complement = with(&complement, &group.mul(&g, &group.power(&self.generator, &correction)))?;
            }
        }
        assert_eq!(&(complement.order() * self.q), group.order(), "a cyclic factor has a complement");
        Ok(complement)
    }

    /// The power of the generator that `x` is modulo `below`, digit by digit (Pohlig and Hellman).
    fn logarithm(&self, x: &Element, below: &Group, cx: &Control) -> Result<u64> {
        let power = |x: &Element, exponent: u64| below.power(x, &exponent.into());
        let back = below.inverse(&self.generator);
        let step = power(&back, self.q / self.p);
        let (mut logarithm, mut place) = (0, 1);
        while place < self.q {
            let mut rest = power(&below.mul(x, &power(&back, logarithm)), self.q / self.p / place);
            while !below.contains(&rest, cx)? {
                cx.check()?;
                rest = below.mul(&rest, &step);
                logarithm += place;
            }
            place *= self.p;
        }
        Ok(logarithm)
    }
}

impl Group {
    /// Subgroups whose direct product is the group, by order. None of them is trivial, or a direct product.
    pub fn direct_factors(&self, cx: &Control) -> Result<Vec<Group>> {
        let _task = cx.task("looking for direct factors");
        let mut factors = self.indecomposable_factors(cx)?;
        self.sort_subgroups(&mut factors, cx)?;
        Ok(factors)
    }

    fn indecomposable_factors(&self, cx: &Control) -> Result<Vec<Group>> {
        let of_all = |parts: &[Group]| -> Result<Vec<Group>> {
            Ok(parts
                .iter()
                .map(|part| deeper(|| part.indecomposable_factors(cx)))
                .collect::<Result<Vec<_>>>()?
                .concat())
        };
        if let Some(factors) = self.by_coprime_factors(cx, |factors| of_all(&[factors.0, factors.1]))? {
            return Ok(factors);
        }
        let (mut factors, rest) = self.split_off_cyclic_factors(cx)?;
        if rest.is_trivial() {
            return Ok(factors);
        }
        factors.extend(DirectFactors::plan(rest.profile()).run(cx, |method| match (method, rest.as_perm()) {
            (DirectFactors::Orbits, Some(group)) => {
                let parts =
                    factors_on_orbits(group, cx)?.map(|parts| Vec::from_iter(parts.into_iter().map(Group::from)));
                parts.map(|parts| of_all(&parts)).transpose()
            }
            (DirectFactors::Socle, _) if rest.fitting(cx)?.is_trivial() => {
                rest.direct_factors_over_socle(&rest.nonabelian_minimal_normal_subgroups(cx)?, cx).map(Some)
            }
            (DirectFactors::Orbits | DirectFactors::Socle, _) => Ok(None),
            (DirectFactors::Classes, _) => {
                rest.split_by_classes(cx)?.map_or_else(|| Ok(vec![rest.clone()]), |pair| of_all(&pair)).map(Some)
            }
        })?);
        Ok(factors)
    }

    /// Cyclic factors of prime-power order, and a complement of them all that has no more.
    fn split_off_cyclic_factors(&self, cx: &Control) -> Result<(Vec<Group>, Group)> {
        let mut factors = Vec::new();
        let mut rest = self.clone();
        while let Some(cyclic) = rest.cyclic_factor(&rest.center(cx)?, cx)? {
            rest = cyclic.complement(&rest, cx)?;
            factors.push(cyclic.group());
        }
        Ok((factors, rest))
    }

    /// A central z with z^q = 1 generates a direct factor of order q = p^k just when z^(q/p) is outside G′·G^q. That
    /// power is a homomorphism of z, so only generators need be tried.
    pub(in crate::group) fn cyclic_factor(&self, center: &Group, cx: &Control) -> Result<Option<CyclicFactor>> {
        if center.is_trivial() {
            return Ok(None);
        }
        let mut invariants = self.abelian_invariants(cx)?;
        invariants.dedup();
        for q in invariants.into_iter().filter(|&q| center.order() % q == BigUint::ZERO) {
            let (p, _) = arith::factors(q)[0];
            let powers = self.subgroup(&self.powers_over(&self.derived(cx)?, &q.into()), cx)?;
            for generator in center.killed_by(q, cx)?.gens() {
                if !powers.contains(&self.power(&generator, &(q / p).into()), cx)? {
                    return Ok(Some(CyclicFactor { generator, p, q, powers }));
                }
            }
        }
        Ok(None)
    }

    /// In an abelian group, the elements whose order divides `exponent`.
    fn killed_by(&self, exponent: u64, cx: &Control) -> Result<Group> {
        let powers = self.powers_over(&self.trivial_subgroup(), &exponent.into());
        let image = self.subgroup(&powers, cx)?;
        if image.is_trivial() {
            return Ok(self.clone());
        }
        Homomorphism::trusted(self, &image, self.gens().into_iter().zip(powers).collect()).kernel(cx)
    }

    /// Two proper direct factors, of a group that has no abelian one. `None` proves that there are none.
    fn split_by_classes(&self, cx: &Control) -> Result<Option<[Group; 2]>> {
        let center = self.center(cx)?;
        let blocks = self.inseparable_blocks(&center, cx)?;
        let derived = self.derived(cx)?;
        // The bits of a choice say which blocks are on the second side. The last block is always on the first.
        let mut choice = BigUint::from(1u32);
        while choice.bits() < blocks.len() as u64 {
            let side = |is_second: bool| {
                let chosen = (0..).zip(&blocks).filter(|&(at, _)| choice.bit(at) == is_second);
                self.subgroup(&[chosen.flat_map(|(_, block)| block.gens()).collect(), center.gens()].concat(), cx)
            };
            let (first, second) = (side(false)?, side(true)?);
            if &(first.derived(cx)?.order() * second.derived(cx)?.order()) == derived.order() {
                let pair = [first.split_off_cyclic_factors(cx)?.1, second.split_off_cyclic_factors(cx)?.1];
                let joined = self.subgroup(&[pair[0].gens(), pair[1].gens()].concat(), cx)?;
                if joined.order() == self.order() && &(pair[0].order() * pair[1].order()) == self.order() {
                    return Ok(Some(pair));
                }
            }
            cx.check()?;
            choice += 1u32;
        }
        Ok(None)
    }

    /// Normal subgroups that commute with each other, and with the centre generate the group. In any direct product,
    /// each lies in one factor times the centre.
    ///
    /// An element whose parts in two factors are not central has a larger class than either part. So a smallest class
    /// outside the subgroup so far has only one such part.
    fn inseparable_blocks(&self, center: &Group, cx: &Control) -> Result<Vec<Group>> {
        let mut classes: Vec<_> = self.classes(cx)?.list.iter().collect();
        classes.arrange_by(|a, b| a.size.cmp(&b.size));
        let mut reached = center.clone();
        let mut closures = Vec::new();
        for class in classes {
            if reached.order() == self.order() {
                break;
            }
            cx.check()?;
            let x = class.representative().into_owned();
            if !reached.contains(&x, cx)? {
                let closure = self.normal_closure(&[x], cx)?;
                reached = self.subgroup(&[reached.gens(), closure.gens()].concat(), cx)?;
                closures.push(closure);
            }
        }
        let mut joined = Forest::new(closures.len());
        for (j, k) in (0..closures.len()).flat_map(|k| (0..k).map(move |j| (j, k))) {
            if !self.commute(&closures[j].gens(), &closures[k].gens()) {
                joined.join(j, k);
            }
        }
        let roots: Vec<_> = (0..closures.len()).map(|at| joined.root(at)).collect();
        let block = |root: usize| {
            let members = closures.iter().zip(&roots).filter(|&(_, &own)| own == root);
            self.subgroup(&Vec::from_iter(members.flat_map(|(closure, _)| closure.gens())), cx)
        };
        (0..closures.len()).filter(|&at| roots[at] == at).map(block).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::product;
    use crate::test_groups::{self, small_group};

    fn is_direct_product(group: &Group, cx: &Control) -> bool {
        let normal = &group.normal_subgroups(cx).unwrap()[1..];
        let is_pair = |a: &Group, b: &Group| {
            &(a.order() * b.order()) == group.order() && a.intersection(b, cx).unwrap().is_trivial()
        };
        normal.iter().any(|a| normal.iter().any(|b| is_pair(a, b)))
    }

    #[test]
    fn the_factors_make_the_group_and_split_no_further() {
        let cx = &Control::default();
        for group in [1, 16, 32, 36, 48, 54, 72].into_iter().flat_map(test_groups::of_order) {
            let factors = group.direct_factors(cx).unwrap();
            let gens: Vec<_> = factors.iter().flat_map(Group::gens).collect();
            assert_eq!(group.subgroup(&gens, cx).unwrap().order(), group.order());
            assert_eq!(&factors.iter().map(Group::order).product::<BigUint>(), group.order());
            for factor in factors {
                assert!(group.normality_witness(&factor, cx).unwrap().is_none());
                assert!(!factor.is_trivial() && !is_direct_product(&factor, cx));
            }
        }
    }

    /// The groups of order 16 here are central products, or have centres that a careless split would share out wrongly.
    #[test]
    fn a_product_of_known_factors_gives_them_back() {
        for parts in [[(8, 3), (8, 4), (4, 1)], [(16, 13), (16, 3), (8, 3)], [(16, 4), (16, 6), (6, 1)]] {
            let group = Group::from(product(&parts.map(|(order, number)| small_group(order, number))));
            let named = |factor: Group| (factor.order_within(16).unwrap(), test_groups::number_of(&factor));
            for method in ["orbits that move independently", "classes that commute"] {
                let mut cx = Control::default();
                cx.force("direct factors", method);
                let found: Vec<_> = group.direct_factors(&cx).unwrap().into_iter().map(named).collect();
                assert!(found.len() == 3 && parts.iter().all(|part| found.contains(part)), "{found:?}");
            }
        }
    }
}
