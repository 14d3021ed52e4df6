//! The character table as it is shown: the names of its rows and columns.

use std::collections::BTreeSet;

use crate::builtins::showing::names::short_text;
use crate::lang::Result;
use crate::lang::naming::GroupValue;
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use engine::group::Subset;
use engine::point_group::{self, PointGroup};
use render::grid::Grid;
use render::typesetting::label::Label;

/// Every element of S6 that is the first of its class is this short.
const LONGEST_REPRESENTATIVE: usize = 15;

pub fn geometry(g: &GroupValue) -> Option<&PointGroup> {
    g.point_group.get()
}

/// Mulliken's label for each character of a point group.
pub fn labels(g: &GroupValue, geometry: &PointGroup) -> Result<Vec<point_group::Label>> {
    let table = g.group()?.characters(g.control())?;
    let classes = g.group()?.listing(g.control())?.table.classes(g.control())?;
    let values: Vec<_> = table.values.iter().map(|value| value.approximate()).collect();
    table
        .rows
        .iter()
        .map(|row| Ok(g.control().check().map(|()| geometry.label(|x| values[row[classes.part(x)]]))?))
        .collect()
}

/// Mulliken's labels for a point group, and χ1, χ2, … for any other.
pub fn row_names(g: &GroupValue) -> Result<Vec<String>> {
    Ok(match geometry(g) {
        Some(geometry) => labels(g, geometry)?.iter().map(ToString::to_string).collect(),
        None => (1..=g.group()?.characters(g.control())?.rows.len()).map(|k| format!("χ{k}")).collect(),
    })
}

/// Names the classes as in the ATLAS: the order of the elements, and a letter, the smallest class first. For a point
/// group, as `3σv`.
pub fn class_names(g: &GroupValue) -> Result<Vec<String>> {
    let group = g.group()?;
    let classes = &group.classes(g.control())?.list;
    if let Some(geometry) = geometry(g) {
        let listing = group.listing(g.control())?;
        let name = |class: &Subset| match listing.position_of(class) as usize {
            x if class.size == 1u32.into() => geometry.name(x),
            x => format!("{}{}", class.size, geometry.heading(x)),
        };
        return Ok(classes.iter().map(name).collect());
    }
    let orders: Vec<_> = classes.iter().map(|class| group.order_of(&class.representative())).collect();
    let name = |at: usize| {
        let comes_before =
            |&other: &usize| orders[other] == orders[at] && (&classes[other].size, other) < (&classes[at].size, at);
        format!("{}{}", orders[at], letters((0..classes.len()).filter(comes_before).count()))
    };
    Ok((0..classes.len()).map(name).collect())
}

/// A for 0, and on past Z to AA.
fn letters(number: usize) -> String {
    let last = char::from(b'A' + (number % 26) as u8);
    match number / 26 {
        0 => last.into(),
        rest => format!("{}{last}", letters(rest - 1)),
    }
}

/// The order of a table's columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    AsClasses,
    /// By the order of the elements, and then by size.
    ByOrder,
}

/// An element of each class, unless one of them is long.
fn representatives(g: &GroupValue) -> Result<Option<Vec<String>>> {
    let mut texts = Vec::new();
    for class in &g.group()?.classes(g.control())?.list {
        let text = short_text(&g.name(&class.representative())?, g.control())?;
        if text.chars().count() > LONGEST_REPRESENTATIVE {
            return Ok(None);
        }
        texts.push(text);
    }
    Ok(Some(texts))
}

pub fn character_grid(g: &GroupValue, columns: Columns) -> Result<Grid<'static>> {
    let group = g.group()?;
    let table = group.characters(g.control())?;
    let classes = &group.classes(g.control())?.list;
    let mut places: Vec<_> = (0..classes.len()).collect();
    if columns == Columns::ByOrder {
        places.arrange_by_key(|&at| (group.order_of(&classes[at].representative()), classes[at].size.clone()));
    }
    let row = |heading: &str, cell: &dyn Fn(usize) -> String| -> Vec<String> {
        [heading.into()].into_iter().chain(places.iter().map(|&at| cell(at))).collect()
    };
    let texts = table
        .values
        .iter()
        .map(|value| g.control().check().map(|()| value.to_string()))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let names = class_names(g)?;
    let mut rows = vec![row(geometry(g).map_or("class", PointGroup::symbol), &|at| names[at].clone())];
    if geometry(g).is_none() {
        rows.push(row("size", &|at| classes[at].size.to_string()));
        rows.extend(representatives(g)?.map(|texts| row("rep", &|at| texts[at].clone())));
    }
    let header_rows = rows.len();
    g.control().reserve(table.rows.iter().flatten().map(|&value| 3 * texts[value].len() + 200).sum())?;
    rows.extend(row_names(g)?.iter().zip(&table.rows).map(|(name, values)| row(name, &|at| texts[values[at]].clone())));
    let below = roots_legend(&table.values);
    let grid = Grid::of_rows(rows, header_rows);
    let labels = grid.texts.iter().map(|text| Label::formula(text)).collect();
    Ok(Grid { right_aligned: true, below, labels, hover: Some(|row, column| format!("{row}({column})")), ..grid })
}

/// What each ζ among some values is, after a blank line.
pub fn roots_legend(values: &[Cyclotomic]) -> Vec<String> {
    let roots: BTreeSet<_> = values.iter().filter_map(|value| value.printed_root()).collect();
    let lines = roots.iter().map(|n| format!("ζ{n} = exp(2πi/{n}), a primitive root of unity of order {n}"));
    (!roots.is_empty()).then(String::new).into_iter().chain(lines).collect()
}

/// Such as `χ1 + 2χ4 - χ5`. A count that is no integer is in brackets.
pub fn sum_of_characters(counts: &[Cyclotomic], names: &[String]) -> String {
    let mut sum = String::new();
    for (count, name) in counts.iter().zip(names).filter(|(count, _)| !count.is_zero()) {
        let text = count.to_string();
        let is_whole = count.as_rational().is_some_and(|count| count.is_integer());
        let magnitude = text.strip_prefix('-').filter(|_| is_whole);
        sum += match (sum.is_empty(), magnitude) {
            (true, None) => "",
            (true, Some(_)) => "-",
            (false, None) => " + ",
            (false, Some(_)) => " - ",
        };
        sum += &match magnitude.unwrap_or(&text) {
            "1" => name.clone(),
            digits if is_whole => format!("{digits}{name}"),
            other => format!("({other}){name}"),
        };
    }
    if sum.is_empty() { "0".into() } else { sum }
}
