//! Recognising the well-known families among groups that are not abelian.

use crate::group::{Group, SimpleGroup};
use crate::matrix::{Classical, VectorSpace};
use crate::perm::{Giant, PermGroup};
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// Past this degree, a group with the alternating group at index 2 and no centre can only be the symmetric group.
const LAST_EXCEPTIONAL_DEGREE: usize = 6;
/// A dihedral or dicyclic group is recognised by listing, up to this order.
const DIHEDRAL_ORDER: usize = 1 << 22;
/// A linear group is recognised by an isomorphism, up to this order. No field past the largest here gives one.
const LINEAR_ORDER: usize = 2_000_000;
const LARGEST_FIELD: usize = 128;

pub fn family(group: &Group, cx: &Control) -> Result<Option<String>> {
    if let Some(n) = symmetric_degree(group, cx)? {
        return Ok(Some(format!("S{n}")));
    }
    if group.is_simple(cx)? {
        return Ok(Some(group.composition_factors(cx)?[0].to_string()));
    }
    if group.order() == &12u32.into() && group.center(cx)?.is_trivial() {
        return Ok(Some("A4".into()));
    }
    if let Some(name) = dihedral_or_dicyclic(group, cx)? {
        return Ok(Some(name));
    }
    linear(group, cx)
}

fn symmetric_degree(group: &Group, cx: &Control) -> Result<Option<usize>> {
    let Some(n) = arith::factorial_root(group.order()) else { return Ok(None) };
    let is_symmetric = if n <= LAST_EXCEPTIONAL_DEGREE {
        group.is_isomorphic(&Giant::on_all(n, false).group().into(), cx)?
    } else {
        group.derived(cx)?.composition_factors(cx)? == [SimpleGroup::Alternating(n)] && group.center(cx)?.is_trivial()
    };
    Ok(is_symmetric.then_some(n))
}

/// A cyclic subgroup of index 2 that the other elements invert. The derived subgroup is then its squares.
fn dihedral_or_dicyclic(group: &Group, cx: &Control) -> Result<Option<String>> {
    let Some(order) = group.order_within(DIHEDRAL_ORDER) else { return Ok(None) };
    let derived = group.derived(cx)?;
    if order % 2 == 1 || derived.order() * 4u32 < order.into() || !derived.is_abelian() {
        return Ok(None);
    }
    let table = &group.listing(cx)?.table;
    let Some(x) = table.elements().find(|&x| table.order_of(x) == order / 2) else { return Ok(None) };
    let Some(&y) = table.gens.iter().find(|&&y| table.conjugate(x, y) == table.inverse(x)) else { return Ok(None) };
    Ok(Some(match table.order_of(y) {
        2 => format!("D{}", order / 2),
        _ if order.is_power_of_two() => format!("Q{order}"),
        _ => format!("Dic{}", order / 4),
    }))
}

#[derive(Clone, Copy, PartialEq)]
enum Linear {
    Special,
    General,
    Projective,
}

/// SL, GL and PGL in two or three dimensions, by an isomorphism with the group of that name.
fn linear(group: &Group, cx: &Control) -> Result<Option<String>> {
    let Some(order) = group.order_within(LINEAR_ORDER) else { return Ok(None) };
    // The order of SL(2,q) divides them all.
    for q in (3..=LARGEST_FIELD).filter(|q| order.is_multiple_of(q * (q * q - 1))) {
        for dimension in [2, 3] {
            for (kind, name) in [(Linear::Special, "SL"), (Linear::General, "GL"), (Linear::Projective, "PGL")] {
                if let Some(model) = linear_model(kind, dimension, q, order, cx)?
                    && group.is_isomorphic(&model, cx)?
                {
                    return Ok(Some(format!("{name}({dimension},{q})")));
                }
            }
        }
    }
    Ok(None)
}

/// `None` unless there is such a group, and it has this order.
fn linear_model(kind: Linear, dimension: usize, q: usize, order: usize, cx: &Control) -> Result<Option<Group>> {
    let family = |is_general: bool| if is_general { Classical::General } else { Classical::Special };
    let Some(field) = Ring::field(q) else { return Ok(None) };
    if family(kind == Linear::General).order(&field, dimension) != order.into() {
        return Ok(None);
    }
    let matrices = family(kind != Linear::Special).generators(&field, dimension);
    let space = match kind {
        Linear::Projective => VectorSpace::of_lines(&field, dimension, &matrices, 0..dimension, cx)?,
        Linear::General | Linear::Special => VectorSpace::new(&field, dimension, &matrices, cx)?,
    };
    let gens = matrices.iter().map(|matrix| space.perm(matrix).expect("a generator keeps the space")).collect();
    Ok(Some(PermGroup::with_order(space.degree(), gens, order.into()).into()))
}
