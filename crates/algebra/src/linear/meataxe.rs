//! Submodules, by the MeatAxe of Parker, with Holt and Rees's proof of irreducibility (Holt, Eick and O'Brien,
//! section 7.4). Each random element of the algebra costs a few matrix products, and a few of them usually decide.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::polynomial::Polynomial;
use super::{Echelon, Field, Matrix, transpose, unit};
use crate::control::deeper;
use crate::random::Random;
use crate::{Control, Result, limits};

/// An algebra element is made of at least so many words, and of one more for each that has failed, up to the second.
const FEWEST_WORDS: u64 = 3;
const MOST_WORDS: u64 = 15;
/// One word in so many also has another added to it, so that sums are multiplied too.
const WORDS_PER_SUM: usize = 3;
/// Factors of low degree are the likeliest to decide, so only so many are tried for each element.
const FACTORS_TRIED: usize = 3;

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

struct CompositionFactor {
    irreducible: Irreducible,
    /// What it adds to a basis of the factors below it.
    vectors: Matrix,
}

impl Module {
    fn dual(&self) -> Module {
        Module { actions: self.actions.iter().map(|action| transpose(action)).collect(), ..*self }
    }

    /// A random element of the group algebra: the same one in every module, for the same seed.
    fn algebra_element(&self, seed: u64) -> Matrix {
        let mut rng = Random::seeded(seed);
        let mut words = self.actions.clone();
        for _ in 0..MOST_WORDS.min(FEWEST_WORDS + seed) {
            let mut word = self.field.product(rng.pick::<Matrix>(&words), rng.pick::<Matrix>(&words));
            if rng.below(WORDS_PER_SUM) == 0 {
                self.add_random_multiple(&mut word, rng.pick(&words), &mut rng);
            }
            words.push(word);
        }
        let mut sum = vec![vec![0; self.dimension]; self.dimension];
        words.iter().for_each(|word| self.add_random_multiple(&mut sum, word, &mut rng));
        sum
    }

    fn add_random_multiple(&self, sum: &mut Matrix, term: &Matrix, rng: &mut Random) {
        let factor = self.field.random(rng);
        sum.iter_mut().zip(term).for_each(|(row, term)| self.field.add_multiple(row, factor, term));
    }

    /// The submodule that one vector generates.
    fn spin(&self, vector: Vec<u32>) -> Echelon {
        let mut span = Echelon::of(self.field, [vector]);
        let mut at = 0;
        while at < span.rows.len() && span.rows.len() < self.dimension {
            for action in &self.actions {
                span.insert(self.field.apply(&span.rows[at], action));
            }
            at += 1;
        }
        span
    }

    fn examine(&self, cx: &Control) -> Result<Verdict> {
        let field = self.field;
        let mut rng = Random::fixed();
        let mut seed = 0;
        loop {
            seed += 1;
            let element = self.algebra_element(seed);
            let (annihilator, _) = field.annihilator(field.random_vector(self.dimension, &mut rng), &element, cx)?;
            let mut factors = field.irreducible_factors(&annihilator, &mut rng, cx)?.into_iter().take(FACTORS_TRIED);
            if let Some(verdict) = factors.find_map(|factor| self.nortons_test(seed, &element, factor)) {
                return Ok(verdict);
            }
        }
    }

    /// It spins a vector of the factor's kernel, and one of the transpose's. If both give everything, and the kernel
    /// is no larger than the factor's degree, the module is irreducible.
    fn nortons_test(&self, seed: u64, element: &Matrix, factor: Polynomial) -> Option<Verdict> {
        let field = self.field;
        let singular = field.evaluate_at(&factor, element);
        let kernel = field.nullspace(&singular);
        let span = self.spin(kernel[0].clone());
        if span.rows.len() < self.dimension {
            return Some(Verdict::Submodule(span));
        }
        let dual_span = self.dual().spin(field.nullspace(&transpose(&singular)).swap_remove(0));
        if dual_span.rows.len() < self.dimension {
            return Some(Verdict::Submodule(Echelon::of(field, self.annihilated_by(&dual_span.rows))));
        }
        let is_decisive = kernel.len() == factor.len() - 1;
        is_decisive.then(|| {
            Verdict::Irreducible(Irreducible { module: self.clone(), seed, factor, vector: kernel[0].clone() })
        })
    }

