//! The Lisp itself: forms, lists, numbers and the system.

pub mod chance;
pub mod combinatorics;
pub mod data;
mod debugging;
pub mod dictionaries;
pub mod forms;
pub mod kinds;
pub mod lists;
pub mod numbers;
pub mod programs;
pub mod sorting;
pub mod strings;
pub mod system;
