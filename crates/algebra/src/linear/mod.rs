//! Linear algebra over finite fields. Vectors are rows, and a matrix acts on their right.

mod echelon;
mod meataxe;
mod packed;
mod polynomial;

pub use echelon::Echelon;
pub use meataxe::Module;
pub use packed::{PackedMap, Packing};
