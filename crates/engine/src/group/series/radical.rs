//! The solvable radical, the minimal normal subgroups and the socle.

use crate::group::{Element, Group};
use crate::perm::structure::normal::{Factor, nonabelian_factors};
use crate::perm::structure::radical::radical;
use crate::perm::{PermGroup, Section};
use crate::strategy::Socle;
use algebra::arrange::Arrange;
use algebra::{Control, Result, arith, limits};

impl Group {
    /// The last term of the derived series.
    pub(crate) fn perfect_residual(&self, cx: &Control) -> Result<Group> {
        Ok(self.derived_series(cx)?.pop().expect("a series has a term"))
    }

    /// The largest solvable normal subgroup.
    pub fn solvable_radical(&self, cx: &Control) -> Result<Group> {
        if self.is_solvable(cx)? {
            return Ok(self.clone());
        }
        Socle::plan(self.profile()).run(cx, |method| match method {
            Socle::ChiefSeries => self.as_perm().map(|group| Ok(radical(group, cx)?.into())).transpose(),
            Socle::Closures => self.radical_by_closures(cx).map(Some),
        })
    }

    fn radical_by_closures(&self, cx: &Control) -> Result<Group> {
        let mut radical = self.trivial_subgroup();
        for class in &self.classes(cx)?.list {
            let x = class.representative().into_owned();
            if !radical.contains(&x, cx)? {
                let larger = self.normal_closure(&[radical.gens(), vec![x]].concat(), cx)?;
                if larger.is_solvable(cx)? {
                    radical = larger;
                }
            }
        }
        Ok(radical)
    }

