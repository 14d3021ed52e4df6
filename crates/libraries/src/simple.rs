//! The simple groups that are not abelian, to order ten million, from their classification.

use super::stored;
use algebra::ring::Ring;
use algebra::{Control, Result};
use engine::families::{self, sporadic};
use engine::matrix::Classical::{self, Special, SpecialUnitary, Symplectic};
use engine::perm::{Giant, PermGroup};

pub const LARGEST_ORDER: usize = 10_000_000;

/// PSL(2,q) is within the limit up to this q, and is an alternating group or not simple below 7 and at 9.
const LARGEST_LINE: usize = 271;
/// The other projective groups, by family, dimension and field. A unitary group's field has q² elements.
const PROJECTIVE: [(Classical, usize, &[usize]); 7] = [
    (Special, 3, &[3, 4, 5, 7]),
    (Special, 4, &[3]),
    (Special, 5, &[2]),
    (SpecialUnitary, 3, &[9, 16, 25, 49, 64]),
    (SpecialUnitary, 4, &[4, 9]),
    (Symplectic, 4, &[4, 5]),
    (Symplectic, 6, &[2]),
];

/// One of each, by order. Of the two of order 20,160, A8 is first.
pub fn all(cx: &Control) -> Result<Vec<PermGroup>> {
    let mut groups = Vec::from_iter((5..=10).map(|n| Giant::on_all(n, true).group()));
    let lines = (7..=LARGEST_LINE).filter(|&q| q != 9).map(|q| (Special, 2, q));
    let others = PROJECTIVE.iter().flat_map(|&(family, d, fields)| fields.iter().map(move |&q| (family, d, q)));
    for (family, d, q) in lines.chain(others) {
        groups.extend(Ring::field(q).map(|field| families::projective(family, &field, d, cx)).transpose()?);
    }
    groups.extend(families::suzuki(8)?);
    groups.extend(stored::named("G2(3)")?);
    groups.extend(["M11", "M12", "M22", "J1", "J2"].into_iter().filter_map(sporadic::named));
    groups.retain(|group| *group.order() <= LARGEST_ORDER.into());
    groups.sort_by(|a, b| a.order().cmp(b.order()));
    Ok(groups)
}

#[cfg(test)]
mod tests {
    use super::*;
    use engine::group::Group;

    #[test]
    fn there_are_as_many_as_are_published_and_each_is_simple() {
        let cx = &Control::default();
        let groups = all(cx).unwrap();
        let up_to = |most: u32| groups.iter().filter(|group| *group.order() <= most.into()).count();
        assert_eq!([10_000, 1_000_000, 10_000_000].map(up_to), [16, 56, 97]);
        assert_eq!(groups.windows(2).filter(|pair| pair[0].order() == pair[1].order()).count(), 1);
        assert!(groups.into_iter().all(|group| Group::from(group).is_simple(cx).unwrap()));
    }
}
