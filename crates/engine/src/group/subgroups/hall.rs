//! Hall subgroups: their orders have only some primes, and their indices have none of those.

use num_bigint::BigUint;

use crate::group::Group;
use crate::strategy::Hall;
use algebra::control::deeper;
use algebra::{Control, Result, arith};

/// From this degree, the Hall subgroups of a symmetric or alternating group follow one rule.
const LEAST_REGULAR_DEGREE: usize = 9;

fn part(order: &BigUint, primes: &[u64]) -> BigUint {
    primes.iter().map(|&p| arith::p_part(order, p)).product()
}

impl Group {
    /// A Hall subgroup for these primes, which are distinct. `None` proves that there is none.
    pub fn hall(&self, primes: &[u64], cx: &Control) -> Result<Option<Group>> {
        let order = part(self.order(), primes);
        if &order == self.order() {
            return Ok(Some(self.clone()));
        }
        let giant = self.as_perm().and_then(|group| group.giant());
        let giant = giant.filter(|giant| giant.points.len() >= LEAST_REGULAR_DEGREE);
        let dividing: Vec<_> = primes.iter().copied().filter(|&p| self.order() % p == BigUint::ZERO).collect();
        if self.is_solvable(cx)? || dividing.len() > 1 {
            return Hall::plan(self.profile()).run(cx, |method| match (method, giant) {
                (Hall::Normalizers, _) if self.is_solvable(cx)? => Ok(Some(Some(self.hall_of_solvable(primes, cx)?))),
                // The only proper one is the stabiliser of a point, where the degree is prime: by Hall (1956) and
                // Thompson (1966) in the symmetric group, and by Revin and Vdovin (2010) in the alternating.
                (Hall::Giant, Some(giant)) => {
                    let stabilizer = Group::from(giant.without(&giant.points[giant.points.len() - 1..]).group());
                    Ok(Some(Some(stabilizer).filter(|stabilizer| stabilizer.order() == &order)))
                }
                (Hall::Normalizers | Hall::Giant, _) => Ok(None),
                (Hall::Factors, _) => Ok(self.has_factor_without_hall(primes, cx)?.then_some(None)),
                (Hall::Maximal, _) => self.hall_in_maximal(primes, &order, cx).map(Some),
            });
        }
        dividing.first().map_or_else(|| Ok(self.trivial_subgroup()), |&p| self.sylow(p, cx)).map(Some)
    }

    /// A Hall subgroup gives one in each normal subgroup and each factor group.
    fn has_factor_without_hall(&self, primes: &[u64], cx: &Control) -> Result<bool> {
        let series = self.composition_series(cx)?;
        for (terms, factor) in series.windows(2).zip(self.composition_factors(cx)?) {
            if series.len() > 2 && !factor.is_abelian() {
                let simple =
                    if terms[1].is_trivial() { terms[0].clone() } else { terms[0].factor_group(&terms[1], cx)?.group };
                if simple.hall(primes, cx)?.is_none() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// A proper one lies in a maximal subgroup, and is a Hall subgroup of that. The smallest are tried first.
    fn hall_in_maximal(&self, primes: &[u64], order: &BigUint, cx: &Control) -> Result<Option<Group>> {
        for (maximal, _) in self.maximal_subgroup_classes(cx)? {
            if maximal.order() % order == BigUint::ZERO
                && let Some(hall) = deeper(|| maximal.hall(primes, cx))?
            {
                return Ok(Some(hall));
            }
        }
        Ok(None)
    }

    /// The group must be solvable. By the Frattini argument, the normaliser of a Hall subgroup of a normal subgroup
    /// has the whole factor group: one normaliser and some Sylow subgroups for each term of the derived series.
    fn hall_of_solvable(&self, primes: &[u64], cx: &Control) -> Result<Group> {
        if let Some(group) = self.as_polycyclic() {
            return Ok(group.hall(primes, cx)?.into());
        }
        let mut hall = self.trivial_subgroup();
        for term in self.derived_series(cx)?.iter().rev().skip(1) {
            if &part(term.order(), primes) == term.order() {
                hall = term.clone();
                continue;
            }
            for &p in primes {
                if arith::p_part(hall.order(), p) < arith::p_part(term.order(), p) {
                    // It is a Hall subgroup of its product with the term below, which is normal in this term.
                    let sylow = term.normalizer(&hall, cx)?.sylow(p, cx)?;
                    let order = hall.order() / arith::p_part(hall.order(), p) * sylow.order();
                    hall = self.with_order(&[hall.gens(), sylow.gens()].concat(), &order);
                }
            }
        }
        Ok(hall)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Giant;
    use crate::perm::test_groups::{product, symmetric, wreath};
    use crate::test_groups;

    const PRIMES: [&[u64]; 8] = [&[], &[3], &[2, 3], &[2, 5], &[3, 5], &[3, 7], &[2, 3, 5], &[2, 3, 5, 7]];

    #[test]
    fn there_is_one_just_if_some_subgroup_has_its_order() {
        let cx = &Control::default();
        let small = [60, 120].into_iter().flat_map(test_groups::of_order).cloned();
        let others =
            [symmetric(6), symmetric(7), product(&[symmetric(5), symmetric(3)]), wreath(&symmetric(3), &symmetric(2))];
        for group in small.chain(others.into_iter().chain(test_groups::some_transitive(7)).map(Group::from)) {
            let classes = group.subgroup_classes(cx).unwrap();
            for primes in PRIMES {
                let order = part(group.order(), primes);
                let hall = group.hall(primes, cx).unwrap().map(|hall| group.subgroup(&hall.gens(), cx).unwrap());
                let listed = classes.iter().find(|(subgroup, _)| subgroup.order() == &order);
                assert_eq!(hall.as_ref().map(Group::order), listed.map(|(subgroup, _)| subgroup.order()));
            }
        }
    }

    #[test]
    fn the_rule_for_giants_agrees_with_their_maximal_subgroups() {
        let cx = &Control::default();
        for (degree, is_even) in (LEAST_REGULAR_DEGREE..=13).flat_map(|degree| [(degree, false), (degree, true)]) {
            let group = Group::from(Giant::on_all(degree, is_even).group());
            for primes in PRIMES.into_iter().skip(2).chain([&[2, 3, 5, 7, 11][..], &[5, 11]]) {
                let order = part(group.order(), primes);
                if &order != group.order() {
                    let searched = group.hall_in_maximal(primes, &order, cx).unwrap();
                    assert_eq!(group.hall(primes, cx).unwrap().is_some(), searched.is_some(), "{degree} {primes:?}");
                }
            }
        }
    }
}
