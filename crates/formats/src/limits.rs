//! The limits on what is read, with those of the engine.

pub(crate) use algebra::limits::*;

algebra::declare_limits! {
    FILE_BYTES = 1 << 29, "bytes in a file";
    DIMENSION = 1_000, "rows in a matrix group";
}
