//! Files themselves, whatever they hold: their encodings, and where they are written.

pub mod destination;
pub mod text;
