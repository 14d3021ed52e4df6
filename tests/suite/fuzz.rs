//! Damaged input to each parser gets an answer or a diagnostic. `GRP_FUZZ` multiplies the number of tries.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{files_in, for_all, grp, in_project, session};
use crate::workbooks::{UNITS, ods, ods_rows, xlsx};

const SPLINTERS: [&str; 36] = [
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    "|",
    "\"",
    "'",
    ",",
    ";",
    ":",
    ".",
    "#",
    "#|",
    "\\",
    "^",
    "^-",
    "=",
    "*",
    "\n",
    "\r",
    "\t",
    " ",
    "0",
    "-1",
    "7",
    "4294967296",
    "99999999999999999999999",
    "σ",
    "⁻¹",
    "“",
    "\u{feff}",
    "\u{301}",
    "\0",
    "&",
];

fn tries(usual: u32) -> u32 {
    usual * std::env::var("GRP_FUZZ").map_or(1, |times| times.parse().unwrap())
}

fn damaged(texts: Vec<String>) -> impl Strategy<Value = String> {
    let edit = (any::<Index>(), 0..4usize, prop::option::of(select(&SPLINTERS[..])));
    (select(texts), prop::collection::vec(edit, 1..4)).prop_map(|(text, edits)| {
        let mut characters: Vec<_> = text.chars().collect();
        for (at, cut, splinter) in edits {
            let at = at.index(characters.len() + 1);
            characters.splice(at..(at + cut).min(characters.len()), splinter.unwrap_or_default().chars());
        }
        characters.into_iter().collect()
    })
}

/// Runs each form in one process, where a panic is reported as a bug and a hang is a time-out.
fn survives(forms: impl Strategy<Value = String>, cases: u32) {
    for_all(tries(cases), prop::collection::vec(forms, 100), |forms| {
        let run = grp(&["--timeout", "5"], &forms.join("\n"));
        assert!(
            matches!(run.status, Some(0 | 1))
                && !run.notes.contains("a bug in grp")
                && !run.notes.contains("--timeout"),
            "{}",
            run.notes
        );
    });
}

fn called(function: &'static str, texts: Vec<String>) -> impl Strategy<Value = String> {
    damaged(texts)
        .prop_map(move |text| format!("(order ({function} \"{}\"))", text.replace('\\', "\\\\").replace('"', "\\\"")))
}

#[test]
fn the_language() {
    let programs = [
        "(define (f x) (cond ((null x) 'σv) (else (f (cdr x))))) (f '(1 2/3 -4.5e2 \"a\\n\" |b c| :k)) ; note",
        "(let* ((a (1,2,3)(4,5)) (b (1 2)(3 4))) #| note |# (for (x (list a b)) (print (* x a))))",
        "(APPLY (LAMBDA (X) ((LAMBDA (T) (HULL X)) (D4))) ((RA2 R))) (try (with (klein) (set! y 1)) list)",
    ];
    for_all(tries(1500), damaged(programs.map(String::from).into()), |code| {
        assert!(session().run(&code).err().is_none_or(|error| error.to_string().contains(error.message())));
    });
}

#[test]
fn permutations() {
    survives(called("perm", ["(1 2 3)(4 5)", "(1,2,3) (10,11)", "(123)(45)"].map(String::from).into()), 10);
}

#[test]
fn presentations() {
    let texts = [
        "<a,b | a^4, b^2, (ab)^2, [a,b]^2, b^2, a^4>",
        "⟨x, y | x⁴ = y*x⁻¹ = 1, x^4, y x^-1⟩",
        r"G = \langle \rho_{1} \mid \rho_{1}^{4}, \rho_{1}^{4} \rangle",
    ];
    survives(called("presentation", texts.map(String::from).into()), 4);
}

#[test]
fn group_formats() {
    let texts = files_in("tests/samples", "").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    survives(called("parse-group", texts.collect()), 40);
}

#[test]
fn what_other_programs_write() {
    let cases = |path| {
        let cases = std::fs::read_to_string(path).unwrap();
        cases.split("=== ").skip(1).map(|case| case.split_once('\n').unwrap().1.to_string()).collect::<Vec<_>>()
    };
    let texts = files_in("tests/texts", ".txt").into_iter().flat_map(cases).collect();
    // The order of a damaged group may take any time, so only the reading is asked for.
    survives(called("parse-group", texts).prop_map(|form| form.replacen("(order", "(null", 1)), 100);
}

#[test]
fn workbooks() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let books = prop_oneof![
        damaged(vec![ods_rows(UNITS)]).prop_map(|rows| ods(&rows)),
        damaged(vec![UNITS.into()]).prop_map(|sheet| xlsx(&[&sheet])),
        (any::<Index>(), any::<u8>()).prop_map(|(at, byte)| {
            let mut bytes = xlsx(&[UNITS]);
            *at.get_mut(&mut bytes) = byte;
            bytes
        }),
    ];
    for_all(tries(400), books, |bytes| {
        std::fs::write(&file, bytes).unwrap();
        let order = session().run(&format!("(order (read-group {:?}))", file.path()));
        assert!(order.as_deref().map_or(true, |order| order == "4\n"), "{order:?}");
    });
}

#[test]
fn decks() {
    let deck = std::fs::read_to_string(in_project("tests/samples/two-jobs.deck")).unwrap();
    for_all(tries(200), damaged(vec![deck]), |text| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        let run = grp(&["--deck", file.path().to_str().unwrap()], "");
        assert!(
            run.status == Some(0) || run.notes.contains("card ") || run.notes.contains("not a text file"),
            "{run:?}"
        );
    });
}
