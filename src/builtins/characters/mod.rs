//! Character tables, class functions and representations.

pub mod chemistry;
mod display;

use std::rc::Rc;

pub use display::{character_grid, class_names, row_names};

use super::permutations::actions::Action;
use crate::builtins::groups::matrices;
use crate::lang::naming::{GroupValue, Mapping, is_surely_group};
use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, counted, native};
use crate::limits;
use algebra::cyclotomic::Cyclotomic;
use engine::group::{Homomorphism, Subset};
use engine::matrix::Generators;
use engine::perm::Perm;

fn characters(c: &mut Call) -> Result<Value> {
    let g = c.group()?;
    let table = g.group()?.characters(c.cx())?;
    let values: Vec<_> = table.values.iter().cloned().map(Value::from).collect();
    Value::try_list(
        table.rows.iter().map(|row| Ok(row.iter().map(|&value| values[value].clone()).collect::<Value>())),
        c.cx(),
    )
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

/// A list with a number for each class of the group.
pub fn class_function(g: &GroupValue, list: &Value) -> Result<Vec<Cyclotomic>> {
    let values = list.listed()?.iter().map(Value::cyclotomic).collect::<Result<Vec<_>>>()?;
    let count = g.group()?.classes(g.control())?.list.len();
    if values.len() != count {
        return Err(Error::new(format!(
            "there are {} for {}",
            counted(values.len(), "value"),
            counted(count, "class")
        ))
        .about(list));
    }
    Ok(values)
}

/// The call's group, and its first argument as a class function.
fn with_function(c: &mut Call) -> Result<(Rc<GroupValue>, Vec<Cyclotomic>)> {
    let g = c.group()?;
    class_function(&g, &c.args[0]).map(|values| (g, values))
}

/// The call's group; its subgroup, whose classes are in its own order; and the class that each of those lies in.
fn fusion(c: &mut Call) -> Result<(Rc<GroupValue>, Rc<GroupValue>, Vec<usize>)> {
    let (g, subgroup) = c.with_subgroup(0)?;
    let given = &c.args[0];
    let h = match given.iter().nth(1).map_or(Ok(false), |row| g.has(row))? || !is_surely_group(given, c.cx())? {
        true => GroupValue::new(g.naming.clone(), subgroup),
        false => c.lisp.as_group(given)?,
    };
    if !h.multiplies_as_in(&g)? {
        let message = "this is not a subgroup: its elements are in the group, but multiply in another way";
        return Err(Error::new(message).about(given));
    }
    let fused = |class: &Subset| Ok(g.group()?.class_number(&g.element(&h.name(&class.representative())?)?, c.cx())?);
    let fusion = h.group()?.classes(c.cx())?.list.iter().map(fused).collect::<Result<_>>()?;
    Ok((g, h, fusion))
}

fn symmetrized(c: &mut Call, is_exterior: bool) -> Result<Value> {
    let (g, values) = with_function(c)?;
    Ok(g.group()?.symmetrized(&values, c.args[1].size(0, &limits::SYMMETRIC_POWER)?, is_exterior, c.cx())?.into())
}

fn character_kernel(c: &mut Call) -> Result<Value> {
    let (g, values) = with_function(c)?;
    let help = "they go in the order of (classes), and (decompose values) says what they are made of".to_string();
    let refusal = || Error::new("these values are no character").help(help).about(&c.args[0]);
    Ok(g.wrap(g.group()?.character_kernel(&values, c.cx())?.ok_or_else(refusal)?))
}

fn tensor(c: &mut Call) -> Result<Value> {
    let [a, b] = [c.args[0].items()?, c.args[1].items()?];
    if a.len() != b.len() {
        return Err(Error::new(format!("this has {}, and the first has {}", counted(b.len(), "value"), a.len()))
            .about(&c.args[1]));
    }
    Value::try_list(a.iter().zip(&b).map(|(a, b)| crate::lang::number::multiply(a, b, c.cx())), c.cx())
}

/// The matrices are proved to give a homomorphism, with these traces.
fn representation(c: &mut Call) -> Result<Value> {
    let (g, values) = with_function(c)?;
    let group = g.group()?;
    let table = group.characters(c.cx())?;
    if !(0..table.rows.len()).any(|at| table.row(at) == values) {
        let help = "(characters) lists them, and (decompose values) says which these are made of".to_string();
        return Err(Error::new("these values are not those of an irreducible character").help(help).about(&c.args[0]));
    }
    let gens = Some(g.generators()?.to_vec()).filter(|gens| !gens.is_empty()).unwrap_or_else(|| vec![group.identity()]);
    let none = || {
        Error::new(
            "no representation was found: no subgroup that was tried has a linear character that comes once in this \
             one",
        )
    };
    let images = group.representation(&values, &gens, c.cx())?.ok_or_else(none)?;
    let target = matrices::generated_by(Generators::Exact(images), &c.lisp.control)?;
    let pairs = gens.into_iter().zip(target.generators()?.iter().cloned()).collect();
    let rule = Homomorphism::checked(group, target.group()?, pairs, c.cx())?
        .ok()
        .expect("Dixon's matrices are a representation");
    let space = target.naming.exact_matrices().expect("they are exact");
    for (class, value) in group.classes(c.cx())?.list.iter().zip(&values) {
        let image = rule.map(&class.representative(), c.cx())?;
        let matrix = space.matrix(|j| image.perm().image(j), c.cx())?;
        let trace = matrix.rows().enumerate().try_fold(Cyclotomic::from(0), |sum, (k, row)| sum.add(&row[k]))?;
        assert_eq!(&trace, value, "Dixon's matrices have the character that they were made for");
    }
    Ok(Mapping::value(&g, &target, rule))
}

fn decompose(c: &mut Call) -> Result<Value> {
    let (g, values) = with_function(c)?;
    let multiplicities: Value = g.group()?.decompose(&values, c.cx())?.into();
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
            |c| {
                c.ask(|group, cx| {
                    Ok(group.characters(cx)?.degrees.iter().map(|&degree| i64::from(degree)).collect::<Value>())
                })
            },
        )
        .known_as("dimensions; degrees"),
        native(
            "show-characters [G] [:width n] [:to file]",
            "Prints the character table, with the classes' names and sizes.",
            "(show-characters (point-group \"C3v\")) => C3v │ E  2C3  3σv\n────┼────────────\nA1  │ 1    1    1\nA2  \
             │ 1    1   -1\nE   │ 2   -1    0",
            |c| {
                let g = c.group()?;
                chemistry::note_order(c, &g)?;
                c.show(&character_grid(&g)?)
            },
        )
        .known_as("character table; CharacterTable(G) => (show-characters G)"),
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
        )
        .known_as("conj; ComplexConjugate(x) => (complex-conjugate x)"),
        native(
            "permutation-character [G] [n]",
            "For each class, how many of the moved points, or of 1…n, its elements fix.",
            "(permutation-character (symmetric 3)) => (3 1 0)",
            permutation_character,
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
            "inner-product [G] a b",
            "The mean over the group of `a` times the complex conjugate of `b`.",
            "(inner-product (symmetric 3) '(3 1 0) '(2 0 -1)) => 1",
            |c| {
                with_function(c).and_then(|(g, a)| {
                    Ok(g.group()?.inner_product(&a, &class_function(&g, &c.args[1])?, c.cx())?.into())
                })
            },
        )
        .known_as("orthogonality; ScalarProduct(a,b) => (inner-product a b)"),
        native(
            "tensor a b",
            "The product of two characters, class by class.",
            "(tensor '(2 0 -1) '(2 0 -1)) => (4 0 1)",
            tensor,
        )
        .known_as("tensor product; direct product of representations"),
        native(
            "induce [G] H chi",
            "The character that is induced from one of a subgroup, which is in the order of that subgroup's own \
             `classes`.",
            "(induce (symmetric 3) (group (1,2)) '(1 1)) => (3 1 0)",
            |c| {
                fusion(c).and_then(|(g, h, fusion)| {
                    Ok(g.group()?.induced(h.group()?, &fusion, &class_function(&h, &c.args[1])?, c.cx())?.into())
                })
            },
        )
        .known_as(
            "induction; induced character; frobenius reciprocity; InducedClassFunction(chi,G) => (induce G H chi)",
        ),
        native(
            "restrict [G] H chi",
            "A character on the classes of a subgroup.",
            "(restrict (symmetric 3) (alternating 3) '(2 0 -1)) => (2 -1 -1)",
            |c| {
                let (g, _, fusion) = fusion(c)?;
                let values = class_function(&g, &c.args[1])?;
                Ok(fusion.into_iter().map(|class| values[class].clone()).collect())
            },
        )
        .known_as("restriction; branching; RestrictedClassFunction(chi,H) => (restrict G H chi)"),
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
            |c| with_function(c).and_then(|(g, values)| Ok(g.group()?.indicator(&values, c.cx())?.into())),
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
            "representation [G] chi",
            "A homomorphism to exact matrices, with the irreducible character `chi`.",
            "((representation (symmetric 3) '(2 0 -1)) (1,2,3)) => ((0 -1) (1 -1))",
            representation,
        )
        .known_as("irrep; matrices; IrreducibleRepresentationsDixon(G,chi) => (representation G chi)"),
        native(
            "irrep-names [G]",
            "The name of each row of `characters`: Mulliken's label in a point group, and otherwise χ1, χ2, ….",
            "(irrep-names (point-group \"C2v\")) => (A1 A2 B1 B2)",
            |c| Ok(row_names(&*c.group()?)?.into_iter().map(Value::symbol).collect()),
        )
        .known_as("mulliken"),
    ],
};
