//! Modules, tracebacks, `watch` and `breakpoint`; and `--check`, `--fmt`, `--test` and `--errors`.

use std::process::Command;

use proptest::prelude::*;

use crate::support::{GRP, Run, ask, finish, for_all, grp, session};

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("lib")).unwrap();
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        Folder(folder)
    }

    fn grp(&self, arguments: &[&str]) -> Run {
        finish(Command::new(GRP).args(arguments).current_dir(&self.0), b"")
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

const COUNTER: &str = "(export next! counted) (print 'loaded) (define n 0) (define (step) 1)
    (define (next!) (set! n (+ n (step))) n) (defmacro (counted x) `(list (step) ,x)) (test \"mine\" false)";
const MODULES: [(&str, &str); 2] = [
    ("lib/counter.grp", COUNTER),
    ("lib/two.grp", "(export twice) (import \"counter.grp\") (define (twice) (next!) (next!))"),
];

#[test]
fn a_module_runs_once_in_a_space_of_its_own_and_is_saved() {
    let folder = Folder::with(&MODULES);
    let code = "(define (step) 100) (define + list) (import \"lib/two.grp\") (import \"lib/../lib/counter.grp\" :as c)
        (print (twice) (c/next!) (c/counted (step)) (try n string) (try next! string)) (save-session \"s\")";
    assert_eq!(folder.grp(&["-e", code]).out, "loaded\n2 3 (1 100) n is not defined next! is not defined\n");
    let again = "(load-session \"s\") (import \"lib/counter.grp\") (list (next!) (twice) (c/counted 0))";
    assert_eq!(folder.grp(&["-e", again]).out, "(4 6 (1 0))\n");
}

#[test]
fn a_circle_of_imports_is_shown_and_a_false_export_is_refused() {
    let files =
        [("a.grp", "(print 'a) (import \"b.grp\")"), ("b.grp", "(import \"a.grp\")"), ("c.grp", "(export order)")];
    let folder = Folder::with(&files);
    for run in [folder.grp(&["a.grp"]), folder.grp(&["-e", "(import \"a.grp\")"])] {
        assert!(run.out == "a\n" && run.notes.contains("a.grp → b.grp → a.grp"), "{run:?}");
    }
    assert!(folder.grp(&["-e", "(import \"c.grp\")"]).notes.contains("order is exported, but not defined"));
}

#[test]
fn an_error_names_its_macro_and_the_arguments_of_its_calls() {
    let notes = |code: &str| grp(&["-e", code], "").notes;
    let failed = notes(
        "(defmacro (m x) `(car ,x))\n(define (f y s) (list (m y)))\n(define g (lambda all (list (f 5 'a))))\n(g (range 1 99) 2 3 4 5 6)",
    );
    let trace = "in the expansion of the macro m\n  in (f 5 'a)\n  called from (g '(1 2 3 4 5 6 7 8 9 10 11 12 1… 2 3 4 5 …) at -e:3:29";
    assert!(failed.contains("-e:2:26") && failed.contains(trace), "{failed}");
    let unexpanded = notes("(defmacro (m x) (car x))\n(list (m 5))");
    assert!(unexpanded.contains("[ -e:2:7 ]") && unexpanded.contains("in the macro m, at -e:1:22"), "{unexpanded}");
}

#[test]
fn an_expansion_that_never_ends_meets_a_limit() {
    for again in ["'(again)", "`(list (again))", "`(begin 1 (again))"] {
        let error = session().run(&format!("(defmacro (again) {again}) (again)")).expect_err("it has no end");
        assert!(
            error.message().contains("limit of 1000 macros") && error.to_string().contains("macro again"),
            "{error}"
        );
    }
}

#[test]
fn a_watch_and_a_breakpoint_on_a_pipe() {
    let watched = grp(&["-e", "(define (f n) (if (= n 0) 1 (* n (f (- n 1))))) (watch f) (f 1) (watch) (f 3)"], "");
    assert_eq!((&*watched.out, &*watched.notes), ("6\n", "(f 1)\n  (f 0)\n  => 1\n=> 1\n"));
    let input = "(define (f x) (define y 2) (breakpoint) (define z 3) (+ x y z))\n(f 1)\n(list x\ny)\n(set! x 9)\n(define kept x)\n\nkept\n";
    let run = grp(&[], input);
    assert_eq!(run.out, "(1 2)\n6\n1\n");
    assert!(run.notes.contains("  x = 1\n  y = 2\nError: x can be read here, but not set\n"), "{run:?}");
}

#[test]
fn tests_run_only_when_asked() {
    let tests = "(import \"lib/counter.grp\") (test \"good\" (define k (next!)) (= k 1))
        (for (n '(1 2)) (test (string \"n = \" n) (= n 1))) (test \"gone\" (exit)) (test \"broken\" (car 5))";
    let folder =
        Folder::with(&[MODULES[0], ("t.grp", tests), ("good.grp", "(test \"a\" true)"), ("bad.grp", "(oops)")]);
    assert_eq!(folder.grp(&["t.grp"]).status, Some(0));
    let run = folder.grp(&["--test", "t.grp", "bad.grp", "good.grp"]);
    assert_eq!((run.status, &*run.out), (Some(1), "loaded\n3 passed, 4 failed\n"));
    assert!(
        run.notes.contains("Failed: n = 2\nError: this is false") && run.notes.contains("Failed: broken"),
        "{run:?}"
    );
    assert_eq!(folder.grp(&["--test", "good.grp"]).status, Some(0));
}

#[test]
fn a_check_finds_each_slip_and_runs_nothing() {
    let sound = "(import \"lib/counter.grp\" :as c) (load \"more.grp\") (print (later 1) (c/next!) extra) (exit 7)
        (defmacro (def name) (print 'ran) `(define ,name 1)) (def made) (define (later x) (list made (c/counted any-name)))
        (define (g x) (define (h) (k 1)) (define (k y) y) (match x ((list a) (h)) (_ (let loop ((n x)) (loop n)))))
        (define order2 order) (define f car) (set! f cons) (f 1 2) (order (1 2)(3 4)) (sort '(1) :by <) (help me) T
        (for (x '(a b)) (cond (x 1) (else `(free ,x)))) (let* ((a 1) (b a)) b)";
    let slips = [
        ("(define (f G) (centr G))", "did you mean center"),
        ("(define (f) (order 1 2 3 4))", "order takes"),
        ("(define (f) (sum 1 2))", "sum takes 1 argument, but got 2"),
        ("(define (f) (g 1)) (define (g) 1)", "g takes 0 arguments, but got 1"),
        ("(let loop ((n 1)) (loop))", "loop takes 1 argument, but got 0"),
        ("(let ((a 1) (b a)) b)", "a is not defined"),
        ("(sort '(1) :bye <)", "did you mean :by"),
        ("(import \"lib/counter.grp\") (step)", "step is not defined"),
        ("(import \"lib/counter.grp\") (counted)", "counted takes 1 argument"),
        ("(import \"none.grp\")", "cannot read none.grp"),
        ("(import \"p.grp\")", "circle"),
        ("(define (f) (m 1)) (defmacro (m x) x)", "used above its definition"),
        ("(test \"t\" (oops))", "oops is not defined"),
        ("(export gone)", "gone is not defined"),
        ("(if)", "malformed"),
        ("(list (", "never closed"),
    ];
    let check = |text: &str| {
        Folder::with(&[MODULES[0], ("more.grp", "(define extra 1)"), ("p.grp", text)]).grp(&["--check", "p.grp"])
    };
    let run = check(sound);
    assert_eq!((run.status, &*run.out, &*run.notes), (Some(0), "", ""));
    for (text, wanted) in slips {
        let run = check(text);
        assert!(
            run.status == Some(1) && run.notes.contains(wanted) && run.notes.matches("Error").count() == 1,
            "{text}: {run:?}"
        );
    }
}

#[test]
fn a_file_is_laid_out_or_only_compared() {
    let untidy = "#!/usr/bin/env grp\n\n\n( define (f x)   ; why\n(if x\n`( a ,x ,@ x)\n(list(1 2)(3 4) (5 6)\n)))\n(f\n'(a b\nc) ; end\n)";
    let tidy = "#!/usr/bin/env grp\n\n(define (f x)   ; why\n  (if x\n      `(a ,x ,@ x)\n      (list (1 2)(3 4) (5 6))))\n(f\n  '(a b\n    c) ; end\n  )\n";
    let folder = Folder::with(&[("p.grp", untidy), ("open.grp", "( a")]);
    for arguments in [["--fmt", "--check", "p.grp"], ["--fmt", "p.grp", "--check"]] {
        assert_eq!((folder.grp(&arguments).status, folder.read("p.grp")), (Some(1), untidy.into()));
    }
    assert_eq!(folder.grp(&["--fmt", "open.grp", "p.grp"]).status, Some(1));
    assert_eq!((folder.read("p.grp"), folder.read("open.grp")), (tidy.into(), "( a".into()));
    assert_eq!(folder.grp(&["--fmt", "--check", "p.grp"]).status, Some(0));
}

#[test]
fn laying_out_keeps_meaning_and_comments_and_is_done_in_one_run() {
    let atoms = [
        "x",
        "define",
        "a-rather-long-name-for-one-variable",
        "12",
        "(1,2)",
        "(3 4)",
        "\"a ;\n b\"",
        "|p q|",
        "é",
        "()",
    ];
    let gaps = [" ", " ", " ", "  ", "\n", "\n\n\n ", " ; one\n", "\n;; two ( \n", " #| three\n |# ", ", ", " , "];
    let gap = move || prop::sample::select(gaps.to_vec());
    let datum = prop::sample::select(atoms.to_vec()).prop_map(String::from).prop_recursive(5, 120, 9, move |inner| {
        let prefix = prop::sample::select(vec!["", "", "", "'", "`", " ,", " ,@"]);
        let items = prop::collection::vec((inner, prop_oneof![9 => gap(), 1 => Just("")]), 0..9);
        (prefix, items).prop_map(|(prefix, items)| {
            format!(" {prefix}({})", items.into_iter().map(|(item, gap)| item + gap).collect::<String>())
        })
    });
    for_all(60, prop::collection::vec(datum, 1..6), |data| {
        let text = format!("'({}\n)", data.join("\n"));
        let laid = grp(&["--fmt", "-"], &text);
        assert_eq!(laid.status, Some(0), "{text}\n{laid:?}");
        assert_eq!(grp(&["--fmt", "-"], &laid.out).out, laid.out, "{text}");
        assert_eq!(ask(&mut session(), &laid.out), ask(&mut session(), &text));
        let words = |text: &str| text.split_whitespace().collect::<String>();
        assert_eq!(words(&laid.out), words(&text));
    });
}

#[test]
fn a_failed_input_may_be_a_line_of_json() {
    let run = grp(&["--json", "--errors", "json"], "1\n(centr)\n2\n");
    let lines: Vec<serde_json::Value> = run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((lines.len(), &lines[1]["error"], &lines[1]["line"]), (3, &"centr is not defined".into(), &2.into()));
    assert_eq!((run.status, &*run.notes), (Some(1), ""));
}
