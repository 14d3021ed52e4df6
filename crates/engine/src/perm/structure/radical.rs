//! The solvable radical R, with the factor group by it and its elementary abelian layers (Holt, Eick and O'Brien,
//! section 10.1). The bases of the layers, end to end, are a polycyclic sequence of R.

use num_bigint::BigUint;

use super::hom::Hom;
use super::normal::centralizer_of_factor;
use super::quotient::quotient;
use super::section::{Section, premultiply_by_power};
use super::series::{Step, chief_series, chief_series_below};
use crate::layers::classes::AboveRadical;
use crate::layers::{Layer, PolycyclicSequence};
use crate::perm::chain::mixer::Mixer;
use crate::perm::{Chain, Perm, PermGroup};
use algebra::linear::Packing;
use algebra::random::Random;
use algebra::{Control, Result};

/// The most vectors in a layer. Its affine maps are held as tables.
const LARGEST_LAYER: u32 = 1 << 22;

pub fn radical(group: &PermGroup, cx: &Control) -> Result<PermGroup> {
    radical_from(group, &chief_series(group, cx)?, cx)
}

/// The radical is the meet of the centralisers of the chief factors that are not abelian.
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

/// The radical of a permutation group, as a polycyclic sequence through its chief factors.
pub struct RadicalSeries {
    /// The map onto G/R.
    pub top: Hom,
    degree: usize,
    layers: Vec<Layer<Perm>>,
    /// For each layer, the chain that gives an element's exponents.
    sections: Vec<Section>,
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
        let mut sections = Vec::new();
        let mut above = &radical;
        for Step { subgroup, .. } in &below {
            if above.order() / subgroup.order() > LARGEST_LAYER.into() {
                return Ok(None);
            }
            sections.push(Section::new(subgroup, above.gens(), cx)?);
            above = subgroup;
        }
        let layer = |section: &Section| Layer { field: section.field(), basis: section.basis.clone() };
        let layers = sections.iter().map(layer).collect();
        Ok(Some(RadicalSeries { top: quotient(group, &radical, cx)?, degree: group.degree(), layers, sections }))
    }
}

impl PolycyclicSequence for RadicalSeries {
    type Element = Perm;

    fn layers(&self) -> &[Layer<Perm>] {
        &self.layers
    }

    fn exponents(&self, depth: usize, x: Perm) -> Vec<u32> {
        self.sections[depth].coordinates(x)
    }

    fn identity(&self) -> Perm {
        Perm::identity(self.degree)
    }

    fn mul(&self, a: &Perm, b: &Perm) -> Perm {
        a.mul(b)
    }

    fn inverse(&self, x: &Perm) -> Perm {
        x.inverse()
    }

    fn premultiply_by_power(&self, x: &mut Perm, base: &Perm, exponent: u64) {
        premultiply_by_power(x, base, exponent);
    }

    fn packed_exponents(&self, depth: usize, x: Perm, packing: Packing) -> u64 {
        self.sections[depth].packed(x, packing)
    }

    fn conjugate(&self, x: &Perm, g: &Perm) -> Perm {
        x.conjugate_by(g)
    }

    fn commutator(&self, a: &Perm, b: &Perm) -> Perm {
        a.commutator(b)
    }
}

impl AboveRadical for RadicalSeries {
    /// It takes random elements of the stabiliser, until their images in G/R reach the known order.
    fn stabilizer_generators(
        &self,
        gens: &[Perm],
        fixing: &dyn Fn(&Perm) -> Perm,
        order: &BigUint,
        cx: &Control,
    ) -> Result<Vec<Perm>> {
        let top = &self.top;
        let mut rng = Random::fixed();
        let mut mixer = Mixer::new(gens[0].degree(), gens, &mut rng);
        let mut found = Vec::new();
        let mut images = Vec::new();
        let mut chain = Chain::trivial(top.image.degree());
        while &chain.order() != order {
            for _ in 0..2 + found.len() / 2 {
                let c = fixing(&mixer.next(&mut rng));
                let image = top.map(&c, cx)?;
                if !chain.contains(&image) {
                    found.push(c);
                    images.push(image);
                }
            }
            chain = Chain::probable(chain.degree, &images, Some(order), cx)?;
        }
        Ok(found)
    }
}
