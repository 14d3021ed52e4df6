//! A group, its elements and its properties.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use algebra::Control;
use engine::group::{self as raw, Namer};
use num_bigint::BigUint;

use crate::{Class, Element, Error, Permutation, Result};

/// What a constructor made. The engine may take two groups or elements together only if they share one of these.
pub(crate) struct Family {
    pub whole: raw::Group,
    pub cx: Arc<Control>,
}

impl Family {
    pub fn require(self: &Arc<Self>, other: &Arc<Family>) -> Result<()> {
        if Arc::ptr_eq(self, other) { Ok(()) } else { Err(Error::DifferentGroups) }
    }
}

/// A finite group, of permutations or with a multiplication table.
///
/// Any method that gives a [`Result`] may give [`Error::TooLarge`] or [`Error::Stopped`], and one that takes an element
/// or a group may give [`Error::DifferentGroups`].
///
/// ```
/// use grp_groups::{Error, Group};
///
/// let s4 = Group::symmetric(4)?;
/// let turn = s4.element(&"(1,2,3,4)".parse()?)?;
/// assert_eq!(s4.centralizer(&turn)?.name()?, "C4");
/// assert!(!s4.derived_subgroup()?.contains(&turn)?);
/// assert_eq!(Group::symmetric(5)?.contains(&turn), Err(Error::DifferentGroups));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Group {
    pub(crate) family: Arc<Family>,
    pub(crate) raw: raw::Group,
}

impl Group {
    pub(crate) fn alone(whole: raw::Group, cx: Arc<Control>) -> Group {
        Group { raw: whole.clone(), family: Arc::new(Family { whole, cx }) }
    }

    pub(crate) fn cx(&self) -> &Control {
        &self.family.cx
    }

    pub(crate) fn beside(&self, raw: raw::Group) -> Group {
        Group { family: self.family.clone(), raw }
    }

    pub(crate) fn own(&self, raw: raw::Element) -> Element {
        Element { family: self.family.clone(), raw }
    }

