//! Answers that put a beginner right: advice on errors, notes on silent traps, and the search behind help.

use crate::support::{ask, grp, session};

#[test]
fn other_notations_are_translated_and_not_run() {
    let lines = [
        ("order(G)", "(order G)"),
        ("G = symmetric(4)", "(define G (symmetric 4))"),
        ("H := Group((1,2));", "(define H (group (1,2)))"),
        ("(1 2)*(2 3)", "(* (1,2) (2,3))"),
        ("Size(SymmetricGroup(5));", "(order (symmetric 5))"),
        ("x := (1,2)*(2,3);", "(define x (then (1,2) (2,3)))"),
        ("G := DihedralGroup(8);", "(define G (dihedral 4))"),
    ];
    for (line, meant) in lines {
        let run = grp(&["-e", line], "");
        assert!(run.notes.contains(meant), "{line}: {run:?}");
    }
    assert_eq!(grp(&[], "x = 5\nx\n").out, "");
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
    for (word, found) in [("quotient", "factorgroup"), ("lagrange", "index"), ("\"normal subgroup\"", "normal?")] {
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
