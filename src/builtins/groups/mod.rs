//! Making, reading and questioning groups of any kind.

pub mod constructors;
pub mod files;
pub mod libraries;
pub mod maps;
pub mod matrices;
mod named;
pub mod names;
pub mod polycyclic;
pub mod properties;
pub mod recognition;
pub mod series;
pub mod tables;
