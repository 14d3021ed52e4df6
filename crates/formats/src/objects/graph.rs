//! Graphs in DIMACS, in graph6 and sparse6, and as lists of edges. The cost is linear.

use super::{Piece, filled_lines, graph6};
use crate::{Fault, Parsed, Read, Reading, limits};
use algebra::Control;

/// A graph, with its vertices from 0.
#[derive(Default)]
pub struct GivenGraph {
    /// The number of vertices, where the format states one.
    pub count: Option<usize>,
    pub edges: Vec<(u32, u32)>,
    /// The vertices that the file gives a colour, ascending. Any other has colour 0.
    pub colors: Vec<(u32, i64)>,
}

/// `number` says which of several graphs is wanted, from 0.
pub fn read(text: &str, number: Option<usize>, reading: &mut Reading) -> Read<GivenGraph> {
    let _task = reading.cx.task("reading a graph");
    reading.cx.reserve(text.len().saturating_mul(4))?;
    let Some(first) = filled_lines(text, &['#', '%']).next() else {
        return Err(Fault::new(0..0, "there is no graph here: the text is empty").into());
    };
    let is_dimacs = first.words().next().is_some_and(|word| ["c", "p", "e", "n"].contains(&word.text));
    if !is_dimacs && graph6::recognizes(first.text) {
        return graph6::read(text, number, reading);
    }
    if number.is_some_and(|number| number > 0) {
        return Err(first.fault("this file has just one graph").into());
    }
    if is_dimacs { dimacs(text, reading) } else { edge_list(text, reading) }
}

/// The two ends of an edge, if a line has just those, in plain digits. Most lines have.
#[inline]
fn plain_pair(line: &[u8]) -> Option<(u32, u32)> {
    let number = |digits: &[u8]| {
        let digit = |n: u32, &byte: &u8| byte.is_ascii_digit().then(|| 10 * n + u32::from(byte - b'0'));
        if (1..10).contains(&digits.len()) { digits.iter().try_fold(0, digit) } else { None }
    };
    let gap = line.iter().position(|&byte| byte == b' ')?;
    number(&line[..gap]).zip(number(&line[gap + 1..]))
}

fn dimacs(text: &str, reading: &mut Reading) -> Read<GivenGraph> {
    let whole = Piece { text, start: 0 };
    let mut graph = GivenGraph::default();
    let mut header = None;
    for (step, line) in text.lines().enumerate() {
        reading.cx.poll(step)?;
        let is_vertex = |v: u32| v > 0 && Some(v as usize) <= graph.count;
        let pair = line.strip_prefix("e ").and_then(|ends| plain_pair(ends.as_bytes()));
        if let Some((a, b)) = pair.filter(|&(a, b)| is_vertex(a) && is_vertex(b)) {
            graph.edges.push((a - 1, b - 1));
            continue;
        }
        let line = whole.part(line.trim_matches(crate::is_blank));
        let vertex = |word: Piece| -> Parsed<u32> {
            let count =
                graph.count.ok_or_else(|| line.fault("the line p edge, with the counts, must come before this"))?;
            let wanted = format!("a vertex from 1 to {count}");
            Some(word.parsed(&wanted)?).filter(|&v| is_vertex(v)).map(|v| v - 1).ok_or_else(|| word.is_not(&wanted))
        };
        let words = Vec::from_iter(line.words());
        match (words.first().map(|word| word.text), words.get(1..).unwrap_or_default()) {
            (None, _) => {}
            (Some(word), _) if word.starts_with(['c', '#', '%']) => {}
            (Some("p"), _) if header.is_some() => return Err(line.fault("this is a second line p").into()),
            (Some("p"), &[_, vertices, edges]) => {
                let count = vertices.parsed("the number of vertices")?;
                graph.count = Some(limits::VERTICES.check(count)?);
                header = Some((edges, edges.parsed::<usize>("the number of edges")?));
            }
            (Some("e" | "a"), &[a, b]) => graph.edges.push((vertex(a)?, vertex(b)?)),
            (Some("e" | "a"), [_, _, weight, ..]) => return Err(no_weights(*weight).into()),
            (Some("n"), &[v, color]) => {
                let (v, color) = (vertex(v)?, color.parsed("a colour, as an integer")?);
                graph.colors.push((v, color));
            }
            _ => return Err(line.is_not("p edge n m, e with two vertices, or n with a vertex and its colour").into()),
        }
    }
    let (place, stated) = header.ok_or_else(|| Fault::new(0..0, "the line p edge, with the counts, is missing"))?;
    // Some files give each edge both ways, and some count it twice.
    let found = graph.edges.len();
    if found != stated && !is_counted_otherwise(&graph.edges, stated) {
        return Err(place.fault(format!("this says {stated} edges, but the file has {found}")).into());
    }
    if found != stated {
        reading
            .notes
            .push(place.fault(format!("this says {stated} edges, and the file has {found}, as if counted both ways")));
    }
    graph.colors.sort_unstable();
    graph.colors.dedup();
    if let Some(pair) = graph.colors.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let gives_it =
            |line: &Piece| line.words().map(|word| word.text).take(2).eq(["n", &(pair[0].0 + 1).to_string()]);
        let line = filled_lines(text, &[]).filter(gives_it).last().unwrap_or(place);
        return Err(line.fault(format!("vertex {} has two colours", pair[0].0 + 1)).into());
    }
    Ok(graph)
}

