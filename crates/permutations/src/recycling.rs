//! Room for permutations, taken from those that a loop has just let go of.
//!
//! Most products are dropped within a few more, and a short one costs less than its allocation. So the last few of
//! each form are held on to, and one that nobody else holds any more is written over.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use engine::perm::Perm;

/// Images, with a word in which their user may note what has been proved of them.
#[derive(Debug)]
#[repr(C)]
pub struct Stamped<T> {
    /// It starts as 0. It comes first, so that it is in the same place in every form.
    pub stamp: Cell<u64>,
    pub(super) images: T,
}

impl<T> Stamped<T> {
    #[inline]
    pub(super) fn shared(images: T) -> Rc<Stamped<T>> {
        Rc::new(Stamped { stamp: Cell::new(0), images })
    }
}

impl<T: PartialEq> PartialEq for Stamped<T> {
    fn eq(&self, other: &Self) -> bool {
        self.images == other.images
    }
}

impl<T: Eq> Eq for Stamped<T> {}

impl<T: std::hash::Hash> std::hash::Hash for Stamped<T> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.images.hash(state);
    }
}

/// Enough for the few products that a loop's registers hold at once.
const HELD: usize = 8;

/// Past this degree an allocation is nothing beside the product, and holding on would only waste room.
pub(super) const RECYCLED_DEGREE: usize = 4096;

pub(super) struct Recent<T> {
    held: [Option<Rc<Stamped<T>>>; HELD],
    oldest: usize,
}

impl<T> Recent<T> {
    /// `overwrite` puts the new images in the place of old ones, and `make` makes them afresh.
    #[inline(always)]
    fn share(&mut self, overwrite: impl FnOnce(&mut T), make: impl FnOnce() -> T) -> Rc<Stamped<T>> {
        self.oldest = (self.oldest + 1) % HELD;
        let slot = &mut self.held[self.oldest];
        if let Some(held) = slot
            && let Some(free) = Rc::get_mut(held)
        {
            free.stamp.set(0);
            overwrite(&mut free.images);
            return held.clone();
        }
        slot.insert(Stamped::shared(make())).clone()
    }
}

/// Tables of bytes.
pub(super) trait Recycled: Sized {
    fn shared(self) -> Rc<Stamped<Self>>;
}

macro_rules! recycled_tables {
    ($($length:literal)*) => {$(
        impl Recycled for [u8; $length] {
            #[inline(always)]
            fn shared(self) -> Rc<Stamped<Self>> {
                thread_local! {
                    static RECENT: RefCell<Recent<[u8; $length]>> =
                        const { RefCell::new(Recent { held: [const { None }; HELD], oldest: 0 }) };
                }
                RECENT.with_borrow_mut(|recent| recent.share(|old| *old = self, || self))
            }
        }
    )*};
}

recycled_tables!(32 64 128 192 256);

/// The product that applies `right` first.
#[inline]
pub(super) fn shared_product(left: &Perm, right: &Perm) -> Rc<Stamped<Perm>> {
    thread_local! {
        static RECENT: RefCell<Recent<Perm>> =
            const { RefCell::new(Recent { held: [const { None }; HELD], oldest: 0 }) };
    }
    let overwrite = |old: &mut Perm| {
        if old.degree() == right.degree() {
            old.copy_from(right);
            old.premultiply(left);
        } else {
            *old = left.mul(right);
        }
    };
    RECENT.with_borrow_mut(|recent| recent.share(overwrite, || left.mul(right)))
}
