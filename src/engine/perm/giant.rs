//! Symmetric and alternating groups, whose questions have closed answers and need no chain.

use num_bigint::BigUint;
use num_traits::One;

use super::chain::mixer::Mixer;
use super::{Perm, PermGroup, orbits};
use crate::engine::random::Random;
use crate::engine::{Control, Result, arith, limits};

#[derive(Clone, Debug)]
pub struct Giant {
    pub degree: usize,
    /// Ascending.
    pub points: Vec<usize>,
    /// Alternating, not symmetric.
    pub even: bool,
}

impl Giant {
    pub fn on_all(degree: usize, even: bool) -> Giant {
        Giant { degree, points: (0..degree).collect(), even }
    }

    /// Jordan's test: a transitive group of degree m with a cycle of prime length between m/2 and m-2 holds the
    /// alternating group. About one element in log₂ m has one. `None` proves nothing.
    pub fn recognize(degree: usize, gens: &[Perm], cx: &Control) -> Result<Option<Giant>> {
        if degree < 8 {
            return Ok(None);
        }
        let Ok([points]) = <[_; 1]>::try_from(orbits::orbits(degree, gens).proper_lists()) else { return Ok(None) };
        let (m, mut rng) = (points.len(), Random::fixed());
        let mut mixer = Mixer::new(degree, gens, &mut rng);
        for _ in 0..if m <= 32 { 12 } else { 14 * m.ilog2() } {
            cx.check()?;
            // A cycle of over half the points is found from a random one at least half the time.
            let g = mixer.next(&mut rng);
            let length = |start| {
                1 + std::iter::successors(Some(g.image(start)), |&p| Some(g.image(p)))
                    .take_while(|&p| p != start)
                    .count()
            };
            let longest = length(*rng.pick(&points));
            if 2 * longest > m && longest + 2 < m && arith::is_prime(longest as u64) {
                limits::INTEGER_BITS.check(arith::factorial_bits(m) as usize)?;
                return Ok(Some(Giant { degree, points, even: gens.iter().all(Perm::is_even) }));
            }
        }
        Ok(None)
    }

    pub fn by_order(group: &PermGroup) -> Option<Giant> {
        let points = orbits::moved_points(group.degree(), group.gens());
        if points.len() < 5 || (group.order().bits() as f64) < arith::factorial_bits(points.len()) - 3.0 {
            return None;
        }
        let giant = Giant { degree: group.degree(), points, even: group.gens().iter().all(Perm::is_even) };
        (&giant.order() == group.order()).then_some(giant)
    }

    pub fn order(&self) -> BigUint {
        arith::factorial(self.points.len()) >> u32::from(self.even && self.points.len() > 1)
    }

    pub fn gens(&self) -> Vec<Perm> {
        let (points, m) = (&self.points, self.points.len());
        let cycles = match self.even {
            false if m >= 2 => vec![&points[..2], points],
            true if m >= 3 => vec![&points[..3], &points[1 - m % 2..]],
            _ => vec![],
        };
        let mut gens: Vec<_> = cycles.into_iter().map(|cycle| Perm::from_cycles(self.degree, [cycle])).collect();
        gens.dedup();
        gens
    }

    pub fn group(&self) -> PermGroup {
        PermGroup::with_order(self.degree, self.gens(), self.order())
    }

    pub fn contains(&self, g: &Perm) -> bool {
        let moved = |point: &usize| g.image(*point) != *point;
        let is_inside = self.points.len() == self.degree
            || self.points.iter().copied().filter(moved).count() == (0..self.degree).filter(moved).count();
        is_inside && (!self.even || g.is_even())
    }

    /// The permutation that sends the points to `images`, with the last two swapped if its sign is not `even`.
    fn arrange(&self, mut g: Perm, images: &[usize], even: Option<bool>) -> Perm {
        let mut all: Vec<_> = g.images().collect();
        self.points.iter().zip(images).for_each(|(&point, &image)| all[point] = image);
        g = Perm::from_images(&all);
        if let (Some(even), [.., a, b]) = (even, &self.points[..])
            && g.is_even() != even
        {
            g.swap_images(*a, *b);
        }
        g
    }

    pub fn random(&self, rng: &mut Random) -> Perm {
        let mut images = self.points.clone();
        rng.shuffle(&mut images);
        self.arrange(Perm::identity(self.degree), &images, self.even.then_some(true))
    }

    pub fn least_in_coset(&self, g: &Perm) -> Perm {
        let mut images: Vec<_> = self.points.iter().map(|&point| g.image(point)).collect();
        images.sort_unstable();
        self.arrange(g.clone(), &images, self.even.then(|| g.is_even()))
    }

    pub fn without(&self, fixed: &[usize]) -> Giant {
        let fixed: rustc_hash::FxHashSet<_> = fixed.iter().collect();
        Giant { points: self.points.iter().copied().filter(|point| !fixed.contains(point)).collect(), ..*self }
    }

    /// An element that takes `point` to the first point.
    pub fn to_first(&self, point: usize) -> Perm {
        let first = self.points[0];
        let third = self.points.iter().copied().find(|&p| p != first && p != point).filter(|_| self.even);
        let cycle: Vec<_> = [point, first].into_iter().chain(third).collect();
        Perm::from_cycles(self.degree, (point != first).then_some(cycle))
    }

