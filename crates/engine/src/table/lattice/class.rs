//! One conjugacy class of subgroups.

use std::sync::atomic::AtomicBool;

use smallvec::SmallVec;

use crate::table::{Generated, Indexed, Subgroup};

pub struct SubgroupClass {
    pub order: usize,
    /// Generators of the subgroup that was found first.
    pub(super) gens: SmallVec<[u32; 8]>,
    /// What takes it to each of its conjugates.
    pub(super) conjugators: Vec<u32>,
    /// The place among those of the conjugate whose elements come first.
    pub(super) least: usize,
    /// That one's cyclic subgroups, sorted.
    pub(super) least_cyclics: Vec<u32>,
    /// Set once it is seen to have a normal subgroup of prime index, and so not to be perfect.
    pub(super) is_extension: AtomicBool,
}

impl SubgroupClass {
    pub(crate) fn len(&self) -> usize {
        self.conjugators.len()
    }

    /// One of its subgroups.
    pub(crate) fn representative(&self, group: &Indexed) -> Subgroup {
        group.subgroup(self.gens.iter().copied())
    }

    /// Whether its subgroups lie in those of another class, whose [`SubgroupClass::representative`] is given.
    pub(crate) fn lies_in(&self, larger: &SubgroupClass, representative: &Subgroup, group: &Indexed) -> bool {
        let is_inside = |&t: &u32| {
            let back = group.conjugation(group.inverse(t));
            self.gens.iter().all(|&g| representative.contains(back(g)))
        };
        larger.order.is_multiple_of(self.order) && larger.conjugators.iter().any(is_inside)
    }

    /// The subgroup whose elements come first.
    pub(crate) fn first(&self, group: &Indexed) -> Generated {
        self.conjugate_by(self.conjugators[self.least], group)
    }

    pub(super) fn conjugate_by(&self, t: u32, group: &Indexed) -> Generated {
        Generated { gens: self.gens.iter().copied().map(group.conjugation(t)).collect(), order: self.order }
    }
}
