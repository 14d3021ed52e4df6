//! A map from a quotient of a presented group, by the images of its generators.

use super::Special;
use crate::polycyclic::{Exponents, PcPresentation};
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};

/// There are as many images as each has exponents.
#[derive(Clone, PartialEq)]
pub struct Map(pub Vec<Exponents>);

impl Map {
    pub fn identity(generators: usize) -> Map {
        Map((0..generators).map(|at| unit(generators, at)).collect())
    }

    /// The product that applies `first` first. The images of this one lie in `target`.
    pub fn after(&self, first: &Map, target: &PcPresentation) -> Map {
        Map(first.0.iter().map(|x| target.evaluate(&self.0, x, self.0.len())).collect())
    }

    /// How an automorphism acts on a layer of the series.
    pub fn on_layer(&self, layer: &std::ops::Range<usize>) -> Matrix {
        self.0[layer.clone()].iter().map(|image| image[layer.clone()].to_vec()).collect()
    }

    /// From the bottom up: a matrix gives each generator's preimage modulo the layers below, where the inverse is known.
    pub fn inverse(&self, group: &Special) -> Map {
        let (pc, n) = (group.pc, self.0.len());
        let mut inverse = vec![Vec::new(); n];
        for layer in group.layers.iter().rev().map(|layer| &layer.generators) {
            let field = Ring::modulo(pc.primes()[layer.start] as usize);
            let back = self.on_layer(layer).inverse(&field).expect("it is an automorphism");
            for (at, row) in layer.clone().zip(back.rows()) {
                let mut near = vec![0; n];
                near[layer.clone()].copy_from_slice(row);
                let rest = pc.divide(&pc.evaluate(&self.0, &near, n), &unit(n, at));
                inverse[at] = pc.mul(&near, &pc.evaluate(&inverse, &rest, n));
            }
        }
        Map(inverse)
    }

    /// The images, with zeros for more generators.
    pub fn padded(&self, length: usize) -> Vec<Exponents> {
        self.0.iter().map(|image| image.iter().copied().chain(std::iter::repeat(0)).take(length).collect()).collect()
    }
}