    /// A basis of the vectors on which some vectors of the dual are zero.
    fn annihilated_by(&self, rows: &Matrix) -> Matrix {
        self.field.nullspace(&transpose(rows))
    }

    /// On the rows of `span` as its basis.
    fn submodule(&self, span: &Echelon) -> Module {
        let within =
            |action: &Matrix| span.rows.iter().map(|row| span.reduce(&mut self.field.apply(row, action))).collect();
        Module { field: self.field, dimension: span.rows.len(), actions: self.actions.iter().map(within).collect() }
    }

    /// With the vectors that stand for its basis: the unit vectors that are not at pivots.
    fn quotient(&self, span: &Echelon) -> (Module, Matrix) {
        let free: Vec<_> = (0..self.dimension).filter(|k| !span.pivots.contains(k)).collect();
        let modulo = |image: &Vec<u32>| {
            let rest = span.remainder(image.clone());
            free.iter().map(|&k| rest[k]).collect()
        };
        let actions = self.actions.iter().map(|action| free.iter().map(|&k| modulo(&action[k])).collect()).collect();
        let basis = free.iter().map(|&k| unit(self.dimension, k)).collect();
        (Module { field: self.field, dimension: free.len(), actions }, basis)
    }

    /// The composition factors from the bottom up.
    fn chop(&self, cx: &Control) -> Result<Vec<CompositionFactor>> {
        let span = match self.examine(cx)? {
            Verdict::Submodule(span) => span,
            Verdict::Irreducible(irreducible) => {
                let vectors = (0..self.dimension).map(|k| unit(self.dimension, k)).collect();
                return Ok(vec![CompositionFactor { irreducible, vectors }]);
            }
        };
        let mut factors = Vec::new();
        for (module, basis) in [(self.submodule(&span), span.rows.clone()), self.quotient(&span)] {
            for factor in deeper(|| module.chop(cx))? {
                factors.push(CompositionFactor { vectors: self.field.product(&factor.vectors, &basis), ..factor });
            }
        }
        Ok(factors)
    }

    /// Bases of the terms of a composition series, from the least that is not zero up to the whole.
    pub fn composition_flag(&self, cx: &Control) -> Result<Vec<Matrix>> {
        let mut basis = Matrix::new();
        let mut flag = Vec::new();
        for factor in self.chop(cx)? {
            basis.extend(factor.vectors);
            flag.push(basis.clone());
        }
        Ok(flag)
    }

