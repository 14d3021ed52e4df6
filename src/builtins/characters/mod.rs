//! Character tables, and the point groups of chemistry.

use std::collections::BTreeSet;

use super::permutations::actions::Action;
use crate::engine::group::Subset;
use crate::engine::perm::Perm;
use crate::engine::point_group::{PointGroup, SYMBOLS};
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, Result, Topic, Value, counted, native};
use crate::naming::GroupValue;
use crate::render::grid::Grid;

fn characters(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let table = g.group()?.characters(c.cx())?;
    let values: Vec<_> = table.values.iter().cloned().map(Value::from).collect();
    Value::try_list(
        table.rows.iter().map(|row| Ok(row.iter().map(|&value| values[value].clone()).collect::<Value>())),
        c.cx(),
    )
}

fn point_group(c: &mut Call) -> Result<Value> {
    let symbol = crate::lang::printer::bare(&c.args[0], c.cx())?;
    let unknown = || {
        let known = format!("the point groups are {}", SYMBOLS.map(|entry| entry.0).join(" "));
        Error::new(format!("there is no point group {} here", brief(&c.args[0]))).help(known).about(&c.args[0])
    };
    let group = PointGroup::new(&symbol).ok_or_else(unknown)?;
    let labels = Distinct::of(group.names.iter().map(|name| Value::symbol(&name.0)), c.cx())?;
    let value = GroupValue::labelled(group.table(c.cx())?.ok_or_else(unknown)?, labels, &c.lisp.control);
    value.point_group.get_or_init(|| group.symbol());
    Ok(value.into())
}

fn geometry(g: &GroupValue) -> Option<PointGroup> {
    PointGroup::new(g.point_group.get()?)
}

/// Mulliken's labels for a point group, and χ1, χ2, … for any other.
fn row_names(g: &GroupValue) -> Result<Vec<String>> {
    let (group, cx) = (g.group()?, g.control());
    let table = group.characters(cx)?;
    let Some(geometry) = geometry(g) else { return Ok((1..=table.rows.len()).map(|k| format!("χ{k}")).collect()) };
    let classes = group.listing(cx)?.table.classes(cx)?;
    Ok(table.rows.iter().map(|row| geometry.label(|x| table.values[row[classes.part(x)]].approximate())).collect())
}

/// As in the ATLAS: the order of the elements, and a letter, the smallest class first. For a point group, as `3σv`.
pub fn class_names(g: &GroupValue) -> Result<Vec<String>> {
    let (group, geometry) = (g.group()?, geometry(g));
    let classes = &group.classes(g.control())?.list;
    let keys: Vec<_> = classes
        .iter()
        .enumerate()
        .map(|(at, class)| (group.order_of(&class.representative()), &class.size, at))
        .collect();
    let name = |key: &(_, &num_bigint::BigUint, usize)| match &geometry {
        Some(geometry) if key.1.bits() == 1 => {
            geometry.names[classes[key.2].representative().index() as usize].0.clone()
        }
        Some(geometry) => format!("{}{}", key.1, geometry.names[classes[key.2].representative().index() as usize].1),
        None => {
            let rank = keys.iter().filter(|other| other.0 == key.0 && *other < key).count();
            let letters = std::iter::successors(Some(rank), |&rest| (rest / 26).checked_sub(1))
                .map(|rest| char::from(b'A' + (rest % 26) as u8));
            format!("{}{}", key.0, letters.collect::<Vec<_>>().into_iter().rev().collect::<String>())
        }
    };
    Ok(keys.iter().map(name).collect())
}

pub fn character_grid(g: &GroupValue) -> Result<Grid<'static>> {
    let (table, classes) = (g.group()?.characters(g.control())?, &g.group()?.classes(g.control())?.list);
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
    g.control().reserve(table.rows.iter().flatten().map(|&value| 2 * texts[value].len() + 48).sum())?;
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
    Ok(Grid { right_aligned: true, below, ..Grid::of_rows(rows, header_rows) })
}

