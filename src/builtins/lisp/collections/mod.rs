//! Lists and dictionaries, and the ways to arrange them.

pub mod combinatorics;
pub mod dictionaries;
pub mod lists;
pub mod sorting;
