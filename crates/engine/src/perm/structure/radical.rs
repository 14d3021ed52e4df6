//! The solvable radical R, with the factor group by it and its elementary abelian layers (Holt, Eick and O'Brien,
//! section 10.1). The bases of the layers, end to end, are a polycyclic sequence of R.

use super::hom::Hom;
use super::normal::centralizer_of_factor;
use super::quotient::quotient;
use super::section::{Section, premultiply_by_power};
use super::series::{Step, chief_series, chief_series_below};
use crate::perm::{Perm, PermGroup};
use algebra::linear::Packing;
use algebra::{Control, Result};

/// The most vectors in a layer. Its affine maps are held as tables.
const LARGEST_LAYER: u32 = 1 << 22;

pub fn radical(group: &PermGroup, cx: &Control) -> Result<PermGroup> {
    radical_from(group, &chief_series(group, cx)?, cx)
}

/// It is the meet of the centralisers of the chief factors that are not abelian.
fn radical_from(group: &PermGroup, series: &[Step], cx: &Control) -> Result<PermGroup> {
    // A series that ends with all the abelian factors goes through it.
    let above = series.iter().take_while(|step| step.simple.is_some()).count();
    if series[above..].iter().all(|step| step.simple.is_none()) {
        return Ok(series[..above].last().map_or(group, |step| &step.subgroup).clone());
    }
    let mut radical = group.clone();
    let mut top = group;
    for step in series {
        if step.simple.is_some() && !radical.is_trivial() {
            radical = radical.intersection(&centralizer_of_factor(group, top, &step.subgroup, cx)?, cx)?;
        }
        top = &step.subgroup;
    }
    Ok(radical)
}

pub struct RadicalSeries {
    /// Onto G/R.
    pub top: Hom,
    /// The chief factors within R, from the top down.
    pub layers: Vec<Layer>,
}

/// A chief factor as a vector space.
pub struct Layer {
    section: Section,
    pub packing: Packing,
    /// Whether the group acts on it trivially.
    pub is_central: bool,
}

impl RadicalSeries {
    /// `None` if the radical is trivial, or has a layer that is too large.
    pub fn new(group: &PermGroup, cx: &Control) -> Result<Option<RadicalSeries>> {
        let series = chief_series(group, cx)?;
        let radical = radical_from(group, &series, cx)?;
        if radical.is_trivial() {
            return Ok(None);
        }
        let below = match series.iter().position(|step| step.simple.is_none()) {
            Some(first) if series[first..].iter().all(|step| step.simple.is_none()) => {
                series.into_iter().skip(first).collect()
            }
            _ => chief_series_below(group, &radical, cx)?,
        };
        let mut layers = Vec::new();
        let mut above = &radical;
        for Step { subgroup, .. } in &below {
            if above.order() / subgroup.order() > LARGEST_LAYER.into() {
                return Ok(None);
            }
            layers.push(Layer::new(group, Section::new(subgroup, above.gens(), cx)?));
            above = subgroup;
        }
        Ok(Some(RadicalSeries { top: quotient(group, &radical, cx)?, layers }))
    }
}

impl Layer {
    fn new(group: &PermGroup, section: Section) -> Layer {
        let packing = Packing::new(section.primes[0], section.basis.len()).expect("a small layer fits in a word");
        let is_fixed = |b: &Perm| group.gens().iter().all(|g| section.packed(g.commutator(b), packing) == 0);
        Layer { is_central: section.basis.iter().all(is_fixed), section, packing }
    }

    pub fn basis(&self) -> &[Perm] {
        &self.section.basis
    }

    /// Of an element of the layer's top.
    pub fn vector(&self, x: Perm) -> u64 {
        self.section.packed(x, self.packing)
    }

    /// `x`, times on the left an element that has this vector.
    pub fn times(&self, vector: u64, mut x: Perm) -> Perm {
        for (at, b) in self.basis().iter().enumerate() {
            premultiply_by_power(&mut x, b, self.packing.entry(vector, at));
        }
        x
    }
}
