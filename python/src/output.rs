//! What a call prints and shows goes to `pygrp._display`.

use std::cell::RefCell;
use std::io::{self, Write};

use grp::embedding::Shown;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::session::stop_with;

thread_local! {
    /// Those that calls under way have made.
    static PICTURES: RefCell<Vec<Py<PyAny>>> = const { RefCell::new(Vec::new()) };
}

fn display<'py>(py: Python<'py>, function: &str, arguments: impl PyCallArgs<'py>) -> PyResult<Bound<'py, PyAny>> {
    py.import("pygrp._display")?.call_method1(function, arguments)
}

/// It hands over whole lines, and so whole characters.
pub struct Stream {
    function: &'static str,
    waiting: Vec<u8>,
}

pub fn printed() -> Stream {
    Stream { function: "printed", waiting: Vec::new() }
}

pub fn remarks() -> Stream {
    Stream { function: "remarked", waiting: Vec::new() }
}

impl Stream {
    fn hand_over(&mut self, count: usize) {
        let text = String::from_utf8_lossy(self.waiting.drain(..count).as_slice()).into_owned();
        Python::attach(|py| display(py, self.function, (text,)).map_or_else(|error| stop_with(py, error), drop));
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let before = self.waiting.len();
        self.waiting.extend(bytes);
        if let Some(at) = bytes.iter().rposition(|&byte| byte == b'\n') {
            self.hand_over(before + at + 1);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.waiting.is_empty() {
            self.hand_over(self.waiting.len());
        }
        Ok(())
    }
}

/// A table is shown at once. A picture waits for the end of the call.
pub fn show(shown: Shown) {
    Python::attach(|py| {
        let keep = |picture: Bound<PyAny>| PICTURES.with_borrow_mut(|pictures| pictures.push(picture.unbind()));
        let done = match shown {
            Shown::Table { html, latex, text } => display(py, "table", (html, latex, text)).map(drop),
            Shown::Svg(svg) => display(py, "Picture", (svg,)).map(keep),
            Shown::Document { html, framed } => display(py, "Page", (html, framed)).map(keep),
        };
        done.unwrap_or_else(|error| stop_with(py, error));
    });
}

/// Makes a call. If that draws, and has no value, its pictures are its value.
pub fn with_pictures<'py>(
    py: Python<'py>,
    call: impl FnOnce() -> PyResult<Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let before = PICTURES.with_borrow(Vec::len);
    let value = call();
    match PICTURES.with_borrow_mut(|pictures| pictures.split_off(before)) {
        pictures if pictures.is_empty() => value,
        pictures => display(py, "with_pictures", (value?, PyList::new(py, pictures)?)),
    }
}
