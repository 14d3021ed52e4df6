//! Isomorphisms, for groups of any kind.

use num_bigint::BigUint;

use crate::group::{Element, Group, Homomorphism, SimpleGroup};
use crate::perm::search::Outcome;
use crate::perm::structure::isomorphism::isomorphism;
use crate::perm::{Giant, Partition, Perm, PermGroup, orbits};
use crate::strategy::{Isomorphic, Isomorphism};
use algebra::arrange::Arrange;
use algebra::{Control, Error, Result};

/// Generators of one group, each with its image in another.
type Pairs = Vec<(Element, Element)>;

/// What is cheap to know, at any size, and the same for isomorphic groups.
#[derive(PartialEq)]
struct Invariants {
    /// The orders of the derived series, the lower central series and the centre.
    orders: Vec<BigUint>,
    abelian: Vec<u64>,
    factors: Vec<SimpleGroup>,
}

impl Group {
    fn invariants(&self, cx: &Control) -> Result<Invariants> {
        let terms = [self.derived_series(cx)?, self.lower_central_series(cx)?, vec![self.center(cx)?]].concat();
        let mut factors = self.composition_factors(cx)?;
        factors.arrange_by(Ord::cmp);
        let orders = terms.iter().map(|term| term.order().clone()).collect();
        Ok(Invariants { orders, abelian: self.abelian_invariants(cx)?, factors })
    }

    pub fn is_isomorphic(&self, other: &Group, cx: &Control) -> Result<bool> {
        if self.order() != other.order() {
            return Ok(false);
        }
        Isomorphic::plan(self.profile()).run(cx, |method| {
            Ok(match method {
                Isomorphic::Abelian if self.is_abelian() => {
                    Some(other.is_abelian() && self.abelian_invariants(cx)? == other.abelian_invariants(cx)?)
                }
                Isomorphic::Simple if self.is_simple(cx)? => Some(self.invariants(cx)? == other.invariants(cx)?),
                Isomorphic::Abelian | Isomorphic::Simple => None,
                Isomorphic::Map => Some(self.isomorphism(other, cx)?.is_some()),
            })
        })
    }

    /// An isomorphism onto the other group. `None` proves that there is none.
    pub fn isomorphism(&self, other: &Group, cx: &Control) -> Result<Option<Homomorphism>> {
        if self.order() != other.order() {
            return Ok(None);
        }
        let perms = self.as_perm().zip(other.as_perm());
        // An answer is itself an option: the pairs, or proof that there are none.
        let answer = Isomorphism::plan(self.profile(), other.profile()).run(cx, |method| match (method, perms) {
            (Isomorphism::Lifting, _) => match (self.is_solvable(cx)?, other.is_solvable(cx)?) {
                (true, true) => self.unless_listing_must(self.solvable_isomorphism(other, cx)),
                (own, theirs) => Ok((own != theirs).then_some(None)),
            },
            (Isomorphism::Invariants, _) => Ok((self.invariants(cx)? != other.invariants(cx)?).then_some(None)),
            (Isomorphism::Relabelling, Some((source, target))) => {
                Ok(relabelling(source, target, quickly, cx)?.map(Some))
            }
            (Isomorphism::Classes, Some((source, target))) => self.isomorphism_by_classes(source, target, cx),
            (Isomorphism::Relabelling | Isomorphism::Classes, None) => Ok(None),
            (Isomorphism::Listing, _) => {
                let (source, target) = (self.listing(cx)?, other.listing(cx)?);
                let named =
                    |pairs: Vec<_>| pairs.into_iter().map(|(x, y)| (source.element(x), target.element(y))).collect();
                Ok(Some(source.table.isomorphism(&target.table, cx)?.map(named)))
            }
        })?;
        Ok(answer.map(|pairs| Homomorphism::trusted(self, other, pairs)))
    }

    /// Where the classes pass a limit and no listing can follow, a full search for a renaming is the last hope.
    fn isomorphism_by_classes(
        &self,
        source: &PermGroup,
        target: &PermGroup,
        cx: &Control,
    ) -> Result<Option<Option<Pairs>>> {
        match self.unless_listing_must(isomorphism(source, target, cx)) {
            Err(too_large @ Error::TooLarge { .. }) => {
                Ok(Some(Some(relabelling(source, target, PermGroup::subgroup_conjugator, cx)?.ok_or(too_large)?)))
            }
            answer => Ok(answer?.map(|found| found.map(as_elements))),
        }
    }

    /// `None` if the classes passed a limit, and the group itself can be listed.
    pub(super) fn unless_listing_must<T>(&self, found: Result<T>) -> Result<Option<T>> {
        match found {
            Err(Error::TooLarge { .. }) if self.profile().can_be_listed() => Ok(None),
            found => found.map(Some),
        }
    }
}

fn as_elements(pairs: impl IntoIterator<Item = (Perm, Perm)>) -> Pairs {
    pairs.into_iter().map(|(g, h)| (Element::Perm(g), Element::Perm(h))).collect()
}

/// A short search for a conjugator. Groups that no renaming makes equal may still be isomorphic, so only a find counts.
fn quickly(all: &PermGroup, a: &PermGroup, b: &PermGroup, cx: &Control) -> Result<Option<Perm>> {
    Ok(if let Outcome::Found(g) = all.easy_subgroup_conjugator(a, b, cx)? { Some(g) } else { None })
}

/// The source's generators with their images, if renaming its points turns it into the target: one backtrack search.
fn relabelling(
    source: &PermGroup,
    target: &PermGroup,
    search: impl Fn(&PermGroup, &PermGroup, &PermGroup, &Control) -> Result<Option<Perm>>,
    cx: &Control,
) -> Result<Option<Pairs>> {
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
    let images = ours.gens().iter().map(|g| on_target(g.conjugate_by(&renaming)));
    Ok(Some(as_elements(source.gens().iter().cloned().zip(images))))
}
