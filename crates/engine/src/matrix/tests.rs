//! Each method for a group of matrices, forced, and held against the list of all its products or a formula for its order.

use std::collections::HashSet;

use num_bigint::BigUint;
use rayon::prelude::*;

use super::classical::with_entries;
use super::{Classical, ExactSpace, MatrixGroup};
use crate::perm::PermGroup;
use crate::strategy::forcing::with_each_method;
use crate::strategy::matrix_questions;
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::{ExactMatrix, Matrix};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, Error, arith};

const MOST_LISTED: usize = 6000;

/// Generators, the order of their group, and some matrices with whether each is in it.
struct Case {
    ring: Ring,
    gens: Vec<Matrix>,
    order: usize,
    probes: Vec<(Matrix, bool)>,
}

/// `None` if they are more than `MOST_LISTED`.
fn products(gens: &[Matrix], ring: &Ring) -> Option<HashSet<Matrix>> {
    let mut waiting = vec![Matrix::identity(gens[0].height())];
    let mut found = HashSet::from_iter(waiting.clone());
    while let Some(x) = waiting.pop() {
        waiting.extend(gens.iter().map(|g| x.mul(g, ring)).filter(|product| found.insert(product.clone())));
        if found.len() > MOST_LISTED {
            return None;
        }
    }
    Some(found)
}

/// A random invertible matrix that is zero outside a shape.
fn invertible(ring: &Ring, d: usize, shape: impl Fn(usize, usize) -> bool, rng: &mut Random) -> Matrix {
    let random = || {
        let entries = ring.random_vector(d * d, rng);
        Matrix::from_fn(d, |i, j| entries[i * d + j] * u32::from(shape(i, j)))
    };
    std::iter::repeat_with(random).find(|g| g.inverse(ring).is_some()).unwrap()
}

/// A matrix in the top left corner of the identity.
pub(super) fn padded(g: &Matrix, d: usize) -> Matrix {
    Matrix::from_fn(d, |i, j| if i.max(j) < g.height() { g[i][j] } else { u32::from(i == j) })
}

/// It moves each axis so many places round.
pub(super) fn shift(d: usize, places: usize) -> Matrix {
    Matrix::from_fn(d, |i, j| u32::from(j == (i + places) % d))
}

pub(super) fn primitive_scalar(field: &Ring, d: usize) -> Matrix {
    Matrix::identity(d).map(|&entry| entry * field.power(1))
}

/// The elementary matrices next to the diagonal, which generate SL over a prime field.
pub(super) fn next_to_diagonal(d: usize) -> Vec<Matrix> {
    (1..d).flat_map(|k| [(k - 1, k, 1), (k, k - 1, 1)]).map(|entry| with_entries(d, &[entry])).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Full,
    Triangular,
    Monomial,
    Cyclic,
}

/// Two matrices of a shape, in a random basis.
fn case(ring: &Ring, d: usize, shape: Shape, rng: &mut Random) -> Option<Case> {
    let mut generator = |shift: usize| match shape {
        Shape::Triangular => invertible(ring, d, |i, j| i <= j, rng),
        Shape::Monomial => invertible(ring, d, |i, j| j == (i + shift) % d, rng),
        Shape::Full | Shape::Cyclic => invertible(ring, d, |_, _| true, rng),
    };
    let first = generator(1);
    let second = if shape == Shape::Cyclic { first.clone() } else { generator(0) };
    let (outsider, change) = (generator(0), invertible(ring, d, |_, _| true, rng));
    let back = change.inverse(ring).unwrap();
    let [a, b, outsider] = [first, second, outsider].map(|g| back.mul(&g, ring).mul(&change, ring));
    let probes = [a.mul(&b, ring).mul(&b, ring), outsider, change];
    let gens = vec![a, b];
    let all = products(&gens, ring)?;
    let probes = probes.map(|probe| (probe.clone(), all.contains(&probe))).into();
    Some(Case { ring: ring.clone(), gens, order: all.len(), probes })
}

