//! Isomorphisms and automorphism groups, for groups of any kind.

use num_bigint::BigUint;

use super::{Element, Group, Homomorphism};
use crate::engine::perm::structure::pairs::Pair;
use crate::engine::perm::{Domain, Giant, Partition, Perm, PermGroup, orbits};
use crate::engine::{Control, Result};

/// Past this order, two generators are tried before the group is listed.
const LISTED_ORDER: usize = 200_000;
const PAIRED_ORDER: usize = 1 << 14;

impl Group {
    /// What is cheap to know, at any size, and the same for isomorphic groups.
    fn invariants(&self, cx: &Control) -> Result<(Vec<BigUint>, Vec<u64>, Vec<String>)> {
        let terms =
            self.derived_series(cx)?.into_iter().chain(self.lower_central_series(cx)?).chain([self.center(cx)?]);
        let mut factors = self.composition_factors(cx)?;
        factors.sort();
        Ok((terms.map(|term| term.order().clone()).collect(), self.abelian_invariants(cx)?, factors))
    }

    fn large(&self) -> Option<&PermGroup> {
        self.as_perm().filter(|_| self.order_within(LISTED_ORDER).is_none() && !self.has_long_elements())
    }

    pub fn is_isomorphic(&self, other: &Group, cx: &Control) -> Result<bool> {
        if self.order() != other.order() {
            return Ok(false);
        }
        // An abelian or simple group is known by its invariants.
        if self.is_abelian() {
            return Ok(other.is_abelian() && self.abelian_invariants(cx)? == other.abelian_invariants(cx)?);
        }
        if self.large().is_some() && self.is_simple(cx)? {
            return Ok(self.invariants(cx)? == other.invariants(cx)?);
        }
        Ok(self.isomorphism(other, cx)?.is_some())
    }

    pub fn isomorphism(&self, other: &Group, cx: &Control) -> Result<Option<Homomorphism>> {
        let map = |pairs: Vec<(Element, Element)>| Homomorphism::trusted(self, other, pairs);
        if self.order() != other.order() {
            return Ok(None);
        }
        if let (Some(source), Some(target)) = (self.large(), other.large()) {
            if self.invariants(cx)? != other.invariants(cx)? {
                return Ok(None);
            }
            if let Some(images) = relabelling(source, target, cx)? {
                return Ok(Some(map(self.gens().into_iter().zip(images).collect())));
            }
            if let Some(pair) = Pair::new(source, cx)? {
                let pairs = |images: [_; 2]| {
                    pair.gens
                        .iter()
                        .zip(images)
                        .map(|(g, image)| (Element::Perm(g.0.clone()), Element::Perm(image)))
                        .collect()
                };
                return Ok(pair.images(target, 1, cx)?.0.pop().map(pairs).map(map));
            }
        }
        let (source, target) = (self.listing(cx)?, other.listing(cx)?);
        let found = source.table.isomorphism(&target.table, cx)?;
        Ok(found.map(|pairs| map(pairs.into_iter().map(|(x, y)| (source.element(x), target.element(y))).collect())))
    }

    /// The automorphisms, as they permute some elements that generate the group. A point is its element's place in
    /// the group if that is listed, and otherwise among those elements.
    pub fn automorphism_group(&self, cx: &Control) -> Result<(Domain, PermGroup)> {
        // A nearly perfect group has few classes and most often two generators, so it is not listed even if it could be.
        let is_nearly_perfect = self.order_within(PAIRED_ORDER).is_none()
            && !self.has_long_elements()
            && self.derived(cx)?.order() * 4u32 >= *self.order();
        let paired = if is_nearly_perfect { self.as_perm() } else { self.large() };
        if let Some(pair) = paired.map(|group| Pair::new(group, cx)).transpose()?.flatten() {
            return pair.automorphisms(cx).map(|group| (Domain::first(group.degree()), group));
        }
        let found = self.listing(cx)?.table.automorphisms(cx)?;
        Ok((Domain::new(found.elements), found.group))
    }
}

/// The images of the source's generators, if renaming its points turns it into the target.
fn relabelling(source: &PermGroup, target: &PermGroup, cx: &Control) -> Result<Option<Vec<Element>>> {
    let [from, to] = [source, target].map(|group| orbits::moved_points(group.degree(), group.gens()));
    if from.len() != to.len() {
        return Ok(None);
    }
    let (n, parts) =
        (from.len(), [Partition::singletons(source.degree(), &from), Partition::singletons(target.degree(), &to)]);
    let (ours, theirs) = (source.mapped(n, |g| parts[0].action(g)), target.mapped(n, |g| parts[1].action(g)));
    let Some(renaming) = Giant::on_all(n, false).group().subgroup_conjugator(&ours, &theirs, cx)? else {
        return Ok(None);
    };
    let spread = |g: Perm| {
        Perm::from_fn(target.degree(), |point| to.binary_search(&point).map_or(point, |place| to[g.image(place)]))
    };
    Ok(Some(ours.gens().iter().map(|g| Element::Perm(spread(g.conjugate_by(&renaming)))).collect()))
}
