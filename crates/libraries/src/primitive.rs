//! The primitive groups of degree up to 255, in the numbering of Sims, Dixon and Mortimer, and Roney-Dougal.

use num_bigint::BigUint;

use super::stored::{self, List, Stored};
use algebra::{Control, Result};
use engine::group::Group;
use engine::perm::{Giant, PermGroup};

pub const LARGEST_DEGREE: usize = 255;
/// From this degree the last two groups are the alternating and the symmetric one, which are not stored.
const GIANT_DEGREE: usize = 5;

/// The groups of a degree from 1 to [`LARGEST_DEGREE`], in the library's order.
pub fn all(degree: usize) -> Result<Vec<PermGroup>> {
    let giants =
        [true, false].into_iter().filter(|_| degree >= GIANT_DEGREE).map(|even| Giant::on_all(degree, even).group());
    Ok(stored::all(List::Primitive)?
        .filter(|stored| stored.degree == degree)
        .map(Stored::unpack)
        .chain(giants)
        .collect())
}

/// Something that conjugate groups share.
type Invariant = fn(&PermGroup, &Control) -> Result<Vec<(BigUint, Vec<usize>)>>;

/// The order and the lengths of the orbits, for each term of the derived series.
fn derived_orbits(group: &PermGroup, cx: &Control) -> Result<Vec<(BigUint, Vec<usize>)>> {
    let mut found = Vec::new();
    for term in Group::from(group.clone()).derived_series(cx)? {
        let mut lengths =
            Vec::from_iter(term.as_perm().expect("it permutes points").orbits().sizes.iter().map(|&n| n as usize));
        lengths.sort_unstable();
        lengths.extend(term.abelian_invariants(cx)?.into_iter().map(|n| n as usize));
        found.push((term.order().clone(), lengths));
    }
    Ok(found)
}

/// The size and the cycle type of each class.
fn class_types(group: &PermGroup, cx: &Control) -> Result<Vec<(BigUint, Vec<usize>)>> {
    let group = Group::from(group.clone());
    let classes = group.classes(cx)?.list.iter();
    let mut found =
        Vec::from_iter(classes.map(|class| (class.size.clone(), class.representative().perm().cycle_type())));
    found.sort_unstable();
    Ok(found)
}

/// The cheapest first.
const INVARIANTS: [Invariant; 4] = [
    |group, cx| derived_orbits(&group.stabilizer(&[0], cx)?, cx),
    derived_orbits,
    |group, cx| class_types(&group.stabilizer(&[0], cx)?, cx),
    class_types,
];

/// The number of a group that is primitive on all its points. The library is complete, so invariants that leave one
/// candidate prove it. Where they leave more, a conjugating permutation does.
pub fn identify(group: &PermGroup, cx: &Control) -> Result<usize> {
    let mut candidates =
        Vec::from_iter(all(group.degree())?.into_iter().zip(1..).filter(|(own, _)| own.order() == group.order()));
    for invariant in INVARIANTS {
        if candidates.len() > 1 {
            let own = invariant(group, cx)?;
            let alike = |candidate: (PermGroup, usize)| Ok((invariant(&candidate.0, cx)? == own).then_some(candidate));
            candidates = candidates.into_iter().map(alike).filter_map(Result::transpose).collect::<Result<_>>()?;
        }
    }
    let (_, last) = candidates.pop().expect("the library has every primitive group of its degrees");
    let symmetric = Giant::on_all(group.degree(), false).group();
    for (candidate, number) in candidates {
        if symmetric.subgroup_conjugator(group, &candidate, cx)?.is_some() {
            return Ok(number);
        }
    }
    Ok(last)
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::random::Random;

    fn get_their_own_numbers(degree: usize) {
        let (cx, mut rng) = (&Control::default(), Random::seeded(degree as u64));
        for (group, number) in all(degree).unwrap().iter().zip(1..) {
            assert_eq!(identify(&group.disguised(&mut rng, cx).unwrap(), cx).unwrap(), number, "degree {degree}");
        }
    }

    #[test]
    fn the_counts_are_the_published_ones_and_a_sample_gets_its_numbers() {
        assert_eq!(
            [1, 2, 4, 5, 24, 64, 81, 243].map(|degree| all(degree).unwrap().len()),
            [0, 1, 2, 5, 5, 74, 155, 36]
        );
        (2..=36).for_each(get_their_own_numbers);
    }

    #[test]
    #[ignore = "takes minutes; `data/make` runs it"]
    fn every_primitive_group_gets_its_own_number() {
        (2..=LARGEST_DEGREE).for_each(get_their_own_numbers);
    }
}
