//! Stauduhar's descent (1973), on p-adic roots as in Geissler and Klüners (2000).
//!
//! It starts from the group that keeps all the Galois group's block systems, and goes down through maximal subgroups. Only the
//! cosets that Frobenius's element fixes need be tried. The factors of a reducible polynomial are taken one at a time, and
//! each is then joined to those before it.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashSet;

use super::cycles::{self, Reduction};
use super::invariants::{Invariant, Mask, SetOrbits, Split, hypergraph, moved};
use super::resolvents::{Found, Proof, Resolvents};
use super::roots::{ComplexValues, Form, PadicRoots};
use super::subfields::{each_kept_partition, pairs_within};
use crate::group::{maximal_classes, normal_of_index};
use crate::orbit::{Hashed, Orbit};
use crate::perm::structure::classes::PermClasses;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::{Giant, Perm, PermGroup, blocks, catalog};
use crate::strategy::{DescentStart, FixedCosets, Resolvent};
use algebra::arrange::Arrange;
use algebra::{Control, Result, arith};

/// A subgroup has the generators of a derived subgroup among its own, so without trimming they would multiply.
const MOST_GENERATORS: usize = 6;

/// The Galois group lies in this subgroup of the last, on the roots of some factors.
pub struct Step {
    /// Their numbers, among those that are not linear.
    pub factors: Range<usize>,
    pub subgroup: PermGroup,
    pub index: BigUint,
    pub proof: Proof,
}

pub struct Descent<'a> {
    forms: &'a [Form],
    reductions: &'a [Reduction],
    resolvents: Resolvents<'a>,
    /// The factors whose roots the groups permute now.
    factors: Range<usize>,
    steps: Vec<Step>,
    cx: &'a Control,
}

/// For each root, how many blocks there are in the finest system that joins it to the first.
fn block_counts(group: &PermGroup) -> Vec<usize> {
    (1..group.degree()).map(|k| blocks::blocks_joining(group.degree(), group.gens(), 0, k).len()).collect()
}

