//! Stauduhar's descent (1973), on p-adic roots as in Geissler and Klüners (2000).
//!
//! The Galois group lies in G. It lies in a conjugate gHg⁻¹ of a maximal subgroup just if an invariant of H takes an integer
//! value at the coset gH, and no other coset has that value. Only the cosets that Frobenius's element fixes need be tried.
//! Congruences prove it, in one of two ways.
//!
//! - *By the value.* If it is not the integer m, the norm of their difference is an integer that is not 0, and is at most
//!   (2B)^index, where B bounds all the values. So it is enough that they agree modulo a higher power of p than that.
//! - *By a factor*, where the index is large. H is the stabiliser of a family of sets. The sums of all the sets in their orbit
//!   under G are the roots of a polynomial over the integers, and the family must give a factor of it.
//!
//! The factors of a reducible polynomial are taken one at a time, and each is then joined to those before it.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cycles::{self, Reduction};
use super::invariants::{Invariant, Mask, Split, members, moved, sum_of};
use super::roots::{ComplexValues, Form, Padic, PadicRoots, Padics, Transformation, complex_values};
use crate::group::Group;
use crate::orbit::Hashed;
use crate::perm::structure::classes::PermClasses;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::{Block, Giant, Perm, PermGroup, catalog};
use algebra::polynomial::complex::ComplexRoots;
use algebra::polynomial::integral::{Integral, log_size};
use algebra::polynomial::{Coefficients, Polynomials, Residues};
use algebra::{Control, Result, arith};

/// Up to this index the cosets are all listed. Past it, those that are fixed come from the subgroup's classes.
const LISTED_INDEX: u32 = 300;
/// A value is first found to so many bits more than its bound, so that few look like small integers by chance.
const SPARE_BITS: f64 = 24.0;

/// The Galois group lies in this subgroup of the last, on the roots of some factors.
pub struct Step {
    /// Their numbers, among those that are not linear.
    pub factors: Range<usize>,
    pub subgroup: PermGroup,
    pub index: BigUint,
    pub proof: Proof,
}

pub enum Proof {
    /// An invariant with so many terms has this value.
    Value { terms: usize, value: BigInt },
    /// The polynomial for the sums of so many sets of this size has a factor of this degree.
    Factor { set_size: usize, sets: usize, degree: usize },
}

/// The coset among the p-adic roots, that among the complex ones, and the proof.
type Found = (Perm, Perm, Proof);

pub struct Descent<'a> {
    forms: &'a [Form],
    reductions: &'a [Reduction],
    padic: PadicRoots,
    complex: &'a mut ComplexValues,
    /// Each is made when it is first needed.
    transformations: Vec<Rc<Transformation>>,
    /// The factors whose roots the groups permute now.
    factors: Range<usize>,
    steps: Vec<Step>,
    cx: &'a Control,
}

/// The integer that a p-adic number may be, if that is within a bound.
fn small_integer(ring: &Padics, value: &Padic, bound: &BigInt) -> Option<BigInt> {
    match &value[..] {
        [] => Some(BigInt::ZERO),
        [residue] => Some(ring.base.nearest_integer(residue)).filter(|n| n.magnitude() <= bound.magnitude()),
        _ => None,
    }
}

