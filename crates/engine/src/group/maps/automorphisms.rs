//! The automorphism group, the inner automorphisms in it, and the holomorph.

use std::sync::OnceLock;

use num_bigint::BigUint;

use crate::group::{Element, Group, Homomorphism, SimpleGroup};
use crate::orbit::Hashed;
use crate::perm::structure::isomorphism::{automorphisms, inner_automorphisms};
use crate::perm::{Perm, PermGroup};
use crate::polycyclic::automorphisms::Generated;
use crate::strategy::Automorphisms;
use algebra::control::cached;
use algebra::{Control, Limit, Result, limits};

/// Past so many classes, the points are looked for among the generators alone. No error names it.
static SEEDING_CLASSES: Limit = Limit { most: 20_000, what: "classes" };

/// What a group keeps of its automorphisms.
pub(in crate::group) enum Found {
    Acting(Known),
    Lifted(Generated<Element>, OnceLock<Known>),
}

pub(in crate::group) struct Known {
    group: PermGroup,
    points: Points,
    /// A few points whose elements generate the group.
    generating: OnceLock<Vec<usize>>,
}

impl Known {
    fn new(points: Points, group: PermGroup) -> Known {
        Known { group, points, generating: OnceLock::new() }
    }
}

/// The elements that the automorphisms permute, ascending. They generate the group.
enum Points {
    Positions(Vec<u32>),
    Elements(Vec<Element>),
}

/// The automorphisms of a group, as they permute some of its elements.
pub struct AutomorphismGroup<'a> {
    of: &'a Group,
    known: &'a Known,
}

