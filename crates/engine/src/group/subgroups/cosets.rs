//! The cosets and double cosets of subgroups.

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::group::subset::Member;
use crate::group::view::View;
use crate::group::{Element, Group, Subset};
use crate::perm::structure::cosets::{self, CosetSpace};
use crate::perm::{Partition, Perm};
use crate::polycyclic::PcSection;
use crate::strategy::{Cosets, DoubleCosets};
use algebra::{Control, Result, limits};

impl Group {
    /// The sets `left x right`, for two subgroups.
    pub fn double_cosets(&self, left: &Group, right: &Group, cx: &Control) -> Result<Vec<Subset>> {
        let found = DoubleCosets::plan(self.profile()).run(cx, |method| match (method, self.view((left, right))) {
            (DoubleCosets::Orbits, View::Perm(group, (left, right))) => {
                let found = cosets::double_cosets(group, left, right, cx)?.into_iter();
                Ok(Some(found.map(|coset| (Element::Perm(coset.representative).into(), coset.size)).collect()))
            }
            (DoubleCosets::Orbits, View::Polycyclic(group, (_, within))) => {
                let (count, cosets) =
                    (limits::COSETS.check_big(&(self.order() / right.order()))?, PcSection::new(group, within));
                let orbits = crate::perm::orbits::orbits(count, &self.on_cosets(right, &left.gens(), cx)?);
                let first = |(&place, &size): (&u32, &u32)| {
                    (Element::Exponents(cosets.coset_at(place as usize)).into(), right.order() * size)
                };
                Ok(Some(orbits.firsts.iter().zip(&orbits.sizes).map(first).collect()))
            }
            (DoubleCosets::Orbits, View::Indexed(..)) => Ok(None),
            (DoubleCosets::Listing, _) => {
                let listing = self.listing(cx)?;
                let parts =
                    listing.table.double_cosets(&listing.positions(&left.gens()), &listing.members(right), cx)?;
                self.first_members(&parts, cx).map(Some)
            }
        })?;
        Ok(found.into_iter().map(|(x, size)| Subset::double_coset(left, x, right, size)).collect())
    }

