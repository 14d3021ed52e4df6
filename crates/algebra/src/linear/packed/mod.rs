//! Vectors and matrices of any length over a finite field, packed so that many entries are added at once.

mod kernel;
mod lanes;
mod rows;
mod span;

pub use lanes::{Lanes, Row};
pub use rows::Rows;
pub use span::{Combinations, Span};
