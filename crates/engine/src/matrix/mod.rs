//! Groups of matrices, over finite rings and over the complex numbers, and the vectors that they permute.

mod chain;
mod class_count;
mod classical;
mod exact;
mod group;
mod linear;
mod orthogonal;
mod short_orbits;
mod space;
mod structure;
#[cfg(test)]
mod tests;

pub use classical::Classical;
pub use exact::{ExactSpace, NoFiniteGroup};
pub use group::MatrixGroup;
pub use linear::{ClassKey, LinearClasses, LinearGroup};
pub use orthogonal::{Isometries, QuadraticForm, Witt};
pub use space::VectorSpace;

use algebra::matrix::{ExactMatrix, Matrix};
use algebra::ring::Ring;

/// Square, of one size, and at least one.
#[derive(Clone, PartialEq)]
pub enum Generators {
    Finite(Ring, Vec<Matrix>),
    Exact(Vec<ExactMatrix>),
}

impl Generators {
    /// Whether the two have one size and one ring.
    pub fn is_like(&self, other: &Generators) -> bool {
        match (self, other) {
            (Generators::Finite(ring, ours), Generators::Finite(other, theirs)) => {
                ring == other && ours[0].height() == theirs[0].height()
            }
            (Generators::Exact(ours), Generators::Exact(theirs)) => ours[0].height() == theirs[0].height(),
            _ => false,
        }
    }

    /// Adds generators that are like these.
    pub fn extend(&mut self, more: Generators) {
        match (self, more) {
            (Generators::Finite(_, gens), Generators::Finite(_, more)) => gens.extend(more),
            (Generators::Exact(gens), Generators::Exact(more)) => gens.extend(more),
            _ => unreachable!("they are alike"),
        }
    }
}
