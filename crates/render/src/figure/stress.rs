//! Stress majorisation (Gansner, Koren and North, 2004): distances in the plane are brought near to those in the graph.

use super::{Figure, Ring, Spot, distances};

const SWEEPS: usize = 60;

impl Figure<'_> {
    /// Only the rings given move. A sweep costs a step for each ring and vertex. The graph must be connected.
    pub fn relieve_stress(&mut self, rings: &[Ring]) {
        let neighbors = self.neighbors();
        let wanted: Vec<_> = rings.iter().map(|ring| distances(&neighbors, ring[0], None)).collect();
        for _ in 0..SWEEPS {
            for (ring, wanted) in rings.iter().zip(&wanted) {
                let here = self.spots[ring[0]];
                let mut sum = Spot::ZERO;
                let mut total = 0.0;
                for (&there, distance) in self.spots.iter().zip(wanted) {
                    let distance = distance.expect("the graph is connected") as f64;
                    let gap = (here - there).norm_sqr().sqrt();
                    if distance > 0.0 && gap > 0.0 {
                        let weight = distance.powi(-2);
                        sum += (there + (here - there) * (distance / gap)) * weight;
                        total += weight;
                    }
                }
                if total > 0.0 {
                    self.place(ring, sum / total);
                }
            }
        }
    }
}
