//! Permutations, and groups of them that are never listed. Points count from 0, and products go right to left.

mod bound;
mod byte_table;
pub mod catalog;
mod chain;
pub mod classes;
pub mod cosets;
mod dense;
pub mod domain;
mod exponent;
mod giant;
mod group;
pub mod hom;
pub mod kernel;
#[cfg(test)]
mod kernel_tests;
mod level;
pub mod mixer;
pub mod normal;
pub mod numbering;
pub mod orbits;
pub mod pairs;
mod permutation;
mod proof;
pub mod quotient;
mod recycling;
pub mod search;
mod section;
pub mod series;
mod sylow;
pub mod textbook;
mod walk;
pub mod words;

pub use chain::Chain;
pub use dense::Perm;
pub use domain::Domain;
pub use giant::Giant;
pub use group::PermGroup;
pub use orbits::Partition;
pub use permutation::Permutation;
pub use recycling::Stamped;
pub use section::Section;
pub use walk::Walk;
