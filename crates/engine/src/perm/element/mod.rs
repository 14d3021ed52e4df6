//! Single permutations, on `0..degree`, and the kernels that multiply them.

pub mod byte_table;
mod dense;
pub mod kernel;
#[cfg(test)]
mod kernel_tests;

pub use dense::Perm;