    /// The part in this group of a subgroup of the symmetric group.
    fn cut(&self, gens: Vec<Perm>, order: BigUint) -> PermGroup {
        let group = PermGroup::with_order(self.degree, gens, order);
        if self.even { group.even_part() } else { group }
    }

    pub fn set_stabilizer(&self, set: &[usize]) -> PermGroup {
        let outside = Giant { even: false, ..self.without(set) };
        let inside = Giant { even: false, ..self.without(&outside.points) };
        self.cut([inside.gens(), outside.gens()].concat(), inside.order() * outside.order())
    }

    /// The cycles of an element within the points, fixed ones too, shortest first.
    fn cycles(&self, x: &Perm) -> Vec<Vec<usize>> {
        let mut cycles = Vec::new();
        x.each_cycle(|cycle| cycles.extend(self.points.binary_search(&cycle[0]).is_ok().then(|| cycle.to_vec())));
        cycles.sort_by_key(Vec::len);
        cycles
    }

    /// For `x` that moves no point outside: a wreath product for each length of cycle.
    pub fn centralizer(&self, x: &Perm) -> PermGroup {
        let (mut gens, mut order) = (Vec::new(), BigUint::one());
        for alike in self.cycles(x).chunk_by(|a, b| a.len() == b.len()) {
            let (length, count) = (alike[0].len(), alike.len());
            order *= BigUint::from(length).pow(count as u32) * arith::factorial(count);
            gens.push(Perm::from_cycles(self.degree, &alike[..1]));
            for moved in [&alike[..count.min(2)], alike] {
                let across = (0..length).map(|k| moved.iter().map(|cycle| cycle[k]).collect::<Vec<_>>());
                gens.push(Perm::from_cycles(self.degree, across));
            }
        }
        gens.dedup();
        self.cut(gens, order)
    }

    /// A `g` with `g x g⁻¹ = y`, for elements that move no point outside.
    pub fn conjugator(&self, x: &Perm, y: &Perm) -> Option<Perm> {
        if x.cycle_type() != y.cycle_type() {
            return None;
        }
        let mut images: Vec<_> = (0..self.degree).collect();
        self.cycles(x).concat().into_iter().zip(self.cycles(y).concat()).for_each(|(from, to)| images[from] = to);
        let g = Perm::from_images(&images);
        if !self.even || g.is_even() {
            return Some(g);
        }
        let commuting = Giant { even: false, ..self.clone() }.centralizer(x);
        commuting.gens().iter().find(|c| !c.is_even()).map(|odd| g.mul(odd))
    }

    /// `None` past 400 points, where it is more than 2⁶⁰. Even partitions outnumber odd ones by those into distinct odd
    /// parts, and the classes of those split in two.
    pub fn class_count(&self) -> Option<u64> {
        let (all, splitting) = (self.points.len() <= 400).then(|| arith::count_partitions(self.points.len()))?;
        Some(if self.even { (all + 3 * splitting) / 2 } else { all })
    }

    /// One element and the size of each class. A class of distinct odd lengths splits in the alternating group.
    pub fn classes(&self, cx: &Control) -> Result<Vec<(Perm, BigUint)>> {
        let m = self.points.len();
        let (mut classes, whole) = (Vec::new(), arith::factorial(m));
        arith::each_partition(m, &mut |parts| {
            cx.poll(classes.len())?;
            if self.even && (m - parts.len()) % 2 == 1 {
                return Ok(());
            }
            let mut rest = &self.points[..];
            let x = Perm::from_cycles(self.degree, parts.iter().filter_map(|&length| rest.split_off(..length)));
            let runs = parts.chunk_by(|a, b| a == b).flat_map(|run| (1..=run.len()).map(|k| (k * run[0]) as u64));
            let size = &whole / arith::product(&runs.collect::<Vec<_>>());
            if self.even && parts.iter().all(|length| length % 2 == 1) && parts.is_sorted_by(|a, b| a > b) {
                let twin = x.conjugate_by(&Perm::from_cycles(self.degree, [&self.points[..2]]));
                classes.extend([(x, &size / 2u32), (twin, size / 2u32)]);
            } else {
                classes.push((x, size));
            }
            Ok(())
        })?;
        Ok(classes)
    }

    /// An iterated wreath product of cyclic groups for each digit of the degree in base `p`.
    pub fn sylow(&self, p: usize, cx: &Control) -> Result<PermGroup> {
        let (mut gens, mut rest) = (Vec::new(), &self.points[..]);
        while rest.len() >= p {
            cx.check()?;
            let height = rest.len().ilog(p);
            for step in (0..height).map(|k| p.pow(k)) {
                let cycles = (0..step).map(|i| (0..p).map(|j| rest[i + j * step]).collect::<Vec<_>>());
                gens.push(Perm::from_cycles(self.degree, cycles));
            }
            rest = &rest[p.pow(height)..];
        }
        let exponent: usize = std::iter::successors(Some(self.points.len() / p), |&k| (k > 0).then_some(k / p)).sum();
        Ok(self.cut(gens, BigUint::from(p).pow(exponent as u32)))
    }
}
