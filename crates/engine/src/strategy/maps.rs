//! The methods for questions about maps between groups.

use num_bigint::BigUint;

use super::plan::questions;
use super::{Plan, Profile};
use algebra::Result;
use algebra::limits::CANONICAL_ORDER;

questions! {
    /// How the elements of a factor group are held.
    Quotient = "factor group" {
        /// A faithful action, or a polycyclic presentation.
Action = "a group of the same kind",
        Cosets = "least elements in a chain",
        Listing = "listing",
    }

    /// Whether two groups of one order are isomorphic.
    Isomorphic = "whether isomorphic" {
        /// The first group is abelian.
        Abelian = "abelian invariants",
        /// The first group is simple.
        Simple = "the name of a simple group",
        Map = "a search for an isomorphism",
    }

    /// An isomorphism between two groups of one order.
    Isomorphism = "isomorphism" {
        /// Either group is solvable. It gives up if an orbit is long.
        Lifting = "lifting through a characteristic series",
        /// It can only show that there is none.
        Invariants = "invariants",
        /// A short search in the symmetric group, which can only find one.
        Relabelling = "renaming the points",
        /// It gives up if the classes pass a limit.
        Classes = "images among small classes",
        Listing = "listing",
    }

    Automorphisms = "automorphisms" {
        /// The group is solvable. It gives up if an orbit is long.
        Lifting = "lifting through a characteristic series",
        /// The group is simple, and is known to have no outer automorphism.
        Inner = "inner automorphisms",
        /// It gives up if the classes pass a limit.
        Classes = "images among small classes",
        Listing = "listing",
    }

    Characteristic = "characteristic subgroups" {
        Joins = "joins of orbits",
        Normal = "a test of each normal subgroup",
    }

    /// Whether images of generators give a homomorphism, in the search for all of them.
    Homomorphisms = "homomorphisms" {
        Graph = "the order of each graph",
        Listing = "listing",
    }

    /// Relators for a group.
    Relators = "presentation" {
        Abelian = "abelian invariants",
        Chain = "a stabiliser chain",
        Polycyclic = "a polycyclic presentation",
        /// The group acts on itself, so it needs no more than its own generators.
        Listing = "listing",
    }
}

/// Past this order, generators from small classes are tried before the group is listed.
const LISTED_ORDER: usize = 200_000;
/// Past this order a solvable group is lifted, though it could be listed. Up to it the manual promises automorphisms on
/// all the elements.
const UNLIFTED_ORDER: usize = 1 << 14;

impl Quotient {
    pub fn plan<'a>(group: Profile<'a>, index: &BigUint) -> Plan<'a, Quotient> {
        let has_many_cosets = *index > CANONICAL_ORDER.into();
        Plan::new(group, |method| group.suits_chains_past(0) && (method != Quotient::Action || has_many_cosets))
    }
}

impl Isomorphic {
    pub fn plan(group: Profile) -> Plan<Isomorphic> {
        Plan::new(group, |method| method != Isomorphic::Simple || group.suits_chains_past(LISTED_ORDER))
    }
}

impl Isomorphism {
    pub fn plan<'a>(source: Profile<'a>, target: Profile) -> Plan<'a, Isomorphism> {
        Plan::new(source, |method| match method {
            Isomorphism::Lifting => source.is_past(UNLIFTED_ORDER),
            _ => source.suits_chains_past(LISTED_ORDER) && target.suits_chains_past(LISTED_ORDER),
        })
    }
}

impl Automorphisms {
    /// A group whose derived subgroup has at most this index has few classes, so they are tried from a lower order.
    const NEARLY_PERFECT_INDEX: u32 = 4;
    const NEARLY_PERFECT_LISTED_ORDER: usize = 1 << 14;

    /// `derived` gives the order of the derived subgroup.
    pub fn plan(group: Profile, derived: impl FnOnce() -> Result<BigUint>) -> Result<Plan<Automorphisms>> {
        let suits_classes = group.suits_chains_past(Self::NEARLY_PERFECT_LISTED_ORDER)
            && (group.is_past(LISTED_ORDER) || derived()? * Self::NEARLY_PERFECT_INDEX >= *group.order);
        Ok(Plan::new(group, |method| {
            if method == Automorphisms::Lifting { group.is_past(UNLIFTED_ORDER) } else { suits_classes }
        }))
    }

    /// The most points of an orbit in [`Automorphisms::Lifting`], or in [`Isomorphism::Lifting`].
    pub fn budget(group: Profile) -> usize {
        /// By then a listing would have been quicker.
        const BEFORE_LISTING: usize = 100_000;
        if group.can_be_listed() { BEFORE_LISTING } else { algebra::limits::ORBIT.most }
    }
}

impl Characteristic {
    pub fn plan(group: Profile) -> Plan<Characteristic> {
        Plan::new(group, |_| group.has_canonical_order())
    }
}

impl Homomorphisms {
    /// Up to this order, going through the source is quicker than building a chain for the graph of a map.
    const TABULATED_ORDER: usize = 10_000;

    pub fn plan(source: Profile) -> Plan<Homomorphisms> {
        Plan::new(source, |_| !source.is_table() && source.is_past(Self::TABULATED_ORDER))
    }
}

impl Relators {
    const REGULAR_ORDER: usize = 2000;

    pub fn plan(group: Profile) -> Plan<Relators> {
        Plan::new(group, |method| method == Relators::Abelian || group.is_past(Self::REGULAR_ORDER))
    }
}
