//! Every method for every question, forced on groups that are small enough to list, and held against the listing.
//!
//! The long test takes all the libraries' groups. `GRP_EVERY=10` has it take every tenth, and `GRP_PROBES=classes,words`
//! only some probes.

mod case;
mod probes;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use algebra::random::Random;
use algebra::trace::{Attempt, Ending, Tracer};
use algebra::{Control, Error};
use case::{Case, Source};
use engine::strategy::{self, Question};
use grp_libraries::{small, transitive};
use probes::{PROBES, Probe};
use rayon::prelude::*;

/// What a run has seen.
#[derive(Default)]
struct Tally {
    /// For each question and method, the groups on which it was forced and gave an answer.
    answered: BTreeMap<[&'static str; 2], usize>,
    /// For each probe, the groups that it was put to, and the time that took.
    probed: BTreeMap<&'static str, (usize, Duration)>,
    faults: Vec<String>,
}

/// Notes whether one method has answered.
struct Witness {
    forced: [&'static str; 2],
    has_answered: Mutex<bool>,
}

impl Tracer for Witness {
    fn begin(&self, _: &Attempt) {}

    fn end(&self, attempt: &Attempt, ending: Ending) {
        if ending == Ending::Answered && [attempt.question, attempt.method] == self.forced {
            *self.has_answered.lock().unwrap() = true;
        }
    }
}

fn question(name: &str) -> &'static Question {
    strategy::questions().find(|question| question.name == name).unwrap()
}

/// The last method of every question, which lists all that can be listed.
fn plainest() -> Control {
    let mut cx = Control::default();
    strategy::questions().for_each(|question| cx.force(question.name, question.methods.last().unwrap()));
    cx
}

fn hold_to_listing(probe: &Probe, case: &Case, tally: &Mutex<Tally>) {
    let fault = |what: String| tally.lock().unwrap().faults.push(format!("{}, {}: {what}", case.source, probe.name));
    let ask = |cx: &Control| catch_unwind(AssertUnwindSafe(|| (probe.ask)(&case.fresh(), case, cx)));
    let expected = match ask(&plainest()) {
        Ok(Ok(expected)) => expected,
        Ok(Err(_)) => return,
        Err(_) => return fault("the listing panics".into()),
    };
    for path in probe.forcings() {
        let forced = *path.last().unwrap();
        let witness = Arc::new(Witness { forced, has_answered: false.into() });
        let mut cx = Control::default();
        path.iter().for_each(|[question, method]| cx.force(question, method));
        cx.trace_with(witness.clone());
        match ask(&cx) {
            Ok(Ok(found)) if found == expected => {
                *tally.lock().unwrap().answered.entry(forced).or_default() +=
                    usize::from(*witness.has_answered.lock().unwrap());
            }
            Ok(Ok(found)) => fault(format!("{forced:?} gives {found:.200}, and the listing {expected:.200}")),
            Ok(Err(Error::TooLarge { .. })) => {}
            Ok(Err(_)) | Err(_) => fault(format!("{forced:?} fails")),
        }
    }
}

fn run(sources: Vec<Source>, is_wanted: impl Fn(&Probe) -> bool + Sync) -> Tally {
    let tally = Mutex::new(Tally::default());
    sources.into_par_iter().with_max_len(1).for_each(|source| {
        let case = Case::new(source);
        if probes::table_agrees(&case) != Ok(true) {
            tally.lock().unwrap().faults.push(format!("{source}: the permutations and their table differ"));
        }
        for probe in PROBES.iter().filter(|probe| is_wanted(probe) && (probe.takes)(&case)) {
            let began = Instant::now();
            hold_to_listing(probe, &case, &tally);
            let mut tally = tally.lock().unwrap();
            let (count, time) = tally.probed.entry(probe.name).or_default();
            (*count, *time) = (*count + 1, *time + began.elapsed());
        }
    });
    let tally = tally.into_inner().unwrap();
    tally.probed.iter().for_each(|(name, (count, time))| println!("{count:>7} groups {time:>10.1?}  {name}"));
    tally.answered.iter().for_each(|([question, method], count)| println!("{count:>7} answers  {question}: {method}"));
    assert!(tally.faults.is_empty(), "{} faults:\n{}", tally.faults.len(), tally.faults.join("\n"));
    tally
}

fn listable(degree: usize, most: u32) -> Vec<Source> {
    transitive::all(degree).filter(|entry| entry.order() <= most.into()).map(Source::Transitive).collect()
}

#[test]
fn each_method_agrees_with_the_listing_on_a_sample() {
    let mut rng = Random::seeded(26);
    let mut sources = Vec::new();
    for order in
        [1, 2, 6, 8, 12, 16, 24, 27, 32, 36, 48, 54, 60, 64, 72, 81, 90, 96, 100, 120, 144, 162, 168, 180, 240, 336]
    {
        sources.push(Source::Small(small::all(order).nth(rng.below(small::all(order).len())).unwrap()));
    }
    for degree in (4..=21).chain(6..=12) {
        sources.push(*rng.pick(&listable(degree, 3000)));
    }
    // Some methods apply only to rare groups: S5, PSL(2,7), S5 × S2, M11, and C5 × A4.
    let rare = [(5, 5), (7, 5), (10, 22), (11, 6), (20, 14)];
    sources.extend(rare.map(|(degree, number)| Source::Transitive(transitive::all(degree).nth(number - 1).unwrap())));
    let tally = run(sources, |_| true);
    for question in strategy::questions() {
        for method in question.methods.iter().filter(|method| !probes::NEEDS_LARGE_GROUP.contains(method)) {
            let count = tally.answered.get(&[question.name, method]);
            assert!(count > Some(&0), "no group was answered by {}: {method}", question.name);
        }
    }
}

#[test]
#[ignore = "takes an hour"]
fn each_method_agrees_with_the_listing_on_every_group() {
    let every = std::env::var("GRP_EVERY").map_or(1, |every| every.parse().unwrap());
    let wanted = std::env::var("GRP_PROBES").ok();
    let small = (1..=small::LARGEST_ORDER).flat_map(small::all).map(Source::Small);
    let transitive = (1..=transitive::LARGEST_DEGREE).flat_map(|degree| listable(degree, 100_000));
    let is_wanted = |probe: &Probe| wanted.as_ref().is_none_or(|names| names.split(',').any(|name| name == probe.name));
    run(small.chain(transitive).step_by(every).collect(), is_wanted);
}
