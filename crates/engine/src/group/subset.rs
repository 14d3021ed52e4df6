//! Cosets, double cosets and classes: sets that know their size and one member, and are listed only on request.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigUint;

use super::view::View;
use super::{Element, Group, Walk};
use crate::matrix::VectorSpace;
use crate::orbit::{Hashed, Orbit};
use crate::perm::chain::numbering::Numbering;
use crate::perm::structure::cosets;
use crate::perm::{Chain, Perm};
use crate::polycyclic::{Exponents, PcGroup};
use algebra::limits::{self, CANONICAL_ORDER};
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::{Control, Result};

/// A coset, a double coset or a class.
#[derive(Clone)]
pub struct Subset {
    pub size: BigUint,
    representative: Member,
    shape: Shape,
}

/// One member. A long permutation is kept by its number or its matrix where it has one, since there may be as many sets as points.
#[derive(Clone)]
pub(super) enum Member {
    Given(Element),
    Numbered(Arc<Numbering>, u32),
    Matrix(Arc<VectorSpace>, Box<Matrix>),
}

impl From<Element> for Member {
    fn from(x: Element) -> Member {
        Member::Given(x)
    }
}

/// How a set is made from one of its members.
#[derive(Clone)]
pub enum Shape {
    /// `x H`, where x is the representative.
    LeftCoset(Group),
    /// `H x`.
    RightCoset(Group),
    /// `H x K`, which may happen to be a coset.
    DoubleCoset(Group, Group),
    /// The conjugates of x under a group, which need not hold it.
    Class(Group),
}

/// Up to this size a right coset is multiplied out sooner than a chain is built for its conjugate subgroup.
const MULTIPLIED_SIZE: usize = 1000;

impl Subset {
    /// The size must be that of the set which this member and shape make.
    pub fn new(x: Element, shape: Shape, size: BigUint) -> Subset {
        Subset { size, representative: x.into(), shape }
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    pub(super) fn class(x: impl Into<Member>, size: BigUint, acting: &Group) -> Subset {
        Subset { size, representative: x.into(), shape: Shape::Class(acting.clone()) }
    }

    pub(super) fn left_coset(x: impl Into<Member>, subgroup: &Group) -> Subset {
        Subset { size: subgroup.order().clone(), representative: x.into(), shape: Shape::LeftCoset(subgroup.clone()) }
    }

    pub(super) fn double_coset(left: &Group, x: impl Into<Member>, right: &Group, size: BigUint) -> Subset {
        let shape = if &size == right.order() {
            Shape::LeftCoset(right.clone())
        } else if &size == left.order() {
            Shape::RightCoset(left.clone())
        } else {
            Shape::DoubleCoset(left.clone(), right.clone())
        };
        Subset { size, representative: x.into(), shape }
    }

    /// `x H`, with its first member to represent it.
    pub fn coset(x: &Element, subgroup: &Group, cx: &Control) -> Result<Subset> {
        let first = match subgroup.view(x) {
            View::Perm(subgroup, x) => Element::Perm(subgroup.least_in_coset(x.clone(), cx)?),
            View::Polycyclic(subgroup, x) => Element::Exponents(subgroup.least_in_coset(x.clone())),
            View::Indexed(subgroup, x) => Element::Index(
                subgroup.ascending().map(|h| subgroup.table.mul(x, h)).min().expect("it has an identity"),
            ),
        };
        Ok(Subset::left_coset(first, subgroup))
    }

    /// The set `x H y K`, for two subgroups. It is a double coset of x H x⁻¹ and K.
    pub fn product((x, h): (&Element, &Group), (y, k): (&Element, &Group), cx: &Control) -> Result<Subset> {
        let member = h.mul(x, y);
        let meet = h.transform_by(y).intersection(k, cx)?;
        if meet.order() == h.order() {
            return Subset::coset(&member, k, cx);
        }
        if meet.order() == k.order() {
            return Subset::coset(&member, &h.transform_by(y), cx);
        }
        let mut product = Subset::double_coset(&h.conjugate_by(x), member, k, h.order() * k.order() / meet.order());
        if product.size <= CANONICAL_ORDER.into() {
            product.representative = product.elements(cx)?.swap_remove(0).into();
        }
        Ok(product)
    }

    /// The subgroup that it is a left coset of, if it is known to be a coset.
    pub fn left_subgroup(&self) -> Option<Group> {
        match &self.shape {
            Shape::LeftCoset(subgroup) => Some(subgroup.clone()),
            Shape::RightCoset(subgroup) => Some(subgroup.transform_by(&self.representative())),
            Shape::DoubleCoset(..) | Shape::Class(_) => None,
        }
    }

    /// A group as a coset of itself.
    pub fn whole(group: &Group) -> Subset {
        Subset::left_coset(group.identity(), group)
    }

    /// A member: the first, if the group is listed.
    pub fn representative(&self) -> Cow<'_, Element> {
        match &self.representative {
            Member::Given(x) => Cow::Borrowed(x),
            Member::Numbered(numbering, number) => Cow::Owned(Element::Perm(numbering.perm(*number))),
            Member::Matrix(space, matrix) => Cow::Owned(Element::Perm(space.perm(matrix).expect("it is in the group"))),
        }
    }

