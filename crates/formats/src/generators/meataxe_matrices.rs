//! MeatAxe matrices: `mode field rows columns`, or the same in words, and then the entries; any number of times.

use std::io::{self, Write};
use std::ops::Range;

use super::{content, without_comments};
use crate::{Fault, Parsed, Read, Reading, limits};
use algebra::matrix::Matrix;
use algebra::ring::Ring;
use algebra::ring::conway::Conway;
use engine::matrix::Generators;

/// In a smaller field each entry is one digit, with nothing between.
const FIRST_WIDE_FIELD: usize = 10;
/// The header comes among so many lines.
const LEADING_LINES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Entries {
    Digits,
    Numbers,
    /// Any integers, which are reduced modulo the characteristic.
    Integers,
    /// For each row, the column of its 1.
    Columns,
}

struct Header {
    entries: Entries,
    /// `None` for the integers.
    field: Option<usize>,
    rows: usize,
    columns: usize,
}

fn header(line: &str) -> Option<Header> {
    let worded = line.replace('=', " ");
    let words: Vec<_> = worded.split_whitespace().take(8).collect();
    let number = |word: &str| word.parse::<usize>().ok();
    let (mode, field, rows, columns) = match words[..] {
        ["matrix", "field", field, "rows", rows, "cols", columns] => {
            (if number(field)? < FIRST_WIDE_FIELD { "1" } else { "6" }, field, rows, columns)
        }
        ["integer", "matrix", "rows", rows, "cols", columns] | ["integer-matrix", "rows", rows, "cols", columns] => {
            ("8", "0", rows, columns)
        }
        // No row of a table or of images has a number twice.
        [mode, field, rows, columns] if rows == columns && !line.contains('=') => (mode, field, rows, columns),
        _ => return None,
    };
    let entries = match mode {
        "1" => Entries::Digits,
        "2" => Entries::Columns,
        "3" | "4" | "6" => Entries::Numbers,
        "5" | "8" => Entries::Integers,
        _ => return None,
    };
    Some(Header {
        entries,
        field: Some(number(field)?).filter(|_| mode != "8"),
        rows: number(rows)?,
        columns: number(columns)?,
    })
}

/// Words alone, or with a few numbers among them.
fn is_title(line: &str) -> bool {
    line.starts_with(char::is_alphabetic) && header(line).is_none() && !line.contains(['(', '[', '=', ','])
}

pub fn recognizes(text: &str) -> bool {
    let code = without_comments(text);
    let first = content(&code.text).take(LEADING_LINES).map(|mut line| line.rest()).find(|line| !is_title(line));
    first.and_then(header).is_some_and(|header| header.field.is_none_or(|q| q > 1))
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Generators> {
    without_comments(text).read(reading, matrices)
}

fn matrices(code: &str, reading: &mut Reading) -> Read<Generators> {
    let placed = content(code).map(|mut line| (line.rest(), line.at));
    let mut lines = placed.skip_while(|(line, _)| is_title(line));
    let mut first: Option<(Header, Range<usize>)> = None;
    let mut found = Vec::new();
    while let Some((line, at)) = lines.next() {
        let place = at..at + line.len();
        let header =
            header(line).ok_or_else(|| Fault::new(place.clone(), "there is more here than the header promised"))?;
        if header.rows != header.columns || header.rows == 0 {
            return Err(Fault::new(place, "this matrix is not square").into());
        } else if first.as_ref().is_some_and(|(first, _)| (first.field, first.rows) != (header.field, header.rows)) {
            return Err(Fault::new(place, "this matrix has another size or field than the first").into());
        }
        let most = if header.field.is_some() { &limits::MODULE_DIMENSION } else { &limits::DIMENSION };
        let size = most.check(header.rows)?;
        let count = if header.entries == Entries::Columns { size } else { size * size };
        let mut entries = Vec::new();
        while entries.len() < count {
            reading.cx.reserve(count * size_of::<i64>())?;
            let short = || {
                Fault::new(
                    place.clone(),
                    format!("the header promises {count} entries, but only {} follow", entries.len()),
                )
            };
            let (line, at) = lines.next().ok_or_else(short)?;
            entries.extend(entries_of(line, at, &header)?);
            if entries.len() > count {
                return Err(Fault::new(at..at + line.len(), "there is more here than the header promised").into());
            }
        }
        if header.entries == Entries::Columns {
            entries =
                entries.iter().flat_map(|&one| (1..=size as i64).map(move |column| i64::from(column == one))).collect();
        } else if let (Entries::Integers, Some(q)) = (header.entries, header.field) {
            let characteristic = (2..=q.min(limits::DEGREE.most)).find(|&p| q.is_multiple_of(p)).unwrap_or(q);
            entries.iter_mut().for_each(|entry| *entry = entry.rem_euclid(characteristic as i64));
        }
        found.push(entries);
        first.get_or_insert((header, place));
    }
    let (Header { field, rows: size, .. }, place) = first.expect("the text was recognised by its header");
    let Some(q) = field else {
        let rows = |entries: &Vec<i64>| {
            entries.chunks(size).map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
        };
        return Ok(Generators::Exact(found.iter().map(rows).collect()));
    };
    let ring = Ring::field(limits::FIELD_SIZE.check(q)?)
        .ok_or_else(|| Fault::new(place, format!("no field has {q} elements")))?;
    let elements = Conway::new(&ring).meataxe_elements();
    let gens =
        found.iter().map(|entries| Matrix::from_fn(size, |i, j| elements[entries[i * size + j] as usize])).collect();
    Ok(Generators::Finite(ring, gens))
}

fn entries_of(line: &str, at: usize, header: &Header) -> Parsed<Vec<i64>> {
    let allowed = match (header.entries, header.field) {
        (Entries::Columns, _) => 1..=header.rows as i64,
        (Entries::Digits | Entries::Numbers, Some(q)) => 0..=q as i64 - 1,
        _ => i64::MIN..=i64::MAX,
    };
    let pieces = line.split_inclusive(|c: char| c.is_whitespace() || header.entries == Entries::Digits);
    let placed = pieces.scan(at, |at, piece| Some((std::mem::replace(at, *at + piece.len()), piece.trim_end())));
    let entry = |(at, word): (usize, &str)| {
        let fault = || Fault::new(at..at + word.len(), format!("{} is no entry of this matrix", crate::short(word)));
        word.parse().ok().filter(|entry| allowed.contains(entry)).ok_or_else(fault)
    };
    placed.filter(|(_, word)| !word.is_empty()).map(entry).collect()
}

/// The ring must be a field.
pub fn write(out: &mut dyn Write, ring: &Ring, gens: &[Matrix]) -> io::Result<()> {
    let mut numbers = vec![0; ring.q];
    Conway::new(ring)
        .meataxe_elements()
        .iter()
        .enumerate()
        .for_each(|(number, &element)| numbers[element as usize] = number);
    let (mode, between) = if ring.q < FIRST_WIDE_FIELD { (1, "") } else { (6, " ") };
    for g in gens {
        writeln!(out, "{mode} {0} {1} {1}", ring.q, g.height())?;
        for row in g.rows() {
            writeln!(
                out,
                "{}",
                row.iter().map(|&entry| numbers[entry as usize].to_string()).collect::<Vec<_>>().join(between)
            )?;
        }
    }
    Ok(())
}
