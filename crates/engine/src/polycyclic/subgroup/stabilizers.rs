//! Centralisers, intersections, normalisers and conjugacy, down one layer after another (Glasby and Slattery, 1990).
//!
//! What keeps a thing modulo one term of the series moves it only within the next layer, so each orbit is short: in a
//! p-group it has at most p points. The layers in which nothing moves are passed over.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Rows;
use super::orbit::SolvableOrbit;
use crate::polycyclic::{Exponents, PcGroup, PcPresentation, depth};
use algebra::{Control, Result};

/// Something that the presented group acts on.
trait Thing: Sized {
    /// A part of it, modulo a term of the series.
    type Part: Hash + Eq;

    fn image(&self, g: &Exponents) -> Self;

    /// The first depth at which `g` changes it.
    fn first_change(&self, g: &Exponents) -> Option<usize>;

    /// The first depth at which the two differ.
    fn first_difference(&self, other: &Self) -> Option<usize>;

    /// It is fixed down to the end of a layer by fixing the part for each of these ranges in turn.
    fn stages(&self, layer: Range<usize>) -> Vec<Range<usize>> {
        vec![layer]
    }

    fn part(&self, stage: &Range<usize>, end: usize) -> Self::Part;

    /// `g` keeps the parts of the earlier stages.
    fn part_image(&self, part: &Self::Part, g: &Exponents, stage: &Range<usize>) -> Self::Part;
}

/// Cuts the sequence down to the stabiliser of `thing`. It gives an element that takes `other` to that, unless there is
/// none.
fn stabilize<T: Thing>(
    pc: &PcPresentation,
    sequence: &mut Vec<Exponents>,
    thing: &T,
    mut other: Option<T>,
    cx: &Control,
) -> Result<Option<Exponents>> {
    let mut transporter = pc.identity();
    let mut changes = FxHashMap::default();
    loop {
        let difference = other.as_ref().map(|other| thing.first_difference(other));
        if difference == Some(None) {
            return Ok(Some(transporter));
        }
        let mut first = difference.flatten();
        for g in sequence.iter() {
            cx.check()?;
            let change = *changes.entry(g.clone()).or_insert_with(|| thing.first_change(g));
            first = first.into_iter().chain(change).min();
        }
        let Some(layer) = first.map(|at| pc.layer_of(at)) else { return Ok(Some(transporter)) };
        for stage in thing.stages(layer.clone()) {
            let start = thing.part(&stage, layer.end);
            let is_idle = |g: &Exponents| changes.get(g).is_some_and(|at| at.is_none_or(|at| at >= layer.end));
            let mut is_first = vec![true; sequence.len()];
            let image = |k: usize, part: &T::Part| match std::mem::take(&mut is_first[k]) && is_idle(&sequence[k]) {
                true => thing.part(&stage, layer.end),
                false => thing.part_image(part, &sequence[k], &stage),
            };
            let orbit = SolvableOrbit::of_elements(pc, sequence, start, image, cx)?;
            if let Some(other) = &mut other {
                let Some(place) = orbit.points.get_index_of(&other.part(&stage, layer.end)) else { return Ok(None) };
                if place != 0 {
                    let back = pc.inverse(&orbit.element_to(pc, sequence, place));
                    *other = other.image(&back);
                    pc.multiply(&mut transporter, &back);
                }
            }
            *sequence = orbit.stabilizer(pc, sequence);
        }
    }
}

fn first_difference(x: &[u32], y: &[u32]) -> Option<usize> {
    x.iter().zip(y).position(|(a, b)| a != b)
}

/// An element, which is transformed.
struct Transformed<'a>(&'a PcPresentation, Exponents);

impl Thing for Transformed<'_> {
    type Part = Exponents;

    fn image(&self, g: &Exponents) -> Self {
        Transformed(self.0, self.0.transform(&self.1, g))
    }

    fn first_change(&self, g: &Exponents) -> Option<usize> {
        first_difference(&self.0.mul(&self.1, g), &self.0.mul(g, &self.1))
    }

    fn first_difference(&self, other: &Self) -> Option<usize> {
        first_difference(&self.1, &other.1)
    }

    fn part(&self, _: &Range<usize>, end: usize) -> Exponents {
        self.1[..end].to_vec()
    }

    fn part_image(&self, part: &Exponents, g: &Exponents, _: &Range<usize>) -> Exponents {
        self.0.transform(part, g)
    }
}

/// A left coset, by its first element. `g` takes it to its product with `g⁻¹`.
struct Coset<'a>(&'a PcGroup, Exponents);

impl Thing for Coset<'_> {
    type Part = Exponents;

    fn image(&self, g: &Exponents) -> Self {
        Coset(self.0, self.0.least_in_coset(self.0.pc().divide(g, &self.1)))
    }

    fn first_change(&self, g: &Exponents) -> Option<usize> {
        self.first_difference(&self.image(g))
    }

    fn first_difference(&self, other: &Self) -> Option<usize> {
        first_difference(&self.1, &other.1)
    }

    fn part(&self, _: &Range<usize>, end: usize) -> Exponents {
        self.1[..end].to_vec()
    }

    fn part_image(&self, part: &Exponents, g: &Exponents, _: &Range<usize>) -> Exponents {
        self.0.least_in_coset(self.0.pc().divide(g, part))
    }
}

