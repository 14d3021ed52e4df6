//! The automorphism group, the inner automorphisms in it, and the holomorph.

use std::sync::OnceLock;

use crate::group::{Element, Group, Homomorphism, SimpleGroup};
use crate::perm::structure::isomorphism::{automorphisms, inner_automorphisms};
use crate::perm::{Perm, PermGroup};
use crate::strategy::Automorphisms as By;
use algebra::control::cached;
use algebra::{Control, Result, limits};

/// What a group keeps of its automorphisms.
pub(in crate::group) struct Known {
    group: PermGroup,
    points: Points,
    /// A few points whose elements generate the group.
    generating: OnceLock<Vec<usize>>,
}

/// The elements that the automorphisms permute, ascending. They generate the group.
enum Points {
    Positions(Vec<u32>),
    Perms(Vec<Perm>),
}

/// The automorphisms of a group, as they permute some of its elements.
pub struct AutomorphismGroup<'a> {
    of: &'a Group,
    known: &'a Known,
}

impl Group {
    /// The automorphisms, which are kept.
    pub fn automorphism_group(&self, cx: &Control) -> Result<AutomorphismGroup<'_>> {
        let known = cached(&self.facts().automorphisms, || {
            let (points, group) = self.find_automorphisms(cx)?;
            Ok(Known { group, points, generating: OnceLock::new() })
        })?;
        Ok(AutomorphismGroup { of: self, known })
    }

    fn find_automorphisms(&self, cx: &Control) -> Result<(Points, PermGroup)> {
        By::plan(self.profile(), || Ok(self.derived(cx)?.order().clone()))?.run(cx, |method| {
            let found = match (method, self.as_perm()) {
                (By::Inner, Some(group)) if self.is_complete_and_simple(cx)? => {
                    self.unless_listing_must(inner_automorphisms(group, cx))?.flatten()
                }
                (By::Classes, Some(group)) => self.unless_listing_must(automorphisms(group, cx))?,
                (By::Inner | By::Classes, _) => None,
                (By::Listing, _) => {
                    let found = self.listing(cx)?.table.automorphisms(cx)?;
                    return Ok(Some((Points::Positions(found.elements), found.group)));
                }
            };
            Ok(found.map(|(elements, group)| (Points::Perms(elements), group)))
        })
    }

    fn is_complete_and_simple(&self, cx: &Control) -> Result<bool> {
        Ok(self.is_perfect(cx)?
            && !self.is_trivial()
            && SimpleGroup::of_order(self.order(), cx)?.is_complete()
            && self.is_simple(cx)?)
    }

    /// The split extension by all the automorphisms, as it permutes the places of the elements. A large group with no
    /// centre has a shorter action, as the pairs of automorphisms that differ by an inner one.
    pub fn holomorph(&self, cx: &Control) -> Result<PermGroup> {
        let is_in_pairs = !self.profile().has_canonical_order() && self.center(cx)?.is_trivial();
        if !is_in_pairs {
            limits::DEGREE.check_big(self.order())?;
        }
        let all = self.automorphism_group(cx)?;
        let (degree, gens) = if is_in_pairs {
            let degree = limits::DEGREE.check(2 * all.group().degree())?;
            let inner = all.inner(cx)?;
            let of_group = inner.gens().iter().map(|g| g.beside(&inner.identity()));
            (degree, of_group.chain(all.group().gens().iter().map(|a| a.beside(a))).collect())
        } else {
            let table = &self.listing(cx)?.table;
            let translation = |&g: &u32| Perm::from_fn(table.order, |x| table.mul(g, x as u32) as usize);
            (table.order, table.gens.iter().map(translation).chain(all.on_all_elements(cx)?).collect())
        };
        Ok(PermGroup::with_order(degree, gens, self.order() * all.group().order()))
    }
}

