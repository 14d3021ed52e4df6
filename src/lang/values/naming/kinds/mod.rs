//! The kinds of names that are made from an element, and read back into one.

pub(super) mod cosets;
pub(super) mod matrices;
pub(super) mod points;
pub(super) mod polycyclic;
pub(super) mod residues;
pub(super) mod tuples;
mod word_values;
pub(super) mod words;
