//! The left cosets of a subgroup, each named by its least element, and how elements move them.

use num_bigint::BigUint;

use crate::orbit::{Hashed, Orbit};
use crate::perm::search::Block;
use crate::perm::{Partition, Perm, PermGroup, blocks, orbits};
use crate::strategy::CosetOrbits;
use algebra::arrange::Arrange;
use algebra::{Control, Result, limits};

/// What an entry of a hashed set takes beside its key.
const ENTRY_BYTES: usize = 24;

/// The stabiliser of a set is quick to find if the set is this small, or the degree is.
const SMALL_SET: usize = 4;
const SMALL_DEGREE: usize = 64;
/// How many orbits are tried for a subgroup between.
const ORBITS_TRIED: usize = 3;

pub struct CosetSpace {
    subgroup: PermGroup,
    /// The least element of each coset, ascending.
    pub representatives: Hashed<Perm>,
}

impl CosetSpace {
    /// The orbit of the subgroup itself: one pass down its chain for each coset and generator.
    pub fn new(group: &PermGroup, subgroup: &PermGroup, cx: &Control) -> Result<CosetSpace> {
        let index = limits::COSETS.check_big(&(group.order() / subgroup.order()))?;
        cx.reserve(index.saturating_mul(Perm::footprint(group.degree()) + ENTRY_BYTES))?;
        let mut seed = Hashed::with_capacity_and_hasher(index, Default::default());
        seed.insert(group.identity());
        let image = |k: usize, x: &Perm| subgroup.least_in_coset(group.gens()[k].mul(x), cx);
        let mut representatives =
            Orbit::until(seed, group.gens().len(), image, |found| Ok(found.len() == index), cx)?.points;
        representatives.sort_unstable();
        Ok(CosetSpace { subgroup: subgroup.clone(), representatives })
    }

    /// The number of the coset of an element of the group.
    pub fn locate(&self, x: Perm, cx: &Control) -> Result<usize> {
        let least = self.subgroup.least_in_coset(x, cx)?;
        Ok(self.representatives.get_index_of(&least).expect("an element of the group"))
    }

    pub fn action(&self, g: &Perm, cx: &Control) -> Result<Perm> {
        let images = self.representatives.iter().map(|x| cx.check().and_then(|()| self.locate(g.mul(x), cx)));
        Ok(Perm::from_images(&images.collect::<Result<Vec<_>>>()?))
    }

    /// The orbits of `left` on these cosets.
    pub fn orbits(&self, left: &PermGroup, cx: &Control) -> Result<Partition> {
        let action = left.trimmed(cx)?.gens().iter().map(|g| self.action(g, cx)).collect::<Result<Vec<_>>>()?;
        Ok(orbits::orbits(self.representatives.len(), &action))
    }
}

pub struct DoubleCoset {
    pub representative: Perm,
    pub size: BigUint,
}

/// The double cosets `left x right`: the orbits of the smaller subgroup on the cosets of the larger, or, where those
/// are many, by way of a subgroup between the group and either (Holt, Eick and O'Brien, section 4.6.8).
pub fn double_cosets(group: &PermGroup, left: &PermGroup, right: &PermGroup, cx: &Control) -> Result<Vec<DoubleCoset>> {
    if left.order() > right.order() {
        return Ok(inverted(double_cosets(group, right, left, cx)?));
    }
    let index = group.order() / right.order();
    limits::COSETS.check_big(&(&index / left.order()))?;
    CosetOrbits::plan(group.profile(), &index, left.order()).run(cx, |method| {
        let through =
            |middle: PermGroup, left, right| split(double_cosets(group, left, &middle, cx)?, left, &middle, right, cx);
        match method {
            CosetOrbits::AboveLarger => {
                between(group, right, cx)?.map(|middle| through(middle, left, right)).transpose()
            }
            CosetOrbits::AboveSmaller => {
                let middle = between(group, left, cx)?.filter(|middle| middle.order() > right.order());
                middle.map(|middle| through(middle, right, left).map(inverted)).transpose()
            }
            CosetOrbits::Direct => orbits_on_cosets(group, left, right, cx).map(Some),
        }
    })
}

fn orbits_on_cosets(group: &PermGroup, left: &PermGroup, right: &PermGroup, cx: &Control) -> Result<Vec<DoubleCoset>> {
    let space = CosetSpace::new(group, right, cx)?;
    let orbits = space.orbits(left, cx)?;
    let coset = |(first, &length): (usize, &u32)| DoubleCoset {
        representative: space.representatives[first].clone(),
        size: right.order() * length,
    };
    Ok(orbits.representatives().zip(&orbits.sizes).map(coset).collect())
}

/// The double cosets with the two subgroups swapped.
fn inverted(cosets: Vec<DoubleCoset>) -> Vec<DoubleCoset> {
    cosets.into_iter().map(|coset| DoubleCoset { representative: coset.representative.inverse(), ..coset }).collect()
}

