//! An invariant of a subgroup under conjugation. It is a hash, so two classes may share one; one class never has two.

use crate::engine::perm::{Partition, PermGroup};
use crate::engine::random::{digest, mix};
use crate::engine::{Control, Result};

/// Up to so many images in all, every element's cycles are looked at.
const WALKED_IMAGES: u32 = 1 << 14;
/// Up to this degree the orbits on pairs of points are found.
const ORBITAL_DEGREE: usize = 40;

/// `orbits` are those of the group that conjugates.
pub fn shape(subgroup: &PermGroup, orbits: &Partition, cx: &Control) -> Result<u64> {
    let n = subgroup.degree();
    let own = subgroup.orbits();
    let mut colors: Vec<_> = (0..n).map(|point| mix(own.size_at(point) as u64, orbits.part(point) as u64)).collect();
    if subgroup.order() * n <= WALKED_IMAGES.into() {
        colors = by_elements(subgroup, &colors, cx)?;
    } else {
        let derived = subgroup.derived(cx)?;
        let order = digest(derived.order().iter_u64_digits());
        let finer = derived.orbits();
        (0..n).for_each(|point| colors[point] = mix(mix(colors[point], order), finer.size_at(point) as u64));
    }
    if n <= ORBITAL_DEGREE {
        let orbitals = Partition::orbits(n * n, subgroup.gens(), |g, pair| g.image(pair / n) * n + g.image(pair % n));
        let seen = |from: usize, to: usize| mix(colors[to], orbitals.size_at(from * n + to) as u64);
        return Ok(digest((0..n).map(|from| mix(colors[from], digest((0..n).map(|to| seen(from, to)))))));
    }
    let suborbits =
        |first: usize| Ok(digest(subgroup.stabilizer(&[first], cx)?.orbits().sizes.into_iter().map(u64::from)));
    let is_walked = subgroup.order() * n <= WALKED_IMAGES.into();
    let of_orbit = |first: usize| Ok(mix(colors[first], if is_walked { 0 } else { suborbits(first)? }));
    Ok(digest(own.representatives().map(of_orbit).collect::<Result<Vec<_>>>()?))
}

/// Each point takes in, from every element, the length of its own cycle and the colours and lengths of all the cycles.
fn by_elements(subgroup: &PermGroup, colors: &[u64], cx: &Control) -> Result<Vec<u64>> {
    let mut sums = colors.to_vec();
    let mut lengths = vec![0; colors.len()];
    subgroup.chain(cx)?.each_element(cx, |x| {
        let mut whole = 0u64;
        x.each_cycle(|cycle| {
            whole = whole.wrapping_add(mix(colors[cycle[0]], cycle.len() as u64));
            cycle.iter().for_each(|&point| lengths[point] = cycle.len() as u64);
        });
        sums.iter_mut().zip(&lengths).for_each(|(sum, &length)| *sum = sum.wrapping_add(mix(whole, length)));
    })?;
    Ok(sums)
}
