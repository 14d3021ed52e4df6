//! The one handle that every long loop takes: Ctrl-C, the time-out, the memory budget, progress, and
//! who is told of each choice of method.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::trace::Tracer;
use super::{Error, Result};

/// A look at the handle takes a few nanoseconds, so a loop whose steps take no more looks once in so many.
const POLLED_STEPS: usize = 1024;

const RUNNING: usize = 0;
const INTERRUPTED: usize = 1;
const TIMED_OUT: usize = 2;
const OUT_OF_MEMORY: usize = 3;

/// A stop is sticky: once set, every check fails until [`Control::resume`].
#[derive(Default)]
pub struct Control {
    stop: Arc<AtomicUsize>,
    memory: Option<Budget>,
    task: Mutex<Option<&'static str>>,
    done: AtomicU64,
    tracer: OnceLock<Arc<dyn Tracer>>,
    /// Questions, each with the method that is to be tried first.
    forced: Vec<[&'static str; 2]>,
}

/// How the memory that a job may take is measured. The front end supplies it, since only that knows the allocator.
#[derive(Clone, Copy)]
pub struct Budget {
    /// Whether so many more bytes may be taken.
    pub allows: fn(usize) -> bool,
    /// The most that may be in use.
    pub bytes: fn() -> usize,
    pub in_use: fn() -> usize,
}

impl Control {
    pub fn with_budget(budget: Budget) -> Control {
        Control { memory: Some(budget), ..Control::default() }
    }

    /// Has every choice of method reported from now on. Only the first tracer counts.
    pub fn trace_with(&self, tracer: Arc<dyn Tracer>) {
        self.tracer.get_or_init(|| tracer);
    }

    /// Whoever is told of each choice of method.
    #[inline]
    pub fn tracer(&self) -> Option<&dyn Tracer> {
        self.tracer.get().map(Arc::as_ref)
    }

    /// Has a method tried first for its question, whatever the group. This is for tests.
    pub fn force(&mut self, question: &'static str, method: &'static str) {
        self.forced.push([question, method]);
    }

    /// The method that is forced for a question.
    #[inline]
    pub fn forced(&self, question: &str) -> Option<&'static str> {
        self.forced.iter().find(|[own, _]| *own == question).map(|&[_, method]| method)
    }

    /// A word, and what to store in it to interrupt the job. A signal handler may do that.
    pub fn interrupter(&self) -> (Arc<AtomicUsize>, usize) {
        (self.stop.clone(), INTERRUPTED)
    }

    pub fn interrupt(&self) {
        self.stop.store(INTERRUPTED, Relaxed);
    }

    pub fn time_out(&self) {
        self.stop.store(TIMED_OUT, Relaxed);
    }

    pub fn resume(&self) {
        self.stop.store(RUNNING, Relaxed);
    }

    #[inline]
    pub fn is_stopped(&self) -> bool {
        // In a browser no other thread can set the word, so the budget's owner is given the chance.
        if cfg!(target_family = "wasm") {
            self.memory.inspect(|budget| _ = (budget.allows)(0));
        }
        self.stop.load(Relaxed) != RUNNING
    }

    /// Fails if the job has been stopped, or memory is past its budget.
    #[inline]
    pub fn check(&self) -> Result<()> {
        self.reserve(0)
    }

    /// A check now and then, for loops whose steps take nanoseconds.
    #[inline]
    pub fn poll(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(POLLED_STEPS) { self.check() } else { Ok(()) }
    }

    /// For loops whose steps each handle so many words: a check on every step if that is many.
    #[inline]
    pub fn poll_sized(&self, step: usize, words: usize) -> Result<()> {
        if words > POLLED_STEPS { self.check() } else { self.poll(step) }
    }

    /// A check that also fails if `bytes` more would pass the budget. Call it before a large allocation.
    #[inline]
    pub fn reserve(&self, bytes: usize) -> Result<()> {
        if self.memory.is_some_and(|budget| !(budget.allows)(bytes.saturating_add(GROWN_STACK.load(Relaxed)))) {
            self.stop.store(OUT_OF_MEMORY, Relaxed);
        }
        if self.stop.load(Relaxed) == RUNNING { Ok(()) } else { Err(self.reason()) }
    }

    /// Without a budget nothing is counted.
    #[inline]
    pub fn bytes_in_use(&self) -> usize {
        self.memory.map_or(0, |budget| (budget.in_use)())
    }

    pub fn most_bytes(&self) -> Option<usize> {
        self.memory.map(|budget| (budget.bytes)())
    }

    #[cold]
    fn reason(&self) -> Error {
        match self.stop.load(Relaxed) {
            TIMED_OUT => Error::TimedOut,
            OUT_OF_MEMORY => Error::OutOfMemory { budget: self.memory.map_or(0, |budget| (budget.bytes)()) },
            _ => Error::Interrupted,
        }
    }

    /// Names the work in hand for as long as the guard lives. Only the outermost task is shown.
    pub fn task(&self, label: &'static str) -> Task<'_> {
        let mut current = self.task.lock().unwrap_or_else(PoisonError::into_inner);
        let shown = current.is_none();
        if shown {
            *current = Some(label);
            self.done.store(0, Relaxed);
        }
        Task { control: shown.then_some(self) }
    }

    /// The task in hand, and how many things it has done.
    pub fn progress(&self) -> Option<(&'static str, u64)> {
        let label = (*self.task.lock().unwrap_or_else(PoisonError::into_inner))?;
        Some((label, self.done.load(Relaxed)))
    }
}

/// A named piece of work, which counts its progress.
pub struct Task<'a> {
    control: Option<&'a Control>,
}

impl Task<'_> {
    pub fn advance(&self, steps: usize) {
        if let Some(control) = self.control {
            control.done.fetch_add(steps as u64, Relaxed);
        }
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        if let Some(control) = self.control {
            *control.task.lock().unwrap_or_else(PoisonError::into_inner) = None;
        }
    }
}

/// A fact that is stored only once it is complete, so a stopped job leaves nothing behind.
pub fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = compute()?;
    Ok(cell.get_or_init(|| value))
}

/// Runs a step of a recursion whose depth the user decides, moving the stack to the heap when it runs low.
#[cfg(not(target_family = "wasm"))]
#[inline]
pub fn deeper<T>(step: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_none_or(|left| left > STACK_MARGIN) {
        return step();
    }
    GROWN_STACK.fetch_add(STACK_SEGMENT, Relaxed);
    let result = stacker::grow(STACK_SEGMENT, step);
    GROWN_STACK.fetch_sub(STACK_SEGMENT, Relaxed);
    result
}

/// A browser's stack cannot be moved. The page starts the interpreter again if it overflows.
#[cfg(target_family = "wasm")]
pub fn deeper<T>(step: impl FnOnce() -> T) -> T {
    step()
}

/// No step of a recursion takes more of the stack than this.
#[cfg(not(target_family = "wasm"))]
const STACK_MARGIN: usize = 256 << 10;
#[cfg(not(target_family = "wasm"))]
const STACK_SEGMENT: usize = 2 << 20;
/// The allocator does not see these bytes, but the budget must.
static GROWN_STACK: AtomicUsize = AtomicUsize::new(0);
