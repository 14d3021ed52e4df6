//! Groups as values: an engine group under the user's names, and the rules for which group is current.

mod current;
mod naming;
mod sets;
mod tables;
mod value;

pub use current::Arithmetic;
pub use naming::{Coding, Naming, commas_help};
pub use sets::{SetValue, same_sets};
pub use tables::{TableCache, from_rule, semidirect_product, tuples};
pub use value::GroupValue;
