//! Writing groups in the formats that are not grids. Each is read back by [`super::read`].

use std::io::{self, Write};

use num_bigint::BigUint;

pub use super::explorer::write as explorer;
pub use super::generators::meataxe_matrices::write as meataxe_matrices;
use super::generators::regular::{ELEMENT, IDENTITY};
use super::generators::seams::could_be_full;
use super::presentation::write_word;
use algebra::cyclotomic::Cyclotomic;
use algebra::ring::conway::Conway;
use engine::matrix::Generators;
use engine::presentation::Presentation;
use permutations::Permutation;
use permutations::point::point_for_user;

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Lines,
    Gap,
    Magma,
    MeatAxe,
}

pub fn gap(gens: &[Permutation]) -> String {
    let listed: Vec<_> = gens.iter().map(Permutation::to_string).collect();
    format!("Group({})", if gens.is_empty() { "()".into() } else { listed.join(", ") })
}

/// Statements that make it `G`.
pub fn gap_presented(letters: &[String], presentation: &Presentation) -> String {
    let names = Vec::from_iter((1..=letters.len()).map(|k| format!("F.{k}")));
    let relators = Vec::from_iter(presentation.relators.iter().map(|word| write_word(word, &names, "*"))).join(", ");
    let letters = Vec::from_iter(letters.iter().map(|letter| format!("\"{letter}\""))).join(", ");
    format!("F := FreeGroup({letters});; G := F / [{relators}];")
}

pub fn gap_code(code: &BigUint, order: &BigUint) -> String {
    format!("PcGroupCode({code}, {order})")
}

pub fn gap_matrices(out: &mut dyn Write, gens: &Generators) -> io::Result<()> {
    let listed = |items: Vec<String>, between: &str| format!("[ {} ]", items.join(between));
    let matrix = |rows: Vec<Vec<String>>| listed(rows.into_iter().map(|row| listed(row, ", ")).collect(), ",\n    ");
    let matrices = match gens {
        Generators::Exact(gens) => {
            gens.iter().map(|g| matrix(g.rows().map(|row| row.iter().map(gap_number).collect()).collect())).collect()
        }
        Generators::Finite(ring, gens) => {
            let logarithms = ring.is_field.then(|| Conway::new(ring).logarithms());
            let entry = |&entry: &u32| match &logarithms {
                None => format!("ZmodnZObj({entry},{})", ring.q),
                Some(_) if entry == 0 => format!("0*Z({})", ring.q),
                Some(logarithms) => format!("Z({})^{}", ring.q, logarithms[entry as usize]),
            };
            gens.iter().map(|g| matrix(g.rows().map(|row| row.iter().map(entry).collect()).collect())).collect()
        }
    };
    writeln!(out, "G := Group(\n{});", listed(matrices, ",\n  "))
}

fn gap_number(x: &Cyclotomic) -> String {
    let term = |(exponent, coefficient)| match exponent {
        0 => format!("{coefficient}"),
        _ => format!("{coefficient}*E({})^{exponent}", x.conductor()),
    };
    if x.is_zero() { "0".into() } else { x.terms().map(term).collect::<Vec<_>>().join("+").replace("+-", "-") }
}

/// `names`, with the place of the identity among them, are for a group that acts on its own elements.
pub fn generators(
    out: &mut dyn Write,
    notation: Notation,
    gens: &[Permutation],
    names: Option<(&[String], usize)>,
) -> io::Result<()> {
    let degree = gens.iter().map(Permutation::extent).fold(1, usize::max);
    let (names, identity) = names.unwrap_or_default();
    let mark = if notation == Notation::Magma { "//" } else { "#" };
    let comment = |(at, name)| format!("{mark} {}{name}\n", if at == identity { IDENTITY } else { ELEMENT });
    let comments: String = names.iter().enumerate().map(comment).collect();
    // Other programs need a MeatAxe header on the first line.
    if notation != Notation::MeatAxe {
        out.write_all(comments.as_bytes())?;
    }
    match notation {
        Notation::Lines => lines(out, gens),
        Notation::Gap => writeln!(out, "G := {};", gap(gens)),
        Notation::Magma => {
            let spelled = |g: &Permutation| {
                if g.is_identity() {
                    format!("\\[{}]", (1..=degree).map(|p| p.to_string()).collect::<Vec<_>>().join(","))
                } else {
                    g.to_string()
                }
            };
            writeln!(
                out,
                "G := PermutationGroup<{degree} | {}>;",
                gens.iter().map(spelled).collect::<Vec<_>>().join(", ")
            )
        }
        Notation::MeatAxe => {
            let gens = if gens.is_empty() { &[Permutation::IDENTITY] } else { gens };
            writeln!(out, "12 1 {degree} {}", gens.len())?;
            gens.iter()
                .flat_map(|g| (0..degree as u32).map(|p| point_for_user(g.image(p))))
                .try_for_each(|image| writeln!(out, "{image}"))?;
            out.write_all(comments.as_bytes())
        }
    }
}

/// A blank line follows one that might be taken for the first part of the next.
fn lines(out: &mut dyn Write, gens: &[Permutation]) -> io::Result<()> {
    let Some((last, others)) = gens.split_last() else { return writeln!(out, "()") };
    for (g, next) in others.iter().zip(&gens[1..]) {
        let line = g.to_string();
        let is_disjoint = || next.moves().iter().all(|&(point, _)| g.image(point) == point);
        writeln!(out, "{line}{}", if could_be_full(&line) && is_disjoint() { "\n" } else { "" })?;
    }
    writeln!(out, "{last}")
}
