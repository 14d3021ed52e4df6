//! Extensions and covers, as groups: polycyclic if the group is solvable, and otherwise permutations.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Solvable;
use super::action::{Pairs, Presented};
use super::cocycles::Classes;
use super::collector::{Collector, Use};
use super::cosets::CosetGraph;
use super::multiplier::CyclicFactor;
use crate::group::{Group, Model};
use crate::modules::Generated;
use crate::orbit::{Hashed, Orbit};
use crate::parallel;
use crate::perm::Perm;
use crate::perm::orbits::Forest;
use crate::polycyclic::{Exponents, PcPresentation};
use algebra::linear::{Module, Packing, Row, Rows, Span};
use algebra::ring::unit;
use algebra::{Control, Result, limits};

/// With more classes than this, the group's automorphisms are worth finding.
const FEW_CLASSES: usize = 16;

/// An abelian normal subgroup of a polycyclic group, by exponents on its own generators.
struct Kernel<'a> {
    primes: Vec<u32>,
    /// For each relation of the quotient, what follows its right side.
    tails: Vec<Exponents>,
    power: &'a dyn Fn(usize) -> Exponents,
    /// That of one of its generators by one of the quotient's.
    transform: &'a dyn Fn(usize, usize) -> Exponents,
}

impl Kernel<'_> {
    fn extension(&self, collector: &Collector, cx: &Control) -> Result<Group> {
        let (pc, n) = (collector.pc, collector.pc.len());
        let length = limits::PC_GENERATORS.check(n + self.primes.len())?;
        let lifted =
            |i, j| [&collector.words[collector.relation(i, j)][..], &self.tails[collector.relation(i, j)]].concat();
        let power = |i: usize| if i < n { lifted(i, i) } else { [pc.identity(), (self.power)(i - n)].concat() };
        let transform = |j: usize, i: usize| match (j < n, i < n) {
            (true, _) => lifted(i, j),
            (false, true) => [pc.identity(), (self.transform)(j - n, i)].concat(),
            (false, false) => unit(length, j),
        };
        let extended = PcPresentation::new([pc.primes(), &self.primes].concat(), power, transform, cx)?;
        Ok(Model::layered(extended, cx)?.group.into())
    }
}

/// A factor of order p^k has k generators, each the p-th power of the one before.
fn polycyclic_cover(solvable: &Solvable, factors: &[CyclicFactor], cx: &Control) -> Result<Group> {
    let collector = Collector::new(solvable.presented.pc(), cx);
    let places =
        Vec::from_iter(factors.iter().flat_map(|own| (0..own.order.ilog(own.p)).map(move |k| (own, own.p.pow(k)))));
    let digits =
        |relation: usize| places.iter().map(|(own, place)| (own.tails[relation] / place % own.p) as u32).collect();
    let power = |at: usize| {
        let (own, place) = places[at];
        if place * own.p < own.order { unit(places.len(), at + 1) } else { vec![0; places.len()] }
    };
    let primes = places.iter().map(|(own, _)| own.p as u32).collect();
    let tails = (0..collector.words.len()).map(digits).collect();
    Kernel { primes, tails, power: &power, transform: &|at, _| unit(places.len(), at) }.extension(&collector, cx)
}

