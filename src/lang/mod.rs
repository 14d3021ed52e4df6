//! The Lisp: values, the compiler, the evaluator and the printer.

mod builtin;
mod compile;
mod course;
mod current;
mod debugging;
mod dialect;
#[cfg(feature = "embedding")]
mod embedded;
mod error;
mod expand;
mod host;
mod interpreter;
mod machine;
mod notes;
mod prelude;
pub mod saving;
mod values;

pub use builtin::call::Call;
pub use builtin::{Builtin, Topic, native};
#[cfg(feature = "cli")]
pub use compile::SUGGESTED_LOCALS;
pub use compile::form::Form;
pub use course::{Examiner, Lesson, Question};
pub use current::Arithmetic;
pub use dialect::Dialect;
pub(crate) use error::fail;
pub use error::{Activation, Error, Kind, Result, Slip, closest, counted};
pub use expand::formulas::{BOOK_FUNCTIONS, call_for_group};
pub use expand::names::{MAIN as MAIN_SPACE, plain};
#[cfg(feature = "cli")]
pub use expand::{Definition, Survey, Use, exports, miscounted, names::call as built_in_call};
#[cfg(feature = "cli")]
pub use host::Ask;
#[cfg(any(feature = "cli", feature = "web"))]
pub use host::Folder;
pub use host::{Host, Page};
pub use interpreter::{Interpreter, draining};
pub use machine::repeat::Source;
pub use machine::shortcut::ShortcutContext;
pub use notes::written_tuple;
pub use prelude::Module;
pub(crate) use values::any_perm;
pub use values::collector::Collector;
pub use values::compare::{compare, equal};
pub use values::dictionary::Dictionary;
pub use values::distinct::Distinct;
pub use values::list::{Origin, PAIR_BYTES, Run, SHORTEST_ARRAY};
pub use values::sequence::Walk;
pub use values::stamp::{Owner, Stamp};
#[cfg(feature = "embedding")]
pub use values::{Foreign, hash::lasting_hash};
pub use values::{Symbol, Text, Value};
pub use values::{module, naming, number, presented, printer};
