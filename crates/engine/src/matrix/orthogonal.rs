//! The orthogonal groups (Taylor, *The geometry of the classical groups*, chapter 11).
//!
//! The form is the sum of xᵢ x_{d−1−i} over the hyperbolic pairs. In the middle it has x² in an odd dimension, and
//! x² + xy + νy² with no root for the minus type. Eichler's transformations generate Ω, and reflections give the rest.

use num_bigint::BigUint;

use super::MatrixGroup;
use algebra::arith;
use algebra::matrix::Matrix;
use algebra::ring::{Ring, unit};

/// The type of a form: `Odd` in an odd dimension, and one of the others in an even one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Witt {
    Plus,
    Minus,
    Odd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Isometries {
    All,
    /// Those of determinant 1, which in characteristic 2 are all.
    Special,
    /// Of those, the kernel of the spinor norm, or in characteristic 2 of Dickson's invariant.
    Omega,
}

pub struct QuadraticForm {
    field: Ring,
    d: usize,
    witt: Witt,
    /// Each is a coefficient with its two coordinates.
    terms: Vec<(u32, usize, usize)>,
}

impl QuadraticForm {
    /// `None` if the type does not suit the dimension.
    pub fn new(witt: Witt, d: usize, field: Ring) -> Option<QuadraticForm> {
        if d == 0 || (witt == Witt::Odd) == d.is_multiple_of(2) {
            return None;
        }
        let m = d / 2;
        let mut terms = Vec::from_iter((0..m).map(|i| (1, i, d - 1 - i)));
        match witt {
            Witt::Plus => {}
            Witt::Odd => terms.push((1, m, m)),
            Witt::Minus => {
                let mut has_root = vec![false; field.q];
                (0..field.q as u32).for_each(|t| has_root[field.neg(field.mul(t, field.add(t, 1))) as usize] = true);
                let nu = has_root.iter().position(|has| !has).expect("t² + t takes only half the values");
                terms.extend([(1, m - 1, m - 1), (nu as u32, m, m)]);
            }
        }
        Some(QuadraticForm { field, d, witt, terms })
    }

    fn pairing(&self, x: &[u32], y: &[u32]) -> u32 {
        let field = &self.field;
        self.terms.iter().fold(0, |sum, &(c, i, j)| field.add(sum, field.mul(c, field.mul(x[i], y[j]))))
    }

    fn value(&self, x: &[u32]) -> u32 {
        self.pairing(x, x)
    }

    fn polar(&self, x: &[u32], y: &[u32]) -> u32 {
        self.field.add(self.pairing(x, y), self.pairing(y, x))
    }

    /// The map that adds to each x these multiples of two vectors.
    fn adding(&self, [u, v]: [&[u32]; 2], multiples: impl Fn(&[u32]) -> [u32; 2]) -> Matrix {
        let (field, columns) = (&self.field, Vec::from_iter((0..self.d).map(|j| multiples(&unit(self.d, j)))));
        Matrix::from_fn(self.d, |i, j| {
            field.add(u32::from(i == j), field.add(field.mul(columns[j][0], u[i]), field.mul(columns[j][1], v[i])))
        })
    }

    fn reflection(&self, v: &[u32]) -> Matrix {
        let scale = self.field.neg(self.field.inverse(self.value(v)).expect("the vector is not singular"));
        self.adding([v, v], |x| [self.field.mul(scale, self.polar(x, v)), 0])
    }

    /// For a singular `u`, and a `v` that is perpendicular to it.
    fn eichler(&self, u: &[u32], v: &[u32]) -> Matrix {
        let field = &self.field;
        self.adding([u, v], |x| {
            let along = self.polar(x, u);
            [field.neg(field.add(self.polar(x, v), field.mul(self.value(v), along))), along]
        })
    }

    /// The vector with these as its first and last coordinates.
    fn at_ends(&self, first: u32, last: u32) -> Vec<u32> {
        (0..self.d).map(|i| if i == 0 { first } else { last * u32::from(i == self.d - 1) }).collect()
    }

