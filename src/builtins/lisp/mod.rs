//! The Lisp itself: forms, lists, numbers and the system.

pub mod forms;
pub mod lists;
pub mod numbers;
pub mod system;
