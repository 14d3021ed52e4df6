//! Homomorphisms of modules (Holt, Eick and O'Brien, section 7.5).
//!
//! The source is spun from some vectors, along with each image that they might have. Every relation that is met cuts those down.
//! A vector in the kernel of an algebra element has its image in the same kernel, so few images need be tried.

use super::meataxe::{Pin, low_factors};
use super::{Irreducible, Module};
use crate::linear::{Row, Rows, Span};
use crate::matrix::Matrix;
use crate::random::Random;
use crate::{Control, Result};

/// Past this dimension, vectors are sought in the kernels of up to so many elements.
const SMALL_DIMENSION: usize = 12;
const ELEMENTS_TRIED: u64 = 8;
/// So many random homomorphisms are tried before all the products of two bases.
const RANDOM_TRIES: usize = 20;

/// A basis of the homomorphisms from a submodule of the source, which grows.
struct Maps<'a> {
    source: &'a Module,
    target: &'a Module,
    span: Span,
    /// So many vectors of its basis have been spun.
    spun: usize,
    /// Each by the images of that basis.
    maps: Vec<Rows>,
}

impl<'a> Maps<'a> {
    fn new(source: &'a Module, target: &'a Module) -> Maps<'a> {
        Maps { source, target, span: Span::new(&source.lanes, source.dimension), spun: 0, maps: Vec::new() }
    }

    /// `images` has that of the vector under each map. If the vector is in the span they must agree with what is known.
    fn add(&mut self, mut vector: Row, mut images: Vec<Row>) {
        let lanes = &self.source.lanes;
        let field = &lanes.field;
        self.span.reduce(&mut vector, |at, factor| {
            images
                .iter_mut()
                .zip(&self.maps)
                .for_each(|(image, map)| lanes.add_multiple(image, field.neg(factor), map.row(at)));
        });
        if let Some(entry) = self.span.push_reduced(&mut vector) {
            for (mut image, map) in images.into_iter().zip(&mut self.maps) {
                lanes.scale(&mut image, field.reciprocal(entry));
                map.push(&image);
            }
            return;
        }
        let mut errors = Span::new(lanes, self.target.dimension);
        let mut failed: Vec<(Rows, u32)> = Vec::new();
        for (mut error, mut map) in images.into_iter().zip(std::mem::take(&mut self.maps)) {
            errors.reduce(&mut error, |at, factor| map.add_multiple(field.mul(factor, failed[at].1), &failed[at].0));
            match errors.push_reduced(&mut error) {
                Some(entry) => failed.push((map, field.neg(field.reciprocal(entry)))),
                None => self.maps.push(map),
            }
        }
    }

    /// The vector is outside the span, and its image is a combination of the candidates.
    fn seed(&mut self, vector: Row, candidates: &Rows) {
        let Module { lanes, dimension, .. } = self.target;
        let images =
            vec![lanes.zero(*dimension); self.maps.len()].into_iter().chain(candidates.rows().map(<[u8]>::to_vec));
        self.maps.extend(vec![Rows::zero(lanes, self.spun, *dimension); candidates.height()]);
        self.add(vector, images.collect());
    }

    /// Spins one vector, if any is left.
    fn step(&mut self) -> bool {
        if self.spun == self.span.rank() {
            return false;
        }
        for (ours, theirs) in self.source.actions.iter().zip(&self.target.actions) {
            let images = self.maps.iter().map(|map| theirs.image(map.row(self.spun))).collect();
            self.add(ours.image(self.span.basis.row(self.spun)), images);
        }
        self.spun += 1;
        true
    }

    fn spin_all(&mut self, vectors: &Rows, candidates: &Rows, cx: &Control) -> Result<()> {
        for vector in vectors.rows() {
            if !self.span.is_everything() && !self.span.contains(vector) {
                let count = self.maps.len() + candidates.height();
                cx.reserve(
                    count.saturating_mul(self.source.dimension * self.target.lanes.stride(self.target.dimension)),
                )?;
                self.seed(vector.to_vec(), candidates);
                while self.step() {
                    cx.check()?;
                }
            }
        }
        Ok(())
    }

    /// The matrices, once the span is everything.
    fn finished(self) -> Vec<Rows> {
        if self.maps.is_empty() {
            return Vec::new();
        }
        let Module { lanes, dimension, .. } = self.source;
        let mut matrices = vec![Rows::zero(lanes, *dimension, self.target.dimension); self.maps.len()];
        for k in 0..*dimension {
            self.span.reduce(&mut lanes.unit(*dimension, k), |at, factor| {
                matrices
                    .iter_mut()
                    .zip(&self.maps)
                    .for_each(|(own, map)| lanes.add_multiple(own.row_mut(k), factor, map.row(at)));
            });
        }
        matrices
    }
}

