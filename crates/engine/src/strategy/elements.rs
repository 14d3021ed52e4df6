//! The methods for questions about elements: membership, classes, orders, words and characters.

use num_bigint::BigUint;

use super::plan::Method;
use super::plan::questions;
use super::{Plan, Profile};
use algebra::Control;

questions! {
    /// The conjugacy classes.
    Classes = "classes" {
        /// The group is given by matrices, and lies between SL and GL.
        Forms = "canonical forms",
        /// One of the methods of [`UnlistedClasses`]. It gives up if the classes are so many that a listing is quicker.
        Unlisted = "no listing",
        /// Every element is numbered, and the classes are the orbits of the generators.
        Listing = "listing",
    }

    /// The conjugacy classes of a permutation group, with no listing.
    UnlistedClasses = "unlisted classes" {
        /// A symmetric or alternating group has a class or two for each partition.
        Partitions = "partitions",
        /// A direct product over its orbits has the products of its factors' classes.
        Factors = "direct factors",
        /// The classes modulo the solvable radical are lifted through its layers.
        Lifting = "lifting through the radical",
        /// Elements are sampled until the class equation holds.
        Walk = "Jerrum's walk",
    }

    /// The structure constants of the class algebra.
    ClassProducts = "class products" {
        Search = "a search for each class",
        Listing = "listing",
    }

    /// The orbits of a subgroup under conjugation.
    ClassesUnder = "classes under a subgroup" {
        DoubleCosets = "double cosets",
        Listing = "listing",
    }

    Exponent = "exponent" {
        /// The group is abelian.
        Generators = "orders of the generators",
        Sylow = "Sylow subgroups",
        Listing = "listing",
    }

    /// The chance that two elements generate the group.
    Generation = "generating pairs" {
        /// The group is nilpotent, or its abelian quotient needs three generators.
        AbelianQuotient = "the abelian quotient",
        Coprime = "coprime factors",
        Listing = "listing",
    }

    /// A word for an element, in given generators.
    Words = "words" {
        Sifting = "Minkwitz's table",
        /// The group is solvable.
        Layers = "a basis of each layer",
        /// The words are the shortest.
        Listing = "listing",
    }

    /// The degrees of the irreducible characters.
    Degrees = "character degrees" {
        /// The group is symmetric or alternating.
        Hooks = "the hook formula",
        /// The group is solvable.
        Clifford = "Clifford theory",
        Table = "the character table",
    }

    /// How many conjugacy classes there are.
    ClassCount = "number of classes" {
        /// The group is abelian, symmetric or alternating.
        Formula = "a formula",
        /// The group is solvable.
        Degrees = "the character degrees",
        Classes = "the classes",
    }

    CharacterTable = "character table" {
        /// The group is symmetric or alternating.
        Partitions = "Murnaghan-Nakayama",
        /// One of the methods of [`Characters`].
        Modular = "modulo a prime",
    }

    /// The irreducible characters, modulo a prime.
    Characters = "characters" {
        /// Class matrices are used only while they are cheap. It gives up if reduction leaves some characters unfound.
        Induction = "induction and lattice reduction",
        ClassMatrices = "Dixon-Schneider",
    }

    /// The proof of one level of a stabiliser chain.
    ChainLevel = "proof of a level" {
        FewPoints = "Schreier generators on few points",
        /// The level's group has a regular abelian normal subgroup.
        Translations = "translations",
        Suborbits = "Sims's verification",
        Schreier = "Schreier generators",
    }
}

/// Up to this order, listing the group once may be quicker than searching for the class of each of many elements.
const COUNTED_ORDER: usize = 1 << 20;

impl Classes {
    /// Finding one class without a listing costs about as much as listing so many elements.
    const ELEMENTS_PER_CLASS: usize = 400;

    pub fn plan(group: Profile, is_linear: bool) -> Plan<Classes> {
        Plan::new(group, |method| match method {
            Classes::Forms => is_linear && !group.has_canonical_order(),
            Classes::Unlisted | Classes::Listing => group.suits_chains(),
        })
    }

    /// After how many classes [`Classes::Unlisted`] should give way to a listing, if it ever should.
    pub fn budget(group: Profile, cx: &Control) -> Option<usize> {
        let may_give_way = group.can_be_listed() && cx.forced(Self::QUESTION.name).is_none();
        usize::try_from(group.order).ok().filter(|_| may_give_way).map(|order| order / Self::ELEMENTS_PER_CLASS)
    }
}

impl UnlistedClasses {
    /// Each is quicker than the next wherever it applies.
    pub fn plan(group: Profile) -> Plan<UnlistedClasses> {
        Plan::new(group, |_| true)
    }
}

