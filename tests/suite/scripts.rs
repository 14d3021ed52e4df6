//! The papers' scripts and the lessons run, and print the figures that they are there to show.

use std::process::Command;

use crate::support::{GRP, files_in, finish, grp, in_project};

fn prints(script: &str, figures: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let run = finish(Command::new(GRP).arg(in_project(&format!("scripts/{script}.grp"))).current_dir(&folder), b"");
    assert!(run.status == Some(0) && !run.notes.contains("Note: "), "{}", run.notes);
    let printed = run.out.split_whitespace().collect::<Vec<_>>().join(" ");
    figures.iter().for_each(|figure| assert!(printed.contains(&figure.replace('\n', " ")), "{script} lacks {figure}"));
    folder
}

#[test]
fn yates() {
    prints("yates-1963", &["((E) (A A3) (A2) (R RA2) (RA RA3))", "((E A RA RA2) (A2 A3 R RA3))"]);
}

#[test]
fn the_shares_of_a_census_make_up_the_whole() {
    let census = |args: &[&str]| finish(Command::new(GRP).arg(in_project("scripts/census.grp")).args(args), b"");
    let whole = census(&["6", "12"]).out;
    assert!(whole.lines().any(|row| row == "8,4,\"Q8\",5,6,24"), "{whole}");
    let shares = ["1", "2", "3"].map(|share| census(&["6", "12", share, "3"]).out).concat();
    let [mut whole, mut shares] = [&whole, &shares].map(|text| text.lines().collect::<Vec<_>>());
    whole.sort_unstable();
    shares.sort_unstable();
    assert_eq!((whole.len(), &whole), (19, &shares));
    assert!(census(&["6", "12", "4", "3"]).notes.contains("give two orders"));
}

#[test]
fn gibbon() {
    let folder = prints("gibbon-2022", &["43252003274489856000", "19/40", "53/120"]);
    let picture = std::fs::read_dir(&folder).unwrap().next().expect("Figure 2").unwrap();
    assert!(std::fs::read_to_string(picture.path()).unwrap().contains("<svg"));
}

#[test]
fn subgroups() {
    prints("subgroups-2019", &["1455", "156"]);
}

#[test]
fn nasa() {
    prints("nasa-1969", &["K3*K3 = 12K0 + K2 + 5K3 + 3K4", "K4*K4 = 20K0 + 5K2 + 5K3 + 7K4 + 8K5"]);
    prints("nasa-1971", &["SR4 SR3 SR2 SR1 SR2S SR1S SR4S SR3S"]);
}

#[test]
fn vibrations() {
    // As in Cotton's and Nakamoto's books.
    let published = [
        "Vibrations: 2A1 + B2\n",
        "Vibrations: 2A1 + 2E\n",
        "Vibrations: A1 + E + 2T2\nInfrared, like x, y or z: 2T2\n",
        "Vibrations: A1' + 2E' + A2''\nInfrared, like x, y or z: 2E' + A2''\nRaman, like a quadratic function: A1' + 2E'\n",
        "Vibrations: A1g + B1g + B2g + A2u + B2u + 2Eu\n",
        "Vibrations: 2A1g + A2g + 2B2g + E1g + 4E2g + A2u + 2B1u + 2B2u + 3E1u + 2E2u\nInfrared, like x, y or z: A2u + 3E1u\n",
        "Vibrations: 4A1g + A2g + 5E1g + 6E2g + 2A1u + 4A2u + 6E1u + 6E2u\n",
        "Vibrations: A1g + Eg + T2g + 2T1u + T2u\nInfrared, like x, y or z: 2T1u\nRaman, like a quadratic function: A1g + Eg + T2g",
    ];
    prints("vibrations", &published);
}

#[test]
fn lessons_run_as_scripts_and_are_built_in() {
    let mut lessons = files_in("scripts/lessons", ".grp");
    lessons.sort_by_key(|path| path.file_name().unwrap().to_str().unwrap().find('-'));
    assert!(lessons.len() >= 12);
    for (at, path) in lessons.iter().enumerate() {
        let (script, built_in) =
            (grp(&[path.to_str().unwrap()], ""), grp(&["-e", &format!("(lesson {})", at + 1)], ""));
        assert_eq!((script.status, built_in.status), (Some(0), Some(0)), "{}{}", script.notes, built_in.notes);
        assert!(!script.notes.contains("Note: "), "{}", script.notes);
        assert!(script.out.lines().count() > 20 && built_in.out.contains(script.out.lines().last().unwrap()));
    }
}

#[test]
fn pictures_are_well_formed_and_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let code = r#"(use (label (symmetric 3) '(|<b>&| (1,2) |"q| (2,3) |]]>| (1,3) r (1,2,3) |<script>| (1,3,2))))
        (draw-lattice "a.svg") (draw-cayley-graph "b.svg") (draw-table "c.svg" :by (classes)) (report "d.html")
        (plot '(("<script>" (1 1) (2 4))) "e.svg")"#;
    let run = finish(Command::new(GRP).args(["-e", code]).current_dir(&folder), b"");
    assert_eq!(run.status, Some(0), "{}", run.notes);
    for name in ["a.svg", "b.svg", "c.svg", "d.html", "e.svg"] {
        let text = std::fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(!text.contains("<script>") && !text.contains("<b>&"), "{name}");
        assert!(name.ends_with("html") || roxmltree::Document::parse(&text).is_ok(), "{name}");
    }
}

