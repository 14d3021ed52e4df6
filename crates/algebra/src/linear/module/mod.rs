//! Modules for a group over a finite field, on packed rows (Holt, Eick and O'Brien, chapter 7).
//!
//! `meataxe` finds composition factors, `maps` finds homomorphisms, and `submodules` puts the two together.

mod maps;
mod meataxe;
mod submodules;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::{Lanes, Row, Rows, Span};
use crate::matrix::Matrix;
use crate::random::Random;
use crate::ring::Ring;
use crate::{Control, Result, limits};
pub use meataxe::Irreducible;

/// An algebra element is made of at least so many products, and of one more for each that has failed, up to the second.
const FEWEST_WORDS: u64 = 2;
const MOST_WORDS: u64 = 15;
/// One word in so many also has another added to it, so that sums are multiplied too.
const WORDS_PER_SUM: usize = 3;

/// A space of rows, with an invertible matrix for each generator of a group. There may be no generator, or no dimension.
#[derive(Clone)]
pub struct Module {
    pub lanes: Lanes,
    pub dimension: usize,
    pub actions: Vec<Rows>,
}

/// A chain of submodules, which grows as vectors are spun.
struct Flag<'a> {
    module: &'a Module,
    span: Span,
    /// For each generator, the images of the vectors of the basis, in that basis.
    images: Vec<Rows>,
    /// The dimension of each term, from 0.
    bounds: Vec<usize>,
}

impl<'a> Flag<'a> {
    fn new(module: &'a Module) -> Flag<'a> {
        let images = vec![Rows::zero(&module.lanes, 0, module.dimension); module.actions.len()];
        Flag { module, span: Span::new(&module.lanes, module.dimension), images, bounds: vec![0] }
    }

    /// Adds the least submodule that holds the last and the vector. If the first is the whole module, it has no images.
    fn spin(&mut self, vector: Row, cx: &Control) -> Result<()> {
        let Module { lanes, dimension, actions } = self.module;
        let mut at = self.span.rank();
        if self.span.is_everything() || !self.span.insert(vector) {
            return Ok(());
        }
        while at < self.span.rank() && !(self.span.is_everything() && self.bounds.len() == 1) {
            cx.check()?;
            for (action, images) in actions.iter().zip(&mut self.images) {
                let (mut image, mut coordinates) = (action.image(self.span.basis.row(at)), lanes.zero(*dimension));
                self.span.reduce(&mut image, |k, factor| lanes.set(&mut coordinates, k, factor));
                if let Some(entry) = self.span.push_reduced(&mut image) {
                    lanes.set(&mut coordinates, self.span.rank() - 1, entry);
                }
                images.push(&coordinates);
            }
            at += 1;
        }
        self.bounds.push(self.span.rank());
        Ok(())
    }

    fn spin_all(&mut self, vectors: &Rows, cx: &Control) -> Result<()> {
        vectors.rows().try_for_each(|vector| self.spin(vector.to_vec(), cx))
    }

    /// The section between two terms.
    fn section(&self, rows: Range<usize>) -> Module {
        self.module
            .with_actions(rows.len(), self.images.iter().map(|all| all.block(rows.clone(), rows.clone())).collect())
    }
}

impl Module {
    pub fn new(field: &Ring, dimension: usize, matrices: &[Matrix]) -> Module {
        let lanes = Lanes::new(field);
        Module {
            actions: matrices.iter().map(|matrix| Rows::pack(&lanes, dimension, matrix)).collect(),
            lanes,
            dimension,
        }
    }

    pub fn field(&self) -> &Ring {
        &self.lanes.field
    }

    pub fn matrices(&self) -> Vec<Matrix> {
        self.actions.iter().map(Rows::unpack).collect()
    }

    pub fn with_actions(&self, dimension: usize, actions: Vec<Rows>) -> Module {
        Module { lanes: self.lanes.clone(), dimension, actions }
    }

    pub fn identity(&self) -> Rows {
        Rows::identity(&self.lanes, self.dimension)
    }

    pub fn is_trivial(&self) -> bool {
        let identity = self.identity();
        self.actions.iter().all(|action| *action == identity)
    }

