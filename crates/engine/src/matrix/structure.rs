//! What products and the MeatAxe tell of a group of matrices, with no action.

use super::short_orbits::{product, random_word};
use super::{Classical, MatrixGroup};
use algebra::linear::{Module, Rows};
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::{Control, Result, arith};

/// A solvable linear group of dimension d has derived length at most 2d (Huppert, 1957), and at most this within the limit on the
/// dimension (Newman, 1972).
const LONGEST_DERIVED_SERIES: usize = 30;
/// So many commutators in a row may be trivial by chance.
const TRIVIAL_COMMUTATORS: usize = 8;

impl MatrixGroup {
    /// Its vectors, as the rows on which the transposes act. The ring is a field.
    pub fn natural_module(&self) -> Module {
        Module::new(&self.ring, self.dimension, &Vec::from_iter(self.gens.iter().map(Matrix::transposed)))
    }

    pub fn is_abelian(&self) -> bool {
        let commute = |a: &Matrix, b: &Matrix| a.mul(b, &self.ring) == b.mul(a, &self.ring);
        self.gens.iter().enumerate().all(|(at, a)| self.gens[..at].iter().all(|b| commute(a, b)))
    }

    /// True is proved, by an element that lies too deep in the derived series.
    fn has_long_derived_series(&self, cx: &Control) -> Result<bool> {
        let (module, mut rng) = (Module::new(&self.ring, self.dimension, &self.gens), Random::fixed());
        let mut random = || {
            Rows::pack(
                &module.lanes,
                self.dimension,
                &product(&random_word(self.gens.len(), &mut rng), &self.gens, &self.ring),
            )
        };
        let commutator =
            |a: &Rows, b: &Rows| b.mul(a, cx)?.inverse(cx)?.expect("it is in a group").mul(&a.mul(b, cx)?, cx);
        let mut deep = random();
        'levels: for _ in 0..LONGEST_DERIVED_SERIES.min(2 * self.dimension) {
            for _ in 0..TRIVIAL_COMMUTATORS {
                let deeper = commutator(&deep, &commutator(&deep, &random())?)?;
                if deeper != module.identity() {
                    deep = deeper;
                    continue 'levels;
                }
            }
            return Ok(false);
        }
        Ok(true)
    }

    /// The kernel of the action on the composition factors is a p-group, so those decide.
    pub fn is_solvable(&self, cx: &Control) -> Result<bool> {
        if self.is_abelian() {
            return Ok(true);
        }
        if self.ring.is_field && !self.is_small() {
            if self.as_linear(cx)?.is_some() || self.has_long_derived_series(cx)? {
                return Ok(false);
            }
            let factors = self.natural_module().constituents(cx)?;
            if factors[0].0.module.dimension < self.dimension {
                return factors.into_iter().try_fold(true, |is_so, (factor, _)| {
                    Ok(is_so
                        && MatrixGroup::new(self.ring.clone(), factor.module.dimension, factor.module.matrices())
                            .is_solvable(cx)?)
                });
            }
        }
        if self.has_action(cx)? {
            return self.group(cx)?.is_solvable(cx);
        }
        let derived = self.derived_subgroup(cx)?;
        Ok(derived.order(cx)? < self.order(cx)? && derived.is_solvable(cx)?)
    }

    pub(super) fn has(&self, matrix: &Matrix, cx: &Control) -> Result<bool> {
        if let Some(verdict) = self.contains(matrix, cx)? {
            return Ok(verdict);
        }
        self.space(cx)?.perm(matrix).map_or(Ok(false), |perm| self.action(cx)?.0.contains(&perm, cx))
    }

    /// The normal closure of the generators' commutators. It is made afresh for each that is new, which at least doubles it.
    pub fn derived_subgroup(&self, cx: &Control) -> Result<MatrixGroup> {
        let MatrixGroup { ring, dimension, gens, .. } = self;
        // The classical groups that are exceptions are all small.
        if ring.is_field && !self.is_small() {
            let kind = match self.family() {
                Some(Classical::Symplectic) => Some(Classical::Symplectic),
                Some(Classical::Unitary | Classical::SpecialUnitary) => Some(Classical::SpecialUnitary),
                _ => self.as_linear(cx)?.map(|_| Classical::Special),
            };
            if let Some(kind) = kind {
                return Ok(MatrixGroup::classical(kind, ring.clone(), *dimension));
            }
        }
        let inverses = Vec::from_iter(gens.iter().map(|g| g.inverse(ring).expect("it is in a group")));
        let transform = |x: &Matrix, at: usize| inverses[at].mul(x, ring).mul(&gens[at], ring);
        let pairs = (0..gens.len()).flat_map(|at| (0..at).map(move |before| (at, before)));
        let mut waiting =
            Vec::from_iter(pairs.map(|(at, before)| inverses[at].mul(&transform(&gens[at], before), ring)));
        let mut derived = MatrixGroup::new(ring.clone(), *dimension, vec![Matrix::identity(*dimension)]);
        let mut found = Vec::new();
        while let Some(x) = waiting.pop() {
            if !derived.has(&x, cx)? {
                waiting.extend((0..gens.len()).map(|at| transform(&x, at)));
                found.push(x);
                derived = MatrixGroup::new(ring.clone(), *dimension, found.clone());
            }
        }
        Ok(derived)
    }

    /// A generator of the centre, if the group is absolutely irreducible, so that its centre is its scalars (Schur).
    pub fn central_scalar(&self, cx: &Control) -> Result<Option<Matrix>> {
        let field = &self.ring;
        if !field.is_field {
            return Ok(None);
        }
        let factors = self.natural_module().composition_factors(cx)?;
        if factors.len() > 1 || factors[0].endomorphisms(cx)?.len() > 1 {
            return Ok(None);
        }
        let of_order =
            |order: usize| Matrix::identity(self.dimension).map(|&entry| entry * field.power((field.q - 1) / order));
        let mut order = 1;
        for r in arith::factors(field.q as u64 - 1).into_iter().flat_map(|(r, count)| vec![r as usize; count as usize])
        {
            match self.contains(&of_order(order * r), cx)? {
                Some(true) => order *= r,
                Some(false) => {}
                None => return Ok(None),
            }
        }
        Ok(Some(of_order(order)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::ring::Ring;

    /// Random matrices that are triangular by blocks of these sizes, in a random basis.
    fn triangular(field: &Ring, sizes: &[usize], rng: &mut Random) -> MatrixGroup {
        let (cx, d) = (&Control::default(), sizes.iter().sum());
        let blocks = Vec::from_iter(sizes.iter().enumerate().flat_map(|(at, &size)| vec![at; size]));
        let change = Classical::General.random_linear(field, d, rng, cx).unwrap();
        let is_split = rng.below(3) == 0;
        let random = || {
            let entries = field.random_vector(d * d, rng);
            Matrix::from_fn(d, |i, j| {
                entries[i * d + j] * u32::from(blocks[i] == blocks[j] || (blocks[i] < blocks[j] && !is_split))
            })
        };
        let gens = std::iter::repeat_with(random).filter(|g| g.determinant(field) != 0).take(2);
        MatrixGroup::new(
            field.clone(),
            d,
            gens.map(|g| change.inverse(field).unwrap().mul(&g, field).mul(&change, field)).collect(),
        )
    }

    #[test]
    fn a_reducible_group_has_the_order_and_the_members_of_its_action() {
        let (cx, mut rng) = (&Control::default(), Random::seeded(1));
        let shapes: [(usize, &[usize]); 7] =
            [(2, &[2, 3, 1]), (3, &[1, 2, 2]), (4, &[2, 2]), (5, &[1, 1, 1]), (7, &[2, 1]), (9, &[3]), (29, &[1, 2])];
        for (q, sizes) in shapes.repeat(3) {
            let field = &Ring::field(q).unwrap();
            let matrices = triangular(field, sizes, &mut rng);
            let (chain, group) = (matrices.chain_on_lines(cx).unwrap(), matrices.group(cx).unwrap());
            assert_eq!(chain.order(), *group.order());
            assert_eq!(matrices.is_solvable(cx), group.is_solvable(cx));
            let derived = group.derived(cx).unwrap().order().clone();
            assert_eq!(matrices.derived_subgroup(cx).unwrap().order(cx), Ok(derived));
            assert!(!matrices.has_long_derived_series(cx).unwrap() || group.is_solvable(cx) == Ok(false));
            for matrix in [
                chain.random(&mut rng),
                Classical::General.random_linear(field, matrices.dimension, &mut rng, cx).unwrap(),
            ] {
                let perm = matrices.space(cx).unwrap().perm(&matrix);
                assert_eq!(
                    chain.contains(&matrix),
                    perm.is_some_and(|perm| group.as_perm().unwrap().contains(&perm, cx).unwrap())
                );
            }
        }
    }

    #[test]
    fn a_classical_group_has_its_scalars_for_its_centre() {
        let cx = &Control::default();
        for (kind, d, q) in [
            (Classical::Special, 6, 13),
            (Classical::Symplectic, 4, 101),
            (Classical::Unitary, 3, 289),
            (Classical::SpecialUnitary, 3, 289),
        ] {
            let matrices = MatrixGroup::classical(kind, Ring::field(q).unwrap(), d);
            let center =
                MatrixGroup::new(matrices.ring.clone(), d, vec![matrices.central_scalar(cx).unwrap().unwrap()]);
            assert_eq!(center.order(cx), Ok(kind.scalars(&matrices.ring, d).into()));
            assert_eq!(matrices.is_solvable(cx), Ok(false));
        }
    }
}
