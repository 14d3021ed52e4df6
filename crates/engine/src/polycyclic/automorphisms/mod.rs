//! Automorphisms and isomorphisms, lifted through a characteristic series (Cannon and Holt, "Automorphism group
//! computation and isomorphism testing in finite groups", 2003; Eick, Leedham-Green and O'Brien, 2002).
//!
//! Every layer of the series is a semisimple module, and either has a complement, as a *head* does, or lies in the Frattini
//! subgroup. From the automorphisms of Q, the group modulo a layer V, come those modulo the next term:
//!
//! 1. They are cut down to those that keep V up to isomorphism.
//! 2. If V is no head, they are cut down again, to those that keep the subspace of the second cohomology that the extension
//!    spans. In a p-group that is an orbit under matrices, from the p-covering group (`cover`); in any other, each point
//!    is found by evaluating the relations (`extension`).
//! 3. Each that is left lifts, by a linear system. The first cohomology, and for a head the automorphisms of the module,
//!    are the new ones.
//!
//! An isomorphism of the quotients of two groups is carried along: each orbit either holds its point, or proves that
//! there is no isomorphism. `hybrid` holds the group and finds the orbits, and `start` has the first layer.

mod abelian;
mod extension;
mod flags;
mod hybrid;
mod map;
mod start;

use std::ops::Range;

use num_bigint::BigUint;

use super::{Exponents, PcPresentation};
use algebra::{Control, Result};
pub(super) use extension::{Action, Relation, coboundaries};
use extension::{Extension, Lifter};
use hybrid::{Hybrid, Member};
use map::Map;

/// A presentation whose generators go through the characteristic series.
pub struct Special<'a> {
    pub pc: &'a PcPresentation,
    pub layers: &'a [SpecialLayer],
}

#[derive(Clone, PartialEq)]
pub struct SpecialLayer {
    pub generators: Range<usize>,
    pub is_head: bool,
}

/// Automorphisms that generate them all, each as the images of some generators of the group.
pub struct Generated<E> {
    pub domain: Vec<E>,
    pub images: Vec<Vec<E>>,
    pub order: BigUint,
}

impl Special<'_> {
    /// For a group that is not trivial. No orbit may have more than `most` points.
    pub fn automorphisms(&self, most: usize, cx: &Control) -> Result<Generated<Exponents>> {
        let (group, _) = self.lifted(None, most, cx)?.expect("there is no other group to differ from");
        let heads = self.heads(self.layers.len());
        let on_heads = |member: &Member| heads.iter().map(|&at| member.map.0[at].clone()).collect();
        Ok(Generated {
            domain: heads.iter().map(|&at| self.pc.generator(at)).collect(),
            images: group.members().map(on_heads).collect(),
            order: group.order(),
        })
    }

    /// The images of all the generators. `None` proves that there is no isomorphism.
    pub fn isomorphism(&self, other: &Special, most: usize, cx: &Control) -> Result<Option<Vec<Exponents>>> {
        if self.layers != other.layers || self.pc.primes() != other.pc.primes() {
            return Ok(None);
        }
        Ok(self.lifted(Some(other), most, cx)?.and_then(|(_, carried)| Some(carried?.0)))
    }

    /// The generators in the heads among so many layers. They generate the group modulo the rest.
    fn heads(&self, layers: usize) -> Vec<usize> {
        self.layers[..layers].iter().filter(|layer| layer.is_head).flat_map(|layer| layer.generators.clone()).collect()
    }

    fn is_p_group(&self) -> bool {
        self.pc.primes().iter().all(|&p| p == self.pc.primes()[0])
    }

    fn lifted(&self, other: Option<&Special>, most: usize, cx: &Control) -> Result<Option<(Hybrid, Option<Map>)>> {
        let task = cx.task("lifting automorphisms");
        let Some((mut group, mut carried)) = start::first_layer(self, other, cx)? else { return Ok(None) };
        for number in 1..self.layers.len() {
            let own = Extension::new(self, self, number, cx)?;
            let theirs = other.map(|other| Extension::new(self, other, number, cx)).transpose()?;
            let step = Step { lifter: Lifter::new(&own, cx)?, own: &own, theirs: theirs.as_ref(), most, cx };
            // Most often everything lifts, and no orbit is needed.
            (group, carried) = match step.lift(&group, carried.as_ref())? {
                Some(lifted) => lifted,
                None if !step.stabilize(&mut group, &mut carried)? => return Ok(None),
                None => step.lift(&group, carried.as_ref())?.expect("what keeps the extension lifts"),
            };
            task.advance(1);
        }
        Ok(Some((group, carried)))
    }
}

