//! Solvable groups of any kind, through polycyclic presentations.
//!
//! A [`Model`] carries a group's elements to a presentation and back. `automorphisms` has the one that goes through the
//! characteristic series, `maps` has homomorphisms, and `subgroups` what is found from the modules of a normal series.
//! `words` spells elements, and `action` gives permutations where a question can do with nothing else.

mod action;
mod automorphisms;
mod maps;
mod subgroups;
#[cfg(test)]
mod tests;
mod words;

use std::sync::Arc;

pub(super) use action::CosetAction;
pub(super) use automorphisms::SpecialModel;
pub(super) use maps::SequenceMap;
pub(super) use words::LayerWords;

use super::complements::Sequence;
use super::{Element, Group};
use crate::layers::PolycyclicSequence;
use crate::perm::PermGroup;
use crate::polycyclic::{Exponents, PcGroup, PcPresentation, PcSection};
use algebra::control::cached;
use algebra::{Control, Result, limits};

/// A polycyclic group that is isomorphic to a given group.
pub struct Model {
    pub group: PcGroup,
    /// The elements that its generators stand for; or `None` if it is the given group itself.
    sequence: Option<Sequence>,
}

impl Group {
    /// The group must be solvable. The model is kept.
    pub fn model(&self, cx: &Control) -> Result<&Model> {
        cached(&self.facts().model, || match self.as_polycyclic() {
            Some(group) => Ok(Model { group: group.clone(), sequence: None }),
            None => Model::on(Sequence::of_subgroup(self, self, cx)?, cx),
        })
    }

    fn polycyclic(&self) -> &PcGroup {
        self.as_polycyclic().expect("the group is polycyclic")
    }

    /// One copy of the group for each point of `top`. Both must be solvable.
    pub fn solvable_wreath_product(&self, top: &PermGroup, cx: &Control) -> Result<PcPresentation> {
        let above = Group::from(top.clone());
        let above = above.model(cx)?;
        let moves = Vec::from_iter(above.group.sequence().map(|g| above.element(g).perm().clone()));
        self.model(cx)?.presented(cx)?.pc().wreath_product(above.group.pc(), &moves, top.degree(), cx)
    }
}

impl Model {
    /// For any consistent presentation: one that has layers, none of which is reducible if the group is large.
    pub fn layered(pc: PcPresentation, cx: &Control) -> Result<Model> {
        let group = PcGroup::whole(Arc::new(pc)).trimmed(cx)?;
        let given = Group::from(group.clone());
        let is_fit = |chief: &[Group]| group.pc().is_layered() && group.pc().layers().count() + 1 == chief.len();
        if group.pc().is_layered()
            && (given.profile().has_canonical_order() || group.pc().layers().all(|layer| layer.len() == 1))
        {
            return Ok(Model { group, sequence: None });
        }
        let chief = given.chief_series_through(&Sequence::of_subgroup(&given, &given, cx)?, cx)?;
        if is_fit(&chief) {
            Ok(Model { group, sequence: None })
        } else {
            Model::on(Sequence::through(&given, &chief, cx)?, cx)
        }
    }

    fn on(sequence: Sequence, cx: &Control) -> Result<Model> {
        let of_layer = |layer: &crate::layers::Layer<Element>| {
            Vec::from_iter(layer.basis.iter().map(|b| (b.clone(), layer.field.p as u32)))
        };
        let (gens, primes): (Vec<_>, Vec<_>) = sequence.layers().iter().flat_map(of_layer).unzip();
        limits::PC_GENERATORS.check(gens.len())?;
        let power = |i: usize| {
            let mut x = sequence.identity();
            sequence.premultiply_by_power(&mut x, &gens[i], primes[i].into());
            exponents_in(&sequence, x)
        };
        let inverses = Vec::from_iter(gens.iter().map(|g| sequence.inverse(g)));
        let transform = |j: usize, i: usize| match sequence.mul(&inverses[i], &sequence.mul(&gens[j], &gens[i])) {
            same if same == gens[j] => algebra::ring::unit(gens.len(), j),
            moved => exponents_in(&sequence, moved),
        };
        let group = PcGroup::whole(Arc::new(PcPresentation::new(primes.clone(), power, transform, cx)?)).trimmed(cx)?;
        Ok(Model { group, sequence: Some(sequence) })
    }

    pub fn exponents(&self, x: &Element) -> Exponents {
        self.sequence.as_ref().map_or_else(|| x.exponents().clone(), |sequence| exponents_in(sequence, x.clone()))
    }

    pub fn element(&self, mut exponents: &[u32]) -> Element {
        let Some(sequence) = &self.sequence else { return Element::Exponents(exponents.to_vec()) };
        sequence.layers().iter().enumerate().fold(sequence.identity(), |x, (depth, layer)| {
            let vector = exponents.split_off(..layer.basis.len()).expect("an exponent for each generator");
            if vector.iter().all(|&e| e == 0) { x } else { sequence.mul(&x, &sequence.element(depth, vector)) }
        })
    }

    /// Whether its elements are the given group's own.
    pub fn is_given_group(&self) -> bool {
        self.sequence.is_none()
    }

    /// The group as the whole of a presentation.
    pub fn presented(&self, cx: &Control) -> Result<PcGroup> {
        PcSection::new(&self.group, &self.group.trivial_subgroup()).presented(cx)
    }
}

fn exponents_in(sequence: &Sequence, mut x: Element) -> Exponents {
    let (mut exponents, identity) = (Vec::new(), sequence.identity());
    for (depth, layer) in sequence.layers().iter().enumerate() {
        let vector = if x == identity { vec![0; layer.basis.len()] } else { sequence.exponents(depth, x.clone()) };
        if vector.iter().any(|&e| e != 0) {
            x = sequence.mul(&sequence.inverse(&sequence.element(depth, &vector)), &x);
        }
        exponents.extend(vector);
    }
    exponents
}
