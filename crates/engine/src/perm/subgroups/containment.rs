//! Whether a subgroup lies in some conjugate of another, B: whether it fixes a coset of B.
//!
//! The cosets that one of its elements x fixes are an orbit of the centraliser of x for each class of B that is
//! conjugate to x. So x is taken with a small centraliser, and the index does not matter.

use std::sync::OnceLock;

use num_integer::Integer;

use crate::orbit::Orbit;
use crate::perm::structure::classes::PermClasses;
use crate::perm::{Perm, PermGroup};
use crate::strategy::Containment;
use algebra::arrange::Arrange;
use algebra::control::cached;
use algebra::random::Random;
use algebra::{Control, Result};

/// The element is the one with the fewest cycles among so many.
const CANDIDATES: usize = 20;

pub struct Overgroup {
    pub group: PermGroup,
    classes: OnceLock<PermClasses>,
}

impl Overgroup {
    pub fn new(group: PermGroup) -> Overgroup {
        Overgroup { group, classes: OnceLock::new() }
    }

    /// Both lie in `whole`, which conjugates.
    pub fn holds_conjugate_of(&self, subgroup: &PermGroup, whole: &PermGroup, cx: &Control) -> Result<bool> {
        let longest = |group: &PermGroup| group.orbits().sizes.into_iter().max();
        if !self.group.order().is_multiple_of(subgroup.order()) || longest(subgroup) > longest(&self.group) {
            return Ok(false);
        }
        Containment::plan(whole.profile(), &(whole.order() / self.group.order())).run(cx, |method| match method {
            Containment::Conjugacy if self.group.order() == subgroup.order() => {
                Ok(Some(whole.subgroup_conjugator(subgroup, &self.group, cx)?.is_some()))
            }
            Containment::Conjugacy => Ok(None),
            Containment::FixedCosets => self.has_coset_fixed_with_element(subgroup, whole, cx).map(Some),
            Containment::Cosets => self.has_fixed_coset(subgroup, whole.identity(), whole, cx).map(Some),
        })
    }

    /// It looks only among the cosets that one element of the subgroup fixes.
    fn has_coset_fixed_with_element(&self, subgroup: &PermGroup, whole: &PermGroup, cx: &Control) -> Result<bool> {
        let mut rng = Random::fixed();
        let mut randoms = (0..CANDIDATES).map(|_| subgroup.random(&mut rng, cx)).collect::<Result<Vec<_>>>()?;
        randoms.arrange_by_key(|x| {
            let mut cycles = 0;
            x.each_cycle(|_| cycles += 1);
            cycles
        });
        let x = &randoms[0];
        let cycle_type = x.cycle_type();
        let centralizer = OnceLock::new();
        for class in &cached(&self.classes, || PermClasses::new(&self.group, cx))?.classes {
            if class.representative.cycle_type() == cycle_type
                && let Some(g) = whole.conjugator(&class.representative, x, cx)?
                && self.has_fixed_coset(
                    subgroup,
                    g,
                    cached(&centralizer, || whole.centralizer(&randoms[..1], cx))?,
                    cx,
                )?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the subgroup fixes a coset in the orbit of that of `g` under `moving`.
    fn has_fixed_coset(&self, subgroup: &PermGroup, g: Perm, moving: &PermGroup, cx: &Control) -> Result<bool> {
        let image = |k: usize, x: &Perm| self.group.least_in_coset(moving.gens()[k].mul(x), cx);
        for x in Orbit::of(self.group.least_in_coset(g, cx)?, moving.gens().len(), image, cx)?.points {
            if self.group.has_coset_fixed_by(&x, subgroup, cx)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
