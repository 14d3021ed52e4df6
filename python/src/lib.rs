//! The native part of `pygrp`: one interpreter, and values carried to and from it. What can be said in Python is in
//! the folder `pygrp`.

mod calls;
mod convert;
mod output;
mod session;
mod signals;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use algebra::allocator;
use grp::embedding;
use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting { keeps_blocks: false };

/// Runs the `grp` command, and gives its exit status.
#[pyfunction]
fn command(py: Python, launcher: PathBuf, words: Vec<OsString>) -> u8 {
    py.detach(|| embedding::command(Some(launcher), words, allocator::bytes_in_use))
}

#[pyfunction]
fn function_names() -> Vec<&'static str> {
    embedding::function_names().collect()
}

/// The parameters, the summary and the example of a function.
#[pyfunction]
fn declaration(name: &str) -> Option<(&'static str, &'static str, &'static str)> {
    embedding::declaration(name).map(|declared| (declared.parameters, declared.summary, declared.example))
}

// Values count their references without atomics, and rely on the interpreter's lock.
#[pymodule(gil_used = true)]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const LONGEST_LIST: usize = grp::embedding::LONGEST_LIST;
    #[pymodule_export]
    use super::{
        calls::{Builtin, define, formula, load, run},
        command, declaration, function_names,
        session::after_fork,
        values::{Perm, Value},
    };
}
