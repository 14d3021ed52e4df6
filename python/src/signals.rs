//! During a long call, Python's signals and its other threads get their chance.
//!
//! Only Python knows what a signal is to do, and it tells only its main thread. So the calling thread asks it now and
//! then, from the check that every long loop makes, or while it waits for the pool.

use std::cell::Cell;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use algebra::Control;
use algebra::control::Budget;
use engine::parallel::{Wait, attend_with};
use grp::embedding::budget;
use pyo3::prelude::*;

use crate::session::{has_turn, stop_with};
use algebra::allocator;

const TICK: Duration = Duration::from_millis(20);
/// To read the clock costs about as much as so many checks.
const CHECKS_PER_READING: u32 = 8;

static MEMORY: LazyLock<Budget> = LazyLock::new(|| budget(allocator::bytes_in_use, None));

pub fn control() -> Control {
    attend_with(attend);
    Control::with_budget(Budget { allows, ..*MEMORY })
}

fn allows(bytes: usize) -> bool {
    thread_local! {
        static CHECKS: Cell<u32> = const { Cell::new(0) };
    }
    if CHECKS.replace(CHECKS.get().wrapping_add(1)).is_multiple_of(CHECKS_PER_READING) {
        tick_if_due();
    }
    (MEMORY.allows)(bytes)
}

fn tick_if_due() {
    thread_local! {
        static LAST: Cell<Option<Instant>> = const { Cell::new(None) };
    }
    if has_turn() && LAST.get().is_none_or(|last| last.elapsed() > TICK) {
        Python::attach(|py| {
            py.detach(|| ());
            heed_signals(py);
        });
        LAST.set(Some(Instant::now()));
    }
}

fn attend(has_ended: Wait) {
    // The `grp` command has no session here, and hears of Ctrl-C by itself.
    if has_turn() {
        Python::attach(|py| {
            // Most work ends at once, and to give the lock up may cost a wait for it.
            let mut is_over = has_ended(TICK);
            while !is_over {
                heed_signals(py);
                is_over = py.detach(|| has_ended(TICK));
            }
        });
    }
}

fn heed_signals(py: Python) {
    if let Err(exception) = py.check_signals() {
        stop_with(py, exception);
    }
}