#[test]
fn every_method_gives_the_order_and_the_members_that_the_products_do() {
    let mut rng = Random::seeded(5);
    let fields = [(2, 3), (2, 5), (3, 2), (3, 4), (4, 3), (5, 2), (5, 3), (9, 2), (11, 2), (16, 2), (31, 2), (64, 1)];
    let fields = fields.map(|(q, d)| (Ring::field(q).unwrap(), d));
    let rings = [(4, 2), (4, 3), (6, 2), (9, 2), (12, 1)].map(|(n, d)| (Ring::modulo(n), d));
    let mut cases = Vec::new();
    for (ring, d) in fields.iter().chain(&rings) {
        let shapes = [Shape::Full, Shape::Triangular, Shape::Monomial, Shape::Cyclic].repeat(2);
        cases.extend(shapes.into_iter().filter_map(|shape| case(ring, *d, shape, &mut rng)));
    }
    let field = Ring::field(11).unwrap();
    let gens = Classical::Special.generators(&field, 2);
    let probes = vec![(gens[0].mul(&gens[1], &field), true), (Matrix::identity(2).map(|&entry| 2 * entry), false)];
    cases.push(Case { order: products(&gens, &field).unwrap().len(), ring: field, gens, probes });

    let reflection_groups = [(1, 1), (7, 1), (1, 4), (2, 3), (3, 2), (4, 3), (5, 2), (12, 2), (2, 6)];

    with_each_method(matrix_questions(), |cx, method| {
        for (m, d) in reflection_groups {
            let gens = reflection_group(m, d);
            let space = ExactSpace::new(&gens, cx).unwrap().ok().unwrap();
            let perms = Vec::from_iter(gens.iter().map(|g| space.reduced.perm(&space.reduce(g).unwrap()).unwrap()));
            let group = PermGroup::generated(space.reduced.degree(), &perms, None, cx).unwrap();
            assert_eq!(*group.order(), wreath_order(m as usize, d), "{method}");
            assert!(gens.iter().zip(&perms).all(|(g, perm)| space.matrix(|j| perm.image(j), cx).unwrap() == *g));
        }
        for Case { ring, gens, order, probes } in &cases {
            let matrices = MatrixGroup::new(ring.clone(), gens[0].height(), gens.clone());
            assert_eq!(matrices.order(cx), Ok((*order).into()), "{method}");
            for (probe, is_member) in probes {
                assert_eq!(matrices.has(probe, cx), Ok(*is_member), "{method}");
            }
        }
    });
}

/// A swap of two axes, a shift of them all, and a matrix that multiplies the first by a root of unity.
fn monomial_generators<T: Clone>(d: usize, [zero, one, root]: [T; 3]) -> Vec<Matrix<T>> {
    let matrix = |image: &dyn Fn(usize) -> usize, first: &T| {
        let entry = |i, j| {
            if i != image(j) {
                &zero
            } else if j == 0 {
                first
            } else {
                &one
            }
        };
        (0..d).map(|i| (0..d).map(|j| entry(i, j).clone()).collect()).collect()
    };
    let swap = |j| if j < 2 && d > 1 { 1 - j } else { j };
    vec![matrix(&swap, &one), matrix(&|j| (j + 1) % d, &one), matrix(&|j| j, &root)]
}

fn wreath_order(m: usize, d: usize) -> BigUint {
    BigUint::from(m).pow(d as u32) * arith::factorial(d)
}

/// Shephard and Todd's G(m, 1, d), in a basis that is not of short vectors.
fn reflection_group(m: u64, d: usize) -> Vec<ExactMatrix> {
    let cx = &Control::default();
    let entry = |i: usize, j: usize| Cyclotomic::from(if i <= j { (j - i + 1) as i64 } else { 0 });
    let change: ExactMatrix = (0..d).map(|i| (0..d).map(|j| entry(i, j)).collect()).collect();
    let back = change.inverse(cx).unwrap().unwrap();
    let gens = monomial_generators(d, [0.into(), 1.into(), Cyclotomic::sum_of_roots(m, [(1 % m, 1.into())])]);
    gens.iter().map(|g| back.mul(g, cx).unwrap().mul(&change, cx).unwrap()).collect()
}

/// Takes the group to a random basis. Its order, a matrix outside it, and a test of its members are all known beforehand.
fn hold_to_formula(
    field: &Ring,
    gens: &[Matrix],
    order: BigUint,
    outsider: Matrix,
    is_member: impl Fn(&Matrix) -> bool,
) -> MatrixGroup {
    let (cx, mut rng) = (&Control::default(), Random::seeded(6));
    let d = outsider.height();
    let change = invertible(field, d, |_, _| true, &mut rng);
    let back = change.inverse(field).unwrap();
    let hidden = |g: &Matrix| back.mul(g, field).mul(&change, field);
    let group = MatrixGroup::new(field.clone(), d, gens.iter().map(hidden).collect());
    let name = format!("dimension {d} over GF({})", field.q);
    assert_eq!(group.order(cx), Ok(order), "{name}");
    let product = (0..40).fold(Matrix::identity(d), |product, _| product.mul(rng.pick(gens), field));
    assert!(is_member(&product) && !is_member(&outsider));
    assert_eq!(group.has(&hidden(&product), cx), Ok(true), "{name}");
    assert_eq!(group.has(&hidden(&product.mul(&outsider, field)), cx), Ok(false), "{name}");
    let mut draw = |_| {
        group.random(&mut rng, cx).unwrap().unwrap_or_else(|| {
            let perm = group.action(cx).unwrap().0.random(&mut rng, cx).unwrap();
            group.space(cx).unwrap().matrix(|j| perm.image(j))
        })
    };
    let drawn = [0, 1, 2].map(&mut draw);
    assert!(drawn.iter().all(|g| is_member(&change.mul(g, field).mul(&back, field))), "{name}");
    assert!(drawn.windows(2).all(|pair| pair[0] != pair[1]), "{name}");
    group
}

