//! Lifting an answer down through the layers of a solvable normal subgroup R, for any representation.
//!
//! R has a series of normal subgroups of the whole group whose factors, the *layers*, are elementary abelian. An answer
//! modulo one term gives those modulo the next by linear algebra in the layer between. A representation supplies a
//! [`PolycyclicSequence`] through such a series, and then has its classes (`classes`, with each step in `affine`) and
//! its complements (`complements`).

mod affine;
pub mod classes;
pub mod complements;

use std::hash::Hash;

use algebra::linear::Packing;
use algebra::ring::Ring;

/// An elementary abelian factor, as a vector space.
pub struct Layer<E> {
    /// GF(p), where the layer's order is a power of p.
    pub field: Ring,
    /// Elements of the layer's top whose cosets are a basis.
    pub basis: Vec<E>,
}

/// A polycyclic sequence of R: the bases of its layers, end to end (Holt, Eick and O'Brien, section 8.1). It comes with
/// the arithmetic of the whole group, which need not be solvable.
pub trait PolycyclicSequence: Sync {
    type Element: Clone + Eq + Hash + Send + Sync;

    /// The layers, from the top down. A layer's *depth* is its place here.
    fn layers(&self) -> &[Layer<Self::Element>];

    /// The vector of an element in the top of a layer: its exponents on that layer's basis.
    fn exponents(&self, depth: usize, x: Self::Element) -> Vec<u32>;

    fn identity(&self) -> Self::Element;

    /// The product that applies `b` first.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    fn inverse(&self, x: &Self::Element) -> Self::Element;

    /// Replaces `x` by `base^exponent x`.
    fn premultiply_by_power(&self, x: &mut Self::Element, base: &Self::Element, exponent: u64);

    /// The exponents in one word. A representation may have a quicker way to this and to the two below.
    fn packed_exponents(&self, depth: usize, x: Self::Element, packing: Packing) -> u64 {
        self.exponents(depth, x).into_iter().enumerate().map(|(at, entry)| packing.single(at, entry.into())).sum()
    }

    /// `g x g⁻¹`.
    fn conjugate(&self, x: &Self::Element, g: &Self::Element) -> Self::Element {
        self.mul(&self.mul(g, x), &self.inverse(g))
    }

    /// `a b a⁻¹ b⁻¹`.
    fn commutator(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.mul(&self.mul(a, b), &self.inverse(&self.mul(b, a)))
    }
}
