//! A colour for each class that every isomorphism keeps, and the smallest colours whose elements generate the group.
//!
//! A colour takes in the size of the class, the order of its elements, their depth in the characteristic series, and
//! then the colours of their powers and roots.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::generators::drop_redundant;
use crate::orbit::{Hashed, Orbit};
use crate::perm::structure::classes::PermClasses;
use crate::perm::structure::radical::radical;
use crate::perm::{Perm, PermGroup};
use algebra::arrange::Arrange;
use algebra::random::{digest, mix};
use algebra::{Control, Result, arith, limits};

pub struct Colored {
    pub group: PermGroup,
    pub classes: PermClasses,
    colors: Vec<u64>,
}

/// All the elements of some colours, ascending, which the automorphisms permute.
pub struct Points {
    pub elements: Hashed<Perm>,
    pub colors: Vec<u64>,
}

/// The radical, and the terms of the derived and the lower central series of it and of the group.
fn characteristic_subgroups(group: &PermGroup, cx: &Control) -> Result<Vec<PermGroup>> {
    let radical = radical(group, cx)?;
    let mut found = Vec::new();
    for top in [group, &radical].into_iter().take(if radical.order() == group.order() { 1 } else { 2 }) {
        for is_central in [false, true] {
            let mut term = top.clone();
            loop {
                let partners = if is_central { top.gens() } else { term.gens() };
                let commutators: Vec<_> =
                    term.gens().iter().flat_map(|a| partners.iter().map(|b| a.commutator(b))).collect();
                let next = top.normal_closure(&commutators, cx)?;
                let is_last = next.order() == term.order();
                found.push(std::mem::replace(&mut term, next));
                if is_last {
                    break;
                }
            }
        }
    }
    Ok(found)
}

/// The class of an element, with how each generator permutes it.
pub fn conjugates(x: Perm, gens: &[Perm], cx: &Control) -> Result<Orbit<Hashed<Perm>>> {
    let inverses: Vec<_> = gens.iter().map(Perm::inverse).collect();
    Orbit::of(x, gens.len(), |k, y| Ok(gens[k].mul(y).mul(&inverses[k])), cx)
}

fn of_number(number: &BigUint) -> u64 {
    number.iter_u64_digits().fold(0, mix)
}

impl Colored {
    pub fn new(group: &PermGroup, cx: &Control) -> Result<Colored> {
        let classes = PermClasses::new(group, cx)?;
        let characteristic = characteristic_subgroups(group, cx)?;
        let mut colors = Vec::new();
        // Each class with that of a power, and the prime exponent.
        let mut powers = Vec::new();
        for (number, class) in classes.classes.iter().enumerate() {
            let x = &class.representative;
            let order = x.order();
            let mut color = mix(of_number(&order), of_number(&class.size));
            for subgroup in &characteristic {
                color = mix(color, subgroup.contains(x, cx)?.into());
            }
            colors.push(color);
            for (p, _) in arith::smooth_factors(&order, cx)? {
                powers.push((number, classes.class_of(&x.power(&p.into()), cx)?, p));
            }
        }
        let count = |colors: &[u64]| colors.iter().collect::<Hashed<_>>().len();
        loop {
            let mut finer: Vec<_> = colors.iter().map(|&color| mix(color, 0)).collect();
            for &(root, power, p) in &powers {
                finer[root] = finer[root].wrapping_add(mix(colors[power], 2 * p));
                finer[power] = finer[power].wrapping_add(mix(colors[root], 2 * p + 1));
            }
            if count(&finer) <= count(&colors) {
                return Ok(Colored { group: group.clone(), classes, colors: finer });
            }
            colors = finer;
        }
    }

    /// A word that is the same for isomorphic groups.
    pub fn fingerprint(&self) -> u64 {
        digest(self.colors.iter().copied())
    }

    pub fn color(&self, x: &Perm, cx: &Control) -> Result<u64> {
        Ok(self.colors[self.classes.class_of(x, cx)?])
    }

