//! The built-in functions, one file for each topic of the manual. Each checks its arguments and calls the engine.

mod arguments;
mod characters;
mod constructors;
mod describe;
mod every_group;
mod explain;
mod factor_structure;
mod files;
mod forms;
pub mod help;
mod learning;
mod lessons;
mod lists;
mod lists_1963;
mod numbers;
mod output;
mod permutation_groups;
mod permutations;
mod pictures;
mod products;
mod recognition;
mod series;
mod substructure;
mod system;
mod tables;

pub use files::run_deck;
pub use system::read_source;

use crate::lang::Topic;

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
    tables::TOPIC,
    files::TOPIC,
    series::TOPIC,
    recognition::TOPIC,
    characters::TOPIC,
    learning::TOPIC,
];
