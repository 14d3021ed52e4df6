//! The complements of R, by first cohomology in one layer after another (Celler, Neubüser and Wright, 1990; Holt, Eick
//! and O'Brien, section 7.6).
//!
//! The group's generators are changed by unknown vectors of a layer, and each relator of G/R gives linear equations for
//! them. With k generators and a layer of dimension d, the relators are evaluated k·d + 1 times.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use super::{Layer, PolycyclicSequence};
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};
use algebra::{Control, Result};

/// One line of a straight-line program. The first lines are the generators, and have no step.
pub enum Step {
    Product(usize, usize),
    Inverse(usize),
}

impl Step {
    fn value<S: PolycyclicSequence>(&self, sequence: &S, lines: &[S::Element]) -> S::Element {
        match *self {
            Step::Product(a, b) => sequence.mul(&lines[a], &lines[b]),
            Step::Inverse(a) => sequence.inverse(&lines[a]),
        }
    }
}

/// Some words in the generators, as lines of one straight-line program.
#[derive(Default)]
pub struct Words {
    pub steps: Vec<Step>,
    pub lines: Vec<usize>,
}

impl Words {
    /// Their values at some generators, which must lie in a layer, as one long vector.
    fn vector_at<S: PolycyclicSequence>(
        &self,
        sequence: &S,
        depth: usize,
        gens: Vec<S::Element>,
        cx: &Control,
    ) -> Result<Vec<u32>> {
        cx.check()?;
        let mut values = gens;
        for step in &self.steps {
            values.push(step.value(sequence, &values));
        }
        Ok(self.lines.iter().flat_map(|&line| sequence.exponents(depth, values[line].clone())).collect())
    }
}

/// Each generator times the element of a layer that its part of `change` stands for.
pub fn changed<S: PolycyclicSequence>(
    sequence: &S,
    depth: usize,
    gens: &[S::Element],
    change: &[u32],
) -> Vec<S::Element> {
    let basis = &sequence.layers()[depth].basis;
    let times = |(g, vector): (&S::Element, &[u32])| {
        let mut factor = sequence.identity();
        for (b, &exponent) in basis.iter().zip(vector).rev().filter(|(_, exponent)| **exponent > 0) {
            sequence.premultiply_by_power(&mut factor, b, exponent.into());
        }
        sequence.mul(g, &factor)
    };
    gens.iter().zip(change.chunks(basis.len())).map(times).collect()
}

/// The changes of the generators that take the relators out of a layer, up to conjugation by the layer.
pub struct Solutions {
    field: Ring,
    first: Vec<u32>,
    /// A basis of the cocycles modulo the coboundaries.
    directions: Matrix,
}

impl Solutions {
    /// The relators must lie in the layer at these generators. `None` if there is no solution.
    pub fn find<S: PolycyclicSequence>(
        sequence: &S,
        depth: usize,
        gens: &[S::Element],
        relators: &Words,
        cx: &Control,
    ) -> Result<Option<Solutions>> {
        let Layer { field, basis } = &sequence.layers()[depth];
        let unknowns = gens.len() * basis.len();
        let mut rows = Matrix::from_iter([relators.vector_at(sequence, depth, gens.to_vec(), cx)?]);
        for unknown in 0..unknowns {
            let changed = changed(sequence, depth, gens, &unit(unknowns, unknown));
            let mut row = relators.vector_at(sequence, depth, changed, cx)?;
            field.add_multiple(&mut row, field.neg(1), &rows[0]);
            rows.push_row(row);
        }
        // The nullspace comes in echelon form, so at most one of its vectors takes the constant row, and that once.
        let nullspace = rows.nullspace(field);
        let (solving, homogeneous): (Vec<_>, Vec<_>) = nullspace.rows().partition(|v| v[0] != 0);
        let Some(first) = solving.first() else { return Ok(None) };
        let coboundary = |b| {
            gens.iter()
                .flat_map(|g| sequence.exponents(depth, sequence.commutator(&sequence.inverse(g), b)))
                .collect::<Vec<_>>()
        };
        let mut span = Echelon::of(field, basis.iter().map(coboundary));
        let cocycles = homogeneous.iter().map(|vector| vector[1..].to_vec());
        let directions = cocycles.filter(|cocycle| span.insert(cocycle.clone())).collect();
        Ok(Some(Solutions { field: field.clone(), first: first[1..].to_vec(), directions }))
    }

    /// Forgets all but one solution.
    pub fn keep_first(&mut self) {
        self.directions = Matrix::default();
    }

    pub fn count(&self) -> BigUint {
        BigUint::from(self.field.p).pow(self.directions.height() as u32)
    }

    /// The first, and one step from it in each direction. Their affine span is all of them.
    pub fn spanning(&self) -> impl Iterator<Item = Vec<u32>> {
        let step = |direction: &[u32]| {
            let mut change = self.first.clone();
            self.field.add_multiple(&mut change, 1, direction);
            change
        };
        [self.first.clone()].into_iter().chain(self.directions.rows().map(step))
    }

    /// It counts like an odometer: p steps in one direction come back to the start, and carry into the next.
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

/// How a search through the layers ended.
pub enum Ending<E> {
    Exhausted,
    /// The visitor stopped it at these generators.
    Stopped(Vec<E>),
    OutOfBudget,
}

pub type Visit<'a, E> = &'a mut dyn FnMut(Vec<E>) -> Result<ControlFlow<Vec<E>>>;

/// A depth-first search through the solutions in each layer.
pub struct Lifting<'a, S> {
    pub sequence: &'a S,
    pub relators: &'a Words,
    /// How many more times the relators may be evaluated. After that no second solution is tried in any layer.
    pub budget: usize,
    pub cx: &'a Control,
}

impl<S: PolycyclicSequence> Lifting<'_, S> {
    /// Visits the generators at which every relator is the identity, from some at which the relators lie in the layer
    /// at this depth.
    pub fn lift(&mut self, gens: &[S::Element], depth: usize, visit: Visit<S::Element>) -> Result<Ending<S::Element>> {
        let Some(layer) = self.sequence.layers().get(depth) else {
            return Ok(visit(gens.to_vec())?.break_value().map_or(Ending::Exhausted, Ending::Stopped));
        };
        self.budget = self.budget.saturating_sub(gens.len() * layer.basis.len() + 1);
        let Some(solutions) = Solutions::find(self.sequence, depth, gens, self.relators, self.cx)? else {
            return Ok(Ending::Exhausted);
        };
        for (tried, change) in solutions.all().enumerate() {
            self.cx.check()?;
            if tried > 0 && self.budget == 0 {
                return Ok(Ending::OutOfBudget);
            }
            match self.lift(&changed(self.sequence, depth, gens, &change), depth + 1, visit)? {
                Ending::Exhausted => {}
                other => return Ok(other),
            }
        }
        Ok(Ending::Exhausted)
    }
}
