//! The methods for questions about subgroups and their cosets.

use num_bigint::BigUint;

use super::plan::Method;
use super::plan::questions;
use super::{Plan, Profile};
use algebra::{Control, Result};

questions! {
    /// One subgroup from each class, with the size of the class.
    SubgroupClasses = "classes of subgroups" {
        Coprime = "coprime factors",
        /// Cyclic extension on representatives, with a backtrack search for each normaliser and conjugacy.
        Search = "searches on representatives",
        /// The group is polycyclic.
        Maximal = "down through maximal subgroups",
        /// Cyclic extension on numbered elements.
        Lattice = "the lattice",
    }

    /// A Hall subgroup for two primes or more, or proof that there is none.
    Hall = "Hall subgroup" {
        /// The group is solvable.
        Normalizers = "normalisers up the derived series",
        /// The group is symmetric or alternating, on nine points or more.
        Giant = "Hall and Thompson's theorem",
        /// It can only show that there is none.
        Factors = "the composition factors",
        Maximal = "maximal subgroups",
    }

    /// The fewest points of a faithful action.
    MinimalDegree = "minimal degree" {
        /// The group is abelian, or is too large for fewer points than it moves.
        Formula = "a formula",
        /// The group is nilpotent, and is a direct product.
        Factors = "direct factors",
        Classes = "all classes of subgroups",
        Maximal = "down through maximal subgroups",
    }

    /// Every subgroup.
    Subgroups = "subgroups" {
        Coprime = "coprime factors",
        Conjugates = "conjugates of each class",
        Lattice = "the lattice",
    }

    /// The subgroups in which a given one has prime index, for [`SubgroupClasses::Search`].
    CyclicExtensions = "cyclic extensions" {
        /// It gives some classes twice.
        Sylow = "cosets in Sylow subgroups",
        Cosets = "all cosets",
    }

    MaximalSubgroups = "maximal subgroups" {
        Coprime = "coprime factors",
        ChiefSeries = "a chief series",
        Lattice = "the lattice",
    }

    /// The maximal subgroups of an almost simple group.
    AlmostSimple = "maximal subgroups of an almost simple group" {
        /// The group is symmetric or alternating.
        ONanScott = "O'Nan-Scott",
        Normalizers = "normalisers of powers of simple groups",
    }

    /// Whether a subgroup lies in some conjugate of another.
    Containment = "containment of a conjugate" {
        /// The two have one order.
        Conjugacy = "a search for a conjugator",
        FixedCosets = "the cosets that one element fixes",
        Cosets = "all cosets",
    }

    /// The complements of a normal subgroup.
    Complements = "complements" {
        /// The normal subgroup is solvable.
        Cohomology = "first cohomology",
        Subgroups = "all classes of subgroups",
    }

    Cosets = "cosets" {
        Chain = "least elements in a chain",
        Listing = "listing",
    }

    DoubleCosets = "double cosets" {
        /// One of the methods of [`CosetOrbits`].
        Orbits = "orbits on cosets",
        Listing = "listing",
    }

    /// The orbits of a subgroup on the cosets of a larger one.
    CosetOrbits = "orbits on cosets" {
        AboveLarger = "through a subgroup above the larger",
        AboveSmaller = "through a subgroup above the smaller",
        Direct = "all cosets",
    }
}

/// Up to this order, the whole lattice is the quicker way to the maximal subgroups.
pub(super) const MAXIMAL_BY_LATTICE: usize = 500;

impl Hall {
    pub fn plan(group: Profile) -> Plan<Hall> {
        Plan::new(group, |method| method != Hall::Factors || !group.has_canonical_order())
    }
}

impl MinimalDegree {
    /// Up to this order, all the classes of subgroups are found sooner than the large ones alone.
    const LATTICE_ORDER: usize = 2000;

    pub fn plan(group: Profile) -> Plan<MinimalDegree> {
        Plan::new(group, |method| method != MinimalDegree::Classes || !group.is_past(Self::LATTICE_ORDER))
    }
}

