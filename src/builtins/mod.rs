//! The built-in functions, one file for each topic of the manual. Each checks its arguments and calls the engine.

mod arguments;
mod codings;
mod constructors;
mod every_group;
mod factor_structure;
mod forms;
pub mod help;
mod lists;
mod lists_1963;
mod numbers;
mod permutation_groups;
mod permutations;
mod products;
mod series;
mod substructure;
mod system;

pub use system::read_source;

use crate::lang::Topic;
pub fn run_deck(_: &mut crate::lang::Interpreter, _: &std::path::Path) -> crate::lang::Result<()> {
    Ok(())
}

pub static LIBRARY: &[Topic] = &[
    forms::TOPIC,
    lists::TOPIC,
    numbers::TOPIC,
    system::TOPIC,
    constructors::TOPIC,
    lists_1963::TOPIC,
    products::TOPIC,
    substructure::TOPIC,
    factor_structure::TOPIC,
    every_group::TOPIC,
    permutations::TOPIC,
    permutation_groups::TOPIC,
    series::TOPIC,
];
