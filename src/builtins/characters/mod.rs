//! Character tables, and the point groups of chemistry.

mod display;

use display::row_names;
pub use display::{character_grid, class_names};

use super::permutations::actions::Action;
use crate::engine::group::Subset;
use crate::engine::perm::Perm;
use crate::engine::point_group::{PointGroup, SYMBOLS};
use crate::lang::printer::brief;
use crate::lang::{Call, Distinct, Error, Result, Topic, Value, counted, native};
use crate::naming::GroupValue;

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
    let labels = Distinct::of((0..group.order()).map(|x| Value::symbol(group.name(x))), c.cx())?;
    let value = GroupValue::labelled(group.table(c.cx())?, labels, &c.lisp.control);
    value.point_group.get_or_init(|| group.symbol());
    Ok(value.into())
}

fn permutation_character(c: &mut Call) -> Result<Value> {
    let action = Action::of_call(c)?;
    let g = c.group()?;
    let own = g.points()?;
    let places: Vec<_> = action.domain.points().iter().filter_map(|&point| own.place(point)).collect();
    let fixed = |x: &Perm| action.domain.len() - places.iter().filter(|&&place| x.image(place) != place).count();
    let group = g.group()?;
    let classes = &group.classes(c.cx())?.list;
    let value = |class: &Subset| Ok(fixed(&group.acting(&class.representative(), c.cx())?));
    Value::try_list(classes.iter().map(value), c.cx())
}

fn decompose(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let values = c.args[0].listed()?.iter().map(Value::cyclotomic).collect::<Result<Vec<_>>>()?;
    let count = g.group()?.classes(c.cx())?.list.len();
    if values.len() != count {
        return Err(Error::new(format!(
            "there are {} for {}",
            counted(values.len(), "value"),
            counted(count, "class")
        ))
        .about(&c.args[0]));
    }
    let multiplicities: Value = g.group()?.decompose(&values, c.cx())?.into();
    if let Some(odd) = multiplicities.iter().find(|count| !count.integer().is_ok_and(|count| count >= 0.into())) {
        c.lisp.note(format!(
            "these values are no character, since an irreducible one comes {} times; they go in the order of (classes), which show-characters prints",
            brief(odd)
        ));
    }
    Ok(multiplicities)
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
        ).known_as("character table; irreducible characters; irreps; Irr(G) => (characters G)"),
        native(
            "character-degrees [G]",
            "The degree of each row of `characters`.",
            "(character-degrees (alternating 5)) => (1 3 3 4 5)",
            |c| {
                c.ask(|group, cx| {
                    Ok(group.characters(cx)?.degrees.iter().map(|&degree| i64::from(degree)).collect::<Value>())
                })
            },
        ).known_as("dimensions; degrees"),
        native(
            "show-characters [G] [:width n] [:to file]",
            "Prints the character table, with the classes' names and sizes.",
            "(show-characters (point-group \"C3v\")) => C3v │ E  2C3  3σv\n────┼────────────\nA1  │ 1    1    1\nA2  │ 1    1   -1\nE   │ 2   -1    0",
            |c| c.group().and_then(|g| c.show(&character_grid(&g)?)),
        ).known_as("character table; CharacterTable(G) => (show-characters G)"),
        native(
            "complex-conjugate x",
            "The complex conjugate of a number, such as a character's value.",
            "(map complex-conjugate (item 2 (characters (cyclic 4)))) => (1 -i -1 i)",
            |c| match &c.args[0] {
                Value::Cyclotomic(x) => Ok(x.complex_conjugate().into()),
                x => {
                    if x.is_number() {
                        Ok(x.clone())
                    } else {
                        Err(Error::expected("a number", x))
                    }
                }
            },
        ).known_as("conj; ComplexConjugate(x) => (complex-conjugate x)"),
        native(
            "permutation-character [G] [n]",
            "For each class, how many of the moved points, or of 1…n, its elements fix.",
            "(permutation-character (symmetric 3)) => (3 1 0)",
            permutation_character,
        ).known_as("fixed points; NaturalCharacter(G) => (permutation-character G)"),
        native(
            "decompose [G] values",
            "How often each row of `characters` comes in the character with these values on the classes.",
            "(decompose (symmetric 3) '(3 1 0)) => (1 0 1)",
            decompose,
        ).known_as("reduce; reduction formula; multiplicities; constituents"),
        native(
            "point-group symbol",
            "One of the 32 crystallographic point groups, or `I` or `Ih`, with Schoenflies's names for its operations.",
            "(point-group \"C2v\") => (E C2 σv σv')",
            point_group,
        ).known_as("molecule; schoenflies; chemistry"),
        native(
            "irrep-names [G]",
            "The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, ….",
            "(irrep-names (point-group \"C2v\")) => (A1 A2 B1 B2)",
            |c| Ok(row_names(&*c.group()?)?.into_iter().map(Value::symbol).collect()),
        ).known_as("mulliken"),
    ],
};
