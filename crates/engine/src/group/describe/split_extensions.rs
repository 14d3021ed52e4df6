//! Every semidirect product of two groups.

use rustc_hash::FxHashSet;

use crate::group::Group;
use crate::orbit::Orbit;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result, limits};

impl Group {
    /// The split extensions of this group by `top`, one of each isomorphism type, from the actions that are not
    /// trivial. Each acts on this group's elements, and then as `top` does. The automorphism group is listed.
    pub fn split_extensions(&self, top: &Group, cx: &Control) -> Result<Vec<Group>> {
        let size = limits::TABLE_ORDER.check_big(self.order())?;
        let table = &self.listing(cx)?.table;
        let automorphisms = table.automorphisms(cx)?.group;
        assert_eq!(automorphisms.degree(), size, "in a group with a table, they permute all the elements");
        let top = top.action(cx)?;
        let whole_top = Group::from(top.clone());
        let translation = |&g: &u32| Perm::from_fn(size, |x| table.mul(g, x as u32) as usize).beside(&top.identity());
        let mut seen = FxHashSet::default();
        let mut found: Vec<Group> = Vec::new();
        for action in whole_top.homomorphisms(&automorphisms.clone().into(), cx)? {
            let image = |g| Ok(action.map(g, cx)?.perm().clone());
            let images: Vec<_> = whole_top.gens().iter().map(image).collect::<Result<_>>()?;
            if images.iter().all(Perm::is_identity) || seen.contains(&images) {
                continue;
            }
            let mut gens: Vec<_> = table.gens.iter().map(translation).collect();
            gens.extend(images.iter().zip(top.gens()).map(|(image, g)| image.beside(g)));
            let product = Group::from(PermGroup::with_order(size + top.degree(), gens, top.order() * size));
            if !product.is_isomorphic_to_any(&found, cx)? {
                found.push(product);
            }
            let conjugated = |k: usize, images: &Vec<Perm>| {
                Ok(images.iter().map(|image| image.conjugate_by(&automorphisms.gens()[k])).collect())
            };
            seen.extend(Orbit::of(images, automorphisms.gens().len(), conjugated, cx)?.points);
        }
        Ok(found)
    }

    fn is_isomorphic_to_any(&self, others: &[Group], cx: &Control) -> Result<bool> {
        for other in others {
            if self.is_isomorphic(other, cx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::catalog::cyclic;
    use crate::test_groups;

    #[test]
    fn an_involution_acts_on_a_cycle_of_eight_in_three_ways() {
        let cx = &Control::default();
        let found = Group::from(cyclic(8)).split_extensions(&cyclic(2).into(), cx).unwrap();
        let mut numbers: Vec<_> = found.iter().map(test_groups::number_of).collect();
        numbers.sort();
        assert_eq!(numbers, [6, 7, 8]);
    }
}
