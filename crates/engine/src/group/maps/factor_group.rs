//! Factor groups, with the way from cosets to elements and back.

use std::sync::Arc;

use crate::group::view::View;
use crate::group::{Element, Group, Subset};
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::structure::hom::Hom;
use crate::perm::structure::quotient::quotient;
use crate::perm::{Partition, PermGroup};
use crate::polycyclic::{PcGroup, PcSection};
use crate::strategy::Quotient;
use crate::table::Indexed;
use algebra::{Control, Result};

/// A group modulo a normal subgroup, with the map onto it.
pub struct FactorGroup {
    pub source: Group,
    pub normal: Group,
    /// Indexed by the places of the cosets, unless there are too many for that.
    pub group: Group,
    map: Map,
}

enum Map {
    /// The cosets in the source's listing.
    Listed(Arc<Partition>),
    Cosets(Arc<CosetSpace>),
    Action(Box<Hom>),
    /// The cosets of a polycyclic group, by their places.
    Placed(Arc<PcSection>),
    Presented(PcSection),
}

impl Group {
    /// `normal` must be a normal subgroup.
    pub fn factor_group(&self, normal: &Group, cx: &Control) -> Result<FactorGroup> {
        let plan = Quotient::plan(self.profile(), &(self.order() / normal.order()));
        let (group, map) = plan.run(cx, |method| match (method, self.view(normal)) {
            (Quotient::Action, View::Perm(group, normal)) => by_action(group, normal, cx).map(Some),
            (Quotient::Cosets, View::Perm(group, normal)) => by_cosets(group, normal, cx).map(Some),
            (Quotient::Action, View::Polycyclic(group, normal)) => {
                let section = PcSection::new(group, normal);
                Ok(Some((section.presented(cx)?.trimmed(cx)?.into(), Map::Presented(section))))
            }
            (Quotient::Cosets, View::Polycyclic(group, normal)) => by_places(group, normal, cx).map(Some),
            (Quotient::Action | Quotient::Cosets, View::Indexed(..)) => Ok(None),
            (Quotient::Listing, _) => by_listing(self, normal, cx).map(Some),
        })?;
        Ok(FactorGroup { source: self.clone(), normal: normal.clone(), group, map })
    }
}

fn by_listing(group: &Group, normal: &Group, cx: &Control) -> Result<(Group, Map)> {
    let listing = group.listing(cx)?;
    let table = listing.table.clone();
    let parts = Arc::new(table.double_cosets(&[], &listing.members(normal), cx)?);
    let identity = parts.part_of[table.identity as usize];
    let gens = table.gens.iter().map(|&g| parts.part_of[g as usize]).collect();
    let cosets = parts.clone();
    let rule =
        move |a: u32, b: u32| cosets.part_of[table.mul(cosets.firsts[a as usize], cosets.firsts[b as usize]) as usize];
    Ok((Indexed::from_rule(parts.len(), identity, gens, rule).into(), Map::Listed(parts)))
}

fn by_cosets(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<(Group, Map)> {
    let space = Arc::new(CosetSpace::new(group, normal, cx)?);
    let gens = group.gens().iter().map(|g| Ok(space.locate(g.clone(), cx)? as u32)).collect::<Result<_>>()?;
    let cosets = space.clone();
    // Finding the cosets built the subgroup's chain, so locating one is quick, and need not be stopped.
    let unstoppable = Control::default();
    let rule = move |a: u32, b: u32| {
        let product = cosets.representatives[a as usize].mul(&cosets.representatives[b as usize]);
        cosets.locate(product, &unstoppable).expect("nothing stops it") as u32
    };
    Ok((Indexed::from_rule(space.representatives.len(), 0, gens, rule).into(), Map::Cosets(space)))
}

/// Products are found in the table of the section's own presentation, which has the cosets in another order.
fn by_places(group: &PcGroup, normal: &PcGroup, cx: &Control) -> Result<(Group, Map)> {
    let section = Arc::new(PcSection::new(group, normal));
    let own = section.presented(cx)?;
    let table = Arc::new(own.table(cx)?);
    let number = |place: usize| cx.poll(place).map(|()| own.number(&section.exponents(&section.coset_at(place))));
    let numbers = (0..table.order).map(number).collect::<Result<_>>()?;
    Ok((table.renumbered(numbers, &table.gens).into(), Map::Placed(section)))
}

fn by_action(group: &PermGroup, normal: &PermGroup, cx: &Control) -> Result<(Group, Map)> {
    // The action decides the order of the cosets, which must not depend on the generators given.
    let hom = quotient(&group.canonical(cx)?, &normal.canonical(cx)?, cx)?;
    Ok((hom.image.clone().into(), Map::Action(Box::new(hom))))
}

impl FactorGroup {
    /// The coset of an element of the source, as an element of the factor group.
    pub fn project(&self, x: &Element, cx: &Control) -> Result<Element> {
        Ok(match &self.map {
            Map::Listed(parts) => Element::Index(parts.part_of[self.source.listing(cx)?.position(x) as usize]),
            Map::Cosets(space) => Element::Index(space.locate(self.source.acting(x, cx)?, cx)? as u32),
            Map::Action(hom) => Element::Perm(hom.map(&self.source.acting(x, cx)?, cx)?),
            Map::Placed(section) => Element::Index(section.place_of_coset(x.exponents().clone()) as u32),
            Map::Presented(section) => Element::Exponents(section.exponents(x.exponents())),
        })
    }

    /// An element of the factor group as a coset, with its first element to represent it.
    pub fn coset(&self, x: &Element, cx: &Control) -> Result<Subset> {
        let first = match &self.map {
            Map::Listed(parts) => self.source.listing(cx)?.element(parts.firsts[x.index() as usize]),
            Map::Cosets(space) => Element::Perm(space.representatives[x.index() as usize].clone()),
            Map::Action(hom) => return self.coset_of(Element::Perm(hom.lift(x.perm())), cx),
            Map::Placed(section) => Element::Exponents(section.coset_at(x.index() as usize)),
            Map::Presented(section) => return self.coset_of(Element::Exponents(section.lift(x.exponents())), cx),
        };
        Ok(Subset::left_coset(first, &self.normal))
    }

    /// The coset of an element of the source, with its first element to represent it.
    pub fn coset_of(&self, x: Element, cx: &Control) -> Result<Subset> {
        match self.normal.view(&x) {
            View::Indexed(..) => self.coset(&self.project(&x, cx)?, cx),
            View::Perm(..) | View::Polycyclic(..) => Subset::coset(&x, &self.normal, cx),
        }
    }
}
