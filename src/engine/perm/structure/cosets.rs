//! The left cosets of a subgroup, each named by its least element, and how elements move them.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use crate::engine::perm::{Partition, Perm, PermGroup};
use crate::engine::{Control, Result, limits};

pub struct CosetSpace {
    subgroup: PermGroup,
    /// Ascending.
    pub leaders: IndexSet<Perm, FxBuildHasher>,
}

impl CosetSpace {
    pub fn new(group: &PermGroup, subgroup: &PermGroup, cx: &Control) -> Result<CosetSpace> {
        let task = cx.task("listing cosets");
        let index = limits::COSETS.check_big(&(group.order() / subgroup.order()))?;
        cx.reserve(index * (Perm::footprint(group.degree()) + 24))?;
        let mut leaders = IndexSet::with_capacity_and_hasher(index, FxBuildHasher);
        leaders.insert(group.identity());
        for at in 0..index {
            if leaders.len() == index {
                break;
            }
            cx.check()?;
            task.advance(1);
            for g in group.gens() {
                leaders.insert(subgroup.least_in_coset(g.mul(&leaders[at]), cx)?);
            }
        }
        leaders.sort_unstable();
        Ok(CosetSpace { subgroup: subgroup.clone(), leaders })
    }

    /// The number of the coset of an element of the group.
    pub fn locate(&self, x: Perm, cx: &Control) -> Result<usize> {
        Ok(self.leaders.get_index_of(&self.subgroup.least_in_coset(x, cx)?).unwrap_or_default())
    }

    pub fn action(&self, g: &Perm, cx: &Control) -> Result<Perm> {
        let images = self.leaders.iter().map(|leader| cx.check().and_then(|()| self.locate(g.mul(leader), cx)));
        Ok(Perm::from_images(&images.collect::<Result<Vec<_>>>()?))
    }

    /// The orbits of `left` on these cosets.
    pub fn orbits(&self, left: &PermGroup, cx: &Control) -> Result<Partition> {
        let action = left.trimmed(cx)?.gens().iter().map(|g| self.action(g, cx)).collect::<Result<Vec<_>>>()?;
        Ok(crate::engine::perm::orbits::orbits(self.leaders.len(), &action))
    }
}

/// Up to this index, or under a group of less than this order, listing the cosets is quicker than going through a
/// subgroup between.
const DIRECT_INDEX: usize = 400;
const DIRECT_ORDER: usize = 16;

/// A group strictly between the two, if the stabiliser of one of the subgroup's short orbits is one.
fn between(group: &PermGroup, subgroup: &PermGroup, cx: &Control) -> Result<Option<PermGroup>> {
    let (mut orbits, whole) = (subgroup.orbits().lists(), group.orbits());
    orbits.retain(|orbit| orbit.len() < whole.size_at(orbit[0]) && (orbit.len() <= 4 || group.degree() <= 64));
    orbits.sort_by_key(Vec::len);
    for orbit in orbits.iter().take(3) {
        let middle = group.set_stabilizer(orbit, cx)?;
        if middle.order() != subgroup.order() {
            return Ok(Some(middle));
        }
    }
    Ok(None)
}

/// One element and the size of each double coset `left x right`: the orbits of one on the cosets of the other.
pub fn double_cosets(
    group: &PermGroup,
    left: &PermGroup,
    right: &PermGroup,
    cx: &Control,
) -> Result<Vec<(Perm, BigUint)>> {
    if left.order() > right.order() {
        return Ok(double_cosets(group, right, left, cx)?.into_iter().map(|(x, size)| (x.inverse(), size)).collect());
    }
    let index = group.order() / right.order();
    limits::COSETS.check_big(&(&index / left.order()))?;
    if index > DIRECT_INDEX.into()
        && left.order() >= &DIRECT_ORDER.into()
        && let Some(middle) = between(group, right, cx)?
    {
        // Each double coset of the larger subgroup splits as that subgroup does under its meet with `x⁻¹ left x`.
        let mut found = Vec::new();
        for (x, _) in double_cosets(group, left, &middle, cx)? {
            let meet = left.conjugate_by(&x.inverse()).intersection(&middle, cx)?;
            let parts = double_cosets(&middle, &meet, right, cx)?;
            found.extend(parts.into_iter().map(|(y, size)| (x.mul(&y), size * left.order() / meet.order())));
            limits::COSETS.check_so_far(found.len())?;
        }
        return Ok(found);
    }
    let space = CosetSpace::new(group, right, cx)?;
    let orbits = space.orbits(left, cx)?;
    let leader = |&first: &u32| space.leaders[first as usize].clone();
    Ok(orbits.firsts.iter().map(leader).zip(orbits.sizes.iter().map(|&size| right.order() * size)).collect())
}

/// Whether `y` is in `left x right`: whether `left` moves the coset `x right` to `y right`.
pub fn in_double_coset(left: &PermGroup, x: &Perm, right: &PermGroup, y: &Perm, cx: &Control) -> Result<bool> {
    if left.order() > right.order() {
        return in_double_coset(right, &x.inverse(), left, &y.inverse(), cx);
    }
    let wanted = right.least_in_coset(y.clone(), cx)?;
    let mut orbit: IndexSet<_, FxBuildHasher> = [right.least_in_coset(x.clone(), cx)?].into_iter().collect();
    let mut at = 0;
    while at < orbit.len() && !orbit.contains(&wanted) {
        cx.check()?;
        for g in left.gens() {
            orbit.insert(right.least_in_coset(g.mul(&orbit[at]), cx)?);
        }
        at += 1;
    }
    Ok(orbit.contains(&wanted))
}
