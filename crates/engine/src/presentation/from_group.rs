//! A presentation of a permutation group, a level of its stabiliser chain at a time (Cannon, 1973; Holt, Eick and
//! O'Brien, section 6.1).
//!
//! An edge of a level's orbit is *settled* once the relators so far show that its Schreier generator lies in the group
//! of the level below. The edges of the tree are; and so is the one edge of a relator's loop whose others all are. When
//! no more follow, the nearest edge that is left gives a new relator.

use super::relators::{Letter, Presentation, cyclically_reduced, inverse, inverted, root};
use crate::group::Group;
use crate::orbit::{Hashed, Orbit};
use crate::perm::{Perm, PermGroup};
use crate::strategy::Relators as By;
use algebra::random::Random;
use algebra::{Control, Result, limits};

/// A new generator is the one of least order among so many.
const CANDIDATES: usize = 30;

struct Level {
    /// Its letters are the first so many.
    letters: usize,
    orbit: Orbit<Hashed<usize>>,
}

impl Level {
    fn word_to(&self, point: usize) -> Vec<Letter> {
        self.orbit.word_to(point).map(|letter| letter as Letter).collect()
    }
}

#[derive(Default)]
struct Builder {
    /// The permutations, by letter: each generator, and then its inverse.
    perms: Vec<Perm>,
    /// The levels, from the bottom up.
    levels: Vec<Level>,
    relators: Vec<Vec<Letter>>,
}

impl Presentation {
    pub fn of_group(group: &Group, cx: &Control) -> Result<Presentation> {
        let _task = cx.task("finding relators");
        By::plan(group.profile()).run(cx, |method| {
            let mut builder = Builder::default();
            match (method, group.as_perm()) {
                (By::Abelian, _) if group.is_abelian() => {
                    return Presentation::of_abelian(&group.abelian_invariants(cx)?).map(Some);
                }
                (By::Chain, Some(group)) => builder.add_chain(group, cx)?,
                (By::Polycyclic, _) if group.as_polycyclic().is_some() => {
                    return Presentation::of_polycyclic(group, cx).map(Some);
                }
                (By::Abelian | By::Chain | By::Polycyclic, _) => return Ok(None),
                (By::Listing, _) => {
                    let listing = group.listing(cx)?;
                    let table = &listing.table;
                    let row = |g: u32| Perm::from_fn(table.order, |x| table.mul(g, x as u32) as usize);
                    builder.add_level(listing.positions(&group.few_gens(cx)?).into_iter().map(row).collect(), 0, cx)?;
                }
            }
            Ok(Some(Presentation::new(builder.perms.len() / 2, builder.relators)))
        })
    }

    fn of_polycyclic(group: &Group, cx: &Control) -> Result<Presentation> {
        let own = group.model(cx)?.presented(cx)?;
        let pc = own.pc();
        let back = |x: Vec<u32>| {
            let letters =
                (0..pc.len()).rev().flat_map(|at| std::iter::repeat_n(inverse(2 * at as Letter), x[at] as usize));
            Vec::from_iter(letters)
        };
        limits::WORD_LENGTH.check_big(&pc.primes().iter().sum())?;
        let mut relators = Vec::new();
        for (i, a) in (0..pc.len()).map(|i| (i, 2 * i as Letter)) {
            cx.check()?;
            relators.push([vec![a; pc.primes()[i] as usize], back(pc.power_of(i))].concat());
            relators.extend(
                (i + 1..pc.len()).map(|j| [vec![inverse(a), 2 * j as Letter, a], back(pc.transform_of(j, i))].concat()),
            );
        }
        Ok(Presentation::new(pc.len(), relators))
    }

    fn of_abelian(orders: &[u64]) -> Result<Presentation> {
        let mut relators = Vec::new();
        for (a, &order) in (0..).step_by(2).zip(orders) {
            relators.push(vec![a; limits::WORD_LENGTH.check_big(&order.into())?]);
            relators.extend((0..a).step_by(2).map(|b| vec![b, a, inverse(b), inverse(a)]));
        }
        Ok(Presentation::new(orders.len(), relators))
    }
}

impl Builder {
    fn add_chain(&mut self, group: &PermGroup, cx: &Control) -> Result<()> {
        let chain = group.chain(cx)?;
        let mut rng = Random::fixed();
        for (at, level) in chain.levels.iter().enumerate().rev() {
            let stabilizer = chain.tail(at);
            let mut gens: Vec<Perm> = Vec::new();
            loop {
                let all = [&self.perms[..], &gens].concat();
                let reached = Orbit::of(level.point, all.len(), |k, &point| Ok(all[k].image(point)), cx)?.points;
                if reached.len() == level.orbit.len() {
                    break;
                }
                let randoms = (0..CANDIDATES).map(|_| stabilizer.random(&mut rng));
                let with_involutions =
                    randoms.flat_map(|g| [g.power(&(g.order() / 2u32)), g]).chain(level.gens.iter().cloned());
                let leaving =
                    with_involutions.filter(|g| reached.iter().any(|&point| !reached.contains(&g.image(point))));
                gens.extend(leaving.min_by_key(Perm::order));
            }
            self.add_level(gens, level.point, cx)?;
        }
        Ok(())
    }

