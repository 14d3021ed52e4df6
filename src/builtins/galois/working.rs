//! The working for a Galois group: cycle types, the discriminant, the descent, and the radicals.

use num_traits::Zero;

use super::correspondence::{root_lines, square_root};
use super::{Given, field_of, galois_of};
use crate::lang::printer::cut;
use crate::lang::{Call, Result, counted};
use algebra::{Control, arith};
use engine::galois::{Evidence, Galois, Proof, Radical, Reduction, Step, is_square};
use engine::group::{Group, Namer};
use formats::letters::{raised_exponent, subscript};

/// A longer number or polynomial is cut.
const SHOWN_CHARACTERS: usize = 100;
/// A field of higher degree is not written out.
const HIGHEST_DEGREE: u32 = 6;

fn name(group: &Group, cx: &Control) -> Result<String> {
    Ok(libraries::names::name(group, &mut Namer::default(), cx)?.text)
}

fn cycle_types(reductions: &[Reduction]) -> Vec<String> {
    let lengths = |degrees: &Vec<usize>| Vec::from_iter(degrees.iter().rev().map(usize::to_string)).join(" + ");
    let mut first = indexmap::IndexMap::new();
    for Reduction { prime, degrees } in reductions {
        first.entry(Vec::from_iter(degrees.iter().map(lengths)).join(",  ")).or_insert(prime);
    }
    first.iter().map(|(lengths, prime)| format!("  modulo {prime}: {lengths}")).collect()
}

fn step(Step { factors, subgroup, index, proof }: &Step, has_several: bool, cx: &Control) -> Result<String> {
    let roots = match factors.len() {
        _ if !has_several => String::new(),
        1 => format!("on the roots of factor {}, ", factors.end),
        count => format!("on the roots of factors 1 to {count}, "),
    };
    let reason = match proof {
        _ if factors.len() == 1 && subgroup.order() * 2u32 == arith::factorial(subgroup.degree()) => {
            "the discriminant is a square".into()
        }
        Proof::Value { terms, value } => format!(
            "a polynomial in the roots that only it keeps, of {}, has the whole value {}",
            counted(*terms, "term"),
            cut(&value.to_string(), SHOWN_CHARACTERS)
        ),
        Proof::Subfield { degree } => {
            format!("the field of a root has a subfield of degree {degree}, so the roots fall into {degree} blocks")
        }
        Proof::Factor { set_size, sets, degree } => {
            format!(
                "it keeps {degree} of {sets} sets of {set_size} roots, whose sums are the roots of a polynomial over the integers"
            )
        }
    };
    Ok(format!("  {roots}{}, of index {index}: {reason}", name(&subgroup.clone().into(), cx)?))
}

fn kind_of_root(degree: &num_bigint::BigUint) -> String {
    match u32::try_from(degree) {
        Ok(2) => "a square root".into(),
        Ok(3) => "a cube root".into(),
        _ => format!("a {degree}th root"),
    }
}

/// Such as `r1r2 − r3r4`, or `r1 + ζ₃ r2 + ζ₃² r3`.
fn written(Radical(parts): &Radical) -> String {
    let power = |base: String, exponent| if exponent == 1 { base } else { base + &raised_exponent(exponent) };
    let monomial = |own: &Vec<usize>| {
        String::from_iter(own.chunk_by(usize::eq).map(|run| power(format!("r{}", run[0] + 1), run.len())))
    };
    let mut text = String::new();
    for (k, part) in parts.iter().enumerate() {
        let terms = Vec::from_iter(part.iter().map(monomial));
        let unit = power(format!("ζ{}", subscript(parts.len())), k);
        text += &match k {
            0 => terms.join(" + "),
            _ if parts.len() == 2 => format!(" − {}", terms.join(" − ")),
            _ if terms.len() == 1 => format!(" + {unit} {}", terms[0]),
            _ => format!(" + {unit} ({})", terms.join(" + ")),
        };
    }
    text
}

