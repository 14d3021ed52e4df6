//! Submodules, by the MeatAxe of Parker, with Holt and Rees's proof of irreducibility.

use std::collections::BTreeSet;

use super::polynomial::Polynomial;
use super::{Echelon, Field, Matrix, transpose, unit};
use crate::engine::control::deeper;
use crate::engine::random::Random;
use crate::engine::{Control, Result, limits};

/// A vector space with one matrix for each generator of a group. There is at least one, and it is not zero.
#[derive(Clone)]
pub struct Module {
    pub field: Field,
    pub dimension: usize,
    pub actions: Vec<Matrix>,
}

/// An irreducible module, and a vector in the kernel of `factor` at the algebra element that `seed` names.
struct Irreducible {
    module: Module,
    seed: u64,
    factor: Polynomial,
    vector: Vec<u32>,
}

enum Verdict {
    Irreducible(Irreducible),
    Submodule(Echelon),
}

impl Module {
    fn dual(&self) -> Module {
        Module { actions: self.actions.iter().map(|action| transpose(action)).collect(), ..*self }
    }

    /// A random element of the group algebra: the same one in every module, for the same seed.
    fn algebra_element(&self, seed: u64) -> Matrix {
        let (mut rng, mut words) = (Random::seeded(seed), self.actions.clone());
        for _ in 0..3 + seed.min(12) {
            let mut word = self.field.product(&words[rng.below(words.len())], &words[rng.below(words.len())]);
            if rng.below(3) == 0 {
                self.add_random_multiple(&mut word, &words[rng.below(words.len())], &mut rng);
            }
            words.push(word);
        }
        let mut sum = vec![vec![0; self.dimension]; self.dimension];
        words.iter().for_each(|word| self.add_random_multiple(&mut sum, word, &mut rng));
        sum
    }

    fn add_random_multiple(&self, sum: &mut Matrix, term: &Matrix, rng: &mut Random) {
        let factor = rng.below(self.field.p as usize) as u32;
        sum.iter_mut().zip(term).for_each(|(row, term)| self.field.add_multiple(row, factor, term));
    }

    /// The submodule that one vector generates.
    fn spin(&self, vector: Vec<u32>) -> Echelon {
        let (mut span, mut at) = (Echelon::of(self.field, [vector]), 0);
        while at < span.rows.len() && span.rows.len() < self.dimension {
            for action in &self.actions {
                span.insert(self.field.apply(&span.rows[at], action));
            }
            at += 1;
        }
        span
    }

    fn examine(&self, cx: &Control) -> Result<Verdict> {
        let (field, mut rng) = (self.field, Random::fixed());
        let mut seed = 0;
        loop {
            seed += 1;
            let element = self.algebra_element(seed);
            let start = (0..self.dimension).map(|_| rng.below(field.p as usize) as u32).collect();
            let annihilator = field.annihilator(start, &element, cx)?.0;
            for factor in field.irreducible_factors(&annihilator, &mut rng, cx)?.into_iter().take(3) {
                let singular = field.evaluate_at(&factor, &element);
                let kernel = field.nullspace(&singular);
                let span = self.spin(kernel[0].clone());
                if span.rows.len() < self.dimension {
                    return Ok(Verdict::Submodule(span));
                }
                let span = self.dual().spin(field.nullspace(&transpose(&singular)).swap_remove(0));
                if span.rows.len() < self.dimension {
                    return Ok(Verdict::Submodule(Echelon::of(field, field.nullspace(&transpose(&span.rows)))));
                }
                if kernel.len() == factor.len() - 1 {
                    return Ok(Verdict::Irreducible(Irreducible {
                        module: self.clone(),
                        seed,
                        factor,
                        vector: kernel[0].clone(),
                    }));
                }
            }
        }
    }