fn is_counted_otherwise(edges: &[(u32, u32)], stated: usize) -> bool {
    let distinct = rustc_hash::FxHashSet::from_iter(edges.iter().map(|&(a, b)| (a.min(b), a.max(b)))).len();
    (distinct == stated && 2 * stated == edges.len()) || (distinct == edges.len() && 2 * distinct == stated)
}

fn no_weights(place: Piece) -> Fault {
    place
        .fault("an edge has just its two ends")
        .help("grp's graphs have no weights; if these do not matter, remove them")
}

/// The edges of one line: a pair, or several that are each in brackets or have a dash between their ends.
fn pairs_in(line: Piece, edges: &mut Vec<(u32, u32)>) -> Parsed<()> {
    let is_between = |c: char| crate::is_blank(c) || ",;\"'".contains(c);
    let groups = line.text.split(['(', ')', '[', ']', '{', '}']).map(|group| line.part(group.trim_matches(is_between)));
    for group in groups.filter(|group| !group.text.is_empty()) {
        // A dash that has a blank before it and a digit after is a sign.
        let is_sign = |word: Piece| word.text.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_numeric));
        let has_dashes = group.text.contains(['-', '–']) && !group.words().any(is_sign);
        let ends =
            group.text.split(|c| is_between(c) || (has_dashes && "-–".contains(c))).filter(|end| !end.is_empty());
        let ends = Vec::from_iter(ends.map(|end| line.part(end)));
        let joins = group.text.split(|c| !"-–".contains(c)).filter(|dashes| !dashes.is_empty()).count();
        if ends.len() > 2 && !(has_dashes && ends.len() == 2 * joins) {
            return Err(no_weights(ends[2]));
        }
        for pair in ends.chunks(2) {
            let &[a, b] = pair else { return Err(group.is_not("an edge, as two vertices")) };
            let vertex = |end: Piece| {
                Some(end.parsed::<u32>("a vertex, as a whole number")?)
                    .filter(|&v| v < u32::MAX)
                    .ok_or_else(|| end.is_not("a smaller number"))
            };
            edges.push((vertex(a)?, vertex(b)?));
        }
    }
    Ok(())
}

fn edges_of<'a>(lines: impl Iterator<Item = Piece<'a>>, cx: &Control) -> Read<Vec<(u32, u32)>> {
    let mut edges = Vec::new();
    for (step, line) in lines.enumerate() {
        cx.poll(step)?;
        match plain_pair(line.text.as_bytes()) {
            Some(pair) => edges.push(pair),
            None => pairs_in(line, &mut edges)?,
        }
    }
    Ok(edges)
}

