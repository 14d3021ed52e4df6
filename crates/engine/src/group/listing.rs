//! Any group that can be listed, seen as an indexed group whose numbers are its places.

use std::sync::Arc;

use num_bigint::BigUint;

use super::subset::Member;
use super::{Element, Group, IndexedSubgroup, Repr, Subset};
use crate::perm::PermGroup;
use crate::perm::chain::numbering::Numbering;
use crate::polycyclic::PcGroup;
use crate::table::{Generated, Indexed, Subgroup};
use algebra::control::cached;
use algebra::{Control, Result};

/// Most work on a listed group is done once for each generator, so past this many it pays to find fewer.
const MOST_GENERATORS: usize = 4;

/// A group as a table, whose numbers are the places of its elements.
pub struct Listing {
    pub table: Arc<Indexed>,
    source: Source,
    /// Whether an element that is kept for long is kept as its number.
    keeps_numbers: bool,
}

enum Source {
    Whole,
    /// A subgroup of another table, with its elements there, ascending.
    Within(Arc<Indexed>, Vec<u32>),
    /// Permutations of this degree.
    Perms(Arc<Numbering>, usize),
    Polycyclic(PcGroup),
}

impl Group {
    /// Numbers the group's elements, and keeps the result. It fails past the limit on elements listed.
    pub fn listing(&self, cx: &Control) -> Result<&Listing> {
        let keeps_numbers = self.profile().has_long_degree();
        cached(&self.facts().listing, || match self.repr() {
            Repr::Indexed(group) if group.is_whole() => {
                Ok(Listing { table: group.table.clone(), source: Source::Whole, keeps_numbers })
            }
            Repr::Indexed(group) => {
                let elements: Vec<_> = group.ascending().collect();
                let table = Arc::new(group.table.renumbered(elements.clone(), &group.gens));
                Ok(Listing { table, source: Source::Within(group.table.clone(), elements), keeps_numbers })
            }
            Repr::Polycyclic(group) => {
                let table = Arc::new(group.table(cx)?);
                Ok(Listing { table, source: Source::Polycyclic(group.clone()), keeps_numbers })
            }
            Repr::Perm(group) => {
                let numbering = Arc::new(Numbering::new(group, cx)?);
                let few = group.clone().trimmed_past(MOST_GENERATORS, cx)?;
                let gens = few.gens().iter().map(|g| numbering.number(g)).collect();
                let mut table = Indexed::from_numbering(numbering.clone(), gens);
                if self.profile().has_long_elements() {
                    table.perms = None;
                }
                Ok(Listing { table: Arc::new(table), source: Source::Perms(numbering, group.degree()), keeps_numbers })
            }
        })
    }
}

impl Listing {
    pub fn element(&self, position: u32) -> Element {
        match &self.source {
            Source::Whole => Element::Index(position),
            Source::Within(_, elements) => Element::Index(elements[position as usize]),
            Source::Perms(numbering, _) => Element::Perm(numbering.perm(position)),
            Source::Polycyclic(group) => Element::Exponents(group.numbered(position)),
        }
    }

    /// The element, to be kept for long.
    pub(super) fn member(&self, position: u32) -> Member {
        match &self.source {
            Source::Perms(numbering, _) if self.keeps_numbers => Member::Numbered(numbering.clone(), position),
            Source::Whole | Source::Within(..) | Source::Perms(..) | Source::Polycyclic(_) => {
                self.element(position).into()
            }
        }
    }

    /// `x` must be in the group.
    pub fn position(&self, x: &Element) -> u32 {
        match &self.source {
            Source::Whole => x.index(),
            Source::Within(_, elements) => elements.binary_search(&x.index()).expect("an element of the group") as u32,
            Source::Perms(numbering, _) => numbering.number(x.perm()),
            Source::Polycyclic(group) => group.number(x.exponents()),
        }
    }

    /// The position of the representative of one of the group's own classes or cosets.
    pub fn position_of(&self, set: &Subset) -> u32 {
        match (set.member(), &self.source) {
            (Member::Numbered(theirs, number), Source::Perms(ours, _)) if Arc::ptr_eq(ours, theirs) => *number,
            _ => self.position(&set.representative()),
        }
    }

    pub fn positions(&self, elements: &[Element]) -> Vec<u32> {
        elements.iter().map(|x| self.position(x)).collect()
    }

    /// A subgroup of the group, as one of the table.
    pub fn members(&self, subgroup: &Group) -> Subgroup {
        let members = self.table.subgroup(self.positions(&subgroup.gens()));
        assert_eq!(&BigUint::from(members.order()), subgroup.order(), "the stated order is wrong");
        members
    }

    /// A subgroup of the table, as one of the group.
    pub(crate) fn group(&self, subgroup: Generated) -> Group {
        match &self.source {
            Source::Whole => IndexedSubgroup::new(&self.table, subgroup).into(),
            Source::Within(table, elements) => {
                let gens = subgroup.gens.iter().map(|&g| elements[g as usize]).collect();
                IndexedSubgroup::new(table, Generated { gens, ..subgroup }).into()
            }
            Source::Polycyclic(group) => {
                let gens = Vec::from_iter(subgroup.gens.iter().map(|&g| group.numbered(g)));
                group.with_order(&gens, &subgroup.order.into()).into()
            }
            Source::Perms(numbering, degree) => {
                let gens = subgroup.gens.iter().map(|&g| numbering.perm(g)).collect();
                PermGroup::with_order(*degree, gens, subgroup.order.into()).into()
            }
        }
    }
}
