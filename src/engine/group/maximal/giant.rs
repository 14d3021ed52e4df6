//! The maximal subgroups of symmetric and alternating groups, by the theorem of O'Nan and Scott.
//!
//! The stabilisers of sets and of partitions into equal parts are maximal (Liebeck, Praeger and Saxl, 1987). Any other is
//! primitive, and so is among the candidates of `primitive`.

use super::almost_simple::maximal_among;
use super::primitive::candidates;
use crate::engine::perm::catalog::wreath_product;
use crate::engine::perm::{Giant, Perm, PermGroup};
use crate::engine::{Control, Result, limits};

/// On eight points or fewer there are exceptions, and the general method is quick.
pub const FEWEST_POINTS: usize = 9;

/// All but the alternating group itself.
pub fn maximal_supplements(giant: &Giant, cx: &Control) -> Result<Vec<PermGroup>> {
    let n = limits::GIANT_DEGREE.check(giant.points.len())?;
    let whole = Giant::on_all(n, giant.even);
    let within = |group: PermGroup| if giant.even { group.even_part() } else { group };
    let mut found = Vec::new();
    for size in 1..n.div_ceil(2) {
        found.push(whole.coloring_stabilizer(&(0..n).map(|point| u32::from(point < size)).collect::<Vec<_>>()));
    }
    for size in (2..n).filter(|&size| n.is_multiple_of(size)) {
        let [base, top] = [size, n / size].map(|degree| Giant::on_all(degree, false).group());
        found.push(within(wreath_product(&base, &top, cx)?));
    }
    let mut primitive = Vec::new();
    for candidate in candidates(n, cx)? {
        if !candidate.gens().iter().all(Perm::is_even) {
            primitive.push(within(candidate));
        } else if giant.even {
            // Its class in the symmetric group splits in two.
            primitive.push(candidate.conjugate_by(&Perm::from_cycles(n, [[0, 1]])));
            primitive.push(candidate);
        }
    }
    found.extend(maximal_among(&whole.group(), primitive, cx)?);
    let on_points = |g: &Perm| {
        let image = |point| giant.points.binary_search(&point).map_or(point, |place| giant.points[g.image(place)]);
        Perm::from_fn(giant.degree, image)
    };
    Ok(found.iter().map(|maximal| maximal.mapped(giant.degree, on_points)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_of_classes_are_the_published_ones() {
        let count = |n, even| maximal_supplements(&Giant::on_all(n, even), &Control::default()).unwrap().len();
        assert_eq!([9, 10, 11, 12, 13, 14, 15, 16].map(|n| count(n, false) + 1), [7, 8, 7, 11, 8, 10, 10, 11]);
        assert_eq!([9, 10, 11, 12, 13, 14, 15, 16].map(|n| count(n, true)), [8, 7, 7, 11, 9, 9, 11, 12]);
    }
}
