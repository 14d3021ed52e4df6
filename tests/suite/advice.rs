//! Answers that put a beginner right: advice on errors, notes on silent traps, and the search behind help.

use crate::support::{ask, grp, session};

#[test]
fn a_line_of_gap_is_never_run_with_another_meaning() {
    let lines = [
        ("x := (1,2)*(2,3);", "then(a, b)"),
        ("G := DihedralGroup(8);", "GAP's DihedralGroup(2n) is (dihedral n)"),
        ("c := Comm((1,2),(2,3));", "(commutator b a)"),
    ];
    for (line, meant) in lines {
        let run = grp(&["-e", line], "");
        assert!(run.status == Some(1) && run.notes.contains(meant), "{line}: {run:?}");
    }
}

#[test]
fn a_wrong_name_leads_to_the_right_one() {
    let slips = [
        ("(units 30)", "units-mod"),
        ("(nth 2 '(a b))", "item"),
        ("(string->number \"1\")", "parse"),
        ("(IsAbelian (klein))", "abelian?"),
        ("(defun f (x) x)", "(define"),
        ("(product (cyclic 2) (cyclic 3))", "(direct-product "),
        ("(let (x 1) x)", "(let ((a 1) (b 2))"),
        ("(lcosets (integers-mod 8) (0 4))", "quote"),
        ("(order (direct-product (integers-mod 4) (integers-mod 6)) (1 2))", "'(1 2)"),
        ("(order Q8)", "(quaternion)"),
        ("(order \"A5\")", "(alternating 5)"),
        ("(define Group1 3) group1", "Group1"),
    ];
    for (code, meant) in slips {
        let report = session().run(code).unwrap_err().to_string();
        let help = report.split_once("Help:").map_or("", |(_, help)| help);
        assert!(help.contains(meant) && !report.contains("no current group"), "{report}");
    }
}

#[test]
fn help_searches_other_words_and_summaries() {
    for (word, found) in [
        ("quotient", "factorgroup"),
        ("lagrange", "index"),
        ("\"normal subgroup\"", "normal?"),
        ("conjugacy", "conjugator"),
        ("conjugacy", "transporter"),
    ] {
        assert!(ask(&mut session(), &format!("(help {word})")).contains(found), "{word}");
    }
}

#[test]
fn a_note_comes_once_for_each_place_and_changes_nothing() {
    let twice = "(for (k '(1 2)) (print (normal? (alternating 4) (symmetric 4))))";
    let run = grp(&["-e", &format!("{twice}\n{twice}")], "");
    assert_eq!((run.status, run.out), (Some(0), "false\n".repeat(4)));
    assert_eq!(run.notes.lines().filter(|line| line.starts_with("Note: ")).count(), 2, "{}", run.notes);
}

#[test]
fn silent_traps_have_notes_and_right_calls_have_none() {
    let has_note = |code: &str| grp(&["-e", code], "").notes.starts_with("Note: ");
    assert!(has_note("(decompose (symmetric 3) '(1 0 0))"));
    assert!(has_note("(assoc 'a (tally '(a a b)))"));
    assert!(!has_note("(decompose (symmetric 3) '(6 0 0))"));
    assert!(!has_note("(normal? (symmetric 4) (group (1,2)))"));
}

const SQUARE: &str = "(use (presentation \"<r,s | r^4, s^2, (rs)^2>\"))";
const TRIPLES: &str = "(use (direct-product (Z 12) (Z 60) (Z 24)))";

