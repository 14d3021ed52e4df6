//! The second cohomology group of a solvable group over a field, and its classes that are stable in a larger group.
//!
//! For n generators and dimension d there are d n²/2 unknowns, and d n³/6 equations.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::collector::{Collector, Report, Use};
use super::fusion::{Meeting, each_meeting};
use super::{Solvable, derivatives};
use crate::modules::Generated;
use crate::polycyclic::Exponents;
use crate::presentation::Letter;
use algebra::linear::{Combinations, Module, Rows, Span};
use algebra::{Control, Result, limits};

/// How any element acts. Each matrix is made from that of a shorter word, and kept.
pub struct Matrices {
    /// It is for the generators of the presentation.
    pub module: Module,
    /// `None` if the action is trivial.
    known: Option<FxHashMap<Exponents, Rows>>,
    identity: Rows,
}

/// Some classes of the second cohomology group, which are independent.
pub struct Classes<'a> {
    pub collector: Collector<'a>,
    pub matrices: Matrices,
    coboundaries: Span,
    /// Each has the tails of all the relations.
    pub basis: Rows,
    /// For each relation, its tail in each class.
    tails: Vec<Rows>,
    cx: &'a Control,
}

impl Matrices {
    fn new(module: Module) -> Matrices {
        let start = (vec![0; module.actions.len()], module.identity());
        Matrices {
            known: (!module.is_trivial()).then(|| FxHashMap::from_iter([start])),
            identity: module.identity(),
            module,
        }
    }

    pub fn of(&mut self, x: &[u32], cx: &Control) -> Result<&Rows> {
        let Some(known) = &mut self.known else { return Ok(&self.identity) };
        if !known.contains_key(x) {
            let (mut shorter, mut dropped) = (x.to_vec(), Vec::new());
            while !known.contains_key(&shorter) {
                let last = shorter.iter().rposition(|&exponent| exponent > 0).expect("the identity is known");
                shorter[last] -= 1;
                dropped.push(last);
            }
            for last in dropped.into_iter().rev() {
                let matrix = self.module.actions[last].mul(&known[&shorter], cx)?;
                shorter[last] += 1;
                known.insert(shorter.clone(), matrix);
            }
        }
        Ok(&known[x])
    }

    /// The module as some other elements act on it.
    pub fn restricted(&mut self, elements: &[Exponents], cx: &Control) -> Result<Module> {
        let actions = elements.iter().map(|x| self.of(x, cx).cloned()).collect::<Result<_>>()?;
        Ok(self.module.with_actions(self.module.dimension, actions))
    }

    /// The equations that consistent tails obey.
    fn equations(&mut self, collector: &Collector, cx: &Control) -> Result<Span> {
        let (lanes, size) = (self.module.lanes.clone(), self.module.dimension);
        let unknowns = limits::TAILS.check(size * collector.words.len())?;
        let mut equations = Span::new(&lanes, unknowns);
        for overlap in collector.overlaps() {
            let mut sums = BTreeMap::new();
            collector.trace_overlap(overlap, &mut |Use { relation, is_negative, prefix }| {
                let sum = sums.entry(relation).or_insert_with(|| Rows::zero(&lanes, size, size));
                sum.add_multiple(if is_negative { lanes.field.neg(1) } else { 1 }, self.of(prefix, cx)?);
                Ok(())
            })?;
            let mut rows = Rows::zero(&lanes, size, unknowns);
            sums.iter().for_each(|(relation, sum)| rows.place(0, relation * size, &sum.transposed()));
            rows.rows().try_for_each(|row| cx.reserve(0).map(|()| _ = equations.insert(row.to_vec())))?;
        }
        Ok(equations)
    }
}