fn radicals(given: &Given, galois: &mut Galois, group: &Group, lines: &mut Vec<String>, cx: &Control) -> Result<()> {
    let mut series = group.composition_series(cx)?;
    series.sort_by(|a, b| b.order().cmp(a.order()));
    let (mut steps, mut names_roots, mut is_solvable) = (Vec::new(), false, true);
    for pair in series.windows(2) {
        let (index, degree) = (pair[0].order() / pair[1].order(), group.order() / pair[1].order());
        let step = format!("  {} to {}", name(&pair[0], cx)?, name(&pair[1], cx)?);
        is_solvable = pair[1].includes(&pair[0].derived(cx)?, cx)?;
        if !is_solvable {
            steps.push(format!("{step}: the factor is simple and not abelian, so no radical gives it"));
            break;
        }
        let kind = kind_of_root(&index);
        let adjoined = if matches!(galois.evidence, Evidence::Jordan { .. }) {
            "the square root of the discriminant".into()
        } else if degree == 2u32.into() {
            format!("the square root {}", cut(&square_root(&field_of(galois, &pair[1], cx)?), SHOWN_CHARACTERS))
        } else {
            let [upper, lower] = [0, 1].map(|k| pair[k].as_perm().expect("it permutes the roots"));
            let radical = galois.radical(upper, lower, cx)?.map(|radical| written(&radical) + ", ");
            names_roots |= radical.is_some();
            let field = (degree <= HIGHEST_DEGREE.into()).then(|| field_of(galois, &pair[1], cx)).transpose()?;
            let field = field
                .map(|f| format!("; a root of {} generates the new field", cut(&given.write(&f), SHOWN_CHARACTERS)));
            format!("{}{kind} of a known number{}", radical.unwrap_or_default(), field.unwrap_or_default())
        };
        steps.push(format!("{step}: adjoin {adjoined}"));
    }
    if names_roots {
        lines.push("The roots are:".into());
        lines.extend(root_lines(galois, cx)?.iter().map(|line| format!("  {line}")));
    }
    lines.push("Each step of a composition series fixes a larger field:".into());
    lines.extend(steps);
    lines.push(match is_solvable {
        true => "So the equation can be solved by radicals. A p-th root needs ζₚ = e^(2πi/p), which radicals give too."
            .into(),
        false => "So the equation cannot be solved by radicals.".into(),
    });
    Ok(())
}

pub fn lines(c: &mut Call) -> Result<Vec<String>> {
    let (given, mut galois, g) = galois_of(c)?;
    let (group, cx) = (g.group()?, c.cx());
    let proper = Vec::from_iter(galois.factors.iter().filter(|factor| factor.len() > 2));
    if proper.is_empty() {
        return Ok(vec!["All the roots are rational, so the group is trivial.".into()]);
    }
    let mut lines = Vec::new();
    if galois.factors.len() == 1 {
        lines.push(format!(
            "It has one irreducible factor, so the group is transitive on the {} roots.",
            galois.group.degree()
        ));
    } else {
        lines.push(
            "The group fixes any rational root, and is transitive on the roots of each of these irreducible factors:"
                .into(),
        );
        lines.extend(proper.iter().map(|factor| format!("  {}", cut(&given.write(factor), SHOWN_CHARACTERS))));
    }
    lines.push("Modulo a prime, the degrees of the factors are the cycle type of an element:".into());
    lines.extend(cycle_types(&galois.reductions));
    let discriminant = given.discriminant(cx)?;
    let shown = cut(&discriminant.to_string(), SHOWN_CHARACTERS);
    lines.push(match is_square(&(discriminant.numer() * discriminant.denom())) {
        _ if discriminant.is_zero() => "The discriminant is 0, since a root is repeated.".into(),
        true => format!("The discriminant, {shown}, is a square, so every element is even."),
        false => format!("The discriminant, {shown}, is not a square, so some element is odd."),
    });
    match &galois.evidence {
        Evidence::Jordan { cycle } => lines.push(format!(
            "A power of the last is a cycle of length {cycle}. By Jordan's theorem, the group then has all the even permutations."
        )),
        Evidence::Descent(steps) if steps.is_empty() => {
            lines.push(
                "Each maximal subgroup is ruled out, by the cycle types or by an invariant that is not rational."
                    .into(),
            );
        }
        Evidence::Descent(steps) => {
            lines.push("It lies in each of these in turn, and in no smaller one:".into());
            lines.extend(steps.iter().map(|own| step(own, proper.len() > 1, cx)).collect::<Result<Vec<_>>>()?);
        }
    }
    lines.push(format!(
        "So the group is {}, of order {}.",
        name(group, cx)?,
        cut(&group.order().to_string(), SHOWN_CHARACTERS)
    ));
    radicals(&given, &mut galois, group, &mut lines, cx)?;
    Ok(lines)
}
