//! The built-in functions: a folder for each chapter of the manual, and a file for each topic of the reference. Each
//! function checks its arguments and calls the engine.

mod actions;
mod arguments;
mod characters;
pub mod courses;
mod declarations;
mod formulas;
mod galois;
mod groups;
mod lisp;
mod modules;
mod permutations;
mod presented;
pub mod search;
mod showing;
mod yates;

pub use declarations::Entry;
pub use groups::files::run_deck;
#[cfg(feature = "cli")]
pub use lisp::system::beside;
pub use lisp::system::read_source;
pub use showing::help::explanation;
pub use showing::screen::lay_out;
#[cfg(feature = "cli")]
pub use {lisp::data::rows_of, showing::latex::of as latex_of};

use crate::lang::Topic;

pub static LIBRARY: &[Topic] = &[
    lisp::forms::TOPIC,
    lisp::collections::lists::TOPIC,
    lisp::numbers::TOPIC,
    lisp::kinds::TOPIC,
    lisp::strings::TOPIC,
    lisp::collections::dictionaries::TOPIC,
    lisp::collections::combinatorics::TOPIC,
    lisp::chance::TOPIC,
    lisp::data::TOPIC,
    lisp::system::TOPIC,
    lisp::programs::TOPIC,
    formulas::TOPIC,
    groups::constructors::TOPIC,
    groups::matrices::TOPIC,
    groups::matrices::linear_algebra::TOPIC,
    groups::libraries::TOPIC,
    groups::polycyclic::TOPIC,
    yates::sets::TOPIC,
    yates::products::TOPIC,
    yates::substructure::TOPIC,
    yates::factor_structure::TOPIC,
    groups::properties::TOPIC,
    permutations::elements::TOPIC,
    actions::TOPIC,
    actions::counting::TOPIC,
    actions::things::TOPIC,
    actions::graphs::TOPIC,
    permutations::actions::TOPIC,
    groups::tables::TOPIC,
    groups::files::TOPIC,
    groups::series::TOPIC,
    groups::maps::TOPIC,
    groups::maps::automorphisms::TOPIC,
    groups::recognition::TOPIC,
    presented::TOPIC,
    galois::TOPIC,
    characters::TOPIC,
    characters::chemistry::TOPIC,
    modules::TOPIC,
    modules::cohomology::TOPIC,
    showing::learning::TOPIC,
    courses::TOPIC,
];
