//! From a name to the one group that has it.

use num_bigint::BigUint;

use super::constructors::on_points;
use super::files::failure_in;
use crate::lang::{Call, Result, Value};
use crate::limits;
use crate::syntax::Source;
use algebra::ring::Ring;
use algebra::{Control, arith};
use engine::families::{self, sporadic};
use engine::group::{Group, Namer};
use engine::matrix::Classical;
use engine::perm::{Giant, PermGroup, catalog};
use engine::table::catalog::Metacyclic;
use formats::group_name::{self, Name, Shape};
use formats::{Failure, Fault, Read};
use libraries::{small, stored};

/// A message lists so many of the groups that share a name.
const MOST_CANDIDATES: usize = 30;
/// Up to this order a dicyclic group is given an action of small degree, and past it the regular one.
const SHRUNK_ORDER: usize = 1024;

pub fn named_group(c: &mut Call) -> Result<Value> {
    let text = c.args[0].text()?;
    let built = group_name::read(text).map_err(Failure::from).and_then(|name| build(&name, c.cx()));
    let group = built.map_err(|failure| failure_in(c.lisp, Source::new("the name", text), failure))?;
    on_points(c, group)
}

fn build(name: &Name, cx: &Control) -> Read<PermGroup> {
    let factors = match &name.shape {
        Shape::Family { letters, numbers } => {
            let unknown = || {
                Fault::new(name.range.clone(), format!("grp cannot make a group named {name}")).help(
                    "it has Cn, Dn, Sn, An, Qn, SDn, Mn, Fn, Hep, Dicn, V4, GL, SL, Sp, GU, SU, PGL, PSL, PSp, PSU and \
                     AGL with (d,q), Ld(q), Ud(q), Sd(q), Sz(q), and those of `sporadic`",
                )
            };
            return Ok(family(letters, numbers, cx)?.ok_or_else(unknown)?);
        }
        Shape::Extension { normal, top, is_split } => return extension(name, normal, top, *is_split, cx),
        Shape::Extraspecial { p, n, is_plus } if arith::is_prime((*p).into()) && *n > 0 && n % 2 == 0 => {
            return Ok(families::extraspecial(*p as usize, *n as usize / 2, *is_plus)?);
        }
        Shape::Extraspecial { .. } => {
            return Err(Fault::new(name.range.clone(), "an extraspecial group is p^(1+2n), for a prime p").into());
        }
        Shape::Numbered(structure, number) => return numbered(name, structure, *number as usize, cx),
        Shape::Power(base, exponent) => vec![build(base, cx)?; limits::DEGREE.check(*exponent as usize)?],
        Shape::Product(factors) => factors.iter().map(|factor| build(factor, cx)).collect::<Read<_>>()?,
    };
    Ok(catalog::direct_product(&factors, cx)?)
}

fn family(letters: &str, numbers: &[u32], cx: &Control) -> Read<Option<PermGroup>> {
    let numbers = numbers.iter().map(|&n| limits::DEGREE.check(n as usize)).collect::<algebra::Result<Vec<_>>>()?;
    let letters = letters.to_ascii_uppercase();
    Ok(Some(match (letters.as_str(), &numbers[..]) {
        ("C" | "Z", &[n @ (1..)]) => catalog::cyclic(n),
        ("D", &[n @ (1..)]) => catalog::dihedral(n),
        ("V", [4]) => catalog::dihedral(2),
        ("S" | "A", &[n @ (1..)]) => {
            limits::INTEGER_BITS.check(arith::factorial_bits(n) as usize)?;
            Giant::on_all(n, letters == "A").group()
        }
        ("Q", &[order @ (8..)]) if order.is_power_of_two() => dicyclic_action(order / 4, cx)?,
        ("DIC", &[n @ (1..)]) => dicyclic_action(n, cx)?,
        ("SD" | "QD", &[order @ (16..)]) if order.is_power_of_two() => families::semidihedral(order),
        ("SZ", &[q]) => return Ok(families::suzuki(q)?),
        ("M", &[order]) => return Ok(families::modular(order).or_else(|| sporadic::named(&format!("M{order}")))),
        ("F", &[order]) => return Ok(families::frobenius(order)),
        ("HE", &[p]) if arith::is_prime(p as u64) => families::extraspecial(p, 1, true)?,
        (_, &[d @ (1..), q]) => return classical(&letters, d, q, cx),
        (_, &[n]) => match in_atlas(&letters) {
            Some((family, d)) => return classical(&format!("P{family}"), d, n, cx),
            None if letters == "G2" => return Ok(stored::named(&format!("G2({n})"))?),
            None => return Ok(sporadic_group(&format!("{letters}{n}"))?),
        },
        (_, []) => return Ok(sporadic_group(&letters)?),
        _ => return Ok(None),
    }))
}

