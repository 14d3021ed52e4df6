//! Each method for a group of matrices, forced, and held against the list of all its products or a formula for its order.

use std::collections::HashSet;

use num_bigint::BigUint;

use super::{Classical, ExactSpace, MatrixGroup};
use crate::perm::PermGroup;
use crate::strategy::forcing::with_each_method;
use crate::strategy::matrix_questions;
use algebra::cyclotomic::Cyclotomic;
use algebra::matrix::{ExactMatrix, Matrix};
use algebra::random::Random;
use algebra::ring::Ring;
use algebra::{Control, arith};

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
