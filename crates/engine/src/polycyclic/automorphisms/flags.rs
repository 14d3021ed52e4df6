//! Phase 2 in a p-group: the stabiliser of a subspace of the dual of the multiplicator.
//!
//! The whole orbit may be far too long. So a basis is chosen through a composition series of the module, and the subspace is
//! fixed modulo one term after another, and within that from its lowest rows up. Under a p-group each of those orbits has at
//! most p points.

use std::ops::Range;

use super::Step;
use super::extension::Extension;
use super::hybrid::{Hybrid, Member};
use super::map::Map;
use crate::polycyclic::cover::Cover;
use algebra::Result;
use algebra::linear::{Echelon, Module, Rows};
use algebra::matrix::Matrix;
use algebra::ring::Ring;

/// A submodule, with a basis in which each term of a composition series is spanned by the last few vectors.
struct Flag {
    span: Echelon,
    basis: Matrix,
    /// From coordinates in the span to those in the basis.
    back: Matrix,
    factors: Vec<Range<usize>>,
}

impl Flag {
    /// `None` if a vector is outside the submodule.
    fn coordinates(&self, vectors: &Matrix, field: &Ring) -> Option<Matrix> {
        let row = |vector: &[u32]| {
            let mut rest = vector.to_vec();
            let within = self.span.reduce(&mut rest);
            rest.iter().all(|&entry| entry == 0).then(|| self.back.combination(&within, field))
        };
        vectors.rows().map(row).collect()
    }
}

/// The reduced rows of a subspace modulo the vectors from `end` on, of its meet with those from `start` on.
fn part(rows: &Matrix, start: usize, end: usize, field: &Ring) -> Matrix {
    let span = Echelon::of(field, rows.rows().map(|row| &row[..end])).reduced();
    span.basis.rows().zip(&span.pivots).filter(|(_, pivot)| **pivot >= start).map(|(row, _)| row.to_vec()).collect()
}

impl Step<'_> {
    fn flag(&self, subspace: &Matrix, actions: Vec<Matrix>) -> Result<Flag> {
        let field = &self.own.field;
        let module = Module::new(field, subspace.width(), &actions);
        let (submodule, basis) = module.submodule(&Rows::pack(&module.lanes, module.dimension, subspace), self.cx)?;
        let span = Echelon::of(field, basis.unpack().rows());
        let terms = submodule.composition_flag(self.cx)?;
        let within: Matrix = terms[terms.len() - 1].rows().rev().map(<[u32]>::to_vec).collect();
        let starts =
            Vec::from_iter(terms.iter().rev().map(|term| basis.height() - term.height()).chain([basis.height()]));
        Ok(Flag {
            basis: within.mul(&span.basis, field),
            back: within.inverse(field).expect("it is a basis"),
            factors: starts.windows(2).map(|at| at[0]..at[1]).collect(),
            span,
        })
    }

    pub(super) fn stabilize_in_cover(&self, group: &mut Hybrid, carried: &mut Option<Map>) -> Result<bool> {
        let (field, quotient) = (&self.own.field, self.own.quotient());
        let weights =
            quotient.layers.iter().zip(1..).flat_map(|(layer, weight)| layer.generators.clone().map(move |_| weight));
        let cover = Cover::new(self.own.pc, &Vec::from_iter(weights), self.cx)?;
        let forms = |side: &Extension, map: &Map| cover.forms(side.pc, &map.padded(side.layer.end));
        let action = |g: &Member| cover.forms(&cover.pc, &g.map.padded(cover.pc.len()));
        let subspace = forms(self.own, &Map::identity(self.own.layer.start));
        let actions = group.members().map(|g| self.cx.check().map(|()| action(g))).collect::<Result<Vec<_>>>()?;
        let one = Matrix::identity(subspace.width());
        let moving = actions.iter().filter(|matrix| **matrix != one).cloned();
        let flag = self.flag(&subspace, moving.chain([one.clone()]).collect())?;
        let in_flag =
            |action: &Matrix| flag.coordinates(&flag.basis.mul(action, field), field).expect("it is a submodule");
        group.members().zip(&actions).for_each(|(g, action)| _ = g.matrix.set(in_flag(action)));
        let own = flag.coordinates(&subspace, field).expect("it generates the submodule");
        for (at, factor) in flag.factors.iter().enumerate() {
            let image = |g: &Member, rows: &Matrix| {
                let matrix = g.matrix.get_or_init(|| in_flag(&action(g)));
                Ok(part(&rows.rows().map(|row| matrix.combination(row, field)).collect(), 0, factor.end, field))
            };
            let theirs = |carried: &Option<Map>| {
                self.theirs.zip(carried.as_ref()).map(|(side, map)| flag.coordinates(&forms(side, map), field))
            };
            let whole = part(&own, 0, factor.end, field);
            let is_same = match theirs(carried) {
                Some(None) => return Ok(false),
                rows => rows.flatten().is_none_or(|rows| part(&rows, 0, factor.end, field) == whole),
            };
            if is_same && group.members().all(|g| image(g, &whole).is_ok_and(|rows| rows == whole)) {
                continue;
            }
            for start in flag.factors[..=at].iter().rev().map(|factor| factor.start) {
                let target = theirs(carried).flatten().map(|rows| part(&rows, start, factor.end, field));
                let point = part(&own, start, factor.end, field);
                let back = group.stabilize(self.own.quotient(), point, image, target.as_ref(), self.most, self.cx)?;
                if !self.carry(carried, back) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
