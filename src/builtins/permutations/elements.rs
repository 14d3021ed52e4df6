//! Single permutations.

use crate::lang::printer::brief;
use crate::lang::{Call, Error, Result, Topic, Value, native};
use crate::limits;
use algebra::Control;
use engine::perm::Giant;
use formats::cycles;
use permutations::point::point_for_user;
use permutations::{Domain, Permutation};

pub fn product<'a>(mut factors: impl Iterator<Item = &'a Value>, cx: &Control) -> Result<Value> {
    let step = |product: Permutation, x: &Value| {
        cx.check().map_err(Error::from).and_then(|()| Ok(product.mul(&x.permutation()?)))
    };
    factors.try_fold(Permutation::IDENTITY, step).map(Value::from)
}

/// For a shortcut: the product of two permutations, or of three.
#[inline(always)]
pub fn product_of_perms(factors: &[&Value]) -> Option<Value> {
    match factors {
        [a, b] => Some(a.as_perm()?.mul(&b.as_perm()?).into()),
        [a, b, c] => Some(a.as_perm()?.mul(&b.as_perm()?).mul(&c.as_perm()?).into()),
        _ => None,
    }
}

fn sign(perm: &Permutation) -> Value {
    Value::Int(if perm.is_even() { 1 } else { -1 })
}

fn perm(c: &mut Call) -> Result<Value> {
    let refusal = |fault: formats::Fault| {
        let column = c.args[0].text().unwrap_or_default()[..fault.range.start].chars().count() + 1;
        Error::new(format!("{}, at character {column} of {}", fault.message, brief(&c.args[0])))
            .help(fault.help)
            .about(&c.args[0])
    };
    Ok(cycles::permutation(c.args[0].text()?).map_err(refusal)?.into())
}

fn from_images(c: &mut Call) -> Result<Value> {
    let images = c.args[0].listed()?.iter().map(Value::point).collect::<Result<Vec<_>>>()?;
    let refusal =
        |why: String| Error::new(format!("not a permutation of 1 to {}: {why}", images.len())).about(&c.args[0]);
    Ok(cycles::from_images(&images).map_err(|(_, why)| refusal(why))?.into())
}

/// The images of 1…n, where n is the second argument or else the largest moved point.
fn images(c: &Call) -> Result<Vec<u64>> {
    let perm = c.args[0].permutation()?;
    let count = c
        .args
        .get(1)
        .map_or_else(|| Ok(limits::LIST_LENGTH.check(perm.extent())?), |n| n.size(0, &limits::LIST_LENGTH))?;
    if count < perm.extent() {
        return Err(
            Error::new(format!("the permutation moves {}, which is past {count}", perm.extent())).about(&c.args[1])
        );
    }
    c.cx().reserve(count * 64)?;
    Ok((0..count as u32).map(|point| point_for_user(perm.image(point))).collect())
}

fn permutation_matrix(c: &mut Call) -> Result<Value> {
    let images = images(c)?;
    let cells = limits::LISTED_CELLS.check_big(&(images.len() as u64).pow(2).into())?;
    c.cx().reserve(cells * size_of::<Value>())?;
    let row = |i: u64| Value::tuple(images.iter().map(|&image| Value::Int((image == i).into())).collect());
    Ok(Value::tuple((1..=images.len() as u64).map(row).collect()))
}

/// With the fixed points up to the second argument, if there is one.
fn cycles_of(c: &Call) -> Result<Vec<Vec<u64>>> {
    let mut cycles = c.args[0].permutation()?.cycles();
    if c.args.len() > 1 {
        cycles.extend(
            images(c)?.into_iter().zip(1..).filter(|(image, point)| image == point).map(|(point, _)| vec![point]),
        );
        cycles.sort_unstable();
    }
    Ok(cycles)
}

fn show_two_line(c: &mut Call) -> Result<Value> {
    let images = images(c)?;
    let width = images.len().to_string().len();
    let rows: [Vec<_>; 2] =
        [(1..=images.len() as u64).collect(), images].map(|row| row.iter().map(u64::to_string).collect());
    let line =
        |row: &Vec<String>| format!("({} )\n", row.iter().map(|point| format!(" {point:>width$}")).collect::<String>());
    let text = rows.iter().map(line).collect::<String>();
    c.show_either(&text, &render::grid::Grid::of_rows(rows.into(), 1))
}

fn transpositions(c: &mut Call) -> Result<Value> {
    let cycles = c.args[0].permutation()?.cycles();
    Ok(cycles
        .iter()
        .flat_map(|cycle| cycle.windows(2))
        .filter_map(|pair| Permutation::from_cycles(&[pair]).ok())
        .collect())
}

