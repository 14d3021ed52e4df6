//! Any group as permutations: itself, or its action on its own elements by multiplication (Cayley's theorem).

use std::ops::Range;

use crate::group::view::View;
use crate::group::{Element, Group, Repr};
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result, limits};

impl Group {
    /// A faithful action.
    pub fn action(&self, cx: &Control) -> Result<PermGroup> {
        match self.repr() {
            Repr::Perm(group) => Ok(group.clone()),
            Repr::Indexed(_) | Repr::Polycyclic(_) => {
                let degree = limits::DEGREE.check_big(self.order())?;
                let gens = self.gens().iter().map(|g| self.acting(g, cx)).collect::<Result<_>>()?;
                Ok(PermGroup::with_order(degree, gens, self.order().clone()))
            }
        }
    }

    /// An element as a permutation in [`Group::action`].
    pub fn acting(&self, x: &Element, cx: &Control) -> Result<Perm> {
        match self.view(x) {
            View::Perm(_, perm) => Ok(perm.clone()),
            View::Indexed(..) | View::Polycyclic(..) => {
                let listing = self.listing(cx)?;
                let x = listing.position(x);
                Ok(Perm::from_fn(listing.table.order, |y| listing.table.mul(x, y as u32) as usize))
            }
        }
    }

    /// The inverse of [`Group::acting`], for a permutation that has the action on this range of its points.
    pub fn actor(&self, perm: &Perm, points: Range<usize>, cx: &Control) -> Result<Element> {
        match self.repr() {
            Repr::Perm(_) => Ok(Element::Perm(perm.part(points))),
            Repr::Indexed(_) | Repr::Polycyclic(_) => {
                let listing = self.listing(cx)?;
                let image_of_identity = perm.image(points.start + listing.table.identity as usize);
                Ok(listing.element((image_of_identity - points.start) as u32))
            }
        }
    }
}
