//! The Lisp: values, the compiler, the evaluator and the printer.

mod builtin;
mod code;
mod compare;
mod compile;
mod current;
mod distinct;
mod error;
mod form;
mod globals;
mod hash;
mod interpreter;
mod list;
mod machine;
pub mod number;
pub mod printer;
mod repeat;
mod sequence;
mod shortcut;
mod sprint;
mod stamp;
mod value;

pub use builtin::{Builtin, Call, Topic, native};
pub use compare::{compare, equal};
pub use current::Arithmetic;
pub use distinct::Distinct;
pub(crate) use error::fail;
pub use error::{Error, Kind, Result, closest, counted};
pub use form::Form;
pub use hash::sampled_places;
pub use interpreter::{Dialect, Host, Interpreter, Lesson};
pub use list::{PAIR_BYTES, Run};
pub use repeat::Source;
pub use sequence::Walk;
pub use stamp::{Owner, Stamp};
pub(crate) use value::any_perm;
pub use value::{Mapping, Symbol, Text, Value};
