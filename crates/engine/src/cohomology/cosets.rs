//! The left cosets of a subgroup, as a graph with an edge for each generator of a presentation. A relator has a loop at each.
//!
//! The transfer takes a class of the subgroup to one of the group: a relator's tail is the sum of those of its loops. Its
//! restriction is the class times the index, if the class is stable.

use super::Solvable;
use crate::group::{Element, Group};
use crate::orbit::{Hashed, Orbit};
use crate::polycyclic::Exponents;
use crate::presentation::{Letter, first_of_coset};
use algebra::{Control, Result, limits};

pub struct CosetGraph {
    pub orbit: Orbit<Hashed<Element>>,
    pub generators: usize,
    /// For each coset and generator, the coset that goes to it.
    sources: Vec<u32>,
}

/// An edge has the number of its coset times the generators, plus that of its generator. With `true` it is taken backward.
pub type Step = (usize, bool);

impl CosetGraph {
    pub fn new(group: &Group, gens: &[Element], subgroup: &Group, cx: &Control) -> Result<CosetGraph> {
        limits::COSETS.check_big(&(group.order() / subgroup.order()))?;
        let first = |x: &Element| first_of_coset(x, subgroup, cx);
        let orbit = Orbit::of(first(&group.identity())?, gens.len(), |k, x| first(&group.mul(&gens[k], x)), cx)?;
        let mut sources = vec![0; orbit.len() * gens.len()];
        for (coset, k) in (0..orbit.len()).flat_map(|coset| (0..gens.len()).map(move |k| (coset, k))) {
            sources[orbit.image(k, coset) * gens.len() + k] = coset as u32;
        }
        Ok(CosetGraph { orbit, generators: gens.len(), sources })
    }

    /// From the relator's last letter, which acts first.
    pub fn steps(&self, relator: &[Letter], start: usize) -> impl Iterator<Item = Step> {
        relator.iter().rev().scan(start, |coset, &letter| {
            let k = letter as usize / 2;
            Some(if letter % 2 == 0 {
                (std::mem::replace(coset, self.orbit.image(k, *coset)) * self.generators + k, false)
            } else {
                *coset = self.sources[*coset * self.generators + k] as usize;
                (*coset * self.generators + k, true)
            })
        })
    }

    /// For each coset after the first: the one before it in the tree, and the generator that leads from that.
    pub fn tree(&self) -> impl DoubleEndedIterator<Item = (usize, usize, usize)> {
        let edge = |coset| self.orbit.edge_to(coset).map(|edge| (coset, edge.from as usize, edge.generator as usize));
        (1..self.orbit.len()).filter_map(edge)
    }

    /// Schreier's generator for each edge.
    pub fn schreier_generators(
        &self,
        group: &Group,
        gens: &[Element],
        subgroup: &Solvable,
        cx: &Control,
    ) -> Result<Vec<Exponents>> {
        cx.reserve(self.orbit.len().saturating_mul(group.element_bytes()))?;
        let mut transversal = vec![group.identity()];
        self.tree().for_each(|(_, from, k)| transversal.push(group.mul(&gens[k], &transversal[from])));
        let of_edge = |edge: usize| {
            let (coset, k) = (edge / self.generators, edge % self.generators);
            let back = group.inverse(&transversal[self.orbit.image(k, coset)]);
            cx.reserve(0)
                .and_then(|()| subgroup.exponents(&group.mul(&back, &group.mul(&gens[k], &transversal[coset])), cx))
        };
        (0..self.sources.len()).map(of_edge).collect()
    }

    /// The factors of a loop, as the collector takes them.
    pub fn factors<'a>(
        &self,
        relator: &[Letter],
        start: usize,
        edges: &'a [Exponents],
    ) -> impl Iterator<Item = (&'a Exponents, bool)> + use<'a> {
        Vec::from_iter(self.steps(relator, start))
            .into_iter()
            .rev()
            .map(|(edge, is_backward)| (&edges[edge], is_backward))
    }
}
