//! Groups that have names or numbers. What is stored is made by `data/make`, and its pages are not read from disk until
//! a group is asked for.

pub mod coxeter;
pub mod families;
mod listed;
#[cfg(test)]
mod packing;
mod polycyclic;
pub mod small;
pub mod sporadic;
pub mod transitive;
