//! Groups in files: what is written is read back, and files as people save them give the group of a clean one.

use std::path::Path;

use proptest::prelude::*;

use crate::support::{GRP, ask, files_in, for_all, grp, in_project, session, small_group};

const ENDINGS: [&str; 10] = ["csv", "tsv", "txt", "md", "tex", "html", "g", "magma", "mtx", "group"];
const WHOLE: &str = "(list (gelements) (cayley-table))";

fn round_trip(group: &str) {
    let (mut lisp, folder) = (session(), tempfile::tempdir().unwrap());
    let whole = ask(&mut lisp, &format!("(use {group}) {WHOLE}"));
    for ending in ENDINGS {
        let path = folder.path().join(format!("group.{ending}"));
        assert_eq!(
            ask(&mut lisp, &format!("(write-group {path:?}) (with (read-group {path:?}) {WHOLE})")),
            whole,
            "{ending}"
        );
    }
}

#[test]
fn permutation_groups_survive_every_format() {
    for_all(25, small_group(), |group| {
        round_trip(&format!("(let ((G {group})) (if (< (order G) 100) G (sylow G 2)))"))
    });
}

#[test]
fn names_survive_every_format() {
    let name = "[-=+@a-cA-C0-2σ'\"<>&,;:*_#$%{}()^~][a-cA-C0-2σ'\"<>&,;:*_#$%{}()^~ ]{0,3}[a-c]";
    for_all(60, prop::collection::btree_set(name, 6).prop_map(Vec::from_iter).prop_shuffle(), |names| {
        let pairs = names.iter().zip(["(1,2)", "()", "(1,2,3)", "(2,3)", "(1,3)", "(1,3,2)"]);
        round_trip(&format!(
            "(label (symmetric 3) '({}))",
            pairs.map(|(name, x)| format!("|{name}| {x} ")).collect::<String>()
        ));
    });
    let others = [
        "(quaternion)",
        "(units-mod 15)",
        "(gl 2 2)",
        "(direct-product (D4) (integers-mod 2))",
        "(point-group \"C3v\")",
        "(group-from-rule '(1 2 0 3) (lambda (a b) (mod (+ a b) 4)))",
        "(cyclic 1)",
    ];
    others.into_iter().for_each(round_trip);
}

#[test]
fn no_name_is_a_formula_in_a_spreadsheet() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("q8.csv");
    ask(&mut session(), &format!("(write-group (quaternion) {path:?})"));
    let text = std::fs::read_to_string(path).unwrap();
    let mut cells = text.split([',', '\n']).map(|cell| cell.trim_matches(['"', '\r']));
    assert!(text.contains("-i") && !cells.any(|cell| cell.starts_with("-i")), "{text}");
}

fn table_in(path: &Path) -> String {
    ask(&mut session(), &format!("(with (read-group {path:?}) {WHOLE})"))
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = std::fs::read_to_string(in_project("tests/samples/s3.csv")).unwrap().replace("\r\n", "\n");
    let (header, body) = clean.split_once('\n').unwrap();
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{clean}").encode_utf16().flat_map(bytes).collect();
    let texts = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(',', ";"),
        clean.replace(',', "\t"),
        clean.replace(',', " , "),
        clean.replace('\n', ",,\n,,,\n"),
        format!("The triangle,,\n\n{clean}"),
        format!("{header}\n{}", body.lines().rev().collect::<Vec<_>>().join("\n")),
        format!("{header}\n{}", body.replace(",E", ",e")),
    ];
    let encoded =
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), encoding_rs::WINDOWS_1252.encode(&clean).0.into_owned()];
    let (wanted, file) = (table_in(&in_project("tests/samples/s3.csv")), tempfile::NamedTempFile::new().unwrap());
    assert!(wanted.starts_with("((E r r² f fr fr²) ((E r r² f fr fr²) (r r² E fr² f fr)"), "{wanted}");
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        std::fs::write(&file, &bytes).unwrap();
        assert_eq!(table_in(file.path()), wanted, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn greek_names_in_the_greek_code_page() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, encoding_rs::WINDOWS_1253.encode("*,E,σv\nE,E,σv\nσv,σv,E\n").0).unwrap();
    assert_eq!(table_in(file.path()), "((E σv) ((E σv) (σv E)))");
}

