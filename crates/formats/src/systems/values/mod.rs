//! The values of a script, and their arithmetic.

pub mod free;
pub mod matrices;
pub mod operators;
pub mod scalars;
pub mod value;
