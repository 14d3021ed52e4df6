//! The structure of a permutation group: classes, cosets, maps, series and special subgroups.

pub mod central;
pub mod classes;
mod core;
pub mod cosets;
mod exponent;
pub mod hom;
pub mod isomorphism;
pub mod normal;
pub mod quotient;
pub mod radical;
pub mod section;
pub mod series;
mod sylow;
