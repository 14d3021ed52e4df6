//! Cosets, double cosets and classes: sets that know their size and one member, and are listed only on request.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::{Element, Group};
use crate::engine::limits::{self, CANONICAL_ORDER};
use crate::engine::perm::cosets::{self, CosetSpace};
use crate::engine::perm::{Partition, Perm};
use crate::engine::{Control, Result};

#[derive(Clone)]
pub struct Subset {
    pub size: BigUint,
    /// A member: the first, if the group is listed.
    pub leader: Element,
    shape: Shape,
}

#[derive(Clone)]
enum Shape {
    /// `left · leader · right`. A coset has one side trivial.
    Product { left: Group, right: Group },
    /// The conjugates of the leader under a group.
    Class(Group),
}

impl Subset {
    pub(super) fn class(leader: Element, size: BigUint, acting: &Group) -> Subset {
        Subset { size, leader, shape: Shape::Class(acting.clone()) }
    }

    pub(super) fn left_coset(leader: Element, subgroup: &Group) -> Subset {
        let shape = Shape::Product { left: subgroup.trivial_subgroup(), right: subgroup.clone() };
        Subset { size: subgroup.order().clone(), leader, shape }
    }

    /// A group as a coset of itself.
    pub fn whole(group: &Group) -> Subset {
        Subset::left_coset(group.identity(), group)
    }

    /// A set of permutations, carried to other points.
    pub fn mapped(&self, degree: usize, map: &dyn Fn(&Perm) -> Perm) -> Subset {
        let carry = |group: &Group| Group::from(group.perm_group().mapped(degree, map));
        let shape = match &self.shape {
            Shape::Product { left, right } => Shape::Product { left: carry(left), right: carry(right) },
            Shape::Class(acting) => Shape::Class(carry(acting)),
        };
        Subset { size: self.size.clone(), leader: Element::Perm(map(self.leader.perm())), shape }
    }

    /// The subgroup of which this is a left coset, if it is a coset at all.
    pub fn coset_of(&self) -> Option<Group> {
        match &self.shape {
            Shape::Product { right, .. } if right.order() == &self.size => Some(right.clone()),
            Shape::Product { left, .. } if left.order() == &self.size => {
                Some(left.conjugate_by(&left.inverse(&self.leader)))
            }
            _ => None,
        }
    }

    /// Elements that generate the same subgroup as the whole set does.
    pub fn spanning(&self, within: &Group, cx: &Control) -> Result<Vec<Element>> {
        let mut gens = vec![self.leader.clone()];
        match &self.shape {
            Shape::Product { left, right } => gens.extend(left.gens().into_iter().chain(right.gens())),
            Shape::Class(acting) if acting.contains(&self.leader, cx)? => {
                gens = acting.normal_closure(&gens, cx)?.gens()
            }
            Shape::Class(acting) => {
                let both = within.subgroup(&[acting.gens(), gens.clone()].concat(), cx)?;
                gens = both.normal_closure(&gens, cx)?.gens();
            }
        }
        Ok(gens)
    }

    pub fn contains(&self, x: &Element, cx: &Control) -> Result<bool> {
        if let Some(subgroup) = self.coset_of() {
            return subgroup.contains(&subgroup.mul(&subgroup.inverse(&self.leader), x), cx);
        }
        match (&self.shape, x) {
            (Shape::Class(acting), _) => Ok(acting.conjugator(&self.leader, x, cx)?.is_some()),
            (Shape::Product { left, right }, Element::Perm(x)) => {
                cosets::in_double_coset(left.perm_group(), self.leader.perm(), right.perm_group(), x, cx)
            }
            (Shape::Product { .. }, Element::Index(_)) => Ok(self.elements(cx)?.contains(x)),
        }
    }