    /// With those so far, which generate the stabiliser of `base`, `gens` must generate the level's group.
    fn add_level(&mut self, gens: Vec<Perm>, base: usize, cx: &Control) -> Result<()> {
        let below = self.perms.len();
        for g in gens {
            let order = limits::WORD_LENGTH.check_big(&g.order())?;
            self.relators.push(vec![self.perms.len() as Letter; order]);
            self.perms.extend([g.clone(), g.inverse()]);
        }
        let letters = self.perms.len();
        let level = Level { letters, orbit: Orbit::of(base, letters, |k, &point| Ok(self.perms[k].image(point)), cx)? };
        let mut edges = Edges { is_settled: vec![false; level.orbit.len() * letters], level: &level, open: Vec::new() };
        (0..below).for_each(|letter| edges.settle(0, letter));
        for edge in (0..level.orbit.len()).filter_map(|point| level.orbit.edge_to(point)) {
            edges.settle(edge.from as usize, edge.generator as usize);
        }
        self.relators.iter().for_each(|relator| edges.add(relator));
        edges.deduce(cx)?;
        for (point, letter) in (0..level.orbit.len()).flat_map(|point| (0..letters).map(move |letter| (point, letter)))
        {
            if !edges.is_settled[point * letters + letter] {
                let back = inverted(&level.word_to(level.orbit.image(letter, point)));
                let schreier = [back, vec![letter as Letter], level.word_to(point)].concat();
                let relator = cyclically_reduced(self.sifted(schreier));
                edges.settle(point, letter);
                edges.add(&relator);
                edges.deduce(cx)?;
                self.relators.push(relator);
            }
        }
        self.levels.push(level);
        Ok(())
    }

    /// A word for an element of the levels so far, divided by its word in their letters.
    fn sifted(&self, mut word: Vec<Letter>) -> Vec<Letter> {
        for level in self.levels.iter().rev() {
            let image = word
                .iter()
                .rev()
                .fold(level.orbit.points[0], |point, &letter| self.perms[letter as usize].image(point));
            let place = level.orbit.points.get_index_of(&image).expect("the word is in the level's group");
            word.splice(0..0, inverted(&level.word_to(place)));
        }
        word
    }
}

struct Edges<'a> {
    level: &'a Level,
    /// Whether each edge is settled, by point and letter.
    is_settled: Vec<bool>,
    /// Each relator, with one point of each of its loops that has edges still to settle.
    open: Vec<(Vec<Letter>, Vec<usize>)>,
}

impl Edges<'_> {
    fn settle(&mut self, point: usize, letter: usize) {
        let letters = self.level.letters;
        self.is_settled[point * letters + letter] = true;
        self.is_settled[self.level.orbit.image(letter, point) * letters + (letter ^ 1)] = true;
    }

    /// A power has the same loop from each point that its root leads to.
    fn add(&mut self, relator: &[Letter]) {
        let orbit = &self.level.orbit;
        let root = root(relator);
        let along = |_: &(), point| root.iter().rev().fold(point, |point, &letter| orbit.image(letter as usize, point));
        let starts = crate::perm::Partition::orbits(orbit.len(), &[()], along).representatives().collect();
        self.open.push((relator.to_vec(), starts));
    }

    /// The edges of a loop that are not settled, up to two.
    fn gaps(&self, relator: &[Letter], start: usize) -> Vec<(usize, usize)> {
        let step = |point: &mut usize, &letter: &Letter| {
            Some((std::mem::replace(point, self.level.orbit.image(letter as usize, *point)), letter as usize))
        };
        let edges = relator.iter().rev().scan(start, step);
        edges.filter(|(point, letter)| !self.is_settled[point * self.level.letters + letter]).take(2).collect()
    }

    fn deduce(&mut self, cx: &Control) -> Result<()> {
        let mut open = std::mem::take(&mut self.open);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (relator, starts) in &mut open {
                cx.check()?;
                starts.retain(|&start| {
                    let gaps = self.gaps(relator, start);
                    if let [(point, letter)] = gaps[..] {
                        self.settle(point, letter);
                        has_changed = true;
                    }
                    gaps.len() > 1
                });
            }
        }
        self.open = open;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::test_groups::{symmetric, wreath};
    use crate::presentation::Outcome;
    use crate::test_groups;

    #[test]
    fn enumerating_gives_the_group_again() {
        let cx = Control::default();
        let large = [symmetric(7), wreath(&symmetric(3), &symmetric(4))].map(Group::from);
        for group in [1, 16, 24, 60, 81].into_iter().flat_map(test_groups::of_order).cloned().chain(large) {
            let Outcome::Finite { group: found, .. } = Presentation::of_group(&group, &cx).unwrap().group(&cx).unwrap()
            else {
                panic!("a group of order {} is not presented", group.order());
            };
            assert!(group.is_isomorphic(&Group::from(*found), &cx).unwrap());
        }
    }
}