    /// A basis of the vectors that every generator fixes.
    pub fn fixed_vectors(&self, cx: &Control) -> Result<Rows> {
        self.actions.iter().try_fold(self.identity(), |fixed, action| {
            let mut errors = fixed.mul(action, cx)?;
            errors.add_multiple(self.field().neg(1), &fixed);
            errors.nullspace(cx)?.mul(&fixed, cx)
        })
    }

    /// It has the submodules of the dual, and costs less.
    fn transposed(&self) -> Module {
        self.with_actions(self.dimension, self.actions.iter().map(Rows::transposed).collect())
    }

    pub fn inverses(&self, cx: &Control) -> Result<Vec<Rows>> {
        self.actions.iter().map(|action| Ok(action.inverse(cx)?.expect("a group acts"))).collect()
    }

    pub fn dual(&self, cx: &Control) -> Result<Module> {
        Ok(self.with_actions(self.dimension, self.inverses(cx)?).transposed())
    }

    pub fn tensor(&self, other: &Module, cx: &Control) -> Result<Module> {
        let dimension = limits::MODULE_DIMENSION.check(self.dimension * other.dimension)?;
        let actions = self.actions.iter().zip(&other.actions).map(|(a, b)| a.tensor(b, cx));
        Ok(self.with_actions(dimension, actions.collect::<Result<_>>()?))
    }

    /// The same vectors, over the prime field: each entry becomes its digits.
    pub fn over_prime_field(&self) -> Module {
        let field = self.field();
        let places = Vec::from_iter((0..field.degree() as u32).map(|k| field.p.pow(k) as u32));
        let digits = |entry: u32| places.iter().map(move |place| entry / place % field.p as u32);
        let times = |row: &[u32], place: u32| row.iter().flat_map(|&entry| digits(field.mul(place, entry))).collect();
        let widened =
            |matrix: &Matrix| matrix.rows().flat_map(|row| places.iter().map(|&place| times(row, place))).collect();
        let matrices = Vec::from_iter(self.matrices().iter().map(widened));
        Module::new(&Ring::modulo(field.p), self.dimension * places.len(), &matrices)
    }

    /// A random element of the group algebra: the same one in every module, for the same seed.
    pub fn algebra_element(&self, seed: u64, cx: &Control) -> Result<Rows> {
        let (field, mut rng) = (self.field(), Random::seeded(seed));
        let mut words = if self.actions.is_empty() { vec![self.identity()] } else { self.actions.clone() };
        for _ in 0..MOST_WORDS.min(FEWEST_WORDS + seed) {
            let mut word = rng.pick(&words).mul(rng.pick(&words), cx)?;
            if rng.below(WORDS_PER_SUM) == 0 {
                word.add_multiple(field.random(&mut rng), rng.pick(&words));
            }
            words.push(word);
        }
        let mut sum = words.pop().expect("there is a word");
        words.iter().for_each(|word| sum.add_multiple(field.random(&mut rng), word));
        Ok(sum)
    }

    /// The span of the submodule that some vectors generate.
    pub fn spin(&self, vectors: &Rows, cx: &Control) -> Result<Span> {
        let mut flag = Flag::new(self);
        flag.spin_all(vectors, cx)?;
        Ok(flag.span)
    }

    /// The submodule that some vectors generate, and its basis.
    pub fn submodule(&self, vectors: &Rows, cx: &Control) -> Result<(Module, Rows)> {
        let mut flag = Flag::new(self);
        flag.spin_all(vectors, cx)?;
        Ok(match flag.span.is_everything() {
            true => (self.clone(), self.identity()),
            false => (flag.section(0..flag.span.rank()), flag.span.basis),
        })
    }

    /// The quotient by the submodule that some vectors generate.
    pub fn quotient(&self, vectors: &Rows, cx: &Control) -> Result<Module> {
        let mut flag = Flag::new(self);
        flag.spin_all(vectors, cx)?;
        let start = flag.span.rank();
        flag.spin_all(&self.identity(), cx)?;
        Ok(match start {
            0 => self.clone(),
            _ if start == self.dimension => {
                self.with_actions(0, vec![Rows::zero(&self.lanes, 0, 0); self.actions.len()])
            }
            _ => flag.section(start..self.dimension),
        })
    }
}
