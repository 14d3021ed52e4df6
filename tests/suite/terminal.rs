//! The prompt, under a real pseudo-terminal.

use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::support::GRP;

struct Prompt(PtySession);

impl Prompt {
    fn open(home: &Path) -> Prompt {
        let mut command = Command::new(GRP);
        command
            .env("TERM", "xterm")
            .env("NO_COLOR", "1")
            .env("HOME", home)
            .env_remove("XDG_STATE_HOME")
            .env_remove("XDG_DATA_HOME");
        let mut prompt = Prompt(spawn_command(command, Some(30_000)).unwrap());
        prompt.sees("(help)").sees("grp> ");
        prompt
    }

    fn types(&mut self, keys: &str) -> &mut Prompt {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Prompt {
        self.0.exp_string(text).unwrap();
        self
    }

    /// Types keys and Enter, and waits for this answer and the next prompt. A lesson prints prompts too, but reads none.
    #[track_caller]
    fn asks(&mut self, keys: &str, answer: &str) -> &mut Prompt {
        self.types(keys).types("\r").sees("\x1b[?2004l").sees(answer).sees("\x1b[?2004h").sees("grp> ")
    }

    fn leaves(&mut self) {
        self.types("\x04").0.exp_eof().unwrap();
    }
}

fn open() -> (Prompt, tempfile::TempDir) {
    let home = tempfile::tempdir().unwrap();
    (Prompt::open(home.path()), home)
}

#[test]
fn a_breakpoint_opens_a_prompt_of_its_own() {
    let (mut prompt, _home) = open();
    prompt.asks("(define (f x) (breakpoint) (list x 'done))", "").types("(f 6)\r").sees("x = 6").sees("break> ");
    prompt.types("(* x 7)\r").sees("42").sees("break> ").asks("", "(6 done)");
    prompt.types("(f 1)\r").sees("break> ").types("\x03").sees("Interrupted").sees("grp> ").leaves();
}

#[test]
fn forms_span_lines_and_errors_lose_nothing() {
    let (mut prompt, _home) = open();
    prompt
        .asks("(define x\r\"a ( string\")", "")
        .asks("(car x)", "Error")
        .asks("(list x\r(* 6 7))", "(\"a ( string\" 42)");
    prompt.asks("(cdr _)", "(42)").asks("\x1b[200~(define y 111)\n(* y 9)\x1b[201~", "999").leaves();
}

#[test]
fn tab_completes_names_and_elements() {
    let (mut prompt, _home) = open();
    prompt.asks("(use (label (cyclic 2) '(flipper (1,2))))", "").asks("(cyclicg\t)", "((E) (E flipper))");
    prompt.asks("(cycle 'flip\t)", "(flipper E)").leaves();
}

#[test]
fn ctrl_c_stops_long_work_which_shows_progress() {
    let (mut prompt, _home) = open();
    prompt.asks("(define x 1234)", "").types("(estimate-generation (mathieu 24) 1000000000)\r").sees("sampling");
    prompt.types("\x03").sees("Interrupted").sees("grp> ").asks("(* x 2)", "2468").leaves();
}

#[test]
fn two_prompts_share_one_history() {
    let (mut first, home) = open();
    let mut second = Prompt::open(home.path());
    first.asks("(* 11 11)", "121");
    second.asks("(* 12 12)", "144");
    first.asks("(* 13 13)", "169").leaves();
    second.leaves();
    Prompt::open(home.path()).asks("\x1b[A\x1b[A", "144").asks("\x1b[A\x1b[A\x1b[A\x1b[A", "121").leaves();
}

#[test]
fn a_home_that_cannot_be_written_is_no_error() {
    Prompt::open(Path::new("/dev/null/home")).asks("(* 6 7)", "42").leaves();
}

#[test]
fn a_formula_runs_and_shows_its_lisp() {
    let (mut prompt, _home) = open();
    prompt.asks("2 + 40", "42").asks("G = S4", "; (begin (define G (symmetric 4))").asks("|G'|*5", "60").leaves();
}

#[test]
fn a_correction_is_offered_as_the_next_input() {
    let (mut prompt, _home) = open();
    prompt.asks("define x 21", "Help").asks("", "").asks("(* x 2)", "42").leaves();
}

#[test]
fn help_and_quit_need_no_brackets() {
    let (mut prompt, _home) = open();
    prompt.asks("help", "Topics").asks("?hull", "(hull").types("quit\r").0.exp_eof().unwrap();
}

#[test]
fn a_lesson_understands_an_answer_without_its_quote_or_case() {
    let (mut prompt, _home) = open();
    prompt.asks("(lesson 1)", "Exercise").asks("(answer ra3)", "Right.").leaves();
}

#[test]
fn a_lesson_keeps_its_group_and_takes_formulas() {
    let (mut prompt, _home) = open();
    prompt
        .asks("(lesson 4)", "Exercise")
        .asks("(use (quaternion))", "")
        .asks("answer 120/5", "goes back to its own group");
    prompt.asks("(answer {A, i})", "Not quite").asks("(answer {RA, A})", "Right.").leaves();
}

#[test]
fn a_lesson_from_a_file_waits_and_gives_reasons() {
    let (mut prompt, home) = open();
    let path = home.path().join("mine.grp");
    std::fs::write(&path, "; Mine\n(use (Z 12)) (define H (hull '(3)))\n(exercise \"Which?\" 'H \"Add.\")").unwrap();
    prompt.asks(&format!("(lesson {path:?})"), "Lesson: Mine").asks("H := <4>", "");
    prompt
        .asks("(answer {0, 3, 6})", "not closed")
        .asks("(answer H)", "not the one")
        .asks("(answer 4)", "asks for a set");
    prompt.asks("(answer '(3 6 9 0))", "That is the end").leaves();
}

#[test]
fn a_lesson_checks_answers() {
    let (mut prompt, _home) = open();
    prompt.asks("(lesson 1)", "Exercise").asks("(answer 'E)", "Hint").asks("(answer 'RA3)", "Right.").leaves();
}
