//! The module's imports and its one export. Bytes are copied across, so neither side keeps a pointer to the other's.
#![allow(unsafe_code)]

use std::alloc::System;
use std::time::Duration;

#[cfg_attr(target_family = "wasm", global_allocator)]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, usize::MAX);

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies the request's text and then its file to this address.
    fn receive(to: *mut u8);
    fn emit(text: *const u8, text_length: usize, file: *const u8, file_length: usize);
    /// Gets a file of the libraries, for `receive` to copy, and gives its length; or 0 if it cannot be had.
    fn fetch(name: *const u8, name_length: usize) -> usize;
    /// The time, in milliseconds.
    safe fn now() -> f64;
    /// Whether it is time to report progress and look for a stop.
    safe fn due() -> bool;
    safe fn stopped() -> bool;
}

pub fn send(event: &str, file: &[u8]) {
    // SAFETY: the worker only reads these two ranges, and only during the call.
    unsafe { emit(event.as_ptr(), event.len(), file.as_ptr(), file.len()) }
}

pub fn library_file(name: &str) -> Option<Vec<u8>> {
    // SAFETY: the worker only reads the name, and only during the call.
    let mut bytes = vec![0; unsafe { fetch(name.as_ptr(), name.len()) }];
    // SAFETY: the worker writes just as many bytes as it has said there are.
    unsafe { receive(bytes.as_mut_ptr()) };
    (!bytes.is_empty()).then_some(bytes)
}

pub fn clock() -> Duration {
    Duration::from_secs_f64(now() / 1000.0)
}

pub fn is_due() -> bool {
    due()
}

pub fn is_stopped() -> bool {
    stopped()
}

pub fn bytes_in_use() -> usize {
    ALLOCATOR.allocated()
}

#[unsafe(no_mangle)]
extern "C" fn serve(text_length: usize, file_length: usize) {
    let mut bytes = vec![0; text_length + file_length];
    // SAFETY: the worker writes just as many bytes as it has said there are.
    unsafe { receive(bytes.as_mut_ptr()) };
    let file = bytes.split_off(text_length);
    let mut answer = super::answer(&serde_json::from_slice(&bytes).expect("the worker sends JSON"), file);
    answer["kind"] = "answer".into();
    send(&answer.to_string(), &[]);
}