/// An action for each factor, from the transfer of its class.
fn central_actions(whole: &Presented, sylow: &Solvable, factors: &[CyclicFactor], cx: &Control) -> Result<Vec<Pairs>> {
    let collector = Collector::new(sylow.presented.pc(), cx);
    let graph = CosetGraph::new(&whole.group, &whole.gens, &sylow.group, cx)?;
    let edges = graph.schreier_generators(&whole.group, &whole.gens, sylow, cx)?;
    let uses = parallel::map(&whole.relators, |relator| {
        let mut counts = vec![0i64; collector.words.len()];
        let mut report = |Use { relation, is_negative, .. }: Use| {
            counts[relation] += if is_negative { -1 } else { 1 };
            Ok(())
        };
        (0..graph.orbit.len())
            .try_for_each(|coset| collector.trace(graph.factors(relator, coset, &edges), &mut report))?;
        Ok(counts)
    })?;
    let action = |CyclicFactor { order, tails, .. }: &CyclicFactor| {
        let term = |(&count, &tail): (&i64, &u64)| count.rem_euclid(*order as i64) as u64 * tail % order;
        let tails = Vec::from_iter(uses.iter().map(|counts| counts.iter().zip(tails).map(term).sum::<u64>() % order));
        whole.pairs(&whole.group, *order, &|graph| tails.repeat(graph.orbit.len()), cx)
    };
    factors.iter().map(action).collect()
}

impl Group {
    /// A largest central extension whose kernel lies in its derived subgroup. `None` if that is the group itself.
    pub fn schur_cover(&self, cx: &Control) -> Result<Option<Group>> {
        let mut parts = Vec::new();
        for p in self.multiplier_primes(cx)? {
            parts.push(self.through_solvable(p as usize, |own| Ok((self.multiplier_at(p, &own, cx)?, own)), cx)?);
        }
        parts.retain(|(factors, _)| !factors.is_empty());
        if parts.iter().all(|(_, own)| own.group.order() == self.order()) {
            let (factors, solvable): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
            return solvable
                .first()
                .map(|own| polycyclic_cover(own, &Vec::from_iter(factors.into_iter().flatten()), cx))
                .transpose();
        }
        let (whole, mut actions) = (Presented::new(self, cx)?, Vec::new());
        for (factors, sylow) in &parts {
            actions.extend(central_actions(&whole, sylow, factors, cx)?);
        }
        let order = actions.iter().fold(self.order().clone(), |order, pairs| order * pairs.modulus);
        whole.extension(&actions, &[], order, cx).map(Some)
    }
}

