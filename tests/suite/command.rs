//! The command's flags, exit status and limits.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::support::{GRP, finish, grp};

#[test]
fn exit_status() {
    let status = |arguments: &[&str]| grp(arguments, "").status;
    assert_eq!(status(&["-e", "1"]), Some(0));
    assert_eq!(status(&["-e", "(car 5)"]), Some(1));
    assert_eq!(status(&["no-such-file.grp"]), Some(1));
    assert_eq!(status(&["--no-such-flag"]), Some(2));
    assert_eq!(status(&["-e", "(exit 7)"]), Some(7));
}

#[test]
fn a_pipe_prints_each_value_and_goes_on_after_an_error() {
    let run = grp(&[], "(define x 2)\n(car x)\n(+ x\n 1) (* _ 2)\n(list 1");
    assert_eq!((run.status, run.out.as_str()), (Some(1), "3\n6\n"));
    assert!(run.notes.contains("car") && run.notes.contains("input:5:1"), "{}", run.notes);
}

#[test]
fn a_script_gets_its_arguments_and_loads_beside_itself() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.grp"), "#!/usr/bin/env grp\n(load \"b.grp\") 1 (print x (args))").unwrap();
    std::fs::write(folder.path().join("b.grp"), "(define x 'found)").unwrap();
    assert_eq!(grp(&[folder.path().join("a.grp").to_str().unwrap(), "5"], "").out, "found (\"5\")\n");
}

#[test]
fn a_trace_names_each_method_and_leaves_the_output_alone() {
    let code = "(length (classes (wreath-product (cyclic 3) (symmetric 7))))";
    let run = grp(&["--trace", "-e", code], "");
    assert_eq!(run.out, grp(&["-e", code], "").out);
    let lines: Vec<_> = run.notes.lines().collect();
    assert_eq!(lines[0], "classes (order 11022480, degree 21): no listing");
    assert!(
        lines.contains(&"  unlisted classes (order 11022480, degree 21): lifting through the radical"),
        "{lines:#?}"
    );
    assert!(
        lines
            .iter()
            .any(|line| line.starts_with("    unlisted classes (order 5040, degree 7): partitions, answered in"))
    );
    assert!(lines.last().unwrap().starts_with("classes: no listing, answered in"), "{lines:#?}");
}

#[test]
fn no_method_depends_on_an_earlier_question() {
    let methods = |before: &str| {
        let asked = "(class-product G (car (classes G)) (cadr (classes G)))";
        let code = format!("(define G (mathieu 22)) (classes G) {before} (exponent (cyclic 97)) {asked}");
        let run = grp(&["--trace", "-e", &code], "");
        assert_eq!(run.status, Some(0), "{}", run.notes);
        let after = run.notes.lines().skip_while(|line| !line.starts_with("exponent (order 97"));
        after.map(|line| line.split(", answered").next().unwrap().to_string()).collect::<Vec<_>>()
    };
    let alone = methods("");
    assert!(alone.iter().any(|line| line.starts_with("class products")), "{alone:?}");
    assert_eq!(methods("(class-product G (item 8 (classes G)) (item 9 (classes G)))"), alone);
}

#[test]
fn json_keeps_every_digit() {
    assert_eq!(
        grp(&["--json", "-e", "(list 1 (list 2 (factorial 25)))"], "").out.replace([' ', '"'], ""),
        "[1,[2,15511210043330985984000000]]\n"
    );
}

#[test]
fn echo_makes_a_handout() {
    assert_eq!(
        grp(&["--echo", "-e", "; Sums\n(define x 1)\n(+ x 1)"], "").out,
        "; Sums\ngrp> (define x 1)\ngrp> (+ x 1)\n2\n"
    );
}

#[test]
fn a_saved_transcript_runs_again() {
    let folder = tempfile::tempdir().unwrap();
    let input = b"(use (D4))\n(centr)\n(center)\n(length _)\n(save-transcript \"kept.grp\")\n";
    assert_eq!(finish(Command::new(GRP).current_dir(&folder), input).out, "(E A2)\n2\n");
    let again = finish(Command::new(GRP).args(["--echo", "kept.grp"]).current_dir(&folder), b"");
    assert!(again.status == Some(0) && again.out.contains("(E A2)\n") && !again.out.contains("(centr)"), "{again:?}");
}