impl<'a> Descent<'a> {
    pub fn new(
        forms: &'a [Form],
        reductions: &'a [Reduction],
        complex: &'a mut ComplexValues,
        cx: &'a Control,
    ) -> Result<Descent<'a>> {
        let padic = PadicRoots::new(forms, cycles::cheapest(reductions).expect("there is a prime"), cx)?;
        Ok(Descent {
            forms,
            reductions,
            padic,
            complex,
            transformations: Vec::new(),
            factors: 0..0,
            steps: Vec::new(),
            cx,
        })
    }

    /// The group on the labels, as they are at the end.
    pub fn run(mut self) -> Result<(PermGroup, Vec<Step>)> {
        let cx = self.cx;
        let mut joined: Option<PermGroup> = None;
        for (at, form) in self.forms.iter().enumerate() {
            self.factors = at..at + 1;
            let symmetric = Giant::on_all(form.degree(), false).group();
            let is_giant = self.reductions.iter().any(|reduction| reduction.jordan_cycle(at).is_some());
            let own = if is_giant {
                let even = Giant::on_all(form.degree(), true).group();
                if self.step(&symmetric, &even)? { even } else { symmetric }
            } else {
                self.descend(symmetric, &form.degree().into(), |subgroup| Ok(subgroup.orbits().len() == 1))?
            };
            let Some(before) = joined else {
                joined = Some(own);
                continue;
            };
            self.factors = 0..at + 1;
            let parts = [(0..before.degree(), before.order()), (before.degree()..self.labels().end, own.order())];
            let is_subdirect = |subgroup: &PermGroup| {
                parts.iter().try_fold(true, |is_so, (points, order)| {
                    let gens = Vec::from_iter(subgroup.gens().iter().map(|g| g.part(points.clone())));
                    Ok(is_so && PermGroup::generated(points.len(), &gens, Some(order), cx)?.order() == *order)
                })
            };
            let product = catalog::direct_product(&[before.clone(), own.clone()], cx)?;
            joined = Some(self.descend(product, before.order().max(own.order()), is_subdirect)?);
        }
        Ok((joined.expect("there is a factor"), self.steps))
    }

    fn labels(&self) -> Range<usize> {
        let before = |factor: usize| self.forms[..factor].iter().map(Form::degree).sum();
        before(self.factors.start)..before(self.factors.end)
    }

    fn transformation(&mut self, attempt: usize) -> Rc<Transformation> {
        if attempt == self.transformations.len() {
            self.transformations.push(Transformation::new(self.forms, attempt).into());
        }
        self.transformations[attempt].clone()
    }

    /// The Galois group has at least this order, and passes the test.
    fn descend(
        &mut self,
        mut group: PermGroup,
        least: &BigUint,
        may_be: impl Fn(&PermGroup) -> Result<bool>,
    ) -> Result<PermGroup> {
        // The order of each element that has been seen divides the group's.
        let least = self
            .cycle_types()
            .iter()
            .fold(least.clone(), |all, lengths| num_integer::lcm(all, arith::lcm_of(lengths.iter().copied())));
        'down: while *group.order() > least {
            let classes = Group::from(group.clone()).maximal_subgroup_classes(self.cx)?;
            let mut maximal =
                Vec::from_iter(classes.iter().map(|(class, _)| class.as_perm().expect("it is of permutations")));
            // From Sn, the way through An is the longer, and has the hardest proofs.
            if group.giant().is_none() {
                maximal.reverse();
            }
            for subgroup in maximal {
                if subgroup.order() % &least == BigUint::ZERO && may_be(subgroup)? && self.step(&group, subgroup)? {
                    group = subgroup.clone();
                    continue 'down;
                }
            }
            break;
        }
        Ok(group)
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
    fn step(&mut self, group: &PermGroup, subgroup: &PermGroup) -> Result<bool> {
        let (cx, index) = (self.cx, group.order() / subgroup.order());
        let frobenius = self.padic.frobenius.part(self.labels());
        let all_cosets = || Ok(Vec::from_iter(CosetSpace::new(group, subgroup, cx)?.representatives));
        let listed: Option<Vec<Perm>> = (index <= LISTED_INDEX.into()).then(all_cosets).transpose()?;
        let fixed = match &listed {
            Some(cosets) => {
                let kept = |g: &Perm| {
                    subgroup.contains(&frobenius.conjugate_by(&g.inverse()), cx).map(|is| is.then(|| g.clone()))
                };
                cosets.iter().filter_map(|g| kept(g).transpose()).collect::<Result<_>>()?
            }
            None => self.short_cosets(group, subgroup, &frobenius)?,
        };
        if fixed.is_empty() {
            return Ok(false);
        }
        // The precision of each proof goes with these.
        let split = Split::of(group, subgroup);
        let found = match split
            .as_ref()
            .filter(|split| BigUint::from(split.len()) < &index * (split.set_size() - 1).max(1) && index > 30u32.into())
        {
            Some(split) => self.by_factor(group, split, &fixed)?,
            None => {
                let invariant = Invariant::new(group, subgroup, split.as_ref(), cx)?;
                self.by_value(&invariant, &listed.map_or_else(all_cosets, Ok)?, &fixed)?
            }
        };
        let Some((padic, complex, proof)) = found else { return Ok(false) };
        let start = self.labels().start;
        self.padic.rename(start, &padic);
        self.complex.rename(start, &complex);
        self.steps.push(Step { factors: self.factors.clone(), subgroup: subgroup.clone(), index, proof });
        Ok(true)
    }

    /// The cosets that an element fixes: an orbit of its centraliser for each class of the subgroup that is conjugate to it. There
    /// are none to try if the subgroup lacks a cycle type that has been seen.
    fn short_cosets(&self, group: &PermGroup, subgroup: &PermGroup, x: &Perm) -> Result<Vec<Perm>> {
        let (cx, classes) = (self.cx, PermClasses::new(subgroup, self.cx)?.classes);
        let types = FxHashSet::from_iter(classes.iter().map(|class| class.representative.cycle_type()));
        if !self.cycle_types().is_subset(&types) {
            return Ok(Vec::new());
        }
        let (mut cosets, mut done) = (Hashed::default(), 0);
        for class in classes.iter().filter(|class| class.representative.cycle_type() == x.cycle_type()) {
            cosets.extend(
                group.conjugator(&class.representative, x, cx)?.map(|g| subgroup.least_in_coset(g, cx)).transpose()?,
            );
        }
        let centralizer = group.centralizer(std::slice::from_ref(x), cx)?;
        while let Some(coset) = cosets.get_index(done).cloned() {
            cx.poll(done)?;
            for g in centralizer.gens() {
                cosets.insert(subgroup.least_in_coset(g.mul(&coset), cx)?);
            }
            done += 1;
        }
        Ok(cosets.into_iter().collect())
    }

    fn by_value(&mut self, invariant: &Invariant, cosets: &[Perm], fixed: &[Perm]) -> Result<Option<Found>> {
        let (cx, labels) = (self.cx, self.labels());
        for attempt in 0.. {
            let by = self.transformation(attempt);
            let bound = invariant.bound(by.log_bound);
            let bits = log_size(&bound) + 1.0;
            let digits = self.padic.digits_for(bits + SPARE_BITS);
            let (ring, roots) = self.padic.values(labels.clone(), &by, digits, cx)?;
            let value = |g: &Perm| cx.check().map(|()| invariant.value(&ring, &roots, g));
            let mut values = fixed.iter().map(value).collect::<Result<Vec<_>>>()?;
            let whole = Vec::from_iter(
                values.iter().enumerate().filter_map(|(at, x)| Some((at, small_integer(&ring, x, &bound)?))),
            );
            if whole.is_empty() {
                return Ok(None);
            }
            let is_fixed = FxHashSet::from_iter(fixed);
            values.extend(cosets.iter().filter(|g| !is_fixed.contains(g)).map(value).collect::<Result<Vec<_>>>()?);
            let mut is_repeated = false;
            for (at, value) in whole {
                if values.iter().filter(|&other| *other == values[at]).count() > 1 {
                    is_repeated = true;
                    continue;
                }
                let (ring, roots) =
                    self.padic.values(labels.clone(), &by, self.padic.digits_for(bits * cosets.len() as f64), cx)?;
                if invariant.value(&ring, &roots, &fixed[at]) != ring.integer(&value) {
                    continue;
                }
                let ComplexValues { roots, labels: all } = &mut *self.complex;
                let errors = |roots: &ComplexRoots, cosets: &[&Perm]| {
                    let (ring, own) = (roots.ring, complex_values(roots, all, labels.clone(), &by));
                    cosets
                        .iter()
                        .map(|g| {
                            cx.check().map(|()| ring.minus(&invariant.value(&ring, &own, g), &ring.integer(&value)))
                        })
                        .collect()
                };
                let complex = roots.vanishing(cosets.iter().collect(), 1, errors, cx)?[0].clone();
                return Ok(Some((fixed[at].clone(), complex, Proof::Value { terms: invariant.terms(), value })));
            }
            if !is_repeated {
                break;
            }
        }
        Ok(None)
    }

    /// The sum of each set, to so many digits.
    fn sums(&mut self, sets: &[Mask], by: &Transformation, digits: u32) -> Result<(Padics, FxHashMap<Mask, Padic>)> {
        let (ring, roots) = self.padic.values(self.labels(), by, digits, self.cx)?;
        let sums = sets.iter().map(|&set| (set, sum_of(&ring, set, &roots))).collect();
        Ok((ring, sums))
    }

    fn by_factor(&mut self, group: &PermGroup, split: &Split, fixed: &[Perm]) -> Result<Option<Found>> {
        let (cx, size, sets) = (self.cx, split.set_size(), [&split.inside[..], &split.outside].concat());
        // The sums must differ within so many digits.
        let mut attempt = 0;
        let (by, apart) = loop {
            let (by, apart) = (self.transformation(attempt), self.padic.digits_for(SPARE_BITS + attempt as f64));
            if FxHashSet::from_iter(self.sums(&sets, &by, apart)?.1.into_values()).len() == sets.len() {
                break (by, apart);
            }
            attempt += 1;
        };
        // This is the logarithm of 1 more than a sum.
        let log_sum = by.log_bound + ((size + 1) as f64).log2();
        // Most cosets fail already at one power sum.
        let bound = BigInt::from(split.inside.len()) << (log_sum * size as f64).ceil() as u64;
        let (ring, mut powers) = self.sums(&sets, &by, self.padic.digits_for(log_size(&bound) + SPARE_BITS))?;
        powers.values_mut().for_each(|sum| *sum = (1..size).fold(sum.clone(), |power, _| ring.times(&power, sum)));
        for g in fixed {
            cx.check()?;
            let power_sum = split.inside.iter().fold(ring.zero(), |sum, &set| ring.plus(&sum, &powers[&moved(set, g)]));
            if small_integer(&ring, &power_sum, &bound).is_some()
                && let Some(factor) = self.factor(split, g, &by, log_sum, apart)?
            {
                let complex = self.complex_coset(group, split, &factor, &by)?;
                return Ok(Some((
                    g.clone(),
                    complex,
                    Proof::Factor { set_size: size, sets: sets.len(), degree: split.inside.len() },
                )));
            }
        }
        Ok(None)
    }

    /// The polynomial of the sums of the family's image, if that is over the integers.
    ///
    /// With the polynomial of the other sums, it makes that of them all, modulo a power of p that is past the coefficients of
    /// both sides; so it does so exactly. Its roots are the family's own sums, since at any other its value is a product of
    /// differences that have fewer than `apart` factors p each.
    fn factor(
        &mut self,
        split: &Split,
        g: &Perm,
        by: &Transformation,
        log_sum: f64,
        apart: u32,
    ) -> Result<Option<Integral>> {
        let (cx, frobenius) = (self.cx, self.padic.frobenius.part(self.labels()));
        let sides = [&split.inside, &split.outside].map(|sets| Vec::from_iter(sets.iter().map(|&set| moved(set, g))));
        let bits = sides.each_ref().map(|sets| (log_sum * sets.len() as f64).ceil());
        let digits = self.padic.digits_for(bits[0] + bits[1] + 1.0).max(apart * sides[0].len() as u32);
        let (ring, mut sums) = self.sums(&sides.concat(), by, digits)?;
        let mut factors = Vec::new();
        for (sets, bits) in sides.iter().zip(bits) {
            // An orbit of Frobenius's element has a polynomial over the p-adic integers, where products cost less.
            let mut parts = Vec::new();
            for mut set in sets.iter().copied() {
                let mut part = vec![ring.one()];
                while let Some(sum) = sums.remove(&set) {
                    cx.check()?;
                    part = ring
                        .sum(&[vec![ring.zero()], part.clone()].concat(), &ring.scaled(&part, &ring.negative(&sum)));
                    set = moved(set, &frobenius);
                }
                parts.extend(
                    (part.len() > 1).then(|| part.iter().map(|c| ring.base.value_at(c, &BigInt::ZERO)).collect()),
                );
            }
            let factor =
                Vec::from_iter(product_of(&ring.base, &parts, cx)?.iter().map(|c| ring.base.nearest_integer(c)));
            if factor.iter().map(Signed::abs).sum::<BigInt>() > BigInt::from(1) << bits as u64 {
                return Ok(None);
            }
            factors.push(factor);
        }
        Ok(Some(factors.swap_remove(0)))
    }

    /// An element that takes the family to the sets whose complex sums are the roots of its factor.
    fn complex_coset(
        &mut self,
        group: &PermGroup,
        split: &Split,
        factor: &[BigInt],
        by: &Transformation,
    ) -> Result<Perm> {
        let (cx, labels) = (self.cx, self.labels());
        let ComplexValues { roots, labels: all } = &mut *self.complex;
        let values = |roots: &ComplexRoots, sets: &[Mask]| {
            let (ring, own) = (roots.ring, complex_values(roots, all, labels.clone(), by));
            let factor = ring.polynomial(factor);
            sets.iter().map(|&set| cx.check().map(|()| ring.value_at(&factor, &sum_of(&ring, set, &own)))).collect()
        };
        let image = roots.vanishing([&split.inside[..], &split.outside].concat(), split.inside.len(), values, cx)?;
        let block = |&set: &Mask| Block { label: 0, points: members(set).map(|k| k as u32).collect() };
        let [from, to] = [&split.inside, &image].map(|sets| sets.iter().map(block).collect());
        Ok(group.hypergraph_transporter(&from, &to, cx)?.expect("the two sets of roots have the same relations"))
    }
}

/// By halves. There is at least one.
fn product_of(ring: &Residues, parts: &[Integral], cx: &Control) -> Result<Integral> {
    let (low, high) = parts.split_at(parts.len() / 2);
    if low.is_empty() {
        return Ok(high[0].clone());
    }
    let (low, high) = (product_of(ring, low, cx)?, product_of(ring, high, cx)?);
    ring.long_product(&low, &high, cx)
}
