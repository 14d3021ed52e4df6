//! Permutations as users write them: on any points, with no degree, and shared by counting references. A [`Domain`]
//! takes them to the engine's permutations and back.
//!
//! These items serve grp's other crates, which ask for this exact version. Programs should use `grp-groups`.

mod domain;
mod least_image;
pub mod pattern;
mod permutation;
#[cfg(test)]
mod permutation_tests;
pub mod point;
mod recycling;
mod restriction;

pub use domain::Domain;
pub use permutation::Permutation;
pub use recycling::Stamped;
