//! The maximal subgroups of symmetric and alternating groups, by the theorem of O'Nan and Scott.
//!
//! The stabilisers of sets and of partitions into equal parts are maximal (Liebeck, Praeger and Saxl, 1987). Any other is
//! primitive, and so is among the candidates of `primitive`.

use num_integer::Integer;

use super::maximal_classes;
use super::primitive::candidates;
use crate::engine::perm::catalog::wreath_product;
use crate::engine::perm::{Giant, Perm, PermGroup, blocks};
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
    primitive.sort_by(|a, b| b.order().cmp(a.order()));
    let imprimitive = found.len();
    for candidate in primitive {
        if !lies_in_any(&candidate, &found[imprimitive..], &whole.group(), cx)? {
            found.push(candidate);
        }
    }
    let on_points = |g: &Perm| {
        let image = |point| giant.points.binary_search(&point).map_or(point, |place| giant.points[g.image(place)]);
        Perm::from_fn(giant.degree, image)
    };
    Ok(found.iter().map(|maximal| maximal.mapped(giant.degree, on_points)).collect())
}

/// For a primitive group, up to conjugacy. A giant's centralisers are too large for `Overgroup`, but few of a group's
/// maximal subgroups are primitive, so it goes down through those.
fn lies_in_any(group: &PermGroup, larger: &[PermGroup], whole: &PermGroup, cx: &Control) -> Result<bool> {
    for other in larger.iter().filter(|other| other.order().is_multiple_of(group.order())) {
        if other.orbits().len() > 1 || blocks::minimal_blocks(other.degree(), other.gens(), cx)?.is_some() {
            continue;
        }
        let lies_in = if other.order() == group.order() {
            whole.subgroup_conjugator(group, other, cx)?.is_some()
        } else {
            let below: Vec<_> = maximal_classes(other, cx)?.into_iter().map(|(maximal, _)| maximal).collect();
            lies_in_any(group, &below, whole, cx)?
        };
        if lies_in {
            return Ok(true);
        }
    }
    Ok(false)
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
