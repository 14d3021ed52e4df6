//! Group Explorer's XML.

use roxmltree::{Document, Node, ParsingOptions};

use super::{Names, PLACE, entities, spelled, tell_apart};
use crate::tables::numbered;
use crate::{Description, Fault, Parsed, Read, Reading, is_blank, lines, short, tidy_name};

/// What a byte of XML may come to take.
const BYTES_PER_BYTE: usize = 20;
/// The XML parser recurses, and no real file comes near this.
const MOST_NESTING: usize = 200;

fn children<'a>(node: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn check_nesting(text: &str) -> Parsed<()> {
    let mut depth = 0usize;
    for (at, _) in text.match_indices(['<', '>']) {
        match (text.as_bytes()[at.saturating_sub(1)], &text.as_bytes()[at..]) {
            (_, [b'<', b'/', ..]) | (b'/', [b'>', ..]) => depth = depth.saturating_sub(1),
            (_, [b'<', next, ..]) if !b"!?".contains(next) => depth += 1,
            _ => {}
        }
        if depth > MOST_NESTING {
            return Err(Fault::new(at..at + 1, "the XML is nested too deeply"));
        }
    }
    Ok(())
}

pub fn read(text: &str, reading: &mut Reading) -> Read<Description> {
    check_nesting(text)?;
    entities::check_growth(text)?;
    reading.cx.reserve(text.len().saturating_mul(BYTES_PER_BYTE))?;
    entities::spelled_out(text).read(reading, group)
}

fn group(whole: &str, reading: &mut Reading) -> Read<Description> {
    let text = whole.trim_start_matches(is_blank);
    let offset = whole.len() - text.len();
    let document = Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() })
        .map_err(|error| {
            let (start, line) = lines(text).nth(error.pos().row as usize - 1).unwrap_or_default();
            let at = offset + start + line.char_indices().nth(error.pos().col as usize - 1).map_or(0, |pair| pair.0);
            Fault::new(at..at, format!("the XML is malformed: {error}"))
        })?;
    let place = |node: Node| offset + node.range().start..offset + node.range().end;
    let root = document.root_element();
    let mut grids = children(root, "multtable");
    let grid = grids.next().ok_or_else(|| Fault::new(place(root), "there is no multtable in the group"))?;
    if let Some(second) = grids.next() {
        return Err(Fault::new(place(second), "a second multtable starts here").into());
    }
    let row_nodes: Vec<_> = children(grid, "row").collect();
    let row = |(at, &row): (usize, &Node)| -> Parsed<Vec<i64>> {
        let number = |(column, word): (usize, &str)| {
            let fault = || Fault::new(place(row), format!("{} is not a number", short(word)));
            word.parse().map_err(|_| fault().at(format!("row {}, column {}", at + 1, column + 1)))
        };
        all_text(row).split_whitespace().enumerate().map(number).collect()
    };
    let mut rows = row_nodes.iter().enumerate().map(row).collect::<Parsed<Vec<_>>>()?;
    let elements: Option<Vec<_>> =
        children(root, "representation").next().map(|first| children(first, "element").collect());
    let mut names: Names = match &elements {
        Some(elements) => elements.iter().map(|&element| (name(element, text), place(element))).collect(),
        None => row_nodes.iter().enumerate().map(|(k, &row)| (k.to_string(), place(row))).collect(),
    };
    tell_apart(&mut names, reading);
    let first_place = elements.iter().flatten().next().and_then(|first| first.attribute(PLACE)?.parse().ok());
    if let Some(first_place) = first_place {
        move_first(&mut rows, &mut names, first_place);
    }
    let place_of = |at: usize| place(*row_nodes.get(at).unwrap_or(&grid));
    let table = numbered::table(&rows, 0, &names, place_of, reading.cx)?;
    Ok(Description::Table { names, table })
}

fn all_text(node: Node) -> String {
    node.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect()
}

fn name(element: Node, text: &str) -> String {
    match element.attribute("text") {
        Some(name) if ["</sup>", "</sub>", "</i>"].iter().any(|tag| name.contains(tag)) => spelled(name),
        Some(name) => name.into(),
        None if element.children().any(|child| child.is_element()) => spelled(&text[element.range()]),
        None => tidy_name(&all_text(element)),
    }
}

/// Renumbers the elements so that the first has this place. A table that is not whole is left to be refused.
fn move_first(rows: &mut [Vec<i64>], names: &mut Names, place: usize) {
    if place >= names.len().min(rows.len()) || rows.iter().any(|row| place >= row.len()) {
        return;
    }
    names[..=place].rotate_left(1);
    rows[..=place].rotate_left(1);
    for row in rows {
        row[..=place].rotate_left(1);
        for number in row.iter_mut().filter(|number| (0..=place as i64).contains(number)) {
            *number = if *number == 0 { place as i64 } else { *number - 1 };
        }
    }
}
