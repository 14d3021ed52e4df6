//! The linear, symplectic and unitary groups: their generators, orders and members, from their definitions.
//!
//! The forms pair coordinate i with coordinate d - 1 - i. The generators are those of the subgroup that keeps both
//! halves of the basis, with the root elements in the middle: so every simple root and its negative is reached.

use num_bigint::BigUint;
use num_traits::One;

use crate::table::catalog::Units;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Result, arith};

/// A family of classical groups.
#[derive(Clone, Copy, PartialEq)]
pub enum Classical {
    General,
    Special,
    /// It exists in an even dimension.
    Symplectic,
    /// These two are over a field whose order is a square.
    Unitary,
    SpecialUnitary,
}

/// The identity, but for some entries.
pub(super) fn with_entries(d: usize, entries: &[(usize, usize, u32)]) -> Matrix {
    Matrix::from_fn(d, |i, j| {
        entries.iter().rfind(|entry| (entry.0, entry.1) == (i, j)).map_or(u32::from(i == j), |entry| entry.2)
    })
}

/// Generators of the ring's units.
fn unit_generators(ring: &Ring) -> Vec<u32> {
    if ring.is_field {
        return Vec::from_iter((ring.q > 2).then(|| ring.power(1)));
    }
    let units = Units::new(ring.q as u32);
    units.group().gens.iter().map(|&place| units.ascending[place as usize]).collect()
}

/// A transvection, a signed shift of the basis, and diagonal matrices.
fn linear_generators(ring: &Ring, d: usize, is_general: bool) -> Vec<Matrix> {
    let mut gens = Vec::new();
    if d > 1 {
        let corner = if d.is_multiple_of(2) { ring.neg(1) } else { 1 };
        gens.push(with_entries(d, &[(0, 1, 1)]));
        gens.push(Matrix::from_fn(d, |i, j| if (i, j) == (0, d - 1) { corner } else { u32::from(i == j + 1) }));
    }
    if is_general {
        gens.extend(unit_generators(ring).into_iter().map(|unit| with_entries(d, &[(0, 0, unit)])));
    } else if d > 1 && ring.q > ring.p {
        gens.push(with_entries(d, &[(0, 0, ring.power(1)), (1, 1, ring.power(ring.q - 2))]));
        gens.push(with_entries(d, &[(0, 1, ring.power(1))]));
    }
    gens
}

impl Classical {
    fn is_unitary(self) -> bool {
        matches!(self, Classical::Unitary | Classical::SpecialUnitary)
    }

    /// The field's involution, for a unitary group.
    fn bar(self, ring: &Ring, a: u32) -> u32 {
        if self.is_unitary() { ring.pow(a, ring.q.isqrt()) } else { a }
    }

    pub(crate) fn generators(self, ring: &Ring, d: usize) -> Vec<Matrix> {
        let m = d / 2;
        // A matrix on the first half, and on the second what makes it keep the form.
        let doubled = |a: &Matrix| {
            let dual = a.inverse(ring).expect("a generator");
            Matrix::from_fn(d, |i, j| match () {
                () if i < m && j < m => a.entries()[i * m + j],
                () if i >= d - m && j >= d - m => self.bar(ring, dual.entries()[(d - 1 - j) * m + (d - 1 - i)]),
                () => u32::from(i == j),
            })
        };
        let roots = match self {
            Classical::General | Classical::Special => return linear_generators(ring, d, self == Classical::General),
            Classical::Symplectic => vec![with_entries(d, &[(m - 1, m, 1)])],
            Classical::Unitary | Classical::SpecialUnitary => self.unitary_roots(ring, d),
        };
        let halves = if m > 0 { linear_generators(ring, m, self == Classical::Symplectic) } else { Vec::new() };
        let mut gens: Vec<_> = halves.iter().map(doubled).collect();
        gens.extend(roots.iter().flat_map(|root| [root.clone(), root.transposed()]));
        if self == Classical::Unitary {
            let of_norm_one = with_entries(1, &[(0, 0, ring.power(ring.q.isqrt() - 1))]);
            gens.push(if m == 0 { of_norm_one } else { doubled(&with_entries(m, &[(0, 0, ring.power(1))])) });
        }
        gens
    }

