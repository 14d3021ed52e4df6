//! Single permutations: the engine's, on `0..degree`; the user's, on any points; and the kernels that multiply both.

mod byte_table;
mod dense;
mod domain;
pub mod kernel;
#[cfg(test)]
mod kernel_tests;
mod permutation;
#[cfg(test)]
mod permutation_tests;
pub mod point;
mod recycling;
mod restriction;

pub use dense::Perm;
pub use domain::Domain;
pub use permutation::Permutation;
pub use recycling::Stamped;
