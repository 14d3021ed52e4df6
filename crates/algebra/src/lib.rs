//! The arithmetic beneath grp's engine: integers, finite fields, polynomials, matrices and cyclotomic numbers, with the handle by
//! which a long job is stopped.
//!
//! These items serve grp's other crates, which ask for this exact version. Programs should use `grp-groups`.

pub mod allocator;
pub mod arith;
pub mod arrange;
pub mod choices;
pub mod control;
pub mod cyclotomic;
mod error;
pub mod limits;
pub mod linear;
pub mod long;
pub mod matrix;
pub mod polynomial;
pub mod primes;
pub mod random;
pub mod ring;
pub mod trace;

pub use control::Control;
pub use error::{Error, Limit, Result};
