//! Linear algebra over prime fields. Vectors are rows, and a matrix acts on their right.

mod echelon;
mod field;
mod meataxe;
mod packed;
mod polynomial;

pub use echelon::Echelon;
pub use field::{Field, Matrix, transpose, unit};
pub use meataxe::Module;
pub use packed::{PackedMap, Packing};