/// A subgroup, which is transformed, and a few generators of it. A part is its canonical rows in one layer.
struct Subgroup(PcGroup, Vec<Exponents>);

impl Subgroup {
    fn first_outside(&self, elements: impl Iterator<Item = Exponents>) -> Option<usize> {
        elements.filter_map(|mut x| self.0.rows().sift(self.0.pc(), &mut x)).min()
    }
}

impl Thing for Subgroup {
    type Part = Vec<Exponents>;

    fn image(&self, g: &Exponents) -> Self {
        let transform = |x: &Exponents| self.0.pc().transform(x, g);
        Subgroup(self.0.of_sequence(self.0.sequence().map(transform)), self.1.iter().map(transform).collect())
    }

    fn first_change(&self, g: &Exponents) -> Option<usize> {
        self.first_outside(self.1.iter().map(|x| self.0.pc().transform(x, g)))
    }

    /// The two have the same dimensions.
    fn first_difference(&self, other: &Self) -> Option<usize> {
        self.first_outside(other.1.iter().cloned())
    }

    fn stages(&self, layer: Range<usize>) -> Vec<Range<usize>> {
        let has_rows = |stage: &Range<usize>| self.0.rows().0[stage.clone()].iter().any(Option::is_some);
        self.0.pc().layers().rev().filter(|stage| stage.end <= layer.end && has_rows(stage)).collect()
    }

    fn part(&self, stage: &Range<usize>, end: usize) -> Vec<Exponents> {
        self.0.rows().0[stage.clone()].iter().flatten().map(|row| row[..end].to_vec()).collect()
    }

    fn part_image(&self, part: &Vec<Exponents>, g: &Exponents, stage: &Range<usize>) -> Vec<Exponents> {
        let pc = self.0.pc();
        let mut rows = Rows::none(part[0].len());
        part.iter().for_each(|x| rows.insert(pc, pc.transform(x, g)));
        rows.make_canonical(pc, stage.clone());
        rows.0.into_iter().flatten().map(|row| self.0.rows().reduce(pc, row, stage.end)).collect()
    }
}

impl PcGroup {
    fn stabilizer<T: Thing>(&self, things: impl IntoIterator<Item = T>, cx: &Control) -> Result<PcGroup> {
        let mut sequence = Vec::from_iter(self.sequence().cloned());
        let before = sequence.len();
        for thing in things {
            stabilize(self.pc(), &mut sequence, &thing, None, cx)?;
        }
        Ok(if sequence.len() == before { self.clone() } else { self.of_sequence(sequence.into_iter()) })
    }

    /// An element that takes `from` to `to`.
    fn transporter<T: Thing>(&self, from: T, to: &T, cx: &Control) -> Result<Option<Exponents>> {
        stabilize(self.pc(), &mut self.sequence().cloned().collect(), to, Some(from), cx)
    }

    pub(crate) fn centralizer(&self, elements: &[Exponents], cx: &Control) -> Result<PcGroup> {
        self.stabilizer(elements.iter().filter(|x| depth(x).is_some()).map(|x| Transformed(self.pc(), x.clone())), cx)
    }

    /// A `g` with `g x g⁻¹ = y`.
    pub(crate) fn conjugator(&self, x: &Exponents, y: &Exponents, cx: &Control) -> Result<Option<Exponents>> {
        self.transporter(Transformed(self.pc(), y.clone()), &Transformed(self.pc(), x.clone()), cx)
    }

    /// Within the normaliser of the subgroup that the set generates, by its whole orbit.
    pub(crate) fn complex_stabilizer(&self, mut set: Vec<Exponents>, cx: &Control) -> Result<PcGroup> {
        let pc = self.pc();
        let sequence = Vec::from_iter(self.normalizer(&self.closure(&set, &[], None, cx)?, cx)?.sequence().cloned());
        set.sort_unstable();
        set.dedup();
        let image = |k: usize, set: &Vec<Exponents>| {
            let mut image = Vec::from_iter(set.iter().map(|x| pc.transform(x, &sequence[k])));
            image.sort_unstable();
            image
        };
        Ok(self.of_sequence(
            SolvableOrbit::of_elements(pc, &sequence, set, image, cx)?.stabilizer(pc, &sequence).into_iter(),
        ))
    }

    pub(crate) fn intersection(&self, other: &PcGroup, cx: &Control) -> Result<PcGroup> {
        self.stabilizer([Coset(other, self.pc().identity())], cx)
    }

    /// Whether `y` is in `self x right`.
    pub(crate) fn has_in_double_coset(&self, x: &[u32], right: &PcGroup, y: &[u32], cx: &Control) -> Result<bool> {
        let [x, y] = [x, y].map(|z| Coset(right, right.least_in_coset(z.to_vec())));
        Ok(self.transporter(x, &y, cx)?.is_some())
    }

    pub(crate) fn normalizer(&self, subgroup: &PcGroup, cx: &Control) -> Result<PcGroup> {
        self.stabilizer([Subgroup(subgroup.clone(), subgroup.gens())], cx)
    }

    /// A `g` with `g a g⁻¹ = b`.
    pub(crate) fn subgroup_conjugator(&self, a: &PcGroup, b: &PcGroup, cx: &Control) -> Result<Option<Exponents>> {
        if a.dimensions() != b.dimensions() {
            return Ok(None);
        }
        self.transporter(Subgroup(b.clone(), b.gens()), &Subgroup(a.clone(), a.gens()), cx)
    }
}
