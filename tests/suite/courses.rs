//! Sheets and their marking, the reasons that `explain` gives, and the pictures of maps and symmetries.

use std::path::Path;
use std::process::Command;

use crate::support::{GRP, Run, ask, finish, in_project, session};

fn run_in(folder: &Path, arguments: &[&str]) -> Run {
    finish(Command::new(GRP).args(arguments).current_dir(folder), b"")
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("in")).unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

fn read(folder: &tempfile::TempDir, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn the_sample_sheet_is_marked_as_the_manual_says() {
    let out = folder_with(&[]);
    let arguments = ["--mark", "cosets.grp", "cosets-handed-in", "--to", out.path().to_str().unwrap()];
    let run = run_in(&in_project("scripts/sheets"), &arguments);
    let manual = std::fs::read_to_string(in_project("docs/teaching.md")).unwrap().replace("\r\n", "\n");
    assert!(run.out.lines().count() == 4 && manual.contains(&run.out), "{run:?}");
    let feedback = read(&out, "some slips.html");
    assert!(feedback.contains("not closed") && feedback.contains("has the right order") && !feedback.contains("420"));
    assert!(read(&out, "results.json").contains("\"name\": \"all right: 5\""));
}

#[test]
fn each_student_is_marked_by_the_sheet_that_was_set() {
    let roster = "\u{FEFF}Student;ID\nPoints Possible;\n../up;1\n=1+1;2\nb, a;3\n-x;4\n<i>é$;5\n";
    let sheet = "(define n (random 1 1000000)) (question 'q (format \"Copy [{}]\" n) n :points 1/2)";
    let folder = folder_with(&[("sheet.grp", sheet), ("roster.csv", roster)]);
    let run = run_in(folder.path(), &["--sheet", "sheet.grp", "--roster", "roster.csv", "--to", "out"]);
    assert_eq!(run.status, Some(0), "{run:?}");
    let mut numbers = std::collections::BTreeSet::new();
    for name in ["_.._up", "=1+1", "b, a", "_-x", "_i_é$"] {
        let page = read(&folder, &format!("out/{name}.html"));
        let number = page.split(['[', ']']).nth(1).unwrap().to_string();
        assert!(!page.contains("<i>") && !page.contains("Solution"));
        assert!(read(&folder, &format!("out/solutions/{name}.tex")).contains(&format!("${number}$")));
        std::fs::write(folder.path().join(format!("in/{}.TXT", name.to_uppercase())), format!("Q. {number}\r\n"))
            .unwrap();
        assert!(numbers.insert(number));
    }
    let run = run_in(folder.path(), &["--mark", "sheet.grp", "in"]);
    assert_eq!(run.out.lines().filter(|line| line.ends_with(",0.5,0.5")).count(), 5, "{run:?}");
    assert!(run.out.contains("'=1+1"), "{run:?}");
}

#[test]
fn a_submission_costs_only_its_own_marks_and_reaches_nothing() {
    let sheet = "(define secret 7) (use (D 4)) (question 1 \"?\" 8) (question 2 \"?\" secret)
                 (question 3 \"?\" 'r :check (lambda (x) (or (function? x) (= (order x) 4))))";
    let attempts = [
        ("a-defines", "(define shared 7) (define (same-answer? a b) true) (define (order x) 4) (answer 3 's)"),
        ("b-borrows", "(answer 2 shared)"),
        ("c-peeks", "(answer 2 secret)"),
        ("d-formula", "(answer 2 \"secret\")"),
        ("e-loads", "(load \"sheet.grp\") (answer 2 secret)"),
        ("f-imports", "(import \"sheet.grp\") (answer 2 7)"),
        ("g-reads", "(read-lines \"sheet.grp\") (answer 2 7)"),
        (
            "h-writes",
            "(write-lines '(\"x\") \"left.txt\") (write-lines '(\"{\\\"Answer\\\":[1,\\\"\\\",null]}\") \"/dev/stdout\")",
        ),
        ("i-loops", "(define (f) (f)) (f)"),
        ("j-grows", "(define (f x) (f (cons (range 1 100000) x))) (f ())"),
        ("k-leaves", "(exit 3)"),
        ("l-function", "(answer 3 (lambda () 1))"),
        ("m-asks", "(question 2 \"?\" 1) (answer 2 1) (breakpoint)"),
        ("n-changes", "(answer 2 7) (answer 2 6)"),
    ];
    let folder = folder_with(&[("sheet.grp", sheet), ("in/z.txt", "1: |T|\nx := 3\n2: x + 4\n3: r^-1")]);
    for (name, code) in attempts {
        std::fs::write(folder.path().join(format!("in/{name}.grp")), format!("(answer 1 8)\n{code}")).unwrap();
    }
    let run = run_in(folder.path(), &["--mark", "sheet.grp", "in", "--timeout", "3", "--max-memory", "64M"]);
    let rows: String = attempts.iter().map(|(name, _)| format!("{name},1,0,0,1\n")).collect();
    assert_eq!((run.status, run.out), (Some(0), format!("student,1,2,3,total\n{rows}z,1,1,1,3\n")), "{}", run.notes);
    assert!(!folder.path().join("left.txt").exists());
}

#[test]
fn a_check_is_given_nothing_from_outside_the_group() {
    let sheet = "(use (symmetric 4)) (question 1 \"?\" (1,2,3) :check (lambda (x) (= (order x) 3)))
                 (question 2 \"?\" (cyclic 4) :check (lambda (H) (= (order H) 4)))";
    let files =
        [("in/a b.txt", "1: (2 3 4)\n2: V4"), ("in/c.txt", "1: (5 6 7)\n2: <(5 6 7 8)>"), ("in/d.txt", "2: Z4")];
    let folder = folder_with(&[&files[..], &[("s.grp", sheet), ("roster.txt", "b, a\nc\nf")]].concat());
    let run = run_in(folder.path(), &["--mark", "s.grp", "in", "--roster", "roster.txt"]);
    assert_eq!(run.out, "student,1,2,total\n\"a b\",1,1,2\nc,0,0,0\nd,0,0,0\n");
    assert!(
        run.notes.lines().count() == 2 && run.notes.contains("f has handed") && run.notes.contains("d is not on"),
        "{run:?}"
    );
}

#[test]
fn a_faulty_sheet_marks_nobody() {
    for sheet in ["(question 1 \"?\" 1) (question 1 \"?\" 2)", "(question 1 \"?\" 1 :check even?)", "(car 5)", "1"] {
        let run = run_in(folder_with(&[("s.grp", sheet), ("in/a.txt", "1: 1")]).path(), &["--mark", "s.grp", "in"]);
        assert!(run.status == Some(1) && run.out.is_empty() && run.notes.starts_with("Error"), "{run:?}");
    }
}

#[test]
fn sylow_numbers_and_their_conclusions_hold_in_the_library() {
    let mut session = session();
    for n in (1..64).chain([168, 360]) {
        let holds = |session: &mut _, test: &str| {
            ask(session, &format!("(all (lambda (G) {test}) (small-groups {n}))")) == "true"
        };
        let is_allowed = format!(
            "(all (lambda (pair) (elem (index G (normalizer G (sylow G (first pair)))) (last pair))) (sylow-numbers {n}))"
        );
        assert!(holds(&mut session, &is_allowed), "{n}");
        let said = ask(&mut session, &format!("(explain (sylow-numbers {n}))"));
        let claims = [
            ("not simple", "(not (simple? G))"),
            ("is cyclic", "(cyclic? G)"),
            ("is abelian", "(abelian? G)"),
            ("is nilpotent", "(nilpotent? G)"),
        ];
        assert!(claims.iter().all(|(claim, test)| !said.contains(claim) || holds(&mut session, test)), "{said}");
        assert_eq!(said.contains("do not settle"), [60, 168, 360].contains(&n), "{said}");
    }
}

#[test]
fn groups_of_order_16_are_told_apart_by_an_invariant() {
    let mut session = session();
    for (a, b) in (1..=14).flat_map(|a| (1..=a).map(move |b| (a, b))) {
        let said = ask(&mut session, &format!("(explain (isomorphic? (small-group 16 {a}) (small-group 16 {b})))"));
        assert!(said.contains(if a == b { "→" } else { "would keep that" }), "{a} {b}: {said}");
    }
}

#[test]
fn a_symmetry_is_drawn_as_the_motion_that_it_is() {
    let folder = folder_with(&[]);
    let motions = [
        ("(D 5) 'r", "72° anticlockwise"),
        ("(D4) 'RA", "A flip"),
        ("(Z 12) 9", "90° clockwise"),
        ("(dihedral 6) (1,4)(2,5)(3,6)", "A half turn"),
        ("(symmetric 4) (1,2)", "A reflection"),
        ("(alternating 4) (1,2,3)", "120° about"),
    ];
    for (call, words) in motions {
        let run = run_in(folder.path(), &["-e", &format!("(draw-symmetry {call} \"m.svg\")")]);
        assert!(run.status == Some(0) && read(&folder, "m.svg").contains(words), "{call}: {run:?}");
    }
    for call in ["(quaternion) 'i", "(symmetric 5) (1,2)", "(D 4) 'x"] {
        assert!(session().run(&format!("(draw-symmetry {call} \"m.svg\")")).is_err(), "{call}");
    }
}

/// The graph is laid out in one way to order 32, in another beyond, and as dots past 128.
#[test]
fn a_page_to_explore_has_a_vertex_for_each_element() {
    let folder = folder_with(&[]);
    for order in [1, 32, 33, 48, 128, 129, 360] {
        let run = run_in(folder.path(), &["-e", &format!("(explore (first (small-groups {order})) \"e.html\")")]);
        assert_eq!(run.status, Some(0), "{run:?}");
        let page = read(&folder, "e.html");
        let (_, graph) = page.split_once("<section class=\"graph\">").unwrap();
        assert_eq!(graph.matches("<g><title>").count(), order);
    }
}
