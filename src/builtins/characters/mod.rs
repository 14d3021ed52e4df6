//! Character tables, class functions and representations.

pub mod chemistry;
mod counts;
mod display;
pub mod functions;
mod molecules;
mod representations;
mod transfer;

use std::rc::Rc;

pub use display::{Columns, character_grid, class_names, row_names};
use functions::{of_call, of_group, value_by_value};

use super::lisp::numbers;
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Origin, Result, Topic, Value, counted, native};
use crate::limits;
use engine::group::PartitionRow;

fn characters(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let origin = Rc::new(Origin::ClassFunction(g.clone()));
    if let Some(table) = g.group()?.partition_table(c.cx())? {
        let row = |row: PartitionRow| {
            let mut values = Vec::from_iter(row.integers.into_iter().map(Value::from));
            row.others.into_iter().for_each(|(column, value)| values[column] = value.into());
            c.cx().check()?;
            Ok(Value::from(values).with_origin(&origin))
        };
        return Value::try_list(table.0.into_iter().map(row), c.cx());
    }
    let table = g.group()?.characters(c.cx())?;
    let values: Vec<_> = table.values.iter().cloned().map(Value::from).collect();
    let row = |row: &Vec<usize>| row.iter().map(|&value| values[value].clone()).collect::<Value>().with_origin(&origin);
    Value::try_list(table.rows.iter().map(row).map(Ok), c.cx())
}

fn symmetrized(c: &mut Call, is_exterior: bool) -> Result<Value> {
    let (g, [values]) = of_call(c)?;
    let k = c.args[1].size(0, &limits::SYMMETRIC_POWER)?;
    Ok(of_group(&g, g.group()?.symmetrized(&values, k, is_exterior, c.cx())?))
}

pub fn character_kernel(c: &mut Call) -> Result<Value> {
    let (g, [values]) = of_call(c)?;
    let help = "they go in the order of (classes), and (decompose values) says what they are made of".to_string();
    let refusal = || Error::new("these values are no character").help(help).about(&c.args[0]);
    let kernel = g.group()?.character_kernel(&values, c.cx())?.ok_or_else(refusal)?;
    if let Err(algebra::Error::TooLarge { .. }) = g.group()?.characters(c.cx()) {
        c.lisp.note(
            "the character table is past its limit, so these values were not proved to be a character; this is the \
             subgroup on which they equal the degree"
                .into(),
        );
    }
    Ok(g.wrap(kernel))
}

fn tensor(c: &mut Call) -> Result<Value> {
    if let Value::Module(first) = &c.args[0] {
        return super::modules::tensor(first, &c.args[1..], c.cx());
    }
    if let Some(product) = value_by_value(c, numbers::product)? {
        return Ok(product);
    }
    let mut product = c.args[0].items()?;
    for factor in &c.args[1..] {
        let values = factor.items()?;
        if values.len() != product.len() {
            let message = format!("this has {}, and the first has {}", counted(values.len(), "value"), product.len());
            return Err(Error::new(message).about(factor));
        }
        let products = product.iter().zip(&values).map(|(a, b)| crate::lang::number::multiply(a, b, c.cx()));
        product = products.collect::<Result<_>>()?;
    }
    Ok(product.into())
}

fn complex_conjugate(c: &mut Call) -> Result<Value> {
    match &c.args[0] {
        Value::Cyclotomic(x) => Ok(x.complex_conjugate().into()),
        x if x.is_number() => Ok(x.clone()),
        x => value_by_value(c, complex_conjugate)?.ok_or_else(|| Error::expected("a number", x)),
    }
}

fn decompose(c: &mut Call) -> Result<Value> {
    let (g, [values]) = of_call(c)?;
    let multiplicities: Value = g.group()?.decompose(&values, c.cx())?.into();
    // The values of one that knows its group are in the right order, and may well be a difference of characters.
    if c.args[0].class_function_group().is_some() {
        return Ok(multiplicities);
    }
    if let Some(odd) = multiplicities.iter().find(|count| !count.integer().is_ok_and(|count| count >= 0.into())) {
        c.lisp.note(format!(
            "these values are no character, since an irreducible one comes {} times; they go in the order of \
             (classes), which show-characters prints",
            brief(odd)
        ));
    }
    chemistry::note_order(c, &g)?;
    Ok(multiplicities)
}

