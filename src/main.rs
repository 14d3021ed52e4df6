//! The `grp` command.

use std::alloc::System;
use std::process::ExitCode;

/// Counts the bytes in use, for `--max-memory`.
#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

fn main() -> ExitCode {
    grp::command_line(|| ALLOCATOR.allocated())
}
