//! An invariant of a subgroup under conjugation. It is a hash, so two classes may share one; one class never has two.

use crate::perm::{Partition, PermGroup};
use algebra::random::{digest, mix};
use algebra::{Control, Result};

/// Up to so many images in all, every element's cycles are looked at.
const WALKED_IMAGES: u32 = 1 << 14;
/// Up to this degree each subgroup's orbits on pairs of points are found.
const ORBITAL_DEGREE: usize = 40;
/// Up to this degree the whole group's are, once.
const OUTER_ORBITAL_DEGREE: usize = 512;

/// What conjugation in one group keeps: its orbits on points, and on pairs of them.
pub struct Shapes {
    degree: usize,
    orbits: Partition,
    orbitals: Option<Partition>,
}

impl Shapes {
    pub fn new(group: &PermGroup) -> Shapes {
        let degree = group.degree();
        Shapes { degree, orbits: group.orbits(), orbitals: (degree <= OUTER_ORBITAL_DEGREE).then(|| group.orbitals()) }
    }

    pub fn of(&self, subgroup: &PermGroup, cx: &Control) -> Result<u64> {
        let n = self.degree;
        let colors = self.point_colors(subgroup, cx)?;
        if n <= ORBITAL_DEGREE {
            let own = subgroup.orbitals();
            let seen = |from, to| mix(mix(colors[to], self.pair_color(from, to)), own.size_at(from * n + to) as u64);
            // The points of one orbit all see the same.
            let orbits = subgroup.orbits();
            let view = |from| mix(colors[from], digest((0..n).map(|to| seen(from, to))));
            let views = Vec::from_iter(orbits.representatives().map(view));
            return Ok(digest((0..n).map(|point| views[orbits.part(point)])));
        }
        let suborbits = |from: usize| {
            let orbits = subgroup.stabilizer(&[from], cx)?.orbits();
            let seen = |to| mix(mix(colors[to], self.pair_color(from, to)), orbits.size_at(to) as u64);
            Ok(digest(orbits.representatives().map(seen)))
        };
        let is_walked = self.is_walked(subgroup);
        let of_orbit = |first: usize| Ok(mix(colors[first], if is_walked { 0 } else { suborbits(first)? }));
        Ok(digest(subgroup.orbits().representatives().map(of_orbit).collect::<Result<Vec<_>>>()?))
    }

    fn is_walked(&self, subgroup: &PermGroup) -> bool {
        subgroup.order() * self.degree <= WALKED_IMAGES.into()
    }

    fn pair_color(&self, from: usize, to: usize) -> u64 {
        self.orbitals.as_ref().map_or(self.orbits.part(to), |orbitals| orbitals.part(from * self.degree + to)) as u64
    }

    /// From the orbits of each term of the derived series, down to one whose elements are few enough to walk.
    fn point_colors(&self, subgroup: &PermGroup, cx: &Control) -> Result<Vec<u64>> {
        let mut colors = vec![0; self.degree];
        let mut term = subgroup.clone();
        loop {
            let (orbits, order) = (term.orbits(), digest(term.order().iter_u64_digits()));
            for (point, color) in colors.iter_mut().enumerate() {
                *color = mix(mix(*color, order), mix(orbits.size_at(point) as u64, self.orbits.part(point) as u64));
            }
            if self.is_walked(&term) {
                return self.by_elements(&term, &colors, cx);
            }
            let derived = term.derived(cx)?;
            if derived.order() == term.order() {
                return Ok(colors);
            }
            term = derived;
        }
    }

    /// Each point takes in, from every element, the colour of its own cycle and those of all the cycles.
    fn by_elements(&self, subgroup: &PermGroup, colors: &[u64], cx: &Control) -> Result<Vec<u64>> {
        let mut sums = colors.to_vec();
        let mut own = vec![0; colors.len()];
        subgroup.chain(cx)?.each_element(cx, |x| {
            let mut whole = 0u64;
            x.each_cycle(|cycle| {
                // The element moves any pair of neighbours on a cycle to any other, so the first stands for all.
                let step = self.pair_color(cycle[0], cycle[1 % cycle.len()]);
                let color = mix(mix(colors[cycle[0]], step), cycle.len() as u64);
                whole = whole.wrapping_add(color);
                cycle.iter().for_each(|&point| own[point] = color);
            });
            sums.iter_mut().zip(&own).for_each(|(sum, &color)| *sum = sum.wrapping_add(mix(whole, color)));
        })?;
        Ok(sums)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Perm;
    use crate::perm::test_groups::assorted;
    use algebra::random::Random;

    #[test]
    fn conjugates_have_one_shape() {
        let (cx, mut rng) = (&Control::default(), Random::fixed());
        for group in assorted() {
            let shapes = Shapes::new(&group);
            for count in 1..=3 {
                let gens: Vec<_> = (0..count).map(|_| group.random(&mut rng, cx).unwrap()).collect();
                let g = group.random(&mut rng, cx).unwrap();
                let shape = |gens: Vec<Perm>| {
                    shapes.of(&PermGroup::generated(group.degree(), &gens, None, cx).unwrap(), cx).unwrap()
                };
                assert_eq!(shape(gens.iter().map(|x| x.conjugate_by(&g)).collect()), shape(gens));
            }
        }
    }
}