impl Irreducible {
    fn maps_to<'a>(&'a self, target: &'a Module, cx: &Control) -> Result<Maps<'a>> {
        let mut maps = Maps::new(&self.module, target);
        match &self.pin {
            Some(Pin { seed, factor, vector }) => {
                let kernel = target.algebra_element(*seed, cx)?.value_of(factor, cx)?.nullspace(cx)?;
                maps.spin_all(&Rows::of(&target.lanes, self.module.dimension, [vector]), &kernel, cx)?;
            }
            None => maps.spin_all(&self.module.identity(), &target.identity(), cx)?,
        }
        Ok(maps)
    }

    /// A basis of the homomorphisms, each by the images of some one basis of the module.
    pub(super) fn images_in(&self, target: &Module, cx: &Control) -> Result<Vec<Rows>> {
        Ok(self.maps_to(target, cx)?.maps)
    }

    pub fn is_isomorphic(&self, other: &Module, cx: &Control) -> Result<bool> {
        let traces = |module: &Module| Vec::from_iter(module.actions.iter().map(Rows::trace));
        Ok(self.module.dimension == other.dimension
            && traces(&self.module) == traces(other)
            && (other.dimension == 1 || !self.images_in(other, cx)?.is_empty()))
    }

    /// A basis of its endomorphisms, which are a field.
    pub fn endomorphisms(&self, cx: &Control) -> Result<Vec<Rows>> {
        Ok(self.maps_to(&self.module, cx)?.finished())
    }
}

impl Module {
    /// A basis of the homomorphisms from this module, which must be irreducible and small.
    pub fn homomorphisms_to(&self, target: &Module) -> Vec<Matrix> {
        let mut maps = Maps::new(self, target);
        maps.seed(self.lanes.unit(self.dimension, 0), &target.identity());
        while !maps.maps.is_empty() && maps.step() {}
        maps.finished().iter().map(Rows::unpack).collect()
    }

    /// A basis of the homomorphisms between any two modules.
    pub fn homomorphisms(&self, target: &Module, cx: &Control) -> Result<Vec<Rows>> {
        let mut maps = Maps::new(self, target);
        for seed in 1..=ELEMENTS_TRIED {
            if self.dimension <= SMALL_DIMENSION || maps.span.is_everything() {
                break;
            }
            let [ours, theirs] = [self.algebra_element(seed, cx)?, target.algebra_element(seed, cx)?];
            for factor in low_factors(self.field(), &ours.characteristic_polynomial(cx)?, SMALL_DIMENSION, cx)? {
                if !maps.span.is_everything() {
                    let kernel = |element: &Rows| element.value_of(&factor, cx)?.nullspace(cx);
                    maps.spin_all(&kernel(&ours)?, &kernel(&theirs)?, cx)?;
                }
            }
        }
        maps.spin_all(&self.identity(), &target.identity(), cx)?;
        Ok(maps.finished())
    }

    /// The invertible ones among some random homomorphisms. That there is none proves nothing.
    pub fn random_isomorphisms(&self, target: &Module, cx: &Control) -> Result<Vec<Rows>> {
        let (maps, mut rng) = (self.homomorphisms(target, cx)?, Random::fixed());
        if maps.is_empty() {
            return Ok(maps);
        }
        let mut found = Vec::new();
        for _ in 0..RANDOM_TRIES {
            let map = Rows::random_combination(&maps, &mut rng);
            found.extend((Span::of(&map, cx)?.is_everything() && !found.contains(&map)).then_some(map));
        }
        Ok(found)
    }

    /// A map there and back that is not nilpotent shows a common summand, by Fitting's lemma, and that can be cancelled. If the
    /// products of two bases are all nilpotent, then so is the ideal that they span (Brooksbank and Luks, 2008).
    pub fn is_isomorphic(&self, other: &Module, cx: &Control) -> Result<bool> {
        let mut rng = Random::fixed();
        let mut pair = [self.clone(), other.clone()];
        'cancel: while pair[0].dimension == pair[1].dimension && pair[0].actions != pair[1].actions {
            let (there, back) = (pair[0].homomorphisms(&pair[1], cx)?, pair[1].homomorphisms(&pair[0], cx)?);
            if there.is_empty() || there.len() != back.len() {
                return Ok(false);
            }
            let random =
                (0..RANDOM_TRIES).map(|_| [&there, &back].map(|basis| Rows::random_combination(basis, &mut rng)));
            for [f, g] in random.chain(there.iter().flat_map(|f| back.iter().map(|g| [f.clone(), g.clone()]))) {
                let stable = |a: &Rows, b: &Rows| a.mul(b, cx)?.power(a.height().next_power_of_two(), cx);
                let ours = stable(&f, &g)?;
                if !ours.is_zero() {
                    let rest = |module: &Module, power: Rows| Ok(module.submodule(&power.nullspace(cx)?, cx)?.0);
                    pair = [rest(&pair[0], ours)?, rest(&pair[1], stable(&g, &f)?)?];
                    continue 'cancel;
                }
            }
            return Ok(false);
        }
        Ok(pair[0].dimension == pair[1].dimension)
    }
}
