//! Group Explorer's XML: a table of numbers from 0, and the names of the first representation.

use roxmltree::{Document, Node, ParsingOptions};

use super::{Description, Failure, Fault, is_blank, lines, short};
use crate::engine::table::axioms;
use crate::engine::{Control, limits};

/// The XML parser recurses, and no real file comes near this.
const MOST_NESTING: usize = 200;

pub fn recognizes(text: &str) -> bool {
    text.trim_start_matches(is_blank).starts_with('<') && text.contains("<multtable") && text.contains("<group")
}

fn children<'a>(node: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(name))
}

fn check_nesting(text: &str) -> Result<(), Fault> {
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

pub fn read(whole: &str, cx: &Control) -> Result<Description, Failure> {
    check_nesting(whole)?;
    cx.reserve(whole.len().saturating_mul(20))?;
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
    let grid = children(root, "multtable")
        .next()
        .ok_or_else(|| Fault::new(place(root), "there is no multtable in the group"))?;
    let rows: Vec<_> = children(grid, "row").collect();
    let n = limits::TABLE_ORDER.check(rows.len())?;
    let numbers = |node: Node, text: &str, what: &str| -> Result<Vec<u16>, Fault> {
        let fault = |column: usize, word| {
            let fault = Fault::new(place(node), format!("{} is not a number below {n}", short(word)));
            fault.at(format!("{what}, column {}", column + 1))
        };
        text.split_whitespace()
            .enumerate()
            .map(|(column, word)| word.parse().ok().filter(|&x| usize::from(x) < n).ok_or_else(|| fault(column, word)))
            .collect()
    };
    let mut cells = Vec::new();
    for (at, &row) in rows.iter().enumerate() {
        let products = numbers(row, row.text().unwrap_or_default(), &format!("row {}", at + 1))?;
        if products.len() != n {
            let message = format!("it has {} entries, but there are {n} rows", products.len());
            return Err(Fault::new(place(row), message).at(format!("row {}", at + 1)).into());
        }
        cells.extend(products);
    }
    let spelled =
        |element: Node| element.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect::<String>();
    let name = |element| {
        (
            Node::attribute(&element, "text").map_or_else(|| super::tidy_name(&spelled(element)), String::from),
            place(element),
        )
    };
    let names: Vec<_> = match children(root, "representation").next() {
        Some(representation) => children(representation, "element").map(name).collect(),
        None => rows.iter().enumerate().map(|(k, &row)| (k.to_string(), place(row))).collect(),
    };
    if names.len() != n {
        return Err(Fault::new(
            place(grid),
            format!("the table has {n} rows, but the representation names {} elements", names.len()),
        )
        .into());
    }
    let refusal = |defect: axioms::Defect| {
        Fault::new(place(grid), format!("not a group: {}", defect.describe(|x| short(&names[x as usize].0))))
    };
    let table = axioms::from_table(n, cells, cx)?.map_err(refusal)?;
    Ok(Description::Table { names, table: Box::new(table) })
}
