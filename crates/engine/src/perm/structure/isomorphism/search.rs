//! The backtrack search over the images of some generators.
//!
//! An image must have its generator's colour, and so must some words in it and the images before it. Then the graph of
//! the map so far must be no larger than its source, which costs a random chain, and at the end a proof. A dead end
//! rules out its orbit under the automorphisms that are known.

use num_bigint::BigUint;

use super::colors::{Colored, Points};
use crate::perm::search::Outcome;
use crate::perm::{Chain, Partition, Perm, PermGroup};
use algebra::control::deeper;
use algebra::random::Random;
use algebra::{Control, Result};

/// Each generator is the one among so many that adds the most.
const CANDIDATES: usize = 4;
/// The words of a level, beside its product with each earlier generator.
const RANDOM_WORDS: usize = 12;

/// The plan is the shortest of so many.
const PLANS_TRIED: usize = 5;

/// Generators of the source, with what an isomorphism must keep of each. The first is any element, since up to an inner
/// automorphism its image is the representative of a class. The others are among the points.
pub struct Plan {
    pub first: Perm,
    levels: Vec<Level>,
}

struct Level {
    generator: Perm,
    color: u64,
    /// The order of the group of the generators so far.
    order: BigUint,
    words: Vec<Word>,
}

struct Word {
    /// The generators that multiply the level's own on the left, in turn.
    letters: Vec<usize>,
    order: BigUint,
    color: u64,
}

fn evaluate<'a>(letters: &[usize], start: &Perm, generator: impl Fn(usize) -> &'a Perm) -> Perm {
    let mut product = start.clone();
    letters.iter().for_each(|&letter| product.premultiply(generator(letter)));
    product
}

/// Each generator with the order of the group so far.
fn greedy_generators(
    first: Perm,
    group: &PermGroup,
    points: &Points,
    rng: &mut Random,
    cx: &Control,
) -> Result<Vec<(Perm, BigUint)>> {
    let mut gens = vec![first];
    let mut reached = group.subgroup(&gens, cx)?;
    let mut orders = vec![reached.order().clone()];
    while reached.order() != group.order() {
        let mut tries: Vec<(&Perm, PermGroup)> = Vec::new();
        while tries.len() < CANDIDATES && tries.iter().all(|(_, larger)| larger.order() != group.order()) {
            let y = &points.elements[rng.below(points.len())];
            if !reached.contains(y, cx)? {
                tries.push((y, group.subgroup(&[&gens[..], std::slice::from_ref(y)].concat(), cx)?));
            }
        }
        let y;
        (y, reached) = tries.into_iter().max_by(|a, b| a.1.order().cmp(b.1.order())).expect("there are candidates");
        gens.push(y.clone());
        orders.push(reached.order().clone());
    }
    Ok(gens.into_iter().zip(orders).collect())
}

impl Plan {
    pub fn new(source: &Colored, points: &Points, cx: &Control) -> Result<Plan> {
        Plan::shortest(source, points, |rng| source.group.random(rng, cx), cx)
    }

    pub fn starting_with(first: Perm, source: &Colored, points: &Points, cx: &Control) -> Result<Plan> {
        Plan::shortest(source, points, |_| Ok(first.clone()), cx)
    }

    fn shortest(
        source: &Colored,
        points: &Points,
        first: impl Fn(&mut Random) -> Result<Perm>,
        cx: &Control,
    ) -> Result<Plan> {
        let mut rng = Random::fixed();
        let mut attempt = || greedy_generators(first(&mut rng)?, &source.group, points, &mut rng, cx);
        let mut chosen = attempt()?;
        for _ in 1..PLANS_TRIED {
            if chosen.len() > 2 {
                chosen = std::cmp::min_by_key(chosen, attempt()?, Vec::len);
            }
        }
        let mut levels = Vec::new();
        for (earlier, (generator, order)) in chosen.iter().cloned().enumerate().skip(1) {
            let random = |length: usize| (0..length).map(|_| rng.below(earlier + 1)).collect::<Vec<_>>();
            let word = |letters: Vec<usize>| {
                let x = evaluate(&letters, &generator, |k| &chosen[k].0);
                Ok(Word { letters, order: x.order(), color: source.color(&x, cx)? })
            };
            let longer = (2..).take(RANDOM_WORDS).map(random);
            let words = (0..earlier).map(|k| vec![k]).chain(longer).map(word).collect::<Result<_>>()?;
            levels.push(Level { color: source.color(&generator, cx)?, generator, order, words });
        }
        Ok(Plan { first: chosen.swap_remove(0).0, levels })
    }

