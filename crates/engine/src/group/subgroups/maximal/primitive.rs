//! The normalisers, in a symmetric group of degree below 100, of the socles of its primitive subgroups.
//!
//! By O'Nan and Scott those that can be maximal are affine, products, diagonal or almost simple. The simple groups that
//! act on so few points are known from their least degrees (Dixon and Mortimer, *Permutation Groups*, appendix B);
//! their actions are worked out here, from their maximal subgroups.

use num_integer::Integer;

use super::maximal_classes;
use crate::families::{self, sporadic};
use crate::matrix::Classical;
use crate::parallel;
use crate::perm::structure::cosets::CosetSpace;
use crate::perm::{Giant, Perm, PermGroup, blocks, catalog};
use algebra::ring::Ring;
use algebra::{Control, Result, arith, limits};

// The lists here stop at this degree. On 100 points come J2 and HS, on 112 PSU(4,3), and on 125 a third factor.
const _: () = assert!(limits::GIANT_DEGREE.most < 100);

/// Past this order a linear or a Mathieu group has no primitive action on under 100 points but its own.
const ONE_ACTION_ORDER: u32 = 1_500_000;
/// The other classical groups: the kind, the dimension, the size of the field, and the least degree.
const CLASSICAL: [(Classical, usize, usize, usize); 6] = [
    (Classical::SpecialUnitary, 3, 9, 28),
    (Classical::SpecialUnitary, 3, 16, 65),
    (Classical::SpecialUnitary, 3, 25, 50),
    (Classical::Symplectic, 4, 3, 27),
    (Classical::Symplectic, 4, 4, 85),
    (Classical::Symplectic, 6, 2, 28),
];
const SUZUKI_DEGREE: usize = 65;
/// A5 × A5 on the elements of A5 is the one diagonal action.
const DIAGONAL_DEGREE: usize = 60;

/// Every primitive group of this degree but the giants lies in one of these.
pub fn candidates(n: usize, cx: &Control) -> Result<Vec<PermGroup>> {
    let mut found = Vec::new();
    if let Some((p, d)) = arith::prime_power(n as u64) {
        found.push(families::affine(&field(p as usize), d as usize, cx)?);
    }
    if n.isqrt().pow(2) == n && n.isqrt() >= 5 {
        found.push(on_a_grid(n.isqrt()));
    }
    let mut socles = simple_socles(n, cx)?;
    if n == DIAGONAL_DEGREE {
        let a5 = Giant::on_all(5, true).group();
        let square = catalog::direct_product(&[a5.clone(), a5.clone()], cx)?;
        socles.push(on_cosets(&square, &a5.mapped(square.degree(), |g| g.beside(g)), cx)?);
    }
    for socle in socles {
        let normalizer = Giant::on_all(n, false).group().normalizer(&socle, cx)?;
        if blocks::minimal_blocks(n, normalizer.gens(), cx)?.is_none() {
            found.push(normalizer);
        }
    }
    Ok(found)
}

fn field(q: usize) -> Ring {
    Ring::field(q).expect("a prime power")
}

/// Sm wr S2 in the product action. A third factor would need 125 points.
fn on_a_grid(m: usize) -> PermGroup {
    let on_rows = |g: &Perm| Perm::from_fn(m * m, |cell| g.image(cell / m) * m + cell % m);
    let transposition = Perm::from_fn(m * m, |cell| cell % m * m + cell / m);
    let gens = Giant::on_all(m, false).gens().iter().map(on_rows).chain([transposition]).collect();
    PermGroup::with_order(m * m, gens, arith::factorial(m).pow(2) * 2u32)
}

/// The simple groups on so many points, but for the alternating group's own action.
fn simple_socles(n: usize, cx: &Control) -> Result<Vec<PermGroup>> {
    let mut socles = Vec::new();
    let mut searched = other_simple_groups(n, cx)?;
    for simple in linear_and_mathieu_groups(n, cx)? {
        // An automorphism takes any action of such a group's own degree to its own action.
        if simple.degree() == n {
            socles.push(simple);
        } else if simple.order() <= &ONE_ACTION_ORDER.into() {
            searched.push(simple);
        }
    }
    searched.retain(|simple| simple.order().is_multiple_of(&n.into()));
    let actions = |simple: &PermGroup| -> Result<Vec<_>> {
        of_index(simple, n, cx)?.iter().map(|subgroup| on_cosets(simple, subgroup, cx)).collect()
    };
    socles.extend(parallel::map(&searched, actions)?.concat());
    Ok(socles)
}

/// The linear and Mathieu groups that act on at most so many points, each in its usual action.
fn linear_and_mathieu_groups(n: usize, cx: &Control) -> Result<Vec<PermGroup>> {
    let mathieu = ["M11", "M12", "M22", "M23", "M24"].into_iter().filter_map(sporadic::named);
    let mut found: Vec<_> = mathieu.filter(|group| group.degree() <= n).collect();
    for q in (2..=n).filter(|&q| arith::prime_power(q as u64).is_some()) {
        let degree = |d: u32| if (d, q) == (2, 11) { q } else { (q.pow(d) - 1) / (q - 1) };
        // The others in dimension 2 are solvable or alternating.
        for d in (2..).take_while(|&d| degree(d) <= n).filter(|&d| d > 2 || q > 5) {
            found.push(families::projective(Classical::Special, &field(q), d as usize, cx)?);
        }
    }
    Ok(found)
}

/// The other simple groups that act on at most so many points, without the alternating groups that have no room for a
/// second action.
fn other_simple_groups(n: usize, cx: &Control) -> Result<Vec<PermGroup>> {
    let second_degree = |m: usize| match m {
        5 => 6,
        6 => 10,
        7 | 8 => 15,
        _ => m * (m - 1) / 2,
    };
    let mut found: Vec<_> =
        (5..).take_while(|&m| second_degree(m) <= n).map(|m| Giant::on_all(m, true).group()).collect();
    for (kind, d, q, _) in CLASSICAL.into_iter().filter(|&(.., least)| least <= n) {
        found.push(families::projective(kind, &field(q), d, cx)?);
    }
    if n == SUZUKI_DEGREE {
        found.extend(families::suzuki(8)?);
    }
    Ok(found)
}

/// The subgroups of this index, at least one from each class.
fn of_index(group: &PermGroup, index: usize, cx: &Control) -> Result<Vec<PermGroup>> {
    if index == 1 {
        return Ok(vec![group.clone()]);
    }
    let mut found = Vec::new();
    for (maximal, _) in maximal_classes(group, cx)? {
        if let Some(step) =
            usize::try_from(group.order() / maximal.order()).ok().filter(|&step| index.is_multiple_of(step))
        {
            found.extend(of_index(&maximal, index / step, cx)?);
        }
    }
    Ok(found)
}

/// The action must be faithful.
fn on_cosets(group: &PermGroup, subgroup: &PermGroup, cx: &Control) -> Result<PermGroup> {
    let space = CosetSpace::new(group, subgroup, cx)?;
    let gens = group.gens().iter().map(|g| space.action(g, cx)).collect::<Result<_>>()?;
    Ok(PermGroup::with_order(space.representatives.len(), gens, group.order().clone()))
}