impl Classes<'_> {
    /// One class from each orbit of some maps that keep the extension's type: automorphisms of the module, and those of the group
    /// that keep the module. The split class comes first.
    fn representatives(
        &mut self,
        whole: &Generated,
        module: &Module,
        own: &Solvable,
        cx: &Control,
    ) -> Result<Vec<Row>> {
        let (lanes, dimension) = (&module.lanes, self.count());
        let count = limits::COHOMOLOGY_CLASSES.check_big(&BigUint::from(lanes.field.p).pow(dimension as u32))?;
        let mut maps = Vec::new();
        if count > 2 {
            let same = Vec::from_iter(own.presented.sequence().cloned());
            maps.extend(module.random_isomorphisms(module, cx)?.into_iter().map(|map| (same.clone(), map)));
        }
        if count > FEW_CLASSES && own.group.order() == whole.group.order() {
            let gens = own.generators(cx)?;
            for automorphism in whole.group.generating_automorphisms(cx)? {
                let images =
                    gens.iter().map(|g| own.exponents(&automorphism.map(g, cx)?, cx)).collect::<Result<Vec<_>>>()?;
                let twisted = self.matrices.restricted(&images, cx)?;
                maps.extend(twisted.random_isomorphisms(&self.matrices.module, cx)?.pop().map(|map| (images, map)));
            }
        }
        let (p, mut orbits) = (lanes.field.p, Forest::new(count));
        let packing = Packing::new(p as u64, dimension).expect("the classes are few");
        for (images, map) in maps {
            let packed =
                |row: &[u32]| row.iter().enumerate().map(|(at, &entry)| packing.single(at, entry.into())).sum();
            let rows = Vec::from_iter(self.moved_by(&images, &map)?.unpack().rows().map(packed));
            packing
                .affine_table(&rows, 0)
                .into_iter()
                .enumerate()
                .for_each(|(class, image)| _ = orbits.join(class, image as usize));
        }
        let mut is_met = vec![false; count];
        let firsts = (0..count).filter(|&class| !std::mem::replace(&mut is_met[orbits.root(class)], true));
        let digits = |class: usize| Vec::from_iter((0..dimension as u32).map(|k| (class / p.pow(k) % p) as u32));
        Ok(firsts.map(|class| lanes.pack(dimension, &digits(class))).collect())
    }

    /// The subgroup is the whole group.
    fn polycyclic_extension(&mut self, class: &[u8], cx: &Control) -> Result<Group> {
        let Module { lanes, dimension, .. } = self.matrices.module.clone();
        let (pc, all) = (self.collector.pc, lanes.unpack(self.basis.width(), &self.basis.image(class)));
        let mut tails = Vec::new();
        for (word, tail) in
            self.collector.words.iter().zip(all.chunks(dimension.max(1)).chain(std::iter::repeat(&[][..])))
        {
            tails.push(
                lanes.unpack(dimension, &self.matrices.of(&pc.inverse(word), cx)?.image(&lanes.pack(dimension, tail))),
            );
        }
        let inverses = self.matrices.module.inverses(cx)?;
        let transform = |at: usize, by: usize| lanes.unpack(dimension, inverses[by].row(at));
        let primes = vec![lanes.field.p as u32; dimension];
        Kernel { primes, tails, power: &|_| vec![0; dimension], transform: &transform }.extension(&self.collector, cx)
    }

    /// For each relator of the whole group, its tail in each class. The module is for the presentation's generators.
    fn transferred(&mut self, whole: &Presented, module: &Module, sylow: &Solvable, cx: &Control) -> Result<Vec<Rows>> {
        if self.count() == 0 {
            return Ok(vec![Rows::zero(&module.lanes, 0, module.dimension); whole.relators.len()]);
        }
        let graph = CosetGraph::new(&whole.group, &whole.gens, &sylow.group, cx)?;
        let edges = graph.schreier_generators(&whole.group, &whole.gens, sylow, cx)?;
        cx.reserve(graph.orbit.len().saturating_mul(module.dimension * module.lanes.stride(module.dimension)))?;
        let mut transversal = vec![module.identity()];
        for (_, from, k) in graph.tree() {
            transversal.push(transversal[from].mul(&module.actions[k], cx)?);
        }
        let mut tail = |relator| {
            let mut sum = Rows::zero(&module.lanes, self.count(), module.dimension);
            for (coset, matrix) in transversal.iter().enumerate() {
                let own =
                    self.tail(|collector, report| collector.trace(graph.factors(relator, coset, &edges), report))?;
                sum.add_multiple(1, &own.mul(matrix, cx)?);
            }
            Ok(sum)
        };
        whole.relators.iter().map(|relator| tail(relator)).collect()
    }
}

/// Linear forms whose orbits span the dual, each with its stabiliser. Each has the shortest orbit among some candidates.
fn spanning_forms(whole: &Presented, dual: &Module, candidates: &[Rows], cx: &Control) -> Result<Vec<(Row, Group)>> {
    let (mut forms, mut span) = (Vec::new(), Span::new(&dual.lanes, dual.dimension));
    while !span.is_everything() {
        let mut best: Option<Orbit<Hashed<Row>>> = None;
        for form in candidates.iter().flat_map(Rows::rows).filter(|form| !span.contains(form)) {
            let most = best.as_ref().map_or(limits::DEGREE.most, Orbit::len);
            let image = |k: usize, form: &Row| Ok(dual.actions[k].image(form));
            let orbit = Orbit::until(
                Hashed::from_iter([form.to_vec()]),
                whole.gens.len(),
                image,
                |found| Ok(found.len() >= most),
                cx,
            )?;
            best = if orbit.len() < most { Some(orbit) } else { best };
        }
        let orbit = best.ok_or_else(|| limits::DEGREE.passed())?;
        orbit.points.iter().for_each(|form| _ = span.insert(form.clone()));
        forms.push((
            orbit.points[0].clone(),
            whole.group.stabilizer_from(&whole.gens, &orbit, cx)?.expect("the group acts"),
        ));
    }
    Ok(forms)
}

