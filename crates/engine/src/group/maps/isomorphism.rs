//! Isomorphisms and automorphism groups, for groups of any kind.

use num_bigint::BigUint;

use crate::group::{Element, Group, Homomorphism, Repr, SimpleGroup};
use crate::perm::search::Outcome;
use crate::perm::structure::isomorphism::{automorphisms, inner_automorphisms, isomorphism};
use crate::perm::{Giant, Partition, Perm, PermGroup, orbits};
use algebra::{Control, Error, Result, limits};

/// Past this order, generators from small classes are tried before the group is listed.
const LISTED_ORDER: usize = 200_000;
/// A group whose derived subgroup has at most this index has few classes. So for its
/// automorphisms they are tried from a lower order.
const NEARLY_PERFECT_INDEX: u32 = 4;
const NEARLY_PERFECT_LISTED_ORDER: usize = 1 << 14;

/// What is cheap to know, at any size, and the same for isomorphic groups.
#[derive(PartialEq)]
struct Invariants {
    /// Of the derived series, the lower central series and the centre.
    orders: Vec<BigUint>,
    abelian: Vec<u64>,
    factors: Vec<SimpleGroup>,
}

impl Group {
    fn invariants(&self, cx: &Control) -> Result<Invariants> {
        let terms = [self.derived_series(cx)?, self.lower_central_series(cx)?, vec![self.center(cx)?]].concat();
        let mut factors = self.composition_factors(cx)?;
        factors.sort();
        let orders = terms.iter().map(|term| term.order().clone()).collect();
        Ok(Invariants { orders, abelian: self.abelian_invariants(cx)?, factors })
    }

    /// The permutation group, if it is past this order and better not listed.
    fn perms_past(&self, order: usize) -> Option<&PermGroup> {
        match self.repr() {
            Repr::Perm(group) if self.order_within(order).is_none() && !self.has_long_elements() => Some(group),
            Repr::Perm(_) | Repr::Indexed(_) => None,
        }
    }

    pub fn is_isomorphic(&self, other: &Group, cx: &Control) -> Result<bool> {
        if self.order() != other.order() {
            return Ok(false);
        }
        // An abelian or simple group is known by its invariants.
        if self.is_abelian() {
            return Ok(other.is_abelian() && self.abelian_invariants(cx)? == other.abelian_invariants(cx)?);
        }
        if self.perms_past(LISTED_ORDER).is_some() && self.is_simple(cx)? {
            return Ok(self.invariants(cx)? == other.invariants(cx)?);
        }
        Ok(self.isomorphism(other, cx)?.is_some())
    }

    pub fn isomorphism(&self, other: &Group, cx: &Control) -> Result<Option<Homomorphism>> {
        Ok(self.generator_images(other, cx)?.map(|pairs| Homomorphism::trusted(self, other, pairs)))
    }

    /// Generators, each with its image under an isomorphism.
    fn generator_images(&self, other: &Group, cx: &Control) -> Result<Option<Vec<(Element, Element)>>> {
        if self.order() != other.order() {
            return Ok(None);
        }
        if let (Some(source), Some(target)) = (self.perms_past(LISTED_ORDER), other.perms_past(LISTED_ORDER)) {
            let paired = |gens: &[Perm], images: &[Perm]| {
                gens.iter().zip(images).map(|(g, h)| (Element::Perm(g.clone()), Element::Perm(h.clone()))).collect()
            };
            if self.invariants(cx)? != other.invariants(cx)? {
                return Ok(None);
            }
            // Groups that no renaming of points makes equal may still be isomorphic, so only a find counts.
            let quickly = |all: &PermGroup, a: &PermGroup, b: &PermGroup, cx: &Control| {
                Ok(if let Outcome::Found(g) = all.easy_subgroup_conjugator(a, b, cx)? { Some(g) } else { None })
            };
            if let Some(images) = relabelling(source, target, quickly, cx)? {
                return Ok(Some(paired(source.gens(), &images)));
            }
            match isomorphism(source, target, cx) {
                Ok(found) => {
                    let (gens, images): (Vec<_>, Vec<_>) = found.iter().flatten().cloned().unzip();
                    return Ok(found.map(|_| paired(&gens, &images)));
                }
                Err(too_large @ Error::TooLarge { .. }) if self.order_within(limits::ELEMENTS.most).is_none() => {
                    let images = relabelling(source, target, PermGroup::subgroup_conjugator, cx)?.ok_or(too_large)?;
                    return Ok(Some(paired(source.gens(), &images)));
                }
                Err(Error::TooLarge { .. }) => {}
                Err(stop) => return Err(stop),
            }
        }
        let source = self.listing(cx)?;
        let target = other.listing(cx)?;
        let found = source.table.isomorphism(&target.table, cx)?;
        Ok(found.map(|pairs| pairs.into_iter().map(|(x, y)| (source.element(x), target.element(y))).collect()))
    }

