//! Linear algebra over finite fields, and the Smith form over the integers. Vectors are rows, and a matrix acts on their right.

mod echelon;
mod krylov;
mod meataxe;
mod packed;
pub mod smith;

pub use echelon::Echelon;
pub use meataxe::Module;
pub use packed::{PackedMap, Packing};
