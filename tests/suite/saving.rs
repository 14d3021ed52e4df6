//! `save-session` and `load-session`: what comes back, and what a bad file does. The transcripts are run across them too.

use std::path::Path;

use crate::support::{ask, in_project, session};

const WORK: &str =
    "(define n 5) (define d (dict 1 2)) (put! d 'me d) (define (f x) (print \"ran\") (* n x)) (use (D4))";

fn call(name: &str, path: &Path) -> String {
    format!("({name} {:?})", path.to_str().unwrap())
}

#[test]
fn loading_runs_nothing_and_keeps_the_other_definitions() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    ask(&mut session(), &format!("{WORK} (define m (f 2)) {}", call("save-session", &file)));
    let mut lisp = session();
    ask(&mut lisp, "(define n 'old) (define other 1)");
    assert_eq!(ask(&mut lisp, &call("load-session", &file)), "");
    assert_eq!(ask(&mut lisp, "(list n m other (order) (eq d (get d 'me)))"), "(5 10 1 8 true)");
}

#[test]
fn a_damaged_or_newer_file_changes_nothing() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    ask(&mut session(), &format!("{WORK} {}", call("save-session", &file)));
    let whole = std::fs::read(&file).unwrap();
    let mut lisp = session();
    ask(&mut lisp, "(define n 'old) (use (cyclic 3))");
    let mut refusal = |bytes: &[u8]| {
        std::fs::write(&file, bytes).unwrap();
        let error = lisp.run(&call("load-session", &file)).expect_err("it is refused");
        assert_eq!(ask(&mut lisp, "(list n (order) (try d (lambda (why) 'none)))"), "(old 3 none)");
        error.message().to_string()
    };
    let header = "grp session 1\n".len();
    for at in header..whole.len() {
        let mut changed = whole.clone();
        changed[at] ^= 0x10;
        assert!(refusal(&changed).contains("damaged") && refusal(&whole[..at]).contains("cut short"), "at {at}");
    }
    assert!(refusal(&[b"grp session 2\n", &whole[header..]].concat()).contains("newer grp, in version 2"));
    assert!(refusal(b"(define n 1)").contains("not a session"));
}

/// The file is never written again: every later release must read it. Each line of the script that made it, after the
/// definitions, is a question.
#[test]
fn version_1_is_read() {
    let script = std::fs::read_to_string(in_project("tests/sessions/version-1.grp")).unwrap();
    let (definitions, questions) = script.split_once("; Questions\n").unwrap();
    let (mut made, mut loaded) = (session(), session());
    ask(&mut made, definitions);
    ask(&mut loaded, &call("load-session", &in_project("tests/sessions/version-1.session")));
    for question in questions.lines() {
        assert_eq!(ask(&mut loaded, question), ask(&mut made, question), "{question}");
    }
}

#[test]
fn polycyclic_groups_and_those_that_await_their_points_are_saved() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let work = "(define G (pc-group 25 6)) (define H (hull G '(f2))) (define L (item 603 (small-groups 864))) \
                (define P (direct-product G (pc-group 0 (expt 3 30)))) (define A (automorphism-group (agl 1 131)))";
    ask(&mut session(), &format!("{work} {}", call("save-session", &file)));
    let mut lisp = session();
    ask(&mut lisp, &call("load-session", &file));
    let found =
        ask(&mut lisp, "(list (elements H) (pc-code G) (identify L) (order (comsgroup P)) (order (comsgroup A)))");
    assert_eq!(found, "((e f2 f2^2) 25 (864 603) 3 131)");
}
