//! The tests that use grp from outside: as a library, as a command, and under a terminal.

mod advice;
mod command;
mod courses;
mod diagnostics;
mod elements;
mod files;
mod formulas;
mod fuzz;
mod programs;
mod properties;
mod reading;
mod sameness;
mod saving;
mod scripts;
mod support;
#[cfg(unix)]
mod terminal;
mod terms;
mod transcripts;
mod workbooks;