    /// The composition factors from the bottom up, each with the vectors that it adds to those before.
    fn chop(&self, cx: &Control) -> Result<Vec<(Irreducible, Matrix)>> {
        let span = match self.examine(cx)? {
            Verdict::Irreducible(factor) => {
                return Ok(vec![(factor, (0..self.dimension).map(|k| unit(self.dimension, k)).collect())]);
            }
            Verdict::Submodule(span) => span,
        };
        let free: Vec<_> = (0..self.dimension).filter(|k| !span.pivots.contains(k)).collect();
        let inside =
            |action: &Matrix| span.rows.iter().map(|row| span.reduce(&mut self.field.apply(row, action))).collect();
        let modulo = |mut image: Vec<u32>| {
            span.reduce(&mut image);
            free.iter().map(|&k| image[k]).collect()
        };
        let outside = |action: &Matrix| free.iter().map(|&k| modulo(action[k].clone())).collect();
        let complement: Matrix = free.iter().map(|&k| unit(self.dimension, k)).collect();
        let parts = [
            (&span.rows, self.actions.iter().map(inside).collect()),
            (&complement, self.actions.iter().map(outside).collect()),
        ];
        let mut factors = Vec::new();
        for (basis, actions) in parts {
            let chopped = deeper(|| Module { field: self.field, dimension: basis.len(), actions }.chop(cx))?;
            factors.extend(chopped.into_iter().map(|(factor, vectors)| (factor, self.field.product(&vectors, basis))));
        }
        Ok(factors)
    }

    /// Bases of the terms of a composition series, from the least that is not zero up to the whole.
    pub fn composition_flag(&self, cx: &Control) -> Result<Vec<Matrix>> {
        let grow = |basis: &mut Matrix, (_, vectors): (Irreducible, Matrix)| {
            basis.extend(vectors);
            Some(basis.clone())
        };
        Ok(self.chop(cx)?.into_iter().scan(Vec::new(), grow).collect())
    }

    /// A basis of the images of the irreducible module's vector under homomorphisms into this module.
    /// They are the vectors in the same kernel that satisfy every relation met in spinning it.
    fn images_of(&self, source: &Irreducible) -> Matrix {
        let (field, d) = (self.field, source.module.dimension);
        let kernel = field.nullspace(&field.evaluate_at(&source.factor, &self.algebra_element(source.seed)));
        // Each row is a vector of the source, followed by its image for each vector of the kernel.
        let mut span = Echelon::of(field, [[source.vector.clone(), kernel.concat()].concat()]);
        let mut conditions: Matrix = vec![Vec::new(); kernel.len()];
        for at in 0..d {
            for (theirs, ours) in source.module.actions.iter().zip(&self.actions) {
                let (vector, images) = span.rows[at].split_at(d);
                let mut row = field.apply(vector, theirs);
                row.extend(images.chunks(self.dimension).flat_map(|image| field.apply(image, ours)));
                span.reduce(&mut row);
                if row[..d].iter().any(|&entry| entry != 0) {
                    span.insert(row);
                } else {
                    conditions.iter_mut().zip(row[d..].chunks(self.dimension)).for_each(|(all, more)| all.extend(more));
                }
            }
        }
        field.product(&field.nullspace(&conditions), &kernel)
    }

    /// Bases of the maximal submodules: they annihilate the minimal submodules of the dual.
    pub fn maximal_submodules(&self, cx: &Control) -> Result<Vec<Matrix>> {
        let (field, dual) = (self.field, self.dual());
        let mut minimal = BTreeSet::new();
        for (factor, _) in dual.chop(cx)? {
            let images = dual.images_of(&factor);
            if images.first().is_none_or(|image| minimal.contains(&dual.spin(image.clone()).reduced().rows)) {
                continue;
            }
            // Images that differ by an endomorphism span the same submodule, so each leading image is a new one.
            let (mut span, mut vectors) = (Echelon::of(field, []), Matrix::new());
            for leader in &images {
                if !span.clone().insert(leader.clone()) {
                    continue;
                }
                let count = (field.p as usize).checked_pow(vectors.len() as u32).unwrap_or(usize::MAX);
                for mut digits in 0..limits::SUBGROUP_CLASSES.check(count)? {
                    cx.check()?;
                    let mut image = leader.clone();
                    for vector in &vectors {
                        field.add_multiple(&mut image, (digits % field.p as usize) as u32, vector);
                        digits /= field.p as usize;
                    }
                    minimal.insert(dual.spin(image).reduced().rows);
                }
                for row in dual.spin(leader.clone()).rows {
                    span.insert(row);
                }
                let residues = images.iter().cloned().map(|mut image| {
                    span.reduce(&mut image);
                    image
                });
                vectors = field.product(&field.nullspace(&residues.collect::<Matrix>()), &images);
            }
        }
        Ok(minimal.iter().map(|rows| field.nullspace(&transpose(rows))).collect())
    }
}
