//! The Lisp: values, the compiler, the evaluator and the printer.

mod builtin;
mod code;
mod compare;
mod compile;
mod error;
mod form;
mod globals;
pub mod groups;
mod interpreter;
mod list;
mod machine;
pub mod number;
pub mod printer;
mod sprint;
mod value;

pub use builtin::{Builtin, Call, Topic, native};
pub use compare::{compare, equal};
pub(crate) use error::fail;
pub use error::{Error, Kind, Result, closest, counted};
pub use form::Form;
pub use interpreter::{Dialect, Host, Interpreter, Lesson};
pub use value::{Mapping, Symbol, Value};
