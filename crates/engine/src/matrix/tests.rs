//! Each method for a group of matrices, forced, and held against the list of all its products.

use std::collections::HashSet;

use super::MatrixGroup;
use crate::strategy::forcing::with_each_method;
use crate::strategy::matrix_questions;
use algebra::matrix::Matrix;
use algebra::random::Random;
use algebra::ring::Ring;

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

/// Two matrices that are full, triangular, monomial or the same, in a random basis.
fn case(ring: &Ring, d: usize, kind: usize, rng: &mut Random) -> Option<Case> {
    let mut generator = |shift: usize| match kind {
        1 => invertible(ring, d, |i, j| i <= j, rng),
        2 => invertible(ring, d, |i, j| j == (i + shift) % d, rng),
        _ => invertible(ring, d, |_, _| true, rng),
    };
    let first = generator(1);
    let second = if kind == 3 { first.clone() } else { generator(0) };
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
        cases.extend((0..8).filter_map(|kind| case(ring, *d, kind % 4, &mut rng)));
    }
    let field = Ring::field(11).unwrap();
    let gens = super::Classical::Special.generators(&field, 2);
    let probes = vec![(gens[0].mul(&gens[1], &field), true), (Matrix::identity(2).map(|&entry| 2 * entry), false)];
    cases.push(Case { order: products(&gens, &field).unwrap().len(), ring: field, gens, probes });

    with_each_method(matrix_questions(), |cx, method| {
        for Case { ring, gens, order, probes } in &cases {
            let matrices = MatrixGroup::new(ring.clone(), gens[0].height(), gens.clone());
            assert_eq!(matrices.order(cx), Ok((*order).into()), "{method}");
            for (probe, is_member) in probes {
                assert_eq!(matrices.has(probe, cx), Ok(*is_member), "{method}");
            }
        }
    });
}
