//! The methods for cohomology.

use num_bigint::BigUint;

use super::plan::questions;
use super::{Plan, Profile};

questions! {
    /// The second cohomology group, the multiplier, and the extensions that they give.
    Cohomology = "cohomology" {
        /// The group is solvable.
        Polycyclic = "tails on a polycyclic presentation",
        Sylow = "stable elements of a Sylow subgroup",
    }

    /// The double cosets of a Sylow subgroup in which it meets a conjugate.
    Fusion = "fusion in a Sylow subgroup" {
        Centralizers = "double cosets in centralisers",
        DoubleCosets = "all double cosets",
    }
}

impl Cohomology {
    pub fn plan(group: Profile) -> Plan<Cohomology> {
        Plan::new(group, |_| true)
    }
}

impl Fusion {
    /// Up to this index all the double cosets are listed.
    const LISTED_INDEX: u32 = 20_000;

    pub fn plan<'a>(group: Profile<'a>, index: &BigUint) -> Plan<'a, Fusion> {
        Plan::new(group, |_| *index > Self::LISTED_INDEX.into())
    }
}
