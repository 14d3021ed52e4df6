//! The methods for the steps of a descent to a Galois group.

use num_bigint::BigUint;

use super::plan::questions;
use super::{Plan, Profile};

questions! {
    /// A group that holds the Galois group of an irreducible polynomial.
    DescentStart = "start of a descent" {
        /// It keeps every block system that the Galois group does.
        Subfields = "subfields",
        Symmetric = "the symmetric group",
    }

    /// The cosets of a subgroup that Frobenius's element fixes.
    FixedCosets = "cosets that Frobenius fixes" {
        Classes = "classes of the subgroup",
        Listing = "all cosets",
    }

    /// Whether the Galois group fixes one of those.
    Resolvent = "proof of a descent" {
        /// The subgroup splits an orbit on sets of roots.
        Factor = "a factor of a resolvent",
        Value = "the value of an invariant",
    }
}

impl DescentStart {
    pub fn plan(group: Profile) -> Plan<DescentStart> {
        Plan::new(group, |_| true)
    }
}

impl FixedCosets {
    /// Up to this index the cosets are all listed.
    const LISTED_INDEX: u32 = 300;

    pub fn plan<'a>(group: Profile<'a>, index: &BigUint) -> Plan<'a, FixedCosets> {
        Plan::new(group, |_| *index > Self::LISTED_INDEX.into())
    }
}

impl Resolvent {
    /// Up to this index a value needs little precision.
    const SMALL_INDEX: u32 = 30;

    /// `split` has the number of sets in an orbit that splits, and their size. The precision for a factor goes with the first,
    /// and that for a value with the index times the second.
    pub fn plan<'a>(group: Profile<'a>, index: &BigUint, split: Option<[usize; 2]>) -> Plan<'a, Resolvent> {
        let is_cheaper = |[sets, size]: [usize; 2]| BigUint::from(sets) < index * (size - 1).max(1);
        Plan::new(group, |_| *index > Self::SMALL_INDEX.into() && split.is_some_and(is_cheaper))
    }
}