    pub(super) fn member(&self) -> &Member {
        &self.representative
    }

    /// Uniform, since each member is reached from as many elements of the groups as any other.
    pub fn random(&self, rng: &mut Random, cx: &Control) -> Result<Element> {
        let x = self.representative();
        Ok(match &self.shape {
            Shape::LeftCoset(group) => group.mul(&x, &group.random(rng, cx)?),
            Shape::RightCoset(group) => group.mul(&group.random(rng, cx)?, &x),
            Shape::DoubleCoset(left, right) => left.mul(&left.mul(&left.random(rng, cx)?, &x), &right.random(rng, cx)?),
            Shape::Class(group) => group.transform(&x, &group.random(rng, cx)?),
        })
    }

    pub fn is_coset(&self) -> bool {
        matches!(self.shape, Shape::LeftCoset(_) | Shape::RightCoset(_))
    }

    /// A group in which the members can be multiplied.
    pub fn arithmetic(&self) -> &Group {
        match &self.shape {
            Shape::LeftCoset(group) | Shape::RightCoset(group) | Shape::DoubleCoset(group, _) | Shape::Class(group) => {
                group
            }
        }
    }

    /// The representative, and then the generators of each group in its definition.
    pub fn defining_elements(&self) -> Vec<Element> {
        let mut elements = vec![self.representative().into_owned()];
        elements.extend(self.arithmetic().gens());
        if let Shape::DoubleCoset(_, right) = &self.shape {
            elements.extend(right.gens());
        }
        elements
    }

    /// Its image under a one-to-one homomorphism, which is given on [`Subset::defining_elements`]. The images can be
    /// multiplied in `target`.
    pub fn mapped(&self, images: &[Element], target: &Group) -> Subset {
        let (first, second) = images[1..].split_at(self.arithmetic().gens().len());
        let image = target.with_order(first, self.arithmetic().order());
        let shape = match &self.shape {
            Shape::LeftCoset(_) => Shape::LeftCoset(image),
            Shape::RightCoset(_) => Shape::RightCoset(image),
            Shape::DoubleCoset(_, right) => Shape::DoubleCoset(image, target.with_order(second, right.order())),
            Shape::Class(_) => Shape::Class(image),
        };
        Subset { size: self.size.clone(), representative: images[0].clone().into(), shape }
    }

    /// Pairs `(a, b)` such that the set is the orbit of its representative under the maps x ↦ a x b.
    fn moves(&self) -> Vec<(Element, Element)> {
        let identity = self.arithmetic().identity();
        let on_left = |group: &Group| group.gens().into_iter().map(|g| (g, identity.clone())).collect::<Vec<_>>();
        let on_right = |group: &Group| group.gens().into_iter().map(|g| (identity.clone(), g)).collect::<Vec<_>>();
        match &self.shape {
            Shape::LeftCoset(subgroup) => on_right(subgroup),
            Shape::RightCoset(subgroup) => on_left(subgroup),
            Shape::DoubleCoset(left, right) => [on_left(left), on_right(right)].concat(),
            Shape::Class(acting) => acting.gens().into_iter().map(|g| (acting.inverse(&g), g)).collect(),
        }
    }

    /// The representative, and the members one generator away from it.
    pub fn some_members(&self) -> Vec<Element> {
        let group = self.arithmetic();
        let x = self.representative();
        let near = self.moves().into_iter().map(|(before, after)| group.mul(&group.mul(&before, &x), &after));
        [x.clone().into_owned()].into_iter().chain(near).collect()
    }

    /// Generators of the least subgroup H such that the set lies in `x H`, where x is the representative.
    fn quotients(&self, cx: &Control) -> Result<Vec<Element>> {
        let group = self.arithmetic();
        let back = group.inverse(&self.representative());
        let near: Vec<_> = self.some_members()[1..].iter().map(|y| group.mul(&back, y)).collect();
        match &self.shape {
            Shape::LeftCoset(_) | Shape::RightCoset(_) | Shape::DoubleCoset(..) => Ok(near),
            // These are commutators with x, and x⁻¹·x^(gh) = (x⁻¹·x^h)·(x⁻¹·x^g)^h.
            Shape::Class(acting) => Ok(acting.closure_under_conjugation(&near, cx)?.gens()),
        }
    }

