//! The limits on what is read, with those of the engine.

pub(crate) use algebra::limits::*;

algebra::declare_limits! {
    FILE_BYTES = 1 << 29, "bytes in a file";
    FORMULA_TOKENS = 5_000, "names, numbers and signs in a formula";
    FORMULA_NESTING = 60, "parts of a formula, one within another";
    DIMENSION = 1_000, "rows in a matrix group";
}