    /// How many double cosets there are, from the classes of the two subgroups alone. By Burnside's lemma it is the mean, over
    /// the pairs (h, k), of the number of x with `h x = x k`. That is the order of the centraliser if the two are conjugate.
    pub fn double_coset_count(&self, left: &Group, right: &Group, cx: &Control) -> Result<BigUint> {
        let _task = cx.task("counting double cosets");
        let shape = |x: &Element| (self.order_of(x), self.as_perm().map(|_| x.perm().cycle_type()));
        // For each class of the group that meets `left`: a member, and how many elements it has of each subgroup.
        let mut met = FxHashMap::<_, Vec<(Element, [BigUint; 2])>>::default();
        let sides = [&left.classes(cx)?.list, &right.classes(cx)?.list];
        let shapes = FxHashSet::from_iter(sides[1].iter().map(|class| shape(&class.representative())));
        for (side, classes) in sides.into_iter().enumerate() {
            'classes: for class in classes {
                cx.check()?;
                let x = class.representative();
                let own = shape(&x);
                if !shapes.contains(&own) {
                    continue;
                }
                let alike = met.entry(own).or_default();
                for (member, counts) in alike.iter_mut() {
                    if self.conjugator(&x, member, cx)?.is_some() {
                        counts[side] += &class.size;
                        continue 'classes;
                    }
                }
                alike.extend((side == 0).then(|| (x.into_owned(), [class.size.clone(), BigUint::ZERO])));
            }
        }
        let mut sum = BigUint::ZERO;
        for (x, [ours, theirs]) in met.into_values().flatten().filter(|(_, counts)| counts[1] != BigUint::ZERO) {
            sum += ours * theirs * self.centralizer(&[x], cx)?.order();
        }
        Ok(sum / (left.order() * right.order()))
    }

    /// The first element and the size of each part of a partition of the listing.
    pub(in crate::group) fn first_members(&self, parts: &Partition, cx: &Control) -> Result<Vec<(Member, BigUint)>> {
        let listing = self.listing(cx)?;
        let member = |(&first, &size): (&u32, &u32)| cx.check().map(|()| (listing.member(first), size.into()));
        parts.firsts.iter().zip(&parts.sizes).map(member).collect()
    }

    /// The sets `x subgroup`, in the order of their first elements.
    pub fn left_cosets(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        Cosets::plan(self.profile()).run(cx, |method| match (method, self.view(subgroup)) {
            (Cosets::Chain, View::Perm(group, within)) => {
                let least = CosetSpace::new(group, within, cx)?.representatives;
                Ok(Some(least.into_iter().map(|x| Subset::left_coset(Element::Perm(x), subgroup)).collect()))
            }
            (Cosets::Chain, View::Polycyclic(group, within)) => {
                let (count, cosets) =
                    (limits::COSETS.check_big(&(self.order() / subgroup.order()))?, PcSection::new(group, within));
                let coset = |place| {
                    cx.poll(place).map(|()| Subset::left_coset(Element::Exponents(cosets.coset_at(place)), subgroup))
                };
                (0..count).map(coset).collect::<Result<_>>().map(Some)
            }
            (Cosets::Chain, View::Indexed(..)) => Ok(None),
            (Cosets::Listing, _) => self.double_cosets(&self.trivial_subgroup(), subgroup, cx).map(Some),
        })
    }

    /// How some elements permute the places of the left cosets.
    pub fn on_cosets(&self, subgroup: &Group, elements: &[Element], cx: &Control) -> Result<Vec<Perm>> {
        Cosets::plan(self.profile()).run(cx, |method| match (method, self.view(subgroup)) {
            (Cosets::Chain, View::Perm(group, within)) => {
                let space = CosetSpace::new(group, within, cx)?;
                elements.iter().map(|x| space.action(x.perm(), cx)).collect::<Result<_>>().map(Some)
            }
            (Cosets::Chain, View::Polycyclic(group, within)) => {
                let (count, cosets) =
                    (limits::COSETS.check_big(&(self.order() / subgroup.order()))?, PcSection::new(group, within));
                let perm = |x: &Element| {
                    let image = |place| {
                        cx.poll(place)
                            .map(|()| cosets.place_of_coset(group.pc().mul(x.exponents(), &cosets.coset_at(place))))
                    };
                    Ok(Perm::from_images(&(0..count).map(image).collect::<Result<Vec<_>>>()?))
                };
                elements.iter().map(perm).collect::<Result<_>>().map(Some)
            }
            (Cosets::Chain, View::Indexed(..)) => Ok(None),
            (Cosets::Listing, _) => {
                let listing = self.listing(cx)?;
                let cosets = listing.table.double_cosets(&[], &listing.members(subgroup), cx)?;
                let perm = |x: u32| {
                    Perm::from_fn(cosets.len(), |at| cosets.part(listing.table.mul(x, cosets.firsts[at]) as usize))
                };
                Ok(Some(listing.positions(elements).into_iter().map(perm).collect()))
            }
        })
    }

    /// The sets `subgroup x`.
    pub fn right_cosets(&self, subgroup: &Group, cx: &Control) -> Result<Vec<Subset>> {
        self.double_cosets(subgroup, &self.trivial_subgroup(), cx)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{alternating, symmetric, wreath};
    use algebra::random::Random;

    #[test]
    fn double_cosets_are_as_many_as_are_counted() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        let solvable = Group::from(wreath(&symmetric(3), &symmetric(3)));
        let polycyclic = solvable.model(cx).unwrap().group.clone().into();
        for group in [symmetric(6).into(), alternating(7).into(), solvable, polycyclic] {
            for round in 0..20 {
                let mut element = || group.power(&group.random(&mut rng, cx).unwrap(), &(1 + round % 3).into());
                let left = group.subgroup(&[element(), element()], cx).unwrap();
                let right = group.subgroup(&[element()], cx).unwrap();
                let listed = group.double_cosets(&left, &right, cx).unwrap().len();
                assert_eq!(group.double_coset_count(&left, &right, cx), Ok(listed.into()));
            }
        }
    }
}