    /// A basis of the images of the irreducible module's vector under homomorphisms into this module.
    /// They are the vectors in the same kernel that satisfy every relation met in spinning it.
    fn images_of(&self, source: &Irreducible) -> Matrix {
        let field = self.field;
        let d = source.module.dimension;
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
                let is_relation = row[..d].iter().all(|&entry| entry == 0);
                if is_relation {
                    conditions.iter_mut().zip(row[d..].chunks(self.dimension)).for_each(|(all, more)| all.extend(more));
                } else {
                    span.insert(row);
                }
            }
        }
        field.product(&field.nullspace(&conditions), &kernel)
    }

    /// Bases of the maximal submodules: they annihilate the minimal submodules of the dual.
    pub fn maximal_submodules(&self, cx: &Control) -> Result<Vec<Matrix>> {
        Ok(self.dual().minimal_submodules(cx)?.iter().map(|rows| self.annihilated_by(rows)).collect())
    }

    /// A basis of the sum of the minimal submodules.
    pub fn socle(&self, cx: &Control) -> Result<Matrix> {
        let mut span = Echelon::of(self.field, []);
        for factor in self.chop(cx)? {
            for image in self.images_of(&factor.irreducible) {
                if !span.contains(&image) {
                    span = Echelon::of(self.field, [span.rows, self.spin(image).rows].concat());
                }
            }
        }
        Ok(span.rows)
    }

    /// As reduced bases. Each is the image of a composition factor.
    pub fn minimal_submodules(&self, cx: &Control) -> Result<BTreeSet<Matrix>> {
        let mut minimal = BTreeSet::new();
        for factor in self.chop(cx)? {
            let images = self.images_of(&factor.irreducible);
            // A factor may be one met before.
            if images.first().is_some_and(|image| !minimal.contains(&self.spin(image.clone()).reduced().rows)) {
                minimal.extend(self.submodules_spun_from(&images, cx)?);
            }
        }
        Ok(minimal)
    }

    /// Those that vectors in the span of `images` generate. Images that differ by an endomorphism give the same one,
    /// so each is spun from a leading image, plus any of the images within the submodules of the earlier ones.
    fn submodules_spun_from(&self, images: &Matrix, cx: &Control) -> Result<Vec<Matrix>> {
        let field = self.field;
        let mut leaders = Vec::new();
        let mut earlier = Echelon::of(field, []);
        for leading in images {
            if earlier.contains(leading) {
                continue;
            }
            let remainders: Matrix = images.iter().map(|image| earlier.remainder(image.clone())).collect();
            leaders.push((leading, field.product(&field.nullspace(&remainders), images)));
            for row in self.spin(leading.clone()).rows {
                earlier.insert(row);
            }
        }
        let count = |within: &Matrix| BigUint::from(field.p).pow(within.len() as u32);
        limits::SUBGROUP_CLASSES.check_big(&leaders.iter().map(|(_, within)| count(within)).sum())?;
        let mut found = Vec::new();
        for (leading, within) in &leaders {
            for number in 0..(field.p as usize).pow(within.len() as u32) {
                cx.check()?;
                found.push(self.spin(self.plus_combination(leading, within, number)).reduced().rows);
            }
        }
        Ok(found)
    }

    /// The coefficients are the digits of `number` in base p.
    fn plus_combination(&self, start: &[u32], vectors: &Matrix, mut number: usize) -> Vec<u32> {
        let p = self.field.p as usize;
        let mut sum = start.to_vec();
        for vector in vectors {
            self.field.add_multiple(&mut sum, (number % p) as u32, vector);
            number /= p;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For the cyclic group that moves the coordinates so many places on.
    fn shifting(p: u64, dimension: usize, places: usize) -> Module {
        let action = (0..dimension).map(|k| unit(dimension, (k + places) % dimension)).collect();
        Module { field: Field::new(p), dimension, actions: vec![action] }
    }

    #[test]
    fn submodules_of_a_cyclic_group_follow_the_factors_of_its_polynomial() {
        let cx = Control::default();
        let codimensions = |module: Module| {
            let maximal = module.maximal_submodules(&cx).unwrap();
            let mut found: Vec<_> = maximal.iter().map(|basis| module.dimension - basis.len()).collect();
            found.sort_unstable();
            found
        };
        // x⁷ - 1 has factors of degrees 1, 3 and 3 over GF(2), and x⁹ - 1 is a power of x - 1 over GF(3).
        assert_eq!(codimensions(shifting(2, 7, 1)), [1, 3, 3]);
        assert_eq!(codimensions(shifting(3, 9, 1)), [1]);
        assert_eq!(shifting(3, 9, 1).composition_flag(&cx).unwrap().len(), 9);
        // Two copies of the regular module of C3 give the lines of a plane over GF(2), and of one over GF(4).
        assert_eq!(codimensions(shifting(2, 6, 2)), [1, 1, 1, 2, 2, 2, 2, 2]);
    }
}
