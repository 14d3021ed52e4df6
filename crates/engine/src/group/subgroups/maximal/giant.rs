//! The maximal subgroups of symmetric and alternating groups, by the theorem of O'Nan and Scott.
//!
//! The stabilisers of sets and of partitions into equal parts are maximal but for one in A8 (Liebeck, Praeger and Saxl, 1987). Any other
//! is primitive, and so is among the candidates of `primitive`. From the largest down, a candidate is maximal if it
//! lies in no conjugate of one before it, which `inclusion` decides.

use super::inclusion::Primitive;
use super::primitive::candidates;
use crate::perm::catalog::wreath_product;
use crate::perm::{Giant, Perm, PermGroup, blocks};
use algebra::arrange::Arrange;
use algebra::{Control, Result, limits};

/// All but the alternating group itself.
pub fn maximal_supplements(giant: &Giant, cx: &Control) -> Result<Vec<PermGroup>> {
    let n = limits::GIANT_DEGREE.check(giant.points.len())?;
    let whole = Giant::on_all(n, giant.even);
    let mut found = Vec::new();
    for size in 1..n.div_ceil(2) {
        found.push(whole.coloring_stabilizer(&(0..n).map(|point| u32::from(point < size)).collect::<Vec<_>>()));
    }
    // The even part of S2 wr S4 lies in an affine group.
    for size in (2..n).filter(|&size| n.is_multiple_of(size) && (n, size, giant.even) != (8, 2, true)) {
        let [base, top] = [size, n / size].map(|degree| Giant::on_all(degree, false).group());
        let wreath = wreath_product(&base, &top, cx)?;
        found.push(if giant.even { wreath.even_part() } else { wreath });
    }
    found.extend(primitive_maximal(&whole, &candidates(n, cx)?, cx)?);
    let on_points = |g: &Perm| {
        let image = |point| giant.points.binary_search(&point).map_or(point, |place| giant.points[g.image(place)]);
        Perm::from_fn(giant.degree, image)
    };
    Ok(found.iter().map(|maximal| maximal.mapped(giant.degree, on_points)).collect())
}

/// The primitive maximal subgroups, for a giant that moves every point. Each candidate is its own normaliser in the
/// symmetric group.
fn primitive_maximal(giant: &Giant, candidates: &[PermGroup], cx: &Control) -> Result<Vec<PermGroup>> {
    let n = giant.degree;
    let mut within = Vec::new();
    for candidate in candidates {
        match (giant.even, candidate.gens().iter().all(Perm::is_even)) {
            (false, false) => within.push(candidate.clone()),
            (false, true) => {}
            // Its class in the symmetric group splits in two.
            (true, true) => within.extend([candidate.conjugate_by(&Perm::from_cycles(n, [[0, 1]])), candidate.clone()]),
            (true, false) => {
                // The even part may have blocks, as PSL(2,7) has in PGL(2,7) on 21 points.
                let even = candidate.even_part();
                within.extend(blocks::minimal_blocks(n, even.gens(), cx)?.is_none().then_some(even));
            }
        }
    }
    within.arrange_by(|a, b| b.order().cmp(a.order()));
    let mut maximal: Vec<Primitive> = Vec::new();
    'candidates: for candidate in within.into_iter().map(Primitive::new) {
        for larger in &maximal {
            if candidate.lies_in_conjugate_of(larger, giant, cx)? {
                continue 'candidates;
            }
        }
        maximal.push(candidate);
    }
    Ok(maximal.into_iter().map(|primitive| primitive.group).collect())
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    /// The record starts here. Smaller giants are held against the general method, in `almost_simple`.
    const FEWEST_POINTS: usize = 9;

    #[test]
    fn the_numbers_of_classes_are_the_published_ones() {
        let count = |n, even| maximal_supplements(&Giant::on_all(n, even), &Control::default()).unwrap().len();
        assert_eq!([9, 10, 11, 12, 13, 14, 15, 16].map(|n| count(n, false) + 1), [7, 8, 7, 11, 8, 10, 10, 11]);
        assert_eq!([9, 10, 11, 12, 13, 14, 15, 16, 21].map(|n| count(n, true)), [8, 7, 7, 11, 9, 9, 11, 12, 14]);
    }

    /// The answers come from a library of all primitive groups, by a method that shares nothing with this one.
    #[test]
    fn the_primitive_ones_are_right_at_every_degree() {
        let recorded: Vec<_> = include_str!("../../../../tests/gap/giants.txt").lines().skip(1).collect();
        assert_eq!(recorded.len(), limits::GIANT_DEGREE.most + 1 - FEWEST_POINTS);
        recorded.into_par_iter().enumerate().for_each(|(at, line)| {
            let n = FEWEST_POINTS + at;
            let cx = &Control::default();
            let candidates = candidates(n, cx).unwrap();
            let orders = |even| {
                let found = primitive_maximal(&Giant::on_all(n, even), &candidates, cx).unwrap();
                found.iter().map(|maximal| format!(" {}", maximal.order())).collect::<String>()
            };
            assert_eq!(format!("S{n}:{}; A{n}:{}", orders(false), orders(true)), line);
        });
    }
}