pub fn sporadic_group(name: &str) -> algebra::Result<Option<PermGroup>> {
    match sporadic::named(name) {
        None if !name.contains('(') => stored::named(name),
        found => Ok(found),
    }
}

/// For the ATLAS's `L3`, `U3` or `S6`: the family of matrices whose simple quotient it is, and the dimension.
fn in_atlas(letters: &str) -> Option<(&'static str, usize)> {
    let (letter, digits) = letters.split_at_checked(1)?;
    let &(_, family) = [("L", "SL"), ("U", "SU"), ("S", "SP")].iter().find(|(own, _)| *own == letter)?;
    Some((family, digits.parse().ok().filter(|&d| d > 1)?))
}

/// The ATLAS's `2.A5` or `3.L3(4)`, where that is a group of matrices over its scalars.
fn cover(normal: &Name, top: &Name, cx: &Control) -> Read<Option<PermGroup>> {
    let Shape::Family { letters, numbers } = &top.shape else { return Ok(None) };
    let letters = letters.to_ascii_uppercase();
    let (family, d, q) = match (letters.as_str(), &numbers[..]) {
        ("A", [4]) => ("SL", 2, 3),
        ("A", [5]) => ("SL", 2, 5),
        ("A", [6]) => ("SL", 2, 9),
        ("L3", [2]) => ("SL", 2, 7),
        ("PSL" | "PSU" | "PSP", &[d @ (2..), q]) => (&letters[1..], d as usize, q),
        (_, &[q]) => match in_atlas(&letters) {
            Some((family, d)) => (family, d, q),
            None => return Ok(None),
        },
        _ => return Ok(None),
    };
    let Some(group) = classical(family, d, limits::DEGREE.check(q as usize)?, cx)? else { return Ok(None) };
    let scalars = group.order() / order_of(top, cx)?;
    Ok((normal.to_string() == format!("C{scalars}")).then_some(group))
}

/// The group of the library with this number, which must have this structure.
fn numbered(name: &Name, structure: &Name, number: usize, cx: &Control) -> Read<PermGroup> {
    let order = usize::try_from(order_of(structure, cx)?).ok().filter(|&order| order <= small::LARGEST_NAMED_ORDER);
    let entry = order.zip(number.checked_sub(1)).and_then(|(order, at)| small::all(order).nth(at));
    match entry.map(|entry| entry.unpack(cx)).transpose()? {
        Some(group) if Namer::default().name(&group.clone().into(), cx)? == structure.to_string() => Ok(group),
        _ => Err(Fault::new(name.range.clone(), format!("no group {structure} has the number {number}")).into()),
    }
}

fn dicyclic_action(n: usize, cx: &Control) -> Read<PermGroup> {
    let table = Metacyclic::dicyclic(n as u32).table();
    Ok(if table.order <= SHRUNK_ORDER { table.small_action(cx)? } else { Group::from(table).action(cx)? })
}

fn classical(letters: &str, d: usize, q: usize, cx: &Control) -> Read<Option<PermGroup>> {
    limits::DIMENSION.check(d)?;
    let size = if letters.ends_with('U') { limits::DEGREE.check(q.saturating_mul(q))? } else { q };
    let Some(field) = Ring::field(size) else { return Ok(None) };
    Ok(Some(match letters {
        "AGL" => families::affine(&field, d, cx)?,
        "GL" => families::linear(Classical::General, &field, d, cx)?,
        "SL" => families::linear(Classical::Special, &field, d, cx)?,
        "SP" if d.is_multiple_of(2) => families::linear(Classical::Symplectic, &field, d, cx)?,
        "GU" => families::linear(Classical::Unitary, &field, d, cx)?,
        "SU" => families::linear(Classical::SpecialUnitary, &field, d, cx)?,
        "PGL" => families::projective(Classical::General, &field, d, cx)?,
        "PSL" => families::projective(Classical::Special, &field, d, cx)?,
        "PSP" if d.is_multiple_of(2) => families::projective(Classical::Symplectic, &field, d, cx)?,
        "PSU" if d > 1 => families::projective(Classical::SpecialUnitary, &field, d, cx)?,
        _ => return Ok(None),
    }))
}