#[test]
fn a_trap_in_a_group_keeps_its_value_and_names_what_was_meant() {
    let traps = [
        ("(use (U 16))", "(* 7 7)", "49", "(gp 7 7)"),
        ("(use (U 16))", "(count (lambda (x) (equal (* x x) 1)) T)", "1", "(gp 5 5)"),
        ("(use (U 16))", "(list (* 3 3 3))", "(27)", "(multigp 3 3 3)"),
        ("", "(with (U 16) (expt 3 -1))", "1/3", "(power 3 -1)"),
        ("(use (Z 12))", "(elem -4 (hull '(4)))", "false", "residue 8"),
        ("(use (Z 12))", "(subgroup? '(0 6 12))", "false", "residue 0"),
        ("(use (Z 12))", "(subset '(4 20) (hull '(4)))", "false", "residue 8"),
        ("(use (Z 12))", "(equal (lgp 1 (hull '(4))) (lgp 5 (hull '(4))))", "false", "same*"),
        ("", "(equal (lgp (1,2) (alternating 3)) (rgp (1,2) (alternating 3)))", "false", "same*"),
        (SQUARE, "(equal (center) '(1 r^2))", "false", "same*"),
        (SQUARE, "(filter (lambda (x) (equal x 'sr^2)) T)", "()", "(element 'sr^2)"),
        (SQUARE, "(eq (* 'r 's) 'sr^3)", "false", "(element 'sr^3)"),
        (SQUARE, "(elem '(rs r) (lcosets '(e s)))", "false", "member"),
        (SQUARE, "(elem 'r^5 '(e r))", "false", "(element 'r^5)"),
        ("(use (sl 2 3))", "(equal (power '((0 2) (1 0)) 2) '((-1 0) (0 -1)))", "false", "((2 0) (0 2))"),
        ("(use (sl 2 3))", "(det '((2 1) (1 2)))", "3", "is 0"),
        (TRIPLES, "(order (8,4,10))", "3", "'(8 4 10)"),
        (TRIPLES, "(elem (8 4 10) T)", "false", "'(8 4 10)"),
        (TRIPLES, "(* (3,2,1) (3,2,1))", "(1,2,3)", "'(3 2 1)"),
        (
            "(use (symmetric 4))",
            "(induce (group (2,3,4)) (first (characters (cyclic 3))))",
            "(8 0 2 0 0)",
            "another group",
        ),
    ];
    for (setting, code, value, meant) in traps {
        let run = grp(&["-e", &format!("{setting} {code}")], "");
        assert!(run.out.trim_end() == value && run.notes.contains(meant), "{code}: {run:?}");
        assert_eq!(run.notes.lines().count(), 1, "{code}: {run:?}");
    }
}

#[test]
fn what_only_looks_like_a_trap_gets_no_note() {
    let sound = [
        "(use (U 16)) (list (mod (* 7 7) 16) (mod (- (* 3 (expt 7 2)) 1) 16) (mod (apply * (elements)) 16))",
        "(use (U 16)) (list (* 3 5) (* 2 9) (* 7 (order 3) (index T)) (expt 3 (length '(1 2 3))) (element (* 7 7)) (totient 77) (* 1.5 7))",
        "(use (Z 12)) (list (elem 13 (hull '(4))) (elem 15 '(1 2 3)) (equal '(1 2) '(2 1)) (equal 15 3) (* 7 7))",
        &format!("{SQUARE} (list (count (lambda (x) (equal x 'e)) T) (equal 'left 'right) (equal \"r\" \"s\"))"),
        &format!("{TRIPLES} (list (order (1,2)) (equal '(1 2 3) '(3 2 1)) (order (group (1,2,3))))"),
        "(use (D4)) (list (equal '(A A R) '(R A A)) (equal '(x y) '(y x)) (decompose (- (first (characters)))))",
    ];
    for code in sound {
        let run = grp(&["-e", code], "");
        assert_eq!((run.status, run.notes.as_str()), (Some(0), ""), "{code}");
    }
}

#[test]
fn a_hint_keeps_the_meaning_of_what_was_typed() {
    let hints = [
        (format!("{TRIPLES} (hull (8,4,10))"), "'(8 4 10)", "4 10 8)\n"),
        ("(gp (D4) 'AR 'A)".into(), "its elements are", "did you mean"),
        ("(expt 2 (1,2))".into(), "Error", "(expt (1,2) 2)"),
        ("(stabilizer (symmetric 3) 1 :by (lambda (g x) 2))".into(), "not an action", "point-stabilizer"),
    ];
    for (code, meant, astray) in hints {
        let notes = grp(&["-e", &code], "").notes;
        assert!(notes.contains(meant) && !notes.contains(astray), "{code}\n{notes}");
    }
}
