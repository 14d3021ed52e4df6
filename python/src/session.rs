//! The one interpreter, and whose turn it is.
//!
//! A thread has the turn from the start of its call to the end, and others wait for it. While the interpreter is in a
//! function of Python's it is lent back, so that function may make calls of its own. Other Python code that runs in the
//! middle of a call, such as a signal's handler, finds it gone, and gets an error.
#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};
use std::hash::{BuildHasher, RandomState};
use std::ptr::NonNull;
use std::sync::Arc;
use std::time::{Duration, Instant};

use algebra::Control;
use grp::embedding::{Failure, Lisp};
use pyo3::exceptions::{PyKeyboardInterrupt, PySystemExit};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

use crate::{output, signals};

const PAUSE: Duration = Duration::from_millis(1);
/// A function of Python's that has kept the turn so long without a call may be waiting for the thread that wants it.
const LONGEST_LOAN: Duration = Duration::from_secs(5);

/// What is touched only by a thread that holds Python's global lock.
pub struct Locked<T>(T);

// SAFETY: the contents are reached only through `get`, which asks for proof of the lock. They are dropped only with a
// Python object, and so under the lock too. The module declares that it needs the lock.
unsafe impl<T> Send for Locked<T> {}
unsafe impl<T> Sync for Locked<T> {}

impl<T> Locked<T> {
    pub fn new(contents: T) -> Locked<T> {
        Locked(contents)
    }

    pub fn get(&self, _: Python) -> &T {
        &self.0
    }
}

struct Session {
    control: Arc<Control>,
    /// The interpreter, unless it is at work.
    idle: Cell<Option<NonNull<Lisp<'static>>>>,
    is_taken: Cell<bool>,
    /// It grows with each call and each loan, so that a waiting thread can see progress.
    steps: Cell<u64>,
    is_forked: Cell<bool>,
    /// The exception that has stopped the job.
    raised: RefCell<Option<PyErr>>,
}

static SESSION: PyOnceLock<Locked<Session>> = PyOnceLock::new();

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
}

pub fn has_turn() -> bool {
    HAS_TURN.get()
}

fn session(py: Python) -> &'static Session {
    let start = || {
        let control = Arc::new(signals::control());
        let seed = RandomState::new().hash_one(0);
        let lisp = Lisp::start(control.clone(), output::printed(), output::remarks(), output::show, seed);
        Locked(Session {
            control,
            idle: Cell::new(Some(Box::leak(Box::new(lisp)).into())),
            is_taken: Cell::new(false),
            steps: Cell::new(0),
            is_forked: Cell::new(false),
            raised: RefCell::new(None),
        })
    };
    SESSION.get_or_init(py, start).get(py)
}

/// A `pygrp.Error`.
pub fn error(py: Python, report: &str, message: &str, advice: Option<&str>, place: Option<(usize, usize)>) -> PyErr {
    static ERROR: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let made = ERROR.import(py, "pygrp", "Error").and_then(|class| class.call1((report, message, advice, place)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn refusal(py: Python, message: &str) -> PyErr {
    error(py, message, message, None, None)
}

/// Stops the job, which then ends with this exception.
pub fn stop_with(py: Python, exception: PyErr) {
    let session = session(py);
    let first = session.raised.take().unwrap_or(exception);
    session.raised.replace(Some(first));
    session.control.interrupt();
}

impl Session {
    fn wait_for_turn(&self, py: Python) -> PyResult<()> {
        let mut seen = (self.steps.get(), Instant::now());
        while self.is_taken.get() {
            if self.steps.get() != seen.0 || self.idle.get().is_none() {
                seen = (self.steps.get(), Instant::now());
            } else if seen.1.elapsed() > LONGEST_LOAN {
                let message = "pygrp is in a Python function that another thread gave it, and that has not returned; \
                               such a function must not wait for other threads that use pygrp";
                return Err(refusal(py, message));
            }
            py.detach(|| std::thread::sleep(PAUSE));
            py.check_signals()?;
        }
        Ok(())
    }

    /// The pool's threads are not in a forked process, so the caller becomes a pool of one.
    fn do_without_pool(&self) {
        if self.is_forked.get() && rayon::current_thread_index().is_none() {
            std::mem::forget(rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
        }
    }
}

/// Does some work with the interpreter, in this thread's turn.
pub fn with_lisp<T>(py: Python, work: impl FnOnce(&mut Lisp) -> Result<T, Failure>) -> PyResult<T> {
    let session = session(py);
    let had_turn = has_turn();
    if !had_turn && session.is_taken.get() {
        session.wait_for_turn(py)?;
    }
    let Some(mut lisp) = session.idle.take() else {
        let message = "pygrp is in the middle of a call, and cannot be used by a signal's handler, by a stream that \
                       it writes to, or by a process that was forked just then";
        return Err(refusal(py, message));
    };
    session.do_without_pool();
    session.steps.set(session.steps.get() + 1);
    session.is_taken.set(true);
    HAS_TURN.set(true);
    // SAFETY: whoever put the pointer there keeps its target alive and leaves it alone until it is back. It was taken
    // out above, so this is the only reference.
    let done = work(unsafe { lisp.as_mut() });
    session.idle.set(Some(lisp));
    session.is_taken.set(had_turn);
    HAS_TURN.set(had_turn);
    // From here on the exception carries any stop.
    session.control.resume();
    match (session.raised.take(), done) {
        (Some(exception), _) => Err(exception),
        (None, Ok(value)) => Ok(value),
        (None, Err(Failure::Stopped)) => Err(PyKeyboardInterrupt::new_err(())),
        (None, Err(Failure::Exit(status))) => Err(PySystemExit::new_err(status)),
        (None, Err(Failure::Fault(fault))) => {
            let report = fault.to_string();
            let report = report.trim_start_matches("Error: ").trim_end();
            Err(error(py, report, fault.message(), fault.advice(), fault.position()))
        }
    }
}

/// Runs Python code that the interpreter has called, and that may use it.
pub fn lending<T>(py: Python, lisp: &mut Lisp, code: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    /// The loan ends even if the code panics.
    struct Loan(&'static Session);

    impl Drop for Loan {
        fn drop(&mut self) {
            self.0.idle.set(None);
        }
    }

    let session = session(py);
    if let Some(exception) = session.raised.take() {
        return Err(exception);
    }
    session.steps.set(session.steps.get() + 1);
    session.idle.set(Some(NonNull::from(lisp).cast()));
    let _loan = Loan(session);
    code()
}

/// To be called in a child process. Only the thread that forked it is there.
#[pyfunction]
pub fn after_fork(py: Python) -> PyResult<()> {
    let Some(session) = SESSION.get(py).map(|session| session.get(py)) else { return Ok(()) };
    session.is_forked.set(true);
    if has_turn() {
        session.do_without_pool();
    } else if session.is_taken.replace(false) {
        session.idle.set(None);
    } else {
        // Or each child would draw the same random elements.
        with_lisp(py, |lisp| {
            lisp.seed(RandomState::new().hash_one(std::process::id()));
            Ok(())
        })?;
    }
    Ok(())
}
