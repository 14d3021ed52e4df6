//! How time and memory grow when a job is ten times as large. Each job has a process of its own, for its peak memory.

use std::process::Command;
use std::time::Instant;

/// What grows, its smaller size, and the code for a size.
type Job = (&'static str, usize, fn(usize) -> String);

const JOBS: [Job; 8] = [
    ("Degree: order of PSL(2,q)", 1000, |n| order_of(&format!("(psl 2 (last (filter prime? (range 2 {n}))))"))),
    ("Degree: order of a dihedral group", 10_000, |n| order_of(&format!("(dihedral {n})"))),
    ("Degree: order of a symmetric group", 1000, |n| order_of(&format!("(symmetric {n})"))),
    ("Degree: 10,000 products", 1000, |n| {
        format!("(define p (random-perm {n})) (sign (fold (lambda (q k) (* p q)) p (range 1 10000)))")
    }),
    ("Order: listing PSL(2,q)", 100_000, |n| format!("(length (gelements {}))", linear_group(n))),
    ("Order: characters of PSL(2,q)", 100_000, |n| format!("(length (characters {}))", linear_group(n))),
    ("Order: lattice of PSL(2,q)", 100_000, |n| format!("(length (subgroup-classes {}))", linear_group(n))),
    ("Lines in a script", 20_000, |n| {
        (0..n).map(|k| format!("(define (f{k} x) (* x (1,2,3))) (f{k} (1,2))\n")).collect()
    }),
];

fn order_of(group: &str) -> String {
    format!("(> (order (group (generators {group}))) 0)")
}

/// PSL(2,q) of about this order.
fn linear_group(order: usize) -> String {
    format!("(psl 2 (last (filter prime? (range 2 {}))))", (2.0 * order as f64).cbrt().ceil() + 1.0)
}

fn measure(code: &str) {
    let started = Instant::now();
    let mut session = grp::Session::new();
    session.run(code).expect("the job runs");
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<usize>().ok());
    print!(
        "{} ms, {} MiB",
        started.elapsed().as_millis(),
        peak.map_or("?".into(), |kibibytes| (kibibytes >> 10).to_string())
    );
}

fn main() {
    if let [job, size] = std::env::args().filter_map(|word| word.parse().ok()).collect::<Vec<usize>>()[..] {
        return measure(&JOBS[job].2(size));
    }
    println!("| What grows | Size | At that size | At ten times |\n|---|---:|---:|---:|");
    for (job, (name, size, _)) in JOBS.iter().enumerate() {
        let [small, large] = [*size, 10 * size].map(|size| {
            let mut command = Command::new(std::env::current_exe().expect("this program"));
            let output = command.args([job, size].map(|n| n.to_string())).output().expect("a process");
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
        });
        println!("| {name} | {size} | {small} | {large} |");
    }
}
