//! The complements across one layer, by first cohomology (Holt, Eick and O'Brien, section 7.6).
//!
//! The generators are changed by unknown vectors of the layer, and each relator gives linear equations for them. With k
//! generators and a layer of dimension d, the relators are evaluated k·d + 1 times.

use num_bigint::BigUint;

use super::layer::Layer;
use super::relators::Relators;
use crate::group::{Element, Group};
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result, arith};

/// The changes of the generators that take the relators out of a layer, up to conjugation by the layer.
pub struct Solutions {
    field: Ring,
    first: Vec<u32>,
    /// A basis of the cocycles modulo the coboundaries.
    directions: Matrix,
}

impl Solutions {
    /// The relators must lie in the layer at these generators. `None` if there is no solution.
    pub fn find(
        group: &Group,
        gens: &[Element],
        layer: &Layer,
        relators: &Relators,
        cx: &Control,
    ) -> Result<Option<Solutions>> {
        let field = &layer.field;
        let unknowns = gens.len() * layer.basis.len();
        let mut rows = Matrix::from_iter([relators.at(gens.to_vec(), layer, cx)?]);
        for unknown in 0..unknowns {
            let mut row = relators.at(layer.changed(group, gens, &unit(unknowns, unknown)), layer, cx)?;
            field.add_multiple(&mut row, field.neg(1), &rows[0]);
            rows.push_row(row);
        }
        // The nullspace comes in echelon form, so at most one of its vectors takes the constant row, and that once.
        let nullspace = rows.nullspace(field);
        let (solving, homogeneous): (Vec<_>, Vec<_>) = nullspace.rows().partition(|v| v[0] != 0);
        let Some(first) = solving.first() else { return Ok(None) };
        let coboundary = |b: &Element| {
            gens.iter().flat_map(|g| layer.vector(&group.commutator(&group.inverse(g), b))).collect::<Vec<_>>()
        };
        let mut span = Echelon::of(field, layer.basis.iter().map(coboundary));
        let cocycles = homogeneous.iter().map(|vector| vector[1..].to_vec());
        let directions = cocycles.filter(|cocycle| span.insert(cocycle.clone())).collect();
        Ok(Some(Solutions { field: field.clone(), first: first[1..].to_vec(), directions }))
    }

    pub fn count(&self) -> BigUint {
        BigUint::from(self.field.p).pow(self.directions.height() as u32)
    }

    /// The first, and one step from it in each direction. Their affine span is all of them.
    fn spanning(&self) -> impl Iterator<Item = Vec<u32>> {
        let step = |direction: &[u32]| {
            let mut change = self.first.clone();
            self.field.add_multiple(&mut change, 1, direction);
            change
        };
        [self.first.clone()].into_iter().chain(self.directions.rows().map(step))
    }

    /// Counts like an odometer: p steps in one direction come back to the start, and carry into the next.
    pub fn all(&self) -> impl Iterator<Item = Vec<u32>> {
        let mut digits = vec![0; self.directions.height()];
        std::iter::successors(Some(self.first.clone()), move |last| {
            let mut change = last.clone();
            let has_next = digits.iter_mut().zip(self.directions.rows()).any(|(digit, direction)| {
                self.field.add_multiple(&mut change, 1, direction);
                *digit = self.field.add(*digit, 1);
                *digit != 0
            });
            has_next.then_some(change)
        })
    }
}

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
    layer: Layer,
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
        let mut layer = Layer::new(top, bottom, arith::smooth_factors(&index, cx)?[0].0, cx)?;
        let mut relators = Relators::new(group, top, gens, cx)?;
        loop {
            relators.draw_more(cx)?;
            let Some(mut solutions) = Solutions::find(group, gens, &layer, &relators, cx)? else { return Ok(None) };
            if wanted == Wanted::One {
                solutions.directions = Matrix::default();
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
        [self.layer.changed(self.group, self.gens, change), self.bottom.gens()].concat()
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
