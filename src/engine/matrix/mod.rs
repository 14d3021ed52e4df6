//! Matrices over finite fields, and the vectors that a group of them permutes.

mod classical;
mod field;
mod space;
mod square;

pub use classical::{linear_generators, linear_order};
pub use field::GaloisField;
pub use space::VectorSpace;
pub use square::Matrix;
