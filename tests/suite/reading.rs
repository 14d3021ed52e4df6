//! What other programs print and people save is read as the right group, or refused at its place.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::{ask, files_in, for_all, grp, session};

/// What the form gives with the group of these bytes current, or the diagnostic.
pub fn with_file(bytes: impl AsRef<[u8]>, form: &str) -> Result<String, String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let printed = session().run(&format!("(with (read-group {:?}) {form})", file.path()));
    printed.map(|printed| printed.trim_end().into()).map_err(|error| error.to_string())
}

/// Each case is a line `=== form => value` or `=== refused: words`, and then a file.
#[test]
fn each_text_is_read_or_refused_as_its_heading_says() {
    let mut wrong = Vec::new();
    for path in files_in("tests/texts", ".txt") {
        for case in std::fs::read_to_string(&path).unwrap().split("=== ").skip(1) {
            let (heading, text) = case.split_once('\n').unwrap();
            let (outcome, is_right) = match heading.split_once(" => ") {
                Some((form, value)) => {
                    let outcome = with_file(text, form);
                    (outcome.clone(), outcome.as_deref() == Ok(value))
                }
                None => {
                    let words = heading.strip_prefix("refused: ").unwrap();
                    let outcome = with_file(text, "(order)");
                    (outcome.clone(), outcome.is_err_and(|error| words.split(" … ").all(|word| error.contains(word))))
                }
            };
            wrong.extend((!is_right).then(|| format!("=== {case}{}\n", outcome.unwrap_or_else(|error| error))));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Lines that leave S3 as it is, or spoil its file.
const IDLE_LINES: [&str; 22] = [
    "",
    "# (1,9)",
    "// Add(gens, (1,9));",
    "The symmetric group",
    "Id: (6,1)",
    "SmallGroup(6,1)",
    "Smith (1969), table (3)",
    "Order = 6",
    "Size(G);",
    "Print(gens);",
    "n := Length(gens);",
    "x := (1,9);",
    "H := Stabilizer(G, 1);",
    "E,r,f",
    "1 2 3",
    "7",
    ")",
    "]);",
    "od;",
    "<tr><td>E</td></tr>",
    "a & b \\\\",
    "\"",
];

/// Lines that a script could run. Each adds the point 9 to a group, if it comes before the group is made.
const ACTIVE_LINES: [&str; 12] = [
    "Add(gens, (3,9));",
    "Append(gens, [(3,9)]);",
    "gens[3] := (3,9);",
    "gens := Concatenation(gens, [(3,9)]);",
    "for i in [9] do Add(gens, (3,i)); od;",
    "if true then Add(gens, (3,9)); fi;",
    "while Length(gens) < 3 do Add(gens, (3,9)); od;",
    "UniteSet(gens, [(3,9)]);",
    "other := gens; Add(other, (3,9));",
    "f := function() Add(gens, (3,9)); end; f();",
    "Perform([9], i -> Add(gens, (3,i)));",
    "r := rec(l := gens); Add(r.l, (3,9));",
];

#[test]
fn a_line_added_to_a_valid_file_gives_the_right_group_or_a_refusal() {
    let is_s3 = |path: &std::path::PathBuf| path.file_name().unwrap().to_string_lossy().starts_with("s3");
    let texts: Vec<_> = files_in("tests/samples", "")
        .into_iter()
        .filter(is_s3)
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    let own_line = any::<Index>().prop_map(Err);
    let line = prop_oneof![4 => select(&IDLE_LINES[..]).prop_map(Ok), 1 => own_line];
    for_all(3000, (select(texts), line, any::<Index>()), |(text, line, at)| {
        let mut lines: Vec<_> = text.lines().collect();
        let line = line.unwrap_or_else(|own| *own.get(&lines));
        // These do change the group: the first as a generator in a list, and the second as a statement.
        if (line == "x := (1,9);" && !text.contains(":=") && !text.contains("gap>")) || line == "gens := [];" {
            return;
        }
        lines.insert(at.index(lines.len() + 1), line);
        let text = lines.join("\n");
        match with_file(&text, "(identify)") {
            Ok(number) => assert_eq!(number, "(6 1)", "{text}"),
            Err(error) => assert!(error.contains("row "), "{text}\n{error}"),
        }
    });
}

#[test]
fn a_statement_that_changes_the_generators_is_run_or_refused_at_its_line() {
    for line in ACTIVE_LINES {
        match with_file(format!("gens := [(1,2,3), (1,2)];\n{line}\nG := Group(gens);"), "(order)") {
            Ok(order) => assert_eq!(order, "24", "{line}"),
            Err(error) => assert!(error.contains("row 2"), "{line}\n{error}"),
        }
        assert_eq!(
            with_file(format!("gens := [(1,2,3), (1,2)];\nG := Group(gens);\n{line}"), "(order)").as_deref(),
            Ok("6"),
            "{line}"
        );
    }
}

#[test]
fn a_long_line_that_grp_wrote_is_a_whole_generator() {
    let cycle = |points: std::ops::RangeInclusive<u32>| {
        format!("({})", points.map(|p| p.to_string()).collect::<Vec<_>>().join(","))
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("group.txt");
    let order = || grp(&["-e", &format!("(order (read-group {path:?}))")], "");
    std::fs::write(&path, format!("{}\n{}\n", cycle(1..=28), cycle(29..=30))).unwrap();
    assert!(order().out == "56\n" && order().notes.starts_with("Note: "), "{:?}", order());
    ask(&mut session(), &format!("(write-group (read-group {path:?}) {path:?})"));
    assert_eq!((order().out.as_str(), order().notes.as_str()), ("56\n", ""));
}

#[test]
fn a_list_that_is_taken_for_generators_says_what_it_leaves_in_doubt() {
    for (text, note) in [
        ("U := (1,2,3);\nF := (1,2);\nscramble := [U, U];", "F is passed over"),
        ("{{1,2,3,4}, {2,1,4,3}}", "images of one generator"),
    ] {
        let run = grp(&["-e", &format!("(order (parse-group {text:?}))")], "");
        assert!(run.status == Some(0) && run.notes.contains(note), "{run:?}");
    }
}

#[test]
fn a_page_is_read_in_the_encoding_that_it_declares() {
    let page = |charset: &str| {
        format!(
            "<meta charset={charset}><title>@</title><table><tr><td><td>e<td>ж<tr><td>e<td>e<td>ж<tr><td>ж<td>ж<td>e</table>"
        )
    };
    let stray_byte: Vec<_> = page("utf-8").bytes().map(|byte| if byte == b'@' { 0xE9 } else { byte }).collect();
    for bytes in [encoding_rs::KOI8_R.encode(&page("koi8-r")).0.into_owned(), page("koi8-r").into_bytes(), stray_byte] {
        assert_eq!(with_file(bytes, "T").as_deref(), Ok("(e ж)"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_small_file_that_swells_stays_within_the_memory() {
    use crate::workbooks::{ods, xlsx};

    let cell = "office:value-type='string'><text:p>x</text:p></table:table-cell>";
    let files = [
        format!(
            "<!DOCTYPE group [<!ENTITY n '{}'>]><group><multtable>{}</multtable></group>",
            "x".repeat(20_000),
            "<row>&n;</row>".repeat(9000)
        )
        .into_bytes(),
        xlsx(&[&"x".repeat(30_000_000)]),
        ods(&format!(
            "<table:table-row table:number-rows-repeated='5000'><table:table-cell table:number-columns-repeated='5000' {cell}</table:table-row>"
        )),
        b"l := [()]; for i in [1..60] do Append(l, ShallowCopy(l)); od; G := Group(l);".into(),
    ];
    for bytes in files {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        // The cap on the address space ends the process if the limit is passed by far.
        let command = format!(
            "ulimit -v 400000; exec {} --threads 1 --max-memory 20M -e '(read-group {:?})'",
            crate::support::GRP,
            file.path()
        );
        let run = crate::support::finish(std::process::Command::new("sh").args(["-c", &command]), b"");
        assert!(
            run.status == Some(1)
                && (["--max-memory", "swell", "too large", "too much"].iter().any(|why| run.notes.contains(why))),
            "{run:?}"
        );
    }
}

#[test]
fn presentations_are_read_as_books_and_programs_write_them() {
    let texts = [
        r"$D_{4} = \left\langle \rho, \sigma_{1} \mid \rho^{4} = \sigma_{1}^{2} = 1,\; \rho^{\sigma_{1}} = \rho^{-1} \right\rangle$.",
        "G<a,b> := Group<a,b | a^4, b^2, (a,b) = a^2>;",
        "Finitely presented group < a, b | a^4, b^2, (a*b)^2 >",
        "G ≅ ⟨a,b : a^4, b^2, a^{-b} = a⟩",
        "a, b | a^4 = b^2 = 1, a^-b a^-1",
    ];
    for text in texts {
        assert_eq!(ask(&mut session(), &format!("(identify (presentation {text:?}))")), "(8 3)", "{text}");
    }
    assert!(session().run("(presentation \"C2 x <a | a^2>\")").is_err());
}
