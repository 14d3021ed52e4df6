//! Fewer crossings by simulated annealing (Davidson and Harel, 1996), which moves a whole ring at a time.

use super::{Figure, Ring, Spot, cross, offset};
use algebra::random::Random;

/// What a crossing costs, against an edge as long as the figure's radius.
const CROSSING: f64 = 3.0;
const FIRST_HEAT: f64 = 4.0;
const LAST_HEAT: f64 = 0.04;
/// The share of the steps that go to anywhere in the figure, and not to nearby.
const LEAPS: f64 = 0.25;

impl Figure<'_> {
    /// Each step costs a pass over the edges for each edge at one vertex. The figure keeps within its radius.
    pub fn anneal(&mut self, rings: &[Ring], steps_per_ring: usize, rng: &mut Random) {
        let radius = self.spots.iter().map(|spot| spot.norm()).fold(f64::MIN_POSITIVE, f64::max);
        self.spots.iter_mut().for_each(|spot| *spot /= radius);
        let neighbors = self.neighbors();
        let steps = steps_per_ring * rings.len();
        for step in 0..steps {
            let heat = FIRST_HEAT * (LAST_HEAT / FIRST_HEAT).powf(step as f64 / steps as f64);
            let ring = rng.pick(rings);
            let old = self.spots[ring[0]];
            let anywhere = Spot::from_polar(rng.share().sqrt(), rng.share() * std::f64::consts::TAU);
            let new = if rng.share() < LEAPS { anywhere } else { old + anywhere * (0.15 * heat.sqrt()) };
            if new.norm_sqr() > 1.0 {
                continue;
            }
            let before = self.untidiness(ring, &neighbors[ring[0]]);
            self.place(ring, new);
            if self.untidiness(ring, &neighbors[ring[0]]) > before - heat * rng.share().ln() {
                self.place(ring, old);
            }
        }
    }

    /// The part of the cost that falls to a ring's first vertex. By symmetry each of the others has as much.
    fn untidiness(&self, ring: &[usize], neighbors: &[usize]) -> f64 {
        let x = ring[0];
        let here = self.spots[x];
        let spacing_squared = 1.0 / self.spots.len() as f64;
        let crowding = |gap: Spot| (spacing_squared / gap.norm_sqr().max(1e-12)).powi(2);
        // An edge may come to half the distance that a vertex may.
        let grazing = |p: Spot, a: Spot, b: Spot| crowding(offset(p, a, b).1 * 2.5);
        let others = self.spots.iter().enumerate().filter(|&(y, _)| y != x);
        let mut cost: f64 = others.clone().map(|(_, there)| crowding(here - there)).sum();
        cost += self.foreign_edges(x).map(|(a, b)| grazing(here, self.spots[a], self.spots[b])).sum::<f64>();
        for &y in neighbors {
            let there = self.spots[y];
            let crossings =
                self.edges.iter().filter(|&&(a, b)| cross(here, there, self.spots[a], self.spots[b])).count();
            let grazed: f64 = others.clone().filter(|&(z, _)| z != y).map(|(_, &p)| grazing(p, here, there)).sum();
            // An edge within the ring is met from both its ends.
            let share = if ring.contains(&y) { 0.5 } else { 1.0 };
            cost += share * (CROSSING * crossings as f64 + (here - there).norm_sqr() + grazed);
        }
        cost
    }
}