    /// The engine's element, if it is in the group.
    pub(crate) fn member<'a>(&self, x: &'a Element) -> Result<&'a raw::Element> {
        if self.contains(x)? { Ok(&x.raw) } else { Err(Error::NotAMember) }
    }

    /// How many elements it has.
    pub fn order(&self) -> &BigUint {
        self.raw.order()
    }

    /// Its identity.
    pub fn identity(&self) -> Element {
        self.own(self.raw.identity())
    }

    /// Elements that generate it. None is the identity, and they need not be those that it was made from.
    pub fn generators(&self) -> Vec<Element> {
        self.raw.gens().into_iter().map(|g| self.own(g)).collect()
    }

    /// Every element, one after another, with no list made. Permutations come in the order of their lists of images,
    /// for which a stabiliser chain is built first, and a table's elements in the order of its rows.
    ///
    /// ```
    /// let huge = grp_groups::Group::symmetric(30)?;
    /// let first: Vec<_> = huge.elements()?.take(3).map(|x| x.to_string()).collect();
    /// assert_eq!(first, ["()", "(29,30)", "(28,29)"]);
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    pub fn elements(&self) -> Result<impl Iterator<Item = Element> + Send + use<>> {
        let group = self.clone();
        Ok(self.raw.walk(self.cx())?.map(move |x| group.own(x)))
    }

    /// A permutation as an element of the group.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if it is not in the group, or the group is not of permutations.
    pub fn element(&self, permutation: &Permutation) -> Result<Element> {
        let degree = self.raw.as_perm().map(|group| group.degree());
        let degree = degree.filter(|&degree| permutation.largest_moved_point() <= degree).ok_or(Error::NotAMember)?;
        let x = self.own(raw::Element::Perm(permutation.with_degree(degree)));
        self.member(&x)?;
        Ok(x)
    }

    /// Whether an element is in the group.
    pub fn contains(&self, x: &Element) -> Result<bool> {
        self.family.require(&x.family)?;
        Ok(self.raw.contains(&x.raw, self.cx())?)
    }

    /// Whether all its elements commute.
    pub fn is_abelian(&self) -> bool {
        self.raw.is_abelian()
    }

    /// Whether its lower central series reaches the identity.
    pub fn is_nilpotent(&self) -> Result<bool> {
        Ok(self.raw.nilpotency_class(self.cx())?.is_some())
    }

    /// Whether its derived series reaches the identity.
    pub fn is_solvable(&self) -> Result<bool> {
        Ok(self.raw.is_solvable(self.cx())?)
    }

    /// Whether it has just two normal subgroups.
    pub fn is_simple(&self) -> Result<bool> {
        Ok(self.raw.is_simple(self.cx())?)
    }

    /// The prime powers that are the orders of the cyclic factors of its largest abelian quotient, ascending.
    pub fn abelian_invariants(&self) -> Result<Vec<u64>> {
        Ok(self.raw.abelian_invariants(self.cx())?)
    }

    /// A short name for people to read, such as `S4` or `C3 x A5`. Two groups that are not isomorphic may share one.
    pub fn name(&self) -> Result<String> {
        Ok(Namer::default().name(&self.raw, self.cx())?)
    }

    /// Its conjugacy classes.
    ///
    /// ```
    /// let a5 = grp_groups::Group::alternating(5)?;
    /// let mut sizes: Vec<_> = a5.classes()?.into_iter().map(|class| class.size).collect();
    /// sizes.sort();
    /// assert_eq!(sizes, [1u32, 12, 12, 15, 20].map(Into::into));
    /// # Ok::<(), grp_groups::Error>(())
    /// ```
    pub fn classes(&self) -> Result<Vec<Class>> {
        let class = |set: &raw::Subset| Class {
            representative: self.own(set.representative().into_owned()),
            size: set.size.clone(),
        };
        Ok(self.raw.classes(self.cx())?.list.iter().map(class).collect())
    }

    /// The place of an element's class in [`Group::classes`].
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if the element is not in the group.
    pub fn class_index(&self, x: &Element) -> Result<usize> {
        Ok(self.raw.class_number(self.member(x)?, self.cx())?)
    }

    /// An element g of the group with g x g⁻¹ = y, if there is one.
    ///
    /// # Errors
    ///
    /// [`Error::NotAMember`], if either element is not in the group.
    pub fn conjugator(&self, x: &Element, y: &Element) -> Result<Option<Element>> {
        Ok(self.raw.conjugator(self.member(x)?, self.member(y)?, self.cx())?.map(|g| self.own(g)))
    }

    /// A handle that stops the work of this group, its subgroups and their factor groups.
    pub fn stopper(&self) -> Stopper {
        Stopper(self.family.cx.clone())
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Group").field("order", self.order()).field("generators", &self.generators()).finish()
    }
}

/// It stops a group's long jobs from another thread. A stopped job leaves the group as it was.
///
/// ```
/// use grp_groups::{Error, Group};
///
/// let group = Group::symmetric(6)?;
/// let stopper = group.stopper();
/// stopper.stop();
/// assert_eq!(group.subgroup_classes().err(), Some(Error::Stopped));
/// stopper.resume();
/// assert_eq!(group.subgroup_classes()?.len(), 56);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Stopper(Arc<Control>);

impl Stopper {
    /// Makes long jobs give [`Error::Stopped`], now and until [`Stopper::resume`]. A constructor cannot be stopped, nor
    /// can one pass over the elements of a table. A question about two groups obeys the one that is asked.
    pub fn stop(&self) {
        let (word, stop) = self.0.interrupter();
        word.store(stop, Relaxed);
    }

    /// Lets jobs run again. Call it only once those that were stopped have returned.
    pub fn resume(&self) {
        self.0.resume();
    }
}

impl fmt::Debug for Stopper {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Stopper").field("is_stopped", &self.0.is_stopped()).finish()
    }
}
