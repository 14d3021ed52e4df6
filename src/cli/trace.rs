//! What `--trace` prints: each method as it is tried, and then how it ended and how long it took.
//!
//! An attempt that makes no other has one line. One that does has a line before those, which are indented, and one
//! after.

use std::cell::RefCell;
use std::io::Write;
use std::sync::{Mutex, PoisonError};
use std::thread::ThreadId;
use std::time::Instant;

use algebra::trace::{Attempt, Ending, Tracer};

thread_local! {
    /// When each attempt that is under way on this thread began.
    static BEGAN: RefCell<Vec<Instant>> = const { RefCell::new(Vec::new()) };
}

pub struct Trace<W>(Mutex<Lines<W>>);

struct Lines<W> {
    sink: W,
    /// The thread whose newest attempt has the last line, if that line waits for its ending.
    waiting: Option<ThreadId>,
}

impl<W: Write> Trace<W> {
    pub fn new(sink: W) -> Trace<W> {
        Trace(Mutex::new(Lines { sink, waiting: None }))
    }
}

impl<W: Write> Lines<W> {
    /// Starts a line. A trace that cannot be written is no reason to stop the work.
    fn start(&mut self, depth: usize, text: std::fmt::Arguments) {
        let before = if self.waiting.take().is_some() { "\n" } else { "" };
        // Work that is shared out among threads has no one place among the rest.
        let thread = rayon::current_thread_index().map_or(String::new(), |number| format!("[thread {number}] "));
        self.sink.write_all(format!("{before}{thread}{}{text}", "  ".repeat(depth)).as_bytes()).ok();
    }
}

impl<W: Write + Send> Tracer for Trace<W> {
    fn begin(&self, Attempt { question, method, facts }: &Attempt) {
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        lines.start(BEGAN.with_borrow(Vec::len), format_args!("{question} ({facts}): {method}"));
        lines.waiting = Some(std::thread::current().id());
        BEGAN.with_borrow_mut(|began| began.push(Instant::now()));
    }

    fn end(&self, attempt: &Attempt, ending: Ending) {
        let began = BEGAN.with_borrow_mut(Vec::pop).expect("an attempt ends on the thread where it began");
        let milliseconds = began.elapsed().as_secs_f64() * 1e3;
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if lines.waiting != Some(std::thread::current().id()) {
            lines.start(BEGAN.with_borrow(Vec::len), format_args!("{}: {}", attempt.question, attempt.method));
        }
        lines.waiting = None;
        let how = match ending {
            Ending::Answered => "answered in",
            Ending::Passed => "passed after",
            Ending::Stopped => "stopped after",
        };
        lines.sink.write_all(format!(", {how} {milliseconds:.2} ms\n").as_bytes()).ok();
    }
}
