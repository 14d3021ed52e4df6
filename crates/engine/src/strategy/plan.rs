//! Trying a question's methods in turn.

use std::fmt::Display;

use smallvec::SmallVec;

use super::{MatrixProfile, PresentationProfile, Profile};
use algebra::trace::{Attempt, Ending};
use algebra::{Control, Result};

/// A question and its methods, by the names that a trace shows.
pub struct Question {
    /// What is asked.
    pub name: &'static str,
    /// The last one answers wherever the question is asked, within the limits, if any method can be sure to.
    pub methods: &'static [&'static str],
}

/// An enum that `questions!` has declared.
pub trait Method: Copy + PartialEq + 'static {
    const QUESTION: Question;
    const ALL: &[Self];

    fn name(self) -> &'static str;
}

/// Declares an enum for each question, with the names of the question and of each method.
macro_rules! questions {
    ($(
        $(#[$doc:meta])*
        $question:ident = $name:literal { $($(#[$about:meta])* $method:ident = $label:literal,)+ }
    )+) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, PartialEq)]
            pub enum $question {
                $($(#[$about])* $method,)+
            }

            impl super::plan::Method for $question {
                const QUESTION: super::Question = super::Question { name: $name, methods: &[$($label),+] };
                const ALL: &[Self] = &[$(Self::$method),+];

                fn name(self) -> &'static str {
                    Self::QUESTION.methods[self as usize]
                }
            }
        )+
        pub(super) const QUESTIONS: &[super::Question] = &[$(<$question as super::plan::Method>::QUESTION),+];
    };
}

pub(super) use questions;

/// What a question is asked of.
pub(super) enum Subject<'a> {
    Group(Profile<'a>),
    Matrices(MatrixProfile<'a>),
    Presentation(PresentationProfile),
}

impl<'a> From<Profile<'a>> for Subject<'a> {
    fn from(group: Profile<'a>) -> Self {
        Subject::Group(group)
    }
}

impl<'a> From<MatrixProfile<'a>> for Subject<'a> {
    fn from(matrices: MatrixProfile<'a>) -> Self {
        Subject::Matrices(matrices)
    }
}

impl From<PresentationProfile> for Subject<'_> {
    fn from(presentation: PresentationProfile) -> Self {
        Subject::Presentation(presentation)
    }
}

impl Subject<'_> {
    fn facts(&self) -> &dyn Display {
        match self {
            Subject::Group(group) => group,
            Subject::Matrices(matrices) => matrices,
            Subject::Presentation(presentation) => presentation,
        }
    }
}

/// The methods to try for one group, in the order of their declaration. They may all pass.
pub struct OpenPlan<'a, M> {
    group: Subject<'a>,
    methods: SmallVec<[M; 4]>,
}

/// A plan that has the question's last method, and so is sure of an answer.
pub struct Plan<'a, M>(OpenPlan<'a, M>);

fn forced<M: Method>(cx: &Control) -> Option<M> {
    let name = cx.forced(M::QUESTION.name)?;
    Some(*M::ALL.iter().find(|method| method.name() == name).expect("a method of the question is forced"))
}

impl<'a, M: Method> OpenPlan<'a, M> {
    pub(super) fn new(group: impl Into<Subject<'a>>, suits: impl Fn(M) -> bool) -> OpenPlan<'a, M> {
        OpenPlan { group: group.into(), methods: M::ALL.iter().copied().filter(|&method| suits(method)).collect() }
    }

    /// Gives the first answer, if there is one. `attempt` passes by giving `None`.
    pub fn run<T>(&self, cx: &Control, mut attempt: impl FnMut(M) -> Result<Option<T>>) -> Result<Option<T>> {
        let forced = forced(cx);
        for method in forced.into_iter().chain(self.methods.iter().copied().filter(|&method| Some(method) != forced)) {
            let report = Attempt { question: M::QUESTION.name, method: method.name(), facts: self.group.facts() };
            cx.tracer().inspect(|tracer| tracer.begin(&report));
            let answer = attempt(method);
            let ending = match answer {
                Ok(Some(_)) => Ending::Answered,
                Ok(None) => Ending::Passed,
                Err(_) => Ending::Stopped,
            };
            cx.tracer().inspect(|tracer| tracer.end(&report, ending));
            if ending != Ending::Passed {
                return answer;
            }
        }
        Ok(None)
    }
}

impl<'a, M: Method> Plan<'a, M> {
    pub(super) fn new(group: impl Into<Subject<'a>>, suits: impl Fn(M) -> bool) -> Plan<'a, M> {
        Plan(OpenPlan::new(group, |method| Some(&method) == M::ALL.last() || suits(method)))
    }

    /// Whether a method would be tried.
    pub fn includes(&self, method: M, cx: &Control) -> bool {
        self.0.methods.contains(&method) || forced(cx) == Some(method)
    }

    /// Gives the first answer. `attempt` passes by giving `None`, which it may not do for the last method.
    pub fn run<T>(&self, cx: &Control, attempt: impl FnMut(M) -> Result<Option<T>>) -> Result<T> {
        let answer = self.0.run(cx, attempt)?;
        Ok(answer.unwrap_or_else(|| unreachable!("the last method for {} always answers", M::QUESTION.name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::strategy::Exponent;

    fn tried(cx: &Control) -> Vec<&'static str> {
        let order = 6u32.into();
        let mut tried = Vec::new();
        let attempt = |method: Exponent| {
            tried.push(method.name());
            Ok((method == Exponent::Listing).then_some(()))
        };
        Exponent::plan(Profile::of_permutations(&order, 3)).run(cx, attempt).unwrap();
        tried
    }

    #[test]
    fn a_forced_method_comes_first_even_where_it_does_not_suit() {
        let mut cx = Control::default();
        assert_eq!(tried(&cx), [Exponent::Generators, Exponent::Listing].map(Method::name));
        cx.force(Exponent::QUESTION.name, Exponent::Sylow.name());
        assert_eq!(tried(&cx), [Exponent::Sylow, Exponent::Generators, Exponent::Listing].map(Method::name));
    }
}
