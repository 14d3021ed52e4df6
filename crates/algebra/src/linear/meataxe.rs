//! Submodules, by the MeatAxe of Parker, with Holt and Rees's proof of irreducibility (Holt, Eick and O'Brien,
//! section 7.4). Each random element of the algebra costs a few matrix products, and a few of them usually decide.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::Echelon;
use crate::control::deeper;
use crate::matrix::Matrix;
use crate::polynomial::{FiniteField, Polynomial};
use crate::random::Random;
use crate::ring::{Ring, unit};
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
    /// The field of scalars.
    pub field: Ring,
    /// The length of a vector.
    pub dimension: usize,
    /// The matrix of each generator.
    pub actions: Vec<Matrix>,
}

/// An irreducible module, and a vector in the kernel of `factor` at the algebra element that `seed` names.
struct Irreducible {
    module: Module,
    seed: u64,
    factor: Polynomial<Ring>,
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
    fn with_actions(&self, dimension: usize, actions: Vec<Matrix>) -> Module {
        Module { field: self.field.clone(), dimension, actions }
    }

    fn dual(&self) -> Module {
        self.with_actions(self.dimension, self.actions.iter().map(Matrix::transposed).collect())
    }

    /// A random element of the group algebra: the same one in every module, for the same seed.
    fn algebra_element(&self, seed: u64) -> Matrix {
        let mut rng = Random::seeded(seed);
        let mut words = self.actions.clone();
        for _ in 0..MOST_WORDS.min(FEWEST_WORDS + seed) {
            let mut word = rng.pick(&words).mul(rng.pick(&words), &self.field);
            if rng.below(WORDS_PER_SUM) == 0 {
                self.add_random_multiple(&mut word, rng.pick(&words), &mut rng);
            }
            words.push(word);
        }
        let mut sum = Matrix::from_fn(self.dimension, |_, _| 0);
        words.iter().for_each(|word| self.add_random_multiple(&mut sum, word, &mut rng));
        sum
    }

    fn add_random_multiple(&self, sum: &mut Matrix, term: &Matrix, rng: &mut Random) {
        sum.add_multiple(self.field.random(rng), term, &self.field);
    }

    /// The submodule that one vector generates.
    fn spin(&self, vector: &[u32]) -> Echelon {
        self.spin_all(&Matrix::from_iter([vector.to_vec()]))
    }

    /// The submodule that some vectors generate.
    pub fn spin_all(&self, vectors: &Matrix) -> Echelon {
        let mut span = Echelon::of(&self.field, vectors.rows());
        let mut at = 0;
        while at < span.rank() && span.rank() < self.dimension {
            for action in &self.actions {
                span.insert(action.combination(&span.basis[at], &self.field));
            }
            at += 1;
        }
        span
    }

