//! How time and memory grow when a job is ten times as large.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

/// What grows, its smaller size, and the code for a size.
type Job = (&'static str, usize, fn(usize) -> String);

const JOBS: [Job; 9] = [
    ("Degree: order of PSL(2,q)", 1000, |n| order_of(&format!("(psl 2 (last (filter prime? (range 2 {n}))))"))),
    ("Degree: order of a dihedral group", 10_000, |n| order_of(&format!("(dihedral {n})"))),
    ("Degree: order of a symmetric group", 1000, |n| order_of(&format!("(symmetric {n})"))),
    ("Degree: 10,000 products", 1000, |n| {
        format!("(define p (random-perm {n})) (sign (fold (lambda (q k) (* p q)) p (range 1 10000)))")
    }),
    ("Order: listing PSL(2,q)", 100_000, |n| format!("(length (gelements {}))", linear_group(n))),
    ("Order: characters of PSL(2,q)", 100_000, |n| format!("(length (characters {}))", linear_group(n))),
    ("Order: lattice of PSL(2,q)", 100_000, |n| format!("(length (subgroup-classes {}))", linear_group(n))),
    ("Edges: automorphisms of a random tree", 100_000, |n| {
        format!("(> (order (graph-automorphisms (map (lambda (v) (list (+ v 1) (random 1 v))) (range 1 {n})))) 0)")
    }),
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

/// The job is a script that a piped grp loads, so that the process is still there to be asked for its peak.
fn measure(code: &str) -> std::io::Result<String> {
    let script = std::env::temp_dir().join(format!("grp-growth-{}.grp", std::process::id()));
    std::fs::write(&script, code)?;
    let started = Instant::now();
    let mut child = Command::new(env!("CARGO_BIN_EXE_grp")).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = child.stdin.take().zip(child.stdout.take()).expect("two pipes");
    writeln!(input, "(begin (load {script:?}) 'done)\n'over")?;
    let mut answers = BufReader::new(output).lines();
    assert_eq!(answers.next().transpose()?.as_deref(), Some("done"));
    let time = started.elapsed().as_millis();
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<usize>().ok());
    drop(input);
    child.wait().and_then(|_| std::fs::remove_file(script))?;
    Ok(format!("{time} ms, {} MiB", peak.map_or("?".into(), |kibibytes| (kibibytes >> 10).to_string())))
}

fn main() -> std::io::Result<()> {
    println!("| What grows | Size | At that size | At ten times |\n|---|---:|---:|---:|");
    for (name, size, code) in JOBS {
        println!("| {name} | {size} | {} | {} |", measure(&code(size))?, measure(&code(10 * size))?);
    }
    Ok(())
}
