//! The least pattern of an orbit, which is not listed.

use super::Domain;
use super::pattern::{Pattern, Shape, set_of_sets, sets_in};
use algebra::{Control, Result, limits};
use engine::orbit::Hashed;
use engine::perm::{Perm, PermGroup};

impl Shape {
    /// The group is on the places of the domain.
    pub fn least_image(self, group: &PermGroup, domain: &Domain, pattern: &Pattern, cx: &Control) -> Result<Pattern> {
        self.least_image_in(group, domain, pattern, &Vec::from_iter(0..domain.len() as u32), cx)
    }

    /// The same, where the places ascend as they do in `positions`. For a set of sets that must be their own order.
    pub fn least_image_in(
        self,
        group: &PermGroup,
        domain: &Domain,
        pattern: &Pattern,
        positions: &[u32],
        cx: &Control,
    ) -> Result<Pattern> {
        let places = || Vec::from_iter(pattern.iter().filter_map(|&point| Some(domain.place(point)? as u32)));
        let mut least = pattern.clone();
        let moved = least.iter_mut().filter(|point| domain.place(**point).is_some());
        match self {
            Shape::Tuple | Shape::Set => {
                let images = match self {
                    Shape::Tuple => group.least_tuple(&places(), positions, cx)?,
                    _ => least_set(group, &places(), positions, cx)?,
                };
                moved.zip(images).for_each(|(point, place)| *point = domain.point(place as usize));
            }
            Shape::Coloring => {
                // The group moves no position past the end.
                let colors =
                    Vec::from_iter(domain.points().iter().map(|&at| pattern.get(at as usize).map_or(u32::MAX, |&c| c)));
                let images = domain.points().iter().zip(group.least_coloring(&colors, positions, cx)?);
                images
                    .filter(|&(&at, _)| (at as usize) < pattern.len())
                    .for_each(|(&at, color)| least[at as usize] = color);
            }
            Shape::SetOfSets => return least_set_of_sets(group, domain, pattern, cx),
        }
        if self == Shape::Set {
            least.sort_unstable();
        }
        Ok(least)
    }
}

/// Of two sets of one size, the lesser has the first point that only one has.
fn least_set(group: &PermGroup, set: &[u32], positions: &[u32], cx: &Control) -> Result<Vec<u32>> {
    let mut is_outside = vec![1; group.degree()];
    set.iter().for_each(|&point| is_outside[point as usize] = 0);
    let least = group.least_coloring(&is_outside, positions, cx)?;
    Ok((0..).zip(least).filter(|&(_, color)| color == 0).map(|(point, _)| point).collect())
}

/// The images of each set are listed, and become further points, among which it is a plain set.
fn least_set_of_sets(group: &PermGroup, domain: &Domain, pattern: &Pattern, cx: &Control) -> Result<Pattern> {
    let gens = Vec::from_iter(group.gens().iter().map(|g| domain.release(g)));
    let given = Vec::from_iter(sets_in(pattern).map(Iterator::collect::<Pattern>));
    let mut sets = Hashed::<Pattern>::default();
    for set in &given {
        if !sets.contains(set) {
            sets.extend(Shape::Set.orbit(&gens, set.clone(), cx)?);
            limits::DEGREE.check_so_far(sets.len() + domain.len())?;
        }
    }
    sets.sort_unstable();
    let place = |set: &Pattern| sets.get_index_of(set).expect("the orbits are whole");
    let on_both =
        |(own, g): (&Perm, _)| Perm::from_fn(sets.len(), |at| place(&Shape::Set.image(g, &sets[at]))).beside(own);
    let degree = sets.len() + domain.len();
    let acting =
        PermGroup::with_order(degree, group.gens().iter().zip(&gens).map(on_both).collect(), group.order().clone());
    let chosen = Vec::from_iter(given.iter().map(|set| place(set) as u32));
    let least = least_set(&acting, &chosen, &Vec::from_iter(0..degree as u32), cx)?;
    Ok(set_of_sets(least.into_iter().map(|at| sets[at as usize].clone()).collect()))
}
