//! Factor groups, with the way from cosets to elements and back.

use std::sync::Arc;

use super::{Element, Group, Subset};
use crate::engine::limits::CANONICAL_ORDER;
use crate::engine::perm::Partition;
use crate::engine::perm::structure::cosets::CosetSpace;
use crate::engine::perm::structure::hom::Hom;
use crate::engine::perm::structure::quotient::quotient;
use crate::engine::table::Indexed;
use crate::engine::{Control, Result};

pub struct FactorGroup {
    pub source: Group,
    pub normal: Group,
    /// Indexed by the places of the cosets, unless there are too many for that.
    pub group: Group,
    map: Map,
}

enum Map {
    Listed(Arc<Partition>),
    Cosets(Arc<CosetSpace>),
    Action(Box<Hom>),
}

impl Group {
    /// `normal` must be a normal subgroup.
    pub fn factor_group(&self, normal: &Group, cx: &Control) -> Result<FactorGroup> {
        let (group, map) = match self.as_perm().filter(|_| !self.has_long_elements()) {
            Some(group) if self.order() / normal.order() > CANONICAL_ORDER.into() => {
                // The action decides the order of the cosets, which must not depend on the generators given.
                let hom = quotient(&group.canonical(cx)?, &normal.perm_group().canonical(cx)?, cx)?;
                (hom.image.clone().into(), Map::Action(Box::new(hom)))
            }
            Some(group) => {
                let space = Arc::new(CosetSpace::new(group, normal.perm_group(), cx)?);
                let gens =
                    group.gens().iter().map(|g| Ok(space.locate(g.clone(), cx)? as u32)).collect::<Result<_>>()?;
                let (cosets, never) = (space.clone(), Control::default());
                // Finding the cosets built the subgroup's chain, so locating one is quick and cannot fail.
                let rule = move |a: u32, b: u32| {
                    cosets.locate(cosets.leaders[a as usize].mul(&cosets.leaders[b as usize]), &never).unwrap_or(0)
                        as u32
                };
                (Indexed::from_rule(space.leaders.len(), 0, gens, rule).into(), Map::Cosets(space))
            }
            None => {
                let listing = self.listing(cx)?;
                let (table, parts) =
                    (listing.table.clone(), Arc::new(listing.table.double_cosets(&[], &listing.closure(normal), cx)?));
                let (cosets, number) = (parts.clone(), |x: &u32| parts.part_of[*x as usize]);
                let (identity, gens) = (number(&table.identity), table.gens.iter().map(number).collect());
                let rule = move |a: u32, b: u32| {
                    cosets.part_of[table.mul(cosets.firsts[a as usize], cosets.firsts[b as usize]) as usize]
                };
                (Indexed::from_rule(parts.len(), identity, gens, rule).into(), Map::Listed(parts))
            }
        };
        Ok(FactorGroup { source: self.clone(), normal: normal.clone(), group, map })
    }
}

impl FactorGroup {
    /// The coset of an element of the source, as an element of the factor group.
    pub fn project(&self, x: &Element, cx: &Control) -> Result<Element> {
        Ok(match &self.map {
            Map::Listed(parts) => Element::Index(parts.part_of[self.source.listing(cx)?.position(x) as usize]),
            Map::Cosets(space) => Element::Index(space.locate(x.perm().clone(), cx)? as u32),
            Map::Action(hom) => Element::Perm(hom.map(x.perm(), cx)?),
        })
    }

    /// An element of the factor group as a coset, led by its first element.
    pub fn coset(&self, x: &Element, cx: &Control) -> Result<Subset> {
        let leader = match &self.map {
            Map::Listed(parts) => self.source.listing(cx)?.element(parts.firsts[x.index() as usize]),
            Map::Cosets(space) => Element::Perm(space.leaders[x.index() as usize].clone()),
            Map::Action(hom) => Element::Perm(self.normal.perm_group().least_in_coset(hom.lift(x.perm()), cx)?),
        };
        Ok(Subset::left_coset(leader, &self.normal))
    }

    /// The coset of an element of the source, led by its first element.
    pub fn coset_of(&self, x: Element, cx: &Control) -> Result<Subset> {
        match (self.normal.as_perm(), x) {
            (Some(normal), Element::Perm(x)) => {
                Ok(Subset::left_coset(Element::Perm(normal.least_in_coset(x, cx)?), &self.normal))
            }
            (_, x) => self.coset(&self.project(&x, cx)?, cx),
        }
    }
}
