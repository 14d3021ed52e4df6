//! The elementary abelian layers of a solvable normal subgroup, as vector spaces.

use rustc_hash::FxHashMap;

use crate::group::view::View;
use crate::group::{Element, Group};
use crate::perm::Section;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// An elementary abelian section, as a vector space.
pub struct Layer {
    pub field: Ring,
    pub basis: Vec<Element>,
    coordinates: Coordinates,
}

enum Coordinates {
    Sifted(Section),
    /// For each element, the number whose digits in base p are its coordinates.
    Listed(FxHashMap<u32, usize>),
}

/// From the top of a solvable normal subgroup down. Each is characteristic in it.
pub fn layers(group: &Group, normal: &Group, cx: &Control) -> Result<Vec<Layer>> {
    let mut layers = Vec::new();
    let mut top = normal.clone();
    while !top.is_trivial() {
        let derived = top.derived(cx)?;
        let (p, _) = arith::smooth_factors(&(top.order() / derived.order()), cx)?[0];
        let bottom = group.subgroup(&top.powers_over(&derived, &p.into()), cx)?;
        layers.push(Layer::new(&top, &bottom, p, cx)?);
        top = bottom;
    }
    Ok(layers)
}

impl Layer {
    pub fn new(top: &Group, bottom: &Group, p: u64, cx: &Control) -> Result<Layer> {
        let field = Ring::modulo(p as usize);
        match top.view(bottom) {
            View::Perm(top, bottom) => {
                let section = Section::new(bottom, top.gens(), cx)?;
                let basis = section.basis.iter().cloned().map(Element::Perm).collect();
                Ok(Layer { field, basis, coordinates: Coordinates::Sifted(section) })
            }
            View::Indexed(top, bottom) => {
                // Each new generator adds the cosets of its powers in turn.
                let mut span = bottom.members().clone();
                let coset_size = span.order();
                let basis =
                    top.gens.iter().copied().filter(|&g| span.extend(&top.table, g)).map(Element::Index).collect();
                let numbers = span.elements.iter().enumerate().map(|(at, &x)| (x, at / coset_size)).collect();
                Ok(Layer { field, basis, coordinates: Coordinates::Listed(numbers) })
            }
        }
    }

    pub fn vector(&self, x: &Element) -> Vec<u32> {
        match &self.coordinates {
            Coordinates::Sifted(section) => section.coordinates(x.perm().clone()),
            Coordinates::Listed(numbers) => {
                let p = self.field.q;
                let quotients = std::iter::successors(Some(numbers[&x.index()]), |number| Some(number / p));
                quotients.take(self.basis.len()).map(|number| (number % p) as u32).collect()
            }
        }
    }

    /// Each generator times the element that its part of the vector stands for.
    pub fn changed(&self, group: &Group, gens: &[Element], change: &[u32]) -> Vec<Element> {
        let times = |(g, vector): (&Element, &[u32])| {
            let terms = self.basis.iter().zip(vector).filter(|(_, exponent)| **exponent > 0);
            terms.fold(g.clone(), |product, (b, &exponent)| group.mul(&product, &group.power(b, &exponent.into())))
        };
        gens.iter().zip(change.chunks(self.basis.len())).map(times).collect()
    }
}