impl<'a> Descent<'a> {
    pub fn new(
        forms: &'a [Form],
        reductions: &'a [Reduction],
        complex: &'a mut ComplexValues,
        cx: &'a Control,
    ) -> Result<Descent<'a>> {
        let padic = PadicRoots::new(forms, cycles::cheapest(reductions).expect("there is a prime"), cx)?;
        let resolvents = Resolvents::new(forms, padic, complex, cx);
        Ok(Descent { forms, reductions, resolvents, factors: 0..0, steps: Vec::new(), cx })
    }

    /// The group on the labels, as they are at the end.
    pub fn run(mut self) -> Result<(PermGroup, Vec<Step>)> {
        let mut group = self.of_factor(0)?;
        for at in 1..self.forms.len() {
            let own = self.of_factor(at)?;
            self.turn_to(0..at + 1);
            group = self.joined(&[group, own])?;
        }
        Ok((group, self.steps))
    }

    fn turn_to(&mut self, factors: Range<usize>) {
        let before = |factor: usize| self.forms[..factor].iter().map(Form::degree).sum();
        self.resolvents.labels = before(factors.start)..before(factors.end);
        self.factors = factors;
    }

    fn of_factor(&mut self, at: usize) -> Result<PermGroup> {
        self.turn_to(at..at + 1);
        let degree = self.forms[at].degree();
        let symmetric = Giant::on_all(degree, false).group();
        if self.reductions.iter().any(|reduction| reduction.jordan_cycle(at).is_some()) {
            let even = Giant::on_all(degree, true).group();
            return Ok(if self.step(&symmetric, &SetOrbits::of(&symmetric), &even)? { even } else { symmetric });
        }
        DescentStart::plan(symmetric.profile()).run(self.cx, |method| {
            let (start, counts) = match method {
                DescentStart::Subfields => {
                    let start = self.keeping_subfields(symmetric.clone())?;
                    (start.clone(), Some(block_counts(&start)))
                }
                DescentStart::Symmetric => (symmetric.clone(), None),
            };
            let may_be = |subgroup: &PermGroup| {
                Ok(subgroup.orbits().len() == 1 && counts.as_ref().is_none_or(|own| *own == block_counts(subgroup)))
            };
            self.descend(start, &degree.into(), &may_be).map(Some)
        })
    }

    /// The Galois group maps onto each of the two.
    fn joined(&mut self, groups: &[PermGroup; 2]) -> Result<PermGroup> {
        let cx = self.cx;
        let points = [0..groups[0].degree(), groups[0].degree()..self.resolvents.labels.end];
        let is_subdirect = |subgroup: &PermGroup| {
            points.iter().zip(groups).try_fold(true, |is_so, (points, group)| {
                let gens = Vec::from_iter(subgroup.gens().iter().map(|g| g.part(points.clone())));
                Ok(is_so && group.subgroup(&gens, cx)?.order() == group.order())
            })
        };
        self.descend(catalog::direct_product(groups, cx)?, &groups[0].order().lcm(groups[1].order()), &is_subdirect)
    }

    /// The subgroup that keeps each block system of the Galois group.
    fn keeping_subfields(&mut self, mut group: PermGroup) -> Result<PermGroup> {
        let (cx, degree) = (self.cx, group.degree());
        if arith::is_prime(degree as u64) {
            return Ok(group);
        }
        let pairs = Vec::from_iter(pairs_within((0..degree).map(|k| 1 << k).sum()));
        let sums = self.resolvents.sums(&pairs)?;
        let frobenius = self.resolvents.frobenius();
        for size in (2..degree).filter(|&size| degree.is_multiple_of(size)) {
            each_kept_partition(&frobenius, size, &mut |blocks| {
                let within = || blocks.iter().flat_map(|&block| pairs_within(block));
                let keeps = |g: &Perm| blocks.iter().all(|&block| blocks.contains(&moved(block, g)));
                if !sums.may_keep(within()) || group.gens().iter().all(keeps) {
                    return cx.check();
                }
                let inside: Vec<Mask> = within().collect();
                let outside = pairs.iter().copied().filter(|pair| !inside.contains(pair)).collect();
                let padic = group.identity();
                if let Some(complex) = self.resolvents.kept_family(&group, &Split { inside, outside }, &padic, &sums)? {
                    let subgroup = group.hypergraph_stabilizer(&hypergraph(blocks), cx)?;
                    self.take(
                        &group,
                        &subgroup,
                        Found { padic, complex, proof: Proof::Subfield { degree: blocks.len() } },
                    );
                    group = subgroup;
                }
                Ok(())
            })?;
        }
        Ok(group)
    }

    /// The Galois group's order is a multiple of `divisor`, and it passes the test.
    fn descend(
        &mut self,
        mut group: PermGroup,
        divisor: &BigUint,
        may_be: &dyn Fn(&PermGroup) -> Result<bool>,
    ) -> Result<PermGroup> {
        // The order of each element that has been seen divides it too.
        let divisor = divisor.lcm(&arith::lcm_of(self.cycle_types().into_iter().flatten()));
        let may_be = |subgroup: &PermGroup| Ok(subgroup.order().is_multiple_of(&divisor) && may_be(subgroup)?);
        while *group.order() > divisor
            && let Some(subgroup) = self.maximal_above_galois(&group, &may_be)?
        {
            group = subgroup.trimmed_past(MOST_GENERATORS, self.cx)?;
        }
        Ok(group)
    }

    /// The normal subgroups of prime index come first, since they cost least to find and to try. But from Sn the way through An
    /// is the longer, and has the hardest proofs.
    fn maximal_above_galois(
        &mut self,
        group: &PermGroup,
        may_be: &dyn Fn(&PermGroup) -> Result<bool>,
    ) -> Result<Option<PermGroup>> {
        let cx = self.cx;
        let orbits = SetOrbits::of(group);
        let mut first_of = |subgroups: Vec<PermGroup>| {
            for subgroup in subgroups {
                if may_be(&subgroup)? && self.step(group, &orbits, &subgroup)? {
                    return Ok(Some(subgroup));
                }
            }
            Ok(None)
        };
        if group.giant().is_some() {
            let mut maximal = Vec::from_iter(maximal_classes(group, cx)?.into_iter().map(|(subgroup, _)| subgroup));
            maximal.arrange_by(|a, b| a.order().cmp(b.order()));
            return first_of(maximal);
        }
        let derived = group.derived(cx)?;
        for (p, _) in arith::smooth_factors(&(group.order() / derived.order()), cx)? {
            if let Some(found) = first_of(normal_of_index(group, &derived, p as usize, cx)?)? {
                return Ok(Some(found));
            }
        }
        // In a p-group there are no others.
        if arith::smooth_factors(group.order(), cx)?.len() == 1 {
            return Ok(None);
        }
        let mut others = maximal_classes(group, cx)?;
        others.retain(|(_, conjugates)| *conjugates > 1u32.into());
        others.arrange_by(|a, b| a.1.cmp(&b.1));
        first_of(others.into_iter().map(|(subgroup, _)| subgroup).collect())
    }

    /// Those that have been seen, as [`Perm::cycle_type`] gives them.
    fn cycle_types(&self) -> FxHashSet<Vec<usize>> {
        let lengths = |reduction: &Reduction| {
            let mut lengths = reduction.degrees[self.factors.clone()].concat();
            lengths.retain(|&length| length > 1);
            lengths.sort_unstable_by(|a, b| b.cmp(a));
            lengths
        };
        self.reductions.iter().map(lengths).collect()
    }

    /// Whether the Galois group lies in a conjugate of a maximal subgroup. If so, the roots are renamed so that it lies in that.
    fn step(&mut self, group: &PermGroup, orbits: &SetOrbits, subgroup: &PermGroup) -> Result<bool> {
        let cx = self.cx;
        let index = group.order() / subgroup.order();
        let frobenius = self.resolvents.frobenius();
        let all_cosets = || Ok(Vec::from_iter(CosetSpace::new(group, subgroup, cx)?.representatives));
        let mut listed = None;
        let fixed = FixedCosets::plan(group.profile(), &index).run(cx, |method| match method {
            FixedCosets::Classes => self.short_cosets(group, subgroup, &frobenius).map(Some),
            FixedCosets::Listing => {
                let kept =
                    |g: &Perm| Ok(subgroup.contains(&frobenius.conjugate_by(&g.inverse()), cx)?.then(|| g.clone()));
                listed.insert(all_cosets()?).iter().filter_map(|g| kept(g).transpose()).collect::<Result<_>>().map(Some)
            }
        })?;
        if fixed.is_empty() {
            return Ok(false);
        }
        let split = Split::of(orbits, &SetOrbits::of(subgroup));
        let plan =
            Resolvent::plan(group.profile(), &index, split.as_ref().map(|split| [split.len(), split.set_size()]));
        let found = plan.run(cx, |method| match method {
            Resolvent::Factor => {
                split.as_ref().map(|split| self.resolvents.by_factor(group, split, &fixed)).transpose()
            }
            Resolvent::Value => {
                let invariant = Invariant::new(group, subgroup, split.as_ref(), cx)?;
                self.resolvents.by_value(&invariant, &listed.take().map_or_else(all_cosets, Ok)?, &fixed).map(Some)
            }
        })?;
        Ok(found.map(|found| self.take(group, subgroup, found)).is_some())
    }

    fn take(&mut self, group: &PermGroup, subgroup: &PermGroup, found: Found) {
        self.resolvents.rename(&found);
        let index = group.order() / subgroup.order();
        self.steps.push(Step { factors: self.factors.clone(), subgroup: subgroup.clone(), index, proof: found.proof });
    }

    /// The cosets that an element fixes: an orbit of its centraliser for each class of the subgroup that is conjugate to it. There
    /// are none to try if the subgroup lacks a cycle type that has been seen.
    fn short_cosets(&self, group: &PermGroup, subgroup: &PermGroup, x: &Perm) -> Result<Vec<Perm>> {
        let cx = self.cx;
        let classes = PermClasses::new(subgroup, cx)?.classes;
        let types = FxHashSet::from_iter(classes.iter().map(|class| class.representative.cycle_type()));
        if !self.cycle_types().is_subset(&types) {
            return Ok(Vec::new());
        }
        let mut seeds = Hashed::default();
        for class in classes.iter().filter(|class| class.representative.cycle_type() == x.cycle_type()) {
            let conjugator = group.conjugator(&class.representative, x, cx)?;
            seeds.extend(conjugator.map(|g| subgroup.least_in_coset(g, cx)).transpose()?);
        }
        let centralizer = group.centralizer(std::slice::from_ref(x), cx)?;
        let image = |k: usize, coset: &Perm| subgroup.least_in_coset(centralizer.gens()[k].mul(coset), cx);
        Ok(Orbit::new(seeds, centralizer.gens().len(), image, cx)?.points.into_iter().collect())
    }
}
