//! The system's allocator, with a count of the bytes in use for `--max-memory`, and a list of free blocks of each small size.
//!
//! Each thread adds to the total only now and then. An atomic step at every allocation would cost as much as the
//! allocation, and more when two threads take turns at it.
//!
//! Permutations and large integers come and go by the million. A block from the thread's own list costs far less than one
//! from the system.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::thread::LocalKey;

/// The total is out by less than this for each thread.
const MOST_UNTOLD: usize = 1 << 14;
/// The small sizes are the first so many multiples of a word, which is also their alignment.
const SMALL_SIZES: usize = 32;
const WORD: usize = 8;
/// With so many blocks in each list, a thread holds a quarter of a megabyte at most.
const LONGEST_LIST: usize = 64;

static TOTAL: AtomicIsize = AtomicIsize::new(0);

/// Each block starts with the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    length: Cell<usize>,
}

thread_local! {
    // They need no allocation and no drop, so they are there for as long as their thread allocates.
    static UNTOLD: Cell<isize> = const { Cell::new(0) };
    static FREE: [FreeList; SMALL_SIZES] =
        const { [const { FreeList { first: Cell::new(ptr::null_mut()), length: Cell::new(0) } }; SMALL_SIZES] };
}

pub struct Counting {
    /// A thread's lists are lost when it ends, so they suit only a program whose threads last.
    pub keeps_blocks: bool,
}

pub fn bytes_in_use() -> usize {
    TOTAL.load(Relaxed).max(0) as usize
}

/// Without LTO `LocalKey::with` is a call, where this is in line.
#[inline]
fn with_own<T, U>(key: &'static LocalKey<T>, job: impl FnOnce(&T) -> U) -> U {
    // An allocator must not unwind. These keys are never dropped, so they are always there.
    key.try_with(job).unwrap_or_else(|_| std::process::abort())
}

#[inline]
fn count(change: isize) {
    with_own(&UNTOLD, |untold| {
        untold.set(untold.get() + change);
        if untold.get().unsigned_abs() >= MOST_UNTOLD {
            TOTAL.fetch_add(untold.replace(0), Relaxed);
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

impl Counting {
    /// The number of the list for a layout, if it has one. No size is 0.
    #[inline]
    fn list_for(&self, layout: Layout) -> Option<usize> {
        let list = (layout.size() - 1) / WORD;
        (self.keeps_blocks && list < SMALL_SIZES && layout.align() <= WORD).then_some(list)
    }
}

/// What the system is asked for, for a block of a list.
#[inline]
fn layout_of(list: usize) -> Layout {
    // SAFETY: a word is a power of 2, and the size is small.
    unsafe { Layout::from_size_align_unchecked((list + 1) * WORD, WORD) }
}

// SAFETY: a small block is the system's, with its list's layout, which has room for an address and for any layout of that
// list. It is in one list or in use, and never both. Any other call goes to the system as it came. No size of a layout is
// past `isize::MAX`.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(list) = self.list_for(layout) else {
            return counted(unsafe { System.alloc(layout) }, layout.size() as isize);
        };
        let block = with_own(&FREE, |lists| {
            let FreeList { first, length } = &lists[list];
            if length.get() == 0 {
                return unsafe { System.alloc(layout_of(list)) };
            }
            length.set(length.get() - 1);
            first.replace(unsafe { first.get().cast::<*mut u8>().read() })
        });
        counted(block, layout.size() as isize)
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if self.list_for(layout).is_none() {
            return counted(unsafe { System.alloc_zeroed(layout) }, layout.size() as isize);
        }
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let resized = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        if self.list_for(layout).is_none() && self.list_for(resized).is_none() {
            return counted(unsafe { System.realloc(block, layout, size) }, size as isize - layout.size() as isize);
        }
        let moved = unsafe { self.alloc(resized) };
        if !moved.is_null() {
            unsafe { moved.copy_from_nonoverlapping(block, size.min(layout.size())) };
            unsafe { self.dealloc(block, layout) };
        }
        moved
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        let Some(list) = self.list_for(layout) else { return unsafe { System.dealloc(block, layout) } };
        with_own(&FREE, |lists| {
            let FreeList { first, length } = &lists[list];
            if length.get() == LONGEST_LIST {
                return unsafe { System.dealloc(block, layout_of(list)) };
            }
            length.set(length.get() + 1);
            unsafe { block.cast::<*mut u8>().write(first.replace(block)) };
        });
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicPtr;

    use super::*;

    static ALLOCATOR: Counting = Counting { keeps_blocks: true };

    #[test]
    fn small_blocks_count_while_they_live_whichever_thread_frees_them() {
        const BYTES: usize = 10_000_000;
        for layout in [Layout::new::<[u8; 100]>(), Layout::new::<[u8; 1000]>()] {
            let before = bytes_in_use();
            let blocks =
                Vec::from_iter((0..BYTES / layout.size()).map(|_| AtomicPtr::new(unsafe { ALLOCATOR.alloc(layout) })));
            assert!(bytes_in_use().abs_diff(before + BYTES) < BYTES / 100);
            let free = move |block: AtomicPtr<u8>| unsafe { ALLOCATOR.dealloc(block.into_inner(), layout) };
            std::thread::spawn(move || blocks.into_iter().for_each(free)).join().unwrap();
            assert!(bytes_in_use().abs_diff(before) < BYTES / 100);
        }
    }

    /// The sizes go past the small ones, and more blocks of a size are freed together than a list holds.
    #[test]
    fn blocks_are_aligned_and_apart_and_keep_their_bytes_as_they_are_resized() {
        let has =
            |block: *mut u8, size, byte| unsafe { std::slice::from_raw_parts(block, size) }.iter().all(|&b| b == byte);
        for (size, align) in (1..300).flat_map(|size| [1, 8, 16, 64].map(|align| (size, align))) {
            let layout = |size| Layout::from_size_align(size, align).unwrap();
            let resized = |mark: u8| 1 + (size + 7 * usize::from(mark)) % 300;
            let marked = |mark: u8| unsafe {
                let block = ALLOCATOR.alloc_zeroed(layout(size));
                assert!(block.addr().is_multiple_of(align) && has(block, size, 0));
                block.write_bytes(mark, size);
                block
            };
            for (mark, block) in Vec::from_iter((1..=LONGEST_LIST as u8 + 9).map(|mark| (mark, marked(mark)))) {
                let block = unsafe { ALLOCATOR.realloc(block, layout(size), resized(mark)) };
                assert!(block.addr().is_multiple_of(align) && has(block, size.min(resized(mark)), mark));
                unsafe { block.write_bytes(u8::MAX, resized(mark)) };
                unsafe { ALLOCATOR.dealloc(block, layout(resized(mark))) };
            }
        }
    }
}