fn edge_list(text: &str, reading: &mut Reading) -> Read<GivenGraph> {
    if text.starts_with("%%MatrixMarket") {
        return Err(Fault::new(0..14, "grp does not read the Matrix Market format").into());
    }
    let mut lines = filled_lines(text, &['#', '%']).peekable();
    // The names of two columns.
    let is_heading = |line: &Piece| {
        line.text
            .split([',', ';', '\t', ' '])
            .filter(|name| name.trim_matches('"').starts_with(char::is_alphabetic))
            .count()
            == 2
    };
    let heading = lines.next_if(is_heading);
    let Some(&first) = lines.peek() else {
        return Err(heading.expect("there is a line").is_not("an edge, as two numbers").into());
    };
    let mut graph = GivenGraph { edges: edges_of(lines, reading.cx)?, ..GivenGraph::default() };
    let ends = |edges: &[(u32, u32)]| Vec::from_iter(edges.iter().flat_map(|&(a, b)| [a, b]));
    let is_from_zero = ends(&graph.edges).contains(&0);
    if let [(count, stated), rest @ ..] = &graph.edges[..]
        && heading.is_none()
        && first.text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
        && *stated as usize == rest.len()
        && ends(rest).into_iter().max().is_some_and(|last| last + u32::from(is_from_zero) <= *count)
    {
        reading
            .notes
            .push(first.fault("this line is taken for the numbers of vertices and edges, and not for an edge"));
        graph.count = Some(limits::VERTICES.check(*count as usize)?);
        graph.edges.remove(0);
    }
    if is_from_zero {
        reading.notes.push(first.fault("the file counts its vertices from 0, so each is one higher here"));
    } else {
        graph.edges.iter_mut().for_each(|(a, b)| (*a, *b) = (*a - 1, *b - 1));
    }
    Ok(graph)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Failure;

    fn outcome(text: &str) -> String {
        let cx = Control::default();
        let mut reading = Reading::new(&cx);
        match read(text, None, &mut reading) {
            Ok(graph) => format!("{:?} {:?} {:?} {}", graph.count, graph.edges, graph.colors, reading.notes.len()),
            Err(Failure::Fault(fault)) => format!("line {}", crate::line_of(text, fault.range.start)),
            Err(Failure::Stop(_)) => "stopped".into(),
        }
    }

    #[test]
    fn each_format_is_read_or_refused_at_its_line() {
        let cases = [
            ("c path\np edge 4 2\nn 2 7\ne 1 2\ne\t2  3 \n", "Some(4) [(0, 1), (1, 2)] [(1, 7)] 0"),
            ("p col 2 1\ne 1 2\ne 2 1", "Some(2) [(0, 1), (1, 0)] [] 1"),
            ("p edge 3 3\ne 1 2\ne 2 3\n", "line 1"),
            ("p edge 3 2\ne 1 2\ne 2 4\n", "line 3"),
            ("p edge 3 1\ne 0 2\n", "line 2"),
            ("p edge 3 1\ne 1 2 5\n", "line 2"),
            ("p edge 3 0\nn 1 1\nn 1 2\n", "line 3"),
            ("e 1 2\n", "line 1"),
            ("p edge 99999999999 0\n", "stopped"),
            ("# a path\n1 2\n2\t3 # last\n", "None [(0, 1), (1, 2)] [] 0"),
            ("source,target\n0,1\n1,2\n", "None [(0, 1), (1, 2)] [] 1"),
            ("[(1, 2), (2, 3)]", "None [(0, 1), (1, 2)] [] 0"),
            ("[[1,2],[2,3]]", "None [(0, 1), (1, 2)] [] 0"),
            ("1-2, 2--3", "None [(0, 1), (1, 2)] [] 0"),
            ("1 2 {}\n2 3 {}", "None [(0, 1), (1, 2)] [] 0"),
            ("4 2\n1 2\n2 3\n", "Some(4) [(0, 1), (1, 2)] [] 1"),
            ("1 2\n2 3 0.5\n", "line 2"),
            ("1 2\n3\n", "line 2"),
            ("1 2\n3 -4\n", "line 2"),
            ("1 2\na b\n", "line 2"),
            // These two are the examples of the formats' own description.
            ("DQc\n", "Some(5) [(0, 2), (1, 3), (0, 4), (3, 4)] [] 0"),
            (">>sparse6<<:Fa@x^\n", "Some(7) [(0, 1), (0, 2), (1, 2), (5, 6)] [] 0"),
            ("DQ\n", "line 1"),
            ("DQcc\n", "line 1"),
            ("DQd\n", "line 1"),
            ("DQc\nDQc\n", "line 2"),
            ("&DI?AO?\n", "line 1"),
        ];
        for (text, expected) in cases {
            assert_eq!(outcome(text), expected, "{text}");
        }
    }
}