impl Group {
    /// The automorphisms, which are kept.
    pub fn automorphism_group(&self, cx: &Control) -> Result<AutomorphismGroup<'_>> {
        let known = match self.found_automorphisms(cx)? {
            Found::Acting(known) => known,
            Found::Lifted(lifted, known) => cached(known, || self.acting_on_orbits(lifted, cx))?,
        };
        Ok(AutomorphismGroup { of: self, known })
    }

    /// How many automorphisms there are, if they have been found without the elements that they permute. Those may be
    /// much dearer, or too many.
    pub fn count_of_lifted_automorphisms(&self, cx: &Control) -> Result<Option<&BigUint>> {
        Ok(if let Found::Lifted(lifted, _) = self.found_automorphisms(cx)? { Some(&lifted.order) } else { None })
    }

    /// Automorphisms that generate them all.
    pub(crate) fn generating_automorphisms(&self, cx: &Control) -> Result<Vec<Homomorphism>> {
        if let Found::Lifted(lifted, _) = self.found_automorphisms(cx)? {
            let pairs = |images: &Vec<Element>| lifted.domain.iter().cloned().zip(images.iter().cloned()).collect();
            return Ok(lifted.images.iter().map(|images| Homomorphism::trusted(self, self, pairs(images))).collect());
        }
        let all = self.automorphism_group(cx)?;
        all.group().gens().iter().map(|automorphism| all.map(automorphism, cx)).collect()
    }

    /// The points are the orbits of elements that generate, from the smallest classes. They are found in the group's
    /// polycyclic model.
    fn acting_on_orbits(&self, lifted: &Generated<Element>, cx: &Control) -> Result<Known> {
        // An automorphism is known by the images of as many points as the domain has.
        if lifted.order.nth_root(lifted.domain.len() as u32) > limits::DEGREE.most.into() {
            return Err(limits::DEGREE.passed());
        }
        let task = cx.task("finding the elements that the automorphisms permute");
        let model = self.model(cx)?;
        let (own, inward) = (Group::from(model.group.clone()), |x: &Element| Element::Exponents(model.exponents(x)));
        let pairs = |images: &Vec<Element>| lifted.domain.iter().map(inward).zip(images.iter().map(inward)).collect();
        let maps = Vec::from_iter(lifted.images.iter().map(|images| Homomorphism::trusted(&own, &own, pairs(images))));
        let (mut points, mut tables) = (Hashed::<Element>::default(), vec![Vec::new(); maps.len()]);
        let (mut generated, mut done) = (own.trivial_subgroup(), 0);
        let mut seeds = Vec::new();
        for class in own.few_classes(&SEEDING_CLASSES, cx)?.iter().flat_map(|classes| &classes.list) {
            seeds.push((class.size.clone(), class.representative().into_owned()));
        }
        for x in lifted.domain.iter().rev().map(inward) {
            seeds.push((own.order() / own.centralizer(std::slice::from_ref(&x), cx)?.order(), x));
        }
        seeds.sort_by(|a, b| a.0.cmp(&b.0));
        for (_, seed) in seeds {
            if generated.contains(&seed, cx)? {
                continue;
            }
            points.insert(seed);
            while let Some(x) = points.get_index(done).cloned() {
                cx.check()?;
                limits::DEGREE.check_so_far(points.len())?;
                for (map, table) in maps.iter().zip(&mut tables) {
                    table.push(points.insert_full(map.map(&x, cx)?).0);
                }
                if !generated.contains(&x, cx)? {
                    generated = own.subgroup(&[generated.gens(), vec![x]].concat(), cx)?;
                }
                done += 1;
                task.advance(1);
            }
        }
        let outward = |(point, x): (usize, &Element)| cx.poll(point).map(|()| (model.element(x.exponents()), point));
        let mut sorted = points.iter().enumerate().map(outward).collect::<Result<Vec<_>>>()?;
        sorted.sort_unstable();
        let renaming = Perm::from_fn(sorted.len(), |place| sorted[place].1).inverse();
        let gens = tables.iter().map(|table| Perm::from_images(table).conjugate_by(&renaming)).collect();
        let group = PermGroup::with_order(sorted.len(), gens, lifted.order.clone());
        Ok(Known::new(Points::Elements(sorted.into_iter().map(|(x, _)| x).collect()), group))
    }

    fn found_automorphisms(&self, cx: &Control) -> Result<&Found> {
        cached(&self.facts().automorphisms, || self.find_automorphisms(cx))
    }

    fn find_automorphisms(&self, cx: &Control) -> Result<Found> {
        Automorphisms::plan(self.profile(), || Ok(self.derived(cx)?.order().clone()))?.run(cx, |method| {
            let found = match (method, self.as_perm()) {
                (Automorphisms::Lifting, _) if !self.is_trivial() && self.is_solvable(cx)? => {
                    let lifted = self.unless_listing_must(self.solvable_automorphisms(cx))?;
                    return Ok(lifted.map(|lifted| Found::Lifted(lifted, OnceLock::new())));
                }
                (Automorphisms::Inner, Some(group)) if self.is_complete_and_simple(cx)? => {
                    self.unless_listing_must(inner_automorphisms(group, cx))?.flatten()
                }
                (Automorphisms::Classes, Some(group)) => self.unless_listing_must(automorphisms(group, cx))?,
                (Automorphisms::Lifting | Automorphisms::Inner | Automorphisms::Classes, _) => None,
                (Automorphisms::Listing, _) => {
                    let found = self.listing(cx)?.table.automorphisms(cx)?;
                    return Ok(Some(Found::Acting(Known::new(Points::Positions(found.elements), found.group))));
                }
            };
            let points = |perms: Vec<Perm>| Points::Elements(perms.into_iter().map(Element::Perm).collect());
            Ok(found.map(|(perms, group)| Found::Acting(Known::new(points(perms), group))))
        })
    }

    fn is_complete_and_simple(&self, cx: &Control) -> Result<bool> {
        Ok(self.is_perfect(cx)?
            && !self.is_trivial()
            && SimpleGroup::of_order(self.order(), cx)?.is_complete()
            && self.is_simple(cx)?)
    }

    /// The split extension by all the automorphisms, as it permutes the places of the elements. A large group with no
    /// centre has a shorter action, as the pairs of automorphisms that differ by an inner one.
    pub fn holomorph(&self, cx: &Control) -> Result<PermGroup> {
        let is_in_pairs = !self.profile().has_canonical_order() && self.center(cx)?.is_trivial();
        if !is_in_pairs {
            limits::DEGREE.check_big(self.order())?;
        }
        let all = self.automorphism_group(cx)?;
        let (degree, gens) = if is_in_pairs {
            let degree = limits::DEGREE.check(2 * all.group().degree())?;
            let inner = all.inner(cx)?;
            let of_group = inner.gens().iter().map(|g| g.beside(&inner.identity()));
            (degree, of_group.chain(all.group().gens().iter().map(|a| a.beside(a))).collect())
        } else {
            let table = &self.listing(cx)?.table;
            let translation = |&g: &u32| Perm::from_fn(table.order, |x| table.mul(g, x as u32) as usize);
            (table.order, table.gens.iter().map(translation).chain(all.on_all_elements(cx)?).collect())
        };
        Ok(PermGroup::with_order(degree, gens, self.order() * all.group().order()))
    }
}