#[test]
fn every_sample_is_the_symmetric_group_on_three_points() {
    for path in files_in("tests/samples", "")
        .iter()
        .filter(|path| path.file_name().unwrap().to_string_lossy().starts_with("s3"))
    {
        assert_eq!(ask(&mut session(), &format!("(identify (read-group {path:?}))")), "(6 1)", "{path:?}");
    }
}

#[test]
fn any_one_wrong_cell_is_refused() {
    let clean = std::fs::read_to_string(in_project("tests/samples/s3.csv")).unwrap();
    let rows: Vec<Vec<_>> = clean.lines().map(|line| line.split(',').collect()).collect();
    for (row, column) in (1..=6).flat_map(|row| (1..=6).map(move |column| (row, column))) {
        let mut wrong = rows.clone();
        wrong[row][column] = rows[row][column % 6 + 1];
        let text = wrong.iter().map(|row| row.join(",")).collect::<Vec<_>>().join("\n");
        assert!(session().run(&format!("(parse-group \"{text}\")")).unwrap_err().message().contains("row"));
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    std::fs::write(&path, "old").unwrap();
    assert_eq!(
        grp(&["--timeout", "0.2", "-e", &format!("(show-table (alternating 8) :to {path:?})")], "").status,
        Some(1)
    );
    assert_eq!(
        (std::fs::read_to_string(&path).unwrap(), std::fs::read_dir(&folder).unwrap().count()),
        ("old".into(), 1)
    );
}

#[test]
fn a_deck_prints_each_job() {
    let run = grp(&["--deck", in_project("tests/samples/two-jobs.deck").to_str().unwrap()], "");
    let printed = run.out.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(printed.contains("(P,Q) E (Q,R)") && printed.contains("(1,2)(3,4) (1,4)(2,3)"), "{run:?}");
    assert!(printed.starts_with("TRIANGLE") && printed.contains("FOUR GROUP"));
}

#[test]
fn standard_output_is_added_to_in_order() {
    let log = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&log, "before\n").unwrap();
    let out = std::fs::File::options().append(true).open(&log).unwrap();
    let code = "(print 1) (write-group (cyclic 2) \"/dev/stdout\") (print 3)";
    assert!(std::process::Command::new(GRP).args(["-e", code]).stdout(out).status().unwrap().success());
    assert_eq!(std::fs::read_to_string(&log).unwrap(), "before\n1\n(1,2)\n3\n");
}

#[cfg(unix)]
#[test]
fn a_link_to_a_new_file_stays_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("link.txt");
    std::os::unix::fs::symlink("new.txt", &link).unwrap();
    ask(&mut session(), &format!("(write-group (cyclic 2) {link:?})"));
    assert!(link.is_symlink());
    assert_eq!(std::fs::read_to_string(folder.path().join("new.txt")).unwrap(), "(1,2)\n");
}

#[test]
fn no_escape_code_in_a_file_or_its_name_is_printed() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, text.replace('@', "\x1b[31m\u{9b}")).unwrap();
        path.to_str().unwrap().replace(std::path::MAIN_SEPARATOR, "/")
    };
    let table = save("table.csv", ",e,@\ne,e,@\n@,@,e\n");
    // Windows allows no such name.
    let faulty = save(if cfg!(windows) { "faulty.csv" } else { "\x1b[31m.csv" }, ",e,a\ne,e,a\na,@,e\n");
    let deck = save("job.deck", "TITLE @\n(P,Q)\n(P,Q):\n\n(P,Q):\n");
    let forms = "T (describe) (show-table) (show-lattice) (print (last T)) (explain (hull (cdr T))) (car (last T))";
    let session = format!("(use (read-group \"{table}\")) {forms}\n(read-group \"{faulty}\")\n(load \"{faulty}?\")");
    for run in [grp(&[], &session), grp(&["--json", "--echo"], &session), grp(&["--deck", &deck], "")] {
        let printed = run.out + &run.notes;
        assert!(printed.contains("[31m") && !printed.contains(['\x1b', '\u{9b}']), "{printed}");
    }
    let name = grp(&["-e", &format!("(last (read-group \"{table}\"))")], "").out;
    assert_eq!(grp(&["-e", &format!("(elem '{name} (read-group \"{table}\"))")], "").out, "true\n");
}

