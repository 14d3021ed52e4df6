//! What watches over a job from outside: Ctrl-C, the time-out, and the progress line.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use algebra::Control;

const TICK: Duration = Duration::from_millis(20);
/// Work that has printed nothing for this long gets a progress line.
const QUIET: Duration = Duration::from_millis(500);
/// A run that has not stopped this long after its time-out, as when it is blocked on a pipe, is ended.
const GRACE: Duration = Duration::from_secs(2);

pub struct Monitor {
    control: Arc<Control>,
    timeout: Option<Duration>,
    has_prompt: bool,
    /// Away from the prompt, Ctrl-C ends at once a run that is waiting for input, or that has been asked already.
    exits: Arc<AtomicBool>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// When the job began and when it last printed, if there is one.
    job: Option<(Instant, Instant)>,
    line: Option<ProgressBar>,
}

impl State {
    fn clear(&mut self) {
        if let Some(line) = self.line.take() {
            line.finish_and_clear();
        }
    }
}

/// The status of a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Ctrl-C stops the job. If there is a flag, it ends the program while that is set, and otherwise sets it.
#[cfg(not(windows))]
fn catch_ctrl_c(control: &Control, exits: Option<Arc<AtomicBool>>) {
    use signal_hook::{consts::SIGINT, flag};

    if let Some(exits) = exits {
        flag::register_conditional_shutdown(SIGINT, INTERRUPTED, exits.clone())
            .and_then(|_| flag::register(SIGINT, exits))
            .ok();
    }
    let (word, stop) = control.interrupter();
    flag::register_usize(SIGINT, word, stop).ok();
}

/// The console's own handler is used, since the C library's signals are racy on Windows, and crash under Wine.
#[cfg(windows)]
fn catch_ctrl_c(control: &Control, exits: Option<Arc<AtomicBool>>) {
    let (word, stop) = control.interrupter();
    let handler = move || {
        if exits.as_ref().is_some_and(|exits| exits.swap(true, Relaxed)) {
            std::process::exit(INTERRUPTED);
        }
        word.store(stop, Relaxed);
    };
    ctrlc::set_handler(handler).ok();
}

impl Monitor {
    pub fn start(control: Arc<Control>, timeout: Option<Duration>, has_prompt: bool) -> Arc<Monitor> {
        let exits = Arc::new(AtomicBool::new(true));
        // Where no thread or handler can be had, the run goes on without them.
        catch_ctrl_c(&control, (!has_prompt).then(|| exits.clone()));
        let monitor = Arc::new(Monitor { control, timeout, has_prompt, exits, state: Mutex::default() });
        let watcher = monitor.clone();
        let shows_progress = std::io::stderr().is_terminal();
        if timeout.is_some() || shows_progress {
            let watch = move || {
                loop {
                    std::thread::sleep(TICK);
                    watcher.tick(shows_progress);
                }
            };
            std::thread::Builder::new().stack_size(256 << 10).spawn(watch).ok();
        }
        monitor
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tick(&self, shows_progress: bool) {
        let mut state = self.state();
        let Some((began, printed)) = state.job else { return };
        if let Some(overdue) = self.timeout.and_then(|timeout| began.elapsed().checked_sub(timeout)) {
            self.control.time_out();
            if overdue > GRACE && !self.has_prompt {
                writeln!(std::io::stderr(), "Error: {}", crate::limits::explain(&algebra::Error::TimedOut)).ok();
                std::process::exit(1);
            }
        }
        if shows_progress && printed.elapsed() > QUIET {
            let style = || {
                ProgressStyle::with_template("{spinner} {wide_msg:.dim}")
                    .unwrap_or_else(|_| ProgressStyle::default_spinner())
            };
            let line = state.line.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style()));
            let task = match self.control.progress() {
                Some((label, 0)) => label.into(),
                Some((label, done)) => format!("{label}: {done}"),
                None => "working".into(),
            };
            line.set_message(format!("{task} ({} s; Ctrl-C stops it)", began.elapsed().as_secs()));
        }
    }

    pub fn begin(&self) {
        let mut state = self.state();
        self.control.resume();
        self.exits.store(false, Relaxed);
        state.job = Some((Instant::now(), Instant::now()));
    }

    /// As Ctrl-C does.
    pub fn interrupt(&self) {
        self.control.interrupt();
    }

    pub fn end(&self) {
        let mut state = self.state();
        state.job = None;
        self.exits.store(true, Relaxed);
        state.clear();
    }

    /// A sink that takes the progress line away before it writes.
    pub fn clearing<W: Write>(self: &Arc<Self>, sink: W) -> Clearing<W> {
        Clearing { monitor: self.clone(), sink }
    }
}

pub struct Clearing<W> {
    monitor: Arc<Monitor>,
    sink: W,
}

impl<W: Write> Write for Clearing<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let mut state = self.monitor.state();
        state.clear();
        state.job.iter_mut().for_each(|job| job.1 = Instant::now());
        drop(state);
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.sink.flush()
    }
}