/// The way across one layer.
struct Step<'a> {
    own: &'a Extension<'a>,
    theirs: Option<&'a Extension<'a>>,
    lifter: Lifter<'a>,
    most: usize,
    cx: &'a Control,
}

/// A point of an orbit, with an automorphism that leads to it.
struct Reached<K>(K, Map);

impl<K: PartialEq> PartialEq for Reached<K> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<K: Eq> Eq for Reached<K> {}

impl<K: std::hash::Hash> std::hash::Hash for Reached<K> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl Step<'_> {
    fn reached(
        &self,
        map: Map,
        key: &mut dyn FnMut(&Extension, &Map) -> Result<Vec<u32>>,
    ) -> Result<Reached<Vec<u32>>> {
        Ok(Reached(key(self.own, &map)?, map))
    }

    /// Cuts the group down to what keeps a key, and gives the carried map that key too. False if nothing can.
    fn fix(
        &self,
        group: &mut Hybrid,
        carried: &mut Option<Map>,
        key: &mut dyn FnMut(&Extension, &Map) -> Result<Vec<u32>>,
    ) -> Result<bool> {
        let start = self.reached(Map::identity(self.own.layer.start), key)?;
        let target = self.theirs.zip(carried.as_ref()).map(|(theirs, map)| Ok(Reached(key(theirs, map)?, map.clone())));
        let image = |g: &Member, point: &Reached<_>| self.reached(point.1.after(&g.map, self.own.pc), key);
        let back =
            group.stabilize(self.own.quotient(), start, image, target.transpose()?.as_ref(), self.most, self.cx)?;
        Ok(self.carry(carried, back))
    }

    /// `back` takes the carried map's point to the first, if anything does.
    fn carry(&self, carried: &mut Option<Map>, back: Option<Map>) -> bool {
        if let Some((theirs, map)) = self.theirs.zip(carried.as_mut())
            && let Some(back) = &back
        {
            *map = map.after(back, theirs.pc);
        }
        self.theirs.is_none() || back.is_some()
    }

    /// Phases 1 and 2. False proves that the two groups are not isomorphic.
    fn stabilize(&self, group: &mut Hybrid, carried: &mut Option<Map>) -> Result<bool> {
        if self.own.source.is_p_group() {
            return self.stabilize_in_cover(group, carried);
        }
        let mut register = extension::Register::default();
        if !self.fix(group, carried, &mut |side, map| Ok(side.constituents(map, &mut register)))? {
            return Ok(false);
        }
        // The restriction to a term of the series has a shorter orbit, and fewer relations.
        for term in self.own.quotient().layers.iter().rev().filter(|_| !self.own.is_head()) {
            if !self.fix(group, carried, &mut |side, map| Ok(self.lifter.span(side, map, term.generators.start)))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Phase 3. `None` if something does not lift.
    fn lift(&self, group: &Hybrid, carried: Option<&Map>) -> Result<Option<(Hybrid, Option<Map>)>> {
        let carried = match self.theirs.zip(carried).map(|(theirs, map)| self.lifter.lift(theirs, map)) {
            Some(None) => return Ok(None),
            lifted => lifted.flatten(),
        };
        let lift = |g: &Member| self.cx.check().map(|()| self.lifter.lift(self.own, &g.map).map(Member::new));
        let Some(mut lifted) = group.mapped(lift)? else { return Ok(None) };
        if self.own.is_head() {
            // What changes the matrices of the layer acts on it, and so belongs to the top.
            let mut key = |side: &Extension, map: &Map| {
                Ok(side.matrices(map).iter().flat_map(|m| m.entries().to_vec()).collect())
            };
            let mut group = group.clone();
            let start = self.reached(Map::identity(self.own.layer.start), &mut key)?;
            let image = |g: &Member, point: &Reached<_>| self.reached(point.1.after(&g.map, self.own.pc), &mut key);
            if group.shrink_kernel(self.own.quotient(), start, image, self.most, self.cx)? {
                lifted = group.mapped(lift)?.expect("their factors have lifted");
            }
            let (maps, order) = self.lifter.module_automorphisms(self.cx)?;
            lifted.top.extend(maps.into_iter().map(Member::new));
            lifted.top_order *= order;
        }
        let p = self.own.field.p as u32;
        lifted.kernel.extend(self.lifter.cocycles().into_iter().map(|map| (Member::new(map), p)));
        Ok(Some((lifted, carried)))
    }
}