    /// Generators of the upper triangular part of the SU(2) or SU(3) in the middle.
    fn unitary_roots(self, ring: &Ring, d: usize) -> Vec<Matrix> {
        let Some(first) = (d / 2).checked_sub(1) else { return Vec::new() };
        let with_trace = |trace: u32| {
            (1..ring.q as u32).find(|&b| ring.add(b, self.bar(ring, b)) == trace).expect("the trace is onto")
        };
        if d.is_multiple_of(2) {
            let multiple = |k: usize| ring.mul(with_trace(0), ring.power(k * (ring.q.isqrt() + 1)));
            return (0..ring.degree() / 2).map(|k| with_entries(d, &[(first, first + 1, multiple(k))])).collect();
        }
        let root = |a: u32| {
            let opposite = ring.neg(self.bar(ring, a));
            with_entries(
                d,
                &[
                    (first, first + 1, a),
                    (first + 1, first + 2, opposite),
                    (first, first + 2, with_trace(ring.mul(a, opposite))),
                ],
            )
        };
        (0..ring.degree()).map(|k| root(ring.power(k))).collect()
    }

    pub(crate) fn order(self, ring: &Ring, d: usize) -> BigUint {
        let d = d as u32;
        let q = BigUint::from(if self.is_unitary() { ring.q.isqrt() } else { ring.q });
        let linear = |d: u32| -> BigUint {
            let over_field = |q: BigUint| (0..d).map(|k| q.pow(d) - q.pow(k)).product::<BigUint>();
            let over_power = |(p, k): (u64, u32)| over_field(p.into()) * BigUint::from(p).pow((k - 1) * d * d);
            if ring.is_field {
                over_field(q.clone())
            } else {
                arith::factors(ring.q as u64).into_iter().map(over_power).product()
            }
        };
        let unitary = |first: u32| {
            let factor = |k: u32| if k.is_multiple_of(2) { q.pow(k) - 1u32 } else { q.pow(k) + 1u32 };
            q.pow(d * (d - 1) / 2) * (first..=d).map(factor).product::<BigUint>()
        };
        match self {
            Classical::General => linear(d),
            Classical::Special => linear(d) / linear(1),
            Classical::Symplectic => {
                q.pow(d * d / 4) * (1..=d / 2).map(|k| q.pow(2 * k) - BigUint::one()).product::<BigUint>()
            }
            Classical::Unitary => unitary(1),
            Classical::SpecialUnitary => unitary(2),
        }
    }

    /// An exactly uniform random element of GL or SL.
    pub(super) fn random_linear(self, ring: &Ring, d: usize, rng: &mut Random, cx: &Control) -> Result<Matrix> {
        loop {
            cx.check()?;
            let mut matrix = Matrix::from_iter((0..d).map(|_| ring.random_vector(d, rng)));
            if let Some(correction) = ring.inverse(matrix.determinant(ring)) {
                ring.scale(&mut matrix[0], if self == Classical::Special { correction } else { 1 });
                return Ok(matrix);
            }
        }
    }

    /// How many lines it can move the first axis to, over a field: all of them, or the isotropic ones.
    pub(crate) fn lines(self, ring: &Ring, d: usize) -> BigUint {
        let d = d as u32;
        let q = BigUint::from(if self.is_unitary() { ring.q.isqrt() } else { ring.q });
        let twisted = |k: u32| if k.is_multiple_of(2) { q.pow(k) - 1u32 } else { q.pow(k) + 1u32 };
        match d {
            1 => BigUint::one(),
            _ if self.is_unitary() => twisted(d) * twisted(d - 1) / (ring.q - 1),
            _ => (q.pow(d) - 1u32) / (ring.q - 1),
        }
    }

