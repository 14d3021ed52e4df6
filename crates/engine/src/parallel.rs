//! A parallel map for jobs of a microsecond or more. All its uses share one copy of rayon's machine code.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use algebra::Result;

/// The value of `job` at each item, in order; or one of its errors.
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
    (0..count).into_par_iter().try_for_each(job)
}
