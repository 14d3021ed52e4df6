//! The libraries of small, transitive, primitive, perfect and simple groups. `data/README.md` has their credits and
//! layout. No page of the data is read from disk until a group is asked for.
//!
//! These items serve grp's other crates, which ask for this exact version. Programs should use `grp-groups`.

pub mod files;
mod fingerprint;
mod larger;
pub mod names;
#[cfg(test)]
mod packing;
mod polycyclic;
pub mod primitive;
pub mod simple;
pub mod small;
pub mod stored;
pub mod transitive;
