//! Examples, the reference and wrong arguments, all driven from the declarations.

use std::time::Duration;

use super::session;
use crate::builtins::{Entry, LIBRARY};
use crate::limits;
use algebra::random::Random;

fn all_entries() -> Vec<Entry> {
    LIBRARY.iter().flat_map(Entry::in_topic).collect()
}

/// `GRP_BLESS=1` writes the page anew.
fn is_current(page: &str, wanted: &str) -> bool {
    let path = format!("{}/docs/{page}", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("GRP_BLESS").is_some() {
        std::fs::write(&path, wanted).unwrap();
    }
    std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == wanted
}

#[test]
fn every_example_prints_what_it_says() {
    let wrong = all_entries().into_iter().filter_map(|entry| {
        let (code, wanted) = entry.example.split_once(" =>").expect(&entry.names[0]);
        let printed = session().run(code).unwrap_or_else(|error| error.message().into());
        (printed.trim() != wanted.trim()).then(|| format!("{code}\n{wanted}\nbut it prints\n{printed}"))
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_reference_is_current() {
    let mut page = "# Reference\n\nThis page is made from the functions' declarations, as `(help)` is. `[G]` is an optional group: \
        without it a function\nasks the current group. Other brackets mark optional arguments, and `…` any number of them.\n\n"
        .to_string();
    page.extend(LIBRARY.iter().map(|topic| format!("- [{0}](#{0}): {1}\n", topic.name, topic.summary)));
    for topic in LIBRARY {
        page += &format!("\n## {}\n", topic.name);
        for entry in Entry::in_topic(topic) {
            let (code, printed) = entry.example.split_once(" =>").unwrap();
            let example = format!("grp> {code}\n{}", printed.strip_prefix(' ').unwrap_or(printed));
            page += &format!(
                "\n### `{}`\n\n{}{}\n\n```\n{}\n```\n",
                entry.usage(),
                entry.summary,
                entry.also(),
                example.trim_end()
            );
        }
    }
    assert!(is_current("reference.md", &page), "run the tests with GRP_BLESS=1");
}

#[test]
fn the_names_from_gap_are_current() {
    const HEADING: &str = "| GAP | grp |\n|---|---|\n";
    let old = include_str!("../../../docs/from-gap.md").replace("\r\n", "\n");
    let mut calls: Vec<_> = Entry::all().iter().flat_map(Entry::calls_in_gap).collect();
    calls.sort_by_key(|(gap, _)| gap.to_lowercase());
    let rows: String = calls.iter().map(|(gap, ours)| format!("| `{gap}` | `{ours}` |\n")).collect();
    assert!(is_current("from-gap.md", &format!("{}{HEADING}{rows}", old.split_once(HEADING).unwrap().0)));
}

#[test]
fn the_names_from_gap_lead_to_functions_that_exist() {
    for (gap, ours) in Entry::all().iter().flat_map(Entry::calls_in_gap) {
        for called in ours.split('(').skip(1).filter_map(|call| call.split([' ', ')']).next()) {
            assert!(Entry::named(called).is_some(), "{gap} => {ours}");
        }
    }
}

#[test]
fn the_manual_states_every_limit() {
    let old = include_str!("../../../docs/limits.md").replace("\r\n", "\n");
    let (before, after) = (old.split_once("|---:|---|---|\n").unwrap().0, old.split_once("|\n\n").unwrap().1);
    let rows = limits::ADVICE.iter().map(|(limit, advice)| {
        let digits = limit.most.to_string();
        let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        format!("| {} | {} | {} |\n", groups.join(","), limit.what, advice)
    });
    assert!(is_current("limits.md", &format!("{before}|---:|---|---|\n{}\n{after}", rows.collect::<String>())));
}

/// A value of every kind, and the awkward ones of each.
const VALUES: [&str; 43] = [
    "0",
    "1",
    "2",
    "-1",
    "4294967296",
    "(expt 10 30)",
    "-2/3",
    "1e300",
    "'A",
    "'nothing",
    ":width",
    "\"\"",
    "\"σ.svg\"",
    "true",
    "false",
    "()",
    "'(E A2)",
    "'(1 2)",
    "'(())",
    "'((1 2) (3))",
    "'(E (E E))",
    "(1,2)",
    "(1,2)(1,2)",
    "(1,99999)",
    "(list (1,2) 'A)",
    "(list (1,2) (1,2,3))",
    "car",
    "(dict 1 2)",
    "(sqrt -3)",
    "\"{} σ,\"",
    "(lambda L 1)",
    "(D4)",
    "(group ())",
    "(symmetric 3)",
    "(quaternion)",
    "(mathieu 24)",
    "(center (D4))",
    "(class-of (symmetric 3) (1,2))",
    "(first (subgroup-classes (symmetric 3)))",
    "(lcosets (D4) '(E R))",
    "(last (last (characters (cyclic 3))))",
    "(isomorphism (klein) (klein))",
    "(quotient-group (D4) '(E A2))",
];

#[test]
fn no_argument_of_any_kind_breaks_a_function() {
    let tries = 40 * std::env::var("GRP_FUZZ").map_or(1, |times| times.parse().unwrap());
    let mut rng = Random::fixed();
    let mut programs = Vec::new();
    for entry in all_entries() {
        let most = entry.parameters.split(' ').count() - 1;
        let singles = VALUES.iter().map(|value| value.to_string());
        let mut several = |_| (0..=rng.below(most).max(1)).map(|_| *rng.pick(&VALUES)).collect::<Vec<_>>().join(" ");
        let tries = if most > 1 { tries } else { 0 };
        for (at, arguments) in singles.chain((0..tries).map(&mut several)).enumerate() {
            let current = ["(D4)", "(symmetric 3)", "true"][at % 3];
            programs.push(format!("((lambda (T) ({} {arguments})) {current})", entry.names[0]));
        }
    }
    let breaks = |code: &&String| {
        let run = || super::interruption::stopped_after(Duration::from_millis(40), &mut session(), code);
        std::panic::catch_unwind(run).is_err()
    };
    // Most of the time goes in waiting for the thread that would stop a program, so several run at once.
    let broken: Vec<_> = std::thread::scope(|scope| {
        let shares = programs.chunks(programs.len().div_ceil(4));
        let jobs: Vec<_> =
            shares.map(|share| scope.spawn(move || Vec::from_iter(share.iter().filter(breaks)))).collect();
        jobs.into_iter().flat_map(|job| job.join().unwrap()).cloned().collect()
    });
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}