    /// Elements that generate the same subgroup as the whole set does.
    pub fn spanning(&self, cx: &Control) -> Result<Vec<Element>> {
        let x = self.representative().into_owned();
        Ok(match &self.shape {
            Shape::LeftCoset(_) | Shape::RightCoset(_) | Shape::DoubleCoset(..) => self.defining_elements(),
            Shape::Class(acting) if acting.contains(&x, cx)? => acting.normal_closure(&[x], cx)?.gens(),
            Shape::Class(acting) => acting.closure_under_conjugation(&[x], cx)?.gens(),
        })
    }

    /// The subgroup that it generates.
    pub fn hull(&self, cx: &Control) -> Result<Group> {
        self.arithmetic().trivial_subgroup().closure_under_conjugation(&self.spanning(cx)?, cx)
    }

    pub fn contains(&self, y: &Element, cx: &Control) -> Result<bool> {
        let group = self.arithmetic();
        let x = self.representative();
        match &self.shape {
            Shape::LeftCoset(subgroup) => subgroup.contains(&group.mul(&group.inverse(&x), y), cx),
            Shape::RightCoset(subgroup) => subgroup.contains(&group.mul(y, &group.inverse(&x)), cx),
            Shape::Class(acting) => Ok(acting.conjugator(&x, y, cx)?.is_some()),
            Shape::DoubleCoset(left, right) => match left.view((right, (&*x, y))) {
                View::Perm(left, (right, (x, y))) => cosets::in_double_coset(left, x, right, y, cx),
                View::Polycyclic(left, (right, (x, y))) => left.has_in_double_coset(x, right, y, cx),
                View::Indexed(left, (right, (x, y))) => {
                    let table = &left.table;
                    let back = table.inverse(x);
                    Ok(left.ascending().any(|h| right.contains(table.mul(back, table.mul(h, y)))))
                }
            },
        }
    }

    /// Whether every member of `part` is in the set. Only sets of unrelated shapes are gone through.
    pub fn includes(&self, part: &Subset, cx: &Control) -> Result<bool> {
        if part.size > self.size {
            return Ok(false);
        }
        let first = part.representative();
        if first != self.representative() && !self.contains(&first, cx)? {
            return Ok(false);
        }
        if let Some(verdict) = self.includes_by_shape(part, cx)? {
            return Ok(verdict);
        }
        if part.size == self.size
            && let Some(verdict) = part.includes_by_shape(self, cx)?
        {
            return Ok(verdict);
        }
        Ok(part.orbit_while(cx, |y| self.contains(y, cx))?.is_some())
    }

    /// Decides inclusion for a `part` that is known to meet the set. `None` decides nothing.
    fn includes_by_shape(&self, part: &Subset, cx: &Control) -> Result<Option<bool>> {
        let group = self.arithmetic();
        let y = part.representative();
        let is_proved = match (&self.shape, &part.shape) {
            (Shape::LeftCoset(ours), Shape::LeftCoset(theirs)) => return ours.includes(theirs, cx).map(Some),
            (Shape::LeftCoset(subgroup), _) => return Ok(Some(subgroup.outsider(part.quotients(cx)?, cx)?.is_none())),
            (Shape::RightCoset(subgroup), _) => {
                let on_left = part.quotients(cx)?.into_iter().map(|h| group.conjugate(&h, &y));
                return Ok(Some(subgroup.outsider(on_left, cx)?.is_none()));
            }
            (Shape::Class(acting), Shape::Class(other)) => self.is_kept_by(acting, other, cx)?,
            (Shape::DoubleCoset(left, right), Shape::DoubleCoset(a, b)) => {
                left.includes(a, cx)? && right.includes(b, cx)?
            }
            (Shape::DoubleCoset(left, right), Shape::LeftCoset(subgroup)) => {
                right.includes(subgroup, cx)? || left.includes(&subgroup.conjugate_by(&y), cx)?
            }
            (Shape::DoubleCoset(left, right), Shape::RightCoset(subgroup)) => {
                left.includes(subgroup, cx)? || right.includes(&subgroup.transform_by(&y), cx)?
            }
            (Shape::Class(_), _) | (Shape::DoubleCoset(..), Shape::Class(_)) => false,
        };
        Ok(is_proved.then_some(true))
    }

