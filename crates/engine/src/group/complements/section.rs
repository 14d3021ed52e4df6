//! The complements across one elementary abelian section.

use num_bigint::BigUint;

use super::relators::Relators;
use super::sequence::Sequence;
use crate::group::{Element, Group};
use crate::layers::complements::{Solutions, changed};
use algebra::{Control, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    One,
    EachClass,
}

/// The subgroups that are complements of an elementary abelian section modulo its bottom, no two conjugate. They are
/// counted before any is listed.
pub struct SectionComplements<'a> {
    group: &'a Group,
    gens: &'a [Element],
    bottom: Group,
    layer: Sequence,
    solutions: Solutions,
    order: BigUint,
}

impl<'a> SectionComplements<'a> {
    /// `gens` generate the group, which is not the section's top. `None` if there is no complement.
    pub fn find(
        group: &'a Group,
        gens: &'a [Element],
        [top, bottom]: [&Group; 2],
        wanted: Wanted,
        cx: &Control,
    ) -> Result<Option<SectionComplements<'a>>> {
        let index = top.order() / bottom.order();
        let order = group.order() / &index;
        let mut layer = Sequence::through(group, &[top.clone(), bottom.clone()], cx)?;
        let mut relators = Relators::new(group, top, gens, cx)?;
        loop {
            relators.draw_more(cx)?;
            let Some(mut solutions) = Solutions::find(&layer, 0, gens, &relators.words, cx)? else { return Ok(None) };
            if wanted == Wanted::One {
                solutions.keep_first();
            }
            let found =
                SectionComplements { group, gens, bottom: bottom.clone(), layer, solutions, order: order.clone() };
            if found.are_all_complements(cx)? {
                return Ok(Some(found));
            }
            layer = found.layer;
        }
    }

    /// Too few relators let false solutions in. The true ones are an affine space, so a spanning set tells.
    fn are_all_complements(&self, cx: &Control) -> Result<bool> {
        for change in self.solutions.spanning() {
            if self.group.subgroup(&self.generators(&change), cx)?.order() != &self.order {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn generators(&self, change: &[u32]) -> Vec<Element> {
        [changed(&self.layer, 0, self.gens, change), self.bottom.gens()].concat()
    }

    pub fn count(&self) -> BigUint {
        self.solutions.count()
    }

    pub fn all(&self, cx: &Control) -> Result<Vec<Group>> {
        let complement =
            |change: Vec<u32>| cx.reserve(0).map(|()| self.group.with_order(&self.generators(&change), &self.order));
        self.solutions.all().map(complement).collect()
    }
}
