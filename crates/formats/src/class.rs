//! What comes from a class: its roster, and a student's lines of answers.

use unicode_normalization::UnicodeNormalization;

/// The headings that learning platforms give these columns.
const WHOLE: [&str; 7] = ["name", "student", "full name", "student name", "names", "students", "display name"];
const FIRST: [&str; 4] = ["first name", "firstname", "given name", "forename"];
const LAST: [&str; 4] = ["last name", "lastname", "surname", "family name"];
const NUMBER: [&str; 8] =
    ["id", "sid", "id number", "student id", "username", "orgdefinedid", "email address", "email"];
/// Rows of a gradebook that are no students.
const FILLERS: [&str; 3] = ["points possible", "student, test", "test student"];
/// A title may stand above the headings.
const MOST_TITLE_ROWS: usize = 5;
/// With an ending, a name of this many bytes fits any file system.
const LONGEST_NAME: usize = 200;

/// A name as that of a file, on any system. What could make it a path, a device or an option becomes `_`.
pub fn file_name(name: &str) -> String {
    let safe = |c: char| if c.is_control() || "/\\:*?\"<>|".contains(c) { '_' } else { c };
    let mut name: String = name.trim().nfc().map(safe).collect();
    while name.len() > LONGEST_NAME {
        name.pop();
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end_matches(|c: char| c.is_ascii_digit());
    let is_device = ["con", "prn", "aux", "nul", "com", "lpt"].iter().any(|device| stem.eq_ignore_ascii_case(device));
    if is_device || name.starts_with(['.', '-']) || name.is_empty() { format!("_{name}") } else { name }
}

/// What the names of one student's files have in common, whatever their case, punctuation and order of words.
pub fn key(name: &str) -> String {
    let name = file_name(name).to_lowercase();
    let is_gap = |c: char| c.is_whitespace() || "’‘–—".contains(c) || (c.is_ascii() && !c.is_alphanumeric());
    let mut words: Vec<_> = name.split(is_gap).filter(|w| !w.is_empty()).collect();
    words.sort_unstable();
    if words.is_empty() { name } else { words.join(" ") }
}

/// The students, in order. Namesakes are told apart by their numbers; where that cannot be done, the error is the name.
pub fn roster(rows: &[Vec<String>]) -> Result<Vec<String>, String> {
    let column = |row: &[String], headings: &[&str]| {
        let is =
            |heading: &&str| row.iter().position(|cell| cell.trim().replace('_', " ").eq_ignore_ascii_case(heading));
        headings.iter().find_map(is)
    };
    let columns = |row: &[String]| match (column(row, &FIRST), column(row, &LAST)) {
        (Some(first), Some(last)) => Some(vec![first, last]),
        _ => column(row, &WHOLE).map(|whole| vec![whole]),
    };
    let heading = rows.iter().take(MOST_TITLE_ROWS).enumerate().find_map(|(at, row)| Some((at, columns(row)?)));
    let is_number = |cell: &str| cell.contains('@') || cell.chars().all(|c| c.is_ascii_digit());
    let student = |row: &'_ Vec<String>| {
        let cells: Vec<_> = row.iter().map(|cell| cell.trim()).collect();
        let (name, number) = match &heading {
            Some((at, columns)) => {
                let parts: Vec<_> = columns.iter().filter_map(|&k| cells.get(k).copied()).collect();
                (parts.join(" "), column(&rows[*at], &NUMBER).and_then(|k| cells.get(k).copied()))
            }
            // With no headings, a comma may be part of a name.
            None => match cells.iter().partition::<Vec<&str>, _>(|cell| is_number(cell)) {
                (numbers, names) if names.is_empty() => (numbers[..numbers.len().min(1)].concat(), None),
                (numbers, names) => (names.join(", "), numbers.first().copied()),
            },
        };
        (name.trim().to_string(), number.filter(|number| !number.is_empty()).map(String::from))
    };
    let is_student = |name: &str| !name.is_empty() && !FILLERS.iter().any(|filler| name.eq_ignore_ascii_case(filler));
    let below = heading.as_ref().map_or(0, |(at, _)| at + 1);
    let students: Vec<_> = rows[below..].iter().map(student).filter(|(name, _)| is_student(name)).collect();
    let mut counts = std::collections::BTreeMap::<_, usize>::new();
    students.iter().for_each(|(name, _)| *counts.entry(key(name)).or_default() += 1);
    let mut seen = std::collections::BTreeSet::new();
    let told_apart = |(name, number): (String, Option<String>)| {
        let number = number.filter(|_| counts[&key(&name)] > 1);
        let name = number.map_or(name.clone(), |number| format!("{name} {number}"));
        if seen.insert(key(&name)) { Ok(name) } else { Err(name) }
    };
    students.into_iter().map(told_apart).collect()
}

