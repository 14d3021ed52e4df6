#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod characters;
mod construction;
mod element;
mod error;
mod group;
mod maps;
mod padding;
mod permutation;
mod subgroups;

pub use characters::{CharacterTable, CharacterValue};
pub use element::{Class, Element};
pub use error::{Error, Result};
pub use group::{Group, Stopper};
pub use maps::Homomorphism;
/// The type of orders and sizes, from the crate `num-bigint`.
pub use num_bigint::BigUint;
pub use permutation::Permutation;
pub use subgroups::SubgroupClass;
