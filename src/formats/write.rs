//! Writing groups in the formats that are not grids. Each is read back by [`super::read`].

use std::io::{self, Write};

use super::generators::{ELEMENT, IDENTITY};
use crate::engine::perm::Permutation;
use crate::engine::perm::element::point::point_for_user;
use crate::engine::table::Indexed;
use crate::render::escape;

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Lines,
    Gap,
    Magma,
    MeatAxe,
}

pub fn gap(gens: &[Permutation]) -> String {
    format!("Group({})", joined(gens, ", "))
}

fn joined(gens: &[Permutation], between: &str) -> String {
    if gens.is_empty() {
        "()".into()
    } else {
        gens.iter().map(Permutation::to_string).collect::<Vec<_>>().join(between)
    }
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
    for (at, name) in names.iter().enumerate() {
        writeln!(
            out,
            "{} {}{name}",
            if notation == Notation::Magma { "//" } else { "#" },
            if at == identity { IDENTITY } else { ELEMENT }
        )?;
    }
    match notation {
        Notation::Lines => writeln!(out, "{}", joined(gens, "\n")),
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
            writeln!(out, "12 1 {degree} {}", gens.len())?;
            gens.iter()
                .flat_map(|g| (0..degree as u32).map(|p| point_for_user(g.image(p))))
                .try_for_each(|image| writeln!(out, "{image}"))
        }
    }
}

pub fn explorer(out: &mut dyn Write, table: &Indexed, names: &[String]) -> io::Result<()> {
    let numbers = |numbers: &mut dyn Iterator<Item = u32>| numbers.map(|x| x.to_string()).collect::<Vec<_>>().join(" ");
    writeln!(out, "<!DOCTYPE groupexplorerml>\n<group>\n  <name text=\"G\"><mi>G</mi></name>\n  <multtable>")?;
    for a in table.elements() {
        writeln!(out, "    <row> {} </row>", numbers(&mut table.elements().map(|b| table.mul(a, b))))?;
    }
    writeln!(
        out,
        "  </multtable>\n  <generators list=\"{}\"/>\n  <representation>",
        numbers(&mut table.gens.iter().copied())
    )?;
    names
        .iter()
        .try_for_each(|name| writeln!(out, "    <element text=\"{0}\"><mi>{0}</mi></element>", escape::html(name)))?;
    writeln!(out, "  </representation>\n</group>")
}
