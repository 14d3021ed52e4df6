//! What is known of any group at no cost.

use std::fmt;

use num_bigint::BigUint;

use algebra::limits::{self, CANONICAL_ORDER};

/// Past this degree a permutation takes more than a byte to a point, and has no vector kernel on most processors.
const LONG_DEGREE: usize = 256;
/// An order of more bits than this is shown by its size alone.
const SHOWN_BITS: u64 = 100;

#[derive(Clone, Copy)]
pub struct Profile<'a> {
    pub(super) order: &'a BigUint,
    /// That of a permutation group.
    pub(super) degree: Option<usize>,
    pub(super) is_polycyclic: bool,
}

impl<'a> Profile<'a> {
    pub fn of_table(order: &'a BigUint) -> Profile<'a> {
        Profile { order, degree: None, is_polycyclic: false }
    }

    pub fn of_polycyclic(order: &'a BigUint) -> Profile<'a> {
        Profile { order, degree: None, is_polycyclic: true }
    }

    pub(super) fn is_table(self) -> bool {
        self.degree.is_none() && !self.is_polycyclic
    }

    pub fn of_permutations(order: &'a BigUint, degree: usize) -> Profile<'a> {
        Profile { order, degree: Some(degree), is_polycyclic: false }
    }

    pub(super) fn is_past(self, order: usize) -> bool {
        usize::try_from(self.order).map_or(true, |own| own > order)
    }

    pub fn can_be_listed(self) -> bool {
        !self.is_past(limits::ELEMENTS.most)
    }

    /// Whether the manual promises its classes, cosets and subgroups in the order of their elements. Only a listing
    /// gives that.
    pub fn has_canonical_order(self) -> bool {
        self.is_table() || !self.is_past(CANONICAL_ORDER)
    }

    /// Whether one element takes much more room than its number does.
    pub fn has_long_degree(self) -> bool {
        self.degree > Some(LONG_DEGREE)
    }

    /// Whether it can be listed, and is on so many points that a chain would be slower than the listing.
    pub fn has_long_elements(self) -> bool {
        let is_long = |degree| degree > LONG_DEGREE && self.order / degree <= LONG_DEGREE.into();
        self.degree.is_some_and(is_long) && self.can_be_listed()
    }

    /// Whether it is a large group of permutations that is far from regular. However long they are, a chain then costs less than
    /// the lattice, or than a listing of every coset.
    pub(super) fn is_far_from_regular(self) -> bool {
        const NEARLY_REGULAR: u32 = 16;
        self.is_past(CANONICAL_ORDER) && self.degree.is_some_and(|degree| self.order / degree > NEARLY_REGULAR.into())
    }

    /// Whether it has a chain that is worth using, of stabilisers or polycyclic, and is past this order.
    pub(super) fn suits_chains_past(self, order: usize) -> bool {
        !self.is_table() && self.is_past(order) && !self.has_long_elements()
    }

    /// Whether it is past order 100,000, where no listing is promised, and has a chain that is worth using.
    pub(super) fn suits_chains(self) -> bool {
        self.suits_chains_past(CANONICAL_ORDER)
    }

    /// Whether it is worth looking for direct factors of coprime orders, whose subgroups come in no canonical order.
    pub(super) fn suits_coprime_factors(self) -> bool {
        self.is_past(CANONICAL_ORDER)
    }
}

impl fmt::Display for Profile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.order.bits() {
            bits @ SHOWN_BITS.. => write!(f, "order about 2^{bits}")?,
            _ => write!(f, "order {}", self.order)?,
        }
        match self.degree {
            Some(degree) => write!(f, ", degree {degree}"),
            None if self.is_polycyclic => write!(f, ", polycyclic"),
            None => write!(f, ", indexed"),
        }
    }
}
