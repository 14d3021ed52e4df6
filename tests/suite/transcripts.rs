//! Transcripts, in `tests/transcripts` and in the manual: each `grp>` input must print the lines under it.
//!
//! A line that starts with `;;` starts a new session. `GRP_BLESS=1` writes what was printed back into the files.

use std::path::Path;

use crate::support::{ask, files_in, session};

const PROMPT: &str = "grp> ";
const GOING_ON: &str = "     ";

/// The text again, with the output of each input as it is now. `before` gets each input first.
fn replay(text: &str, mut before: impl FnMut(&mut grp::Session, &str)) -> (String, usize) {
    let (mut lisp, mut replayed, mut inputs) = (session(), String::new(), 0);
    let (mut lines, mut is_live) = (text.lines().peekable(), true);
    while let Some(line) = lines.next() {
        replayed += &format!("{line}\n");
        if line.starts_with(";;") {
            lisp = session();
        }
        // A `text` block shows what only a terminal does.
        is_live = line.strip_prefix("```").map_or(is_live, |kind| kind != "text");
        let Some(mut code) = line.strip_prefix(PROMPT).filter(|_| is_live).map(String::from) else { continue };
        let is_open = |code: &str| code.matches('(').count() > code.matches(')').count();
        while let Some(more) = lines.next_if(|line| line.starts_with(GOING_ON) && is_open(&code)) {
            replayed += &format!("{more}\n");
            code += &format!("\n{more}");
        }
        let mut last = line;
        while let Some(old) = lines.next_if(|line| ![PROMPT, ";;", "```"].iter().any(|start| line.starts_with(start))) {
            last = old;
        }
        before(&mut lisp, &code);
        let printed = lisp.run(&code).unwrap_or_else(|error| format!("Error: {}", error.message()));
        replayed.extend(printed.trim_end().lines().map(|line| format!("{}\n", line.trim_end())));
        if last.is_empty() {
            replayed.push('\n');
        }
        inputs += 1;
    }
    (replayed, inputs)
}

fn check(path: &Path) -> usize {
    let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (replayed, inputs) = replay(&text, |_, _| ());
    if std::env::var_os("GRP_BLESS").is_some() {
        std::fs::write(path, &replayed).unwrap();
    } else if let Some(at) = text.lines().zip(replayed.lines()).position(|(old, new)| old != new) {
        panic!("{}:{} should be\n{}", path.display(), at + 1, replayed.lines().nth(at).unwrap());
    } else {
        assert_eq!(text, replayed, "{}", path.display());
    }
    inputs
}

#[test]
fn worked_cases() {
    for path in files_in("tests/transcripts", ".txt") {
        assert!(check(&path) > 0, "{}", path.display());
    }
}

#[test]
fn the_manual_holds() {
    // The reference's examples are run from their declarations.
    let pages = files_in("docs", ".md").into_iter().filter(|page| !page.ends_with("reference.md"));
    assert!(pages.map(|page| check(&page)).sum::<usize>() > 0);
}

#[test]
fn worked_cases_hold_in_a_session_that_is_saved_and_loaded_before_each_input() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let path = format!("{:?}", file.to_str().unwrap());
    let reload = |lisp: &mut grp::Session, _: &str| {
        ask(lisp, &format!("(save-session {path})"));
        *lisp = session();
        ask(lisp, &format!("(load-session {path})"));
    };
    // Each input starts without what the earlier ones had worked out, so all of them take a minute.
    let step = if std::env::var_os("GRP_FUZZ").is_some() { 1 } else { 5 };
    for path in files_in("tests/transcripts", ".txt") {
        let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        // A lesson is no definition, so a saved session does not have it.
        for part in text.split("\n;;").filter(|part| !part.contains("(lesson")).step_by(step) {
            for (wanted, found) in part.lines().zip(replay(part, reload).0.lines()) {
                assert_eq!(found, wanted, "{}", path.display());
            }
        }
    }
}
