//! The choices among methods.
//!
//! A *question* is an enum of the methods that can answer it, with a function `plan` that says which of them suit a
//! group. That looks only at a [`Profile`] and a few other facts, and never at what happens to be cached, so an
//! answer does not depend on earlier questions. The code that owns the question then runs the [`Plan`]: each method
//! that suits is tried in turn, until one answers. A method passes if it does not apply, or gives up. Where all
//! may give up, the plan is an [`OpenPlan`].
//!
//! A test can force any method, whether it suits or not, with [`Control::force`](algebra::Control::force),
//! and `--trace` shows each attempt.

mod cohomology;
mod elements;
#[cfg(test)]
pub(crate) mod forcing;
mod galois;
mod maps;
mod matrices;
mod plan;
mod presentations;
mod profile;
mod series;
mod subgroups;

pub(crate) use cohomology::*;
pub(crate) use elements::*;
pub(crate) use galois::*;
pub(crate) use maps::*;
pub(crate) use matrices::*;
pub use plan::Question;
pub(crate) use plan::{OpenPlan, Plan};
pub(crate) use presentations::*;
pub(crate) use profile::Profile;
pub(crate) use series::*;
pub(crate) use subgroups::*;

/// Every question about a group, for the test that holds each method against the others.
pub fn questions() -> impl Iterator<Item = &'static Question> {
    [elements::QUESTIONS, series::QUESTIONS, subgroups::QUESTIONS, maps::QUESTIONS, cohomology::QUESTIONS]
        .into_iter()
        .flatten()
}

/// The questions that are asked of a polynomial, and so have a test of their own.
pub fn galois_questions() -> &'static [Question] {
    galois::QUESTIONS
}

/// The questions that are asked of matrices before they have an action, which have a test of their own too.
pub fn matrix_questions() -> &'static [Question] {
    matrices::QUESTIONS
}

/// The questions that are asked of a presentation before it is known to be finite. They too have their own test.
pub fn presentation_questions() -> &'static [Question] {
    presentations::QUESTIONS
}