impl<'a> Classes<'a> {
    /// A basis of the classes of the subgroup that come from the whole group. Its index is prime to the characteristic.
    pub fn stable(whole: &Generated, module: &Module, subgroup: &'a Solvable, cx: &'a Control) -> Result<Classes<'a>> {
        let _task = cx.task("finding cocycles");
        let collector = Collector::new(subgroup.presented.pc(), cx);
        let mut matrices = Matrices::new(whole.restricted(module, &subgroup.generators(cx)?, cx)?);
        let cocycles = matrices.equations(&collector, cx)?.annihilator(cx)?;
        let coboundaries = Span::of(&derivatives(&collector.pc.relators(cx)?, &matrices.module, cx)?, cx)?;
        let mut span = coboundaries.clone();
        let basis = Rows::of(&module.lanes, cocycles.width(), cocycles.rows().filter(|row| span.insert(row.to_vec())));
        let mut classes = Classes { collector, matrices, coboundaries, basis: basis.clone(), tails: Vec::new(), cx };
        classes.set_basis(basis);
        if classes.count() > 0 {
            let mut keep = |meeting: Meeting| {
                let conjugation = whole.restricted(module, std::slice::from_ref(&meeting.conjugator), cx)?;
                classes.keep_stable(&meeting, &conjugation.actions[0])?;
                Ok(if classes.count() > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
            };
            each_meeting(&whole.group, subgroup, module.is_trivial(), &mut keep, cx)?;
        }
        Ok(classes)
    }

    pub fn count(&self) -> usize {
        self.basis.height()
    }

    fn set_basis(&mut self, basis: Rows) {
        let size = self.matrices.module.dimension;
        self.tails = (0..self.collector.words.len())
            .map(|at| basis.block(0..basis.height(), at * size..(at + 1) * size))
            .collect();
        self.basis = basis;
    }

    /// The sum of the tails that are reported, in each class.
    pub fn tail(&mut self, trace: impl FnOnce(&Collector, Report) -> Result<()>) -> Result<Rows> {
        let Classes { collector, matrices, tails, basis, cx, .. } = self;
        let lanes = &basis.lanes;
        let mut sums = [(); 2].map(|()| Rows::zero(lanes, basis.height(), matrices.module.dimension));
        trace(collector, &mut |Use { relation, is_negative, prefix }| {
            let (matrix, sum) = (matrices.of(prefix, cx)?, &mut sums[usize::from(is_negative)]);
            tails[relation].rows().enumerate().for_each(|(class, tail)| matrix.add_image(sum.row_mut(class), tail));
            Ok(())
        })?;
        let [mut sum, negative] = sums;
        sum.add_multiple(lanes.field.neg(1), &negative);
        Ok(sum)
    }

    /// The tails of another group's relators, where its generators have these images, and then a map of the module is applied.
    fn pulled_back(&mut self, relators: &[Vec<Letter>], images: &[Exponents], map: &Rows) -> Result<Rows> {
        let cx = self.cx;
        let tail = |relator: &Vec<Letter>| {
            self.tail(|collector, report| collector.trace_relator(relator, images, report))?.mul(map, cx)
        };
        let tails = relators.iter().map(tail).collect::<Result<Vec<_>>>()?;
        Ok(Rows::beside(&map.lanes, self.count(), &tails))
    }

    /// The two restrictions must differ by a coboundary.
    fn keep_stable(&mut self, Meeting { relators, images, .. }: &Meeting, conjugation: &Rows) -> Result<()> {
        let (cx, lanes) = (self.cx, &conjugation.lanes);
        let mut differences = self.pulled_back(relators, &images[0], &self.matrices.module.identity())?;
        differences.add_multiple(lanes.field.neg(1), &self.pulled_back(relators, &images[1], conjugation)?);
        let coboundaries = Span::of(&derivatives(relators, &self.matrices.restricted(&images[0], cx)?, cx)?, cx)?;
        let errors = Rows::of(lanes, differences.width(), differences.rows().map(|row| coboundaries.remainder(row)));
        if !errors.is_zero() {
            self.set_basis(errors.nullspace(cx)?.mul(&self.basis, cx)?);
        }
        Ok(())
    }

    /// The matrix by which the classes are moved, when the generators go to these images and the module has this map. It
    /// takes the images' action to that of the generators. All the classes that it reaches are here.
    pub fn moved_by(&mut self, images: &[Exponents], map: &Rows) -> Result<Rows> {
        let moved = self.pulled_back(&self.collector.pc.relators(self.cx)?, images, map)?;
        let mut known = Combinations::new(&map.lanes, moved.width(), self.count());
        self.basis.rows().enumerate().for_each(|(at, row)| _ = known.offer(self.coboundaries.remainder(row), at));
        Ok(Rows::of(&map.lanes, self.count(), moved.rows().map(|row| known.express(self.coboundaries.remainder(row)))))
    }
}