#[test]
fn the_dialect_of_1963_has_dynamic_scope() {
    let program = "(PEEK (LAMBDA () X)) (LOOK PEEK) (APPLY (LAMBDA (X) (LOOK)) ((A B)))";
    assert_eq!(grp(&["--mblisp", "-e", program], "").out, "(A B)\n");
}

#[test]
fn an_estimate_depends_on_the_seed_and_not_on_the_threads() {
    let estimate = |seed, threads| {
        grp(&["--seed", seed, "--threads", threads, "-e", "(estimate-generation (symmetric 7) 5000)"], "").out
    };
    assert_eq!(estimate("1", "1"), estimate("1", "3"));
    assert_ne!(estimate("1", "1"), estimate("2", "1"));
}

#[test]
fn every_kernel_gives_the_same_answers() {
    let code = "(list (characters (mathieu 11)) (length (subgroup-classes (psl 2 19))) (order (sylow (psl 3 9) 3)) (order (psl 2 389)))";
    let with = |kernel| finish(Command::new(GRP).args(["-e", code]).env("GRP_KERNEL", kernel), b"").out;
    let plain = with("plain");
    assert!(plain.ends_with(" 19 729 29431740)\n"), "{plain}");
    ["ssse3", "avx2", "avx512", "neon"].into_iter().for_each(|kernel| assert_eq!(with(kernel), plain, "{kernel}"));
}

#[test]
fn a_time_out_costs_one_input() {
    let jobs =
        ["(let () (define (f) (f)) (f))", "(subgroups (symmetric 9))", "(estimate-generation (mathieu 24) 1000000000)"];
    let run = grp(&["--timeout", "0.3"], &format!("(define x 5)\n{}\nx\n", jobs.join("\n")));
    assert_eq!((run.status, run.out.as_str()), (Some(1), "5\n"));
    assert_eq!(run.notes.matches("Error").count(), jobs.len(), "{}", run.notes);
}

