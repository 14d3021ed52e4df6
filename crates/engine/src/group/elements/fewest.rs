//! As few generators as there can be, by lifting down a chief series (Lucchini and Thakkar, "The minimum generating
//! set problem", 2024).
//!
//! If some elements generate G/N, and G has so few generators at all, then some multiples of them by elements of N
//! generate G (Gaschütz, 1955). Across a chief factor, one more generator is always enough.

use crate::group::{Element, Group};
use algebra::random::Random;
use algebra::{Control, Result};

/// So many random choices are tried before a search that leaves none out.
const RANDOM_TRIES: usize = 100;

/// A chief factor, and the group that is to be generated modulo its lower term.
struct Factor<'a> {
    group: &'a Group,
    top: &'a Group,
    bottom: &'a Group,
    cx: &'a Control,
}

impl Group {
    /// No shorter list generates the group.
    pub fn minimal_generators(&self, cx: &Control) -> Result<Vec<Element>> {
        let _task = cx.task("looking for the fewest generators");
        let least = self.invariant_factors(cx)?.len().max(if self.is_abelian() { 0 } else { 2 });
        let tidy = self.tidy_gens(cx)?;
        if tidy.len() == least {
            return Ok(tidy);
        }
        let trivial = self.trivial_subgroup();
        let whole = Factor { group: self, top: self, bottom: &trivial, cx };
        if let Some(gens) = whole.random_lift(&vec![self.identity(); least])? {
            return Ok(gens);
        }
        let mut gens = Vec::new();
        for terms in self.chief_series(cx)?.windows(2) {
            let factor = Factor { group: self, top: &terms[0], bottom: &terms[1], cx };
            gens = loop {
                match factor.lift(&gens)? {
                    Some(lifted) => break lifted,
                    None => gens.push(self.identity()),
                }
            };
        }
        Ok(gens)
    }
}

impl Factor<'_> {
    fn generate(&self, gens: &[Element]) -> Result<bool> {
        self.cx.check()?;
        Ok(self.group.subgroup(&[gens, &self.bottom.gens()].concat(), self.cx)?.order() == self.group.order())
    }

    /// Generators modulo the lower term, from as many modulo the upper. `None` proves that there are none.
    fn lift(&self, gens: &[Element]) -> Result<Option<Vec<Element>>> {
        if self.generate(gens)? {
            return Ok(Some(gens.to_vec()));
        }
        if self.bottom.includes(&self.top.derived(self.cx)?, self.cx)? {
            return self.lift_across_abelian(gens);
        }
        if gens.len() < 2 {
            return Ok(None);
        }
        self.random_lift(gens)?.map_or_else(|| self.search(gens), |lifted| Ok(Some(lifted)))
    }

    /// A lift that fails generates a complement, and those are a group under the product of their corrections. So if
    /// each single correction by a generator fails, all do.
    fn lift_across_abelian(&self, gens: &[Element]) -> Result<Option<Vec<Element>>> {
        for n in self.top.gens() {
            if self.bottom.contains(&n, self.cx)? {
                continue;
            }
            for at in 0..gens.len() {
                let mut lifted = gens.to_vec();
                lifted[at] = self.group.mul(&gens[at], &n);
                if self.generate(&lifted)? {
                    return Ok(Some(lifted));
                }
            }
        }
        Ok(None)
    }

    fn random_lift(&self, gens: &[Element]) -> Result<Option<Vec<Element>>> {
        let mut rng = Random::fixed();
        for _ in 0..RANDOM_TRIES {
            let corrected = |g: &Element| Ok(self.group.mul(g, &self.top.random(&mut rng, self.cx)?));
            let lifted = gens.iter().map(corrected).collect::<Result<Vec<_>>>()?;
            if self.generate(&lifted)? {
                return Ok(Some(lifted));
            }
        }
        Ok(None)
    }

    /// Tries every lift. Random ones seldom fail unless the group has many copies of this factor, as A5^20 has.
    fn search(&self, gens: &[Element]) -> Result<Option<Vec<Element>>> {
        let cosets = self.top.left_cosets(self.bottom, self.cx)?;
        let mut digits = vec![0; gens.len()];
        loop {
            let lifted: Vec<_> =
                gens.iter().zip(&digits).map(|(g, &at)| self.group.mul(g, &cosets[at].representative())).collect();
            if self.generate(&lifted)? {
                return Ok(Some(lifted));
            }
            let Some(at) = digits.iter().position(|&digit| digit + 1 < cosets.len()) else { return Ok(None) };
            digits[..at].fill(0);
            digits[at] += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_groups;

    /// The subgroups with k generators are the joins of those with k - 1 and a cyclic one.
    fn by_joins(group: &Group, cx: &Control) -> usize {
        let table = &group.listing(cx).unwrap().table;
        let mut reached = vec![table.subgroup([])];
        let mut count = 0;
        while reached.iter().all(|subgroup| subgroup.order() < table.order) {
            let joins =
                reached.iter().flat_map(|subgroup| table.elements().map(|x| subgroup.clone().joined(table, [x])));
            reached = Vec::from_iter(
                joins.map(|join| (join.members.clone(), join)).collect::<indexmap::IndexMap<_, _>>().into_values(),
            );
            count += 1;
        }
        count
    }

    #[test]
    fn no_fewer_elements_generate() {
        let cx = &Control::default();
        for group in [1, 16, 18, 36, 48, 50, 54, 60].into_iter().flat_map(test_groups::of_order) {
            let gens = group.minimal_generators(cx).unwrap();
            assert_eq!(group.subgroup(&gens, cx).unwrap().order(), group.order());
            assert_eq!(gens.len(), by_joins(group, cx));
        }
    }

    #[test]
    fn the_full_search_finds_a_pair_and_no_single_generator() {
        let cx = &Control::default();
        let group = &test_groups::of_order(60)[4];
        let factor = Factor { group, top: group, bottom: &group.trivial_subgroup(), cx };
        assert!(factor.search(&[group.identity()]).unwrap().is_none());
        assert!(factor.search(&[group.identity(), group.identity()]).unwrap().is_some());
    }
}
