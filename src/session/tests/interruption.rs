//! A job that is stopped leaves nothing half made.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use super::session;
use crate::Session;
use algebra::random::Random;

/// What the code prints, unless it fails or is interrupted first.
pub fn stopped_after(delay: Duration, session: &mut Session, code: &str) -> Option<String> {
    let (control, (done, waiting)) = (session.lisp.control.clone(), mpsc::channel::<()>());
    let printed = std::thread::scope(|scope| {
        scope.spawn(move || {
            if waiting.recv_timeout(delay) == Err(mpsc::RecvTimeoutError::Timeout) {
                control.interrupt();
            }
        });
        let _done = done;
        session.run(code).ok()
    });
    session.lisp.control.resume();
    printed
}

const JOBS: [(&str, &str); 12] = [
    ("(group (generators (psl 6 2)))", "(order G)"),
    ("(symmetric 7)", "(map length (subgroup-classes G))"),
    ("(symmetric 6)", "(subgroups-by-generators G)"),
    ("(mathieu 12)", "(characters G)"),
    ("(mathieu 11)", "(class-algebra G)"),
    ("(wreath-product (symmetric 4) (symmetric 4))", "(list (map length (classes G)) (map order (nsubgroups G)))"),
    ("(mathieu 24)", "(normalizer G (sylow G 3))"),
    ("(rubik)", "(composition-factors G)"),
    ("(mathieu 22)", "(word-for G (apply * (generators G)))"),
    ("(symmetric 6)", "(list (generation-probability G) (order (automorphism-group G)))"),
    ("(gl 2 5)", "(list (structure G) (dblcosets G (sylow G 2) (sylow G 3)))"),
    ("(mathieu 11)", "(tally (map (lambda (x) (order (gp G x x))) G))"),
];

#[test]
fn the_same_question_gets_the_right_answer_afterwards() {
    let mut rng = Random::fixed();
    let mut stops = 0;
    for (group, question) in JOBS {
        let fresh = || {
            let mut session = session();
            session.run(&format!("(define G {group})")).unwrap();
            session
        };
        let mut first = fresh();
        let started = Instant::now();
        let right = first.run(question).unwrap();
        let whole = started.elapsed();
        for _ in 0..3 {
            let mut session = fresh();
            for _ in 0..3 {
                match stopped_after(whole * rng.below(100) as u32 / 200, &mut session, question) {
                    Some(answer) => assert_eq!(answer, right, "{question}"),
                    None => stops += 1,
                }
            }
            assert_eq!(session.run(question).unwrap(), right, "{question}");
        }
    }
    assert!(stops > 0);
}
