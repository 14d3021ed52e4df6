//! The character table as it is shown: the names of its rows and columns.

use std::collections::BTreeSet;

use crate::engine::group::Subset;
use crate::engine::point_group::PointGroup;
use crate::lang::Result;
use crate::naming::GroupValue;
use crate::render::grid::Grid;
use crate::render::label::Label;

fn geometry(g: &GroupValue) -> Option<PointGroup> {
    PointGroup::new(g.point_group.get()?)
}

/// Mulliken's labels for a point group, and χ1, χ2, … for any other.
pub fn row_names(g: &GroupValue) -> Result<Vec<String>> {
    let group = g.group()?;
    let cx = g.control();
    let table = group.characters(cx)?;
    let Some(geometry) = geometry(g) else { return Ok((1..=table.rows.len()).map(|k| format!("χ{k}")).collect()) };
    let classes = group.listing(cx)?.table.classes(cx)?;
    Ok(table.rows.iter().map(|row| geometry.label(|x| table.values[row[classes.part(x)]].approximate())).collect())
}

/// As in the ATLAS: the order of the elements, and a letter, the smallest class first. For a point group, as `3σv`.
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
        [g.point_group.get().map_or("class", |symbol| symbol).to_string()]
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
    let roots: BTreeSet<_> = table.values.iter().filter_map(|value| value.printed_root()).collect();
    let mut below: Vec<_> =
        roots.into_iter().map(|n| format!("ζ{n} = exp(2πi/{n}), a primitive root of unity of order {n}")).collect();
    below.splice(0..0, (!below.is_empty()).then(String::new));
    let grid = Grid::of_rows(rows, header_rows);
    let labels = grid.texts.iter().map(|text| Label::formula(text)).collect();
    Ok(Grid { right_aligned: true, below, labels, hover: Some(|row, column| format!("{row}({column})")), ..grid })
}
