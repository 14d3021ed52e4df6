//! The point groups, and their tables as chemists print them.

use std::rc::Rc;

use super::display::{geometry, labels, roots_legend};
use super::molecules;
use crate::lang::naming::GroupValue;
use crate::lang::printer::{bare, brief};
use crate::lang::{Call, Distinct, Error, Result, Topic, Value, counted, native};
use crate::limits;
use algebra::arrange::Arrange;
use algebra::cyclotomic::Cyclotomic;
use engine::point_group::molecule::Shape;
use engine::point_group::{Function, Label, PointGroup, Symbol};
use render::grid::Grid;
use render::typesetting::label;

fn point_group(c: &Call) -> Result<Rc<GroupValue>> {
    let given = &c.args[0];
    if let Value::Group(group) = given
        && geometry(group).is_some()
    {
        return Ok(group.clone());
    }
    let known = "the point groups are Cn Cnv Cnh Dn Dnh Dnd S2n for each n, and Cs Ci T Th Td O Oh I Ih".to_string();
    let unknown = || Error::new(format!("there is no point group {} here", brief(given))).help(known).about(given);
    let symbol = Symbol::parse(&bare(given, c.cx())?).ok_or_else(unknown)?;
    with_symbol(symbol, c)
}

fn with_symbol(symbol: Symbol, c: &Call) -> Result<Rc<GroupValue>> {
    limits::AXIS_ORDER.check(symbol.n)?;
    let group = PointGroup::new(symbol, c.cx())?;
    let names = Distinct::of((0..group.order()).map(|x| Value::symbol(group.name(x))), c.cx())?;
    let value = GroupValue::labelled(group.table(c.cx())?, names, &c.lisp.control);
    value.point_group.get_or_init(|| group);
    Ok(value)
}

/// The first operation of each class.
fn representatives(g: &GroupValue) -> Result<Vec<usize>> {
    Ok(g.group()?.listing(g.control())?.table.classes(g.control())?.representatives().collect())
}

/// Says so if the group is a point group whose classes are not in the textbook's order.
pub(super) fn note_order(c: &mut Call, g: &GroupValue) -> Result<()> {
    if let Some(geometry) = geometry(g)
        && !geometry.textbook_order(&representatives(g)?).is_sorted()
    {
        c.lisp.note(format!(
            "the classes of {} are not in the order of chemists' tables; show-point-group, reduce-character and \
             vibrations have that order",
            geometry.symbol()
        ));
    }
    Ok(())
}

/// A point group's character table, with the textbook's rows and columns.
struct Table {
    g: Rc<GroupValue>,
    /// The place of each column among the classes, and its first operation.
    columns: Vec<(usize, usize)>,
    /// The labels, each with its place among the characters.
    rows: Vec<(Label, usize)>,
}

impl Table {
    fn of_call(c: &Call) -> Result<Table> {
        Table::of(point_group(c)?)
    }

    /// The table, and how many atoms each column leaves in place: as the call gives them, or from a molecule's file.
    fn with_unmoved(c: &mut Call) -> Result<(Table, Value)> {
        if let Some(unmoved) = c.args.get(1) {
            return Ok((Table::of_call(c)?, unmoved.clone()));
        }
        if point_group(c).is_ok() {
            return Err(Error::new("after a point group come the numbers of atoms that each class leaves in place"));
        }
        let (molecule, shape) = molecules::read(c)?;
        let Shape::Finite(symbol) = shape else {
            let what = if shape == Shape::Sphere { "one atom" } else { "linear" };
            return Err(Error::new(format!("this molecule is {what}, and its group {shape} has no finite table")));
        };
        let table = Table::of(with_symbol(symbol, c)?)?;
        let unmoved = molecule
            .unmoved(table.geometry(), c.cx())?
            .ok_or_else(|| molecules::in_doubt("the noise hides its axes"))?;
        let unmoved = table.columns.iter().map(|&(_, x)| unmoved[x]).collect();
        Ok((table, unmoved))
    }

    fn of(g: Rc<GroupValue>) -> Result<Table> {
        let geometry = geometry(&g).expect("it is a point group");
        let representatives = representatives(&g)?;
        let columns = geometry
            .textbook_order(&representatives)
            .into_iter()
            .map(|class| (class, representatives[class]))
            .collect();
        let mut rows: Vec<_> = labels(&g, geometry)?.into_iter().zip(0..).collect();
        rows.arrange_by(Ord::cmp);
        Ok(Table { g, columns, rows })
    }

    fn geometry(&self) -> &PointGroup {
        geometry(&self.g).expect("it is a point group")
    }

    fn headings(&self) -> Result<Vec<String>> {
        let classes = &self.g.group()?.classes(self.g.control())?.list;
        let heading = |&(class, x): &(usize, usize)| match &classes[class].size {
            size if size.bits() == 1 => self.geometry().textbook_heading(x),
            size => format!("{size}{}", self.geometry().textbook_heading(x)),
        };
        Ok(self.columns.iter().map(heading).collect())
    }