    /// A number that the vectors in the orbits of the basis are not fewer than.
    pub(crate) fn fewest_vectors(self, ring: &Ring, d: usize) -> BigUint {
        if d == 1 || (d == 2 && self.is_unitary()) {
            return BigUint::one();
        }
        if !ring.is_field {
            // The stabiliser of a vector in GL(d) is the affine group in one dimension fewer.
            let general = |d| Classical::General.order(ring, d);
            return general(d) / general(d - 1) / BigUint::from(ring.q).pow(d as u32 - 1);
        }
        let first_orbit = self.lines(ring, d) * (ring.q - 1);
        if !self.is_unitary() || d.is_multiple_of(2) {
            return first_orbit;
        }
        // The middle vector is not isotropic, and goes to every other of its norm.
        let q = BigUint::from(ring.q.isqrt());
        first_orbit + q.pow(d as u32 - 1) * (q.pow(d as u32) + 1u32)
    }

    /// How many scalar matrices it has, over a field.
    pub(crate) fn scalars(self, ring: &Ring, d: usize) -> usize {
        match self {
            Classical::General => ring.q - 1,
            Classical::Special => num_integer::gcd(d, ring.q - 1),
            Classical::Symplectic => num_integer::gcd(2, ring.q - 1),
            Classical::Unitary => ring.q.isqrt() + 1,
            Classical::SpecialUnitary => num_integer::gcd(d, ring.q.isqrt() + 1),
        }
    }

    pub(crate) fn contains(self, ring: &Ring, matrix: &Matrix) -> bool {
        let d = matrix.height();
        let keeps_form = || {
            let sign = |i: usize| if self == Classical::Symplectic && i >= d / 2 { ring.neg(1) } else { 1 };
            let form = Matrix::from_fn(d, |i, j| if i + j == d - 1 { sign(i) } else { 0 });
            matrix.transposed().map(|&entry| self.bar(ring, entry)).mul(&form, ring).mul(matrix, ring) == form
        };
        match self {
            Classical::General => ring.inverse(matrix.determinant(ring)).is_some(),
            Classical::Special => matrix.determinant(ring) == 1,
            Classical::Symplectic | Classical::Unitary => keeps_form(),
            Classical::SpecialUnitary => keeps_form() && matrix.determinant(ring) == 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{MatrixGroup, VectorSpace};
    use super::*;

    #[test]
    fn the_generators_are_members_and_make_a_group_of_the_stated_order() {
        use Classical::*;
        let fields = |orders: &[usize]| orders.iter().map(|&q| Ring::field(q).unwrap()).collect::<Vec<_>>();
        let with_residues = [fields(&[2, 3, 4, 9]), [4, 6, 8].map(Ring::modulo).into()].concat();
        let families: [(&[Classical], Vec<Ring>, &[usize]); 5] = [
            (&[General, Special], with_residues, &[1, 2, 3]),
            (&[Symplectic], fields(&[2, 3, 4, 9]), &[2, 4]),
            (&[Symplectic], fields(&[2, 3]), &[6]),
            (&[Unitary, SpecialUnitary], fields(&[4, 9, 16, 25]), &[1, 2, 3]),
            (&[Unitary, SpecialUnitary], fields(&[4, 9]), &[4, 5]),
        ];
        for (kinds, rings, dimensions) in families {
            for (kind, ring) in kinds.iter().flat_map(|kind| rings.iter().map(move |ring| (kind, ring))) {
                for &d in dimensions {
                    let gens = kind.generators(ring, d);
                    assert!(gens.iter().all(|g| kind.contains(ring, g)));
                    let chain =
                        MatrixGroup::new(ring.clone(), d, gens.clone()).chain_on_lines(&Control::default()).unwrap();
                    assert_eq!(chain.order(), kind.order(ring, d), "dimension {d} over {}", ring.q);
                    let vectors = VectorSpace::new(ring, d, &gens, &Control::default()).unwrap().degree();
                    let fewest = kind.fewest_vectors(ring, d);
                    assert!(if d > 2 { fewest == vectors.into() } else { fewest <= vectors.into() });
                }
            }
        }
    }
}
