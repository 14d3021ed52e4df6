//! Writes the libraries' files from what `data/export.g` and `data/export-more.g` print. `data/make` runs it.

use std::fmt::Write;
use std::path::Path;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::polycyclic::{Extension, Tower};
use super::small::{self, HEADER, LARGEST_NAMED_ORDER, LISTED, RECORD};
use super::stored::{self, List};
use super::{larger, transitive};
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
        let start = LARGEST_NAMED_ORDER * HEADER.iter().sum::<usize>() + body.len();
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
    let mut by_order: Vec<Vec<Source>> = (0..LARGEST_NAMED_ORDER).map(|_| Vec::new()).collect();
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
            ["insoluble", order, words @ ..] if numbers(order)[0] <= LARGEST_NAMED_ORDER => {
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

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_permutation_groups() {
    let mut bytes = Vec::new();
    for text in exported().lines() {
        let words: Vec<_> = text.split(' ').collect();
        let (list, gens) = match words[0] {
            "primitive" => (List::Primitive, &words[2..]),
            "perfect" => (List::Perfect, &words[2..]),
            "named" => (List::Named, &words[3..]),
            "insoluble" if larger::ORDERS.contains(&numbers(words[1])[0]) => (List::Insoluble, &words[2..]),
            _ => continue,
        };
        let (degree, order) = (numbers(gens[0]).len(), words[1].parse::<BigUint>().unwrap().to_bytes_le());
        bytes.extend(fields([list as usize, degree, gens.len(), order.len()], stored::HEAD));
        bytes.extend(order);
        bytes.extend(
            gens.iter().flat_map(|word| numbers(word)).flat_map(|image| fields([image], [stored::width(degree)])),
        );
    }
    save("permutation-groups.bin", bytes);
}

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_larger_groups() {
    let (cx, text) = (&Control::default(), exported());
    let mut by_order = vec![Vec::new(); larger::ORDERS.count()];
    for words in text
        .lines()
        .map(|line| Vec::from_iter(line.split(' ')))
        .filter(|words| ["code", "insoluble"].contains(&words[0]))
    {
        if let Some(at) = numbers(words[1])[0].checked_sub(*larger::ORDERS.start()) {
            by_order[at].push(words);
        }
    }
    let record = |words: &Vec<&str>| {
        let (fingerprint, code) = if words[0] == "code" {
            let code: BigUint = words[2].parse().unwrap();
            (
                larger::fingerprint(&larger::table_of_code(&code, numbers(words[1])[0], cx).unwrap(), cx),
                code.to_bytes_le(),
            )
        } else {
            (larger::fingerprint(&Group::from(generated(&words[2..])).listing(cx).unwrap().table, cx), Vec::new())
        };
        [fields([fingerprint.unwrap(), code.len()], larger::RECORD), code].concat()
    };
    let (mut header, mut body) = (Vec::new(), Vec::new());
    for lines in by_order.iter().chain([&Vec::new()]) {
        header.extend(fields([(by_order.len() + 1) * larger::START + body.len()], [larger::START]));
        body.extend(lines.par_iter().map(record).collect::<Vec<_>>().concat());
    }
    save("larger-groups.bin", [header, body].concat());
}

#[test]
#[ignore = "rewrites the data; `data/make` runs it"]
fn pack_counts() {
    let text = exported();
    let counts = Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix("count ")?.split(' ').nth(1)));
    let lines = Vec::from_iter(counts.chunks(32).map(|line| line.join(" ")));
    save(
        "group-counts.txt",
        format!("# How many groups have each order from 512 to 2047. See README.md.\n{}\n", lines.join("\n")),
    );
}