    fn functions(&self, kind: Function, row: usize) -> Result<Vec<String>> {
        let group = self.g.group()?;
        let classes = group.listing(self.g.control())?.table.classes(self.g.control())?;
        let values: Vec<_> =
            group.characters(self.g.control())?.row(row).iter().map(|value| value.approximate().0).collect();
        Ok(self.geometry().functions(kind, |x| values[classes.part(x)]))
    }

    fn refusal(&self, message: String, given: &Value) -> Result<Error> {
        let columns = format!("the columns of {} are {}", self.geometry().symbol(), self.headings()?.join(" "));
        Ok(Error::new(format!("{message}: {columns}")).about(given))
    }

    /// A number for each column.
    fn read(&self, list: &Value) -> Result<Vec<Cyclotomic>> {
        let values = list.listed()?.iter().map(Value::cyclotomic).collect::<Result<Vec<_>>>()?;
        if values.len() == self.columns.len() {
            return Ok(values);
        }
        Err(self.refusal(
            format!("there are {} for {}", counted(values.len(), "value"), counted(self.columns.len(), "class")),
            list,
        )?)
    }

    /// The rows that come in a character, each with how often. A complex pair that comes evenly is one row.
    fn reduce(&self, values: &[Cyclotomic], given: &Value) -> Result<Vec<(Value, Label, usize)>> {
        let mut by_class = values.to_vec();
        self.columns.iter().zip(values).for_each(|(&(class, _), value)| by_class[class] = value.clone());
        let counts = self.g.group()?.decompose(&by_class, self.g.control())?;
        let mut parts = Vec::new();
        for pair in self.rows.chunk_by(|a, b| a.0.whole() == b.0.whole()) {
            let is_even = pair.iter().all(|&(_, row)| counts[row] == counts[pair[0].1]);
            for &(label, row) in if is_even { &pair[..1] } else { pair } {
                let count = Value::from(counts[row].clone());
                if !count.integer().is_ok_and(|count| count >= 0.into()) {
                    return Err(self.refusal(
                        format!("this gives no character, since {label} would come {} times", brief(&count)),
                        given,
                    )?);
                }
                parts.extend(
                    (!counts[row].is_zero()).then(|| (count, if is_even { label.whole() } else { label }, row)),
                );
            }
        }
        Ok(parts)
    }

    /// For each column: the atoms left in place, the trace, and the characters of all motions, of the rotations, and of
    /// the vibrations.
    fn motions(&self, unmoved: &Value) -> Result<[Vec<Cyclotomic>; 5]> {
        let mut rows: [Vec<Cyclotomic>; 5] = Default::default();
        for (atoms, &(_, x)) in self.read(unmoved)?.into_iter().zip(&self.columns) {
            let (trace, is_improper) = self.geometry().trace(x);
            let all = atoms.mul(&trace, self.g.control())?;
            let rotations = if is_improper { trace.negated() } else { trace.clone() };
            let vibrations = all.add(&trace.add(&rotations)?.negated())?;
            rows.iter_mut().zip([atoms, trace, all, rotations, vibrations]).for_each(|(row, value)| row.push(value));
        }
        Ok(rows)
    }

    /// Rows of values under the headings, and perhaps more columns.
    fn grid(&self, more: &[&str], rows: Vec<Vec<String>>) -> Result<Grid<'static>> {
        let headings = [
            vec![self.geometry().symbol().to_string()],
            self.headings()?,
            more.iter().map(|&name| name.into()).collect(),
        ]
        .concat();
        let grid = Grid::of_rows([vec![headings], rows].concat(), 1);
        Ok(Grid {
            right_aligned: true,
            labels: grid.texts.iter().map(|text| label::Label::formula(text)).collect(),
            ..grid
        })
    }
}

fn pairs(parts: Vec<(Value, Label, usize)>) -> Value {
    parts.into_iter().map(|(count, label, _)| vec![count, Value::symbol(label.to_string())]).collect()
}

fn show_point_group(c: &mut Call) -> Result<Value> {
    let table = Table::of_call(c)?;
    let characters = table.g.group()?.characters(c.cx())?;
    let mut rows = Vec::new();
    for &(label, row) in &table.rows {
        c.cx().reserve(0)?;
        let values = characters.row(row);
        let is_second = label.half == Some(2);
        let mut cells = vec![if is_second { String::new() } else { label.whole().to_string() }];
        cells.extend(table.columns.iter().map(|&(class, _)| values[class].to_string()));
        for kind in [Function::Linear, Function::Rotation, Function::Quadratic].into_iter().filter(|_| !is_second) {
            cells.push(table.functions(kind, row)?.join(", "));
        }
        rows.push(cells);
    }
    c.show(&Grid {
        below: roots_legend(&characters.values),
        ..table.grid(&["linear", "rotations", "quadratic"], rows)?
    })
}