fn permutation_character(c: &mut Call) -> Result<Value> {
    let (action, g) = (Action::of_call(c)?, c.group()?);
    let own = g.points()?;
    let places: Vec<_> = action.domain.points().iter().filter_map(|&point| own.place(point)).collect();
    let fixed = |x: &Perm| action.domain.len() - places.iter().filter(|&&place| x.image(place) != place).count();
    let classes = &g.group()?.classes(c.cx())?.list;
    let value = |class: &Subset| Ok(c.cx().check().map(|()| fixed(class.representative().perm()))?);
    Value::try_list(classes.iter().map(value), c.cx())
}

fn decompose(c: &mut Call) -> Result<Value> {
    let (g, values) = (c.group()?, c.args[0].listed()?.iter().map(Value::cyclotomic).collect::<Result<Vec<_>>>()?);
    let count = g.group()?.classes(c.cx())?.list.len();
    if values.len() != count {
        return Err(Error::new(format!(
            "there are {} for {}",
            counted(values.len(), "value"),
            counted(count, "class")
        ))
        .about(&c.args[0]));
    }
    Ok(g.group()?.decompose(&values, c.cx())?.into())
}

pub const TOPIC: Topic = Topic {
    name: "representations",
    summary: "Character tables, and the point groups of chemistry",
    prelude: "",
    functions: &[
        native(
            "characters [G]",
            "The irreducible characters, exactly: rows by degree, the trivial one first, and columns in the order of `classes`.",
            "(characters (symmetric 3)) => ((1 1 1) (1 -1 1) (2 0 -1))",
            characters,
        ),
        native(
            "character-degrees [G]",
            "The degree of each row of `characters`.",
            "(character-degrees (alternating 5)) => (1 3 3 4 5)",
            |c| {
                c.ask(|group, cx| {
                    Ok(group.characters(cx)?.degrees.iter().map(|&degree| i64::from(degree)).collect::<Value>())
                })
            },
        ),
        native(
            "show-characters [G] [:width n] [:to file]",
            "Prints the character table, with the classes' names and sizes.",
            "(show-characters (point-group \"C3v\")) => C3v │ E  2C3  3σv\n────┼────────────\nA1  │ 1    1    1\nA2  │ 1    1   -1\nE   │ 2   -1    0",
            |c| c.group().and_then(|g| c.show(&character_grid(&g)?)),
        ),
        native(
            "complex-conjugate x",
            "The complex conjugate of a number, such as a character's value.",
            "(map complex-conjugate (item 2 (characters (cyclic 4)))) => (1 -i -1 i)",
            |c| match &c.args[0] {
                Value::Cyclotomic(x) => Ok(x.conjugate().into()),
                x => {
                    if x.is_number() {
                        Ok(x.clone())
                    } else {
                        Err(Error::expected("a number", x))
                    }
                }
            },
        ),
        native(
            "permutation-character [G] [n]",
            "For each class, how many of the moved points, or of 1…n, its elements fix.",
            "(permutation-character (symmetric 3)) => (3 1 0)",
            permutation_character,
        ),
        native(
            "decompose [G] values",
            "How often each row of `characters` comes in the character with these values on the classes.",
            "(decompose (symmetric 3) '(3 1 0)) => (1 0 1)",
            decompose,
        ),
        native(
            "point-group symbol",
            "One of the 32 crystallographic point groups, or `I` or `Ih`, with Schoenflies's names for its operations.",
            "(point-group \"C2v\") => (E C2 σv σv')",
            point_group,
        ),
        native(
            "irrep-names [G]",
            "The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, ….",
            "(irrep-names (point-group \"C2v\")) => (A1 A2 B1 B2)",
            |c| Ok(row_names(&*c.group()?)?.into_iter().map(Value::symbol).collect()),
        ),
    ],
};
