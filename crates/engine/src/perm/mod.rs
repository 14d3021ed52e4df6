//! Permutations, and groups of them that are never listed. Points count from 0, and products go right to left.

pub mod blocks;
pub mod catalog;
pub mod chain;
pub mod colorings;
pub mod element;
mod generated;
mod generators;
mod giant;
mod group;
pub mod orbits;
pub mod search;
pub mod structure;
pub mod subgroups;
#[cfg(test)]
pub mod test_groups;

pub use chain::Chain;
pub use chain::walk::Walk;
pub use element::Perm;
pub use giant::Giant;
pub use group::PermGroup;
pub use orbits::Partition;
pub use structure::section::Section;