#[test]
fn rows_come_back_as_they_were_written() {
    let rows = r#"'(("n" "name" "x") (6 "=S3, \"a\"" (1,2)) (-1/2 "007" (1 2)))"#;
    for ending in ["csv", "tsv", "md", "html", "tex", "txt"] {
        let code = format!("(show-rows {rows} :to \"r.{ending}\") (equal (read-rows \"r.{ending}\") {rows})");
        assert_eq!(grp(&["-e", &code], "").out, "true\n", "{ending}");
    }
}

/// What `read-rows` makes of the text, and its notes.
fn rows_of(name: &str, text: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    let run = grp(&["-e", &format!("(read-rows {path:?})")], "");
    (run.out.trim_end().into(), run.notes)
}

#[test]
fn the_delimiter_of_rows_is_never_taken_from_inside_a_cell() {
    for cells in
        [r#"(6 "a;b") (8 "a;b")"#, r#"("a") ("x; y") ("z;w")"#, r#"("a,b") ("c,d")"#, r#"("a\tb" 1) ("```" 2)"#]
    {
        for ending in ["csv", "tsv"] {
            let code = format!("(show-rows '({cells}) :to \"r.{ending}\") (read-rows \"r.{ending}\")");
            let run = grp(&["-e", &code], "");
            assert_eq!((run.out, run.notes), (format!("({cells})\n"), String::new()), "{ending}");
        }
    }
    assert_eq!(rows_of("r.csv", "n;x\n6;1,5\n8;2,5\n"), (r#"(("n" "x") (6 "1,5") (8 "2,5"))"#.into(), String::new()));
    let (rows, notes) = rows_of("r.csv", "6,a;b\n8,a;b\n");
    assert!(rows == r#"((6 "a;b") (8 "a;b"))"# && notes.contains("end at commas"), "{rows} {notes}");
}

#[test]
fn rows_are_read_as_people_type_them() {
    assert_eq!(rows_of("r.csv", "a, \"b, \"\"c\"\"\"\n1, 2\n").0, r#"(("a" "b, \"c\"") (1 2))"#);
    assert_eq!(rows_of("r.csv", "g\n(1,2)\n(1,2,3)(4,5)\n").0, r#"(("g") ((1,2)) ((1,2,3)(4,5)))"#);
    assert!(rows_of("r.csv", "tags\na;b\nc;d\n").1.contains("end at semicolons"));
}

#[test]
fn rows_that_hold_nothing_are_dropped() {
    for (name, text) in [
        ("r.csv", "\n1,2\n,\n\n , \n3,4\n,,,\n"),
        ("r.csv", "```csv\n1,2\n3,4\n```\n"),
        ("r.md", "```\n1;2\n;\n3;4\n```\n"),
        ("r.txt", "```\n1 2\n\n3 4\n```\n"),
    ] {
        assert_eq!(rows_of(name, text).0, "((1 2) (3 4))", "{text}");
    }
    assert_eq!(rows_of("r.csv", "2.5e+03,1e5\n").0, "((2500.0 \"1e5\"))");
}

#[test]
fn a_fraction_is_guarded_from_becoming_a_date() {
    let code = r#"(show-rows '((1/2 "3-4" 5)) :to "r.csv") (list (read-lines "r.csv") (read-rows "r.csv"))"#;
    assert_eq!(grp(&["-e", code], "").out, "((\"'1/2,'3-4,5\") ((1/2 \"3-4\" 5)))\n");
}

#[test]
fn rows_may_name_their_delimiter_as_excel_does() {
    let code = r#"(write-lines '("sep=|" "a,b|2") "r.csv") (read-rows "r.csv")"#;
    assert_eq!(grp(&["-e", code], "").out, "((\"a,b\" 2))\n");
}

#[test]
fn typeset_tables_are_read_back_with_the_same_names() {
    let groups =
        [("(gl 2 2)", ["<mtable>", "pmatrix"]), ("(label-by-words (dihedral 4) '(r s))", ["r<sup>2</sup>", "r^{2}"])];
    for (group, marks) in groups {
        for (ending, mark) in ["html", "tex"].into_iter().zip(marks) {
            let code = format!(
                "(use {group}) (show-table :to \"t.{ending}\") (print (read-lines \"t.{ending}\"))
                 (equal (cayley-table) (cayley-table (read-group \"t.{ending}\")))"
            );
            let run = grp(&["-e", &code], "");
            assert!(run.out.contains(mark) && run.out.ends_with("\ntrue\n"), "{run:?}");
        }
    }
}

#[test]
fn a_report_has_a_table_of_classes_and_says_which_product_a_cell_is() {
    let page = grp(&["-e", "(report (D4) \"/dev/stdout\")"], "").out;
    assert!(page.contains("<th>representative</th>") && page.contains("<title>A · R = RA3</title>"), "{page}");
}
