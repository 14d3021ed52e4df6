//! The system's allocator, with a count of the bytes in use for `--max-memory`.
//!
//! Each thread adds to the total only now and then. An atomic step at every allocation would cost as much as the
//! allocation, and more when two threads take turns at it.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// The total is out by less than this for each thread.
const MOST_UNTOLD: usize = 1 << 14;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

pub struct Counting;

pub fn bytes_in_use() -> usize {
    TOTAL.load(Relaxed).max(0) as usize
}

#[inline]
fn count(change: isize) {
    thread_local! {
        // It needs no allocation and no drop, so it is there for as long as its thread allocates.
        static UNTOLD: Cell<isize> = const { Cell::new(0) };
    }
    // `LocalKey::set` is a call, where this is in line.
    UNTOLD.with(|untold| {
        untold.set(untold.get() + change);
        if untold.get().unsigned_abs() >= MOST_UNTOLD {
            TOTAL.fetch_add(untold.take(), Relaxed);
        }
    });
}

#[inline]
fn counted(block: *mut u8, change: isize) -> *mut u8 {
    if !block.is_null() {
        count(change);
    }
    block
}

// SAFETY: each call goes to the system's allocator as it came. No size of a layout is past `isize::MAX`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(unsafe { System.alloc(layout) }, layout.size() as isize)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(unsafe { System.alloc_zeroed(layout) }, layout.size() as isize)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        counted(unsafe { System.realloc(block, layout, size) }, size as isize - layout.size() as isize)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_blocks_count_while_they_live_whichever_thread_frees_them() {
        const BYTES: usize = 10_000_000;
        let before = bytes_in_use();
        let blocks: Vec<_> = (0..BYTES / 1000).map(|_| vec![1u8; 1000]).collect();
        assert!((before + BYTES..before + 2 * BYTES).contains(&bytes_in_use()));
        std::thread::spawn(|| drop(blocks)).join().unwrap();
        assert!(bytes_in_use().abs_diff(before) < BYTES / 100);
    }
}
