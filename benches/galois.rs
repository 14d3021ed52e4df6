//! `galois-group` beside PARI's `polgalois`, which needs its `galdata`. grp is timed as a whole process, and PARI by its own
//! clock, without its start. They must give the same order.

mod timing;

use std::process::Command;

use timing::{print_mean, run};

const POLYNOMIALS: [&str; 10] = [
    "x^8 - 2",
    "x^8 - x^4 + 1",
    "x^8 - 16*x + 28",
    "x^8 + 3*x^2 + 1",
    "x^9 - 2",
    "x^9 + x^3 + 1",
    "x^10 - 2",
    "x^10 - x^2 - 1",
    "x^11 - 2",
    "x^11 + 2*x^10 - 5*x^9 + 50*x^8 + 70*x^7 - 232*x^6 + 796*x^5 + 1400*x^4 - 5075*x^3 + 10950*x^2 + 2805*x - 90",
];
/// A longer polynomial is cut in the table.
const SHOWN: usize = 16;

fn main() -> std::io::Result<()> {
    let (file, mut ratios) = (tempfile::NamedTempFile::new()?, Vec::new());
    println!("| Polynomial | PARI, ms | grp, ms | Ratio |\n|---|---:|---:|---:|");
    for f in POLYNOMIALS {
        std::fs::write(&file, format!("t = getwalltime(); print(polgalois({f})[1]); print(getwalltime() - t); quit"))?;
        let (said, _) = run(Command::new("gp").args(["-q", "-s", "1G"]).arg(file.path()));
        let (order, ours) =
            run(Command::new(env!("CARGO_BIN_EXE_grp")).args(["-e", &format!("(order (galois-group {f:?}))")]));
        let theirs = said.strip_prefix(&order).expect("the orders agree").trim().parse::<f64>().expect("it is a time");
        println!("| {f:.SHOWN$} | {theirs:.0} | {ours:.1} | {:.1} |", theirs / ours);
        ratios.push(theirs / ours);
    }
    print_mean(&ratios);
    Ok(())
}
