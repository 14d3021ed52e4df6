//! Permutations, and how groups of them act on points.

pub mod actions;
pub mod elements;