fn show_vibrations(c: &mut Call) -> Result<Value> {
    let (table, unmoved) = Table::with_unmoved(c)?;
    let [atoms, trace, all, rotations, vibrations] = table.motions(&unmoved)?;
    let parts = table.reduce(&vibrations, &unmoved)?;
    let working = [
        ("unmoved atoms", &atoms),
        ("× trace", &trace),
        ("= all motions", &all),
        ("- translations", &trace),
        ("- rotations", &rotations),
        ("= vibrations", &vibrations),
    ];
    let row = |(name, values): (&str, &Vec<Cyclotomic>)| {
        [name.to_string()].into_iter().chain(values.iter().map(ToString::to_string)).collect()
    };
    let sum = |kind: Option<Function>| -> Result<String> {
        let mut terms = Vec::new();
        for (count, label, row) in &parts {
            if kind.map_or(Ok(true), |kind| table.functions(kind, *row).map(|functions| !functions.is_empty()))? {
                terms.push(if matches!(count, Value::Int(1)) {
                    label.to_string()
                } else {
                    format!("{}{label}", brief(count))
                });
            }
        }
        Ok(if terms.is_empty() { "none".into() } else { terms.join(" + ") })
    };
    let below = vec![
        String::new(),
        format!("Vibrations: {}", sum(None)?),
        format!("Infrared, like x, y or z: {}", sum(Some(Function::Linear))?),
        format!("Raman, like a quadratic function: {}", sum(Some(Function::Quadratic))?),
    ];
    c.show(&Grid { below: [below, roots_legend(&trace)].concat(), ..table.grid(&[], working.map(row).into())? })
}

pub const TOPIC: Topic = Topic {
    name: "chemistry",
    summary: "Point groups, their tables, and the vibrations of molecules",
    prelude: "",
    functions: &[
        native(
            "point-group symbol",
            "The point group with this Schoenflies symbol, such as `C3v`, `D5d`, `S8` or `Oh`, with his names for its \
             operations.",
            "(point-group \"C2v\") => (E C2 σv σv')",
            |c| Ok(point_group(c)?.into()),
        )
        .known_as("molecule; schoenflies"),
        native(
            "molecule-symmetry path [:tolerance t]",
            "The symbol of the point group of the molecule in an `.xyz` file. A symmetry may miss each atom by `t`, \
             which is 0.05 unless given.",
            "(write-lines '(3 \"water\" \"O 0 0 0.12\" \"H 0 0.76 -0.47\" \"H 0 -0.76 -0.47\") \"water.xyz\") \
             (molecule-symmetry \"water.xyz\") => \"C2v\"",
            molecules::molecule_symmetry,
        )
        .known_as("xyz; coordinates; find point group"),
        native(
            "show-point-group symbol [:width n] [:to file]",
            "Prints its character table as Cotton does, with the linear functions, rotations and quadratic functions \
             of each row.",
            "(show-point-group \"C3v\") => C3v │ E  2C3  3σv  linear  rotations              \
             quadratic\n────┼──────────────────────────────────────────────────────\nA1  │ 1    1    1       \
             z                         x²+y², z²\nA2  │ 1    1   -1                 Rz\nE   │ 2   -1    0  (x, y)   \
             (Rx, Ry)  (x²-y², xy), (xz, yz)",
            show_point_group,
        )
        .known_as("character table; basis functions; selection rules"),
        native(
            "reduce-character symbol values",
            "How often each row of that table comes in a character, as `(count label)` pairs. The values are in the \
             order of its columns.",
            "(reduce-character \"C3v\" '(12 0 2)) => ((3 A1) (1 A2) (4 E))",
            |c| Table::of_call(c).and_then(|table| Ok(pairs(table.reduce(&table.read(&c.args[1])?, &c.args[1])?))),
        )
        .known_as("reduction formula; reducible representation"),
        native(
            "vibrations symbol [unmoved] [:tolerance t]",
            "The same pairs for the vibrations of a molecule that is not linear, from how many atoms each class \
             leaves in place. The path of an `.xyz` file may stand for both.",
            "(vibrations \"C2v\" '(3 1 1 3)) => ((2 A1) (1 B2))",
            |c| {
                let (table, unmoved) = Table::with_unmoved(c)?;
                Ok(pairs(table.reduce(&table.motions(&unmoved)?[4], &unmoved)?))
            },
        )
        .known_as("normal modes; vibrational modes"),
        native(
            "show-vibrations symbol [unmoved] [:tolerance t] [:width n] [:to file]",
            "Prints the working for `vibrations`, and which are seen in the infrared and in Raman.",
            "(show-vibrations \"Cs\" '(3 3)) => Cs             │ E  σh\n───────────────┼──────\nunmoved atoms  │ 3   \
             3\n× trace        │ 3   1\n= all motions  │ 9   3\n- translations │ 3   1\n- rotations    │ 3  -1\n= \
             vibrations   │ 3   3\n\nVibrations: 3A'\nInfrared, like x, y or z: 3A'\nRaman, like a quadratic function: \
             3A'",
            show_vibrations,
        )
        .known_as("infrared; raman; spectroscopy"),
    ],
};