    /// The minimal normal subgroups, by order.
    pub fn minimal_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let mut minimal = Socle::plan(self.profile()).run(cx, |method| match (method, self.as_perm()) {
            (Socle::ChiefSeries, Some(group)) => {
                let mut minimal = self.nonabelian_part_of_socle(group, cx)?;
                for section in self.central_sections(cx)? {
                    let submodules = section.module(group.gens()).minimal_submodules(cx)?;
                    minimal.extend(submodules.iter().map(|vectors| Group::from(section.subspace(vectors))));
                }
                Ok(Some(minimal))
            }
            (Socle::ChiefSeries, None) => {
                self.as_polycyclic().map(|_| self.solvable_minimal_normal_subgroups(cx)).transpose()
            }
            (Socle::Closures, _) => self.minimal_closures(cx).map(Some),
        })?;
        self.sort_subgroups(&mut minimal, cx)?;
        Ok(minimal)
    }

    /// The product of the minimal normal subgroups, which need not be found one by one.
    pub fn socle(&self, cx: &Control) -> Result<Group> {
        let gens = Socle::plan(self.profile()).run(cx, |method| match (method, self.as_perm()) {
            (Socle::ChiefSeries, Some(group)) => {
                let mut parts = self.nonabelian_part_of_socle(group, cx)?;
                for section in self.central_sections(cx)? {
                    parts.push(section.subspace(&section.module(group.gens()).socle(cx)?.basis.unpack()).into());
                }
                Ok(Some(parts.iter().flat_map(Group::gens).collect()))
            }
            (Socle::ChiefSeries, None) => self.as_polycyclic().map(|_| self.solvable_socle(cx)).transpose(),
            (Socle::Closures, _) if self.is_abelian() => self.of_prime_order(cx).map(Some),
            (Socle::Closures, _) => Ok(Some(self.minimal_closures(cx)?.iter().flat_map(Group::gens).collect())),
        })?;
        self.subgroup(&gens, cx)
    }

    /// One element from each class whose order is prime. The group is listed.
    fn of_prime_order(&self, cx: &Control) -> Result<Vec<Element>> {
        let listing = self.listing(cx)?;
        let firsts = listing.table.classes(cx)?.firsts.iter().copied();
        Ok(firsts.filter(|&x| arith::is_prime(listing.table.order_of(x) as u64)).map(|x| listing.element(x)).collect())
    }

    /// The least among the normal closures of the elements of prime order.
    fn minimal_closures(&self, cx: &Control) -> Result<Vec<Group>> {
        let listing = self.listing(cx)?;
        let table = &listing.table;
        let mut closures = Vec::new();
        for x in listing.positions(&self.of_prime_order(cx)?) {
            cx.check()?;
            closures.push(table.normal_closure([x], &table.gens).generated());
        }
        closures.arrange_by_key(|closure| closure.order);
        // Two minimal normal subgroups meet in the identity, and any other normal subgroup holds one of them.
        let mut is_taken = vec![false; table.order];
        let mut minimal = Vec::new();
        for closure in closures {
            cx.check()?;
            let members = table.subgroup(closure.gens.iter().copied()).elements;
            if members.iter().all(|&x| x == table.identity || !is_taken[x as usize]) {
                members.iter().for_each(|&x| is_taken[x as usize] = true);
                minimal.push(listing.group(closure));
                limits::SUBGROUP_CLASSES.check_so_far(minimal.len())?;
            }
        }
        Ok(minimal)
    }

    /// For each prime, the elements of that order in the centre of the Fitting subgroup, which hold every abelian
    /// minimal normal subgroup. The group is of permutations.
    fn central_sections(&self, cx: &Control) -> Result<Vec<Section>> {
        let center = self.fitting(cx)?.center(cx)?;
        let perms = center.as_perm().expect("a subgroup of a permutation group");
        let section = |(p, _): (u64, u32)| {
            // The kernel of the p-th power map.
            let powers: Vec<_> = perms.gens().iter().map(|g| g.power(&p.into())).collect();
            let kernel = crate::perm::structure::hom::Hom::new(perms, perms.degree(), &powers, cx)?.kernel;
            Section::new(&PermGroup::trivial(perms.degree()), kernel.gens(), cx)
        };
        center.primes(cx)?.into_iter().map(section).collect()
    }

    /// A chief factor with centraliser C is like a minimal normal subgroup just if that lies in the centraliser of C.
    fn nonabelian_part_of_socle(&self, group: &PermGroup, cx: &Control) -> Result<Vec<Group>> {
        let mut minimal = Vec::new();
        for Factor { order, top, centralizer } in nonabelian_factors(group, cx)? {
            let above = group.subgroup(&[top.gens(), centralizer.gens()].concat(), cx)?;
            let candidate = Group::from(above.centralizer(centralizer.gens(), cx)?).perfect_residual(cx)?;
            minimal.extend((candidate.order() == &order).then_some(candidate));
        }
        Ok(minimal)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{product, symmetric, wreath};
    use crate::test_groups;

    #[test]
    fn they_agree_with_the_list_of_normal_subgroups() {
        let cx = Control::default();
        let double_cover = test_groups::of_order(120)[4].as_perm().unwrap().clone();
        let large = [
            product(&[symmetric(5), symmetric(4), double_cover]),
            wreath(&symmetric(2), &symmetric(6)),
            wreath(&symmetric(5), &symmetric(2)),
            wreath(&symmetric(3), &symmetric(4)),
        ];
        for group in
            [24, 60, 72, 120].into_iter().flat_map(test_groups::of_order).cloned().chain(large.map(Group::from))
        {
            let normal = group.normal_subgroups(&cx).unwrap();
            let holds = |a: &Group, b: &Group| a.includes(b, &cx).unwrap();
            let least: Vec<_> =
                normal[1..].iter().filter(|a| normal.iter().filter(|b| holds(a, b)).count() == 2).collect();
            let minimal = group.minimal_normal_subgroups(&cx).unwrap();
            assert!(minimal.len() == least.len() && least.iter().all(|a| minimal.iter().any(|b| holds(a, b))));
            let socle = normal.iter().find(|a| least.iter().all(|b| holds(a, b))).unwrap();
            assert_eq!(group.socle(&cx).unwrap().order(), socle.order());
            let radical = normal.iter().rfind(|a| a.is_solvable(&cx).unwrap()).unwrap();
            assert_eq!(group.solvable_radical(&cx).unwrap().order(), radical.order());
        }
    }
}
