//! Times a whole process.

use std::process::Command;
use std::time::Instant;

const RUNS: usize = 5;

/// What it prints, and the median time in milliseconds.
pub fn run(command: &mut Command) -> (String, f64) {
    let timed = |_| {
        let started = Instant::now();
        let output = command.output().expect("the program is installed");
        (String::from_utf8_lossy(&output.stdout).into_owned(), started.elapsed().as_secs_f64() * 1e3)
    };
    let mut runs = Vec::from_iter((0..RUNS).map(timed));
    runs.sort_by(|a, b| a.1.total_cmp(&b.1));
    runs.swap_remove(RUNS / 2)
}

/// The last row of a table of ratios, which are in its fourth column.
pub fn print_mean(ratios: &[f64]) {
    let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    println!("| Geometric mean | | | **{:.1}** |", mean.exp());
}
