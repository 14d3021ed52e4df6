//! Any group that can be listed, seen as an indexed group whose numbers are its places.

use std::sync::Arc;

use super::subset::Member;
use super::{Element, Group, LONG_DEGREE, Repr, Subset};
use crate::engine::control::cached;
use crate::engine::perm::PermGroup;
use crate::engine::perm::chain::numbering::Numbering;
use crate::engine::table::{Closure, Indexed};
use crate::engine::{Control, Result};

pub struct Listing {
    pub table: Arc<Indexed>,
    source: Source,
}

enum Source {
    Whole,
    /// A subgroup of another table, with its elements there, ascending.
    Within(Arc<Indexed>, Vec<u32>),
    Perms(Arc<Numbering>, usize),
}

impl Group {
    pub fn listing(&self, cx: &Control) -> Result<&Listing> {
        cached(&self.facts().listing, || match &self.0.repr {
            Repr::Indexed(part) if part.is_whole() => Ok(Listing { table: part.table.clone(), source: Source::Whole }),
            Repr::Indexed(part) => {
                let elements: Vec<_> = part.sorted().collect();
                let table = Arc::new(part.table.renumbered(elements.clone(), &part.gens));
                Ok(Listing { table, source: Source::Within(part.table.clone(), elements) })
            }
            Repr::Perm(group) => {
                let numbering = Arc::new(Numbering::new(group, cx)?);
                let gens = if group.gens().len() > 4 { group.trimmed(cx)? } else { group.clone() };
                let gens = gens.gens().iter().map(|g| numbering.number(g)).collect();
                let mut table = Indexed::from_numbering(numbering.clone(), gens);
                if self.has_long_elements() {
                    table.perms = None;
                }
                let table = Arc::new(table);
                Ok(Listing { table, source: Source::Perms(numbering, group.degree()) })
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
        }
    }

    /// The element, to be kept for long.
    pub(super) fn member(&self, position: u32) -> Member {
        match &self.source {
            Source::Perms(numbering, degree) if *degree > LONG_DEGREE => Member::Numbered(numbering.clone(), position),
            Source::Whole | Source::Within(..) | Source::Perms(..) => self.element(position).into(),
        }
    }

    /// `x` must be in the group.
    pub fn position(&self, x: &Element) -> u32 {
        match &self.source {
            Source::Whole => x.index(),
            Source::Within(_, elements) => elements.partition_point(|&other| other < x.index()) as u32,
            Source::Perms(numbering, _) => numbering.number(x.perm()),
        }
    }

    /// Of the representative of one of the group's own classes or cosets.
    pub fn position_of(&self, set: &Subset) -> u32 {
        match (set.member(), &self.source) {
            (Member::Numbered(theirs, number), Source::Perms(ours, _)) if Arc::ptr_eq(ours, theirs) => *number,
            _ => self.position(&set.representative()),
        }
    }

    pub fn positions(&self, elements: &[Element]) -> Vec<u32> {
        elements.iter().map(|x| self.position(x)).collect()
    }

    pub fn closure(&self, subgroup: &Group) -> Closure {
        self.table.closure(self.positions(&subgroup.gens()))
    }

    pub fn subgroup(&self, gens: &[u32], order: usize) -> Group {
        let gens = gens.iter().copied();
        match &self.source {
            Source::Whole => Group::part(self.table.clone(), gens.collect(), order),
            Source::Within(table, _) => {
                Group::part(table.clone(), gens.map(|g| self.element(g).index()).collect(), order)
            }
            Source::Perms(numbering, degree) => {
                PermGroup::with_order(*degree, gens.map(|g| numbering.perm(g)).collect(), order.into()).into()
            }
        }
    }

    pub fn group(&self, closure: &Closure) -> Group {
        self.subgroup(&closure.gens, closure.len())
    }
}