impl AutomorphismGroup<'_> {
    pub fn group(&self) -> &PermGroup {
        &self.known.group
    }

    /// For each point: the place of its element in the group, if that can be listed, and otherwise the point itself.
    pub fn places(&self, cx: &Control) -> Result<Vec<u32>> {
        match &self.known.points {
            Points::Positions(positions) => Ok(positions.clone()),
            Points::Elements(elements) if !self.of.profile().can_be_listed() => {
                Ok((0..elements.len() as u32).collect())
            }
            Points::Elements(elements) => {
                let place = |x| self.of.place_of(x, cx);
                elements.iter().map(|x| Ok(u32::try_from(place(x)?).expect("the group can be listed"))).collect()
            }
        }
    }

    fn element(&self, point: usize, cx: &Control) -> Result<Element> {
        Ok(match &self.known.points {
            Points::Positions(positions) => self.of.listing(cx)?.element(positions[point]),
            Points::Elements(elements) => elements[point].clone(),
        })
    }

    /// Conjugation by an element, as it permutes the points.
    fn conjugation(&self, g: &Element, cx: &Control) -> Result<Perm> {
        let images: Vec<_> = match &self.known.points {
            Points::Positions(positions) => {
                let listing = self.of.listing(cx)?;
                let g = listing.position(g);
                let image = |&x: &u32| cx.check().map(|()| positions.binary_search(&listing.table.conjugate(x, g)));
                positions.iter().map(image).collect::<Result<_>>()?
            }
            Points::Elements(elements) => {
                let image = |x| cx.check().map(|()| elements.binary_search(&self.of.conjugate(x, g)));
                elements.iter().map(image).collect::<Result<_>>()?
            }
        };
        Ok(Perm::from_fn(images.len(), |point| images[point].expect("every automorphism permutes the points")))
    }

    /// The subgroup of the inner automorphisms.
    pub fn inner(&self, cx: &Control) -> Result<PermGroup> {
        let gens = self.of.few_gens(cx)?.iter().map(|g| self.conjugation(g, cx)).collect::<Result<_>>()?;
        Ok(PermGroup::with_order(self.group().degree(), gens, self.of.order() / self.of.center(cx)?.order()))
    }

    fn generating_points(&self, cx: &Control) -> Result<&Vec<usize>> {
        cached(&self.known.generating, || {
            let mut subgroup = self.of.trivial_subgroup();
            let mut points = Vec::new();
            for point in 0..self.group().degree() {
                if subgroup.order() == self.of.order() {
                    break;
                }
                cx.check()?;
                let x = self.element(point, cx)?;
                if !subgroup.contains(&x, cx)? {
                    subgroup = self.of.subgroup(&[subgroup.gens(), vec![x]].concat(), cx)?;
                    points.push(point);
                }
            }
            Ok(points)
        })
    }

    /// Generators of the group, each with its image under an automorphism.
    fn pairs(&self, automorphism: &Perm, cx: &Control) -> Result<Vec<(Element, Element)>> {
        let pair = |&point: &usize| Ok((self.element(point, cx)?, self.element(automorphism.image(point), cx)?));
        self.generating_points(cx)?.iter().map(pair).collect()
    }

    /// The map that an element of [`AutomorphismGroup::group`] stands for.
    pub fn map(&self, automorphism: &Perm, cx: &Control) -> Result<Homomorphism> {
        Ok(Homomorphism::trusted(self.of, self.of, self.pairs(automorphism, cx)?))
    }

    /// The generators, as they permute the places of all the elements. The group is listed.
    pub(super) fn on_all_elements(&self, cx: &Control) -> Result<Vec<Perm>> {
        let listing = self.of.listing(cx)?;
        let extended = |automorphism: &Perm| {
            let pairs = self.pairs(automorphism, cx)?;
            let pairs: Vec<_> = pairs.iter().map(|(x, y)| (listing.position(x), listing.position(y))).collect();
            let images = listing.table.extended_map(&listing.table, &pairs, cx)?.ok().expect("it is an automorphism");
            Ok(Perm::from_fn(images.len(), |x| images[x] as usize))
        };
        self.group().gens().iter().map(extended).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::symmetric;
    use crate::test_groups;

    #[test]
    fn the_inner_ones_are_the_conjugations_and_the_holomorph_has_its_order() {
        let cx = &Control::default();
        let small = [1, 8, 12, 18].into_iter().flat_map(test_groups::of_order).cloned();
        for group in small.chain([symmetric(9).into()]) {
            let all = group.automorphism_group(cx).unwrap();
            assert!(Group::from(all.group().clone()).includes(&all.inner(cx).unwrap().into(), cx).unwrap());
            for g in group.gens() {
                let map = all.map(&all.conjugation(&g, cx).unwrap(), cx).unwrap();
                assert!(group.gens().iter().all(|x| map.map(x, cx).unwrap() == group.conjugate(x, &g)));
            }
            let holomorph = group.holomorph(cx).unwrap();
            let generated = PermGroup::generated(holomorph.degree(), holomorph.gens(), None, cx).unwrap();
            assert_eq!(*generated.order(), group.order() * all.group().order());
        }
    }
}