    /// `None` if the classes passed a limit, and the group itself can be listed.
    fn unless_listing_must<T>(&self, found: Result<T>) -> Result<Option<T>> {
        match found {
            Err(Error::TooLarge { .. }) if self.order_within(limits::ELEMENTS.most).is_some() => Ok(None),
            found => found.map(Some),
        }
    }

    /// The automorphisms, as they permute some elements that generate the group. Each element is given by its place in
    /// the group if that can be listed, and otherwise among those elements.
    pub fn automorphism_group(&self, cx: &Control) -> Result<(Vec<u32>, PermGroup)> {
        if let Some(group) = self.perms_past(NEARLY_PERFECT_LISTED_ORDER)
            && (self.perms_past(LISTED_ORDER).is_some() || self.is_nearly_perfect(cx)?)
            && let Some((elements, found)) = self.unless_listing_must(self.unlisted_automorphisms(group, cx))?
        {
            if self.order_within(limits::ELEMENTS.most).is_none() {
                return Ok(((0..elements.len() as u32).collect(), found));
            }
            let chain = group.ascending_chain(cx)?;
            let place =
                |x: &Perm| u32::try_from(chain.place_of(&group.identity(), x)).expect("the group can be listed");
            return Ok((elements.iter().map(place).collect(), found));
        }
        let found = self.listing(cx)?.table.automorphisms(cx)?;
        Ok((found.elements, found.group))
    }

    fn unlisted_automorphisms(&self, group: &PermGroup, cx: &Control) -> Result<(Vec<Perm>, PermGroup)> {
        if SimpleGroup::of_order(self.order(), cx)?.is_complete()
            && self.is_simple(cx)?
            && let Some(inner) = inner_automorphisms(group, cx)?
        {
            return Ok(inner);
        }
        automorphisms(group, cx)
    }

    fn is_nearly_perfect(&self, cx: &Control) -> Result<bool> {
        Ok(self.derived(cx)?.order() * NEARLY_PERFECT_INDEX >= *self.order())
    }
}

/// The images of the source's generators, if renaming its points turns it into the target: one backtrack search.
fn relabelling(
    source: &PermGroup,
    target: &PermGroup,
    search: impl Fn(&PermGroup, &PermGroup, &PermGroup, &Control) -> Result<Option<Perm>>,
    cx: &Control,
) -> Result<Option<Vec<Perm>>> {
    let [from, to] = [source, target].map(|group| orbits::moved_points(group.degree(), group.gens()));
    if from.len() != to.len() {
        return Ok(None);
    }
    let on_moved = |group: &PermGroup, moved: &[usize]| {
        let points = Partition::singletons(group.degree(), moved);
        group.mapped(moved.len(), |g| points.action(g))
    };
    let ours = on_moved(source, &from);
    let symmetric = Giant::on_all(from.len(), false).group();
    let Some(renaming) = search(&symmetric, &ours, &on_moved(target, &to), cx)? else { return Ok(None) };
    let on_target = |g: Perm| {
        Perm::from_fn(target.degree(), |point| to.binary_search(&point).map_or(point, |place| to[g.image(place)]))
    };
    Ok(Some(ours.gens().iter().map(|g| on_target(g.conjugate_by(&renaming))).collect()))
}
