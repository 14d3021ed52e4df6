//! Cohomology, multipliers and extensions (Holt, Eick and O'Brien, sections 7.6 and 8.7; Holt, 1984 and 1985).
//!
//! In an extension each relator of a presentation has a value in the module, its *tail*.
//!
//! 1. For a solvable group, `collector` says which tails a product uses, and so which are consistent. `cocycles` solves those
//!    equations over a field, and `multiplier` over the integers, by way of `quotient`.
//! 2. For any other group that is done in a Sylow subgroup. The classes that count are those which conjugation keeps, on the
//!    subgroups of `fusion`. The transfer of `cosets` then carries one to tails for the whole group.
//! 3. `extensions` makes the groups: by polycyclic presentations, or as the permutations of `action`.

mod action;
mod cocycles;
mod collector;
mod cosets;
mod extensions;
mod fusion;
mod multiplier;
mod quotient;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use crate::group::{Element, Group};
use crate::modules::{Generated, Letters};
use crate::polycyclic::{Exponents, PcGroup, PcSection};
use crate::presentation::{Letter, Presentation};
use crate::strategy::Cohomology;
use algebra::linear::{Module, Rows, Span};
use algebra::{Control, Result};
use cocycles::Classes;

/// A solvable group as the whole of a polycyclic presentation.
struct Solvable {
    group: Group,
    section: PcSection,
    presented: PcGroup,
}

impl Solvable {
    fn new(group: &Group, cx: &Control) -> Result<Solvable> {
        let own = &group.model(cx)?.group;
        let section = PcSection::new(own, &own.trivial_subgroup());
        Ok(Solvable { group: group.clone(), presented: section.presented(cx)?, section })
    }

    fn exponents(&self, x: &Element, cx: &Control) -> Result<Exponents> {
        Ok(self.section.exponents(&self.group.model(cx)?.exponents(x)))
    }

    fn element(&self, x: &[u32], cx: &Control) -> Result<Element> {
        Ok(self.group.model(cx)?.element(&self.section.lift(x)))
    }

    /// Those of the presentation.
    fn generators(&self, cx: &Control) -> Result<Vec<Element>> {
        let model = self.group.model(cx)?;
        Ok(self.section.gens.iter().map(|g| model.element(g)).collect())
    }
}

/// Fox's derivatives: how the tails of the relators change when a generator is multiplied by a vector. There is a row for each
/// generator and vector of the basis. The kernel is the derivations, and the image is the coboundaries.
fn derivatives(relators: &[Vec<Letter>], module: &Module, cx: &Control) -> Result<Rows> {
    let (size, letters) = (module.dimension, Letters::of(module, cx)?);
    let (height, width) = (size * module.actions.len(), size * relators.len());
    cx.reserve(height.saturating_mul(module.lanes.stride(width)))?;
    let mut all = Rows::zero(&module.lanes, height, width);
    for (column, relator) in relators.iter().enumerate() {
        let mut sums = std::collections::BTreeMap::new();
        let mut prefix = module.identity();
        for &letter in relator {
            let longer = letters.matrix(letter).mul(&prefix, cx)?;
            let sum = sums.entry(letter as usize / 2).or_insert_with(|| Rows::zero(&module.lanes, size, size));
            match letter % 2 {
                0 => sum.add_multiple(1, &prefix),
                _ => sum.add_multiple(module.field().neg(1), &longer),
            }
            prefix = longer;
        }
        sums.iter().for_each(|(generator, sum)| all.place(generator * size, column * size, sum));
    }
    Ok(all)
}

impl Group {
    /// Runs some work on a solvable subgroup that has all the cohomology at this prime: the group itself, or else a Sylow subgroup.
    fn through_solvable<T>(&self, p: usize, work: impl Fn(Solvable) -> Result<T>, cx: &Control) -> Result<T> {
        Cohomology::plan(self.profile()).run(cx, |method| match method {
            Cohomology::Polycyclic if self.is_solvable(cx)? => work(Solvable::new(self, cx)?).map(Some),
            Cohomology::Polycyclic => Ok(None),
            Cohomology::Sylow => work(Solvable::new(&self.sylow(p as u64, cx)?, cx)?).map(Some),
        })
    }
}

impl Generated {
    /// Otherwise the module has no cohomology past the fixed vectors.
    fn is_modular(&self, module: &Module) -> bool {
        module.dimension > 0 && self.group.order() % module.field().p == BigUint::ZERO
    }

    pub fn first_cohomology_dimension(&self, module: &Module, cx: &Control) -> Result<usize> {
        if !self.is_modular(module) {
            return Ok(0);
        }
        let (relators, elements) = if self.group.is_solvable(cx)? {
            let solvable = Solvable::new(&self.group, cx)?;
            (solvable.presented.pc().relators(cx)?, solvable.generators(cx)?)
        } else {
            Presentation::with_elements(&self.group, cx)
                .map(|(presentation, elements)| (presentation.relators, elements))?
        };
        let changes = derivatives(&relators, &self.restricted(module, &elements, cx)?, cx)?;
        let inner = module.dimension - module.fixed_vectors(cx)?.height();
        Ok(changes.height() - Span::of(&changes, cx)?.rank() - inner)
    }

    pub fn second_cohomology_dimension(&self, module: &Module, cx: &Control) -> Result<usize> {
        if !self.is_modular(module) {
            return Ok(0);
        }
        self.group.through_solvable(module.field().p, |own| Ok(Classes::stable(self, module, &own, cx)?.count()), cx)
    }
}
