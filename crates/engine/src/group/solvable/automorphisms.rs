//! The automorphisms and isomorphisms of solvable groups. A nilpotent group is taken one Sylow subgroup at a time, and an
//! abelian one by its basis. `polycyclic::automorphisms` does the rest, on the series that is made here.

use super::Model;
use crate::group::complements::Sequence;
use crate::group::{Element, Group};
use crate::layers::PolycyclicSequence;
use crate::polycyclic::automorphisms::{Generated, Special, SpecialLayer};
use crate::strategy::Automorphisms;
use algebra::control::cached;
use algebra::{Control, Result, arith};

/// A model of a polycyclic group, through Leedham-Green's series (Cannon, Eick and Leedham-Green, "Special polycyclic
/// generating sequences for finite soluble groups", 2004).
pub(in crate::group) struct SpecialModel {
    model: Model,
    layers: Vec<SpecialLayer>,
}

impl SpecialModel {
    fn special(&self) -> Special<'_> {
        Special { pc: self.model.group.pc(), layers: &self.layers }
    }
}

type Pairs = Vec<(Element, Element)>;

impl Group {
    /// For a polycyclic group. Each factor of the lower nilpotent series is taken prime by prime, and each part by its
    /// largest semisimple quotients. The first of those is complemented, and the others are Frattini factors.
    fn special_model(&self, cx: &Control) -> Result<&SpecialModel> {
        cached(&self.facts().special, || {
            let gens = self.few_gens(cx)?;
            let (mut terms, mut are_heads) = (vec![self.detached()], Vec::new());
            while let Some(top) = terms.last().filter(|top| !top.is_trivial()).cloned() {
                let primes = top.primes(cx)?;
                let residual = if primes.len() == 1 {
                    self.trivial_subgroup()
                } else {
                    top.lower_central_series(cx)?.pop().expect("it has a term")
                };
                let acting = top.few_gens(cx)?;
                for (p, _) in primes {
                    let first = terms.len();
                    while let Some(term) =
                        terms.last().filter(|term| arith::p_part(&(term.order() / residual.order()), p) != 1u32.into())
                    {
                        let own = term.gens();
                        let commutators = own.iter().flat_map(|x| acting.iter().map(|g| self.commutator(x, g)));
                        let seeds = [commutators.collect(), term.powers_over(&residual, &p.into())].concat();
                        let mut bottom = top.normal_closure(&seeds, cx)?;
                        if top.order() != self.order() {
                            let layer = Sequence::through(self, &[term.clone(), bottom.clone()], cx)?;
                            let radical = layer.elements(0, &layer.module(0, &gens).radical(cx)?.unpack());
                            bottom = self.subgroup(&[bottom.gens(), radical].concat(), cx)?;
                        }
                        are_heads.push(terms.len() == first);
                        terms.push(bottom);
                    }
                }
            }
            let sequence = Sequence::through(self, &terms, cx)?;
            let mut end = 0;
            let layer = |(layer, is_head): (&crate::layers::Layer<Element>, bool)| {
                end += layer.basis.len();
                SpecialLayer { generators: end - layer.basis.len()..end, is_head }
            };
            let layers = sequence.layers().iter().zip(are_heads).map(layer).collect();
            Ok(SpecialModel { model: Model::on(sequence, cx)?, layers })
        })
    }

    /// For a polycyclic group: its Sylow subgroups if it is their product, and otherwise itself.
    fn characteristic_factors(&self, cx: &Control) -> Result<Vec<Group>> {
        let primes = self.primes(cx)?;
        if primes.len() == 1 || self.nilpotency_class(cx)?.is_none() {
            return Ok(vec![self.clone()]);
        }
        primes.into_iter().map(|(p, _)| self.sylow(p, cx)).collect()
    }

    fn is_abelian_p_group(&self, cx: &Control) -> Result<bool> {
        Ok(self.primes(cx)?.len() == 1 && self.is_abelian())
    }

    pub(in crate::group) fn solvable_automorphisms(&self, cx: &Control) -> Result<Generated<Element>> {
        let model = self.model(cx)?;
        let mut all = Generated { domain: Vec::new(), images: Vec::new(), order: 1u32.into() };
        for factor in Group::from(model.group.clone()).characteristic_factors(cx)? {
            let own = factor.special_model(cx)?;
            let found = match factor.is_abelian_p_group(cx)? {
                true => own.special().pc.abelian_automorphisms(cx)?,
                false => own.special().automorphisms(Automorphisms::budget(self.profile()), cx)?,
            };
            let outward = |list: &Vec<Vec<u32>>| {
                Vec::from_iter(list.iter().map(|x| model.element(own.model.element(x).exponents())))
            };
            let domain = outward(&found.domain);
            all.images.iter_mut().for_each(|images| images.extend_from_slice(&domain));
            all.images.extend(found.images.iter().map(|images| [all.domain.clone(), outward(images)].concat()));
            all.domain.extend(domain);
            all.order *= found.order;
        }
        Ok(all)
    }

    /// For two solvable groups of one order. `None` proves that there is none.
    pub(in crate::group) fn solvable_isomorphism(&self, other: &Group, cx: &Control) -> Result<Option<Pairs>> {
        let models = [self.model(cx)?, other.model(cx)?];
        let [ours, theirs] = models.map(|model| Group::from(model.group.clone()).characteristic_factors(cx));
        let (ours, theirs) = (ours?, theirs?);
        if ours.len() != theirs.len() {
            return Ok(None);
        }
        let mut pairs = Vec::new();
        for (source, target) in ours.iter().zip(&theirs) {
            let sides = [source.special_model(cx)?, target.special_model(cx)?];
            let [from, to] = sides.map(SpecialModel::special);
            let found: Vec<_> = if from.layers != to.layers || source.is_abelian() != target.is_abelian() {
                return Ok(None);
            } else if source.is_abelian_p_group(cx)? {
                from.pc.basis(cx)?.into_iter().zip(to.pc.basis(cx)?).map(|((x, _), (y, _))| [x, y]).collect()
            } else {
                let Some(images) = from.isomorphism(&to, Automorphisms::budget(self.profile()), cx)? else {
                    return Ok(None);
                };
                let heads = from.layers.iter().filter(|layer| layer.is_head).flat_map(|layer| layer.generators.clone());
                heads.map(|at| [from.pc.generator(at), images[at].clone()]).collect()
            };
            let outward = |side: usize, x: &[u32]| models[side].element(sides[side].model.element(x).exponents());
            pairs.extend(found.iter().map(|[x, y]| (outward(0, x), outward(1, y))));
        }
        Ok(Some(pairs))
    }
}