/// The question that a line answers, and the answer. It may start `1:`, `1.`, `1)`, `(1)`, `Q1:` or `Question 1 =`.
pub fn answer<'a>(line: &'a str, ids: &[&str]) -> Option<(usize, &'a str)> {
    let after = |text: &'a str, start: &str| {
        text.split_at_checked(start.len()).filter(|(own, _)| own.eq_ignore_ascii_case(start)).map(|(_, rest)| rest)
    };
    let answers = |text: &'a str, id: &str| {
        let rest = after(text.trim_start(), id)?.trim_start();
        let given = rest.strip_prefix([':', '：', '.', ')', '=']).filter(|_| !rest.starts_with(":="))?;
        // In `1.5: x` the id is not 1.
        let goes_on = rest.starts_with('.') && given.starts_with(|c: char| c.is_alphanumeric()) && given.contains(':');
        (!goes_on).then(|| given.trim_start_matches(':').trim())
    };
    let texts = ["", "(", "question", "problem", "q", "#"].map(|lead| after(line.trim_start(), lead));
    let found = |text: &'a str| {
        let all = ids.iter().enumerate().filter_map(|(at, id)| Some((at, answers(text, id)?)));
        all.max_by_key(|&(at, _)| ids[at].len())
    };
    texts.into_iter().flatten().find_map(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(table: &str) -> Result<Vec<String>, String> {
        roster(&Vec::from_iter(table.lines().map(|line| line.split('|').map(String::from).collect())))
    }

    #[test]
    fn a_roster_is_a_column_or_an_export() {
        assert_eq!(names("a\n\nb| c\n17").unwrap(), ["a", "b, c", "17"]);
        assert_eq!(
            names("Week 1\nStudent|ID\n  Points Possible|\nb, a|7\nb, a|8\nc|9").unwrap(),
            ["b, a 7", "b, a 8", "c"]
        );
        assert_eq!(names("Last Name|First Name|Email\nb|a|a@b").unwrap(), ["a b"]);
        assert_eq!(names("a b\nA_B"), Err("A_B".into()));
    }

    #[test]
    fn a_name_is_never_a_path() {
        assert_eq!(["../x", "-o", "NUL", "c:\\a", "é"].map(file_name), ["_.._x", "_-o", "_NUL", "c__a", "é"]);
        assert_eq!(key("../E\u{301}, b"), key(&file_name("b\u{A0}../É")));
    }

    #[test]
    fn a_line_names_its_question_in_any_usual_way() {
        let read = |line| answer(line, &["1", "1.2", "10", "G"]);
        for line in ["1: x", " 1. x", "1) x", "(1) x", "Q1:x", "Question 1 = x"] {
            assert_eq!(read(line), Some((0, "x")), "{line}");
        }
        assert_eq!(
            ["1.2: x", "10: x", "1.3: x", "G := x", "2: x"].map(read),
            [Some((1, "x")), Some((2, "x")), None, None, None]
        );
    }
}
