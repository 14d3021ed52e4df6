//! The subfields, with their names, beside the subgroups.

use std::ops::Range;

use num_bigint::BigInt;

use super::{field_of, galois_of};
use crate::builtins::showing::pictures::{diagram_nodes, medium};
use crate::lang::{Call, Result, Value};
use algebra::Control;
use engine::galois::Galois;
use engine::group::Group;
use render::lattice;
use render::typesetting::label::Label;

/// A polynomial of higher degree is not found, and a longer one is left to hovering.
const HIGHEST_DEGREE: usize = 12;
const LONGEST_POLYNOMIAL: usize = 30;
const ROOTS_IN_A_LINE: usize = 4;
/// A root of any other size is written with a power of ten.
const PLAIN_SIZES: Range<f64> = 0.01..1e6;

/// The number whose square root gives the field of a polynomial `x² - d`.
pub fn square_root(quadratic: &[BigInt]) -> String {
    if quadratic[0] == 1.into() { "i".into() } else { format!("√{}", -&quadratic[0]).replace('-', "−") }
}

/// The numbers that fields are named by, each with the subgroup that fixes it: square roots, and then the roots.
fn numbers(galois: &mut Galois, subgroups: &[Group], cx: &Control) -> Result<Vec<(String, Group)>> {
    let mut squares = Vec::new();
    for subgroup in
        subgroups.iter().filter(|subgroup| subgroup.order() * 2u32 == *galois.group.order()).collect::<Vec<_>>()
    {
        squares.push((square_root(&field_of(galois, subgroup, cx)?), subgroup.clone()));
    }
    squares.sort_by_key(|(name, _)| name.len());
    let root = |k: usize| Ok((format!("r{}", k + 1), galois.group.stabilizer(&[k], cx)?.into()));
    squares.into_iter().map(Ok).chain((0..galois.group.degree()).map(root)).collect()
}

/// Such as `Q(r1, i)`, if some of the numbers generate the field. Each is the one that adds most.
fn name(whole: &Group, subgroup: &Group, numbers: &[(String, Group)], cx: &Control) -> Result<Option<String>> {
    let (mut fixing, mut chosen) = (whole.clone(), Vec::new());
    while fixing.order() > subgroup.order() {
        let mut best = None;
        let before = fixing.clone();
        for (name, own) in numbers {
            if own.includes(subgroup, cx)? {
                let both = before.intersection(own, cx)?;
                if both.order() < fixing.order() {
                    (fixing, best) = (both, Some(name.as_str()));
                }
            }
        }
        let Some(best) = best else { return Ok(None) };
        chosen.push(best);
    }
    Ok(Some(if chosen.is_empty() { "Q".into() } else { format!("Q({})", chosen.join(", ")) }))
}

pub fn root_lines(galois: &mut Galois, cx: &Control) -> Result<Vec<String>> {
    let root = |(k, [real, imaginary]): (usize, [f64; 2])| {
        let size = real.abs().max(imaginary.abs());
        let part =
            |x: f64| if size == 0.0 || PLAIN_SIZES.contains(&size) { format!("{x:.3}") } else { format!("{x:.3e}") };
        let value = match (real, imaginary) {
            (_, 0.0) => part(real),
            (0.0, _) => format!("{}i", part(imaginary)),
            _ => format!("{}{}{}i", part(real), if imaginary > 0.0 { "+" } else { "" }, part(imaginary)),
        };
        format!("r{} ≈ {}", k + 1, value.replace('-', "−"))
    };
    let roots = Vec::from_iter(galois.roots(cx)?.into_iter().enumerate().map(root));
    Ok(roots.chunks(ROOTS_IN_A_LINE).map(|line| line.join(",  ")).collect())
}

pub fn draw(c: &mut Call) -> Result<Value> {
    medium(c.args.get(1), false)?;
    let (given, mut galois, g) = galois_of(c)?;
    let (whole, cx) = (g.group()?, c.cx());
    let diagram = whole.diagram(cx)?;
    let subgroups = Vec::from_iter(diagram.nodes.iter().map(|node| node.subgroup.clone()));
    let (nodes, note) = diagram_nodes(&g, diagram, &[])?;
    let (numbers, mut fields) = (numbers(&mut galois, &subgroups, cx)?, Vec::new());
    for (node, subgroup) in nodes.iter().zip(&subgroups) {
        let degree = whole.order() / subgroup.order();
        let is_found = (2u32.into()..=HIGHEST_DEGREE.into()).contains(&degree);
        let polynomial = is_found.then(|| field_of(&mut galois, subgroup, cx)).transpose()?.map(|f| given.write(&f));
        let degree = format!("degree {degree}");
        let short =
            polynomial.clone().filter(|text| text.len() <= LONGEST_POLYNOMIAL).map(|text| text.replace('-', "−"));
        let mut lines = name(whole, subgroup, &numbers, cx)?.into_iter().chain(short).chain([degree.clone()]);
        let (name, captions) =
            (lines.next().expect("it has a degree"), lines.take(1).map(|line| Label::name(&line)).collect());
        fields.push(lattice::Node {
            name,
            captions,
            detail: polynomial.unwrap_or(degree),
            covers: node.covers.clone(),
            ..*node
        });
    }
    let notes = Vec::from_iter(root_lines(&mut galois, cx)?.into_iter().chain((!note.is_empty()).then(|| note.into())));
    let picture = lattice::correspondence(&fields, &nodes, &notes, cx);
    c.deliver_picture(c.args.get(1), picture)
}