/// `tails` has one for each relator.
fn permutation_extension(
    whole: &Presented,
    dual: &Module,
    forms: &[(Row, Group)],
    tails: &[Vec<u32>],
    cx: &Control,
) -> Result<Group> {
    let (lanes, field) = (&dual.lanes, dual.field());
    let mut actions = Vec::new();
    let mut vectors = vec![Perm::identity(0); dual.dimension];
    for (form, stabilizer) in forms {
        let at_cosets = |graph: &CosetGraph| {
            let mut moved = vec![form.clone()];
            graph.tree().for_each(|(_, from, k)| moved.push(dual.actions[k].image(&moved[from])));
            Vec::from_iter(moved.iter().map(|form| lanes.unpack(dual.dimension, form)))
        };
        let values = |graph: &CosetGraph| {
            at_cosets(graph).iter().flat_map(|form| tails.iter().map(|tail| field.dot(form, tail).into())).collect()
        };
        let pairs = whole.pairs(stabilizer, field.p as u64, &values, cx)?;
        let moved = at_cosets(&pairs.graph);
        for (at, vector) in vectors.iter_mut().enumerate() {
            *vector = vector.beside(&pairs.permutation(|coset| (coset, moved[coset][at].into())));
        }
        actions.push(pairs);
    }
    whole.extension(&actions, &vectors, whole.group.order() * BigUint::from(field.p).pow(dual.dimension as u32), cx)
}

/// The first of each isomorphism type.
fn distinct(groups: Vec<Group>, cx: &Control) -> Result<Vec<Group>> {
    /// Up to this order, the orders of the elements are worth counting.
    const COUNTED_ORDER: usize = 20_000;
    if groups.len() < 2 {
        return Ok(groups);
    }
    let (mut kept, mut alike) = (Vec::new(), BTreeMap::<_, Vec<Group>>::new());
    'groups: for group in groups {
        let counts = group.order_within(COUNTED_ORDER).map(|order| group.order_counts(order, cx)).transpose()?;
        let others = alike.entry((group.abelian_invariants(cx)?, counts)).or_default();
        for other in others.iter() {
            if other.is_isomorphic(&group, cx)? {
                continue 'groups;
            }
        }
        others.push(group.clone());
        kept.push(group);
    }
    Ok(kept)
}

impl Generated {
    /// The groups that have the module as a normal subgroup, with this quotient and action, up to isomorphism. The split
    /// extension comes first.
    pub fn extensions(&self, module: &Module, cx: &Control) -> Result<Vec<Group>> {
        let module = &module.over_prime_field();
        let all = |own: Solvable| {
            let mut classes = Classes::stable(self, module, &own, cx)?;
            let chosen = classes.representatives(self, module, &own, cx)?;
            if own.group.order() == self.group.order() {
                return chosen.iter().map(|class| classes.polycyclic_extension(class, cx)).collect();
            }
            let whole = Presented::new(&self.group, cx)?;
            let presented = self.restricted(module, &whole.gens, cx)?;
            let (tails, dual) = (classes.transferred(&whole, &presented, &own, cx)?, presented.dual(cx)?);
            let candidates = [classes.matrices.module.dual(cx)?.fixed_vectors(cx)?, dual.identity()];
            let forms = spanning_forms(&whole, &dual, &candidates, cx)?;
            let extension = |class: &Row| {
                let tails =
                    Vec::from_iter(tails.iter().map(|all| module.lanes.unpack(module.dimension, &all.image(class))));
                permutation_extension(&whole, &dual, &forms, &tails, cx)
            };
            chosen.iter().map(extension).collect()
        };
        distinct(self.group.through_solvable(module.field().p, all, cx)?, cx)
    }
}
