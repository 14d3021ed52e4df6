//! The character table as it is shown: the names of its rows and columns.

use std::collections::BTreeSet;

use crate::lang::Result;
use crate::lang::naming::GroupValue;
use algebra::cyclotomic::Cyclotomic;
use engine::group::Subset;
use engine::point_group::{self, PointGroup};
use render::grid::Grid;
use render::label::Label;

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

pub fn character_grid(g: &GroupValue) -> Result<Grid<'static>> {
    let table = g.group()?.characters(g.control())?;
    let classes = &g.group()?.classes(g.control())?.list;
    let texts = table
        .values
        .iter()
        .map(|value| g.control().check().map(|()| value.to_string()))
        .collect::<std::result::Result<Vec<_>, _>>()?;
    let mut rows = vec![
        [g.point_group.get().map_or("class", PointGroup::symbol).to_string()]
            .into_iter()
            .chain(class_names(g)?)
            .collect::<Vec<_>>(),
    ];
    if g.point_group.get().is_none() {
        rows.push(["size".into()].into_iter().chain(classes.iter().map(|class| class.size.to_string())).collect());
    }
    let header_rows = rows.len();
    g.control().reserve(table.rows.iter().flatten().map(|&value| 3 * texts[value].len() + 200).sum())?;
    rows.extend(
        row_names(g)?
            .into_iter()
            .zip(&table.rows)
            .map(|(name, row)| [name].into_iter().chain(row.iter().map(|&value| texts[value].clone())).collect()),
    );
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
