//! What has been proved of a value that never changes, kept on the value so that it is proved only once.
//!
//! A stamp only saves time. No answer depends on whether it is there.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A group or a naming. No two ever have the same number.
#[derive(Clone, Copy, PartialEq)]
pub struct Owner(u64);

impl Owner {
    pub fn fresh() -> Owner {
        // 0 is what a blank stamp holds.
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Owner(NEXT.fetch_add(1, Relaxed))
    }

    /// A number for the one word that a permutation has to spare.
    pub fn number(self) -> u64 {
        self.0
    }
}

/// Either the last group that the value was found in, or its index under the last naming that looked it up.
#[derive(Default)]
pub struct Stamp {
    owner: Cell<u64>,
    index: Cell<Option<u32>>,
}

impl Stamp {
    #[inline]
    pub fn is_member_of(&self, group: Owner) -> bool {
        self.owner.get() == group.0
    }

    #[inline]
    pub fn set_member_of(&self, group: Owner) {
        self.owner.set(group.0);
        self.index.set(None);
    }

    #[inline]
    pub fn index_under(&self, naming: Owner) -> Option<u32> {
        self.index.get().filter(|_| self.owner.get() == naming.0)
    }

    #[inline]
    pub fn set_index_under(&self, naming: Owner, index: u32) {
        self.owner.set(naming.0);
        self.index.set(Some(index));
    }

    /// Whether two values are equal, if one naming has numbered both.
    #[inline]
    pub fn same_index(&self, other: &Stamp) -> Option<bool> {
        Some(self.index.get()? == other.index_under(Owner(self.owner.get()))?)
    }
}
