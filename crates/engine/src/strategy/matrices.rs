//! The methods for a group of matrices, whose order and action are yet to be found.

use std::fmt;

use num_bigint::BigUint;

use super::plan::questions;
use super::{OpenPlan, Plan};
use algebra::ring::Ring;
use algebra::{Result, limits};

/// An action on up to so many vectors costs next to nothing.
const FEW_VECTORS: usize = 20_000;

/// What is known of such a group at no cost.
#[derive(Clone, Copy)]
pub struct MatrixProfile<'a> {
    pub ring: &'a Ring,
    pub dimension: usize,
    pub is_classical: bool,
}

impl MatrixProfile<'_> {
    /// How many vectors are not zero.
    pub fn vector_count(self) -> BigUint {
        BigUint::from(self.ring.q).pow(self.dimension as u32) - 1u32
    }

    pub fn is_small(self) -> bool {
        self.vector_count() <= FEW_VECTORS.into()
    }

    /// Whether an action on all the vectors is within the limit on the degree.
    pub fn can_list_vectors(self) -> bool {
        self.vector_count() <= limits::DEGREE.most.into()
    }

    /// Whether the lines are so few, and the vectors so many times more, that no action is worth finding for a chain.
    fn has_few_lines(self) -> bool {
        const FEW_LINES: u32 = 50_000;
        const LARGE_FIELD: usize = 30;
        self.ring.is_field
            && !self.is_small()
            && self.ring.q >= LARGE_FIELD
            && self.vector_count() / (self.ring.q - 1) <= FEW_LINES.into()
    }

    /// Whether a chain on lines would have short orbits, with composition factors of at most this dimension, where a search
    /// for an action could meet a million vectors in vain.
    fn suits_lines(self, factor: usize) -> bool {
        /// The chain has a level for each entry above the blocks.
        const HIGHEST_DIMENSION: usize = 24;
        const LONGEST_ORBIT: usize = 2000;
        self.ring.is_field
            && !self.can_list_vectors()
            && self.dimension <= HIGHEST_DIMENSION
            && MatrixProfile { dimension: factor, ..self }.vector_count() <= LONGEST_ORBIT.into()
    }
}

impl fmt::Display for MatrixProfile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "dimension {}, over {} elements", self.dimension, self.ring.q)
    }
}

questions! {
    /// Some orbits of vectors that span the space.
    Vectors = "vectors for an action" {
        /// It gives up if the standard basis has more than a few images.
        FewImages = "few images of the basis",
        /// The next method, but it gives up early. It is for a group that is not completely reducible, whose orbits may all be long.
        FewEigenvectors = "few eigenvectors",
        ShortOrbits = "short orbits of eigenvectors",
        AllImages = "all images of the basis",
    }

    /// The same for complex matrices. They are found modulo a prime, and then worked out exactly.
    ExactVectors = "exact vectors for an action" {
        FewImages = "few images of the basis",
        ShortOrbits = "short orbits of eigenvectors",
    }

    /// A proof that a group over a field contains SL. Formulas then answer for it.
    Recognition = "proof that SL is within" {
        Transvections = "transvections",
        Unproved = "none",
    }

    /// The stabiliser chain that gives the order and the members, where no formula does.
    Sifting = "chain of a matrix group" {
        /// Its base is a basis within the orbits of the action.
        Orbits = "matrices on the action's orbits",
        Action = "permutations of vectors",
        Lines = "matrices on lines",
    }
}

impl Vectors {
    pub const FEW: usize = FEW_VECTORS;

    pub fn plan(group: MatrixProfile) -> Plan<Vectors> {
        let has_choice = group.ring.is_field && !group.is_classical && !group.is_small();
        Plan::new(group, |method| has_choice && (method != Vectors::FewEigenvectors || group.suits_lines(1)))
    }

    /// The methods that cost little even when they fail.
    pub fn plan_for_few(group: MatrixProfile) -> OpenPlan<Vectors> {
        OpenPlan::new(group, |method| matches!(method, Vectors::FewImages | Vectors::FewEigenvectors))
    }

    /// How many images of the basis are few. Each costs a product for every entry of a matrix.
    pub fn few_images(group: MatrixProfile) -> usize {
        const FEW_PRODUCTS: usize = 4_000_000;
        FEW_VECTORS.min(FEW_PRODUCTS / group.dimension.pow(2)).max(group.dimension)
    }

    /// How many vectors short orbits may have. Where all could be listed, they must be fewer by a good share.
    pub fn most_in_short_orbits(group: MatrixProfile) -> usize {
        const SHARE: usize = 3;
        match usize::try_from(group.vector_count()) {
            Ok(count) if group.can_list_vectors() => (count / SHARE).max(FEW_VECTORS),
            _ => limits::DEGREE.most,
        }
    }
}

impl ExactVectors {
    /// The profile is that of the matrices modulo the prime.
    pub fn plan(group: MatrixProfile) -> Plan<ExactVectors> {
        Plan::new(group, |_| true)
    }

    /// How many images of the basis are few, where each product is of exact numbers.
    pub fn few_images(group: MatrixProfile) -> usize {
        const FEW_PRODUCTS: usize = 200_000;
        (FEW_PRODUCTS / group.dimension.pow(2)).max(group.dimension)
    }
}

impl Recognition {
    /// On no more vectors than these, an action finds the order as soon as a transvection does.
    const FEWEST_VECTORS: usize = 500;

    /// `images` counts those of the basis, if they are few. Under SL they are all the vectors.
    pub fn plan(group: MatrixProfile, images: Option<usize>) -> Plan<Recognition> {
        let could_pay = |count: usize| count > Self::FEWEST_VECTORS && group.vector_count() == count.into();
        Plan::new(group, |_| images.is_none_or(could_pay))
    }
}

impl Sifting {
    /// The two facts are found only if they are needed. `find_factor` gives the dimension of the largest composition
    /// factor, unless an action is to be had at little cost. `find_degree` gives that of the
    /// action, unless none is within the limit.
    pub fn plan(
        group: MatrixProfile,
        find_factor: impl FnOnce() -> Result<Option<usize>>,
        find_degree: impl FnOnce() -> Result<Option<usize>>,
    ) -> Result<Plan<Sifting>> {
        let is_action_wasted = group.has_few_lines()
            || (group.suits_lines(1) && find_factor()?.is_some_and(|factor| group.suits_lines(factor)));
        let degree = if is_action_wasted { None } else { find_degree()? };
        // Past this degree a product of matrices costs less than one of permutations.
        let long = FEW_VECTORS.max(group.dimension.saturating_pow(3));
        Ok(Plan::new(group, |method| match method {
            Sifting::Orbits => group.ring.is_field && degree > Some(long),
            _ => degree.is_some(),
        }))
    }
}