/// It is known even where a part of the name could be several groups.
fn order_of(name: &Name, cx: &Control) -> Read<BigUint> {
    Ok(match &name.shape {
        Shape::Family { .. } | Shape::Extraspecial { .. } => build(name, cx)?.order().clone(),
        Shape::Numbered(structure, _) => order_of(structure, cx)?,
        Shape::Power(base, exponent) => {
            let base = order_of(base, cx)?;
            limits::INTEGER_BITS.check_big(&(BigUint::from(base.bits()) * exponent))?;
            base.pow(*exponent)
        }
        Shape::Product(factors) => factors.iter().map(|factor| order_of(factor, cx)).product::<Read<_>>()?,
        Shape::Extension { normal, top, .. } => order_of(normal, cx)? * order_of(top, cx)?,
    })
}

/// The small groups that `structure` names so; or if there are none, the semidirect products that are not direct.
fn extension(name: &Name, normal: &Name, top: &Name, is_split: bool, cx: &Control) -> Read<PermGroup> {
    let fault = |message: String| Fault::new(name.range.clone(), message);
    let text = name.to_string();
    let order = usize::try_from(order_of(name, cx)?).ok().filter(|&order| order <= small::LARGEST_NAMED_ORDER);
    let listed = order.map_or(Ok(Vec::new()), |order| small::named(order, &text, cx))?;
    let mut candidates = listed.iter().map(|entry| Ok(entry.unpack(cx)?.into())).collect::<Read<Vec<Group>>>()?;
    if candidates.is_empty() && is_split {
        candidates = Group::from(build(normal, cx)?).split_extensions(&build(top, cx)?.into(), cx)?;
        keep_any_named(&mut candidates, &text, cx)?;
    } else if candidates.is_empty() {
        candidates = cover(normal, top, cx)?.into_iter().map(Group::from).collect();
    }
    if candidates.is_empty()
        && !is_split
        && matches!((&normal.shape, &top.shape), (Shape::Family { .. }, Shape::Family { .. }))
    {
        candidates.extend(all_automorphisms(&build(normal, cx)?.into(), &order_of(top, cx)?, cx)?);
    }
    match &candidates[..] {
        [only] => Ok(only.action(cx)?),
        [] if is_split => Err(fault(format!("{top} cannot act on {normal}, except as in the direct product")).into()),
        [] if order.is_some() => Err(fault(format!("`structure` gives no group the name {name}")).into()),
        [] => {
            Err(fault(format!("past order {}, a name with `.` does not fix a group", small::LARGEST_NAMED_ORDER))
                .into())
        }
        several => {
            Err(fault(format!("{name} could be any of {} groups", several.len())).help(choices(several, cx)?).into())
        }
    }
}

/// The ATLAS's `A5.2`: all the automorphisms of a simple group, if the inner ones have this index, which is prime.
fn all_automorphisms(simple: &Group, index: &BigUint, cx: &Control) -> Read<Option<Group>> {
    if !u64::try_from(index).is_ok_and(arith::is_prime) || simple.is_abelian() || !simple.is_simple(cx)? {
        return Ok(None);
    }
    let all = simple.automorphism_group(cx)?.group().clone();
    Ok((*all.order() == simple.order() * index).then(|| all.into()))
}

fn keep_any_named(groups: &mut Vec<Group>, name: &str, cx: &Control) -> Read<()> {
    let mut named = Vec::new();
    for group in groups.iter() {
        if Namer::default().name(group, cx)? == name {
            named.push(group.clone());
        }
    }
    if !named.is_empty() {
        *groups = named;
    }
    Ok(())
}

fn choices(groups: &[Group], cx: &Control) -> Read<String> {
    let mut choices = Vec::new();
    for group in groups.iter().take(MOST_CANDIDATES) {
        choices.push(match small::identify(group, cx)? {
            Some(number) => format!("(small-group {} {number})", group.order()),
            None => format!(
                "one with {} classes and a centre of order {}",
                group.classes(cx)?.list.len(),
                group.center(cx)?.order()
            ),
        });
    }
    let more = if groups.len() > MOST_CANDIDATES { ", …" } else { "" };
    Ok(format!("they are {}{more}", choices.join(", ")))
}