impl AutomorphismGroup<'_> {
    pub fn group(&self) -> &PermGroup {
        &self.known.group
    }

    /// For each point: the place of its element in the group, if that can be listed, and otherwise the point itself.
    pub fn places(&self, cx: &Control) -> Result<Vec<u32>> {
        match &self.known.points {
            Points::Positions(positions) => Ok(positions.clone()),
            Points::Perms(perms) if !self.of.profile().can_be_listed() => Ok((0..perms.len() as u32).collect()),
            Points::Perms(perms) => {
                let place = |x: &Perm| self.of.place_of(&Element::Perm(x.clone()), cx);
                perms.iter().map(|x| Ok(u32::try_from(place(x)?).expect("the group can be listed"))).collect()
            }
        }
    }

    fn element(&self, point: usize, cx: &Control) -> Result<Element> {
        Ok(match &self.known.points {
            Points::Positions(positions) => self.of.listing(cx)?.element(positions[point]),
            Points::Perms(perms) => Element::Perm(perms[point].clone()),
        })
    }

    /// Conjugation by an element, as it permutes the points.
    fn conjugation(&self, g: &Element, cx: &Control) -> Result<Perm> {
        let images: Vec<_> = match &self.known.points {
            Points::Positions(positions) => {
                let listing = self.of.listing(cx)?;
                let g = listing.position(g);
                let image = |&x: &u32| cx.check().map(|()| positions.binary_search(&listing.table.conjugate(x, g)));
                positions.iter().map(image).collect::<Result<_>>()?
            }
            Points::Perms(perms) => {
                let image = |x: &Perm| cx.check().map(|()| perms.binary_search(&x.conjugate_by(g.perm())));
                perms.iter().map(image).collect::<Result<_>>()?
            }
        };
        Ok(Perm::from_fn(images.len(), |point| images[point].expect("every automorphism permutes the points")))
    }

    /// The subgroup of the inner automorphisms.
    pub fn inner(&self, cx: &Control) -> Result<PermGroup> {
        let gens = self.of.few_gens(cx)?.iter().map(|g| self.conjugation(g, cx)).collect::<Result<_>>()?;
        Ok(PermGroup::with_order(self.group().degree(), gens, self.of.order() / self.of.center(cx)?.order()))
    }

    fn generating_points(&self, cx: &Control) -> Result<&Vec<usize>> {
        cached(&self.known.generating, || {
            let mut subgroup = self.of.trivial_subgroup();
            let mut points = Vec::new();
            for point in 0..self.group().degree() {
                if subgroup.order() == self.of.order() {
                    break;
                }
                cx.check()?;
                let x = self.element(point, cx)?;
                if !subgroup.contains(&x, cx)? {
                    subgroup = self.of.subgroup(&[subgroup.gens(), vec![x]].concat(), cx)?;
                    points.push(point);
                }
            }
            Ok(points)
        })
    }

    /// Generators of the group, each with its image under an automorphism.
    fn pairs(&self, automorphism: &Perm, cx: &Control) -> Result<Vec<(Element, Element)>> {
        let pair = |&point: &usize| Ok((self.element(point, cx)?, self.element(automorphism.image(point), cx)?));
        self.generating_points(cx)?.iter().map(pair).collect()
    }

    /// The map that an element of [`AutomorphismGroup::group`] stands for.
    pub fn map(&self, automorphism: &Perm, cx: &Control) -> Result<Homomorphism> {
        Ok(Homomorphism::trusted(self.of, self.of, self.pairs(automorphism, cx)?))
    }

    /// The generators, as they permute the places of all the elements. The group is listed.
    pub(super) fn on_all_elements(&self, cx: &Control) -> Result<Vec<Perm>> {
        let listing = self.of.listing(cx)?;
        let extended = |automorphism: &Perm| {
            let pairs = self.pairs(automorphism, cx)?;
            let pairs: Vec<_> = pairs.iter().map(|(x, y)| (listing.position(x), listing.position(y))).collect();
            let images = listing.table.extended_map(&listing.table, &pairs, cx)?.ok().expect("it is an automorphism");
            Ok(Perm::from_fn(images.len(), |x| images[x] as usize))
        };
        self.group().gens().iter().map(extended).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::symmetric;
    use crate::test_groups;

    #[test]
    fn the_inner_ones_are_the_conjugations_and_the_holomorph_has_its_order() {
        let cx = &Control::default();
        let small = [1, 8, 12, 18].into_iter().flat_map(test_groups::of_order).cloned();
        for group in small.chain([symmetric(9).into()]) {
            let all = group.automorphism_group(cx).unwrap();
            assert!(Group::from(all.group().clone()).includes(&all.inner(cx).unwrap().into(), cx).unwrap());
            for g in group.gens() {
                let map = all.map(&all.conjugation(&g, cx).unwrap(), cx).unwrap();
                assert!(group.gens().iter().all(|x| map.map(x, cx).unwrap() == group.conjugate(x, &g)));
            }
            let holomorph = group.holomorph(cx).unwrap();
            let generated = PermGroup::generated(holomorph.degree(), holomorph.gens(), None, cx).unwrap();
            assert_eq!(*generated.order(), group.order() * all.group().order());
        }
    }
}