impl ClassProducts {
    /// Finding the class of one element costs about as much as listing so many.
    const ELEMENTS_PER_SEARCH: u32 = 50;

    /// `products` is how many elements are to be sorted into classes.
    pub fn plan<'a>(group: Profile<'a>, classes_by: Classes, products: &BigUint) -> Plan<'a, ClassProducts> {
        let is_worth_listing = !group.is_past(COUNTED_ORDER) && &(products * Self::ELEMENTS_PER_SEARCH) > group.order;
        Plan::new(group, |_| classes_by == Classes::Unlisted && !is_worth_listing)
    }
}

impl ClassesUnder {
    pub fn plan(group: Profile) -> Plan<ClassesUnder> {
        Plan::new(group, |_| !group.is_table() && group.is_past(COUNTED_ORDER))
    }
}

impl Exponent {
    pub fn plan(group: Profile) -> Plan<Exponent> {
        Plan::new(group, |method| method != Exponent::Sylow || !group.has_canonical_order())
    }
}

impl Generation {
    pub fn plan(group: Profile) -> Plan<Generation> {
        Plan::new(group, |method| method != Generation::Coprime || group.suits_coprime_factors())
    }
}

impl Words {
    pub fn plan(group: Profile) -> Plan<Words> {
        Plan::new(group, |_| group.suits_chains())
    }
}

impl CharacterTable {
    pub fn plan(group: Profile) -> Plan<CharacterTable> {
        Plan::new(group, |_| true)
    }
}

impl Degrees {
    pub fn plan(group: Profile) -> Plan<Degrees> {
        Plan::new(group, |_| true)
    }
}

impl ClassCount {
    pub fn plan(group: Profile) -> Plan<ClassCount> {
        Plan::new(group, |method| method == ClassCount::Formula || group.is_past(algebra::limits::CANONICAL_ORDER))
    }
}

impl Characters {
    /// A class matrix that needs more products than this costs more than induction does.
    const DEAR_PRODUCTS: u32 = 2000;

    pub fn plan(group: Profile) -> Plan<Characters> {
        Plan::new(group, |_| group.suits_chains())
    }

    /// The most products that [`Characters::Induction`] spends on one class matrix.
    pub fn budget(cx: &Control) -> BigUint {
        if cx.forced(Self::QUESTION.name).is_some() { BigUint::ZERO } else { Self::DEAR_PRODUCTS.into() }
    }
}

/// The orbits of the group below a level, within the level's own orbit.
pub struct Suborbits {
    /// The length of the level's orbit.
    pub points: usize,
    pub count: usize,
    /// How many of them have more than one point, and so need a base change.
    pub moved: usize,
}

impl ChainLevel {
    /// Up to this degree, or this length of orbit, all the Schreier generators cost less than making a plan does.
    const PLAIN_DEGREE: usize = 64;
    const PLAIN_ORBIT: usize = 48;
    /// A point costs about so many times as much on its own as it does in a whole product.
    const COST_OF_LONE_POINT: usize = 8;
    /// A base change costs about as much as the Schreier generators of so many points.
    const COST_OF_BASE_CHANGE: usize = 12;
    const MOST_BASE_CHANGES: usize = 64;
    /// Two permutations are kept for each suborbit, and this bounds their points.
    const MOST_KEPT_POINTS: usize = 1 << 22;

    /// Whether to take [`ChainLevel::Schreier`] with no plan, and so with no line in a trace.
    pub fn is_plain(degree: usize, orbit: usize, cx: &Control) -> bool {
        (degree <= Self::PLAIN_DEGREE || orbit <= Self::PLAIN_ORBIT) && cx.forced(Self::QUESTION.name).is_none()
    }

    /// `deciding` is how many points [`ChainLevel::FewPoints`] would follow.
    pub fn plan(group: Profile, deciding: usize, suborbits: Suborbits) -> Plan<ChainLevel> {
        let degree = group.degree.expect("a chain is of permutations");
        let Suborbits { points, count, moved } = suborbits;
        Plan::new(group, |method| match method {
            ChainLevel::FewPoints => deciding * Self::COST_OF_LONE_POINT <= degree,
            ChainLevel::Suborbits => {
                let saves_a_third = count * 3 <= points * 2;
                saves_a_third
                    && moved <= Self::MOST_BASE_CHANGES.min(points / Self::COST_OF_BASE_CHANGE)
                    && count.saturating_mul(degree) <= Self::MOST_KEPT_POINTS
            }
            ChainLevel::Translations | ChainLevel::Schreier => true,
        })
    }
}
