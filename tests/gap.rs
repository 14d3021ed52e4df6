//! grp against GAP. Recorded answers are always replayed. Fresh random groups need `gap`, and run only when asked for:
//!
//! ```text
//! GRP_GROUPS=1000 cargo test --release --test gap -- --ignored --nocapture
//! ```
//!
//! `GRP_SEED` repeats a run. GAP is itself wrong at times, so settle a disagreement by a second method.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};

const HELPERS: &str = "
(define (cyclotomic coefficients)
  (let* ((n (length coefficients)) (root (item 2 (item 2 (characters (cyclic n))))))
    (sum (map (lambda (c k) (* c (expt root k))) coefficients (range 0 (- n 1))))))
(define (as-table G)
  (let ((xs (gelements G)))
    (group-from-rule (range 1 (order G)) (lambda (i j) (position (* (item i xs) (item j xs)) G)))))
(define (characters-at representatives)
  (let ((columns (map (lambda (x) (position true (map (lambda (K) (elem x K)) (classes)))) representatives)))
    (map (lambda (row) (map (lambda (k) (item k row)) columns)) (characters))))";

/// How many cases there were, and how many of them grp answered otherwise. Those are printed.
fn replay(lines: impl Iterator<Item = String>) -> (usize, usize) {
    let mut asked = 0;
    let mut wrong = 0;
    for line in lines.filter(|line| !line.starts_with('#')) {
        let (code, expected) = line.split_once(" => ").expect("a case");
        let started = Instant::now();
        let answer =
            grp::Session::new().run(&format!("{HELPERS} {code}")).unwrap_or_else(|error| error.message().into());
        if answer.trim_end() != expected {
            wrong += 1;
            println!("{line}\n  but grp says {answer}");
        } else if started.elapsed() > Duration::from_secs(1) {
            println!("slow, {:.1?}: {code}", started.elapsed());
        }
        asked += 1;
    }
    (asked, wrong)
}

#[test]
fn recorded_answers() {
    let (asked, wrong) = replay(include_str!("gap/answers.txt").lines().map(String::from));
    assert!(asked > 400 && wrong == 0, "{wrong} of {asked} differ");
}

fn agrees(kind: &str) {
    let setting = |name: &str| std::env::var(name).ok().and_then(|value| value.parse().ok());
    let seed = setting("GRP_SEED").unwrap_or_else(|| SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let call = format!("Cases(\"{kind}\", {}, {seed}); QuitGap(0);", setting("GRP_GROUPS").unwrap_or(200));
    let mut gap = Command::new("gap")
        .args([
            "-q",
            "-b",
            "-o",
            "8g",
            "--quitonbreak",
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gap/oracle.g"),
            "-c",
            &call,
        ])
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
        .expect("gap is installed");
    let (asked, wrong) = replay(BufReader::new(gap.stdout.take().unwrap()).lines().map(Result::unwrap));
    println!("{kind}, seed {seed}: {asked} questions, {wrong} disagreements");
    assert!(gap.wait().unwrap().success() && asked > 0 && wrong == 0);
}

#[test]
#[ignore = "needs GAP"]
fn permutation_groups() {
    agrees("permutations");
}

#[test]
#[ignore = "needs GAP"]
fn structure_without_listing() {
    agrees("structure");
}

#[test]
#[ignore = "needs GAP"]
fn lattices() {
    agrees("lattices");
}

#[test]
#[ignore = "needs GAP"]
fn characters_and_automorphisms() {
    agrees("characters");
}

#[test]
#[ignore = "needs GAP"]
fn tables_matrices_presentations_and_quotients() {
    agrees("forms");
}

/// Every group of order up to 127, and every transitive group of degree up to 8.
#[test]
#[ignore = "needs GAP"]
fn small_groups() {
    agrees("small");
}
