//! Work on all cores: a map for jobs of a microsecond or more, and what the caller's thread does meanwhile.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use rayon::prelude::*;

use algebra::Result;

/// It waits at most so long for the work, and says whether that has ended.
pub type Wait<'a> = &'a mut (dyn FnMut(Duration) -> bool + Send);

static ATTENDANT: OnceLock<fn(Wait)> = OnceLock::new();

/// Has the caller's thread run `attendant` while the pool works, in place of sleeping. It is for a host such as Python,
/// where only that thread hears of Ctrl-C.
pub fn attend_with(attendant: fn(Wait)) {
    ATTENDANT.get_or_init(|| attendant);
}

/// Runs a use of rayon that may be long.
pub fn attended<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    attend(&mut || result = work.take().map(|work| work()));
    result.expect("the work has run")
}

fn attend(work: &mut (dyn FnMut() + Send)) {
    let Some(attendant) = ATTENDANT.get().filter(|_| rayon::current_thread_index().is_none()) else { return work() };
    // The channel closes when the work ends, even by a panic.
    let (running, ended) = channel::<()>();
    rayon::in_place_scope(|scope| {
        scope.spawn(move |_| {
            work();
            drop(running);
        });
        attendant(&mut move |longest| ended.recv_timeout(longest) != Err(RecvTimeoutError::Timeout));
    });
}

/// The value of `job` at each item, in order; or one of its errors. All its uses share one copy of rayon's machine code.
pub fn map<'a, T: Sync, U: Send>(items: &'a [T], job: impl Fn(&'a T) -> Result<U> + Sync) -> Result<Vec<U>> {
    let values: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    each_place(items.len(), &|at| {
        let value = job(&items[at])?;
        *values[at].lock().unwrap_or_else(PoisonError::into_inner) = Some(value);
        Ok(())
    })?;
    Ok(values.into_iter().map(|value| value.into_inner().ok().flatten().expect("every job has run")).collect())
}

fn each_place(count: usize, job: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    if count < 2 { (0..count).try_for_each(job) } else { attended(|| (0..count).into_par_iter().try_for_each(job)) }
}
