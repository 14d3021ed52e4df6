//! The Lisp itself: forms, lists, numbers and the system.

pub mod chance;
pub mod collections;
pub mod data;
mod debugging;
pub mod forms;
pub mod kinds;
pub mod numbers;
pub mod programs;
pub mod strings;
pub mod system;
