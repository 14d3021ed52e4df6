//! grp beside GAP, on the jobs of `jobs.tsv`: a name, a group, and one question in each language. With the
//! argument `solvable` or `modules`, the jobs are those of the file of that name.
//!
//! Both get bare generators and must give the same answer. grp is timed as a whole process, and GAP without its start-up.

use std::process::{Command, Stdio};
use std::time::Instant;

/// A heading, the flags, and the kernel.
const SETTINGS: [(&str, &[&str], &str); 3] =
    [("All threads", &[], ""), ("One thread", &["--threads", "1"], ""), ("No AVX-512", &[], "avx2")];
const RUNS: usize = 5;

fn run(command: &mut Command) -> (String, f64) {
    let started = Instant::now();
    let output = command.stdin(Stdio::null()).output().expect("the program is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (String::from_utf8_lossy(&output.stdout).trim().into(), started.elapsed().as_secs_f64() * 1e3)
}

/// The answer, and the median time in milliseconds.
fn grp(code: &str, flags: &[&str], kernel: &str) -> (String, f64) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_grp"));
    command.args(flags).args(["-e", code]).env("GRP_KERNEL", kernel);
    let mut runs: Vec<_> = (0..RUNS).map(|_| run(&mut command)).collect();
    runs.sort_by(|a, b| a.1.total_cmp(&b.1));
    runs.swap_remove(RUNS / 2)
}

fn gap(code: &str) -> (String, f64) {
    run(Command::new("gap").args(["-q", "-b", "-o", "8g", "--quitonbreak", "-c", &format!("{code} QuitGap(0);")]))
}

fn main() {
    let (theirs, ours) = (gap("").1, grp("1", &[], "").1);
    println!("Start-up: GAP {theirs:.0} ms, grp {ours:.1} ms, {:.0} times.\n", theirs / ours);
    println!(
        "| Job | GAP, ms | grp, ms | {} |\n|---|{}",
        SETTINGS.map(|setting| setting.0).join(" | "),
        "---:|".repeat(5)
    );
    let others = [("solvable", include_str!("solvable.tsv")), ("modules", include_str!("modules.tsv"))];
    let chosen = others.into_iter().find(|(name, _)| std::env::args().any(|word| word == *name));
    let jobs = chosen.map_or(include_str!("jobs.tsv"), |(_, jobs)| jobs).lines();
    let mut logs = [0.0; 3];
    for job in jobs.clone() {
        let [name, group, ours, theirs] = job.split('\t').collect::<Vec<_>>()[..] else {
            panic!("four columns: {job}")
        };
        let group = grp(&format!("(print (to-gap {group}))"), &[], "").0;
        let clock = "NanosecondsSinceEpoch()";
        let printed =
            gap(&format!("t := {clock};; G := {group};; a := {theirs};; Print({clock} - t, \" \", a, \"\\n\");"))
                .0
                .replace("\\\n", "");
        let (nanoseconds, answer) = printed.split_once(' ').expect("a time and an answer");
        let their_time = nanoseconds.parse::<f64>().expect("a time") / 1e6;
        let times = SETTINGS.map(|(_, flags, kernel)| {
            let (ours, time) = grp(&format!("(define G (parse-group {group:?})) {ours}"), flags, kernel);
            assert_eq!(ours, answer, "{name}");
            time
        });
        logs.iter_mut().zip(times).for_each(|(log, time)| *log += (their_time / time).ln());
        println!(
            "| {name} | {their_time:.0} | {:.1} | {} |",
            times[0],
            times.map(|time| format!("{:.1}", their_time / time)).join(" | ")
        );
    }
    let means = logs.map(|log| format!("**{:.1}**", (log / jobs.clone().count() as f64).exp()));
    println!("| Geometric mean | | | {} |", means.join(" | "));
}
