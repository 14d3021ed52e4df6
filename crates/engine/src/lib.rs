//! The mathematics of grp. Nothing here knows of Lisp values, spans, files or terminals.
//!
//! These items serve the package `grp`, which asks for this exact version. None of them is promised to other programs.
#![doc(hidden)]
// An orbit or a class is never empty, and nothing asks it of the others.
#![allow(clippy::len_without_is_empty)]

pub mod cube;
pub mod families;
mod generators;
pub mod group;
mod layers;
pub mod matrix;
pub mod orbit;
mod parallel;
pub mod perm;
pub mod point_group;
pub mod polya;
pub mod polyhedra;
pub mod presentation;
pub mod strategy;
pub mod table;
#[cfg(test)]
mod test_groups;
