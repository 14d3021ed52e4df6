//! Any group as permutations: itself, or its action on its own elements by multiplication (Cayley's theorem). A large
//! polycyclic group acts on cosets.

use std::ops::Range;

use crate::group::view::View;
use crate::group::{Element, Group, Repr};
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result, limits};

impl Group {
    /// Whether it is polycyclic, and too large to be made to act on itself.
    pub fn is_large_polycyclic(&self) -> bool {
        self.as_polycyclic().is_some() && !self.profile().has_canonical_order()
    }

    /// A faithful action.
    pub fn action(&self, cx: &Control) -> Result<PermGroup> {
        match self.repr() {
            Repr::Perm(group) => Ok(group.clone()),
            _ if self.is_large_polycyclic() => Ok(self.coset_action(cx)?.image.clone()),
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
            _ if self.is_large_polycyclic() => Ok(self.coset_action(cx)?.map.image(x, cx)?.perm().clone()),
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
            _ if self.is_large_polycyclic() => {
                self.coset_action(cx)?.map.preimage(&Element::Perm(perm.part(points)), cx)
            }
            Repr::Indexed(_) | Repr::Polycyclic(_) => {
                let listing = self.listing(cx)?;
                let image_of_identity = perm.image(points.start + listing.table.identity as usize);
                Ok(listing.element((image_of_identity - points.start) as u32))
            }
        }
    }
}