/// A group strictly between the two: the stabiliser of one of the subgroup's short orbits, or of one of its block
/// systems, or the normaliser of its derived subgroup or of itself.
fn between(group: &PermGroup, subgroup: &PermGroup, cx: &Control) -> Result<Option<PermGroup>> {
    let is_between = |middle: &PermGroup| middle.order() != subgroup.order() && middle.order() != group.order();
    let whole = group.orbits();
    let mut orbits = subgroup.orbits().lists();
    orbits.arrange_by_key(Vec::len);
    let is_quick = |orbit: &&Vec<usize>| orbit.len() <= SMALL_SET || group.degree() <= SMALL_DEGREE;
    for orbit in orbits.iter().filter(|orbit| orbit.len() < whole.size_at(orbit[0])).filter(is_quick).take(ORBITS_TRIED)
    {
        let middle = group.set_stabilizer(orbit, cx)?;
        if is_between(&middle) {
            return Ok(Some(middle));
        }
    }
    if !CosetOrbits::is_worth_searching(&(group.order() / subgroup.order()), cx) {
        return Ok(None);
    }
    for orbit in orbits.iter().rev().take(ORBITS_TRIED) {
        for system in blocks::block_tower(group.degree(), subgroup.gens(), orbit, cx)?[1..].iter().rev() {
            let block = |points: Vec<usize>| Block { label: 0, points: points.iter().map(|&p| p as u32).collect() };
            let middle = group.hypergraph_stabilizer(&system.lists().into_iter().map(block).collect(), cx)?;
            if is_between(&middle) {
                return Ok(Some(middle));
            }
        }
    }
    for characteristic in [subgroup.derived(cx)?, subgroup.clone()] {
        let middle = group.normalizer(&characteristic, cx)?;
        if is_between(&middle) {
            return Ok(Some(middle));
        }
    }
    Ok(None)
}

/// Each double coset `left x middle` splits as `middle` does between its meet with `x⁻¹ left x` and `right`.
fn split(
    coarse: Vec<DoubleCoset>,
    left: &PermGroup,
    middle: &PermGroup,
    right: &PermGroup,
    cx: &Control,
) -> Result<Vec<DoubleCoset>> {
    let mut found = Vec::new();
    for DoubleCoset { representative: x, .. } in coarse {
        let meet = left.conjugate_by(&x.inverse()).intersection(middle, cx)?;
        for part in double_cosets(middle, &meet, right, cx)? {
            let size = part.size * left.order() / meet.order();
            found.push(DoubleCoset { representative: x.mul(&part.representative), size });
        }
        limits::COSETS.check_so_far(found.len())?;
    }
    Ok(found)
}

/// Whether `y` is in `left x right`: whether `left` moves the coset `x right` to `y right`.
pub fn in_double_coset(left: &PermGroup, x: &Perm, right: &PermGroup, y: &Perm, cx: &Control) -> Result<bool> {
    if left.order() > right.order() {
        return in_double_coset(right, &x.inverse(), left, &y.inverse(), cx);
    }
    let wanted = right.least_in_coset(y.clone(), cx)?;
    let seed = Hashed::from_iter([right.least_in_coset(x.clone(), cx)?]);
    let image = |k: usize, x: &Perm| right.least_in_coset(left.gens()[k].mul(x), cx);
    let orbit = Orbit::until(seed, left.gens().len(), image, |found| Ok(found.contains(&wanted)), cx)?;
    Ok(orbit.points.contains(&wanted))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{elements, symmetric};

    #[test]
    fn double_cosets_part_the_group_by_either_way() {
        let cx = Control::default();
        let group = symmetric(8);
        let young = group.set_stabilizer(&[0, 1, 2], &cx).unwrap();
        let left = group.stabilizer(&[0, 2, 4, 6], &cx).unwrap();
        let small = young.stabilizer(&[4, 7], &cx).unwrap();
        assert!(
            CosetOrbits::plan(group.profile(), &(group.order() / small.order()), left.order())
                .includes(CosetOrbits::AboveLarger, &cx)
        );
        for (left, right) in [(&left, &young), (&young, &left), (&left, &small)] {
            let mut unseen = elements(&group);
            let cosets = double_cosets(&group, left, right, &cx).unwrap();
            let rights = elements(right);
            for DoubleCoset { representative: x, size } in &cosets {
                let products = elements(left).into_iter().flat_map(|h| rights.iter().map(move |k| h.mul(x).mul(k)));
                assert_eq!(BigUint::from(products.filter(|y| unseen.remove(y)).count()), *size);
                let y = left.gens()[0].mul(x).mul(&right.gens()[0]);
                assert!(in_double_coset(left, x, right, &y, &cx).unwrap());
                assert_eq!(
                    in_double_coset(left, &cosets[0].representative, right, &y, &cx).unwrap(),
                    *x == cosets[0].representative
                );
            }
            assert!(unseen.is_empty());
        }
    }
}
