//! The libraries of small and of transitive groups. `data/README.md` has their credits and layout. No page of the data
//! is read from disk until a group is asked for.
//!
//! These items serve grp's other crates, which ask for this exact version. Programs should use `grp-groups`.

mod fingerprint;
pub mod names;
#[cfg(test)]
mod packing;
mod polycyclic;
pub mod small;
pub mod transitive;
