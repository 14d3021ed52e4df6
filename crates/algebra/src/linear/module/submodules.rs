//! Minimal and maximal submodules. A minimal one is the image of a composition factor, and a maximal one annihilates a minimal
//! one of the dual.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::{Irreducible, Module};
use crate::choices::each_tuple;
use crate::linear::{Echelon, Rows, Span};
use crate::matrix::Matrix;
use crate::{Control, Result, limits};

impl Module {
    /// The composition factors up to isomorphism, each with how often it comes.
    pub fn constituents(&self, cx: &Control) -> Result<Vec<(Irreducible, usize)>> {
        let mut counted: Vec<(Irreducible, usize)> = Vec::new();
        'factors: for factor in self.composition_factors(cx)? {
            for (known, count) in &mut counted {
                if known.is_isomorphic(&factor.module, cx)? {
                    *count += 1;
                    continue 'factors;
                }
            }
            counted.push((factor, 1));
        }
        Ok(counted)
    }

    /// Bases of some minimal submodules, whose direct sum is the socle.
    pub fn socle_summands(&self, cx: &Control) -> Result<Vec<Rows>> {
        let (mut span, mut summands) = (Span::new(&self.lanes, self.dimension), Vec::new());
        for (factor, _) in self.constituents(cx)? {
            for image in factor.images_in(self, cx)? {
                cx.check()?;
                if !span.contains(image.row(0)) {
                    image.rows().for_each(|row| _ = span.insert(row.to_vec()));
                    summands.push(image);
                }
            }
        }
        Ok(summands)
    }

    /// The sum of the minimal submodules.
    pub fn socle(&self, cx: &Control) -> Result<Span> {
        Span::of(&Rows::of(&self.lanes, self.dimension, self.socle_summands(cx)?.iter().flat_map(Rows::rows)), cx)
    }

    /// A basis of the meet of the maximal submodules.
    pub fn radical(&self, cx: &Control) -> Result<Rows> {
        self.transposed().socle(cx)?.annihilator(cx)
    }

    /// Bases of the maximal submodules.
    pub fn maximal_submodules(&self, cx: &Control) -> Result<Vec<Matrix>> {
        Ok(self
            .transposed()
            .minimal_submodules(cx)?
            .iter()
            .map(|rows| rows.transposed().nullspace(self.field()))
            .collect())
    }

    /// The reduced bases of the minimal submodules.
    pub fn minimal_submodules(&self, cx: &Control) -> Result<BTreeSet<Matrix>> {
        let mut minimal = BTreeSet::new();
        for (factor, _) in self.constituents(cx)? {
            let maps = factor.images_in(self, cx)?;
            let leaders = self.leaders(&maps, cx)?;
            let count = |(_, within): &(_, Matrix)| BigUint::from(self.field().q).pow(within.height() as u32);
            limits::SUBGROUP_CLASSES.check_big(&leaders.iter().map(count).sum())?;
            for (leading, within) in leaders {
                each_tuple(self.field().q, within.height(), &mut |factors| {
                    let mut map = maps[leading].clone();
                    let factors = within.combination(&Vec::from_iter(factors.iter().map(|&c| c as u32)), self.field());
                    factors.iter().zip(&maps).for_each(|(&factor, other)| map.add_multiple(factor, other));
                    minimal.insert(Echelon::of(self.field(), map.unpack().rows()).reduced().basis);
                    cx.check()
                })?;
            }
        }
        Ok(minimal)
    }

    /// Maps that differ by an endomorphism have one image. So each image is that of a leading map, plus any combination whose
    /// image is within those of the earlier ones. This gives the number of each leading map, and a basis of those combinations.
    fn leaders(&self, maps: &[Rows], cx: &Control) -> Result<Vec<(usize, Matrix)>> {
        let mut leaders = Vec::new();
        let mut earlier = Span::new(&self.lanes, self.dimension);
        for (at, map) in maps.iter().enumerate() {
            if !earlier.contains(map.row(0)) {
                let remainders =
                    Rows::of(&self.lanes, self.dimension, maps.iter().map(|map| earlier.remainder(map.row(0))));
                leaders.push((at, remainders.nullspace(cx)?.unpack()));
                map.rows().for_each(|row| _ = earlier.insert(row.to_vec()));
            }
        }
        Ok(leaders)
    }
}