    /// A reflection, and a rotation that generates all those of the plane of the first and last axes.
    fn dihedral_pair(&self) -> [Matrix; 2] {
        let field = &self.field;
        if self.d > 2 || self.witt == Witt::Plus {
            let [a, b] = [1, field.power(1 % (field.q - 1))].map(|last| self.reflection(&self.at_ends(1, last)));
            let rotation = a.mul(&b, field);
            return [a, rotation];
        }
        let (first, count) = (self.reflection(&[1, 0]), field.q as u64 + 1);
        let primes = arith::factors(count);
        let generates =
            |g: &Matrix| primes.iter().all(|(p, _)| g.power(&(count / p).into(), field) != Matrix::identity(2));
        let rotation = (0..field.q as u32).map(|x| first.mul(&self.reflection(&[x, 1]), field)).find(generates);
        [first, rotation.expect("the rotations are a cyclic group")]
    }

    fn generators(&self, part: Isometries) -> Vec<Matrix> {
        let (field, d) = (&self.field, self.d);
        if d == 1 {
            return Vec::from_iter((part == Isometries::All && field.p > 2).then(|| self.reflection(&[1])));
        }
        let mut gens = Vec::new();
        for (axis, k) in (1..d - 1).flat_map(|axis| (0..field.degree()).map(move |k| (axis, k))) {
            let v = Vec::from_iter((0..d).map(|i| if i == axis { field.power(k) } else { 0 }));
            gens.extend([0, d - 1].map(|end| self.eichler(&unit(d, end), &v)));
        }
        let [reflection, rotation] = self.dihedral_pair();
        gens.extend(match (part, field.p > 2) {
            (Isometries::Omega, _) if d > 2 => vec![],
            (Isometries::Omega, true) => vec![rotation.mul(&rotation, field)],
            (Isometries::Omega, false) | (Isometries::Special, true) => vec![rotation],
            (Isometries::All, _) | (Isometries::Special, false) => vec![rotation, reflection],
        });
        gens.retain(|g| *g != Matrix::identity(d));
        gens
    }

    fn order(&self, part: Isometries) -> BigUint {
        let (q, m, is_odd) = (BigUint::from(self.field.q), self.d as u32 / 2, self.field.p > 2);
        let below = |m: u32| (1..m).map(|i| q.pow(2 * i) - 1u32).product::<BigUint>();
        let all = match self.witt {
            Witt::Odd => q.pow(m * m) * below(m + 1) * (1 + u32::from(is_odd)),
            Witt::Plus => q.pow(m * (m - 1)) * below(m) * (q.pow(m) - 1u32) * 2u32,
            Witt::Minus => q.pow(m * (m - 1)) * below(m) * (q.pow(m) + 1u32) * 2u32,
        };
        let halves_again = if is_odd { self.d > 1 } else { self.witt != Witt::Odd };
        all >> (u32::from(is_odd && part != Isometries::All) + u32::from(halves_again && part == Isometries::Omega))
    }

    pub fn group(&self, part: Isometries) -> MatrixGroup {
        MatrixGroup::with_order(self.field.clone(), self.d, self.generators(part), self.order(part))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use algebra::Control;

    #[test]
    fn the_generators_keep_the_form_and_give_the_stated_order() {
        let cx = &Control::default();
        for (q, most) in [(2, 9), (3, 6), (4, 6), (5, 5), (7, 4), (8, 4), (9, 4), (16, 3), (25, 2), (27, 2)] {
            for (d, witt) in (1..=most).flat_map(|d| [Witt::Plus, Witt::Minus, Witt::Odd].map(|witt| (d, witt))) {
                let Some(form) = QuadraticForm::new(witt, d, Ring::field(q).unwrap()) else { continue };
                for part in [Isometries::All, Isometries::Special, Isometries::Omega] {
                    let gens = form.generators(part);
                    for (g, i, j) in gens.iter().flat_map(|g| (0..d * d).map(move |k| (g, k / d, k % d))) {
                        let [x, y] = [i, j].map(|j| Vec::from_iter((0..d).map(|row| g.entries()[row * d + j])));
                        assert_eq!(form.value(&x), form.value(&unit(d, i)));
                        assert_eq!(form.polar(&x, &y), form.polar(&unit(d, i), &unit(d, j)));
                        assert!(part == Isometries::All || g.determinant(&form.field) == 1);
                    }
                    let found = MatrixGroup::new(form.field.clone(), d, gens).order(cx).unwrap();
                    assert_eq!(found, form.order(part), "{part:?} {witt:?} {d} {q}");
                }
            }
        }
    }
}
