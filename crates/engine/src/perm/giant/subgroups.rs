//! Subgroups of a symmetric or alternating group, and conjugacy in it, written down from cycles.

use num_bigint::BigUint;
use num_traits::One;

use super::Giant;
use crate::perm::{Perm, PermGroup};
use algebra::{Control, Result, arith};

impl Giant {
    pub fn group(&self) -> PermGroup {
        PermGroup::with_order(self.degree, self.gens(), self.order())
    }

    /// The part in this group of a subgroup of the symmetric group.
    fn meet(&self, gens: Vec<Perm>, order: BigUint) -> PermGroup {
        let group = PermGroup::with_order(self.degree, gens, order);
        if self.even { group.even_part() } else { group }
    }

    fn points_by_color(&self, colors: &[u32]) -> Vec<usize> {
        let mut points = self.points.clone();
        points.sort_by_key(|&point| colors[point]);
        points
    }

    /// A symmetric group on the points of each colour.
    pub(crate) fn coloring_stabilizer(&self, colors: &[u32]) -> PermGroup {
        let mut gens = Vec::new();
        let mut order = BigUint::one();
        for alike in
            self.points_by_color(colors).chunk_by(|&a, &b| colors[a] == colors[b]).filter(|alike| alike.len() > 1)
        {
            let factor = Giant { points: alike.to_vec(), ..self.symmetric() };
            gens.extend(factor.gens());
            order *= factor.order();
        }
        self.meet(gens, order)
    }

    /// A `g` with `to[g(p)] = from[p]` for each point.
    pub(crate) fn coloring_transporter(&self, from: &[u32], to: &[u32]) -> Option<Perm> {
        let sources = self.points_by_color(from);
        let mut images: Vec<_> = (0..self.degree).collect();
        sources.iter().zip(self.points_by_color(to)).for_each(|(&source, target)| images[source] = target);
        let mut g = Perm::from_images(&images);
        if self.even && !g.is_even() {
            let alike = sources.windows(2).find(|pair| from[pair[0]] == from[pair[1]])?;
            g.swap_images(alike[0], alike[1]);
        }
        images.iter().zip(from).all(|(&image, &color)| to[image] == color).then_some(g)
    }

    /// The cycles of an element within the points, fixed ones too, shortest first.
    fn cycles(&self, x: &Perm) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        x.each_cycle(|cycle| {
            if self.points.binary_search(&cycle[0]).is_ok() {
                cycles.push(cycle.to_vec());
            }
        });
        cycles.sort_by_key(Vec::len);
        cycles
    }

    /// For `x` that moves no point outside: a wreath product for each length of cycle.
    pub(crate) fn centralizer(&self, x: &Perm) -> PermGroup {
        let mut gens = Vec::new();
        let mut order = BigUint::one();
        for alike in self.cycles(x).chunk_by(|a, b| a.len() == b.len()) {
            order *= BigUint::from(alike[0].len()).pow(alike.len() as u32) * arith::factorial(alike.len());
            let first_two = &alike[..alike.len().min(2)];
            gens.extend([Perm::from_cycles(self.degree, &alike[..1]), self.in_turn(first_two), self.in_turn(alike)]);
        }
        gens.dedup();
        self.meet(gens, order)
    }

    /// Takes each of some cycles of one length to the next, point for point.
    fn in_turn(&self, cycles: &[Vec<usize>]) -> Perm {
        let across = |k: usize| cycles.iter().map(|cycle| cycle[k]).collect::<Vec<_>>();
        Perm::from_cycles(self.degree, (0..cycles[0].len()).map(across))
    }

    /// A `g` with `g x g⁻¹ = y`, for elements that move no point outside.
    pub(crate) fn conjugator(&self, x: &Perm, y: &Perm) -> Option<Perm> {
        if x.cycle_type() != y.cycle_type() {
            return None;
        }
        let mut images: Vec<_> = (0..self.degree).collect();
        for (from, to) in self.cycles(x).concat().into_iter().zip(self.cycles(y).concat()) {
            images[from] = to;
        }
        let g = Perm::from_images(&images);
        if !self.even || g.is_even() {
            return Some(g);
        }
        let commuting = self.symmetric().centralizer(x);
        commuting.gens().iter().find(|c| !c.is_even()).map(|odd| g.mul(odd))
    }

    /// An iterated wreath product of cyclic groups for each unit of each digit of the degree in base `p` (Kaloujnine).
    pub(crate) fn sylow(&self, p: usize, cx: &Control) -> Result<PermGroup> {
        let mut gens = Vec::new();
        let mut rest = &self.points[..];
        while rest.len() >= p {
            cx.check()?;
            let height = rest.len().ilog(p);
            for block_size in (0..height).map(|k| p.pow(k)) {
                let blocks: Vec<_> = rest.chunks(block_size).take(p).map(<[usize]>::to_vec).collect();
                gens.push(self.in_turn(&blocks));
            }
            rest = &rest[p.pow(height)..];
        }
        // Legendre's formula.
        let exponent: usize = std::iter::successors(Some(self.points.len() / p), |&k| (k > 0).then_some(k / p)).sum();
        Ok(self.meet(gens, BigUint::from(p).pow(exponent as u32)))
    }
}