const GREEDY: &str = "(define x 5)
(let () (define (grow xs) (grow (cons xs xs))) (grow ()))
(let () (define (double s) (double (string s s))) (double \"a\"))
(let () (define (double xs) (double (append xs xs))) (double '(a)))
(let () (define (grow xs) (grow (cons (expt 3 100000) xs))) (grow ()))
(range 1 40000000)
(map inverse (gelements (wreath-product (cyclic 1000) (cyclic 2))))
(cayley-table (symmetric 7))
x
";

#[test]
fn max_memory_holds() {
    let run = grp(&["--max-memory", "64M"], GREEDY);
    assert_eq!((run.status, run.out.as_str()), (Some(1), "5\n"), "{}", run.notes);
    assert!(run.notes.matches("--max-memory").count() >= 7, "{}", run.notes);
}

#[cfg(target_os = "linux")]
#[test]
fn a_real_cap_on_memory_ends_in_no_signal() {
    let run = finish(Command::new("sh").args(["-c", "ulimit -v 500000; exec \"$0\"", GRP]), GREEDY.as_bytes());
    assert_eq!((run.status, run.out.as_str()), (Some(1), "5\n"), "{}", run.notes);
}

#[test]
fn huge_inputs_get_short_diagnostics() {
    let deep = "(".repeat(100_000);
    let long = format!("(list {} (car 5) {})", "1 ".repeat(100_000), "2 ".repeat(100_000));
    for code in [
        &deep,
        &long,
        &"x".repeat(100_000),
        "(+ (range 1 1000000) 1)",
        "(expt 7 (expt 7 20))",
        "(factorial 1000000000)",
    ] {
        let run = grp(&[], code);
        assert!(run.status == Some(1) && run.notes.len() < 3000, "{:?} {}", run.status, run.notes.len());
    }
}

#[test]
fn deep_values_overflow_no_stack() {
    let code = "(define (nest) (fold (lambda (xs k) (list xs)) () (range 1 300000)))
        (list (equal (nest) (nest)) (length (unique (list (nest) (nest)))) (equal (string (nest)) \"\"))";
    assert_eq!(grp(&["-e", code], "").out, "(true 1 false)\n");
}

#[test]
fn output_into_a_closed_pipe_ends_quietly() {
    let mut command = Command::new(GRP);
    let mut child = command
        .args(["-e", "(show-table (symmetric 6))"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(141), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_never_hidden() {
    for arguments in [&["-e", "(print 1) (exit)"][..], &["-e", "1"], &["--help"], &["--version"], &["--manual"]] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output = Command::new(GRP).args(arguments).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(1), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"), "{arguments:?}");
    }
}

/// Without the collector each loop would take over 30 MiB.
#[test]
fn values_that_refer_to_themselves_are_freed() {
    let garbage = [
        "(define (a n) (if (= n 0) 0 (b (- n 1)))) (define (b n) (a n)) (a 1)",
        "(let again ((n 2)) (when (> n 0) (again (- n 1))))",
        "(define (self) self) (set! self self)",
        "(let ((d (dict))) (put! d d 1))",
        "(let* ((d (dict)) (xs (cons d (range 1 9)))) (cdr xs) (put! d 1 (dict 'inner (list xs xs))))",
        "(let ((f 0)) (set! f (map (lambda (k) (lambda () f)) '(1 2))))",
    ];
    for (body, times) in garbage.iter().map(|body| (*body, 300_000)).chain([(HEAVY_GARBAGE, 100)]) {
        let code = format!("(define (make) {body} 0) (for (k (range 1 {times})) (make)) 'done");
        assert_eq!(grp(&["--max-memory", "16M", "-e", &code], "").out, "done\n", "{body}");
    }
}

const HEAVY_GARBAGE: &str = "(let ((d (dict 'load (range 1 50000)))) (put! d 'self d))";

#[test]
fn values_that_refer_to_themselves_are_kept_while_they_are_in_use() {
    let code = "(define (parity) (define (even n) (or (= n 0) (odd (- n 1)))) (define (odd n) (and (> n 0) (even (- n 1)))) even)
        (define (ring k) (let ((d (dict 'k k))) (put! d 'next (list d (parity))) d))
        (define named (group-from-rule (list (ring 7)) (lambda (a b) a)))
        (define kept (fold (lambda (kept k) (let ((d (ring k))) (if (= 0 (mod k 100)) (cons (get d 'next) kept) kept))) () (range 1 20000)))
        (list (get (first named) 'k) (sum (map (lambda (pair) (if ((cadr pair) 10) (get (car pair) 'k) 0)) kept)))";
    assert_eq!(grp(&["-e", code], "").out, "(7 2010000)\n");
}

/// Each would run for minutes, or out of memory, before it reached its limit.
#[test]
fn what_is_past_a_limit_is_refused_before_the_work_is_done() {
    let twos = |rank| format!("(abelian{})", " 2".repeat(rank));
    let jobs = [
        "(psu 256 3)".into(),
        "(sylow (gu 12 3) 2)".into(),
        "(center (gl 9 (integers-mod 6)))".into(),
        "(unions (map list (range 1 40)))".into(),
        "(classes (sylow (symmetric 64) 2))".into(),
        "(classes (wreath-product (symmetric 5) (symmetric 20)))".into(),
        "(class-algebra (symmetric 50))".into(),
        "(subgroups (symmetric 13))".into(),
        "(orbit (symmetric 40) (range 1 20) :by on-sets)".into(),
        "(orbit (symmetric 30) (1,2,3,4,5,6,7,8,9) :by conjugation)".into(),
        format!("(maximal-subgroups {})", twos(30)),
        format!("(minimal-normal-subgroups {})", twos(30)),
        format!("(homomorphisms {0} {0})", twos(6)),
        format!("(complements {} {})", twos(12), twos(6)),
    ];
    for job in jobs {
        let run = grp(&["--max-memory", "48M", "-e", &job], "");
        assert!(run.notes.contains("too large"), "{job}: {}", run.notes);
    }
}

#[test]
fn completions_and_the_manual_page_know_the_flags() {
    assert!(grp(&["--completions", "bash"], "").out.contains("--max-memory"));
    assert!(grp(&["--manual"], "").out.contains(".TH grp 1"));
}
