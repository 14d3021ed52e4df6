//! Reports of which method answers each question.

use std::fmt::Display;

/// A method that is about to be tried.
pub struct Attempt<'a> {
    /// What is asked.
    pub question: &'static str,
    /// How it is to be answered.
    pub method: &'static str,
    /// The facts from which the method was chosen.
    pub facts: &'a dyn Display,
}

/// How an attempt ended.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// The method gave the answer.
    Answered,
    /// It did not apply, or gave up, and the next one is tried.
    Passed,
    /// The job was interrupted, or met a limit.
    Stopped,
}

/// It is told of each attempt as that begins and as it ends, from the thread that makes it. On one thread, attempts
/// nest as brackets do.
pub trait Tracer: Send + Sync {
    /// A method is about to be tried.
    fn begin(&self, attempt: &Attempt);
    /// That method has ended.
    fn end(&self, attempt: &Attempt, ending: Ending);
}
