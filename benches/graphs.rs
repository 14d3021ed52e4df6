//! `graph-automorphisms` beside bliss, on shuffled graphs of some standard families. Both are timed as whole processes, and
//! must give the same order.

mod timing;

use std::fmt::Write;
use std::process::Command;

use algebra::arith::pow_mod;
use algebra::random::Random;
use timing::{print_mean, run};

type Edges = Vec<(usize, usize)>;

fn joining(count: usize, joined: impl Fn(usize, usize) -> bool) -> Edges {
    (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).filter(|&(a, b)| joined(a, b)).collect()
}

fn plane(p: usize) -> Edges {
    let affine = (0..p * p).map(|k| [1, k / p, k % p]);
    let points = Vec::from_iter(affine.chain((0..p).map(|k| [0, 1, k])).chain([[0, 0, 1]]));
    let n = points.len();
    joining(2 * n, |a, b| a >= n && b < n && (0..3).map(|k| points[a - n][k] * points[b][k]).sum::<usize>() % p == 0)
}

/// A cycle, and a random matching of its vertices.
fn cubic(n: usize, rng: &mut Random) -> Edges {
    let mut ends = Vec::from_iter(0..n);
    while ends.chunks(2).any(|pair| [1, n - 1].contains(&pair[0].abs_diff(pair[1]))) {
        rng.shuffle(&mut ends);
    }
    (0..n).map(|v| (v, (v + 1) % n)).chain(ends.chunks(2).map(|pair| (pair[0], pair[1]))).collect()
}

fn cai_furer_immerman(n: usize, rng: &mut Random) -> Edges {
    let (base, mut edges) = (cubic(n, rng), Vec::new());
    for v in 0..n {
        let own = Vec::from_iter((0..base.len()).filter(|&k| base[k].0 == v || base[k].1 == v));
        for (middle, bits) in [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]].iter().enumerate() {
            edges.extend((0..3).map(|k| (2 * base.len() + 4 * v + middle, 2 * own[k] + bits[k])));
        }
    }
    edges
}

fn families(rng: &mut Random) -> Vec<(&'static str, Edges)> {
    let subsets = Vec::from_iter((0..1u32 << 13).filter(|bits| bits.count_ones() == 4));
    let is_latin = |a: usize, b: usize| a / 21 == b / 21 || a % 21 == b % 21 || (a / 21 + a) % 21 == (b / 21 + b) % 21;
    vec![
        ("Hypercube of dimension 12", joining(1 << 12, |a, b| (a ^ b).count_ones() == 1)),
        ("Paley graph on 461", joining(461, |a, b| pow_mod((a - b) as u64, 230, 461) == 1)),
        ("Johnson graph J(13,4)", joining(subsets.len(), |a, b| (subsets[a] & subsets[b]).count_ones() == 3)),
        ("Projective plane of order 19", plane(19)),
        ("Random cubic graph on 5,000", cubic(5000, rng)),
        ("Cai-Fürer-Immerman graph on 1,400", cai_furer_immerman(200, rng)),
        ("Random tree on 4,000", (1..4000).map(|v| (v, rng.below(v))).collect()),
        ("Latin square of C21", joining(441, is_latin)),
        (
            "Torus of 60 by 60",
            (0..3600).flat_map(|v| [(v, (v + 60) % 3600), (v, v / 60 * 60 + (v + 1) % 60)]).collect(),
        ),
    ]
}

fn main() -> std::io::Result<()> {
    let (mut rng, file) = (Random::seeded(1), tempfile::NamedTempFile::new()?);
    let mut ratios = Vec::new();
    println!("| Graph | bliss, ms | grp, ms | Ratio |\n|---|---:|---:|---:|");
    for (name, edges) in families(&mut rng) {
        let mut labels = Vec::from_iter(1..=edges.iter().map(|&(a, b)| a.max(b) + 1).max().expect("it has an edge"));
        rng.shuffle(&mut labels);
        let mut text = format!("p edge {} {}\n", labels.len(), edges.len());
        edges
            .iter()
            .for_each(|&(a, b)| writeln!(text, "e {} {}", labels[a], labels[b]).expect("a string takes any text"));
        std::fs::write(&file, text)?;
        let (said, theirs) = run(Command::new("bliss").arg(file.path()));
        let code = format!("(order (graph-automorphisms (read-graph {:?})))", file.path());
        let (order, ours) = run(Command::new(env!("CARGO_BIN_EXE_grp")).args(["-e", &code]));
        assert_eq!(
            said.lines().find_map(|line| line.strip_prefix("|Aut|:")).map(str::trim),
            Some(order.trim()),
            "{name}"
        );
        println!("| {name} | {theirs:.1} | {ours:.1} | {:.1} |", theirs / ours);
        ratios.push(theirs / ours);
    }
    print_mean(&ratios);
    Ok(())
}
