//! Names and text, as each format sets them.

pub mod escape;
pub mod label;
pub mod tex;
pub mod text;
