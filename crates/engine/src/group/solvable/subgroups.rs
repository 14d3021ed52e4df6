//! Subgroups of a polycyclic group that come from the modules of its elementary abelian sections (Holt, Eick and O'Brien,
//! chapters 8 and 10).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::group::complements::{SectionComplements, Sequence, Wanted};
use crate::group::{CountedClass, Element, Group, Homomorphism};
use crate::layers::PolycyclicSequence;
use crate::polycyclic::PcSection;
use algebra::random::Random;
use algebra::{Control, Result, arith, limits};

/// So many random elements of a Sylow subgroup nearly always have its exponent among their orders.
const SAMPLES: usize = 100;

impl Group {
    fn joined(&self, subgroup: &Group, more: Vec<Element>, cx: &Control) -> Result<Group> {
        self.subgroup(&[subgroup.gens(), more].concat(), cx)
    }

    /// The least normal subgroup whose quotient is abelian, with an exponent that divides this.
    pub(in crate::group) fn abelian_residual(&self, exponent: impl Into<BigInt>, cx: &Control) -> Result<Group> {
        self.subgroup(&self.powers_over(&self.derived(cx)?, &exponent.into()), cx)
    }

    /// The sequence must be of the whole group.
    pub(super) fn chief_series_through(&self, sequence: &Sequence, cx: &Control) -> Result<Vec<Group>> {
        let (gens, own) = (self.few_gens(cx)?, self.polycyclic());
        let mut rising = vec![self.trivial_subgroup()];
        for depth in (0..sequence.layers().len()).rev() {
            let below = Vec::from_iter(rising[rising.len() - 1].polycyclic().sequence().cloned());
            for term in sequence.module(depth, &gens).composition_flag(cx)? {
                let more = sequence.elements(depth, &term).into_iter().rev().map(|x| x.exponents().clone());
                rising.push(own.of_sequence(more.chain(below.iter().cloned())).into());
            }
        }
        rising.reverse();
        Ok(rising)
    }

    pub(in crate::group) fn solvable_chief_series(&self, cx: &Control) -> Result<Vec<Group>> {
        let terms = Vec::from_iter(self.polycyclic().layer_terms().into_iter().map(Group::from));
        self.chief_series_through(&Sequence::through(self, &terms, cx)?, cx)
    }

    pub(in crate::group) fn solvable_center_modulo(&self, normal: &Group, cx: &Control) -> Result<Group> {
        let section = PcSection::new(self.polycyclic(), normal.polycyclic());
        let center = Group::from(section.presented(cx)?).center(cx)?;
        self.joined(normal, center.gens().iter().map(|x| Element::Exponents(section.lift(x.exponents()))).collect(), cx)
    }