    /// The numbers of the classes of a colour.
    pub fn classes_of(&self, color: u64) -> impl Iterator<Item = usize> {
        (0..self.colors.len()).filter(move |&number| self.colors[number] == color)
    }

    /// The colours from the rarest up, each that adds to the normal subgroup so far; and then without those that the
    /// rest make needless.
    pub fn generating_colors(&self, cx: &Control) -> Result<Vec<u64>> {
        let mut cells: BTreeMap<u64, (BigUint, Vec<Perm>)> = BTreeMap::new();
        for (class, &color) in self.classes.classes.iter().zip(&self.colors) {
            let (size, representatives) = cells.entry(color).or_default();
            *size += &class.size;
            representatives.push(class.representative.clone());
        }
        let mut by_size: Vec<_> = cells.keys().copied().collect();
        by_size.arrange_by_key(|color| &cells[color].0);
        let closure = |colors: &[u64]| {
            self.group.normal_closure(&colors.iter().flat_map(|color| cells[color].1.clone()).collect::<Vec<_>>(), cx)
        };
        let mut chosen = Vec::new();
        let mut reached = PermGroup::trivial(self.group.degree());
        for color in by_size {
            if !reached.contains_all(cells[&color].1.iter().cloned(), cx)? {
                chosen.push(color);
                reached = closure(&chosen)?;
            }
        }
        drop_redundant(chosen, |colors| Ok(closure(colors)?.order() == self.group.order()))
    }

    pub fn points(&self, colors: &[u64], cx: &Control) -> Result<Points> {
        let classes = || self.classes.classes.iter().zip(&self.colors).filter(|(_, color)| colors.contains(color));
        let count = limits::DEGREE.check_big(&classes().map(|(class, _)| &class.size).sum())?;
        cx.reserve(count.saturating_mul(2 * Perm::footprint(self.group.degree())))?;
        let few = self.group.trimmed(cx)?;
        let mut all = Vec::with_capacity(count);
        for (class, &color) in classes() {
            let members = conjugates(class.representative.clone(), few.gens(), cx)?.points;
            all.extend(members.into_iter().map(|x| (x, color)));
        }
        all.arrange_by(|(a, _), (b, _)| a.cmp(b));
        let (elements, colors) = all.into_iter().unzip();
        Ok(Points { elements, colors })
    }
}

impl Points {
    pub fn len(&self) -> usize {
        self.colors.len()
    }

    /// A few of them that generate the group.
    pub fn generating(&self, group: &PermGroup, cx: &Control) -> Result<Vec<usize>> {
        let mut chosen = Vec::new();
        let mut reached = PermGroup::trivial(group.degree());
        for (at, x) in self.elements.iter().enumerate() {
            if reached.order() != group.order() && !reached.contains(x, cx)? {
                chosen.push(at);
                reached = group.subgroup(&[reached.gens(), std::slice::from_ref(x)].concat(), cx)?;
            }
        }
        Ok(chosen)
    }

    /// How an automorphism permutes them.
    pub fn action(&self, map: impl Fn(&Perm) -> Result<Perm> + Sync) -> Result<Perm> {
        use rayon::prelude::*;
        let image = |at: usize| Ok(self.elements.get_index_of(&map(&self.elements[at])?).expect("colours are kept"));
        let images = (0..self.len()).into_par_iter().with_min_len(POINTS_PER_JOB).map(image);
        Ok(Perm::from_images(&images.collect::<Result<Vec<_>>>()?))
    }

    pub fn conjugations(&self, gens: &[Perm], cx: &Control) -> Result<Vec<Perm>> {
        let conjugation = |g: &Perm| {
            let back = g.inverse();
            self.action(|x| cx.check().map(|()| g.mul(x).mul(&back)))
        };
        gens.iter().map(conjugation).collect()
    }
}

/// A thread takes at least so many points at a time.
const POINTS_PER_JOB: usize = 2048;
