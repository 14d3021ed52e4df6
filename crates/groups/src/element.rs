//! Elements, each of which knows its group.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use engine::group as raw;
use num_bigint::BigUint;

use crate::group::Family;
use crate::padding::pad;
use crate::{Permutation, Result};

/// An element of a [`Group`](crate::Group). Elements of groups that were made apart are never equal.
///
/// It prints as its cycles, or as `#` and its row of the table.
///
/// ```
/// use grp_groups::{Error, Group};
///
/// let s3 = Group::symmetric(3)?;
/// let [a, b] = [s3.element(&"(1,2)".parse()?)?, s3.element(&"(2,3)".parse()?)?];
/// assert_eq!(a.mul(&b)?.to_string(), "(1,2,3)");
/// assert_eq!(a.mul(&b)?.pow(-1), b.mul(&a)?);
/// assert_eq!(a.mul(&Group::cyclic(3)?.identity()), Err(Error::DifferentGroups));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Element {
    pub(crate) family: Arc<Family>,
    pub(crate) raw: raw::Element,
}

impl Element {
    fn beside(&self, raw: raw::Element) -> Element {
        Element { family: self.family.clone(), raw }
    }

    /// The product that applies `right` first.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentGroups`](crate::Error::DifferentGroups), if the two come from groups that were made apart.
    pub fn mul(&self, right: &Element) -> Result<Element> {
        self.family.require(&right.family)?;
        Ok(self.beside(self.family.whole.mul(&self.raw, &right.raw)))
    }

    /// Its inverse.
    pub fn inverse(&self) -> Element {
        self.beside(self.family.whole.inverse(&self.raw))
    }

    /// A power of it.
    pub fn pow(&self, exponent: i64) -> Element {
        self.beside(self.family.whole.power(&self.raw, &exponent.into()))
    }

    /// The least positive n for which its n-th power is the identity.
    pub fn order(&self) -> BigUint {
        self.family.whole.order_of(&self.raw)
    }

    /// The permutation that it is, if its group is of permutations.
    pub fn to_permutation(&self) -> Option<Permutation> {
        match &self.raw {
            raw::Element::Perm(perm) => Some(Permutation::new(perm.clone())),
            raw::Element::Index(_) | raw::Element::Exponents(_) => None,
        }
    }

    /// Its row, from 0, if its group has a table.
    pub fn row(&self) -> Option<usize> {
        match self.raw {
            raw::Element::Index(row) => Some(row as usize),
            raw::Element::Perm(_) | raw::Element::Exponents(_) => None,
        }
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Element) -> bool {
        Arc::ptr_eq(&self.family, &other.family) && self.raw == other.raw
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.hash(state);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.raw {
            raw::Element::Perm(perm) => fmt::Display::fmt(&Permutation::new(perm.clone()), f),
            raw::Element::Index(row) => pad(f, &format!("#{row}")),
            raw::Element::Exponents(exponents) => pad(f, &format!("{exponents:?}")),
        }
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A conjugacy class.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Class {
    /// One of its elements.
    pub representative: Element,
    /// How many it has.
    pub size: BigUint,
}
