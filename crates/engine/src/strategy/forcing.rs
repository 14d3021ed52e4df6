//! For tests: a control that forces a method, and shows whether it has answered.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use algebra::Control;
use algebra::trace::{Attempt, Ending, Tracer};

/// The methods that have answered.
#[derive(Default)]
pub struct Answers(Mutex<BTreeSet<&'static str>>);

impl Answers {
    pub fn include(&self, method: &str) -> bool {
        self.0.lock().unwrap().contains(method)
    }
}

impl Tracer for Answers {
    fn begin(&self, _: &Attempt) {}

    fn end(&self, attempt: &Attempt, ending: Ending) {
        self.0.lock().unwrap().extend((ending == Ending::Answered).then_some(attempt.method));
    }
}

pub fn forcing(question: &'static str, method: &'static str) -> (Control, Arc<Answers>) {
    let (mut cx, answers) = (Control::default(), Arc::new(Answers::default()));
    cx.force(question, method);
    cx.trace_with(answers.clone());
    (cx, answers)
}