    /// Whether `other` is seen to conjugate this class of `acting` to itself: each of its generators lies in
    /// `acting`, or normalises it and keeps the representative in the class.
    fn is_kept_by(&self, acting: &Group, other: &Group, cx: &Control) -> Result<bool> {
        for g in other.gens() {
            let keeps = acting.contains(&g, cx)?
                || (acting.includes(&acting.conjugate_by(&g), cx)?
                    && self.contains(&acting.conjugate(&self.representative(), &g), cx)?);
            if !keeps {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The members, breadth first; or `None` as soon as a new one fails the test.
    fn orbit_while(&self, cx: &Control, holds: impl Fn(&Element) -> Result<bool>) -> Result<Option<Vec<Element>>> {
        let group = self.arithmetic();
        let moves = self.moves();
        let size = usize::try_from(&self.size).ok();
        // So many members are known to hold, with the first.
        let mut passed = 1;
        let is_enough = |found: &Hashed<Element>| {
            while passed < found.len() && holds(&found[passed])? {
                passed += 1;
            }
            limits::ELEMENTS.check_so_far(found.len())?;
            Ok(passed < found.len() || Some(passed) == size)
        };
        let image = |k: usize, x: &Element| Ok(group.mul(&group.mul(&moves[k].0, x), &moves[k].1));
        let seed = Hashed::from_iter([self.representative().into_owned()]);
        let found = Orbit::until(seed, moves.len(), image, is_enough, cx)?.points;
        Ok((passed == found.len()).then(|| found.into_iter().collect()))
    }

    /// Lists the members in the group's order.
    pub fn elements(&self, cx: &Control) -> Result<Vec<Element>> {
        let _task = cx.task("listing elements");
        limits::ELEMENTS.check_big(&self.size)?;
        let group = self.arithmetic();
        let x = self.representative();
        let mut elements = match &self.shape {
            Shape::LeftCoset(subgroup) => subgroup.elements(cx)?.iter().map(|h| group.mul(&x, h)).collect(),
            Shape::RightCoset(subgroup) => subgroup.elements(cx)?.iter().map(|h| group.mul(h, &x)).collect(),
            Shape::DoubleCoset(..) | Shape::Class(_) => self.orbit_while(cx, |_| Ok(true))?.expect("none fails"),
        };
        elements.sort_unstable();
        Ok(elements)
    }

    /// For a coset, unless it is in a table: the means to reach its members in order without listing them.
    pub fn ordered(&self, cx: &Control) -> Result<Option<OrderedCoset>> {
        let x = self.representative();
        let subgroup = match &self.shape {
            Shape::LeftCoset(subgroup) => subgroup.clone(),
            Shape::RightCoset(subgroup) if self.size > MULTIPLIED_SIZE.into() => subgroup.transform_by(&x),
            Shape::RightCoset(_) | Shape::DoubleCoset(..) | Shape::Class(_) => return Ok(None),
        };
        Ok(match subgroup.view(&*x) {
            View::Perm(subgroup, x) => Some(OrderedCoset::Perms(x.clone(), subgroup.ascending_chain(cx)?.clone())),
            View::Polycyclic(subgroup, x) => {
                Some(OrderedCoset::Polycyclic(subgroup.least_in_coset(x.clone()), subgroup.clone()))
            }
            View::Indexed(..) => None,
        })
    }

    /// The same set, with its first member to represent it, unless it is too large to have its order fixed.
    pub(super) fn represented_by_first(mut self, cx: &Control) -> Result<Subset> {
        if self.size <= CANONICAL_ORDER.into() {
            self.representative = self.elements(cx)?.swap_remove(0).into();
        }
        Ok(self)
    }
}

/// A left coset, by one member and its subgroup.
pub enum OrderedCoset {
    /// The chain is ascending.
    Perms(Perm, Chain),
    /// The member is the first.
    Polycyclic(Exponents, PcGroup),
}

impl OrderedCoset {
    pub fn walk(&self) -> Walk {
        match self {
            OrderedCoset::Perms(start, chain) => Walk::Perms(chain.walk(start)),
            OrderedCoset::Polycyclic(first, subgroup) => Walk::Polycyclic(subgroup.clone(), Some(first.clone())),
        }
    }

    /// The member at a place, from 0. The place must be below the size.
    pub fn element_at(&self, place: &BigUint) -> Element {
        match self {
            OrderedCoset::Perms(start, chain) => Element::Perm(chain.element_at(start, place)),
            OrderedCoset::Polycyclic(first, subgroup) => Element::Exponents(subgroup.element_at(first, place)),
        }
    }

    /// `x` must be a member.
    pub fn place_of(&self, x: &Element) -> BigUint {
        match self {
            OrderedCoset::Perms(start, chain) => chain.place_of(start, x.perm()),
            OrderedCoset::Polycyclic(_, subgroup) => subgroup.place_of(x.exponents()),
        }
    }
}
