//! Vectors with short orbits, among the common eigenvectors of random elements (Murray and O'Brien, 1995).
//!
//! A vector that many elements fix has a large stabiliser. Each orbit spans a submodule, and orbits are taken until
//! those fill the space. They are sought within any submodules that are known, before the whole space.

use num_bigint::BigUint;

use super::space::{closure, image};
use crate::orbit::Hashed;
use algebra::linear::Echelon;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

const POOL: usize = 40;
const WORD_LENGTH: usize = 16;
/// An element of higher order is used as it is, and not by a power of prime order.
const HIGHEST_ORDER: usize = 130;
/// So many chains of eigenspaces are tried for each orbit, unless one gives an orbit this many times the dimension or
/// less.
const DESCENTS: usize = 12;
const SHORT_ENOUGH: usize = 4;
/// The first orbits tried are given up at this length, and later ones at so many times more.
const FIRST_LENGTH: usize = 600;
const GROWTH: usize = 16;

/// A product of generators, raised to a power.
#[derive(Clone)]
pub struct Power {
    pub word: Vec<usize>,
    pub exponent: usize,
}

/// How a vector was found: it is this one of the reduced basis of the vectors that each element multiplies by its sign.
pub struct Recipe {
    pub conditions: Vec<(Power, i8)>,
    pub place: usize,
}

pub struct ShortOrbits {
    /// A basis comes first.
    pub vectors: Hashed<Vec<u32>>,
    pub recipes: Vec<Recipe>,
}

pub fn random_word(generators: usize, rng: &mut Random) -> Vec<usize> {
    (0..WORD_LENGTH + rng.below(WORD_LENGTH)).map(|_| rng.below(generators)).collect()
}

pub fn product(word: &[usize], gens: &[Matrix], ring: &Ring) -> Matrix {
    word.iter().fold(Matrix::identity(gens[0].height()), |product, &k| product.mul(&gens[k], ring))
}

struct Search<'a> {
    ring: &'a Ring,
    gens: &'a [Matrix],
    /// Their bases. A recipe starts from the whole space only if there are none.
    submodules: &'a [Matrix],
    pool: Vec<(Power, Matrix)>,
    /// The submodule that the orbits so far span, and a basis of it that lies in them.
    span: Echelon,
    basis: Vec<Vec<u32>>,
    rng: Random,
    cx: &'a Control,
}

/// The ring must be a field, and there must be a generator. `None` if no orbits of `most` vectors in all are found.
pub fn find(
    ring: &Ring,
    gens: &[Matrix],
    submodules: &[Matrix],
    most: usize,
    cx: &Control,
) -> Result<Option<ShortOrbits>> {
    let _task = cx.task("looking for short orbits");
    let mut search = Search {
        ring,
        gens,
        submodules,
        pool: Vec::new(),
        span: Echelon::new(ring),
        basis: Vec::new(),
        rng: Random::fixed(),
        cx,
    };
    (0..POOL).try_for_each(|_| search.add_element())?;
    let mut orbits = Vec::new();
    let mut recipes = Vec::new();
    let mut length = FIRST_LENGTH;
    while search.basis.len() < gens[0].height() {
        let left = most - orbits.len();
        match search.shortest(length.min(left), length >= left)? {
            Some((orbit, recipe)) => {
                search.spin(orbit[0].clone());
                orbits.extend(orbit);
                recipes.push(recipe);
            }
            None if length >= left => return Ok(None),
            None => length *= GROWTH,
        }
    }
    Ok(Some(ShortOrbits { vectors: search.basis.into_iter().chain(orbits).collect(), recipes }))
}

impl Search<'_> {
    fn add_element(&mut self) -> Result<()> {
        self.cx.check()?;
        let word = random_word(self.gens.len(), &mut self.rng);
        let x = product(&word, self.gens, self.ring);
        // The order on one vector is cheap to find, and is most often the whole order.
        let start: Vec<_> = (0..x.height()).map(|_| self.rng.below(self.ring.q) as u32).collect();
        let cycle = closure(self.ring, std::slice::from_ref(&x), vec![start], false, HIGHEST_ORDER, self.cx)?;
        let order = cycle.map_or(1, |cycle| cycle.len());
        let exponent = arith::factors(order as u64).first().map_or(1, |&(p, _)| order / p as usize);
        self.pool.push((Power { word, exponent }, x.power(&BigUint::from(exponent), self.ring)));
        Ok(())
    }

    /// The place of a vector outside the span so far.
    fn outsider(&self, vectors: &Matrix) -> Option<usize> {
        vectors.rows().position(|vector| !self.span.contains(vector))
    }

    /// Adds the submodule that a vector generates to the span.
    fn spin(&mut self, vector: Vec<u32>) {
        let mut waiting = vec![vector];
        while let Some(vector) = waiting.pop() {
            if self.span.insert(vector.clone()) {
                waiting.extend(self.gens.iter().map(|g| image(g, &vector, self.ring, false)));
                self.basis.push(vector);
            }
        }
    }

    /// Narrows a submodule by eigenspaces, for as long as it has a vector outside the span.
    fn descend(&mut self) -> Result<(Vec<u32>, Recipe)> {
        let left = self.submodules.iter().find(|basis| self.outsider(basis).is_some());
        let mut space = left.cloned().unwrap_or_else(|| Matrix::identity(self.gens[0].height()));
        let mut conditions = Vec::new();
        self.rng.shuffle(&mut self.pool);
        for (power, matrix) in &self.pool {
            self.cx.check()?;
            let signs: &[i8] = if self.ring.p == 2 { &[1] } else { &[1, -1] };
            for &sign in signs {
                let narrower = matrix.eigenvectors(if sign == 1 { 1 } else { self.ring.neg(1) }, &space, self.ring);
                if narrower.height() < space.height() && self.outsider(&narrower).is_some() {
                    conditions.push((power.clone(), sign));
                    space = narrower;
                    break;
                }
            }
        }
        let place = self.outsider(&space).expect("one was kept");
        Ok((space[place].to_vec(), Recipe { conditions, place }))
    }

    /// With `is_last_try`, an orbit that is too long is not worth the time to meet again.
    fn shortest(&mut self, mut most: usize, is_last_try: bool) -> Result<Option<(Hashed<Vec<u32>>, Recipe)>> {
        let mut best = None;
        for _ in 0..DESCENTS {
            let (vector, recipe) = self.descend()?;
            let Some(orbit) = closure(self.ring, self.gens, vec![vector], false, most, self.cx)? else {
                if is_last_try && best.is_none() && most > FIRST_LENGTH * GROWTH {
                    break;
                }
                continue;
            };
            most = orbit.len() - 1;
            best = Some((orbit, recipe));
            if most < SHORT_ENOUGH * self.gens[0].height() {
                break;
            }
        }
        Ok(best)
    }
}