pub const TOPIC: Topic = Topic {
    name: "permutations",
    summary: "Single permutations; (p 3) is the image of 3",
    prelude: "",
    functions: &[
        native(
            "perm text",
            "Reads cycles written as `(1 2 3)(4 5)`, `(1,2,3)` or `(123)(45)`.",
            "(perm \"(123)(45)\") => (1,2,3)(4,5)",
            perm,
        )
        .known_as("permutation; cycle notation"),
        native(
            "then p…",
            "The product that applies the first permutation first, as GAP's does.",
            "(then (1,2) (2,3)) => (1,3,2)",
            |c| match c.args.iter().all(|x| x.is_perm()) || c.optional_group()?.is_none() {
                true => product(c.args.iter().rev(), c.cx()),
                false => {
                    crate::builtins::yates::products::product_of(c, &c.args.iter().rev().cloned().collect::<Vec<_>>())
                }
            },
        )
        .known_as("compose; left to right")
        .with_shortcut(|_, args| match *args {
            [a, b] => product_of_perms(&[b, a]),
            [a, b, c] => product_of_perms(&[c, b, a]),
            _ => None,
        }),
        native(
            "perm-from-images list",
            "The permutation that sends 1, 2, … to these points.",
            "(perm-from-images '(2 3 1)) => (1,2,3)",
            from_images,
        )
        .known_as("one-line notation; list->perm; permutation; PermList(L) => (perm-from-images L)"),
        native(
            "images p [n]",
            "The images of 1…n, or of the points up to the last that moves.",
            "(images (1,2,3) 4) => (2 3 1 4)",
            |c| Ok(images(c)?.into()),
        )
        .known_as("array form; perm->list; ListPerm(p) => (images p)"),
        native(
            "cycles p [n]",
            "The disjoint cycles, as lists, with the fixed points up to `n`.",
            "(cycles (1,2)(3,4,5)) => ((1 2) (3 4 5))",
            |c| Ok(cycles_of(c)?.into()),
        )
        .known_as("cyclic form; cycle decomposition; disjoint cycles; cycle tuples"),
        native(
            "cycle-type p [n]",
            "The lengths of the cycles, descending. It has ones only for the fixed points up to `n`.",
            "(cycle-type (1,2)(3,4,5)) => (3 2)",
            |c| {
                let mut lengths: Vec<_> = cycles_of(c)?.iter().map(Vec::len).collect();
                lengths.sort_unstable_by(|a, b| b.cmp(a));
                Ok(lengths.into())
            },
        )
        .known_as("cycle structure; shape; CycleStructurePerm")
        .with_shortcut(|_, args| match args {
            [p] => Some(p.as_perm()?.cycle_type().into()),
            _ => None,
        }),
        native("sign p", "1 for an even permutation and -1 for an odd one.", "(sign (1,2)) => -1", |c| {
            Ok(sign(&c.args[0].permutation()?))
        })
        .known_as("parity; signature; sgn; even permutation; odd permutation; SignPerm(p) => (sign p)")
        .with_shortcut(|_, args| match args {
            [p] => Some(sign(&p.as_perm()?)),
            _ => None,
        }),
        native(
            "transpositions p",
            "Transpositions whose product is `p`.",
            "(transpositions (1,2,3)) => ((1,2) (2,3))",
            transpositions,
        )
        .known_as("two-cycles; swaps"),
        native(
            "permutation-matrix p [n]",
            "The n×n matrix that takes the j-th basis vector to the p(j)-th, so that products are kept.",
            "(permutation-matrix (1,2,3)) => ((0 0 1) (1 0 0) (0 1 0))",
            permutation_matrix,
        )
        .known_as("PermutationMat(p,n) => (transpose (permutation-matrix p n))"),
        native(
            "show-two-line p [n] [:to file]",
            "Prints the points over their images.",
            "(show-two-line (1,2,3)) => ( 1 2 3 )\n( 2 3 1 )",
            show_two_line,
        )
        .known_as("two-line notation; array notation"),
        native(
            "random-perm n",
            "A permutation of 1…n, each as likely as any other.",
            "(elem (random-perm 5) (symmetric 5)) => true",
            |c| {
                let n = c.args[0].size(0, &limits::DEGREE)?;
                Ok(Domain::first(n).release(&Giant::on_all(n, false).random(&mut c.lisp.rng)).into())
            },
        )
        .known_as("random permutation"),
    ],
};
