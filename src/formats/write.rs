//! Writing groups in the formats that are not grids. Each is read back by [`super::read`].

use std::io::{self, Write};

pub use super::explorer::write as explorer;
use super::generators::regular::{ELEMENT, IDENTITY};
use super::generators::seams::could_be_full;
use crate::engine::perm::Permutation;
use crate::engine::perm::element::point::point_for_user;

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