    /// The generators after the first.
    pub fn later(&self) -> impl Iterator<Item = &Perm> {
        self.levels.iter().map(|level| &level.generator)
    }

    pub fn gens(&self) -> Vec<Perm> {
        [&self.first].into_iter().chain(self.later()).cloned().collect()
    }
}

pub struct Search<'a> {
    plan: &'a Plan,
    target: &'a Colored,
    points: &'a Points,
    /// The image of the first generator, and the points chosen so far for the others.
    first: Perm,
    pub path: Vec<usize>,
    /// Automorphisms of the target that fix the first image, on its points.
    pub known: PermGroup,
    /// How many more dead ends are allowed, if there is a limit.
    budget: Option<usize>,
    cx: &'a Control,
}

impl<'a> Search<'a> {
    pub fn new(plan: &'a Plan, target: &'a Colored, points: &'a Points, first: Perm, cx: &'a Control) -> Search<'a> {
        Search {
            plan,
            target,
            points,
            first,
            path: Vec::new(),
            known: PermGroup::trivial(points.len()),
            budget: None,
            cx,
        }
    }

    pub fn images(&self) -> Vec<Perm> {
        [&self.first].into_iter().chain(self.path.iter().map(|&point| &self.points.elements[point])).cloned().collect()
    }

    fn word(&self, word: &Word, point: usize) -> Perm {
        let elements = &self.points.elements;
        let later = |at: usize| &elements[*self.path.get(at).unwrap_or(&point)];
        evaluate(&word.letters, &elements[point], |k| k.checked_sub(1).map_or(&self.first, later))
    }

    /// The cheapest tests of the next image.
    pub fn has_right_orders(&self, point: usize) -> bool {
        let level = &self.plan.levels[self.path.len()];
        self.points.colors[point] == level.color
            && level.words.iter().all(|word| self.word(word, point).power(&word.order).is_identity())
    }

    /// Whether the path goes on through this point to an isomorphism. If so, it is left there.
    pub fn try_image(&mut self, point: usize) -> Result<bool> {
        for word in &self.plan.levels[self.path.len()].words {
            if self.target.color(&self.word(word, point), self.cx)? != word.color {
                return Ok(false);
            }
        }
        self.path.push(point);
        if self.is_injection()? && deeper(|| self.explore())? {
            return Ok(true);
        }
        self.path.pop();
        self.budget = self.budget.map(|left| left.saturating_sub(1));
        Ok(false)
    }

    /// False is always proved, and true for a whole path.
    fn is_injection(&self) -> Result<bool> {
        let order = &self.plan.levels[self.path.len() - 1].order;
        let images = self.images();
        if self.target.group.subgroup(&images, self.cx)?.order() != order {
            return Ok(false);
        }
        let graph: Vec<_> = self.plan.gens().iter().zip(&images).map(|(g, image)| g.beside(image)).collect();
        let mut chain = Chain::probable(graph[0].degree(), &graph, None, self.cx)?;
        if self.path.len() == self.plan.levels.len() && &chain.order() <= order {
            chain.prove(None, self.cx)?;
        }
        Ok(&chain.order() <= order)
    }

    /// Completes the path, depth first.
    fn explore(&mut self) -> Result<bool> {
        if self.path.len() == self.plan.levels.len() {
            return Ok(true);
        }
        let mut dead_ends = 0;
        let mut alike: Option<Partition> = None;
        for point in 0..self.points.len() {
            self.cx.check()?;
            if alike.as_ref().is_some_and(|orbits| orbits.firsts[orbits.part(point)] as usize != point) {
                continue;
            }
            if self.budget != Some(0) && self.has_right_orders(point) {
                if self.try_image(point)? {
                    return Ok(true);
                }
                dead_ends += 1;
                if dead_ends == PATIENCE {
                    alike = Some(self.known.stabilizer(&self.path, self.cx)?.orbits());
                }
            }
        }
        Ok(false)
    }

    /// Explores, and gives up after so many dead ends.
    pub fn explore_within(&mut self, budget: Option<usize>) -> Result<Outcome<()>> {
        self.budget = budget;
        Ok(Outcome::of(self.explore()?.then_some(()), self.budget == Some(0)))
    }
}

/// After so many dead ends at one node, a base change is worth its cost.
const PATIENCE: usize = 3;