#[test]
fn other_programs_find_what_they_need_first() {
    let folder = tempfile::tempdir().unwrap();
    let written = |group: &str, ending: &str| {
        let path = folder.path().join(format!("group.{ending}"));
        ask(&mut session(), &format!("(write-group {group} {path:?})"));
        std::fs::read_to_string(path).unwrap()
    };
    assert!(written("(integers-mod 2)", "mtx").starts_with("12 1 2 1\n2\n1\n#"));
    assert_eq!(written("(cyclic 1)", "mtx"), "12 1 1 1\n1\n");
    let explorer = written("(parse-group \"2 3 1\\n3 1 2\\n1 2 3\")", "group");
    assert!(explorer.contains("<definition") && explorer.contains("<multtable>\n    <row> 0 1 2 </row>"), "{explorer}");
    assert!(explorer.contains("<phrase>A group of order 3</phrase>"), "{explorer}");
}

#[test]
fn each_matrix_gets_the_numbered_file_that_gap_expects() {
    for (name, first) in [("m.mtx", 1), ("m.m1", 2)] {
        let code = format!(
            "(use (gl 2 3)) (write-group {name:?})
             (for (k (range {first} (length (generators))))
               (print (equal (generators (read-group (format \"m.m{{}}\" k))) (list (item k (generators))))))
             (equal (read-group {name:?}) T)"
        );
        let run = grp(&["-e", &code], "");
        assert!(run.out.lines().count() > 1 && run.out.lines().all(|line| line == "true"), "{run:?}");
        assert!(run.notes.contains("m.m1 to m.m"), "{run:?}");
    }
    let code = r#"(write-group (gl 2 3) "m.mtx") (write-group (gl 1 3) "m.mtx") (order (read-group "m.m1"))"#;
    let run = grp(&["-e", code], "");
    assert!(run.out == "2\n" && run.notes.contains("m.m2 is older"), "{run:?}");
}

#[test]
fn matrix_groups_come_back_from_their_files() {
    let exact = "(image (representation (alternating 5) (item 2 (characters (alternating 5)))))";
    let groups = ["(gl 2 3)", "(sl 2 64)", "(center (gl 2 25))", "(gl 1 2)", "(sl 2 (integers-mod 4))", exact];
    for (group, ending) in groups.iter().flat_map(|group| [(group, "g"), (group, "mtx")]).take(9).chain([(&exact, "g")])
    {
        let code = format!("(write-group {group} \"m.{ending}\") (equal (read-group \"m.{ending}\") {group})");
        let run = crate::support::grp(&["-e", &code], "");
        assert_eq!(run.out, "true\n", "{group} {ending} {run:?}");
    }
}

#[test]
fn a_path_as_windows_writes_it_gets_advice() {
    for code in [r#"(read-group "data\new\table.csv")"#, r#"(write-group (klein) "no/data\new\table.csv")"#] {
        let notes = grp(&["-e", code], "").notes;
        assert!(notes.contains(r"data\new\table.csv: ") && notes.contains("data/new/table.csv\""), "{notes}");
    }
}

#[test]
fn lines_may_end_as_on_windows() {
    let code = "; a comment\r\n(define s \"a\r\nb\")\r\n(print (length (split s)))\r\n";
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("a script.grp");
    std::fs::write(&script, format!("\u{FEFF}{code}")).unwrap();
    assert_eq!(grp(&[script.to_str().unwrap()], "").out, "2\n");
    assert_eq!(grp(&[], &format!("{code}G := S4\r\n|G|\r\n")).out, "2\n24\n");
}