    /// Each lies in a larger one with a chief factor between, and so holds a maximal submodule of one of its quotients.
    pub(in crate::group) fn solvable_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let (task, gens) = (cx.task("finding normal subgroups"), self.few_gens(cx)?);
        let mut found = crate::orbit::Hashed::from_iter([self.polycyclic().clone()]);
        let mut done = 0;
        while let Some(top) = found.get_index(done).cloned().map(Group::from) {
            let derived = top.derived(cx)?;
            for (p, _) in arith::smooth_factors(&(top.order() / derived.order()), cx)? {
                let bottom = top.abelian_residual(p, cx)?;
                let layer = Sequence::through(self, &[top.clone(), bottom.clone()], cx)?;
                for vectors in layer.module(0, &gens).maximal_submodules(cx)? {
                    found.insert(self.joined(&bottom, layer.elements(0, &vectors), cx)?.polycyclic().clone());
                }
                limits::SUBGROUP_CLASSES.check_so_far(found.len())?;
            }
            done += 1;
            task.advance(1);
        }
        Ok(found.into_iter().map(Group::from).collect())
    }

    /// For each prime, the elements of that order in the centre of the Fitting subgroup.
    fn central_layers(&self, cx: &Control) -> Result<Vec<Sequence>> {
        let center = self.fitting(cx)?.center(cx)?;
        let layer = |(p, _): (u64, u32)| {
            let powers = Vec::from_iter(center.gens().iter().map(|g| self.power(g, &p.into())));
            let map = Homomorphism::trusted(
                &center,
                &center.subgroup(&powers, cx)?,
                center.gens().into_iter().zip(powers).collect(),
            );
            Sequence::through(self, &[map.kernel(cx)?, self.trivial_subgroup()], cx)
        };
        center.primes(cx)?.into_iter().map(layer).collect()
    }

    pub(in crate::group) fn solvable_minimal_normal_subgroups(&self, cx: &Control) -> Result<Vec<Group>> {
        let (gens, mut minimal) = (self.few_gens(cx)?, Vec::new());
        for layer in self.central_layers(cx)? {
            for vectors in layer.module(0, &gens).minimal_submodules(cx)? {
                minimal.push(self.subgroup(&layer.elements(0, &vectors), cx)?);
            }
        }
        Ok(minimal)
    }

    /// Generators of the socle.
    pub(in crate::group) fn solvable_socle(&self, cx: &Control) -> Result<Vec<Element>> {
        let gens = self.few_gens(cx)?;
        let of_layer = |layer: &Sequence| Ok(layer.elements(0, &layer.module(0, &gens).socle(cx)?.basis.unpack()));
        Ok(self.central_layers(cx)?.iter().map(of_layer).collect::<Result<Vec<_>>>()?.concat())
    }

    /// The complements of the chief factors, or one for each factor that has any.
    fn chief_complements(&self, wanted: Wanted, cx: &Control) -> Result<Vec<Group>> {
        let (gens, mut found) = (self.few_gens(cx)?, Vec::new());
        // No factor within the Frattini subgroup of a normal subgroup has a complement.
        let fitting = self.fitting(cx)?;
        let radical = fitting.primes(cx)?.iter().map(|&(p, _)| p).product::<BigInt>();
        let skipped = fitting.abelian_residual(radical, cx)?;
        let section = PcSection::new(self.polycyclic(), skipped.polycyclic());
        let lifted = |term: Group| {
            self.joined(
                &skipped,
                term.gens().iter().map(|x| Element::Exponents(section.lift(x.exponents()))).collect(),
                cx,
            )
        };
        let series = Group::from(section.presented(cx)?).solvable_chief_series(cx)?.into_iter().map(lifted);
        for pair in series.collect::<Result<Vec<_>>>()?.windows(2) {
            if pair[0].order() == self.order() {
                found.push(pair[1].clone());
            } else if let Some(complements) = SectionComplements::find(self, &gens, [&pair[0], &pair[1]], wanted, cx)? {
                limits::SUBGROUP_CLASSES
                    .check_big(&(complements.count() + found.len()))
                    .map_err(|_| limits::SUBGROUP_CLASSES.passed())?;
                found.extend(complements.all(cx)?);
            }
        }
        Ok(found)
    }

    pub(in crate::group) fn solvable_maximal_classes(&self, cx: &Control) -> Result<Vec<CountedClass>> {
        let counted = |maximal: Group| {
            let count = self.normality_witness(&maximal, cx)?.map_or(1u32.into(), |_| self.order() / maximal.order());
            Ok((maximal, count))
        };
        self.chief_complements(Wanted::EachClass, cx)?.into_iter().map(counted).collect()
    }

    /// The meet of one complement of each chief factor is a prefrattini subgroup, whose core this is (Gaschütz, 1962).
    pub(in crate::group) fn solvable_frattini(&self, cx: &Control) -> Result<Group> {
        let meet = |meet: Group, maximal: &Group| meet.intersection(maximal, cx);
        self.core(&self.chief_complements(Wanted::One, cx)?.iter().try_fold(self.clone(), meet)?, cx)
    }

    /// Every subgroup is maximal in another.
    pub(in crate::group) fn solvable_subgroup_classes(&self, cx: &Control) -> Result<Vec<CountedClass>> {
        let task = cx.task("finding classes of subgroups");
        let (mut classes, mut met) = (vec![(self.clone(), BigUint::from(1u32))], FxHashSet::default());
        let mut alike: FxHashMap<_, Vec<Group>> = FxHashMap::default();
        let mut done = 0;
        while let Some(top) = classes.get(done).map(|(top, _)| top.detached()) {
            'next: for (subgroup, _) in if top.is_trivial() { Vec::new() } else { top.solvable_maximal_classes(cx)? } {
                if !met.insert(subgroup.polycyclic().clone()) {
                    continue;
                }
                let normalizer = self.normalizer(&subgroup, cx)?;
                let shape =
                    [&subgroup, &normalizer, &subgroup.derived(cx)?].map(|group| group.polycyclic().dimensions());
                let known = alike.entry(shape).or_default();
                for other in known.iter().filter(|_| normalizer.order() != self.order()) {
                    if self.subgroup_conjugator(other, &subgroup, cx)?.is_some() {
                        continue 'next;
                    }
                }
                known.push(subgroup.clone());
                classes.push((subgroup, self.order() / normalizer.order()));
                limits::SUBGROUP_CLASSES.check_so_far(classes.len())?;
                task.advance(1);
            }
            done += 1;
        }
        Ok(classes)
    }

    /// Random elements give a lower bound for each Sylow subgroup. Its Frattini series gives an upper one, and if the two
    /// differ, the classes decide.
    pub(in crate::group) fn solvable_exponent(&self, cx: &Control) -> Result<BigUint> {
        let (mut exponent, mut rng) = (BigUint::from(1u32), Random::fixed());
        for (p, _) in self.primes(cx)? {
            let sylow = self.sylow(p, cx)?;
            let mut seen = BigUint::from(1u32);
            for _ in 0..SAMPLES {
                cx.check()?;
                seen = seen.max(self.order_of(&sylow.random(&mut rng, cx)?));
            }
            // Each term holds the p-th powers of all the elements of the last.
            let (mut term, mut bound) = (sylow.clone(), BigUint::from(1u32));
            while !term.is_trivial() {
                (term, bound) = (term.abelian_residual(p, cx)?, bound * p);
            }
            // A group of class below p is regular, and has the exponent of its generators.
            if seen < bound && sylow.nilpotency_class(cx)?.is_some_and(|class| (class as u64) < p) {
                seen = sylow.gens().iter().map(|g| self.order_of(g)).fold(seen, BigUint::max);
            } else if seen < bound {
                seen = sylow
                    .classes(cx)?
                    .list
                    .iter()
                    .map(|class| self.order_of(&class.representative()))
                    .fold(seen, BigUint::max);
            }
            exponent = exponent.lcm(&seen);
        }
        Ok(exponent)
    }
}