fn show_characters(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let columns = if c.option("sorted").is_some_and(Value::is_true) { Columns::ByOrder } else { Columns::AsClasses };
    chemistry::note_order(c, &g)?;
    c.show(&character_grid(&g, columns)?)
}

fn show_decomposition(c: &mut Call) -> Result<Value> {
    let (g, [values]) = of_call(c)?;
    let sum = display::sum_of_characters(&g.group()?.decompose(&values, c.cx())?, &row_names(&g)?);
    Ok(writeln!(c.lisp.host.out, "{sum}")?.into())
}

pub const TOPIC: Topic = Topic {
    name: "representations",
    summary: "Character tables, class functions and representations",
    prelude: "",
    functions: &[
        native(
            "characters [G]",
            "The irreducible characters, exactly: rows by degree, the trivial one first, and columns in the order of \
             `classes`.",
            "(characters (symmetric 3)) => ((1 1 1) (1 -1 1) (2 0 -1))",
            characters,
        )
        .known_as("character table; irreducible characters; irreps; Irr(G) => (characters G)"),
        native(
            "character-degrees [G]",
            "The degree of each row of `characters`.",
            "(character-degrees (alternating 5)) => (1 3 3 4 5)",
            counts::degrees,
        )
        .known_as("dimensions; degrees"),
        native(
            "number-of-classes [G]",
            "How many conjugacy classes there are. For GL, SL, Sn and An a formula gives it, and a solvable group lists none.",
            "(number-of-classes (symmetric 100)) => 190569292",
            counts::number_of_classes,
        )
        .known_as("class number; NrConjugacyClasses(G) => (number-of-classes G)"),
        native(
            "symmetric-character partition cycle-type",
            "The character of Sn for a partition of n, at the permutations with those cycles. Fixed points may be left out.",
            "(symmetric-character '(3 2) '(2 1 1 1)) => 1",
            counts::symmetric_character,
        )
        .known_as("murnaghan-nakayama; specht module; young diagram; hook length"),
        native(
            "show-characters [G] [:sorted true] [:width n] [:to file]",
            "Prints the character table, with the classes' names and sizes, and an element of each if those are short. \
             Sorted, the columns go by the order of the elements, and then by size.",
            "(show-characters (point-group \"C3v\")) => C3v │ E  2C3  3σv\n────┼────────────\nA1  │ 1    1    1\nA2  \
             │ 1    1   -1\nE   │ 2   -1    0",
            show_characters,
        )
        .known_as("character table; CharacterTable(G) => (show-characters G)"),
        native(
            "same-character-table? [G] H",
            "Whether the two tables are the same, but for the order of their rows and columns.",
            "(same-character-table? (D4) (quaternion)) => true",
            |c| {
                let other = c.lisp.as_group(&c.args[0])?.group()?.clone();
                c.ask(|group, cx| group.has_character_table_of(&other, cx))
            },
        )
        .known_as("equivalent character tables; TransformingPermutations"),
        native(
            "complex-conjugate x",
            "The complex conjugate of a number, or of a class function.",
            "(map complex-conjugate (item 2 (characters (cyclic 4)))) => (1 -i -1 i)",
            complex_conjugate,
        )
        .known_as("conj; ComplexConjugate(x) => (complex-conjugate x)"),
        native(
            "permutation-character [G] [objects] [:by how]",
            "For each class, how many of the objects its elements fix. They are the moved points, 1…n for a number n, \
             a list, or those of a map that `action` has made.",
            "(permutation-character (symmetric 3)) => (3 1 0)",
            representations::permutation_character,
        )
        .known_as("fixed points; NaturalCharacter(G) => (permutation-character G)"),
        native(
            "decompose [G] values",
            "How often each row of `characters` comes in the character with these values on the classes.",
            "(decompose (symmetric 3) '(3 1 0)) => (1 0 1)",
            decompose,
        )
        .known_as("reduce; reduction formula; multiplicities; constituents"),
        native(
            "show-decomposition [G] chi",
            "Prints a class function as a sum of the rows of `characters`.",
            "(show-decomposition (symmetric 3) '(5 1 -1)) => χ1 + 2χ3",
            show_decomposition,
        ),
        native(
            "inner-product [G] a b",
            "The mean over the group of `a` times the complex conjugate of `b`.",
            "(inner-product (symmetric 3) '(3 1 0) '(2 0 -1)) => 1",
            |c| of_call(c).and_then(|(g, [a, b])| Ok(g.group()?.inner_product(&a, &b, c.cx())?.into())),
        )
        .known_as("orthogonality; ScalarProduct(a,b) => (inner-product a b)"),
        native(
            "tensor chi psi…",
            "The product of characters, class by class; or the tensor product of modules.",
            "(tensor '(2 0 -1) '(2 0 -1)) => (4 0 1)",
            tensor,
        )
        .known_as("tensor product; direct product of representations"),
        native(
            "induce [G] H chi",
            "The character that is induced from one of a subgroup, which is in the order of that subgroup's own \
             `classes`. One that knows its group can be written first, as `(induce chi G)`.",
            "(induce (symmetric 3) (group (1,2)) '(1 1)) => (3 1 0)",
            transfer::induce,
        )
        .known_as(
            "induction; induced character; frobenius reciprocity; InducedClassFunction(chi,G) => (induce G H chi)",
        ),
        native(
            "restrict [G] H chi",
            "A character on the classes of a subgroup. It can also be written `(restrict chi H)`.",
            "(restrict (symmetric 3) (alternating 3) '(2 0 -1)) => (2 -1 -1)",
            transfer::restrict,
        )
        .known_as("restriction; branching; RestrictedClassFunction(chi,H) => (restrict G H chi)"),
        native(
            "lift chi [f]",
            "A character of a `quotient-group`, as one of the group itself; or that of the image of `f`, as one of its \
             source.",
            "(map lift (characters (quotient-group (symmetric 3) (alternating 3)))) => ((1 1 1) (1 -1 1))",
            transfer::lift,
        )
        .known_as("inflate; inflation; pullback"),
        native(
            "symmetric-power [G] chi k",
            "The character of the k-th symmetric power.",
            "(symmetric-power (symmetric 3) '(2 0 -1) 2) => (3 1 0)",
            |c| symmetrized(c, false),
        )
        .known_as("symmetric square"),
        native(
            "exterior-power [G] chi k",
            "The character of the k-th exterior power.",
            "(exterior-power (symmetric 3) '(2 0 -1) 2) => (1 -1 1)",
            |c| symmetrized(c, true),
        )
        .known_as("alternating square; antisymmetric square; wedge"),
        native(
            "indicator [G] chi",
            "Frobenius and Schur's. For an irreducible character it is 1 with real matrices, 0 with values that are \
             not real, and else -1.",
            "(with (quaternion) (map indicator (characters))) => (1 1 1 1 -1)",
            |c| of_call(c).and_then(|(g, [values])| Ok(g.group()?.indicator(&values, c.cx())?.into())),
        )
        .known_as("frobenius-schur indicator"),
        native(
            "character-kernel [G] chi",
            "The normal subgroup on which a character equals its degree.",
            "(character-kernel (symmetric 3) '(1 -1 1)) => (group (1,2,3))",
            character_kernel,
        )
        .known_as("KernelOfCharacter(chi) => (character-kernel chi)"),
        native(
            "power-map [G] k",
            "For each class, the position of the class of its k-th powers.",
            "(power-map (symmetric 3) 2) => (1 1 3)",
            |c| {
                let exponent = c.args[0].integer()?;
                c.ask(|group, cx| {
                    Ok(group.power_map(&exponent, cx)?.into_iter().map(|class| class + 1).collect::<Value>())
                })
            },
        ),
        native(
            "representation [G] chi-or-matrices",
            "A homomorphism to exact matrices: one with the irreducible character `chi`, or the one that sends the \
             generators to the matrices.",
            "((representation (symmetric 3) '(2 0 -1)) (1,2,3)) => ((0 -1) (1 -1))",
            representations::representation,
        )
        .known_as("irrep; matrices; IrreducibleRepresentationsDixon(G,chi) => (representation G chi)"),
        native(
            "character-of f",
            "The traces of a homomorphism to exact matrices, or the fixed points of one to permutations.",
            "(character-of (representation (cyclic 2) '(((0 1) (1 0))))) => (2 0)",
            |c| representations::character_of(c.args[0].mapping()?, &c.args[0]),
        )
        .known_as("trace of a representation; afforded character"),
        native(
            "irrep-names [G]",
            "The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, ….",
            "(irrep-names (point-group \"C2v\")) => (A1 A2 B1 B2)",
            |c| Ok(row_names(&*c.group()?)?.into_iter().map(Value::symbol).collect()),
        )
        .known_as("mulliken"),
    ],
};
