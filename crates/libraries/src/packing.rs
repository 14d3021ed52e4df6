//! Writes the libraries' files from what `data/export.g` prints. `data/make` runs it.

use std::fmt::Write;
use std::path::Path;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::polycyclic::{Extension, Tower};
use super::small::{self, HEADER, LARGEST_ORDER, LISTED, RECORD};
use super::transitive;
use algebra::Control;
use engine::families::listed;
use engine::group::{Group, Namer};
use engine::perm::{Perm, PermGroup};

fn numbers(word: &str) -> Vec<usize> {
    word.split(',').map(|number| number.parse().unwrap()).collect()
}

fn generated(words: &[&str]) -> PermGroup {
    let gens: Vec<_> = words.iter().map(|word| Perm::from_images(&numbers(word))).collect();
    PermGroup::generated(gens[0].degree(), &gens, None, &Control::default()).unwrap()
}

fn tower(primes: &str, words: &[&str]) -> Tower {
    let primes = numbers(primes);
    let element = |word: &&str| numbers(word).iter().zip(&primes).fold(0, |x, (digit, p)| x * p + digit) as u32;
    let mut words = words.iter().map(element);
    let extension = |(at, &prime): (usize, &usize)| Extension {
        prime,
        power: words.next().unwrap(),
        commutators: words.by_ref().take(primes.len() - at - 1).collect(),
    };
    Tower(primes.iter().enumerate().map(extension).collect())
}

fn in_cycles(g: &Perm) -> String {
    let mut text = String::new();
    g.each_cycle(|cycle| {
        if cycle.len() > 1 {
            let points: Vec<_> = cycle.iter().map(|point| (point + 1).to_string()).collect();
            write!(text, "({})", points.join(",")).unwrap();
        }
    });
    text
}

fn fields<const N: usize>(values: [usize; N], widths: [usize; N]) -> Vec<u8> {
    let field = |(value, width): (usize, usize)| (value as u64).to_le_bytes().into_iter().take(width);
    values.into_iter().zip(widths).flat_map(field).collect()
}

enum Source {
    Line { number: usize, text: String },
    Tower(Tower),
}

fn record(source: &Source, order: usize) -> Vec<u8> {
    let cx = &Control::default();
    let (action, code) = match source {
        Source::Line { number, text } => {
            (listed::group(text.split(' ').skip(1), order.into()), BigUint::from(2 * number + 1))
        }
        Source::Tower(tower) => (tower.table().small_action(cx).unwrap(), tower.encode() << 1),
    };
    let group = Group::from(action.clone());
    let fingerprint = small::fingerprint(&group, cx).unwrap();
    [fields([fingerprint as usize, action.degree()], RECORD), code.to_bytes_le()].concat()
}

fn packed(by_order: &[Vec<Source>]) -> Vec<u8> {
    let mut header = Vec::new();
    let mut body = Vec::new();
    for (sources, order) in by_order.iter().zip(1..) {
        let records: Vec<_> = sources.par_iter().map(|source| record(source, order)).collect();
        let width = records.iter().map(Vec::len).max().unwrap();
        let start = LARGEST_ORDER * HEADER.iter().sum::<usize>() + body.len();
        header.extend(fields([start, records.len(), width], HEADER));
        for mut record in records {
            record.resize(width, 0);
            body.extend(record);
        }
    }
    [header, body].concat()
}

fn exported() -> String {
    std::fs::read_to_string(std::env::var("GRP_EXPORT").expect("the path of the export")).unwrap()
}

fn save(name: &str, content: impl AsRef<[u8]>) {
    std::fs::write(Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name), content).unwrap();
}

/// The groups of each order, and the text of the file of those that are not solvable.
fn sources() -> (Vec<Vec<Source>>, String) {
    let mut by_order: Vec<Vec<Source>> = (0..LARGEST_ORDER).map(|_| Vec::new()).collect();
    let mut line_numbers = 0..;
    let mut line = |text: String| Source::Line { number: line_numbers.next().unwrap(), text };
    for text in listed::lines(LISTED[0]) {
        by_order[numbers(text.split(' ').next().unwrap())[0] - 1].push(line(text.into()));
    }
    let mut insoluble = "# The groups of order 128 to 511 that are not solvable. See README.md.\n".to_string();
    for text in exported().lines() {
        match &text.split(' ').collect::<Vec<_>>()[..] {
            ["solvable", order, primes, words @ ..] => {
                by_order[numbers(order)[0] - 1].push(Source::Tower(tower(primes, words)));
            }
            ["insoluble", order, words @ ..] => {
                let gens: Vec<_> = generated(words).gens().iter().map(in_cycles).collect();
                let text = format!("{order} {}", gens.join(" "));
                writeln!(insoluble, "{text}").unwrap();
                by_order[numbers(order)[0] - 1].push(line(text));
            }
            _ => {}
        }
    }
    (by_order, insoluble)
}

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_small_groups() {
    let (by_order, insoluble) = sources();
    save("small-groups.bin", packed(&by_order));
    save("insoluble-groups.txt", insoluble);
}

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_names() {
    /// So many neighbours share a namer, since they have many parts in common.
    const RUN: usize = 1000;
    let mut hashes = Vec::new();
    for (sources, order) in sources().0.iter().zip(1usize..) {
        let name = |namer: &mut Namer, source: &Source| {
            let group = match source {
                Source::Line { text, .. } => Group::from(listed::group(text.split(' ').skip(1), order.into())),
                Source::Tower(tower) => tower.table().into(),
            };
            small::name_hash(&namer.name(&group, &Control::default()).unwrap())
        };
        let of_run = |run: &[Source]| {
            let mut namer = Namer::default();
            eprintln!("naming {} groups of order {order}", run.len());
            run.iter().flat_map(|source| name(&mut namer, source)).collect::<Vec<_>>()
        };
        hashes.extend(sources.par_chunks(RUN).flat_map(of_run).collect::<Vec<_>>());
    }
    save("small-group-names.bin", hashes);
}

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_transitive_groups() {
    let text = format!("transitive 1 0\n{}", exported());
    let lines: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("transitive ")).collect();
    let packed = |line: &&str| {
        let words: Vec<_> = line.split(' ').collect();
        let group = generated(&words[1..]);
        let letters = |word: &&str| numbers(word).into_iter().map(|image| char::from(b'a' + image as u8)).collect();
        let gens: Vec<String> = words[1..].iter().map(letters).collect();
        let fingerprint = transitive::fingerprint(&group, &Control::default()).unwrap();
        format!("{} {} {fingerprint} {}\n", words[0], group.order(), gens.join(" "))
    };
    let body: String = lines.par_iter().map(packed).collect();
    save("transitive-groups.txt", format!("# The transitive groups of degree up to 23. See README.md.\n{body}"));
}
