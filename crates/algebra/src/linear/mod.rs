//! Linear algebra over finite fields, and the Smith form over the integers. Vectors are rows, and a matrix acts on their right.

mod echelon;
mod krylov;
mod module;
mod packed;
mod short;
pub mod smith;

pub use echelon::Echelon;
pub use module::{Irreducible, Module};
pub use packed::{Combinations, Lanes, Row, Rows, Span};
pub use short::{PackedMap, Packing};
