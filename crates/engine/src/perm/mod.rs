//! Permutations, and groups of them that are never listed. Points count from 0, and products go right to left.

pub mod blocks;
pub mod catalog;
pub(crate) mod chain;
pub mod colorings;
pub(crate) mod element;
mod generated;
mod generators;
mod giant;
mod group;
pub mod orbits;
pub(crate) mod search;
pub(crate) mod structure;
pub(crate) mod subgroups;
#[cfg(test)]
pub mod test_groups;

pub use chain::walk::Walk;
pub use chain::{Chain, textbook};
pub use element::{Perm, byte_table, kernel};
pub use giant::Giant;
pub use group::PermGroup;
pub use orbits::Partition;
pub use search::Block;
pub(crate) use structure::section::Section;
