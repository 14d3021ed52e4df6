//! Text that was written for something else, such as LaTeX or a web page, and the way back to its places.

pub mod latex;
pub mod markup;
pub mod rewritten;
pub mod second_look;