    fn examine(&self, cx: &Control) -> Result<Verdict> {
        let field = &self.field;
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
    fn nortons_test(&self, seed: u64, element: &Matrix, factor: Polynomial<Ring>) -> Option<Verdict> {
        let field = &self.field;
        let singular = field.evaluate_at(&factor, element);
        let kernel = singular.nullspace(field);
        let span = self.spin(&kernel[0]);
        if span.rank() < self.dimension {
            return Some(Verdict::Submodule(span));
        }
        let dual_span = self.dual().spin(&singular.transposed().nullspace(field)[0]);
        if dual_span.rank() < self.dimension {
            return Some(Verdict::Submodule(Echelon::of(field, self.annihilated_by(&dual_span.basis).rows())));
        }
        let is_decisive = kernel.height() == factor.len() - 1;
        is_decisive.then(|| {
            Verdict::Irreducible(Irreducible { module: self.clone(), seed, factor, vector: kernel[0].to_vec() })
        })
    }

    /// A basis of the vectors on which some vectors of the dual are zero.
    fn annihilated_by(&self, rows: &Matrix) -> Matrix {
        rows.transposed().nullspace(&self.field)
    }

    /// The submodule, with the rows of `span` as its basis.
    pub fn submodule(&self, span: &Echelon) -> Module {
        let within = |action: &Matrix| {
            span.basis.rows().map(|row| span.reduce(&mut action.combination(row, &self.field))).collect()
        };
        self.with_actions(span.rank(), self.actions.iter().map(within).collect())
    }

    /// The quotient, and the vectors that stand for its basis: the unit vectors that are not at pivots.
    fn quotient(&self, span: &Echelon) -> (Module, Matrix) {
        let free: Vec<_> = (0..self.dimension).filter(|k| !span.pivots.contains(k)).collect();
        let modulo = |image: &[u32]| {
            let rest = span.remainder(image);
            free.iter().map(|&k| rest[k]).collect()
        };
        let actions = self.actions.iter().map(|action| free.iter().map(|&k| modulo(&action[k])).collect()).collect();
        let basis = free.iter().map(|&k| unit(self.dimension, k)).collect();
        (self.with_actions(free.len(), actions), basis)
    }

    /// The composition factors from the bottom up.
    fn chop(&self, cx: &Control) -> Result<Vec<CompositionFactor>> {
        let span = match self.examine(cx)? {
            Verdict::Submodule(span) => span,
            Verdict::Irreducible(irreducible) => {
                let vectors = Matrix::identity(self.dimension);
                return Ok(vec![CompositionFactor { irreducible, vectors }]);
            }
        };
        let mut factors = Vec::new();
        for (module, basis) in [(self.submodule(&span), span.basis.clone()), self.quotient(&span)] {
            for factor in deeper(|| module.chop(cx))? {
                factors.push(CompositionFactor { vectors: factor.vectors.mul(&basis, &self.field), ..factor });
            }
        }
        Ok(factors)
    }

    /// Bases of the terms of a composition series, from the least that is not zero up to the whole.
    pub fn composition_flag(&self, cx: &Control) -> Result<Vec<Matrix>> {
        let mut basis = Matrix::default();
        let mut flag = Vec::new();
        for factor in self.chop(cx)? {
            factor.vectors.rows().for_each(|row| basis.push_row(row.to_vec()));
            flag.push(basis.clone());
        }
        Ok(flag)
    }

    /// A basis of the images of the irreducible module's vector under homomorphisms into this module.
    /// They are the vectors in the same kernel that satisfy every relation met in spinning it.
    fn images_of(&self, source: &Irreducible) -> Matrix {
        let field = &self.field;
        let d = source.module.dimension;
        let kernel = field.evaluate_at(&source.factor, &self.algebra_element(source.seed)).nullspace(field);
        // Each row is a vector of the source, followed by its image for each vector of the kernel.
        let mut span = Echelon::of(field, [[&source.vector, kernel.entries()].concat()]);
        let mut conditions: Vec<Vec<u32>> = vec![Vec::new(); kernel.height()];
        for at in 0..d {
            for (theirs, ours) in source.module.actions.iter().zip(&self.actions) {
                let (vector, images) = span.basis[at].split_at(d);
                let mut row = theirs.combination(vector, field);
                row.extend(images.chunks(self.dimension).flat_map(|image| ours.combination(image, field)));
                span.reduce(&mut row);
                let is_relation = row[..d].iter().all(|&entry| entry == 0);
                if is_relation {
                    conditions.iter_mut().zip(row[d..].chunks(self.dimension)).for_each(|(all, more)| all.extend(more));
                } else {
                    span.insert(row);
                }
            }
        }
        Matrix::from_iter(conditions).nullspace(field).mul(&kernel, field)
    }

    /// A basis of the homomorphisms from this module, which must be irreducible. The first basis vector is spun with the
    /// matrix that takes its image to that of each vector, and each relation that is met is a condition on that image.
    pub fn homomorphisms_to(&self, target: &Module) -> Vec<Matrix> {
        let (field, d, t) = (&self.field, self.dimension, target.dimension);
        let mut span = Echelon::of(field, [[&unit(d, 0), Matrix::identity(t).entries()].concat()]);
        let mut conditions = Echelon::new(field);
        for at in 0..d {
            for (ours, theirs) in self.actions.iter().zip(&target.actions) {
                let (vector, images) = span.basis[at].split_at(d);
                let mut row = ours.combination(vector, field);
                row.extend(images.chunks(t).flat_map(|image| theirs.combination(image, field)));
                span.reduce(&mut row);
                if row[..d].iter().any(|&entry| entry != 0) {
                    span.insert(row);
                } else {
                    (0..t).for_each(|j| _ = conditions.insert(row[d + j..].iter().step_by(t).copied().collect()));
                }
            }
        }
        let firsts = if conditions.rank() == 0 { Matrix::identity(t) } else { self.annihilated_by(&conditions.basis) };
        let by_basis = span.reduced().basis;
        let maps =
            Vec::from_iter(by_basis.rows().map(|row| Matrix::from_iter(row[d..].chunks(t).map(<[u32]>::to_vec))));
        firsts.rows().map(|first| maps.iter().map(|map| map.combination(first, field)).collect()).collect()
    }

    /// The composition factors up to isomorphism, each with how often it comes.
    pub fn constituents(&self, cx: &Control) -> Result<Vec<(Module, usize)>> {
        let mut counted: Vec<(Module, usize)> = Vec::new();
        for factor in self.chop(cx)?.into_iter().map(|factor| factor.irreducible.module) {
            match counted.iter_mut().find(|(known, _)| !known.homomorphisms_to(&factor).is_empty()) {
                Some((_, count)) => *count += 1,
                None => counted.push((factor, 1)),
            }
        }
        Ok(counted)
    }

    /// A basis of the meet of the maximal submodules.
    pub fn radical(&self, cx: &Control) -> Result<Matrix> {
        Ok(self.annihilated_by(&self.dual().socle(cx)?))
    }

    /// Bases of the maximal submodules: they annihilate the minimal submodules of the dual.
    pub fn maximal_submodules(&self, cx: &Control) -> Result<Vec<Matrix>> {
        Ok(self.dual().minimal_submodules(cx)?.iter().map(|rows| self.annihilated_by(rows)).collect())
    }

    /// A basis of the sum of the minimal submodules.
    pub fn socle(&self, cx: &Control) -> Result<Matrix> {
        let mut span = Echelon::new(&self.field);
        for factor in self.chop(cx)? {
            for image in self.images_of(&factor.irreducible).rows() {
                if !span.contains(image) {
                    span = Echelon::of(&self.field, span.basis.rows().chain(self.spin(image).basis.rows()));
                }
            }
        }
        Ok(span.basis)
    }

    /// The reduced bases of the minimal submodules. Each is the image of a composition factor.
    pub fn minimal_submodules(&self, cx: &Control) -> Result<BTreeSet<Matrix>> {
        let mut minimal = BTreeSet::new();
        for factor in self.chop(cx)? {
            let images = self.images_of(&factor.irreducible);
            // A factor may be one met before.
            if images.height() > 0 && !minimal.contains(&self.spin(&images[0]).reduced().basis) {
                minimal.extend(self.submodules_spun_from(&images, cx)?);
            }
        }
        Ok(minimal)
    }

    /// The submodules that vectors in the span of `images` generate. Images that differ by an endomorphism give the
    /// same one, so each is spun from a leading image, plus any of the images within the submodules of the earlier
    /// ones.
    fn submodules_spun_from(&self, images: &Matrix, cx: &Control) -> Result<Vec<Matrix>> {
        let field = &self.field;
        let mut leaders = Vec::new();
        let mut earlier = Echelon::new(field);
        for leading in images.rows() {
            if earlier.contains(leading) {
                continue;
            }
            let remainders: Matrix = images.rows().map(|image| earlier.remainder(image)).collect();
            leaders.push((leading, remainders.nullspace(field).mul(images, field)));
            for row in self.spin(leading).basis.rows() {
                earlier.insert(row.to_vec());
            }
        }
        let count = |within: &Matrix| BigUint::from(field.q).pow(within.height() as u32);
        limits::SUBGROUP_CLASSES.check_big(&leaders.iter().map(|(_, within)| count(within)).sum())?;
        let mut found = Vec::new();
        for (leading, within) in &leaders {
            for number in 0..field.q.pow(within.height() as u32) {
                cx.check()?;
                found.push(self.spin(&self.plus_combination(leading, within, number)).reduced().basis);
            }
        }
        Ok(found)
    }

    /// The coefficients are the digits of `number` in base q.
    fn plus_combination(&self, start: &[u32], vectors: &Matrix, mut number: usize) -> Vec<u32> {
        let q = self.field.q;
        let mut sum = start.to_vec();
        for vector in vectors.rows() {
            self.field.add_multiple(&mut sum, (number % q) as u32, vector);
            number /= q;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The module for the cyclic group that moves the coordinates so many places on.
    fn shifting(q: usize, dimension: usize, places: usize) -> Module {
        let action = (0..dimension).map(|k| unit(dimension, (k + places) % dimension)).collect();
        Module { field: Ring::field(q).unwrap(), dimension, actions: vec![action] }
    }

    #[test]
    fn submodules_of_a_cyclic_group_follow_the_factors_of_its_polynomial() {
        let cx = Control::default();
        let codimensions = |module: Module| {
            let maximal = module.maximal_submodules(&cx).unwrap();
            let mut found: Vec<_> = maximal.iter().map(|basis| module.dimension - basis.height()).collect();
            found.sort_unstable();
            found
        };
        // x⁷ - 1 has factors of degrees 1, 3 and 3 over GF(2), and x⁹ - 1 is a power of x - 1 over GF(3).
        assert_eq!(codimensions(shifting(2, 7, 1)), [1, 3, 3]);
        assert_eq!(codimensions(shifting(3, 9, 1)), [1]);
        assert_eq!(codimensions(shifting(8, 7, 1)), [1; 7]);
        assert_eq!(codimensions(shifting(9, 5, 1)), [1, 2, 2]);
        assert_eq!(codimensions(shifting(4, 6, 2)), [1; 15]);
        assert_eq!(shifting(3, 9, 1).composition_flag(&cx).unwrap().len(), 9);
        // Two copies of the regular module of C3 give the lines of a plane over GF(2), and of one over GF(4).
        assert_eq!(codimensions(shifting(2, 6, 2)), [1, 1, 1, 2, 2, 2, 2, 2]);
    }
}
