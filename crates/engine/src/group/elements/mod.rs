//! Single elements. This file gives them in their order: one after another, or one by its place. Nothing is listed.

mod arithmetic;
mod fewest;
mod generation;
pub(super) mod words;

use num_bigint::BigUint;

use super::view::View;
use super::{Element, Group, Repr};
use crate::perm;
use crate::polycyclic::{Exponents, PcGroup};
use algebra::{Control, Result, limits};

/// The elements of a group or a coset, in their order.
pub enum Walk {
    /// Every element of a table.
    Whole(std::ops::Range<u32>),
    Indices(std::vec::IntoIter<u32>),
    Perms(perm::Walk),
    /// The subgroup, and the next element of its coset.
    Polycyclic(PcGroup, Option<Exponents>),
}

impl Iterator for Walk {
    type Item = Element;

    #[inline]
    fn next(&mut self) -> Option<Element> {
        match self {
            Walk::Whole(indices) => indices.next().map(Element::Index),
            Walk::Indices(indices) => indices.next().map(Element::Index),
            Walk::Perms(walk) => walk.next_element().cloned().map(Element::Perm),
            Walk::Polycyclic(group, next) => {
                let x = next.take()?;
                *next = group.successor(&x);
                Some(Element::Exponents(x))
            }
        }
    }
}

impl Group {
    /// Goes through the elements in their order, and stores none.
    pub fn walk(&self, cx: &Control) -> Result<Walk> {
        Ok(match self.repr() {
            Repr::Indexed(group) if group.is_whole() => Walk::Whole(group.table.elements()),
            Repr::Indexed(group) => Walk::Indices(group.ascending().collect::<Vec<_>>().into_iter()),
            Repr::Perm(group) => Walk::Perms(group.ascending_chain(cx)?.walk(&group.identity())),
            Repr::Polycyclic(group) => Walk::Polycyclic(group.clone(), Some(group.pc().identity())),
        })
    }

    /// Lists the elements in their order.
    pub fn elements(&self, cx: &Control) -> Result<Vec<Element>> {
        let task = cx.task("listing elements");
        let order = limits::ELEMENTS.check_big(self.order())?;
        cx.reserve(order.saturating_mul(self.element_bytes()))?;
        let polled = |(step, x)| {
            task.advance(1);
            cx.poll_sized(step, self.element_bytes()).map(|()| x)
        };
        self.walk(cx)?.enumerate().map(polled).collect()
    }

    /// The room that one element takes.
    pub fn element_bytes(&self) -> usize {
        match self.repr() {
            Repr::Indexed(_) => size_of::<Element>(),
            Repr::Perm(group) => perm::Perm::footprint(group.degree()),
            Repr::Polycyclic(group) => size_of::<Element>() + group.pc().len() * size_of::<u32>(),
        }
    }

    /// The element at this place, from 0, which must be below the order.
    pub fn element_at(&self, place: &BigUint, cx: &Control) -> Result<Element> {
        Ok(match self.repr() {
            Repr::Perm(group) => Element::Perm(group.ascending_chain(cx)?.element_at(&group.identity(), place)),
            Repr::Polycyclic(group) => Element::Exponents(group.element_at(&group.pc().identity(), place)),
            Repr::Indexed(group) => {
                let place = u32::try_from(place).expect("a place in a table");
                let found = if group.is_whole() { Some(place) } else { group.ascending().nth(place as usize) };
                Element::Index(found.expect("a place below the order"))
            }
        })
    }

    /// The place, from 0, of an element of the group.
    pub fn place_of(&self, x: &Element, cx: &Control) -> Result<BigUint> {
        Ok(match self.view(x) {
            View::Perm(group, x) => group.ascending_chain(cx)?.place_of(&group.identity(), x),
            View::Polycyclic(group, x) => group.place_of(x),
            View::Indexed(group, x) if group.is_whole() => x.into(),
            View::Indexed(group, x) => group.members().members.count_ones(..x as usize).into(),
        })
    }
}
