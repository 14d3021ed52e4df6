//! The mathematics of grp. Nothing here knows of Lisp values, spans, files or terminals.
//!
//! Start at [`group::Group`], which answers each question for any representation, and [`strategy`], which says by what
//! method. Those methods are private. What is public is groups, their elements, and the ways to make them.
//!
//! These items serve grp's other crates, which ask for this exact version. They trust their callers: elements must be
//! of the group that is asked, and a stated order is checked only later. Programs should use `grp-groups`, which
//! checks all that, and whose interface is promised.
// An orbit or a class is never empty, and nothing asks it of the others.
#![allow(clippy::len_without_is_empty)]

pub mod cohomology;
pub mod cube;
pub mod families;
pub mod galois;
mod generators;
pub mod graph;
pub mod group;
mod layers;
pub mod matrix;
pub mod modules;
pub mod orbit;
pub mod parallel;
pub mod perm;
pub mod point_group;
pub mod polya;
pub mod polycyclic;
pub mod polyhedra;
pub mod presentation;
pub mod strategy;
pub mod table;
#[cfg(test)]
mod test_groups;
