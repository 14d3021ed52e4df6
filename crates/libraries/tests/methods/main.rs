//! Every method for every question, forced on groups that are small enough to list, and held against the listing.
//!
//! The long test takes all the libraries' groups. `GRP_EVERY=10` has it take every tenth, `GRP_PROBES=classes,words`
//! only some probes, and `GRP_AFTER=20000` has it go on from its report on so many groups.

mod case;
mod probes;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use algebra::random::Random;
use algebra::trace::{Attempt, Ending, Tracer};
use algebra::{Control, Error, Result};
use case::{Case, Source};
use engine::strategy::{self, Question};
use grp_libraries::{small, transitive};
use probes::{PROBES, Probe};
use rayon::prelude::*;

/// What a run has seen.
#[derive(Default)]
struct Tally {
    /// For each question and method, the groups on which it gave an answer that agreed.
    answered: BTreeMap<[&'static str; 2], usize>,
    /// For each probe, the groups that it was put to, and the time that took.
    probed: BTreeMap<&'static str, (usize, Duration)>,
    faults: usize,
}

impl Tally {
    fn fault(&mut self, what: String) {
        println!("FAULT: {what}");
        self.faults += 1;
    }

    fn report(&self) {
        self.probed.iter().for_each(|(name, (count, time))| println!("{count:>7} groups {time:>10.1?}  {name}"));
        self.answered
            .iter()
            .for_each(|([question, method], count)| println!("{count:>7} answers  {question}: {method}"));
    }
}

/// It notes each method that answers, and stops the job if the forced one does not apply to the group.
struct Witness {
    forced: Option<[&'static str; 2]>,
    /// How a trace speaks of the group itself, and not of some subgroup or quotient.
    facts: String,
    /// How often the forced method has been tried. One that calls itself may pass at last, and yet have applied.
    tries: AtomicUsize,
    stop: (Arc<AtomicUsize>, usize),
    /// Each method that has answered, and whether that was for the group itself.
    answered: Mutex<BTreeMap<[&'static str; 2], bool>>,
}

impl Tracer for Witness {
    fn begin(&self, attempt: &Attempt) {
        self.tries.fetch_add(usize::from(Some([attempt.question, attempt.method]) == self.forced), Relaxed);
    }

    fn end(&self, attempt: &Attempt, ending: Ending) {
        let method = [attempt.question, attempt.method];
        let is_about_group = || attempt.facts.to_string() == self.facts;
        let mut answered = self.answered.lock().unwrap();
        if ending == Ending::Answered {
            let was_about_group = answered.entry(method).or_default();
            *was_about_group = *was_about_group || is_about_group();
        } else if Some(method) == self.forced && self.tries.load(Relaxed) == 1 && is_about_group() {
            self.stop.0.store(self.stop.1, Relaxed);
        }
    }
}

fn question(name: &str) -> &'static Question {
    strategy::questions().find(|question| question.name == name).unwrap()
}

fn hold_to_listing(probe: &Probe, case: &Case, tally: &Mutex<Tally>) {
    let fault = |what: String| tally.lock().unwrap().fault(format!("{}, {}: {what}", case.source, probe.name));
    let ask = |job: &dyn Fn(&Control) -> Result<String>, path: &[[&'static str; 2]], forced| {
        let mut cx = Control::default();
        path.iter().for_each(|[question, method]| cx.force(question, method));
        let facts = format!("order {}, degree {}", case.order, case.group.as_perm().unwrap().degree());
        let witness =
            Arc::new(Witness { forced, facts, tries: 0.into(), stop: cx.interrupter(), answered: Mutex::default() });
        cx.trace_with(witness.clone());
        let answer = catch_unwind(AssertUnwindSafe(|| job(&cx)));
        (answer, std::mem::take(&mut *witness.answered.lock().unwrap()))
    };
    let (expected, mut answered) = match ask(&|cx| probe.expected(case, cx), &probes::listings(), None) {
        (Ok(Ok(expected)), answered) => (expected, answered),
        (Ok(Err(_)), _) => return,
        (Err(_), _) => return fault("the listing panics".into()),
    };
    for path in probe.forcings() {
        let forced = *path.last().unwrap();
        if answered.get(&forced) != Some(&true) {
            match ask(&|cx| (probe.ask)(&case.fresh(), case, cx), &path, Some(forced)) {
                (Ok(Ok(found)), more) if found == expected => answered.extend(more),
                (Ok(Ok(found)), _) => fault(format!("{forced:?} gives {found:.200}, and the listing {expected:.200}")),
                (Ok(Err(Error::TooLarge { .. } | Error::Interrupted)), _) => {}
                _ => fault(format!("{forced:?} fails")),
            }
        }
        *tally.lock().unwrap().answered.entry(forced).or_default() += usize::from(answered.contains_key(&forced));
    }
}

fn run(sources: &[Source], is_wanted: impl Fn(&Probe) -> bool + Sync, tally: &Mutex<Tally>) {
    sources.par_iter().with_max_len(1).for_each(|&source| {
        let case = Case::new(source);
        if probes::table_agrees(&case) != Ok(true) {
            tally.lock().unwrap().fault(format!("{source}: the permutations and their table differ"));
        }
        for probe in PROBES.iter().filter(|probe| is_wanted(probe) && (probe.takes)(&case)) {
            let began = Instant::now();
            hold_to_listing(probe, &case, tally);
            let mut tally = tally.lock().unwrap();
            let (count, time) = tally.probed.entry(probe.name).or_default();
            (*count, *time) = (*count + 1, *time + began.elapsed());
        }
    });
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
    let tally = Mutex::default();
    run(&sources, |_| true, &tally);
    let tally = tally.into_inner().unwrap();
    assert_eq!(tally.faults, 0);
    for question in strategy::questions() {
        for method in question.methods.iter().filter(|method| !probes::NEEDS_LARGE_GROUP.contains(method)) {
            let count = tally.answered.get(&[question.name, method]);
            assert!(count > Some(&0), "no group was answered by {}: {method}", question.name);
        }
    }
}

#[test]
#[ignore = "takes hours"]
fn each_method_agrees_with_the_listing_on_every_group() {
    const BATCH: usize = 1000;
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    let (every, after) = (number("GRP_EVERY", 1), number("GRP_AFTER", 0));
    let wanted = std::env::var("GRP_PROBES").ok();
    let small = (1..=small::LARGEST_NAMED_ORDER).flat_map(small::all).map(Source::Small);
    let transitive = (1..=transitive::LARGEST_DEGREE).flat_map(|degree| listable(degree, 100_000));
    let is_wanted = |probe: &Probe| wanted.as_ref().is_none_or(|names| names.split(',').any(|name| name == probe.name));
    // The two orders that have three quarters of the groups come last, and each batch is reported as it ends.
    let mut sources: Vec<_> = small.chain(transitive).step_by(every).collect();
    Random::seeded(26).shuffle(&mut sources);
    sources
        .sort_by_key(|source| [384, 256].map(|order| matches!(source, Source::Small(entry) if entry.order == order)));
    let tally = Mutex::default();
    for (start, batch) in (after..).step_by(BATCH).zip(sources[after..].chunks(BATCH)) {
        run(batch, is_wanted, &tally);
        println!("after {} of {} groups:", start + batch.len(), sources.len());
        tally.lock().unwrap().report();
    }
    assert_eq!(tally.into_inner().unwrap().faults, 0);
}
