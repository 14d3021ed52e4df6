//! McKay's formats graph6 and sparse6. A line is a graph, and a character holds six bits above 63.

use super::graph::GivenGraph;
use super::{Piece, filled_lines};
use crate::{Fault, Parsed, Read, Reading, limits};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
const CODES: std::ops::RangeInclusive<u8> = 63..=126;

/// A list of edges has a digit, and a heading has a blank or a comma.
pub fn recognizes(first_line: &str) -> bool {
    first_line.starts_with(['>', ':', '&'])
        || (!first_line.contains(|c: char| c.is_ascii_digit() || ",; \t".contains(c))
            && first_line != "["
            && first_line != "{")
}

pub fn read(text: &str, number: Option<usize>, reading: &mut Reading) -> Read<GivenGraph> {
    fn bare(line: Piece) -> Piece {
        HEADERS.iter().find_map(|header| line.text.strip_prefix(header)).map_or(line, |rest| line.part(rest))
    }
    let lines = filled_lines(text, &['#']).map(bare).filter(|line| !line.text.is_empty());
    let count = || lines.clone().count();
    if let (None, Some(second)) = (number, lines.clone().nth(1)) {
        let help = "say which is wanted, as in (read-graph path 1)";
        return Err(second.fault(format!("this file has {} graphs", count())).help(help).into());
    }
    let too_few = || Fault::new(0..0, format!("the number of graphs in this file is {}", count()));
    let line = lines.clone().nth(number.unwrap_or(0)).ok_or_else(too_few)?;
    if line.text.starts_with(['&', ';']) {
        return Err(line
            .fault("grp reads neither digraph6 nor incremental sparse6")
            .help("save a list of the edges")
            .into());
    }
    let sparse = line.text.strip_prefix(':');
    let coded = line.part(sparse.unwrap_or(line.text));
    if let Some((at, stray)) =
        coded.text.char_indices().find(|&(_, c)| !u8::try_from(c).is_ok_and(|c| CODES.contains(&c)))
    {
        return Err(coded
            .part(&coded.text[at..at + stray.len_utf8()])
            .fault("graph6 and sparse6 have no such character")
            .into());
    }
    let (count, data) = size_and_data(coded)?;
    let count = limits::VERTICES.check_big(&count.into())?;
    reading.cx.reserve(data.len().saturating_mul(6 * size_of::<(u32, u32)>()))?;
    let bits = data.iter().flat_map(|&code| (0..6).rev().map(move |k| (code - 63) >> k & 1 == 1));
    let edges = match sparse {
        Some(_) => sparse_edges(count, bits),
        None => dense_edges(count, bits, data.len(), line)?,
    };
    if sparse.is_some() && rustc_hash::FxHashSet::from_iter(&edges).len() < edges.len() {
        reading.notes.push(line.fault("some edges come more than once, and each counts as one"));
    }
    Ok(GivenGraph { count: Some(count), edges, colors: Vec::new() })
}

fn size_and_data(coded: Piece<'_>) -> Parsed<(u64, &[u8])> {
    let (digits, rest) = match coded.text.as_bytes() {
        [126, 126, rest @ ..] => (6, rest),
        [126, rest @ ..] => (3, rest),
        rest => (1, rest),
    };
    let (size, data) =
        rest.split_at_checked(digits).ok_or_else(|| coded.fault("this ends within its number of vertices"))?;
    Ok((size.iter().fold(0, |n, &code| n << 6 | u64::from(code - 63)), data))
}

/// A bit for each pair, column by column of the upper triangle.
fn dense_edges(
    count: usize,
    mut bits: impl Iterator<Item = bool>,
    length: usize,
    line: Piece,
) -> Parsed<Vec<(u32, u32)>> {
    let needed = (count as u64 * count.saturating_sub(1) as u64 / 2).div_ceil(6);
    if needed != length as u64 {
        let message =
            format!("in graph6, {count} vertices need {needed} characters after their number, but there are {length}");
        return Err(line.fault(message).help("read-graph reads DIMACS, graph6, sparse6 and lists of edges"));
    }
    let pairs = (0..count as u32).flat_map(|b| (0..b).map(move |a| (a, b)));
    let edges = pairs.zip(&mut bits).filter(|&(_, is_edge)| is_edge).map(|(pair, _)| pair).collect();
    if bits.any(|bit| bit) { Err(line.fault("in graph6, the bits after the last pair must be 0")) } else { Ok(edges) }
}

/// Each record is a bit, which steps the current vertex, and a vertex: a higher one to jump to, or else a neighbour.
fn sparse_edges(count: usize, mut bits: impl Iterator<Item = bool>) -> Vec<(u32, u32)> {
    let width = count.saturating_sub(1).checked_ilog2().map_or(0, |top| top + 1);
    let (mut edges, mut current) = (Vec::new(), 0);
    while let Some(steps) = bits.next()
        && let Some(other) = (0..width).try_fold(0, |n, _| Some(2 * n + u32::from(bits.next()?)))
    {
        current += u32::from(steps);
        if current.max(other) as usize >= count {
            break;
        }
        if other > current { current = other } else { edges.push((other, current)) }
    }
    edges
}