impl SubgroupClasses {
    /// With a solvable radical this large there are many classes of subgroups, and they look alike to a search.
    const LARGE_RADICAL: u32 = 32;

    /// `radical` gives the order of the solvable radical.
    pub fn plan(group: Profile, radical: impl FnOnce() -> Result<BigUint>) -> Result<Plan<SubgroupClasses>> {
        let suits_search = group.degree.is_some()
            && group.suits_chains()
            && (!group.can_be_listed() || radical()? < Self::LARGE_RADICAL.into());
        Ok(Plan::new(group, |method| match method {
            SubgroupClasses::Coprime => group.suits_coprime_factors(),
            SubgroupClasses::Search => suits_search,
            SubgroupClasses::Maximal => group.is_polycyclic && !group.can_be_listed(),
            SubgroupClasses::Lattice => true,
        }))
    }
}

impl Subgroups {
    pub fn plan(group: Profile) -> Plan<Subgroups> {
        Plan::new(group, |method| match method {
            Subgroups::Coprime => group.suits_coprime_factors(),
            Subgroups::Conjugates => !group.can_be_listed(),
            Subgroups::Lattice => true,
        })
    }
}

impl CyclicExtensions {
    /// Up to this index every coset is listed.
    const LISTED_INDEX: u32 = 1500;

    pub fn plan<'a>(group: Profile<'a>, index: &BigUint) -> Plan<'a, CyclicExtensions> {
        Plan::new(group, |_| *index > Self::LISTED_INDEX.into())
    }
}

impl MaximalSubgroups {
    pub fn plan(group: Profile) -> Plan<MaximalSubgroups> {
        Plan::new(group, |method| match method {
            MaximalSubgroups::Coprime => group.suits_coprime_factors(),
            MaximalSubgroups::ChiefSeries => group.suits_chains_past(MAXIMAL_BY_LATTICE) || group.is_far_from_regular(),
            MaximalSubgroups::Lattice => true,
        })
    }
}

impl AlmostSimple {
    pub fn plan(group: Profile) -> Plan<AlmostSimple> {
        Plan::new(group, |_| true)
    }
}

impl Containment {
    /// Up to this index every coset is tried.
    const LISTED_INDEX: u32 = 1000;

    pub fn plan<'a>(group: Profile<'a>, index: &BigUint) -> Plan<'a, Containment> {
        Plan::new(group, |_| *index > Self::LISTED_INDEX.into())
    }
}

impl Complements {
    pub fn plan(group: Profile) -> Plan<Complements> {
        Plan::new(group, |_| true)
    }
}

impl Cosets {
    pub fn plan(group: Profile) -> Plan<Cosets> {
        Plan::new(group, |_| group.suits_chains_past(0) || group.is_far_from_regular())
    }
}

impl DoubleCosets {
    pub fn plan(group: Profile) -> Plan<DoubleCosets> {
        Plan::new(group, |_| group.suits_chains())
    }
}

impl CosetOrbits {
    /// Up to this index, or under a group of less than this order, listing the cosets is quicker than going through a
    /// subgroup between.
    const DIRECT_INDEX: usize = 400;
    const DIRECT_ORDER: usize = 16;
    /// Past this index it pays to try the smaller subgroup too, and the dearer kinds of subgroup between.
    const LARGE_INDEX: usize = 5000;

    /// `index` is the larger subgroup's, and `smaller` is the other's order.
    pub fn plan<'a>(group: Profile<'a>, index: &BigUint, smaller: &BigUint) -> Plan<'a, CosetOrbits> {
        let is_long = *index > Self::DIRECT_INDEX.into() && *smaller >= Self::DIRECT_ORDER.into();
        Plan::new(group, |method| is_long && (method != CosetOrbits::AboveSmaller || *index > Self::LARGE_INDEX.into()))
    }

    /// Whether a subgroup above one of this index is worth a search for a normaliser, or for what keeps its blocks.
    pub fn is_worth_searching(index: &BigUint, cx: &Control) -> bool {
        *index > Self::LARGE_INDEX.into() || cx.forced(Self::QUESTION.name).is_some()
    }
}
