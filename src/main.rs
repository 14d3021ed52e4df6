//! The `grp` command.

use std::process::ExitCode;

use algebra::allocator;

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting { keeps_blocks: true };

fn main() -> ExitCode {
    grp::command_line(allocator::bytes_in_use)
}
