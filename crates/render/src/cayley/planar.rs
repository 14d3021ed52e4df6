//! Tutte's embedding (1963). With one face of a 3-connected planar graph pinned as a convex polygon, and each other
//! vertex at the mean of its neighbours, no edges cross.

use super::{Graph, Scored, scored};
use crate::figure::{Figure, Spot, polar};

const SWEEPS: usize = 400;
/// A vertex of a planar graph has five neighbours at most on average, and in a Cayley graph all are alike.
const MOST_NEIGHBORS: usize = 5;

impl Graph<'_> {
    /// One layout for each kind of face. None if the graph is not planar.
    pub(super) fn planar_layouts(&self) -> Vec<Scored> {
        if 2 * self.edges.len() > MOST_NEIGHBORS * self.group.order || !self.is_detailed() {
            return Vec::new();
        }
        let mut layouts = Vec::new();
        let mut lengths = Vec::new();
        for face in self.likely_faces() {
            if lengths.contains(&face.len()) {
                continue;
            }
            let mut figure = self.tutte(&face);
            if figure.crossings() == 0 && figure.room() > 1e-7 {
                lengths.push(face.len());
                figure.spread(&face);
                layouts.push(scored(figure));
            }
        }
        layouts
    }

    /// The cycles from the identity along which a short word repeats: a generator, a product of two, or a commutator.
    fn likely_faces(&self) -> Vec<Vec<usize>> {
        let group = self.group;
        let mut words: Vec<_> = self.gens.iter().map(|&g| vec![g]).collect();
        for (at, &a) in self.gens.iter().enumerate() {
            for &b in &self.gens[..at] {
                let [not_a, not_b] = [a, b].map(|g| group.inverse(g));
                words.extend([
                    vec![b, a],
                    vec![b, not_a],
                    vec![b, a, not_b, not_a],
                    vec![b, a, not_b, a],
                    vec![a, b, not_a, b],
                ]);
            }
        }
        let face = |word: Vec<u32>| {
            let mut face = Vec::new();
            let mut x = group.identity;
            for &g in word.iter().cycle() {
                if face.contains(&(x as usize)) {
                    break;
                }
                face.push(x as usize);
                x = group.mul(x, g);
            }
            (x == group.identity && face.len() > 2).then_some(face)
        };
        words.into_iter().filter_map(face).collect()
    }

    /// Finds Tutte's embedding by Gauss and Seidel's iteration.
    fn tutte(&self, face: &[usize]) -> Figure<'_> {
        let mut figure = self.figure();
        figure.place(face, polar(1.0, upright(face.len())));
        let neighbors = figure.neighbors();
        let inner: Vec<_> = (0..self.group.order).filter(|x| !face.contains(x)).collect();
        for _ in 0..SWEEPS {
            for &x in &inner {
                figure.spots[x] =
                    neighbors[x].iter().map(|&y| figure.spots[y]).sum::<Spot>() / neighbors[x].len() as f64;
            }
        }
        figure
    }
}

/// The turn of the first corner at which a regular polygon stands on a side.
pub fn upright(corners: usize) -> f64 {
    if corners.is_multiple_of(2) { -0.5 / corners as f64 } else { 0.0 }
}
