//! The working copies of library groups. All 56,092 groups of order 256 fit in a list, but their tables and classes
//! would not, so only those of the last few are kept.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::lang::values::naming::GroupValue;
use libraries::small::SmallGroup;

/// Enough for a loop over the pairs of a short list.
const MOST_COPIES: usize = 64;

/// The newest first.
#[derive(Default)]
pub struct WorkingCopies(VecDeque<(SmallGroup, Rc<GroupValue>)>);

impl WorkingCopies {
    /// The group to work on: itself, unless it is an entry in a list of the library.
    #[inline]
    pub fn of(&mut self, group: &Rc<GroupValue>) -> Rc<GroupValue> {
        let Some(entry) = group.entry_to_copy() else { return group.clone() };
        if let Some((_, copy)) = self.0.iter().find(|(original, _)| *original == entry) {
            return copy.clone();
        }
        let copy = group.working_copy(entry);
        self.0.truncate(MOST_COPIES - 1);
        self.0.push_front((entry, copy.clone()));
        copy
    }
}