#[test]
fn a_large_monomial_group_has_its_order_in_any_basis() {
    // The field, the dimension, and the order of the roots of unity.
    let sizes = [(2, 40, 1), (3, 24, 2), (4, 12, 3), (101, 8, 100), (729, 6, 13), (65_537, 5, 16), (999_983, 4, 158)];
    sizes.par_iter().for_each(|&(q, d, m)| {
        let field = &Ring::field(q).unwrap();
        let gens = monomial_generators(d, [0, 1, field.power((q - 1) / m % (q - 1))]);
        let is_member = |g: &Matrix| {
            let entries = Vec::from_iter(g.entries().iter().filter(|&&entry| entry != 0));
            entries.len() == d && entries.iter().all(|&&entry| field.pow(entry, m) == 1)
        };
        hold_to_formula(field, &gens, wreath_order(m, d), with_entries(d, &[(0, 1, 1)]), is_member);
    });
}

#[test]
fn a_large_triangular_group_has_its_order_in_any_basis() {
    [(2, 24), (3, 13), (16, 6), (101, 4), (1999, 3)].par_iter().for_each(|&(q, d)| {
        let field = &Ring::field(q).unwrap();
        let diagonal = (0..d).map(|k| with_entries(d, &[(k, k, field.power(1 % (q - 1)))]));
        let gens = Vec::from_iter(diagonal.chain((1..d).map(|k| with_entries(d, &[(k - 1, k, 1)]))));
        let order = BigUint::from(q).pow((d * (d - 1) / 2) as u32) * BigUint::from(q - 1).pow(d as u32);
        let is_member = |g: &Matrix| (0..d).all(|i| g[i][..i].iter().all(|&entry| entry == 0));
        let group = hold_to_formula(field, &gens, order, with_entries(d, &[(d - 1, 0, 1)]), is_member);
        // A vector whose last entry is not zero has all the others like it for images. One such search is enough.
        assert!(q < 1000 || matches!(group.space(&Control::default()), Err(Error::TooLarge { .. })));
    });
}

/// Each is the affine group of a small space, within a larger one.
#[test]
fn small_factors_spare_an_action_only_where_that_would_be_long() {
    for (q, n, d, is_short) in [(2, 10, 22, true), (211, 1, 3, false)] {
        let field = &Ring::field(q).unwrap();
        let mut gens = Vec::from_iter(Classical::General.generators(field, n).iter().map(|g| padded(g, d)));
        gens.push(with_entries(d, &[(0, n, 1)]));
        // Scalars on the next axis lengthen its orbit.
        gens.push(with_entries(d, &[(n, n, field.power(1 % (q - 1)))]));
        let order = Classical::General.order(field, n) * BigUint::from(q).pow(n as u32) * (q - 1);
        let is_free = |i: usize, j: usize| (i < n && j <= n) || (i, j) == (n, n);
        let is_member = |g: &Matrix| (0..d).all(|i| (0..d).all(|j| is_free(i, j) || g[i][j] == u32::from(i == j)));
        let group = hold_to_formula(field, &gens, order, with_entries(d, &[(d - 1, 0, 1)]), is_member);
        assert_eq!(group.known_space().is_some(), is_short);
    }
}

/// A Singer cycle has one orbit on the vectors. Here their entries are past the limit on a chain of matrices.
#[test]
fn a_chain_that_is_too_large_leaves_the_order_to_the_action() {
    let (cx, mut rng) = (&Control::default(), Random::seeded(7));
    let (field, d) = (Ring::modulo(2), 16);
    let vectors = (1u64 << d) - 1;
    let is_singer = |g: &Matrix| {
        let divides = |exponent: u64| g.power(&exponent.into(), &field) == Matrix::identity(d);
        divides(vectors) && arith::factors(vectors).iter().all(|&(p, _)| !divides(vectors / p))
    };
    let singer = std::iter::repeat_with(|| invertible(&field, d, |_, _| true, &mut rng)).find(is_singer).unwrap();
    let group = MatrixGroup::new(field, d, vec![singer]);
    assert_eq!(group.order(cx), Ok(vectors.into()));
    assert_eq!(group.contains(&group.gens[0], cx), Ok(None));
}

#[test]
fn a_large_classical_group_has_its_order_from_its_generators_alone() {
    use Classical::{Special, SpecialUnitary, Symplectic};
    let sizes = [
        (Special, 999_983, 2),
        (Special, 65_537, 2),
        (Special, 65_537, 3),
        (Special, 101, 4),
        (Special, 3, 25),
        (Symplectic, 2, 12),
        (Symplectic, 13, 4),
        (SpecialUnitary, 49, 3),
    ];
    sizes.par_iter().for_each(|&(kind, q, d)| {
        let field = &Ring::field(q).unwrap();
        let outsider =
            if kind == Special { with_entries(d, &[(0, 0, field.power(1))]) } else { with_entries(d, &[(0, 1, 1)]) };
        let group = hold_to_formula(field, &kind.generators(field, d), kind.order(field, d), outsider, |g| {
            kind.contains(field, g)
        });
        assert_eq!(group.as_linear(&Control::default()).unwrap().is_some(), kind == Special);
    });
}
