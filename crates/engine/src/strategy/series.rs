//! The methods for questions about normal subgroups and their series.

use super::plan::questions;
use super::{Plan, Profile};

questions! {
    NormalSubgroups = "normal subgroups" {
        Coprime = "coprime factors",
        /// The maximal normal subgroups of each are found from its chief factors.
        ChiefFactors = "chief factors",
        /// The group is solvable.
        Model = "a polycyclic model",
        /// The group is abelian.
        AllSubgroups = "all subgroups",
        Joins = "joins of classes",
    }

    /// The solvable radical, the minimal normal subgroups and the socle.
    Socle = "radical or socle" {
        ChiefSeries = "a chief series",
        Closures = "normal closures of classes",
    }

    /// The next steps of a composition series.
    Composition = "composition series" {
        Actions = "orbits and blocks",
        Sequence = "a polycyclic sequence",
        /// The step is to the first of the largest proper normal subgroups, as the manual promises of small groups.
        Listing = "listing",
    }

    /// A splitting into direct factors, of a group with no abelian one.
    DirectFactors = "direct factors" {
        /// It can only find one.
        Orbits = "orbits that move independently",
        /// The Fitting subgroup is trivial.
        Socle = "minimal normal subgroups",
        Classes = "classes that commute",
    }

    UpperCentral = "upper central series" {
        /// In the Fitting subgroup of a permutation group; or the centres of the quotients of a polycyclic one.
Linear = "linear algebra",
        Listing = "listing",
    }

    /// Which primes may divide the order of the Fitting subgroup.
    Fitting = "Fitting subgroup" {
        AbelianFactors = "the primes of abelian factors",
        EveryPrime = "every prime",
    }

    Frattini = "Frattini subgroup" {
        /// The group is nilpotent.
        Powers = "powers and commutators",
        Coprime = "coprime factors",
        Complements = "complements of chief factors",
        Lattice = "the lattice",
    }
}

impl NormalSubgroups {
    /// Up to this order, joins of classes are the quickest.
    const JOINED_ORDER: usize = 4096;

    pub fn plan(group: Profile) -> Plan<NormalSubgroups> {
        Plan::new(group, |method| match method {
            NormalSubgroups::Coprime => group.suits_coprime_factors(),
            NormalSubgroups::ChiefFactors => group.suits_chains_past(Self::JOINED_ORDER),
            NormalSubgroups::Model => group.has_long_elements() && group.is_past(Self::JOINED_ORDER),
            NormalSubgroups::AllSubgroups => group.is_table() && group.is_past(Self::JOINED_ORDER),
            NormalSubgroups::Joins => true,
        })
    }
}

impl Socle {
    /// Up to this order, the normal closures of the classes are quicker than a chief series.
    const CLOSURES_ORDER: usize = 2000;

    pub fn plan(group: Profile) -> Plan<Socle> {
        Plan::new(group, |_| group.suits_chains_past(Self::CLOSURES_ORDER))
    }
}

impl Composition {
    /// The order up to which the manual says which step is taken.
    const PROMISED_ORDER: usize = 1000;

    pub fn plan(group: Profile) -> Plan<Composition> {
        Plan::new(group, |method| {
            !group.is_table()
                && group.is_polycyclic == (method == Composition::Sequence)
                && group.is_past(Self::PROMISED_ORDER)
        })
    }
}

impl DirectFactors {
    pub fn plan(group: Profile) -> Plan<DirectFactors> {
        Plan::new(group, |_| !group.has_canonical_order())
    }
}

impl UpperCentral {
    pub fn plan(group: Profile) -> Plan<UpperCentral> {
        Plan::new(group, |_| !group.has_canonical_order())
    }
}

impl Fitting {
    pub fn plan(group: Profile) -> Plan<Fitting> {
        Plan::new(group, |_| !group.has_canonical_order())
    }
}

impl Frattini {
    pub fn plan(group: Profile) -> Plan<Frattini> {
        Plan::new(group, |method| match method {
            Frattini::Coprime => group.suits_coprime_factors(),
            Frattini::Complements => group.suits_chains_past(super::subgroups::MAXIMAL_BY_LATTICE),
            Frattini::Powers | Frattini::Lattice => true,
        })
    }
}
