//! For tests: each method of some questions is forced in turn, and must answer at least once.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::Question;
use algebra::Control;
use algebra::trace::{Attempt, Ending, Tracer};

struct Witness {
    forced: [&'static str; 2],
    has_answered: AtomicBool,
}

impl Tracer for Witness {
    fn begin(&self, _: &Attempt) {}

    fn end(&self, attempt: &Attempt, ending: Ending) {
        let is_forced = [attempt.question, attempt.method] == self.forced;
        self.has_answered.fetch_or(is_forced && ending == Ending::Answered, Relaxed);
    }
}

/// The test is given the control that forces a method, and the names of the question and the method.
pub fn with_each_method(questions: &[Question], test: impl Fn(&Control, &str) + Sync) {
    let methods = questions.iter().flat_map(|own| own.methods.iter().map(|method| [own.name, *method]));
    Vec::from_iter(methods).into_par_iter().for_each(|forced @ [question, method]| {
        let (mut cx, witness) = (Control::default(), Arc::new(Witness { forced, has_answered: false.into() }));
        cx.force(question, method);
        cx.trace_with(witness.clone());
        test(&cx, &forced.join(": "));
        assert!(witness.has_answered.load(Relaxed), "{question}: {method} never answered");
    });
}
