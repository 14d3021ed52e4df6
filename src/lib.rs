//! A prompt and a small Lisp for exploring finite groups.
//!
//! ```
//! let mut session = grp::Session::new();
//! session.run("(use (D4))").unwrap();
//! assert_eq!(session.run("(center)").unwrap(), "(E A2)\n");
//! assert!(session.run("(centr)").unwrap_err().to_string().contains("did you mean"));
//! ```
#![deny(unsafe_code)]
#![warn(missing_docs)]

mod builtins;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "embedding")]
#[doc(hidden)]
pub mod embedding;
#[cfg(feature = "kernel")]
mod kernel;
mod lang;
mod limits;
#[cfg(feature = "lsp")]
mod lsp;
mod session;
mod syntax;
#[cfg(feature = "web")]
mod web;

#[cfg(feature = "cli")]
pub use cli::command_line;
pub use session::{Diagnostic, Session};