    /// In the group's order.
    pub fn elements(&self, cx: &Control) -> Result<Vec<Element>> {
        let _task = cx.task("listing elements");
        let size = limits::ELEMENTS.check_big(&self.size)?;
        let (group, moves): (_, Vec<_>) = match &self.shape {
            Shape::Class(group) => (group, group.gens().into_iter().map(|g| (group.inverse(&g), g)).collect()),
            Shape::Product { left, right } => {
                let on_left = left.gens().into_iter().map(|g| (g, left.identity()));
                (left, on_left.chain(right.gens().into_iter().map(|g| (left.identity(), g))).collect())
            }
        };
        let mut orbit: IndexSet<_, FxBuildHasher> = [self.leader.clone()].into_iter().collect();
        for at in 0..size {
            if orbit.len() == size {
                break;
            }
            cx.check()?;
            for (before, after) in &moves {
                orbit.insert(group.mul(&group.mul(before, &orbit[at]), after));
            }
        }
        let mut elements: Vec<_> = orbit.into_iter().collect();
        elements.sort_unstable();
        Ok(elements)
    }

    pub fn same_as(&self, other: &Subset, cx: &Control) -> Result<bool> {
        if self.size != other.size || !(self.leader == other.leader || self.contains(&other.leader, cx)?) {
            return Ok(false);
        }
        // Two orbits that meet and have one size are equal if the group of one lies in the group of the other.
        let nested = |a: &Group, b: &Group| Ok(a.includes(b, cx)? || b.includes(a, cx)?);
        let inside = |set: &Subset, subgroup: Group| -> Result<bool> {
            let Shape::Product { left, right } = &set.shape else { return Ok(false) };
            Ok(subgroup.includes(right, cx)?
                && subgroup.includes(&left.conjugate_by(&left.inverse(&set.leader)), cx)?)
        };
        let proved = match (&self.shape, &other.shape, self.coset_of(), other.coset_of()) {
            (Shape::Class(a), Shape::Class(b), ..) => nested(a, b)?,
            (_, Shape::Product { .. }, Some(subgroup), _) => return inside(other, subgroup),
            (Shape::Product { .. }, _, _, Some(subgroup)) => return inside(self, subgroup),
            (Shape::Product { left: a, right: b }, Shape::Product { left: c, right: d }, ..) => {
                a.same_as(c, cx)? && nested(b, d)?
            }
            _ => false,
        };
        Ok(proved || self.elements(cx)? == other.elements(cx)?)
    }

    /// The first member, unless the set is too large to have its order fixed.
    pub fn first(&self, cx: &Control) -> Result<Element> {
        let is_small = self.size <= CANONICAL_ORDER.into();
        Ok(if is_small { self.elements(cx)?.swap_remove(0) } else { self.leader.clone() })
    }
}

impl Group {
    /// The sets `left x right`, for two subgroups.
    pub fn double_cosets(&self, left: &Group, right: &Group, cx: &Control) -> Result<Vec<Subset>> {
        let found = match self.unlisted() {
            Some(group) => {
                let found = cosets::double_cosets(group, left.perm_group(), right.perm_group(), cx)?;
                found.into_iter().map(|(leader, size)| (Element::Perm(leader), size)).collect()
            }
            None => {
                let listing = self.listing(cx)?;
                self.leaders(
                    &listing.table.double_cosets(&listing.positions(&left.gens()), &listing.closure(right), cx)?,
                    cx,
                )?
            }
        };
        let shape = Shape::Product { left: left.clone(), right: right.clone() };
        Ok(found.into_iter().map(|(leader, size)| Subset { size, leader, shape: shape.clone() }).collect())
    }

    /// The first element and the size of each part of a partition of the listing.
    pub(super) fn leaders(&self, parts: &Partition, cx: &Control) -> Result<Vec<(Element, BigUint)>> {
        let listing = self.listing(cx)?;
        parts
            .firsts
            .iter()
            .zip(&parts.sizes)
            .map(|(&first, &size)| cx.check().map(|()| (listing.element(first), size.into())))
            .collect()
    }

    pub fn left_cosets(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        let Some(group) = self.as_perm() else { return self.double_cosets(&self.trivial_subgroup(), subgroup, cx) };
        let first = Subset::whole(subgroup);
        let leaders = CosetSpace::new(group, subgroup.perm_group(), cx)?.leaders;
        Ok(leaders.into_iter().map(|leader| Subset { leader: Element::Perm(leader), ..first.clone() }).collect())
    }

    pub fn right_cosets(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        self.double_cosets(subgroup, &self.trivial_subgroup(), cx)
    }
}
